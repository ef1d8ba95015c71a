//! What the jobs return.

use valsyz_fibres::{BettiTable, Fibres, Hilbert};
use valsyz_multivar::HilbertRound;
use valsyz_saturation::Round;
use valsyz_syzygy::Verdict;
use valsyz_text::{pivot_diagram, trace_table};

use crate::erased::Held;
use crate::error::unsupported;
use crate::polynomials::AnyRound;
use crate::{AnyMatrix, AnyRing, Result};

/// What [`run`](crate::run) finds. Each job always gives the same variant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// Generators, with the rounds that led to them.
    Generators(Generators),
    /// Any other matrix.
    Matrix(AnyMatrix),
    /// The maps of a resolution.
    Maps(Vec<AnyMatrix>),
    /// Whether an answer is right.
    Verdict(Verdict),
    /// The answer to a linear system.
    Solution(Solution),
    /// How two spans compare: `None` if they are the same.
    Difference(Option<Difference>),
    /// The kernel of a map; `None` if no map is induced.
    Kernel(Option<Kernel>),
    /// Whether a module is flat.
    Flatness(Flatness),
    /// The dimension, the degree and the Hilbert series of each fibre.
    Hilbert(Fibres<Hilbert>),
    /// The Betti table of each fibre.
    Betti(Fibres<BettiTable>),
}

/// What [`flat`](crate::flat) finds. Its scalar is a 1 × 1 matrix.
pub type Flatness = valsyz_fibres::Flatness<AnyMatrix>;

/// A column of one matrix that is not in the span of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// Which of the two matrices has the column, from 0.
    pub operand: usize,
    /// The column, from 0.
    pub column: usize,
}

/// Generators of a module, and the rounds that led to them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generators {
    pub(crate) matrix: AnyMatrix,
    pub(crate) rounds: Rounds,
}

impl Generators {
    /// The generators, as columns.
    pub fn matrix(&self) -> &AnyMatrix {
        &self.matrix
    }

    /// The generators, as columns.
    pub fn into_matrix(self) -> AnyMatrix {
        self.matrix
    }

    /// The rounds. There are none unless [`Options::with_trace`](crate::Options::with_trace) asked
    /// for them.
    pub fn rounds(&self) -> &Rounds {
        &self.rounds
    }

    /// The generators and the rounds.
    pub fn into_parts(self) -> (AnyMatrix, Rounds) {
        (self.matrix, self.rounds)
    }
}

/// The rounds of a saturation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rounds(pub(crate) Trace);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Trace {
    /// In one variable, for vectors of this length.
    Pivots { rounds: Vec<Round>, length: usize },
    /// In several.
    Series(Vec<HilbertRound>),
}

impl Rounds {
    /// Those that led to the columns of `matrix`.
    pub(crate) fn of(matrix: &AnyMatrix, rounds: Vec<AnyRound>) -> Self {
        let rounds = rounds.into_iter();
        Self(match matrix.ring.has_several_variables() {
            true => Trace::Series(rounds.map(Held::unwrapped).collect()),
            false => {
                let rounds = rounds.map(Held::unwrapped).collect();
                Trace::Pivots { rounds, length: matrix.row_count() }
            }
        })
    }

    /// **Unstable.** Fails unless the rounds over `ring` have a [diagram](Rounds::pivot_diagram).
    pub fn require_diagram(ring: &AnyRing) -> Result<()> {
        match ring.has_several_variables() {
            true => Err(unsupported("a diagram of the pivots in several variables; use the trace")),
            false => Ok(()),
        }
    }

    /// Those of the paper's loop; `None` in several variables.
    pub fn in_one_variable(&self) -> Option<&[Round]> {
        if let Trace::Pivots { rounds, .. } = &self.0 { Some(rounds) } else { None }
    }

    /// One for each degree; `None` in one variable.
    pub fn in_several_variables(&self) -> Option<&[HilbertRound]> {
        if let Trace::Series(rounds) = &self.0 { Some(rounds) } else { None }
    }

    /// A table with a heading, and a line for each round.
    pub fn table(&self) -> String {
        match &self.0 {
            Trace::Pivots { rounds, .. } => trace_table(rounds),
            Trace::Series(rounds) => trace_table(rounds),
        }
    }

    /// The pivots of the rounds, drawn in SVG; `None` in several variables.
    pub fn pivot_diagram(&self) -> Option<String> {
        let Trace::Pivots { rounds, length } = &self.0 else { return None };
        Some(pivot_diagram(rounds, *length))
    }
}

/// The answer to a linear system A·Y = B.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Solution {
    /// One Y. The others differ from it by syzygies of A.
    Found(AnyMatrix),
    /// This column of B, from 0, is the first that is not in the span of A.
    Outside(usize),
}

/// The kernel of a map between finitely presented modules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kernel {
    pub(crate) generators: AnyMatrix,
    pub(crate) relations: AnyMatrix,
}

impl Kernel {
    /// Its generators, as columns of coordinates on those of the source.
    pub fn generators(&self) -> &AnyMatrix {
        &self.generators
    }

    /// The matrix whose cokernel it is.
    pub fn relations(&self) -> &AnyMatrix {
        &self.relations
    }

    /// The generators and the relations.
    pub fn into_parts(self) -> (AnyMatrix, AnyMatrix) {
        (self.generators, self.relations)
    }
}
