//! The key to a figure's traces.

use crate::drawing::{Drawing, FONT_SIZE, Layer, Point, Text, polyline, printable, text_width};
use crate::pen::Pen;

const SWATCH_WIDTH: f64 = 30.0;
const ROW_HEIGHT: f64 = 20.0;
const MARGIN: f64 = 14.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Swatch {
    Line(Pen),
    /// The pen's marker alone.
    Marker(Pen),
    Area(&'static str),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entry {
    pub label: String,
    swatch: Swatch,
}

impl Entry {
    pub fn new(label: &str, swatch: Swatch) -> Self {
        Self { label: printable(label), swatch }
    }

    /// The swatch alone, for a button.
    pub fn icon(&self) -> Drawing {
        let mut layer = Layer::default();
        self.draw_swatch(&mut layer, (0.0, 6.0));
        Drawing { width: SWATCH_WIDTH, height: 12.0, layers: vec![layer] }
    }

    fn draw_swatch(&self, layer: &mut Layer, (left, y): Point) {
        let right = left + SWATCH_WIDTH;
        let middle = [((left + right) / 2.0, y)];
        match self.swatch {
            Swatch::Line(pen) => {
                layer.line(polyline([(left, y), (right, y)]), pen);
                layer.markers(middle, pen);
            }
            Swatch::Marker(pen) => layer.markers(middle, pen),
            Swatch::Area(fill) => {
                let corners = [(left, y - 5.0), (right, y - 5.0), (right, y + 5.0), (left, y + 5.0)];
                layer.shape(polyline(corners), Pen::NONE, fill);
            }
        }
    }
}

/// How far along its row an entry starts, the entry, and its label as shown.
type Placed<'a> = (f64, &'a Entry, String);

/// The entries in centred rows of at most this width.
pub(crate) fn draw(entries: &[Entry], width: f64) -> Drawing {
    const GAP: f64 = 14.0;
    let room = width - 2.0 * MARGIN;
    let mut rows: Vec<(f64, Vec<Placed>)> = Vec::new();
    for entry in entries {
        let label = fitted(&entry.label, room - SWATCH_WIDTH - 6.0);
        let needed = SWATCH_WIDTH + 6.0 + text_width(&label, FONT_SIZE);
        match rows.last_mut() {
            Some((used, row)) if *used + GAP + needed <= room => {
                row.push((*used + GAP, entry, label));
                *used += GAP + needed;
            }
            _ => rows.push((needed, vec![(0.0, entry, label)])),
        }
    }
    let mut layer = Layer::default();
    for (index, (used, row)) in rows.iter().enumerate() {
        let y = (index as f64 + 0.7) * ROW_HEIGHT;
        for (offset, entry, label) in row {
            let x = (width - used) / 2.0 + offset;
            entry.draw_swatch(&mut layer, (x, y));
            layer.texts.push(Text { anchor: "start", ..Text::new((x + SWATCH_WIDTH + 6.0, y + 4.5), label) });
        }
    }
    Drawing { width, height: (rows.len() as f64 + 0.5) * ROW_HEIGHT, layers: vec![layer] }
}

/// Drops the start of a long label, since file names differ at their ends.
fn fitted(label: &str, room: f64) -> String {
    let starts = label.char_indices().map(|(index, _)| index);
    match starts.rev().take_while(|&start| text_width(&label[start..], FONT_SIZE) <= room - FONT_SIZE).last()
    {
        Some(start) if start > 0 => format!("…{}", &label[start..]),
        _ => label.to_owned(),
    }
}
