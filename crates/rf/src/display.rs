//! Quantities as text. With no precision the text parses back to exactly the same value; a precision
//! is the largest number of significant digits.

use std::fmt::{self, Alignment, Display, Formatter};

use crate::{Capacitance, Decibels, Frequency, Impedance, Inductance, Length, Ratio, Resistance, Time};

/// A unit's name, its power of ten, and the lowest decimal exponent of the values that use it.
type Unit = (&'static str, i32, i32);

/// The significant digits of a size and the decimal exponent of the first.
fn decimal(size: f64, precision: Option<usize>) -> Option<(String, i32)> {
    let text = match precision {
        Some(digits) => format!("{size:.*e}", digits.clamp(1, 17) - 1),
        None => format!("{size:e}"),
    };
    let (mantissa, exponent) = text.split_once('e')?;
    Some((mantissa.replace('.', "").trim_end_matches('0').to_owned(), exponent.parse().ok()?))
}

/// Places the decimal point among `digits`, the first of which counts `10^exponent`.
fn positional(digits: &str, exponent: i32) -> String {
    let places = exponent.unsigned_abs() as usize;
    match exponent {
        -5..0 => format!("0.{}{digits}", "0".repeat(places - 1)),
        0..9 if digits.len() <= places + 1 => format!("{digits:0<width$}", width = places + 1),
        0..9 => format!("{}.{}", &digits[..=places], &digits[places + 1..]),
        _ => format!("{}e{exponent}", positional(digits, 0)),
    }
}

/// The number and its unit. The first unit serves zero, and whatever no later one suits better.
fn in_units(value: f64, units: &[Unit], precision: Option<usize>) -> (String, &'static str) {
    let Some((digits, exponent)) = decimal(value.abs(), precision).filter(|_| value != 0.0) else {
        return (if value == 0.0 { "0".to_owned() } else { value.to_string() }, units[0].0);
    };
    let suited = units.iter().filter(|unit| unit.2 <= exponent).max_by_key(|unit| unit.2);
    let (name, power, _) = *suited.unwrap_or(&units[0]);
    let sign = if value < 0.0 { "-" } else { "" };
    (format!("{sign}{}", positional(&digits, exponent - power)), name)
}

/// `Formatter::pad` would take the precision as a length and cut the text short.
fn pad(formatter: &mut Formatter<'_>, text: &str) -> fmt::Result {
    let room = formatter.width().unwrap_or(0).saturating_sub(text.len());
    let before = match formatter.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => room / 2,
        Some(Alignment::Right) | None => room,
    };
    let fill = formatter.fill().to_string();
    write!(formatter, "{}{text}{}", fill.repeat(before), fill.repeat(room - before))
}

macro_rules! display {
    ($($name:ident: $to:ident, $units:expr;)+) => {$(
        impl Display for $name {
            fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
                let (number, unit) = in_units(self.$to(), &$units, formatter.precision());
                pad(formatter, &format!("{number} {unit}"))
            }
        }
    )+};
}

const OHM: [Unit; 1] = [("ohm", 0, 0)];

display! {
    Frequency: to_hz, [("Hz", 0, 0), ("kHz", 3, 3), ("MHz", 6, 6), ("GHz", 9, 9)];
    Length: to_m, [("mm", -3, -4), ("um", -6, i32::MIN), ("m", 0, 0)];
    Time: to_s, [("ps", -12, -12), ("ns", -9, -9), ("us", -6, -6), ("ms", -3, -3), ("s", 0, 0)];
    Resistance: to_ohm, OHM;
    Inductance: to_henry, [("nH", -9, -9), ("uH", -6, -6), ("mH", -3, -3), ("H", 0, 0)];
    Capacitance: to_farad, [("pF", -12, -12), ("nF", -9, -9), ("uF", -6, -6), ("F", 0, 0)];
    Decibels: to_db, [("dB", 0, 0)];
    Ratio: to_fraction, [("%", -2, 0)];
}

impl Display for Impedance {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let value = self.to_ohm();
        let part = |ohm| in_units(ohm, &OHM, formatter.precision()).0;
        let text = match value.im {
            0.0 => format!("{} ohm", part(value.re)),
            ..0.0 => format!("{}-j{} ohm", part(value.re), part(-value.im)),
            _ => format!("{}+j{} ohm", part(value.re), part(value.im)),
        };
        pad(formatter, &text)
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn picks_a_natural_unit() {
        assert_eq!(Frequency::hz(2.44e9).to_string(), "2.44 GHz");
        assert_eq!(Frequency::hz(9e8).to_string(), "900 MHz");
        assert_eq!(Length::m(1.6e-3).to_string(), "1.6 mm");
        assert_eq!(Length::m(1.5e-4).to_string(), "0.15 mm");
        assert_eq!(Length::m(35e-6).to_string(), "35 um");
        assert_eq!(Length::ZERO.to_string(), "0 mm");
        assert_eq!(Inductance::henry(1e-8).to_string(), "10 nH");
        assert_eq!(Capacitance::farad(5e-13).to_string(), "0.5 pF");
        assert_eq!(Impedance::ohm(25.0, -30.0).to_string(), "25-j30 ohm");
        assert_eq!(Impedance::ohm(50.0, -0.0).to_string(), "50 ohm");
        assert_eq!(Decibels::db(-40.0).to_string(), "-40 dB");
        assert_eq!(Ratio::fraction(0.1).to_string(), "10 %");
        assert_eq!(Resistance::ohm(f64::INFINITY).to_string(), "inf ohm");
    }

    #[test]
    fn precision_counts_significant_digits_and_width_pads() {
        assert_eq!(format!("{:.4}", Frequency::hz(2.412_345e9)), "2.412 GHz");
        assert_eq!(format!("{:.4}", Frequency::hz(999.999e6)), "1 GHz");
        assert_eq!(format!("{:.2}", Impedance::ohm(1234.0, 0.012_34)), "1200+j0.012 ohm");
        assert_eq!(format!("{:>9.2}|{:<8}|", Length::mm(1.61), Decibels::db(3.0)), "   1.6 mm|3 dB    |");
    }

    #[test]
    fn every_finite_value_parses_back_exactly() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        for round in 0..4000 {
            let value = match round % 2 {
                0 => f64::from_bits(random.random()),
                _ => random.random_range(-1.0..1.0) * 10f64.powi(random.random_range(-15..13)),
            };
            macro_rules! check {
                ($($quantity:expr),+) => {$(assert_eq!($quantity.to_string().parse(), Ok($quantity));)+};
            }
            if value.is_finite() {
                check!(Frequency::hz(value), Length::m(value), Time::s(value), Resistance::ohm(value));
                check!(Inductance::henry(value), Capacitance::farad(value), Decibels::db(value));
                check!(Ratio::fraction(value), Impedance::ohm(value, -value / 3.0));
            }
        }
    }
}
