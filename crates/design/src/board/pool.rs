//! The search for one number of sections: from swarms to three shortlists.

use rayon::prelude::*;
use stripmatch_microstrip::Section;

use super::Rank;
use super::model::BoardModel;
use crate::engine::{Aim, Detail, Explorer, Model, Optimiser, Responses};
use crate::profile::{REALLY_DIFFERENT, distinct};
use crate::{History, Method, Search};

/// How far inside its goal, in |S11|, a design is kept so that rounding does not push it out.
pub(super) const MARGIN: f64 = 0.002;

/// Starts closer than this lead to the same optimum.
const SAME_BASIN: f64 = 0.04;

/// How many of the best designs with one section fewer seed each shortlist.
const PARENTS: usize = 3;

/// A point, scored on the working grid. Lower scores are better.
#[derive(Clone)]
pub(super) struct Entry {
    pub x: Vec<f64>,
    pub score: f64,
    /// The worst |S11| over its goal.
    pub ratio: f64,
}

/// What a shortlist is optimised for.
#[derive(Clone, Copy)]
pub(super) struct Track<'a> {
    pub aim: Aim<'a>,
    /// Whether the goal constrains it.
    pub bound: bool,
}

impl Track<'_> {
    pub const CLOSEST: Self = Self { aim: Aim::Match, bound: false };
    pub const EFFICIENT: Self = Self { aim: Aim::CornerLoss, bound: false };
    const FEASIBLE: Self = Self { aim: Aim::Goal, bound: false };
}

/// Three shortlists, each best first.
pub(super) struct Pool<'a> {
    pub model: BoardModel<'a>,
    /// Designs that meet the goal, by the ranked figure.
    pub meeting: Vec<Entry>,
    /// Designs nearest the goal.
    pub closest: Vec<Entry>,
    /// The most efficient designs, goal or no goal.
    pub efficient: Vec<Entry>,
    pub history: History,
}

#[derive(Default)]
struct Tools {
    optimiser: Optimiser,
    responses: Responses,
}

impl<'a> Pool<'a> {
    /// Looks only for the closest match, with `effort` times the usual work.
    pub fn explore(
        model: BoardModel<'a>,
        search: &Search,
        effort: f64,
        fewer: Option<&Self>,
    ) -> (Self, Vec<Entry>) {
        let count = |usual: f64| (usual * effort).ceil() as usize;
        let (sections, natural) = (model.variables() / 2, model.tables.problem.natural_sections());
        let refine = search.method == Method::Hybrid;
        let work = sections * model.samples().len();
        let rounds = if refine { (1600 / work).clamp(16, 64).min(6 << sections) } else { 6 };
        let mut explorer = Explorer::new(&model, search.method, search.seed);
        let mut found = explorer.advance(count(rounds as f64));
        // Matches at many frequencies are rare, so keep flying while there is room for one and too few are known.
        let frequencies_only = !model.tables.problem.has_bands();
        let most_rounds = if refine && frequencies_only && sections >= natural {
            count((24 << natural.min(7)) as f64)
        } else {
            0
        };
        let goal_cost: f64 = model.samples().iter().map(|sample| sample.limit).sum();
        let mut hits = found.iter().filter(|candidate| candidate.cost < goal_cost).count();
        while hits < count(24.0) && explorer.rounds < most_rounds {
            let more = explorer.advance(32).into_iter().filter(|candidate| candidate.cost < goal_cost + 0.2);
            found.extend(more.inspect(|candidate| hits += usize::from(candidate.cost < goal_cost)));
        }
        let history = explorer.history;

        let mut pool =
            Self { model, meeting: Vec::new(), closest: Vec::new(), efficient: Vec::new(), history };
        let starts = pool.improve(
            found.into_iter().map(|candidate| Entry::at(candidate.x)).collect(),
            Track::CLOSEST,
            0,
        );
        pool.closest = if refine {
            let mut leaders = pool.leaders(starts.clone(), count(32.0));
            leaders.extend(
                pool.improve(pool.grown(fewer, |fewer| &fewer.closest), Track::CLOSEST, 4)
                    .into_iter()
                    .take(count(8.0)),
            );
            let leaders = pool.improve(leaders, Track::CLOSEST, 10);
            pool.improve(pool.leaders(leaders, count(10.0)), Track::CLOSEST, 40)
        } else {
            starts.clone()
        };
        (pool, starts)
    }

