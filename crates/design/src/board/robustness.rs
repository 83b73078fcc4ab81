//! What fabrication does to a board: its corners, its yield, and which tolerance costs most.

use rayon::prelude::*;
use stripmatch_microstrip::Section;
use stripmatch_rf::{Decibels, Terminated};

use super::tolerance::{Position, random_position};
use super::{Board, Deviation};
use crate::engine::random_stream;
use crate::{Figures, Problem};

/// The yield looks at the most reflective frequency in each of this many parts of a band.
const WINDOWS: usize = 16;

/// Where even the worst corner reflects less than this share of the pass limit, no board fails.
const SAFE_SHARE: f64 = 0.6;

/// Keeps the yield's random streams apart from the search's.
const YIELD_STREAMS: u64 = 1 << 60;

/// The share of built boards expected to pass.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Yield {
    /// The share of the simulated boards that passed.
    pub estimate: f64,
    /// Its 95 % confidence interval.
    pub interval: [f64; 2],
}

impl Yield {
    /// Wilson's score interval (1927), which stays honest when all the boards pass or all fail.
    fn new(passed: usize, boards: usize) -> Self {
        let (estimate, weight) = (passed as f64 / boards as f64, 1.959_964_f64.powi(2) / boards as f64);
        let centre = (estimate + weight / 2.0) / (1.0 + weight);
        let reach = (weight * (estimate * (1.0 - estimate) + weight / 4.0)).sqrt() / (1.0 + weight);
        Self {
            estimate,
            interval: [(centre - reach).clamp(0.0, estimate), (centre + reach).clamp(estimate, 1.0)],
        }
    }
}

/// One of the tolerances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ToleranceKind {
    /// Of the permittivity.
    Permittivity,
    /// Of the substrate's height.
    Height,
    /// Of the widths.
    Etch,
}

/// What one tolerance does alone, at the worse of its two extremes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ToleranceCost {
    /// Which tolerance.
    pub kind: ToleranceKind,
    /// The worst |S11|.
    pub s11: Decibels,
    /// How far the worst efficiency falls below the nominal board's.
    pub efficiency_loss: Decibels,
}

/// A board's figures under fabrication tolerance.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Robustness {
    /// The worst |S11| over the nominal board and the eight extremes.
    pub corner_s11: Decibels,
    /// The worst efficiency over the same.
    pub corner_efficiency: Decibels,
    /// The Monte Carlo yield.
    pub expected_yield: Yield,
    /// Each tolerance alone, the one that costs most efficiency first.
    pub costs: Vec<ToleranceCost>,
}

/// A board's responses on the dense grid.
pub(super) struct Survey {
    pub nominal: Vec<Terminated>,
    /// The largest |S11| and the lowest efficiency of any corner at each frequency.
    pub reflection: Vec<f64>,
    pub efficiency: Vec<f64>,
}

impl Survey {
    pub fn new(problem: &Problem, board: &Board, sections: &[Section]) -> Self {
        let nominal = board.respond(problem, sections, Deviation::NONE);
        let mut reflection: Vec<_> = nominal.iter().map(|response| response.reflection.norm()).collect();
        let mut efficiency: Vec<_> = nominal.iter().map(|response| response.efficiency).collect();
        for corner in board.tolerance.corners().skip(1) {
            for (index, response) in board.respond(problem, sections, corner).iter().enumerate() {
                reflection[index] = reflection[index].max(response.reflection.norm());
                efficiency[index] = efficiency[index].min(response.efficiency);
            }
        }
        Self { nominal, reflection, efficiency }
    }

    pub fn corner_s11(&self) -> Decibels {
        Decibels::from_amplitude(self.reflection.iter().copied().fold(0.0, f64::max))
    }

    pub fn corner_efficiency(&self) -> Decibels {
        Decibels::from_power(self.efficiency.iter().copied().fold(f64::INFINITY, f64::min))
    }

