//! Checks that a type keeps the laws of its traits.
//!
//! Each check takes a few `generators`: elements that, with the integers, generate a good part of
//! the domain. It tries the simplest elements first, so a counterexample is small, and then seeded
//! random ones. Passing is evidence, not proof.

mod model;
mod samples;

use std::fmt;

use model::check_model;
use samples::Samples;

use crate::domain::lies_in;
use crate::{Primes, Residues, Ring, ValuationDomain, ValueGroup, Valued};

/// A law that does not hold, with a counterexample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BrokenLaw {
    law: &'static str,
    counterexample: Vec<String>,
}

impl BrokenLaw {
    /// The law, in words.
    pub fn law(&self) -> &'static str {
        self.law
    }

    /// The elements a, b, … that break it, in their `Debug` form.
    pub fn counterexample(&self) -> &[String] {
        &self.counterexample
    }
}

impl fmt::Display for BrokenLaw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the law \"{}\" fails", self.law)?;
        ('a'..)
            .zip(&self.counterexample)
            .try_for_each(|(name, value)| write!(f, "\n  {name} = {value}"))
    }
}

impl std::error::Error for BrokenLaw {}

type Outcome = Result<(), BrokenLaw>;

/// Checks the laws of [`Ring`], with any provided methods that the type replaces.
pub fn check_ring<R: Ring>(r: &R, generators: &[R::Element]) -> Outcome {
    let all = Samples::new(r, generators, |a, _| a.element(r, generators));
    let same = |a: &R::Element, b: &R::Element| r.is_zero(&r.add(a, &r.neg(b)));
    all.check("0 is zero, and 1 is not", |[]| r.is_zero(&r.zero()) && !r.is_zero(&r.one()))?;
    all.check("a + (-a) = 0", |[a]| same(a, a))?;
    all.check("a + 0 = a", |[a]| same(&r.add(a, &r.zero()), a))?;
    all.check("a*1 = a", |[a]| same(&r.mul(a, &r.one()), a))?;
    all.check("a + b = b + a", |[a, b]| same(&r.add(a, b), &r.add(b, a)))?;
    all.check("a*b = b*a", |[a, b]| same(&r.mul(a, b), &r.mul(b, a)))?;
    all.check("(a + b) + c = a + (b + c)", |[a, b, c]| {
        same(&r.add(&r.add(a, b), c), &r.add(a, &r.add(b, c)))
    })?;
    all.check("(a*b)*c = a*(b*c)", |[a, b, c]| {
        same(&r.mul(&r.mul(a, b), c), &r.mul(a, &r.mul(b, c)))
    })?;
    all.check("a*(b + c) = a*b + a*c", |[a, b, c]| {
        same(&r.mul(a, &r.add(b, c)), &r.add(&r.mul(a, b), &r.mul(a, c)))
    })?;
    all.check("a*b = 0 exactly if a = 0 or b = 0", |[a, b]| {
        r.is_zero(&r.mul(a, b)) == (r.is_zero(a) || r.is_zero(b))
    })?;
    all.check("sub(a, b) + b = a", |[a, b]| same(&r.add(&r.sub(a, b), b), a))?;
    all.check("equal(a, b) says whether a - b = 0", |[a, b]| {
        r.equal(a, b) == same(a, b) && r.equal(&r.add(&r.sub(a, b), b), a)
    })?;
    all.check("is_one(a) says whether a = 1", |[a]| r.is_one(a) == same(a, &r.one()))?;
    all.check("integer(n + 1) = integer(n) + 1, and integer(0) = 0", |[]| {
        r.is_zero(&r.integer(0))
            && (-9..9).all(|n| same(&r.integer(n + 1), &r.add(&r.integer(n), &r.one())))
    })?;
    all.check("pow(a, 3) = a*a*a, and pow(a, 0) = 1", |[a]| {
        same(&r.pow(a, 3), &r.mul(a, &r.mul(a, a))) && same(&r.pow(a, 0), &r.one())
    })?;
    all.check("add_product(a, b, c) leaves a + b*c", |[a, b, c]| {
        let mut sum = a.clone();
        r.add_product(&mut sum, b, c);
        same(&sum, &r.add(a, &r.mul(b, c)))
    })?;
    all.check("add_convolution adds (a + b*X)*(b + c*X) to a + c*X", |[a, b, c]| {
        let mut sum = [a.clone(), c.clone()];
        r.add_convolution(&mut sum, &[a.clone(), b.clone()], &[b.clone(), c.clone()]);
        let linear = r.add(&r.mul(a, c), &r.mul(b, b));
        same(&sum[0], &r.add(a, &r.mul(a, b))) && same(&sum[1], &r.add(c, &linear))
    })
}

