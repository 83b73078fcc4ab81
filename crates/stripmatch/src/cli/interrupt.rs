//! Holds back Ctrl-C while the solver must be ended or the output folder is changing.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGINT, TERM_SIGNALS};

/// Until this is dropped, a signal to stop only sets [`Deferred::requested`].
pub(super) struct Deferred {
    pub requested: Arc<AtomicBool>,
    released: Arc<AtomicBool>,
}

impl Deferred {
    pub fn begin() -> Self {
        let deferred = Self { requested: Arc::default(), released: Arc::default() };
        let mut signals = TERM_SIGNALS.to_vec();
        #[cfg(unix)]
        {
            signals.push(signal_hook::consts::SIGHUP);
            // Caught, a limit on file size is an error from the write and not the end of the process.
            let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
        }
        // If a handler cannot be set, the signal ends the process at once and the journal covers that.
        for signal in signals {
            let _ = signal_hook::flag::register_conditional_default(signal, deferred.released.clone());
            let _ = signal_hook::flag::register(signal, deferred.requested.clone());
        }
        deferred
    }
}

impl Drop for Deferred {
    fn drop(&mut self) {
        self.released.store(true, Ordering::SeqCst);
        if self.requested.load(Ordering::SeqCst) {
            super::terminal::note("interrupted");
            // Ending by the signal itself tells a calling script to stop too.
            let _ = signal_hook::low_level::emulate_default_handler(SIGINT);
        }
    }
}
