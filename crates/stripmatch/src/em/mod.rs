//! The field solver in the loop: simulate the selected design, and tune it.

mod simulate;
mod tune;

use stripmatch_openems::Mesh;

pub(crate) use simulate::{Lab, Simulation};
pub(crate) use tune::{Tuned, tune, tuned_design};

use crate::Outcome;

pub(crate) const MODEL_FOLDER: &str = "openems";

pub(crate) const MESHES: [Mesh; 3] = [Mesh::Coarse, Mesh::Normal, Mesh::Fine];

pub(crate) fn mesh_named(name: &str) -> Option<Mesh> {
    MESHES.into_iter().find(|mesh| mesh.to_string() == name)
}

/// Text that changes with anything that the selected design's models depend on, but for the mesh.
pub(crate) fn geometry_key(outcome: &Outcome) -> String {
    let (job, record) = (&outcome.job, outcome.record());
    let sections = record.selected().microstrip.as_ref().map(|board| &board.sections);
    let edges: Vec<_> =
        job.problem.targets().iter().map(|target| [target.from.to_hz(), target.to.to_hz()]).collect();
    let sweep = [job.sweep.from.to_hz(), job.sweep.to.to_hz()];
    serde_json::json!([
        sections,
        record.feeds,
        record.spec.get("substrate"),
        job.board.etch_offset().to_um(),
        edges,
        sweep
    ])
    .to_string()
}