    /// Fills all three shortlists. `ranked` is the figure to optimise among designs that meet the goal.
    pub fn search(
        model: BoardModel<'a>,
        search: &Search,
        rank: Rank,
        ranked: Track,
        fewer: Option<&Self>,
    ) -> Self {
        let (mut pool, starts) = Self::explore(model, search, 1.0, fewer);
        let meets = |entry: &Entry| entry.ratio <= 1.0;
        if search.method != Method::Hybrid {
            pool.efficient = pool.improve(starts.clone(), Track::EFFICIENT, 0);
            pool.meeting = pool.improve(starts.into_iter().filter(meets).collect(), ranked, 0);
            return pool;
        }
        let finalists = search.keep.clamp(5, 24) + 3;
        let nominal = |bound| Track { aim: Aim::NominalLoss, bound };
        let by_loss = pool.improve(starts, nominal(false), 0);

        let mut efficient = pool.leaders(by_loss.clone(), 16);
        efficient.extend(
            pool.improve(pool.grown(fewer, |fewer| &fewer.efficient[..1]), nominal(false), 0)
                .into_iter()
                .take(6),
        );
        let efficient = pool.improve(pool.improve(efficient, nominal(false), 10), Track::EFFICIENT, 0);
        pool.efficient = pool.improve(pool.leaders(efficient, 3), Track::EFFICIENT, 25);

        if pool.closest[0].ratio > 1.0 && fewer.is_none_or(|fewer| fewer.meeting.is_empty()) {
            return pool;
        }
        // The nominal board is a ninth of the work of all the corners and ranks starts nearly as well.
        let rough = if rank == Rank::Length { ranked } else { nominal(true) };
        let near = by_loss.into_iter().filter(|entry| pool.is_near_goal(entry)).collect();
        let mut hopeful = pool.leaders(pool.improve(near, rough, 0), 5 * finalists);
        hopeful.extend(pool.closest.iter().chain(&pool.efficient).cloned());
        hopeful.extend(pool.grown(fewer, |fewer| &fewer.meeting));
        hopeful = pool.improve(hopeful, Track::FEASIBLE, 12);
        hopeful.retain(meets);
        if rank != Rank::Yield {
            hopeful = pool.improve(hopeful, rough, 12);
        }
        hopeful = pool.varied_leaders(pool.improve(hopeful, ranked, 0), finalists + finalists / 2);
        hopeful = pool.varied_leaders(pool.improve(hopeful, ranked, 6), finalists - 1);
        pool.meeting = pool.improve(hopeful, ranked, 20);
        pool.meeting.retain(meets);
        pool
    }

    /// Least squares spreads its error evenly, so a start this close can often be pulled inside the goal.
    fn is_near_goal(&self, entry: &Entry) -> bool {
        let strictest = self.model.samples().iter().map(|sample| sample.limit).fold(1.0, f64::min);
        entry.ratio <= 1.35 + 0.02 / strictest
    }

    /// Optimises each entry for some iterations, or only scores it for none, and sorts them.
    fn improve(&self, mut entries: Vec<Entry>, track: Track, iterations: usize) -> Vec<Entry> {
        let model = &self.model;
        entries.par_iter_mut().for_each_init(Tools::default, |tools, entry| {
            let standing = tools.optimiser.improve(
                model,
                &mut entry.x,
                track.aim,
                track.bound.then_some(MARGIN),
                iterations,
            );
            model.respond(&entry.x, Detail::VALUES, &mut tools.responses);
            (entry.score, entry.ratio) = (standing.merit(2.0), tools.responses.worst_ratio(model.samples()));
        });
        entries.sort_by(|a, b| a.score.total_cmp(&b.score));
        entries
    }

    fn leaders(&self, sorted: Vec<Entry>, count: usize) -> Vec<Entry> {
        distinct(sorted, count, SAME_BASIN, |entry| self.model.profile(&entry.x))
    }

    /// Half the places go to the best entries, and the rest to those most fit to be listed beside them.
    fn varied_leaders(&self, sorted: Vec<Entry>, count: usize) -> Vec<Entry> {
        let mut best = self.leaders(sorted, usize::MAX);
        let rest = best.split_off(best.len().min(count.div_ceil(2)));
        let apart = |entry: &Entry| {
            let profile = self.model.profile(&entry.x);
            best.iter().all(|leader| self.model.profile(&leader.x).distance(&profile) >= REALLY_DIFFERENT)
        };
        let others = distinct(rest.into_iter().filter(apart), count / 2, REALLY_DIFFERENT, |entry| {
            self.model.profile(&entry.x)
        });
        [best, others].concat()
    }

    /// The best designs with one section fewer, each with a section added in every useful way: a line cut
    /// in two, or a very narrow or very wide stub of line at a junction, which acts as a lumped part.
    fn grown(&self, fewer: Option<&Self>, list: impl Fn(&Self) -> &[Entry]) -> Vec<Entry> {
        let Some(fewer) = fewer else { return Vec::new() };
        let space = &self.model.tables.space;
        let mut children = Vec::new();
        for parent in fewer.leaders(list(fewer).to_vec(), PARENTS) {
            let sections = fewer.model.sections(&parent.x);
            for index in 0..=sections.len() {
                let with = |added: &[Section], replaced: usize| {
                    [&sections[..index], added, &sections[index + replaced..]].concat()
                };
                children.extend(
                    [space.narrowest, space.widest]
                        .map(|width| with(&[Section::new(width, space.shortest)], 0)),
                );
                children.extend(
                    sections.get(index).map(|cut| with(&[Section::new(cut.width, cut.length / 2.0); 2], 1)),
                );
            }
        }
        children.iter().map(|sections| Entry::at(self.model.variables_of(sections))).collect()
    }
}

impl Entry {
    fn at(x: Vec<f64>) -> Self {
        Self { x, score: f64::INFINITY, ratio: f64::INFINITY }
    }
}
