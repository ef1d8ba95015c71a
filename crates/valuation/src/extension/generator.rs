//! The algebraic element a that is adjoined, as data: its name, its minimal polynomial, and a prime of Z\[a\].

use num_traits::{One, Signed, Zero};
use valsyz_rings::unstable::{
    Factor, balanced, divided, factors_modulo, monic_gcd, proper_factor, reduced,
};

use crate::{Error, Int, Integers, Poly, PrimeField, Result};

/// The highest degree of a minimal polynomial. The tests of one are cubic in it, and so is much else.
pub const MAX_EXTENSION_DEGREE: usize = 128;

/// A message lists no more primes than this.
const MOST_LISTED_PRIMES: usize = 12;

/// The algebraic element a of a finite field GF(p)\[a\] or a number field Q(a), with the prime of Z\[a\] at
/// which that is localised, if any. It has passed all checks.
///
/// ```
/// use valsyz::prelude::*;
///
/// let v = NumberField::new("i", [1, 0, 1])?.localised_at(5, [3, 1])?;
/// let i = v.generator();
/// assert_eq!((i.name(), i.degree(), i.polynomial_text("x").as_str()), ("i", 2, "x^2+1"));
/// assert_eq!(i.residue_polynomial(), Some(&[(-2).into(), 1.into()][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generator {
    name: String,
    /// f. It is monic, and in characteristic p its coefficients have the least absolute value.
    pub(super) polynomial: Poly<Int>,
    pub(super) prime: Option<PrimeIdeal>,
}

/// The maximal ideal (p, g(a)) of Z\[a\], at which Dedekind's criterion holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct PrimeIdeal {
    pub residues: PrimeField,
    /// g, with coefficients of least absolute value.
    pub polynomial: Poly<Int>,
    /// The ramification index e: the exponent of g in f modulo p.
    pub ramification: usize,
    /// Whether other primes lie above p.
    pub is_split: bool,
}

impl Generator {
    /// **Unstable.** A root of this polynomial, over GF(p) or else over Q.
    pub fn new(name: &str, coefficients: Vec<Int>, field: Option<&PrimeField>) -> Result<Self> {
        let mut polynomial = Poly::new(&Integers::new(), coefficients);
        if let Some(field) = field {
            let monic = monic_gcd(field, &reduced(field, &polynomial), &Poly::zero());
            polynomial = balanced(field, &monic);
        }
        if polynomial.leading().is_some_and(Signed::is_negative) {
            polynomial = polynomial.neg(&Integers::new());
        }
        let refuse = |why: String| {
            Err(Error::MinimalPolynomial(format!("{} {why}", abridged(name, &polynomial))))
        };
        match polynomial.degree().unwrap_or(0) {
            0 => return refuse("is a constant, and so no minimal polynomial".into()),
            1..=MAX_EXTENSION_DEGREE => {}
            _ => {
                let reason = format!("a minimal polynomial passes degree {MAX_EXTENSION_DEGREE}");
                return Err(Error::Limit(reason));
            }
        }
        if let Some(c) = polynomial.leading().filter(|c| !c.is_one()) {
            return refuse(format!("is not monic; that of {c}*{name} is"));
        }
        let (factor, constants) = match field {
            None => (proper_factor(&polynomial)?, "Q".into()),
            Some(field) => {
                let least = factors_modulo(field, &reduced(field, &polynomial)).swap_remove(0);
                let least = balanced(field, &least.polynomial);
                (Some(least).filter(|least| *least != polynomial), field.to_string())
            }
        };
        if let Some(factor) = factor.map(|factor| abridged(name, &factor)) {
            return refuse(format!("is reducible over {constants}: it has the factor {factor}"));
        }
        Ok(Self { name: name.into(), polynomial, prime: None })
    }

