//! A model as the XML that openEMS reads.
//!
//! Only the half with y above zero is modelled, behind a magnetic wall. The ground plane is the bottom wall.

use std::fmt::Display;
use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use stripmatch_rf::{SPEED_OF_LIGHT, VACUUM_PERMITTIVITY};

use crate::grid::{self, Grid, Run};
use crate::lattice::dual;
use crate::recording::{Quantity, Tap};
use crate::sheet::Sheet;
use crate::{Drive, Model};

/// Who ends a run.
#[derive(Clone, Copy)]
pub(crate) enum Ending {
    /// The runner, once the probes are quiet. The solver's own test is set out of its way.
    Watched,
    /// The solver, 10 dB below the level at which the probes count as quiet. A stricter test would wait for
    /// the charge in a lossy substrate to leak away, which takes ten times as long and changes nothing.
    Unwatched,
}

impl Ending {
    /// The share of the peak energy at which the solver stops.
    fn energy(self, model: &Model) -> f64 {
        match self {
            Self::Watched => 1e-9,
            Self::Unwatched => model.setup.mesh.resolution().decay.powi(2) / 10.0,
        }
    }
}
/// Trimmed material ends this far into a cell. The solver samples a cell at each quarter, for some
/// properties by point and for others by average, and here the two agree.
const PAST_THE_MIDDLE: f64 = 0.6;

/// Where boxes overlap, the later of these wins.
#[derive(Clone, Copy)]
enum Priority {
    Bulk,
    BulkSurface,
    Trimmed,
    TrimmedSurface,
    Metal,
}

/// The least and greatest x, y and z of a box.
type Extent = [[f64; 2]; 3];

struct Element {
    name: &'static str,
    attributes: Vec<(String, String)>,
    text: Option<String>,
    children: Vec<Element>,
}

impl Element {
    fn new(name: &'static str) -> Self {
        Self { name, attributes: Vec::new(), text: None, children: Vec::new() }
    }

    fn set(mut self, key: &str, value: impl Display) -> Self {
        self.attributes.push((key.to_owned(), value.to_string()));
        self
    }

    fn with(mut self, children: impl IntoIterator<Item = Element>) -> Self {
        self.children.extend(children);
        self
    }

    fn filling(self, extent: Extent, priority: Priority) -> Self {
        let corner = |name, end: usize| {
            let [x, y, z] = extent.map(|span| span[end].round());
            Self::new(name).set("X", x).set("Y", y).set("Z", z)
        };
        let shape = Self::new("Box").set("Priority", priority as u8).with([corner("P1", 0), corner("P2", 1)]);
        self.with([Self::new("Primitives").with([shape])])
    }

    fn write(&self, writer: &mut Writer<Vec<u8>>) -> io::Result<()> {
        let attributes = self.attributes.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        let element = writer.create_element(self.name).with_attributes(attributes);
        match &self.text {
            Some(text) => element.write_text_content(BytesText::new(text)),
            None if self.children.is_empty() => element.write_empty(),
            None => {
                element.write_inner_content(|writer| self.children.iter().try_for_each(|c| c.write(writer)))
            }
        }
        .map(drop)
    }
}

/// Six digits are ample, and hide the last-bit differences between maths libraries.
fn number(value: f64) -> String {
    format!("{value:.5e}")
}

pub(crate) fn document(model: &Model, drive: Drive, ending: Ending) -> String {
    let grid = &model.grid;
    let lines = [("XLines", &grid.x), ("YLines", &grid.y), ("ZLines", &grid.z)].map(|(name, lines)| {
        let text = lines.iter().map(f64::to_string).collect::<Vec<_>>().join(",");
        Element { text: Some(text), ..Element::new(name) }
    });
    let properties = Element::new("Properties")
        .with(dielectrics(model))
        .with(
            grid.runs.iter().zip(&model.sheets).zip(1..).map(|((run, sheet), n)| copper(grid, run, sheet, n)),
        )
        .with([source(model, drive)])
        .with(Tap::all().map(|tap| probe(model, drive, tap)));
    let mesh = Element::new("RectilinearGrid").set("DeltaUnit", "1e-9").set("CoordSystem", 0).with(lines);
    let structure = Element::new("ContinuousStructure").set("CoordSystem", 0).with([properties, mesh]);
    let root = Element::new("openEMS").with([settings(model, ending), structure]);

    let mut writer = Writer::new_with_indent(Vec::new(), b' ', 2);
    writer
        .write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))
        .and_then(|()| root.write(&mut writer))
        .expect("writing to memory cannot fail");
    String::from_utf8_lossy(&writer.into_inner()).into_owned() + "\n"
}

