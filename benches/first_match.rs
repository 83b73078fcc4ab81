//! Times the search to its first exact ideal design, beside a textbook swarm. `benches/run.py` drives it.
//!
//! The argument is a JSON file of problems, each a list of `[Hz, ohm, ohm]`. The output is JSON too.

use std::error::Error;
use std::time::Instant;

use rand::{Rng, SeedableRng};
use serde_json::{Value, json};
use stripmatch_design::{IdealDesign, IdealLimits, IdealSection, Problem, Target, first_exact_design};
use stripmatch_rf::{Frequency, Impedance, Load, Resistance, SampledLoad};

const SOURCE: Resistance = Resistance::ohm(50.0);
const HYBRID_SEEDS: u64 = 100;
const SWARM_SEEDS: u64 = 10;

/// One swarm of 40 that follows its single best particle for up to 1000 flights, with the usual
/// constriction coefficients, on the paper's cost and variables. True if it reaches 1e-4.
fn textbook_swarm(points: &[(Frequency, Impedance)], seed: u64) -> bool {
    let cost = |x: &[f64]| -> f64 {
        let lines = x.chunks(2).map(|x| IdealSection::new(Resistance::ohm(10.0 + 390.0 * x[0]), 0.5 * x[1]));
        let design = IdealDesign::new(points[0].0, lines.collect());
        let reflection = |&(frequency, load): &(Frequency, Impedance)| {
            design.s_matrix(SOURCE, frequency).terminate(load.reflection(SOURCE)).reflection.norm()
        };
        points.iter().map(reflection).sum()
    };
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(seed);
    let mut positions: Vec<Vec<f64>> =
        (0..40).map(|_| (0..2 * points.len()).map(|_| random.random()).collect()).collect();
    let mut velocities = vec![vec![0.0; 2 * points.len()]; positions.len()];
    let mut memories: Vec<_> = positions.iter().map(|x| (cost(x), x.clone())).collect();
    for _ in 0..1000 {
        let Some((lowest, leader)) = memories.iter().min_by(|a, b| a.0.total_cmp(&b.0)).cloned() else {
            break;
        };
        if lowest <= 1e-4 {
            return true;
        }
        for ((x, velocity), memory) in positions.iter_mut().zip(&mut velocities).zip(&mut memories) {
            for (index, (x, velocity)) in x.iter_mut().zip(velocity).enumerate() {
                let pull = random.random::<f64>() * (memory.1[index] - *x)
                    + random.random::<f64>() * (leader[index] - *x);
                *velocity = 0.7298 * *velocity + 1.49618 * pull;
                *x = (*x + *velocity).clamp(0.0, 1.0);
            }
            let here = cost(x);
            if here < memory.0 {
                *memory = (here, x.clone());
            }
        }
    }
    false
}

fn trials(seeds: u64, solve: impl Fn(u64) -> bool) -> Value {
    let started = Instant::now();
    let solved = (0..seeds).filter(|seed| solve(*seed)).count();
    json!({ "trials": seeds, "solved": solved, "seconds": started.elapsed().as_secs_f64() })
}

fn main() -> Result<(), Box<dyn Error>> {
    let Some(path) = std::env::args().skip(1).find(|argument| !argument.starts_with("--")) else {
        println!("Run benches/run.py, which supplies the problems.");
        return Ok(());
    };
    let problems: Vec<Vec<[f64; 3]>> = serde_json::from_slice(&std::fs::read(path)?)?;
    let mut results = Vec::new();
    for rows in problems {
        let points: Vec<_> =
            rows.iter().map(|&[hz, r, x]| (Frequency::hz(hz), Impedance::ohm(r, x))).collect();
        let targets = points.iter().map(|point| Target::exact(point.0)).collect();
        let problem = Problem::new(SOURCE, Load::Sampled(SampledLoad::new(points.clone())?), targets)?;
        let limits = IdealLimits::new(points.len());
        results.push(json!({
            "stripmatch": trials(HYBRID_SEEDS, |seed| first_exact_design(&problem, &limits, seed).is_some()),
            "textbook swarm": trials(SWARM_SEEDS, |seed| textbook_swarm(&points, seed)),
        }));
    }
    println!("{}", Value::from(results));
    Ok(())
}
