//! [`solve`], [`same_span`], [`kernel_of_map`] and [`resolve`] for any number of variables.
//!
//! These are the functions of [`jobs`](crate::jobs), which has all the other jobs too.

#[doc(inline)]
pub use crate::jobs::{
    kernel_of_map, kernel_of_map_with, resolve, resolve_with, same_span, same_span_with, solve,
    solve_with,
};
