//! Puts a file's rows in order of frequency and settles repeated ones.

use stripmatch_rf::Frequency;

use crate::error::{Fault, Offset, Result, Warnings};

/// Two readings that differ by more than this in reflection are not of the same load.
pub(crate) const DISAGREEMENT: f64 = 0.05;

/// A few clashes are glitches where segments meet; from this many they may be a pattern.
const PATTERN: usize = 3;

/// One frequency point of a file.
#[derive(Clone, Copy)]
pub(crate) struct Row<T> {
    pub offset: Offset,
    pub frequency: Frequency,
    pub value: T,
}

/// Sorts the rows and keeps the first of each frequency. `distance` compares values as reflections.
pub(crate) fn settle<T>(
    mut rows: Vec<Row<T>>,
    distance: impl Fn(&T, &T) -> f64,
    warnings: &mut Warnings,
) -> Result<Vec<(Frequency, T)>> {
    refuse_rounded_frequencies(&rows, &distance)?;
    if let Some(pair) = rows.windows(2).find(|pair| pair[1].frequency < pair[0].frequency) {
        warnings.add(pair[1].offset, "the frequencies are out of order; the points were sorted");
        rows.sort_by(|a, b| a.frequency.total_cmp(&b.frequency));
    }
    let mut repeats = Vec::new();
    rows.dedup_by(|later, kept| {
        let is_repeat = later.frequency == kept.frequency;
        if is_repeat {
            repeats.push(Row {
                offset: later.offset,
                frequency: later.frequency,
                value: distance(&later.value, &kept.value),
            });
        }
        is_repeat
    });
    if let Some(worst) = repeats.iter().rev().max_by(|a, b| a.value.total_cmp(&b.value)) {
        let clashes = repeats.iter().filter(|repeat| repeat.value > DISAGREEMENT).count();
        if clashes >= PATTERN && clashes > rows.len() / 20 {
            let message = format!(
                "the file holds several different sweeps: {} is repeated, as are others",
                worst.frequency
            );
            return Err(
                Fault::new(message, "export one trace, or one case of the parameter sweep").at(worst.offset)
            );
        }
        let others = match repeats.len() {
            1 => String::new(),
            count => format!(" ({count} repeats in all)"),
        };
        let difference = match worst.value {
            0.0 => "with the same value".to_owned(),
            size => format!("with a reflection that differs by {size:.4}"),
        };
        let message = format!("{} is repeated {difference}{others}; the first row was kept", worst.frequency);
        warnings.add(worst.offset, message);
    }
    Ok(rows.into_iter().map(|row| (row.frequency, row.value)).collect())
}

/// A spreadsheet that shows 2.40E+09 also saves it so, and the true frequencies are lost.
fn refuse_rounded_frequencies<T>(rows: &[Row<T>], distance: impl Fn(&T, &T) -> f64) -> Result<()> {
    let is_stuck = |pair: &&[Row<T>]| {
        pair[0].frequency == pair[1].frequency && distance(&pair[0].value, &pair[1].value) > 0.0
    };
    let mut stuck = rows.windows(2).filter(is_stuck);
    let Some(first) = stuck.next() else { return Ok(()) };
    let count = stuck.count() + 1;
    if count < PATTERN || count < rows.len() / 3 {
        return Ok(());
    }
    let message = format!("{count} rows repeat the frequency of the row above with other values");
    let hint = "save the frequencies with more digits, and only one sweep";
    Err(Fault::new(message, hint).at(first[1].offset))
}
