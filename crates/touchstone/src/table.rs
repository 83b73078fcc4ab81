//! Loads in CSV, TSV and space-separated tables.
//!
//! The text is cut into tables (`blocks`), each under a header (`header`) whose names say what the
//! columns hold (`names`). The best pair of columns is picked (`choice`) and only then read (`values`).

mod blocks;
mod cells;
mod choice;
mod columns;
mod header;
mod metadata;
mod names;
mod rows;
mod values;
mod words;

use stripmatch_rf::{Complex64, Impedance, Resistance};

use self::blocks::Table;
use self::choice::Choice;
pub use self::columns::Columns;
pub(crate) use self::header::starts_with_header;
use self::names::Subject;
use crate::error::{Fault, Result, Warnings};
use crate::options::{LoadOptions, how_to_set};
use crate::read::{USUAL_REFERENCE, chart_distance};
use crate::sweep::{DISAGREEMENT, Row};

/// The rows on which a second pair of columns is compared with the chosen one.
const CROSS_CHECKED_ROWS: usize = 2000;

/// No load worth matching reflects this much over most of a sweep.
const IMPOSSIBLE_REFLECTION: f64 = 1.5;

/// The load's impedances in the file's order, and the number of ports that the columns name.
pub(crate) fn read(
    text: &str,
    options: &LoadOptions,
    warnings: &mut Warnings,
) -> Result<(Vec<Row<Impedance>>, usize)> {
    let tables = blocks::find(text, options)?;
    let choices = choice::ranked(&tables, options.port)?;
    let rows = impedances(&tables, &choices[0], options, usize::MAX, warnings)?;
    // Some analysers leave the sign off X, which only the reflection's phase can show.
    let other = choices.iter().find(|other| other.subject != choices[0].subject);
    let second =
        other.map(|other| impedances(&tables, other, options, CROSS_CHECKED_ROWS, &mut Warnings::default()));
    if let (Some(other), Some(Ok(second))) = (other, second) {
        let mut pairs = rows.iter().zip(second).filter(|(a, b)| a.frequency == b.frequency);
        if let Some((row, _)) = pairs.find(|(a, b)| chart_distance(&a.value, &b.value) > DISAGREEMENT) {
            let (used, unused) = (choices[0].describe(&tables), other.describe(&tables));
            warnings.add(row.offset, format!("{used} were used, but {unused} give another impedance"));
        }
    }
    Ok((rows, choice::ports(&tables)))
}

fn impedances(
    tables: &[Table<'_>],
    choice: &Choice,
    options: &LoadOptions,
    most_rows: usize,
    warnings: &mut Warnings,
) -> Result<Vec<Row<Impedance>>> {
    let (rows, references) = values::read(tables, choice, options, most_rows)?;
    let convert = |convert: &dyn Fn(usize, Complex64) -> Impedance| {
        let rows = rows.iter().enumerate();
        rows.map(|(index, row)| Row {
            offset: row.offset,
            frequency: row.frequency,
            value: convert(index, row.value),
        })
        .collect()
    };
    Ok(match choice.subject {
        Subject::Impedance => convert(&|_, ohm| Impedance::complex_ohm(ohm)),
        Subject::Admittance => convert(&|_, siemens| Impedance::complex_ohm(siemens.inv())),
        Subject::Reflection => {
            if choice.first(tables).is_subject_assumed {
                check_assumed_reflections(&rows, &choice.describe(tables), warnings)
                    .map_err(|fault| fault.at(tables[0].offset))?;
            }
            refuse_impossible_reflections(&rows, &choice.describe(tables))?;
            match references {
                Some(_) if options.reference_impedance.is_some() => {
                    return Err(Fault::new(
                        "the file has a column of reference impedances",
                        "leave out `reference_impedance`",
                    ));
                }
                Some(references) => convert(&|index, reflection| {
                    let normalised = Impedance::from_reflection(reflection, Resistance::ohm(1.0));
                    Impedance::complex_ohm(normalised.to_ohm() * references[index])
                }),
                None => {
                    let stated = choice.first(tables).reference;
                    let reference = reference(stated, options.reference_impedance, warnings)?;
                    convert(&|_, reflection| Impedance::from_reflection(reflection, reference))
                }
            }
        }
    })
}

/// Values that name no parameter pass for S11 only if they could be neither ohms nor siemens.
fn check_assumed_reflections(rows: &[Row<Complex64>], columns: &str, warnings: &mut Warnings) -> Result<()> {
    let may_be_ohms = rows.iter().any(|row| row.value.norm() > 1.1);
    let may_be_siemens = rows.iter().all(|row| row.value.re > 0.0 && row.value.norm() < 0.1);
    if may_be_ohms || may_be_siemens {
        let hint = format!("name it in the header, or {}", how_to_set("columns", "frequency,z_re,z_im"));
        return Err(Fault::new(format!("{columns} name no parameter: they may be S11, Z or Y"), hint));
    }
    warnings.add(None, format!("{columns} name no parameter, and were read as S11"));
    Ok(())
}

fn refuse_impossible_reflections(rows: &[Row<Complex64>], columns: &str) -> Result<()> {
    let is_impossible = |row: &&Row<Complex64>| row.value.norm_sqr() > IMPOSSIBLE_REFLECTION.powi(2);
    match rows.iter().find(is_impossible) {
        Some(row) if 2 * rows.iter().filter(is_impossible).count() > rows.len() => {
            let message = format!("{columns} give reflections far above 1, so they are not S11 as named");
            let hint = format!(
                "if they are ohms, {}; for a return loss, name its column `return_loss`",
                how_to_set("columns", "frequency,r,x")
            );
            Err(Fault::new(message, hint).at(row.offset))
        }
        _ => Ok(()),
    }
}

fn reference(
    stated: Option<Resistance>,
    option: Option<Resistance>,
    warnings: &mut Warnings,
) -> Result<Resistance> {
    match (stated, option) {
        (Some(stated), Some(option)) if stated != option => Err(Fault::new(
            format!("the file gives a reference of {stated}, but `reference_impedance` is {option}"),
            "leave out the option, or correct the file",
        )),
        (_, Some(reference)) | (Some(reference), _) if reference.is_positive() => Ok(reference),
        (None, None) => {
            let mend = how_to_set("reference_impedance", "75");
            warnings.add(
                None,
                format!("the file gives no reference for S11, so 50 ohm was used; for another, {mend}"),
            );
            Ok(USUAL_REFERENCE)
        }
        _ => Err(Fault::new("the reference impedance is not above zero", "give one such as 50 ohm")),
    }
}
