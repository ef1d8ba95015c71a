//! A short solution of A·y = b, from any one.
//!
//! Division by the syzygies of A gives the least degree. Up to a fixed degree, the pairs (y, u) with
//! A·y = u·b and a constant u are the syzygies of a constant matrix. A short basis of those holds a
//! short solution, and a degree or two to spare makes it shorter still.

use valsyz_groebner::unstable::{inverse, least_remainders};
use valsyz_polyvec::unstable::{bits, written_length};
use valsyz_polyvec::vector::{coefficients, degree};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Element, Error, Poly, PolyRing, Result};
use valsyz_saturation::{Options, Shortening};
use valsyz_syzygy::syzygies_with;
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::Kind;

/// The degrees above the least that are tried.
const SPARE_DEGREES: usize = 2;

/// Unless short bases are asked for, the constant matrix has at most this many columns. And their cube,
/// times the square of the bits of a coefficient, is at most this work.
const MOST_UNKNOWNS: usize = 100;
const MOST_WORK: usize = 1 << 26;

type Column<C> = Vec<Poly<Element<C>>>;

/// Replaces each column of `y` by a shorter solution, if one is found.
pub(crate) fn shorten<C: Coefficients>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    b: &PolyMatrix<C>,
    y: &mut [Column<C>],
    options: &Options,
) -> Result<()> {
    let length = |column: &Column<C>| written_length(ring.base(), column);
    // A solution that is no longer than its right-hand side is as a person would want it.
    let mut long: Vec<_> =
        y.iter_mut().zip(b.columns()).filter(|(y, b)| length(y) > length(b)).collect();
    if long.is_empty() {
        return Ok(());
    }
    let syzygies = syzygies_with(ring, a, options)?.into_matrix();
    let Some(top) = syzygies.columns().iter().filter_map(|v| degree(v)).max() else {
        return Ok(());
    };
    let longest = a.entries().flatten().map(|c| bits(ring.base(), c)).max().unwrap_or(0);
    let is_small = |degree: usize| {
        let unknowns = (degree + 1) * a.column_count();
        let work = unknowns.saturating_pow(3).saturating_mul(longest.saturating_pow(2));
        options.shortening() == Shortening::Always
            || (unknowns <= MOST_UNKNOWNS && work <= MOST_WORK)
    };

    let mut lowest: Vec<Column<C>> = long.iter().map(|(y, _)| y.to_vec()).collect();
    let mut is_least = true;
    // A large basis of syzygies has a costly Gröbner basis, which pays only for a high solution.
    if is_small(top) || lowest.iter().any(|y| degree(y) > Some(top)) {
        let vectors = Matrix::from_columns(a.column_count(), lowest.clone())?;
        let remainders = least_remainders(ring.base(), &syzygies, &vectors, options)?;
        is_least = remainders.is_some();
        lowest = remainders.map_or(lowest, Matrix::into_columns);
    }
    let a_degree = a.entries().filter_map(Poly::degree).max().unwrap_or(0);
    for ((y, b), lowest) in long.iter_mut().zip(lowest) {
        // Where the least degree is not known, the lowest that can reach b is worth a try.
        let start = if is_least {
            degree(&lowest)
        } else {
            degree(b).map(|it| it.saturating_sub(a_degree))
        };
        let start = start.unwrap_or(0);
        let mut candidates = vec![lowest];
        for degree in (start..=start + SPARE_DEGREES).filter(|&degree| is_small(degree)) {
            candidates.extend(of_degree(ring, a, b, &candidates[0], degree, options)?);
        }
        let shortest =
            candidates.into_iter().min_by_key(length).filter(|it| length(it) < length(y));
        shortest.into_iter().for_each(|shortest| **y = shortest);
    }
    Ok(())
}

/// A short solution of at most this degree, if there is one. A·y can reach the degree of b.
///
/// The constant system is A·y − u·b = 0, with one equation for each row and each power of X, and
/// weight·u − u′ = 0. The weight counts u as longer than the `known` solution.
fn of_degree<C: Coefficients>(
    ring: &PolyRing<C>,
    a: &PolyMatrix<C>,
    b: &Column<C>,
    known: &Column<C>,
    degree: usize,
    options: &Options,
) -> Result<Option<Column<C>>> {
    let (base, unknowns) = (ring.base(), (degree + 1) * a.column_count());
    let powers = degree + a.entries().map(|f| f.coefficients().len()).max().unwrap_or(0);
    // The unknowns are the coefficients of y, entry by entry, then u, and then u′.
    let mut system = Matrix::from_fn(powers * a.row_count() + 1, unknowns + 2, |i, j| {
        let (row, power) = (i / powers, i % powers);
        let c = match j.checked_sub(unknowns) {
            _ if row == a.row_count() => None,
            None => power
                .checked_sub(j % (degree + 1))
                .and_then(|e| a[(row, j / (degree + 1))].coefficients().get(e).cloned()),
            Some(0) => b[row].coefficients().get(power).map(|c| base.neg(c)),
            Some(_) => None,
        };
        Poly::new(base, Vec::from_iter(c))
    });
    // Over Z only ±1 is a unit. A heavy multiple leaves one vector of a reduced basis with u ≠ 0.
    let weight = match base.kind() {
        Kind::Domain(_) => base.zero(),
        Kind::Integers(_) => {
            let longest = coefficients(known).map(|c| base.size(c)).max().unwrap_or(0);
            base.pow(&base.integer(2), (longest + unknowns) as u64)
        }
    };
    let last = system.row_count() - 1;
    system[(last, unknowns)] = Poly::constant(base, weight);
    system[(last, unknowns + 1)] = Poly::constant(base, base.integer(-1));

    let solution = |pair: Vec<Poly<C::Element>>| {
        let constant = |f: &Poly<_>| f.leading().cloned().unwrap_or_else(|| base.zero());
        let inverse = inverse(base, &constant(&pair[unknowns]))?;
        let entry = |list: &[Poly<_>]| Poly::new(base, list.iter().map(constant).collect());
        let entries = pair[..unknowns].chunks(degree + 1).map(entry);
        Some(entries.map(|f| f.scaled(base, &inverse)).collect::<Column<C>>())
    };
    let pairs = syzygies_with(ring, &system, options)?.into_matrix();
    if pairs.entries().any(|f| f.degree() > Some(0)) {
        return Err(Error::Inconsistent("the syzygies of a constant matrix are not constant"));
    }
    let solutions = pairs.into_columns().into_iter().filter_map(solution);
    Ok(solutions.min_by_key(|y| written_length(base, y)))
}
