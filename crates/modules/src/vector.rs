//! Sparse vectors, their pivots and their primitive parts.

use valsyz_control::sort::sort_by;
use valsyz_valuation::{Ring, ValuationDomain};

/// A vector of R^(I): finitely many nonzero entries, by increasing index.
///
/// It is sparse: its space and the cost of a sum follow the number of entries.
///
/// ```
/// use valsyz::modules::Vector;
/// use valsyz::prelude::*;
///
/// let v = Zp::new(2)?;
/// let vector = Vector::new(&v, [("b", v.integer(3)), ("a", v.integer(2))]);
/// assert_eq!(vector.pivot(&v), Some((&"b", &v.integer(3))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector<I, E> {
    entries: Vec<(I, E)>,
}

/// The first of `elements` that divides all the others; `None` if all are zero.
pub fn content<'a, V: ValuationDomain>(
    domain: &V,
    elements: impl IntoIterator<Item = &'a V::Element>,
) -> Option<&'a V::Element> {
    let nonzero = elements.into_iter().filter(|a| !domain.is_zero(a));
    nonzero.reduce(|least, a| if domain.divides(least, a) { least } else { a })
}

impl<I: Ord + Clone, E: Clone> Vector<I, E> {
    /// The sum of these multiples of basis vectors, given in any order.
    pub fn new<R: Ring<Element = E>>(ring: &R, entries: impl IntoIterator<Item = (I, E)>) -> Self {
        Self::sum(ring, entries.into_iter().collect())
    }

    fn sum<R: Ring<Element = E>>(ring: &R, mut entries: Vec<(I, E)>) -> Self {
        sort_by(&mut entries, |a, b| a.0.cmp(&b.0));
        entries.dedup_by(|later, kept| {
            let repeated = later.0 == kept.0;
            if repeated {
                kept.1 = ring.add(&kept.1, &later.1);
            }
            repeated
        });
        entries.retain(|(_, c)| !ring.is_zero(c));
        Self { entries }
    }

    /// The nonzero entries, by increasing index.
    pub fn entries(&self) -> &[(I, E)] {
        &self.entries
    }

    /// Whether this is the zero vector.
    pub fn is_zero(&self) -> bool {
        self.entries.is_empty()
    }

    /// The entry at `index`, unless it is zero.
    pub fn get(&self, index: &I) -> Option<&E> {
        let place = self.entries.binary_search_by(|(i, _)| i.cmp(index)).ok()?;
        Some(&self.entries[place].1)
    }

    /// self ← self + c·other.
    pub fn add_multiple<R: Ring<Element = E>>(&mut self, ring: &R, c: &E, other: &Self) {
        let mut own = std::mem::take(&mut self.entries).into_iter().peekable();
        for (index, a) in &other.entries {
            self.entries.extend(std::iter::from_fn(|| own.next_if(|(i, _)| i < index)));
            let mut sum = own.next_if(|(i, _)| i == index).map_or_else(|| ring.zero(), |(_, s)| s);
            ring.add_product(&mut sum, c, a);
            if !ring.is_zero(&sum) {
                self.entries.push((index.clone(), sum));
            }
        }
        self.entries.extend(own);
    }

    /// The least index whose entry is a unit, with that entry. `None` if the vector is not
    /// primitive.
    pub fn pivot<V: ValuationDomain<Element = E>>(&self, domain: &V) -> Option<(&I, &E)> {
        self.entries.iter().find(|(_, c)| domain.is_unit(c)).map(|(index, c)| (index, c))
    }

    /// The first entry that divides all the others; `None` for the zero vector.
    pub fn content<V: ValuationDomain<Element = E>>(&self, domain: &V) -> Option<&E> {
        content(domain, self.entries.iter().map(|(_, c)| c))
    }

    /// The paper's RedPrim: this vector divided by its content, so that its pivot entry is 1.
    /// `None` for the zero vector.
    pub fn primitive_part<V: ValuationDomain<Element = E>>(&self, domain: &V) -> Option<Self> {
        let content = self.content(domain)?;
        if domain.is_one(content) {
            return Some(self.clone());
        }
        let divided =
            self.entries.iter().map(|(i, c)| Some((i.clone(), domain.quotient(c, content)?)));
        Some(Self { entries: divided.collect::<Option<_>>()? })
    }
}

/// The nonzero entries, by increasing index.
impl<I, E> IntoIterator for Vector<I, E> {
    type Item = (I, E);
    type IntoIter = std::vec::IntoIter<(I, E)>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

/// The nonzero entries, by increasing index.
impl<'a, I, E> IntoIterator for &'a Vector<I, E> {
    type Item = &'a (I, E);
    type IntoIter = std::slice::Iter<'a, (I, E)>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.iter()
    }
}
