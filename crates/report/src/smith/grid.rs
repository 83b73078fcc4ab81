//! The chart's circles of constant resistance and arcs of constant reactance.

use stripmatch_rf::{Complex64, Resistance};

use crate::drawing::{Layer, Point, Text, polyline, text_width};
use crate::figure::TILE_WIDTH;
use crate::pen::{MUTED, Pen};

pub(super) const HEIGHT: f64 = 350.0;
const CENTRE: Point = (TILE_WIDTH / 2.0, 190.0);
const RADIUS: f64 = 138.0;
const LABEL_SIZE: f64 = 10.0;
const MAJOR: [f64; 5] = [0.2, 0.5, 1.0, 2.0, 5.0];
const MINOR: [f64; 9] = [0.1, 0.3, 0.4, 0.6, 0.8, 1.4, 3.0, 4.0, 10.0];

/// An active load lies outside the chart, and is drawn no further out than the margin.
pub(super) fn place(reflection: Complex64) -> Point {
    let held = reflection / (reflection.norm() / 1.1).max(1.0);
    (CENTRE.0 + RADIUS * held.re, CENTRE.1 - RADIUS * held.im)
}

fn reflection(resistance: f64, reactance: f64) -> Complex64 {
    let impedance = Complex64::new(resistance, reactance);
    (impedance - 1.0) / (impedance + 1.0)
}

/// From the open circuit, where all the circles and arcs meet.
fn arc(radius: f64, clockwise: bool, (x, y): Point) -> String {
    format!(
        "M{} {}A{radius:.2} {radius:.2} 0 0 {} {x:.2} {y:.2}",
        CENTRE.0 + RADIUS,
        CENTRE.1,
        u8::from(clockwise)
    )
}

fn circle(resistance: f64) -> String {
    let far_side = place(reflection(resistance, 0.0));
    // A radius a hair short is scaled up to fit, which gives exact halves.
    [true, false].map(|upper| arc(RADIUS / (1.0 + resistance) - 0.01, upper, far_side)).concat()
}

fn lines(values: &[f64]) -> String {
    let reactance = |value: f64| arc(RADIUS / value.abs(), value > 0.0, place(reflection(0.0, value)));
    values.iter().map(|&value| circle(value) + &reactance(value) + &reactance(-value)).collect()
}

/// Labelled in normalised impedance.
pub(super) fn draw(reference: Resistance) -> Layer {
    let mut layer = Layer::default();
    layer.line(lines(&MINOR), Pen::solid("#e6eaee", 0.6));
    layer.line(
        lines(&MAJOR) + &polyline([-1.0, 1.0].map(|end| place(end.into()))),
        Pen::solid("#bcc5ce", 0.7),
    );
    layer.line(circle(0.0), Pen::solid(MUTED, 1.1));
    let label = |at: Point, text: &str| Text { size: LABEL_SIZE, colour: MUTED, ..Text::new(at, text) };
    for value in MAJOR {
        let (x, y) = place(reflection(value, 0.0));
        layer.texts.push(Text { anchor: "end", ..label((x - 2.0, y + 11.0), &value.to_string()) });
        for (sign, side) in [("+", 1.0), ("−", -1.0)] {
            let (text, rim) = (format!("{sign}j{value}"), reflection(0.0, side * value));
            let (x, y) = place(rim);
            let reach = text_width(&text, LABEL_SIZE) / 2.0 + 3.0;
            layer.texts.push(label((x + reach * rim.re, y - 10.0 * rim.im + 3.5), &text));
        }
    }
    let note = format!("1 = {reference:.4}").replace("ohm", "Ω");
    layer.texts.push(Text { anchor: "start", ..label((8.0, HEIGHT - 10.0), &note) });
    layer
}