    /// **Unstable.** The same generator of a number field, at the prime (p, h(a)) of Z\[a\] for these
    /// coefficients of h. Without them, only one prime may lie above p.
    pub fn at_prime(&self, residues: &PrimeField, second: Option<Vec<Int>>) -> Result<Self> {
        let (name, p) = (&self.name, residues.modulus());
        let image = reduced(residues, &self.polynomial);
        let factors = factors_modulo(residues, &image);
        let ideal = |g: &Poly<Int>| format!("({p}, {})", abridged(name, g));
        let refuse = |why: String| {
            let all = factors.iter().map(|it| ideal(&balanced(residues, &it.polynomial)));
            let mut listed: Vec<_> = all.take(MOST_LISTED_PRIMES).collect();
            let more = factors.len() - listed.len();
            listed.extend((more > 0).then(|| format!("and {more} more")));
            Error::PrimeIdeal(format!("{why}: {}", listed.join(", ")))
        };
        let Factor { polynomial, multiplicity } = match (second, &factors[..]) {
            (None, [only]) => only,
            (None, _) => return Err(refuse(format!("several primes of Z[{name}] lie above {p}"))),
            (Some(second), _) => {
                let second = Poly::new(&Integers::new(), second);
                let g = monic_gcd(residues, &image, &reduced(residues, &second));
                factors.iter().find(|factor| factor.polynomial == g).ok_or_else(|| {
                    let given = ideal(&second);
                    refuse(format!("{given} is not a prime of Z[{name}]; above {p} there is"))
                })?
            }
        };
        let g = balanced(residues, polynomial);
        // Dedekind's criterion: f is not in the square of the ideal (p, g) of Z[X].
        let square = &PrimeField::assuming_prime(p * p);
        let remainder = divided(square, &reduced(square, &self.polynomial), &reduced(square, &g)).1;
        if *multiplicity > 1 && remainder.is_zero() {
            let (prime, f) = (ideal(&g), abridged(name, &self.polynomial));
            return Err(Error::NotAValuationRing(format!(
                "Z[{name}] is not a valuation ring at {prime}: Dedekind's criterion fails, since \
                 {f} lies in the square of that ideal of polynomials"
            )));
        }
        let prime = PrimeIdeal {
            residues: residues.clone(),
            polynomial: g,
            ramification: *multiplicity,
            is_split: factors.len() > 1,
        };
        Ok(Self { prime: Some(prime), ..self.clone() })
    }

    /// The name of a.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The degree of a over Q or GF(p).
    pub fn degree(&self) -> usize {
        self.minimal_polynomial().len() - 1
    }

    /// The coefficients of the monic minimal polynomial, constant term first. In characteristic p they
    /// have the least absolute value.
    pub fn minimal_polynomial(&self) -> &[Int] {
        self.polynomial.coefficients()
    }

    /// That polynomial as a problem file spells it, in a variable of this name.
    pub fn polynomial_text(&self, name: &str) -> String {
        spelt(name, &self.polynomial)
    }

    /// For the prime (p, g(a)), the coefficients of g: the minimal polynomial of the residue of a.
    pub fn residue_polynomial(&self) -> Option<&[Int]> {
        self.prime.as_ref().map(|prime| prime.polynomial.coefficients())
    }

    /// **Unstable.** The generator of the fraction field.
    #[must_use]
    pub fn without_prime(&self) -> Self {
        Self { prime: None, ..self.clone() }
    }

    /// **Unstable.** The residue of a, as the generator of the residue field.
    #[must_use]
    pub fn residue(&self) -> Self {
        let polynomial = self.prime.as_ref().map_or(&self.polynomial, |prime| &prime.polynomial);
        Self { name: self.name.clone(), polynomial: polynomial.clone(), prime: None }
    }

    /// **Unstable.** The name of the field or the local ring, in this characteristic or in 0.
    pub fn ring_name(&self, characteristic: Option<&Int>) -> String {
        let f = self.polynomial_text(&self.name);
        match (characteristic, &self.prime) {
            (Some(p), _) => format!("GF({p}, {f})"),
            (None, None) => format!("NumberField({f})"),
            (None, Some(PrimeIdeal { residues, polynomial, is_split, .. })) => {
                let second = is_split.then(|| format!(", {}", spelt(&self.name, polynomial)));
                format!("NumberField({f})_({}{})", residues.modulus(), second.unwrap_or_default())
            }
        }
    }
}

fn spelt(name: &str, f: &Poly<Int>) -> String {
    let mut text = String::new();
    for (k, c) in f.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        if c.is_negative() || !text.is_empty() {
            text.push(if c.is_negative() { '-' } else { '+' });
        }
        let number = (k == 0 || !c.abs().is_one()).then(|| c.abs().to_string());
        let power = (k > 0).then(|| if k == 1 { name.into() } else { format!("{name}^{k}") });
        text += &number.into_iter().chain(power).collect::<Vec<_>>().join("*");
    }
    if text.is_empty() { "0".into() } else { text }
}

/// The same for a message, which should stay short.
fn abridged(name: &str, f: &Poly<Int>) -> String {
    const MOST_CHARACTERS: usize = 60;
    let text = spelt(name, f);
    let end = text.char_indices().nth(MOST_CHARACTERS);
    end.map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end]))
}
