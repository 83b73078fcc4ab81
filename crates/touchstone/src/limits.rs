//! How much a file may hold.

use crate::error::{Fault, Result};

/// The largest file that is read: 256 MiB. Check a file's size against this before loading it.
pub const MAX_FILE_BYTES: usize = 256 << 20;

/// The most frequency points in a file.
pub const MAX_POINTS: usize = 2_000_000;

/// The most ports in a Touchstone file.
pub const MAX_PORTS: usize = 256;

/// The longest line: 4 MiB, which holds a whole matrix of the most ports.
pub const MAX_LINE_BYTES: usize = 4 << 20;

/// The most columns in a table.
pub const MAX_COLUMNS: usize = 4096;

/// The most lines of titles, comments and headers in a table.
pub const MAX_TEXT_LINES: usize = 10_000;

/// Refuses a `count` of `things` that is past its limit.
pub(crate) fn check(count: usize, limit: usize, things: &str) -> Result<()> {
    if count <= limit {
        return Ok(());
    }
    let message = format!("the file has more than the limit of {limit} {things}");
    Err(Fault::new(message, "export only the port and the band that you need"))
}
