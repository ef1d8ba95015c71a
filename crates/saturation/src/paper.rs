//! The loop of §2, over any valuation domain.

use valsyz_control::work::Unlimited;
use valsyz_control::{Context, GaveUp};
use valsyz_modules::{Insertion, StrictEchelon, Vector};
use valsyz_polyvec::unstable::Pencil;
use valsyz_polyvec::vector::{from_coordinates, simplified, to_coordinates};
use valsyz_polyvec::{Matrix, PolyMatrix, Position};
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::ValuationDomain;

use crate::generic::residual_rank;
use crate::route::require_no_reduction;
use crate::{Options, Outcome, Round};

type Column<V> = Vector<Position, valsyz_valuation::Element<V>>;

/// The loop as published: on the generators as they are, until defect 0, to the list B.
pub(crate) fn run_as_published<V: ValuationDomain>(
    domain: &V,
    generators: &PolyMatrix<V>,
    options: &Options,
) -> Result<Outcome<Poly<V::Element>>> {
    require_no_reduction(options, "by the paper's loop")?;
    let mut state = Saturation::start(domain, generators, options.context())?;
    let mut rounds = Vec::new();
    loop {
        let round = state.round();
        let done = round.defect() == 0;
        rounds.extend(options.trace().then_some(round));
        if done {
            return Ok(Outcome::new(state.generators(), rounds));
        }
        state.next_round(options.context())?;
    }
}

/// The state of the loop after round k.
///
/// For generators S, it holds a V-basis G_k of the saturation of the V-module that S, X·S, …, X^k·S
/// span. H_k is the part that round k added.
///
/// ```
/// use valsyz_polyvec::Matrix;
/// use valsyz_saturation::Saturation;
/// use valsyz_valuation::{PolyRing, Zp};
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let ideal = Matrix::from_rows(vec![vec![ring.from_integers([2, 0, 1]), ring.from_integers([0, 1])]])?;
/// let mut state = Saturation::new(ring.base(), &ideal)?;
/// while state.round().defect() > 0 {
///     state.advance()?;
/// }
/// assert_eq!(state.generators().columns().last().unwrap(), &[ring.from_integers([1])]);
/// # Ok::<(), valsyz_valuation::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Saturation<V: ValuationDomain> {
    length: usize,
    number: usize,
    g: StrictEchelon<V, Position>,
    /// Where H_k starts among the columns of G_k.
    h_start: usize,
    /// The columns that make up the list B of the paper's annex.
    list_b: Vec<usize>,
}

impl<V: ValuationDomain> Saturation<V> {
    /// Round 0 for the columns of `generators`.
    pub fn new(domain: &V, generators: &PolyMatrix<V>) -> Result<Self> {
        Self::start(domain, generators, Context::SILENT)
    }

    fn start(domain: &V, generators: &PolyMatrix<V>, context: Context) -> Result<Self> {
        let mut g = StrictEchelon::new(domain.clone());
        for column in generators.columns() {
            context.report("vectors", g.rank())?;
            g.insert(to_coordinates(domain, column))?;
        }
        Ok(Self {
            length: generators.row_count(),
            number: 0,
            h_start: 0,
            list_b: (0..g.rank()).collect(),
            g,
        })
    }

    /// Does the next round: inserts X·H_k, which is enough by Fact 2.2.
    pub fn advance(&mut self) -> Result<()> {
        self.next_round(Context::SILENT)
    }

    fn next_round(&mut self, context: Context) -> Result<()> {
        let h = self.h_start..self.g.rank();
        self.number += 1;
        self.h_start = h.end;
        for j in h {
            context.report("vectors", self.g.rank())?;
            if self.g.insert(self.times_x(j))? == Insertion::Divided {
                self.list_b.push(self.g.rank() - 1);
            }
        }
        Ok(())
    }

    /// The numbers and pivots of this round. At defect 0 the loop may stop (Lemma 2.4).
    pub fn round(&self) -> Round {
        Round::new(self.number, self.g.pivots(), self.g.rank() - self.h_start)
    }

    /// Whether the residues of G_k have rank |H_k| over k\[X\]. Then too the loop may stop, and this
    /// happens no later than defect 0.
    pub fn is_complete(&self) -> bool {
        let rank = residual_rank(self.g.domain(), &self.generators(), Context::SILENT);
        rank == Ok(self.g.rank() - self.h_start)
    }

    /// The list B: columns of G_k that generate the same V\[X\]-module. Each is
    /// [simplified](ValuationDomain::simplify).
    pub fn generators(&self) -> PolyMatrix<V> {
        self.matrix(self.list_b.iter().map(|&j| &self.g.columns()[j]))
    }

    /// A basis of the saturation, of no higher degree than G_k; `None` if the loop is not
    /// [complete](Saturation::is_complete).
    pub fn basis(&self) -> Result<Option<PolyMatrix<V>>> {
        self.is_complete().then(|| self.prune()).transpose()
    }

    fn prune(&self) -> Result<PolyMatrix<V>> {
        let v = self.g.domain();
        let mut relations = Vec::new();
        for j in 0..self.h_start {
            let missing = Error::Inconsistent("X times a column is not in the next round");
            let coordinates = self.g.coordinates(&self.times_x(j)).ok_or(missing)?;
            relations.push(Vector::new(v, coordinates.into_iter().enumerate()));
        }
        let mut basis = Vec::new();
        let pencil = Pencil::new(v, relations, self.g.rank() - self.h_start);
        for combination in
            pencil.prune_over_domain(&Unlimited, Context::SILENT).map_err(GaveUp::without_budget)?
        {
            let mut sum = Vector::new(v, []);
            for (j, weight) in &combination {
                sum.add_multiple(v, weight, &self.g.columns()[*j]);
            }
            basis.push(sum);
        }
        Ok(self.matrix(&basis))
    }

    fn times_x(&self, j: usize) -> Column<V> {
        let entries = self.g.columns()[j]
            .entries()
            .iter()
            .map(|(position, c)| (position.shifted(), c.clone()));
        Vector::new(self.g.domain(), entries)
    }

    fn matrix<'a>(&'a self, columns: impl IntoIterator<Item = &'a Column<V>>) -> PolyMatrix<V> {
        let v = self.g.domain();
        let mut vectors = Vec::new();
        for column in columns {
            vectors.push(simplified(v, from_coordinates(v, self.length, column)));
        }
        Matrix::from_columns(self.length, vectors).expect("the lengths agree")
    }
}
