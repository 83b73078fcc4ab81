//! A load known only at some frequencies.

mod interval;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::RangeInclusive;

use self::interval::Interval;
use crate::{Decibels, Frequency, Impedance, Resistance, Time};

/// Frequencies this close, relatively, count as the same.
const FREQUENCY_TOLERANCE: f64 = 1e-9;

/// An error of this size in the reflection coefficient alone uses up a return loss of 40 dB.
const TRUSTED_ERROR: f64 = 0.01;

/// A measured, simulated or typed table of impedances, and the curve through it.
#[derive(Clone, Debug, PartialEq)]
pub struct SampledLoad {
    points: Vec<(Frequency, Impedance)>,
}

/// Why a list of points is not a load.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SampledLoadError {
    /// There are no points.
    #[error("the load has no points")]
    Empty,
    /// The point at this index has a negative frequency, or a value that is not finite.
    #[error("point {} has a negative frequency or a value that is not finite", .0 + 1)]
    Invalid(usize),
    /// The point at this index is not above the one before it.
    #[error("the frequency of point {} is not above that of the point before it", .0 + 1)]
    NotRising(usize),
}

/// Says that two neighbouring points are too far apart to trust the curve between them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Coarseness {
    /// The point below.
    pub from: Frequency,
    /// The point above.
    pub to: Frequency,
    /// A rough size of the error in the reflection coefficient. It is 1 where whole turns around the
    /// chart may hide between the points.
    pub error: f64,
}

impl fmt::Display for Coarseness {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the load's data is too coarse between {:.6} and {:.6}: ", self.from, self.to)?;
        if self.error >= 1.0 {
            return write!(formatter, "it turns too far around the Smith chart from point to point");
        }
        let level = Decibels::from_amplitude(self.error);
        write!(formatter, "its reflection there may be off by about {:.2} ({level:.2})", self.error)
    }
}

/// Where a frequency lies in the data.
enum Place {
    At(usize),
    After(usize),
}

impl SampledLoad {
    /// Takes finite points at strictly rising frequencies.
    pub fn new(points: Vec<(Frequency, Impedance)>) -> Result<Self, SampledLoadError> {
        let invalid = |(frequency, impedance): &(Frequency, Impedance)| {
            !(0.0..f64::INFINITY).contains(&frequency.to_hz()) || !impedance.to_ohm().is_finite()
        };
        if points.is_empty() {
            Err(SampledLoadError::Empty)
        } else if let Some(index) = points.iter().position(invalid) {
            Err(SampledLoadError::Invalid(index))
        } else if let Some(index) = points.windows(2).position(|pair| pair[1].0 <= pair[0].0) {
            Err(SampledLoadError::NotRising(index + 1))
        } else {
            Ok(Self { points })
        }
    }

    /// The points, lowest frequency first. There is at least one.
    pub fn points(&self) -> &[(Frequency, Impedance)] {
        &self.points
    }

    /// From the first frequency to the last.
    pub fn range(&self) -> RangeInclusive<Frequency> {
        self.points[0].0..=self.points[self.points.len() - 1].0
    }

    /// The impedance at `frequency`, or `None` outside the data. Between two passive points it is passive.
    pub fn impedance(&self, frequency: Frequency) -> Option<Impedance> {
        Some(match self.place(frequency)? {
            Place::At(index) => self.points[index].1,
            Place::After(index) => Interval::new(&self.points, index).impedance(frequency),
        })
    }

    /// A warning if [`Self::impedance`] is not to be trusted at `frequency`. There is none at a data
    /// point or outside the data.
    pub fn coarseness(&self, frequency: Frequency) -> Option<Coarseness> {
        let Place::After(index) = self.place(frequency)? else { return None };
        let error = Interval::new(&self.points, index).error(frequency);
        let (from, to) = (self.points[index].0, self.points[index + 1].0);
        (error > TRUSTED_ERROR).then_some(Coarseness { from, to, error })
    }

    /// The load at the far end of a lossless lead through which it was measured.
    pub fn without_delay(&self, one_way: Time, lead_impedance: Resistance) -> Self {
        let remove = |&(frequency, impedance): &(Frequency, Impedance)| {
            (frequency, impedance.without_delay(one_way, lead_impedance, frequency))
        };
        Self { points: self.points.iter().map(remove).collect() }
    }

    fn place(&self, frequency: Frequency) -> Option<Place> {
        let is_near = |index: usize| {
            let point = self.points[index].0;
            (frequency - point).abs() <= point * FREQUENCY_TOLERANCE
        };
        let above = self.points.partition_point(|point| point.0 <= frequency);
        match above.checked_sub(1) {
            Some(below) if is_near(below) => Some(Place::At(below)),
            _ if above == self.points.len() => None,
            _ if is_near(above) => Some(Place::At(above)),
            below => below.map(Place::After),
        }
    }
}
