//! From an outcome to the bytes of its files. Nothing here touches the disk.

mod board;
mod report;
mod touchstone;

pub(crate) use board::{artwork, em_model, layout, model_files};
pub(crate) use report::comparison_svg;
pub use stripmatch_export::File;

use crate::error::Result;
use crate::record::{self, StripRecord};
use crate::{Outcome, em};

pub(crate) const RECORD_FILE: &str = "design.json";

/// A family of output files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `design.json`, which is always written.
    Json,
    /// `layout.gds`.
    Gds,
    /// `layout.dxf`.
    Dxf,
    /// An `.s2p` and an `.s1p` file for each response.
    Touchstone,
    /// A footprint, a symbol and a board under `kicad/`.
    Kicad,
    /// Fabrication files under `gerber/`.
    Gerber,
    /// Field-solver models under `openems/`.
    Openems,
    /// `report.html` and the SVG pictures.
    Report,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Json,
        Self::Gds,
        Self::Dxf,
        Self::Touchstone,
        Self::Kicad,
        Self::Gerber,
        Self::Openems,
        Self::Report,
    ];

    /// Its name in `--formats`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Gds => "gds",
            Self::Dxf => "dxf",
            Self::Touchstone => "touchstone",
            Self::Kicad => "kicad",
            Self::Gerber => "gerber",
            Self::Openems => "openems",
            Self::Report => "report",
        }
    }

    /// Entries of an output folder that show this format to be there.
    pub(crate) fn landmarks(self) -> &'static [&'static str] {
        match self {
            Self::Json => &[RECORD_FILE],
            Self::Gds => &["layout.gds"],
            Self::Dxf => &["layout.dxf"],
            Self::Touchstone => &["ideal.s2p"],
            Self::Kicad => &["kicad"],
            Self::Gerber => &["gerber"],
            Self::Openems => &[em::MODEL_FOLDER],
            Self::Report => &["report.html", "layout.svg"],
        }
    }

    pub(crate) fn needs_board(self) -> bool {
        !matches!(self, Self::Json | Self::Touchstone | Self::Report)
    }
}

pub(crate) struct Rendered {
    pub files: Vec<File>,
    /// Why a file that was asked for is not among them.
    pub warnings: Vec<String>,
}

pub(crate) fn files(outcome: &Outcome, formats: &[Format]) -> Result<Rendered> {
    let (job, design) = (&outcome.job, outcome.record().selected());
    let wanted = |format| formats.contains(&format);
    let mut files = vec![File::new(RECORD_FILE, record::to_text(outcome.record())?)];
    let mut warnings = Vec::new();
    if wanted(Format::Touchstone) {
        files.extend(touchstone::files(job, design));
    }
    let sections = design.microstrip.as_ref().map(|board| StripRecord::sections(&board.sections));
    if let Some(sections) = sections.filter(|_| formats.iter().any(|format| format.needs_board())) {
        let artwork = artwork(job, &sections)?;
        files.extend(board::files(&artwork, formats)?);
        if wanted(Format::Openems) {
            let mesh = design.em.as_ref().and_then(|em| em::mesh_named(&em.mesh)).unwrap_or_default();
            // A board that is too much for the solver can still be ordered.
            match em_model(job, &sections, mesh) {
                Ok(model) => files.extend(board::model_files(&model)),
                Err(error) => warnings.push(format!("no openEMS model was written: {}", error.message())),
            }
        }
    }
    if wanted(Format::Report) {
        files.extend(report::files(outcome)?);
    }
    Ok(Rendered { files, warnings })
}
