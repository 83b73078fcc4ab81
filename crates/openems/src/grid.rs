//! Where the mesh lines, the copper and the ports lie.
//!
//! Places are in nanometres, and every line is a whole number of them. Everything in the model is put on
//! a line by index, because openEMS drops a sheet that misses its line by any amount.

use std::f64::consts::TAU;

use stripmatch_layout::Layout;
use stripmatch_rf::Length;

use crate::grading::Grading;
use crate::{ModelError, Setup};

/// A sheet on a mesh acts as if it reached a quarter of a cell's diagonal beyond its last line. On square
/// cells that is the thirds rule.
const OVERHANG: f64 = std::f64::consts::SQRT_2 / 4.0;
/// Edges closer than this many cells share a line, so that nearly equal widths force no tiny cell.
const CLOSEST_EDGES: f64 = 0.6;
/// The electrical height of the substrate, in radians, from which the port lines are twice as long.
const RADIATING_HEIGHT: f64 = 0.26;
const MOST_CELLS: usize = 20_000_000;

/// A run of copper of one width.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub width: Length,
    pub length: Length,
    /// The x lines at its ends. The first and last runs continue to the walls as port lines.
    pub ends: [usize; 2],
    /// Its outermost y line.
    pub edge: usize,
}

/// The x lines of one port. Outer probes, inner probes and reference plane are equally far apart.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PortLines {
    pub source: usize,
    pub outer: usize,
    pub inner: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    pub x: Vec<f64>,
    /// The plane of symmetry lies midway between the first two.
    pub y: Vec<f64>,
    pub z: Vec<f64>,
    /// The z line on top of the substrate.
    pub surface: usize,
    pub runs: Vec<Run>,
    pub ports: [PortLines; 2],
}

pub(crate) fn nm(length: Length) -> f64 {
    length.to_m() * 1e9
}

pub(crate) fn length(nm: f64) -> Length {
    Length::m(nm / 1e9)
}

/// The sizes that shape all three axes.
struct Scales {
    height: f64,
    /// What copper thickness adds to a width, roughly. The sheets are matched exactly later.
    widening: f64,
    edge_cell: f64,
    growth: f64,
    /// The largest cell along the strips.
    guided_cell: f64,
    /// The largest cell across and under them.
    substrate_cell: f64,
    air_cell: f64,
    air: f64,
    port_spacing: f64,
}

/// The cell at a copper edge, unless a narrow strip needs a smaller one.
pub(crate) fn largest_edge_cell(setup: &Setup) -> Length {
    let resolution = setup.mesh.resolution();
    (setup.substrate.height * resolution.edge_in_heights).min(substrate_cell(setup) / 3.0)
}

fn substrate_cell(setup: &Setup) -> Length {
    setup.to.wavelength() / setup.permittivity().sqrt() / setup.mesh.resolution().cells_per_wavelength
}

impl Scales {
    fn new(runs: &[Run], setup: &Setup) -> Self {
        let resolution = setup.mesh.resolution();
        let height = nm(setup.substrate.height);
        let widths = || runs.iter().map(|run| nm(run.width));
        let (narrowest, widest) = (widths().fold(f64::MAX, f64::min), widths().fold(0.0, f64::max));
        let widening = nm(setup.substrate.copper).min(narrowest / 3.0);
        let (lowest, highest) = setup.design_span();

        // Yee's scheme adds (k dx)^2 / 24 to every radian, so a longer board needs smaller cells.
        let wavenumber = TAU * ((1.0 + 2.0 * setup.permittivity()) / 3.0).sqrt() / nm(highest.wavelength());
        let phase = wavenumber * nm(runs.iter().map(|run| run.length).sum());
        let guided_cell = (24.0 * resolution.phase_error / phase.max(TAU)).sqrt() / wavenumber;
        let substrate_cell = nm(substrate_cell(setup));
        let static_reach = resolution.air_in_heights * (height + widest / 25.0);
        // Waves that the source and the steps radiate run along the port lines and fade only slowly.
        let radiating = (1.0 + (setup.electrical_height() / RADIATING_HEIGHT).powi(4)).min(2.0);
        Self {
            height,
            widening,
            edge_cell: nm(largest_edge_cell(setup)).min(resolution.edge_in_widths * (narrowest + widening)),
            growth: resolution.growth,
            guided_cell: guided_cell.min(substrate_cell),
            substrate_cell,
            air_cell: 2.0 * nm(setup.to.wavelength()) / resolution.cells_per_wavelength,
            air: static_reach.min(nm(lowest.wavelength()).max(static_reach / 3.0)),
            port_spacing: resolution.port_in_heights * height * radiating,
        }
    }

