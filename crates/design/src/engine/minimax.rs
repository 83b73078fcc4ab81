//! Minimises the largest of several functions under constraints, by sequential quadratic programming.
//!
//! A trust region, a damped BFGS Hessian and a second-order correction, as in Nocedal and Wright,
//! Numerical Optimization, chapter 18.

use stripmatch_rf::Complex64;

use super::quadratic::{Quadratic, Subproblem};
use super::{Model, add_scaled, dot};

/// The price of violating the goal within one step. Any true multiplier is far below it.
const GOAL_PRICE: f64 = 200.0;

/// What a row of the problem is.
#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    /// A real value. The largest cost or peak is minimised.
    Cost,
    /// A complex value whose magnitude is minimised like a cost.
    Peak,
    /// A complex value whose magnitude should stay under this limit.
    Goal(f64),
    /// A real value that must not be positive.
    Hard,
}

impl Role {
    pub fn is_cone(self) -> bool {
        matches!(self, Self::Peak | Self::Goal(_))
    }

    pub fn size(self, value: Complex64) -> f64 {
        if self.is_cone() { value.norm_sqr().sqrt() } else { value.re }
    }
}

/// The problem's functions at one point, with their gradients.
#[derive(Clone, Default)]
pub(super) struct Rows {
    pub roles: Vec<Role>,
    values: Vec<Complex64>,
    real_gradients: Vec<f64>,
    imaginary_gradients: Vec<f64>,
}

impl Rows {
    fn clear(&mut self) {
        self.roles.clear();
        self.values.clear();
        self.real_gradients.clear();
        self.imaginary_gradients.clear();
    }

    pub fn push_real(&mut self, role: Role, value: f64, gradient: &[f64]) {
        self.roles.push(role);
        self.values.push(value.into());
        self.real_gradients.extend_from_slice(gradient);
        self.imaginary_gradients.resize(self.real_gradients.len(), 0.0);
    }

    pub fn push_complex(&mut self, role: Role, scale: f64, value: Complex64, gradient: &[Complex64]) {
        self.roles.push(role);
        self.values.push(value * scale);
        self.real_gradients.extend(gradient.iter().map(|slope| slope.re * scale));
        self.imaginary_gradients.extend(gradient.iter().map(|slope| slope.im * scale));
    }

    /// A row's linearised value after a step.
    #[inline]
    pub fn predict(&self, row: usize, step: &[f64]) -> Complex64 {
        let start = row * step.len();
        let imaginary =
            if self.roles[row].is_cone() { dot(&self.imaginary_gradients[start..], step) } else { 0.0 };
        self.values[row] + Complex64::new(dot(&self.real_gradients[start..], step), imaginary)
    }

    /// Adds the gradient of a row's component along `direction`.
    pub fn add_gradient(&self, row: usize, direction: Complex64, sum: &mut [f64]) {
        let start = row * sum.len();
        add_scaled(sum, direction.re, &self.real_gradients[start..]);
        add_scaled(sum, direction.im, &self.imaginary_gradients[start..]);
    }

    fn standing(&self, value: impl Fn(usize) -> Complex64) -> Standing {
        let mut standing = Standing { objective: f64::NEG_INFINITY, violation: 0.0 };
        for (row, role) in self.roles.iter().enumerate() {
            let size = role.size(value(row));
            match role {
                _ if size.is_nan() => standing.objective = f64::INFINITY,
                Role::Cost | Role::Peak => standing.objective = standing.objective.max(size),
                Role::Goal(limit) => standing.violation = standing.violation.max(size - limit),
                Role::Hard => (),
            }
        }
        standing
    }

    fn present(&self) -> Standing {
        self.standing(|row| self.values[row])
    }
}

/// How good a point is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Standing {
    pub objective: f64,
    /// How far the worst goal row is over its limit.
    pub violation: f64,
}

impl Standing {
    pub fn merit(self, price: f64) -> f64 {
        self.objective + price * self.violation
    }
}

/// When to stop.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub iterations: usize,
    /// An objective that is low enough.
    pub good_enough: f64,
}

/// The solver and its buffers, which are reused from one start to the next.
#[derive(Default)]
pub(super) struct Minimax {
    quadratic: Quadratic,
    here: Rows,
    trial: Rows,
    shifted: Rows,
    hessian: Vec<f64>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    step: Vec<f64>,
    trial_x: Vec<f64>,
    change: Vec<f64>,
    curved: Vec<f64>,
}

