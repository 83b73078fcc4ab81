//! The shoulders of a strip that is shorter than it is wide, which act as a pair of open stubs.
//!
//! A stub of angle t has tan(t) / t times its static capacitance. The first two terms of that series are kept,
//! with fitted weights, so there is no pole for an optimiser to find. See [`super`] for the fit.

use stripmatch_rf::{Frequency, Length, SPEED_OF_LIGHT};

use super::Plate;
use crate::dual::Dual;

const STUB_RISE: f64 = 0.0149;
const STUB_SECOND_RISE: f64 = 0.00841;
const STUB_DECAY: f64 = 1.01;
/// Below this share of the strip's width an overhang fades out, so that its slope is continuous.
const SHOULDER_ONSET: f64 = 0.1;

pub(super) struct Stubs<const N: usize> {
    /// The square of the delay across the strip, weighted by its overhang and its shortness.
    seconds_squared: Dual<N>,
}

impl<const N: usize> Stubs<N> {
    /// There are none unless the strip is wider than both its neighbours.
    #[inline]
    pub fn new(height: Length, [before, strip, after]: [Plate<N>; 3], metres: Dual<N>) -> Option<Self> {
        if strip.width.value <= before.width.value.max(after.width.value) {
            return None;
        }
        let shoulder = |neighbour: Plate<N>| {
            let overhang = (strip.width - neighbour.width) / strip.width;
            overhang * overhang / (overhang + SHOULDER_ONSET)
        };
        let shortness = (metres * (-STUB_DECAY / height.to_m()) / strip.width).exp();
        let across = strip.width * strip.loaded * (height.to_m() / SPEED_OF_LIGHT).powi(2);
        Some(Self { seconds_squared: shoulder(before) * shoulder(after) * shortness * across })
    }

    /// Half of the stubs' extra susceptance, as [`crate::Junction::shunt_rise`], from the strip's capacitance.
    #[inline]
    pub fn at_each_end(&self, farad: Dual<N>) -> [Dual<N>; 2] {
        let half = farad * self.seconds_squared * 0.5;
        [half * STUB_RISE, half * self.seconds_squared * STUB_SECOND_RISE]
    }

    /// The share by which the strip's capacitance has risen at a frequency.
    pub fn rise(&self, frequency: Frequency) -> f64 {
        let angle_squared = self.seconds_squared.value * frequency.angular().powi(2);
        angle_squared * (STUB_RISE + STUB_SECOND_RISE * angle_squared)
    }
}
