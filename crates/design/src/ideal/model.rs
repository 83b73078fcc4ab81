//! Lossless lines as the optimisers see them. The variables are ln(Z / source) and the angle in radians at
//! the problem's middle frequency.

use std::f64::consts::TAU;

use stripmatch_rf::Complex64;

use super::{IdealDesign, IdealLimits, IdealSection};
use crate::engine::{Bounds, Detail, Model, Responses, sin_cos, times_j};
use crate::grid::{self, Sample};
use crate::profile::Profile;
use crate::{MAX_SECTIONS, Problem};

#[derive(Clone)]
pub(crate) struct IdealModel<'a> {
    problem: &'a Problem,
    limits: IdealLimits,
    bounds: Bounds,
    /// Radians at the middle frequency for each wavelength at the lowest.
    radians_per_wavelength: f64,
    feed_wavelengths: [f64; 2],
    chosen: Vec<usize>,
    /// The chosen samples, with the load as seen through the load feed.
    samples: Vec<Sample>,
    frequency_ratios: Vec<f64>,
}

impl<'a> IdealModel<'a> {
    pub fn new(problem: &'a Problem, limits: &IdealLimits, feed_wavelengths: [f64; 2]) -> Self {
        let sections = limits.sections.clamp(1, MAX_SECTIONS);
        let radians_per_wavelength = TAU * (problem.middle() / problem.lowest());
        let impedances =
            ((limits.min_impedance / problem.source()).ln(), (limits.max_impedance / problem.source()).ln());
        let mut model = Self {
            problem,
            limits: *limits,
            bounds: Bounds::for_sections(
                sections,
                impedances,
                (0.0, limits.max_wavelengths * radians_per_wavelength),
            ),
            radians_per_wavelength,
            feed_wavelengths,
            chosen: Vec::new(),
            samples: Vec::new(),
            frequency_ratios: Vec::new(),
        };
        model.add_samples(grid::working(problem, sections as f64 * limits.max_wavelengths));
        model
    }

    fn add_samples(&mut self, indices: Vec<usize>) {
        for index in indices {
            let mut sample = self.problem.dense[index];
            let tangent = (TAU * self.feed_wavelengths[1] * (sample.frequency / self.problem.lowest())).tan();
            sample.load =
                (sample.load + Complex64::I * tangent) / (1.0 + Complex64::I * tangent * sample.load);
            self.frequency_ratios.push(sample.frequency / self.problem.middle());
            self.samples.push(sample);
            self.chosen.push(index);
        }
    }

    /// Runs `optimise` until the dense grid shows no peak above `floor` times the goal that it missed.
    pub fn with_exchange(mut self, x: &mut [f64], floor: f64, mut optimise: impl FnMut(&Self, &mut [f64])) {
        let problem = self.problem;
        for _ in 0..12 {
            optimise(&self, x);
            let design = self.design(x);
            let responses = problem.respond(|frequency| design.s_matrix(problem.source(), frequency));
            let log_ratio = |(response, sample): (&stripmatch_rf::Terminated, &Sample)| {
                (response.reflection.norm() / sample.limit).ln()
            };
            let values: Vec<_> = responses.iter().zip(&problem.dense).map(log_ratio).collect();
            let missed = grid::missed_peaks(&problem.dense, &values, &self.chosen, floor.ln(), 5e-4);
            if missed.is_empty() {
                break;
            }
            self.add_samples(missed);
        }
    }

    pub fn design(&self, x: &[f64]) -> IdealDesign {
        let limits = &self.limits;
        // The bounds are held in other units, and converting back can land one bit outside them.
        let section = |x: &[f64]| IdealSection {
            impedance: (self.problem.source() * x[0].exp())
                .max(limits.min_impedance)
                .min(limits.max_impedance),
            wavelengths: (x[1] / self.radians_per_wavelength).min(limits.max_wavelengths),
        };
        let sections = x.chunks_exact(2).map(section).collect();
        IdealDesign { reference: self.problem.lowest(), sections, feed_wavelengths: self.feed_wavelengths }
    }

    /// The variables of sections whose lengths refer to the lowest design frequency.
    pub fn variables_of(&self, sections: &[IdealSection]) -> Vec<f64> {
        let pair = |line: &IdealSection| {
            [(line.impedance / self.problem.source()).ln(), line.wavelengths * self.radians_per_wavelength]
        };
        let mut x: Vec<_> = sections.iter().flat_map(pair).collect();
        self.confine(&mut x);
        x
    }

    pub fn profile(x: &[f64]) -> Profile {
        Profile(x.chunks_exact(2).map(|x| (x[0], x[1])).collect())
    }
}

impl Model for IdealModel<'_> {
    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    fn samples(&self) -> &[Sample] {
        &self.samples
    }

    /// Walks voltage and current from the load to the source. A change (dV, dI) anywhere moves S11 by
    /// 2 (I dV - V dI) / (V1 + I1)^2, because reciprocal two-ports preserve that product. So one pass
    /// gives every derivative. Lossless lines have no loss of their own, and none is filled in.
    fn respond(&self, x: &[f64], detail: Detail, out: &mut Responses) {
        let size = x.len();
        out.resize(self.samples.len(), size);
        let mut lines = [(0.0, 0.0); MAX_SECTIONS];
        for (line, x) in lines.iter_mut().zip(x.chunks_exact(2)) {
            let impedance = x[0].exp();
            *line = (impedance, impedance.recip());
        }
        let rows = out.reflection.iter_mut().zip(out.reflection_gradient.chunks_exact_mut(size));
        for ((reflection, gradient), (sample, &ratio)) in
            rows.zip(self.samples.iter().zip(&self.frequency_ratios))
        {
            let (mut voltage, mut current) = (sample.load, Complex64::ONE);
            let mut power = voltage;
            for ((x, slopes), &(impedance, admittance)) in
                x.chunks_exact(2).zip(gradient.chunks_exact_mut(2)).zip(&lines).rev()
            {
                let (sin, cos) = sin_cos(x[1] * ratio);
                (voltage, current) = (
                    voltage * cos + times_j(current) * (impedance * sin),
                    current * cos + times_j(voltage) * (admittance * sin),
                );
                if detail.gradients {
                    let before = std::mem::replace(&mut power, voltage * current);
                    slopes[0] = power - before;
                    slopes[1] =
                        times_j(current * current * impedance - voltage * voltage * admittance) * ratio;
                }
            }
            let incident = (voltage + current).inv();
            *reflection = (voltage - current) * incident;
            if detail.gradients {
                let scale = 2.0 * incident * incident;
                gradient.iter_mut().for_each(|slope| *slope *= scale);
            }
        }
    }

    fn length(&self, x: &[f64], gradient: &mut [f64]) -> f64 {
        gradient.chunks_exact_mut(2).for_each(|slopes| slopes.copy_from_slice(&[0.0, TAU.recip()]));
        x.iter().skip(1).step_by(2).sum::<f64>() / TAU
    }
}
