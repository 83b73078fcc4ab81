//! Line analysis and synthesis against scikit-rf's figures and against physical laws.

use rand::{Rng, SeedableRng};
use stripmatch_microstrip::{Dielectric, Microstrip, Section, Substrate};
use stripmatch_rf::{Frequency, Length, Resistance};

/// From scikit-rf 2.3.0's `MLine`: permittivity, height, copper (mm), loss tangent, width (mm), Hz; then the
/// static and the dispersive impedance and permittivity, and the dielectric and conductor loss in dB/m.
#[rustfmt::skip]
const SCIKIT_RF: [[f64; 12]; 17] = [
    [4.5, 1.6, 0.035, 0.02, 0.16, 5800000000.0, 144.5712, 2.839579, 145.8053, 2.900021, 15.14609, 3.990329],
    [4.5, 1.6, 0.035, 0.02, 1.6, 10000000000.0, 69.39589, 3.194767, 73.31576, 3.453302, 30.89889, 1.319161],
    [4.5, 1.6, 0.035, 0.02, 12.8, 100000000.0, 17.56402, 3.864717, 17.56423, 3.865826, 0.3411511, 0.08761006],
    [4.5, 1.6, 0.0, 0.02, 0.48, 1000000000.0, 112.8139, 3.050466, 112.7866, 3.056116, 2.752838, 0.0],
    [4.5, 1.6, 0.0, 0.02, 3.0, 2400000000.0, 50.10834, 3.393347, 50.13006, 3.445439, 7.400509, 0.0],
    [4.5, 1.6, 0.0, 0.02, 12.8, 5800000000.0, 17.61508, 3.874967, 18.06921, 4.116657, 20.85252, 0.0],
    [4.3, 0.2, 0.035, 0.02, 0.06, 10000000000.0, 100.7777, 2.66977, 100.7332, 2.680325, 24.34601, 23.28169],
    [4.3, 0.2, 0.035, 0.02, 0.8, 100000000.0, 30.07848, 3.409161, 30.07845, 3.409191, 0.3095097, 0.7676695],
    [3.66, 0.508, 0.018, 0.0037, 0.0508, 1000000000.0, 153.4843, 2.370033, 153.4768, 2.37053, 0.4124873, 4.846421],
    [3.66, 0.508, 0.018, 0.0037, 0.508, 2400000000.0, 75.35328, 2.660067, 75.33191, 2.664999, 1.134283, 1.96628],
    [3.66, 0.508, 0.018, 0.0037, 2.032, 5800000000.0, 33.01779, 2.989851, 33.02723, 3.025457, 3.129681, 2.067133],
    [2.2, 0.787, 0.035, 0.0009, 0.0787, 10000000000.0, 182.4486, 1.619773, 182.983, 1.6289, 0.7400512, 7.630122],
    [2.2, 0.787, 0.035, 0.0009, 1.475625, 100000000.0, 66.97426, 1.815189, 66.974, 1.815218, 0.009087343, 0.1602673],
    [2.2, 0.787, 0.035, 0.0009, 6.296, 1000000000.0, 24.4165, 1.986404, 24.41901, 1.98855, 0.1052829, 0.3905928],
    [9.8, 0.635, 0.005, 0.0001, 0.1905, 2400000000.0, 78.77203, 6.043805, 78.73494, 6.071344, 0.05007014, 4.955849],
    [9.8, 0.635, 0.005, 0.0001, 1.190625, 5800000000.0, 34.81096, 6.956337, 34.84609, 7.199409, 0.1358366, 3.315942],
    [9.8, 0.635, 0.005, 0.0001, 5.08, 10000000000.0, 12.09366, 8.191825, 12.3841, 8.873629, 0.2679237, 3.227206],
];

fn board(permittivity: f64, height_mm: f64, copper_mm: f64, loss_tangent: f64) -> Microstrip {
    let mut substrate = Substrate::new(permittivity, Length::mm(height_mm));
    substrate.copper = Length::mm(copper_mm);
    substrate.loss_tangent = loss_tangent;
    substrate.conductivity = 5.8e7;
    Microstrip::new(substrate)
}

fn fr4() -> Microstrip {
    board(4.5, 1.6, 0.035, 0.02)
}

#[test]
fn analysis_agrees_with_scikit_rf() {
    for row in SCIKIT_RF {
        let line = board(row[0], row[1], row[2], row[3]).line(Length::mm(row[4]), Frequency::hz(row[5]));
        let found = [
            line.at_rest.impedance.to_ohm(),
            line.at_rest.eps_eff,
            line.impedance.to_ohm(),
            line.eps_eff,
            line.dielectric_loss_per_m().to_db(),
            line.conductor_loss_per_m().to_db(),
        ];
        for (found, expected) in found.into_iter().zip(&row[6..]) {
            assert!((found - expected).abs() <= 3e-4 * expected, "{found} for {expected} in {row:?}");
        }
    }
}

