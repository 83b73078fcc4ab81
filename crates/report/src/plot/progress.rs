//! The lowest cost of a search against the work done.

use serde_json::json;

use super::axis::Axis;
use super::frame::Frame;
use crate::drawing::{Layer, Point};
use crate::figure::{Figure, Place};
use crate::legend::{Entry, Swatch};
use crate::pen::{BLUE, MUTED, Marker, Pen, RED};

const LINE: (&str, Pen) = ("lowest so far", Pen::solid(MUTED, 1.4));
/// For gains that are not refined, then for those that are.
const FINDERS: [(&str, Pen); 2] = [
    ("swarm", Pen::solid(BLUE, 1.0).marked(Marker::Circle)),
    ("least squares", Pen::solid(RED, 1.0).marked(Marker::Up)),
];

/// A new lowest cost.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    evaluations: u64,
    cost: f64,
    refined: bool,
}

impl Progress {
    /// `refined` says that least squares found it, not the swarm.
    pub fn new(evaluations: u64, cost: f64, refined: bool) -> Self {
        Self { evaluations: evaluations.max(1), cost, refined }
    }

    /// In decades. A cost of zero is drawn at the limit of rounding.
    fn logarithms(&self) -> Point {
        ((self.evaluations as f64).log10(), self.cost.max(1e-16).log10())
    }
}

impl Figure {
    /// A staircase on logarithmic axes, which runs on to `evaluations`. `None` if there are no gains.
    pub fn convergence(title: &str, gains: &[Progress], evaluations: u64) -> Option<Self> {
        let (first, last) = (gains.first()?.logarithms(), gains.last()?.logarithms());
        let end = (evaluations.max(1) as f64).log10().max(last.0);
        let corners = gains.windows(2).flat_map(|pair| {
            let (before, after) = (pair[0].logarithms(), pair[1].logarithms());
            [(after.0, before.1), after]
        });
        let stairs: Vec<_> = [first].into_iter().chain(corners).chain([(end, last.1)]).collect();
        let found_by = |refined: bool| gains.iter().filter(move |gain| gain.refined == refined);

        let panel = |place| {
            let x = Axis::decades("Networks evaluated", first.0, end);
            let frame = Frame::new(x, Axis::decades("Cost", last.1, first.1), place, 270.0, None);
            let mut layers = vec![Layer::named(LINE.0)];
            layers[0].line(frame.trace(&stairs), LINE.1);
            for ((label, pen), refined) in FINDERS.into_iter().zip([false, true]) {
                let mut layer = Layer::named(label);
                layer.markers(found_by(refined).map(|gain| frame.held(gain.logarithms())), pen);
                layers.push(layer);
            }
            let readings = json!({
                "x": gains.iter().map(|gain| gain.evaluations).collect::<Vec<_>>(),
                "logarithmic": true,
                "xUnit": "evaluations",
                "traces": [{ "label": LINE.0, "y": gains.iter().map(|gain| gain.cost).collect::<Vec<_>>() }],
            });
            frame.finish(Vec::new(), layers, Some(readings))
        };
        let finders =
            FINDERS.into_iter().zip([false, true]).filter(|(_, refined)| found_by(*refined).count() > 0);
        let legend = finders.map(|((label, pen), _)| Entry::new(label, Swatch::Marker(pen)));
        let legend = [Entry::new(LINE.0, Swatch::Line(LINE.1))].into_iter().chain(legend);
        Some(Self::new(title, legend, vec![panel(Place::Wide), panel(Place::Phone)]))
    }
}
