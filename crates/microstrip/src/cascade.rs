//! Strips joined end to end.

use stripmatch_rf::{Abcd, Frequency, Length};

use crate::{Junction, Microstrip, StepModel, Strip};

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
    /// Each strip with the step that leads into it.
    stages: Vec<(Option<Junction>, Strip, Length)>,
}

impl Microstrip {
    /// Joins sections, source side first. One of zero length is left out, and its steps with it.
    pub fn cascade(&self, sections: impl IntoIterator<Item = Section>) -> Cascade {
        let steps = self.steps.then(|| StepModel::new(&self.substrate));
        let mut stages: Vec<(Option<Junction>, Strip, Length)> = Vec::new();
        for section in sections.into_iter().filter(|section| section.length > Length::ZERO) {
            let strip = self.strip(section.width);
            let step = (steps.as_ref().zip(stages.last()))
                .map(|(steps, (_, previous, _))| steps.junction(previous.static_line(), strip.static_line()));
            stages.push((step, strip, section.length));
        }
        Cascade { stages }
    }
}

impl Cascade {
    /// The chain matrix between the two ends of the copper.
    pub fn abcd(&self, frequency: Frequency) -> Abcd {
        self.stages.iter().fold(Abcd::THROUGH, |chain, (step, strip, length)| {
            let chain = step.as_ref().map_or(chain, |step| chain * step.at(frequency).abcd());
            chain * strip.at(frequency).abcd(*length)
        })
    }
}