fn settings(model: &Model, ending: Ending) -> Element {
    let top = number(model.setup.to.to_hz());
    // The end walls are tuned to the port lines that run into them.
    let speed = |port| number(SPEED_OF_LIGHT / model.sheets[model.grid.port_run(port)].eps_eff.sqrt());
    let walls = [
        ("xmin", "MUR"),
        ("xmax", "MUR"),
        ("ymin", "PMC"),
        ("ymax", "MUR"),
        ("zmin", "PEC"),
        ("zmax", "MUR"),
    ]
    .into_iter()
    .fold(Element::new("BoundaryCond"), |walls, (side, kind)| walls.set(side, kind))
    .set("MUR_PhaseVelocity_xmin", speed(0))
    .set("MUR_PhaseVelocity_xmax", speed(1));
    let pulse = Element::new("Excitation").set("Type", 10).set("f0", &top);
    Element::new("FDTD")
        .set("NumberOfTimesteps", model.timing.most_steps)
        .set("TimeStep", number(model.timing.step.to_s()))
        .set("endCriteria", number(ending.energy(model)))
        .set("f_max", &top)
        .with([pulse.set("Function", model.timing.pulse_formula()), walls])
}

fn span(lines: &[f64]) -> [f64; 2] {
    [lines[0], lines[lines.len() - 1]]
}

fn between(lines: &[f64], index: usize, share: f64) -> f64 {
    lines[index] + share * (lines[index + 1] - lines[index])
}

fn dielectrics(model: &Model) -> Vec<Element> {
    let grid = &model.grid;
    let (height, top) = (grid.z[grid.surface], span(&grid.z)[1]);
    let mut elements = substrate(model, "substrate", [span(&grid.x), span(&grid.y)], None);
    // The line at a step belongs to the wider strip.
    let border = |pair: &[Run]| match pair[0].ends[1] {
        line if pair[0].width > pair[1].width => between(&grid.x, line, 1.0 - PAST_THE_MIDDLE),
        line => between(&grid.x, line - 1, PAST_THE_MIDDLE),
    };
    let [start, end] = span(&grid.x);
    let borders: Vec<f64> =
        [start].into_iter().chain(grid.runs.windows(2).map(border)).chain([end]).collect();
    for (index, (run, sheet)) in grid.runs.iter().zip(&model.sheets).enumerate() {
        let x = [borders[index], borders[index + 1]];
        let y = [grid.y[0], between(&grid.y, run.edge, PAST_THE_MIDDLE)];
        elements.extend(substrate(model, &format!("under_strip_{}", index + 1), [x, y], Some(sheet)));
        let air = Element::new("Property")
            .set("Epsilon", number(sheet.electric_trim))
            .set("Mue", number(sheet.magnetic_trim.recip()));
        let above = Element::new("Material").set("Name", format!("above_strip_{}", index + 1));
        elements.push(above.with([air]).filling([x, y, [height, top]], Priority::Trimmed));
    }
    elements
}

/// The substrate over an area, trimmed if it lies under a sheet.
fn substrate(model: &Model, name: &str, [x, y]: [[f64; 2]; 2], under: Option<&Sheet>) -> Vec<Element> {
    let Model { grid, material, timing, .. } = model;
    let (electric, magnetic) = under.map_or((1.0, 1.0), |sheet| (sheet.electric_trim, sheet.magnetic_trim));
    let element = |name: &str, relaxing_share: f64| {
        let mut property = Element::new("Property")
            .set("Epsilon", number(material.permittivity * electric))
            .set("Kappa", number(material.conductivity * electric))
            .set("Mue", number(magnetic.recip()));
        for (relaxation, n) in material.relaxations.iter().zip(1..) {
            // The solver's update lags by a step, which shortens a relaxation by as much.
            let time = number((relaxation.time + timing.step).to_s());
            property = property
                .set(&format!("EpsilonDelta_{n}"), number(relaxation.strength * relaxing_share * electric))
                .set(&format!("EpsilonRelaxTime_{n}"), time);
        }
        let kind = if material.relaxations.is_empty() { "Material" } else { "DebyeMaterial" };
        Element::new(kind).set("Name", name).with([property])
    };
    let (inside, on_top) = match under {
        Some(_) => (Priority::Trimmed, Priority::TrimmedSurface),
        None => (Priority::Bulk, Priority::BulkSurface),
    };
    let height = grid.z[grid.surface];
    let mut elements = vec![element(name, 1.0).filling([x, y, [0.0, height]], inside)];
    if !material.relaxations.is_empty() {
        // The solver does not average relaxations across the top face, so that face gets its own share.
        let share = (height - grid.z[grid.surface - 1]) / (2.0 * dual(&grid.z, grid.surface));
        elements.push(element(&format!("{name}_surface"), share).filling([x, y, [height; 2]], on_top));
    }
    elements
}

