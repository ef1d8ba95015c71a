//! Linear systems and module operations, over Z, Z_(p) and in rank 2.

use valsyz_coherence::*;
use valsyz_polyvec::{Matrix, MatrixRecipe, PolyMatrix};
use valsyz_syzygy::{syzygies, verify_syzygies};
use valsyz_valuation::unstable::{AnyLocal, Tower, seeded};
use valsyz_valuation::*;

fn holds_all<C: Decidable>(ring: &PolyRing<C>, a: &PolyMatrix<C>, b: &PolyMatrix<C>) -> bool {
    let Solution::Found(y) = solve(ring, a, b).unwrap() else { return false };
    let is_integral = valsyz_syzygy::Coherent::require_integral(ring, &y).is_ok();
    is_integral
        && a.mul(ring, &y).unwrap().entries().zip(b.entries()).all(|(f, g)| ring.equal(f, g))
}

/// `matrix` cut or padded with ones to this shape.
fn shaped<R: Ring>(
    ring: &PolyRing<R>,
    matrix: &PolyMatrix<R>,
    rows: usize,
    columns: usize,
) -> PolyMatrix<R> {
    let entry = |i, j: usize| matrix.columns().get(j).and_then(|column| column.get(i)).cloned();
    Matrix::from_fn(rows, columns, |i, j| entry(i, j).unwrap_or_else(|| ring.one()))
}

/// Z_(2). It has the type of [`rank_two`], so the jobs are compiled once for both.
fn at_two() -> AnyLocal {
    Tower::p_adic(PrimeField::new(2).unwrap()).into_domain()
}

fn rank_two() -> AnyLocal {
    Tower::of_field(None).adjoin("t").adjoin("s").into_domain()
}

type Recipes = (MatrixRecipe<2, 3, 1>, MatrixRecipe<2, 1, 1>, MatrixRecipe<3, 1, 1>);

/// With matrices a and b of equal height, and a vector y that a can multiply.
macro_rules! properties {
    ($($name:ident($ring:ident, $a:ident, $b:ident, $y:ident) $body:block)*) => {$(
        #[test]
        fn $name() {
            fn over<C: Decidable>(base: C, generators: &[C::Element], (a, b, y): &Recipes, rows: usize) -> bool {
                let ($a, $ring) = (a.matrix(&base, generators), &PolyRing::new(base.clone(), "x"));
                let $a = $a.row_range(0..rows.min($a.row_count()));
                let $b = shaped($ring, &b.matrix(&base, generators), $a.row_count(), 1);
                let $y = shaped($ring, &y.matrix(&base, generators), $a.column_count(), 1);
                $body
            }
            fn holds(recipes: Recipes, choice: u8) -> bool {
                let two = at_two();
                let lex = rank_two();
                match choice % 5 {
                    0 => over(lex.clone(), &lex.uniformisers(), &recipes, 1),
                    1 => over(Integers::new(), &[6.into()], &recipes, 2),
                    2 => over(Integers::new(), &[2.into(), 1009.into()], &recipes, 2),
                    _ => over(two.clone(), &two.uniformisers(), &recipes, 2),
                }
            }
            seeded(25).quickcheck(holds as fn(_, _) -> bool);
        }
    )*};
}

