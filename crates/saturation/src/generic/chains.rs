//! The V-basis G_k of the paper, made of chains g, X·g, X²·g, ….
//!
//! Each round inserts X times the r generators of the last one. If such a vector needs no division, it
//! is the next generator as it stands, and its chain goes on. Otherwise the divided vector is the
//! *head* of a new chain: the heads are the paper's list B. So most relations say only that one
//! generator is X times another, and pruning has little to do.

use std::collections::BTreeMap;

use valsyz_control::work::Account;
use valsyz_control::{Context, GaveUp};
use valsyz_modules::Vector;
use valsyz_polyvec::unstable::{Pencil, exact_quotient};
use valsyz_polyvec::vector::{add_multiple, from_coordinates, to_coordinates};
use valsyz_polyvec::{Matrix, PolyMatrix, Position};
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::ValuationDomain;

use super::rounding::{Failure, Rounding};

/// A vector of V\[X\]ⁿ, by its coefficients.
type Coordinates<E> = Vector<Position, E>;

/// A combination of the generators, by their numbers.
type Combination<E> = Vector<usize, E>;

/// Which entries of a vector are cancelled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cancel {
    /// The leading term of its residue, as long as that is a pivot. Most vectors of a long chain need
    /// nothing then. It is only sure to end if the modulus of the rounding divides each divisor.
    Collisions,
    /// Those at all pivots. A row's entries at the earlier pivots then round to zero.
    AllPivots,
}

/// A row of the echelon form. It is primitive.
struct Row<E> {
    vector: Coordinates<E>,
    /// The leading term of its residue.
    pivot: Position,
    /// −1 over the entry there, rounded.
    minus_inverse: E,
    on_generators: Combination<E>,
}

/// A vector while it is reduced: the inserted one is `factor`·`vector` + `subtracted`.
struct Reduction<E> {
    vector: Coordinates<E>,
    factor: E,
    subtracted: Combination<E>,
}

pub(super) struct Chains<'a, V: ValuationDomain> {
    rounding: &'a Rounding<'a, V>,
    cancel: Cancel,
    context: Context<'a>,
    /// n, the length of the vectors.
    length: usize,
    /// r, the number of generators in each round.
    rank: usize,
    heads: Vec<Vec<Poly<V::Element>>>,
    /// The generators. X^s times head i is the [`Position`] with index i and exponent s.
    generators: Vec<Position>,
    /// X times each generator but the last r.
    relations: Vec<Combination<V::Element>>,
    echelon: Vec<Row<V::Element>>,
    /// The number of the row with each pivot.
    pivots: BTreeMap<Position, usize>,
}

impl<'a, V: ValuationDomain> Chains<'a, V> {
    /// Round 0, for columns that are independent over K\[X\].
    pub fn start(
        rounding: &'a Rounding<'a, V>,
        cancel: Cancel,
        basis: &PolyMatrix<V>,
        context: Context<'a>,
    ) -> Result<Self, Failure> {
        let mut chains = Self {
            rounding,
            cancel,
            context,
            length: basis.row_count(),
            rank: basis.column_count(),
            heads: Vec::new(),
            generators: Vec::new(),
            relations: Vec::new(),
            echelon: Vec::new(),
            pivots: BTreeMap::new(),
        };
        for column in basis.columns() {
            let (primitive, _) = chains.primitive(&to_coordinates(rounding.domain, column))?;
            let reduction = chains.reduce(primitive.clone())?;
            if rounding.domain.is_unit(&reduction.factor) {
                chains.push_head(&primitive);
                chains.push_undivided_row(reduction)?;
            } else {
                chains.push_divided(reduction.vector)?;
            }
        }
        Ok(chains)
    }

    /// The heads, as columns. They generate the same module over V\[X\] as the generators.
    pub fn heads(&self) -> PolyMatrix<V> {
        Matrix::from_columns(self.length, self.heads.clone()).expect("the lengths agree")
    }

    /// The leading terms of the residues of the rows, from the one with this number on.
    pub fn pivots_from(&self, first: usize) -> impl Iterator<Item = Position> {
        self.echelon.iter().skip(first).map(|row| row.pivot)
    }

    /// The generators of each round.
    pub fn by_round(&self) -> Vec<PolyMatrix<V>> {
        let round = |h: &[Position]| {
            Matrix::from_columns(self.length, h.iter().map(|&g| self.vector(g)).collect())
        };
        self.generators.chunks(self.rank).map(|h| round(h).expect("the lengths agree")).collect()
    }

