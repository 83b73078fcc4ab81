//! Strips joined end to end.

use stripmatch_rf::{Abcd, Frequency, Length};

use crate::{Junction, Line, Microstrip, RowStep, StepModel, StepStrip, Strip};

/// A uniform strip of copper.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Section {
    /// Across the line.
    pub width: Length,
    /// Along the line.
    pub length: Length,
}

impl Section {
    /// A strip of this width and length.
    pub fn new(width: Length, length: Length) -> Self {
        Self { width, length }
    }
}

/// The circuit model of a row of strips, with a width step between neighbours and none at the two ends.
#[derive(Clone, Debug)]
pub struct Cascade {
    /// Each strip with the step that follows it.
    strips: Vec<(Strip, Length, Junction)>,
    step_loss_tangent: f64,
}

/// One strip of a cascade at one frequency.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Stage {
    /// Its figures.
    pub line: Line,
    /// Along the line.
    pub length: Length,
    /// The step from it to the next strip towards the load. After the last strip, it is a plain connection.
    pub step: Abcd,
}

impl Microstrip {
    /// Joins sections, source side first. One of zero length is left out, and its steps with it.
    pub fn cascade(&self, sections: impl IntoIterator<Item = Section>) -> Cascade {
        let present = sections.into_iter().filter(|section| section.length > Length::ZERO);
        let strips: Vec<_> = present.map(|section| (self.strip(section.width), section.length)).collect();
        let mut steps = vec![RowStep::default(); strips.len()];
        let model = StepModel::new(&self.substrate);
        if self.steps {
            let seen = |(strip, length): &(Strip, Length)| StepStrip::fixed(strip.static_line(), *length);
            model.row(&strips.iter().map(seen).collect::<Vec<_>>(), false, &mut steps);
        }
        Cascade {
            strips: strips
                .into_iter()
                .zip(steps)
                .map(|((strip, length), step)| (strip, length, step.junction))
                .collect(),
            step_loss_tangent: model.loss_tangent(),
        }
    }
}

impl Cascade {
    /// Its strips at a frequency, source side first.
    pub fn stages(&self, frequency: Frequency) -> impl Iterator<Item = Stage> {
        let stage = move |(strip, length, step): &(Strip, Length, Junction)| Stage {
            line: strip.at(frequency),
            length: *length,
            step: step.at(frequency, self.step_loss_tangent).abcd(),
        };
        self.strips.iter().map(stage)
    }

    /// The chain matrix between the two ends of the copper.
    pub fn abcd(&self, frequency: Frequency) -> Abcd {
        self.stages(frequency)
            .fold(Abcd::THROUGH, |chain, stage| chain * stage.line.abcd(stage.length) * stage.step)
    }
}
