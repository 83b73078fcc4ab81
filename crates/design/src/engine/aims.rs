//! The things that a design can be optimised for, each written as rows for the minimax solver.

use stripmatch_rf::Complex64;

use super::minimax::{Minimax, Role, Rows, Standing, Stop};
use super::{Detail, Model, Responses};
use crate::grid::Sample;

/// What to minimise.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Aim<'a> {
    /// The worst |S11| relative to its goal.
    Match,
    /// The same, stopping as soon as the goal is met.
    Goal,
    /// The worst loss of the nominal network.
    NominalLoss,
    /// The worst loss in any corner.
    CornerLoss,
    /// The worst |S11| in any corner.
    CornerMatch,
    /// The share of these boards, each a blend of the corners, whose |S11| passes `limit` anywhere.
    Rejects { boards: &'a [Vec<f64>], limit: f64 },
    /// The total length.
    Length,
    /// The distance from this point.
    Change(&'a [f64]),
}

/// Local optimisation for an [`Aim`], with reusable buffers.
#[derive(Default)]
pub(crate) struct Optimiser {
    minimax: Minimax,
    responses: Responses,
    gradient: Vec<f64>,
}

impl Optimiser {
    /// Improves `x`. With a `margin`, every sample must also stay that far inside its goal. The two
    /// match aims have no use for one. No `iterations` only scores it.
    pub fn improve(
        &mut self,
        model: &impl Model,
        x: &mut [f64],
        aim: Aim,
        margin: Option<f64>,
        iterations: usize,
    ) -> Standing {
        let Self { minimax, responses, gradient } = self;
        let (samples, size) = (model.samples(), x.len());
        let loosest = Sample::loosest_limit(samples);
        let corners = matches!(aim, Aim::CornerLoss | Aim::CornerMatch | Aim::Rejects { .. });
        let good_enough = if matches!(aim, Aim::Goal) { 0.95 * loosest } else { f64::NEG_INFINITY };
        gradient.resize(size, 0.0);
        minimax.minimise(model, x, Stop { iterations, good_enough }, |x, rows| {
            model.respond(x, Detail { corners, gradients: iterations > 0 }, responses);
            let reflections =
                || responses.reflection.iter().zip(responses.reflection_gradient.chunks_exact(size));
            match aim {
                Aim::Match | Aim::Goal => {
                    let has_inexact = samples.iter().any(|sample| !sample.exact);
                    for ((&value, slopes), sample) in reflections().zip(samples) {
                        if sample.exact && has_inexact {
                            rows.push_complex(Role::Goal(0.2 * sample.limit), 1.0, value, slopes);
                        } else {
                            rows.push_complex(Role::Peak, loosest / sample.limit, value, slopes);
                        }
                    }
                }
                Aim::NominalLoss | Aim::CornerLoss => {
                    for (&loss, slopes) in
                        responses.loss.iter().zip(responses.loss_gradient.chunks_exact(size))
                    {
                        rows.push_real(Role::Cost, loss, slopes);
                    }
                }
                Aim::CornerMatch => {
                    reflections()
                        .for_each(|(&value, slopes)| rows.push_complex(Role::Peak, 1.0, value, slopes));
                }
                Aim::Rejects { boards, limit } => {
                    let share = smooth_rejects(responses, samples.len(), boards, limit, gradient);
                    rows.push_real(Role::Cost, share, gradient);
                }
                Aim::Length => rows.push_real(Role::Cost, model.length(x, gradient), gradient),
                Aim::Change(origin) => {
                    gradient
                        .iter_mut()
                        .zip(x.iter().zip(origin))
                        .for_each(|(slope, (x, origin))| *slope = x - origin);
                    rows.push_real(Role::Cost, 0.5 * super::dot(gradient, gradient), gradient);
                }
            }
            if let Some(margin) = margin {
                for ((&value, slopes), sample) in reflections().zip(samples) {
                    rows.push_complex(Role::Goal(sample.limit_within(margin)), 1.0, value, slopes);
                }
            }
            push_length_limit(model, x, gradient, rows);
        })
    }
}

fn push_length_limit(model: &impl Model, x: &[f64], gradient: &mut [f64], rows: &mut Rows) {
    if let Some(limit) = model.length_limit() {
        rows.push_real(Role::Hard, model.length(x, gradient) - limit, gradient);
    }
}

/// The share of rejected boards, with the pass-or-fail step softened so that it has a gradient.
fn smooth_rejects(
    responses: &Responses,
    samples: usize,
    boards: &[Vec<f64>],
    limit: f64,
    gradient: &mut [f64],
) -> f64 {
    let (size, softness) = (gradient.len(), 0.04 * limit);
    let mut share = 0.0;
    gradient.fill(0.0);
    for blend in boards {
        let reflection_at = |sample: usize| -> Complex64 {
            responses.reflection[sample..]
                .iter()
                .step_by(samples)
                .zip(blend)
                .map(|(s11, weight)| s11 * weight)
                .sum()
        };
        let reflections = (0..samples).map(|sample| (sample, reflection_at(sample)));
        let Some((sample, worst)) = reflections.max_by(|a, b| a.1.norm_sqr().total_cmp(&b.1.norm_sqr()))
        else {
            continue;
        };
        let magnitude = worst.norm_sqr().sqrt().max(1e-12);
        let rejected = 1.0 / (1.0 + ((limit - magnitude) / softness).exp());
        share += rejected / boards.len() as f64;
        let pull =
            worst.conj() * (rejected * (1.0 - rejected) / (softness * magnitude * boards.len() as f64));
        let corners = responses.reflection_gradient.chunks_exact(size).skip(sample).step_by(samples);
        for (slopes, weight) in corners.zip(blend) {
            gradient.iter_mut().zip(slopes).for_each(|(sum, slope)| *sum += weight * (pull * slope).re);
        }
    }
    share
}
