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

    pub(crate) fn fixed(line: &StaticLine, length: Length) -> Self {
        Self::new(line.plate(), [0.0; 2], length)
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

/// One step, ready to be evaluated at many frequencies.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Junction {
    /// The series inductance on the source side.
    pub left_henry: f64,
    /// The static capacitance to ground.
    pub shunt_farad: f64,
    /// What that gains, in farads, with the square and the fourth power of the angular frequency.
    pub shunt_rise: [f64; 2],
    /// The series inductance on the load side.
    pub right_henry: f64,
}

impl Junction {
    /// Its equivalent circuit at a frequency, given [`crate::StepModel::loss_tangent`].
    #[inline]
    pub fn at(&self, frequency: Frequency, loss_tangent: f64) -> Tee {
        let (angular, [first, second]) = (frequency.angular(), self.shunt_rise);
        let squared = angular * angular;
        Tee {
            left_ohm: angular * self.left_henry,
            shunt_siemens: angular * (self.shunt_farad + squared * (first + squared * second)),
            right_ohm: angular * self.right_henry,
            loss_tangent,
        }
    }
}

/// A T: a series reactance, a susceptance to ground, and another series reactance.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tee {
    /// The series reactance on the source side.
    pub left_ohm: f64,
    /// The susceptance to ground.
    pub shunt_siemens: f64,
    /// The series reactance on the load side.
    pub right_ohm: f64,
    /// That of the capacitance to ground.
    pub loss_tangent: f64,
}

impl Tee {
    /// The shunt admittance over a susceptance of this sign. Overlapping steps can leave one with a negative
    /// susceptance, which must not give power back.
    #[inline]
    pub fn phasor(susceptance: f64, loss_tangent: f64) -> Complex64 {
        Complex64::new(if susceptance > 0.0 { loss_tangent } else { 0.0 }, 1.0)
    }

    /// Its chain matrix.
    pub fn abcd(&self) -> Abcd {
        let [left, right] = [self.left_ohm, self.right_ohm].map(|ohm| Complex64::new(0.0, ohm));
        let shunt = Self::phasor(self.shunt_siemens, self.loss_tangent) * self.shunt_siemens;
        Abcd {
            a: 1.0 + left * shunt,
            b: left + right + left * shunt * right,
            c: shunt,
            d: 1.0 + right * shunt,
        }
    }
}
