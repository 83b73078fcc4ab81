//! Quantities as people type them.

mod number;
#[cfg(test)]
mod tests;

use std::str::FromStr;

use nom::branch::alt;
use nom::character::complete::{char, one_of, space0};
use nom::combinator::{opt, value};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

use self::number::{Numeral, numeral, sign, unsigned};
use crate::{Capacitance, Decibels, Frequency, Impedance, Inductance, Length, Ratio, Resistance, Time};

/// Why a text is not the quantity that was asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ParseQuantityError {
    message: String,
    hint: String,
}

impl ParseQuantityError {
    fn new(text: &str, fault: &str, hint: impl Into<String>) -> Self {
        const LONGEST_QUOTE: usize = 40;
        let mut quote: String = text.chars().take(LONGEST_QUOTE).filter(|c| !c.is_control()).collect();
        if text.chars().nth(LONGEST_QUOTE).is_some() {
            quote.push_str("...");
        }
        Self { message: format!("\"{quote}\" {fault}"), hint: hint.into() }
    }

    /// How to mend the text.
    pub fn hint(&self) -> &str {
        &self.hint
    }
}

/// The size of a unit in SI: a whole factor and a power of ten.
#[derive(Clone, Copy)]
struct Scale(u16, i32);

/// What a quantity is called and which units it takes.
struct Kind {
    name: &'static str,
    hint: &'static str,
    /// Looks up a unit as typed. The empty unit stands for a bare number.
    unit: fn(&str) -> Option<Scale>,
    bare_zero: bool,
}

impl Kind {
    fn parse(&self, text: &str) -> Result<f64, ParseQuantityError> {
        let text = &plain_characters(text);
        let (unit, number) = numeral(text).map_err(|_| self.mismatch(text))?;
        let unit = unit.trim();
        match (self.unit)(unit) {
            Some(scale) => number.scaled(scale, text),
            None if unit.is_empty() && self.bare_zero && number.is_zero() => Ok(0.0),
            None if unit.is_empty() => Err(ParseQuantityError::new(text, "has no unit", self.hint)),
            None => Err(self.mismatch(text)),
        }
    }

    fn mismatch(&self, text: &str) -> ParseQuantityError {
        ParseQuantityError::new(text, &format!("is not {}", self.name), self.hint)
    }
}

/// Replaces what word processors and data sheets put in place of ASCII.
fn plain_characters(text: &str) -> String {
    let plain = text.chars().filter_map(|character| match character {
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        '\u{2010}'..='\u{2014}' | '\u{2212}' | '\u{ff0d}' => Some('-'),
        '\u{b5}' | '\u{3bc}' => Some('u'),
        '\u{2126}' => Some('\u{3a9}'),
        '\u{201d}' | '\u{2033}' => Some('"'),
        other if other.is_whitespace() => Some(' '),
        other => Some(other),
    });
    plain.collect::<String>().trim().to_owned()
}

/// A submultiple of `base`, in any case: nobody means megahenries or petafarads.
fn submultiple(unit: &str, base: &str) -> Option<Scale> {
    let prefixes = [("", 0), ("m", -3), ("u", -6), ("n", -9), ("p", -12), ("f", -15)];
    let unit = unit.to_lowercase();
    let prefix = unit.strip_suffix(base)?;
    prefixes.iter().find(|(name, _)| *name == prefix).map(|&(_, power)| Scale(1, power))
}

fn length_unit(unit: &str) -> Option<Scale> {
    match unit.to_lowercase().as_str() {
        "cm" => Some(Scale(1, -2)),
        "micron" | "microns" => Some(Scale(1, -6)),
        "mil" | "mils" | "thou" => Some(Scale(254, -7)),
        "in" | "inch" | "inches" | "\"" => Some(Scale(254, -4)),
        "uin" => Some(Scale(254, -10)),
        _ => submultiple(unit, "m"),
    }
}

fn ohm_unit(unit: &str) -> Option<Scale> {
    let lower = unit.to_lowercase();
    let prefix = ["ohms", "ohm", "\u{3c9}"].iter().find_map(|name| lower.strip_suffix(name));
    match (prefix, lower.as_str()) {
        (Some(""), _) | (None, "" | "r") => Some(Scale(1, 0)),
        (Some("k"), _) | (None, "k") => Some(Scale(1, 3)),
        (Some("m"), _) => Some(Scale(1, if unit.starts_with('M') { 6 } else { -3 })),
        _ => None,
    }
}

