//! What the images do not say: the job file for machines and the ordering notes for people.

use serde_json::{Value, json};
use stripmatch_layout::Nm;

use super::layers::Layer;
use crate::Artwork;
use crate::stackup::MASK_THICKNESS;

pub(super) fn job_file(artwork: &Artwork, drill_file: Option<&str>) -> String {
    let (stackup, outline) = (&artwork.stackup, artwork.board.outline());
    let entry = |path: &str, function: &str, is_negative: bool| {
        let polarity = if is_negative { "Negative" } else { "Positive" };
        json!({ "Path": path, "FileFunction": function, "FilePolarity": polarity })
    };
    let files: Vec<Value> = Layer::ALL
        .iter()
        .map(|layer| entry(&layer.file_name(&artwork.stem), layer.job_function(), layer.is_negative()))
        .chain(drill_file.map(|path| entry(path, "Plated,1,2,PTH", false)))
        .collect();
    let copper = |name| json!({ "Type": "Copper", "Name": name, "Thickness": stackup.copper.to_mm() });
    let mask = |name| json!({ "Type": "SolderMask", "Name": name, "Thickness": MASK_THICKNESS.to_mm() });
    let job = json!({
        "Header": {
            "GenerationSoftware": {
                "Vendor": "stripmatch",
                "Application": "stripmatch",
                "Version": env!("CARGO_PKG_VERSION"),
            },
        },
        "GeneralSpecs": {
            "ProjectId": { "Name": artwork.name },
            "Size": { "X": outline.length().to_mm(), "Y": outline.width().to_mm() },
            "LayerNumber": 2,
            "BoardThickness": stackup.thickness().to_mm(),
        },
        "DesignRules": [{ "Layers": "Outer", "MinLineWidth": narrowest_strip(artwork).to_mm() }],
        "FilesAttributes": files,
        "MaterialStackup": [
            { "Type": "Legend", "Name": "Top silkscreen" },
            mask("Top solder mask"),
            copper("Top copper"),
            {
                "Type": "Dielectric",
                "Name": "Core",
                "Thickness": stackup.height.to_mm(),
                "DielectricConstant": stackup.permittivity,
                "LossTangent": stackup.loss_tangent,
            },
            copper("Bottom copper"),
            mask("Bottom solder mask"),
        ],
    });
    format!("{job:#}\n")
}

pub(super) fn ordering_notes(artwork: &Artwork, archive: &str) -> String {
    let Artwork { board, stackup, stem, .. } = artwork;
    let holes = match board.vias().map(|via| via.drill).min() {
        Some(drill) => format!("{} plated, {drill} mm", board.vias().count()),
        None => "none, so there is no drill file".into(),
    };
    let cautions: String =
        board.layout().cautions().iter().map(|caution| format!("- Note: {caution}.\n")).collect();
    format!(
        "# Ordering `{stem}`

Upload `{archive}`. Few order forms read the stack-up from it, so enter these:

| Item | Value |
|---|---|
| Layers | 2 |
| Size | {length} x {width} mm |
| Laminate | {dielectric} |
| Copper | {foil}, finished, on both sides |
| Narrowest line | {narrowest} mm |
| Holes | {holes} |
| Finish | Immersion silver or OSP; the nickel in ENIG adds loss, and HASL is uneven |

- The match depends on the dielectric's own thickness, without copper or mask, and on its permittivity.
- The top mask is open over the lines on purpose.
- Ask for the widths to be left as drawn, and for no thieving copper, marks or break-off tabs at the
  ends or near the lines.
- Have the outline routed, not V-scored: copper comes within {setback} mm of it.
{cautions}",
        length = board.outline().length(),
        width = board.outline().width(),
        dielectric = stackup.dielectric(),
        foil = stackup.foil(),
        narrowest = narrowest_strip(artwork),
        setback = board.outline().max.x - board.ground().max.x,
    )
}

fn narrowest_strip(artwork: &Artwork) -> Nm {
    artwork.board.layout().strips().iter().map(|strip| strip.rect.width()).min().unwrap_or_default()
}
