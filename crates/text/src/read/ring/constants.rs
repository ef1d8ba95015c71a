//! The spellings of the constants: Z, Q, finite fields, number fields, and their localisations.

use valsyz_rings::{Int, Integer, Integers, PolyRing, PrimeField, Ring};
use valsyz_valuation::{Generator, MAX_EXTENSION_DEGREE};

use super::{RINGS, Reader, refusal};
use crate::error::abridged;
use crate::read::cursor::{Cursor, END};
use crate::read::evaluate::element;
use crate::read::literal::exponent;
use crate::{Constants, ErrorKind, Limit, Result, RingSpec};

const PRIME_IDEALS: &str =
    "name the prime number p, or one prime (p, g(a)) above it, as in NumberField(a^2+1)_(5, a-2)";

/// What a number in the name of a ring is for. That decides the hint, if it is no prime.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Place,
    PrimeIdeal,
    FieldSize,
}

impl Reader<'_> {
    /// The ring without parameters and variables.
    pub(super) fn constants(&mut self) -> Result<RingSpec> {
        let start = self.cursor.clone();
        let word = self.cursor.word().ok_or_else(|| start.expected("a ring"))?;
        // In `F_7` the prime is part of the word.
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &word[stem.len()..];
        let keyword = stem.trim_end_matches('_').to_lowercase();
        let of = |constants: fn(Int) -> Constants| {
            move |field: PrimeField| RingSpec::of(constants(field.modulus().clone()))
        };
        match (&*keyword, digits, self.cursor.next) {
            ("q" | "qq" | "ℚ", "", _) => Ok(RingSpec::of(Constants::Rationals)),
            ("z" | "zz" | "ℤ", "", '(') => {
                self.bracketed_prime(Role::Place).map(of(Constants::Localised))
            }
            // A list of several numbers is read as the relations of any other ring are.
            ("z" | "zz" | "ℤ", "", '/') if !self.cursor.ahead().starts_tuple() => {
                self.cursor.advance();
                let offset = self.cursor.offset();
                let modulus = self.modulus()?;
                while self.cursor.eat('Z') || self.cursor.eat('ℤ') {}
                self.integers_modulo(&modulus, offset)
            }
            ("z" | "zz" | "ℤ", "", _) if !stem.ends_with('_') => {
                Ok(RingSpec::of(Constants::Integers))
            }
            ("z" | "zz" | "ℤ", ..) => Err(refusal(
                start.offset(),
                format!("`{}` is ambiguous", abridged(word)),
                "write Z_(p) for Z localised at p, or GF(p) for the integers modulo p",
            )),
            ("gf" | "f" | "ff" | "𝔽", "", _) => self.finite_field(),
            ("gf" | "f" | "ff" | "𝔽", ..) => {
                let mut inside = Cursor::new(digits, start.offset() + stem.len());
                self.prime(&mut inside, Role::FieldSize).map(of(Constants::FiniteField))
            }
            ("numberfield", "", '(') => self.number_field(),
            _ => Err(refusal(start.offset(), "unknown ring", RINGS)),
        }
    }

    /// The n of `Z/n`: digits with perhaps an exponent, or any integer in brackets.
    fn modulus(&mut self) -> Result<Int> {
        let start = self.cursor.clone();
        if self.cursor.eat('(') {
            let modulus = element(&Integers::new(), &mut self.cursor, self.limits)?;
            return self.cursor.expect(')').map(|()| modulus);
        }
        self.cursor.digits().ok_or_else(|| start.expected("a number"))?;
        exponent(&mut self.cursor)?;
        element(
            &Integers::new(),
            &mut Cursor::new(start.up_to(&self.cursor), start.offset()),
            self.limits,
        )
    }

    /// Z/n, where n stands at `offset`. It is GF(n) for a prime.
    pub(super) fn integers_modulo(&self, n: &Int, offset: usize) -> Result<RingSpec> {
        self.limits.check(Limit::PrimeBits, n.bit_length() as u64, offset)?;
        let n = n.clone().max(-n);
        Ok(match PrimeField::new(&n) {
            Ok(_) => RingSpec::of(Constants::FiniteField(n)),
            Err(_) => {
                let relations = Vec::from_iter((n.bit_length() > 0).then(|| n.to_string()));
                RingSpec { relations, ..RingSpec::of(Constants::Integers) }
            }
        })
    }

    /// `(p)` or `(p, modulus)`.
    fn finite_field(&mut self) -> Result<RingSpec> {
        let field = self.opening_prime(Role::FieldSize)?;
        let generator = self.cursor.eat(',').then(|| self.generator(Some(&field))).transpose()?;
        self.cursor.expect(')')?;
        Ok(RingSpec { generator, ..RingSpec::of(Constants::FiniteField(field.modulus().clone())) })
    }

    /// `(modulus)`, and then perhaps `_(p)` or `_(p, element)`.
    fn number_field(&mut self) -> Result<RingSpec> {
        self.cursor.expect('(')?;
        let a = self.generator(None)?;
        self.cursor.expect(')')?;
        if !self.cursor.eat('_') {
            return Ok(RingSpec { generator: Some(a), ..RingSpec::of(Constants::Rationals) });
        }
        let offset = self.cursor.offset();
        let residues = self.opening_prime(Role::PrimeIdeal)?;
        self.check_field_size(&residues, a.degree(), offset)?;
        let second = self.cursor.eat(',').then(|| self.polynomial(a.name())).transpose()?;
        self.cursor.expect(')')?;
        let generator = Some(a.at_prime(&residues, second).map_err(|error| {
            let hint = match error {
                valsyz_rings::Error::NotAValuationRing(_) => {
                    "take a generator of the maximal order at this prime, as a^2-a-1 is for a^2-5"
                }
                _ => PRIME_IDEALS,
            };
            refusal(offset, error.to_string(), hint)
        })?);
        Ok(RingSpec { generator, ..RingSpec::of(Constants::Localised(residues.modulus().clone())) })
    }

    /// A minimal polynomial, whose first name is that of the generator.
    fn generator(&mut self, field: Option<&PrimeField>) -> Result<Generator> {
        let name = first_name(&self.cursor)?;
        self.declare(name, self.cursor.offset())?;
        self.root(field, name, name)
    }

    /// A root, called `name`, of the polynomial in `variable` that stands here.
    pub(super) fn root(
        &mut self,
        field: Option<&PrimeField>,
        variable: &str,
        name: &str,
    ) -> Result<Generator> {
        let (offset, coefficients) = (self.cursor.offset(), self.polynomial(variable)?);
        if let Some(field) = field {
            let degree = coefficients.len().saturating_sub(1).min(MAX_EXTENSION_DEGREE);
            self.check_field_size(field, degree, offset)?;
        }
        let hint = "give a monic irreducible polynomial with integer coefficients, such as a^2+1";
        Generator::new(name, coefficients, field)
            .map_err(|error| refusal(offset, error.to_string(), hint))
    }

    /// The coefficients of an integer polynomial in this name.
    fn polynomial(&mut self, name: &str) -> Result<Vec<Int>> {
        let ring = PolyRing::new(Integers::new(), name);
        Ok(element(&ring, &mut self.cursor, self.limits)?.into_coefficients())
    }

    /// Factors modulo p cost about what a test of a prime of the size of p^degree does.
    fn check_field_size(&self, field: &PrimeField, degree: usize, offset: usize) -> Result<()> {
        self.limits.check(Limit::PrimeBits, (field.modulus().bit_length() * degree) as u64, offset)
    }

    fn bracketed_prime(&mut self, role: Role) -> Result<PrimeField> {
        let field = self.opening_prime(role)?;
        self.cursor.expect(')').map(|()| field)
    }

    /// A parenthesis, and a prime after it.
    fn opening_prime(&mut self, role: Role) -> Result<PrimeField> {
        self.cursor.expect('(')?;
        self.prime_here(role)
    }

    /// Passes a prime.
    pub(super) fn prime_here(&mut self, role: Role) -> Result<PrimeField> {
        let mut inside = self.cursor.clone();
        let field = self.prime(&mut inside, role)?;
        self.cursor = inside;
        Ok(field)
    }

    /// A prime, which may be an expression such as `2^61 - 1`.
    fn prime(&self, cursor: &mut Cursor, role: Role) -> Result<PrimeField> {
        let offset = cursor.offset();
        let p =
            element(&Integers::new(), cursor, self.limits).map_err(|error| match error.kind() {
                ErrorKind::UnknownName if matches!(role, Role::PrimeIdeal) => {
                    refusal(offset, "expected a prime number", PRIME_IDEALS)
                }
                ErrorKind::UnknownName => {
                    refusal(offset, "expected a prime", "give its value: Z_(2)")
                }
                _ => error,
            })?;
        self.field_of(&p, role, offset, cursor.next == ',')
    }

    /// GF(p), where p stands at `offset`, perhaps before a modulus.
    pub(super) fn field_of(
        &self,
        p: &Int,
        role: Role,
        offset: usize,
        has_more: bool,
    ) -> Result<PrimeField> {
        self.limits.check(Limit::PrimeBits, p.bit_length() as u64, offset)?;
        PrimeField::new(p).map_err(|_| {
            let hint = match role {
                Role::FieldSize if has_more => Some(
                    "before a modulus, give the characteristic: GF(3, a^2+1) has 9 elements".into(),
                ),
                Role::FieldSize => prime_power(p).map(|(field, n)| modulus_hint(&field, n)),
                Role::PrimeIdeal => Some(PRIME_IDEALS.into()),
                Role::Place => None,
            };
            let plain = "Z_(p) and GF(p) need a prime; Z[x] is another ring, which covers all primes at once";
            let reason = format!("{} is not a prime", abridged(&p.to_string()));
            refusal(offset, reason, hint.as_deref().unwrap_or(plain))
        })
    }
}

