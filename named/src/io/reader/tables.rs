//! The reader's options for tables and other lists of edges.

use std::sync::Arc;

use super::reading::Reader;
use crate::error::Result;
use crate::formats::taxon_names::TaxonNames;
use crate::io::input::{Input, Text};

impl Reader {
    /// Whether a table has a header. O(1).
    ///
    /// ```
    /// let (forest, _) = succinct_ett_named::Reader::new().header(true).read("who,whom\na,b\n".as_bytes())?;
    /// assert_eq!(forest.vertex_count(), 2);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn header(mut self, has_header: bool) -> Self {
        self.options.header = Some(has_header);
        self
    }

    /// The two columns of a table that hold an edge's ends, each by its heading or else its number from 1. O(1).
    /// Reading fails with [`UnknownColumn`](crate::ErrorKind::UnknownColumn) if the table lacks one, as it does for the
    /// other columns that can be chosen.
    ///
    /// ```
    /// let table = "cable,room,rack\nc1,hall,r1\nc2,hall,r2\n";
    /// let (forest, _) = succinct_ett_named::Reader::new().columns("room", "3").read(table.as_bytes())?;
    /// assert_eq!(forest.to_string(), "(r1,r2)hall;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn columns(mut self, first: impl Into<String>, second: impl Into<String>) -> Self {
        self.options.end_columns = Some([first.into(), second.into()]);
        self
    }

    /// The [column](Self::columns) that names each row's own vertex: the child, or in an edge list the first end. What
    /// the edges call that vertex still [finds](crate::NamedForest::find) it. O(1).
    ///
    /// ```
    /// let table = "id,name,parent_id\n1,Board,\n2,Sales,1\n";
    /// let (units, _) = succinct_ett_named::Reader::new().name_column("name").read(table.as_bytes())?;
    /// assert_eq!(units.to_string(), "(Sales)Board;");
    /// assert_eq!(units.find("2")?, units.find("Sales")?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn name_column(mut self, column: impl Into<String>) -> Self {
        self.options.name_column = Some(column.into());
        self
    }

    /// The [column](Self::columns) that holds each edge's length. O(1). Reading fails with
    /// [`Syntax`](crate::ErrorKind::Syntax) at a cell that is neither empty nor a number of at most 10¹² in magnitude.
    ///
    /// ```
    /// let table = "from,to,km\nmill,ford,2.5\n";
    /// let (roads, _) = succinct_ett_named::Reader::new().length_column("km").read(table.as_bytes())?;
    /// assert_eq!(roads.to_string(), "(ford:2.5)mill;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn length_column(mut self, column: impl Into<String>) -> Self {
        self.options.length_column = Some(column.into());
        self
    }

    /// The [column](Self::columns) that holds the value of each row's [own vertex](Self::name_column). O(1). Reading
    /// fails with [`Syntax`](crate::ErrorKind::Syntax) at a cell that is neither empty nor an `i64`.
    ///
    /// ```
    /// let table = "unit,parent,staff\nboard,,3\nsales,board,40\n";
    /// let (units, _) = succinct_ett_named::Reader::new().value_column("staff").read(table.as_bytes())?;
    /// assert_eq!(units.tree_sum(units.find("board")?)?, 43);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn value_column(mut self, column: impl Into<String>) -> Self {
        self.options.value_column = Some(column.into());
        self
    }

    /// Takes edges only from the rows that have `value` in this [column](Self::columns). The other rows still declare their
    /// vertices. After several calls, a row needs one of the values that were given for each column. Cells are compared
    /// as text, except that `1.0` is `1`. O(1).
    ///
    /// ```
    /// let lines = "from,to,status\na,b,closed\nb,c,closed\nc,a,open\nc,d,open\n";
    /// let (grid, _) = succinct_ett_named::Reader::new().rows_where("status", "closed").read(lines.as_bytes())?;
    /// assert_eq!(grid.to_string(), "((c)b)a;\nd;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn rows_where(mut self, column: impl Into<String>, value: impl Into<String>) -> Self {
        self.options.conditions.push((column.into(), value.into()));
        self
    }

    /// Adds a text that a table writes for no parent, length or value, as it may write `NULL` anyway. O(1).
    ///
    /// ```
    /// let table = "id,parent\n1,0\n2,1\n3,0\n";
    /// let (forest, _) = succinct_ett_named::Reader::new().null("0").read(table.as_bytes())?;
    /// assert_eq!(forest.to_string(), "(2)1;\n3;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn null(mut self, text: impl Into<String>) -> Self {
        self.options.nulls.push(text.into());
        self
    }

    /// Reads NCBI's `names.dmp` now, to give the taxa of a table their scientific names. A taxon's id still
    /// [finds](crate::NamedForest::find) its vertex, in a snapshot too. Linear in the input; clones of the reader share the names.
    ///
    /// ```
    /// let names = "1\t|\troot\t|\t\t|\tscientific name\t|\n2\t|\tBacteria\t|\t\t|\tscientific name\t|\n";
    /// let reader = succinct_ett_named::Reader::new().taxon_names(names.as_bytes())?;
    /// let (taxa, _) = reader.read("1\t|\t1\t|\n2\t|\t1\t|\n".as_bytes())?;
    /// assert_eq!(taxa.name(taxa.find("2")?)?, Some("Bacteria"));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Read`](crate::ErrorKind::Read), [`ForeignFormat`](crate::ErrorKind::ForeignFormat),
    /// [`Encoding`](crate::ErrorKind::Encoding), [`Syntax`](crate::ErrorKind::Syntax), [`Limit`](crate::ErrorKind::Limit).
    pub fn taxon_names<'a>(mut self, names: impl Into<Input<'a>>) -> Result<Self> {
        self.options.taxon_names = Some(Arc::new(TaxonNames::read(&mut Text::of_file(names.into(), None)?)?));
        Ok(self)
    }

    /// Whether to leave out each edge of a table that would close a cycle, with a note. Otherwise it is an error. O(1).
    ///
    /// ```
    /// let (forest, _) = succinct_ett_named::Reader::new().spanning(true).read("a b\nb c\nc a\n".as_bytes())?;
    /// assert_eq!(forest.to_string(), "((c)b)a;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn spanning(mut self, is_spanning: bool) -> Self {
        self.options.spanning = is_spanning;
        self
    }
}