    /// Inserts X times the next generator of the last round. Says whether that started a new chain.
    pub fn insert_next(&mut self) -> Result<bool, Failure> {
        let v = self.rounding.domain;
        let reduction = self.reduce(to_coordinates(v, &self.vector(self.next_in_chain())))?;
        if v.is_unit(&reduction.factor) {
            self.continue_unreduced();
            self.push_undivided_row(reduction)?;
            return Ok(false);
        }
        let Reduction { vector, factor, subtracted: mut relation } = reduction;
        relation.add_multiple(v, &factor, &self.unit(self.generators.len()));
        self.relations.push(relation);
        self.push_divided(vector)?;
        Ok(true)
    }

    /// Takes X times the next generator of the last round for a generator, as it stands.
    pub fn continue_unreduced(&mut self) {
        self.relations.push(self.unit(self.generators.len()));
        self.generators.push(self.next_in_chain());
    }

    /// A basis over V\[X\], once a round is complete and the residues of the heads have rank r. It is
    /// pruned in coordinates on the generators, and multiplied out once.
    pub fn prune(self, account: &dyn Account) -> Result<PolyMatrix<V>, GaveUp> {
        let v = self.rounding.domain;
        let mut columns = Vec::new();
        for vector in
            Pencil::new(v, self.relations, self.rank).prune_over_domain(account, self.context)?
        {
            let (numbers, mut weights): (Vec<_>, Vec<_>) = vector.into_iter().unzip();
            v.simplify(&mut weights.iter_mut().collect::<Vec<_>>());
            let mut column = vec![Poly::zero(); self.length];
            for (number, weight) in numbers.into_iter().zip(&weights) {
                let generator = self.generators[number];
                self.context.report_of("columns", columns.len(), self.rank)?;
                add_multiple(
                    v,
                    &mut column,
                    weight,
                    generator.exponent,
                    &self.heads[generator.index],
                );
            }
            columns.push(column);
        }
        Ok(Matrix::from_columns(self.length, columns)?)
    }

    /// Cancels the low digits of `vector` at the pivots, and divides by its content, until its residue
    /// is independent of those of the rows.
    fn reduce(&self, vector: Coordinates<V::Element>) -> Result<Reduction<V::Element>, Failure> {
        let v = self.rounding.domain;
        let mut reduction = Reduction { vector, factor: v.one(), subtracted: Vector::new(v, []) };
        loop {
            if self.pass(&mut reduction)? {
                return Ok(reduction);
            }
            let (primitive, divisor) = self.primitive(&reduction.vector)?;
            if self.cancel == Cancel::Collisions && !self.rounding.is_whole_digit(&divisor) {
                return Err(Failure::PartOfADigit);
            }
            reduction.vector = primitive;
            reduction.factor = v.mul(&reduction.factor, &divisor);
        }
    }

    /// Cancels one digit, and says whether a unit is left.
    fn pass(&self, reduction: &mut Reduction<V::Element>) -> Result<bool, Failure> {
        let v = self.rounding.domain;
        self.context.report("vectors", self.echelon.len())?;
        if self.cancel == Cancel::AllPivots {
            self.echelon.iter().try_for_each(|row| self.cancel(reduction, row))?;
            return Ok(reduction.vector.pivot(v).is_some());
        }
        let mut cancelled = None;
        while let Some((position, _)) = leading_unit(v, &reduction.vector, cancelled) {
            let Some(&row) = self.pivots.get(position) else { return Ok(true) };
            cancelled = Some(*position);
            self.cancel(reduction, &self.echelon[row])?;
        }
        Ok(false)
    }

    /// Subtracts a small multiple of `row`, so that the entry at its pivot rounds to zero.
    fn cancel(
        &self,
        reduction: &mut Reduction<V::Element>,
        row: &Row<V::Element>,
    ) -> Result<(), Failure> {
        let (rounding, v) = (self.rounding, self.rounding.domain);
        let Some(entry) = reduction.vector.get(&row.pivot) else { return Ok(()) };
        let mut weight = rounding.round(&v.mul(&rounding.round(entry)?, &row.minus_inverse))?;
        if v.is_zero(&weight) {
            return Ok(());
        }
        self.context.report("vectors", self.echelon.len())?;
        // If the weight has a small denominator, the vector is multiplied by that, and stays whole.
        let mut scale = v.one();
        if !rounding.is_exact() {
            v.simplify(&mut [&mut weight, &mut scale]);
        }
        if !v.is_one(&scale) {
            let unscaled = std::mem::replace(&mut reduction.vector, Vector::new(v, []));
            reduction.vector.add_multiple(v, &scale, &unscaled);
            reduction.factor = exact_quotient(v, &reduction.factor, &scale)?;
        }
        reduction.vector.add_multiple(v, &weight, &row.vector);
        let subtracted = v.neg(&v.mul(&reduction.factor, &weight));
        reduction.subtracted.add_multiple(v, &subtracted, &row.on_generators);
        Ok(())
    }

