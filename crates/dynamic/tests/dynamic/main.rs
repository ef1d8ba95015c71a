//! The jobs over a ring that is chosen at run time.

mod jobs;
mod released_files;
