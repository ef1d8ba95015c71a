//! The jobs over a ring that is chosen at run time.

mod extensions;
mod jobs;
mod released_files;
