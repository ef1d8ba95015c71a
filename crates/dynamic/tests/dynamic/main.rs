//! The jobs over a ring that is chosen at run time.

mod all_primes;
mod bases;
mod custom;
mod drawn;
mod elimination;
mod elimination_route;
mod extensions;
mod fibres;
mod jobs;
mod overdetermined;
mod released_files;
mod submodules;
mod table;
mod uneven;
mod wrappers;
