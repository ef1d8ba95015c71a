//! Random elements of any ring, for quickcheck.

use quickcheck::{Arbitrary, Gen};

use crate::{Ring, ValuationDomain};

/// A short polynomial in some generators, to be evaluated in any ring.
///
/// A ring is a value, so quickcheck cannot draw its elements directly. It draws and shrinks
/// recipes, and the property evaluates them. The elements are often zero or of positive value.
///
/// ```
/// use valsyz_valuation::{ElementRecipe, Ring, ValuationDomain, Zp};
///
/// fn one_of_two_is_a_unit(recipe: ElementRecipe) -> bool {
///     let v = Zp::new(3).unwrap();
///     let a = recipe.element(&v, &v.uniformisers());
///     v.is_unit(&a) || v.is_unit(&v.add(&a, &v.one()))
/// }
/// quickcheck::quickcheck(one_of_two_is_a_unit as fn(ElementRecipe) -> bool);
/// ```
#[derive(Clone, Debug)]
pub struct ElementRecipe {
    /// Each term is an integer times some generators, whose numbers wrap round.
    terms: Vec<(i8, Vec<u8>)>,
}

impl ElementRecipe {
    /// The value at `generators`. Include an element of positive value for each prime.
    pub fn element<R: Ring>(&self, ring: &R, generators: &[R::Element]) -> R::Element {
        let term = |(c, factors): &(i8, Vec<u8>)| {
            let factors = factors.iter().filter_map(|&i| generators.iter().cycle().nth(i.into()));
            factors.fold(ring.integer((*c).into()), |product, g| ring.mul(&product, g))
        };
        self.terms.iter().fold(ring.zero(), |sum, t| ring.add(&sum, &term(t)))
    }

    /// The quotient of the values of two recipes, taken the way round in which it exists.
    pub fn quotient<V: ValuationDomain>(
        &self,
        other: &Self,
        domain: &V,
        generators: &[V::Element],
    ) -> V::Element {
        let (a, b) = (self.element(domain, generators), other.element(domain, generators));
        if domain.is_zero(&a) || domain.is_zero(&b) {
            return a;
        }
        domain.quotient(&a, &b).or_else(|| domain.quotient(&b, &a)).unwrap_or(a)
    }
}

impl Arbitrary for ElementRecipe {
    fn arbitrary(g: &mut Gen) -> Self {
        fn pick<T: Copy>(g: &mut Gen, choices: &[T]) -> T {
            *g.choose(choices).expect("there are choices")
        }
        let term = |g: &mut Gen| {
            let factors =
                (0..pick(g, &[0, 0, 1, 1, 2, 3])).map(|_| pick(g, &[0, 1, 2, 3, 4, 5])).collect();
            (pick(g, &[1, 1, -1, -1, 2, -3, 5]), factors)
        };
        Self { terms: (0..pick(g, &[0, 1, 1, 1, 2])).map(|_| term(g)).collect() }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.terms.shrink().map(|terms| Self { terms }))
    }
}

/// A runner with a fixed seed for the workspace's own properties. The environment variable
/// `VALSYZ_TEST_FACTOR` multiplies the number of cases.
pub fn seeded(cases: u64) -> quickcheck::QuickCheck {
    let factor = std::env::var("VALSYZ_TEST_FACTOR").ok().and_then(|n| n.parse().ok()).unwrap_or(1);
    let runner = quickcheck::QuickCheck::new().rng(Gen::from_size_and_seed(8, 2014));
    runner.tests(cases * factor).max_tests(100 * cases * factor)
}
