//! The entries of a matrix as data, for a front end that has them as numbers and not as text.

use std::collections::BTreeMap;

use num_integer::Integer as _;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Element, Int};
use valsyz_text::Limit;

use crate::quotient::{Quotient, Scalars};
use crate::shape::{Shape, Terms};
use crate::typed::{Variant, with_type};
use crate::{AnyMatrix, AnyRing, ComputeError, Error, Result};

/// A sum of quotients, with exponents for the variables too. Each denominator is a coefficient times
/// one monomial in the variables.
pub type Entry = Vec<Quotient>;

/// About the bytes of one place in a dense polynomial.
const PLACE_BYTES: u64 = 64;

/// The polynomial with these terms, with one quotient for each.
pub fn entry_of<S: Scalars>(domain: &S, terms: Terms<&S::Element>) -> Entry {
    let quotient = |(monomial, c): (Vec<i64>, _)| {
        let mut quotient = domain.to_quotient(c);
        quotient.above.iter_mut().for_each(|(powers, _)| powers.extend(&monomial));
        quotient.below.iter_mut().for_each(|(powers, _)| powers.extend(monomial.iter().map(|_| 0)));
        quotient
    };
    terms.into_iter().map(quotient).collect()
}

/// Takes the entries of one matrix into a ring, within the limits that its text would have.
pub struct EntryReader<'a> {
    ring: &'a AnyRing,
    /// How many exponents are those of parameters and of the algebraic element.
    scalar_count: usize,
    /// What the entries so far take as dense polynomials.
    bytes: u64,
    /// The common denominator of their exponents.
    ramification: usize,
}

impl<'a> EntryReader<'a> {
    /// For a matrix over `ring`.
    pub fn new(ring: &'a AnyRing) -> Self {
        let spec = ring.spec();
        let scalar_count = spec.parameters().len() + usize::from(spec.generator().is_some());
        Self { ring, scalar_count, bytes: 0, ramification: 1 }
    }

    /// The terms of `entry`, with coefficients in `domain`, which has the fractions of the ring's own.
    pub fn terms<S: Scalars>(&mut self, domain: &S, entry: Entry) -> Result<Terms<S::Element>> {
        let mut sums = BTreeMap::<Vec<i64>, S::Element>::new();
        for mut quotient in entry {
            self.check_exponents(&quotient)?;
            self.clear_negative_powers(&mut quotient);
            let Quotient { above, below, ramification } = quotient;
            let mut below = self.by_monomial(below)?.into_iter();
            let (divisor, below) = match (below.next(), below.next()) {
                (Some((monomial, terms)), None) => (monomial, domain.whole(terms, ramification)),
                (Some(_), Some(_)) => return Err(self.outside("a polynomial in a denominator")),
                (None, _) => return Err(self.outside("a division by zero")),
            };
            let inverse = (!domain.is_zero(&below)).then(|| domain.divide(&domain.one(), &below));
            let inverse = inverse.flatten().ok_or_else(|| self.outside("a division by zero"))?;
            for (mut monomial, terms) in self.by_monomial(above)? {
                monomial.iter_mut().zip(&divisor).for_each(|(n, by)| *n -= by);
                self.check_monomial(&monomial)?;
                let sum = sums.entry(monomial).or_insert_with(|| domain.zero());
                domain.add_product(sum, &domain.whole(terms, ramification), &inverse);
            }
        }
        if self.ring.spec().variables().len() == 1 {
            let exponents = || sums.keys().map(|monomial| monomial[0]).chain([0]);
            let span = exponents().max().unwrap_or(0) - exponents().min().unwrap_or(0);
            self.spend(span as u64)?;
        }
        Ok(sums.into_iter().filter(|(_, c)| !domain.is_zero(c)).collect())
    }

    fn check_exponents(&mut self, quotient: &Quotient) -> Result<()> {
        let spec = self.ring.spec();
        if quotient.ramification == 0 || (quotient.ramification > 1 && !spec.is_puiseux()) {
            return Err(self.outside("a fractional exponent"));
        }
        self.require(Limit::Ramification, quotient.ramification as u64, "a root")?;
        self.ramification = self.ramification.lcm(&quotient.ramification);
        self.require(Limit::Ramification, self.ramification as u64, "a root")?;
        for (powers, _) in quotient.above.iter().chain(&quotient.below) {
            if powers.len() != self.scalar_count + spec.variables().len() {
                return Err(ComputeError::Shape("a term lacks an exponent".into()).into());
            }
            let highest = powers.iter().map(|n| n.unsigned_abs()).max().unwrap_or(0);
            self.require(Limit::Degree, highest, "a degree")?;
        }
        Ok(())
    }

