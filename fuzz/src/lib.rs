//! Checks that the fuzz targets share.

use stripmatch_touchstone::{LoadOptions, read_load};

/// Reads a load. An error must be printable, and a load must be finite between its points.
pub fn check_load(bytes: &[u8], name: &str, options: &LoadOptions) {
    match read_load(bytes, name, options) {
        Err(error) => assert!(!error.hint.is_empty() && !error.to_string().contains(char::is_control)),
        Ok(file) => {
            for pair in file.load.points().windows(2).take(4) {
                let between = pair[0].0 + (pair[1].0 - pair[0].0) * 0.4;
                let impedance = file.load.impedance(between).expect("inside the data").to_ohm();
                let is_passive = pair.iter().all(|point| point.1.to_ohm().re >= 0.0);
                assert!(impedance.is_finite() && (impedance.re >= 0.0 || !is_passive), "{impedance}");
                assert!(file.load.coarseness(between).is_none_or(|coarseness| coarseness.error <= 1.0));
            }
        }
    }
}
