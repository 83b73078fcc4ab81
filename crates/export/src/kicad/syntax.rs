//! The pieces of KiCad's s-expressions that its files share.

use std::fmt::{self, Display};

use stripmatch_layout::{End, Nm, Point, Polygon, Rect};

/// The file format of KiCad 6.0.
pub(super) const HEADER: &str = "(version 20211014) (generator stripmatch)";

/// Any text as a KiCad string. Braces become brackets, because KiCad would read them as variables,
/// overbars or escapes and has no way to quote them.
pub(super) fn quoted(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"").replace('{', "(").replace('}', ")");
    format!("\"{text}\"")
}

/// Where the layout's origin lies in the coordinates being written, whose y points down.
#[derive(Clone, Copy)]
pub(super) struct Frame(pub Point);

impl Frame {
    /// The coordinates of a footprint whose anchor is at this point of the layout.
    pub fn around(anchor: Point) -> Self {
        Self(Point::new(-anchor.x, anchor.y))
    }

    pub fn xy(self, point: Point) -> String {
        format!("{} {}", self.0.x + point.x, self.0.y - point.y)
    }

    pub fn ends(self, from: Point, to: Point) -> String {
        format!("(start {}) (end {})", self.xy(from), self.xy(to))
    }

    /// Reversed, to undo the mirroring of y: KiCad 6 connects nothing to a fill that winds the other way.
    pub fn points(self, polygon: &Polygon) -> String {
        let corners: String =
            polygon.points().iter().rev().map(|&point| format!(" (xy {})", self.xy(point))).collect();
        format!("(pts{corners})")
    }

    /// A surface pad with no paste. `side` is `F` or `B`.
    pub fn pad(self, number: u8, rect: Rect, side: char, extra: impl Display) -> String {
        format!(
            "(pad \"{number}\" smd rect (at {}) (size {} {}) (layers \"{side}.Cu\" \"{side}.Mask\"){extra})",
            self.xy(rect.centre()),
            rect.length(),
            rect.width(),
        )
    }

    /// A footprint's text on the fabrication layer. `kind` is `reference`, `value` or `user`.
    pub fn fab_text(self, kind: &str, text: &str, at: Point) -> String {
        let font = font(Nm::um(800), Nm::um(120));
        format!("(fp_text {kind} {} (at {}) (layer \"F.Fab\") (effects {font}))", quoted(text), self.xy(at))
    }
}

pub(super) fn font(height: Nm, stroke: Nm) -> String {
    format!("(font (size {height} {height}) (thickness {stroke}))")
}

/// A list whose items each have a line of their own.
pub(super) fn block(head: &str, items: &[String]) -> String {
    let body: String = items.iter().flat_map(|item| item.lines()).map(|line| format!("  {line}\n")).collect();
    format!("({head}\n{body})\n")
}

#[derive(Clone, Copy)]
pub(super) enum Net {
    Ground = 1,
    Source = 2,
    Load = 3,
}

impl Net {
    pub fn at(end: End) -> Self {
        match end {
            End::Source => Self::Source,
            End::Load => Self::Load,
        }
    }

    pub fn number(self) -> u8 {
        self as u8
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Ground => "GND",
            Self::Source => "SOURCE",
            Self::Load => "LOAD",
        }
    }
}

impl Display for Net {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "(net {} \"{}\")", self.number(), self.name())
    }
}
