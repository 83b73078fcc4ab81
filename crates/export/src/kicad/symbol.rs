//! The two-pin schematic symbol that goes with the footprint.

use stripmatch_layout::End;

use super::description;
use super::syntax::{HEADER, block, quoted};
use crate::Artwork;

const FONT: &str = "(font (size 1.27 1.27))";

pub(super) fn library(artwork: &Artwork) -> String {
    let stem = &artwork.stem;
    let property = |id: u8, key: &str, value: &str, shown_at_y: Option<f64>| {
        let (y, hide) = shown_at_y.map_or((0.0, " hide"), |y| (y, ""));
        format!("(property \"{key}\" {} (id {id}) (at 0 {y} 0) (effects {FONT}{hide}))", quoted(value))
    };
    let body = "(rectangle (start -7.62 2.54) (end 7.62 -2.54) \
                (stroke (width 0.254) (type default) (color 0 0 0 0)) (fill (type background)))";
    let symbol = block(
        &format!("symbol \"{stem}\" (pin_names (offset 0.508)) (in_bom no) (on_board yes)"),
        &[
            property(0, "Reference", "NT", Some(3.81)),
            property(1, "Value", stem, Some(-3.81)),
            property(2, "Footprint", &format!("{stem}:{stem}"), None),
            property(3, "Datasheet", "", None),
            property(4, "ki_keywords", "net tie microstrip matching network", None),
            property(5, "ki_description", &description(artwork), None),
            block(&format!("symbol \"{stem}_0_1\""), &[body.into()]),
            block(&format!("symbol \"{stem}_1_1\""), &[pin(End::Source), pin(End::Load)]),
        ],
    );
    block(&format!("kicad_symbol_lib {HEADER}"), &[symbol])
}

fn pin(end: End) -> String {
    let (at, name) = match end {
        End::Source => ("-10.16 0 0", "SOURCE"),
        End::Load => ("10.16 0 180", "LOAD"),
    };
    format!(
        "(pin passive line (at {at}) (length 2.54) (name \"{name}\" (effects {FONT})) \
         (number \"{}\" (effects {FONT})))",
        end.number()
    )
}
