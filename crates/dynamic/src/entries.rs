//! The entries of a matrix as data, for a front end that has them as numbers and not as text.

use std::collections::BTreeMap;

use num_integer::Integer as _;
use valsyz_notation::Polynomials;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Int, Ring};
use valsyz_text::{Limit, Notation};

use crate::coefficients::{
    AnyDomain, CustomElement, Quotient, Scalar, Scalars, ShippedDomain, Terms,
};
use crate::erased::Held;
use crate::error::unsupported;
use crate::polynomials::AnyPolynomial;
use crate::{AnyMatrix, AnyRing, ComputeError, Error, Options, Result};

/// A sum of quotients, with exponents for the variables too. Each denominator is a coefficient times
/// one monomial in the variables, unless the ring is local.
pub type Entry = Vec<Quotient>;

/// About the bytes of one place in a dense polynomial.
const PLACE_BYTES: u64 = 64;

/// The polynomial with these terms, with one quotient for each.
pub fn entry_of<S: Scalars>(domain: &S, terms: Terms<&S::Element>) -> Entry {
    terms.into_iter().map(|(monomial, c)| times(domain.to_quotient(c), &monomial)).collect()
}

/// A coefficient times a monomial in the variables.
fn times(mut quotient: Quotient, monomial: &[i64]) -> Quotient {
    quotient.above.iter_mut().for_each(|(powers, _)| powers.extend(monomial));
    quotient.below.iter_mut().for_each(|(powers, _)| powers.extend(monomial.iter().map(|_| 0)));
    quotient
}

