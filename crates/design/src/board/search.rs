//! The board design from start to finish: search each number of sections, finish the leaders, advise.

use rayon::prelude::*;
use stripmatch_microstrip::Section;
use stripmatch_rf::{Complex64, Decibels, Frequency, Length};

use super::finish::{Finished, Finisher};
use super::model::BoardModel;
use super::pool::{Entry, Pool, Track};
use super::table::Tables;
use super::tolerance::{blend, random_position};
use super::{Board, BoardLimits, LimitError, Rank};
use crate::engine::{Aim, random_stream};
use crate::profile::{REALLY_DIFFERENT, distinct};
use crate::relaxation::most_useful;
use crate::{Figures, History, MAX_SECTIONS, Method, Problem, Relaxation, Relaxed, Search};

/// A design that misses the goal is listed if it delivers this much more than the selected one.
const WORTH_MISSING_THE_GOAL: Decibels = Decibels::db(0.3);

/// The share of the usual effort spent on each trial with an eased limit.
const TRIAL_EFFORT: f64 = 0.25;

/// How many blended boards stand in for the Monte Carlo samples while the yield is optimised.
const YIELD_BOARDS: usize = 192;

/// More designs than this are never finished, whatever is asked for.
const MOST_LISTED: usize = 40;

/// Why a design is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Merit {
    /// Its place by the ranked figure or, when nothing meets the goal, by efficiency.
    Ranked,
    /// It misses the goal but delivers at least 0.3 dB more than the selected design.
    MoreEfficient,
    /// Nothing meets the goal, and this comes closest.
    ClosestMatch,
}

/// One board's sections, on a 1 um grid and within the limits.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BoardDesign {
    /// Source side first, without the feeds.
    pub sections: Vec<Section>,
    /// Why it is listed.
    pub merit: Merit,
}

/// What a board search found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BoardOutcome {
    /// The design to build, then the others; never empty. One that is listed for another merit than its
    /// rank comes last and takes the place of a runner-up, but is never dropped for lack of room.
    pub designs: Vec<BoardDesign>,
    /// How the search for the first design's number of sections converged.
    pub history: History,
    /// When the goal is missed, the limit most worth easing, if any is.
    pub relaxation: Option<Relaxation>,
}

fn uncorrected(_: Frequency) -> Complex64 {
    Complex64::ZERO
}

