//! Vectors of R\[X\]ⁿ as lists of their terms, so that zero entries and gaps in degree cost nothing.

use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Poly, Ring, Ufd};

/// X^degree in one row. They are ordered as in a Popov form: by degree, and then by row.
///
/// Where rows have a *shift*, it is a part of the degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial {
    /// The exponent of X.
    pub degree: usize,
    /// From 0.
    pub row: usize,
}

impl Monomial {
    /// X^power times this one.
    pub fn shifted(self, power: usize) -> Self {
        Self { degree: self.degree + power, ..self }
    }

    /// The least bound that is above this one.
    pub fn next(self) -> Self {
        Self { row: self.row + 1, ..self }
    }
}

pub(crate) type Term = (Monomial, AnyElement);

#[derive(Clone, Debug, Default)]
pub(crate) struct SparseVector {
    /// By increasing monomial. No coefficient is zero.
    terms: Vec<Term>,
}

impl SparseVector {
    /// For terms with distinct monomials, in any order.
    pub fn new(mut terms: Vec<Term>) -> Self {
        terms.retain(|(_, c)| !c.is_zero());
        terms.sort_by_key(|(monomial, _)| *monomial);
        Self { terms }
    }

    /// The vector with these entries, each given with the monomial of its constant term.
    pub fn of_entries<'a>(entries: impl Iterator<Item = (Monomial, &'a Poly<AnyElement>)>) -> Self {
        let mut terms = Vec::new();
        for (lowest, f) in entries {
            let nonzero = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
            terms.extend(nonzero.map(|(power, c)| (lowest.shifted(power), c.clone())));
        }
        Self::new(terms)
    }

    /// A column, with no shift.
    pub fn of_column(column: &[Poly<AnyElement>]) -> Self {
        Self::of_entries(column.iter().enumerate().map(|(row, f)| (Monomial { degree: 0, row }, f)))
    }

    /// The column that has a row for each entry of `shift`.
    pub fn into_column(self, ring: &AnyUfd, shift: &[usize]) -> Vec<Poly<AnyElement>> {
        let mut column = vec![Vec::new(); shift.len()];
        for (Monomial { degree, row }, c) in self.terms.into_iter().rev() {
            let power = degree - shift[row];
            if column[row].is_empty() {
                column[row] = vec![ring.zero(); power + 1];
            }
            column[row][power] = c;
        }
        column.into_iter().map(Poly::from_trimmed).collect()
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &AnyElement> {
        self.terms.iter().map(|(_, c)| c)
    }

    pub fn leading(&self) -> Option<&Term> {
        self.terms.last()
    }

    pub fn leading_monomial(&self) -> Option<Monomial> {
        self.leading().map(|(monomial, _)| *monomial)
    }

    /// The terms below `bound`, from the highest down.
    pub fn below(&self, bound: Monomial) -> impl Iterator<Item = &Term> {
        self.terms[..self.terms.partition_point(|(monomial, _)| *monomial < bound)].iter().rev()
    }

    /// Roughly its bits.
    pub fn size(&self, ring: &AnyUfd) -> usize {
        self.coefficients().map(|c| ring.size(c)).sum()
    }

    /// X^power times this vector.
    pub fn shifted(&self, power: usize) -> Self {
        let shift = |(monomial, c): &Term| (monomial.shifted(power), c.clone());
        Self { terms: self.terms.iter().map(shift).collect() }
    }

    /// Puts `image(c)` for each coefficient c.
    pub fn change(&mut self, image: &dyn Fn(&AnyElement) -> AnyElement) {
        self.terms.retain_mut(|(_, c)| {
            *c = image(c);
            !c.is_zero()
        });
    }

    /// self ← self + c·X^power·other, for a nonzero c.
    pub fn add_multiple(&mut self, ring: &AnyUfd, c: &AnyElement, power: usize, other: &Self) {
        let Some((lowest, _)) = other.terms.first() else { return };
        let start = self.terms.partition_point(|(monomial, _)| *monomial < lowest.shifted(power));
        let (mut end, mut cancelled, mut missing) = (start, 0, Vec::new());
        for (monomial, a) in &other.terms {
            let monomial = monomial.shifted(power);
            end += self.terms[end..].iter().take_while(|(own, _)| *own < monomial).count();
            match self.terms.get_mut(end).filter(|(own, _)| *own == monomial) {
                Some((_, sum)) => {
                    ring.add_product(sum, c, a);
                    cancelled += usize::from(sum.is_zero());
                    end += 1;
                }
                None => missing.push((monomial, ring.mul(c, a))),
            }
        }
        while self.terms.pop_if(|(_, sum)| sum.is_zero()).is_some() {
            cancelled -= 1;
        }
        if cancelled > 0 || !missing.is_empty() {
            self.merge(ring, start..end.min(self.terms.len()).max(start), missing);
        }
    }

    /// Drops the zeros among the terms in `window`, and puts the `missing` terms there.
    fn merge(&mut self, ring: &AnyUfd, window: std::ops::Range<usize>, missing: Vec<Term>) {
        let mut merged = Vec::with_capacity(window.len() + missing.len());
        let mut missing = missing.into_iter().peekable();
        for (own, c) in self.terms[window.clone()].iter_mut().filter(|(_, c)| !c.is_zero()) {
            while let Some(term) = missing.next_if(|(monomial, _)| monomial < own) {
                merged.push(term);
            }
            merged.push((*own, std::mem::replace(c, ring.zero())));
        }
        merged.extend(missing);
        self.terms.splice(window, merged);
    }
}