/// The quotient of two polynomials, which are multiplied by a scalar that clears all their denominators.
fn fraction_of(
    shipped: &ShippedDomain,
    domain: &AnyDomain,
    mut parts: [Terms<Scalar>; 2],
) -> Quotient {
    for (part, term) in [0, 1]
        .into_iter()
        .flat_map(|part| (0..parts[part].len()).map(move |it| (part, it)))
        .collect::<Vec<_>>()
    {
        let Quotient { below, ramification, .. } = shipped.to_quotient(&parts[part][term].1);
        let denominator = shipped.whole(below, ramification);
        if !domain.is_one(&denominator) {
            parts.iter_mut().flatten().for_each(|(_, c)| *c = domain.mul(c, &denominator));
        }
    }
    let parts = parts
        .map(|terms| Vec::from_iter(terms.iter().map(|(it, c)| times(shipped.to_quotient(c), it))));
    let ramification = parts.iter().flatten().fold(1, |n, it| it.ramification.lcm(&n));
    let in_common_root = |mut own: Quotient| {
        own.above
            .iter_mut()
            .for_each(|(powers, _)| powers[0] *= (ramification / own.ramification) as i64);
        own.above
    };
    let [above, below] = parts.map(|part| part.into_iter().flat_map(in_common_root).collect());
    Quotient { above, below, ramification }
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
        Self { ring, scalar_count: ring.spec().scalar_names().len(), bytes: 0, ramification: 1 }
    }

    /// The terms of `entry`, with coefficients in `domain`, which has the fractions of the ring's own.
    pub fn terms<S: Scalars>(&mut self, domain: &S, entry: Entry) -> Result<Terms<S::Element>> {
        self.terms_by(domain, &|terms, ramification| domain.whole(terms, ramification), entry)
    }

    /// The same, where `whole` is the domain's [`Scalars::whole`].
    fn terms_by<S: Notation>(
        &mut self,
        domain: &S,
        whole: &dyn Fn(Terms<Int>, usize) -> S::Element,
        entry: Entry,
    ) -> Result<Terms<S::Element>> {
        let mut sums = BTreeMap::<Vec<i64>, S::Element>::new();
        for mut quotient in entry {
            self.check_exponents(&quotient)?;
            self.clear_negative_powers(&mut quotient);
            let Quotient { above, below, ramification } = quotient;
            let mut below = self.by_monomial(below)?.into_iter();
            let (divisor, below) = match (below.next(), below.next()) {
                (Some((monomial, terms)), None) => (monomial, whole(terms, ramification)),
                (Some(_), Some(_)) => return Err(self.outside("a polynomial in a denominator")),
                (None, _) => return Err(self.outside("a division by zero")),
            };
            let inverse = (!domain.is_zero(&below)).then(|| domain.divide(&domain.one(), &below));
            let inverse = inverse.flatten().ok_or_else(|| self.outside("a division by zero"))?;
            for (mut monomial, terms) in self.by_monomial(above)? {
                monomial.iter_mut().zip(&divisor).for_each(|(n, by)| *n -= by);
                self.check_monomial(&monomial)?;
                let sum = sums.entry(monomial).or_insert_with(|| domain.zero());
                domain.add_product(sum, &whole(terms, ramification), &inverse);
            }
        }
        if self.ring.spec().variables().len() == 1 {
            let exponents = || sums.keys().map(|monomial| monomial[0]).chain([0]);
            let span = exponents().max().unwrap_or(0) - exponents().min().unwrap_or(0);
            self.spend(span as u64)?;
        }
        Ok(sums.into_iter().filter(|(_, c)| !domain.is_zero(c)).collect())
    }

    /// The element that `entry` is.
    fn element(&mut self, shipped: &ShippedDomain, entry: Entry) -> Result<AnyPolynomial> {
        let (any, count) = (self.ring, self.scalar_count);
        let (ring, whole) =
            (&any.polynomials, &|terms, ramification| shipped.whole(terms, ramification));
        let has_variable =
            |terms: &Terms<Int>| terms.iter().any(|(it, _)| it.iter().skip(count).any(|&n| n != 0));
        let (fractions, rest): (Entry, Entry) =
            entry.into_iter().partition(|it| ring.is_local() && has_variable(&it.below));
        let mut sum = ring.sum_of(self.terms_by(any.domain(), whole, rest)?);
        for Quotient { above, below, ramification } in fractions {
            let one = vec![(vec![0; below[0].0.len()], Int::from(1))];
            let mut part = |above| {
                let entry = vec![Quotient { above, below: one.clone(), ramification }];
                self.terms_by(any.domain(), whole, entry).map(|terms| ring.sum_of(terms))
            };
            let fraction = ring.divided(&part(above)?, &part(below)?);
            sum = ring
                .add(&sum, &fraction.ok_or_else(|| self.outside("a denominator that is no unit"))?);
        }
        Ok(sum)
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

impl AnyRing {
    /// **Unstable.** The matrix of these entries, over a shipped domain.
    pub fn matrix_of_entries(&self, entries: Matrix<Entry>) -> Result<AnyMatrix> {
        let empty = AnyMatrix { ring: self.clone(), entries: Matrix::from_columns(0, Vec::new())? };
        empty.with_entries(entries.into_mapped(Some))
    }

    fn require_shipped(&self) -> Result<&ShippedDomain> {
        self.shipped().ok_or_else(|| unsupported("the coefficients of a custom domain as numbers"))
    }

    /// **Unstable.** For a ring [over a custom domain](AnyRing::with_domain) with elements `E`: the matrix
    /// whose entries are the sums of these terms. The monomials of an entry differ, and lie in the ring.
    pub fn matrix_of_terms<E: CustomElement + Clone>(
        &self,
        entries: Matrix<Terms<E>>,
    ) -> AnyMatrix {
        let sum = |terms: Terms<E>| {
            self.polynomials.sum_of(terms.into_iter().map(|(it, c)| (it, c.wrapped())).collect())
        };
        AnyMatrix { ring: self.clone(), entries: entries.into_mapped(sum) }
    }
}

impl AnyMatrix {
    fn terms<C>(&self, image: impl Fn(&Scalar) -> C) -> Matrix<Terms<C>> {
        let count = self.ring.spec().variables().len();
        self.entries.map(|f| self.ring.polynomials.terms(f, count, &image))
    }

    /// The same matrix over `subring`, which has the same coefficients and every variable that occurs.
    pub(crate) fn into_subring(self, subring: AnyRing, options: &Options) -> Result<Self> {
        let kept = self.ring.variable_numbers(subring.spec().variables())?;
        let terms = self.terms(Scalar::clone);
        if let [variable] = kept[..] {
            // The polynomials become dense, and may be far larger then.
            let degree = |f: &Terms<_>| f.iter().map(|(it, _)| it[variable].unsigned_abs()).max();
            let bytes = terms.entries().filter_map(degree).sum::<u64>().saturating_mul(PLACE_BYTES);
            options.context().reserve("the answer", bytes.try_into().unwrap_or(usize::MAX))?;
        }
        let term = |(monomial, c): (Vec<i64>, _)| (kept.iter().map(|&i| monomial[i]).collect(), c);
        let entries =
            terms.into_mapped(|f| subring.polynomials.sum_of(f.into_iter().map(term).collect()));
        Ok(Self { ring: subring, entries })
    }

    /// **Unstable.** The inverse of [`AnyRing::matrix_of_terms`].
    pub fn custom_terms<E: CustomElement + Clone>(&self) -> Matrix<Terms<E>> {
        self.terms(|c| E::inside(c).clone())
    }

    /// **Unstable.** The entries as data, over a shipped domain.
    pub fn entries(&self) -> Result<Matrix<Entry>> {
        let shipped = self.ring.require_shipped()?;
        let (ring, count) = (&self.ring.polynomials, self.ring.spec().variables().len());
        let terms = |f: &_| ring.terms(f, count, Scalar::clone);
        let quotients = |terms: Terms<Scalar>| {
            terms.into_iter().map(|(it, c)| times(shipped.to_quotient(&c), &it))
        };
        Ok(self.entries.map(|f| match ring.as_fraction(f) {
            None => quotients(terms(f)).collect(),
            Some(parts) => {
                vec![fraction_of(shipped, self.ring.domain(), parts.each_ref().map(terms))]
            }
        }))
    }

    /// The same matrix over the ring that the name of its own ring is read as.
    pub(crate) fn into_standard_ring(self) -> Result<Self> {
        let standard = self.ring.spec().clone().into_standard();
        if standard == *self.ring.spec() {
            return Ok(self);
        }
        // The one variable becomes the first parameter.
        let rotated = |mut entry: Entry| {
            let terms = entry.iter_mut().flat_map(|it| it.above.iter_mut().chain(&mut it.below));
            terms.for_each(|(powers, _)| powers.rotate_right(1));
            entry
        };
        let ring = AnyRing::new(&standard)?.with_limits(self.ring.limits());
        ring.matrix_of_entries(self.entries()?.into_mapped(rotated))
    }

    /// **Unstable.** The matrix of these entries over the same ring. Where one is `None` it is that of
    /// this matrix, or 0 if there is none.
    pub fn with_entries(&self, entries: Matrix<Option<Entry>>) -> Result<Self> {
        let (ring, shipped) = (&self.ring.polynomials, self.ring.require_shipped()?);
        let (mut reader, row_count) = (EntryReader::new(&self.ring), entries.row_count());
        let mut columns = Vec::new();
        for (j, column) in entries.into_columns().into_iter().enumerate() {
            let column = column.into_iter().enumerate().map(|(i, entry)| match entry {
                Some(entry) => reader.element(shipped, entry),
                None => Ok(self.entries.get(i, j).cloned().unwrap_or_else(|| ring.zero())),
            });
            columns.push(column.collect::<Result<_>>()?);
        }
        Ok(Self { ring: self.ring.clone(), entries: Matrix::from_columns(row_count, columns)? })
    }
}
