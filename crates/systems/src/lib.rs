//! What valsyz knows of other computer algebra systems: their [facts], their [words](vocabulary), and how to undo
//! what their screens do to a text ([`transcript`]).
//!
//! It knows no ring and no grammar. `valsyz-text` has those, and reads what this crate has tidied.
//!
//! **Unstable.** This crate serves the other valsyz crates, and any release may change it.

pub mod facts;
pub mod jobs;
pub mod orders;
pub mod rings;
pub mod signs;
pub mod transcript;
pub mod vocabulary;