    /// Multiplies both parts by a monomial in the parameters.
    fn clear_negative_powers(&self, Quotient { above, below, .. }: &mut Quotient) {
        for i in 0..self.scalar_count {
            let lowest = above.iter().chain(&*below).map(|(powers, _)| powers[i]).fold(0, i64::min);
            above.iter_mut().chain(&mut *below).for_each(|(powers, _)| powers[i] -= lowest);
        }
    }

    /// For each monomial in the variables, the terms of its coefficient.
    fn by_monomial(&mut self, terms: Terms<Int>) -> Result<BTreeMap<Vec<i64>, Terms<Int>>> {
        let mut groups = BTreeMap::<_, Terms<Int>>::new();
        for (mut powers, c) in terms {
            groups.entry(powers.split_off(self.scalar_count)).or_default().push((powers, c));
        }
        for terms in groups.values() {
            // A coefficient is dense in each parameter. It fits in the box of its exponents, and no term
            // adds more places than its degree.
            let side = |i: usize| terms.iter().map(|(powers, _)| powers[i]).fold(0, i64::max) + 1;
            let in_box = (0..self.scalar_count).map(side).fold(1, i64::saturating_mul);
            let by_terms: i64 = terms.iter().flat_map(|(powers, _)| powers).sum();
            self.spend(in_box.min(by_terms) as u64)?;
        }
        Ok(groups)
    }

    fn check_monomial(&self, monomial: &[i64]) -> Result<()> {
        let spec = self.ring.spec();
        for (name, _) in spec.variables().iter().zip(monomial).filter(|(_, n)| **n < 0) {
            if !spec.inverted().contains(name) {
                return Err(self.outside(&format!("{name} in a denominator")));
            }
        }
        self.require(Limit::Degree, monomial.iter().map(|n| n.unsigned_abs()).sum(), "a degree")
    }

    fn spend(&mut self, places: u64) -> Result<()> {
        self.bytes = self.bytes.saturating_add(places.saturating_mul(PLACE_BYTES));
        self.require(Limit::Memory, self.bytes, "the size of the matrix in bytes")
    }

    fn require(&self, limit: Limit, value: u64, what: &str) -> Result<()> {
        let most = self.ring.limits().get(limit);
        let reason = || format!("{what} is past the limit of {most}");
        if value <= most { Ok(()) } else { Err(Error::PastLimit { limit, reason: reason() }) }
    }

    fn outside(&self, what: &str) -> Error {
        ComputeError::Shape(format!("an entry is not in {}: it has {what}", self.ring)).into()
    }
}

impl AnyMatrix {
    /// **Unstable.** The entries as data.
    pub fn entries(&self) -> Matrix<Entry> {
        with_type!(&self.typed, |over| {
            over.matrix.map(|f| entry_of(over.ring.domain(), Shape::terms(&over.ring, f)))
        })
    }

    /// **Unstable.** The matrix of these entries over the same ring. Where one is `None` it is that of
    /// this matrix, or 0 if there is none.
    pub fn with_entries(&self, entries: Matrix<Option<Entry>>) -> Result<Self> {
        fn filled<P: Shape<Domain: Scalars>>(
            ring: &P,
            old: &Matrix<Element<P>>,
            entries: Matrix<Option<Entry>>,
            mut reader: EntryReader,
        ) -> Result<Matrix<Element<P>>> {
            let row_count = entries.row_count();
            let mut columns = Vec::new();
            for (j, column) in entries.into_columns().into_iter().enumerate() {
                let column = column.into_iter().enumerate().map(|(i, entry)| match entry {
                    Some(entry) => Ok(ring.sum_of(reader.terms(ring.domain(), entry)?)),
                    None => Ok(old.get(i, j).cloned().unwrap_or_else(|| ring.zero())),
                });
                columns.push(column.collect::<Result<_>>()?);
            }
            Ok(Matrix::from_columns(row_count, columns)?)
        }
        let reader = EntryReader::new(&self.ring);
        let typed = with_type!(&self.typed, |over| {
            over.ring.wrap(filled(&over.ring, &over.matrix, entries, reader)?)
        });
        Ok(Self { ring: self.ring.clone(), typed })
    }
}
