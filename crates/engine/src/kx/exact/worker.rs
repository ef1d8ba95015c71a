//! Work that is paid for in advance, and waits when its allowance is spent.
//!
//! Work is counted in estimated nanoseconds, and never timed, so equal input takes equal steps.

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{self, Poll, Waker};

use valsyz_control::{Context, Result};
use valsyz_rings::Integer;
use valsyz_rings::unstable::{AnyElement, AnyUfd};

use crate::WholeMatrix;

/// A computation that goes on only as far as it is paid for.
pub(crate) struct Resumable<'a, T> {
    allowance: Rc<Cell<u64>>,
    computation: Pin<Box<dyn Future<Output = Result<T>> + 'a>>,
}

impl<'a, T> Resumable<'a, T> {
    pub fn new<F: Future<Output = Result<T>> + 'a>(
        ring: &'a AnyUfd,
        context: Context<'a>,
        start: impl FnOnce(Worker<'a>) -> F,
    ) -> Self {
        let allowance = Rc::new(Cell::new(0));
        let worker = Worker { ring, context, allowance: allowance.clone(), steps: Cell::new(0) };
        Self { allowance, computation: Box::pin(start(worker)) }
    }

    /// Pays for this much more work, and gives the result if that is enough. `u64::MAX` always is.
    pub fn advance(&mut self, work: u64) -> Result<Option<T>> {
        self.allowance.set(self.allowance.get().saturating_add(work));
        match self.computation.as_mut().poll(&mut task::Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => result.map(Some),
            Poll::Pending => Ok(None),
        }
    }
}

/// What that computation works with.
pub(crate) struct Worker<'a> {
    pub ring: &'a AnyUfd,
    context: Context<'a>,
    allowance: Rc<Cell<u64>>,
    steps: Cell<usize>,
}

impl Worker<'_> {
    /// Waits until the allowance covers `work`, and takes it.
    pub async fn spend(&self, work: u64) -> Result<()> {
        let is_covered = || self.allowance.get() >= work;
        poll_fn(|_| if is_covered() { Poll::Ready(()) } else { Poll::Pending }).await;
        if self.allowance.get() < u64::MAX {
            self.allowance.set(self.allowance.get() - work);
        }
        self.steps.set(self.steps.get() + 1);
        self.context.report("steps", self.steps.get())
    }

    /// Pays for reading `matrix` into another form.
    pub async fn spend_on_a_copy(&self, matrix: &WholeMatrix) -> Result<()> {
        let cells: usize = matrix.entries().map(|f| 1 + 10 * f.coefficients().len()).sum();
        self.spend(2 * cells as u64).await
    }
}

/// How large an element is, for the cost of arithmetic on it.
#[derive(Clone, Copy, Default)]
pub(super) struct Bulk {
    /// The coefficients of the parameters that are stored, zeros included; 0 for a constant.
    cells: u64,
    terms: u64,
    words: u64,
}

impl Bulk {
    pub fn of(a: &AnyElement) -> Self {
        match a {
            AnyElement::Constant(n) => {
                let words = n.bit_length().div_ceil(64) as u64;
                Self { cells: 0, terms: words.min(1), words }
            }
            AnyElement::Polynomial(f) => Self::of_all(f.coefficients()),
        }
    }

    /// That of a polynomial with these coefficients.
    pub fn of_all(coefficients: &[AnyElement]) -> Self {
        coefficients.iter().map(Self::of).fold(Self::default(), |sum, part| Self {
            cells: sum.cells + part.cells + 1,
            terms: sum.terms + part.terms,
            words: sum.words + part.words,
        })
    }

    /// Whether it has over this many percent more words than `other`.
    pub fn exceeds(self, other: Self, percent: u64) -> bool {
        100 * self.words > (100 + percent) * other.words
    }

    /// The work of adding its product with `other` to a sum.
    pub fn times(self, other: Self) -> u64 {
        /// A fast product costs as much as this many pairs, for each term or word of its factors.
        const FAST_PRODUCT: u64 = 40;
        let pairs = |a: u64, b: u64| a.saturating_mul(b).min(FAST_PRODUCT * (a + b));
        let of_cells = 6 * (self.cells + other.cells);
        20 + of_cells + 15 * pairs(self.terms, other.terms) + 2 * pairs(self.words, other.words)
    }

    /// The work of its gcd with `other`. With several terms in each, that is a lift.
    pub fn gcd(self, other: Self) -> u64 {
        let of_a_lift = if self.terms.min(other.terms) > 1 { 3000 } else { 0 };
        of_a_lift + 8 * self.times(other)
    }
}
