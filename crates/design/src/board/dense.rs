//! A board's response on the dense grid.

use stripmatch_microstrip::{Cascade, Section};
use stripmatch_rf::{Abcd, Complex64, Frequency, Terminated};

use super::{Board, Deviation};
use crate::Problem;
use crate::grid::Sample;

/// A band with more points than this is measured data, far denser than any board needs.
const CROWDED: usize = 2000;

/// With nodes this far apart in phase, a cubic follows the chain matrix to about 1e-8.
const RADIANS_PER_NODE: f64 = 0.025;

impl Board {
    pub(super) fn respond(
        &self,
        problem: &Problem,
        sections: &[Section],
        deviation: Deviation,
    ) -> Vec<Terminated> {
        let cascade = self.cascade(sections, deviation);
        let mut responses = Vec::with_capacity(problem.dense.len());
        for band in problem.dense.chunk_by(|one, next| one.target == next.target) {
            let smooth = Smooth::over(&cascade, band);
            responses.extend(band.iter().map(|sample| {
                let chain = smooth
                    .as_ref()
                    .map_or_else(|| cascade.abcd(sample.frequency), |smooth| smooth.at(sample.frequency));
                chain.to_s(problem.source()).terminate(sample.load_reflection())
            }));
        }
        responses
    }
}

/// The chain matrix at even steps across a band. Its entries are sums of sinusoids and have no resonances,
/// so they interpolate well however sharply the load or the match turns.
struct Smooth {
    from: Frequency,
    step: Frequency,
    nodes: Vec<Abcd>,
}

impl Smooth {
    /// `None` where the formulas themselves are about as quick.
    fn over(cascade: &Cascade, band: &[Sample]) -> Option<Self> {
        let (from, to) = (band.first().filter(|_| band.len() > CROWDED)?.frequency, band.last()?.frequency);
        let radians: f64 =
            cascade.stages(to).map(|stage| stage.line.propagation_per_m().im * stage.length.to_m()).sum();
        // Skin loss bends like a square root, so a band that starts near zero needs more nodes.
        let steps =
            (radians * ((to - from) / to) / RADIANS_PER_NODE + 20.0 * ((to - from) / from) + 8.0).ceil();
        (steps < band.len() as f64 / 2.0).then(|| {
            let step = (to - from) / steps;
            Self {
                from,
                step,
                nodes: (0..=steps as u32).map(|node| cascade.abcd(from + step * f64::from(node))).collect(),
            }
        })
    }

    /// Lagrange's cubic through the four nearest nodes.
    fn at(&self, frequency: Frequency) -> Abcd {
        let position = (frequency - self.from) / self.step;
        let first = (position as usize).saturating_sub(1).min(self.nodes.len() - 4);
        let [a, b, c, d] = [0, 1, 2, 3].map(|node| position - (first + node) as f64);
        let weights = [-b * c * d / 6.0, a * c * d / 2.0, -a * b * d / 2.0, a * b * c / 6.0];
        let entry = |of: fn(&Abcd) -> Complex64| {
            self.nodes[first..].iter().zip(weights).map(|(node, weight)| of(node) * weight).sum()
        };
        Abcd {
            a: entry(|node| node.a),
            b: entry(|node| node.b),
            c: entry(|node| node.c),
            d: entry(|node| node.d),
        }
    }
}

#[cfg(test)]
mod tests {
    use stripmatch_microstrip::{Microstrip, Substrate};
    use stripmatch_rf::{Decibels, Impedance, Length, Load, Resistance, SampledLoad};

    use super::*;
    use crate::Target;

    #[test]
    fn crowded_data_gives_what_the_formulas_give() {
        let points =
            (0..=6000).map(|step| (Frequency::mhz(300.0 + f64::from(step)), Impedance::ohm(8.0, 120.0)));
        let load = Load::Sampled(SampledLoad::new(points.collect()).unwrap());
        let band = Target::band(Frequency::ghz(0.3), Frequency::ghz(6.0), Decibels::db(10.0));
        let problem = Problem::new(Resistance::ohm(50.0), load, vec![band]).unwrap();
        let mut substrate = Substrate::new(4.5, Length::mm(1.6));
        (substrate.copper, substrate.loss_tangent, substrate.conductivity) = (Length::um(35.0), 0.02, 5.8e7);
        let board = Board::new(Microstrip::new(substrate), &problem);
        let sections = [(9.0, 30.0), (0.2, 25.0), (8.0, 40.0)]
            .map(|(width, length)| Section::new(Length::mm(width), Length::mm(length)));

        let cascade = board.cascade(&sections, Deviation::NONE);
        assert!(Smooth::over(&cascade, &problem.dense).is_some());
        let exact = problem.respond(|frequency| cascade.abcd(frequency).to_s(problem.source()));
        for (found, exact) in board.respond(&problem, &sections, Deviation::NONE).iter().zip(exact) {
            assert!((found.reflection - exact.reflection).norm() < 1e-6);
            assert!((found.efficiency / exact.efficiency - 1.0).abs() < 1e-5);
        }
    }
}