impl Minimax {
    pub fn minimise(
        &mut self,
        model: &impl Model,
        x: &mut [f64],
        stop: Stop,
        mut evaluate: impl FnMut(&[f64], &mut Rows),
    ) -> Standing {
        let size = x.len();
        for buffer in [
            &mut self.lower,
            &mut self.upper,
            &mut self.step,
            &mut self.trial_x,
            &mut self.change,
            &mut self.curved,
        ] {
            buffer.resize(size, 0.0);
        }
        self.reset_hessian(size);
        self.quadratic.forget();
        self.here.clear();
        evaluate(x, &mut self.here);
        let mut standing = self.here.present();
        let (mut radius, mut price) = (0.2_f64, 1.0_f64);
        for _ in 0..stop.iterations {
            if radius < 1e-7
                || !standing.objective.is_finite()
                || standing.merit(GOAL_PRICE) <= stop.good_enough
            {
                break;
            }
            let bounds = model.bounds();
            for (index, x) in x.iter().enumerate() {
                self.lower[index] = (bounds.lower[index] - x).max(-radius);
                self.upper[index] = (bounds.upper[index] - x).min(radius);
            }
            if !self.try_step(model, x, standing, false) {
                self.reset_hessian(size);
                radius *= 0.25;
                continue;
            }
            price = self.next_price(price);
            let merit = standing.merit(price);
            let hoped = merit - self.here.standing(|row| self.here.predict(row, &self.step)).merit(price);
            if hoped < 1e-7 + 2e-5 * standing.objective.abs() && standing.violation * price < 1e-3
                || hoped < 1e-9
            {
                break;
            }

            let mut achieved = merit - self.evaluate_trial(&mut evaluate).merit(price);
            self.update_hessian();
            if achieved < 0.4 * hoped {
                // The constraints curve away from the step: solve again from where it really landed.
                self.shift_rows();
                if self.try_step(model, x, standing, true) {
                    achieved = merit - self.evaluate_trial(&mut evaluate).merit(price);
                }
            }
            let reach = self.step.iter().fold(0.0, |reach: f64, step| reach.max(step.abs()));
            if achieved > 0.6 * hoped {
                radius = radius.max(2.0 * reach).min(1.0);
            } else if achieved < 0.1 * hoped {
                radius = 0.4 * reach;
            }
            if achieved > 0.0 {
                x.copy_from_slice(&self.trial_x);
                std::mem::swap(&mut self.here, &mut self.trial);
                standing = self.here.present();
            }
        }
        standing
    }

    fn reset_hessian(&mut self, size: usize) {
        self.hessian.clear();
        self.hessian.resize(size * size, 0.0);
        self.hessian.iter_mut().step_by(size + 1).for_each(|diagonal| *diagonal = 0.1);
    }

    /// Solves for a step and leaves it, confined to the limits, in `step` and `trial_x`.
    fn try_step(&mut self, model: &impl Model, x: &[f64], standing: Standing, corrected: bool) -> bool {
        let solved = self.quadratic.solve(&Subproblem {
            rows: if corrected { &self.shifted } else { &self.here },
            hessian: &self.hessian,
            lower: &self.lower,
            upper: &self.upper,
            level: standing.objective,
            weight: GOAL_PRICE,
        });
        if solved {
            self.trial_x.copy_from_slice(x);
            add_scaled(&mut self.trial_x, 1.0, &self.quadratic.solution);
            model.confine(&mut self.trial_x);
            self.step.copy_from_slice(&self.trial_x);
            add_scaled(&mut self.step, -1.0, x);
        }
        solved
    }

    fn evaluate_trial(&mut self, evaluate: &mut impl FnMut(&[f64], &mut Rows)) -> Standing {
        self.trial.clear();
        evaluate(&self.trial_x, &mut self.trial);
        self.trial.present()
    }

    /// Powell's rule: the merit's price on violation follows the multipliers, falling only gradually.
    fn next_price(&self, price: f64) -> f64 {
        let on_goal = |row: usize| matches!(self.here.roles[row], Role::Goal(_));
        let goal =
            self.quadratic.active.iter().filter(|active| active.row.is_some_and(|(row, _)| on_goal(row)));
        let needed = 1.5 * goal.map(|active| active.multiplier).sum::<f64>() + 0.05;
        needed.max(0.5 * (price + needed))
    }

    fn shift_rows(&mut self) {
        self.shifted.roles.clone_from(&self.here.roles);
        self.shifted.real_gradients.clone_from(&self.here.real_gradients);
        self.shifted.imaginary_gradients.clone_from(&self.here.imaginary_gradients);
        self.shifted.values.clear();
        let rows = self.here.values.iter().zip(&self.trial.values).enumerate();
        self.shifted
            .values
            .extend(rows.map(|(row, (here, trial))| here + trial - self.here.predict(row, &self.step)));
    }

    fn update_hessian(&mut self) {
        let size = self.step.len();
        self.change.fill(0.0);
        for active in &self.quadratic.active {
            if let Some((row, direction)) = active.row {
                self.trial.add_gradient(row, direction * active.multiplier, &mut self.change);
                self.here.add_gradient(row, -direction * active.multiplier, &mut self.change);
            }
        }
        for (curved, row) in self.curved.iter_mut().zip(self.hessian.chunks_exact(size)) {
            *curved = dot(row, &self.step);
        }
        let (expected, found) = (dot(&self.step, &self.curved), dot(&self.step, &self.change));
        if expected < 1e-20 || !found.is_finite() {
            return;
        }
        if found < 0.2 * expected {
            // Powell's damping keeps the Hessian positive definite.
            let share = 0.8 * expected / (expected - found);
            self.change.iter_mut().for_each(|change| *change *= share);
            add_scaled(&mut self.change, 1.0 - share, &self.curved);
        }
        let found = dot(&self.step, &self.change);
        for (index, row) in self.hessian.chunks_exact_mut(size).enumerate() {
            add_scaled(row, self.change[index] / found, &self.change);
            add_scaled(row, -self.curved[index] / expected, &self.curved);
        }
    }
}
