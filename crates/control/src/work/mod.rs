//! Counted work: the one account behind every budget and every race between methods.
//!
//! A *cost* is an estimate that is made from sizes alone. It is in nanoseconds, except on the generic
//! path, where the domain's speed is unknown and products are counted. Nothing is timed, so equal input
//! takes the same route on any machine. A step that cannot be interrupted is charged before it starts.
//!
//! | File | Holds |
//! |---|---|
//! | `account` | What work is charged to |
//! | `race` | Two methods for one result, which take turns |
//! | `restarts` | The rivals that cannot pause, and so start afresh in each turn |

mod account;
mod race;
mod restarts;

pub use account::{Account, Budget, Result, Unlimited, unless_limited};
pub use race::race;
pub use restarts::{Handicap, Rival, race_with_restarts};