/// Checks the laws of [`Ring`] and [`ValuationDomain`], with any optional methods: `small_remainder`
/// and the [model](crate::Model) too.
pub fn check_domain<V: ValuationDomain>(v: &V, generators: &[V::Element]) -> Outcome {
    check_ring(v, generators)?;
    // Quotients become samples only once they are known to be right.
    for all in [false, true].into_iter().map(|with_quotients| match with_quotients {
        false => Samples::new(v, generators, |a, _| a.element(v, generators)),
        true => Samples::of_domain(v, generators),
    }) {
        all.check("quotient(a, b)*b = a", |[a, b]| {
            v.is_zero(b) || v.quotient(a, b).is_none_or(|q| v.equal(&v.mul(&q, b), a))
        })?;
        all.check("quotient(a*b, b) exists", |[a, b]| {
            v.is_zero(b) || v.quotient(&v.mul(a, b), b).is_some()
        })?;
        all.check("quotient(a, b) or quotient(b, a) exists", |[a, b]| {
            v.is_zero(a) || v.is_zero(b) || v.quotient(a, b).is_some() || v.quotient(b, a).is_some()
        })?;
        all.check("is_unit(a) says whether quotient(1, a) exists", |[a]| {
            v.is_unit(a) == (!v.is_zero(a) && v.quotient(&v.one(), a).is_some())
        })?;
        all.check("a*b is a unit exactly if a and b are", |[a, b]| {
            v.is_unit(&v.mul(a, b)) == (v.is_unit(a) && v.is_unit(b))
        })?;
        all.check("a + b is a unit only if a or b is", |[a, b]| {
            !v.is_unit(&v.add(a, b)) || v.is_unit(a) || v.is_unit(b)
        })?;
        all.check("divides(b, a) says whether quotient(a, b) exists", |[a, b]| {
            v.is_zero(b) || v.divides(b, a) == v.quotient(a, b).is_some()
        })?;
        all.check("the domain contains a", |[a]| v.contains(a))?;
        all.check("a unit a and small_residue(a) differ by a non-unit", |[a]| {
            !v.is_unit(a) || !v.is_unit(&v.sub(a, &v.small_residue(a)))
        })?;
        all.check("small_associate(a) and a divide each other", |[a]| {
            v.is_zero(a) || v.quotient(&v.small_associate(a), a).is_some_and(|q| v.is_unit(&q))
        })?;
        all.check("simplify multiplies (a, b) by a unit", |[a, b]| {
            let (mut x, mut y) = (a.clone(), b.clone());
            v.simplify(&mut [&mut x, &mut y]);
            let associates = |a, x| match v.is_zero(a) {
                true => v.is_zero(x),
                false => v.quotient(x, a).is_some_and(|q| v.is_unit(&q)),
            };
            associates(a, &x) && associates(b, &y) && v.equal(&v.mul(a, &y), &v.mul(b, &x))
        })?;
    }
    check_remainders(v, generators)?;
    check_model(v, generators)
}

