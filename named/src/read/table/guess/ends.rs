//! Which two columns hold the ends of the edges.

use std::cmp::Reverse;

use super::evidence::Profile;
use super::headings::{Heading, Side};
use super::twins::{is_twin, twins};
use crate::read::table::sample::Row;

/// Columns are compared in pairs, so only the first few are, and a few more whose headings ask for it.
const FIRST_COLUMNS: usize = 24;
const HEADED_COLUMNS: usize = 24;

/// In order of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rule {
    /// `parent` and `child`, or `from_bus` and `to_bus`.
    BothEnds,
    /// `manager_id` or `neighbor`, and the column that has its names.
    OneEnd,
    /// `bus0` and `bus1`.
    Twins,
}

pub struct Ends {
    /// From the left.
    pub columns: [usize; 2],
    /// Another pair for which there is evidence.
    pub alternative: Option<[usize; 2]>,
}

struct Candidate {
    /// Indices of profiles.
    pair: [usize; 2],
    rule: Rule,
    /// Whether the headings are enough, without a shared name.
    is_firm: bool,
}

/// The columns that may be ends. The first two are those that are read if nothing says otherwise.
struct Columns<'a> {
    headings: Vec<&'a Heading>,
    profiles: Vec<Profile<'a>>,
    /// Where the columns that number the rows start.
    indices: usize,
}

/// `headings` has an entry for each column, if there is a header. Columns that are `taken` hold something else.
pub fn choose_ends(headings: &[Heading], rows: &[Row], width: usize, taken: &[usize]) -> Ends {
    let unheaded = Heading::default();
    let Some(columns) = Columns::new(headings, &unheaded, rows, width, taken) else {
        return Ends { columns: [0, 1], alternative: None };
    };
    let (pair, alternative) = columns.by_headings().unwrap_or_else(|| columns.by_shared_names());
    let numbered = |pair: [usize; 2]| {
        let [u, v] = pair.map(|index| columns.profiles[index].column);
        [u.min(v), u.max(v)]
    };
    Ends { columns: numbered(pair), alternative: alternative.map(numbered) }
}

const FIRST_TWO: [usize; 2] = [0, 1];

impl<'a> Columns<'a> {
    /// `None` if there is no choice.
    fn new(
        headings: &'a [Heading],
        unheaded: &'a Heading,
        rows: &'a [Row],
        width: usize,
        taken: &[usize],
    ) -> Option<Self> {
        let heading = |column: usize| headings.get(column).unwrap_or(unheaded);
        let is_index = |&column: &usize| {
            let counts = || ["index", "x", "row", "1"].contains(&&heading(column).letters[..]) && column == 0;
            headings.get(column).is_some_and(Heading::is_index)
                || counts() && Profile::of(rows, column).counts_rows()
        };
        let mut start = (0..width.min(FIRST_COLUMNS)).take_while(is_index).count();
        let is_free = |column: &usize| !taken.contains(column);
        if (start..width).filter(is_free).filter(|&column| !heading(column).is_attribute).nth(1).is_none() {
            start = 0;
        }
        let is_headed = |&column: &usize| {
            heading(column).side.is_some() || heading(column).is_id() || is_twin(heading(column))
        };
        let headed = (FIRST_COLUMNS..width).filter(is_headed).take(HEADED_COLUMNS);
        let columns: Vec<_> = (start..width.min(FIRST_COLUMNS)).chain(headed).filter(is_free).collect();
        let indices = Some(columns.len()).filter(|&count| count >= 2 && width > 2)?;
        let columns = || columns.iter().copied().chain(0..start);
        let profiles = columns().map(|column| Profile::of(rows, column)).collect();
        Some(Self { headings: columns().map(heading).collect(), profiles, indices })
    }

    fn shared(&self, [u, v]: [usize; 2]) -> usize {
        self.profiles[u].shared_with(&self.profiles[v])
    }

    fn pairs(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let count = self.indices;
        (0..count).flat_map(move |u| (u + 1..count).map(move |v| [u, v]))
    }

    fn by_headings(&self) -> Option<([usize; 2], Option<[usize; 2]>)> {
        let mut candidates: Vec<_> = self.pairs().filter_map(|pair| self.both_ends(pair)).collect();
        let is_paired =
            |index: &usize| candidates.iter().any(|both| both.is_firm && both.pair.contains(index));
        let lone: Vec<_> = (0..self.indices).filter(|index| !is_paired(index)).collect();
        candidates.extend(lone.into_iter().filter_map(|index| self.one_end(index)));
        let twins = twins(&self.headings[..self.indices]).into_iter();
        candidates.extend(twins.map(|twins| Candidate {
            pair: twins.pair,
            rule: Rule::Twins,
            is_firm: twins.are_vertices(),
        }));

        // Numbers meet by chance, and a title or a weight may have any heading.
        let first_two_share_words = self.shared(FIRST_TWO) > 0 && !self.profiles[0].is_numbers;
        candidates.retain(|&Candidate { pair, is_firm, rule }| {
            match (pair == FIRST_TWO, self.shared(pair) > 0) {
                (true, shares) => is_firm || shares || rule == Rule::Twins,
                (false, true) => is_firm || self.first_two_give_way_to(pair),
                (false, false) => is_firm && !first_two_share_words,
            }
        });
        candidates.sort_by_cached_key(|&Candidate { pair, rule, is_firm }| {
            let shares = self.shared(pair) > 0;
            let stays = pair == FIRST_TWO && (shares || is_firm && rule != Rule::OneEnd);
            let is_ids = pair.iter().any(|&index| self.headings[index].is_id());
            (Reverse((stays, shares, is_firm)), rule, Reverse(is_ids), pair)
        });
        let chosen = candidates.first()?.pair;
        // A pair without a column in common mostly holds the same edges by name instead of by id.
        let is_rival = |pair: &[usize; 2]| *pair != chosen && pair.iter().any(|index| chosen.contains(index));
        let rivals = candidates.iter().filter(|candidate| candidate.is_firm).map(|candidate| candidate.pair);
        let rival = rivals.filter(is_rival).find(|&pair| self.shared(pair) > 0);
        Some((chosen, rival.or(Some(FIRST_TWO).filter(|&pair| pair != chosen && first_two_share_words))))
    }

