//! The fast models against the plain cascade, and their derivatives against differences.

use rand::Rng;
use stripmatch_microstrip::{Microstrip, Section, Substrate};
use stripmatch_rf::{Decibels, Frequency, Impedance, Length, Load, Resistance};

use super::{BoardModel, Tables, width_at};
use crate::engine::{Detail, Model, Random, Responses, random_stream};
use crate::ideal::IdealModel;
use crate::{Board, BoardLimits, IdealLimits, Problem, Target};

const EVERYTHING: Detail = Detail { corners: true, gradients: true };

fn problem() -> Problem {
    let targets =
        [0.9, 2.4, 5.0].map(|ghz| Target::band(Frequency::ghz(ghz), Frequency::ghz(ghz), Decibels::db(40.0)));
    Problem::new(Resistance::ohm(75.0), Load::Constant(Impedance::ohm(30.0, -80.0)), targets.to_vec())
        .unwrap()
}

fn random_point(model: &impl Model, random: &mut Random) -> Vec<f64> {
    model
        .bounds()
        .lower
        .iter()
        .zip(&model.bounds().upper)
        .map(|(&lower, &upper)| random.random_range(lower..upper))
        .collect()
}

fn responses(model: &impl Model, x: &[f64]) -> Responses {
    let mut responses = Responses::default();
    model.respond(x, EVERYTHING, &mut responses);
    responses
}

fn assert_derivatives(model: &impl Model, x: &[f64]) {
    let here = responses(model, x);
    for variable in 0..x.len() {
        let [below, above] = [-1e-6, 1e-6].map(|nudge| {
            let mut x = x.to_vec();
            x[variable] += nudge;
            responses(model, &x)
        });
        for row in 0..here.loss.len() {
            let index = row * x.len() + variable;
            let (reflection, loss) = (here.reflection_gradient[index], here.loss_gradient[index]);
            assert!(
                ((above.reflection[row] - below.reflection[row]) / 2e-6 - reflection).norm()
                    < 1e-4 * (1.0 + reflection.norm())
            );
            assert!(((above.loss[row] - below.loss[row]) / 2e-6 - loss).abs() < 1e-4 * (1.0 + loss.abs()));
        }
    }
}

#[test]
fn the_board_model_follows_the_cascade_in_every_corner() {
    let (problem, mut random) = (problem(), random_stream(4, 0));
    let mut substrate = Substrate::new(4.5, Length::mm(1.6));
    (substrate.copper, substrate.loss_tangent, substrate.conductivity) = (Length::um(35.0), 0.02, 5.8e7);
    for (sections, source_feed, load_feed) in [(1, 0.0, 0.0), (3, 2.0, 0.0), (4, 0.0, 5.0), (12, 6.0, 6.0)] {
        let mut board =
            Board::with_etch_offset(Microstrip::new(substrate), &problem, Length::um(-10.0 * load_feed));
        board.model.complex_impedance = sections > 3;
        (board.source_feed, board.load_feed) = (Length::mm(source_feed), Length::mm(load_feed));
        let tables = Tables::new(
            &problem,
            &board,
            BoardLimits::usual(&problem, &board).space(&problem, &board).unwrap(),
        );
        let model = BoardModel::new(&tables, sections, &super::uncorrected);
        // Only short sections have steps that overlap.
        for reach in [1.0, 0.05].repeat(5) {
            let mut x = random_point(&model, &mut random);
            x.iter_mut().skip(1).step_by(2).for_each(|length| *length *= reach);
            let unrounded: Vec<_> =
                x.chunks(2).map(|x| Section::new(width_at(x[0]), Length::m(model.shape(x).length))).collect();
            let exact =
                board.tolerance.corners().flat_map(|corner| board.respond(&problem, &unrounded, corner));
            let fast = responses(&model, &x);
            for (row, exact) in exact.enumerate() {
                assert!((fast.reflection[row] - exact.reflection).norm() < 5e-5);
                assert!((fast.loss[row] + exact.efficiency.ln()).abs() < 2e-4);
            }
            assert_derivatives(&model, &x);
        }
    }
}

#[test]
fn the_ideal_model_follows_the_cascade() {
    let (problem, mut random) = (problem(), random_stream(5, 0));
    for sections in [1, 2, 5, 12] {
        let model = IdealModel::new(&problem, &IdealLimits::new(sections), [0.0, 0.07]);
        let x = random_point(&model, &mut random);
        let exact = problem.respond(|frequency| model.design(&x).s_matrix(problem.source(), frequency));
        for (fast, exact) in responses(&model, &x).reflection.iter().zip(exact) {
            assert!((fast - exact.reflection).norm() < 1e-9);
        }
        assert_derivatives(&model, &x);
    }
}
