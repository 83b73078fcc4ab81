//! The page of the drawing, and the text and lines on it. Page units are pixels, with y down.

/// Narrow enough that the lettering can still be read when a phone shrinks the page.
pub(super) const PAGE_WIDTH: f64 = 560.0;
pub(super) const MARGIN: f64 = 16.0;
pub(super) const ROW: f64 = 20.0;
const PAPER: &str = "#fbfaf7";
const INK: &str = "#1f2933";
const RULE: &str = "#66727f";

/// Which part of a text lies at its position.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Default)]
pub(super) struct Canvas {
    body: String,
}

impl Canvas {
    /// Adds markup that is already escaped.
    pub fn push(&mut self, markup: &str) {
        self.body += markup;
        self.body.push('\n');
    }

    pub fn text(&mut self, (x, y): (f64, f64), anchor: Anchor, text: &str) {
        let anchor = match anchor {
            Anchor::Start => "",
            Anchor::Middle => r#" text-anchor="middle""#,
            Anchor::End => r#" text-anchor="end""#,
        };
        self.push(&format!(r#"<text x="{x:.1}" y="{y:.1}"{anchor}>{}</text>"#, escaped(text)));
    }

    /// Draws with some presentation attributes changed.
    pub fn styled(&mut self, attributes: &str, draw: impl FnOnce(&mut Self)) {
        self.push(&format!("<g {attributes}>"));
        draw(self);
        self.push("</g>");
    }

    pub fn line(&mut self, points: &[(f64, f64)]) {
        let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.2},{y:.2}")).collect();
        self.push(&format!(
            r#"<polyline points="{}" fill="none" stroke="{RULE}" stroke-width="0.8"/>"#,
            points.join(" ")
        ));
    }

    pub fn finish(self, title: &str, height: f64) -> String {
        let (title, body) = (escaped(title), self.body);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {PAGE_WIDTH} {height:.0}\" \
             width=\"{PAGE_WIDTH}\" height=\"{height:.0}\" role=\"img\" font-family=\"sans-serif\" \
             font-size=\"14\" fill=\"{INK}\" style=\"max-width:100%;height:auto\">\
             \n<title>{title}</title>\n\
             <rect width=\"{PAGE_WIDTH}\" height=\"{height:.0}\" fill=\"{PAPER}\"/>\n{body}</svg>\n"
        )
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
