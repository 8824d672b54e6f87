//! What each script command answers, and how each fails.

mod common;

use common::{export, read};
use succinct_ett_cli::{Document, OutputFormat};

const TREE: &str = "((a,b)c,(d,'e e',(f)g)h,i)r; (x,x,)y;";

fn run(document: &mut Document, script: &str) -> String {
    String::from_utf8(document.run_script(script.as_bytes()).unwrap()).unwrap()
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
    ];
    let mut document = read(TREE);
    for (query, answer) in cases {
        assert_eq!(run(&mut document, query), format!("{answer}\n"), "{query}");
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
        let mut document = read(TREE);
        assert_eq!(run(&mut document, script), "");
        assert_eq!(
            export(&document, OutputFormat::Newick).trim_end().replace('\n', " "),
            expected,
            "{script}"
        );
    }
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
        ("link a", "write `link A B`"),
        ("size a b c d e f", "write `size A`"),
        ("grow a", "unknown command `grow`"),
        ("size 'a", "column 6: this quote is never closed"),
    ];
    for (script, expected) in cases {
        let mut document = read(TREE);
        let error = document.run_script(script.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(expected), "{script}: {error}");
        assert_eq!(document.outline().unwrap(), read(TREE).outline().unwrap());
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
    let mut document = read("()".repeat(VERTICES));
    for _ in 0..8000 {
        let (a, b) = (random.usize(..VERTICES), random.usize(..VERTICES));
        if model.root(a) != model.root(b) {
            model.link(a, b);
            run(&mut document, &format!("link @{a} @{b}"));
        } else if let Some(parent) = model.parents[a].filter(|_| random.u8(..3) == 0) {
            model.cut(a, parent);
            let (u, v) = if random.bool() { (a, parent) } else { (parent, a) };
            run(&mut document, &format!("cut @{u} @{v}"));
        }
        let v = random.usize(..VERTICES);
        let around: Vec<_> =
            model.parents[v].iter().chain(&model.children[v]).map(|v| format!("@{v}")).collect();
        let parent = model.parents[v].map_or("none".to_owned(), |parent| format!("@{parent}"));
        let answers = run(&mut document, &format!("parent @{v}\nneighbors @{v}"));
        assert_eq!(answers, format!("{parent}\n{}\n", around.join(" ")));
    }
}
