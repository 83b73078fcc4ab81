//! The entry points: tell the format, read it, and check that the result makes sense.

use stripmatch_rf::{Complex64, Frequency, Impedance, Resistance, SMatrix, SampledLoad};

use crate::error::{Fault, ReadError, Result, Warning, Warnings};
use crate::number::check_last_number;
use crate::options::LoadOptions;
use crate::sweep::{Row, settle};
use crate::text::decode_file;
use crate::{table, touchstone};

/// The chart on which readings are compared.
pub(crate) const USUAL_REFERENCE: Resistance = Resistance::ohm(50.0);

/// A load, and what was learned while reading it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LoadFile {
    /// The impedance at the chosen port, with any other ports in their reference impedances.
    pub load: SampledLoad,
    /// The number of ports in the file.
    pub ports: usize,
    /// What the user should be told.
    pub warnings: Vec<Warning>,
}

/// S-parameters at strictly rising frequencies. There is at least one point.
#[derive(Clone, Debug, PartialEq)]
pub enum Network {
    /// The reflection of a one-port.
    OnePort(Vec<(Frequency, Complex64)>),
    /// The matrix of a two-port.
    TwoPort(Vec<(Frequency, SMatrix)>),
}

/// A whole one- or two-port, and what was learned while reading it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NetworkFile {
    /// The S-parameters, referred to the reference that was asked for.
    pub network: Network,
    /// What the user should be told.
    pub warnings: Vec<Warning>,
}

/// Reads the load in a Touchstone, CSV or TSV file. The content tells the format; `name` only helps
/// with its extension.
pub fn read_load(
    bytes: &[u8],
    name: &str,
    options: &LoadOptions,
) -> std::result::Result<LoadFile, ReadError> {
    let ((load, ports), warnings) = read_text(bytes, |text, warnings| {
        if options.port == 0 {
            return Err(Fault::new("there is no port 0", "ports are numbered from 1"));
        }
        let (rows, ports) = if is_touchstone(text, name) {
            if *options != (LoadOptions { port: options.port, ..LoadOptions::default() }) {
                let message = "a Touchstone file states its own units, columns and reference, so the options \
                               for those were not used";
                warnings.add(None, message);
            }
            let data = touchstone::parse(text, name, warnings)?;
            (data.impedances(options.port, warnings)?, data.ports())
        } else {
            table::read(text, options, warnings)?
        };
        Ok((into_load(rows, warnings)?, ports))
    })?;
    Ok(LoadFile { load, ports, warnings })
}

/// Reads a one- or two-port Touchstone file and refers it to `reference` at every port. A table that
/// needs no options is read as a one-port.
pub fn read_network(
    bytes: &[u8],
    name: &str,
    reference: Resistance,
) -> std::result::Result<NetworkFile, ReadError> {
    let (network, warnings) = read_text(bytes, |text, warnings| {
        if !reference.is_positive() {
            return Err(Fault::new(
                format!("{reference} cannot be a reference"),
                "use a resistance above zero",
            ));
        }
        let rows = if is_touchstone(text, name) {
            let data = touchstone::parse(text, name, warnings)?;
            if data.ports() > 1 {
                let rows = data.two_port(reference, warnings)?;
                return Ok(Network::TwoPort(settle(rows, SMatrix::distance, warnings)?));
            }
            data.impedances(1, warnings)?
        } else {
            table::read(text, &LoadOptions::default(), warnings)?.0
        };
        if let Some(row) = rows.iter().find(|row| !row.value.reflection(reference).is_finite()) {
            return Err(no_finite_value("reflection").at(row.offset));
        }
        let load = into_load(rows, warnings)?;
        Ok(Network::OnePort(
            load.points().iter().map(|(at, load)| (*at, load.reflection(reference))).collect(),
        ))
    })?;
    Ok(NetworkFile { network, warnings })
}

fn read_text<T>(
    bytes: &[u8],
    read: impl FnOnce(&str, &mut Warnings) -> Result<T>,
) -> std::result::Result<(T, Vec<Warning>), ReadError> {
    let text = decode_file(bytes).map_err(|fault| fault.locate(""))?;
    let mut warnings = Warnings::default();
    match read(&text, &mut warnings).and_then(|value| check_last_number(&text, &mut warnings).map(|()| value))
    {
        Ok(value) => Ok((value, warnings.locate(&text))),
        Err(fault) => Err(fault.locate(&text)),
    }
}

fn is_touchstone(text: &str, name: &str) -> bool {
    touchstone::announces_itself(text) || (touchstone::is_named(name) && !table::starts_with_header(text))
}

pub(crate) fn no_finite_value(quantity: &str) -> Fault {
    Fault::new(
        format!("this point has no finite {quantity}"),
        "check its values and their format, or remove it",
    )
}

/// How far apart two impedances are on the chart.
pub(crate) fn chart_distance(a: &Impedance, b: &Impedance) -> f64 {
    if a == b { 0.0 } else { (a.reflection(USUAL_REFERENCE) - b.reflection(USUAL_REFERENCE)).norm() }
}

fn into_load(rows: Vec<Row<Impedance>>, warnings: &mut Warnings) -> Result<SampledLoad> {
    if let Some(row) = rows.iter().find(|row| !row.value.to_ohm().is_finite()) {
        return Err(no_finite_value("impedance").at(row.offset));
    }
    let points = settle(rows, chart_distance, warnings)?;
    let load =
        SampledLoad::new(points).map_err(|error| Fault::new(error.to_string(), "export the data again"))?;
    warn_if_implausible(&load, warnings);
    Ok(load)
}

/// A wrong unit or number format leaves a file well-formed, so only its values can give it away.
fn warn_if_implausible(load: &SampledLoad, warnings: &mut Warnings) {
    // Calibration error takes a passive load only a little past total reflection.
    let is_active = |impedance: Impedance| impedance.reflection(USUAL_REFERENCE).norm_sqr() > 1.2;
    if 2 * load.points().iter().filter(|point| is_active(point.1)).count() > load.points().len() {
        warnings
            .add(None, "most points reflect more power than they receive; check the file's number format");
    }
    let highest = *load.range().end();
    if highest > Frequency::ghz(1e4) || (highest.is_positive() && highest < Frequency::hz(100.0)) {
        warnings.add(None, format!("the data ends at {highest:.4}; check the file's frequency unit"));
    }
}
