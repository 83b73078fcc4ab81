//! The reactances of a change in width.
//!
//! Current crowding into the narrower strip adds inductance, and the field at the wider strip's shoulders
//! adds capacitance. Each strip enters through its plate width: that of the parallel-plate line with its
//! inductance, in substrate heights. The constants are fitted to openEMS by `benches/steps/fit.py`, and
//! `docs/steps.md` gives the range and the error.

use std::ops::Add;

use stripmatch_rf::{Abcd, Complex64, FREE_SPACE_IMPEDANCE, Frequency, Impedance, Length, SPEED_OF_LIGHT};

use crate::{StaticLine, Substrate};

const CROWDING: f64 = 0.337;
const CROWDING_REACH: f64 = 6.188;
const CROWDING_RELIEF: f64 = 0.358;
const FRINGE: f64 = 0.555;
const FRINGE_IN_AIR: f64 = 1.28;
const FRINGE_REACH: f64 = 3.044;
const LEAN: f64 = 1.393;
const CROWDING_DECAY: f64 = 0.124;
const FRINGE_DECAY: f64 = 0.92;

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

    /// What to add to the junction at each end of a strip so short that its two steps share their fields.
    ///
    /// At zero length the two junctions then sum to the single step from `before` to `after`. The
    /// correction fades with length: the inductance slowly on a strip wider than its neighbours, where the
    /// current has no room to spread, and the capacitance slowly on a narrower one, between facing shoulders.
    pub fn overlap(
        &self,
        before: &StaticLine,
        strip: &StaticLine,
        after: &StaticLine,
        length: Length,
    ) -> Junction {
        let apart = self.junction(before, strip) + self.junction(strip, after);
        let merged = self.junction(before, after);
        let [before, width, after] = [before, strip, after].map(|line| Plate::of(line).width);
        let bulge = width * width / (width * width + before * after);
        let remaining = |reach: f64| (-(length / self.height) / reach.max(f64::MIN_POSITIVE)).exp();
        let inductance = (merged.left_henry + merged.right_henry) - (apart.left_henry + apart.right_henry);
        let arm = inductance / 4.0 * remaining(CROWDING_DECAY * width * bulge);
        let shunt_farad =
            (merged.shunt_farad - apart.shunt_farad) / 2.0 * remaining(FRINGE_DECAY * (1.0 - bulge));
        Junction { left_henry: arm, shunt_farad, right_henry: arm }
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

impl Add for Junction {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            left_henry: self.left_henry + other.left_henry,
            shunt_farad: self.shunt_farad + other.shunt_farad,
            right_henry: self.right_henry + other.right_henry,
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
