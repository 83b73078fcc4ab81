//! Cuts a file into tables. Some programs stack one table per trace, or repeat the header.

use std::ops::Range;

use super::cells::{Delimiter, comment, is_decoration, is_row};
use super::header::{self, Shape};
use super::metadata;
use super::names::{Column, Part, Role, Subject};
use crate::error::{Fault, Offset, Result};
use crate::limits::{self, MAX_COLUMNS, MAX_POINTS, MAX_TEXT_LINES};
use crate::number::{looks_numeric, words};
use crate::options::LoadOptions;
use crate::text::{Line, lines};

/// Up to this many rows of numbers above the first header are settings, such as `1000,3000,201`.
const MOST_SETTING_ROWS: usize = 8;

/// How far back a repeated header is looked for, which keeps the search linear.
const MOST_INTERLEAVED_TABLES: usize = 32;

/// Rows of data, with any comments among them.
pub(super) struct Body<'a> {
    pub offset: Offset,
    pub text: &'a str,
    pub delimiter: Delimiter,
    /// The cells up to the last number of the first row. No row may have fewer.
    pub numeric_width: usize,
}

/// All the rows under one header.
pub(super) struct Table<'a> {
    /// The header, or the first row if there is none.
    pub offset: Offset,
    pub columns: Vec<Column>,
    pub bodies: Vec<Body<'a>>,
}

/// A header and the rows that follow it directly.
struct Block<'a> {
    offset: Offset,
    columns: Option<Vec<Column>>,
    /// The text above the rows, the header included.
    text: Vec<Line<'a>>,
    span: Range<Offset>,
    first_row: Vec<String>,
    delimiter: Delimiter,
    rows: usize,
}

fn end(line: &Line<'_>) -> Offset {
    line.offset + line.whole.len()
}

/// Whether a line that is not a row still has enough numbers to be a damaged one.
fn is_damaged_row(line: &Line<'_>) -> bool {
    comment(line.text).is_none()
        && (words(line.text).next().is_some_and(looks_numeric)
            || (words(line.text).filter(|word| looks_numeric(word)).count() >= 2 && !line.text.contains(':')))
}

/// The words with which Keysight's analysers open and close their data.
pub(super) fn is_bracket(line: &str) -> bool {
    words(line)
        .next()
        .is_some_and(|word| word.eq_ignore_ascii_case("begin") || word.eq_ignore_ascii_case("end"))
}

impl<'a> Block<'a> {
    /// Starts a block at `row`, unless `text` has no header and so the block before goes on.
    fn start(text: &[Line<'a>], row: Line<'a>, has_header_before: bool) -> Result<Option<Self>> {
        let delimiter = Delimiter::of_row(row.whole);
        let mut first_row = delimiter.split(row.whole);
        first_row.truncate(first_row.iter().position(|cell| is_remark(cell)).unwrap_or(usize::MAX));
        limits::check(first_row.len(), MAX_COLUMNS, "columns").map_err(|fault| fault.at(row.offset))?;
        let header = header::find(text, Shape { delimiter, width: first_row.len() }, !has_header_before);
        if header.is_none() && has_header_before {
            return Ok(None);
        }
        // A damaged first row must be read, and refused, rather than pass for a title.
        let below_header =
            &text[header.as_ref().map_or(text.len().saturating_sub(1), |header| header.lines.end)..];
        let is_data = |line: &&Line<'_>| match &header {
            Some(_) => comment(line.text).is_none() && !is_bracket(line.text),
            None => is_damaged_row(line) && delimiter.split(line.whole).len() == first_row.len(),
        };
        Ok(Some(Self {
            offset: header.as_ref().map_or(row.offset, |header| text[header.lines.start].offset),
            span: below_header.iter().find(is_data).unwrap_or(&row).offset..end(&row),
            columns: header.map(|header| header.columns),
            text: text.to_vec(),
            first_row,
            delimiter,
            rows: 0,
        }))
    }

