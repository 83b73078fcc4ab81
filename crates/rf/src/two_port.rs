//! Two-ports as chain (ABCD) and scattering matrices (Pozar, Microwave Engineering, tables 4.1 and 4.2).

use std::ops::Mul;

use num_complex::Complex64;

use crate::{Impedance, Resistance};

const ONE: Complex64 = Complex64::ONE;
const ZERO: Complex64 = Complex64::ZERO;

/// A chain matrix. `left * right` is the cascade with `left` nearer the source.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Abcd {
    /// The open-circuit voltage ratio.
    pub a: Complex64,
    /// The short-circuit transfer impedance, in ohms.
    pub b: Complex64,
    /// The open-circuit transfer admittance, in siemens.
    pub c: Complex64,
    /// The short-circuit current ratio.
    pub d: Complex64,
}

impl Abcd {
    /// A direct connection.
    pub const THROUGH: Self = Self { a: ONE, b: ZERO, c: ZERO, d: ONE };

    /// A uniform line. `propagation` is its total attenuation in nepers plus j times its angle in radians.
    pub fn line(impedance: Impedance, propagation: Complex64) -> Self {
        let (sin, cos) = propagation.im.sin_cos();
        let (sinh, cosh) = (propagation.re.sinh(), propagation.re.cosh());
        let even = Complex64::new(cosh * cos, sinh * sin);
        let odd = Complex64::new(sinh * cos, cosh * sin);
        Self { a: even, b: odd * impedance.to_ohm(), c: odd / impedance.to_ohm(), d: even }
    }

    /// An impedance in series.
    pub fn series(impedance: Impedance) -> Self {
        Self { b: impedance.to_ohm(), ..Self::THROUGH }
    }

    /// An admittance to ground, in siemens.
    pub fn shunt(admittance: Complex64) -> Self {
        Self { c: admittance, ..Self::THROUGH }
    }

    /// The impedance seen at port 1 with `load` on port 2.
    pub fn input_impedance(&self, load: Impedance) -> Impedance {
        let load = load.to_ohm();
        Impedance::complex_ohm((self.a * load + self.b) / (self.c * load + self.d))
    }

    /// The scattering matrix with the same real reference at both ports.
    pub fn to_s(&self, reference: Resistance) -> SMatrix {
        let (b, c) = (self.b / reference.to_ohm(), self.c * reference.to_ohm());
        let scale = (self.a + b + c + self.d).inv();
        SMatrix {
            s11: (self.a + b - c - self.d) * scale,
            s12: 2.0 * (self.a * self.d - b * c) * scale,
            s21: 2.0 * scale,
            s22: (self.d + b - c - self.a) * scale,
        }
    }
}

impl Mul for Abcd {
    type Output = Self;

    fn mul(self, next: Self) -> Self {
        Self {
            a: self.a * next.a + self.b * next.c,
            b: self.a * next.b + self.b * next.d,
            c: self.c * next.a + self.d * next.c,
            d: self.c * next.b + self.d * next.d,
        }
    }
}

/// The scattering matrix of a two-port, with one real reference at both ports.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SMatrix {
    /// Reflection at port 1.
    pub s11: Complex64,
    /// Transmission from port 2 to port 1.
    pub s12: Complex64,
    /// Transmission from port 1 to port 2.
    pub s21: Complex64,
    /// Reflection at port 2.
    pub s22: Complex64,
}

/// What a source sees of a two-port with a load behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Terminated {
    /// The reflection coefficient at port 1.
    pub reflection: Complex64,
    /// Transducer gain: the power into the load over the power available.
    pub efficiency: f64,
}

impl SMatrix {
    /// The four entries in Touchstone's order: 11, 21, 12, 22.
    pub fn entries(&self) -> [Complex64; 4] {
        [self.s11, self.s21, self.s12, self.s22]
    }

    /// The chain matrix, given the reference of both ports.
    pub fn to_abcd(&self, reference: Resistance) -> Abcd {
        let Self { s11, s12, s21, s22 } = *self;
        let (cross, scale) = (s12 * s21, (2.0 * s21).inv());
        Abcd {
            a: ((1.0 + s11) * (1.0 - s22) + cross) * scale,
            b: ((1.0 + s11) * (1.0 + s22) - cross) * scale * reference.to_ohm(),
            c: ((1.0 - s11) * (1.0 - s22) - cross) * scale / reference.to_ohm(),
            d: ((1.0 - s11) * (1.0 + s22) + cross) * scale,
        }
    }

    /// The response with a load of reflection coefficient `load` on port 2.
    pub fn terminate(&self, load: Complex64) -> Terminated {
        let incident = self.s21 / (1.0 - self.s22 * load);
        Terminated {
            reflection: self.s11 + self.s12 * incident * load,
            efficiency: incident.norm_sqr() * (1.0 - load.norm_sqr()),
        }
    }

    /// The largest complex difference between matching entries.
    pub fn distance(&self, other: &Self) -> f64 {
        let pairs = self.entries().into_iter().zip(other.entries());
        pairs.map(|(ours, theirs)| (ours - theirs).norm()).fold(0.0, f64::max)
    }

    /// The largest singular value: at most 1 for a passive two-port.
    pub fn largest_gain(&self) -> f64 {
        let energy: f64 = self.entries().iter().map(Complex64::norm_sqr).sum();
        let first = self.s11.norm_sqr() + self.s21.norm_sqr();
        let coupling = self.s11.conj() * self.s12 + self.s21.conj() * self.s22;
        (energy / 2.0 + (first - energy / 2.0).hypot(coupling.norm())).sqrt()
    }
}
