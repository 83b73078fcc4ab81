//! What goes into the step model, and the circuit that comes out.

use stripmatch_rf::{Abcd, Complex64, FREE_SPACE_IMPEDANCE, Frequency, Length};

use crate::StaticLine;

impl StaticLine {
    /// Its capacitance per length over the permittivity of vacuum: in air, then on its substrate. The first
    /// is also its plate width, that of the parallel-plate line with its inductance, in substrate heights.
    pub fn plate(&self) -> [f64; 2] {
        let width = FREE_SPACE_IMPEDANCE / (self.impedance.to_ohm() * self.eps_eff.sqrt());
        [width, width * self.eps_eff]
    }
}

/// A strip as the step model sees it.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct StepStrip {
    /// From [`StaticLine::plate`].
    pub plate: [f64; 2],
    /// The derivative of that by whichever variable sets the strip's width.
    pub plate_slope: [f64; 2],
    /// Along the line.
    pub length: Length,
}

impl StepStrip {
    /// From its parts. The slope matters only when slopes are asked for.
    pub fn new(plate: [f64; 2], plate_slope: [f64; 2], length: Length) -> Self {
        Self { plate, plate_slope, length }
    }
}

/// The step between two neighbours in a row, with its derivatives.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct RowStep {
    /// The step itself.
    pub junction: Junction,
    /// By the width variables of the two strips before it and the two after it.
    pub by_width: [Junction; 4],
    /// By the lengths in metres of the strip before it and the one after it.
    pub by_length: [Junction; 2],
}

/// One step, ready to be evaluated at many frequencies. Its reactances are proportional to frequency.
#[derive(Clone, Copy, Debug, Default)]
pub struct Junction {
    pub(crate) left_henry: f64,
    pub(crate) shunt_farad: f64,
    pub(crate) right_henry: f64,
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
        let Self { left_ohm: left, shunt_siemens: shunt, right_ohm: right } = *self;
        Abcd {
            a: (1.0 - left * shunt).into(),
            b: Complex64::new(0.0, left + right - left * shunt * right),
            c: Complex64::new(0.0, shunt),
            d: (1.0 - right * shunt).into(),
        }
    }
}
