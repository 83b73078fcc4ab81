//! The report and its pictures.

use super::{File, artwork};
use crate::Outcome;
use crate::error::Result;
use crate::record::StripRecord;

pub(super) fn files(outcome: &Outcome) -> Result<Vec<File>> {
    let board = outcome.record().selected().microstrip.as_ref();
    let drawing = board.and_then(|board| artwork(&outcome.job, &StripRecord::sections(&board.sections)).ok());
    Ok(drawing.map(|artwork| File::new("layout.svg", artwork.svg())).into_iter().collect())
}
