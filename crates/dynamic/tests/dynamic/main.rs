//! The jobs over a ring that is chosen at run time.

mod custom;
mod elimination;
mod extensions;
mod jobs;
mod released_files;
mod submodules;
mod table;