    fn grading(&self, anchors: Vec<(f64, f64)>, largest: f64) -> Grading {
        // A cell takes the mean size over its span, which is above the size at its anchor.
        let shrink = self.growth / self.growth.exp_m1();
        let anchors = anchors.into_iter().map(|(place, size)| (place, size * shrink)).collect();
        Grading { anchors, growth: self.growth, largest }
    }
}

impl Grid {
    pub fn new(layout: &Layout, setup: &Setup) -> Result<Self, ModelError> {
        let mut runs = merged_runs(layout);
        let scales = Scales::new(&runs, setup);
        let mut build = || {
            let (mut x, ports) = along(&mut runs, &scales)?;
            let mut y = across(&mut runs, &scales)?;
            let (mut z, surface) = upward(&scales)?;
            for lines in [&mut x, &mut y, &mut z] {
                lines.iter_mut().for_each(|line| *line = line.round());
                lines.windows(2).all(|pair| pair[1] - pair[0] >= 10.0).then_some(())?;
            }
            Some(Self { x, y, z, surface, runs: std::mem::take(&mut runs), ports })
        };
        // The second bound keeps the static solution of the cross-section quick.
        let fits =
            |grid: &Self| grid.cells() <= MOST_CELLS && grid.y.len() * grid.z.len().pow(3) < 400_000_000;
        build().filter(fits).ok_or(ModelError::TooLarge)
    }

    pub fn cells(&self) -> usize {
        self.x.len().saturating_mul(self.y.len() * self.z.len())
    }

    /// The index of the run that continues into a port.
    pub fn port_run(&self, port: usize) -> usize {
        port * (self.runs.len() - 1)
    }
}

fn merged_runs(layout: &Layout) -> Vec<Run> {
    let same_width = layout.strips().chunk_by(|a, b| a.rect.width() == b.rect.width());
    let run = |strips: &[stripmatch_layout::PlacedStrip]| Run {
        width: strips[0].rect.width().to_length(),
        length: strips.iter().map(|strip| strip.rect.length().to_length()).sum(),
        ends: [0; 2],
        edge: 0,
    };
    same_width.map(run).collect()
}

