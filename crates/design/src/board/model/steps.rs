//! A board's width steps in one tolerance corner, with their derivatives by the optimiser's variables.

use stripmatch_microstrip::{Junction, RowStep, StepStrip};
use stripmatch_rf::Length;

use super::Shape;
use crate::MAX_SECTIONS;
use crate::board::table::{Tables, Variant};

/// A junction against the source's impedance: its left and right inductance, then its capacitance as a series
/// in the square of the angular frequency.
#[derive(Clone, Copy, Default)]
pub(super) struct Elements([f64; 5]);

impl Elements {
    fn new(junction: &Junction, source_ohm: f64, per_ohm: f64) -> Self {
        let Junction { left_henry, right_henry, shunt_farad, shunt_rise: [first, second], .. } = *junction;
        Self([
            left_henry * per_ohm,
            right_henry * per_ohm,
            shunt_farad * source_ohm,
            first * source_ohm,
            second * source_ohm,
        ])
    }

    /// The left reactance, the susceptance and the right reactance, each over the angular frequency.
    #[inline]
    pub fn per_angular(&self, angular: f64) -> [f64; 3] {
        let ([left, right, shunt, first, second], squared) = (self.0, angular * angular);
        [left, shunt + squared * (first + squared * second), right]
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    pub tee: Elements,
    /// Up to four widths and two lengths, each with the index of its variable.
    slopes: [(usize, Elements); 6],
    variables: usize,
}

impl Step {
    pub fn slopes(&self) -> &[(usize, Elements)] {
        &self.slopes[..self.variables]
    }

    fn push(&mut self, variable: usize, slope: Elements) {
        self.slopes[self.variables] = (variable, slope);
        self.variables += 1;
    }
}

#[derive(Default)]
pub(super) struct Steps {
    row: [RowStep; MAX_SECTIONS + 1],
    /// Indexed by the section that each leads into; the last leads into the load feed.
    steps: [Step; MAX_SECTIONS + 1],
    present: std::ops::Range<usize>,
    pub loss_tangent: f64,
}

impl Steps {
    pub fn before(&self, section: usize) -> Option<&Step> {
        self.present.contains(&section).then(|| &self.steps[section])
    }

    pub fn prepare(&mut self, tables: &Tables, variant: &Variant, shapes: &[Shape], gradients: bool) {
        let Some(model) = &variant.steps else { return };
        self.loss_tangent = model.loss_tangent();
        let (board, source) = (tables.board, tables.problem.source().to_ohm());
        // Both feeds have a place in this list, so strip n + 1 is section n and step n leads into it.
        let mut strips = [StepStrip::new(variant.feed_plate, [0.0; 2], Length::ZERO); MAX_SECTIONS + 2];
        for (strip, shape) in strips[1..].iter_mut().zip(shapes) {
            let (plate, slope) = shape.knot.read(&variant.plates);
            *strip = StepStrip::new(plate, slope, Length::m(shape.length));
        }
        self.present = usize::from(!board.source_feed.is_positive())
            ..shapes.len() + usize::from(board.load_feed.is_positive());
        model.row(
            &strips[self.present.start..=self.present.end],
            gradients,
            &mut self.row[self.present.clone()],
        );

        let per_ohm = source.recip();
        let scaled = |junction: &Junction| Elements::new(junction, source, per_ohm);
        for index in self.present.clone() {
            let (found, step) = (&self.row[index], &mut self.steps[index]);
            (step.tee, step.variables) = (scaled(&found.junction), 0);
            let neighbours = index.saturating_sub(2)..(index + 2).min(shapes.len());
            for section in neighbours.filter(|_| gradients) {
                let (place, shape) = (section + 2 - index, &shapes[section]);
                let mut by_width = scaled(&found.by_width[place]);
                if let Some(Elements(by_length)) = found.by_length.get(place.wrapping_sub(1)).map(scaled) {
                    by_width.0 = std::array::from_fn(|part| {
                        by_width.0[part] + by_length[part] * shape.length_by_width
                    });
                    step.push(
                        2 * section + 1,
                        Elements(by_length.map(|slope| slope * shape.length_by_length)),
                    );
                }
                step.push(2 * section, by_width);
            }
        }
    }
}