properties! {
    a_product_is_solvable(ring, a, _b, y) {
        holds_all(ring, &a, &a.mul(ring, &y).unwrap())
    }

    an_intersection_lies_in_both_and_holds_a_planted_vector(ring, a, b, y) {
        let planted = a.mul(ring, &y).unwrap();
        let b = b.beside(&planted).unwrap();
        let both = intersect(ring, &a, &b).unwrap();
        holds_all(ring, &a, &both) && holds_all(ring, &b, &both) && holds_all(ring, &both, &planted)
    }

    a_quotient_takes_b_into_a_and_holds_a_planted_factor(ring, a, b, y) {
        let factor = shaped(ring, &y, 1, 1);
        let a = a.beside(&b.mul(ring, &factor).unwrap()).unwrap();
        let ideal = quotient(ring, &a, &b).unwrap();
        holds_all(ring, &a, &b.mul(ring, &ideal).unwrap()) && holds_all(ring, &ideal, &factor)
    }

    a_resolution_is_exact_and_holds_a_planted_relation(ring, a, _b, y) {
        // (a | a·y) has the relation (y, −1), so there is a second map.
        let a = a.beside(&a.mul(ring, &y).unwrap()).unwrap();
        let relation = y.transpose().beside(&row(ring, &[&[-1]])).unwrap().into_transpose();
        let [first, second] = &resolve(ring, &a).unwrap()[..] else { return false };
        verify_syzygies(ring, first, second).unwrap().is_right()
            && holds_all(ring, second, &relation)
            && syzygies(ring, second).unwrap().column_count() == 0
    }
}

fn row<R: Ring>(ring: &PolyRing<R>, entries: &[&[i64]]) -> PolyMatrix<R> {
    Matrix::from_fn(1, entries.len(), |_, j| ring.from_integers(entries[j].to_vec()))
}

#[test]
fn membership_over_z2_and_z() {
    let ring = PolyRing::new(at_two(), "x");
    assert!(holds_all(&ring, &row(&ring, &[&[1, 2], &[64]]), &row(&ring, &[&[1]])));
    let square = row(&ring, &[&[4], &[0, 2], &[0, 0, 1]]);
    assert_eq!(solve(&ring, &square, &row(&ring, &[&[0, 6], &[0, 1]])), Ok(Solution::Outside(1)));

    let ring = PolyRing::new(Integers::new(), "x");
    assert!(holds_all(&ring, &row(&ring, &[&[1, 6], &[72]]), &row(&ring, &[&[0, 1]])));
    for (ideal, f) in [
        (row(&ring, &[&[6], &[0, 1]]), 3),
        (row(&ring, &[&[1, 2], &[72]]), 1),
        (row(&ring, &[]), 1),
    ] {
        assert_eq!(solve(&ring, &ideal, &row(&ring, &[&[f]])), Ok(Solution::Outside(0)));
    }
}

#[test]
fn membership_in_rank_two() {
    let v = rank_two();
    let ([s, t], ring) =
        (<[_; 2]>::try_from(v.uniformisers()).unwrap(), PolyRing::new(v.clone(), "x"));
    let constant = |c: &Element<AnyLocal>| Matrix::from_fn(1, 1, |_, _| ring.poly([c.clone()]));
    let with = |c| {
        Matrix::from_fn(1, 1, |_, _| ring.poly([v.one(), t.clone()])).beside(&constant(c)).unwrap()
    };
    let fourth = v.pow(&t, 4);
    assert!(holds_all(&ring, &with(&fourth), &constant(&v.quotient(&s, &v.pow(&t, 9)).unwrap())));
    assert_eq!(solve(&ring, &with(&s), &constant(&v.one())), Ok(Solution::Outside(0)));
    let outside = constant(&v.fractions().inv(&t).unwrap());
    assert_eq!(solve(&ring, &with(&s), &outside), Err(Error::NotIntegral { row: 0, column: 0 }));
}

#[test]
fn the_kernel_of_a_map_of_quotient_rings() {
    // Z[x]/(4, x²) → Z[x]/(2, x) has the kernel (2, x)/(4, x²), whose relations are
    // (2, 0), (0, x) and (x, −2) on the generators 2 and x.
    let ring = PolyRing::new(Integers::new(), "x");
    let (source, target, one) =
        (row(&ring, &[&[4], &[0, 0, 1]]), row(&ring, &[&[2], &[0, 1]]), row(&ring, &[&[1]]));
    let kernel = kernel_of_map(&ring, &one, &source, &target).unwrap().unwrap();
    assert_eq!(kernel.generators(), &target);
    let columns =
        [row(&ring, &[&[], &[2]]), row(&ring, &[&[0, 1], &[]]), row(&ring, &[&[-2], &[0, 1]])];
    let expected = Matrix::from_fn(2, 3, |i, j| columns[j][(0, 1 - i)].clone());
    assert_eq!(same_span(&ring, kernel.relations(), &expected), Ok(true));
    assert_eq!(same_span(&ring, &source, &target), Ok(false));
    assert_eq!(kernel_of_map(&ring, &one, &target, &source), Ok(None));
    assert!(matches!(intersect(&ring, &one, &expected), Err(Error::Shape(_))));
}

