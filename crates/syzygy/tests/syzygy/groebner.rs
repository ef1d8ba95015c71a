//! Gröbner bases over custom domains, and by each route, against those over the shipped ones.

use valsyz_control::Tuning;
use valsyz_control::tuning::Groebner;
use valsyz_groebner::{groebner_basis, groebner_basis_with, reduce_with};
use valsyz_polyvec::vector::leading;

use crate::structured::{domain, irregular, tuned};
use crate::wrapped::{DenseValues, Wrapped};
use crate::*;

/// The generators are completed as they are, or at once modulo constants.
fn routes() -> [Options; 2] {
    let swelling = |swell| Groebner { swell, ..Groebner::DEFAULT };
    [1 << 20, 0].map(|swell| tuned(Tuning { groebner: swelling(swell), ..Tuning::DEFAULT }))
}

#[test]
fn both_routes_give_the_same_basis() {
    fn over<C: Decidable<Element: PartialEq>>(base: C, scalars: &[C::Element], seed: u64) -> bool {
        let (a, ring) = (irregular(&base, scalars, 4, seed), PolyRing::new(base, "x"));
        [a.transpose(), a].iter().all(|a| {
            let [direct, modular] = routes().map(|it| groebner_basis_with(&ring, a, &it).unwrap());
            direct == modular
        })
    }
    fn holds(choice: u8, seed: u64) -> bool {
        let v = domain(choice % 5);
        over(v.clone(), &v.uniformisers(), seed)
            && over(Integers::new(), &[2.into(), 1009.into()], seed)
    }
    seeded(40).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn a_custom_domain_gets_the_same_module_and_the_same_leading_terms() {
    fn holds(choice: u8, seed: u64) -> bool {
        let v = domain([0, 1, 3][usize::from(choice % 3)]);
        let (a, shipped) =
            (irregular(&v, &v.uniformisers(), 3, seed), PolyRing::new(v.clone(), "x"));
        let expected = groebner_basis(&shipped, &a).unwrap();
        let leading_terms = |basis: &PolyMatrix<AnyLocal>| {
            let term = |column: &Vec<Poly<_>>| {
                let position = leading(column).unwrap();
                (position, v.valuation(column[position.index].leading().unwrap()))
            };
            basis.columns().iter().map(term).collect::<Vec<_>>()
        };
        let plain = Wrapped::new(&v);
        let rounding = Wrapped { remainder: AnyLocal::small_remainder, ..plain.clone() };
        [plain, rounding].into_iter().all(|custom| {
            let ring = PolyRing::new(custom, "x");
            routes().iter().all(|options| {
                let basis = groebner_basis_with(&ring, &a, options).unwrap();
                leading_terms(&basis) == leading_terms(&expected)
                    && groebner_basis(&shipped, &basis).unwrap() == expected
                    && reduce_with(&ring, &a, &expected, options).unwrap().is_zero(&ring)
            })
        })
    }
    seeded(30).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn a_remainder_that_is_not_congruent_is_an_error() {
    let v = domain(1);
    let remainder = |v: &AnyLocal, a: &_, m: &_| Some(v.add(&v.small_remainder(a, m)?, &v.one()));
    let ring = PolyRing::new(Wrapped { remainder, ..Wrapped::new(&v) }, "x");
    let found = groebner_basis(&ring, &matrix(&ring, &[&[&[81], &[100, 1]]]));
    assert!(matches!(found, Err(Error::Inconsistent(_))), "{found:?}");
}

#[test]
fn a_domain_of_rank_one_needs_no_least_value() {
    let v = DenseValues { inner: field(7).adjoin("t").adjoin("s").into_domain() };
    let [s, t] = &v.inner.uniformisers()[..] else { unreachable!() };
    let ring = PolyRing::new(v.clone(), "x");
    let row = |entries: Vec<Vec<AnyFraction>>| {
        Matrix::from_rows(vec![entries.into_iter().map(|f| ring.poly(f)).collect()]).unwrap()
    };
    // The value of t/s is √2 − 1, so s divides its third power. In rank 2 there would be no basis.
    let small = v.quotient(t, s).unwrap();
    let unit_ideal = row(vec![vec![v.one(), small.clone()], vec![v.pow(s, 3)]]);
    // Here x = −t/s, so that x² + s is a constant with the value of (t/s)².
    let point = row(vec![vec![small.clone(), v.one()], vec![s.clone(), v.zero(), v.one()]]);
    for options in &routes() {
        assert_eq!(groebner_basis_with(&ring, &unit_ideal, options), Ok(row(vec![vec![v.one()]])));
        let basis = groebner_basis_with(&ring, &point, options).unwrap();
        assert_eq!(basis.entries().map(Poly::degree).collect::<Vec<_>>(), [Some(0), Some(1)]);
        let powers = row(vec![vec![v.pow(&small, 2)], vec![small.clone()]]);
        let forms = reduce_with(&ring, &point, &powers, options).unwrap();
        assert_eq!(forms.entries().map(Poly::is_zero).collect::<Vec<_>>(), [true, false]);
    }
}
