//! The finite fields and number fields of other systems.

use valsyz_rings::{Int, Integers, PrimeField};
use valsyz_valuation::Generator;

use super::constants::{Role, first_name, modulus_hint, prime_power};
use super::declared::{Declared, OVERRIDE};
use super::foreign::Foreign;
use super::{Reader, refusal};
use crate::read::cursor::Cursor;
use crate::read::evaluate::element;
use crate::read::scope::Meaning;
use crate::{Constants, ErrorKind, Limits, Result};

impl<'a> Foreign<'a> {
    /// Z/n, from the `7` or the `(7)` that stands here.
    pub(super) fn residues(&mut self, offset: usize) -> Result<Declared> {
        let is_bracketed = self.reader.cursor.eat('(');
        let field = self.integers_modulo(self.integer(self.value()), offset);
        let cursor = &mut self.reader.cursor;
        if is_bracketed {
            cursor.skip_argument();
            cursor.expect(')')?;
        } else {
            while cursor.digits().or_else(|| cursor.word()).is_some() || cursor.eat('^') {}
        }
        Ok(field)
    }

    /// Z/n, for an n that may not have been read.
    pub(super) fn integers_modulo(&self, n: Result<Int>, offset: usize) -> Declared {
        match n.and_then(|n| self.reader.integers_modulo(&n, self.value().offset())) {
            Ok(spec) => Declared { spec, ..Declared::of(Constants::Integers, offset) },
            Err(error) => Declared::unknown(error),
        }
    }

    /// GF(p), for the number that stands here. It is not passed.
    pub(super) fn prime_field(&self, offset: usize) -> Declared {
        let start = self.value();
        match self
            .integer(start.clone())
            .and_then(|p| self.reader.field_of(&p, Role::FieldSize, start.offset(), false))
        {
            Ok(field) => Declared::of(Constants::FiniteField(field.modulus().clone()), offset),
            Err(error) => Declared::unknown(error),
        }
    }

    /// The integer that is the whole argument at `cursor`.
    pub(super) fn integer(&self, mut cursor: Cursor) -> Result<Int> {
        let offset = cursor.offset();
        match element(&Integers::new(), &mut cursor, self.reader.limits) {
            Ok(value) if cursor.ends_argument() || cursor.next == '[' => Ok(value),
            Err(error) if matches!(error.kind(), ErrorKind::Limit(_)) => Err(error),
            _ => Err(refusal(offset, "this number is computed", "write it in digits")),
        }
    }

    /// Adjoins to `ring` a root of the polynomial at `modulus`. Without a name of its own, the root has
    /// that of the polynomial's variable.
    fn extend(&self, ring: &mut Declared, modulus: Cursor, name: Option<String>) {
        let variable = match first_name(&modulus) {
            Ok(variable) => variable,
            Err(error) => return ring.spoil(error.mend(OVERRIDE)),
        };
        match self.earlier.definitions.and_then(|it| it.scope.meaning(variable, modulus.offset())) {
            None | Some(Meaning::Power(..)) => {
                ring.extend(
                    modulus,
                    variable,
                    name.as_deref().unwrap_or(variable),
                    self.reader.limits,
                );
            }
            Some(_) => ring.lack("moduli that are computed", modulus.offset()),
        }
    }

    /// What follows `GF`: a prime, a prime power with `modulus=`, or a quotient ring of Macaulay2.
    pub(super) fn finite_field(&mut self, offset: usize) -> Result<Declared> {
        if self.reader.cursor.next.is_ascii_digit() {
            let field = self.prime_field(offset);
            self.reader.cursor.digits();
            return Ok(field);
        } else if self.earlier.starts_ring(self.reader.cursor.clone()) {
            return self.extension();
        }
        self.reader.cursor.expect('(')?;
        let size = self.value();
        self.reader.cursor.skip_argument();
        let mut ring = Declared::of(Constants::Rationals, offset);
        let arguments = self.arguments(&mut ring, false)?;
        let has_modulus = arguments.modulus.is_some();
        let size = self
            .integer(size.clone())
            .and_then(|q| self.field_size(q, arguments.count, size.offset(), has_modulus));
        let (field, degree) = match size {
            Ok(size) => size,
            Err(error) => return Ok(Declared::unknown(error)),
        };
        ring.spec.constants = Constants::FiniteField(field.modulus().clone());
        if let Some(modulus) = arguments.modulus.filter(|_| degree > 1) {
            let name = self.generator_name(arguments.names);
            self.extend(&mut ring, self.value_at(modulus), name);
            if ring.spec.generator().is_some_and(|a| a.degree() as u64 != degree) {
                let reason = "the degree of the modulus does not fit the size of the field";
                ring.spoil(refusal(offset, reason, "correct the size or the modulus"));
            }
        }
        Ok(ring)
    }

