//! Tables of text.

use askama::Template;

use crate::Sketch;

/// Beyond this many, rows are folded away until the reader asks for them.
const OPEN_ROWS: usize = 40;

/// One row. Its first cell names it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    cells: Vec<String>,
    /// Whether it stands out from the others.
    pub highlighted: bool,
    /// A picture after the first cell. Give one to every row or to none.
    pub sketch: Option<Sketch>,
}

impl Row {
    /// A plain row.
    pub fn new(cells: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { cells: cells.into_iter().map(Into::into).collect(), highlighted: false, sketch: None }
    }
}

/// A table. On a phone, a wide one becomes a card for each row.
#[derive(Clone, Debug, Template)]
#[template(path = "table.html")]
#[non_exhaustive]
pub struct Table {
    id: &'static str,
    caption: String,
    headings: Vec<String>,
    /// Each has a cell for each heading.
    pub rows: Vec<Row>,
}

impl askama::filters::HtmlSafe for Table {}

impl Table {
    /// A table with no rows yet. `id` names it in links and for scripts.
    pub fn new(
        id: &'static str,
        caption: &str,
        headings: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        let headings = headings.into_iter().map(Into::into).collect();
        Self { id, caption: caption.into(), headings, rows: Vec::new() }
    }

    fn open_and_folded(&self) -> impl Iterator<Item = &[Row]> {
        let (open, folded) = self.rows.split_at(self.rows.len().min(OPEN_ROWS));
        [open, folded].into_iter().filter(|rows| !rows.is_empty())
    }

    fn has_sketches(&self) -> bool {
        self.rows.iter().any(|row| row.sketch.is_some())
    }

    fn fits_a_phone(&self) -> bool {
        let longest = |column: usize| {
            let words = self.headings[column].split(' ');
            let cells = self.rows.iter().filter_map(|row| row.cells.get(column)).map(String::as_str);
            words.chain(cells).map(|text| text.chars().count()).max().unwrap_or(0)
        };
        !self.has_sketches()
            && (0..self.headings.len()).map(|column| longest(column) + 1).sum::<usize>() <= 42
    }
}
