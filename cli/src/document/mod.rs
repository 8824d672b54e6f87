//! A forest with everything that scripts and exports need: ids, names, roots and values.

mod builder;
mod trees;

use std::io::Write;

pub use builder::DocumentBuilder;
use bytes::Bytes;
use succinct_ett::raw::Internals;
use succinct_ett::{LabeledForest, Monoid, Storage};
pub(crate) use trees::{Summed, Thawed, Trees, with_forest};

use crate::annex::{self, Annex, Key, Unread};
use crate::error::{Cause, Result};
use crate::input::{Source, Text};
use crate::load::{self, Report};
use crate::names::{self, Names};
use crate::read::{EdgeTable, ReadOptions};
use crate::roots::Roots;
use crate::sink::{ForestSink, Label, Tag, TreeSink, send_tree};
use crate::write::{self, OutputFormat};

const ROOTS: Key = *b"ROOT";
const VERSION_1_KEYS: [Key; 4] = [ROOTS, names::TEXT, names::ENDS, names::INDEX];

pub struct Document {
    pub(crate) trees: Trees,
    pub(crate) roots: Roots,
    pub(crate) names: Names,
}

impl Document {
    /// Reads any text format or a snapshot, compressed or not.
    pub fn from_bytes(bytes: &[u8], options: ReadOptions) -> Result<Self> {
        load::document(Source::new(bytes)?, options, &mut Report::default())
    }

    pub(crate) fn from_table(table: EdgeTable) -> Result<Self> {
        let (forest, roots, names) = table.into_forest()?;
        Ok(Self { trees: Trees::Plain(forest), roots, names })
    }

    /// Joins a snapshot's forest to the bytes that were attached to it, whoever wrote those.
    pub(crate) fn from_stored(trees: Trees, user_bytes: Bytes) -> Result<(Self, Option<Unread>)> {
        let (columns, unread) = Annex::read(user_bytes, &VERSION_1_KEYS, |annex| {
            Ok::<_, Cause>((annex.required(ROOTS)?, Names::from_annex(annex)?))
        })?;
        let Some((roots, names)) = columns else {
            let roots = with_forest!(&trees, |forest| Roots::lowest_ids(forest))?;
            return Ok((Self { trees, roots, names: Names::default() }, unread));
        };
        if !with_forest!(&trees, |forest| names.stored_ids().all(|id| forest.contains(id))) {
            return Err(Cause::DamagedAnnex("a name has no vertex").into());
        }
        let roots = with_forest!(&trees, |forest| Roots::from_column(roots, forest))?;
        Ok((Self { trees, roots, names }, unread))
    }

    /// The bytes to attach to a snapshot of the forest.
    pub(crate) fn annex(&self) -> Vec<u8> {
        annex::encode(self.names.to_columns().chain([(ROOTS, self.roots.to_column())]))
    }

    /// The forest and its annex, with nothing left that borrows from a snapshot.
    pub(crate) fn into_unmapped(mut self) -> Result<(Trees, Vec<u8>)> {
        let annex = self.annex();
        self.trees.thaw()?;
        Ok((self.trees, annex))
    }

    /// The forest alone, on the heap and without values.
    pub fn into_forest(mut self) -> Result<LabeledForest> {
        Ok(match self.trees.thaw()? {
            Thawed::Plain(forest) => std::mem::take(forest),
            Thawed::Valued(forest) => std::mem::take(forest).with_values(|_| ()),
        })
    }

    pub fn vertex_count(&self) -> u64 {
        with_forest!(&self.trees, |forest| forest.vertex_count())
    }

    /// Passes the trees to `sink` in order, each from its root.
    pub(crate) fn walk(&self, clusters: bool, sink: &mut dyn ForestSink) -> Result<()> {
        with_forest!(&self.trees, |forest| walk(forest, &self.roots, clusters, sink))
    }

    /// Returns notes on the names that the format cannot pass on exactly.
    pub fn export(&self, format: OutputFormat, clusters: bool, out: impl Write) -> Result<Vec<String>> {
        write::export(format, &self.names, out, |sink| self.walk(clusters, sink))
    }

    pub fn export_to_vec(&self, format: OutputFormat) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        self.export(format, false, &mut text).map(|_| text)
    }

    pub fn to_snapshot(&self) -> Vec<u8> {
        with_forest!(&self.trees, |forest| succinct_ett_snapshot::to_bytes(forest, &self.annex())).to_vec()
    }

    /// Runs a script up to its first failure, and returns its answers.
    pub fn run_script(&mut self, script: &[u8]) -> Result<Vec<u8>> {
        let mut answers = Vec::new();
        crate::script::run(self, &mut Text::new(Source::new(script)?)?, &mut answers, Err).map(|()| answers)
    }

    /// Each vertex's depth and name, in preorder. Equal outlines mean equal trees, roots, order and names.
    pub fn outline(&self) -> Result<Vec<(usize, String)>> {
        let mut outline = Outline { names: &self.names, depth: 0, vertices: Vec::new() };
        self.walk(false, &mut outline).map(|()| outline.vertices)
    }
}

fn walk<M: Monoid, S: Storage>(
    forest: &LabeledForest<M, S>,
    roots: &Roots,
    clusters: bool,
    sink: &mut dyn ForestSink,
) -> Result<()> {
    roots.iter().try_for_each(|root| {
        let corner = root.corner(forest)?;
        let mut ids = forest.preorder(corner)?;
        let steps = clusters.then(|| forest.tour(corner)).transpose()?;
        send_tree(sink, forest.parens(corner)?, steps, |step| {
            Ok(Tag { id: ids.next(), cluster: step.map(|step| forest.cluster_of(step)).transpose()? })
        })
    })
}

struct Outline<'a> {
    names: &'a Names,
    depth: usize,
    vertices: Vec<(usize, String)>,
}

impl TreeSink for Outline<'_> {
    fn open(&mut self, tag: Tag) -> Result<()> {
        self.vertices.push((self.depth, tag.id.map_or("", |id| self.names.get(id)).to_owned()));
        self.depth += 1;
        Ok(())
    }

    fn close(&mut self, _: Label) -> Result<()> {
        self.depth -= 1;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use succinct_ett_snapshot::{AlignedBytes, LabeledSnapshot, to_bytes};

    use super::*;

    #[test]
    fn an_unmapped_document_lets_go_of_its_snapshot() {
        struct Mapping(std::sync::Arc<AlignedBytes>);
        impl AsRef<[u8]> for Mapping {
            fn as_ref(&self) -> &[u8] {
                &self.0
            }
        }
        let read = |bytes: &[u8]| Document::from_bytes(bytes, ReadOptions::default()).unwrap();
        let original = read(b"((a_b,c)d,e)f;");
        let file = std::sync::Arc::new(AlignedBytes::from(&original.to_snapshot()[..]));
        let bytes = Bytes::from_owner(Mapping(file.clone()));
        let snapshot = LabeledSnapshot::open(bytes.clone()).unwrap();
        let annex = bytes.slice_ref(snapshot.user_bytes());
        let (mapped, _) = Document::from_stored(Trees::MappedPlain(snapshot), annex).unwrap();
        drop(bytes);
        assert_eq!(std::sync::Arc::strong_count(&file), 2);

        let (trees, annex) = mapped.into_unmapped().unwrap();
        assert_eq!(std::sync::Arc::strong_count(&file), 1);
        let saved = with_forest!(&trees, |forest| to_bytes(forest, &annex));
        assert_eq!(read(&saved).outline().unwrap(), original.outline().unwrap());
    }
}
