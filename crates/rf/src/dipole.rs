//! The impedance of a thin wire dipole by the induced-EMF method.
//!
//! Equations 10a and 10b of Khodier's paper, with the misprint in 10b corrected. They assume a sinusoidal
//! current, so the radius must be far below the length, and the feed impedance is poor near a whole
//! number of wavelengths.

use std::f64::consts::{EULER_GAMMA, PI, TAU};

use spec_math::cephes64::sici;

use crate::{FREE_SPACE_IMPEDANCE, Frequency, Impedance, Length};

/// The current that a dipole's impedance is referred to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DipoleReference {
    /// The current at the terminals: what a real feed sees.
    #[default]
    Feed,
    /// The peak of the standing wave, with a wave impedance of 120 pi: the paper's convention.
    CurrentMaximum,
}

pub(crate) fn impedance(
    length: Length,
    radius: Length,
    reference: DipoleReference,
    frequency: Frequency,
) -> Impedance {
    let kl = TAU * (length / frequency.wavelength());
    let (sin, cos) = kl.sin_cos();
    let (si, ci) = sici(kl);
    let (si_double, ci_double) = sici(2.0 * kl);
    let (_, ci_wire) = sici(2.0 * kl * (radius / length).powi(2));

    let radiation = EULER_GAMMA + kl.ln() - ci
        + 0.5 * sin * (si_double - 2.0 * si)
        + 0.5 * cos * (EULER_GAMMA + (kl / 2.0).ln() + ci_double - 2.0 * ci);
    let storage = 2.0 * si + cos * (2.0 * si - si_double) - sin * (2.0 * ci - ci_double - ci_wire);
    let scale = match reference {
        DipoleReference::CurrentMaximum => 120.0 * PI,
        // The floor keeps a full-wave dipole, whose feed current is zero in this model, finite.
        DipoleReference::Feed => FREE_SPACE_IMPEDANCE / (kl / 2.0).sin().powi(2).max(1e-18),
    };
    Impedance::ohm(scale * radiation.max(0.0) / TAU, scale * storage / (2.0 * TAU))
}
