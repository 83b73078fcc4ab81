//! Networks of lossless lines, as in the paper.

mod bands;
mod closed_form;
mod exact;
mod model;
mod search;

use std::f64::consts::TAU;

use stripmatch_rf::{Abcd, Complex64, Frequency, Resistance, SMatrix};

pub use closed_form::why_no_single_line;
pub use exact::first_exact_design;
pub(crate) use model::IdealModel;
pub use search::{IdealOutcome, design_ideal};

use crate::profile::Profile;
use crate::{Figures, Problem};

/// One lossless line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct IdealSection {
    /// Its characteristic impedance.
    pub impedance: Resistance,
    /// Its length in wavelengths at the design's reference frequency.
    pub wavelengths: f64,
}

impl IdealSection {
    /// A line of this impedance and electrical length.
    pub fn new(impedance: Resistance, wavelengths: f64) -> Self {
        Self { impedance, wavelengths }
    }
}

/// A cascade of lossless lines.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct IdealDesign {
    /// The frequency at which lengths are given.
    pub reference: Frequency,
    /// The lines, source side first.
    pub sections: Vec<IdealSection>,
    /// The lengths in wavelengths of the lines of the source's impedance at the source and load ends.
    pub feed_wavelengths: [f64; 2],
}

impl IdealDesign {
    /// Lines with no feeds.
    pub fn new(reference: Frequency, sections: Vec<IdealSection>) -> Self {
        Self { reference, sections, feed_wavelengths: [0.0; 2] }
    }

    /// The length of the sections in wavelengths at the reference frequency.
    pub fn wavelengths(&self) -> f64 {
        self.sections.iter().map(|section| section.wavelengths).sum()
    }

    /// The S-parameters, feeds included, against the source's impedance (the paper's equations 1 and 4).
    pub fn s_matrix(&self, source: Resistance, frequency: Frequency) -> SMatrix {
        let [first, last] = self.feed_wavelengths.map(|wavelengths| IdealSection::new(source, wavelengths));
        let lines = [first].into_iter().chain(self.sections.iter().copied()).chain([last]);
        let angle =
            |line: IdealSection| Complex64::new(0.0, TAU * line.wavelengths * (frequency / self.reference));
        lines
            .fold(Abcd::THROUGH, |chain, line| chain * Abcd::line(line.impedance.into(), angle(line)))
            .to_s(source)
    }

    /// How well it meets a problem's goal.
    pub fn assess(&self, problem: &Problem) -> Figures {
        problem.assess(|frequency| self.s_matrix(problem.source(), frequency))
    }

    pub(crate) fn profile(&self, source: Resistance) -> Profile {
        Profile(self.sections.iter().map(|line| ((line.impedance / source).ln(), line.wavelengths)).collect())
    }
}

/// The bounds of an ideal design.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct IdealLimits {
    /// The number of sections, from 1 to [`crate::MAX_SECTIONS`].
    pub sections: usize,
    /// The lowest line impedance.
    pub min_impedance: Resistance,
    /// The highest line impedance.
    pub max_impedance: Resistance,
    /// The longest section, in wavelengths at the lowest design frequency.
    pub max_wavelengths: f64,
    /// With bands: make the network as short as the goal allows, not as well matched as it can be.
    pub shortest: bool,
}

impl IdealLimits {
    /// This many sections of 10 to 400 ohm, each up to half a wavelength long.
    pub fn new(sections: usize) -> Self {
        Self {
            sections,
            min_impedance: Resistance::ohm(10.0),
            max_impedance: Resistance::ohm(400.0),
            max_wavelengths: 0.5,
            shortest: false,
        }
    }
}
