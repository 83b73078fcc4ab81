//! The probe parser on damaged files.

mod common;

use std::fs;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use stripmatch_openems::{Probe, ProbeError};

#[test]
fn each_fault_is_named_with_its_line() {
    let faults: [(&[u8], ProbeError); 6] = [
        (b"% header\n0 1\n1 volts\n", ProbeError::Malformed { line: 3 }),
        (b"0 1 2\n", ProbeError::Malformed { line: 1 }),
        (b"0 1\r\n1 -nan(ind)\r\n", ProbeError::NotFinite { line: 2 }),
        (b"0 1e300\n", ProbeError::NotFinite { line: 1 }),
        (b"0 1\n0 1\n", ProbeError::UnevenTime { line: 2 }),
        (b"0 1\n1 1\n3 1\n", ProbeError::UnevenTime { line: 3 }),
    ];
    for (bytes, fault) in faults {
        assert_eq!(Probe::parse(bytes), Err(fault));
    }
}

fn mutate(bytes: &mut Vec<u8>, random: &mut Pcg64) {
    const PIECES: [&[u8]; 9] = [b"\n", b"\t", b"%", b"-", b"e308", b"e-320", b"nan", b"inf", b"\xff\xfe"];
    let at = random.random_range(0..=bytes.len());
    let end = (at + random.random_range(0..60)).min(bytes.len());
    match random.random_range(0..4) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..end)),
        2 => drop(bytes.splice(at..at, PIECES[random.random_range(0..PIECES.len())].iter().copied())),
        _ => bytes[at..end].iter_mut().take(1).for_each(|byte| *byte = random.random()),
    }
}

#[test]
fn mutated_files_never_panic_and_never_give_numbers_that_are_not_finite() {
    let (model, folder) = (common::board_model(), tempfile::tempdir().unwrap());
    common::write_probes(&model, folder.path(), |_, _, value| value);
    let path = common::file(&model, folder.path(), "port1-inner-v");
    let original = fs::read(&path).unwrap();
    let mut random = Pcg64::seed_from_u64(4);
    let mut parsed = 0;
    for _ in 0..3000 {
        let mut bytes = original.clone();
        (0..random.random_range(1..4)).for_each(|_| mutate(&mut bytes, &mut random));
        let Ok(probe) = Probe::parse(&bytes) else { continue };
        parsed += 1;
        assert!(probe.samples().iter().all(|sample| sample.is_finite()));
        if parsed % 10 == 0 {
            fs::write(&path, bytes).unwrap();
            let _ = model.read(folder.path());
        }
    }
    assert!((100..2900).contains(&parsed), "{parsed} parsed: the mutations must reach both outcomes");
}
