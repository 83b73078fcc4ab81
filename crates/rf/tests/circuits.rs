//! Loads against published figures, and two-port algebra against its own laws.

use rand::{Rng, SeedableRng};
use stripmatch_rf::{
    Abcd, Capacitance, Complex64, Decibels, DipoleReference, Frequency, Impedance, Inductance, Load,
    Resistance, Rlc,
};

const REFERENCE: Resistance = Resistance::ohm(50.0);

fn papers_parts() -> Rlc {
    Rlc::new(Resistance::ohm(100.0), Some(Inductance::nh(10.0)), Some(Capacitance::pf(1.0)))
}

fn papers_dipole(reference: DipoleReference) -> Load {
    let wavelength = Frequency::ghz(1.0).wavelength();
    Load::Dipole { length: wavelength / 2.0, radius: wavelength * 1e-5, reference }
}

#[track_caller]
fn assert_impedance(load: &Load, ghz: f64, expected: (f64, f64), within: f64) {
    let found = load.impedance(Frequency::ghz(ghz)).unwrap().to_ohm();
    assert!((found - Complex64::new(expected.0, expected.1)).norm() < within, "{found}");
}

#[test]
fn lumped_loads_have_the_papers_impedances() {
    assert_impedance(&Load::SeriesRlc(papers_parts()), 1.0, (100.0, -96.3231), 1e-4);
    assert_impedance(&Load::ParallelRlc(papers_parts()), 2.0, (82.4814, -38.0126), 1e-4);
    let no_capacitor = Rlc::new(Resistance::ohm(100.0), Some(Inductance::nh(10.0)), None);
    assert_impedance(&Load::SeriesRlc(no_capacitor), 1.7, (100.0, 106.8142), 1e-4);
}

#[test]
fn the_dipole_has_both_references() {
    let paper = papers_dipole(DipoleReference::CurrentMaximum);
    assert_impedance(&paper, 1.0, (73.1296, 42.5445), 1e-3);
    assert_impedance(&paper, 2.4, (124.4439, -425.0121), 1e-3);
    let feed = papers_dipole(DipoleReference::Feed);
    assert_impedance(&feed, 1.8, (2226.0, 4664.0), 1.0);
    assert!(feed.impedance(Frequency::ghz(2.0)).unwrap().to_ohm().is_finite());
}

#[test]
fn bode_fano_follows_the_textbook_integrals() {
    let band = [(Frequency::ghz(1.0), Frequency::ghz(3.0))];
    let rc = Rlc::new(Resistance::ohm(100.0), None, Some(Capacitance::pf(2.0)));
    // pi / (RC 2 pi 2 GHz) is 1.25 Np, and pi RC / (1/w1 - 1/w2) is 5.92 Np.
    assert!((Load::ParallelRlc(rc).bode_fano_bound(&band).unwrap().to_db() - 10.857).abs() < 1e-3);
    assert!((Load::SeriesRlc(rc).bode_fano_bound(&band).unwrap().to_db() - 51.436).abs() < 1e-3);
    assert_eq!(Load::SeriesRlc(Rlc::new(REFERENCE, None, None)).bode_fano_bound(&band), None);
    assert_eq!(Load::SeriesRlc(rc).bode_fano_bound(&[]), None);
}

#[test]
fn lossy_cascades_are_passive_reciprocal_and_survive_a_round_trip() {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    for _ in 0..500 {
        let chain = (0..4).fold(Abcd::THROUGH, |chain, _| {
            let propagation = Complex64::new(random.random_range(0.0..0.1), random.random_range(0.0..6.0));
            chain * Abcd::line(Impedance::ohm(random.random_range(10.0..400.0), 0.0), propagation)
        });
        let s = chain.to_s(REFERENCE);
        assert!(s.largest_gain() < 1.0 && (s.s12 - s.s21).norm() < 1e-12);
        assert!(s.to_abcd(REFERENCE).to_s(REFERENCE).distance(&s) < 1e-10);

        let load = Impedance::ohm(random.random_range(1.0..300.0), random.random_range(-300.0..300.0));
        let seen = s.terminate(load.reflection(REFERENCE));
        assert!((seen.reflection - chain.input_impedance(load).reflection(REFERENCE)).norm() < 1e-10);
        assert!(seen.efficiency > 0.0 && seen.efficiency < 1.0 - seen.reflection.norm_sqr());
    }
}

#[test]
fn decibels_are_never_infinite_and_never_hide_nan() {
    assert_eq!(Decibels::from_amplitude(0.0).to_db(), -300.0);
    assert!(Decibels::from_amplitude(f64::NAN).to_db().is_nan());
}
