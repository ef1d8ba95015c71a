//! Gröbner bases and normal forms, over Z and the shipped domains. Custom domains and the routes are
//! tested with the syzygies.

use valsyz::polyvec::MatrixRecipe;
use valsyz::polyvec::vector::leading;
use valsyz::prelude::*;
use valsyz::valuation::unstable::{AnyLocal, Tower, seeded};
use valsyz::valuation::{Decidable, Error, PrimeField};

type Recipes = (MatrixRecipe<2, 3, 2>, MatrixRecipe<3, 1, 1>, MatrixRecipe<2, 1, 2>);

/// A matrix, a vector that it can multiply, and a vector of its height.
struct Case<C: Decidable> {
    ring: PolyRing<C>,
    a: PolyMatrix<C>,
    y: PolyMatrix<C>,
    b: PolyMatrix<C>,
}

impl<C: Decidable<Element: PartialEq>> Case<C> {
    fn new(base: C, scalars: &[C::Element], (a, y, b): &Recipes) -> Self {
        let a = a.matrix(&base, scalars);
        let column = |given: PolyMatrix<C>, rows| {
            Matrix::from_fn(rows, 1, |i, _| given.get(i, 0).cloned().unwrap_or_else(Poly::zero))
        };
        let y = column(y.matrix(&base, scalars), a.column_count());
        let b = column(b.matrix(&base, scalars), a.row_count());
        Self { ring: PolyRing::new(base, "x"), a, y, b }
    }

    fn member(&self) -> PolyMatrix<C> {
        self.a.mul(&self.ring, &self.y).unwrap()
    }

    fn is_unchanged_by_column_operations_and_by_itself(&self) -> bool {
        let Self { ring, a, y, .. } = self;
        let count = a.column_count();
        // Triangular with a diagonal of signs, and with its columns reversed.
        let operations = Matrix::from_fn(count, count, |i, j| match i.cmp(&(count - 1 - j)) {
            std::cmp::Ordering::Less => y[((i + j) % count, 0)].clone(),
            std::cmp::Ordering::Equal => ring.integer(-1),
            std::cmp::Ordering::Greater => ring.zero(),
        });
        let other = self.member().beside(&a.mul(ring, &operations).unwrap()).unwrap();
        let basis = groebner_basis(ring, a).unwrap();
        let positions =
            basis.columns().iter().map(|v| leading(v).map(|it| (it.exponent, it.index)));
        positions.is_sorted_by(|low, high| low < high)
            && [&other, &basis].iter().all(|it| groebner_basis(ring, it).unwrap() == basis)
            && same_span(ring, a, &basis).unwrap()
    }

    fn reduces_to_zero_exactly_what_is_solvable(&self) -> bool {
        let Self { ring, a, b, .. } = self;
        let form = |b: &_| reduce(ring, a, b).unwrap();
        let is_solvable = |b: &_| solve(ring, a, b).unwrap().found().is_some();
        form(b).is_zero(ring) == is_solvable(b)
            && form(&self.member()).is_zero(ring)
            && form(&b.add(ring, &self.member()).unwrap()) == form(b)
            && is_solvable(&b.sub(ring, &form(b)).unwrap())
    }
}

fn domain(choice: u8) -> AnyLocal {
    let (three, five) = (PrimeField::new(3).ok(), PrimeField::new(5).ok());
    let towers = [
        Tower::p_adic(PrimeField::new(2).unwrap()),
        Tower::p_adic(PrimeField::new(3).unwrap()),
        Tower::of_field(None).adjoin("t"),
        Tower::of_field(three).adjoin("t"),
        Tower::of_field(None),
        Tower::of_field(five),
    ];
    towers[usize::from(choice) % towers.len()].clone().into_domain()
}

macro_rules! properties {
    ($($name:ident,)*) => {$(
        #[test]
        fn $name() {
            fn holds(recipes: Recipes, choice: u8) -> bool {
                let v = domain(choice);
                Case::new(v.clone(), &v.uniformisers(), &recipes).$name()
                    && Case::new(Integers::new(), &[2.into(), 3.into()], &recipes).$name()
            }
            seeded(50).quickcheck(holds as fn(_, _) -> bool);
        }
    )*};
}

properties! {
    is_unchanged_by_column_operations_and_by_itself,
    reduces_to_zero_exactly_what_is_solvable,
}

macro_rules! assert_basis {
    ($base:expr, $($input:literal => $basis:literal,)*) => {
        let ring = PolyRing::new($base, "x");
        $(assert_eq!(
            groebner_basis(&ring, &ring.parse_matrix($input).unwrap()).unwrap(),
            ring.parse_matrix($basis).unwrap()
        );)*
    };
}

#[test]
fn known_bases() {
    assert_basis! { Integers::new(),
        "[1 - 4*x, x^2 + 5]" => "[81, x + 20]",
        "[2*x + 1, 2*x + 17]" => "[1]",
        "[6*x, -4*x^2, 0]" => "[6*x, 2*x^2]",
        // The common factor 2·x + 1 is no unit, so the leading coefficients stay even.
        "[6*x + 3, 2*x^2 + x]" => "[6*x + 3, 2*x^2 + x]",
        // A free module, whose basis needs one vector more.
        "[[2*x, 0], [1, 2]]" => "[[0, 2*x], [2, 1]]",
        "[[3*x, 1], [2*x, 0]]" => "[[1, 0], [0, 2*x]]",
    }
    assert_basis! { Zp::new(2).unwrap(),
        "[1 + 2*x, 1024]" => "[1]",
        "[3*x + 1]" => "[x + 1/3]",
        "[x^2000 + 2, x - 2]" => "[2, x]",
    }
    assert_basis! { Rationals::new().puiseux("t"),
        "[x^2 - t, x^3 - t]" => "[t, x^2]",
        "[1 + t^(1/7)*x, t^2]" => "[1]",
    }
    assert_basis! { Rationals::new(), "[2*x^2 - 2, 3*x + 3]" => "[x + 1]", }
}

#[test]
fn what_has_no_basis_is_refused() {
    let ring = PolyRing::new(Rationals::new().lex("s", "t"), "x");
    let a = ring.parse_matrix("[1 + t*x, s]").unwrap();
    assert!(matches!(groebner_basis(&ring, &a), Err(Error::Unsupported(_))));
    assert!(matches!(reduce(&ring, &a, &a), Err(Error::Unsupported(_))));

    let ring = PolyRing::new(Zp::new(2).unwrap(), "x");
    let [a, half] = ["[2, x]", "[1, x/2]"].map(|text| ring.parse_matrix(text).unwrap());
    assert_eq!(groebner_basis(&ring, &half), Err(Error::NotIntegral { row: 0, column: 1 }));
    assert!(matches!(reduce(&ring, &a, &a.transpose()), Err(Error::Shape(_))));
    let paper = Options::new().with_algorithm(Algorithm::Paper);
    assert!(matches!(groebner_basis_with(&ring, &a, &paper), Err(Error::Unsupported(_))));
}
