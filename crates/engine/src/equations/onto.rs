//! Equations with the same solutions and some more unknowns, whose residues map onto their target.
//!
//! Let the residue of A be D·A′, where D is a basis of its column span. If A·v = 0, then the residue of
//! A′·v is zero, so w = −A′·v/π is integral. With the unknowns w, the equations are A′·v + π·w = 0 and
//! (A − D·A′)·v/π − D·w = 0. Their cokernel is π times that of A, so some such steps leave none.

use valsyz_control::{Context, Result};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::vector::{degree, leading};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Fractions, Poly, Ring, Ufd};
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::Tower;

use crate::kx::{self, ReducedForm};
use crate::local::primes::{Residues, lifted, uniformiser};
use crate::whole::{map_coefficients, of_columns, product};
use crate::{WholeMatrix, without_contents};

/// Independent equations, whose solutions are those of a given matrix followed by further unknowns.
#[derive(Clone)]
pub(crate) struct Equations<'a> {
    tower: &'a Tower,
    /// Each equation is a column, so it has a row for each unknown.
    pub(super) columns: WholeMatrix,
    /// The number of the given unknowns, which come first.
    given: usize,
    context: Context<'a>,
}

impl<'a> Equations<'a> {
    /// Equations for the kernel of `matrix` that are onto over K\[X\], with no further unknown. `None` if
    /// there are too many for this method to pay, or if nothing is left of them.
    pub(super) fn new(
        tower: &'a Tower,
        matrix: &WholeMatrix,
        context: Context<'a>,
    ) -> Result<Option<Self>> {
        let (ring, (rows, given)) = (tower.ring(), matrix.shape());
        if rows >= given {
            return Ok(None);
        }
        let span = kx::span_basis(ring, matrix.clone(), ReducedForm::Popov, context)?;
        let onto = match is_everything(&span) {
            true => matrix.clone(),
            false => left_quotient(ring, &span, matrix, context)?.0,
        };
        let columns = without_contents(ring, onto.into_transpose());
        Ok((columns.column_count() > 0).then_some(Self { tower, columns, given, context }))
    }

    /// A basis of the residues of the kernel of `matrix` at the first place; `None` if there is no place,
    /// or that takes too many further unknowns.
    pub fn residual_kernel(
        tower: &'a Tower,
        matrix: &WholeMatrix,
        context: Context<'a>,
    ) -> Result<Option<WholeMatrix>> {
        let Some((_, below)) = tower.top() else { return Ok(None) };
        let Some(given) = Self::new(tower, matrix, context)? else { return Ok(None) };
        let Some(onto) = given.onto_at(1)? else { return Ok(None) };
        let kernel = kx::weak_kernel(below.ring(), onto.residue(1), context)?;
        Ok(Some(kernel.row_range(0..onto.given)))
    }

    /// The matrix of the residues at the prime of this height, with a row for each equation.
    pub(super) fn residue(&self, height: usize) -> WholeMatrix {
        Residues::of(self.tower, height, &self.columns).matrix.into_transpose()
    }

    /// From equations that are onto at the primes below this height, those that are onto at this one too.
    /// `None` if that takes too many further unknowns.
    pub(super) fn onto_at(mut self, height: usize) -> Result<Option<Self>> {
        let (ring, context) = (self.tower.below(height).ring(), self.context);
        let earlier = self.given..self.columns.row_count();
        for _ in 0..=context.tuning.most_further_unknowns {
            let Some(onto) = self.clone().with_further_unknowns(height)? else { break };
            // The further unknowns are integral exactly if no solution has its residue in them alone.
            let further = onto.residue(height).column_range(self.given..onto.columns.row_count());
            if kx::rank(ring, &further, context)? == further.column_count() {
                return Ok(Some(onto));
            }
            // Those of the coarser places can have π in a denominator. So each stands for π times itself.
            let pi = uniformiser(self.tower, height);
            let rows = self.columns.into_transpose();
            let scaled = |row: usize, c: &AnyElement| match earlier.contains(&row) {
                true => c.clone(),
                false => self.tower.ring().mul(c, &pi),
            };
            self.columns = map_coefficients(self.tower.ring(), &rows, &scaled).into_transpose();
        }
        Ok(None)
    }

    fn with_further_unknowns(mut self, height: usize) -> Result<Option<Self>> {
        let (ring, context) = (self.tower.below(height).ring(), self.context);
        while self.columns.row_count() - self.given <= context.tuning.most_further_unknowns {
            context.report("unknowns", self.columns.row_count())?;
            let Residues { matrix, monomials } = Residues::of(self.tower, height, &self.columns);
            let residue = matrix.into_transpose();
            let span = kx::span_basis(ring, residue.clone(), ReducedForm::Popov, context)?;
            if is_everything(&span) {
                return Ok(Some(self));
            }
            let step = Step { equations: &self, height, monomials, residue };
            let (constant, other): (Vec<_>, _) =
                span.into_iter().partition(|it| degree(it) == Some(0));
            let is_mixed =
                |column: &Vec<Poly<_>>| column.iter().filter(|f| !f.is_zero()).count() > 1;
            let columns = match constant.iter().any(is_mixed) {
                true => step.separate(&constant)?,
                false => step.divide(&of_columns(self.columns.column_count(), other))?,
            };
            self.columns = without_contents(self.tower.ring(), columns);
        }
        Ok(None)
    }
}

