//! A `design.json` is refused with a message, or can be drawn or refused as a layout.
#![no_main]

use stripmatch::{Format, Outcome};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let drawn = Outcome::from_json(text).and_then(|mut outcome| {
        outcome.select(0)?;
        outcome.files(&[Format::Gds])
    });
    match drawn {
        Ok(files) => assert!(files.iter().all(|file| !file.bytes.is_empty())),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
