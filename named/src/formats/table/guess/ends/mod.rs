//! Which two columns hold the ends of the edges: the order in which the rules are tried.

mod by_attributes;
mod by_headings;
mod by_shared_names;
mod columns;

use self::columns::{Columns, FIRST_TWO, Pair};
use super::evidence::Profile;
use super::headings::{Heading, Side};
use crate::formats::table::sample::Row;

pub struct Ends {
    /// From the left, unless the user chose them.
    pub columns: [usize; 2],
    /// Another pair for which there is evidence.
    pub alternative: Option<[usize; 2]>,
    /// One of the columns, if it is read only for want of a better, and its heading names no end.
    pub unlikely: Option<usize>,
}

impl Ends {
    pub fn certain(columns: [usize; 2]) -> Self {
        Self { columns, alternative: None, unlikely: None }
    }

    /// What the headings say the two columns are. An attribute's word counts if the other column bears it out.
    pub fn sides(&self, headings: &[Heading], rows: &[Row]) -> [Option<Side>; 2] {
        let [u, v] = self.columns;
        let share = || Profile::of(rows, u).shared_with(&Profile::of(rows, v)) > 0;
        [[u, v], [v, u]].map(|[own, other]| {
            let (own, other) = (headings.get(own)?, headings.get(other)?);
            own.mentioned_side
                .filter(|_| !own.is_attribute || own.extends(other) || own.mirrors(other) || share())
        })
    }
}

/// `headings` has an entry for each column, if there is a header. Columns that are `taken` hold something else, unless
/// their headings leave no doubt.
pub fn choose_ends(headings: &[Heading], rows: &[Row], width: usize, taken: &[usize]) -> Ends {
    let unheaded = Heading::default();
    let without = |taken| Columns::new(headings, &unheaded, rows, width, taken);
    let is_firm = |all: &Columns| taken.is_empty() || all.by_headings().is_some_and(|headed| headed.is_firm);
    let columns = without(&[]).filter(is_firm).or_else(|| without(taken));
    columns.map_or(Ends::certain(FIRST_TWO), |columns| columns.choose())
}

impl Columns<'_> {
    fn choose(&self) -> Ends {
        if let Some(headed) = self.by_headings() {
            let may_yield = self.shared(headed.pair) == 0;
            return match may_yield.then(|| self.by_attribute_of_parent()).flatten() {
                Some(pair) if headed.pair != FIRST_TWO => self.ends(pair, Some(headed.pair)),
                lowered => self.ends(headed.pair, headed.rival.or(lowered)),
            };
        }
        let (shared, rival) = self.by_shared_names();
        let moved = Some(shared).filter(|&pair| pair != FIRST_TWO);
        if let Some(pair) = self.by_attribute_of_parent() {
            return self.ends(pair, moved);
        }
        if let Some(pair) =
            moved.or_else(|| self.by_attribute_of_target()).or_else(|| self.by_namesake_of_parent())
        {
            return self.ends(pair, rival);
        }
        let have_reason = self.shared(FIRST_TWO) > 0 || self.headings[0].mirrors(self.headings[1]);
        let unlikely = FIRST_TWO.into_iter().find(|&index| self.headings[index].is_attribute && !have_reason);
        Ends {
            unlikely: unlikely.map(|index| self.profiles[index].column),
            ..self.ends(FIRST_TWO, rival.or_else(|| self.attribute_rival()))
        }
    }

    fn ends(&self, pair: Pair, alternative: Option<Pair>) -> Ends {
        let numbered = |pair: Pair| {
            let [u, v] = pair.map(|index| self.profiles[index].column);
            [u.min(v), u.max(v)]
        };
        let alternative = alternative.filter(|&other| other != pair).map(numbered);
        Ends { alternative, ..Ends::certain(numbered(pair)) }
    }
}
