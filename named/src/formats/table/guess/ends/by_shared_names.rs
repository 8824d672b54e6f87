//! Finds the pair for the rule *Shared names*: the ends of edges are the columns that have the same names.

use std::cmp::Reverse;

use super::columns::{Columns, FIRST_TWO, Pair};
use crate::formats::table::guess::shape::{Shape, is_parent_table};

impl Columns<'_> {
    /// Grades and weights share numbers with ids by chance. So a pair of numbers must also be a parent table, or make one
    /// tree after a column of edge ids.
    fn is_more_than_chance(&self, pair: Pair) -> bool {
        let [u, v] = pair.map(|index| &self.profiles[index]);
        let follows_edge_ids = || pair[0] > 0 && self.profiles[0].is_key() && Shape::of(u, v).disorder() == 1;
        !u.is_numbers && !v.is_numbers
            || self.profiles[0].distinct() == 0
            || is_parent_table(u, v)
            || is_parent_table(v, u)
            || follows_edge_ids()
    }

    /// The pair to read, and another for which there is evidence.
    pub fn by_shared_names(&self) -> (Pair, Option<Pair>) {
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
        if next.is_none_or(|(shared, _)| shared < most)
            && self.first_two_give_way_to(best)
            && self.is_more_than_chance(best)
        {
            return (best, next.filter(|&(shared, _)| 2 * shared >= most).map(|(_, pair)| pair));
        }
        let chance = if self.profiles[best[0]].is_numbers { 2 } else { 1 };
        let after_row_numbers = ranked.iter().map(|&(_, pair)| pair).find(|&pair| pair == [1, 2]);
        let rival = after_row_numbers.filter(|_| self.profiles[0].counts_rows());
        (FIRST_TWO, rival.or(Some(best).filter(|_| most >= chance * self.shared(FIRST_TWO))))
    }
}
