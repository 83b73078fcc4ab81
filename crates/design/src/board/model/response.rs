//! S11 and loss of a board, with their derivatives, in one pass from the load and one back to it.
//!
//! Impedances are over the source's and the load current is 1, so the incident wave is p = V + I at the
//! source and the efficiency is 4 R / |p|^2. A change (dV, dI) at any plane moves S11 by
//! 2 (I dV - V dI) / p^2, and moves p by a dV + b dI, where (a, b) is (1, 1) carried to that plane.

use stripmatch_microstrip::Tee;
use stripmatch_rf::Complex64;

use super::steps::Steps;
use super::{BoardModel, Shape};
use crate::MAX_SECTIONS;
use crate::board::table::Cell;
use crate::engine::{Detail, Responses, sin_cos, times_j};
use crate::grid::Sample;

/// What the pass from the load leaves at a step for the pass back.
#[derive(Clone, Copy, Default)]
struct StepState {
    /// The left reactance, the susceptance and the right reactance.
    tee: [f64; 3],
    /// The current, voltage and current that each of those three sees.
    drive: [Complex64; 3],
}

/// What it leaves at a line.
#[derive(Clone, Copy, Default)]
struct LineState {
    input: (Complex64, Complex64),
    output: (Complex64, Complex64),
    impedance: Complex64,
    admittance: Complex64,
    cosh: Complex64,
    sinh: Complex64,
    log_impedance_by_width: Complex64,
    angle_by_width: Complex64,
    angle_by_length: Complex64,
}

struct Walk<'a> {
    shapes: &'a [Shape],
    steps: Steps,
    step_states: [StepState; MAX_SECTIONS + 1],
    line_states: [LineState; MAX_SECTIONS],
}

pub(super) fn respond(model: &BoardModel, x: &[f64], detail: Detail, out: &mut Responses) {
    let (size, tables) = (x.len(), model.tables);
    let variants = &tables.variants[..if detail.corners { tables.variants.len() } else { 1 }];
    out.resize(variants.len() * model.samples.len(), size);
    let mut shapes = [Shape::default(); MAX_SECTIONS];
    shapes.iter_mut().zip(x.chunks_exact(2)).for_each(|(shape, x)| *shape = model.shape(x));
    let mut walk = Walk {
        shapes: &shapes[..size / 2],
        steps: Steps::default(),
        step_states: Default::default(),
        line_states: Default::default(),
    };

    let mut row = 0;
    for (index, variant) in variants.iter().enumerate() {
        walk.steps.prepare(tables, variant, walk.shapes, detail.gradients);
        for ((sample, column), correction) in model.samples.iter().zip(&model.columns).zip(&model.corrections)
        {
            let (voltage, current) = walk.towards_source(sample, &column[index]);
            let per_incident = (voltage + current).inv();
            out.reflection[row] = (voltage - current) * per_incident + correction;
            out.loss[row] = -(4.0 * sample.load.re * per_incident.norm_sqr()).ln();
            if detail.gradients {
                let mut sums = [(Complex64::ZERO, Complex64::ZERO); 2 * MAX_SECTIONS];
                walk.towards_load(sample.frequency.angular(), &column[index], &mut sums);
                let slopes = out.reflection_gradient[row * size..][..size]
                    .iter_mut()
                    .zip(&mut out.loss_gradient[row * size..]);
                let scale = 2.0 * per_incident * per_incident;
                for ((reflection, loss), (cross, incident)) in slopes.zip(&sums) {
                    *reflection = cross * scale;
                    *loss = 2.0 * (incident * per_incident).re;
                }
            }
            row += 1;
        }
    }
}