/// One change of the equations, at the prime of this height.
struct Step<'a> {
    equations: &'a Equations<'a>,
    height: usize,
    /// Each equation is this monomial times a primitive one.
    monomials: Vec<AnyElement>,
    /// The residues of the primitive ones, as rows.
    residue: WholeMatrix,
}

impl Step<'_> {
    /// An element of the residue ring, times the monomial of this equation.
    fn weight(&self, equation: usize, c: &AnyElement) -> AnyElement {
        let tower = self.equations.tower;
        tower.ring().mul(&self.monomials[equation], &lifted(tower, self.height, c))
    }

    /// A constant column of D needs no unknown. The equation in which it leads clears it from the others.
    fn separate(&self, constant_columns: &[Vec<Poly<AnyElement>>]) -> Result<WholeMatrix> {
        let Equations { tower, columns, context, .. } = self.equations;
        let (ring, count) = (tower.ring(), columns.column_count());
        let field = Fractions::new(ring.clone());
        let weights = |own: usize| {
            let mut weights = vec![field.zero(); count];
            for column in constant_columns {
                let Some(entry) = column[own].leading() else { continue };
                let row = leading(column).expect("it is not zero").index;
                let pivot = self.weight(row, &column[row].coefficients()[0]);
                let ratio = field.ratio(&ring.neg(&self.weight(own, entry)), &pivot);
                weights[row] = ratio.expect("a pivot is not zero");
            }
            weights[own] = field.one();
            field.into_numerators(weights).into_iter().map(|c| Poly::constant(ring, c)).collect()
        };
        product(ring, columns, &of_columns(count, (0..count).map(weights).collect()), *context)
    }

    /// Adds an unknown and an equation for each of these columns of D, which share no row with the others.
    fn divide(&self, span: &WholeMatrix) -> Result<WholeMatrix> {
        let Equations { tower, columns, context, .. } = self.equations;
        let (ring, (count, added)) = (tower.ring(), span.shape());
        let is_held = |row: usize| span.row(row).any(|f| !f.is_zero());
        let part = Matrix::from_fn(count, columns.row_count(), |i, j| match is_held(i) {
            true => self.residue[(i, j)].clone(),
            false => Poly::zero(),
        });
        let (quotient, scale) =
            left_quotient(tower.below(self.height).ring(), span, &part, *context)?;
        let lift = |f: &Poly<_>| f.map(ring, |c| lifted(tower, self.height, c));
        let diagonal = |c: &AnyElement, i, j| {
            Poly::constant(ring, if i == j { c.clone() } else { ring.zero() })
        };
        let pi = uniformiser(tower, self.height);
        let new = quotient.into_transpose().map(lift);
        let new = new.above(&Matrix::from_fn(added, added, |i, j| diagonal(&pi, i, j)))?;
        let old = columns.above(&Matrix::from_fn(added, count, |_, _| Poly::zero()))?;
        let scale = lifted(tower, self.height, &scale);
        let weights = Matrix::from_fn(count + added, count, |i, j| match i.checked_sub(count) {
            None => diagonal(&scale, i, j),
            Some(k) => span[(j, k)].map(ring, |c| self.weight(j, c)),
        });
        product(ring, &old.beside(&new)?, &weights, *context)?.beside(&new)
    }
}

/// Whether a Popov basis spans all vectors.
fn is_everything(span: &WholeMatrix) -> bool {
    span.column_count() == span.row_count() && span.columns().iter().all(|it| degree(it) == Some(0))
}

/// For a Popov basis D of the span of A: a matrix A′ and a scalar c with D·A′ + c·A = 0.
fn left_quotient(
    ring: &AnyUfd,
    span: &WholeMatrix,
    matrix: &WholeMatrix,
    context: Context,
) -> Result<(WholeMatrix, AnyElement)> {
    // A′ has no higher degree than A. So under this shift each relation leads with a constant, at its
    // own column of A.
    let top = matrix.entries().filter_map(Poly::degree).max().unwrap_or(0);
    let rank = span.column_count();
    let shift = [vec![0; rank], vec![top + 1; matrix.column_count()]].concat();
    let relations =
        kx::kernel_basis(ring, span.beside(matrix)?, &shift, ReducedForm::Popov, context)?;
    let relations = without_contents(ring, relations);
    let scales = Vec::from_iter(
        (0..matrix.column_count()).map(|j| &relations[(rank + j, j)].coefficients()[0]),
    );
    let scale = scales
        .iter()
        .fold(ring.one(), |lcm, c| ring.mul(&lcm, &ring.cofactor(c, &ring.gcd(&lcm, c))));
    let factors = Vec::from_iter(scales.iter().map(|c| ring.cofactor(&scale, c)));
    let quotient =
        map_coefficients(ring, &relations.row_range(0..rank), &|j, c| ring.mul(c, &factors[j]));
    Ok((quotient, scale))
}
