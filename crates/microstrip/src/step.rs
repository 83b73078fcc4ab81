//! The reactances of a change in width.

use stripmatch_rf::{Abcd, Complex64, Frequency, Impedance};

use crate::{StaticLine, Substrate};

/// The width-step model for one substrate.
#[derive(Clone, Copy, Debug)]
pub struct StepModel {
    height_m: f64,
}

impl StepModel {
    /// The model for this substrate.
    pub fn new(substrate: &Substrate) -> Self {
        Self { height_m: substrate.height.to_m() }
    }

    /// The step between two strips, `left` nearer the source.
    #[inline]
    pub fn junction(&self, left: &StaticLine, right: &StaticLine) -> Junction {
        let ratio = left.width / right.width;
        let inductance = 1e-7 * self.height_m * ratio.ln() * (ratio - 1.0) / (ratio + 1.0);
        let capacitance = 2e-11 * (left.width - right.width).to_m() * (ratio - 1.0) / (ratio + 1.0);
        Junction { inductance, capacitance }
    }

    /// Why the model cannot be trusted for this step up to this frequency, if it cannot.
    pub fn out_of_range(&self, left: &StaticLine, right: &StaticLine, _highest: Frequency) -> Option<String> {
        let ratio = (left.width / right.width).max(right.width / left.width);
        (ratio > 50.0).then(|| format!("a width ratio of {ratio:.0} is beyond the step model's range of 50"))
    }
}

/// One step, ready to be evaluated at many frequencies.
#[derive(Clone, Copy, Debug, Default)]
pub struct Junction {
    inductance: f64,
    capacitance: f64,
}

impl Junction {
    /// Its equivalent circuit at a frequency.
    #[inline]
    pub fn at(&self, frequency: Frequency) -> Tee {
        let reactance = frequency.angular() * self.inductance;
        Tee {
            left_ohm: reactance,
            shunt_siemens: frequency.angular() * self.capacitance,
            right_ohm: reactance,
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
