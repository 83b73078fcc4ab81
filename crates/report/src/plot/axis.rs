//! An axis's range and its ticks.

#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub label: String,
    pub from: f64,
    pub to: f64,
    /// Values are the logarithms of what the ticks say.
    in_decades: bool,
}

impl Axis {
    /// A range of no width is opened up around its value.
    pub fn linear(label: impl Into<String>, from: f64, to: f64) -> Self {
        let (from, to) = if (to - from).is_finite() && to >= from { (from, to) } else { (0.0, 1.0) };
        let margin = if to - from > 1e-11 * from.abs() { 0.0 } else { (0.01 * from.abs()).max(1e-9) };
        Self { label: label.into(), from: from - margin, to: to + margin, in_decades: false }
    }

    /// Whole decades around these logarithms.
    pub fn decades(label: &str, from: f64, to: f64) -> Self {
        Self { in_decades: true, ..Self::linear(label, from.floor(), to.ceil().max(from.floor() + 1.0)) }
    }

    /// Widened to end on round numbers.
    pub fn rounded(self) -> Self {
        let step = round_step((self.to - self.from) / 8.0);
        Self {
            from: (self.from / step + 1e-9).floor() * step,
            to: (self.to / step - 1e-9).ceil() * step,
            ..self
        }
    }

    /// How far along a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        (value - self.from) / (self.to - self.from)
    }

    /// Round values with their labels, with at most this many gaps between them.
    pub fn ticks(&self, most_gaps: usize) -> Vec<(f64, String)> {
        let step = round_step((self.to - self.from) / most_gaps.max(1) as f64);
        if self.in_decades && self.to - self.from < 2.5 && most_gaps >= 6 {
            return self.ticks_within_decades();
        }
        let step = if self.in_decades { step.max(1.0) } else { step };
        let decimals = (-step.log10() - 1e-9).ceil().max(0.0) as usize;
        let first = (self.from / step - 1e-6).ceil();
        // Adding zero turns a negative zero positive.
        let values = (0..=most_gaps).map(|index| (first + index as f64) * step + 0.0);
        let label = |value: f64| match self.in_decades {
            true => power_of_ten(value as i32),
            false => format!("{value:.decimals$}").replace('-', "−"),
        };
        values.filter(|value| *value <= self.to + 1e-6 * step).map(|value| (value, label(value))).collect()
    }

    fn ticks_within_decades(&self) -> Vec<(f64, String)> {
        let decades = self.from.round() as i32..=self.to.round() as i32;
        let values =
            decades.flat_map(|decade| [1.0, 2.0, 5.0].map(|factor| (factor * 10f64.powi(decade), decade)));
        let tick =
            |(value, decade): (f64, i32)| (value.log10(), format!("{value:.*}", (-decade).max(0) as usize));
        values.map(tick).filter(|tick| tick.0 <= self.to + 1e-9).collect()
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `rough`.
fn round_step(rough: f64) -> f64 {
    let decade = 10f64.powf(rough.log10().floor());
    decade
        * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * decade >= rough * (1.0 - 1e-9)).unwrap_or(10.0)
}

fn power_of_ten(exponent: i32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |character: char| character.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
    match exponent {
        0 => "1".into(),
        1 => "10".into(),
        _ => "10".chars().chain(exponent.to_string().chars().map(raise)).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis, most_gaps: usize) -> Vec<String> {
        axis.ticks(most_gaps).into_iter().map(|tick| tick.1).collect()
    }

    #[test]
    fn ticks_are_round_and_have_the_digits_that_they_need() {
        assert_eq!(labels(&Axis::linear("", 0.5, 3.0), 5), ["0.5", "1.0", "1.5", "2.0", "2.5", "3.0"]);
        assert_eq!(labels(&Axis::linear("", -43.0, 0.0).rounded(), 3), ["−40", "−20", "0"]);
        assert_eq!(labels(&Axis::linear("", 2.4399, 2.4401), 2), ["2.4399", "2.4400", "2.4401"]);
        assert_eq!(labels(&Axis::decades("", -0.5, -0.2), 9), ["0.1", "0.2", "0.5", "1"]);
        assert_eq!(labels(&Axis::decades("", -1.5, 0.2), 9), ["10⁻²", "10⁻¹", "1", "10"]);
    }

    #[test]
    fn a_single_value_lies_in_the_middle() {
        assert!((Axis::linear("", 2.0, 2.0).share(2.0) - 0.5).abs() < 1e-9);
    }
}
