//! Saturation over Z\[X\]: one basis that is right at every prime.

use valsyz_modular::profile_modulo;
use valsyz_polyvec::vector::leading;
use valsyz_polyvec::{Matrix, Position};
use valsyz_rings::{
    Error, Fraction, Fractions, Integer, Integers, Observer, Poly, PrimeField, Result, Ufd,
};
use valsyz_valuation::place::AtInteger;

use super::convert::without_contents;
use super::elimination::{Halt, Problem};
use super::lattice::Lattice;
use super::moduli::{Split, at_every_prime, small_factors};
use super::product;
use crate::pencil::Pencil;

/// A basis of the saturation, from a Popov basis over Q\[X\].
pub fn saturate_everywhere<Z: Integer>(
    basis: Matrix<Poly<Z>>,
    observer: &dyn Observer,
) -> Result<Matrix<Poly<Z>>> {
    let ring = &Integers::default();
    let mut basis = without_contents(ring, basis)?;
    // Large primes need a round or two. They go first and alone, or their size would be multiplied
    // in each step of pruning for the small ones.
    let (small, large) = small_factors(&leading_product(&basis));
    for n in [large, small.into_iter().fold(Z::one(), Z::mul)] {
        let lattices = at_every_prime(&n, |modulus| lattice_at(modulus, &basis, observer))?;
        let Some(lattice) = lattices.into_iter().filter_map(|(_, lattice)| lattice).reduce(sum)
        else {
            continue;
        };
        let is_unit = |c: &Fraction<Z>| c.numerator().abs().is_one();
        let transform = lattice.prune(ring, is_unit, make_unit_pivot, observer)?;
        basis = without_contents(ring, product(ring, &basis, &transform)?)?;
        // The determinant of the transform has no other prime factors, so none was harmed.
        if !has_full_rank_modulo(&n, &basis)? {
            return Err(Error::Inconsistent("the residues of the basis are dependent"));
        }
    }
    Ok(basis)
}

/// `None` if the basis is saturated at the primes of `modulus`.
fn lattice_at<Z: Integer>(
    modulus: &Z,
    basis: &Matrix<Poly<Z>>,
    observer: &dyn Observer,
) -> Result<Result<Option<Lattice<Z>>, Split<Z>>> {
    let has_full_rank = &|matrix: &_, round| {
        // A wrong "no" costs one more round, so the exact test is saved for later ones.
        let exact = round > 2 || modulus.bit_length() < 32;
        has_rank(modulus, matrix, basis.column_count(), exact).map_err(Halt::Split)
    };
    let (residues, place) =
        (&PrimeField::assuming_prime(modulus.clone()), &AtInteger(modulus.clone()));
    match (Problem { ring: &Integers::default(), residues, place, basis, has_full_rank, observer })
        .solve()
    {
        Ok((lattice, _)) => Ok(Ok(lattice)),
        Err(Halt::Split(divisor)) => Ok(Err(Split(divisor))),
        Err(Halt::Failed(error)) => Err(error),
        Err(Halt::Precision) => Err(Error::Inconsistent("the precision was not raised")),
    }
}

/// The least common multiple of the leading coefficients. A weak Popov basis keeps its rank modulo
/// every prime that does not divide it.
pub fn leading_product<Z: Integer>(basis: &Matrix<Poly<Z>>) -> Z {
    let coefficients =
        basis.columns().iter().filter_map(|column| column[leading(column)?.index].leading());
    coefficients.fold(Z::one(), |product, c| product.lcm(c))
}

/// The sum of two lattices with coprime denominators.
fn sum<Z: Integer>(a: Lattice<Z>, b: Lattice<Z>) -> Lattice<Z> {
    let ring = Integers::default();
    let (long, mut short) = if a.multiples.len() >= b.multiples.len() { (a, b) } else { (b, a) };
    // Past its last round, a lattice goes on by multiples of X.
    short.multiples = long.multiples.clone();
    while let Some(earlier) = Some(short.indices.len())
        .filter(|&j| j < long.indices.len())
        .and_then(|j| short.multiples.over_x(j))
    {
        short.repeat(&ring, &short.indices[earlier].clone());
    }
    let mut sum = Lattice::new(long.multiples.clone(), long.denominator.times(&short.denominator));
    for j in 0..long.indices.len() {
        let index = long.indices[j].times(&short.indices[j]);
        if sum.repeat(&ring, &index) {
            continue;
        }
        let bezout = short.indices[j].extended_gcd(&long.indices[j]);
        let (x, y) = (bezout.x * &short.denominator, bezout.y * &long.denominator);
        let pairs = long.numerators[j].iter().zip(&short.numerators[j]);
        let mut vector: Vec<Z> = pairs.map(|(a, b)| a.times(&x) + b.times(&y)).collect();
        sum.reduce(&ring, &mut vector, Z::mod_floor, |_| ());
        sum.push(vector, index);
    }
    sum
}