impl Walk<'_> {
    /// The voltage and current at the source.
    fn towards_source(&mut self, sample: &Sample, cell: &Cell) -> (Complex64, Complex64) {
        let feed = &cell.load_feed;
        let (mut voltage, mut current) = (feed.a * sample.load + feed.b, feed.c * sample.load + feed.d);
        for index in (0..=self.shapes.len()).rev() {
            if let Some(shape) = self.shapes.get(index) {
                let (values, slopes) = shape.knot.read(&cell.lines);
                let (impedance, propagation) =
                    (Complex64::new(values[0], values[1]), Complex64::new(values[2], values[3]));
                let admittance = impedance.inv();
                let (sin, cos) = sin_cos(propagation.im * shape.length);
                let growth = (propagation.re * shape.length).exp();
                let (even, odd) = (0.5 * (growth + growth.recip()), 0.5 * (growth - growth.recip()));
                let (cosh, sinh) =
                    (Complex64::new(even * cos, odd * sin), Complex64::new(odd * cos, even * sin));
                let output = (voltage, current);
                (voltage, current) = (
                    cosh * voltage + sinh * impedance * current,
                    cosh * current + sinh * admittance * voltage,
                );
                self.line_states[index] = LineState {
                    input: (voltage, current),
                    output,
                    impedance,
                    admittance,
                    cosh,
                    sinh,
                    log_impedance_by_width: Complex64::new(slopes[0], slopes[1]) * admittance,
                    angle_by_width: Complex64::new(slopes[2], slopes[3]) * shape.length
                        + propagation * shape.length_by_width,
                    angle_by_length: propagation * shape.length_by_length,
                };
            }
            if let Some(step) = self.steps.before(index) {
                let angular = sample.frequency.angular();
                let tee = step.tee.per_angular(angular).map(|part| part * angular);
                let (outgoing, middle) = (current, voltage + times_j(current) * tee[2]);
                current += middle * Tee::phasor(tee[1], self.steps.loss_tangent) * tee[1];
                voltage = middle + times_j(current) * tee[0];
                self.step_states[index] = StepState { tee, drive: [current, middle, outgoing] };
            }
        }
        let feed = &cell.source_feed;
        (feed.a * voltage + feed.b * current, feed.c * voltage + feed.d * current)
    }

    /// Adds up, for each variable, the derivatives of I dV - V dI and of p.
    fn towards_load(&self, angular: f64, cell: &Cell, sums: &mut [(Complex64, Complex64)]) {
        let feed = &cell.source_feed;
        let (mut a, mut b) = (feed.a + feed.c, feed.b + feed.d);
        for index in 0..=self.shapes.len() {
            if let Some(step) = self.steps.before(index) {
                let StepState { tee, drive } = self.step_states[index];
                let shunt = Tee::phasor(tee[1], self.steps.loss_tangent);
                let cross = [drive[0] * drive[0], -drive[1] * drive[1], drive[2] * drive[2]];
                let first = a * drive[0];
                b += times_j(a) * tee[0];
                let second = b * drive[1];
                a += b * shunt * tee[1];
                let incident = [first, second, a * drive[2]];
                b += times_j(a) * tee[2];
                let [cross, incident] = [cross, incident].map(|[left, middle, right]| {
                    [times_j(left), middle * shunt, times_j(right)].map(|part| part * angular)
                });
                for (variable, slopes) in step.slopes() {
                    let slopes = slopes.per_angular(angular);
                    let total = |parts: &[Complex64; 3]| {
                        parts[0] * slopes[0] + parts[1] * slopes[1] + parts[2] * slopes[2]
                    };
                    sums[*variable].0 += total(&cross);
                    sums[*variable].1 += total(&incident);
                }
            }
            if index < self.shapes.len() {
                let line = &self.line_states[index];
                let ((voltage, current), (far_voltage, far_current)) = (line.input, line.output);
                let (az, by) = (a * line.impedance, b * line.admittance);
                let by_angle = (
                    line.impedance * current * current - line.admittance * voltage * voltage,
                    az * current + by * voltage,
                );
                let by_impedance = (
                    voltage * current - far_voltage * far_current,
                    line.sinh * (az * far_current - by * far_voltage),
                );
                sums[2 * index].0 +=
                    by_angle.0 * line.angle_by_width + by_impedance.0 * line.log_impedance_by_width;
                sums[2 * index].1 +=
                    by_angle.1 * line.angle_by_width + by_impedance.1 * line.log_impedance_by_width;
                sums[2 * index + 1].0 += by_angle.0 * line.angle_by_length;
                sums[2 * index + 1].1 += by_angle.1 * line.angle_by_length;
                (a, b) = (a * line.cosh + by * line.sinh, b * line.cosh + az * line.sinh);
            }
        }
    }
}
