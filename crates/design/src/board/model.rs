//! A board as the optimisers see it.
//!
//! Each section has a width variable (see [`super::table`]) and a length variable that runs from the
//! shortest section allowed to the longest for that width. So every limit but the total length is a box.

mod response;
mod steps;
#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use stripmatch_microstrip::Section;
use stripmatch_rf::{Complex64, FREE_SPACE_IMPEDANCE, Frequency, Length};

use super::table::{Column, Knot, Tables, width_at, width_variable};
use super::{GRID, on_grid};
use crate::engine::{Bounds, Detail, Model, Responses};
use crate::grid::{self, Sample};
use crate::profile::Profile;

#[derive(Clone)]
pub(super) struct BoardModel<'a> {
    pub tables: &'a Tables<'a>,
    bounds: Bounds,
    /// The length variable of the longest section: about its angle in radians at the middle frequency.
    full_length: f64,
    /// A typical wavelength on this board, which makes total lengths of order one.
    unit_length_m: f64,
    /// Indices into the problem's dense grid.
    pub chosen: Vec<usize>,
    samples: Vec<Sample>,
    columns: Vec<Column>,
    /// Added to S11 at each sample, to follow a more accurate simulation.
    corrections: Vec<Complex64>,
    correction: &'a (dyn Fn(Frequency) -> Complex64 + Sync),
}

/// The correction for a model that is taken as it is.
pub(super) fn uncorrected(_: Frequency) -> Complex64 {
    Complex64::ZERO
}

/// One section's geometry, with the derivatives of its length in metres.
#[derive(Clone, Copy, Default)]
struct Shape {
    knot: Knot,
    length: f64,
    length_by_width: f64,
    length_by_length: f64,
}

impl<'a> BoardModel<'a> {
    pub fn new(
        tables: &'a Tables<'a>,
        sections: usize,
        correction: &'a (dyn Fn(Frequency) -> Complex64 + Sync),
    ) -> Self {
        let (problem, space) = (tables.problem, &tables.space);
        let typical = tables.board.model.strip(space.narrowest * (space.widest / space.narrowest).sqrt());
        let wavelength = typical.at(problem.middle()).wavelength();
        let full_length = TAU * space.max_wavelengths * (problem.middle() / problem.lowest());
        let mut model = Self {
            tables,
            bounds: Bounds::for_sections(sections, tables.range, (0.0, full_length)),
            full_length,
            unit_length_m: wavelength.to_m(),
            chosen: Vec::new(),
            samples: Vec::new(),
            columns: Vec::new(),
            corrections: Vec::new(),
            correction,
        };
        let longest = space
            .max_length
            .map_or(f64::INFINITY, |length| length / typical.at(problem.lowest()).wavelength());
        model.add_samples(grid::working(problem, longest.min(sections as f64 * space.max_wavelengths)));
        model
    }

    pub fn add_samples(&mut self, indices: impl IntoIterator<Item = usize>) {
        for index in indices {
            if !self.chosen.contains(&index) {
                let sample = self.tables.problem.dense[index];
                self.columns.push(self.tables.column(sample.frequency));
                self.corrections.push((self.correction)(sample.frequency));
                self.samples.push(sample);
                self.chosen.push(index);
            }
        }
    }

    /// Rounds the widths in `x` to the grid and allows no others.
    pub fn freeze_widths(&mut self, x: &mut [f64]) {
        for index in (0..x.len()).step_by(2) {
            x[index] = width_variable(on_grid(width_at(x[index])));
            (self.bounds.lower[index], self.bounds.upper[index]) = (x[index], x[index]);
        }
    }

    #[inline]
    fn shape(&self, x: &[f64]) -> Shape {
        let knot = self.tables.knot(x[0]);
        let ([longest], [longest_by_width]) = knot.read(&self.tables.longest);
        let shortest = self.tables.space.shortest.to_m();
        let length_by_length = (longest - shortest) / self.full_length;
        Shape {
            knot,
            length: shortest + x[1] * length_by_length,
            length_by_width: x[1] / self.full_length * longest_by_width,
            length_by_length,
        }
    }

    /// The geometry on the grid. The limits leave room for this rounding.
    pub fn sections(&self, x: &[f64]) -> Vec<Section> {
        let section =
            |x: &[f64]| Section::new(on_grid(width_at(x[0])), on_grid(Length::m(self.shape(x).length)));
        x.chunks_exact(2).map(section).collect()
    }

    /// The nearest point within the limits to some geometry.
    pub fn variables_of(&self, sections: &[Section]) -> Vec<f64> {
        let pair = |section: &Section| {
            let width = width_variable(section.width).clamp(self.tables.range.0, self.tables.range.1);
            let shortest = self.shape(&[width, 0.0]);
            [width, (section.length.to_m() - shortest.length) / shortest.length_by_length.max(1e-12)]
        };
        let mut x: Vec<_> = sections.iter().flat_map(pair).collect();
        self.confine(&mut x);
        x
    }

    pub fn profile(&self, x: &[f64]) -> Profile {
        let source = self.tables.problem.source().to_ohm();
        let step = |x: &[f64]| {
            let shape = self.shape(x);
            let ([in_air, loaded], _) = shape.knot.read(&self.tables.variants[0].plates);
            ((FREE_SPACE_IMPEDANCE / (in_air * loaded).sqrt() / source).ln(), shape.length)
        };
        Profile(x.chunks_exact(2).map(step).collect())
    }

    fn shortest_total_m(&self) -> f64 {
        self.tables.space.shortest.to_m() * (self.variables() / 2) as f64
    }
}

impl Model for BoardModel<'_> {
    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    fn samples(&self) -> &[Sample] {
        &self.samples
    }

    fn respond(&self, x: &[f64], detail: Detail, out: &mut Responses) {
        response::respond(self, x, detail, out);
    }

    fn length(&self, x: &[f64], gradient: &mut [f64]) -> f64 {
        let add = |(x, slopes): (&[f64], &mut [f64])| {
            let shape = self.shape(x);
            slopes.copy_from_slice(&[
                shape.length_by_width / self.unit_length_m,
                shape.length_by_length / self.unit_length_m,
            ]);
            shape.length / self.unit_length_m
        };
        x.chunks_exact(2).zip(gradient.chunks_exact_mut(2)).map(add).sum()
    }

    fn length_limit(&self) -> Option<f64> {
        let rounding = GRID * (0.25 * self.variables() as f64);
        let limit = (self.tables.space.max_length? - rounding).to_m();
        Some(limit.max(self.shortest_total_m()) / self.unit_length_m)
    }

    fn confine(&self, x: &mut [f64]) {
        self.bounds.clamp(x);
        let Some(limit) = self.length_limit() else { return };
        let spare = (limit * self.unit_length_m - self.shortest_total_m()).max(0.0);
        let used: f64 = x.chunks_exact(2).map(|x| x[1] * self.shape(x).length_by_length).sum();
        if used > spare {
            x.iter_mut().skip(1).step_by(2).for_each(|length| *length *= spare / used);
        }
    }
}
