//! Shifted Popov kernels and approximant bases.

use valsyz_polyvec::WeakPopov;

use crate::custom::EACH_METHOD;
use crate::*;

/// The row and the degree of each pivot, if `basis` is in Popov form for `shift`.
fn popov_pivots(
    k: &PrimeField,
    basis: &PolyMatrix<PrimeField>,
    shift: &[i64],
) -> Option<Vec<(usize, usize)>> {
    let mut pivots: Vec<(usize, usize)> = Vec::new();
    for (j, column) in basis.columns().iter().enumerate() {
        let shifted = |i: usize| Some(column[i].degree()? as i128 + i128::from(shift[i]));
        let row = (0..column.len()).max_by_key(|&i| shifted(i))?;
        let degree = column[row].degree()?;
        let is_highest =
            basis.row(row).enumerate().all(|(l, f)| l == j || f.degree() < Some(degree));
        let is_in_order = pivots.last().is_none_or(|&(earlier, _)| earlier < row);
        (is_highest && is_in_order && k.is_one(column[row].leading()?))
            .then(|| pivots.push((row, degree)))?;
    }
    Some(pivots)
}

fn shift_from(seed: u64, length: usize) -> Vec<i64> {
    let shifts = [0, 1, 2, -3, 7, 100, i64::MIN, i64::MAX];
    (0..length as u64).map(|i| shifts[(scramble(seed ^ i) % 8) as usize]).collect()
}

#[test]
fn a_shifted_kernel_is_in_popov_form_and_spans_the_kernel() {
    fn holds(recipe: MatrixRecipe<2, 5, 3>, seed: u64) -> bool {
        let k = PrimeField::new([2, 32003][(seed % 2) as usize]).unwrap();
        let a = recipe.matrix(&k, &[]);
        let shift = shift_from(seed, a.column_count());
        let basis = shifted_kernel(&k, &a, &shift, &Options::new()).unwrap();
        let generic = with(Algorithm::Generic);
        popov_pivots(&k, &basis, &shift).is_some()
            && WeakPopov::of(&k, &basis).into_popov() == kernel_over_field(&k, &a)
            && shifted_kernel(&k, &a, &shift, &generic) == Ok(basis)
    }
    seeded(100).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn over_function_fields_the_lift_agrees_with_the_generic_path() {
    fn holds(recipe: MatrixRecipe<2, 4, 2>, seed: u64) -> bool {
        let v = [localised(2), field(7).adjoin("t")][(seed % 2) as usize].clone().into_domain();
        let (k, a) = (v.fractions(), recipe.matrix(&v, &v.uniformisers()));
        let shift = shift_from(seed, a.column_count());
        let generic = with(Algorithm::Generic).with_tuning(EACH_METHOD[0].clone());
        let basis = shifted_kernel(k, &a, &shift, &Options::new()).unwrap();
        shifted_kernel(k, &a, &shift, &generic) == Ok(basis)
    }
    seeded(30).quickcheck(holds as fn(_, _) -> bool);
}

/// The approximants have the codimension of the rank of their conditions, and a Popov basis has
/// that of its pivot degrees. So a basis of approximants with that codimension generates them all.
#[test]
fn an_approximant_basis_has_the_codimension_of_its_conditions() {
    fn holds(recipe: MatrixRecipe<2, 3, 4>, seed: u64) -> bool {
        let k = PrimeField::new([2, 32003][(seed % 2) as usize]).unwrap();
        let a = recipe.matrix(&k, &[]);
        let (m, n) = a.shape();
        let orders: Vec<_> = (0..m as u64).map(|i| (scramble(!seed ^ i) % 7) as usize).collect();
        let shift = shift_from(seed, n);
        let basis = approximant_basis(&k, &a, &orders, &shift, &Options::new()).unwrap();
        let images = a.mul(&PolyRing::new(k.clone(), "x"), &basis).unwrap();
        let vanishes = images
            .rows()
            .zip(&orders)
            .all(|(mut row, &order)| row.all(|f| f.truncated(&k, order).is_zero()));

        let conditions: Vec<_> = (0..m).flat_map(|i| (0..orders[i]).map(move |e| (i, e))).collect();
        let system = Matrix::from_fn(conditions.len(), 7 * n, |row, unknown| {
            let ((i, e), (j, power)) = (conditions[row], (unknown / 7, unknown % 7));
            let c = e.checked_sub(power).and_then(|e| a[(i, j)].coefficients().get(e));
            Poly::new(&k, c.into_iter().cloned().collect())
        });
        let pivots = popov_pivots(&k, &basis, &shift).unwrap();
        let codimension: usize = pivots.iter().map(|(_, degree)| degree).sum();
        vanishes && pivots.len() == n && codimension == WeakPopov::of(&k, &system).rank()
    }
    seeded(100).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn wrong_lengths_and_huge_orders_are_refused() {
    let ring = PolyRing::new(PrimeField::new(7).unwrap(), "x");
    let (k, a, options) = (ring.base(), matrix(&ring, &[&[&[1, 1], &[1]]]), &Options::new());
    assert!(matches!(shifted_kernel(k, &a, &[0], options), Err(Error::Shape(_))));
    assert!(matches!(approximant_basis(k, &a, &[], &[0, 0], options), Err(Error::Shape(_))));
    assert!(matches!(approximant_basis(k, &a, &[1], &[], options), Err(Error::Shape(_))));
    let huge = approximant_basis(k, &a, &[usize::MAX], &[0, 0], options);
    assert!(matches!(huge, Err(Error::Limit(_))));
}
