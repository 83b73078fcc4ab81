//! A line on standard error that says what is going on, for work that takes over a second.

use std::fmt::Write;
use std::io::IsTerminal;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

const QUIET_START: Duration = Duration::from_secs(1);

/// Shown only on a terminal, and cleared when dropped.
pub(super) struct Progress {
    bar: ProgressBar,
    message: Arc<Mutex<String>>,
}

impl Progress {
    pub fn start() -> Self {
        let message = Arc::new(Mutex::new(String::from("working")));
        if !std::io::stderr().is_terminal() {
            return Self { bar: ProgressBar::hidden(), message };
        }
        let shown = message.clone();
        let line = move |state: &ProgressState, out: &mut dyn Write| {
            if let Some(message) = shown.lock().ok().filter(|_| state.elapsed() >= QUIET_START) {
                let _ = write!(out, "[{} s] {message}", state.elapsed().as_secs());
            }
        };
        let style =
            ProgressStyle::with_template("{line}").unwrap_or_else(|_| ProgressStyle::default_spinner());
        let bar = ProgressBar::new_spinner()
            .with_style(style.with_key("line", line))
            .with_finish(ProgressFinish::AndClear);
        bar.enable_steady_tick(Duration::from_millis(100));
        Self { bar, message }
    }

    pub fn say(&self, text: &str) {
        if let Ok(mut message) = self.message.lock() {
            text.clone_into(&mut message);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
