//! The reactances of a change in width.
//!
//! Current crowding into the narrower strip adds inductance, and the field at the wider strip's shoulders
//! adds capacitance. Each strip enters through its plate width: that of the parallel-plate line with its
//! inductance, in substrate heights. The constants are fitted to openEMS by `benches/steps/fit.py`, and
//! `docs/steps.md` gives the range and the error.

use stripmatch_rf::{Abcd, Complex64, FREE_SPACE_IMPEDANCE, Frequency, Impedance, Length, SPEED_OF_LIGHT};

use crate::{StaticLine, Substrate};

const CROWDING: f64 = 0.303;
const CROWDING_REACH: f64 = 5.38;
const CROWDING_RELIEF: f64 = 0.301;
const FRINGE: f64 = 0.546;
const FRINGE_IN_AIR: f64 = 1.355;
const FRINGE_REACH: f64 = 2.945;
const LEAN: f64 = 1.358;

// The edges of the fitted data, with a little room for the laminates just beyond them.
const MOST_RATIO: f64 = 75.0;
const MOST_WIDTH_IN_HEIGHTS: f64 = 25.0;
const MOST_PERMITTIVITY: f64 = 13.0;
/// In wavelengths in the substrate.
const MOST_HEIGHT: f64 = 0.07;

/// The width-step model for one substrate.
#[derive(Clone, Copy, Debug)]
pub struct StepModel {
    height: Length,
    permittivity: f64,
    /// The permeability of vacuum times the height, in henries.
    unit_inductance: f64,
    /// The capacitance, in farads, of the longest fringe on a line whose capacitance per length is the
    /// permittivity of vacuum.
    unit_capacitance: f64,
    /// How far the inductance leans towards the narrower strip.
    lean: f64,
}

/// A strip's capacitance per length over the permittivity of vacuum.
struct Plate {
    /// In air, where it equals the plate width.
    width: f64,
    loaded: f64,
}

impl Plate {
    #[inline]
    fn of(line: &StaticLine) -> Self {
        let width = FREE_SPACE_IMPEDANCE / (line.impedance.to_ohm() * line.eps_eff.sqrt());
        Self { width, loaded: width * line.eps_eff }
    }
}

impl StepModel {
    /// The model for this substrate.
    pub fn new(substrate: &Substrate) -> Self {
        let Substrate { height, permittivity, .. } = *substrate;
        let delay = height.to_m() / SPEED_OF_LIGHT;
        Self {
            height,
            permittivity,
            unit_inductance: delay * FREE_SPACE_IMPEDANCE,
            unit_capacitance: delay / FREE_SPACE_IMPEDANCE * FRINGE * (1.0 + FRINGE_IN_AIR / permittivity),
            lean: LEAN / permittivity,
        }
    }

    /// The step between two strips, `left` nearer the source.
    ///
    /// Every element is a product of two factors that change sign with the step. So it mirrors exactly,
    /// and vanishes with its slope at equal widths.
    #[inline]
    pub fn junction(&self, left: &StaticLine, right: &StaticLine) -> Junction {
        let (left, right) = (Plate::of(left), Plate::of(right));
        let change = left.width - right.width;
        let contrast = change / (left.width + right.width);
        let crowding = CROWDING * contrast.abs() * (1.0 + change.abs() / CROWDING_REACH).ln();
        let inductance = self.unit_inductance * crowding * (1.0 - CROWDING_RELIEF * contrast * contrast);
        let fringe = (left.loaded - right.loaded) * change / (change.abs() + FRINGE_REACH);
        Junction {
            left_henry: inductance * (0.5 - self.lean * contrast),
            shunt_farad: self.unit_capacitance * fringe,
            right_henry: inductance * (0.5 + self.lean * contrast),
        }
    }

    /// Why the model cannot be trusted for this step up to this frequency, if it cannot.
    pub fn out_of_range(&self, left: &StaticLine, right: &StaticLine, highest: Frequency) -> Option<String> {
        let (wide, narrow) = (left.width.max(right.width), left.width.min(right.width));
        let wavelengths = self.height / highest.wavelength() * self.permittivity.sqrt();
        let limits = [
            ("a width ratio", wide / narrow, MOST_RATIO, 0),
            ("a W/h", wide / self.height, MOST_WIDTH_IN_HEIGHTS, 1),
            ("a permittivity", self.permittivity, MOST_PERMITTIVITY, 1),
            ("a substrate height in wavelengths", wavelengths, MOST_HEIGHT, 3),
        ];
        let (what, value, most, digits) =
            limits.into_iter().find(|limit| wide > narrow && limit.1 > limit.2)?;
        Some(format!("{what} of {value:.digits$} is beyond the step model's range of {most}"))
    }
}

/// One step, ready to be evaluated at many frequencies.
#[derive(Clone, Copy, Debug, Default)]
pub struct Junction {
    left_henry: f64,
    shunt_farad: f64,
    right_henry: f64,
}

impl Junction {
    /// Its equivalent circuit at a frequency.
    #[inline]
    pub fn at(&self, frequency: Frequency) -> Tee {
        let angular = frequency.angular();
        Tee {
            left_ohm: angular * self.left_henry,
            shunt_siemens: angular * self.shunt_farad,
            right_ohm: angular * self.right_henry,
        }
    }
}

/// A lossless T: a series reactance, a susceptance to ground, and another series reactance.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tee {
    /// The series reactance on the source side.
    pub left_ohm: f64,
    /// The susceptance to ground.
    pub shunt_siemens: f64,
    /// The series reactance on the load side.
    pub right_ohm: f64,
}

impl Tee {
    /// Its chain matrix.
    pub fn abcd(&self) -> Abcd {
        Abcd::series(Impedance::ohm(0.0, self.left_ohm))
            * Abcd::shunt(Complex64::new(0.0, self.shunt_siemens))
            * Abcd::series(Impedance::ohm(0.0, self.right_ohm))
    }
}
