//! Recovers a result over R = Z\[t, …\] or GF(p)\[t, …\] from its images in finite fields.
//!
//! An *image* of the input is its reduction modulo a prime, with a value put for each parameter. A
//! [`Task`] computes on one image, over a finite field. It must commute with taking images, except
//! at *unlucky* primes and points, where some nonzero element of R that it divides by becomes zero.
//! The [`Lifter`] does the rest:
//!
//! 1. It runs the task on many images, on all threads (`pipeline`), and modulo several primes at
//!    once (`prime_groups`).
//! 2. It keeps the runs with the least [key](Task::Key), and discards the others as unlucky.
//! 3. It joins those of one prime by interpolation, one parameter after another (`interpolate`).
//!    An algebraic parameter has the roots of its minimal polynomial for its points (`algebraic`).
//! 4. In characteristic 0 it joins the primes by Chinese remaindering (`crt`).
//!
//! No bound on the result is needed: it goes on until more images change nothing, with the margin
//! that [`Stop`] asks for.
//!
//! That is [`Lifter::lift`], for a task that can scale its values to elements of R. Such a scale is
//! a determinant, which on structured input is far larger than the result needs. So
//! [`Lifter::lift_projectively`] finds the least scale from the images themselves (`projective`).

mod algebraic;
mod crt;
mod image;
mod input;
mod interpolate;
mod lifter;
mod newton;
mod pipeline;
mod prime_groups;
mod product_tree;
mod projective;
mod sampling;
mod task;

pub use algebraic::MinimalPolynomial;
pub use image::AnyImage;
pub use input::Input;
pub use lifter::{Lifter, too_few_points};
pub use projective::{Proof, Spend};
pub use task::{Image, Lifted, Stop, Task};
