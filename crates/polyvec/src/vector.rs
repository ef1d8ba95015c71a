//! Vectors of polynomials, seen as vectors of their coefficients.

use valsyz_modules::{Vector, content};
use valsyz_valuation::{Poly, Ring, ValuationDomain};

/// The basis vector X^exponent·f_index of V\[X\]ⁿ over V, in the paper's order: by index, and then
/// by exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The row, from 0. The paper counts from 1.
    pub index: usize,
    /// The power of X.
    pub exponent: usize,
}

impl Position {
    /// The position that multiplying by X leads to.
    #[must_use]
    pub fn shifted(self) -> Self {
        Self { exponent: self.exponent + 1, ..self }
    }
}

/// The greatest degree of an entry; `None` for the zero vector.
pub fn degree<E>(vector: &[Poly<E>]) -> Option<usize> {
    vector.iter().filter_map(Poly::degree).max()
}

/// The leading position: the last entry of the greatest degree. `None` for the zero vector.
pub fn leading<E>(vector: &[Poly<E>]) -> Option<Position> {
    let degrees = vector.iter().enumerate().filter_map(|(index, f)| Some((f.degree()?, index)));
    degrees.max().map(|(exponent, index)| Position { index, exponent })
}

/// The coordinates of `vector` over the ring of coefficients.
pub fn to_coordinates<R: Ring>(
    ring: &R,
    vector: &[Poly<R::Element>],
) -> Vector<Position, R::Element> {
    let mut terms = Vec::new();
    for (index, f) in vector.iter().enumerate() {
        for (exponent, c) in f.coefficients().iter().enumerate() {
            terms.push((Position { index, exponent }, c.clone()));
        }
    }
    Vector::new(ring, terms)
}

/// The first `length` entries of the vector with these coordinates.
pub fn from_coordinates<R: Ring>(
    ring: &R,
    length: usize,
    coordinates: &Vector<Position, R::Element>,
) -> Vec<Poly<R::Element>> {
    let mut entries = vec![Vec::new(); length];
    for (position, c) in coordinates.entries() {
        let Some(entry) = entries.get_mut(position.index) else { break };
        entry.resize(position.exponent, ring.zero());
        entry.push(c.clone());
    }
    polynomials(ring, entries)
}

fn polynomials<R: Ring>(ring: &R, entries: Vec<Vec<R::Element>>) -> Vec<Poly<R::Element>> {
    let mut vector = Vec::with_capacity(entries.len());
    for coefficients in entries {
        vector.push(Poly::new(ring, coefficients));
    }
    vector
}

/// All coefficients of `vector`, entry after entry.
pub fn coefficients<E>(vector: &[Poly<E>]) -> impl Iterator<Item = &E> {
    vector.iter().flat_map(Poly::coefficients)
}

/// sum ← sum + c·Xⁿ·other.
pub fn add_multiple<R: Ring>(
    ring: &R,
    sum: &mut [Poly<R::Element>],
    c: &R::Element,
    n: usize,
    other: &[Poly<R::Element>],
) {
    for (f, g) in sum.iter_mut().zip(other) {
        f.add_multiple(ring, c, n, g);
    }
}

/// **Unstable.** `vector` times the unit that [`ValuationDomain::simplify`] chooses.
pub fn simplified<V: ValuationDomain>(
    domain: &V,
    vector: Vec<Poly<V::Element>>,
) -> Vec<Poly<V::Element>> {
    let mut entries = Vec::with_capacity(vector.len());
    for f in vector {
        entries.push(f.into_coefficients());
    }
    let mut all = Vec::new();
    for coefficients in &mut entries {
        all.extend(coefficients);
    }
    domain.simplify(&mut all);
    polynomials(domain, entries)
}

/// `vector` divided by its content, and simplified. The zero vector stays.
pub fn primitive_part<V: ValuationDomain>(
    domain: &V,
    vector: &[Poly<V::Element>],
) -> Vec<Poly<V::Element>> {
    let Some(content) = content(domain, coefficients(vector)) else { return vector.to_vec() };
    let content = domain.small_associate(content);
    let divide = |c: &V::Element| {
        domain.quotient(c, &content).expect("the content divides each coefficient")
    };
    simplified(domain, vector.iter().map(|f| f.map(domain, divide)).collect())
}
