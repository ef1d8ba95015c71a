//! The printer.

mod capacity;
mod declaration;
mod extent;
mod format;
mod frame;
mod gp;
mod groups;
mod json;
mod names;
mod pen;
mod printer;
mod script;
mod stream;
mod svg;
mod trace;

pub use format::Format;
pub use pen::Pen;
pub(crate) use pen::{Style, Terms, push_entry};
pub use printer::Printer;
pub(crate) use printer::write_plain;
pub use script::Needs;
pub use svg::pivot_diagram;
pub use trace::{TraceRow, trace_table};
