//! The layers that GDSII and DXF share.

use stripmatch_layout::{Board, Polygon, Port, Rect, Via};

pub(crate) enum Shape {
    Area(Polygon),
    Hole(Via),
    Plane(Port),
}

pub(crate) struct CadLayer {
    /// In GDSII, with datatype 0.
    pub number: i16,
    /// In DXF.
    pub name: &'static str,
    /// From AutoCAD's colour index.
    pub colour: u8,
    pub shapes: Vec<Shape>,
}

/// The connectors' pads have their own layer, so that `TOP` is always exactly the network.
pub(crate) fn cad_layers(board: &Board) -> [CadLayer; 8] {
    let layout = board.layout();
    let area = |rect: Rect| Shape::Area(rect.to_polygon());
    let layer = |number, name, colour, shapes| CadLayer { number, name, colour, shapes };
    [
        layer(1, "TOP", 1, vec![Shape::Area(layout.copper())]),
        layer(2, "GROUND", 5, vec![area(board.ground())]),
        layer(3, "OUTLINE", 7, vec![area(board.outline())]),
        layer(4, "PORTS", 3, layout.ports().map(Shape::Plane).into()),
        layer(5, "TOP_GROUND", 30, board.ground_pads().map(area).collect()),
        layer(6, "VIAS", 8, board.vias().map(Shape::Hole).collect()),
        layer(7, "MASK_TOP", 6, board.top_mask_openings().into_iter().map(Shape::Area).collect()),
        layer(8, "MASK_BOTTOM", 4, board.ground_lands().map(area).into()),
    ]
}

pub(crate) fn port_label(port: &Port) -> String {
    format!("P{} {}", port.end.number(), port.end)
}
