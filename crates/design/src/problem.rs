//! A source, a load, and the frequencies and bands at which to match them.

use stripmatch_rf::{Decibels, Frequency, Impedance, Load, Resistance};

use crate::grid::{self, Sample};

/// The paper calls a match exact when the sum of |S11| over the frequencies is at most this.
pub(crate) const EXACT_COST: f64 = 1e-4;

/// One frequency or band to match, with its goal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Target {
    /// The lower edge, or the frequency itself.
    pub from: Frequency,
    /// The upper edge, or the frequency itself.
    pub to: Frequency,
    /// The goal. `None` asks for an exact match: |S11| summed over all such targets at most 1e-4.
    pub return_loss: Option<Decibels>,
}

impl Target {
    /// An exact match at one frequency, as in the paper.
    pub fn exact(frequency: Frequency) -> Self {
        Self { from: frequency, to: frequency, return_loss: None }
    }

    /// A return loss everywhere in a band. Equal edges make it a single frequency.
    pub fn band(from: Frequency, to: Frequency, return_loss: Decibels) -> Self {
        Self { from, to, return_loss: Some(return_loss) }
    }

    /// Whether this is a band and not a single frequency.
    pub fn is_band(&self) -> bool {
        self.to > self.from
    }
}

/// Why a problem makes no sense.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// There is no target, or one whose edges are not positive and in order, or no source resistance.
    #[error("a problem needs a positive source impedance and at least one positive frequency or band")]
    Malformed,
    /// A sampled load has no data there, and is never extrapolated.
    #[error("the load has no data at {0:.6}")]
    OutsideData(Frequency),
    /// The load cannot take power there.
    #[error("the load is {1:.4} at {0:.6}: it reflects everything, or more, so it cannot take power")]
    NoResistance(Frequency, Impedance),
}

/// What is to be matched, and how well.
#[derive(Clone, Debug)]
pub struct Problem {
    source: Resistance,
    load: Load,
    targets: Vec<Target>,
    /// Every frequency at which designs are judged, target by target.
    pub(crate) dense: Vec<Sample>,
}

impl Problem {
    /// Checks that the load can take power at every frequency of the goal.
    pub fn new(source: Resistance, load: Load, targets: Vec<Target>) -> Result<Self, ProblemError> {
        let sound = |target: &Target| {
            target.from.is_positive() && target.to.is_positive() && target.to >= target.from
        };
        if !source.is_positive() || targets.is_empty() || !targets.iter().all(sound) {
            return Err(ProblemError::Malformed);
        }
        let mut problem = Self { source, load, targets, dense: Vec::new() };
        problem.dense = grid::dense(&problem)?;
        Ok(problem)
    }

    /// The impedance of the source.
    pub fn source(&self) -> Resistance {
        self.source
    }

    /// The load.
    pub fn load(&self) -> &Load {
        &self.load
    }

    /// The frequencies and bands, in the order given.
    pub fn targets(&self) -> &[Target] {
        &self.targets
    }

    /// Both ends of each target in turn. A single frequency is both.
    pub fn edges(&self) -> impl Iterator<Item = Frequency> {
        self.targets.iter().flat_map(|target| [target.from, target.to])
    }

    /// The lowest design frequency. Electrical lengths refer to it.
    pub fn lowest(&self) -> Frequency {
        self.targets.iter().map(|target| target.from).fold(self.targets[0].from, Frequency::min)
    }

    /// The highest design frequency.
    pub fn highest(&self) -> Frequency {
        self.targets.iter().map(|target| target.to).fold(Frequency::ZERO, Frequency::max)
    }

    /// Every frequency at which designs are judged: each single frequency, and across each band a dense
    /// grid that includes all the load's own points.
    pub fn frequencies(&self) -> impl Iterator<Item = Frequency> {
        self.dense.iter().map(|sample| sample.frequency)
    }

    /// The number of sections that usually allows a match: one per frequency and two per band.
    pub fn natural_sections(&self) -> usize {
        self.targets.iter().map(|target| if target.is_band() { 2 } else { 1 }).sum()
    }

    /// Whether any target is a band.
    pub fn has_bands(&self) -> bool {
        self.targets.iter().any(Target::is_band)
    }

    /// The frequency at which the searches measure electrical length, so that it is typical of them all.
    pub(crate) fn middle(&self) -> Frequency {
        self.lowest() * (self.highest() / self.lowest()).sqrt()
    }

    /// The largest |S11| that a target allows. Exact targets share the paper's sum equally.
    pub(crate) fn limit(&self, target: &Target) -> f64 {
        let exact = || self.targets.iter().filter(|target| target.return_loss.is_none()).count();
        target
            .return_loss
            .map_or_else(|| EXACT_COST / exact() as f64, |return_loss| (-return_loss).to_amplitude())
    }
}
