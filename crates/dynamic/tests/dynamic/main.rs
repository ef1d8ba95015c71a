//! The jobs over a ring that is chosen at run time.

mod bases;
mod custom;
mod drawn;
mod elimination;
mod elimination_route;
mod extensions;
mod jobs;
mod overdetermined;
mod released_files;
mod submodules;
mod table;
