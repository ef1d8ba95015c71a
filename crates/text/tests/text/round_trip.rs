//! Printing and then reading is the identity, over every domain.

use valsyz_multivar::MultiRing;
use valsyz_polyvec::{Matrix, MatrixRecipe, PolyMatrix};
use valsyz_text::{Format, Notation, Printer, Problem, Text, WriteError};
use valsyz_valuation::unstable::Tower;
use valsyz_valuation::{
    FiniteField, Integers, NumBigint, PolyRing, PrimeField, Rationals, Ring, Zp,
};

use crate::{check, domain};

const SCRIPTS: [Format; 5] =
    [Format::Singular, Format::Macaulay2, Format::Gp, Format::Magma, Format::Sage];

pub fn survives<P: Text<Element: PartialEq>>(ring: &P, matrix: &Matrix<P::Element>) -> bool {
    let as_file = |&format: &Format| {
        let mut bytes = Vec::new();
        match Printer::new(ring).with_format(format).write(&mut bytes, matrix) {
            Err(WriteError::Unsupported(_)) if SCRIPTS.contains(&format) => None,
            outcome => Some(outcome.map(|()| String::from_utf8(bytes).unwrap()).unwrap()),
        }
    };
    // `parse_matrix` also checks that the printed ring is this one.
    let files = [Format::Text, Format::Json].iter().chain(&SCRIPTS).filter_map(as_file);
    files.chain([ring.display(matrix).to_string()]).all(|text| {
        ring.parse_matrix(&text).unwrap_or_else(|error| panic!("{text}\n{error}")) == *matrix
    })
}

fn with_generators<N: Notation>(
    domain: &N,
    generators: &str,
    recipe: &MatrixRecipe,
) -> PolyMatrix<N> {
    let generators: Vec<_> =
        generators.split(',').map(|g| domain.parse_element(g).unwrap()).collect();
    recipe.matrix(domain, &generators)
}

fn in_one_variable<N: Notation<Element: PartialEq>>(
    domain: N,
    generators: &str,
    recipe: &MatrixRecipe,
) -> bool {
    let matrix = with_generators(&domain, generators, recipe);
    survives(&PolyRing::new(domain, "x"), &matrix)
}

/// Tries one variable and several, with coefficients made of `generators`.
fn holds<N: Notation<Element: PartialEq>>(
    domain: N,
    generators: &str,
    recipe: &MatrixRecipe,
) -> bool {
    let matrix = with_generators(&domain, generators, recipe);
    let several = MultiRing::new(domain.clone(), &["y", "x"]);
    let homogeneous = matrix.map(|f| {
        let terms = (0..).zip(f.coefficients()).map(|(n, c)| ([2 - n, n], c.clone()));
        several.poly(terms).unwrap()
    });
    survives(&PolyRing::new(domain, "x"), &matrix) && survives(&several, &homogeneous)
}

const LAURENT: &str = "t, 1/t, t/3, 1/(1-t), t^2+t+1";
const PUISEUX: &str = "t^(1/2), t^(-2/3), t, 1/(1+t^(1/2)), 1/3";
const RANK_TWO: &str = "s, t, s/t^2, 1/(s-t), 1/(3*s)";

fn holds_with_parameters(p: u128, recipe: &MatrixRecipe) -> bool {
    holds(domain(p, &["t"]), LAURENT, recipe)
        && holds(domain(p, &[]).puiseux("t"), PUISEUX, recipe)
        && holds(domain(p, &["s", "t"]), RANK_TWO, recipe)
        && holds(domain(p, &[]), "1/3, 3^50, 1/7^30", recipe)
}

#[test]
fn over_the_fields_and_their_extensions() {
    fn property(recipe: MatrixRecipe) -> bool {
        [0, 2, 5, (1 << 89) - 1].into_iter().all(|p| holds_with_parameters(p, &recipe))
            && in_one_variable(Rationals::new().puiseux("t"), PUISEUX, &recipe)
            && in_one_variable(FiniteField::new(5).unwrap().lex("s", "t"), RANK_TWO, &recipe)
    }
    check(8, property as fn(_) -> _);
}

#[test]
fn over_the_integers_and_their_localisations() {
    fn property(recipe: MatrixRecipe) -> bool {
        let mixed = Tower::p_adic(PrimeField::new(2).unwrap()).adjoin("t");
        in_one_variable(Integers::new(), "2, 3^50", &recipe)
            && in_one_variable(Zp::new(2).unwrap(), "2, 1/2, 1/3, 3^50", &recipe)
            && in_one_variable(
                Zp::with_prime(NumBigint::from(3)).unwrap(),
                "2, 1/2, 1/3, 3^50",
                &recipe,
            )
            && holds(mixed.into_domain(), "2, t, t/8, 1/(2+t)", &recipe)
    }
    check(40, property as fn(_) -> _);
}

#[test]
fn with_no_variable() {
    let (v, text) = (Zp::new(7).unwrap(), "ring: Z_(7)\n[[7, -1/2]]\n");
    assert_eq!(crate::printed(&v, text, Format::Text), text);
    assert_eq!(crate::printed(&PolyRing::new(v, ""), text, Format::Text), text);
}

#[test]
fn for_a_matrix_that_takes_many_threads() {
    let ring = crate::z2();
    let (base, x) = (ring.parse_element("3^2000").unwrap(), ring.variable());
    let matrix = Matrix::from_fn(20, 20, |i, j| {
        ring.add(&ring.mul(&base, &ring.integer(i as i64 - 7)), &ring.pow(&x, j as u64))
    });
    let on = |threads| rayon_core::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let [one, three] =
        [1, 3].map(|threads| on(threads).install(|| ring.display(&matrix).to_string()));
    assert!(one == three && on(3).install(|| survives(&ring, &matrix)));
}

#[test]
fn for_the_maps_of_a_resolution() {
    let ring = crate::z2();
    let maps = ["size: 0 x 2\n[]", "[1; x]"].map(|text| ring.parse_matrix(text).unwrap());
    for format in [Format::Text, Format::Json].into_iter().chain(SCRIPTS) {
        let mut bytes = Vec::new();
        Printer::new(&ring).with_format(format).write_maps(&mut bytes, &maps).unwrap();
        let problem = Problem::parse(str::from_utf8(&bytes).unwrap()).unwrap();
        assert_eq!(problem.ring().unwrap().unwrap().to_string(), "Z_(2)[x]");
        assert_eq!(problem.matrix_count(), 2);
        assert_eq!([0, 1].map(|i| problem.nth_matrix(&ring, i).unwrap()), maps);
        assert!(problem.nth_matrix(&ring, 2).is_err() && problem.matrix(&ring).is_err());
    }
}

#[test]
fn for_names_that_a_script_replaces() {
    let ring = MultiRing::new(domain(5, &["time"]), &["w_3_0", "S", "v1"]);
    assert!(survives(&ring, &ring.parse_matrix("[[w_3_0^2*S/time, v1 - S]]").unwrap()));
    let ring = PolyRing::new(domain(0, &[]).puiseux("time"), "R");
    assert!(survives(&ring, &ring.parse_matrix("[[time^(2/3)*R, 1/time^(1/2)]]").unwrap()));
}

#[test]
fn for_matrices_with_no_entries() {
    for text in ["size: 0 x 3\n[]", "[[], []]", "[]"] {
        let ring = PolyRing::new(domain(5, &[]), "x");
        assert!(survives(&ring, &ring.parse_matrix(text).unwrap()), "{text}");
    }
}
