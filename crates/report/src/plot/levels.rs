//! S11 or efficiency against frequency.

use serde_json::{Value, json};
use stripmatch_rf::{Decibels, Frequency};

use super::axis::Axis;
use super::frame::Frame;
use super::thin::extremes;
use crate::drawing::{Layer, Point, polyline, printable};
use crate::figure::{Figure, Panel, Place};
use crate::legend::{Entry, Swatch};
use crate::pen::{INK, MUTED, Marker, Pen, Role};

const GOAL_LABEL: &str = "goal";
const GOAL_PEN: Pen = Pen::solid(INK, 3.0);
const BAND_FILL: &str = "#fbf3d9";
const SPREAD_FILL: &str = "#c3dbf0";
/// A trace keeps two points in each of this many columns for reading out.
const READING_COLUMNS: usize = 400;

/// A level against frequency.
#[derive(Clone, Debug)]
pub struct Trace {
    label: String,
    role: Role,
    /// Hertz and decibels.
    points: Vec<Point>,
}

impl Trace {
    /// `points` rise in frequency. Any that are not finite are left out.
    pub fn new(label: &str, role: Role, points: Vec<(Frequency, Decibels)>) -> Self {
        let points = points.into_iter().map(|(frequency, level)| (frequency.to_hz(), level.to_db()));
        Self { label: printable(label), role, points: points.filter(|(x, y)| (x + y).is_finite()).collect() }
    }

    /// At most about a thousand of its frequencies, among them those of its nulls and peaks.
    pub fn outline(&self) -> Vec<Frequency> {
        let kept = extremes(&self.points, READING_COLUMNS);
        kept.into_iter().map(|index| Frequency::hz(self.points[index].0)).collect()
    }
}

/// The level at a frequency in hertz, on a straight line between points. `None` outside them.
fn level_at(points: &[Point], x: f64) -> Option<f64> {
    let index = points.partition_point(|point| point.0 < x);
    let above = points.get(index)?;
    if above.0 == x {
        return Some(above.1);
    }
    let below = points[index.checked_sub(1)?];
    Some(below.1 + (above.1 - below.1) * (x - below.0) / (above.0 - below.0))
}

/// A shaded region between two levels.
#[derive(Clone, Debug)]
pub struct Spread([Trace; 2]);

impl Spread {
    /// Each point is a frequency with its lowest and its highest level.
    pub fn new(label: &str, points: &[(Frequency, [Decibels; 2])]) -> Self {
        let edge =
            |side: usize| points.iter().map(|(frequency, levels)| (*frequency, levels[side])).collect();
        Self([0, 1].map(|side| Trace::new(label, Role::Microstrip, edge(side))))
    }
}

/// A frequency or band to be marked.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    from: Frequency,
    to: Frequency,
    level: Option<Decibels>,
}

impl Goal {
    /// Equal edges mark one frequency. `level` is the limit to draw there, if there is one.
    pub fn new(from: Frequency, to: Frequency, level: Option<Decibels>) -> Self {
        Self { from, to, level }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Quantity {
    S11,
    Efficiency,
}

/// Levels in decibels against frequency. Later traces lie over earlier ones.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LevelPlot {
    quantity: Quantity,
    traces: Vec<Trace>,
    /// The frequencies and bands to mark.
    pub goals: Vec<Goal>,
    /// A region to shade behind the traces.
    pub spread: Option<Spread>,
}

impl LevelPlot {
    /// Reflection. The axis ends 20 dB below the deepest goal, so that exact nulls do not flatten the rest.
    pub fn s11(traces: Vec<Trace>) -> Self {
        Self { quantity: Quantity::S11, traces, goals: Vec::new(), spread: None }
    }

    /// Transducer gain. The axis suits the levels at the goals.
    pub fn efficiency(traces: Vec<Trace>) -> Self {
        Self { quantity: Quantity::Efficiency, ..Self::s11(traces) }
    }

    fn points(&self) -> impl Iterator<Item = &Point> {
        self.traces
            .iter()
            .chain(self.spread.iter().flat_map(|spread| &spread.0))
            .flat_map(|trace| &trace.points)
    }

    fn goal_edges(&self) -> impl Iterator<Item = f64> {
        self.goals.iter().flat_map(|goal| [goal.from.to_hz(), goal.to.to_hz()])
    }

