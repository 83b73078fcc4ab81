//! Responses side by side, modelled and measured, and what explains a measured board.

mod advice;
mod bandwidth;
mod comparison;
mod curve;
mod figures;
mod fit;
mod measurement;
mod nulls;

pub(crate) use bandwidth::Bandwidth;
pub(crate) use comparison::{Comparison, Origin};
pub(crate) use curve::{Curve, Network, Point, even_grid, sweep_grid};
pub(crate) use figures::{ResponseFigures, TargetFigures};
pub(crate) use fit::{Fit, Verdict};
pub(crate) use measurement::Measurement;
