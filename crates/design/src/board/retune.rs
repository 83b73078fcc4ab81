//! One round of output space mapping: move the board as little as possible to cancel a known model error.

use stripmatch_microstrip::Section;
use stripmatch_rf::{Complex64, Frequency};

use super::model::BoardModel;
use super::table::Tables;
use super::{Board, BoardLimits, Deviation, LimitError};
use crate::engine::{Aim, Optimiser};
use crate::grid::missed_peaks;
use crate::{MAX_SECTIONS, Problem};

/// The error changes a little as the board does, so the aim lies this far inside the goal in |S11|.
const MARGIN: f64 = 0.009;

/// The nearest geometry within the limits that meets the goal if S11 is really the model's plus `error`.
/// When none does, the one that comes closest.
pub fn retune(
    problem: &Problem,
    board: &Board,
    limits: &BoardLimits,
    sections: &[Section],
    error: &(dyn Fn(Frequency) -> Complex64 + Sync),
) -> Result<Vec<Section>, LimitError> {
    if sections.is_empty() || sections.len() > MAX_SECTIONS {
        return Err(LimitError::Sections);
    }
    let limits = BoardLimits { sections: sections.len()..=sections.len(), ..limits.clone() };
    let tables = Tables::new(problem, board, limits.space(problem, board)?);
    let mut model = BoardModel::new(&tables, sections.len(), error);
    let origin = model.variables_of(sections);
    let (mut x, mut optimiser) = (origin.clone(), Optimiser::default());
    for _ in 0..8 {
        optimiser.improve(&model, &mut x, Aim::Change(&origin), Some(MARGIN), 60);
        let responses = board.respond(problem, &model.sections(&x), Deviation::NONE);
        let excess = |(at, sample): (&stripmatch_rf::Terminated, &crate::grid::Sample)| {
            (at.reflection + error(sample.frequency)).norm() - sample.limit_within(MARGIN)
        };
        let values: Vec<_> = responses.iter().zip(&problem.dense).map(excess).collect();
        let missed = missed_peaks(&problem.dense, &values, &model.chosen, 0.0, 1e-3);
        if missed.is_empty() {
            break;
        }
        model.add_samples(missed);
    }
    Ok(model.sections(&x))
}
