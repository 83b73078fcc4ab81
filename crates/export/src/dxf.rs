//! DXF R2000 in millimetres. The library's default, R12, would silently drop the polylines.

use chrono::{Local, TimeZone, Utc};
use dxf::entities::{Circle, Entity, EntityType, Line, LwPolyline, Text};
use dxf::enums::{AcadVersion, DrawingUnits, Units};
use dxf::tables::Layer;
use dxf::{Color, Drawing, Header, LwPolylineVertex};
use stripmatch_layout::{Point, Rect};
use uuid::Uuid;

use crate::cad_layers::{Shape, cad_layers, port_label};
use crate::{Artwork, ExportError};

const LABEL_HEIGHT_MM: f64 = 0.8;

pub(crate) fn write(artwork: &Artwork) -> Result<Vec<u8>, ExportError> {
    let mut drawing = Drawing::new();
    describe(&mut drawing.header, artwork.board.outline());
    for layer in cad_layers(&artwork.board) {
        let color = Color::from_index(layer.colour);
        drawing.add_layer(Layer { name: layer.name.into(), color, ..Default::default() });
        for kind in layer.shapes.iter().flat_map(entities) {
            let mut entity = Entity::new(kind);
            entity.common.layer = layer.name.into();
            drawing.add_entity(entity);
        }
    }
    let mut bytes = Vec::new();
    drawing.save(&mut bytes)?;
    Ok(bytes)
}

fn describe(header: &mut Header, extent: Rect) {
    header.version = AcadVersion::R2000;
    header.default_drawing_units = Units::Millimeters;
    header.drawing_units = DrawingUnits::Metric;
    header.minimum_drawing_extents = point(extent.min);
    header.maximum_drawing_extents = point(extent.max);
    header.fingerprint_guid = Uuid::nil();
    header.version_guid = Uuid::nil();
    // Dates are written as the time since local midnight on this day, so no other date gives the same
    // bytes in every time zone.
    if let Some(epoch) = Local.with_ymd_and_hms(1900, 1, 1, 0, 0, 0).earliest() {
        (header.creation_date, header.update_date) = (epoch, epoch);
    }
    if let Some(epoch) = Utc.with_ymd_and_hms(1900, 1, 1, 0, 0, 0).earliest() {
        (header.creation_date_universal, header.update_date_universal) = (epoch, epoch);
    }
}

fn entities(shape: &Shape) -> Vec<EntityType> {
    match shape {
        Shape::Area(polygon) => {
            let vertex =
                |at: &Point| LwPolylineVertex { x: at.x.to_mm(), y: at.y.to_mm(), ..Default::default() };
            let mut outline =
                LwPolyline { vertices: polygon.points().iter().map(vertex).collect(), ..Default::default() };
            outline.set_is_closed(true);
            vec![EntityType::LwPolyline(outline)]
        }
        Shape::Hole(via) => vec![EntityType::Circle(Circle::new(point(via.at), via.drill.to_mm() / 2.0))],
        Shape::Plane(port) => {
            let [from, to] = port.plane().map(point);
            let label = Text {
                location: point(port.at),
                text_height: LABEL_HEIGHT_MM,
                value: port_label(port),
                ..Default::default()
            };
            vec![EntityType::Line(Line::new(from, to)), EntityType::Text(label)]
        }
    }
}

fn point(at: Point) -> dxf::Point {
    dxf::Point::new(at.x.to_mm(), at.y.to_mm(), 0.0)
}
