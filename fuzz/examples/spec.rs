//! A spec is refused with a message, or gives a record that opens again.
#![no_main]

use stripmatch::{Options, Outcome, Spec};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // A spec that names a file, even through an escape, would read outside this input.
    if text.contains("path") || text.contains('\\') {
        return;
    }
    let mut options = Options::default();
    options.ideal = true;
    match Spec::from_toml(text).and_then(|spec| stripmatch::analyze(&spec, &options)) {
        Ok(outcome) => {
            let reopened = Outcome::from_json(&outcome.to_json().unwrap()).unwrap();
            assert_eq!(reopened.record(), outcome.record());
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
