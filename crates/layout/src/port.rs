//! The two ends of the network.

use std::fmt;

use crate::{Nm, Point, Rect};

/// One end of the network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// Port 1, at x = 0.
    Source,
    /// Port 2, at the far end.
    Load,
}

impl End {
    /// The number of the port, pad and pin at this end.
    pub const fn number(self) -> u8 {
        match self {
            Self::Source => 1,
            Self::Load => 2,
        }
    }

    /// The sign of x that leads from this end into the network.
    pub const fn inward(self) -> i64 {
        match self {
            Self::Source => 1,
            Self::Load => -1,
        }
    }
}

impl fmt::Display for End {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Source => "source",
            Self::Load => "load",
        })
    }
}

/// A reference plane: one end of the drawn copper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// Which end it is.
    pub end: End,
    /// Where the plane crosses the centre line.
    pub at: Point,
    /// The width of the copper there.
    pub width: Nm,
    /// The part of the copper that serves as a pad. It adds nothing to the copper's outline.
    pub pad: Rect,
}

impl Port {
    /// The port at the outer end of `strip`, in a network of length `total`.
    pub(crate) fn new(end: End, strip: Rect, total: Nm) -> Self {
        let x = if end == End::Source { strip.min.x } else { strip.max.x };
        // A short pad keeps its centre, where tracks end, near the plane. A third of the network
        // keeps the two pads apart, and an even length keeps the centre on the grid.
        let pad_length = strip.length().min(total / 3).min(Nm::um(500)) / 2 * 2;
        let pad = Rect::on_axis(x, x + pad_length * end.inward(), strip.max.y);
        Self { end, at: Point::new(x, Nm::ZERO), width: strip.width(), pad }
    }

    /// The x that lies `depth` into the network from this plane. A negative depth is outside it.
    pub fn inside(&self, depth: Nm) -> Nm {
        self.at.x + depth * self.end.inward()
    }

    /// The plane as a line across the end of the copper.
    pub fn plane(&self) -> [Point; 2] {
        [Point::new(self.at.x, -self.width / 2), Point::new(self.at.x, self.width / 2)]
    }
}
