//! The checked results of a model.

use std::path::Path;

use stripmatch_rf::{Frequency, SMatrix};

use crate::deembed::Deembedding;
use crate::recording::Recording;
use crate::{Drive, Model, ResultError, Setup};

/// How far gain may exceed 1, and S21 differ from S12, on a board that hardly radiates.
const TOLERANCE: f64 = 0.03;
/// The same on any board, and away from the design frequencies.
const LOOSE_TOLERANCE: f64 = 0.1;
/// Stray fields at the probes account for a few percent.
const PORT_LINE_TOLERANCE: f64 = 0.15;
/// The length of the model, in wavelengths, at which its copper is tested for a break.
const LONG_WAVE_CYCLES: f64 = 0.05;
const LEAST_TRANSMISSION: f64 = 0.1;
/// Lets a sweep's last point through when rounding puts it just past the end of the range.
const RANGE_SLACK: f64 = 1e-9;

/// Both runs of a model, found passive and reciprocal at its design frequencies.
#[derive(Clone, Debug)]
pub struct Results {
    deembedding: Deembedding,
    setup: Setup,
    /// How far gain may exceed 1, and S21 differ from S12, among the design frequencies.
    tolerance: f64,
}

impl Results {
    pub(crate) fn read(model: &Model, folder: &Path) -> Result<Self, ResultError> {
        let [first, second] =
            Drive::BOTH.map(|drive| Recording::read(model, drive, &folder.join(drive.folder())));
        let tolerance = (2.0 * model.radiation_error()).clamp(TOLERANCE, LOOSE_TOLERANCE);
        let results = Self {
            deembedding: Deembedding::new(model, [first?, second?]),
            setup: model.setup.clone(),
            tolerance,
        };
        results.check(model)?;
        Ok(results)
    }

    fn check(&self, model: &Model) -> Result<(), ResultError> {
        // Unbroken copper passes any wave much longer than itself, which shows a dropped strip with no log.
        let long_wave = Frequency::hz(LONG_WAVE_CYCLES / model.timing.crossing.to_s()).min(self.setup.to);
        if (0..2).any(|port| self.deembedding.transmission(port, long_wave) < LEAST_TRANSMISSION) {
            return Err(ResultError::Broken);
        }
        for &frequency in &self.setup.design_frequencies {
            let spoilt =
                |port: &usize| self.deembedding.port_line_error(*port, frequency) > PORT_LINE_TOLERANCE;
            if let Some(port) = (0..2).find(spoilt) {
                return Err(ResultError::PortLine { port: port + 1, frequency });
            }
            self.s_matrix(frequency)?;
        }
        Ok(())
    }

    /// The two-port between the ends of the drawn copper, in the setup's reference impedance, at any
    /// frequencies in its range. An active or non-reciprocal result is an error.
    pub fn s_matrices(&self, frequencies: &[Frequency]) -> Result<Vec<SMatrix>, ResultError> {
        frequencies.iter().map(|&frequency| self.s_matrix(frequency)).collect()
    }

    /// The same at one frequency.
    pub fn s_matrix(&self, frequency: Frequency) -> Result<SMatrix, ResultError> {
        let within = |(low, high): (Frequency, Frequency)| {
            (low * (1.0 - RANGE_SLACK)..=high * (1.0 + RANGE_SLACK)).contains(&frequency)
        };
        if !within((self.setup.from, self.setup.to)) {
            return Err(ResultError::OutOfRange { frequency });
        }
        let s = self.deembedding.s_matrix(frequency, self.setup.reference);
        if !s.entries().iter().all(|entry| entry.is_finite()) {
            return Err(ResultError::NotFinite { frequency });
        }
        let tolerance = if within(self.setup.design_span()) { self.tolerance } else { LOOSE_TOLERANCE };
        let difference = (s.s21 - s.s12).norm().max(self.deembedding.source_asymmetry(frequency));
        if difference > tolerance {
            return Err(ResultError::NotReciprocal { frequency, difference });
        }
        match s.largest_gain() {
            gain if gain > 1.0 + tolerance => Err(ResultError::Active { frequency, gain }),
            _ => Ok(s),
        }
    }
}
