//! The columns that may be ends.

use crate::formats::table::guess::headings::Heading;
use crate::formats::table::guess::profile::Profile;
use crate::formats::table::guess::twins::is_twin;
use crate::formats::table::sample::Row;

/// Comparing all pairs of columns is quadratic. So only this many from the left take part, and as many more whose
/// headings suggest an end.
const FIRST_COLUMNS: usize = 24;
const HEADED_COLUMNS: usize = 24;

/// Indices of profiles, the lower first.
pub type Pair = [usize; 2];

pub const FIRST_TWO: Pair = [0, 1];

/// The headings and profiles of the columns that may be ends. The first two are read if nothing says otherwise.
pub struct Columns<'a> {
    pub headings: Vec<&'a Heading>,
    pub profiles: Vec<Profile<'a>>,
    /// How many of them are true candidates. Those after them are a data frame's row numbers, which are a last resort.
    pub candidates: usize,
}

impl<'a> Columns<'a> {
    /// `None` if there are not more than two columns, or fewer than two that are not `taken`.
    pub fn new(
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
        let candidates = Some(columns.len()).filter(|&count| count >= 2 && width > 2)?;
        let columns = || columns.iter().copied().chain(0..start);
        let profiles = columns().map(|column| Profile::of(rows, column)).collect();
        Some(Self { headings: columns().map(heading).collect(), profiles, candidates })
    }

    /// How many names the two columns share.
    pub fn shared(&self, [u, v]: Pair) -> usize {
        self.profiles[u].shared_with(&self.profiles[v])
    }

    pub fn pairs(&self) -> impl Iterator<Item = Pair> + use<> {
        let count = self.candidates;
        (0..count).flat_map(move |u| (u + 1..count).map(move |v| [u, v]))
    }

    /// Whether the first two columns share names that are not numbers, which they could share by chance.
    pub fn first_two_share_words(&self) -> bool {
        self.shared(FIRST_TWO) > 0 && !self.profiles[0].is_numbers
    }

    /// How many vertices the pair would make.
    pub fn names_in(&self, pair: Pair) -> usize {
        let names = pair.iter().flat_map(|&index| &self.profiles[index].names);
        names.filter(|name| !name.is_empty()).collect::<hashbrown::HashSet<_>>().len()
    }

    /// Whether `pair`, which shares names, is clearly a better choice than the first two columns.
    pub fn first_two_give_way_to(&self, pair: Pair) -> bool {
        let first_two = &self.profiles[..2];
        // A column with one name throughout may be the hub of a star, which is a reason to keep the first two columns. It is
        // rather a verb, as in `a knows b`, if the other of the two shares words with a later column.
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
}
