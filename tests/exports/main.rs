//! The scripts for other systems. The ignored tests run them: Singular and gp must be on the PATH, and
//! `VALSYZ_SAGE_PYTHON` must name a Python that has Sage.

mod large;
mod rings;
mod systems;

use valsyz::text::{Format, WriteError};
use valsyz_dynamic::{AnyMatrix, AnyPrinter, AnyRing};

fn matrix(ring: &str, rows: &str) -> AnyMatrix {
    ring.parse::<AnyRing>().unwrap().parse_matrix(&format!("[{rows}]")).unwrap()
}

/// The script that defines `S1`, `S2`, ….
fn script_of(maps: &[AnyMatrix], format: Format) -> Result<String, WriteError> {
    let mut bytes = Vec::new();
    AnyPrinter::new().with_format(format).write_maps(&mut bytes, maps)?;
    Ok(String::from_utf8(bytes).unwrap())
}
