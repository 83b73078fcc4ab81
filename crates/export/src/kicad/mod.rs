//! A KiCad project, in the file formats of KiCad 6, which later versions also read.

mod board;
mod footprint;
mod project;
mod symbol;
mod syntax;

use crate::{Artwork, File};

pub(crate) fn files(artwork: &Artwork) -> Vec<File> {
    let stem = &artwork.stem;
    let (footprints, symbols) = (format!("{stem}.pretty"), format!("{stem}.kicad_sym"));
    vec![
        File::new(format!("kicad/{footprints}/{stem}.kicad_mod"), footprint::for_library(artwork)),
        File::new(format!("kicad/{symbols}"), symbol::library(artwork)),
        File::new(format!("kicad/{stem}.kicad_pcb"), board::write(artwork)),
        File::new(format!("kicad/{stem}.kicad_pro"), project::settings(artwork)),
        File::new("kicad/fp-lib-table", project::library_table("fp_lib_table", stem, &footprints)),
        File::new("kicad/sym-lib-table", project::library_table("sym_lib_table", stem, &symbols)),
    ]
}

/// What the footprint and the symbol say about themselves.
fn description(artwork: &Artwork) -> String {
    let Artwork { name, frequencies, stackup, .. } = artwork;
    format!(
        "{name}: microstrip matching network for {frequencies}. Pad 1 is the source and pad 2 the load. \
         Needs {stackup}, an unbroken ground plane on the next layer and no mask over the lines."
    )
}
