//! One or more panels under one legend.

use askama::Template;

use crate::drawing::{Drawing, printable, rendered};
use crate::legend::{self, Entry};

/// The width of a panel that a phone shows at about its true size.
pub(crate) const TILE_WIDTH: f64 = 336.0;

/// Where a panel is shown. Lettering cannot shrink with a plot, so a full-width plot is drawn twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Wide,
    Phone,
    /// Beside its fellows, as many to a row as fit.
    Tile,
}

#[derive(Clone, Debug)]
pub(crate) struct Panel {
    pub place: Place,
    pub drawing: Drawing,
    /// JSON for `report.js`, which reads it out under the pointer.
    pub readings: Option<String>,
}

impl Panel {
    pub fn class(&self) -> &'static str {
        match self.place {
            Place::Wide => "wide",
            Place::Phone => "phone",
            Place::Tile => "tile",
        }
    }
}

/// A finished plot, or several side by side, with its legend.
#[derive(Clone, Debug)]
pub struct Figure {
    pub(crate) title: String,
    pub(crate) legend: Vec<Entry>,
    pub(crate) panels: Vec<Panel>,
}

#[derive(Template)]
#[template(path = "figure.svg")]
struct Sheet<'a> {
    title: &'a str,
    width: f64,
    height: f64,
    parts: Vec<(f64, f64, &'a Drawing)>,
}

impl Figure {
    /// An entry that several panels share is listed once.
    pub(crate) fn new(title: &str, entries: impl IntoIterator<Item = Entry>, panels: Vec<Panel>) -> Self {
        let mut legend = Vec::new();
        for entry in entries {
            if !legend.contains(&entry) {
                legend.push(entry);
            }
        }
        Self { title: printable(title), legend, panels }
    }

    /// An SVG file that stands alone: white background, legend included, no script and no style sheet.
    pub fn svg(&self) -> String {
        let shown = self.panels.iter().filter(|panel| panel.place != Place::Phone);
        let drawings: Vec<_> = shown.map(|panel| &panel.drawing).collect();
        let (width, height) = drawings.first().map_or((TILE_WIDTH, 0.0), |first| (first.width, first.height));
        let columns = match drawings.len() {
            0 | 1 => 1,
            2 | 4 => 2,
            3..=9 => 3,
            _ => 4,
        };
        let bottom = drawings.len().div_ceil(columns) as f64 * height;
        let legend = legend::draw(&self.legend, width * columns as f64);
        let placed = drawings.into_iter().enumerate().map(|(index, drawing)| {
            ((index % columns) as f64 * width, (index / columns) as f64 * height, drawing)
        });
        let parts = placed.chain([(0.0, bottom, &legend)]).collect();
        rendered(&Sheet { title: &self.title, width: legend.width, height: bottom + legend.height, parts })
            + "\n"
    }
}
