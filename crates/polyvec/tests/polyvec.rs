//! Matrices and reduced forms.

use valsyz_polyvec::vector::{degree, from_coordinates, leading, to_coordinates};
use valsyz_polyvec::{Matrix, MatrixRecipe, WeakPopov};
use valsyz_valuation::unstable::seeded;
use valsyz_valuation::*;

#[test]
fn the_popov_basis_is_canonical_and_spans() {
    fn holds(recipe: MatrixRecipe<3, 3, 2>, mixer: MatrixRecipe<3, 2, 1>) -> bool {
        let field = Rationals::new();
        let (a, mixer) = (recipe.matrix(&field, &[]), mixer.matrix(&field, &[]));
        let (ring, popov) =
            (PolyRing::new(field.clone(), "x"), WeakPopov::of(&field, &a).into_popov());
        // A product of two triangular matrices with 1 on the diagonal is invertible, and so keeps the span.
        let n = a.column_count();
        let entries: Vec<_> = mixer.entries().cloned().chain([ring.variable()]).collect();
        let triangular = Matrix::from_fn(n, n, |i, j| match i < j {
            true => entries[(i + j * n) % entries.len()].clone(),
            false => ring.integer((i == j).into()),
        });
        let unimodular = triangular.mul(&ring, &triangular.transpose()).unwrap();
        let mixed = a.mul(&ring, &unimodular).unwrap();
        let mixed = mixed
            .beside(&a.mul(&ring, &triangular).unwrap().map(|f| f.shifted(&field, 1)))
            .unwrap();
        let is_popov = popov.columns().iter().all(|column| {
            let lead = leading(column).unwrap();
            let highest = popov.row(lead.index).filter(|f| f.degree() >= Some(lead.exponent));
            highest.count() == 1 && field.is_one(column[lead.index].leading().unwrap())
        });
        let span = WeakPopov::of(&field, &popov);
        is_popov
            && WeakPopov::of(&field, &mixed).into_popov() == popov
            && a.columns().iter().all(|column| degree(&span.reduce(column.clone())).is_none())
    }
    seeded(40).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn records_give_the_transformation() {
    fn holds(recipe: MatrixRecipe<2, 4, 2>) -> bool {
        let ring = PolyRing::new(FiniteField::new(5).unwrap(), "x");
        let a = recipe.matrix(ring.base(), &[]);
        let (m, n) = (a.row_count(), a.column_count());
        let mut span = WeakPopov::new(ring.base(), m);
        for column in a
            .transpose()
            .beside(&Matrix::identity(&ring, n))
            .unwrap()
            .into_transpose()
            .into_columns()
        {
            span.insert(column);
        }
        let pairs =
            Matrix::from_columns(m + n, span.columns().map(<[_]>::to_vec).collect()).unwrap();
        a.mul(&ring, &pairs.row_range(m..m + n)) == Ok(pairs.row_range(0..m))
    }
    seeded(40).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn coordinates_lose_nothing() {
    fn holds(recipe: MatrixRecipe<3, 2, 3>) -> bool {
        let z = Integers::new();
        recipe
            .matrix(&z, &[])
            .columns()
            .iter()
            .all(|v| from_coordinates(&z, v.len(), &to_coordinates(&z, v)) == *v)
    }
    seeded(40).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn empty_shapes_are_kept_and_wrong_ones_refused() {
    let z = Integers::new();
    let no_rows = Matrix::from_fn(0, 3, |_, _| z.zero());
    let product = no_rows.transpose().mul(&z, &no_rows).unwrap();
    assert_eq!(product, Matrix::from_fn(3, 3, |_, _| z.zero()));
    assert!(matches!(product.beside(&no_rows), Err(Error::Shape(_))));
    assert!(matches!(no_rows.mul(&z, &no_rows), Err(Error::Shape(_))));
    let ragged = Matrix::from_rows(vec![vec![1, 2], vec![3]]).unwrap_err();
    assert_eq!(ragged.to_string(), "row 2 has 1 entries in place of 2");
}
