//! The line model tabulated against width, so that the search's inner loop evaluates no formula.
//!
//! Catmull-Rom splines in the log of the drawn width are smooth, give derivatives, and follow the
//! formulas to about 1e-6. Reported figures never come from here.

use std::sync::Arc;

use stripmatch_microstrip::{StepModel, Strip};
use stripmatch_rf::{Abcd, Complex64, Frequency, Length};

use super::limits::Space;
use super::{Board, Deviation};
use crate::Problem;

const INTERVALS: usize = 64;

/// The width variable is this times ln(width), which makes it move about as ln(impedance) does.
const WIDTH_SCALE: f64 = 0.45;

/// Where a width falls among the nodes.
#[derive(Clone, Copy, Default)]
pub(super) struct Knot {
    first: usize,
    weights: [f64; 4],
    slopes: [f64; 4],
}

impl Knot {
    /// The values, and their derivatives by the width variable.
    #[inline]
    pub fn read<const N: usize>(&self, nodes: &[[f64; N]]) -> ([f64; N], [f64; N]) {
        let nodes = &nodes[self.first..self.first + 4];
        let blend = |by: &[f64; 4]| {
            std::array::from_fn(|i| {
                by[0] * nodes[0][i] + by[1] * nodes[1][i] + by[2] * nodes[2][i] + by[3] * nodes[3][i]
            })
        };
        (blend(&self.weights), blend(&self.slopes))
    }
}

/// What one tolerance corner has at every frequency.
pub(super) struct Variant {
    pub steps: Option<StepModel>,
    /// What the step model needs at each node, and of the feeds.
    pub plates: Vec<[f64; 2]>,
    pub feed_plate: [f64; 2],
    strips: Vec<Strip>,
    feed: Strip,
}

/// One tolerance corner at one frequency. Impedances are over the source's.
pub(super) struct Cell {
    /// Real and imaginary impedance, then attenuation and phase per metre, at each node.
    pub lines: Vec<[f64; 4]>,
    pub source_feed: Abcd,
    pub load_feed: Abcd,
}

/// A cell for each variant.
pub(super) type Column = Arc<[Cell]>;

pub(super) struct Tables<'a> {
    pub problem: &'a Problem,
    pub board: &'a Board,
    pub space: Space,
    pub variants: Vec<Variant>,
    /// The longest section allowed at each node, in metres.
    pub longest: Vec<[f64; 1]>,
    /// The range of the width variable.
    pub range: (f64, f64),
    step: f64,
}

impl<'a> Tables<'a> {
    pub fn new(problem: &'a Problem, board: &'a Board, space: Space) -> Self {
        let range = (width_variable(space.narrowest), width_variable(space.widest));
        let step = (range.1 - range.0).max(0.01) / INTERVALS as f64;
        // The splines need one node beyond each end.
        let widths = || (0..INTERVALS + 3).map(|node| width_at(range.0 + step * (node as f64 - 1.0)));
        let variant = |deviation: Deviation| {
            let model = deviation.model(&board.model);
            let strips: Vec<_> =
                widths().map(|width| model.strip(board.built_width(width, deviation))).collect();
            let feed = model.strip(board.built_width(board.feed_width, deviation));
            Variant {
                steps: model.steps.then(|| StepModel::new(&model.substrate)),
                plates: strips.iter().map(|strip| strip.static_line().plate()).collect(),
                feed_plate: feed.static_line().plate(),
                strips,
                feed,
            }
        };
        let variants: Vec<_> = board.tolerance.corners().map(variant).collect();
        let longest = variants[0]
            .strips
            .iter()
            .map(|strip| [space.longest(strip.at(problem.lowest()).wavelength()).to_m()]);
        Self { problem, board, longest: longest.collect(), space, variants, range, step }
    }

    pub fn column(&self, frequency: Frequency) -> Column {
        let source = self.problem.source().to_ohm();
        let cell = |variant: &Variant| {
            let node = |strip: &Strip| {
                let line = strip.at(frequency);
                let (impedance, propagation) =
                    (line.lossy_impedance().to_ohm() / source, line.propagation_per_m());
                [impedance.re, impedance.im, propagation.re, propagation.im]
            };
            let feed = |length: Length| {
                let chain = variant.feed.at(frequency).abcd(length);
                Abcd { b: chain.b / source, c: chain.c * Complex64::from(source), ..chain }
            };
            Cell {
                lines: variant.strips.iter().map(node).collect(),
                source_feed: feed(self.board.source_feed),
                load_feed: feed(self.board.load_feed),
            }
        };
        self.variants.iter().map(cell).collect()
    }

    #[inline]
    pub fn knot(&self, width_variable: f64) -> Knot {
        let position = (width_variable - self.range.0) / self.step;
        let first = (position as usize).min(INTERVALS - 1);
        let t = position - first as f64;
        let weights = [
            ((2.0 - t) * t - 1.0) * t,
            (3.0 * t - 5.0) * t * t + 2.0,
            ((4.0 - 3.0 * t) * t + 1.0) * t,
            (t - 1.0) * t * t,
        ];
        let slopes =
            [(4.0 - 3.0 * t) * t - 1.0, (9.0 * t - 10.0) * t, (8.0 - 9.0 * t) * t + 1.0, (3.0 * t - 2.0) * t];
        let per_step = 0.5 / self.step;
        Knot {
            first,
            weights: weights.map(|weight| 0.5 * weight),
            slopes: slopes.map(|slope| per_step * slope),
        }
    }
}

pub(super) fn width_variable(width: Length) -> f64 {
    WIDTH_SCALE * width.to_mm().ln()
}

pub(super) fn width_at(variable: f64) -> Length {
    Length::mm((variable / WIDTH_SCALE).exp())
}
