//! The look of the progress bar. It needs no terminal codes but the carriage return.

use std::io::{self, Write};
use std::time::Duration;

use valsyz_dynamic::Progress;

const LINE: usize = 64;
const BAR: usize = 20;

/// A line that overwrites the last.
pub fn line(progress: Progress, elapsed: Duration) -> String {
    let done = progress.done();
    let (bar, count) = match progress.total() {
        Some(total) => {
            ("=".repeat(BAR * done.min(total) / total.max(1)), format!("{done}/{total}"))
        }
        None => {
            // With no end in sight, a block moves to and fro.
            let reach = BAR - 3;
            let tick = (elapsed.as_millis() / 100) as usize % (2 * reach);
            (" ".repeat(tick.abs_diff(reach)) + "<=>", done.to_string())
        }
    };
    let text = format!("{:>4} s [{bar:BAR$}] {} {count}", elapsed.as_secs(), progress.stage());
    format!("\r{text:LINE$.LINE$}")
}

/// Erases a line. It allocates nothing, since memory may have run out.
pub fn erase() {
    let mut blank = [b' '; LINE + 2];
    (blank[0], blank[LINE + 1]) = (b'\r', b'\r');
    let _ = io::stderr().write_all(&blank);
}
