//! The rules *Both ends*, *One end* and *Twins*.

use std::cmp::Reverse;

use super::columns::{Columns, FIRST_TWO, Pair};
use crate::formats::table::guess::headings::Side;
use crate::formats::table::guess::twins::twins;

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

pub struct Headed {
    pub pair: Pair,
    pub rival: Option<Pair>,
    pub is_firm: bool,
}

struct Candidate {
    pair: Pair,
    rule: Rule,
    /// Whether the headings are enough, without a shared name.
    is_firm: bool,
}

impl Columns<'_> {
    pub fn by_headings(&self) -> Option<Headed> {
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

        // A title or a weight may have any heading.
        let first_two_share_words = self.first_two_share_words();
        // Two switches have ports of the same names.
        let are_ports =
            self.headings[..2].iter().all(|own| own.is_attribute && own.mentioned_side != Some(Side::Parent));
        candidates.retain(|&Candidate { pair, is_firm, rule }| {
            match (pair == FIRST_TWO, self.shared(pair) > 0) {
                (true, shares) => is_firm || shares || rule == Rule::Twins,
                (false, true) => is_firm || self.first_two_give_way_to(pair),
                (false, false) => is_firm && (are_ports || !first_two_share_words),
            }
        });
        candidates.sort_by_cached_key(|&Candidate { pair, rule, is_firm }| {
            let shares = self.shared(pair) > 0;
            let stays = pair == FIRST_TWO && (shares || is_firm && rule != Rule::OneEnd);
            let is_ids = pair.iter().any(|&index| self.headings[index].is_id());
            (Reverse((stays, shares, is_firm)), rule, Reverse(is_ids), pair)
        });
        let (chosen, others) = candidates.split_first()?;
        let is_rival = |other: &&Candidate| match other.pair.iter().any(|index| chosen.pair.contains(index)) {
            true => other.pair != chosen.pair && self.shared(other.pair) > 0,
            // With as many names, it holds the same edges by name instead of by id.
            false => other.rule == chosen.rule && self.names_in(other.pair) != self.names_in(chosen.pair),
        };
        let rival = others.iter().filter(|other| other.is_firm).find(is_rival).map(|other| other.pair);
        let rival = rival.or(Some(FIRST_TWO).filter(|&pair| pair != chosen.pair && first_two_share_words));
        Some(Headed { pair: chosen.pair, rival, is_firm: chosen.is_firm })
    }

    fn both_ends(&self, pair: Pair) -> Option<Candidate> {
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
}