    fn both_ends(&self, pair: [usize; 2]) -> Option<Candidate> {
        use Side::{Child, Parent, Source, Target};
        let [u, v] = pair.map(|index| self.headings[index]);
        let is_firm = u.rest == v.rest || u.is_plain_side() && v.is_plain_side();
        matches!((u.side?, v.side?), (Parent, Child) | (Child, Parent) | (Source, Target) | (Target, Source))
            .then_some(Candidate { pair, rule: Rule::BothEnds, is_firm })
    }

    fn one_end(&self, far: usize) -> Option<Candidate> {
        let (heading, profile) = (self.headings[far], &self.profiles[far]);
        heading.side.filter(|&side| side != Side::Source)?;
        let may_be_near =
            |&near: &usize| self.headings[near].side != heading.side && !self.headings[near].is_attribute;
        let near = (0..self.profiles.len()).filter(may_be_near).max_by_key(|&near| {
            let (own, shared) = (self.headings[near], self.shared([near, far]));
            let stays = near.max(far) == 1 && own.is_noun() && self.holds_its_own(near, far);
            let is_namesake = own.letters == heading.rest && own.letters != "id";
            let is_same_kind =
                profile.distinct() == 0 || self.profiles[near].is_numbers == profile.is_numbers;
            let by_heading = (is_same_kind, near < self.indices, own.is_id(), own.is_noun(), Reverse(near));
            (stays, shared > 0 && near < self.indices, is_namesake, shared, by_heading)
        })?;
        let is_firm =
            heading.is_plain_side() || heading.is_id() || self.headings[near].letters == heading.rest;
        Some(Candidate { pair: [near.min(far), near.max(far)], rule: Rule::OneEnd, is_firm })
    }

    /// Whether nothing shows that `far` refers to another column than `near`. Any numbers may meet by chance.
    fn holds_its_own(&self, near: usize, far: usize) -> bool {
        let (shared, names) = (self.shared([near, far]), self.profiles[far].distinct());
        let is_rival = |other: usize| {
            let (heading, more) = (self.headings[other], self.shared([other, far]));
            let is_headed = (heading.is_id() || heading.is_noun()) && self.profiles[other].is_key();
            // A root need not have a row, so one name may be missing.
            more > shared && (is_headed || more == names && names > 2 && shared + 1 < names)
        };
        match self.profiles[near].is_integers && self.profiles[far].is_integers {
            true => !(2..self.indices).any(is_rival),
            false => shared > 0,
        }
    }

    /// Whether the first two columns are surely no edges, beside a pair that shares names.
    fn first_two_give_way_to(&self, pair: [usize; 2]) -> bool {
        let first_two = &self.profiles[..2];
        // A star has one name throughout a column, but so has the `knows` of `a knows b`.
        let joins_leaves =
            pair[0] < 2 && !self.profiles[pair[0]].is_numbers && !first_two[pair[0]].is_constant();
        if self.shared(FIRST_TWO) > 0 || first_two.iter().any(Profile::is_constant) && !joins_leaves {
            return false;
        }
        let (shared, fewer_names) =
            (self.shared(pair), self.profiles[pair[0]].distinct().min(self.profiles[pair[1]].distinct()));
        let mut given_up = (0..2).filter(|index| !pair.contains(index)).map(|index| &self.profiles[index]);
        !self.profiles[pair[0]].is_numbers
            || first_two[0].is_numbers != first_two[1].is_numbers
            || pair.iter().all(|&index| self.headings[index].side.is_some())
            || shared > 1 && shared + 1 >= fewer_names && given_up.any(Profile::is_key)
    }

    fn by_shared_names(&self) -> ([usize; 2], Option<[usize; 2]>) {
        let may_be_end = |&index: &usize| {
            let profile = &self.profiles[index];
            !self.headings[index].is_attribute
                && profile.is_in_most_rows
                && (profile.is_integers || !profile.is_numbers)
        };
        let pairs = self.pairs().filter(|pair| *pair != FIRST_TWO && pair.iter().all(may_be_end));
        let mut ranked: Vec<_> =
            pairs.map(|pair| (self.shared(pair), pair)).filter(|&(shared, _)| shared > 0).collect();
        ranked.sort_by_key(|&(shared, _)| Reverse(shared));
        let Some(&(most, best)) = ranked.first() else { return (FIRST_TWO, None) };
        let next = ranked.get(1).copied();
        if next.is_none_or(|(shared, _)| shared < most) && self.first_two_give_way_to(best) {
            return (best, next.filter(|&(shared, _)| 2 * shared >= most).map(|(_, pair)| pair));
        }
        let chance = if self.profiles[best[0]].is_numbers { 2 } else { 1 };
        let after_row_numbers = ranked.iter().map(|&(_, pair)| pair).find(|&pair| pair == [1, 2]);
        let rival = after_row_numbers.filter(|_| self.profiles[0].counts_rows());
        (FIRST_TWO, rival.or(Some(best).filter(|_| most >= chance * self.shared(FIRST_TWO))))
    }
}
