//! A kernel from its equations A·v = 0 alone: see "From the equations alone" in docs/mathematics.md.
//!
//! A basis of the kernel over K\[X\] has entries as large as the determinant of a whole linear system, and
//! those of A are small. If A maps onto its target, then the residues of the syzygies are the syzygies of
//! the residues, and Cramer's relations generate. Any A can be made onto, by adding unknowns that the
//! others determine.
//!
//! | File | Holds |
//! |---|---|
//! | `onto` | Those further unknowns |
//! | `cramer` | The choice of Cramer's relations, and the proof that they generate |

mod cramer;
mod onto;

pub(crate) use cramer::cramer_relations;
pub(crate) use onto::Equations;