    /// Takes in damaged rows at the end, for the same reason. A footer in words is left out.
    fn close(&mut self, text_below: &[Line<'_>]) {
        if let Some(line) = text_below.iter().take_while(|line| is_damaged_row(line)).last() {
            self.span.end = end(line);
        }
    }

    fn has_frequency_column(&self) -> bool {
        self.columns.iter().flatten().any(|column| column.role == Role::Frequency)
    }

    fn columns(&self, options: &LoadOptions) -> Result<Vec<Column>> {
        let mut columns =
            self.columns.clone().unwrap_or_else(|| vec![Column::default(); self.first_row.len()]);
        // With the columns named by the user, a line too narrow for a header is only a title.
        if options.columns.is_some() && !columns.iter().any(|column| column.frequency_unit.is_some()) {
            columns.resize(columns.len().max(self.first_row.len()), Column::default());
        }
        for (column, cell) in columns.iter_mut().zip(&self.first_row) {
            // A bare "Z" or "S11" over plain numbers is some magnitude.
            if column.role == Role::Value(Part::Whole) && !cell.contains(['j', 'i', 'J', '/']) {
                column.role = Role::Value(Part::Magnitude);
                column.subject = column.subject.filter(|subject| *subject == Subject::Impedance);
            }
        }
        metadata::complete_columns(&mut columns, &self.text);
        match &options.columns {
            Some(given) => given.apply(&columns).map_err(|fault| fault.at(self.offset)),
            None => Ok(columns),
        }
    }
}

/// Whether a cell starts a comment at the end of a row.
pub(super) fn is_remark(cell: &str) -> bool {
    cell.starts_with("# ") || cell.starts_with('!') || cell == "#"
}

fn blocks(text: &str) -> Result<Vec<Block<'_>>> {
    let mut blocks: Vec<Block<'_>> = Vec::new();
    let mut pending: Vec<Line<'_>> = Vec::new();
    let (mut text_lines, mut rows) = (0, 0);
    for line in lines(text) {
        line.check()?;
        if !is_row(line.text) {
            if !is_decoration(line.text) {
                text_lines += 1;
                limits::check(text_lines, MAX_TEXT_LINES, "lines that are not rows of numbers")?;
                pending.push(line);
            }
            continue;
        }
        if blocks.is_empty() || !pending.is_empty() {
            let settings =
                blocks.last().filter(|last| last.columns.is_none() && last.rows <= MOST_SETTING_ROWS);
            let replaces_settings = settings.is_some();
            let above = [settings.map_or(&[][..], |settings| &settings.text), &pending].concat();
            match Block::start(&above, line, !blocks.is_empty() && !replaces_settings)? {
                Some(block) if replaces_settings && !block.has_frequency_column() => {}
                Some(block) => {
                    blocks.pop_if(|last| {
                        replaces_settings && (last.rows == 1 || last.first_row.len() != block.first_row.len())
                    });
                    if let Some(last) = blocks.last_mut() {
                        last.close(&pending);
                    }
                    blocks.push(block);
                }
                None => {}
            }
            pending.clear();
        }
        if let Some(block) = blocks.last_mut() {
            block.span.end = end(&line);
            block.rows += 1;
        }
        rows += 1;
        limits::check(rows, MAX_POINTS, "points")?;
    }
    let hint = "a load is a Touchstone file, or a table with a frequency and two values in each row";
    let last = blocks.last_mut().ok_or_else(|| Fault::new("the file holds no rows of data", hint))?;
    pending.retain(|line| comment(line.text).is_none());
    last.close(&pending);
    Ok(blocks)
}

/// The file's tables. There is at least one.
pub(super) fn find<'a>(text: &'a str, options: &LoadOptions) -> Result<Vec<Table<'a>>> {
    let mut tables: Vec<Table<'_>> = Vec::new();
    let blocks = blocks(text)?;
    if let [Block { columns: None, offset, .. }, _, ..] = blocks[..] {
        return Err(
            Fault::new("rows of data stand above the header", "move the header to the top").at(offset)
        );
    }
    for block in blocks {
        let columns = block.columns(options)?;
        let numeric_width =
            block.first_row.iter().rposition(|cell| looks_numeric(cell)).map_or(0, |last| last + 1);
        let body = Body {
            offset: block.span.start,
            text: &text[block.span],
            delimiter: block.delimiter,
            numeric_width,
        };
        match tables.iter_mut().rev().take(MOST_INTERLEAVED_TABLES).find(|table| table.columns == columns) {
            Some(table) => table.bodies.push(body),
            None => tables.push(Table { offset: block.offset, columns, bodies: vec![body] }),
        }
    }
    Ok(tables)
}
