//! A stand-in for the solver: it reads a model's XML and writes the probe files of two ideal lines.
#![allow(dead_code, reason = "each test file uses a part of this")]

use std::collections::HashMap;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use quick_xml::Reader;
use quick_xml::events::Event;
use stripmatch_layout::{Connectors, Layout, Strip};
use stripmatch_microstrip::Substrate;
use stripmatch_openems::{Drive, Mesh, Model, ModelError, Setup};
use stripmatch_rf::{Abcd, Complex64, Frequency, Impedance, Length, Resistance, SMatrix};

pub fn fr4() -> Substrate {
    let mut fr4 = Substrate::new(4.5, Length::mm(1.6));
    (fr4.copper, fr4.loss_tangent, fr4.conductivity) = (Length::um(35.0), 0.02, 5.8e7);
    fr4
}

pub fn setup(substrate: Substrate, mesh: Mesh) -> Setup {
    let mut setup = Setup::new(substrate, Frequency::ghz(0.5), Frequency::ghz(3.0));
    setup.design_frequencies = vec![Frequency::ghz(1.0), Frequency::ghz(2.0)];
    setup.mesh = mesh;
    setup
}

/// The model of strips given as width and length in millimetres.
pub fn model(strips_mm: &[[f64; 2]], setup: &Setup) -> Result<Model, ModelError> {
    let strips: Vec<_> = strips_mm.iter().map(|&[w, l]| Strip::line(Length::mm(w), Length::mm(l))).collect();
    Model::new(&Layout::new(&strips, Length::mm(1.6), Connectors::None).unwrap(), setup)
}

/// An element of a model, with the corners of its box if it has one.
#[derive(Debug, Default)]
pub struct Item {
    pub kind: String,
    pub attributes: HashMap<String, String>,
    pub text: String,
    pub corners: Vec<[f64; 3]>,
}

impl Item {
    pub fn number(&self, key: &str) -> f64 {
        self.attributes[key].parse().unwrap()
    }

    pub fn numbers(&self) -> Vec<f64> {
        self.text.trim().split(',').map(|line| line.parse().unwrap()).collect()
    }
}

pub fn items(xml: &str) -> Vec<Item> {
    let mut reader = Reader::from_str(xml);
    let mut items: Vec<Item> = Vec::new();
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => {
                let pairs = tag.attributes().map(Result::unwrap);
                let attributes = pairs.map(|a| (a.key.as_ref().to_owned(), a.value.to_string())).collect();
                let item = Item { kind: tag.name().as_ref().to_owned(), attributes, ..Item::default() };
                match (item.kind.as_str(), items.last_mut()) {
                    ("Primitives" | "Box", _) => {}
                    ("Property", Some(owner)) => owner.attributes.extend(item.attributes),
                    ("P1" | "P2", Some(owner)) => owner.corners.push(["X", "Y", "Z"].map(|k| item.number(k))),
                    _ => items.push(item),
                }
            }
            Event::Text(text) => items.iter_mut().rev().take(1).for_each(|item| item.text += text.as_ref()),
            Event::Eof => return items,
            _ => {}
        }
    }
}

pub fn first<'a>(items: &'a [Item], kind: &str) -> &'a Item {
    items.iter().find(|item| item.kind == kind).unwrap()
}

/// The board that the stand-in pretends to solve, as width and length in millimetres.
pub const BOARD: [[f64; 2]; 2] = [[3.0, 10.0], [1.0, 25.0]];
const OHMS: [f64; 2] = [45.0, 90.0];
const METRES_PER_SECOND: [f64; 2] = [1.6e8, 1.7e8];

pub fn board_model() -> Model {
    model(&BOARD, &setup(fr4(), Mesh::Coarse)).unwrap()
}

/// What the reader should make of the stand-in's files.
pub fn expected(frequency: Frequency, reference: Resistance) -> SMatrix {
    let line = |n: usize| {
        let angle = frequency.angular() * Length::mm(BOARD[n][1]).to_m() / METRES_PER_SECOND[n];
        Abcd::line(Impedance::ohm(OHMS[n], 0.0), Complex64::new(0.0, angle))
    };
    (line(0) * line(1)).to_s(reference)
}

/// Writes both runs' probe files. `spoil` maps a probe's name, a time and a sample to what is written.
pub fn write_probes(model: &Model, folder: &Path, spoil: impl Fn(&str, f64, f64) -> f64) {
    for (driven, drive) in Drive::BOTH.into_iter().enumerate() {
        let items = items(&model.xml(drive));
        let step = first(&items, "FDTD").number("TimeStep");
        let formula = &first(&items, "Excitation").attributes["Function"];
        let rate: f64 = formula["-(t*".len()..].split("-5)").next().unwrap().parse().unwrap();
        let pulse = |t: f64| (5.0 - t * rate) * (-0.5 * (t * rate - 5.0).powi(2)).exp();
        // The side of the junction that an item is on, and its delay from the junction.
        let place = |item: &Item| {
            let beyond = item.corners[0][0] * 1e-9 - BOARD[0][1] * 1e-3;
            let side = usize::from(beyond > 0.0);
            (side, beyond.abs() / METRES_PER_SECOND[side])
        };
        let source = items.iter().find(|item| item.kind == "Excitation" && !item.corners.is_empty());
        let source_delay = place(source.unwrap()).1;
        let reflection = (OHMS[1 - driven] - OHMS[driven]) / (OHMS[0] + OHMS[1]);

        fs::create_dir_all(folder.join(drive.folder())).unwrap();
        for probe in items.iter().filter(|item| item.kind == "ProbeBox") {
            let (name, (side, delay)) = (&probe.attributes["Name"], place(probe));
            let is_current = probe.number("Type") == 1.0;
            let mut text = "% time-domain probe\n% t/s\tvalue\n".to_owned();
            for sample in 0..120 {
                let t = f64::from(sample) * 4e-11 + if is_current { step / 2.0 } else { 0.0 };
                let wave = |delay: f64| OHMS[driven] / 2.0 * pulse(t - source_delay - delay);
                let (inward, outward) = match side == driven {
                    true => (wave(-delay), reflection * wave(delay)),
                    false => (0.0, (1.0 + reflection) * wave(delay)),
                };
                let value = if is_current { (inward - outward) / OHMS[side] } else { inward + outward };
                writeln!(text, "{t:e}\t{:e}", spoil(name, t, value)).unwrap();
            }
            fs::write(folder.join(drive.folder()).join(name), text).unwrap();
        }
    }
}

/// The result file whose name ends like this.
pub fn file(model: &Model, folder: &Path, ending: &str) -> PathBuf {
    folder.join(model.result_files().iter().find(|file| file.to_str().unwrap().ends_with(ending)).unwrap())
}
