//! The project file, which holds the design rules, and the project's library tables.

use serde_json::json;
use stripmatch_layout::Nm;

use crate::Artwork;

/// Also the ground plane's clearance. The layout keeps all copper further than this from the edge.
pub(super) const EDGE_CLEARANCE: Nm = Nm::um(200);
/// No process needs a wider gap, however wide the user wants the lines.
const WIDEST_CLEARANCE: Nm = Nm::um(200);

pub(super) fn settings(artwork: &Artwork) -> String {
    let [source, load] = artwork.board.layout().ports();
    // The two pads are on different nets, but solid copper joins them, so their gap is never etched.
    let clearance = artwork.min_width.min(WIDEST_CLEARANCE).min(load.pad.min.x - source.pad.max.x);
    let settings = json!({
        "meta": { "filename": format!("{}.kicad_pro", artwork.stem), "version": 1 },
        "board": {
            "design_settings": {
                "meta": { "version": 2 },
                "rules": {
                    "min_track_width": artwork.min_width.to_mm(),
                    "min_clearance": clearance.to_mm(),
                    "min_copper_edge_clearance": EDGE_CLEARANCE.to_mm(),
                },
            },
        },
        "net_settings": {
            "meta": { "version": 2 },
            "classes": [{
                "name": "Default",
                "clearance": clearance.to_mm(),
                "track_width": source.width.max(artwork.min_width).to_mm(),
                "via_diameter": 1.0,
                "via_drill": 0.5,
            }],
        },
    });
    format!("{settings:#}\n")
}

pub(super) fn library_table(kind: &str, nickname: &str, path: &str) -> String {
    format!(
        "({kind}\n  (lib (name \"{nickname}\")(type \"KiCad\")(uri \"${{KIPRJMOD}}/{path}\")(options \"\")(descr \"\"))\n)\n"
    )
}
