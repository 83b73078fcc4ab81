//! From the probes of both runs to the two-port between the reference planes.
//!
//! Two runs give two independent states at every plane, so nothing here needs a matched termination or
//! the impedance of a port line.
//!
//! A microstrip's voltage depends on the path taken once it disperses. The circuit model's impedances
//! are defined by power and strip current, so each port's voltage is scaled to the one that carries the
//! power. Lorentz reciprocity gives that scale: across a port's plane, V(own run) I(other run) less
//! V(other run) I(own run) equals the source's current times the voltage that the other run puts on it.

use stripmatch_rf::{Abcd, Complex64, FREE_SPACE_IMPEDANCE, Frequency, Resistance, SMatrix};

use crate::Model;
use crate::recording::{Plane, Quantity, Recording, Tap};
use crate::timing::Timing;

/// Below this transmission, stray fields swamp the other run's voltage, and the scale is taken mostly
/// from neighbouring frequencies.
const WEAK_TRANSMISSION: f64 = 0.15;
const NEIGHBOURS: u32 = 33;
/// How far those neighbours reach, as a share of the top frequency.
const REACH: f64 = 0.12;

/// Voltages (`a`, `b`) and inward currents (`c`, `d`) at one plane, with a column for each run.
type States = Abcd;

#[derive(Clone, Debug)]
pub(crate) struct Deembedding {
    runs: [Recording; 2],
    timing: Timing,
    /// The voltage across the far source per ampere in the near one, if the board were transparent.
    transparent_ohm: f64,
    reach: Frequency,
    scales: Vec<(Frequency, [Scale; 2])>,
}

/// A measurement of the factor from a port's probed voltage to its power voltage.
#[derive(Clone, Copy, Debug)]
struct Scale {
    factor: f64,
    weight: f64,
}

impl Deembedding {
    pub fn new(model: &Model, runs: [Recording; 2]) -> Self {
        let [near, far] = [0, 1].map(|port| {
            let sheet = &model.sheets[model.grid.port_run(port)];
            FREE_SPACE_IMPEDANCE * (model.setup.substrate.height / sheet.plate_width) / sheet.eps_eff.sqrt()
        });
        let (transparent_ohm, reach) = ((near * far).sqrt() / 2.0, model.setup.to * REACH);
        let mut this = Self { runs, timing: model.timing, transparent_ohm, reach, scales: Vec::new() };
        let scales = |f| [0, 1].map(|port| this.measured_scale(port, &this.at_reference(port, f), f));
        this.scales = model.setup.spread(NEIGHBOURS).map(|f| (f, scales(f))).collect();
        this
    }

    pub fn s_matrix(&self, frequency: Frequency, reference: Resistance) -> SMatrix {
        let [near, far] = [0, 1].map(|port| {
            let states = self.at_reference(port, frequency);
            let scale = self.scale(port, &states, frequency);
            Abcd { a: states.a * scale, b: states.b * scale, ..states }
        });
        let leaving = Abcd { c: -far.c, d: -far.d, ..far };
        (near * inverse(&leaving)).to_s(reference)
    }

    /// How far transmission from source to source differs between the runs, on the scale of S21. The
    /// voltage scales would hide such a difference in magnitude, so it is checked apart.
    pub fn source_asymmetry(&self, frequency: Frequency) -> f64 {
        (self.transfer_ohm(0, frequency) - self.transfer_ohm(1, frequency)).norm() / self.transparent_ohm
    }

    /// How far the stretch between a port's probes is from reciprocal, as any line must be. The figure
    /// fades where too little gets through to tell.
    pub fn port_line_error(&self, port: usize, frequency: Frequency) -> f64 {
        let [outer, inner] = self.probed(port, frequency).each_ref().map(determinant);
        (inner / outer).ln().norm() * self.transmission(port, frequency)
    }

    /// Roughly the magnitude of S21 between the two port lines, as seen at this port.
    pub fn transmission(&self, port: usize, frequency: Frequency) -> f64 {
        self.transfer_ohm(port, frequency).norm() / self.transparent_ohm
    }

