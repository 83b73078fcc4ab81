//! Networks of microstrip, on the full board model with its feeds and tolerances.

mod convert;
mod dense;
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

use stripmatch_microstrip::{Cascade, Line, Microstrip, Section};
use stripmatch_rf::{Frequency, Length, Resistance};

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
    /// How much wider than drawn every strip is known to come out. Tolerances are about this.
    etch_offset: Length,
}

impl Board {
    /// A board with no feeds and the usual tolerances.
    pub fn new(model: Microstrip, problem: &Problem) -> Self {
        Self::with_etch_offset(model, problem, Length::ZERO)
    }

    /// The same from a fabricator whose strips all come out `etch_offset` wider than they are drawn. Every
    /// width that a board takes or gives is the drawn one.
    pub fn with_etch_offset(model: Microstrip, problem: &Problem, etch_offset: Length) -> Self {
        let feed_width =
            on_grid(model.nearest_width_for(problem.source(), problem.lowest()) - etch_offset).max(GRID);
        Self {
            model,
            feed_width,
            source_feed: Length::ZERO,
            load_feed: Length::ZERO,
            tolerance: Tolerance::default(),
            etch_offset,
        }
    }

    /// How much wider than drawn every strip comes out.
    pub fn etch_offset(&self) -> Length {
        self.etch_offset
    }

    /// The width that a strip is built at. One that is etched right through stays as a sliver, so that its
    /// figures are bad but finite.
    pub fn built_width(&self, drawn: Length, deviation: Deviation) -> Length {
        (drawn + self.etch_offset + deviation.etch).max(drawn / 100.0)
    }

    /// The width to draw for an impedance, or the nearest that can be had.
    fn drawn_width(&self, impedance: Resistance, frequency: Frequency) -> Length {
        let built = self.model.nearest_width_for(impedance, frequency);
        (built - self.etch_offset).max(built / 100.0)
    }

    /// The line that a drawn width gives on the nominal board.
    pub fn line(&self, drawn: Length, frequency: Frequency) -> Line {
        self.model.line(self.built_width(drawn, Deviation::NONE), frequency)
    }

    /// All the copper of a board, feeds included, at the widths that it is built at.
    pub fn as_built(&self, sections: &[Section], deviation: Deviation) -> Vec<Section> {
        let etched =
            |section: Section| Section::new(self.built_width(section.width, deviation), section.length);
        self.with_feeds(sections).into_iter().map(etched).collect()
    }

    /// All the copper as drawn, source side first: the sections between whichever feeds there are.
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
        deviation.model(&self.model).cascade(self.as_built(sections, deviation))
    }

    /// How well the nominal board meets a problem's goal.
    pub fn assess(&self, problem: &Problem, sections: &[Section]) -> Figures {
        problem.summarise(&self.respond(problem, sections, Deviation::NONE))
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
