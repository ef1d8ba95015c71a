//! The reduction of rows in any field, by its own arithmetic.

use valsyz_arith::field::GaloisField;
use valsyz_control::work::Result;
use valsyz_rings::{Error, Field, Ring};

use super::rows::{Batch, Dense, Reduction, Row, Spend};

/// Progress is reported after this many estimated nanoseconds.
const REPORT_PERIOD: u64 = 1 << 22;

/// A field, with an estimate of what its arithmetic costs.
pub struct AnyField<F> {
    field: F,
    /// The nanoseconds of a product and a sum of elements of this size.
    cost: fn(u64) -> u64,
    /// An element with so many coordinates costs that many times what its size suggests.
    degree: u64,
}

impl<F: Field> AnyField<F> {
    /// For a field whose elements have one size.
    pub fn finite(field: F) -> Self {
        Self { cost: |_| 6, ..Self::new(field) }
    }

    /// For a field of fractions, where each operation takes gcds.
    pub fn new(field: F) -> Self {
        let cost = |bits| if bits <= 2 { 60 } else { 200 + bits * (10 + bits / 200) };
        Self { field, cost, degree: 1 }
    }

    /// For fractions of polynomials, whose gcds cost far more than those of integers.
    pub fn with_parameters(field: F) -> Self {
        Self { cost: |bits| 1500 + bits * (100 + bits / 20), ..Self::new(field) }
    }

    /// For a field that has this degree over such a one.
    pub fn of_degree(self, degree: usize) -> Self {
        Self { degree: degree as u64, ..self }
    }

    pub(crate) fn field(&self) -> &F {
        &self.field
    }

    /// The cost of `list` times c, judged by its last member.
    fn cost_of_multiple(&self, c: &F::Element, list: &[F::Element]) -> u64 {
        let bits = self.field.size(c).max(list.last().map_or(0, |a| self.field.size(a)));
        (self.cost)(bits as u64).saturating_mul(self.degree * list.len() as u64)
    }
}

impl<F: Field> Reduction for AnyField<F> {
    type Element = F::Element;
    type Cell = F::Element;

    const BATCH_SIZE: usize = 1;
    const BATCHES_PER_ROUND: usize = 1;

    fn one(&self) -> F::Element {
        self.field.one()
    }

    fn remainders<'r>(
        &self,
        Batch { rows, kept, reducers, context }: &Batch<F::Element>,
        dense: &mut Dense<F::Element>,
        spend: Spend,
    ) -> Result<Vec<Row<'r, F::Element>>>
    where
        F::Element: 'r,
    {
        let (field, row) = (&self.field, rows[0]);
        dense.widen(reducers.len(), 1, field.zero(), *context)?;
        let (cells, marks) = (&mut dense.cells[..], &mut dense.marks);
        row.entries(*kept).for_each(|(place, c)| cells[place] = c.clone());
        marks.mark(&row.places[*kept..]);
        let mut remainder = row.start(*kept);
        let (mut start, mut unreported) = (row.lead().unwrap_or(0), 0);
        while let Some(place) = marks.take_first(start) {
            start = place + 1;
            if field.is_zero(&cells[place]) {
                continue;
            }
            let c = std::mem::replace(&mut cells[place], field.zero());
            let Some(reducer) = &reducers[place] else {
                remainder.push(place, c);
                continue;
            };
            let cost = self.cost_of_multiple(&c, &reducer.coefficients[1..]);
            spend(cost)?;
            unreported = cost.saturating_add(unreported);
            if unreported > REPORT_PERIOD {
                context.report("terms reduced", place)?;
                unreported = 0;
            }
            let c = field.neg(&c);
            reducer.entries(1).for_each(|(other, a)| field.add_product(&mut cells[other], &c, a));
            marks.mark(&reducer.places[1..]);
        }
        Ok(vec![remainder.into()])
    }

    fn normalise(&self, list: &mut [F::Element], spend: Spend) -> Result<()> {
        let field = &self.field;
        if !field.is_one(&list[0]) {
            spend(self.cost_of_multiple(&list[0], list))?;
            let inverse =
                field.inv(&list[0]).ok_or(Error::Inconsistent("a scalar has no inverse"))?;
            list.iter_mut().for_each(|c| *c = field.mul(c, &inverse));
        }
        Ok(())
    }
}

/// A finite field as a [`Field`].
pub struct AsField<'a, F>(pub &'a F);

impl<F> Clone for AsField<'_, F> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<F: GaloisField> Ring for AsField<'_, F> {
    type Element = F::Element;

    fn zero(&self) -> F::Element {
        self.0.zero()
    }

    fn one(&self) -> F::Element {
        self.0.one()
    }

    fn add(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.add(a, b)
    }

    fn neg(&self, a: &F::Element) -> F::Element {
        self.0.neg(a)
    }

    fn mul(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.mul(a, b)
    }

    fn is_zero(&self, a: &F::Element) -> bool {
        self.0.is_zero(a)
    }

    #[inline]
    fn add_product(&self, sum: &mut F::Element, a: &F::Element, b: &F::Element) {
        self.0.add_product(sum, a, b);
    }
}

impl<F: GaloisField> Field for AsField<'_, F> {
    fn inv(&self, a: &F::Element) -> Option<F::Element> {
        self.0.inv(a)
    }
}
