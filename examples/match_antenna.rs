//! Matches the example antenna through the library and writes its Gerber files.
//!
//! Run it with `cargo run --example match_antenna`.

use stripmatch::{Format, Options, Overwrite, Spec};

fn main() -> Result<(), stripmatch::Error> {
    let spec = Spec::open(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/antenna.toml"))?;
    let mut options = Options::default();
    options.keep = 3;
    let outcome = stripmatch::design(&spec, &options)?;

    let record = outcome.record();
    println!("unmatched: efficiency {:.2} dB", record.unmatched.worst_efficiency_db);
    for board in record.designs.iter().filter_map(|design| design.microstrip.as_ref()) {
        let (length, s11) = (board.length_mm, board.response.worst_s11_db);
        println!(
            "{length:6.1} mm: S11 {s11:.1} dB, efficiency {:.2} dB in the worst corner",
            board.corner_efficiency_db
        );
    }
    record.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));

    outcome.write("out/antenna-gerber", &[Format::Gerber], Overwrite::Refuse)
}
