//! The small integers of a paste, which may be worked out from its names: the `n-1` of `x^(n-1)`.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = power {"*" power}
//! power   = ["-"] atom ["^" atom]
//! atom    = digits | name | ["Integer"] "(" sum ")"
//! ```

use valsyz_systems::vocabulary::Type;

use super::cursor::{Cursor, END};
use super::scope::{Definitions, Meaning};

/// The most atoms that one integer is worked out from. Definitions can double that number at each step.
const MOST_ATOMS: u32 = 64;

/// Each step gives `None` for what is no such integer, or does not fit in Singular's `int`.
struct Arithmetic<'a> {
    definitions: Definitions<'a>,
    atoms: u32,
}

impl<'a> Definitions<'a> {
    /// Passes a number, a name or a bracket that is an integer, perhaps after a minus sign.
    pub fn integer(self, cursor: &mut Cursor) -> Option<i32> {
        cursor.attempt(|it| {
            let sign = if it.eat('-') { -1 } else { 1 };
            Arithmetic { definitions: self, atoms: 0 }.atom(it)?.checked_mul(sign)
        })
    }

    /// Passes a natural number that is a whole argument.
    pub fn count(self, cursor: &mut Cursor) -> Option<u64> {
        cursor.count().or_else(|| {
            cursor.attempt(|it| {
                let value = Arithmetic { definitions: self, atoms: 0 }.sum(it)?;
                value.try_into().ok().filter(|_| it.ends_argument())
            })
        })
    }
}

impl Arithmetic<'_> {
    fn sum(&mut self, cursor: &mut Cursor) -> Option<i32> {
        let mut sum = self.product(cursor)?;
        while cursor.eat('+') || cursor.next == '-' {
            sum = sum.checked_add(self.product(cursor)?)?;
        }
        Some(sum)
    }

    fn product(&mut self, cursor: &mut Cursor) -> Option<i32> {
        let mut product = self.power(cursor)?;
        while cursor.eat('*') {
            product = product.checked_mul(self.power(cursor)?)?;
        }
        Some(product)
    }

    fn power(&mut self, cursor: &mut Cursor) -> Option<i32> {
        let sign = if cursor.eat('-') { -1 } else { 1 };
        let base = self.atom(cursor)?;
        // `**` is a product in Macaulay2.
        let is_raised = cursor.starts_with("^") && cursor.eat('^');
        let exponent = if is_raised { self.atom(cursor)?.try_into().ok()? } else { 1 };
        base.checked_pow(exponent)?.checked_mul(sign)
    }

    fn atom(&mut self, cursor: &mut Cursor) -> Option<i32> {
        self.atoms += 1;
        let offset = cursor.offset();
        if self.atoms > MOST_ATOMS {
            return None;
        } else if let Some(digits) = cursor.digits() {
            return digits.parse().ok();
        }
        let Some(name) = cursor.word().filter(|&word| word != "Integer") else {
            return cursor.eat('(').then(|| self.sum(cursor))?.filter(|_| cursor.eat(')'));
        };
        let binding = self.definitions.scope.binding(name, offset)?;
        let Meaning::Expression(range) = &binding.meaning else { return None };
        let mut inside = self.definitions.cursor(range);
        self.sum(&mut inside)
            .filter(|_| inside.next == END && binding.declared != Some(Type::Element))
    }
}