/// A vector with a *record*, which takes part in every operation. If the records start as the unit
/// vectors, each holds the coordinates of its vector on those at the start.
#[derive(Clone, Debug, Default)]
pub(crate) struct Recorded {
    pub vector: SparseVector,
    pub record: SparseVector,
}

impl Recorded {
    /// With a record of one term.
    pub fn new(vector: SparseVector, record: Term) -> Self {
        Self { vector, record: SparseVector::new(vec![record]) }
    }

    pub fn term_count(&self) -> usize {
        self.vector.terms.len() + self.record.terms.len()
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &AnyElement> {
        self.vector.coefficients().chain(self.record.coefficients())
    }

    /// As [`SparseVector::change`].
    pub fn change(&mut self, image: &dyn Fn(&AnyElement) -> AnyElement) {
        self.vector.change(image);
        self.record.change(image);
    }

    /// As [`SparseVector::add_multiple`].
    pub fn add_multiple(&mut self, ring: &AnyUfd, c: &AnyElement, power: usize, other: &Self) {
        self.vector.add_multiple(ring, c, power, &other.vector);
        self.record.add_multiple(ring, c, power, &other.record);
    }

    /// Divides by the gcd of all coefficients, times a unit.
    pub fn remove_content(&mut self, ring: &AnyUfd) {
        let terms = self.vector.terms.iter_mut().chain(&mut self.record.terms);
        let mut places: Vec<&mut AnyElement> = terms.map(|(_, c)| c).collect();
        let mut list: Vec<_> =
            places.iter_mut().map(|c| std::mem::replace(*c, ring.zero())).collect();
        ring.remove_content(&mut list);
        places.into_iter().zip(list).for_each(|(place, c)| *place = c);
    }
}

impl From<SparseVector> for Recorded {
    fn from(vector: SparseVector) -> Self {
        Self { vector, record: SparseVector::default() }
    }
}

/// The least weights that cancel a against b without fractions: `scale`·a + `factor`·b = 0.
pub(crate) struct Weights {
    /// `None` for 1.
    pub scale: Option<AnyElement>,
    pub factor: AnyElement,
}

impl Weights {
    pub fn to_cancel(ring: &AnyUfd, a: &AnyElement, b: &AnyElement) -> Self {
        if let Some(quotient) = ring.div_exact(a, b) {
            return Self { scale: None, factor: ring.neg(&quotient) };
        }
        let gcd = ring.gcd(a, b);
        Self { scale: Some(ring.cofactor(b, &gcd)), factor: ring.neg(&ring.cofactor(a, &gcd)) }
    }
}