    /// The vector divided by an associate of its content, and that divisor.
    fn primitive(
        &self,
        vector: &Coordinates<V::Element>,
    ) -> Result<(Coordinates<V::Element>, V::Element), Failure> {
        if vector.is_zero() {
            return Err(Error::Inconsistent("the columns of a basis are dependent").into());
        }
        let (positions, mut entries): (Vec<_>, Vec<_>) = vector.entries().iter().cloned().unzip();
        let divisor = self.rounding.make_primitive(&mut entries)?;
        Ok((Vector::new(self.rounding.domain, positions.into_iter().zip(entries)), divisor))
    }

    /// Adds a vector that was divided: it is a row, and the head of a new chain.
    fn push_divided(&mut self, vector: Coordinates<V::Element>) -> Result<(), Failure> {
        self.push_head(&vector);
        self.push_row(vector, self.unit(self.generators.len() - 1))
    }

    /// Adds the row for the last generator, which was reduced without a division.
    fn push_undivided_row(&mut self, reduction: Reduction<V::Element>) -> Result<(), Failure> {
        let v = self.rounding.domain;
        let over_factor = exact_quotient(v, &v.one(), &reduction.factor)?;
        let mut on_generators = Vector::new(v, [(self.generators.len() - 1, over_factor.clone())]);
        on_generators.add_multiple(v, &v.neg(&over_factor), &reduction.subtracted);
        self.push_row(reduction.vector, on_generators)
    }

    fn push_head(&mut self, vector: &Coordinates<V::Element>) {
        self.generators.push(Position { index: self.heads.len(), exponent: 0 });
        self.heads.push(from_coordinates(self.rounding.domain, self.length, vector));
    }

    /// The leading unit is the pivot, since the next multiples of a Popov basis are mostly zero there.
    fn push_row(
        &mut self,
        vector: Coordinates<V::Element>,
        on_generators: Combination<V::Element>,
    ) -> Result<(), Failure> {
        let (rounding, v) = (self.rounding, self.rounding.domain);
        let (pivot, unit) = leading_unit(v, &vector, None)
            .ok_or(Error::Inconsistent("a reduced vector is not primitive"))?;
        let inverse = exact_quotient(v, &v.one(), &rounding.round(unit)?)?;
        let (pivot, minus_inverse) = (*pivot, rounding.round(&v.neg(&inverse))?);
        self.pivots.insert(pivot, self.echelon.len());
        self.echelon.push(Row { vector, pivot, minus_inverse, on_generators });
        Ok(())
    }

    fn next_in_chain(&self) -> Position {
        self.generators[self.generators.len() - self.rank].shifted()
    }

    fn vector(&self, generator: Position) -> Vec<Poly<V::Element>> {
        let head = &self.heads[generator.index];
        head.iter().map(|f| f.shifted(self.rounding.domain, generator.exponent)).collect()
    }

    fn unit(&self, generator: usize) -> Combination<V::Element> {
        Vector::new(self.rounding.domain, [(generator, self.rounding.domain.one())])
    }
}

/// The highest unit entry, by degree and then by row, among those below `bound`.
fn leading_unit<'a, V: ValuationDomain>(
    v: &V,
    vector: &'a Coordinates<V::Element>,
    bound: Option<Position>,
) -> Option<&'a (Position, V::Element)> {
    let height = |position: &Position| (position.exponent, position.index);
    let mut leading: Option<&(Position, V::Element)> = None;
    for entry @ (position, c) in vector.entries().iter().rev() {
        if bound.is_none_or(|bound| height(position) < height(&bound))
            && leading.is_none_or(|(best, _)| height(best) < height(position))
            && v.is_unit(c)
        {
            leading = Some(entry);
        }
    }
    leading
}
