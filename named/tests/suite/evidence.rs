//! How much the headings and rows must show before the first two columns give way.

use succinct_ett_named::Reader;

use crate::common::{assert_forests, assert_says, notes, quietly, read};

#[test]
fn small_numbers_are_no_ends() {
    assert_forests(
        &Reader::new(),
        &[
            ("1 10 2\n2 11 3\n3 12 1\n4 13 2\n", "(10)1; (11)2; (12)3; (13)4;"),
            ("% asym positive\n1 2 1\n3 4 1\n5 6 3\n", "(2)1; (4)3; (6)5;"),
            ("id,name,dept_id\n1,x,1\n2,y,1\n3,z,2\n", "(x)1; (y)2; (z)3;"),
            ("1,x,0\n2,y,1\n3,z,2\n", "(0,(3)2)1;"),
        ],
    );
    let scales: [fn(u32) -> u32; 2] = [|id| id * 7 % 12 + 1, |id| id.saturating_sub(1) % 6];
    for (header, grade) in [("student,school,grade\n", scales[0]), ("", scales[0]), ("", scales[1])] {
        let rows: String = (1..=200).map(|id| format!("{id},S{},{}\n", id % 20, grade(id))).collect();
        let table = format!("{header}{rows}");
        assert_eq!(read(&table).tree_count(), 20);
        assert!(notes(&table).contains("give --columns 1,3"));
    }
}

#[test]
fn an_attribute_word_does_not_cancel_a_side() {
    let headers = [
        "cost_center,name,parent_cost_center",
        "type_id,type_name,parent_type_id",
        "Employee ID,Name,Level 1 Manager ID",
        "id,name,is_child_of",
    ];
    for header in headers {
        assert_eq!(quietly(&Reader::new(), format!("{header}\n2,x,1\n1,y,\n3,z,1\n")), "(2,3)1;");
        assert_eq!(quietly(&Reader::new(), format!("{header}\nb,x,a\na,y,\nc,z,a\n")), "(b,c)a;");
    }
    assert_forests(
        &Reader::new(),
        &[
            ("parent_type,type\nA,B\nA,C\n", "(B,C)A;"),
            ("Cost Center,Parent Cost Center\nC2,C1\nC1,NULL\n", "(C2)C1;"),
            ("cost_center,name,parent_cost_center\n2,x,1\n3,y,1\n", "(2,3)1;"),
            ("line,from_port,to_port\nL1,Oslo,Kiel\nL1,Kiel,Riga\n", "((Riga)Kiel)Oslo;"),
            ("port,neighbor_port,device,neighbor\np1,p2,s,a\np2,p3,s,b\n", "(a,b)s;"),
            ("type,parent_type,name,parent\nx,,a,\ny,x,b,a\n", "(b)a;"),
            ("emp,dept,from_date,to_date\na,d,2001,2002\nb,d,2002,2003\n", "((b)d)a;"),
        ],
    );
}

#[test]
fn a_pair_that_may_be_better_is_named() {
    let cables = "side_a_site,side_a_device,side_b_site,side_b_device\nAMS,s1,AMS,s2\nAMS,s2,FRA,s3\n";
    assert_says(
        &Reader::new(),
        &[
            (cables, "give --columns 2,4"),
            (
                "Switch,Local Port,Chassis ID,System Name\nc,1,aa,s1\nc,2,ab,s2\n",
                "line 1, column 1: the column `Local Port`",
            ),
        ],
    );
    assert!(!notes("from_id,from_name,to_id,to_name\n1,a,2,b\n2,b,3,c\n").contains("the ends too"));
}

#[test]
fn a_column_of_values_may_be_an_end_too() {
    let reader = Reader::new().value_column("from_bus");
    assert_eq!(quietly(&reader, "from_bus,to_bus,from_kv\n1,2,3\n"), "(2)1;");
}

#[test]
fn a_header_that_is_a_cell_short_lacks_row_names_or_a_weight() {
    let (named, weighted) = ("from to\n1 1 2\n2 2 3\n3 2 4\n4 4 5\n", "child parent\n1 1 5\n2 1 3\n3 1 7\n");
    assert_forests(
        &Reader::new(),
        &[
            (named, "((3,(5)4)2)1;"),
            ("from\tto\n2\ta\tb\n5\tb\tc\n7\tb\td\n", "((c,d)b)a;"),
            ("id name parent\n1 1 x NA\n2 2 y 1\n3 3 z 1\n", "(2,3)1;"),
            (weighted, "(2,3)1;"),
            ("from to\n1 2 1\n3 4 1\n5 6 2\n", "(2)1; (4)3; (6)5;"),
            ("from to\n1 a 5\n2 a 3\n", "((2)a)1;"),
            ("id,name,parent\n1,x,,\n2,y,1,\n", "(2)1;"),
        ],
    );
    assert_says(&Reader::new(), &[(named, "give --columns 1,2"), (weighted, "give --columns 2,3")]);
    assert_eq!(quietly(&Reader::new().columns("1", "2"), named), "1; (3)2; 4;");
    assert_eq!(quietly(&Reader::new().columns("2", "3"), "parent child\n1 1 2\n2 1 3\n"), "(2,3)1;");
}