#[test]
fn synthesis_inverts_analysis() {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(2);
    for _ in 0..300 {
        let height = random.random_range(0.1..3.2);
        let mut model = board(random.random_range(1.0..12.0), height, random.random_range(0.0..0.07), 0.01);
        model.substrate.dielectric =
            if random.random() { Dielectric::Wideband } else { Dielectric::Constant };
        let width = Length::mm(height * 10f64.powf(random.random_range(-2.0..2.0)));
        let frequency = Frequency::ghz(random.random_range(0.1..10.0));
        let found = model.width_for(model.line(width, frequency).impedance, frequency).unwrap();
        assert!((found / width - 1.0).abs() < 1e-9, "{model:?} {width:?}");
    }
    assert!(fr4().width_for(Resistance::ohm(5000.0), Frequency::ghz(1.0)).is_err());
}

#[test]
fn scaling_the_cross_section_leaves_static_impedance_alone() {
    let small = board(4.5, 0.16, 0.0035, 0.0).substrate.static_line(Length::mm(0.05));
    let large = fr4().substrate.static_line(Length::mm(0.5));
    assert!((small.impedance / large.impedance - 1.0).abs() < 1e-12);
}

#[test]
fn air_and_foam_are_finite_and_smooth() {
    let figures = |step: u32| {
        let line = board(1.0 + f64::from(step) * 2e-4, 3.0, 0.035, 0.001)
            .line(Length::mm(5.0), Frequency::ghz(10.0));
        [line.impedance.to_ohm(), line.eps_eff, line.dielectric_loss_per_m().to_db()]
    };
    for step in 0..3000 {
        for (here, next) in figures(step).into_iter().zip(figures(step + 1)) {
            assert!((next / here - 1.0).abs() < 4e-4, "{here} to {next} at step {step}");
        }
    }
}

#[test]
fn roughness_at_most_doubles_conductor_loss() {
    let loss = |roughness_um: f64| {
        let mut model = fr4();
        model.substrate.roughness = Length::um(roughness_um);
        model.line(Length::mm(1.0), Frequency::ghz(1.0)).conductor_loss_per_m()
    };
    // At one skin depth (2.09 um) the factor is 1 + (2 / pi) atan(1.4).
    assert!((loss(2.0898) / loss(0.0) - 1.6051).abs() < 1e-3);
    assert!((loss(1000.0) / loss(0.0) - 2.0).abs() < 1e-3);
}

#[test]
fn a_wideband_dielectric_falls_with_frequency_as_causality_demands() {
    let mut substrate = fr4().substrate;
    substrate.dielectric = Dielectric::Wideband;
    let (stated, loss_tangent) = substrate.dielectric_at(Frequency::ghz(1.0));
    assert!((stated - 4.5).abs() < 1e-12 && (loss_tangent - 0.02).abs() < 1e-12);
    let fall_per_decade = 4.5 * 0.02 * std::f64::consts::FRAC_2_PI * std::f64::consts::LN_10;
    assert!((stated - substrate.dielectric_at(Frequency::ghz(10.0)).0 - fall_per_decade).abs() < 1e-3);
}

#[test]
fn boards_are_passive_and_reciprocal() {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(3);
    for longest_mm in [0.1, 3.0, 60.0].repeat(1000) {
        let sections: Vec<_> = (0..4)
            .map(|_| {
                (Length::mm(random.random_range(0.1..12.0)), Length::mm(random.random_range(0.0..longest_mm)))
            })
            .map(|(width, length)| Section::new(width, length))
            .collect();
        let frequency = Frequency::ghz(random.random_range(0.1..8.0));
        let s = fr4().cascade(sections).abcd(frequency).to_s(Resistance::ohm(50.0));
        assert!(s.largest_gain() < 1.0 && (s.s12 - s.s21).norm() < 1e-10);
    }
}

#[test]
fn a_feed_of_no_length_has_no_step() {
    let line = Section::new(Length::mm(0.3), Length::mm(20.0));
    let with_feed =
        |length| fr4().cascade([line, Section::new(Length::mm(3.0), length)]).abcd(Frequency::ghz(2.0));
    assert_eq!(with_feed(Length::ZERO), fr4().cascade([line]).abcd(Frequency::ghz(2.0)));
    assert!((with_feed(Length::um(0.001)).b - with_feed(Length::ZERO).b).norm() > 0.1);
}

#[test]
fn leaving_a_range_is_named() {
    let cautions = |width_mm: f64, lowest_ghz: f64, highest_ghz: f64| {
        let found =
            fr4().cautions(&[Length::mm(width_mm)], Frequency::ghz(lowest_ghz), Frequency::ghz(highest_ghz));
        found.iter().map(ToString::to_string).collect::<String>()
    };
    assert_eq!(cautions(3.0, 1.0, 6.0), "");
    assert!(cautions(0.001, 1.0, 2.0).contains("Hammerstad-Jensen"));
    assert!(cautions(0.05, 1.0, 6.0).contains("dispersion"));
    assert!(cautions(11.0, 1.0, 6.0).contains("transverse resonance"));
    assert!(cautions(1.0, 1.0, 30.0).contains("surface-wave"));
    assert!(cautions(3.0, 0.01, 1.0).contains("skin depths"));
}
