//! The probes of one run, cut where the signal has died away.
//!
//! openEMS tests its own end criterion by the wall clock, so its records vary in length. Cutting them by a
//! rule that looks only at the samples makes the results repeatable.

use std::f64::consts::PI;
use std::path::Path;
use std::{fmt, fs, io};

use stripmatch_rf::{Complex64, Decibels, Frequency, Time};

use crate::grid::PortLines;
use crate::{Drive, Model, Probe, ResultError};

/// Words in the solver's log which mean that it went on without part of the model.
const DROPPED: [&str; 7] = [
    "unused primitive",
    "no primitives found",
    "skipping",
    "disabl",
    "fallback to pec",
    "set to pec",
    "invalid",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Plane {
    Source,
    Outer,
    Inner,
}

/// Currents lie between mesh lines, so each plane has one on either side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Voltage,
    CurrentBefore,
    CurrentAfter,
}

/// One probe of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tap {
    /// 0 or 1.
    pub port: usize,
    pub plane: Plane,
    pub quantity: Quantity,
}

impl Tap {
    pub fn all() -> impl Iterator<Item = Self> {
        let quantities = [Quantity::Voltage, Quantity::CurrentBefore, Quantity::CurrentAfter];
        (0..2).flat_map(move |port| {
            let at = move |plane| quantities.map(|quantity| Self { port, plane, quantity });
            [Self::voltage(port, Plane::Source)].into_iter().chain(at(Plane::Outer)).chain(at(Plane::Inner))
        })
    }

    pub fn voltage(port: usize, plane: Plane) -> Self {
        Self { port, plane, quantity: Quantity::Voltage }
    }

    pub fn x_line(self, port: &PortLines) -> usize {
        match self.plane {
            Plane::Source => port.source,
            Plane::Outer => port.outer,
            Plane::Inner => port.inner,
        }
    }
}

impl fmt::Display for Tap {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plane = match self.plane {
            Plane::Source => "source",
            Plane::Outer => "outer",
            Plane::Inner => "inner",
        };
        let quantity = match self.quantity {
            Quantity::Voltage => "v",
            Quantity::CurrentBefore => "ia",
            Quantity::CurrentAfter => "ib",
        };
        write!(formatter, "port{}-{plane}-{quantity}", self.port + 1)
    }
}

/// The larger of the two ports' voltages over the time of a run, finished or not.
pub(crate) struct Envelope {
    /// As shares of the peak.
    levels: Vec<f64>,
    /// The samples that it takes for the pulse to cross the board.
    earliest: usize,
    /// The samples for which a wave inside the board can stay unseen.
    unseen: usize,
    half_pulse: usize,
    decayed: f64,
}

/// How many samples to keep, and over how many of the last to fade out.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    keep: usize,
    fade: usize,
}

impl Envelope {
    pub fn read(model: &Model, drive: Drive, folder: &Path) -> Result<Self, ResultError> {
        let read = |port| read_probe(&folder.join(model.probe_name(drive, Tap::voltage(port, Plane::Inner))));
        let (near, far) = (read(0)?, read(1)?);
        let mut levels: Vec<f64> =
            near.samples().iter().zip(far.samples()).map(|(a, b)| a.abs().max(b.abs())).collect();
        let peak = largest(&levels).max(f64::MIN_POSITIVE);
        levels.iter_mut().for_each(|level| *level /= peak);
        let samples = |time: Time| ((time / near.interval()).ceil() as usize).clamp(1, usize::MAX / 4);
        let (pulse, crossing) = (model.timing.pulse_length(), model.timing.crossing);
        Ok(Self {
            levels,
            earliest: samples(pulse + crossing),
            unseen: samples(crossing.max(pulse / 2.0)),
            half_pulse: samples(pulse / 2.0),
            decayed: model.setup.mesh.resolution().decay,
        })
    }

    /// The first moment by which both ports have been quiet for as long as a wave can stay unseen.
    pub fn settled(&self) -> Option<Cut> {
        let mut quiet = 0;
        let last = self.levels.iter().enumerate().position(|(index, &level)| {
            quiet = if level < self.decayed { quiet + 1 } else { 0 };
            quiet >= self.unseen && index >= self.earliest
        })?;
        Some(Cut { keep: last + 1, fade: self.unseen })
    }

