//! The optimisers. They see a network only through [`Model`], so ideal lines and boards share them.

mod aims;
mod cholesky;
mod explore;
mod least_squares;
mod minimax;
mod model;
mod quadratic;
mod swarm;

pub(crate) use aims::{Aim, Optimiser};
pub(crate) use explore::{Candidate, Explorer, random_stream};
pub(crate) use least_squares::LeastSquares;
pub(crate) use model::{Bounds, Detail, Model, Responses};

/// The random generator behind every search. Its output for a seed is the same on every platform.
pub(crate) type Random = rand_pcg::Pcg64Mcg;

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

/// `target += factor * source`
fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += factor * source);
}
