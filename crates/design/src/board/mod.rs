//! Networks of microstrip, on the full board model with its feeds and tolerances.

mod convert;
mod finals;
mod finish;
mod limits;
mod model;
mod pool;
mod relax;
mod retune;
mod robustness;
mod search;
mod select;
mod table;
mod tolerance;

use stripmatch_microstrip::{Cascade, Microstrip, Section};
use stripmatch_rf::{Length, Terminated};

pub use limits::{BoardLimits, LimitError};
pub use retune::retune;
pub use robustness::{Robustness, ToleranceCost, ToleranceKind, Yield};
pub use search::{BoardDesign, BoardOutcome, Merit, design_board};
pub use select::Rank;
pub use tolerance::{Deviation, Tolerance};

use crate::{Figures, Problem};

/// Everything about a board but its sections.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Board {
    /// The substrate and the effects modelled on it.
    pub model: Microstrip,
    /// The width of both feeds: the nearest to the source's impedance at the lowest design frequency.
    pub feed_width: Length,
    /// The length of the feed at the source end; zero for none.
    pub source_feed: Length,
    /// The length of the feed at the load end; zero for none.
    pub load_feed: Length,
    /// How far a built board may stray from this one.
    pub tolerance: Tolerance,
}

impl Board {
    /// A board with no feeds and the usual tolerances.
    pub fn new(model: Microstrip, problem: &Problem) -> Self {
        let feed_width = on_grid(model.nearest_width_for(problem.source(), problem.lowest())).max(GRID);
        Self {
            model,
            feed_width,
            source_feed: Length::ZERO,
            load_feed: Length::ZERO,
            tolerance: Tolerance::default(),
        }
    }

    /// All the copper, source side first: the sections between whichever feeds there are.
    pub fn with_feeds(&self, sections: &[Section]) -> Vec<Section> {
        let feed = |length: Length| (length > Length::ZERO).then(|| Section::new(self.feed_width, length));
        feed(self.source_feed)
            .into_iter()
            .chain(sections.iter().copied())
            .chain(feed(self.load_feed))
            .collect()
    }

    /// The circuit model of the sections and feeds, as built with this deviation.
    pub fn cascade(&self, sections: &[Section], deviation: Deviation) -> Cascade {
        let etched = |section: Section| Section::new(deviation.width(section.width), section.length);
        deviation.model(&self.model).cascade(self.with_feeds(sections).into_iter().map(etched))
    }

    /// How well the nominal board meets a problem's goal.
    pub fn assess(&self, problem: &Problem, sections: &[Section]) -> Figures {
        problem.summarise(&self.respond(problem, sections, Deviation::NONE))
    }

    fn respond(&self, problem: &Problem, sections: &[Section], deviation: Deviation) -> Vec<Terminated> {
        let cascade = self.cascade(sections, deviation);
        problem.respond(|frequency| cascade.abcd(frequency).to_s(problem.source()))
    }
}

/// Designed widths and lengths are whole multiples of this.
const GRID: Length = Length::um(1.0);

fn on_grid(length: Length) -> Length {
    Length::um(length.to_um().round())
}

fn total_length(sections: &[Section]) -> Length {
    sections.iter().map(|section| section.length).sum()
}
