//! The frequencies at which bands are sampled.
//!
//! Designs are judged on a dense grid. The optimisers work on a small subset, to which the peaks that
//! they missed are added until there are none (an exchange method).

use stripmatch_rf::{Complex64, Frequency};

use crate::{Problem, ProblemError, Target};

/// The dense grid is halved until the load moves less than this between neighbours.
const LOAD_STEP: f64 = 0.02;
const MOST_HALVINGS: u32 = 5;

/// The working grid gains points where the load strays this far from a straight path between them.
const LOAD_DETOUR: f64 = 0.03;
const MOST_DETOUR_POINTS: usize = 8;

/// One frequency of the goal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub frequency: Frequency,
    /// The load over the source impedance.
    pub load: Complex64,
    /// The largest |S11| that meets the goal.
    pub limit: f64,
    /// Which of the problem's targets it belongs to.
    pub target: usize,
    pub in_band: bool,
    pub exact: bool,
}

impl Sample {
    pub fn load_reflection(&self) -> Complex64 {
        (self.load - 1.0) / (self.load + 1.0)
    }

    pub fn loosest_limit(samples: &[Self]) -> f64 {
        samples.iter().map(|sample| sample.limit).fold(0.0, f64::max)
    }

    /// The limit less a margin in |S11|, but never under a tenth of it.
    pub fn limit_within(&self, margin: f64) -> f64 {
        (self.limit - margin).max(0.1 * self.limit)
    }
}

/// The |S11| left when a network matched to one load meets the other.
fn mismatch(one: Complex64, other: Complex64) -> f64 {
    ((one - other).norm_sqr() / (one + other.conj()).norm_sqr()).sqrt()
}

pub(crate) fn dense(problem: &Problem) -> Result<Vec<Sample>, ProblemError> {
    let mut samples: Vec<Sample> = Vec::new();
    for (index, target) in problem.targets().iter().enumerate() {
        let limit = problem.limit(target);
        let sample_at = |frequency| {
            let load = problem.load().impedance(frequency).ok_or(ProblemError::OutsideData(frequency))?;
            // Closer to total reflection than this, the arithmetic cannot tell the load from a lossless one.
            if !(1e-12..=2.0).contains(&(1.0 - load.reflection(problem.source()).norm_sqr())) {
                return Err(ProblemError::NoResistance(frequency, load));
            }
            let load = load.to_ohm() / problem.source().to_ohm();
            Ok(Sample {
                frequency,
                load,
                limit,
                target: index,
                in_band: target.is_band(),
                exact: target.return_loss.is_none(),
            })
        };
        // An edge outside the data is a clearer complaint than some point just past the data's end.
        sample_at(target.to)?;
        let mut previous = sample_at(target.from)?;
        samples.push(previous);
        let frequencies = band_frequencies(problem, target);
        // Data this dense is followed closely already, and halving it would only chase its noise.
        let halvings = if frequencies.len() > 5000 { 0 } else { MOST_HALVINGS };
        for frequency in frequencies {
            let next = sample_at(frequency)?;
            fill_between(previous, next, halvings, &sample_at, &mut samples)?;
            samples.push(next);
            previous = next;
        }
    }
    Ok(samples)
}

/// The frequencies above the lower edge: an even grid and the load's own points. The grid puts fifty
/// points on each ripple of a network six wavelengths long.
fn band_frequencies(problem: &Problem, target: &Target) -> Vec<Frequency> {
    if !target.is_band() {
        return Vec::new();
    }
    let width = target.to - target.from;
    let steps = (60.0 + 600.0 * (width / problem.lowest())).min(4000.0) as u32;
    let even = (1..steps).map(|step| target.from + width * (f64::from(step) / f64::from(steps)));
    let measured = problem.load().points().iter().map(|point| point.0);
    let mut frequencies: Vec<_> =
        even.chain(measured).filter(|f| *f > target.from && *f < target.to).collect();
    frequencies.push(target.to);
    frequencies.sort_by(Frequency::total_cmp);
    frequencies.dedup();
    frequencies
}

fn fill_between(
    low: Sample,
    high: Sample,
    halvings: u32,
    sample_at: &impl Fn(Frequency) -> Result<Sample, ProblemError>,
    samples: &mut Vec<Sample>,
) -> Result<(), ProblemError> {
    if halvings > 0 && mismatch(low.load, high.load) > LOAD_STEP {
        let middle = sample_at((low.frequency + high.frequency) / 2.0)?;
        fill_between(low, middle, halvings - 1, sample_at, samples)?;
        samples.push(middle);
        fill_between(middle, high, halvings - 1, sample_at, samples)?;
    }
    Ok(())
}

/// The indices into the dense grid that a search starts with, for networks up to `wavelengths` long at
/// the lowest frequency.
pub(crate) fn working(problem: &Problem, wavelengths: f64) -> Vec<usize> {
    let mut chosen = Vec::new();
    let mut start = 0;
    for band in problem.dense.chunk_by(|one, next| one.target == next.target) {
        let width = band[band.len() - 1].frequency - band[0].frequency;
        let steps = (2.0 + (3.0 * wavelengths * (width / problem.lowest())).ceil()).min(48.0) as u32;
        let index_at = |step: u32| {
            let frequency = band[0].frequency + width * (f64::from(step) / f64::from(steps));
            band.partition_point(|sample| sample.frequency < frequency).min(band.len() - 1)
        };
        let mut indices: Vec<_> = (0..=steps).map(index_at).collect();
        indices.dedup();
        for _ in 0..MOST_DETOUR_POINTS {
            let Some(index) = widest_detour(band, &indices) else { break };
            indices.insert(indices.partition_point(|&other| other < index), index);
        }
        chosen.extend(indices.into_iter().map(|index| start + index));
        start += band.len();
    }
    chosen
}

fn widest_detour(band: &[Sample], indices: &[usize]) -> Option<usize> {
    let detours = indices.windows(2).flat_map(|pair| {
        let (low, high) = (band[pair[0]], band[pair[1]]);
        (pair[0] + 1..pair[1]).map(move |index| {
            let along = (band[index].frequency - low.frequency) / (high.frequency - low.frequency);
            let straight = low.load_reflection() * (1.0 - along) + high.load_reflection() * along;
            (index, mismatch((1.0 + straight) / (1.0 - straight), band[index].load))
        })
    });
    detours
        .filter(|(_, detour)| *detour > LOAD_DETOUR)
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(index, _)| index)
}

/// The highest few peaks of `values`, given on the dense grid, that stand above both `floor` and every
/// chosen point by more than `slack`.
pub(crate) fn missed_peaks(
    dense: &[Sample],
    values: &[f64],
    chosen: &[usize],
    floor: f64,
    slack: f64,
) -> Vec<usize> {
    let in_band = chosen.iter().filter(|&&index| dense[index].in_band);
    let seen = in_band.map(|&index| values[index]).fold(floor, f64::max);
    let tops = |index: usize, neighbour: usize| {
        dense
            .get(neighbour)
            .is_none_or(|other| other.target != dense[index].target || values[neighbour] <= values[index])
    };
    let mut peaks: Vec<_> = (0..dense.len())
        .filter(|&index| dense[index].in_band && values[index] > seen + slack)
        .filter(|&index| tops(index, index.wrapping_sub(1)) && tops(index, index + 1))
        .collect();
    peaks.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
    peaks.truncate(8);
    peaks
}