    /// The voltage across this port's idle source, per ampere in the other.
    fn transfer_ohm(&self, port: usize, frequency: Frequency) -> Complex64 {
        let voltage = self.runs[1 - port].spectrum(Tap::voltage(port, Plane::Source), frequency);
        voltage / self.timing.pulse_spectrum(frequency)
    }

    /// The states at the outer and the inner probes.
    fn probed(&self, port: usize, frequency: Frequency) -> [States; 2] {
        [Plane::Outer, Plane::Inner].map(|plane| {
            let both = |quantity| {
                self.runs.each_ref().map(|run| run.spectrum(Tap { port, plane, quantity }, frequency))
            };
            let [[a, b], before, after] =
                [Quantity::Voltage, Quantity::CurrentBefore, Quantity::CurrentAfter].map(both);
            Abcd { a, b, c: (before[0] + after[0]) / 2.0, d: (before[1] + after[1]) / 2.0 }
        })
    }

    /// The line from the inner probes to the reference plane repeats that from the outer to the inner.
    fn at_reference(&self, port: usize, frequency: Frequency) -> States {
        let [outer, inner] = self.probed(port, frequency);
        // The port's own source radiates into its probes, and the far one into them along the strips.
        // The mean of the line as the other run shows it and as both do is the least disturbed, as long as
        // enough of the other run gets through.
        let idle = |states: &States| if port == 0 { (states.b, states.d) } else { (states.a, states.c) };
        let weight = self.trust(port, frequency);
        let share = 0.5 * weight / (weight + WEAK_TRANSMISSION.powi(4));
        let (from_one, from_both) = (uniform_line(idle(&inner), idle(&outer)), inner * inverse(&outer));
        let mix = |one: Complex64, both: Complex64| one * share + both * (1.0 - share);
        let line = Abcd {
            a: mix(from_one.a, from_both.a),
            b: mix(from_one.b, from_both.b),
            c: mix(from_one.c, from_both.c),
            d: mix(from_one.d, from_both.d),
        };
        line * inner
    }

    /// The weight that the other run deserves at this port, which rises steeply with transmission.
    fn trust(&self, port: usize, frequency: Frequency) -> f64 {
        self.transmission(port, frequency).powi(4)
    }

    fn measured_scale(&self, port: usize, states: &States, frequency: Frequency) -> Scale {
        let transfer = self.transfer_ohm(port, frequency).norm();
        let reaction = transfer * self.timing.pulse_spectrum(frequency).powi(2);
        Scale { factor: reaction / determinant(states).norm(), weight: self.trust(port, frequency) }
    }

    fn scale(&self, port: usize, states: &States, frequency: Frequency) -> f64 {
        let nearby = self.scales.iter().map(|(other, scales)| {
            let nearness = (1.0 + ((*other - frequency) / self.reach).powi(2)).powi(-2);
            Scale { weight: scales[port].weight * nearness, ..scales[port] }
        });
        let fallback = Scale { factor: weighted_mean(nearby), weight: WEAK_TRANSMISSION.powi(4) };
        weighted_mean([self.measured_scale(port, states, frequency), fallback].into_iter())
    }
}

/// The symmetric, reciprocal two-port that turns the second voltage and current into the first.
fn uniform_line((v1, i1): (Complex64, Complex64), (v2, i2): (Complex64, Complex64)) -> Abcd {
    let scale = (v1 * i2 + v2 * i1).inv();
    let diagonal = (v1 * i1 + v2 * i2) * scale;
    Abcd { a: diagonal, b: (v1 * v1 - v2 * v2) * scale, c: (i1 * i1 - i2 * i2) * scale, d: diagonal }
}

fn weighted_mean(scales: impl Iterator<Item = Scale>) -> f64 {
    let (sum, weight) =
        scales.fold((0.0, 0.0), |(sum, weight), s| (sum + s.factor * s.weight, weight + s.weight));
    sum / weight
}

fn determinant(m: &Abcd) -> Complex64 {
    m.a * m.d - m.b * m.c
}

fn inverse(m: &Abcd) -> Abcd {
    let scale = determinant(m).inv();
    Abcd { a: m.d * scale, b: -m.b * scale, c: -m.c * scale, d: m.a * scale }
}
