//! Numbers in files, with either decimal mark.

use std::fmt::Write;

use nom::Parser;
use nom::bytes::complete::take_while1;
use nom::character::complete::{char, digit0, digit1, one_of};
use nom::combinator::{all_consuming, opt, recognize};
use nom::sequence::preceded;
use stripmatch_rf::{Frequency, parse_number};

use crate::error::{Fault, Offset, Result, Warnings, quote};
use crate::options::FrequencyUnit;

/// Reads the numbers of one file and keeps track of their decimal marks. A lone mark is taken as
/// decimal; [`Self::finish`] refuses the file if it might have marked thousands instead.
#[derive(Default)]
pub(crate) struct NumberReader {
    has_point: bool,
    has_decimal_comma: bool,
    /// The first number like `2,400`.
    doubtful_comma: Option<(Offset, String)>,
    /// The first number like `2.400`.
    doubtful_point: Option<(Offset, String)>,
    scratch: String,
}

/// Whether the only mark in `word` stands where a thousands mark would.
fn may_mark_thousands(word: &str, mark: u8) -> bool {
    match word.trim_start_matches(['-', '+']).as_bytes() {
        [b'1'..=b'9', whole @ .., found, a, b, c] if *found == mark && whole.len() < 3 => {
            whole.iter().chain([a, b, c]).all(u8::is_ascii_digit)
        }
        _ => false,
    }
}

/// Splits `1,5D-03` into its signed whole part, decimal mark, fraction and exponent.
fn parts(word: &str) -> Option<(&str, Option<char>, &str, Option<&str>)> {
    let signed = |digits: fn(_) -> nom::IResult<_, _, ()>| recognize((opt(one_of("+-")), digits));
    let exponent = opt(preceded(one_of("eEdD"), signed(digit1)));
    all_consuming((signed(digit0), opt(one_of(".,")), digit0, exponent))
        .parse(word)
        .ok()
        .map(|(_, parts)| parts)
}

impl NumberReader {
    pub fn read(&mut self, word: &str, offset: Offset) -> Result<f64> {
        let Ok(value) = word.parse::<f64>() else { return self.read_unusual(word, offset) };
        if !value.is_finite() {
            let hint = "remove the row, or measure or simulate that point again";
            return Err(Fault::new(format!("{} is not a finite number", quote(word)), hint).at(offset));
        }
        self.has_point = self.has_point || word.contains('.');
        if self.doubtful_point.is_none() && may_mark_thousands(word, b'.') {
            self.doubtful_point = Some((offset, word.to_owned()));
        }
        Ok(value)
    }

    /// Decimal commas, Fortran's exponent, typographic minus signs and grouped digits.
    fn read_unusual(&mut self, word: &str, offset: Offset) -> Result<f64> {
        let not_a_number = || {
            let hint = "mend or remove it; a comment starts with \"!\"";
            Fault::new(format!("{} is not a number", quote(word)), hint).at(offset)
        };
        if word.contains(['\u{2212}', '\u{2013}']) {
            return self.read(&word.replace(['\u{2212}', '\u{2013}'], "-"), offset);
        }
        let Some((whole, mark, fraction, exponent)) = parts(word) else {
            // Beside a point, a comma either groups thousands or is itself the decimal mark.
            self.has_decimal_comma |= word.matches(',').count() == 1 && word.rfind(',') > word.rfind('.');
            self.has_point |= word.matches('.').count() == 1 && word.rfind('.') > word.rfind(',');
            return parse_number(word).map_err(|_| not_a_number());
        };
        if may_mark_thousands(word, b',') {
            self.doubtful_comma.get_or_insert_with(|| (offset, word.to_owned()));
        } else {
            self.has_decimal_comma |= mark == Some(',');
        }
        self.scratch.clear();
        self.scratch.extend([whole, ".", fraction, "e", exponent.unwrap_or("0")]);
        self.scratch.parse().ok().filter(|value: &f64| value.is_finite()).ok_or_else(not_a_number)
    }

