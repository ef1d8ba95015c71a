//! What each form of the [elimination](super::elimination) is given, and what it gives back.

use valsyz_control::Context;
use valsyz_rings::unstable::AnyUfd;
use valsyz_valuation::unstable::AnyPlace;

use super::multiples::Multiples;
use crate::sparse_vector::SparseVector;
use crate::{Halt, WholeMatrix};

/// A ring R, a prime element π of it, and the quotient R/π.
///
/// Over Z, [`global`](crate::global) also takes a composite number for π, until a zero divisor shows
/// a factor: that is [`Halt::Split`].
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub ring: &'a AnyUfd,
    pub place: &'a AnyPlace,
    pub residue_ring: &'a AnyUfd,
}

impl Site<'_> {
    /// Whether R/π is finite. Then a unit has an inverse modulo π^N that is no larger than itself.
    pub fn has_finite_residues(self) -> bool {
        self.residue_ring.is_finite_field()
    }
}

/// Why a run of the loop has ended early.
pub(super) enum Failure {
    /// N is too small.
    OutOfDigits,
    /// There are more multiples than a dense echelon form should hold.
    TooManyMultiples,
    Halt(Halt),
}

impl<E: Into<Halt>> From<E> for Failure {
    fn from(reason: E) -> Self {
        Self::Halt(reason.into())
    }
}

/// Says whether some residues have the rank of B, at the attempt with this number. A yes must be
/// proven. A wrong no only costs another round, so the test may rest on luck that varies by attempt.
pub(crate) type RankTest<'a> = &'a dyn Fn(&WholeMatrix, u64) -> Result<bool, Halt>;

/// A basis B, and the place at which to saturate it.
pub(crate) struct Elimination<'a> {
    pub site: Site<'a>,
    /// Its columns are independent over K\[X\], and π divides none of them.
    pub basis: &'a WholeMatrix,
    pub multiples: &'a Multiples,
    pub has_full_rank: RankTest<'a>,
    /// The loop ends after this degree, even if the rank is not full. It is at least that of B.
    pub last_degree: Option<usize>,
    /// Whether the residues of each round are wanted.
    pub trace: bool,
    pub context: Context<'a>,
}

/// What one run of the loop finds.
pub(super) struct Rows {
    /// The exponent N of the modulus π^N.
    pub precision: usize,
    /// The rows that are deeper than the last of their chain, in order. Each has π^N times its
    /// coordinates, and its depth: the exponent of π in the denominator of the leading one.
    pub heads: Vec<(SparseVector, usize)>,
    pub residues_by_round: Vec<WholeMatrix>,
}
