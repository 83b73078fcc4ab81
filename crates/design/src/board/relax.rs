//! Tries the search with each limit eased, to find the one that stands in the goal's way.

use rayon::prelude::*;
use stripmatch_rf::Length;

use super::finish::{Finished, Finisher};
use super::model::{BoardModel, uncorrected};
use super::pool::{Pool, Track};
use super::table::Tables;
use super::{Board, BoardLimits};
use crate::relaxation::most_useful;
use crate::{Figures, MAX_SECTIONS, Method, Problem, Relaxation, Relaxed, Search};

/// The share of the usual effort spent on each trial.
const TRIAL_EFFORT: f64 = 0.25;

pub(super) fn relax(
    problem: &Problem,
    board: &Board,
    limits: &BoardLimits,
    search: &Search,
    closest: &Finished,
) -> Option<Relaxation> {
    let unmatched = problem.unmatched();
    let trial = |(relaxed, limits): (Relaxed, BoardLimits)| -> Option<(Relaxed, Figures)> {
        let tables = Tables::new(problem, board, limits.space(problem, board).ok()?);
        let model = BoardModel::new(&tables, *tables.space.sections.end(), &uncorrected);
        let (pool, _) =
            Pool::explore(model, &Search { method: Method::Hybrid, ..*search }, TRIAL_EFFORT, None);
        // A short search can miss the closest design's own basin, so that is always tried as well.
        let known = BoardModel::new(&tables, closest.sections.len(), &uncorrected);
        let finisher = Finisher { track: Track::CLOSEST, refine: true, yield_seed: None };
        let (fresh, eased) = rayon::join(
            || finisher.finish(&pool.model, &pool.closest[0].x).figures,
            || finisher.finish(&known, &known.variables_of(&closest.sections)).figures,
        );
        let honest = [fresh, eased].into_iter().filter(|figures| !figures.is_attenuator(&unmatched));
        Some((relaxed, honest.min_by(|a, b| a.shortfall.total_cmp(&b.shortfall))?))
    };
    let trials: Vec<_> = easier_limits(problem, board, limits).into_par_iter().filter_map(trial).collect();
    most_useful(&closest.figures, trials.into_iter())
}

/// Each limit eased alone, those that the user tightened first. A tightened limit goes back to its default,
/// and a default goes about as far as a good fabricator or the models allow.
fn easier_limits(problem: &Problem, board: &Board, limits: &BoardLimits) -> Vec<(Relaxed, BoardLimits)> {
    let usual = BoardLimits::usual(problem, board);
    let mut easier = Vec::new();
    let mut add = |tightened: bool, relaxed: Relaxed, change: &dyn Fn(&mut BoardLimits)| {
        let mut eased = limits.clone();
        change(&mut eased);
        if eased != *limits {
            easier.push((!tightened, relaxed, eased));
        }
    };
    add(true, Relaxed::MaxLength, &|eased| eased.max_length = None);
    add(true, Relaxed::MinImpedance(None), &|eased| eased.min_impedance = None);
    add(true, Relaxed::MaxImpedance(None), &|eased| eased.max_impedance = None);

    let most = *limits.sections.end();
    let tightened = most < *usual.sections.end();
    let sections = if tightened { *usual.sections.end() } else { (most + 2).min(MAX_SECTIONS) };
    add(tightened, Relaxed::Sections(sections), &|eased| {
        eased.sections = *limits.sections.start()..=sections
    });

    let tightened = limits.min_width > usual.min_width;
    let width = if tightened { usual.min_width } else { limits.min_width.min(Length::um(100.0)) };
    add(tightened, Relaxed::MinWidth(width), &|eased| eased.min_width = width);

    let tightened = limits.max_width < usual.max_width;
    let single_mode = board.model.substrate.widest_single_mode(problem.highest());
    let width = if tightened {
        usual.max_width
    } else {
        super::on_grid((limits.max_width * 1.5).min(single_mode)).max(limits.max_width)
    };
    add(tightened, Relaxed::MaxWidth(width), &|eased| eased.max_width = width);

    let tightened = limits.max_wavelengths < usual.max_wavelengths;
    let wavelengths = if tightened { usual.max_wavelengths } else { limits.max_wavelengths.max(1.0) };
    add(tightened, Relaxed::MaxWavelengths(wavelengths), &|eased| eased.max_wavelengths = wavelengths);

    let length = limits.min_section_length.min(usual.min_section_length);
    add(true, Relaxed::MinSectionLength(length), &|eased| eased.min_section_length = length);

    easier.sort_by_key(|(is_default, ..)| *is_default);
    easier.into_iter().map(|(_, relaxed, eased)| (relaxed, eased)).collect()
}