    /// A run that the solver ended itself, on the energy in the whole model, may stop sooner than that.
    fn ended_in_silence(&self) -> Option<Cut> {
        (self.levels.len() > self.earliest && self.last_level(self.half_pulse) < self.decayed)
            .then_some(Cut { keep: self.levels.len(), fade: self.half_pulse })
    }

    fn last_level(&self, samples: usize) -> f64 {
        largest(&self.levels[self.levels.len().saturating_sub(samples)..])
    }

    /// A guess at the share of the run that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        let crossed = (self.levels.len() as f64 / self.earliest as f64).min(1.0);
        let decayed = if crossed < 1.0 { 0.0 } else { self.last_level(self.unseen).ln() / self.decayed.ln() };
        0.3 * crossed + 0.7 * decayed.clamp(0.0, 1.0)
    }
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

/// Every probe of a finished run.
#[derive(Clone, Debug)]
pub(crate) struct Recording {
    probes: Vec<(Tap, Probe)>,
    /// The weight of each sample that is kept.
    window: Vec<f64>,
}

impl Recording {
    pub fn read(model: &Model, drive: Drive, folder: &Path) -> Result<Self, ResultError> {
        check_log(model, drive, folder)?;
        let path = |tap| folder.join(model.probe_name(drive, tap));
        let probes = Tap::all().map(|tap| Ok((tap, read_probe(&path(tap))?)));
        let probes = probes.collect::<Result<Vec<_>, ResultError>>()?;
        let envelope = Envelope::read(model, drive, folder)?;
        let needs = |count: usize| match probes.iter().find(|(_, probe)| probe.samples().len() < count) {
            Some((tap, _)) => Err(ResultError::Truncated { path: path(*tap) }),
            None => Ok(()),
        };
        needs(2)?;
        needs(envelope.earliest)?;
        if let Some((tap, _)) = probes.iter().find(|(_, probe)| largest(probe.samples()) == 0.0) {
            return Err(ResultError::Silent { path: path(*tap) });
        }
        let Cut { keep, fade } =
            envelope.settled().or_else(|| envelope.ended_in_silence()).ok_or_else(|| {
                ResultError::NotDecayed {
                    drive,
                    level: Decibels::from_amplitude(envelope.last_level(envelope.unseen)),
                    needed: Decibels::from_amplitude(envelope.decayed),
                }
            })?;
        needs(keep)?;
        let weight = |index: usize| 0.5 - 0.5 * (PI * ((keep - index) as f64 / fade as f64).min(1.0)).cos();
        Ok(Self { probes, window: (0..keep).map(weight).collect() })
    }

    /// The Fourier transform of one probe.
    pub fn spectrum(&self, tap: Tap, frequency: Frequency) -> Complex64 {
        let transform = |probe: &Probe| {
            let turn = |time: Time| Complex64::cis(-frequency.angular() * time.to_s());
            let step = turn(probe.interval());
            let weighted = probe.samples().iter().zip(&self.window).map(|(sample, weight)| sample * weight);
            let sum = weighted.rev().fold(Complex64::ZERO, |sum, sample| sum * step + sample);
            sum * turn(probe.time_of(0)) * probe.interval().to_s()
        };
        self.probes.iter().filter(|(each, _)| *each == tap).map(|(_, probe)| transform(probe)).sum()
    }
}

/// Fails if the run has a log which says that part of the model was left out.
pub(crate) fn check_log(model: &Model, drive: Drive, folder: &Path) -> Result<(), ResultError> {
    let log = match read_file(&folder.join(model.log_name())) {
        Err(ResultError::Missing { .. }) => return Ok(()),
        log => log?,
    };
    let dropped = |line: &&str| DROPPED.iter().any(|words| line.to_lowercase().contains(words));
    match String::from_utf8_lossy(&log).lines().find(dropped) {
        Some(line) => Err(ResultError::Dropped { drive, message: line.trim().to_owned() }),
        None => Ok(()),
    }
}

fn read_probe(path: &Path) -> Result<Probe, ResultError> {
    Probe::parse(&read_file(path)?).map_err(|cause| ResultError::Probe { path: path.to_owned(), cause })
}

fn read_file(path: &Path) -> Result<Vec<u8>, ResultError> {
    fs::read(path).map_err(|cause| match cause.kind() {
        io::ErrorKind::NotFound => ResultError::Missing { path: path.to_owned() },
        _ => ResultError::Io { path: path.to_owned(), cause },
    })
}
