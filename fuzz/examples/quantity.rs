//! Quantities and options as typed. Whatever parses must print as text that parses to the same value.
#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use stripmatch_rf::{
    Capacitance, Decibels, Frequency, Impedance, Inductance, Length, Ratio, Resistance, Time,
};
use stripmatch_touchstone::Columns;

fn round_trip<T: FromStr + Display + Debug + PartialEq>(text: &str) {
    if let Ok(value) = text.parse::<T>() {
        assert!(!format!("{value:12.3}").is_empty());
        assert_eq!(value.to_string().parse().ok(), Some(value));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    round_trip::<Frequency>(text);
    round_trip::<Length>(text);
    round_trip::<Time>(text);
    round_trip::<Resistance>(text);
    round_trip::<Inductance>(text);
    round_trip::<Capacitance>(text);
    round_trip::<Decibels>(text);
    round_trip::<Ratio>(text);
    round_trip::<Impedance>(text);
    round_trip::<Columns>(text);
    assert!(Length::parse_copper(text).ok().is_none_or(|copper| copper.to_m().is_finite()));
    assert!(stripmatch_rf::parse_number(text).ok().is_none_or(f64::is_finite));
});
