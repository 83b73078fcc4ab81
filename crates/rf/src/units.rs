//! Physical quantities. Each holds its SI value and names the unit on the way in and out.

use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_complex::Complex64;

/// The speed of light in vacuum, in metres per second.
pub const SPEED_OF_LIGHT: f64 = 299_792_458.0;

/// The wave impedance of vacuum, in ohms (CODATA 2018).
pub const FREE_SPACE_IMPEDANCE: f64 = 376.730_313_668;

/// The permittivity of vacuum, in farads per metre.
pub const VACUUM_PERMITTIVITY: f64 = 1.0 / (FREE_SPACE_IMPEDANCE * SPEED_OF_LIGHT);

macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident { $($from:ident, $to:ident, $unit:literal, $times:literal / $over:literal;)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
        pub struct $name(f64);

        impl $name {
            /// Nothing of this quantity.
            pub const ZERO: Self = Self(0.0);

            // Scales are ratios of whole numbers, which binary floats hold exactly.
            $(
                #[doc = concat!("From ", $unit, ".")]
                #[inline]
                pub const fn $from(value: f64) -> Self {
                    Self(value * $times / $over)
                }

                #[doc = concat!("In ", $unit, ".")]
                #[inline]
                pub const fn $to(self) -> f64 {
                    self.0 * $over / $times
                }
            )+

            /// The smaller of the two.
            pub fn min(self, other: Self) -> Self {
                Self(self.0.min(other.0))
            }

            /// The larger of the two.
            pub fn max(self, other: Self) -> Self {
                Self(self.0.max(other.0))
            }

            /// The size without its sign.
            pub fn abs(self) -> Self {
                Self(self.0.abs())
            }

            /// Whether the value is finite and above zero.
            pub fn is_positive(self) -> bool {
                self.0 > 0.0 && self.0.is_finite()
            }

            /// A total order, for sorting.
            pub fn total_cmp(&self, other: &Self) -> std::cmp::Ordering {
                self.0.total_cmp(&other.0)
            }
        }

        impl Add for $name {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl Sub for $name {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl Neg for $name {
            type Output = Self;
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        impl Mul<f64> for $name {
            type Output = Self;
            fn mul(self, factor: f64) -> Self {
                Self(self.0 * factor)
            }
        }

        impl Div<f64> for $name {
            type Output = Self;
            fn div(self, divisor: f64) -> Self {
                Self(self.0 / divisor)
            }
        }

        impl Div for $name {
            type Output = f64;
            fn div(self, other: Self) -> f64 {
                self.0 / other.0
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
                values.fold(Self::ZERO, Add::add)
            }
        }
    };
}

quantity! {
    /// A frequency.
    Frequency {
        hz, to_hz, "hertz", 1.0 / 1.0;
        mhz, to_mhz, "megahertz", 1e6 / 1.0;
        ghz, to_ghz, "gigahertz", 1e9 / 1.0;
    }
}

quantity! {
    /// A length.
    Length {
        m, to_m, "metres", 1.0 / 1.0;
        mm, to_mm, "millimetres", 1.0 / 1e3;
        um, to_um, "micrometres", 1.0 / 1e6;
    }
}

quantity! {
    /// A time, such as the delay of a lead.
    Time {
        s, to_s, "seconds", 1.0 / 1.0;
        ps, to_ps, "picoseconds", 1.0 / 1e12;
    }
}

quantity! {
    /// A resistance, or any real impedance such as a lossless line's.
    Resistance {
        ohm, to_ohm, "ohms", 1.0 / 1.0;
    }
}

quantity! {
    /// An inductance.
    Inductance {
        henry, to_henry, "henries", 1.0 / 1.0;
        nh, to_nh, "nanohenries", 1.0 / 1e9;
    }
}

quantity! {
    /// A capacitance.
    Capacitance {
        farad, to_farad, "farads", 1.0 / 1.0;
        pf, to_pf, "picofarads", 1.0 / 1e12;
    }
}

quantity! {
    /// A level or ratio in decibels.
    Decibels {
        db, to_db, "decibels", 1.0 / 1.0;
    }
}

quantity! {
    /// A share of a whole, such as a relative tolerance.
    Ratio {
        fraction, to_fraction, "a fraction of one", 1.0 / 1.0;
        percent, to_percent, "percent", 1.0 / 1e2;
    }
}

impl Frequency {
    /// The angular frequency, in radians per second.
    #[inline]
    pub fn angular(self) -> f64 {
        std::f64::consts::TAU * self.0
    }

    /// The wavelength in vacuum.
    pub fn wavelength(self) -> Length {
        Length(SPEED_OF_LIGHT / self.0)
    }
}

impl Decibels {
    /// An exact match is reported at this level, so that no figure is infinite.
    const FLOOR: f64 = -300.0;

    /// The level of a voltage ratio such as |S11|, never below -300 dB.
    pub fn from_amplitude(ratio: f64) -> Self {
        Self::from_power(ratio * ratio)
    }

    /// The level of a power ratio such as an efficiency, never below -300 dB. NaN stays NaN, so that
    /// a failed computation cannot pass for a perfect match.
    pub fn from_power(ratio: f64) -> Self {
        let level = if ratio <= 0.0 { Self::FLOOR } else { 10.0 * ratio.log10() };
        Self(if level < Self::FLOOR { Self::FLOOR } else { level })
    }

    /// The voltage ratio at this level.
    pub fn to_amplitude(self) -> f64 {
        10f64.powf(self.0 / 20.0)
    }
}

/// A complex impedance.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Impedance(Complex64);

impl Impedance {
    /// From a resistance and a reactance in ohms.
    pub const fn ohm(resistance: f64, reactance: f64) -> Self {
        Self(Complex64::new(resistance, reactance))
    }

    /// From a complex number of ohms.
    pub const fn complex_ohm(value: Complex64) -> Self {
        Self(value)
    }

    /// As a complex number of ohms.
    #[inline]
    pub const fn to_ohm(self) -> Complex64 {
        self.0
    }

    /// The real part.
    pub fn resistance(self) -> Resistance {
        Resistance(self.0.re)
    }

    /// The reflection coefficient against a real reference.
    pub fn reflection(self, reference: Resistance) -> Complex64 {
        (self.0 - reference.0) / (self.0 + reference.0)
    }

    /// The impedance that has this reflection coefficient against a real reference. A perfect open
    /// circuit gives a huge finite resistance.
    pub fn from_reflection(reflection: Complex64, reference: Resistance) -> Self {
        let gap = 1.0 - reflection;
        let gap = if gap.norm_sqr() < 1e-30 { Complex64::from(1e-15) } else { gap };
        Self(reference.0 * (1.0 + reflection) / gap)
    }

    /// What lies at the far end of a lossless lead through which this impedance is seen.
    pub(crate) fn without_delay(self, one_way: Time, lead: Resistance, frequency: Frequency) -> Self {
        let angle = 2.0 * frequency.angular() * one_way.0;
        let behind = Self::from_reflection(self.reflection(lead) * Complex64::cis(angle), lead);
        // An infinite reflection, from exactly minus the lead's impedance, is the same all along it.
        if angle != 0.0 && behind.0.is_finite() { behind } else { self }
    }
}

impl From<Resistance> for Impedance {
    fn from(resistance: Resistance) -> Self {
        Self::ohm(resistance.0, 0.0)
    }
}
