//! However a spec is typed or saved, it means the same.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use stripmatch::{Format, Options, Outcome, Spec};

use crate::sandbox::{Sandbox, column, selected};

const CLEAN: &str = "name = 'caf\u{e9}'\n[load]\nkind = 'constant'\nimpedance = '25-j30'\n[match]\nfrequencies = ['2.4 GHz', '5 GHz']\n\
    [substrate]\nheight = '1.5748 mm'\ncopper = '35 \u{b5}m'\n[tolerance]\nsamples = 5\n[sweep]\npoints = 3\n\
    [[section]]\nwidth = '1 mm'\nlength = '10 mm'\n[[section]]\nimpedance = '40 ohm'\nwavelengths = 0.1\n";

fn analysed(spec: impl AsRef<[u8]>) -> serde_json::Value {
    Sandbox::new(spec).json("analyze spec.toml --formats json", 0)
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{CLEAN}").replace('\n', "\r\n").encode_utf16().flat_map(order).collect()
    };
    let saved: [Vec<u8>; 5] = [
        format!("\u{feff}{CLEAN}").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.chars().map(|character| character as u8).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    let clean = analysed(CLEAN);
    assert!(saved.into_iter().all(|bytes| analysed(bytes) == clean));
}

#[test]
fn other_spellings_change_nothing() {
    let clean = analysed(CLEAN);
    for (usual, other) in [
        ("'2.4 GHz'", "'2400 mhz'"),
        ("'2.4 GHz'", "'2,4 GHz'"),
        ("['2.4 GHz', '5 GHz']", "'5GHz, 2.4GHz'"),
        ("'1.5748 mm'", "'62 mil'"),
        ("35 \u{b5}m", "1 oz"),
        ("35 \u{b5}m", "35\u{3bc}m"),
        ("25-j30", "25 \u{2212} 30j \u{2126}"),
        ("'40 ohm'", "40"),
        ("kind = 'constant'", "kind = 'Constant'"),
        ("kind = 'constant'", ""),
    ] {
        assert_eq!(analysed(CLEAN.replace(usual, other)), clean, "{other}");
    }
}

#[test]
fn a_path_is_relative_to_the_spec_and_a_delay_removes_a_lead() {
    // 100 ohm behind a quarter wave at 1 GHz.
    let sandbox = Sandbox::new("");
    sandbox.write(
        "job/load.s1p",
        "# GHz S MA R 50\n0.9 0.333333333333 -162\n1 0.333333333333 -180\n1.1 0.333333333333 162\n",
    );
    sandbox.write(
        "job/spec.toml",
        "[load]\npath = 'load.s1p'\ndelay = '250 ps'\n[match]\nfrequencies = '1.03 GHz'",
    );
    let record = sandbox.json("design job/spec.toml --ideal --formats json", 0);
    assert!(
        (column(&selected(&record)["ideal"]["sections"], "impedance_ohm")[0] - 5000f64.sqrt()).abs() < 1e-3
    );
}

#[test]
fn extreme_values_give_an_error_or_a_record_that_opens_again() {
    let keys = [
        ("source", "impedance", "ohm"),
        ("load", "impedance", "ohm"),
        ("match", "frequencies", "GHz"),
        ("substrate", "permittivity", ""),
        ("substrate", "height", "mm"),
        ("substrate", "copper", "um"),
        ("substrate", "loss_tangent", ""),
        ("substrate", "roughness", "um"),
        ("limits", "min_width", "mm"),
        ("limits", "max_width", "mm"),
        ("limits", "max_length", "mm"),
        ("limits", "min_section_length", "mm"),
        ("limits", "max_wavelengths", ""),
        ("tolerance", "permittivity", ""),
        ("tolerance", "etch", "um"),
        ("layout", "load_feed", "mm"),
        ("sweep", "to", "GHz"),
    ];
    let values = ["0", "1e-300", "1e-9", "0.001", "0.5", "1", "1.02", "20", "999", "1e9", "1e300"];
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(6);
    let mut accepted = 0;
    for _ in 0..300 {
        let mut lines = std::collections::BTreeMap::from(
            [
                ("load.impedance", "25-j30"),
                ("match.frequencies", "2 GHz"),
                ("match.sections", "1"),
                ("tolerance.samples", "3"),
                ("sweep.points", "3"),
            ]
            .map(|(key, value)| (key.to_owned(), value.to_owned())),
        );
        for (table, key, unit) in keys.choose_multiple(&mut random, 2) {
            lines.insert(format!("{table}.{key}"), format!("{} {unit}", values.choose(&mut random).unwrap()));
        }
        let text: String = lines.iter().map(|(key, value)| format!("{key} = '{value}'\n")).collect();
        let spec =
            Spec::from_toml(&format!("{text}section = {{ impedance = 30, wavelengths = 0.1 }}")).unwrap();
        let mut options = Options::default();
        options.ideal = random.random_bool(0.2);
        let Ok(outcome) =
            (if random.random() { stripmatch::design } else { stripmatch::analyze })(&spec, &options)
        else {
            continue;
        };
        let reopened =
            Outcome::from_json(&outcome.to_json().unwrap()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let files = reopened.files(&[Format::Touchstone]).unwrap();
        assert_eq!(files, outcome.files(&[Format::Touchstone]).unwrap(), "{text}");
        assert!(files.iter().all(|file| !String::from_utf8_lossy(&file.bytes).contains("NaN")), "{text}");
        accepted += 1;
    }
    assert!(accepted > 50);
}

#[test]
fn a_negative_delay_adds_a_lead_to_any_load() {
    // A quarter wave of 50 ohm turns 100 ohm into 25.
    let sandbox = Sandbox::new("[load]\nimpedance = 100\ndelay = '-250 ps'\n[match]\nfrequencies = '1 GHz'");
    let record = sandbox.json("design spec.toml --ideal --formats json", 0);
    assert!(
        (column(&selected(&record)["ideal"]["sections"], "impedance_ohm")[0] - 1250f64.sqrt()).abs() < 1e-6
    );
    sandbox
        .run("design --load 100 --freq 1GHz --connectors sma-edge --formats json")
        .exits(0)
        .says("load.delay");
}

#[test]
fn flags_override_the_whole_spec() {
    let sandbox =
        Sandbox::new("[load]\nimpedance = 90\ndelay = '20 ps'\n[[match.band]]\nfrom = '1 GHz'\nto = '2 GHz'");
    sandbox.run("design spec.toml --ideal --formats json --return-loss 60").exits(1);
    sandbox.run("design spec.toml --ideal --formats json --load 70").exits(0).says("--delay");
}
