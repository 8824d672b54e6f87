//! What each script command answers, and how each fails.

use crate::common::{export, one_line, outline, read, run_script};
use succinct_ett_named::{NamedForest, OutputFormat};

const TREE: &str = "((a,b)c,(d,'e e',(f)g)h,i)r; (x,x,)y;";

fn run(forest: &mut NamedForest, script: &str) -> String {
    run_script(forest, script).unwrap()
}

#[test]
fn queries_print_one_line_each() {
    let cases = [
        ("connected a f", "true"),
        ("connected a y # comment", "false"),
        ("size @0", "10"),
        ("side h r", "5"),
        ("side r h", "5"),
        ("side c r", "3"),
        ("sum a", "0"),
        ("side-sum c r", "0"),
        ("neighbors h", "r d \"e e\" g"),
        ("neighbors r", "c h i"),
        ("neighbors y", "@11 @12 @13"),
        ("distance a f", "5"),
        ("distance a a", "0"),
        ("path 'e e' b", "\"e e\" h r c b"),
        ("parent f", "g"),
        ("parent r", "none"),
        ("parent r f", "h"),
        ("parent @12", "y"),
        ("lca f d", "h"),
        ("lca a i f", "r"),
        ("mrca f d 'e e'", "h"),
        ("mrca f d a b g i", "r"),
        ("mrca f g", "g"),
        ("depth f", "3"),
        ("depth r", "0"),
        ("children h", "d \"e e\" g"),
        ("children r", "c h i"),
        ("children a", ""),
        ("leaves h", "d \"e e\" f"),
        ("leaves a", "a"),
        ("length a f", "0"),
    ];
    let mut forest = read(TREE);
    for (query, answer) in cases {
        assert_eq!(run(&mut forest, query), format!("{answer}\n"), "{query}");
    }
}

#[test]
fn updates_keep_roots_and_the_order_of_children() {
    let cases = [
        ("cut r h", "((a,b)c,i)r; (x,x,)y; (d,'e e',(f)g)h;"),
        ("cut c r", "((d,'e e',(f)g)h,i)r; (x,x,)y; (a,b)c;"),
        ("cut r c\nlink c g", "((d,'e e',(f,(a,b)c)g)h,i)r; (x,x,)y;"),
        ("link y r", "((a,b)c,(d,'e e',(f)g)h,i,(x,x,)y)r;"),
        ("link c y", "(x,x,,(a,b,((d,'e e',(f)g)h,i)r)c)y;"),
        ("cut i r\nremove-vertex i\nadd-vertex j\nlink j a", "(((j)a,b)c,(d,'e e',(f)g)h)r; (x,x,)y;"),
    ];
    for (script, expected) in cases {
        let mut forest = read(TREE);
        assert_eq!(run(&mut forest, script), "");
        assert_eq!(export(&forest, OutputFormat::Newick).trim_end().replace('\n', " "), expected, "{script}");
    }
}

#[test]
fn lengths_follow_edits() {
    let mut forest = read("((a:1,b:2)c:0.5,d:4)r:9; x:7;");
    let script = "length a d\nset-length r d 0.25\nlength a d\ncut c b\nlink b d 1e-7\nlink x a\nlength x b\nlength b d";
    assert_eq!(run(&mut forest, script), "5.5\n1.75\n8.7500001\n1e-7\n");
    assert_eq!(run(&mut forest, "reroot c\nset-length a c none\nparent r\ndepth b\nmrca a b"), "c\n3\nc\n");
    assert_eq!(one_line(&forest), "((x:7)a,((b:1e-7)d:0.25)r:0.5)c:9;");
}

#[test]
fn sums_go_beyond_64_bits() {
    let script =
        format!("set a {0}\nset b {0}\nadd f -5\nadd f 2\nsum r\nside-sum h r\nparent f\n", i64::MAX);
    assert_eq!(run(&mut read(TREE), &script), format!("{}\n-3\ng\n", 2 * i128::from(i64::MAX) - 3));
}

#[test]
fn a_removed_name_is_free_again() {
    let script =
        "cut y @11\nremove-vertex @11\nparent x\nset i 4\ncut r i\nremove-vertex i\nadd-vertex i\nsum i";
    assert_eq!(run(&mut read(TREE), script), "y\n0\n");
}

