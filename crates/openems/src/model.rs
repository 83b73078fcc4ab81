//! A meshed layout, and the files that belong to it.

use std::path::{Path, PathBuf};

use stripmatch_layout::Layout;
use stripmatch_rf::{SPEED_OF_LIGHT, Time};

use crate::dielectric::Material;
use crate::grid::{self, Grid};
use crate::recording::Tap;
use crate::sheet::Sheet;
use crate::timing::Timing;
use crate::xml::Ending;
use crate::{Drive, ModelError, ResultError, Results, Setup, xml};

/// Every probe file and log starts with this.
const RESULT_PREFIX: &str = "em-";

/// Set from the spread between runs that differ only in the length of their port lines.
const RADIATION_ERROR: f64 = 0.5;

/// A layout ready for openEMS.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) setup: Setup,
    pub(crate) grid: Grid,
    /// One for each of the grid's runs.
    pub(crate) sheets: Vec<Sheet>,
    pub(crate) material: Material,
    pub(crate) timing: Timing,
    fingerprint: u64,
}

impl Model {
    /// Meshes the layout's strips. The ground pads of its connectors are left out.
    pub fn new(layout: &Layout, setup: &Setup) -> Result<Self, ModelError> {
        let setup = setup.checked()?;
        let grid = Grid::new(layout, &setup)?;
        let sheets =
            grid.runs.iter().map(|run| Sheet::new(run, &grid, &setup)).collect::<Result<Vec<_>, _>>()?;
        let longest_step = Time::s(0.7 * grid::largest_edge_cell(&setup).to_m() / SPEED_OF_LIGHT);
        let material = Material::fit(&setup, longest_step);
        let timing = Timing::new(&grid, &sheets, &material, &setup)?;
        let mut model = Self { setup, grid, sheets, material, timing, fingerprint: 0 };
        model.fingerprint = fnv1a(xml::document(&model, Drive::Port1, Ending::Watched).as_bytes());
        Ok(model)
    }

    /// The self-contained text of [`Drive::model_file`].
    pub fn xml(&self, drive: Drive) -> String {
        xml::document(self, drive, Ending::Unwatched)
    }

    /// The error to allow for in any S-parameter at the design frequencies: [`crate::Mesh::uncertainty`], or more
    /// where the board radiates into the ports' probes, which no mesh cures. That takes a substrate that is
    /// thick for the wavelength, and is worst with wide end strips on a low permittivity.
    pub fn uncertainty(&self) -> f64 {
        self.setup.mesh.uncertainty().max(self.radiation_error())
    }

    /// At the highest design frequency. It grows as the square of frequency.
    pub(crate) fn radiation_error(&self) -> f64 {
        let permittivity = self.setup.permittivity();
        let [first, last] = [0, 1].map(|port| self.grid.runs[self.grid.port_run(port)].width);
        let widths = (first + last) / self.setup.substrate.height;
        let radiated = self.setup.electrical_height().powi(2) / permittivity;
        RADIATION_ERROR * radiated * (1.0 + widths / permittivity)
    }

    /// The number of mesh cells, as openEMS counts them.
    pub fn cells(&self) -> usize {
        self.grid.cells()
    }

    /// Sixteen hexadecimal digits that change with anything the solver sees.
    pub fn fingerprint(&self) -> String {
        format!("{:016x}", self.fingerprint)
    }

    /// What [`Solver::run`](crate::Solver::run) leaves besides the two model files, relative to its folder:
    /// the probe files and logs. A run elsewhere has no logs, and needs none.
    pub fn result_files(&self) -> Vec<PathBuf> {
        let of = |drive: Drive| {
            let names = Tap::all().map(move |tap| self.probe_name(drive, tap)).chain([self.log_name()]);
            names.map(move |name| Path::new(drive.folder()).join(name))
        };
        Drive::BOTH.into_iter().flat_map(of).collect()
    }

    /// Whether a file is named as a result of any model, for clearing away those of earlier ones.
    pub fn is_result_file(path: &Path) -> bool {
        let rest = path.file_name().and_then(|name| name.to_str()?.strip_prefix(RESULT_PREFIX));
        let digits = rest.and_then(|rest| rest.get(..16));
        digits.is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
    }

    /// Reads and checks the results in `port1` and `port2` under `folder`, wherever they were run.
    pub fn read(&self, folder: &Path) -> Result<Results, ResultError> {
        Results::read(self, folder)
    }

    pub(crate) fn probe_name(&self, drive: Drive, tap: Tap) -> String {
        format!("{RESULT_PREFIX}{}-drive{}-{tap}", self.fingerprint(), drive.index() + 1)
    }

    pub(crate) fn log_name(&self) -> String {
        format!("{RESULT_PREFIX}{}.log", self.fingerprint())
    }
}

/// The 64-bit FNV-1a hash. Unlike the standard library's, it is the same in every release.
fn fnv1a(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
