//! From a point on the working grid to geometry that holds on the dense grid after rounding.

use stripmatch_microstrip::Section;
use stripmatch_rf::{Decibels, Length};

use super::model::BoardModel;
use super::pool::{MARGIN, Track};
use super::robustness::Survey;
use super::total_length;
use crate::engine::{Aim, LeastSquares, Optimiser};
use crate::grid::missed_peaks;
use crate::profile::Profile;
use crate::{Figures, Yield};

const MOST_EXCHANGES: usize = 8;
const ITERATIONS: usize = 40;

/// A design as it would be drawn, judged by the formulas themselves.
#[derive(Clone)]
pub(super) struct Finished {
    pub sections: Vec<Section>,
    pub profile: Profile,
    pub figures: Figures,
    pub corner_s11: Decibels,
    pub corner_efficiency: Decibels,
    /// Worked out only when designs are ranked by it.
    pub expected_yield: Option<Yield>,
}

impl Finished {
    pub fn length(&self) -> Length {
        total_length(&self.sections)
    }
}

pub(super) struct Finisher<'a> {
    pub track: Track<'a>,
    /// Without refinement a design is only rounded.
    pub refine: bool,
    /// The seed for the yield, when it is wanted.
    pub yield_seed: Option<u64>,
}

impl Finisher<'_> {
    pub fn finish(&self, model: &BoardModel, x: &[f64]) -> Finished {
        let (problem, board) = (model.tables.problem, model.tables.board);
        let (mut model, mut x) = (model.clone(), x.to_vec());
        let survey = if self.refine {
            self.settle(&mut model, &mut x)
        } else {
            Survey::new(problem, board, &model.sections(&x))
        };
        let sections = model.sections(&x);
        Finished {
            profile: model.profile(&x),
            figures: problem.summarise(&survey.nominal),
            corner_s11: survey.corner_s11(),
            corner_efficiency: survey.corner_efficiency(),
            expected_yield: self
                .yield_seed
                .map(|seed| survey.expected_yield(problem, board, &sections, seed)),
            sections,
        }
    }

    /// Widens the margin until the goal survives rounding. A goal too deep for that gets the widths rounded
    /// first and the lengths fitted to them.
    fn settle(&self, model: &mut BoardModel, x: &mut [f64]) -> Survey {
        let problem = model.tables.problem;
        let mut survey = exchange(model, x, self.track.aim, self.track.bound.then_some(MARGIN));
        let shortfall = |survey: &Survey| problem.summarise(&survey.nominal).shortfall.to_db();
        if !self.track.bound {
            return survey;
        }
        for margin in [2.0 * MARGIN, 4.5 * MARGIN] {
            if shortfall(&survey) > 0.0 {
                survey = exchange(model, x, self.track.aim, Some(margin));
            }
        }
        if shortfall(&survey) > 0.0 && !problem.has_bands() {
            LeastSquares::default().polish(model, x);
            model.freeze_widths(x);
            survey = exchange(model, x, Aim::Match, None);
        }
        survey
    }
}

/// Optimises, adds the peaks that the working grid missed, and repeats until there are none.
fn exchange(model: &mut BoardModel, x: &mut [f64], aim: Aim, margin: Option<f64>) -> Survey {
    let (problem, board) = (model.tables.problem, model.tables.board);
    let mut optimiser = Optimiser::default();
    let mut rounds = 0;
    loop {
        optimiser.improve(model, x, aim, margin, ITERATIONS);
        let survey = Survey::new(problem, board, &model.sections(x));
        let missed = |values: Vec<f64>, floor, slack| {
            missed_peaks(&problem.dense, &values, &model.chosen, floor, slack)
        };
        let mut peaks = match aim {
            Aim::CornerLoss => missed(survey.efficiency.iter().map(|gain| -gain.ln()).collect(), 0.0, 1e-3),
            Aim::CornerMatch | Aim::Rejects { .. } => missed(survey.reflection.clone(), 0.0, 1e-3),
            _ => Vec::new(),
        };
        if margin.is_some() || matches!(aim, Aim::Match) {
            let ratios = survey
                .nominal
                .iter()
                .zip(&problem.dense)
                .map(|(at, sample)| at.reflection.norm() / sample.limit);
            peaks.extend(missed(ratios.collect(), if margin.is_some() { 0.995 } else { 0.0 }, 2e-3));
        }
        rounds += 1;
        if peaks.is_empty() || rounds == MOST_EXCHANGES {
            return survey;
        }
        model.add_samples(peaks);
    }
}