fn copper(grid: &Grid, run: &Run, sheet: &Sheet, position: usize) -> Element {
    let element = match sheet.metal {
        None => Element::new("Metal"),
        Some(metal) => Element::new("ConductingSheet")
            .set("Conductivity", number(metal.conductivity))
            .set("Thickness", number(metal.thickness.to_m())),
    };
    let extent =
        [run.ends.map(|line| grid.x[line]), [grid.y[0], grid.y[run.edge]], [grid.z[grid.surface]; 2]];
    element.set("Name", format!("strip_{position}")).filling(extent, Priority::Metal)
}

/// The y line of a port's source and voltage probes: where the strip's first even higher mode has no voltage.
fn port_line(model: &Model, port: usize) -> usize {
    let run = model.grid.port_run(port);
    let null = grid::nm(model.sheets[run].plate_width) / 4.0;
    grid::nearest(&model.grid.y, null).clamp(1, model.grid.runs[run].edge)
}

fn ground_to_strip(model: &Model, port: usize, x_line: usize) -> Extent {
    let grid = &model.grid;
    [[grid.x[x_line]; 2], [grid.y[port_line(model, port)]; 2], [0.0, grid.z[grid.surface]]]
}

/// A filament of current from ground to strip. With its mirror image it carries the pulse in amperes.
fn source(model: &Model, drive: Drive) -> Element {
    let Model { grid, material, timing, .. } = model;
    let port = drive.index();
    let x_line = grid.ports[port].source;
    let [along, across] = [dual(&grid.x, x_line), dual(&grid.y, port_line(model, port))].map(grid::length);
    let area = along.to_m() * across.to_m() * model.sheets[grid.port_run(port)].electric_trim;
    // The solver adds this field at every step, which is a current through the cell's admittance.
    let admittivity =
        VACUUM_PERMITTIVITY * material.permittivity / timing.step.to_s() + material.conductivity / 2.0;
    Element::new("Excitation")
        .set("Name", "source")
        .set("Type", 0)
        .set("Excite", format!("0,0,{}", number(-0.5 / (admittivity * area))))
        .filling(ground_to_strip(model, port, x_line), Priority::Metal)
}

fn probe(model: &Model, drive: Drive, tap: Tap) -> Element {
    let grid = &model.grid;
    let line = tap.x_line(&grid.ports[tap.port]);
    let element = Element::new("ProbeBox").set("Name", model.probe_name(drive, tap));
    let cell = match tap.quantity {
        Quantity::Voltage => {
            let path = ground_to_strip(model, tap.port, line);
            return element.set("Type", 0).set("Weight", -1).filling(path, Priority::Bulk);
        }
        Quantity::CurrentBefore => line - 1,
        Quantity::CurrentAfter => line,
    };
    // The solver moves a loop outwards to the middles of cells, so it is drawn just inside them.
    let edge = grid.runs[grid.port_run(tap.port)].edge;
    let around = [
        [between(&grid.x, cell, 0.5); 2],
        [between(&grid.y, 0, 0.6), between(&grid.y, edge, 0.4)],
        [between(&grid.z, grid.surface - 1, 0.6), between(&grid.z, grid.surface, 0.4)],
    ];
    // Twice the half that is modelled, flowing towards the network.
    let weight = if tap.port == 0 { 2 } else { -2 };
    element.set("Type", 1).set("Weight", weight).set("NormDir", 0).filling(around, Priority::Bulk)
}
