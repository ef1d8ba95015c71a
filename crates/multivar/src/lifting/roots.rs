//! The elements c/π^(k/n) of V\[π^(1/n)\], for c in V.
//!
//! That ring is graded by k modulo n. If x is replaced by π^w·x, for a fraction w with the denominator n, each
//! coefficient of a vector is homogeneous, and linear algebra keeps it so. An element then takes one coefficient, and not
//! n of them.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use valsyz_rings::{Element, Ring};
use valsyz_valuation::ValuationDomain;

/// `whole`/π^(`steps`/n). The steps are fewer than n.
#[derive(Clone, Debug)]
pub(crate) struct Rooted<E> {
    pub whole: E,
    pub steps: u32,
}

/// The homogeneous elements, as a ring in which only those of one degree may be added. Over a valuation domain it is one
/// too.
#[derive(Clone)]
pub(crate) struct Roots<V: Ring> {
    domain: V,
    pi: V::Element,
    n: u32,
    /// Divides an element by a divisor.
    over: Division<V>,
    /// The first element that has had the value 0 although it has steps. Its residue is none of V, so all that
    /// follows is void.
    tie: Arc<OnceLock<Rooted<V::Element>>>,
}

type Division<V> = fn(&V, &Element<V>, &Element<V>) -> Element<V>;

impl<V: Ring> Roots<V> {
    pub fn with_division(domain: &V, pi: V::Element, n: u32, over: Division<V>) -> Self {
        Self { domain: domain.clone(), pi, n, over, tie: Arc::default() }
    }

    /// n.
    pub fn steps_of_pi(&self) -> u32 {
        self.n
    }

    /// c·π^(`exponent`/n).
    pub fn times_root(&self, c: &V::Element, exponent: u64) -> Rooted<V::Element> {
        let (v, n) = (&self.domain, u64::from(self.n));
        let power = exponent.div_ceil(n);
        Rooted { whole: v.mul(c, &v.pow(&self.pi, power)), steps: (power * n - exponent) as u32 }
    }

    /// An element of V.
    pub fn plain(&self, whole: V::Element) -> Rooted<V::Element> {
        Rooted { whole, steps: 0 }
    }
}

impl<V: ValuationDomain> Roots<V> {
    pub fn new(domain: &V, pi: V::Element, n: u32) -> Self {
        Self::with_division(domain, pi, n, |v, a, b| v.quotient(a, b).expect("it divides"))
    }

    pub fn has_a_tie(&self) -> bool {
        self.tie.get().is_some()
    }

    /// After a tie: an element of V whose value is that of π divided by m, and that divisor m of n, which is above 1.
    pub fn finer_uniformiser(&self) -> Option<(V::Element, u32)> {
        let (element, steps) = self.euclid(self.tie.get()?).err()?;
        Some((self.domain.small_associate(&element), self.n / steps))
    }

    /// Compares the value of the whole part of a nonzero `a` with that of its root, by Euclid's algorithm on both. If
    /// they are equal it ends with an element of V and its value in steps, which divides n.
    fn euclid(&self, a: &Rooted<V::Element>) -> Result<Ordering, (V::Element, u32)> {
        let v = &self.domain;
        let (mut own, mut other) = ((a.whole.clone(), a.steps), (self.pi.clone(), self.n));
        // The question is how v(own)/v(other) compares with the quotient of their steps, or the reverse.
        let mut is_reversed = false;
        let order = loop {
            match (v.is_unit(&own.0), own.1) {
                (true, 0) => return Err(other),
                (true, _) => break Ordering::Less,
                (false, 0) => break Ordering::Greater,
                _ => {}
            }
            match (v.divides(&other.0, &own.0), own.1.checked_sub(other.1)) {
                (true, None) => break Ordering::Greater,
                (false, Some(_)) => break Ordering::Less,
                (true, Some(steps)) => {
                    own = (v.quotient(&own.0, &other.0).expect("it divides"), steps)
                }
                (false, None) => (own, other, is_reversed) = (other, own, !is_reversed),
            }
        };
        Ok(if is_reversed { order.reverse() } else { order })
    }

