//! The lattice of a saturation over Z\[X\], as the sum of those at the doubtful moduli.

use std::collections::BTreeSet;

use num_integer::Integer as _;
use num_traits::{One, Zero};
use valsyz_control::{Context, Result};
use valsyz_polyvec::vector::leading;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Int, Integer, PrimeField, Ring};
use valsyz_valuation::unstable::{AnyPlace, AtInteger};

use super::moduli::at_every_prime;
use super::rank::has_rank;
use crate::local::lattice::Lattice;
use crate::local::multiples::Multiples;
use crate::local::problem::{Elimination, Site};
use crate::sparse_vector::SparseVector;
use crate::whole::into_integers;
use crate::{Halt, IntegerMatrix, WholeMatrix};
use valsyz_arith::without;

const Z: &AnyUfd = &AnyUfd::Integers;

/// The least common multiple of the leading coefficients. A weak Popov basis keeps its rank modulo
/// every prime that does not divide it.
pub fn leading_lcm(basis: &IntegerMatrix) -> Int {
    let coefficients =
        basis.columns().iter().filter_map(|column| column[leading(column)?.index].leading());
    coefficients.fold(Int::one(), |lcm, c| lcm.lcm(c))
}

/// The lattice of all vectors of the saturation up to the degree at which they generate it, for a
/// primitive weak Popov basis.
pub(crate) fn lattice(basis: &WholeMatrix, context: Context) -> Result<Lattice> {
    let multiples = Multiples::new(basis);
    let multiples =
        multiples.with_doubled_gaps(context.tuning.closed_gap_degrees).unwrap_or(multiples);
    let doubtful = leading_lcm(&into_integers(basis.clone()));
    let lattice = lattice_at_primes(&doubtful, basis, &multiples, None, context)?;
    Ok(lattice.unwrap_or_else(|| Lattice::new(Z, &multiples, Z.one())))
}

/// The same up to the degree at which they generate it over Z_(p), or without a prime over Q. The other
/// primes are not needed there, but they shorten the vectors, unless there are too many of those to
/// reduce.
pub(crate) fn lattice_up_to_the_stop(
    basis: &WholeMatrix,
    prime: Option<&Int>,
    context: Context,
) -> Result<Lattice> {
    let multiples = &Multiples::new(basis);
    let mut others = leading_lcm(&into_integers(basis.clone()));
    let mut lattice = Lattice::new(Z, multiples, Z.one());
    if let Some(p) = prime {
        others = without(others, p);
        let at_p = lattice_at(p, basis, multiples, None, context).map_err(Halt::at_a_prime)?;
        lattice = at_p.unwrap_or(lattice);
    }
    let stop = lattice.heads().map(|head| head.degree).max();
    if stop.is_some_and(|stop| multiples.count(stop) > context.tuning.most_level_generators) {
        return Ok(lattice);
    }
    match lattice_at_primes(&others, basis, multiples, stop, context)? {
        Some(at_others) => sum(lattice, at_others, context),
        None => Ok(lattice),
    }
}

/// `None` if the basis is saturated at the primes of n.
pub(crate) fn lattice_at_primes(
    n: &Int,
    basis: &WholeMatrix,
    multiples: &Multiples,
    last_degree: Option<usize>,
    context: Context,
) -> Result<Option<Lattice>> {
    let at = |modulus: &Int| lattice_at(modulus, basis, multiples, last_degree, context);
    let mut lattices = at_every_prime(n, context, at)?.into_iter().filter_map(|(_, it)| it);
    lattices.next().map(|first| lattices.try_fold(first, |a, b| sum(a, b, context))).transpose()
}

/// The same for a modulus that is taken for a prime.
fn lattice_at(
    modulus: &Int,
    basis: &WholeMatrix,
    multiples: &Multiples,
    last_degree: Option<usize>,
    context: Context,
) -> Result<Option<Lattice>, Halt> {
    let rank = basis.column_count();
    let has_full_rank = &|residues: &WholeMatrix, attempt| {
        let is_exact_rank_due = attempt >= context.tuning.exact_rank_from_round
            || modulus.bit_length() < context.tuning.exact_rank_below_bits;
        has_rank(modulus, &into_integers(residues.clone()), rank, is_exact_rank_due, context)
    };
    let site = Site {
        ring: Z,
        place: &AnyPlace::Integer(AtInteger(modulus.clone())),
        residue_ring: &AnyUfd::PrimeField(PrimeField::assuming_prime(modulus.clone())),
    };
    let trace = false;
    Ok(Elimination { site, basis, multiples, has_full_rank, last_degree, trace, context }
        .run()?
        .lattice)
}

/// The sum of two lattices with coprime denominators. Its indices are the products of theirs.
fn sum(a: Lattice, b: Lattice, context: Context) -> Result<Lattice> {
    let mut sum = Lattice::new(Z, &a.multiples, Z.mul(&a.denominator, &b.denominator));
    for multiple in a.heads().chain(b.heads()).collect::<BTreeSet<_>>() {
        let [(of_a, power_a), (of_b, power_b)] = [&a, &b].map(|part| part.generator(multiple));
        let index = Z.mul(&of_a.index, &of_b.index);
        if Z.is_one(&index) {
            continue;
        }
        // x/a + y/b = 1/(a·b), for the two indices.
        let bezout = of_b.index.constant().extended_gcd(of_a.index.constant());
        let x = bezout.x * b.denominator.constant();
        let y = bezout.y * a.denominator.constant();
        let mut vector = SparseVector::default();
        for (weight, power, head) in [(x, power_a, of_a), (y, power_b, of_b)] {
            if !weight.is_zero() {
                vector.add_multiple(Z, &weight.into(), power, &head.numerators);
            }
        }
        sum.reduce(Z, &mut vector, context)?;
        sum.push(vector, index);
    }
    Ok(sum)
}
