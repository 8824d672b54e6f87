//! Finds the pairs of columns for the rules *Both ends*, *One end* and *Twins*, and ranks them against each other.

use std::cmp::Reverse;

use super::columns::{Columns, FIRST_TWO, Pair};
use crate::formats::table::guess::headings::Side;
use crate::formats::table::guess::twins::twins;

/// The kind of headings that propose a pair. Other things being equal, an earlier kind wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum HeadedBy {
    /// `parent` and `child`, or `from_bus` and `to_bus`.
    BothEnds,
    /// `manager_id` or `neighbor`, and the column that has its names.
    OneEnd,
    /// `bus0` and `bus1`.
    Twins,
}

/// The best of the candidates.
pub struct Headed {
    pub pair: Pair,
    pub kind: HeadedBy,
    /// Another pair that the note should offer.
    pub rival: Option<Pair>,
    /// Whether the headings are enough, without a shared name.
    pub headings_suffice: bool,
}

struct Candidate {
    pair: Pair,
    kind: HeadedBy,
    /// Whether the headings are enough, without a shared name.
    headings_suffice: bool,
}

impl Columns<'_> {
    pub fn by_headings(&self) -> Option<Headed> {
        let mut candidates = self.proposals();
        candidates.retain(|candidate| self.may_replace_first_two(candidate));
        // The first two columns win if they have some evidence, and after them a pair that shares names.
        candidates.sort_by_cached_key(|&Candidate { pair, kind, headings_suffice }| {
            let shares = self.shared(pair) > 0;
            let stays = pair == FIRST_TWO && (shares || headings_suffice && kind != HeadedBy::OneEnd);
            let is_ids = pair.iter().any(|&index| self.headings[index].is_id());
            (Reverse((stays, shares, headings_suffice)), kind, Reverse(is_ids), pair)
        });
        let (chosen, others) = candidates.split_first()?;
        let is_rival = |other: &&Candidate| match other.pair.iter().any(|index| chosen.pair.contains(index)) {
            true => other.pair != chosen.pair && self.shared(other.pair) > 0,
            // A pair with just as many names probably holds the same edges, by name instead of by id.
            false => other.kind == chosen.kind && self.names_in(other.pair) != self.names_in(chosen.pair),
        };
        let rival =
            others.iter().filter(|other| other.headings_suffice).find(is_rival).map(|other| other.pair);
        let rival =
            rival.or(Some(FIRST_TWO).filter(|&pair| pair != chosen.pair && self.first_two_share_words()));
        Some(Headed {
            pair: chosen.pair,
            kind: chosen.kind,
            rival,
            headings_suffice: chosen.headings_suffice,
        })
    }

    fn proposals(&self) -> Vec<Candidate> {
        let mut candidates: Vec<_> = self.pairs().filter_map(|pair| self.both_ends(pair)).collect();
        let is_paired =
            |index: &usize| candidates.iter().any(|both| both.headings_suffice && both.pair.contains(index));
        let unpaired: Vec<_> = (0..self.candidates).filter(|index| !is_paired(index)).collect();
        candidates.extend(unpaired.into_iter().filter_map(|index| self.one_end(index)));
        let twins = twins(&self.headings[..self.candidates]).into_iter();
        candidates.extend(twins.map(|twins| Candidate {
            pair: twins.pair,
            kind: HeadedBy::Twins,
            headings_suffice: twins.are_vertices(),
        }));
        candidates
    }

    /// A title or a weight may have any heading, so headings alone seldom outweigh first columns that share words.
    fn may_replace_first_two(&self, &Candidate { pair, headings_suffice, kind }: &Candidate) -> bool {
        // Different switches have ports of the same names, so words that two such columns share prove nothing.
        let are_ports =
            self.headings[..2].iter().all(|own| own.is_attribute && own.mentioned_side != Some(Side::Parent));
        match (pair == FIRST_TWO, self.shared(pair) > 0) {
            (true, shares) => headings_suffice || shares || kind == HeadedBy::Twins,
            (false, true) => headings_suffice || self.first_two_give_way_to(pair),
            (false, false) => headings_suffice && (are_ports || !self.first_two_share_words()),
        }
    }

    fn both_ends(&self, pair: Pair) -> Option<Candidate> {
        use Side::{Child, Parent, Source, Target};
        let [u, v] = pair.map(|index| self.headings[index]);
        let headings_suffice = u.rest == v.rest || u.is_plain_side() && v.is_plain_side();
        matches!((u.side?, v.side?), (Parent, Child) | (Child, Parent) | (Source, Target) | (Target, Source))
            .then_some(Candidate { pair, kind: HeadedBy::BothEnds, headings_suffice })
    }

    /// Pairs the column `far`, if it is headed as a parent, a child or a target, with the one that it most likely refers to.
    fn one_end(&self, far: usize) -> Option<Candidate> {
        let (heading, profile) = (self.headings[far], &self.profiles[far]);
        heading.side.filter(|&side| side != Side::Source)?;
        let may_be_near =
            |&near: &usize| self.headings[near].side != heading.side && !self.headings[near].is_attribute;
        let near = (0..self.profiles.len()).filter(may_be_near).max_by_key(|&near| {
            let (own, shared) = (self.headings[near], self.shared([near, far]));
            let stays = near.max(far) == 1 && own.is_noun() && self.is_unrivaled(near, far);
            let is_namesake = own.letters == heading.rest && own.letters != "id";
            let is_same_kind =
                profile.distinct() == 0 || self.profiles[near].is_numbers == profile.is_numbers;
            let by_heading =
                (is_same_kind, near < self.candidates, own.is_id(), own.is_noun(), Reverse(near));
            (stays, shared > 0 && near < self.candidates, is_namesake, shared, by_heading)
        })?;
        let headings_suffice =
            heading.is_plain_side() || heading.is_id() || self.headings[near].letters == heading.rest;
        Some(Candidate { pair: [near.min(far), near.max(far)], kind: HeadedBy::OneEnd, headings_suffice })
    }

    /// Whether nothing shows that `far` refers to another column than `near`. Columns of whole numbers share some by
    /// chance, so for those it asks whether another column shares clearly more.
    fn is_unrivaled(&self, near: usize, far: usize) -> bool {
        let (shared, names) = (self.shared([near, far]), self.profiles[far].distinct());
        let is_rival = |other: usize| {
            let (heading, more) = (self.headings[other], self.shared([other, far]));
            let is_headed = (heading.is_id() || heading.is_noun()) && self.profiles[other].is_key();
            // A root need not have a row, so one name may be missing.
            more > shared && (is_headed || more == names && names > 2 && shared + 1 < names)
        };
        match self.profiles[near].is_integers && self.profiles[far].is_integers {
            true => !(2..self.candidates).any(is_rival),
            false => shared > 0,
        }
    }
}
