//! Walks the rows of a table.

use memchr::memchr;

use super::blocks::{Body, is_bracket, is_remark};
use super::cells::{Delimiter, bare, comment, is_decoration, is_row, reader, split_at_spaces};
use crate::error::{Fault, Offset, Result};
use crate::text::lines;

/// Calls `visit` with each row's place and cells, until it returns false.
pub(super) fn for_each_row(
    body: &Body<'_>,
    width: usize,
    mut visit: impl for<'a> FnMut(Offset, &'a dyn Fn(usize) -> &'a str) -> Result<bool>,
) -> Result<()> {
    let mut take = |offset: Offset, record: &csv::StringRecord| {
        let cell = |index: usize| record.get(index).map_or("", bare);
        let start = cell(0);
        if !start.starts_with(|c: char| c.is_ascii_digit())
            && (comment(start).is_some() && !start.starts_with("###")
                || is_bracket(start)
                || is_decoration(record.as_slice()))
        {
            return Ok(true);
        }
        check_width(record, body.numeric_width, width)
            .and_then(|()| visit(offset, &cell))
            .map_err(|fault| fault.at(offset))
    };
    let mut record = csv::StringRecord::new();
    let Delimiter::Byte(delimiter) = body.delimiter else {
        for line in lines(body.text) {
            record.clear();
            record.extend(split_at_spaces(line.text));
            if !take(body.offset + line.offset, &record)? {
                break;
            }
        }
        return Ok(());
    };
    let mut reader = reader(delimiter, body.text);
    let broken =
        |offset| Fault::new("a quotation mark is not closed on its line", "close or remove it").at(offset);
    loop {
        // The reader passes over empty lines after it notes its position.
        let position = usize::try_from(reader.position().byte()).unwrap_or(body.text.len());
        let offset = body.offset
            + position
            + body.text.as_bytes()[position..].iter().take_while(|&&byte| byte == b'\n').count();
        if !reader.read_record(&mut record).map_err(|_| broken(offset))? {
            return Ok(());
        }
        // A note may run over several lines, but an open quotation mark swallows whole rows.
        if memchr(b'\n', record.as_slice().as_bytes()).is_some()
            && record.iter().any(|cell| cell.lines().skip(1).any(is_row))
        {
            return Err(broken(offset));
        }
        if !take(offset, &record)? {
            return Ok(());
        }
    }
}

/// A missing or stray cell shifts the others, so that a wrong value would be read in their place.
fn check_width(record: &csv::StringRecord, least: usize, most: usize) -> Result<()> {
    let count = record.len();
    if count < least {
        let hint = "mend or remove the row; if it is the last, the file may be cut off";
        return Err(Fault::new(format!("this row has {count} of the {least} columns"), hint));
    }
    if count > most
        && record.iter().skip(most).map(bare).take_while(|cell| !is_remark(cell)).any(|cell| !cell.is_empty())
    {
        let hint = "remove the stray cells; numbers with decimal commas need semicolons or tabs between them";
        return Err(Fault::new(format!("this row has {count} columns, but the table has {most}"), hint));
    }
    Ok(())
}