    /// The prime field and the degree of a field with `q^power` elements.
    fn field_size(
        &self,
        q: Int,
        power: Option<u64>,
        offset: usize,
        has_modulus: bool,
    ) -> Result<(PrimeField, u64)> {
        if let Some((field, degree)) = prime_power(&q).filter(|_| has_modulus) {
            return Ok((field, u64::from(degree).saturating_mul(power.unwrap_or(1))));
        }
        let field = self.reader.field_of(&q, Role::FieldSize, offset, false)?;
        match power.unwrap_or(1) {
            1 => Ok((field, 1)),
            degree => {
                let hint = modulus_hint(&field, degree.try_into().unwrap_or(u32::MAX));
                Err(refusal(offset, "this finite field has no stated modulus", &hint))
            }
        }
    }

    /// The name in the arguments, or else that on the left of the statement.
    fn generator_name(&mut self, names: Vec<String>) -> Option<String> {
        names.into_iter().next().or_else(|| self.take_given().into_iter().next())
    }

    /// What follows `NumberField`.
    pub(super) fn number_field(&mut self, offset: usize) -> Result<Declared> {
        let (mut ring, modulus, name) = self.field_arguments(offset)?;
        self.extend(&mut ring, modulus, name);
        Ok(ring)
    }

    /// What follows `QuadraticField`.
    pub(super) fn quadratic_field(&mut self, offset: usize) -> Result<Declared> {
        let (mut ring, square, name) = self.field_arguments(offset)?;
        let name = name.unwrap_or_else(|| "a".into());
        let mut square = self.integer(square)?;
        if self.earlier.system.drops_square_factors {
            let hint = "give the field by its polynomial, as in `NumberField(x^2-3)`";
            let error = || refusal(offset, "the square factors of this number are not known", hint);
            square = without_square_factors(&square).ok_or_else(error)?;
        }
        let generator = Generator::new(&name, vec![-square, 0.into(), 1.into()], None);
        let refuse = |error: valsyz_rings::Error| {
            refusal(offset, error.to_string(), "give a number that is no square")
        };
        ring.spec.generator = Some(generator.map_err(refuse)?);
        ring.own_names = [name].into();
        Ok(ring)
    }

    /// Q, the first argument, and the name of the generator.
    fn field_arguments(&mut self, offset: usize) -> Result<(Declared, Cursor<'a>, Option<String>)> {
        self.reader.cursor.expect('(')?;
        let (mut ring, first) = (Declared::of(Constants::Rationals, offset), self.value());
        self.reader.cursor.skip_argument();
        let names = self.arguments(&mut ring, false)?.names;
        Ok((ring, first, self.generator_name(names)))
    }

    /// Magma's `ext<K | f>`, or Macaulay2's `toField(K[a]/(f))`.
    pub(super) fn extension(&mut self) -> Result<Declared> {
        if self.reader.cursor.eat('<') {
            let mut ring = self.ring()?;
            self.reader.cursor.expect('|')?;
            let modulus = self.value();
            while !self.reader.cursor.eat('>') && !self.reader.cursor.ends_argument() {
                self.reader.cursor.advance();
            }
            let name = self.generator_name(Vec::new());
            self.extend(&mut ring, modulus, name);
            return Ok(ring);
        }
        let mut ring = self.primary()?;
        let text = self.earlier.definitions.map(|definitions| definitions.text);
        if let (Some(relation), Some(text), 1) = (&ring.relation, text, ring.spec.variables.len()) {
            let mut modulus = Cursor::within(text, relation);
            modulus.attempt(|it| it.word().filter(|&word| word == "ideal"));
            let name = ring.spec.variables.pop();
            (ring.relation, ring.steps) = (None, Vec::new());
            (ring.is_derived, ring.below) = (false, None);
            ring.spec.relations.pop();
            self.extend(&mut ring, self.value_at(modulus), name);
        } else if ring.has_variables() || !ring.spec.relations.is_empty() {
            ring.lack("such fields", ring.offset);
        }
        Ok(ring)
    }
}

/// `None` if the number is too large for trial division.
fn without_square_factors(number: &Int) -> Option<Int> {
    let mut rest = i32::try_from(number).ok().filter(|&n| n != 0)?;
    for factor in 2..=rest.unsigned_abs().isqrt() as i32 {
        while rest % (factor * factor) == 0 {
            rest /= factor * factor;
        }
    }
    Some(rest.into())
}

impl Declared {
    /// Adjoins to Q or GF(p) a root, called `name`, of the polynomial in `variable` at `modulus`.
    pub(super) fn extend(&mut self, modulus: Cursor, variable: &str, name: &str, limits: &Limits) {
        let offset = modulus.offset();
        if !self.is_prime_ring() || self.spec.constants == Constants::Integers {
            return self.lack("extensions of rings other than Q and GF(p)", offset);
        }
        let field = self.spec.modulus().and_then(|p| PrimeField::new(p).ok());
        let mut reader = Reader::new(modulus, limits);
        self.own_names = [name.to_owned()].into();
        match reader.root(field.as_ref(), variable, name) {
            Ok(_) if !reader.cursor.ends_argument() => self.lack("such moduli", offset),
            Ok(a) => self.spec.generator = Some(a),
            Err(error) => self.spoil(error),
        }
    }
}
