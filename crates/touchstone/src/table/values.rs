//! Reads the chosen columns.

use memchr::memchr2;
use stripmatch_rf::{Complex64, Frequency, Impedance};

use super::blocks::Table;
use super::cells::Delimiter;
use super::choice::{Choice, Place};
use super::names::{Column, Part, Role, Subject};
use super::rows::for_each_row;
use crate::error::{Fault, Offset, Result, quote};
use crate::number::NumberReader;
use crate::options::{AngleUnit, FrequencyUnit, LoadOptions, how_to_set};
use crate::sweep::Row;

/// Two columns of one meaning may differ by this much through rounding.
const ROUNDING: f64 = 2e-3;

/// A column's values from top to bottom.
type Series = Vec<Complex64>;

/// The chosen quantity in SI at each row, and the reference there if columns give it.
pub(super) type Values = (Vec<Row<Complex64>>, Option<Series>);

pub(super) fn read(
    tables: &[Table<'_>],
    choice: &Choice,
    options: &LoadOptions,
    most_rows: usize,
) -> Result<Values> {
    let places: Vec<Place> = choice.parts.iter().flatten().chain(&choice.reference).copied().collect();
    let mut sweep: Option<Vec<Row<()>>> = None;
    let mut series: Vec<(Place, Series)> = Vec::new();
    for &place in &places {
        if series.iter().any(|(done, _)| *done == place) {
            continue;
        }
        let table = &tables[place.table];
        let frequency = frequency_column(table, place.column)?;
        let shares_rows = |other: &Place| {
            other.table == place.table && frequency_column(table, other.column).ok() == Some(frequency)
        };
        let group: Vec<Place> = places.iter().copied().filter(shares_rows).collect();
        let (rows, values) = read_table(table, frequency, &group, options, most_rows)?;
        let first = sweep.get_or_insert_with(|| rows.clone());
        if !rows.iter().map(|row| row.frequency).eq(first.iter().map(|row| row.frequency)) {
            let message =
                format!("{} has other frequencies than the rest of the load", quote(&place.of(tables).name));
            return Err(
                Fault::new(message, "export one sweep, with both parts at the same points").at(table.offset)
            );
        }
        series.extend(group.into_iter().zip(values));
    }
    let sweep = sweep.unwrap_or_default();
    let values =
        |place: &Place| series.iter().find(|(own, _)| own == place).map_or(&[][..], |(_, values)| values);
    for copies in &choice.parts {
        let agrees = |(a, b): (&Complex64, &Complex64)| (a - b).norm() <= ROUNDING * (1.0 + a.norm());
        if let Some(other) =
            copies[1..].iter().find(|other| !values(&copies[0]).iter().zip(values(other)).all(agrees))
        {
            let names = [&copies[0], other].map(|place| quote(&place.of(tables).name));
            let message = format!("the file holds several different traces: {} and {}", names[0], names[1]);
            let hint =
                format!("export one, or pick its columns: {}", how_to_set("columns", "frequency,re,im,..."));
            return Err(Fault::new(message, hint).at(tables[other.table].offset));
        }
    }
    let is_polar = choice.parts.iter().any(|copies| copies[0].of(tables).role == Role::Value(Part::Phase));
    let parts: Vec<&[Complex64]> = choice.parts.iter().map(|copies| values(&copies[0])).collect();
    let combine = |(index, row): (usize, &Row<()>)| {
        let parts = parts.iter().map(|part| part[index]);
        Row {
            offset: row.offset,
            frequency: row.frequency,
            value: if is_polar { parts.product() } else { parts.sum() },
        }
    };
    let reference = |index: usize| choice.reference.iter().map(|place| values(place)[index]).sum();
    let references = (!choice.reference.is_empty()).then(|| (0..sweep.len()).map(reference).collect());
    Ok((sweep.iter().enumerate().map(combine).collect(), references))
}

/// Where each trace has its own frequency column, it stands to the left. One with a unit is preferred.
fn frequency_column(table: &Table<'_>, value: usize) -> Result<usize> {
    let candidates = (0..value).rev().chain(value..table.columns.len());
    let frequencies = candidates.filter(|&index| table.columns[index].role == Role::Frequency);
    frequencies.min_by_key(|&index| table.columns[index].frequency_unit.is_none()).ok_or_else(|| {
        let hint = format!("name the columns in order: {}", how_to_set("columns", "frequency,r,x"));
        Fault::new("no column is named as the frequency", hint).at(table.offset)
    })
}

/// The header's unit or the option's, which must not contradict each other.
fn unit<T: Copy + PartialEq + std::fmt::Display>(
    stated: Option<T>,
    option: Option<T>,
    key: &str,
) -> Result<Option<T>> {
    match (stated, option) {
        (Some(stated), Some(option)) if stated != option => Err(Fault::new(
            format!("the file says {stated}, but `{key}` says {option}"),
            "leave out the option, or correct the header",
        )),
        _ => Ok(stated.or(option)),
    }
}

/// One pass over a table. Each value comes as a term or a factor of the whole quantity.
fn read_table(
    table: &Table<'_>,
    frequency: usize,
    places: &[Place],
    options: &LoadOptions,
    most_rows: usize,
) -> Result<(Vec<Row<()>>, Vec<Series>)> {
    let at_header = |fault: Fault| fault.at(table.offset);
    let stated = table.columns[frequency].frequency_unit;
    let frequency_unit = unit(stated, options.frequency_unit, "frequency_unit").map_err(at_header)?;
    let mut angle_units = Vec::new();
    for column in places.iter().map(|place| &table.columns[place.column]) {
        let option =
            options.angle_unit.filter(|_| matches!(column.role, Role::Value(Part::Phase | Part::Whole)));
        angle_units.push(unit(column.angle_unit, option, "angle_unit").map_err(at_header)?);
    }
    let (mut rows, mut series) = (Vec::new(), vec![Vec::new(); places.len()]);
    for body in &table.bodies {
        let mut cells = CellReader { numbers: NumberReader::default(), offset: 0, header: table.offset };
        for_each_row(body, table.columns.len(), |offset, cell| {
            cells.offset = offset;
            let filled = |index: usize| match cell(index) {
                "" => Err(Fault::new(
                    format!("column {} has no value in this row", index + 1),
                    "fill it in or remove the row",
                )),
                text => Ok(text),
            };
            rows.push(Row {
                offset,
                frequency: cells.frequency(filled(frequency)?, frequency_unit)?,
                value: (),
            });
            for ((place, values), &angle_unit) in places.iter().zip(&mut series).zip(&angle_units) {
                values.push(cells.value(filled(place.column)?, &table.columns[place.column], angle_unit)?);
            }
            Ok(rows.len() < most_rows)
        })?;
        cells.numbers.finish(body.delimiter == Delimiter::Byte(b';'))?;
    }
    for (place, values) in places.iter().zip(&mut series) {
        // Programs disagree on the sign of return loss. A passive load settles it.
        let is_return_loss = table.columns[place.column].role == Role::Value(Part::ReturnLoss);
        if is_return_loss && 2 * values.iter().filter(|size| size.re > 1.0).count() > values.len() {
            values.iter_mut().for_each(|size| *size = size.inv());
        }
    }
    Ok((rows, series))
}

/// Reads the cells of the row at `offset`.
struct CellReader {
    numbers: NumberReader,
    offset: Offset,
    header: Offset,
}

fn without_remark(cell: &str) -> &str {
    let remark = memchr2(b'#', b'!', cell.as_bytes()).filter(|&start| cell[..start].ends_with(' '));
    remark.map_or(cell, |start| cell[..start].trim_end())
}

impl CellReader {
    fn frequency(&mut self, cell: &str, unit: Option<FrequencyUnit>) -> Result<Frequency> {
        let cell = without_remark(cell);
        let number = cell.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let own =
            Some(&cell[number.len()..]).filter(|suffix| !suffix.is_empty()).and_then(FrequencyUnit::named);
        match (own, unit) {
            (Some(own), _) => self.numbers.read_frequency(number.trim_end(), own, self.offset),
            (None, Some(unit)) => self.numbers.read_frequency(cell, unit, self.offset),
            (None, None) => {
                let hint = format!(
                    "add it to the header, as in \"Frequency (MHz)\", or {}",
                    how_to_set("frequency_unit", "MHz")
                );
                Err(Fault::new("the frequency column has no unit", hint).at(self.header))
            }
        }
    }

    fn value(&mut self, cell: &str, column: &Column, angle_unit: Option<AngleUnit>) -> Result<Complex64> {
        let cell = without_remark(cell);
        let (Role::Value(part) | Role::Reference(part)) = column.role else { return Ok(Complex64::ZERO) };
        let scale = column.scale.unwrap_or(1.0);
        Ok(match part {
            Part::Real => Complex64::new(self.part(cell, column)?, 0.0),
            Part::Imaginary => Complex64::new(0.0, self.part(cell, column)?),
            Part::Magnitude => (self.at_least(0.0, cell, column)? * scale).into(),
            Part::Decibels | Part::ReturnLoss => {
                10f64.powf(self.numbers.read_decibels(cell, self.offset)? / 20.0).into()
            }
            Part::StandingWaveRatio => (1.0 - 2.0 / (self.at_least(1.0, cell, column)? + 1.0)).into(),
            Part::Phase => self.turn(cell, column, angle_unit)?,
            Part::Whole => {
                scale
                    * match cell.split_once('/') {
                        Some((size, angle)) => {
                            self.at_least(0.0, size.trim(), column)?
                                * self.turn(angle.trim(), column, angle_unit)?
                        }
                        None => cell.parse::<Impedance>().map(Impedance::to_ohm).map_err(|_| {
                            Fault::new(
                                format!("{} is not a complex number", quote(cell)),
                                "write it as in 25-j30 or 0.1+0.2j",
                            )
                        })?,
                    }
            }
        })
    }

    /// A real or imaginary part. Typed ohms may carry their unit, and a reactance its j.
    fn part(&mut self, cell: &str, column: &Column) -> Result<f64> {
        let scale = column.scale.unwrap_or(1.0);
        self.numbers.read(cell, self.offset).map(|value| value * scale).or_else(|fault| {
            let is_ohms = column.subject == Some(Subject::Impedance) && scale == 1.0;
            match cell.parse::<Impedance>().map(Impedance::to_ohm) {
                Ok(ohm) if is_ohms && !cell.contains('(') && ohm.im == 0.0 => Ok(ohm.re),
                Ok(ohm) if is_ohms && ohm.re == 0.0 && column.role == Role::Value(Part::Imaginary) => {
                    Ok(ohm.im)
                }
                _ => Err(fault),
            }
        })
    }

    fn at_least(&mut self, least: f64, cell: &str, column: &Column) -> Result<f64> {
        let value = self.numbers.read(cell, self.offset)?;
        if value < least {
            let hint =
                format!("if the column is in decibels, {}", how_to_set("columns", "frequency,db,phase"));
            return Err(Fault::new(format!("{} cannot be {value}", quote(&column.name)), hint));
        }
        Ok(value)
    }

    fn turn(&mut self, cell: &str, column: &Column, unit: Option<AngleUnit>) -> Result<Complex64> {
        let (number, unit) = cell
            .strip_suffix('\u{b0}')
            .map_or((cell, unit), |number| (number.trim_end(), Some(AngleUnit::Degrees)));
        let Some(unit) = unit else {
            let message = format!("the phase in {} has no unit", quote(&column.name));
            let hint = format!(
                "add it to the header, as in \"Phase (deg)\", or {}",
                how_to_set("angle_unit", "degrees")
            );
            return Err(Fault::new(message, hint).at(self.header));
        };
        Ok(Complex64::cis(unit.to_radians(self.numbers.read(number, self.offset)?)))
    }
}