    /// A level in decibels, where programs write a magnitude of zero as minus infinity.
    pub fn read_decibels(&mut self, word: &str, offset: Offset) -> Result<f64> {
        self.read(word, offset).or_else(|fault| match word.parse() {
            Ok(f64::NEG_INFINITY) => Ok(f64::NEG_INFINITY),
            _ => Err(fault),
        })
    }

    /// Scales by shifting the decimal exponent, so that the result equals the same frequency typed in
    /// any other unit.
    pub fn read_frequency(&mut self, word: &str, unit: FrequencyUnit, offset: Offset) -> Result<Frequency> {
        let mut hertz = self.read(word, offset)?;
        if unit != FrequencyUnit::Hz {
            self.scratch.clear();
            // Printing a float is slow, so plain digits are used as they stand.
            if word.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') && word.matches('.').count() < 2
            {
                self.scratch.push_str(word);
            } else {
                write!(self.scratch, "{hertz}").expect("a String takes any text");
            }
            self.scratch.push_str(unit.exponent());
            hertz = self.scratch.parse().unwrap_or(f64::NAN);
        }
        if !(0.0..f64::INFINITY).contains(&hertz) {
            let message = format!("the frequency {} is negative or too large", quote(word));
            return Err(Fault::new(message, "check that the row starts with its frequency").at(offset));
        }
        Ok(Frequency::hz(hertz.abs()))
    }

    /// `commas_are_usual` says that in this kind of file a comma is decimal unless points are too.
    pub fn finish(self, commas_are_usual: bool) -> Result<()> {
        let comma_is_decimal = !self.has_point && (self.has_decimal_comma || commas_are_usual);
        let doubtful = self.doubtful_comma.filter(|_| !comma_is_decimal);
        let Some((offset, word)) = doubtful.or(self.doubtful_point.filter(|_| self.has_decimal_comma)) else {
            return Ok(());
        };
        let message = format!("{} is ambiguous: its mark may be for decimals or for thousands", quote(&word));
        Err(Fault::new(message, "save the file with one decimal mark and no thousands marks").at(offset))
    }
}

/// The words of a row of numbers, whatever separates them.
pub(crate) fn words(row: &str) -> impl Iterator<Item = &str> {
    row.split(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"' | '|'))
        .filter(|word| !word.is_empty())
}

/// Whether a word begins as a number does.
pub(crate) fn looks_numeric(word: &str) -> bool {
    let signs = opt(take_while1::<_, _, ()>(|c| matches!(c, '+' | '-' | '(' | '\u{2212}' | '\u{2013}')));
    (signs, opt(char('.')), one_of("0123456789")).parse(word).is_ok()
}

/// Finds a file that stops inside its last number: it has no final line end, and that number is shorter
/// than those above it.
pub(crate) fn check_last_number(text: &str, warnings: &mut Warnings) -> Result<()> {
    if !text.ends_with(|c: char| c.is_ascii_digit() || c == '.') {
        return Ok(());
    }
    let rows = text.rsplit('\n').take(12).filter(|row| words(row).next().is_some_and(looks_numeric));
    let decimals = |row: &str| {
        let last = row.trim_end().rsplit([' ', '\t', ';']).next().unwrap_or(row);
        let tail = last.rsplit_once(['.', ',']).filter(|_| !row.contains(['!', '#']));
        tail.filter(|_| !row.contains('.') || last.rfind('.') > last.rfind(','))
            .map_or(0, |(_, tail)| tail.len())
    };
    let lengths: Vec<usize> = rows.map(decimals).collect();
    let ends_in_row =
        text.rsplit('\n').next().is_some_and(|row| words(row).next().is_some_and(looks_numeric));
    let [last, above @ ..] = lengths.as_slice() else { return Ok(()) };
    let shortest = above.iter().copied().min().unwrap_or(0);
    if !ends_in_row || above.len() < 2 || shortest < 4 || *last >= shortest {
        return Ok(());
    }
    let message = "the file seems to be cut off inside its last number";
    if above.iter().all(|&length| length == shortest) && last + 2 <= shortest {
        let hint = "copy the file again or remove the row; if the number is whole, end the line";
        return Err(Fault::new(message, hint).at(text.len()));
    }
    warnings.add(text.len(), message);
    Ok(())
}
