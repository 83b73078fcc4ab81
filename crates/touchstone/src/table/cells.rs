//! Kinds of line, and the cells of one.

use crate::limits::MAX_COLUMNS;
use crate::number::{looks_numeric, words};
use crate::options::FrequencyUnit;

/// What separates the cells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Delimiter {
    Byte(u8),
    Spaces,
}

/// The text of a comment line. A spreadsheet's error, such as `#N/A`, is a damaged row and no comment.
pub(super) fn comment(line: &str) -> Option<&str> {
    const ERRORS: [&str; 7] = ["#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?", "#NULL!"];
    let line = line.strip_prefix('"').filter(|rest| rest.starts_with(['#', '!'])).unwrap_or(line);
    let text = line.trim_start_matches(['#', '!', '%']);
    let is_error = ERRORS.iter().any(|error| line.starts_with(error))
        || (line.starts_with("###") && text.starts_with([',', ';', '\t']) && text.contains(char::is_numeric));
    line.strip_prefix("//").or((text.len() < line.len() && !is_error).then_some(text))
}

/// Whether a line is only separators, or a rule drawn under a header.
pub(super) fn is_decoration(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || ",;|\"-=_*+:".contains(c))
}

/// Whether a line is mostly numbers.
pub(super) fn is_row(line: &str) -> bool {
    // Nearly every line starts with two plain numbers, which is quick to see.
    let first_gap = memchr::memchr3(b',', b';', b'\t', line.as_bytes());
    if looks_numeric(line) && first_gap.is_some_and(|gap| looks_numeric(&line[gap + 1..])) {
        return true;
    }
    let mut kinds = words(line).map(looks_numeric);
    let starts_numeric = kinds.next().unwrap_or(false);
    let (mut numbers, mut others) = (usize::from(starts_numeric), usize::from(!starts_numeric));
    for is_numeric in kinds {
        if is_numeric && starts_numeric && others <= 1 {
            return true;
        }
        *(if is_numeric { &mut numbers } else { &mut others }) += 1;
    }
    // Beside columns of text, count only the cells that are a number and nothing else.
    let is_number = |cell: &&str| {
        looks_numeric(bare(cell)) && bare(cell).bytes().all(|byte| b"0123456789+-.eE".contains(&byte))
    };
    let has_number_cells = || line.split([',', ';', '\t', '|']).filter(is_number).nth(2).is_some();
    let is_names = line.contains(['[', '(']) && line.contains(['S', 'Z', 'Y']);
    numbers >= 3 && comment(line).is_none() && ((numbers + 1 >= others && !is_names) || has_number_cells())
}

impl Delimiter {
    /// The delimiter of a row of numbers. Commas come last, since they may be decimal marks.
    pub fn of_row(row: &str) -> Self {
        let bare = row.split('"').step_by(2).collect::<Vec<_>>().join("0");
        let is_one_value = |cell: &str| {
            cell.split([' ', '\t']).filter(|word| looks_numeric(word)).count() < 2
                || cell.contains([':', '/', 'j', 'i'])
        };
        match [b';', b'|'].into_iter().find(|&byte| bare.contains(char::from(byte))) {
            Some(byte) => Self::Byte(byte),
            None if bare.contains(',')
                && bare.split(',').all(|cell| !cell.trim().contains('\t') && is_one_value(cell)) =>
            {
                Self::Byte(b',')
            }
            None if bare.trim().contains('\t') => Self::Byte(b'\t'),
            None => Self::Spaces,
        }
    }

    /// The cells of one line, without the empty ones at its end.
    pub fn split(self, line: &str) -> Vec<String> {
        let mut cells: Vec<String> = match self {
            Self::Spaces => {
                split_at_spaces(line).take(MAX_COLUMNS + 1).map(|cell| bare(cell).to_owned()).collect()
            }
            // Setting up a CSV reader costs far more than a line does, and only quotes need one.
            Self::Byte(byte) if !line.contains('"') => {
                line.split(char::from(byte)).take(MAX_COLUMNS + 1).map(|cell| bare(cell).to_owned()).collect()
            }
            Self::Byte(byte) => {
                let mut record = csv::StringRecord::new();
                let is_read = reader(byte, line).read_record(&mut record).unwrap_or(false);
                record
                    .iter()
                    .filter(|_| is_read)
                    .take(MAX_COLUMNS + 1)
                    .map(|cell| bare(cell).to_owned())
                    .collect()
            }
        };
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }
}

pub(super) fn reader(delimiter: u8, text: &str) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
}

/// A cell without its padding, or the quotes that padding hid from the CSV reader.
pub(super) fn bare(cell: &str) -> &str {
    match cell.as_bytes() {
        [b'-' | b'0'..=b'9', .., b'0'..=b'9'] => cell,
        _ => cell.trim().trim_matches('"').trim(),
    }
}

/// Splits at white space, except inside quotes, before a unit (`2.4 GHz`) and around ADS's `0.5 / -30`.
pub(super) fn split_at_spaces(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line.trim_ascii();
    std::iter::from_fn(move || {
        let word_end = |text: &str| {
            let closing = text.strip_prefix('"').and_then(|inside| inside.find('"')).map(|length| length + 2);
            closing.or_else(|| text.find([' ', '\t'])).unwrap_or(text.len())
        };
        let mut end = word_end(rest);
        loop {
            let after = rest[end..].trim_ascii_start();
            let next = &after[..word_end(after)];
            let is_unit = FrequencyUnit::named(next).is_some() || next.eq_ignore_ascii_case("ohm");
            if next.is_empty() || !(is_unit || next == "/" || rest[..end].ends_with('/')) {
                let cell = &rest[..end];
                rest = after;
                return (!cell.is_empty()).then_some(cell);
            }
            end = rest.len() - after.len() + next.len();
        }
    })
}
