//! The integer length that all geometry is made of.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use stripmatch_rf::Length;

/// A length or coordinate in whole nanometres.
///
/// It displays as exact decimal millimetres, without a unit or trailing zeros.
///
/// ```
/// assert_eq!(stripmatch_layout::Nm::um(-150).to_string(), "-0.15");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nm(i64);

impl Nm {
    /// No length.
    pub const ZERO: Self = Self(0);

    /// From nanometres.
    pub const fn new(nanometres: i64) -> Self {
        Self(nanometres)
    }

    /// From micrometres.
    pub const fn um(micrometres: i32) -> Self {
        Self(micrometres as i64 * 1_000)
    }

    /// From millimetres.
    pub const fn mm(millimetres: i32) -> Self {
        Self(millimetres as i64 * 1_000_000)
    }

    /// The nearest nanometre, or `None` for a length that is not finite or exceeds a kilometre. The
    /// bound leaves sums and small multiples far from overflow.
    pub fn nearest(length: Length) -> Option<Self> {
        (length.to_m().abs() <= 1e3).then(|| Self((length.to_m() * 1e9).round() as i64))
    }

    /// In nanometres.
    pub const fn to_nm(self) -> i64 {
        self.0
    }

    /// In millimetres.
    pub fn to_mm(self) -> f64 {
        self.0 as f64 / 1e6
    }

    /// As a physical length.
    pub fn to_length(self) -> Length {
        Length::m(self.0 as f64 / 1e9)
    }
}

impl fmt::Display for Nm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        let (whole, mut fraction) = (self.0.unsigned_abs() / 1_000_000, self.0.unsigned_abs() % 1_000_000);
        if fraction == 0 {
            return write!(out, "{sign}{whole}");
        }
        let mut digits = 6;
        while fraction % 10 == 0 {
            fraction /= 10;
            digits -= 1;
        }
        write!(out, "{sign}{whole}.{fraction:0digits$}")
    }
}

impl Add for Nm {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Nm {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Nm {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<i64> for Nm {
    type Output = Self;
    fn mul(self, factor: i64) -> Self {
        Self(self.0 * factor)
    }
}

impl Div<i64> for Nm {
    type Output = Self;
    fn div(self, divisor: i64) -> Self {
        Self(self.0 / divisor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn displays_exact_millimetres() {
        let shown = [0, 1, -1, 50_000, 2_000_000, -1_234_560].map(|n| Nm::new(n).to_string());
        assert_eq!(shown, ["0", "0.000001", "-0.000001", "0.05", "2", "-1.23456"]);
    }

    #[test]
    fn rounds_instead_of_truncating() {
        for micrometres in 1..20_000 {
            let length = Length::mm(f64::from(micrometres) / 1e3);
            assert_eq!(Nm::nearest(length), Some(Nm::um(micrometres)));
        }
    }
}