    /// Whether the value of a nonzero `a` is not negative.
    fn is_integral(&self, a: &Rooted<V::Element>) -> bool {
        let at_a_tie = |_| {
            self.tie.get_or_init(|| a.clone());
            true
        };
        a.steps == 0 || self.euclid(a).map_or_else(at_a_tie, Ordering::is_gt)
    }
}

impl<V: Ring> Ring for Roots<V> {
    type Element = Rooted<V::Element>;

    fn zero(&self) -> Self::Element {
        self.plain(self.domain.zero())
    }
    fn one(&self) -> Self::Element {
        self.plain(self.domain.one())
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        debug_assert!(
            a.steps == b.steps || self.is_zero(a) || self.is_zero(b) || self.tie.get().is_some()
        );
        let steps = if self.is_zero(a) { b.steps } else { a.steps };
        Rooted { whole: self.domain.add(&a.whole, &b.whole), steps }
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        Rooted { whole: self.domain.neg(&a.whole), steps: a.steps }
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let (whole, steps) = (self.domain.mul(&a.whole, &b.whole), a.steps + b.steps);
        match steps.checked_sub(self.n) {
            Some(steps) => Rooted { whole: (self.over)(&self.domain, &whole, &self.pi), steps },
            None => Rooted { whole, steps },
        }
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        self.domain.is_zero(&a.whole)
    }
    fn is_one(&self, a: &Self::Element) -> bool {
        a.steps == 0 && self.domain.is_one(&a.whole)
    }
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        if a.steps + b.steps < self.n && self.is_zero(sum) {
            sum.steps = a.steps + b.steps;
        }
        if a.steps + b.steps == sum.steps {
            self.domain.add_product(&mut sum.whole, &a.whole, &b.whole);
        } else {
            *sum = self.add(sum, &self.mul(a, b));
        }
    }
    fn size(&self, a: &Self::Element) -> usize {
        self.domain.size(&a.whole)
    }
}

impl<V: ValuationDomain> ValuationDomain for Roots<V> {
    fn is_unit(&self, a: &Self::Element) -> bool {
        a.steps == 0 && self.domain.is_unit(&a.whole)
    }
    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        let v = &self.domain;
        let quotient = match a.steps.checked_sub(b.steps) {
            _ if self.is_zero(a) => return Some(self.zero()),
            Some(steps) => Rooted { whole: v.quotient(&a.whole, &b.whole)?, steps },
            None => {
                let whole = v.quotient(&v.mul(&a.whole, &self.pi), &b.whole)?;
                Rooted { whole, steps: a.steps + self.n - b.steps }
            }
        };
        self.is_integral(&quotient).then_some(quotient)
    }
    fn divides(&self, b: &Self::Element, a: &Self::Element) -> bool {
        if a.steps == b.steps {
            return self.domain.divides(&b.whole, &a.whole);
        }
        // Only the values count, and small elements are divided faster.
        self.is_zero(a)
            || self.quotient(&self.small_associate(a), &self.small_associate(b)).is_some()
    }
    fn simplify(&self, vector: &mut [&mut Self::Element]) {
        self.domain.simplify(&mut Vec::from_iter(vector.iter_mut().map(|a| &mut a.whole)));
    }
    fn small_residue(&self, a: &Self::Element) -> Self::Element {
        self.plain(self.domain.small_residue(&a.whole))
    }
    fn small_remainder(&self, a: &Self::Element, m: &Self::Element) -> Option<Self::Element> {
        let modulus = self.domain.mul(&m.whole, &self.pi);
        Some(Rooted { whole: self.domain.small_remainder(&a.whole, &modulus)?, steps: a.steps })
    }
    fn small_associate(&self, a: &Self::Element) -> Self::Element {
        Rooted { whole: self.domain.small_associate(&a.whole), steps: a.steps }
    }
}
