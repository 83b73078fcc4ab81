//! Responses side by side, modelled and measured.

mod bandwidth;
mod curve;

pub(crate) use bandwidth::Bandwidth;
pub(crate) use curve::{Curve, Network, Point, even_grid, sweep_grid};
