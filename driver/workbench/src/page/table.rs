//! The cells of a table. A large parsing table is mostly blank, so blanks take no room.

use std::ops::Range;

/// The first row names the columns, and the first column the rows.
pub(super) struct Table {
    pub(super) columns: usize,
    pub(super) rows: Vec<Row>,
}

/// The cells that are not blank: their texts end to end, and the column and the place of each.
#[derive(Default)]
pub(super) struct Row {
    text: String,
    cells: Vec<(usize, Range<usize>)>,
}

impl Table {
    pub(super) fn new(
        header: impl Iterator<Item = String>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = (usize, String)>>,
    ) -> Table {
        let header = Vec::from_iter(header.enumerate());
        let columns = header.len();
        let rows = [Row::new(header)].into_iter().chain(rows.into_iter().map(Row::new));
        Table { columns, rows: rows.collect() }
    }
}

impl Row {
    fn new(cells: impl IntoIterator<Item = (usize, String)>) -> Row {
        let mut row = Row::default();
        for (column, cell) in cells.into_iter().filter(|(_, cell)| !cell.is_empty()) {
            row.cells.push((column, row.text.len()..row.text.len() + cell.len()));
            row.text += &cell;
        }
        row
    }

    /// The cells in these columns, blank or not.
    pub(super) fn cells(&self, columns: Range<usize>) -> impl Iterator<Item = &str> {
        let mut filled = self.filled(columns.clone()).peekable();
        columns.map(move |column| filled.next_if(|it| it.0 == column).map_or("", |it| it.1))
    }

    pub(super) fn filled(&self, columns: Range<usize>) -> impl Iterator<Item = (usize, &str)> {
        let rest = &self.cells[self.cells.partition_point(|it| it.0 < columns.start)..];
        let within = rest.iter().take_while(move |it| it.0 < columns.end);
        within.map(|(column, place)| (*column, &self.text[place.clone()]))
    }
}
