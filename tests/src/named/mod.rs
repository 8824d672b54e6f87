//! `NamedForest` beside rooted trees that are lists of children.

mod compare;
mod model;

use arbitrary::Arbitrary;
use succinct_ett_named::{Error, ErrorKind, InputFormat, NamedForest, Reader};

use self::compare::{assert_finds, assert_pairs, assert_same};
use self::model::{Model, Vertex};
use crate::tally;

/// Enough for several clusters, and few enough that comparing everything stays quick.
const MOST_VERTICES: usize = 900;

const NAMES: [&str; 6] = ["a", "b c", "d_e", "100", "é'", "t7"];
const COMMENTS: [&str; 4] = ["", "&x=1", "&&NHX:S=a", "a [b]\nc"];

#[derive(Arbitrary, Clone, Debug)]
pub struct NamedCase {
    /// The parent of each vertex after the first, counted back from that vertex.
    pub shape: Vec<u8>,
    pub ops: Vec<NamedOp>,
}

/// A `u16` picks a vertex, and a `u8` a name, a comment or a length.
#[derive(Arbitrary, Clone, Debug)]
pub enum NamedOp {
    Add(Option<u8>),
    Remove(u16),
    Link(u16, u16, u8),
    Cut(u16),
    SetRoot(u16),
    SetLength(u16, u8),
    SetValue(u16, i8),
    Rename(u16, u8),
    SetLabel(u16, Option<u8>),
    SetComments(u16, Vec<u8>),
    Contract(u16, bool),
    Move(u16, u16),
    /// Copies a subtree of the forest as it was at the start, or as it is now, and may hang it under a vertex.
    Copy(bool, u16, Option<u16>),
    Ask(u16, Vec<u16>),
    /// Saves, and goes on with what the checked open gives.
    Reopen,
}

fn name(choice: u8) -> &'static str {
    NAMES[usize::from(choice) % NAMES.len()]
}

fn length(choice: u8) -> Option<f64> {
    let scale = [0.1, -0.25, 1e-7, 1e-20, 3e5][usize::from(choice) % 5];
    (choice / 32).checked_sub(1).map(|multiple| f64::from(multiple) * scale)
}

#[derive(Clone)]
struct Pair {
    forest: NamedForest,
    model: Model,
}

pub fn check_named(case: &NamedCase) {
    let start = Pair::of_shape(&case.shape);
    let mut pair = start.clone();
    for op in &case.ops {
        pair.apply(op, &start);
        assert_same(&pair.forest, &pair.model);
        tally::add_one();
    }
    pair.reopen();
    assert_same(&pair.forest, &pair.model);
    NAMES.iter().for_each(|name| assert_finds(&pair.forest, &pair.model, name));
    // A leaf `100` after a whole length gets a note, since it could be the rest of a number with a decimal comma.
    let (again, _) =
        Reader::new().format(InputFormat::Newick).read(pair.forest.to_string().as_bytes()).unwrap();
    assert_eq!(again.to_string(), pair.forest.to_string());
}

impl Pair {
    /// A tree of that shape whose vertices are named by their ids, and after it a small one with all that Newick can hold.
    fn of_shape(shape: &[u8]) -> Self {
        let mut model = Model::default();
        model.add_vertex(0, Some("t0".into()));
        for (id, &back) in (1..).zip(shape.iter().take(MOST_VERTICES / 2)) {
            model.add_vertex(id, Some(format!("t{id}")));
            model.link(id, id.saturating_sub(1 + u32::from(back % 8)), length(back));
        }
        let parents = model.vertices.values().map(|vertex| (vertex.parent, vertex.length));
        let names = model.vertices.values().flat_map(|vertex| &vertex.name);
        let mut forest = NamedForest::from_parents(parents).unwrap().with_names(names).unwrap();

        let other = NamedForest::from_newick("[&R]([p]d_e[q]:[r]1[s])100:2;").unwrap();
        let root = forest.copy_tree(&other, 0).unwrap().0;
        let vertex = |name: &str, length| Vertex {
            name: Some(name.into()),
            length: Some(length),
            ..Vertex::default()
        };
        let comments = ["p", "q", "r", "s"].map(String::from).into();
        model.vertices.insert(root, Vertex { children: vec![root + 1], ..vertex("100", 2.0) });
        model.vertices.insert(root + 1, Vertex { parent: Some(root), comments, ..vertex("d_e", 1.0) });
        model.trees.push((root, vec!["&R".into()]));
        Self { forest, model }
    }

    fn pick(&self, choice: u16) -> u32 {
        *self.model.vertices.keys().nth(usize::from(choice) % self.model.vertices.len()).unwrap()
    }

    /// Makes an update that must get `refusal` if there is one, and tells whether it was made.
    fn attempt<T>(
        &mut self,
        refusal: Option<ErrorKind>,
        update: impl FnOnce(&mut NamedForest) -> Result<T, Error>,
    ) -> Option<T> {
        let outcome = update(&mut self.forest);
        assert_eq!(outcome.as_ref().err().map(Error::kind), refusal);
        outcome.ok()
    }