#[test]
fn failures_name_their_place_and_change_nothing() {
    let cases = [
        ("\nlink a f", "line 2, column 1: `a` and `f` are already in one tree"),
        ("link a a", "cannot link `a` to itself"),
        ("cut a b", "there is no edge between `a` and `b`"),
        ("side a y", "there is no edge between `a` and `y`"),
        ("side-sum a b", "there is no edge"),
        ("path a y", "`a` and `y` are in different trees"),
        ("lca a b y", "different trees"),
        ("parent a y", "different trees"),
        ("size  nobody", "line 1, column 7: no vertex is named `nobody`"),
        ("size x", "`x` names 2 vertices; choose one of @11 @12"),
        ("size @14", "there is no vertex @14"),
        ("size @x", "expected an id"),
        ("remove-vertex c", "`c` still has edges"),
        ("add-vertex a", "already exists"),
        ("set a 1.5", "column 7: expected a 64-bit integer"),
        ("set a 9223372036854775807\nadd a 1", "line 2, column 1: the value of `a` would not fit"),
        ("link a", "write `link A B [LENGTH]`"),
        ("size a b c d e f", "write `size A`"),
        ("link y a inf", "NaN or infinite"),
        ("link y a 1,5", "column 10: expected a length"),
        ("set-length a c 1e13", "between -1e12 and 1e12"),
        ("set-length a b 1", "there is no edge between `a` and `b`"),
        ("mrca a b y", "`a` and `y` are in different trees"),
        ("length a y", "different trees"),
        ("mrca", "write `mrca A B...`"),
        ("size E_E", "no vertex is named `E_E` (did you mean `e e`?)"),
        ("grow a", "unknown command `grow`"),
        ("size 'a", "column 6: this quote is never closed"),
    ];
    for (script, expected) in cases {
        let mut forest = read(TREE);
        let error = run_script(&mut forest, script).unwrap_err().to_string();
        assert!(error.contains(expected), "{script}: {error}");
        assert_eq!(outline(&forest), outline(&read(TREE)));
    }
}

/// A rooted forest as lists of children, edited as the manual says.
struct Model {
    parents: Vec<Option<usize>>,
    children: Vec<Vec<usize>>,
}

impl Model {
    fn root(&self, vertex: usize) -> usize {
        std::iter::successors(Some(vertex), |&v| self.parents[v]).last().unwrap()
    }

    fn cut(&mut self, child: usize, parent: usize) {
        self.parents[child] = None;
        self.children[parent].retain(|&other| other != child);
    }

    /// Hangs `vertex` under `parent`, turning over the path to its old root.
    fn link(&mut self, mut vertex: usize, mut parent: usize) {
        self.children[parent].push(vertex);
        let mut former_child = None;
        loop {
            let above = self.parents[vertex].replace(parent);
            let around = &mut self.children[vertex];
            around.extend(above);
            if let Some(index) = around.iter().position(|&v| Some(v) == former_child) {
                around.rotate_left(index);
                around.remove(0);
            }
            let Some(above) = above else { return };
            (former_child, parent, vertex) = (Some(vertex), vertex, above);
        }
    }
}

#[test]
fn random_edits_agree_with_a_rooted_model() {
    const VERTICES: usize = 700;
    let mut random = fastrand::Rng::with_seed(7);
    let mut model = Model { parents: vec![None; VERTICES], children: vec![Vec::new(); VERTICES] };
    let mut forest = read("()".repeat(VERTICES));
    for _ in 0..8000 {
        let (a, b) = (random.usize(..VERTICES), random.usize(..VERTICES));
        if model.root(a) != model.root(b) {
            model.link(a, b);
            run(&mut forest, &format!("link @{a} @{b}"));
        } else if let Some(parent) = model.parents[a].filter(|_| random.u8(..3) == 0) {
            model.cut(a, parent);
            let (u, v) = if random.bool() { (a, parent) } else { (parent, a) };
            run(&mut forest, &format!("cut @{u} @{v}"));
        }
        let v = random.usize(..VERTICES);
        let around: Vec<_> =
            model.parents[v].iter().chain(&model.children[v]).map(|v| format!("@{v}")).collect();
        let parent = model.parents[v].map_or("none".to_owned(), |parent| format!("@{parent}"));
        let answers = run(&mut forest, &format!("parent @{v}\nneighbors @{v}"));
        assert_eq!(answers, format!("{parent}\n{}\n", around.join(" ")));
    }
}

#[test]
fn answers_quote_the_names_that_a_script_must() {
    let mut forest = read("(none,'#a','@b','''c',d#,'e f')r;");
    assert_eq!(run_script(&mut forest, "children r").unwrap(), "\"none\" \"#a\" \"@b\" \"'c\" d# \"e f\"\n");
}
