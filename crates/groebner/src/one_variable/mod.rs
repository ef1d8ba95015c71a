//! The way to a Gröbner basis in one variable, which a basis over K\[X\] keeps from swelling.
//!
//! | File | Holds |
//! |---|---|
//! | `job` | The entry points |
//! | `question` | The ring in which a job is computed: its own, or a model |
//! | `route` | The choice between completing a list as it is, and modulo constants |
//! | `coordinates` | A module on a basis over K\[X\], where it holds constants |
//! | `completion` | Buchberger's algorithm, with its bounds |
//! | `terms` | Vectors in one variable as their terms |
//! | `budget` | The budget of an elimination, which has the first try at `modulo` and `solve` |
//! | `shorten` | Short generators, for the jobs whose answers need not be free |

pub(crate) mod budget;
mod completion;
mod coordinates;
pub(crate) mod job;
mod question;
mod route;
pub(crate) mod shorten;
mod terms;
