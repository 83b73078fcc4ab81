//! The width that gives an impedance, by inverting the analysis itself.

use stripmatch_rf::{Frequency, Length, Resistance};

use crate::Microstrip;

/// The W/h searched. It reaches far outside what can be etched, so that a hopeless line can be named.
const WIDTH_RATIOS: (f64, f64) = (1e-7, 1e3);

/// No strip on this substrate has the impedance asked for.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("no strip on this substrate has that impedance; the nearest is {:.4} ohm", nearest_impedance.to_ohm())]
#[non_exhaustive]
pub struct OutOfReach {
    /// The width that comes closest.
    pub nearest_width: Length,
    /// The impedance of that width.
    pub nearest_impedance: Resistance,
}

impl Microstrip {
    /// The width whose impedance at `frequency` is `impedance`, to the precision of a float.
    pub fn width_for(&self, impedance: Resistance, frequency: Frequency) -> Result<Length, OutOfReach> {
        let impedance_of = |width: Length| self.line(width, frequency).impedance;
        let out_of_reach =
            |width| Err(OutOfReach { nearest_width: width, nearest_impedance: impedance_of(width) });
        let (mut narrow, mut wide) =
            (self.substrate.height * WIDTH_RATIOS.0, self.substrate.height * WIDTH_RATIOS.1);
        if !impedance.is_positive() || impedance < impedance_of(wide) {
            return out_of_reach(wide);
        }
        if impedance > impedance_of(narrow) {
            return out_of_reach(narrow);
        }
        // Ten decades halve down to one part in 1e15 in this many steps.
        for _ in 0..55 {
            let middle = narrow * (wide / narrow).sqrt();
            *(if impedance_of(middle) > impedance { &mut narrow } else { &mut wide }) = middle;
        }
        Ok(wide)
    }

    /// The width for an impedance or, when none has it, the one that comes closest.
    pub fn nearest_width_for(&self, impedance: Resistance, frequency: Frequency) -> Length {
        self.width_for(impedance, frequency).unwrap_or_else(|miss| miss.nearest_width)
    }
}
