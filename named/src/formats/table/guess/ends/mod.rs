//! The rules for which two columns hold the ends of the edges.

mod by_attributes;
mod by_headings;
mod by_shared_names;
mod columns;

use std::cell::OnceCell;

use self::by_headings::{Headed, HeadedBy};
use self::columns::{Columns, FIRST_TWO, Pair};
use super::headings::{Heading, Side};
use super::profile::Profile;
use crate::formats::table::sample::Row;

pub struct Ends {
    /// The left one comes first, unless the caller chose them.
    pub columns: [usize; 2],
    /// Another pair for which there is evidence.
    pub alternative: Option<[usize; 2]>,
    /// One of the two columns, if it was chosen only because no better one was found, and is headed as an attribute.
    pub unlikely: Option<usize>,
}

impl Ends {
    pub fn certain(columns: [usize; 2]) -> Self {
        Self { columns, alternative: None, unlikely: None }
    }

    /// What the headings say the two columns are. The `parent` in an attribute such as `parent_type` counts only if the
    /// other column is its namesake or shares names with it.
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

/// What the rules choose from. Several of them need the same pairs, to choose one or to name it as the alternative.
pub struct Evidence<'a> {
    columns: Columns<'a>,
    /// The best pair that headings propose.
    headed: Option<Headed>,
    /// The pair that shared names point to, and its rival. Only tables without a `headed` pair need them.
    by_names: OnceCell<(Pair, Option<Pair>)>,
}

impl<'a> Evidence<'a> {
    /// `None` if there are no more than two columns to choose from. `unheaded` stands in for missing headings.
    pub fn gather(
        headings: &'a [Heading],
        unheaded: &'a Heading,
        rows: &'a [Row],
        width: usize,
        taken: &[usize],
    ) -> Option<Self> {
        let without = |taken| {
            let columns = Columns::new(headings, unheaded, rows, width, taken)?;
            Some(Self { headed: columns.by_headings(), columns, by_names: OnceCell::new() })
        };
        let may_use_taken = |all: &Self| {
            taken.is_empty() || all.headed.as_ref().is_some_and(|headed| headed.headings_suffice)
        };
        without(&[]).filter(may_use_taken).or_else(|| without(taken))
    }

    /// The best headed pair, if this kind of heading proposed it.
    fn headed_by(&self, kind: HeadedBy) -> Option<Ends> {
        let headed = self.headed.as_ref().filter(|headed| headed.kind == kind)?;
        let shares_no_name = self.columns.shared(headed.pair) == 0;
        let hierarchy = shares_no_name.then(|| self.columns.by_attribute_of_parent()).flatten();
        // A pair with only its headings to show gives way to the next rule, unless it is the first two columns.
        let gives_way = hierarchy.is_some() && headed.pair != FIRST_TWO;
        (!gives_way).then(|| self.ends(headed.pair, headed.rival.or(hierarchy)))
    }

    /// The pair that shares names, if it should be read instead of the first two columns.
    fn sharing_pair(&self) -> Option<Pair> {
        Some(self.by_names.get_or_init(|| self.columns.by_shared_names()).0).filter(|&pair| pair != FIRST_TWO)
    }

    /// Another pair that shares enough names to be mentioned.
    fn sharing_rival(&self) -> Option<Pair> {
        self.by_names.get_or_init(|| self.columns.by_shared_names()).1
    }

    /// Turns pairs of profiles into columns of the table.
    fn ends(&self, pair: Pair, alternative: Option<Pair>) -> Ends {
        let numbered = |pair: Pair| {
            let [u, v] = pair.map(|index| self.columns.profiles[index].column);
            [u.min(v), u.max(v)]
        };
        let alternative = alternative.filter(|&other| other != pair).map(numbered);
        Ends { alternative, ..Ends::certain(numbered(pair)) }
    }
}

pub fn both_ends(evidence: &Evidence) -> Option<Ends> {
    evidence.headed_by(HeadedBy::BothEnds)
}

pub fn one_end(evidence: &Evidence) -> Option<Ends> {
    evidence.headed_by(HeadedBy::OneEnd)
}

pub fn twins(evidence: &Evidence) -> Option<Ends> {
    evidence.headed_by(HeadedBy::Twins)
}

pub fn attribute_of_parent(evidence: &Evidence) -> Option<Ends> {
    let pair = evidence.columns.by_attribute_of_parent()?;
    let passed_over = evidence.headed.as_ref().map(|headed| headed.pair).or_else(|| evidence.sharing_pair());
    Some(evidence.ends(pair, passed_over))
}

pub fn shared_names(evidence: &Evidence) -> Option<Ends> {
    Some(evidence.ends(evidence.sharing_pair()?, evidence.sharing_rival()))
}

pub fn attributes_of_source_and_target(evidence: &Evidence) -> Option<Ends> {
    Some(evidence.ends(evidence.columns.by_attribute_of_target()?, evidence.sharing_rival()))
}

pub fn namesakes(evidence: &Evidence) -> Option<Ends> {
    Some(evidence.ends(evidence.columns.by_namesake_of_parent()?, evidence.sharing_rival()))
}

pub fn first_two(evidence: &Evidence) -> Option<Ends> {
    let columns = &evidence.columns;
    let have_reason = columns.shared(FIRST_TWO) > 0 || columns.headings[0].mirrors(columns.headings[1]);
    let unlikely = FIRST_TWO.into_iter().find(|&index| columns.headings[index].is_attribute && !have_reason);
    Some(Ends {
        unlikely: unlikely.map(|index| columns.profiles[index].column),
        ..evidence.ends(FIRST_TWO, evidence.sharing_rival().or_else(|| columns.attribute_rival()))
    })
}
