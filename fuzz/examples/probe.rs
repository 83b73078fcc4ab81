//! An openEMS probe file is refused, or holds finite samples.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(probe) = stripmatch_openems::Probe::parse(bytes) {
        assert!(probe.samples().iter().all(|sample| sample.is_finite()));
    }
});
