//! The printer.

mod capacity;
mod declaration;
mod extent;
mod format;
mod frame;
mod gp;
mod groups;
mod json;
mod listed;
mod names;
mod nearest;
mod printer;
mod script;
mod stream;
mod svg;
mod trace;

pub use format::Format;
pub use printer::Printer;
pub(crate) use printer::write_plain;
pub use svg::pivot_diagram;
pub use trace::trace_table;