#[test]
fn a_solution_of_low_degree_is_found_as_it_is() {
    let ring = PolyRing::new(Integers::new(), "x");
    let a =
        row(&ring, &[&[91, -7, 3, 58, 2, 77], &[12, 45, -31, 8, 60, 9], &[5, 83, 14, -66, 21, 40]]);
    let y = row(&ring, &[&[1, 2], &[-3], &[0, 5]]).transpose();
    assert_eq!(solve(&ring, &a, &a.mul(&ring, &y).unwrap()), Ok(Solution::Found(y)));
}

#[test]
fn saturation_by_an_ideal_over_z() {
    let ring = PolyRing::new(Integers::new(), "x");
    let saturates_to = |a: &[&[i64]], ideal: &[&[i64]], expected: &[&[i64]]| {
        let found = saturate_by(&ring, &row(&ring, a), &row(&ring, ideal)).unwrap();
        assert_eq!(same_span(&ring, &found, &row(&ring, expected)), Ok(true));
    };
    // 3·(x + 1) with a point at (2, x) on it.
    saturates_to(&[&[12, 12], &[0, 0, 3, 3]], &[&[2], &[0, 1]], &[&[3, 3]]);
    saturates_to(&[&[12, 12], &[0, 0, 3, 3]], &[&[6]], &[&[1, 1]]);
    saturates_to(&[&[0, 3 << 60]], &[&[2]], &[&[0, 3]]);
    saturates_to(&[&[0, 6]], &[&[2], &[3]], &[&[0, 6]]);
    saturates_to(&[&[0, 6]], &[&[0]], &[&[1]]);
    saturates_to(&[], &[&[0, 1]], &[]);
}

#[test]
fn a_power_lies_in_an_ideal_over_z() {
    let ring = PolyRing::new(Integers::new(), "x");
    let has_power = |ideal: &[&[i64]]| {
        let (one, options) = (Matrix::identity(&ring, 1), valsyz_saturation::Options::new());
        ring.power_lies_in(&row(&ring, ideal), &ring.variable(), &one, &options).unwrap()
    };
    assert!(has_power(&[&[-3, 1], &[81]]));
    assert!(!has_power(&[&[-3, 1], &[162]]));
    assert!(!has_power(&[&[0, 2]]) && !has_power(&[]));
}

#[test]
fn in_rank_two_a_saturation_may_not_be_finitely_generated() {
    let ring = PolyRing::new(rank_two(), "x");
    let v = ring.base();
    let [s, t] = [0, 1].map(|i| Poly::constant(v, v.uniformisers()[i].clone()));
    let (x, one) = (ring.variable(), Matrix::identity(&ring, 1));
    let ideal = |list: &[&Poly<_>]| Matrix::from_fn(1, list.len(), |_, j| list[j].clone());
    let point = ideal(&[&s, &ring.sub(&x, &t)]);
    assert!(matches!(saturate_by(&ring, &point, &ideal(&[&x])), Err(Error::Limit(_))));
    assert_eq!(ring.power_lies_in(&point, &x, &one, &valsyz_saturation::Options::new()), Ok(false));
    let high = ideal(&[&ring.mul(&ring.pow(&t, 200), &x)]);
    assert_eq!(saturate_by(&ring, &high, &ideal(&[&t])), Ok(ideal(&[&x])));
}
