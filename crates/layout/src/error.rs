//! Why a network cannot be drawn.

use stripmatch_rf::Length;

/// Why a network cannot be drawn. Strips are numbered from 1 at the source, feeds included.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LayoutError {
    /// No strip has any length.
    #[error("there is no copper to draw")]
    Empty,
    /// More strips than one GDSII boundary holds.
    #[error("{count} strips are too many to draw; the most is {most}")]
    TooManyStrips {
        /// How many were given.
        count: usize,
        /// How many can be drawn.
        most: usize,
    },
    /// A width, length or height is not a size that can be drawn.
    #[error("{what} is {}, but only {} to {} can be drawn", mm(*.size), mm(*.least), mm(*.most))]
    Size {
        /// The dimension, such as "the width of strip 2".
        what: String,
        /// Its value.
        size: Length,
        /// The least that can be drawn.
        least: Length,
        /// The most that can be drawn.
        most: Length,
    },
    /// An end has no feed long enough for its connector.
    #[error("an edge connector needs a {end} feed at least {} long", mm(*.needed))]
    FeedTooShort {
        /// The end that lacks it.
        end: crate::End,
        /// The shortest feed that holds the connector.
        needed: Length,
    },
    /// A feed would touch the connector's ground legs.
    #[error(
        "a feed {} wide does not fit between the ground legs of an SMA edge connector, which leave room \
         for {}; use a thinner substrate or no connectors",
        mm(*.width), mm(*.most)
    )]
    FeedTooWide {
        /// The feed's width.
        width: Length,
        /// The widest feed that fits.
        most: Length,
    },
}

fn mm(length: Length) -> String {
    let value = length.to_mm();
    if value == 0.0 || (1e-3..1e6).contains(&value.abs()) {
        format!("{} mm", (value * 1e3).round() / 1e3)
    } else {
        format!("{value:.1e} mm")
    }
}
