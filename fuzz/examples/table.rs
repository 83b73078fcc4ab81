//! The CSV and TSV reader, with and without options.
#![no_main]

use stripmatch_touchstone::{AngleUnit, FrequencyUnit, LoadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = LoadOptions::default();
    if !bytes.len().is_multiple_of(3) {
        options.frequency_unit = Some(FrequencyUnit::MHz);
        options.angle_unit = Some(AngleUnit::Degrees);
    }
    if bytes.len() % 3 > 1 {
        options.columns = "frequency,db,phase,...".parse().ok();
    }
    stripmatch_fuzz::check_load(bytes, "load.csv", &options);
});