    fn apply(&mut self, op: &NamedOp, start: &Self) {
        match *op {
            NamedOp::Add(choice) => self.add(choice.map(name)),
            NamedOp::Remove(id) if self.model.vertices.len() > 1 => self.remove(self.pick(id)),
            NamedOp::Remove(_) => {}
            NamedOp::Link(child, parent, choice) => {
                self.link(self.pick(child), self.pick(parent), length(choice))
            }
            NamedOp::Cut(id) => self.at_edge_above(id, |pair, id, parent| {
                pair.model.cut(id);
                pair.forest.cut(id, parent)
            }),
            NamedOp::SetRoot(id) => {
                self.forest.set_root(self.pick(id)).unwrap();
                self.model.set_root(self.pick(id));
            }
            NamedOp::SetLength(id, choice) => self.at_edge_above(id, |pair, id, parent| {
                pair.model.at(id).length = length(choice);
                pair.forest.set_length(parent, id, length(choice))
            }),
            NamedOp::SetValue(id, value) => {
                self.forest.set_value(self.pick(id), value.into()).unwrap();
                self.model.at(self.pick(id)).value = value.into();
            }
            NamedOp::Rename(id, choice) => self.rename(self.pick(id), name(choice)),
            NamedOp::SetLabel(id, choice) => {
                self.forest.set_label(self.pick(id), choice.map(name)).unwrap();
                self.model.at(self.pick(id)).name = choice.map(|choice| name(choice).into());
                assert_finds(&self.forest, &self.model, name(choice.unwrap_or_default()));
            }
            NamedOp::SetComments(id, ref choices) => {
                let comments = choices.iter().map(|&choice| COMMENTS[usize::from(choice) % COMMENTS.len()]);
                self.forest.set_comments(self.pick(id), comments.clone()).unwrap();
                self.model.at(self.pick(id)).comments = comments.map(String::from).collect();
            }
            NamedOp::Contract(id, is_upward) => self.at_edge_above(id, |pair, id, parent| {
                pair.model.contract(id);
                if is_upward { pair.forest.contract(id, parent) } else { pair.forest.contract(parent, id) }
            }),
            NamedOp::Move(top, parent) => self.move_subtree(self.pick(top), self.pick(parent)),
            NamedOp::Copy(is_from_start, top, parent) => {
                let source = if is_from_start { start.clone() } else { self.clone() };
                self.copy(&source, source.pick(top), parent.map(|parent| self.pick(parent)));
            }
            NamedOp::Ask(first, ref others) => self.ask(self.pick(first), others),
            NamedOp::Reopen => self.reopen(),
        }
    }

    fn add(&mut self, name: Option<&str>) {
        let refusal =
            name.filter(|name| !self.model.ids_named(name).is_empty()).map(|_| ErrorKind::RepeatedName);
        let added = self.attempt(refusal, |forest| match name {
            Some(name) => forest.add_vertex(name),
            None => forest.add_unnamed_vertex(),
        });
        added.into_iter().for_each(|id| self.model.add_vertex(id, name.map(String::from)));
    }

    fn remove(&mut self, id: u32) {
        let refusal = (self.model.preorder(self.model.root(id)).len() > 1).then_some(ErrorKind::HasEdges);
        if self.attempt(refusal, |forest| forest.remove_vertex(id)).is_some() {
            self.model.remove_vertex(id);
        }
    }

    fn link(&mut self, child: u32, parent: u32, length: Option<f64>) {
        let refusal = self.model.mrca(child, parent).map(|_| ErrorKind::Cycle);
        if self.attempt(refusal, |forest| forest.link(child, parent, length)).is_some() {
            self.model.link(child, parent, length);
        }
    }

    /// Passes a vertex and its parent to `update`, unless it is a root.
    fn at_edge_above(&mut self, choice: u16, update: impl FnOnce(&mut Self, u32, u32) -> Result<(), Error>) {
        let id = self.pick(choice);
        if let Some(parent) = self.model.vertices[&id].parent {
            update(self, id, parent).unwrap();
        }
    }

    fn rename(&mut self, id: u32, name: &str) {
        let holders = self.model.ids_named(name);
        let refusal = (!holders.is_empty() && !holders.contains(&id)).then_some(ErrorKind::RepeatedName);
        if self.attempt(refusal, |forest| forest.rename(id, name)).is_some() {
            let old = self.model.at(id).name.replace(name.into());
            old.iter()
                .map(String::as_str)
                .chain([name])
                .for_each(|name| assert_finds(&self.forest, &self.model, name));
        }
    }

    fn move_subtree(&mut self, top: u32, parent: u32) {
        let refusal = self.model.ancestors(parent).contains(&top).then_some(ErrorKind::Cycle);
        if self.attempt(refusal, |forest| forest.move_subtree(top, parent)).is_some() {
            let length = self.model.vertices[&top].parent.and_then(|_| self.model.cut(top));
            self.model.link(top, parent, length);
        }
    }

    fn copy(&mut self, source: &Self, top: u32, parent: Option<u32>) {
        if self.model.vertices.len() + source.model.preorder(top).len() <= MOST_VERTICES {
            let root = self.forest.copy_tree(&source.forest, top).unwrap().0;
            self.model.copy_tree(&source.model, top, &self.forest.subtree(root).unwrap());
            parent.into_iter().for_each(|parent| self.link(root, parent, None));
        }
    }

    /// Most of the others are picked in the tree of the first, so that there is a matrix.
    fn ask(&self, first: u32, others: &[u16]) {
        let tree = self.model.preorder(self.model.root(first));
        let pick = |&choice: &u16| match choice % 16 {
            0 => self.pick(choice / 16),
            _ => tree[usize::from(choice / 16) % tree.len()],
        };
        let parent = self.model.vertices[&first].parent;
        let ids: Vec<_> = others.iter().take(6).map(pick).chain([first]).chain(parent).collect();
        assert_pairs(&self.forest, &self.model, &ids);
    }

    fn reopen(&mut self) {
        let mut snapshot = Vec::new();
        self.forest.write_snapshot(&mut snapshot).unwrap();
        let (forest, notes) = Reader::new().read(&snapshot[..]).unwrap();
        assert_eq!((forest.to_string(), notes), (self.forest.to_string(), Vec::new()));
        self.forest = forest;
    }
}