#[test]
fn one_sign_alone_does_not_move_the_header_or_the_ends() {
    assert_forests(
        &Reader::new(),
        &[
            // A row is a title only if it stands apart, or if usual words head numbers below it.
            ("x,y\nparent,child\na,b\n", "(y)x; (child)parent; (b)a;"),
            ("a,b,1\nc,d,w\ne,f,2\ng,h,3\n", "(b)a; (d)c; (f)e; (h)g;"),
            // Numbers give way to a pair that shares names only if the column that they give up is a key.
            ("k,num,parent_foo\n1,10,9\n1,11,10\n3,12,11\n", "(10,11)1; (12)3;"),
            // Two numbers may meet by chance.
            ("node,parent,z\n1,10,10\n2,11,11\n", "(1)10; (2)11;"),
            // Dashes underline nothing if they are names, or if rows stand above the would-be header.
            ("a,--\n--,---\n---,b\n", "(((b)---)--)a;"),
            ("a,b\nb,c\n--,---\nc,d\n", "(((d)c)b)a; (---)--;"),
            // Headings of ends count for less than names that the first two columns share.
            ("who,under,source,target\nann,bob,x,y\nbob,cy,z,w\n", "((cy)bob)ann;"),
            // These are no trees after a number.
            ("1\t(a\n2\t(a\n", "((2)'(a')1;"),
            ("1 ((a))\n2 ((a))\n", "((2)'((a))')1;"),
        ],
    );
    assert!(!notes("from to\na b x\na c y\n").contains("a cell short"));
    assert!(!notes("from to\na b 1\nb c 2\n").contains("a cell short"));
}

#[test]
fn unusual_headings_count_where_the_names_bear_them_out() {
    assert_forests(
        &Reader::new(),
        &[
            ("child_port,parent_port\na,b\nc,d\n", "(a)b; (c)d;"),
            ("parent_foo,q,z\na,b,x\nb,c,y\n", "((c)b)a;"),
            ("k,num,parent_foo\n1,10,9\n2,11,10\n3,12,11\n", "(((12)11)10)9;"),
            ("node,parent,z\n1,10,10\n2,10,11\n3,11,12\n4,12,13\n5,13,14\n", "((((14)13)12)11)10;"),
        ],
    );
    assert!(
        notes("a,b,port,parent_port\nx,y,p,\nz,w,q,p\nu,v,r,p\n").contains("3 and 4 could be the ends too")
    );
}

#[test]
fn an_attribute_is_an_end_only_beside_its_namesake_and_in_a_hierarchy() {
    let says_ends = [
        ("to_date,id,parent_type\nu,q,q\nv,z,q\n", "columns 1 and 2 of 3"),
        ("level,parent_type,id\nw,q,z\nw,z,q\n", "columns 1 and 2 of 3"),
        ("port,level,parent_type\nw,q,p\nw,p,p\n", "columns 1 and 2 of 3"),
        ("from_port,name,to_date,from_date\nr,u,q,z\nt,v,p,z\n", "columns 1 and 2 of 4"),
        ("to_date,port,level,parent_port\nt,w,z,z\nt,u,q,z\n", "columns 2 and 4 of 4"),
        ("level,to_date,to_port,port\nr,w,q,q\nt,v,q,p\n", "3 and 4 could be the ends too"),
    ];
    assert_says(&Reader::new(), &says_ends);
    assert_eq!(read("level,parent_type,id\nw,q,z\nw,z,q\n").to_string(), "(q,z)w;");
}

#[test]
fn a_comment_with_spaces_may_head_further_columns() {
    assert!(notes("# id name parent\n1 a 0\n2 b 1\n3 c 1\n").contains("(`id`, `parent`) is the header"));
}

#[test]
fn a_row_without_a_tab_is_not_split_once_a_name_has_had_a_space() {
    assert_says(
        &Reader::new(),
        &[("New York\tBoston\nBoston\tSalem\nSan Diego\n", "separated by spaces, the others by tabs")],
    );
}
