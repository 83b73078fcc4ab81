//! `layout.svg`: the board to scale, its overall dimensions, and a table of its strips.
//!
//! Strips carry only a number and have their sizes in the table, which stays legible however short or
//! many they are.

mod canvas;
mod view;

use stripmatch_layout::{Board, Layout, Nm, StripKind};

use self::canvas::{Anchor, Canvas, MARGIN, PAGE_WIDTH, ROW};
use self::view::View;
use crate::Artwork;
use crate::name::shortened;

const TICK: f64 = 4.0;
/// The room that a strip's mark needs: two digits.
const MARK_PITCH: f64 = 24.0;

pub(crate) fn draw(artwork: &Artwork) -> String {
    let Artwork { board, stackup, .. } = artwork;
    let mut canvas = Canvas::default();
    let mut y = MARGIN + 14.0;
    canvas.styled(r#"font-size="17" font-weight="bold""#, |canvas| {
        canvas.text((MARGIN, y), Anchor::Start, &shortened(&artwork.name, 44));
    });
    y += ROW;
    canvas.text((MARGIN, y), Anchor::Start, &shortened(&artwork.frequencies, 64));

    let view = View::fitting(board.outline(), y + 2.2 * ROW);
    view.draw(&mut canvas, board);
    overall_dimensions(&mut canvas, &view, board);
    y = strip_marks(&mut canvas, &view, board);
    y = strip_table(&mut canvas, board.layout(), y + 1.6 * ROW) + 0.4 * ROW;

    let span = format!("{} mm between the reference planes, source on the left", board.layout().length());
    for note in [span, stackup.dielectric(), stackup.foil()] {
        y += ROW;
        canvas.text((MARGIN, y), Anchor::Start, &note);
    }
    canvas.finish(&format!("Layout of {}", artwork.name), y + MARGIN)
}

fn overall_dimensions(canvas: &mut Canvas, view: &View, board: &Board) {
    let outline = board.outline();
    let (left, right) = (view.x(outline.min.x), view.x(outline.max.x));
    let (top, bottom) = (view.y(outline.max.y), view.y(outline.min.y));

    let y = top - 10.0;
    canvas.line(&[(left, y), (right, y)]);
    for x in [left, right] {
        canvas.line(&[(x, y - TICK), (x, y + TICK)]);
    }
    canvas.text(((left + right) / 2.0, y - 6.0), Anchor::Middle, &format!("{} mm", outline.length()));

    let x = right + 10.0;
    canvas.line(&[(x, top), (x, bottom)]);
    for y in [top, bottom] {
        canvas.line(&[(x - TICK, y), (x + TICK, y)]);
    }
    let turned = format!(r#"transform="translate({:.1} {:.1}) rotate(-90)""#, x + 19.0, (top + bottom) / 2.0);
    canvas.styled(&turned, |canvas| {
        canvas.text((0.0, 0.0), Anchor::Middle, &format!("{} mm", outline.width()))
    });
}

/// Draws a chain dimension under the board and marks each strip on it. Returns the y that it ends at.
fn strip_marks(canvas: &mut Canvas, view: &View, board: &Board) -> f64 {
    let layout = board.layout();
    let y = view.y(board.outline().min.y) + 10.0;
    canvas.line(&[(view.x(Nm::ZERO), y), (view.x(layout.length()), y)]);
    for edge in layout.strips().iter().map(|strip| strip.rect.min.x).chain([layout.length()]) {
        canvas.line(&[(view.x(edge), y - TICK), (view.x(edge), y + TICK)]);
    }
    let centres: Vec<f64> = layout.strips().iter().map(|strip| view.x(strip.rect.centre().x)).collect();
    for ((&centre, x), mark) in centres.iter().zip(spread(&centres)).zip(marks(layout)) {
        canvas.line(&[(centre, y), (centre, y + 6.0), (x, y + 18.0)]);
        canvas.text((x, y + 32.0), Anchor::Middle, &mark);
    }
    y + 32.0
}

/// Moves rising positions apart until marks at them neither overlap nor leave the page.
fn spread(wanted: &[f64]) -> Vec<f64> {
    let pitch = MARK_PITCH.min((PAGE_WIDTH - 2.0 * MARGIN) / wanted.len() as f64);
    let mut placed = wanted.to_vec();
    let mut least = MARGIN;
    for x in &mut placed {
        *x = x.max(least);
        least = *x + pitch;
    }
    let mut most = PAGE_WIDTH - MARGIN;
    for x in placed.iter_mut().rev() {
        *x = x.min(most);
        most = *x - pitch;
    }
    placed
}

/// Sections count from 1, as in the design's tables. A feed is `S` at the source and `L` at the load.
fn marks(layout: &Layout) -> impl Iterator<Item = String> {
    let mut sections = 0;
    layout.strips().iter().enumerate().map(move |(index, strip)| match strip.kind {
        StripKind::Feed if index == 0 => "S".into(),
        StripKind::Feed => "L".into(),
        _ => {
            sections += 1;
            sections.to_string()
        }
    })
}

/// Returns the y of the last row.
fn strip_table(canvas: &mut Canvas, layout: &Layout, top: f64) -> f64 {
    let row = |canvas: &mut Canvas, y: f64, [strip, width, length]: [&str; 3]| {
        canvas.text((MARGIN, y), Anchor::Start, strip);
        canvas.text((MARGIN + 250.0, y), Anchor::End, width);
        canvas.text((MARGIN + 380.0, y), Anchor::End, length);
    };
    canvas.styled(r#"font-weight="bold""#, |canvas| row(canvas, top, ["Strip", "Width (mm)", "Length (mm)"]));
    canvas.line(&[(MARGIN, top + 6.0), (MARGIN + 380.0, top + 6.0)]);
    let mut y = top + 2.0;
    for (strip, mark) in layout.strips().iter().zip(marks(layout)) {
        y += ROW;
        let name = if strip.kind == StripKind::Feed { format!("{mark} (feed)") } else { mark };
        let [width, length] =
            [strip.rect.width(), strip.rect.length()].map(|size| format!("{:.3}", size.to_mm()));
        row(canvas, y, [&name, &width, &length]);
    }
    y
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crowded_marks_are_spread_inside_the_page() {
        for crowd_at in [0.0, 300.0, PAGE_WIDTH] {
            let placed = spread(&[crowd_at; 14]);
            assert!(placed.windows(2).all(|pair| pair[1] - pair[0] >= MARK_PITCH));
            assert!(placed[0] >= MARGIN && placed[13] <= PAGE_WIDTH - MARGIN);
        }
        assert_eq!(spread(&[100.0, 400.0]), [100.0, 400.0]);
    }
}
