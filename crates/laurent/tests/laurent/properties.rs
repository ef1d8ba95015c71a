//! Random problems. Membership, Gröbner bases and certificates share no method, and check each other.

use valsyz::coherence::{Resolve, Solve, any_ring};
use valsyz::laurent::{self, LaurentMatrix};
use valsyz::polyvec::MatrixRecipe;
use valsyz::prelude::*;
use valsyz::syzygy::Verify;
use valsyz::valuation::unstable::seeded;
use valsyz::valuation::{Decidable, ElementRecipe};

use crate::{at, in_x, in_x_and_y, is_member, over_field};

type Recipes = (MatrixRecipe<2, 3, 1>, MatrixRecipe<2, 1, 1>, MatrixRecipe<3, 1, 1>);

/// A matrix, a vector of its height, and a vector that it can multiply.
struct Case<'a, P: Ring> {
    ring: &'a P,
    a: Matrix<P::Element>,
    b: Matrix<P::Element>,
    y: Matrix<P::Element>,
}

impl<'a, P: Text> Case<'a, P> {
    /// With coefficients made of `generators`, and at most this many rows.
    fn new(ring: &'a P, generators: &str, recipes: &Recipes, rows: usize) -> Self {
        let generators = elements(ring, generators);
        let x = ring.parse_element("x").unwrap();
        let at_x = |matrix: PolyMatrix<P>| matrix.map(|f| f.evaluate(ring, &x));
        let column = |matrix: Matrix<P::Element>, rows| {
            Matrix::from_fn(rows, 1, |i, _| matrix.get(i, 0).cloned().unwrap_or_else(|| ring.one()))
        };
        let a = at_x(recipes.0.matrix(ring, &generators));
        let a = a.row_range(0..rows.min(a.row_count()));
        let b = column(at_x(recipes.1.matrix(ring, &generators)), a.row_count());
        let y = column(at_x(recipes.2.matrix(ring, &generators)), a.column_count());
        Self { ring, a, b, y }
    }

    fn member(&self) -> Matrix<P::Element> {
        self.a.mul(self.ring, &self.y).unwrap()
    }

    /// Other generators of the same module, which over the polynomials span less: with u and v the first
    /// two columns, u + v and u + (1 + x)·v take their places.
    fn mixed(&self, matrix: &Matrix<P::Element>) -> Matrix<P::Element> {
        let (ring, n) = (self.ring, matrix.column_count());
        let mut change = Matrix::identity(ring, n);
        if n >= 2 {
            change[(0, 1)] = ring.one();
            change[(1, 0)] = ring.one();
            change[(1, 1)] = ring.parse_element("1 + x").unwrap();
        }
        matrix.mul(ring, &change).unwrap().scaled(ring, &ring.parse_element("x^-3").unwrap())
    }
}

fn elements<P: Text>(ring: &P, list: &str) -> Vec<P::Element> {
    list.split(',').map(|text| ring.parse_element(text).unwrap()).collect()
}

/// Runs a check over Z and Z_(2), and with `everywhere` also in rank 2 and in two variables.
macro_rules! property {
    ($name:ident, $cases:literal, $check:ident $(, $everywhere:ident)?) => {
        #[test]
        fn $name() {
            fn holds(recipes: Recipes) {
                $check(Case::new(&in_x(Integers::new()), "6, 1/x, 2/x", &recipes, 2));
                $check(Case::new(&in_x(at(2)), "2, 1/x, 2*x", &recipes, 2));
                $($everywhere!($check, &recipes);)?
            }
            seeded($cases).quickcheck(holds as fn(_));
        }
    };
}

macro_rules! everywhere {
    ($check:ident, $recipes:expr) => {
        $check(Case::new(&in_x(over_field(3, &["s", "t"])), "s, t, 1/x", $recipes, 1));
        $check(Case::new(&in_x_and_y(over_field(2, &[]), &[0, 1]), "y, 1/y, 1/x", $recipes, 2));
        $check(Case::new(&in_x_and_y(at(2), &[0]), "2, y, 1/x", $recipes, 1));
    };
}

property!(syzygies_generate, 12, check_syzygies, everywhere);
property!(saturations_generate, 12, check_saturation, everywhere);
property!(members_have_witnesses, 10, check_membership, everywhere);
property!(intersections_and_quotients_generate, 8, check_modules, everywhere);
property!(resolutions_are_exact, 12, check_resolution, everywhere);
property!(answers_in_one_variable_are_bases, 20, check_bases);
property!(bases_and_normal_forms_depend_on_the_module_alone, 25, check_normal_forms);

fn check_syzygies<P: Verify + Solve + Text>(case: Case<P>) {
    let (ring, member) = (case.ring, case.member());
    let a = &case.a.beside(&member).unwrap();
    let all = &syzygies(ring, a).unwrap();
    let known = case.y.above(&ring.parse_matrix("[-1]").unwrap()).unwrap();
    assert!(a.mul(ring, all).unwrap().is_zero(ring) && is_member(ring, all, &known));
    assert_eq!(verify_syzygies(ring, a, &case.mixed(all)), Ok(Verdict::Right));
    let less = case.mixed(all).scaled(ring, &ring.parse_element("1 + x").unwrap());
    assert_eq!(verify_syzygies(ring, a, &less), Ok(Verdict::Wrong(Fault::TooSmallOverFractions)));
}

