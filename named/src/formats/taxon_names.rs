//! The scientific names in NCBI's `names.dmp`.

use std::fmt;

use hashbrown::HashMap;

use crate::advice::TAXON_NAMES;
use crate::annex::{Names, TextList, next_id};
use crate::error::{Cause, Result, excerpt};
use crate::io::input::Text;
use crate::note::{Note, NoteKind};
use crate::spelling::{MAX_NAME_BYTES, counted, is_comment};

const SCIENTIFIC: &str = "scientific name";

/// A taxon's id, a name, and the class of that name. Quotes mean nothing here.
fn fields(line: &str) -> Option<(u64, &str, &str)> {
    // A name may hold a bar, so in a line with tabs only a bar after a tab separates fields.
    let mut fields = line.split(if line.contains("\t|") { "\t|" } else { "|" }).map(str::trim);
    Some((fields.next()?.parse().ok()?, fields.next()?, fields.nth(1)?))
}

/// Whether a text starts as `names.dmp` does.
pub fn starts(sample: &str) -> bool {
    sample.lines().take(200).filter_map(fields).any(|(.., class)| class == SCIENTIFIC)
}

#[derive(Default)]
pub struct TaxonNames {
    names: TextList,
    index_by_taxon: HashMap<u64, u32>,
    /// A note on the file of names. It is given whenever the names are used, since reading them returns no notes.
    pub note: Option<Note>,
}

impl TaxonNames {
    pub fn read(text: &mut Text) -> Result<Self> {
        const ROW: &str = "a row of names.dmp: an id, a name, a unique name and a class, between bars";
        let mut taxa = Self::default();
        text.each_line(|_, line| match fields(line) {
            Some((_, name, _)) if name.len() > MAX_NAME_BYTES => Err(Cause::NameTooLong),
            Some((taxon, name, SCIENTIFIC)) if !name.is_empty() => {
                let index = next_id(taxa.index_by_taxon.len())?;
                if taxa.index_by_taxon.try_insert(taxon, index).is_ok() {
                    taxa.names.push(name.as_bytes());
                }
                Ok(())
            }
            None if !is_comment(line) => Err(Cause::unexpected(ROW, line)),
            _ => Ok(()),
        })?;
        if taxa.index_by_taxon.is_empty() {
            return Err(Cause::unexpected("a row of names.dmp with a scientific name", "").at(text.place()));
        }
        Ok(Self { note: text.note_on_trailing_bytes("the taxon names"), ..taxa })
    }

    fn get(&self, taxon: &str) -> Option<&str> {
        str::from_utf8(self.names.get(*self.index_by_taxon.get(&taxon.parse::<u64>().ok()?)?)).ok()
    }

    /// Replaces each taxon id among the first `vertices` names by its scientific name. The note counts those without one.
    pub fn apply(&self, names: &mut Names, vertices: u32) -> Option<Note> {
        *names = names.replaced(vertices, |id| self.get(names.first_name(id)));
        let mut unnamed =
            (0..vertices).map(|id| names.first_name(id)).filter(|taxon| self.get(taxon).is_none());
        let first = excerpt(unnamed.next()?);
        let taxa = counted(1 + unnamed.count() as u64, "taxon has", "taxa have");
        Some(
            NoteKind::Doubtful
                .note(format!("{taxa} no scientific name in {TAXON_NAMES}; the first is {first}")),
        )
    }
}

impl fmt::Debug for TaxonNames {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TaxonNames").field("taxa", &self.index_by_taxon.len()).finish_non_exhaustive()
    }
}
