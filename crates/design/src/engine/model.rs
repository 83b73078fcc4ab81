//! What an optimiser needs to know about a network.

use stripmatch_rf::Complex64;

use crate::grid::Sample;

/// The box that the variables live in.
#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
}

impl Bounds {
    /// The same range of impedance variable and of length variable for every section.
    pub fn for_sections(sections: usize, impedance: (f64, f64), length: (f64, f64)) -> Self {
        Self {
            lower: [impedance.0, length.0].repeat(sections),
            upper: [impedance.1, length.1].repeat(sections),
        }
    }

    pub fn clamp(&self, x: &mut [f64]) {
        for ((x, lower), upper) in x.iter_mut().zip(&self.lower).zip(&self.upper) {
            *x = x.max(*lower).min(*upper);
        }
    }
}

/// How much of a response to work out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Detail {
    /// Every tolerance corner as well as the nominal network.
    pub corners: bool,
    pub gradients: bool,
}

impl Detail {
    pub const VALUES: Self = Self { corners: false, gradients: false };
    pub const GRADIENTS: Self = Self { corners: false, gradients: true };
}

/// A network's response, one row per sample: the nominal rows first, then each corner's.
#[derive(Clone, Debug, Default)]
pub(crate) struct Responses {
    pub reflection: Vec<Complex64>,
    /// Minus the natural log of the efficiency.
    pub loss: Vec<f64>,
    /// For each row, the derivative by every variable.
    pub reflection_gradient: Vec<Complex64>,
    pub loss_gradient: Vec<f64>,
}

impl Responses {
    /// Allocates only when the buffers have to grow.
    pub fn resize(&mut self, rows: usize, variables: usize) {
        self.reflection.resize(rows, Complex64::ZERO);
        self.loss.resize(rows, 0.0);
        self.reflection_gradient.resize(rows * variables, Complex64::ZERO);
        self.loss_gradient.resize(rows * variables, 0.0);
    }

    /// The largest |S11| of the nominal network over its limit: at most 1 when the goal is met.
    pub fn worst_ratio(&self, samples: &[Sample]) -> f64 {
        let ratios =
            self.reflection.iter().zip(samples).map(|(s11, sample)| s11.norm_sqr() / sample.limit.powi(2));
        ratios.fold(0.0, f64::max).sqrt()
    }

    /// The paper's cost, the sum of |S11|, when the goal is all single frequencies. With bands, the
    /// worst |S11| after weighting by the goals.
    pub fn cost(&self, samples: &[Sample]) -> f64 {
        if samples.iter().any(|sample| sample.in_band) {
            self.worst_ratio(samples) * Sample::loosest_limit(samples)
        } else {
            self.reflection[..samples.len()].iter().map(|s11| s11.norm_sqr().sqrt()).sum()
        }
    }
}

/// A cascade of sections with a load. Its variables alternate an impedance and a length for each
/// section, source side first, scaled so that a unit step in any of them has a similar effect.
pub(crate) trait Model: Sync {
    fn bounds(&self) -> &Bounds;

    fn samples(&self) -> &[Sample];

    fn respond(&self, x: &[f64], detail: Detail, out: &mut Responses);

    /// The total length, of order one, with its derivative by every variable.
    fn length(&self, x: &[f64], gradient: &mut [f64]) -> f64;

    /// The most that [`Model::length`] may be.
    fn length_limit(&self) -> Option<f64> {
        None
    }

    /// Moves a point to where it obeys every limit.
    fn confine(&self, x: &mut [f64]) {
        self.bounds().clamp(x);
    }

    fn variables(&self) -> usize {
        self.bounds().lower.len()
    }
}