    fn level_axis(&self) -> Axis {
        let (lowest, highest) = range(self.points().map(|point| point.1));
        // Calibration takes a measurement a hair past 0 dB, which is not worth a division.
        let top = if highest > 0.2 { highest.min(20.0) } else { 0.0 };
        let at_goals =
            self.goal_edges().flat_map(|x| self.traces.iter().filter_map(move |t| level_at(&t.points, x)));
        let (label, bottom) = match self.quantity {
            Quantity::S11 => {
                let limit = self.goals.iter().filter_map(|goal| Some(goal.level?.to_db())).reduce(f64::min);
                let floor = limit.map_or(-60.0, |limit| (limit - 20.0).min(-40.0));
                ("S11 (dB)", (lowest - 1.0).max(floor).min(limit.unwrap_or(0.0) - 3.0))
            }
            Quantity::Efficiency => {
                let floor = at_goals.reduce(f64::min).map_or(-30.0, |worst| 1.5 * worst - 0.5);
                ("Efficiency (dB)", lowest.max(floor).min(-0.1))
            }
        };
        Axis::linear(label, bottom, top).rounded()
    }

    fn legend(&self) -> impl Iterator<Item = Entry> {
        let traces = self.traces.iter().map(|trace| Entry::new(&trace.label, Swatch::Line(trace.role.pen())));
        let spread =
            self.spread.iter().map(|spread| Entry::new(&spread.0[0].label, Swatch::Area(SPREAD_FILL)));
        let swatch = match self.goals.iter() {
            goals if goals.clone().any(|goal| goal.level.is_some()) => Swatch::Line(GOAL_PEN),
            goals if goals.clone().any(|goal| goal.to > goal.from) => Swatch::Area(BAND_FILL),
            _ => Swatch::Line(Pen::solid(MUTED, 0.8)),
        };
        traces.chain(spread).chain(self.goals.first().map(|_| Entry::new(GOAL_LABEL, swatch)))
    }

    fn panel(&self, place: Place, heading: Option<&str>) -> Panel {
        let (first, last) = range(self.points().map(|point| point.0));
        let (unit, hertz) = [("GHz", 1e9), ("MHz", 1e6), ("kHz", 1e3)]
            .into_iter()
            .find(|(_, hertz)| first + last >= 2.0 * hertz)
            .unwrap_or(("Hz", 1.0));
        let x = Axis::linear(format!("Frequency ({unit})"), first / hertz, last / hertz);
        let height = if self.quantity == Quantity::S11 { 390.0 } else { 290.0 };
        let frame = Frame::new(x, self.level_axis(), place, height, heading);
        let thinned = |trace: &Trace| -> Vec<Point> {
            let kept = extremes(&trace.points, (frame.right - frame.left) as usize);
            kept.into_iter().map(|index| (trace.points[index].0 / hertz, trace.points[index].1)).collect()
        };

        let (bands, limits) = self.goal_layers(&frame, hertz);
        let spread = self.spread.iter().map(|Spread([low, high])| {
            let mut layer = Layer::named(&low.label);
            let around = thinned(low).into_iter().chain(thinned(high).into_iter().rev());
            layer.shape(polyline(around.map(|point| frame.held(point))), Pen::NONE, SPREAD_FILL);
            layer
        });
        let backdrop = [bands].into_iter().chain(spread).collect();
        let traces = self.traces.iter().enumerate().map(|(index, trace)| {
            trace_layer(&frame, trace, &thinned(trace), (index as f64 + 0.5) / self.traces.len() as f64)
        });
        let layers = traces.chain([limits]).collect();
        // The phone's form shares the wide form's readings.
        let readings = if place == Place::Phone { json!({}) } else { self.readings(unit, hertz) };
        frame.finish(backdrop, layers, Some(readings))
    }