fn check_saturation<P: Verify + Solve + Text>(case: Case<P>) {
    let (ring, a) = (case.ring, &case.a);
    let all = &saturate(ring, a).unwrap();
    assert!(is_member(ring, all, a));
    assert_eq!(verify_saturation(ring, &case.mixed(a), all), Ok(Verdict::Right));
    assert_eq!(verify_saturation(ring, a, &case.mixed(all)), Ok(Verdict::Right));
    let expected = match is_member(ring, a, all) {
        true => Verdict::Right,
        false => Verdict::Wrong(Fault::NotSaturated),
    };
    assert_eq!(verify_saturation(ring, a, &case.mixed(a)), Ok(expected));
}

fn check_membership<P: Solve + Text>(case: Case<P>) {
    let (ring, a, b) = (case.ring, &case.a, &case.b);
    assert!(is_member(ring, &case.mixed(a), &case.member().beside(a).unwrap()));
    let is_same = any_ring::same_span(ring, &case.mixed(a), &a.beside(b).unwrap());
    assert_eq!(is_same, Ok(is_member(ring, a, b)));
}

fn check_modules<P: Solve + Text>(case: Case<P>) {
    let (ring, a, b) = (case.ring, &case.a, &case.b);
    let other = &b.beside(&case.member()).unwrap();
    let meet = &intersect(ring, a, other).unwrap();
    assert!(is_member(ring, a, meet) && is_member(ring, other, meet));
    assert!(is_member(ring, meet, &case.member()));

    let ideal = &quotient(ring, a, b).unwrap();
    let multiples = &b.mul(ring, ideal).unwrap();
    assert!(any_ring::same_span(ring, multiples, &intersect(ring, a, b).unwrap()).unwrap());
    assert_eq!(is_member(ring, a, b), ideal.equals(ring, &Matrix::identity(ring, 1)));
}

fn check_resolution<P: Resolve + Verify + Solve + Text>(case: Case<P>) {
    let (ring, maps) = (case.ring, any_ring::resolve(case.ring, &case.a).unwrap());
    assert!(any_ring::same_span(ring, &maps[0], &case.a).unwrap());
    assert!(maps.windows(2).all(|d| verify_syzygies(ring, &d[0], &d[1]).unwrap().is_right()));
    assert_eq!(syzygies(ring, maps.last().unwrap()).unwrap().column_count(), 0);
}

fn check_bases<C: Decidable + Notation>(case: Case<LaurentRing<PolyRing<C>>>) {
    let (ring, a) = (case.ring, &case.a);
    let [kernel, span] = [syzygies(ring, a), saturate(ring, a)].map(|it| case.mixed(&it.unwrap()));
    assert_eq!(laurent::certify_syzygies(ring, a, &kernel), Ok(Verdict::Right));
    assert_eq!(laurent::certify_saturation(ring, a, &span), Ok(Verdict::Right));
    for factor in elements(ring, "2/x, x + 2") {
        let [kernel, span] = [&kernel, &span].map(|basis| basis.scaled(ring, &factor));
        assert_eq!(laurent::certify_syzygies(ring, a, &kernel), verify_syzygies(ring, a, &kernel));
        let verdict = laurent::certify_saturation(ring, a, &span).unwrap();
        assert_eq!(verdict.is_right(), span.column_count() == 0);
        assert_eq!(Ok(verdict), verify_saturation(ring, a, &span));
    }
}

fn check_normal_forms<C: Decidable<Element: PartialEq> + Notation>(
    case: Case<LaurentRing<PolyRing<C>>>,
) {
    let (ring, a, b) = (case.ring, &case.a, &case.b);
    let other = &case.mixed(&a.beside(&case.member()).unwrap());
    let basis = &laurent::groebner_basis(ring, a).unwrap();
    assert!(any_ring::same_span(ring, basis, a).unwrap());
    assert_eq!(laurent::groebner_basis(ring, other).as_ref(), Ok(basis));

    let form = |a, b: &LaurentMatrix<PolyRing<C>>| laurent::reduce(ring, a, b).unwrap();
    let far = case.mixed(&case.member());
    assert!(form(a, &far).is_zero(ring));
    assert_eq!(form(a, b), form(other, &b.add(ring, &far).unwrap()));
    assert_eq!(form(a, b).is_zero(ring), is_member(ring, a, b));
    assert!(is_member(ring, a, &form(a, b).sub(ring, b).unwrap()));
}

/// Lowest terms make `==` the equality of the ring.
#[test]
fn the_ring_laws_hold_for_the_representations() {
    fn over<P: Text<Element: PartialEq>>(ring: &P, names: &str, recipes: &[ElementRecipe; 3]) {
        let [a, b, c] = recipes.each_ref().map(|it| it.element(ring, &elements(ring, names)));
        let (sum, product) = (ring.add(&a, &b), |f, g| ring.mul(f, g));
        assert_eq!(product(&sum, &c), ring.add(&product(&a, &c), &product(&b, &c)));
        assert_eq!(ring.sub(&sum, &b), a);
        assert_eq!(ring.sub(&c, &c), ring.zero());
    }
    fn holds(a: ElementRecipe, b: ElementRecipe, c: ElementRecipe) {
        let recipes = &[a, b, c];
        over(&in_x(Integers::new()), "x, 1/x, 1 - x^-3", recipes);
        over(&in_x_and_y(over_field(2, &[]), &[0, 1]), "x/y, y/x + 1, 1/y", recipes);
    }
    seeded(200).quickcheck(holds as fn(_, _, _));
}
