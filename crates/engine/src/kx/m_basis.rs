//! M-Basis: a minimal approximant basis over a finite field F, one order at a time (Beckermann and
//! Labahn, 1994; the name is from Giorgi, Jeannerod and Villard, 2003).
//!
//! An *approximant* of order σ of an m×n matrix A is a vector v with A·v = 0 modulo X^σ. Its
//! *residual* is A·v / X^σ. The approximants form a free module of rank n. Its basis is kept in
//! weak Popov form for a *shift*, by which row i counts `shift[i]` more degrees: column j leads in
//! row j, with coefficient 1. Such a basis has the least possible degrees.

use valsyz_arith::FlatMatrix;
use valsyz_arith::field::GaloisField;
use valsyz_control::interrupt::make_room;
use valsyz_control::{Context, Meter, Result};

use super::constant_echelon::{ConstantEchelon, Inserted, Terms};
use super::strip::Strip;

/// A column of the basis and its residual, both flat. A zero residual is empty.
pub(super) struct Approximant<E> {
    pub vector: Strip<E>,
    pub residual: Strip<E>,
}

/// The basis of order 0: the identity, with the columns of A for residuals.
pub(super) fn identity<F: GaloisField>(
    field: &F,
    matrix: FlatMatrix<F::Element>,
) -> Vec<Approximant<F::Element>> {
    let n = matrix.column_count();
    let approximant = |(j, residual): (usize, Vec<_>)| {
        let mut vector = vec![field.zero(); n];
        vector[j] = field.one();
        Approximant { vector: vector.into(), residual: residual.into() }
    };
    matrix.trimmed(&field.zero()).into_columns().into_iter().enumerate().map(approximant).collect()
}

/// What one column did in one step.
///
/// Where an image meets a zero and the exact computation does not, its pivot comes in a later row,
/// or not at all. So of two runs, the one that first has the greater choice is unlucky.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Choice {
    PivotInRow(u32),
    NoPivot,
    /// The run has ended. Only an unlucky one ends before another with the same choices.
    End,
}

/// All that M-Basis knows beside the basis itself. PM-Basis runs it on many bases in turn.
pub(super) struct MBasis<'a, F: GaloisField> {
    pub field: &'a F,
    pub context: Context<'a>,
    /// m, the length of a residual.
    pub rows: usize,
    /// σ.
    pub order: usize,
    /// The shifted degree of each column.
    pub degrees: Vec<usize>,
    /// Those of all steps so far.
    pub choices: Vec<Choice>,
    /// The product of all pivots so far: the determinant of the linear system that they solve.
    pub determinant: F::Element,
    /// The columns that had a pivot in the last step.
    pub pivot_columns: Vec<usize>,
    /// The product of those pivots.
    pub last_determinant: F::Element,
    /// The numbers of the columns, by shifted degree and then by number.
    by_degree: Vec<usize>,
    echelon: ConstantEchelon<'a, F>,
    meter: Meter<'a>,
}

impl<'a, F: GaloisField> MBasis<'a, F> {
    /// At order 0, for a matrix with this many rows, and a column for each entry of `shift`.
    pub fn new(field: &'a F, rows: usize, shift: &[usize], context: Context<'a>) -> Self {
        Self {
            field,
            context,
            rows,
            order: 0,
            degrees: shift.to_vec(),
            choices: Vec::new(),
            determinant: field.one(),
            pivot_columns: Vec::new(),
            last_determinant: field.one(),
            by_degree: (0..shift.len()).collect(),
            echelon: ConstantEchelon::new(field, rows, rows.min(shift.len())),
            meter: Meter::new(context, "orders"),
        }
    }

    /// Raises the order of `basis` by one.
    ///
    /// The columns are taken from the lowest up. If the constant term of a residual depends on
    /// those of lower columns, they are subtracted to cancel it. If not, the column has a *pivot*,
    /// and is multiplied by X, which leaves its residual as it is.
    pub fn step(&mut self, basis: &mut [Approximant<F::Element>]) -> Result<()> {
        debug_assert_eq!(basis.len(), self.degrees.len());
        let field = self.field;
        self.order += 1;
        self.sort_columns();
        self.echelon.clear();
        self.pivot_columns.clear();
        self.last_determinant = field.one();
        for &j in &self.by_degree {
            if basis[j].residual.is_empty() {
                self.choices.push(Choice::NoPivot);
                continue;
            }
            match self.echelon.insert(&basis[j].residual)? {
                Inserted::Independent { row, pivot } => {
                    self.choices.push(Choice::PivotInRow(row as u32));
                    self.last_determinant = field.mul(&self.last_determinant, &pivot);
                    self.pivot_columns.push(j);
                }
                Inserted::Dependent => {
                    self.choices.push(Choice::NoPivot);
                    self.cancel(basis, j);
                }
            }
            let length = basis[j].vector.len() + basis[j].residual.len();
            self.meter.count(length * self.pivot_columns.len(), self.order)?;
        }
        self.determinant = field.mul(&self.determinant, &self.last_determinant);
        for &j in &self.pivot_columns {
            make_room(0);
            basis[j].vector.prepend(self.degrees.len(), field.zero());
            self.degrees[j] += 1;
        }
        Ok(())
    }

    /// Each step leaves the columns nearly sorted, which suits an insertion sort.
    fn sort_columns(&mut self) {
        let key = |j: usize| (self.degrees[j], j);
        for k in 1..self.by_degree.len() {
            let mut place = k;
            while place > 0 && key(self.by_degree[place - 1]) > key(self.by_degree[place]) {
                self.by_degree.swap(place - 1, place);
                place -= 1;
            }
        }
    }

    /// Adds the pivot columns to column j by the relation just found, and divides its residual by X.
    fn cancel(&self, basis: &mut [Approximant<F::Element>], j: usize) {
        let field = self.field;
        let mut vector = std::mem::take(&mut basis[j].vector);
        let mut residual = std::mem::take(&mut basis[j].residual);
        let relation = || {
            let pairs = self.echelon.relation().zip(&self.pivot_columns);
            pairs.filter(|(weight, _)| !field.is_zero(weight))
        };
        let add = |sum: &mut Strip<F::Element>, terms: &Terms<F::Element>| {
            let longest = terms.iter().map(|(_, other)| other.len()).fold(sum.len(), usize::max);
            sum.resize(longest, field.zero());
            field.combine(sum, terms);
        };

        let mut terms = Terms::new();
        for (weight, &k) in relation() {
            terms.push((weight.clone(), &basis[k].vector));
        }
        add(&mut vector, &terms);
        // The constant terms cancel, so they are dropped and not computed.
        terms.clear();
        for (weight, &k) in relation() {
            terms.push((weight.clone(), basis[k].residual.get(self.rows..).unwrap_or_default()));
        }
        residual.skip(self.rows);
        add(&mut residual, &terms);
        drop(terms);

        if residual.iter().rev().all(|c| field.is_zero(c)) {
            residual.truncate(0);
        }
        basis[j] = Approximant { vector, residual };
    }
}
