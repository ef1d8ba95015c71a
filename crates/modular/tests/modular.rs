//! Lifted bases against the plain method over the fraction field.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use valsyz_arith::field::word_primes;
use valsyz_arith::scramble;
use valsyz_modular::{kernel, rank, span};
use valsyz_polyvec::vector::degree;
use valsyz_polyvec::{Matrix, MatrixRecipe, PolyMatrix, WeakPopov};
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::*;
use valsyz_valuation::unstable::seeded;

fn popov<R: Ufd>(ring: &R, matrix: &PolyMatrix<R>) -> PolyMatrix<Fractions<R>> {
    let field = Fractions::new(ring.clone());
    WeakPopov::of(&field, &matrix.map(|f| f.map(&field, |c| field.whole(c.clone())))).into_popov()
}

/// Vectors of the kernel are a basis of it if they have its rank, and their rows span everything.
fn is_right<R: Ufd>(ring: &R, a: &PolyMatrix<R>) -> bool {
    let (polys, plain) = (PolyRing::new(ring.clone(), "x"), popov(ring, a));
    let basis = kernel(ring, a, &Silent).unwrap();
    let rows = popov(ring, &basis.transpose());
    #[allow(deprecated)]
    let (image, cofactors) = valsyz_modular::span_with_cofactors(ring, a, &Silent).unwrap();
    a.mul(&polys, &basis).unwrap().is_zero(&polys)
        && [basis.column_count(), rows.column_count()]
            == [a.column_count() - plain.column_count(); 2]
        && rows.columns().iter().all(|v| degree(v) == Some(0))
        && rank(ring, a, &Silent) == Ok(plain.column_count())
        && a.mul(&polys, &cofactors).as_ref() == Ok(&image)
        && [image, span(ring, a, &Silent).unwrap()].iter().all(|found| {
            popov(ring, found) == plain && found.map(Poly::degree) == plain.map(Poly::degree)
        })
}

#[test]
fn bases_over_q_are_right_on_both_back_ends() {
    fn holds<Z: Integer>(recipe: MatrixRecipe<3, 4, 2>) -> bool {
        let z = Integers::<Z>::default();
        is_right(&z, &recipe.matrix(&z, &[z.integer(1 << 20)]))
    }
    seeded(20).quickcheck(holds::<Int> as fn(_) -> bool);
    seeded(5).quickcheck(holds::<NumBigint> as fn(_) -> bool);
}

#[test]
fn unlucky_primes_change_nothing() {
    fn holds(recipe: MatrixRecipe<2, 3, 2>) -> bool {
        let (z, first) = (Integers::new(), word_primes().map(|field| Int::from(field.modulus())));
        let primes: Vec<Int> = first.take(6).collect();
        let generators = [primes.iter().product(), primes[0].clone(), &primes[1] * &primes[3]];
        is_right(&z, &recipe.matrix(&z, &generators))
    }
    seeded(15).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn bases_over_function_fields_are_right() {
    fn holds(recipe: MatrixRecipe<2, 3, 1>, choice: u8) -> bool {
        let p = [0, 2, 3, 101, 32003, (1u64 << 61) - 1][usize::from(choice % 6)];
        let ring =
            PrimeField::new(p).map_or(AnyUfd::Integers, AnyUfd::PrimeField).adjoin("t").adjoin("s");
        let parameters = [[1, 0], [0, 1]].map(|e| ring.sum_of_terms([(&e[..], 1.into())]));
        is_right(&ring, &recipe.matrix(&ring, &parameters))
    }
    seeded(14).quickcheck(holds as fn(_, _) -> bool);
}

fn dense<R: Ring>(ring: &R, rows: usize, degrees: &[usize]) -> PolyMatrix<R> {
    Matrix::from_fn(rows, degrees.len(), |i, j| {
        let coefficient =
            |n: usize| ring.integer((scramble(((n * 9 + i) * 9 + j) as u64) % 200) as i64 - 99);
        Poly::new(ring, (0..=degrees[j]).map(coefficient).collect())
    })
}

#[test]
fn unbalanced_degrees_and_late_first_terms() {
    let z = Integers::new();
    assert!(is_right(&z, &dense(&z, 1, &[0, 1, 25])));
    assert!(is_right(&z, &dense(&z, 2, &[9, 0, 1, 1]).map(|f| f.shifted(&z, 70))));
}

/// The kernel, if it takes no more reports than this.
fn kernel_within<R: Ufd>(ring: &R, a: &PolyMatrix<R>, reports: usize) -> Result<PolyMatrix<R>> {
    let count = AtomicUsize::new(0);
    let observer = |_| match count.fetch_add(1, Ordering::Relaxed) < reports {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    };
    kernel(ring, a, &observer)
}

#[test]
fn a_small_kernel_does_not_pay_for_a_large_determinant() {
    let z = Integers::new();
    let monomial = |c: i64, n| Poly::monomial(&z, c.into(), n);
    let a = Matrix::from_rows(vec![vec![monomial(1, 4000), monomial(2, 2000), monomial(4, 0)]]);
    assert_eq!(kernel_within(&z, &a.unwrap(), 20).map(|basis| basis.column_count()), Ok(2));

    // The kernel of (f, g) is (g, −f), and their resultant needs about fifty primes.
    let a = dense(&z, 1, &[100, 100]);
    let polys = PolyRing::new(z.clone(), "x");
    assert!(a.mul(&polys, &kernel_within(&z, &a, 10).unwrap()).unwrap().is_zero(&polys));
}

#[test]
fn sparse_input_is_right_whether_or_not_it_swells() {
    fn holds(recipe: MatrixRecipe<2, 3, 1>, gaps: (u8, u8)) -> bool {
        let z = Integers::new();
        let a = recipe.matrix(&z, &[z.integer(6)]);
        let stretch = |i, j| {
            let (f, gap) = (&a[(i, j)], usize::from([gaps.0, gaps.1, 30][j] % 31));
            Poly::new(&z, f.coefficients().iter().skip(1).cloned().collect())
                .shifted(&z, gap)
                .add(&z, &f.truncated(&z, 1))
        };
        is_right(&z, &Matrix::from_fn(a.row_count(), a.column_count(), stretch))
    }
    seeded(12).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn high_degrees_give_a_kernel_of_the_generic_degree() {
    let ring = PolyRing::new(PrimeField::new(998_244_353).unwrap(), "x");
    let a = dense(ring.base(), 1, &[800, 800, 800]);
    let basis = kernel(ring.base(), &a, &Silent).unwrap();
    assert!(a.mul(&ring, &basis).unwrap().is_zero(&ring));
    assert_eq!(basis.columns().iter().map(|v| degree(v)).collect::<Vec<_>>(), [Some(400); 2]);
}

#[test]
fn an_observer_can_cancel() {
    let z = Integers::new();
    let impatient = |progress: Progress| {
        if progress.done() > 2 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    assert_eq!(kernel(&z, &dense(&z, 2, &[16; 4]), &impatient), Err(Error::Cancelled));
}