    pub fn expected_yield(&self, problem: &Problem, board: &Board, sections: &[Section], seed: u64) -> Yield {
        let (limit, boards) = (board.tolerance.pass_limit(), board.tolerance.samples.max(1));
        let watched = self.watched(problem, limit);
        let passes = |&index: &usize| {
            let position = random_position(&mut random_stream(seed, YIELD_STREAMS | index as u64));
            let cascade = board.cascade(sections, board.tolerance.at(position));
            watched.iter().map(|&index| &problem.dense[index]).all(|sample| {
                let network = cascade.abcd(sample.frequency).to_s(problem.source());
                network.terminate(sample.load_reflection()).reflection.norm() <= limit
            })
        };
        Yield::new((0..boards).into_par_iter().filter(passes).count(), boards)
    }

    /// The frequencies at which a board could fail, the likeliest first.
    fn watched(&self, problem: &Problem, limit: f64) -> Vec<usize> {
        let indices: Vec<_> = (0..problem.dense.len()).collect();
        let targets = indices.chunk_by(|&one, &next| problem.dense[one].target == problem.dense[next].target);
        let windows = targets.flat_map(|band| band.chunks(band.len().div_ceil(WINDOWS)));
        let peaks = |window: &[usize]| {
            let corner = window.iter().max_by(|&&a, &&b| self.reflection[a].total_cmp(&self.reflection[b]));
            let nominal = window.iter().max_by(|&&a, &&b| {
                self.nominal[a].reflection.norm().total_cmp(&self.nominal[b].reflection.norm())
            });
            [corner.copied(), nominal.copied()]
        };
        let mut watched: Vec<_> = windows.flat_map(peaks).flatten().collect();
        watched.dedup();
        watched.sort_by(|&a, &b| self.reflection[b].total_cmp(&self.reflection[a]));
        let risky = watched.partition_point(|&index| self.reflection[index] > SAFE_SHARE * limit);
        watched.truncate(risky.max(1));
        watched
    }
}

impl Board {
    /// The corner figures and the yield. One seed gives every design the same simulated boards.
    pub fn robustness(&self, problem: &Problem, sections: &[Section], seed: u64) -> Robustness {
        let survey = Survey::new(problem, self, sections);
        let nominal = problem.summarise(&survey.nominal);
        let figures = |position: Position| -> Figures {
            problem.summarise(&self.respond(problem, sections, self.tolerance.at(position)))
        };
        let cost = |(axis, kind): (usize, ToleranceKind)| {
            let [low, high] = [-1.0, 1.0]
                .map(|sign| figures(std::array::from_fn(|at| if at == axis { sign } else { 0.0 })));
            let lowest = low.worst_efficiency.min(high.worst_efficiency);
            ToleranceCost {
                kind,
                s11: low.worst_s11.max(high.worst_s11),
                efficiency_loss: (nominal.worst_efficiency - lowest).max(Decibels::ZERO),
            }
        };
        let kinds = [ToleranceKind::Permittivity, ToleranceKind::Height, ToleranceKind::Etch];
        let mut costs: Vec<_> = kinds.into_iter().enumerate().map(cost).collect();
        costs.sort_by(|a, b| b.efficiency_loss.total_cmp(&a.efficiency_loss));
        Robustness {
            corner_s11: survey.corner_s11(),
            corner_efficiency: survey.corner_efficiency(),
            expected_yield: survey.expected_yield(problem, self, sections, seed),
            costs,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Yield;

    #[test]
    fn the_interval_is_wilsons() {
        // From SciPy's binomtest(81, 263).proportion_ci(method="wilson").
        let [low, high] = Yield::new(81, 263).interval;
        assert!((low - 0.2553).abs() < 1e-4 && (high - 0.3662).abs() < 1e-4);
        assert!((Yield::new(1000, 1000).interval[0] - 0.99617).abs() < 1e-5);
    }
}
