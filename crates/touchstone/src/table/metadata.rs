//! What the lines around a header, and the habits of known instruments, say about the columns.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while};
use nom::character::complete::{char, digit1, one_of, space0};
use nom::combinator::{map_opt, opt, recognize, verify};
use nom::number::complete::recognize_float;
use nom::{IResult, Parser};
use stripmatch_rf::Resistance;

use super::names::{Column, Role};
use crate::options::{AngleUnit, FrequencyUnit};
use crate::text::Line;

fn separators(input: &str) -> IResult<&str, &str, ()> {
    take_while(|c| " \t=:,;\"()[]_".contains(c)).parse(input)
}

/// The 75 of `Z0 = 75`, `Reference impedance (ohm),75` and the like, anywhere in the text.
pub(super) fn reference_in(text: &str) -> Option<Resistance> {
    const LABELS: [&str; 8] =
        ["z0", "zref", "ref", "reference", "system", "port", "characteristic", "normalized"];
    let text = text.to_lowercase();
    let after_label = |label: &str, start: usize| {
        let impedance =
            alt((tag("impedance"), tag("resistance"), tag("imp."), tag("z0"), tag("z"), tag("to")));
        let ohm = || opt(alt((tag("ohm"), tag("\u{3c9}"))));
        // In "Z0,75,201" the commas separate cells.
        let decimal_comma =
            verify(recognize((digit1, char(','), digit1)), |_: &str| text.matches(',').count() == 1);
        let digits = alt((decimal_comma, recognize_float));
        let with_prefix = recognize((digits, opt((space0, one_of("k")))));
        let number = map_opt(with_prefix, |text: &str| {
            text.parse::<Resistance>().ok().filter(|ohm| ohm.is_positive())
        });
        let mut rest = (
            separators,
            opt(impedance),
            separators,
            ohm(),
            opt(tag("s")),
            separators,
            number,
            separators,
            ohm(),
        );
        let (_, (_, noun, _, before, _, _, value, _, after)) =
            rest.parse(&text[start + label.len()..]).ok()?;
        // "Port 1" and "Ref 0 dB" are no impedances.
        let is_impedance =
            label.starts_with('z') || noun.is_some_and(|noun| noun != "to") || before.or(after).is_some();
        let starts_word = !text[..start].ends_with(char::is_alphanumeric);
        (is_impedance && starts_word).then_some(value)
    };
    LABELS
        .iter()
        .find_map(|label| text.match_indices(label).take(8).find_map(|(start, _)| after_label(label, start)))
}

/// What follows `key` on the last line that starts with it.
fn setting<'a>(lines: &[Line<'a>], key: &str) -> Option<&'a str> {
    lines.iter().rev().find_map(|line| {
        let (start, rest) =
            line.text.trim_start_matches(['!', '#', '%', '"', ' ']).split_at_checked(key.len())?;
        let is_separator = |c| " \t=:,;\"".contains(c);
        (start.eq_ignore_ascii_case(key) && rest.starts_with(is_separator))
            .then(|| rest.trim_matches(is_separator))
    })
}

/// Siglent's analysers write no header, but a block of settings above each trace.
pub(super) fn names_from_settings(lines: &[Line<'_>]) -> Option<Vec<String>> {
    Some(vec![
        "Frequency".to_owned(),
        format!("{} {}", setting(lines, "meas type")?, setting(lines, "format")?),
    ])
}

/// Adds to the names what Anritsu's `PARAMETER` line and FieldFox's `DATA UNIT` line hold.
pub(super) fn complete_names(names: &mut [String], lines: &[Line<'_>]) {
    let list = |key| setting(lines, key).map_or(Vec::new(), |list| list.split([',', ';']).collect());
    let parameters = list("parameter");
    for name in names.iter_mut().filter(|name| !name.to_lowercase().starts_with("freq")) {
        let trace = name.trim_matches(|c: char| !c.is_ascii_digit());
        let index = trace.parse::<usize>().ok().and_then(|trace| trace.checked_sub(1));
        if let Some(parameter) = index.and_then(|index| parameters.get(index)) {
            *name = format!("{parameter} {}", name.replace(trace, ""));
        }
    }
    let units = list("data unit");
    if units.len() == 1 || units.len() + 1 == names.len() {
        for (name, unit) in names.iter_mut().skip(1).zip(units.iter().cycle()) {
            *name = format!("{name} {unit}");
        }
    }
}

/// Fills in the units and the reference that the names leave out.
pub(super) fn complete_columns(columns: &mut [Column], lines: &[Line<'_>]) {
    let any_name = |test: fn(&str) -> bool| columns.iter().any(|column| test(&column.name));
    // These layouts are one maker's own, and always in hertz and degrees.
    let is_rohde_schwarz = any_name(|name| name.contains("Trc") && name.starts_with(char::is_lowercase));
    let is_keysight_ena = any_name(|name| name.starts_with("Formatted Data"));
    let is_qucs = any_name(|name| name.starts_with("r S["));
    let has_fixed_units = is_rohde_schwarz || is_keysight_ena || is_qucs;

    let stated =
        ["freq unit", "frequency unit", "frequency units"].iter().find_map(|key| setting(lines, key));
    let unit = stated.and_then(FrequencyUnit::named).or(has_fixed_units.then_some(FrequencyUnit::Hz));
    let reference = lines.iter().rev().find_map(|line| reference_in(line.text));
    for column in columns {
        if column.role == Role::Frequency {
            column.frequency_unit = column.frequency_unit.or(unit);
        }
        column.angle_unit = column.angle_unit.or(has_fixed_units.then_some(AngleUnit::Degrees));
        column.reference = column.reference.or(reference);
    }
}