/// The first name in the polynomial at `cursor`.
pub(super) fn first_name<'a>(cursor: &Cursor<'a>) -> Result<&'a str> {
    let mut ahead = cursor.clone();
    while !ahead.next.is_alphabetic() && !matches!(ahead.next, END | '[' | ',') {
        ahead.advance();
    }
    ahead.word().ok_or_else(|| cursor.expected("a polynomial such as a^2+1"))
}

/// The most bits of a field's size for which its prime, or a modulus, is searched for.
const MOST_BITS: usize = 64;

/// GF(p) and the exponent n > 1, if q is pⁿ. Only a small one is searched for.
pub(super) fn prime_power(q: &Int) -> Option<(PrimeField, u32)> {
    if q.bit_length() > MOST_BITS + 1 || *q < Int::from(2) {
        return None;
    }
    (2..q.bit_length() as u32).find_map(|degree| {
        let p = q.nth_root(degree);
        let is_power = Integers::new().pow(&p, degree.into()) == *q;
        Some((PrimeField::new(p).ok().filter(|_| is_power)?, degree))
    })
}

/// The hint for a field of this degree that has no modulus.
pub(super) fn modulus_hint(field: &PrimeField, degree: u32) -> String {
    let p = field.modulus();
    // The lower coefficients count through the numbers in base p. A large p is cut short, since the
    // binomials can all be reducible.
    let base = Int::from(16).min(p.clone());
    let candidate = |index: u64| {
        let quotients = std::iter::successors(Some(Int::from(index)), |rest| Some(rest / &base));
        let lower = quotients.take(degree as usize).map(|rest| rest % &base);
        Generator::new("a", lower.chain([1.into()]).collect(), Some(field)).ok()
    };
    let is_small =
        (2..=MOST_BITS / p.bit_length().saturating_sub(1).max(1)).contains(&(degree as usize));
    let example = is_small.then(|| (1..1 << 12).find_map(candidate)).flatten();
    let example = example.map_or(String::new(), |a| format!(", as in {}", a.ring_name(Some(p))));
    format!(
        "systems differ in their default modulus, and the answer depends on it, so name yours{example}"
    )
}
