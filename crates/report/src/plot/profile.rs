//! Impedance along a cascade of lines, which stands in for the board of an ideal design.

use stripmatch_rf::{Frequency, Resistance};

use super::axis::Axis;
use super::frame::Frame;
use crate::drawing::{Layer, Text, polyline};
use crate::figure::{Figure, Place};
use crate::pen::{BLUE, Pen};

impl Figure {
    /// Each line is its impedance and its length in wavelengths at `reference`, source side first.
    pub fn profile(title: &str, lines: &[(Resistance, f64)], reference: Frequency) -> Self {
        let highest = lines.iter().map(|line| line.0.to_ohm()).fold(0.0, f64::max);
        let label = format!("Wavelengths from the source at {reference:.4}");
        let x = Axis::linear(label, 0.0, lines.iter().map(|line| line.1).sum());
        let y = Axis::linear("Impedance (Ω)", 0.0, 1.15 * highest).rounded();
        let frame = Frame::new(x, y, Place::Tile, 0.0, None);
        let (mut bars, mut start) = (Layer::default(), 0.0);
        for (index, (impedance, wavelengths)) in lines.iter().enumerate() {
            let (left, top) = frame.held((start, impedance.to_ohm()));
            start += wavelengths;
            let right = frame.x_of(start);
            let corners = [(left, frame.bottom), (left, top), (right, top), (right, frame.bottom)];
            bars.shape(polyline(corners), Pen::solid(BLUE, 1.3), "#dceaf6");
            if right - left >= if index < 9 { 9.0 } else { 18.0 } {
                bars.texts.push(Text::new(((left + right) / 2.0, top - 5.0), &(index + 1).to_string()));
            }
        }
        Self::new(title, [], vec![frame.finish(Vec::new(), vec![bars], None)])
    }
}
