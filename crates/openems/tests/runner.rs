//! The runner, with shell scripts in place of openEMS.
#![cfg(unix)]

mod common;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard};

use stripmatch_openems::{Drive, Model, ResultError, Results, RunError, Solver};
use tempfile::TempDir;

/// Copies in the prepared probe files, as a solver would write them.
const WRITE_PROBES: &str = r#"cp ../../prepared/"$(basename "$PWD")"/* ."#;
const RUN_FOREVER: &str = "echo $$ > pid.new; mv pid.new pid; exec sleep 600";

/// A script cannot be started while a process forked by another test still holds it open for writing.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

struct Bench {
    model: Model,
    solver: Solver,
    root: TempDir,
    cancel: AtomicBool,
    _turn: MutexGuard<'static, ()>,
}

impl Bench {
    fn new(script: &str) -> Self {
        let turn = ONE_AT_A_TIME.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let (model, root) = (common::board_model(), tempfile::tempdir().unwrap());
        common::write_probes(&model, &root.path().join("prepared"), |_, _, value| value);
        let program = root.path().join("solver");
        fs::write(&program, format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(&program, fs::Permissions::from_mode(0o755)).unwrap();
        let solver = Solver::find(Some(&program)).unwrap();
        Self { model, solver, root, cancel: AtomicBool::new(false), _turn: turn }
    }

    fn folder(&self) -> PathBuf {
        self.root.path().join("run")
    }

    fn run(&self, progress: impl FnMut(f64)) -> Result<Results, RunError> {
        self.solver.run(&self.model, &self.folder(), &self.cancel, progress)
    }

    fn pid(&self, drive: Drive) -> Option<String> {
        fs::read_to_string(self.folder().join(drive.folder()).join("pid")).ok()
    }

    fn is_running(&self, drive: Drive) -> bool {
        let test = format!("kill -0 {}", self.pid(drive).unwrap());
        Command::new("sh").args(["-c", &test]).stderr(Stdio::null()).status().unwrap().success()
    }
}

#[test]
fn a_missing_program_is_named_with_how_to_install_it() {
    for name in ["/no/such/folder/openEMS", "no-such-solver"] {
        let error = Solver::find(Some(Path::new(name))).unwrap_err();
        assert!(matches!(error, RunError::Missing { .. }));
        assert!(error.to_string().contains(name) && error.to_string().contains("apt-get install openems"));
    }
}

#[test]
fn solvers_are_stopped_once_decayed_and_leave_only_models_and_results() {
    let bench = Bench::new(&format!("{WRITE_PROBES}; touch et ht; until [ -e ABORT ]; do sleep 0.02; done"));
    let mut heard = Vec::new();
    bench.run(|share| heard.push(share)).unwrap();
    assert!(heard.is_sorted() && heard.last() == Some(&1.0), "{heard:?}");

    let listing = |drive: Drive| fs::read_dir(bench.folder().join(drive.folder())).unwrap();
    let mut left: Vec<_> =
        Drive::BOTH.into_iter().flat_map(listing).map(|file| file.unwrap().path()).collect();
    let promised = bench.model.result_files().into_iter().chain(Drive::BOTH.map(Drive::model_file));
    let mut promised: Vec<_> = promised.map(|file| bench.folder().join(file)).collect();
    left.sort();
    promised.sort();
    assert_eq!(left, promised);
    assert_eq!(left.iter().filter(|file| !Model::is_result_file(file)).count(), 2);
}

#[test]
fn cancelling_ends_both_solvers() {
    let bench = Bench::new(RUN_FOREVER);
    let both_started = || Drive::BOTH.iter().all(|&drive| bench.pid(drive).is_some());
    let outcome = bench.run(|_| bench.cancel.store(both_started(), Ordering::Relaxed));
    assert!(matches!(outcome, Err(RunError::Cancelled)));
    assert!(!bench.is_running(Drive::Port1) && !bench.is_running(Drive::Port2));
}

#[test]
fn one_failure_ends_the_other_solver_and_quotes_the_log() {
    let fail = "until [ -e ../port1/pid ]; do sleep 0.02; done; echo out of memory >&2; exit 7";
    let bench = Bench::new(&format!("case $PWD in *port2) {fail};; esac; {RUN_FOREVER}"));
    let error = bench.run(drop).unwrap_err();
    assert!(matches!(error, RunError::Failed { drive: Drive::Port2, .. }));
    assert!(error.to_string().contains("out of memory"));
    assert!(!bench.is_running(Drive::Port1));
}

#[test]
fn a_dropped_primitive_ends_the_run_at_once() {
    let bench = Bench::new(&format!("echo 'Warning: Unused primitive (type: Box)' >&2; {RUN_FOREVER}"));
    assert!(matches!(bench.run(drop), Err(RunError::Result(ResultError::Dropped { .. }))));
}

#[test]
fn a_solver_that_writes_nothing_is_not_saved_by_earlier_results() {
    let bench = Bench::new("exit 0");
    common::write_probes(&bench.model, &bench.folder(), |_, _, value| value);
    assert!(matches!(bench.run(drop), Err(RunError::Result(ResultError::Missing { .. }))));
}