const FREQUENCY: Kind = Kind {
    name: "a frequency",
    hint: "write a number with Hz, kHz, MHz or GHz, such as \"2.44 GHz\"",
    unit: |unit| match unit.to_lowercase().as_str() {
        "hz" => Some(Scale(1, 0)),
        "khz" | "k" => Some(Scale(1, 3)),
        "mhz" => Some(Scale(1, 6)),
        "m" if unit == "M" => Some(Scale(1, 6)),
        "ghz" | "g" => Some(Scale(1, 9)),
        "thz" => Some(Scale(1, 12)),
        _ => None,
    },
    bare_zero: false,
};
const LENGTH: Kind = Kind {
    name: "a length",
    hint: "write a number with um, mm, cm, m, mil or in, such as \"1.6 mm\"",
    unit: length_unit,
    bare_zero: true,
};
const COPPER: Kind = Kind {
    name: "a copper thickness",
    hint: "write a number with um, mm, mil or oz, such as \"35 um\" or \"1 oz\"",
    unit: |unit| match unit.to_lowercase().as_str() {
        "oz" | "ounce" | "ounces" | "oz/ft2" | "oz/ft\u{b2}" => Some(Scale(35, -6)),
        _ => length_unit(unit),
    },
    bare_zero: true,
};
const TIME: Kind = Kind {
    name: "a time",
    hint: "write a number with ps, ns, us or s, such as \"120 ps\"",
    unit: |unit| submultiple(unit, "s").or_else(|| submultiple(unit, "sec")),
    bare_zero: true,
};
const RESISTANCE: Kind = Kind {
    name: "a resistance",
    hint: "write a real number of ohms, such as \"50 ohm\" or \"1.2 kohm\"",
    unit: ohm_unit,
    bare_zero: true,
};
const IMPEDANCE: Kind = Kind {
    name: "an impedance",
    hint: "write resistance and reactance in ohms, such as \"25-j30\" or \"73+42j ohm\"",
    unit: ohm_unit,
    bare_zero: true,
};
const INDUCTANCE: Kind = Kind {
    name: "an inductance",
    hint: "write a number with pH, nH, uH or H, such as \"10 nH\"",
    unit: |unit| submultiple(unit, "h"),
    bare_zero: false,
};
const CAPACITANCE: Kind = Kind {
    name: "a capacitance",
    hint: "write a number with fF, pF, nF or uF, such as \"1.5 pF\"",
    // In SPICE "1f" is a femtofarad, so it must not pass for a farad.
    unit: |unit| submultiple(unit, "f").filter(|_| unit != "f"),
    bare_zero: false,
};
const DECIBELS: Kind = Kind {
    name: "a level in decibels",
    hint: "write a number of decibels, such as \"20 dB\"",
    unit: |unit| (unit.is_empty() || unit.eq_ignore_ascii_case("db")).then_some(Scale(1, 0)),
    bare_zero: true,
};
const RATIO: Kind = Kind {
    name: "a percentage",
    hint: "write a percentage such as \"10 %\", or a fraction such as 0.1",
    unit: |unit| match unit {
        "" => Some(Scale(1, 0)),
        "%" | "percent" => Some(Scale(1, -2)),
        _ => None,
    },
    bare_zero: true,
};
const NUMBER: Kind = Kind {
    name: "a number",
    hint: "write a finite number with no unit, such as 4.5",
    unit: |unit| unit.is_empty().then_some(Scale(1, 0)),
    bare_zero: true,
};

macro_rules! from_str {
    ($($name:ident: $kind:ident, $from:ident;)+) => {$(
        impl FromStr for $name {
            type Err = ParseQuantityError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $kind.parse(text).map(Self::$from)
            }
        }
    )+};
}

from_str! {
    Frequency: FREQUENCY, hz;
    Length: LENGTH, m;
    Time: TIME, s;
    Resistance: RESISTANCE, ohm;
    Inductance: INDUCTANCE, henry;
    Capacitance: CAPACITANCE, farad;
    Decibels: DECIBELS, db;
    Ratio: RATIO, fraction;
}

impl Length {
    /// Reads a copper thickness: any length, or a weight such as `1 oz` (35 um to the ounce).
    pub fn parse_copper(text: &str) -> Result<Self, ParseQuantityError> {
        match plain_characters(text).replace("1/2", "0.5").replace('\u{bd}', "0.5") {
            // Only a leading half is a fraction: "11/2 oz" must not become 10.5 ounces.
            half if half.starts_with("0.5") => COPPER.parse(&half),
            _ => COPPER.parse(text),
        }
        .map(Self::m)
    }
}

/// Reads a finite pure number, with a decimal point or an unambiguous decimal comma.
pub fn parse_number(text: &str) -> Result<f64, ParseQuantityError> {
    NUMBER.parse(text)
}

/// A reactance without its sign: `j30`, `j*30`, `30j` or `30i`.
fn imaginary(input: &str) -> IResult<&str, Numeral<'_>> {
    let unit = || one_of("jJiI");
    let times = || (space0, opt(one_of("*\u{b7}")), space0);
    alt((preceded((unit(), times()), numeral), terminated(unsigned, (times(), unit())))).parse(input)
}

/// Resistance and reactance, either of which may be left out.
fn rectangular(input: &str) -> IResult<&str, [Numeral<'_>; 2]> {
    // Programs that print "{r}+{x}j" write "25+-30j".
    let joint = || alt((value(true, (char('+'), space0, char('-'), space0)), sign));
    let reactance = || (joint(), imaginary).map(|(negative, size)| size.negated_if(negative));
    let lone_reactance = (opt(sign), imaginary).map(|(sign, size)| size.negated_if(sign == Some(true)));
    alt((
        (numeral, space0, reactance()).map(|(resistance, _, reactance)| [resistance, reactance]),
        lone_reactance.map(|reactance| [Numeral::ZERO, reactance]),
        numeral.map(|resistance| [resistance, Numeral::ZERO]),
    ))
    .parse(input)
}

impl FromStr for Impedance {
    type Err = ParseQuantityError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = &plain_characters(text);
        let bracketed = delimited((char('('), space0), rectangular, (space0, char(')')));
        let (unit, [resistance, reactance]) =
            alt((bracketed, rectangular)).parse(text).map_err(|_| IMPEDANCE.mismatch(text))?;
        let scale = ohm_unit(unit.trim()).ok_or_else(|| IMPEDANCE.mismatch(text))?;
        if scale.1 != 0 && !text.starts_with('(') && !resistance.is_zero() && !reactance.is_zero() {
            let hint = "put both parts in brackets, as in \"(1.2-j0.3) kohm\", or write them in ohms";
            return Err(ParseQuantityError::new(text, "has a prefix that may cover one part or both", hint));
        }
        Ok(Self::ohm(resistance.scaled(scale, text)?, reactance.scaled(scale, text)?))
    }
}
