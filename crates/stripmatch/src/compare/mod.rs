//! Responses side by side, modelled and measured, and what explains a measured board.

mod advice;
mod comparison;
mod figures;
mod fit;
mod measurement;
mod nulls;

pub(crate) use comparison::{Comparison, Origin};
pub(crate) use figures::{ResponseFigures, TargetFigures};
pub(crate) use fit::{Fit, Verdict};
pub(crate) use measurement::Measurement;
