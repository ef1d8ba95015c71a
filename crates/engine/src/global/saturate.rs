//! Saturation over Z\[X\]: see "All primes at once" in docs/mathematics.md.

use std::collections::BTreeSet;

use num_integer::Integer as _;
use num_traits::{One, Zero};
use valsyz_control::{Context, Error, Result};
use valsyz_polyvec::vector::leading;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Int, Integer, PrimeField, Ring};
use valsyz_valuation::unstable::{AnyPlace, AtInteger};

use super::moduli::{TrialDivision, at_every_prime};
use super::pruning::prune;
use super::rank::{has_rank, is_independent_modulo};
use crate::local::elimination::{Elimination, Site};
use crate::local::lattice::Lattice;
use crate::local::multiples::Multiples;
use crate::local::pruning::transform_of;
use crate::pattern::{Pattern, placed};
use crate::sparse_vector::SparseVector;
use crate::whole::{from_integers, into_integers, of_columns, product};
use crate::{Halt, IntegerMatrix, WholeMatrix, without_contents};

const Z: &AnyUfd = &AnyUfd::Integers;

/// A basis of the saturation, from a weak Popov basis over Q\[X\].
pub fn saturate(basis: IntegerMatrix, context: Context) -> Result<IntegerMatrix> {
    let mut basis = without_contents(Z, from_integers(basis));
    let (rows, mut columns) = (basis.row_count(), vec![Vec::new(); basis.column_count()]);
    // Each block has doubtful primes of its own, for which the others should not pay.
    for block in Pattern::of(&basis).blocks() {
        let saturated = saturate_block(into_integers(block.take(&mut basis)), context)?;
        let saturated = placed(from_integers(saturated), &block.rows, rows);
        block.columns.iter().zip(saturated).for_each(|(&j, column)| columns[j] = column);
    }
    Ok(into_integers(of_columns(rows, columns)))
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
    let lattices =
        at_every_prime(n, context, |modulus| lattice_at(modulus, &basis, multiples, context))?;
    let mut lattices = lattices.into_iter().filter_map(|(_, lattice)| lattice);
    let Some(first) = lattices.next() else { return Ok(into_integers(basis)) };
    let lattice = lattices.try_fold(first, |a, b| sum(a, b, context))?;

    let prune = |presentation| prune(presentation, lattice.denominator.constant(), context);
    let transform = transform_of(Z, &lattice, &prune, context)?;
    let saturated = into_integers(without_contents(Z, product(Z, &basis, &transform, context)?));
    if !is_independent_modulo(n, &saturated, context)? {
        return Err(Error::Inconsistent("the residues of the basis are dependent"));
    }
    Ok(saturated)
}

/// `None` if the basis is saturated at the primes of `modulus`.
fn lattice_at(
    modulus: &Int,
    basis: &WholeMatrix,
    multiples: &Multiples,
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
    Ok(Elimination { site, basis, multiples, has_full_rank, trace: false, context }.run()?.lattice)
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
