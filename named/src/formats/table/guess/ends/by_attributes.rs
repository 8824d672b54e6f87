//! Finds pairs among headings such as `parent_cost_center`, which mention a side but may only describe it. The rules
//! *Attribute of a parent*, *Attributes of source and target* and *Namesakes* use them.

use super::columns::{Columns, FIRST_TWO, Pair};
use crate::formats::table::guess::headings::Side;
use crate::formats::table::guess::shape::{is_hierarchy, is_parent_table};

impl Columns<'_> {
    /// Pairs `[near, far]`, where `far` is headed as an attribute of one of the `sides`, and `near` is any other column.
    /// Namesakes come first.
    fn near_and_far(&self, sides: &[Side]) -> Vec<[usize; 2]> {
        let is_far = |&[near, far]: &[usize; 2]| {
            let [own, heading] = [near, far].map(|index| self.headings[index]);
            heading.is_attribute
                && heading.mentioned_side.is_some_and(|side| sides.contains(&side))
                && own.mentioned_side != heading.mentioned_side
        };
        // No pair replaces first columns that share words. If they share numbers, a pair must keep one of them.
        let (shares, shares_words) = (self.shared(FIRST_TWO) > 0, self.first_two_share_words());
        let may_win = |pair: &Pair| *pair == FIRST_TWO || !shares || !shares_words && pair[0] < 2;
        let mut all: Vec<_> =
            self.pairs().filter(may_win).flat_map(|[u, v]| [[u, v], [v, u]]).filter(is_far).collect();
        all.sort_by_key(|&pair| !self.are_namesakes(pair));
        all
    }

    /// Whether the headings are the same but for a side, as `type` and `parent_type` are.
    fn are_namesakes(&self, [near, far]: [usize; 2]) -> bool {
        self.headings[far].extends(self.headings[near]) || self.headings[far].mirrors(self.headings[near])
    }

    /// A column such as `Level 1 Manager ID`, and the one that it makes a parent table with.
    pub fn by_attribute_of_parent(&self) -> Option<Pair> {
        let is_confirmed = |&[near, far]: &[usize; 2]| {
            let (child, parent) = (&self.profiles[near], &self.profiles[far]);
            match self.are_namesakes([near, far]) || !parent.is_numbers {
                true => is_hierarchy(child, parent),
                false => is_parent_table(child, parent),
            }
        };
        self.near_and_far(&[Side::Parent]).into_iter().find(is_confirmed).map(ordered)
    }

    /// A pair such as `from_port` and `to_port`, which are ends if they are harbours. It must have no digits, which rules
    /// out the ports of switches, and dates.
    pub fn by_attribute_of_target(&self) -> Option<Pair> {
        let is_confirmed = |&pair: &[usize; 2]| {
            let [u, v] = pair.map(|index| &self.profiles[index]);
            self.are_namesakes(pair)
                && !u.names.iter().chain(&v.names).any(|name| name.contains(|c: char| c.is_ascii_digit()))
                && (is_hierarchy(u, v) || is_hierarchy(v, u))
        };
        self.near_and_far(&[Side::Target, Side::Child]).into_iter().find(is_confirmed).map(ordered)
    }

    /// A pair such as `type` and `parent_type`. Its headings are enough if it includes one of the first two columns.
    pub fn by_namesake_of_parent(&self) -> Option<Pair> {
        let namesakes =
            self.near_and_far(&[Side::Parent]).into_iter().filter(|&pair| self.are_namesakes(pair));
        namesakes.map(ordered).find(|pair| pair[0] < 2)
    }

    /// A pair such as `from_port` and `to_port` that no rule chose, though it shares names.
    pub fn attribute_rival(&self) -> Option<Pair> {
        let namesakes = self.near_and_far(&[Side::Parent, Side::Target, Side::Child]).into_iter();
        namesakes.filter(|&pair| self.are_namesakes(pair)).map(ordered).find(|&pair| self.shared(pair) > 0)
    }
}

fn ordered([u, v]: [usize; 2]) -> Pair {
    [u.min(v), u.max(v)]
}
