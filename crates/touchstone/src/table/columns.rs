//! The user's own list of what the columns hold.

use std::fmt;
use std::str::FromStr;

use super::names::{Column, Part, Role, Subject, share_subjects};
use super::words::{Word, words};
use crate::error::{Fault, Result, quote};
use crate::options::ParseOptionError;

const HINT: &str = "list the columns in order, as in \"frequency,r,x\". The pairs are r,x; re,im; mag,phase; \
                    db,phase and return_loss,phase. Write \"skip\" for an unused column and end with \"...\" to \
                    skip all the rest";

/// The meaning of a table's columns from left to right, such as `frequency,r,x` or
/// `skip,frequency,db,phase,...`. Real and imaginary parts, magnitudes and phases are those of S11
/// unless the name says otherwise (`z_mag`). Names may carry units (`frequency_mhz`).
#[derive(Clone, Debug, PartialEq)]
pub struct Columns {
    columns: Vec<Column>,
    skips_rest: bool,
}

impl FromStr for Columns {
    type Err = ParseOptionError;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let error = |message: String| ParseOptionError { message, hint: HINT };
        let mut names: Vec<&str> = if text.contains([',', ';']) {
            text.split([',', ';']).map(str::trim).collect()
        } else {
            text.split_whitespace().collect()
        };
        let skips_rest = names.pop_if(|name| *name == "...").is_some();
        let mut columns = Vec::new();
        for name in names {
            let column = Column::named(name);
            let lower = name.to_lowercase();
            let is_known = column.role != Role::Other && !words(&lower).contains(&Word::Unknown);
            if !is_known && !["", "-", "_", "skip", "ignore"].contains(&lower.as_str()) {
                return Err(error(format!("{} is not a known meaning of a column", quote(name))));
            }
            columns.push(column);
        }
        share_subjects(&mut columns);
        for column in &mut columns {
            column.subject.get_or_insert(Subject::Reflection);
            column.is_subject_assumed = false;
        }
        let values = columns.iter().map(|column| match column.role {
            Role::Value(Part::Whole) => 2,
            Role::Value(_) => 1,
            _ => 0,
        });
        if values.sum::<usize>() < 2
            || columns.iter().filter(|column| column.role == Role::Frequency).count() != 1
        {
            return Err(error(format!("{} does not name one frequency and a pair of values", quote(text))));
        }
        Ok(Self { columns, skips_rest })
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names =
            self.columns.iter().map(|column| column.name.as_str()).chain(self.skips_rest.then_some("..."));
        formatter.pad(&names.collect::<Vec<_>>().join(","))
    }
}

impl Columns {
    /// Replaces the meanings of the file's columns, but keeps the units that its header states.
    pub(super) fn apply(&self, found: &[Column]) -> Result<Vec<Column>> {
        if self.columns.len() > found.len() || (self.columns.len() < found.len() && !self.skips_rest) {
            let message =
                format!("`columns` names {} columns, but the file has {}", self.columns.len(), found.len());
            return Err(Fault::new(message, HINT));
        }
        let merge = |(index, found): (usize, &Column)| {
            let given = self.columns.get(index).cloned().unwrap_or_default();
            Column {
                frequency_unit: given.frequency_unit.or(found.frequency_unit),
                angle_unit: given.angle_unit.or(found.angle_unit),
                scale: given.scale.or(found.scale),
                reference: given.reference.or(found.reference),
                ..given
            }
        };
        Ok(found.iter().enumerate().map(merge).collect())
    }
}
