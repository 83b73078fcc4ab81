//! The board design from start to finish: search each number of sections, finish the leaders, advise.

use stripmatch_microstrip::Section;
use stripmatch_rf::Decibels;

use super::finals::Finals;
use super::finish::Finished;
use super::model::{BoardModel, uncorrected};
use super::pool::{Pool, Track};
use super::relax::relax;
use super::table::Tables;
use super::tolerance::{blend, random_position};
use super::{Board, BoardLimits, LimitError, Rank};
use crate::engine::{Aim, random_stream};
use crate::{History, Method, Problem, Relaxation, Search};

/// A design that misses the goal is listed if it delivers this much more than any that meets it.
const WORTH_MISSING_THE_GOAL: Decibels = Decibels::db(0.3);

/// How many blended boards stand in for the Monte Carlo samples while the yield is optimised.
const YIELD_BOARDS: usize = 192;

/// How many smaller numbers of sections seed the search for a fixed number.
const NURSERIES: usize = 2;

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
    /// Nothing meets the goal and this comes closest, or meets it only as an attenuator does.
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

/// Designs the microstrip sections for a problem.
///
/// The first design is the best-ranked one that meets the goal, leaving out any that is only an attenuator
/// (see [`crate::Figures::is_attenuator`]). If there is none, it is the most efficient.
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
    // Boards with fewer sections than are allowed are searched too, only to grow the others from.
    let (fewest, most) = tables.space.sections.clone().into_inner();
    let nurseries = if search.method == Method::Hybrid { NURSERIES.min(fewest - 1) } else { 0 };
    let mut pools: Vec<Pool> = Vec::new();
    for sections in fewest - nurseries..=most {
        (search.progress)(&format!("searching boards of {sections} of up to {most} sections"));
        pools.push(Pool::search(
            BoardModel::new(&tables, sections, &uncorrected),
            search,
            rank,
            ranked,
            pools.last(),
        ));
    }
    pools.drain(..nurseries);

    (search.progress)("finishing the best designs");
    let (keep, unmatched) = (search.keep.clamp(1, MOST_LISTED), problem.unmatched());
    let is_match = |design: &Finished| design.figures.goal_met() && !design.figures.is_attenuator(&unmatched);
    let finals = Finals { pools: &pools, search, with_yield: rank == Rank::Yield };
    let mut finished = finals.ranked(|pool| &pool.meeting, ranked, rank, keep, is_match);
    if rank == Rank::Yield && finished.iter().any(|design| design.corner_s11 > -board.tolerance.return_loss) {
        // The worst corner is only a stand-in for the yield: where some boards fail, count them.
        let mut random = random_stream(search.seed, 0);
        let boards: Vec<_> = (0..YIELD_BOARDS).map(|_| blend(random_position(&mut random))).collect();
        let aim = Aim::Rejects { boards: &boards, limit: board.tolerance.pass_limit() };
        finished.extend(finals.leaders(|pool| &pool.meeting, Track { aim, bound: true }, keep + 2));
    }
    if !finished.iter().any(is_match) {
        finished.extend(finals.leaders(|pool| &pool.closest, Track::CLOSEST, 1));
    }
    let wanted = if finished.iter().any(is_match) { 1 } else { keep };
    finished.extend(finals.ranked(
        |pool| &pool.efficient,
        Track::EFFICIENT,
        Rank::Efficiency,
        wanted,
        |_| true,
    ));

    let (meeting, mut missing): (Vec<_>, Vec<_>) = finished.into_iter().partition(is_match);
    let (mut listed, mut relaxation) = (rank.shortlist(meeting, keep), None);
    let extra = if let Some(best) = listed.iter().map(|design| design.corner_efficiency).reduce(Decibels::max)
    {
        missing.retain(|design| design.corner_efficiency >= best + WORTH_MISSING_THE_GOAL);
        Rank::Efficiency.shortlist(missing, 1).pop().map(|design| (design, Merit::MoreEfficient))
    } else {
        let shortfall = |design: &Finished| design.figures.shortfall.max(Decibels::ZERO);
        let nearer = |a: &&Finished, b: &&Finished| shortfall(a).total_cmp(&shortfall(b));
        let closest = missing.iter().min_by(nearer).cloned();
        (search.progress)("trying easier limits");
        let honest = missing.iter().filter(|design| !design.figures.is_attenuator(&unmatched)).min_by(nearer);
        relaxation = honest.and_then(|closest| relax(problem, board, limits, search, closest));
        listed = Rank::Efficiency.shortlist(missing, keep);
        let is_new = |closest: &Finished| {
            listed.iter().all(|design| shortfall(design) > shortfall(closest) + Decibels::db(0.1))
        };
        closest.filter(is_new).map(|design| (design, Merit::ClosestMatch))
    };
    if extra.is_some() {
        listed.truncate((keep - 1).max(1));
    }
    let designs: Vec<_> = (listed.into_iter().map(|design| (design, Merit::Ranked)).chain(extra))
        .map(|(design, merit)| BoardDesign { sections: design.sections, merit })
        .collect();
    let history = pools.swap_remove(designs[0].sections.len() - fewest).history;
    Ok(BoardOutcome { designs, history, relaxation })
}