/// Designs the microstrip sections for a problem.
pub fn design_board(
    problem: &Problem,
    board: &Board,
    limits: &BoardLimits,
    rank: Rank,
    search: &Search,
) -> Result<BoardOutcome, LimitError> {
    let tables = Tables::new(problem, board, limits.space(problem, board)?);
    let aim = match rank {
        Rank::Efficiency => Aim::CornerLoss,
        Rank::Yield => Aim::CornerMatch,
        Rank::Length => Aim::Length,
    };
    let ranked = Track { aim, bound: true };
    let mut pools: Vec<Pool> = Vec::new();
    for sections in tables.space.sections.clone() {
        (search.progress)(&format!(
            "searching boards of {sections} of up to {} sections",
            tables.space.sections.end()
        ));
        pools.push(Pool::search(
            BoardModel::new(&tables, sections, &uncorrected),
            search,
            rank,
            ranked,
            pools.last(),
        ));
    }

    (search.progress)("finishing the best designs");
    let (keep, refine) = (search.keep.clamp(1, MOST_LISTED), search.method == Method::Hybrid);
    let finisher =
        |track| Finisher { track, refine, yield_seed: (rank == Rank::Yield).then_some(search.seed) };
    let mut meeting = finish_leaders(&pools, |pool| &pool.meeting, keep + 2, &[finisher(ranked)]);
    if rank == Rank::Yield
        && refine
        && meeting.iter().any(|design| design.corner_s11 > -board.tolerance.return_loss)
    {
        // The worst corner is only a stand-in for the yield: where some boards fail, count them.
        let mut random = random_stream(search.seed, 0);
        let boards: Vec<_> = (0..YIELD_BOARDS).map(|_| blend(random_position(&mut random))).collect();
        let aim = Aim::Rejects { boards: &boards, limit: board.tolerance.pass_limit() };
        let finisher = Finisher { track: Track { aim, bound: true }, ..finisher(ranked) };
        meeting.extend(finish_leaders(&pools, |pool| &pool.meeting, keep + 2, &[finisher]));
    }
    let (mut meeting, mut missing): (Vec<_>, Vec<_>) =
        meeting.into_iter().partition(|design| design.figures.goal_met());
    if meeting.is_empty() {
        let closest = finish_leaders(&pools, |pool| &pool.closest, 2, &[finisher(Track::CLOSEST)]);
        missing.extend(closest);
    }
    let wanted = if meeting.is_empty() { keep } else { 0 };
    missing.extend(finish_leaders(&pools, |pool| &pool.efficient, wanted, &[finisher(Track::EFFICIENT)]));
    meeting.extend(missing.extract_if(.., |design| design.figures.goal_met()));

    let (mut listed, mut relaxation) = (rank.shortlist(meeting, keep), None);
    let extra = if let Some(selected) = listed.first() {
        let enough = selected.corner_efficiency + WORTH_MISSING_THE_GOAL;
        missing.retain(|design| design.corner_efficiency >= enough);
        Rank::Efficiency.shortlist(missing, 1).pop().map(|design| (design, Merit::MoreEfficient))
    } else {
        let closest =
            missing.iter().min_by(|a, b| a.figures.shortfall.total_cmp(&b.figures.shortfall)).cloned();
        listed = Rank::Efficiency.shortlist(missing, keep);
        (search.progress)("trying easier limits");
        relaxation = closest.as_ref().and_then(|closest| relax(problem, board, limits, search, closest));
        let is_listed = |closest: &Finished| {
            listed
                .iter()
                .any(|design| design.figures.shortfall <= closest.figures.shortfall + Decibels::db(0.1))
        };
        closest.filter(|closest| !is_listed(closest)).map(|design| (design, Merit::ClosestMatch))
    };
    if extra.is_some() {
        listed.truncate((keep - 1).max(1));
    }
    let designs: Vec<_> = (listed.into_iter().map(|design| (design, Merit::Ranked)).chain(extra))
        .map(|(design, merit)| BoardDesign { sections: design.sections, merit })
        .collect();
    let history = pools.swap_remove(designs[0].sections.len() - tables.space.sections.start()).history;
    Ok(BoardOutcome { designs, history, relaxation })
}

/// Finishes the best of every number of sections, and the `count` best really different ones overall both
/// with and without those of the most sections, whose gain is often too small to be listed.
fn finish_leaders<'a>(
    pools: &'a [Pool<'a>],
    list: impl Fn(&'a Pool<'a>) -> &'a Vec<Entry>,
    count: usize,
    finishers: &[Finisher],
) -> Vec<Finished> {
    let mut all: Vec<_> = pools
        .iter()
        .enumerate()
        .flat_map(|(at, pool)| (0..list(pool).len()).map(move |index| (at, index)))
        .collect();
    let entry = |&(at, index): &(usize, usize)| &list(&pools[at])[index];
    all.sort_by(|a, b| entry(a).score.total_cmp(&entry(b).score));
    let mut chosen = distinct(all.iter().copied(), count, REALLY_DIFFERENT, |place| {
        pools[place.0].model.profile(&entry(place).x)
    });
    chosen.extend(all.iter().filter(|(_, index)| *index == 0));
    chosen.sort_unstable();
    chosen.dedup();
    let jobs: Vec<_> = chosen
        .iter()
        .flat_map(|place| finishers.iter().map(move |finisher| (finisher, place)))
        .map(|(finisher, place)| (finisher, &pools[place.0].model, entry(place)))
        .collect();
    jobs.into_par_iter().map(|(finisher, model, entry)| finisher.finish(model, &entry.x)).collect()
}

fn relax(
    problem: &Problem,
    board: &Board,
    limits: &BoardLimits,
    search: &Search,
    closest: &Finished,
) -> Option<Relaxation> {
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
        Some((relaxed, if fresh.shortfall < eased.shortfall { fresh } else { eased }))
    };
    most_useful(&closest.figures, easier_limits(problem, board, limits).into_iter().filter_map(trial))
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
