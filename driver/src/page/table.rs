//! The cells of a table. A large parsing table is mostly blank, so blanks take no room.

use std::ops::Range;

/// The first row names the columns, and the first column the rows.
pub(super) struct Table {
    pub(super) columns: usize,
    pub(super) rows: Vec<Row>,
}

/// The cells that are not blank, each with its column, in order.
pub(super) struct Row(Vec<(usize, String)>);

impl Table {
    pub(super) fn new(
        header: impl Iterator<Item = String>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = String>>,
    ) -> Table {
        let header = Vec::from_iter(header);
        let columns = header.len();
        let rows = [Row::new(header)].into_iter().chain(rows.into_iter().map(Row::new));
        Table { columns, rows: rows.collect() }
    }
}

impl Row {
    fn new(cells: impl IntoIterator<Item = String>) -> Row {
        Row(cells.into_iter().enumerate().filter(|(_, cell)| !cell.is_empty()).collect())
    }

    /// The cells in these columns, blank or not.
    pub(super) fn cells(&self, columns: Range<usize>) -> impl Iterator<Item = &str> {
        let mut filled = self.filled(columns.clone()).iter().peekable();
        columns.map(move |column| filled.next_if(|it| it.0 == column).map_or("", |it| &it.1))
    }

    pub(super) fn filled(&self, columns: Range<usize>) -> &[(usize, String)] {
        let place = |column| self.0.partition_point(|it| it.0 < column);
        &self.0[place(columns.start)..place(columns.end)]
    }
}
