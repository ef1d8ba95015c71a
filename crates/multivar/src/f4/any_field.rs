//! The reduction of rows in any field, by its own arithmetic.

use valsyz_rings::{Error, Field};

use super::rows::{Entries, Marks, Reducers, Reduction, Remainder};
use crate::ambient::AmbientModule;
use valsyz_control::work::Result;

/// Progress is reported after this many estimated nanoseconds.
const REPORT_PERIOD: u64 = 1 << 22;

pub(crate) struct AnyField<'a, F: Field> {
    field: &'a F,
    /// The nanoseconds of a product and a sum of elements of this size.
    cost: fn(u64) -> u64,
    /// An element with so many coordinates costs that many times what its size suggests.
    degree: u64,
    /// The row that is being reduced. It is zero between reductions.
    dense: Vec<F::Element>,
    marks: Marks,
}

impl<'a, F: Field> AnyField<'a, F> {
    /// For a field whose elements have one size.
    pub fn finite(field: &'a F) -> Self {
        Self { cost: |_| 6, ..Self::new(field) }
    }

    /// For a field of fractions, where each operation takes gcds.
    pub fn new(field: &'a F) -> Self {
        let cost = |bits| if bits <= 2 { 60 } else { 200 + bits * (10 + bits / 200) };
        Self { field, cost, degree: 1, dense: Vec::new(), marks: Marks::default() }
    }

    /// For fractions of polynomials, whose gcds cost far more than those of integers.
    pub fn with_parameters(field: &'a F) -> Self {
        Self { cost: |bits| 1500 + bits * (100 + bits / 20), ..Self::new(field) }
    }

    /// For a field that has this degree over such a one.
    pub fn of_degree(self, degree: usize) -> Self {
        Self { degree: degree as u64, ..self }
    }

    /// The cost of `list` times c, judged by its last member.
    fn cost_of_multiple(&self, c: &F::Element, list: &[F::Element]) -> u64 {
        let bits = self.field.size(c).max(list.last().map_or(0, |a| self.field.size(a)));
        (self.cost)(bits as u64).saturating_mul(self.degree * list.len() as u64)
    }

    fn remainder(
        &mut self,
        ambient: AmbientModule,
        row: &Entries<F::Element>,
        reducers: &Reducers<F::Element>,
    ) -> Result<Remainder<F::Element>> {
        let field = self.field;
        for (&place, c) in row.places.iter().zip(row.coefficients) {
            self.dense[place as usize] = c.clone();
            self.marks.as_flags()[place as usize] = true;
        }
        let mut remainder = Remainder::default();
        let mut unreported = 0;
        let mut start = 0;
        while let Some(place) = self.marks.take_first(start) {
            start = place + 1;
            if field.is_zero(&self.dense[place]) {
                continue;
            }
            let c = std::mem::replace(&mut self.dense[place], field.zero());
            let Some(tail) = reducers.tail(place) else {
                remainder.push(place, c);
                continue;
            };
            let cost = self.cost_of_multiple(&c, tail.coefficients);
            ambient.spend(cost)?;
            unreported = cost.saturating_add(unreported);
            if unreported > REPORT_PERIOD {
                ambient.report("terms reduced", place)?;
                unreported = 0;
            }
            // Slices, whose lengths the compiler can keep in registers while they are written to.
            let (dense, flags) = (&mut self.dense[..], self.marks.as_flags());
            let c = field.neg(&c);
            for (&other, a) in tail.places.iter().zip(tail.coefficients) {
                field.add_product(&mut dense[other as usize], &c, a);
                flags[other as usize] = true;
            }
        }
        Ok(remainder)
    }
}

impl<F: Field> Reduction for AnyField<'_, F> {
    type Element = F::Element;

    const BATCH_SIZE: usize = 1;

    fn remainders(
        &mut self,
        ambient: AmbientModule,
        rows: &[Entries<F::Element>],
        reducers: &Reducers<F::Element>,
    ) -> Result<Vec<Remainder<F::Element>>> {
        self.dense.resize(reducers.width(), self.field.zero());
        self.marks.widen(reducers.width());
        rows.iter().map(|row| self.remainder(ambient, row, reducers)).collect()
    }

    fn make_monic(&self, ambient: AmbientModule, list: &mut [F::Element]) -> Result<()> {
        let field = self.field;
        if !field.is_one(&list[0]) {
            ambient.spend(self.cost_of_multiple(&list[0], list))?;
            let inverse =
                field.inv(&list[0]).ok_or(Error::Inconsistent("a scalar has no inverse"))?;
            list.iter_mut().for_each(|c| *c = field.mul(c, &inverse));
        }
        Ok(())
    }
}
