//! Impedance and effective permittivity at low frequency.
//!
//! Hammerstad and Jensen, "Accurate models for microstrip computer-aided design" (1980), with their
//! correction for strip thickness. Stated range: 0.01 <= W/h <= 100, permittivity under 128.

use std::f64::consts::{E, PI, TAU};

use stripmatch_rf::{FREE_SPACE_IMPEDANCE, Length, Resistance};

use crate::Substrate;

/// A strip's figures without dispersion or loss.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StaticLine {
    /// The width of the strip.
    pub width: Length,
    /// Its characteristic impedance.
    pub impedance: Resistance,
    /// Its effective permittivity.
    pub eps_eff: f64,
}

impl Substrate {
    /// The static figures of a strip on this substrate.
    pub fn static_line(&self, width: Length) -> StaticLine {
        analyse(self, self.permittivity, width).0
    }
}

/// The static figures, and W/h of the zero-thickness strip that stands in for the thick one.
pub(crate) fn analyse(substrate: &Substrate, permittivity: f64, width: Length) -> (StaticLine, f64) {
    let u = width / substrate.height;
    let t = substrate.copper / substrate.height;
    let widening_in_air =
        if t > 1e-12 { t / PI * (4.0 * E / t * (6.517 * u).sqrt().tanh().powi(2)).ln_1p() } else { 0.0 };
    let u_mixed = u + widening_in_air * 0.5 * (1.0 + (permittivity - 1.0).sqrt().cosh().recip());
    let in_air = air_impedance(u_mixed);
    let thin_eps_eff = thin_strip_eps_eff(u_mixed, permittivity);
    let line = StaticLine {
        width,
        impedance: Resistance::ohm(in_air / thin_eps_eff.sqrt()),
        eps_eff: (thin_eps_eff * (air_impedance(u + widening_in_air) / in_air).powi(2)).max(1.0),
    };
    (line, u_mixed)
}

fn air_impedance(u: f64) -> f64 {
    let shape = 6.0 + (TAU - 6.0) * (-(30.666 / u).powf(0.7528)).exp();
    FREE_SPACE_IMPEDANCE / TAU * (shape / u + (1.0 + 4.0 / (u * u)).sqrt()).ln()
}

fn thin_strip_eps_eff(u: f64, permittivity: f64) -> f64 {
    let a = 1.0
        + ((u.powi(4) + (u / 52.0).powi(2)) / (u.powi(4) + 0.432)).ln() / 49.0
        + (u / 18.1).powi(3).ln_1p() / 18.7;
    let b = 0.564 * ((permittivity - 0.9) / (permittivity + 3.0)).powf(0.053);
    (permittivity + 1.0) / 2.0 + (permittivity - 1.0) / 2.0 * (1.0 + 10.0 / u).powf(-a * b)
}
