//! The two runs that make a two-port.

use std::fmt;
use std::path::{Path, PathBuf};

/// Which port a run drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drive {
    /// The source's end.
    Port1,
    /// The load's end.
    Port2,
}

impl Drive {
    /// Both, in order.
    pub const BOTH: [Self; 2] = [Self::Port1, Self::Port2];

    pub(crate) const MODEL_NAME: &str = "model.xml";

    /// The name of this run's folder: `port1` or `port2`.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Port1 => "port1",
            Self::Port2 => "port2",
        }
    }

    /// Its model, such as `port1/model.xml`.
    pub fn model_file(self) -> PathBuf {
        Path::new(self.folder()).join(Self::MODEL_NAME)
    }

    pub(crate) fn index(self) -> usize {
        self as usize
    }
}

impl fmt::Display for Drive {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.folder())
    }
}
