//! A design's responses (ideal, direct, microstrip, EM) as figures and as S-parameters.

use stripmatch_design::Deviation;
use stripmatch_rf::{Complex64, Frequency, SMatrix};

use crate::job::Job;
use crate::record::{DesignRecord, ResponseRecord, StripRecord};

/// One of the ways of working out a design's response.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Response {
    Ideal,
    Direct,
    Microstrip,
    Em,
}

impl Response {
    /// As in file names, JSON keys and table headings.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ideal => "ideal",
            Self::Direct => "direct",
            Self::Microstrip => "microstrip",
            Self::Em => "em",
        }
    }
}

/// The responses that a design has, with their recorded figures.
pub(crate) fn figures(design: &DesignRecord) -> Vec<(Response, &ResponseRecord)> {
    let all = [
        (Response::Ideal, Some(&design.ideal.response)),
        (Response::Direct, design.direct.as_ref().map(|direct| &direct.response)),
        (Response::Microstrip, design.microstrip.as_ref().map(|board| &board.response)),
        (Response::Em, design.em.as_ref().map(|em| &em.response)),
    ];
    all.into_iter().filter_map(|(response, figures)| Some((response, figures?))).collect()
}

/// The network alone over the job's sweep, against the source's impedance. Empty for a response that the
/// design does not have.
pub(crate) fn sweep(job: &Job, design: &DesignRecord, response: Response) -> Vec<(Frequency, SMatrix)> {
    let frequencies = || job.sweep.frequencies.iter().copied();
    let of_strips = |strips: &[StripRecord]| {
        let cascade = job.board.cascade(&StripRecord::sections(strips), Deviation::NONE);
        frequencies()
            .map(|frequency| (frequency, cascade.abcd(frequency).to_s(job.problem.source())))
            .collect()
    };
    let found = match response {
        Response::Ideal => {
            let lines = design.ideal.design();
            Some(
                frequencies()
                    .map(|frequency| (frequency, lines.s_matrix(job.problem.source(), frequency)))
                    .collect(),
            )
        }
        Response::Direct => design.direct.as_ref().map(|direct| of_strips(&direct.sections)),
        Response::Microstrip => design.microstrip.as_ref().map(|board| of_strips(&board.sections)),
        Response::Em => design.em.as_ref().map(|em| em.sweep()),
    };
    found.unwrap_or_default()
}

/// The load's reflection coefficient against the source's impedance, or `None` outside its data.
pub(crate) fn load_reflection(job: &Job, frequency: Frequency) -> Option<Complex64> {
    Some(job.problem.load().impedance(frequency)?.reflection(job.problem.source()))
}