/// The C_ij have no common factor, so Euclid's steps on the w's and on the z's make one of them ±1.
fn make_unit_pivot<Z: Integer>(pencil: &mut Pencil<Fractions<Integers<Z>>, Position>) {
    let field = Fractions::new(Integers::default());
    let at =
        |pencil: &Pencil<Fractions<Integers<Z>>, _>, j, i| pencil.entry(j, i).numerator().clone();
    while let Some((j, i)) = pencil.places().min_by_key(|&(j, i)| at(pencil, j, i).abs()) {
        let pivot = at(pencil, j, i);
        let nearest = |c: Z| field.whole((c.plus(&c) + &pivot).div_floor(&pivot.plus(&pivot)));
        // Of the entries that the pivot does not divide, the one that shares the least with it.
        let others = pencil.places().filter(|&(l, k)| !at(pencil, l, k).is_multiple_of(&pivot));
        let Some((l, k)) = others.min_by_key(|&(l, k)| (l != j && k != i, at(pencil, l, k).abs()))
        else {
            return;
        };
        if k == i {
            pencil.subtract(l, &nearest(at(pencil, l, i)), j);
        } else if l == j {
            pencil.subtract(i, &nearest(-at(pencil, j, k)), k);
        } else {
            // Row l gets the pivot itself in column i, next to an entry that it does not divide.
            pencil.subtract(l, &nearest(at(pencil, l, i) - &pivot), j);
            pencil.subtract(i, &nearest(-at(pencil, l, k)), k);
        }
    }
}

/// Whether columns that are independent over Q\[X\] stay so modulo every prime.
pub fn is_saturated_everywhere<Z: Integer>(basis: &Matrix<Poly<Z>>) -> Result<bool> {
    // The rank drops only at primes that divide every value of every maximal minor.
    let values = (0i64..).map(|x| minors_at(basis, &x.into())).filter(|gcd| !gcd.is_zero());
    has_full_rank_modulo(&values.take(2).fold(Z::zero(), |a, b| a.gcd(&b)), basis)
}

fn has_full_rank_modulo<Z: Integer>(n: &Z, basis: &Matrix<Poly<Z>>) -> Result<bool> {
    let test =
        |modulus: &Z| Ok(has_rank(modulus, basis, basis.column_count(), true).map_err(Split));
    Ok(at_every_prime(n, test)?.iter().all(|(_, full)| *full))
}

/// Whether `matrix` has this rank, which it cannot exceed, modulo each prime of `modulus`; or else a
/// zero divisor. The rank at one point comes first, and unless `exact` it is all that is tried.
fn has_rank<Z: Integer>(
    modulus: &Z,
    matrix: &Matrix<Poly<Z>>,
    rank: usize,
    exact: bool,
) -> Result<bool, Z> {
    let values =
        matrix.map(|f| Poly::constant(&Integers::default(), value(f, &Z::from(1u64 << 40))));
    Ok(profile_modulo(modulus, &values)?.rank == rank
        || (exact && profile_modulo(modulus, matrix)?.rank == rank))
}

fn value<Z: Integer>(f: &Poly<Z>, x: &Z) -> Z {
    f.coefficients().iter().rfold(Z::zero(), |sum, c| sum * x + c)
}

/// The gcd of some maximal minors at X = x, by Bareiss's elimination; 0 if they all vanish.
fn minors_at<Z: Integer>(basis: &Matrix<Poly<Z>>, x: &Z) -> Z {
    let (mut columns, mut previous, mut gcd) =
        (basis.map(|f| value(f, x)).into_columns(), Z::one(), Z::one());
    while let Some(column) = columns.pop() {
        let Some(row) = column.iter().position(|c| !c.is_zero()) else { return Z::zero() };
        for other in &mut columns {
            let factor = other[row].clone();
            other
                .iter_mut()
                .zip(&column)
                .for_each(|(a, b)| *a = (a.times(&column[row]) - b.times(&factor)).over(&previous));
        }
        if columns.is_empty() {
            gcd = Integers::default().content(&column.iter().collect::<Vec<_>>());
        }
        previous = column[row].clone();
    }
    gcd
}