/// Checks [`ValuationDomain::small_remainder`], if the domain has it.
fn check_remainders<V: ValuationDomain>(v: &V, generators: &[V::Element]) -> Outcome {
    /// A slip in the number of digits may show only for some values of the modulus.
    const HIGHEST_POWER: u64 = 9;
    const LAW: &str = "small_remainder(a, b) is in the domain, and b divides a minus it";
    let is_modulus = |m: &V::Element| !v.is_zero(m) && !v.is_unit(m);
    let holds = |[a, m]: [&V::Element; 2]| {
        let is_congruent = |r| lies_in(v, &r) && v.divides(m, &v.sub(a, &r));
        !is_modulus(m) || v.small_remainder(a, m).is_none_or(is_congruent)
    };
    Samples::of_domain(v, generators).check(LAW, holds)?;
    for g in generators.iter().filter(|g| is_modulus(g) && v.small_remainder(g, g).is_some()) {
        // The inverse of this unit has endless digits.
        let unit = v.sub(&v.add(&v.one(), g), &v.pow(g, 2));
        let Some(inverse) = v.quotient(&v.one(), &unit) else { continue };
        for power in (1..=HIGHEST_POWER).map(|k| v.pow(g, k)) {
            let last_digit = v.quotient(&power, g).unwrap_or_else(|| v.one());
            let samples = vec![last_digit, inverse.clone(), v.mul(&power, &unit), power];
            Samples(samples).check(LAW, holds)?;
        }
    }
    Ok(())
}

/// Checks the laws of [`Valued`].
pub fn check_valuation<V: Valued>(v: &V, generators: &[V::Element]) -> Outcome {
    let all = Samples::of_domain(v, generators);
    all.check("only 0 has no value", |[a]| v.valuation(a).is_none() == v.is_zero(a))?;
    all.check("v(a*b) = v(a) + v(b)", |[a, b]| {
        v.valuation(&v.mul(a, b)) == v.valuation(a).zip(v.valuation(b)).map(|(x, y)| x.plus(&y))
    })?;
    all.check("v(1) = 0", |[]| v.valuation(&v.one()) == Some(ValueGroup::zero()))?;
    all.check("b divides a exactly if v(b) <= v(a)", |[a, b]| {
        v.is_zero(a) || v.is_zero(b) || v.divides(b, a) == (v.valuation(b) <= v.valuation(a))
    })
}

/// Checks the laws of [`Residues`].
pub fn check_residues<V: Residues>(v: &V, generators: &[V::Element]) -> Outcome {
    let (all, k) = (Samples::of_domain(v, generators), v.residue_field());
    all.check("exactly the units have a nonzero residue", |[a]| {
        v.is_unit(a) != k.is_zero(&v.residue(a))
    })?;
    all.check("the residue map respects a + b and a*b", |[a, b]| {
        let (x, y) = (v.residue(a), v.residue(b));
        k.equal(&v.residue(&v.add(a, b)), &k.add(&x, &y))
            && k.equal(&v.residue(&v.mul(a, b)), &k.mul(&x, &y))
    })
}

/// Checks the laws of [`Primes`]. No test can show that the chain leaves out no prime.
pub fn check_primes<V: Primes>(v: &V, generators: &[V::Element]) -> Outcome {
    let all = Samples::of_domain(v, generators);
    let within = |height, a: &V::Element| match height {
        0 => v.is_zero(a),
        _ => v.is_zero(&v.modulo_prime(height, a)),
    };
    let at_each = |holds: &dyn Fn(usize) -> bool| (1..=v.rank()).all(holds);
    all.check("the last prime holds exactly the non-units", |[a]| {
        within(v.rank(), a) != v.is_unit(a)
    })?;
    all.check("each prime lies in the next", |[a]| {
        at_each(&|h| !within(h - 1, a) || within(h, a))
    })?;
    all.check("a*b is in a prime exactly if a or b is", |[a, b]| {
        at_each(&|h| within(h, &v.mul(a, b)) == (within(h, a) || within(h, b)))
    })?;
    all.check("a - modulo_prime(a) is in the prime", |[a]| {
        at_each(&|h| within(h, &v.sub(a, &v.modulo_prime(h, a))))
    })
}
