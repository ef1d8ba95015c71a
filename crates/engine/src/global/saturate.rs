//! Saturation over Z\[X\]: see "All primes at once" in docs/mathematics.md.

use std::collections::BTreeSet;

use num_integer::Integer as _;
use num_traits::{One, Zero};
use valsyz_control::{Context, Error, Result, Shortening};
use valsyz_polyvec::vector::leading;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Int, Integer, PrimeField, Ring};
use valsyz_valuation::unstable::{AnyPlace, AtInteger};

use super::moduli::{TrialDivision, at_every_prime, without};
use super::rank::{has_rank, is_independent_modulo};
use crate::local::elimination::{Elimination, Site};
use crate::local::lattice::Lattice;
use crate::local::multiples::Multiples;
use crate::local::pruning::transform_of;
use crate::pattern::{Pattern, placed};
use crate::short::{self, Over};
use crate::sparse_vector::SparseVector;
use crate::whole::{from_integers, into_integers, of_columns, product};
use crate::{Halt, IntegerMatrix, WholeMatrix, without_contents};

const Z: &AnyUfd = &AnyUfd::Integers;

/// A basis of the saturation, from a weak Popov basis over Q\[X\].
pub fn saturate(
    basis: IntegerMatrix,
    shortening: Shortening,
    context: Context,
) -> Result<IntegerMatrix> {
    let basis = without_contents(Z, from_integers(basis));
    let (rows, mut columns) = (basis.row_count(), vec![Vec::new(); basis.column_count()]);
    // Each block has doubtful primes of its own, for which the others should not pay.
    for block in Pattern::of(&basis).blocks() {
        let saturated = saturate_block(into_integers(block.copy(&basis)), context)?;
        let saturated = placed(from_integers(saturated), &block.rows, rows);
        block.columns.iter().zip(saturated).for_each(|(&j, column)| columns[j] = column);
    }
    let first = of_columns(rows, columns);
    let second = short::shorten(Over::Integers, &basis, &first, shortening, context)?;
    Ok(into_integers(second.unwrap_or(first)))
}

fn saturate_block(basis: IntegerMatrix, context: Context) -> Result<IntegerMatrix> {
    let TrialDivision { primes, rest } = TrialDivision::of(&leading_lcm(&basis), context)?;
    let small: Int = primes.into_iter().product();
    // Pruning would mix the columns on both sides of a gap, and a second stage could not close it.
    let widened = Multiples::new(&basis).with_doubled_gaps(context.tuning.closed_gap_degrees);
    if let Some(multiples) = widened {
        return saturate_at(&(rest * small), basis, &multiples, context);
    }
    // Large primes need a round or two. They go first and alone, or their size would be multiplied
    // in each step of pruning for the small ones.
    [rest, small].iter().try_fold(basis, |basis, n| {
        let multiples = Multiples::new(&basis);
        saturate_at(n, basis, &multiples, context)
    })
}

/// The least common multiple of the leading coefficients. A weak Popov basis keeps its rank modulo
/// every prime that does not divide it.
pub fn leading_lcm(basis: &IntegerMatrix) -> Int {
    let coefficients =
        basis.columns().iter().filter_map(|column| column[leading(column)?.index].leading());
    coefficients.fold(Int::one(), |lcm, c| lcm.lcm(c))
}

/// Saturates at the primes of n. The determinant of the transform has no other prime factors, so no
/// other prime is harmed.
fn saturate_at(
    n: &Int,
    basis: IntegerMatrix,
    multiples: &Multiples,
    context: Context,
) -> Result<IntegerMatrix> {
    let basis = from_integers(basis);
    let Some(lattice) = lattice_at_primes(n, &basis, multiples, None, context)? else {
        return Ok(into_integers(basis));
    };
    let prune = |it: &_| short::prune(Over::Integers, it, &lattice.denominator, false, context);
    let transform = transform_of(Z, &lattice, &prune, context)?;
    let saturated = into_integers(without_contents(Z, product(Z, &basis, &transform, context)?));
    if !is_independent_modulo(n, &saturated, context)? {
        return Err(Error::Inconsistent("the residues of the basis are dependent"));
    }
    Ok(saturated)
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
fn lattice_at_primes(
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