/// The x lines, which also sets the ends of the runs.
fn along(runs: &mut [Run], scales: &Scales) -> Option<(Vec<f64>, [PortLines; 2])> {
    let last = runs.len().checked_sub(1)?;
    let mut anchors = Vec::new();
    let mut place = 0.0;
    for (index, pair) in runs.windows(2).enumerate() {
        place += nm(pair[0].length);
        let bounded = [index, index + 1].into_iter().filter(|&run| run != 0 && run != last);
        let cell = bounded.map(|run| nm(runs[run].length) / 2.0).fold(scales.edge_cell, f64::min);
        let overhang = OVERHANG * cell.hypot(scales.edge_cell) / std::f64::consts::SQRT_2;
        let into_wider = overhang.min(cell / 2.0).copysign(nm(pair[1].width - pair[0].width));
        anchors.push((place + into_wider, cell));
    }
    let steps: Vec<f64> = anchors.iter().map(|(place, _)| *place).collect();
    let end = place + nm(runs[last].length);

    // A wide strip's higher modes take longer to die away.
    let [first_port, last_port] = [0, last].map(|run| {
        let spacing = scales.port_spacing + nm(runs[run].width) / 2.0;
        let cells = (spacing / scales.guided_cell).ceil().clamp(4.0, 1000.0);
        ((spacing / cells).round(), cells as usize)
    });
    let port_lines = |(cell, cells): (f64, usize)| {
        (cells - 1..=3 * cells + cells.div_ceil(2)).map(move |line| line as f64 * cell)
    };
    let mut lines: Vec<f64> = port_lines(first_port).rev().map(|distance| -distance).collect();
    let far_lines: Vec<f64> = port_lines(last_port).map(|distance| end + distance).collect();
    anchors.extend([(*lines.last()?, first_port.0), (far_lines[0], last_port.0)]);
    let grading = scales.grading(anchors, scales.guided_cell);

    let inner = lines.len() - 2;
    let near = PortLines { inner, outer: inner - first_port.1, source: inner - 2 * first_port.1 };
    for (index, step) in steps.into_iter().enumerate() {
        grading.extend(&mut lines, step)?;
        runs[index].ends[1] = lines.len() - 1;
        runs[index + 1].ends[0] = lines.len() - 1;
    }
    grading.extend(&mut lines, far_lines[0])?;
    let inner = lines.len();
    let far = PortLines { inner, outer: inner + last_port.1, source: inner + 2 * last_port.1 };
    lines.extend(&far_lines[1..]);
    runs[last].ends[1] = lines.len() - 1;
    Some((lines, [near, far]))
}

/// The y lines, which also sets the edges of the runs.
fn across(runs: &mut [Run], scales: &Scales) -> Option<Vec<f64>> {
    let cell = scales.edge_cell;
    let wanted = |run: &Run| ((nm(run.width) + scales.widening) / 2.0 - OVERHANG * cell).max(cell / 3.0);
    let mut edges: Vec<f64> = runs.iter().map(wanted).collect();
    edges.sort_by(f64::total_cmp);
    edges.dedup_by(|next, kept| *next - *kept < CLOSEST_EDGES * cell);
    let mut grading = scales.grading(edges.iter().map(|&edge| (edge, cell)).collect(), scales.substrate_cell);

    let innermost = *edges.first()?;
    let half_cell = if innermost < 1.2 * cell { innermost } else { grading.size_at(innermost / 4.0) / 2.0 };
    let half_cell = half_cell.min(innermost).round();
    let mut lines = vec![-half_cell, half_cell];
    for &edge in &edges {
        if edge > half_cell + 1.0 {
            grading.extend(&mut lines, edge)?;
        }
    }
    for run in runs {
        run.edge = nearest(&lines, wanted(run)).max(1);
    }
    grading.largest = scales.air_cell;
    grading.extend(&mut lines, edges.last()? + scales.air)?;
    Some(lines)
}

/// The z lines and the index of the one on top of the substrate.
fn upward(scales: &Scales) -> Option<(Vec<f64>, usize)> {
    let mut grading = scales.grading(vec![(scales.height, scales.edge_cell)], scales.substrate_cell);
    let mut lines = vec![0.0];
    grading.extend(&mut lines, scales.height)?;
    let surface = lines.len() - 1;
    grading.largest = scales.air_cell;
    grading.extend(&mut lines, scales.height + scales.air)?;
    // The solver updates four z lines at a time, so the rest of the last four are free.
    while lines.len() % 4 != 0 {
        let top = *lines.last()?;
        lines.push(top + (top - lines[lines.len() - 2]));
    }
    Some((lines, surface))
}

/// The index of the line nearest to a place.
pub(crate) fn nearest(lines: &[f64], place: f64) -> usize {
    let distance = |index: &usize| (lines[*index] - place).abs();
    (0..lines.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
}
