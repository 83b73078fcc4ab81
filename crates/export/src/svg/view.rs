//! The top of the board, to scale.

use stripmatch_layout::{Board, Label, Nm, Point, Polygon, Rect};

use super::canvas::{Canvas, MARGIN, PAGE_WIDTH};

const MASK: &str = "#2f6b4f";
const LAMINATE: &str = "#efe6c8";
const COPPER: &str = "#b8621b";
const TALLEST: f64 = 260.0;
/// To the right of the board, for the dimension of its width.
const SIDE_ROOM: f64 = 28.0;

/// Where the board lies on the page. Both axes have the same scale.
pub(super) struct View {
    outline: Rect,
    pixels_per_mm: f64,
    left: f64,
    top: f64,
}

impl View {
    pub fn fitting(outline: Rect, top: f64) -> Self {
        let room = PAGE_WIDTH - 2.0 * MARGIN - SIDE_ROOM;
        let pixels_per_mm = (room / outline.length().to_mm()).min(TALLEST / outline.width().to_mm());
        let left = MARGIN + (room - pixels_per_mm * outline.length().to_mm()) / 2.0;
        Self { outline, pixels_per_mm, left, top }
    }

    pub fn x(&self, x: Nm) -> f64 {
        self.left + (x - self.outline.min.x).to_mm() * self.pixels_per_mm
    }

    pub fn y(&self, y: Nm) -> f64 {
        self.top + (self.outline.max.y - y).to_mm() * self.pixels_per_mm
    }

    /// Draws in the layout's own millimetres, so that the file holds the exact geometry.
    pub fn draw(&self, canvas: &mut Canvas, board: &Board) {
        let (x, y, scale) = (self.x(Nm::ZERO), self.y(Nm::ZERO), self.pixels_per_mm);
        let transform = format!(r#"transform="translate({x:.3} {y:.3}) scale({scale:.6} -{scale:.6})""#);
        canvas.styled(&transform, |canvas| {
            canvas.push(&filled(&board.outline().to_polygon(), MASK));
            canvas.push(&filled(&board.layout().mask_opening(), LAMINATE));
            canvas.push(&filled(&board.layout().copper(), COPPER));
            for pad in board.ground_pads() {
                canvas.push(&filled(&pad.to_polygon(), COPPER));
            }
            for via in board.vias() {
                canvas.push(&format!(
                    r#"<circle cx="{}" cy="{}" r="{}"/>"#,
                    via.at.x,
                    via.at.y,
                    via.drill / 2
                ));
            }
            canvas.push(&silkscreen(board));
        });
    }
}

fn filled(polygon: &Polygon, colour: &str) -> String {
    let points: Vec<String> = polygon.points().iter().map(|at| format!("{},{}", at.x, at.y)).collect();
    format!(r#"<polygon points="{}" fill="{colour}"/>"#, points.join(" "))
}

fn silkscreen(board: &Board) -> String {
    let to_10_um = |value: Nm| value / 10_000 * 10_000;
    let pair = |at: &Point| format!("{},{}", to_10_um(at.x), to_10_um(at.y));
    let path: String = board
        .silkscreen()
        .iter()
        .flat_map(Label::strokes)
        .map(|stroke| format!("M{}", stroke.iter().map(pair).collect::<Vec<_>>().join(" ")))
        .collect();
    format!(
        r#"<path d="{path}" fill="none" stroke="white" stroke-width="{}" stroke-linecap="round" stroke-linejoin="round"/>"#,
        Label::STROKE
    )
}
