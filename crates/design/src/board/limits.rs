//! What a designed board may look like.

use std::ops::RangeInclusive;

use stripmatch_rf::{Length, Resistance};

use super::{Board, GRID};
use crate::{MAX_SECTIONS, Problem};

/// The bounds of a board design.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BoardLimits {
    /// The numbers of sections to try. More are taken only when they gain enough.
    pub sections: RangeInclusive<usize>,
    /// The narrowest strip.
    pub min_width: Length,
    /// The widest strip.
    pub max_width: Length,
    /// The shortest section.
    pub min_section_length: Length,
    /// The longest section, in wavelengths on that strip at the lowest design frequency.
    pub max_wavelengths: f64,
    /// The longest that all the sections may be together.
    pub max_length: Option<Length>,
    /// The lowest line impedance at the lowest design frequency.
    pub min_impedance: Option<Resistance>,
    /// The highest line impedance at the lowest design frequency.
    pub max_impedance: Option<Resistance>,
}

/// Limits that leave no board to design.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitError {
    /// The number of sections is not from 1 to [`MAX_SECTIONS`].
    #[error("the number of sections must be from 1 to {MAX_SECTIONS}")]
    Sections,
    /// The width and impedance limits leave no width.
    #[error("the limits allow no width: strips must be at least {narrowest:.4} and at most {widest:.4} wide")]
    NoWidth {
        /// What the minimum width and maximum impedance demand.
        narrowest: Length,
        /// What the maximum width and minimum impedance demand.
        widest: Length,
    },
    /// The shortest section allowed is longer than the longest.
    #[error(
        "the limits allow no length: a section must be at least {shortest:.4} and at most {longest:.4} long"
    )]
    NoLength {
        /// The minimum section length.
        shortest: Length,
        /// What the limit in wavelengths comes to on the widest strip.
        longest: Length,
    },
    /// The sections do not fit in the total length.
    #[error("{sections} sections of at least {shortest:.4} each do not fit in {max_length:.4}")]
    NoRoom {
        /// The fewest sections allowed.
        sections: usize,
        /// The minimum section length.
        shortest: Length,
        /// The limit on the total.
        max_length: Length,
    },
}

/// The limits as ranges that still hold after rounding to the grid.
#[derive(Clone, Debug)]
pub(super) struct Space {
    pub sections: RangeInclusive<usize>,
    pub narrowest: Length,
    pub widest: Length,
    pub shortest: Length,
    pub max_wavelengths: f64,
    pub max_length: Option<Length>,
}

// The nudge stops a value that is on the grid but for a rounding error from moving a whole step.
fn round_up(length: Length) -> Length {
    Length::um((length.to_um() - 1e-6).ceil())
}

fn round_down(length: Length) -> Length {
    Length::um((length.to_um() + 1e-6).floor())
}

impl BoardLimits {
    /// The limits that suit an ordinary fabricator.
    pub fn usual(problem: &Problem, board: &Board) -> Self {
        let substrate = &board.model.substrate;
        let twenty_ohm = board.drawn_width(Resistance::ohm(20.0), problem.lowest());
        Self {
            sections: 1..=(problem.natural_sections() + 2).min(MAX_SECTIONS),
            min_width: Length::um(150.0),
            max_width: round_down(twenty_ohm.min(substrate.widest_single_mode(problem.highest())))
                .max(Length::ZERO),
            min_section_length: substrate.height,
            max_wavelengths: 0.5,
            max_length: None,
            min_impedance: None,
            max_impedance: None,
        }
    }

    /// Whether any board obeys these limits.
    pub fn check(&self, problem: &Problem, board: &Board) -> Result<(), LimitError> {
        self.space(problem, board).map(|_| ())
    }

    pub(super) fn space(&self, problem: &Problem, board: &Board) -> Result<Space, LimitError> {
        let (fewest, mut most) = (*self.sections.start(), *self.sections.end());
        if fewest == 0 || most < fewest || most > MAX_SECTIONS {
            return Err(LimitError::Sections);
        }
        let width_for = |impedance| board.drawn_width(impedance, problem.lowest());
        let narrowest = round_up(self.max_impedance.map_or(GRID, width_for).max(self.min_width)).max(GRID);
        let widest = round_down(self.min_impedance.map_or(self.max_width, width_for).min(self.max_width));
        if narrowest > widest || !widest.is_positive() {
            return Err(LimitError::NoWidth { narrowest, widest });
        }
        let shortest = round_up(self.min_section_length).max(GRID);
        let max_length = self.max_length.map(round_down);
        if let Some(max_length) = max_length {
            most = most.min((max_length / shortest + 1e-9) as usize);
            if most < fewest {
                return Err(LimitError::NoRoom { sections: fewest, shortest, max_length });
            }
        }
        let space = Space {
            sections: fewest..=most,
            narrowest,
            widest,
            shortest,
            max_wavelengths: self.max_wavelengths,
            max_length,
        };
        let longest = space.longest(board.line(widest, problem.lowest()).wavelength());
        if shortest > longest || !longest.is_positive() {
            return Err(LimitError::NoLength { shortest, longest });
        }
        Ok(space)
    }
}

impl Space {
    /// The longest section on a strip of this wavelength, less what rounding its width and length can add.
    pub fn longest(&self, wavelength: Length) -> Length {
        wavelength * (self.max_wavelengths * (1.0 - 0.05 * (GRID / self.narrowest) - 1e-5)) - GRID
    }
}
