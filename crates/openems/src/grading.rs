//! Mesh lines along one axis, fine at chosen places and growing away from them.

/// The cell size wanted along an axis, in any one unit of length.
pub(crate) struct Grading {
    /// Places and the cell size at each.
    pub anchors: Vec<(f64, f64)>,
    /// How fast the size grows with distance: neighbouring cells differ by e to this power.
    pub growth: f64,
    pub largest: f64,
}

/// No axis of a model that can be run has this many cells.
const MOST_CELLS: usize = 20_000;
const SAMPLES_PER_CELL: usize = 16;

impl Grading {
    pub fn size_at(&self, place: f64) -> f64 {
        let sizes = self.anchors.iter().map(|(anchor, size)| size + self.growth * (place - anchor).abs());
        sizes.fold(self.largest, f64::min)
    }

    /// Continues `lines` up to and including `end`, or gives `None` when that takes too many.
    pub fn extend(&self, lines: &mut Vec<f64>, end: f64) -> Option<()> {
        let mut samples = vec![*lines.last()?];
        let mut place = samples[0];
        let span = loop {
            let step = self.size_at(place) / SAMPLES_PER_CELL as f64;
            if place + step >= end {
                samples.push(place + step);
                break (samples.len() - 2) as f64 + (end - place) / step;
            }
            if lines.len() + samples.len() / SAMPLES_PER_CELL > MOST_CELLS {
                return None;
            }
            place += step;
            samples.push(place);
        };
        // Rounding to the nearest count keeps cells near the wanted size, and so the time step long.
        let cells = (span / SAMPLES_PER_CELL as f64).round().max(1.0) as usize;
        lines.extend((1..cells).map(|cell| {
            let position = span * cell as f64 / cells as f64;
            let before = position as usize;
            samples[before] + (samples[before + 1] - samples[before]) * position.fract()
        }));
        lines.push(end);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_grow_steadily_from_an_anchor_up_to_the_largest() {
        let grading = Grading { anchors: vec![(0.0, 0.1)], growth: 0.3, largest: 2.0 };
        let mut lines = vec![0.0];
        grading.extend(&mut lines, 50.0).unwrap();
        let cells: Vec<f64> = lines.windows(2).map(|pair| pair[1] - pair[0]).collect();
        assert_eq!(lines.last(), Some(&50.0));
        assert!((0.1..0.13).contains(&cells[0]));
        assert!(cells.iter().all(|&cell| cell < 2.05));
        assert!(cells.windows(2).all(|pair| (0.99..1.37).contains(&(pair[1] / pair[0]))));
    }

    #[test]
    fn an_endless_axis_is_refused() {
        let grading = Grading { anchors: Vec::new(), growth: 0.3, largest: 1e-9 };
        assert!(grading.extend(&mut vec![0.0], 1.0).is_none());
    }
}
