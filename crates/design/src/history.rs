//! How a search converged.

/// The part of the search that made a gain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// The particle swarm.
    Swarm,
    /// Damped least squares, started from a particle's best place.
    Refinement,
}

/// A new lowest cost.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gain {
    /// How many networks had been evaluated by then.
    pub evaluations: u64,
    /// The sum of |S11| over the frequencies or, with bands, the worst |S11| weighted by the goals.
    pub cost: f64,
    /// What found it.
    pub phase: Phase,
}

/// The lowest cost so far against the work done.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct History {
    gains: Vec<Gain>,
    evaluations: u64,
}

impl History {
    /// Below this, lower costs are rounding noise and are not recorded.
    const SETTLED: f64 = 1e-9;

    /// Every time that the lowest cost fell, in order.
    pub fn gains(&self) -> &[Gain] {
        &self.gains
    }

    /// How many networks the global search evaluated.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    pub(crate) fn record(&mut self, evaluations: u64, cost: f64, phase: Phase) {
        self.evaluations += evaluations;
        let lowest = self.gains.last().map_or(f64::INFINITY, |gain| gain.cost);
        if cost < lowest && lowest > Self::SETTLED {
            self.gains.push(Gain { evaluations: self.evaluations, cost, phase });
        }
    }

    /// Continues with work that followed this.
    pub(crate) fn append(&mut self, later: &Self) {
        let mut counted = 0;
        for gain in &later.gains {
            self.record(gain.evaluations - counted, gain.cost, gain.phase);
            counted = gain.evaluations;
        }
        self.evaluations += later.evaluations - counted;
    }
}
