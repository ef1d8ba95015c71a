//! Closing a gap in the degrees of the columns, before pruning.
//!
//! The *low* chains lie below the gap, with all their heads, and the *high* ones above it. The *tail* of
//! a high head is its part on the low chains. It is as long as the gap, and pruning would take a step
//! for each of its terms, and grow in each. But the tails are nearly linear in the high parts, modulo the
//! low generators: see "Gaps" in docs/mathematics.md. So a [`Shear`] of the coordinates leaves short ones.

use rustc_hash::FxHashMap;
use valsyz_control::{Context, Result};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Ring, Ufd};

use super::digits::Modulus;
use super::lattice::Lattice;
use crate::sparse_vector::{Monomial, SparseVector, Term};

/// A change of coordinates that takes (low, high) to (low − q·high, high), for a matrix q over K\[X\].
/// Any q gives a right answer.
pub(super) struct Shear {
    /// The number of low chains.
    low_count: usize,
    /// The denominator of the lattice before the change, and of q.
    denominator: AnyElement,
    /// For each high chain, the degree of its column, and the numerators of its image under q.
    images: Vec<(usize, SparseVector)>,
}

impl Shear {
    /// The shear for a gap after `low_count` chains. `None` if there is none, or nothing to gain.
    pub fn at(
        ring: &AnyUfd,
        lattice: &Lattice,
        low_count: usize,
        context: Context,
    ) -> Result<Option<Self>> {
        let high: Vec<Monomial> = lattice.multiples.columns().skip(low_count).collect();
        let low_heads = lattice.heads().take_while(|head| head.row < low_count);
        let low_top = low_heads.map(|head| head.degree).max().unwrap_or(0);
        let has_relation = |column: &Monomial| lattice.last_head(column.row).0 != *column;
        if high[0].degree < low_top.saturating_add(context.tuning.closed_gap_degrees).max(1)
            || !high.iter().any(has_relation)
            || !lattice.is_monic(ring)
        {
            return Ok(None);
        }
        let images = divide_tails(ring, lattice, &high, low_top, context)?;
        let images = high.iter().map(|column| column.degree).zip(images).collect();
        Ok(Some(Self { low_count, denominator: lattice.denominator.clone(), images }))
    }

    /// The same lattice in the new coordinates, with reduced tails.
    pub fn apply(&self, ring: &AnyUfd, lattice: &Lattice, context: Context) -> Result<Lattice> {
        let square = ring.mul(&self.denominator, &self.denominator);
        let mut sheared = Lattice::new(ring, &lattice.multiples, square);
        // The low heads come first, and are there to reduce the others.
        for multiple in lattice.heads() {
            let (head, _) = lattice.generator(multiple);
            let mut numerators = self.image(ring, &head.numerators, &ring.integer(-1));
            if multiple.row >= self.low_count {
                let (tail, high) = split(&numerators, self.low_count);
                let mut tail = SparseVector::new(tail);
                sheared.reduce_below(ring, &mut tail, multiple, context)?;
                tail.change(&|c| Modulus::new(ring, &sheared.denominator).remainder(c));
                numerators = SparseVector::new([tail.terms(), &high].concat());
            }
            sheared.push(numerators, head.index.clone());
        }
        Ok(sheared)
    }

    pub fn denominator(&self) -> &AnyElement {
        &self.denominator
    }

    /// From new coordinates to old ones, times the denominator.
    pub fn undo(&self, ring: &AnyUfd, vector: &SparseVector) -> SparseVector {
        self.image(ring, vector, &ring.one())
    }

    /// (low + sign·q·high, high), times the denominator.
    fn image(&self, ring: &AnyUfd, vector: &SparseVector, sign: &AnyElement) -> SparseVector {
        let mut result = vector.clone();
        result.change(&|c| ring.mul(c, &self.denominator));
        for (monomial, c) in vector.terms().iter().filter(|(it, _)| it.row >= self.low_count) {
            let (degree, image) = &self.images[monomial.row - self.low_count];
            result.add_multiple(ring, &ring.mul(c, sign), monomial.degree - degree, image);
        }
        result
    }
}

/// The columns of a q that takes the last head of each high chain to its tail, modulo whole vectors
/// and terms of degree about `low_top`. This is long division of the tails by the high parts, from the
/// top, where each remainder is taken modulo 1 before it is divided.
fn divide_tails(
    ring: &AnyUfd,
    lattice: &Lattice,
    high: &[Monomial],
    low_top: usize,
    context: Context,
) -> Result<Vec<SparseVector>> {
    let (low_count, denominator) = (high[0].row, &lattice.denominator);
    let square = ring.mul(denominator, denominator);
    let split_head = |column: &Monomial| {
        let (tail, high) = split(&lattice.last_head(column.row).1.numerators, low_count);
        (tail.into_iter().collect::<FxHashMap<_, _>>(), high)
    };
    let heads: Vec<_> = high.iter().map(split_head).collect();
    // A coefficient of a column of q is filed under its *drop*: how far its degree lies below that of
    // the column. A power of X leaves that as it is.
    let mut by_drop = vec![FxHashMap::<(usize, usize), AnyElement>::default(); high.len()];
    for drop in 0..high[high.len() - 1].degree - low_top {
        context.report_every(16, "tails", drop)?;
        for (j, (tail, terms)) in heads.iter().enumerate() {
            let ((top, leading), lower) = terms.split_last().expect("a head leads in its chain");
            for row in (0..low_count).filter(|_| high[j].degree > low_top + drop) {
                // The coefficient of this monomial, in the tail less the image so far.
                let monomial = Monomial { degree: top.degree - drop, row };
                let mut rest =
                    tail.get(&monomial).map_or(ring.zero(), |c| ring.mul(c, denominator));
                for (term, c) in lower {
                    let Some(own_drop) = term.degree.checked_sub(monomial.degree) else { continue };
                    if let Some(known) = by_drop[term.row - low_count].get(&(own_drop, row)) {
                        ring.add_product(&mut rest, &ring.neg(c), known);
                    }
                }
                let rest = Modulus::new(ring, &square).remainder(&rest);
                by_drop[j].extend(ring.div_exact(&rest, leading).map(|c| ((drop, row), c)));
            }
        }
    }
    let image = |(column, coefficients): (&Monomial, FxHashMap<_, _>)| {
        let term = |((drop, row), c)| (Monomial { degree: column.degree - drop, row }, c);
        SparseVector::new(coefficients.into_iter().map(term).collect())
    };
    Ok(high.iter().zip(by_drop).map(image).collect())
}

/// The terms on the low chains, and the others.
fn split(vector: &SparseVector, low_count: usize) -> (Vec<Term>, Vec<Term>) {
    vector.terms().iter().cloned().partition(|(monomial, _)| monomial.row < low_count)
}