    /// The marks of the frequencies and bands, and the limits that go over the traces.
    fn goal_layers(&self, frame: &Frame, hertz: f64) -> (Layer, Layer) {
        let (mut bands, mut limits) = (Layer::named(GOAL_LABEL), Layer::named(GOAL_LABEL));
        for goal in &self.goals {
            let [from, to] = [goal.from, goal.to].map(|edge| frame.x_of(edge.to_hz() / hertz));
            if to < frame.left - 0.1 || from > frame.right + 0.1 {
                continue;
            }
            let span = |least: f64| {
                let extra = (least - (to - from)).max(0.0) / 2.0;
                ((from - extra).max(frame.left), (to + extra).min(frame.right))
            };
            if goal.to > goal.from {
                let (from, to) = span(2.0);
                let corners = [(from, frame.top), (to, frame.top), (to, frame.bottom), (from, frame.bottom)];
                bands.shape(polyline(corners) + "z", Pen::solid("#d9c68a", 0.7), BAND_FILL);
            } else {
                limits.line(polyline([(from, frame.top), (from, frame.bottom)]), Pen::solid(MUTED, 0.8));
            }
            if let Some(level) = goal.level {
                let ((from, to), y) = (span(16.0), frame.y_of(level.to_db()));
                limits.line(polyline([(from, y), (to, y)]), GOAL_PEN);
            }
        }
        (bands, limits)
    }

    /// Every trace at the goals, and at the points that outline the trace with the most.
    fn readings(&self, unit: &str, hertz: f64) -> Value {
        let is_main = |trace: &&Trace| (trace.role == Role::Microstrip, trace.points.len());
        let outline = self.traces.iter().max_by_key(is_main).map(Trace::outline).unwrap_or_default();
        let mut xs: Vec<_> = outline.into_iter().map(Frequency::to_hz).chain(self.goal_edges()).collect();
        xs.sort_by(f64::total_cmp);
        xs.dedup();
        let scale = if self.quantity == Quantity::S11 { 10.0 } else { 100.0 };
        let column = |trace: &Trace| -> Vec<_> {
            xs.iter()
                .map(|&x| level_at(&trace.points, x).map(|level| (level * scale).round() / scale))
                .collect()
        };
        let traces = self.traces.iter().map(|trace| json!({ "label": trace.label, "y": column(trace) }));
        let spread = (self.spread.iter())
            .map(|Spread([low, high])| json!({ "label": low.label, "y": column(low), "to": column(high) }));
        json!({
            "x": xs.iter().map(|x| x / hertz).collect::<Vec<_>>(),
            "snap": self.goal_edges().map(|x| x / hertz).collect::<Vec<_>>(),
            "xUnit": unit,
            "yUnit": "dB",
            "decimals": if self.quantity == Quantity::S11 { 1 } else { 2 },
            "traces": traces.chain(spread).collect::<Vec<_>>(),
        })
    }
}

fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

/// `stagger`, from 0 to 1, keeps the markers of different traces apart.
fn trace_layer(frame: &Frame, trace: &Trace, values: &[Point], stagger: f64) -> Layer {
    const MARKER_PITCH: f64 = 52.0;
    let (mut layer, pen) = (Layer::named(&trace.label), trace.role.pen());
    if let [only] = values {
        layer.markers([frame.held(*only)], pen.marked(pen.marker.unwrap_or(Marker::Circle)));
        return layer;
    }
    layer.line(frame.trace(values), pen);
    let slot = |point: &Point| ((point.0 - frame.left) / MARKER_PITCH - stagger).floor();
    let mut marked: Vec<_> = values.iter().map(|value| frame.place(*value)).collect();
    marked.dedup_by(|later, kept| slot(later) == slot(kept));
    let skipped = usize::from(marked.len() > 3);
    layer.markers(
        marked.into_iter().skip(skipped).filter(|at| (frame.top..=frame.bottom).contains(&at.1)),
        pen,
    );
    layer
}

impl Figure {
    /// One plot at full width. `title` is for screen readers.
    pub fn levels(title: &str, plot: &LevelPlot) -> Self {
        Self::new(title, plot.legend(), vec![plot.panel(Place::Wide, None), plot.panel(Place::Phone, None)])
    }

    /// Small plots side by side, each under its heading.
    pub fn level_tiles(title: &str, plots: &[(String, LevelPlot)]) -> Self {
        let panels = plots.iter().map(|(heading, plot)| plot.panel(Place::Tile, Some(heading))).collect();
        Self::new(title, plots.iter().flat_map(|(_, plot)| plot.legend()), panels)
    }
}
