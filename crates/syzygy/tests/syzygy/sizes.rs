//! The sizes that the README names. The generic path cannot reach them, so the judge is arithmetic
//! modulo primes, by the plain Popov form. It shares no code with the engine.

use valsyz_polyvec::WeakPopov;

use crate::*;

/// Whether `basis` is a basis of the syzygies over Z_(2)\[x\], for a matrix over Z of full row rank.
///
/// Syzygies of the right number are a basis over Q\[x\] if their maximal minors have no common
/// factor. These are the complementary minors of `a` times a polynomial, and that is a constant if
/// the two have the same degree. By the certificate, independent residues then decide.
fn is_a_basis(a: &PolyMatrix<Zp>, basis: &PolyMatrix<Zp>) -> bool {
    let span_modulo = |p: u64, matrix: &PolyMatrix<Zp>| {
        let field = PrimeField::new(p).unwrap();
        WeakPopov::of(&field, &matrix.map(|f| f.map(&field, |c| field.reduce(c.numerator()))))
    };
    let z = PolyRing::new(Integers::new(), "x");
    let [whole_a, whole_basis] =
        [a, basis].map(|m| m.map(|f| f.map(z.base(), |c| c.numerator().clone())));
    let large = (1 << 31) - 1;
    let rank = a.column_count() - a.row_count();
    let columns = span_modulo(large, a);
    basis.entries().flat_map(Poly::coefficients).all(|c| *c.denominator() == Int::from(1))
        && whole_a.mul(&z, &whole_basis).unwrap().is_zero(&z)
        // The minors of `a` are coprime.
        && (columns.rank(), columns.degree()) == (a.row_count(), 0)
        && basis.column_count() == rank
        && span_modulo(large, basis).degree() == span_modulo(large, &a.transpose()).degree()
        && span_modulo(2, basis).rank() == rank
}

fn check(shape: (usize, usize, usize), spread: u64) {
    let ring = PolyRing::new(Zp::new(2).unwrap(), "x");
    let v = ring.base();
    let a = seeded_matrix(v, shape, &v.integer(2), spread);
    let mut basis = syzygies(&ring, &a).unwrap();
    assert!(is_a_basis(&a, &basis), "{shape:?}");
    // The judge refuses a proper submodule.
    if shape.0 == 1 {
        (0..basis.row_count())
            .for_each(|i| basis[(i, 0)] = ring.mul(&basis[(i, 0)], &ring.from_integers([1, 2])));
        assert!(!is_a_basis(&a, &basis));
    }
}

#[test]
fn a_row_of_degree_128() {
    check((1, 4, 128), 0);
}

#[test]
#[ignore = "slow without optimisation"]
fn a_spiky_8_by_16_matrix() {
    check((8, 16, 8), 12);
}

#[test]
#[ignore = "slow without optimisation"]
fn a_dense_16_by_32_matrix() {
    check((16, 32, 8), 0);
}
