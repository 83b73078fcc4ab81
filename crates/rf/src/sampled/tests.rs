use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use num_complex::Complex64;

use super::*;

const FIFTY: Resistance = Resistance::ohm(50.0);

/// A series RLC that resonates at 2.055 GHz, seen through a cable.
fn resonator(ohm: f64, cable_ns: f64) -> impl Fn(Frequency) -> Impedance {
    move |frequency| {
        let omega = frequency.angular();
        let load = Impedance::ohm(ohm, omega * 20e-9 - 1.0 / (omega * 0.3e-12));
        Impedance::from_reflection(load.reflection(FIFTY) * Complex64::cis(-2e-9 * omega * cable_ns), FIFTY)
    }
}

fn grid(count: u32) -> impl Iterator<Item = Frequency> {
    (0..count).map(move |step| Frequency::ghz(1.0 + 2.0 * f64::from(step) / f64::from(count - 1)))
}

fn sample(load: impl Fn(Frequency) -> Impedance, count: u32) -> SampledLoad {
    SampledLoad::new(grid(count).map(|frequency| (frequency, load(frequency))).collect()).unwrap()
}

fn table(rows: &[(f64, f64, f64)]) -> SampledLoad {
    SampledLoad::new(rows.iter().map(|&(ghz, r, x)| (Frequency::ghz(ghz), Impedance::ohm(r, x))).collect())
        .unwrap()
}

fn error(load: &SampledLoad, frequency: Frequency, truth: Impedance) -> f64 {
    (load.impedance(frequency).unwrap().reflection(FIFTY) - truth.reflection(FIFTY)).norm()
}

#[test]
fn refuses_points_that_are_not_a_load() {
    let point = |ghz, ohm| (Frequency::ghz(ghz), Impedance::ohm(ohm, 0.0));
    assert_eq!(SampledLoad::new(vec![]), Err(SampledLoadError::Empty));
    assert_eq!(SampledLoad::new(vec![point(1.0, f64::NAN)]), Err(SampledLoadError::Invalid(0)));
    assert_eq!(SampledLoad::new(vec![point(1.0, 5.0), point(1.0, 6.0)]), Err(SampledLoadError::NotRising(1)));
}

#[test]
fn is_exact_at_points_and_never_extrapolates() {
    let load = sample(resonator(20.0, 1.0), 11);
    assert!(load.points().iter().all(|&(at, impedance)| load.impedance(at) == Some(impedance)));
    assert_eq!(load.impedance(Frequency::ghz(3.0 + 1e-9)), Some(load.points()[10].1));
    assert_eq!(load.impedance(Frequency::ghz(1.0 - 1e-10)), Some(load.points()[0].1));
    for outside in [0.999_999, 3.000_001, f64::NAN, f64::INFINITY] {
        assert_eq!(load.impedance(Frequency::ghz(outside)), None);
    }
}

#[test]
fn holds_behind_a_cable_and_through_the_centre() {
    for ohm in [10.0, 50.0, 52.0, 300.0] {
        for cable_ns in [0.0, 0.3, 2.0, 8.0, 20.0] {
            // At 20 ns each step of 5 MHz turns 72 degrees.
            let truth = resonator(ohm, cable_ns);
            let load = sample(&truth, 401);
            for at in grid(617) {
                assert!(error(&load, at, truth(at)) < 1e-4, "{ohm} ohm, {cable_ns} ns, {at}");
                assert_eq!(load.coarseness(at), None, "{ohm} ohm, {cable_ns} ns, {at}");
            }
        }
    }
}

#[test]
fn a_large_error_comes_with_a_warning() {
    let mut warnings = 0;
    for (count, cable_ns) in [(5, 0.2), (11, 0.5), (11, 1.5), (21, 1.0), (41, 6.0), (101, 15.0), (101, 20.0)]
    {
        let truth = resonator(30.0, cable_ns);
        let load = sample(&truth, count);
        for at in grid(333).filter(|&at| error(&load, at, truth(at)) > 0.04) {
            assert!(load.coarseness(at).is_some(), "{count} points, {cable_ns} ns, {at}");
            warnings += 1;
        }
    }
    assert!(warnings > 500);
}

#[test]
fn does_not_amplify_noise_even_on_an_uneven_grid() {
    let mut random = Pcg64::seed_from_u64(2);
    for truth in [resonator(50.0, 0.0), resonator(20.0, 3.0)] {
        let mut points = Vec::new();
        for at in grid(400).flat_map(|at| [at, at + Frequency::hz(1e3)]) {
            let noise = Complex64::from_polar(0.003, random.random_range(-3.2..3.2));
            points.push((at, Impedance::from_reflection(truth(at).reflection(FIFTY) + noise, FIFTY)));
        }
        let load = SampledLoad::new(points).unwrap();
        let errors: Vec<f64> = grid(1777).map(|at| error(&load, at, truth(at))).collect();
        assert!(errors.iter().map(|error| error * error).sum::<f64>() / 1777.0 < 0.003 * 0.003);
        assert!(errors.iter().all(|&error| error < 0.005));
        assert!(grid(1777).all(|at| load.coarseness(at).is_none()));
    }
}

#[test]
fn passive_points_give_a_passive_curve() {
    let mut random = Pcg64::seed_from_u64(3);
    for _ in 0..300 {
        let spread = random.random_range(1.0..300.0);
        let mut point = |at| {
            let resistance = 10f64.powf(random.random_range(-4.0..2.0));
            (at, Impedance::ohm(resistance, random.random_range(-spread..spread)))
        };
        let load = SampledLoad::new(grid(6).map(&mut point).collect()).unwrap();
        assert!(grid(47).all(|at| load.impedance(at).unwrap().to_ohm().re > 0.0));
    }
}

#[test]
fn short_tables_give_the_straight_line_that_people_expect() {
    let at = Frequency::ghz(1.5);
    let cases = [
        (table(&[(1.0, 50.0, -30.0), (2.0, 50.0, 30.0)]), Impedance::ohm(50.0, 0.0)),
        (table(&[(1.0, 25.0, 0.0), (2.0, 100.0, 0.0)]), Impedance::ohm(62.5, 0.0)),
        (table(&[(1.0, 20.0, -40.0), (2.0, 30.0, 0.0), (4.0, 50.0, 80.0)]), Impedance::ohm(25.0, -20.0)),
        (table(&[(1.0, 0.0, 0.0), (2.0, 0.0, 0.0), (3.0, 0.0, 0.0)]), Impedance::ohm(0.0, 0.0)),
        (table(&[(1.0, 100.0, 500.0), (2.0, 100.0, -500.0)]), Impedance::ohm(2600.0, 0.0)),
    ];
    for (load, expected) in &cases {
        assert!(error(load, at, *expected) < 1e-12, "{expected}");
    }
    let warning = cases[0].0.coarseness(at).unwrap().to_string();
    assert!(warning.contains("too coarse between 1 GHz and 2 GHz"), "{warning}");
    assert_eq!(cases[0].0.coarseness(Frequency::ghz(2.0)), None);
}

#[test]
fn removing_the_delay_recovers_the_load() {
    let load = sample(resonator(20.0, 4.0), 21).without_delay(Time::ps(4000.0), FIFTY);
    assert!(grid(21).all(|at| error(&load, at, resonator(20.0, 0.0)(at)) < 1e-12));
}
