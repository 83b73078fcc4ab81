//! The paper's eleven examples, and other ideal designs with known answers.

use crate::sandbox::{Sandbox, column, example, list, number, selected};

/// For each example: the S11 in dB that its printed digits give, the number of exact designs known, and the
/// corner efficiency in dB of the best board known without steps or feeds.
#[rustfmt::skip]
pub const EXAMPLES: [(&[f64], usize, f64); 11] = [
    (&[-49.7, -49.6], 2, -0.41),
    (&[-74.4, -66.7], 9, -0.36),
    (&[-67.8, -66.6], 1, -0.42),
    (&[-80.8, -73.0], 1, -0.64),
    (&[-75.4, -63.5], 2, -0.64),
    (&[-71.1, -70.0], 3, -0.5),
    (&[-63.7, -68.1], 11, -0.58),
    (&[-66.3, -63.2], 2, -2.15),
    (&[-63.8, -70.4, -61.5], 14, -0.77),
    (&[-55.0, -78.9, -71.9], 20, -0.77),
    (&[-28.7, -18.0, -44.4], 8, -4.87),
];

fn cost(design: &serde_json::Value) -> f64 {
    column(&design["ideal"]["targets"], "s11_db").iter().map(|level| 10f64.powf(level / 20.0)).sum()
}

#[test]
fn the_published_designs_give_their_s11() {
    for (index, (expected, ..)) in EXAMPLES.iter().enumerate() {
        let record = Sandbox::new(example(index + 1)).json("analyze spec.toml --ideal --formats json", 0);
        let found = column(&selected(&record)["ideal"]["targets"], "s11_db");
        assert_eq!(found.len(), expected.len());
        assert!(
            found.iter().zip(*expected).all(|(found, expected)| (found - expected).abs() < 0.1),
            "{found:?}"
        );
    }
}

#[test]
fn every_known_solution_is_found_once_and_the_shortest_comes_first() {
    for (index, (_, known, _)) in EXAMPLES.iter().enumerate() {
        let record =
            Sandbox::new(example(index + 1)).json("design spec.toml --ideal --keep all --formats json", 0);
        let designs = list(&record["designs"]);
        assert_eq!(designs.len(), *known, "example {}", index + 1);
        assert!(designs.iter().all(|design| cost(design) <= 1e-4));
        assert!(
            designs
                .iter()
                .map(|design| column(&design["ideal"]["sections"], "wavelengths").iter().sum::<f64>())
                .is_sorted()
        );
    }
}

#[test]
fn a_resistive_load_gives_monzons_transformer() {
    for (load, ratio) in [(200.0_f64, 2.4_f64), (15.0, 1.5), (100.0, 2.0)] {
        // Monzon, "A small dual-frequency transformer in two sections" (2003).
        let (source, wavelengths) = (50.0, 0.5 / (1.0 + ratio));
        let half = source * (load - source) / (2.0 * (std::f64::consts::TAU * wavelengths).tan().powi(2));
        let first = (half + (half * half + source.powi(3) * load).sqrt()).sqrt();

        let record = Sandbox::new("")
            .json(&format!("design --load {load} --freq 1GHz,{ratio}GHz --ideal --formats json"), 0);
        let sections = &selected(&record)["ideal"]["sections"];
        let found = [column(sections, "impedance_ohm"), column(sections, "wavelengths")].concat();
        for (found, expected) in found.iter().zip([first, source * load / first, wavelengths, wavelengths]) {
            assert!((found / expected - 1.0).abs() < 1e-6, "{sections}");
        }
    }
}

#[test]
fn one_line_is_solved_in_closed_form_or_the_condition_is_explained() {
    let sandbox = Sandbox::new("");
    for load in ["100-j96", "100+j96", "20+j10", "20-j10", "200", "50"] {
        let record = sandbox.json(&format!("design --load {load} --freq 1GHz --ideal --formats json"), 0);
        assert!(cost(selected(&record)) < 1e-12, "{load}");
        assert_eq!(record["search"]["evaluations"], 0);
    }
    sandbox
        .run("design --load 25-j30 --freq 1GHz --ideal --formats json")
        .exits(1)
        .says("R + X^2/R")
        .says("match.sections");
    sandbox.run("design --load 25-j30 --freq 1GHz --sections 1 --formats json").exits(1).says("R + X^2/R");
}

#[test]
fn the_swarm_alone_converges_without_refinement() {
    let record = Sandbox::new(example(6)).json("design spec.toml --ideal --method pso --formats json", 0);
    let history = &record["search"]["convergence"];
    assert!(list(history).len() > 20 && list(history).iter().all(|point| point["refined"] == false));
    assert!(column(history, "cost").iter().rev().is_sorted() && column(history, "evaluations").is_sorted());
    assert!((1e-9..=1e-4).contains(&cost(selected(&record))));
}

#[test]
fn a_band_gives_the_chebyshev_transformer() {
    let record = Sandbox::new("")
        .json("design --load 100 --band 0.5GHz:1.5GHz --sections 3 --ideal --formats json", 0);
    // The ripple is k^2 = (R - Z0)^2 / (4 R Z0) / T3(sec 45 degrees)^2, and T3 there is 5 sqrt(2).
    let ripple = 0.125 / 50.0_f64;
    let expected = 10.0 * (ripple / (1.0 + ripple)).log10();
    assert!((number(&selected(&record)["ideal"]["worst_s11_db"]) - expected).abs() < 0.02);
}

#[test]
fn six_frequencies_with_a_planted_solution_are_solved() {
    let points = [
        ("1 GHz", "10.6873454-55.2271379j"),
        ("1.9 GHz", "4.253238+5.4132199j"),
        ("3.8 GHz", "7.7183641-17.7823309j"),
        ("4.1 GHz", "22.5057978-100.5234755j"),
        ("4.7 GHz", "17.3642946+11.6912732j"),
        ("6 GHz", "94.2975993-167.9925514j"),
    ];
    let table: String = points
        .iter()
        .map(|(at, load)| format!("[[load.points]]\nfrequency = '{at}'\nimpedance = '{load}'\n"))
        .collect();
    let frequencies = points.map(|(at, _)| at);
    let spec = format!(
        "{table}[match]\nfrequencies = {frequencies:?}\n[limits]\nmin_impedance = 20\nmax_impedance = 130"
    );
    let record = Sandbox::new(spec).json("design spec.toml --ideal --formats json", 0);
    assert!(cost(selected(&record)) <= 1e-4);
    assert!(
        column(&selected(&record)["ideal"]["sections"], "impedance_ohm")
            .iter()
            .all(|ohm| (20.0..=130.0).contains(ohm))
    );
}

#[test]
fn spare_sections_are_spent_on_length() {
    let length = |sections: usize| {
        let record = Sandbox::new(example(1))
            .json(&format!("design spec.toml --ideal --sections {sections} --formats json"), 0);
        column(&selected(&record)["ideal"]["sections"], "wavelengths").iter().sum::<f64>()
    };
    assert!(length(3) < 0.6 * length(2));
    assert!(length(12) < 0.6 * length(2));
}
