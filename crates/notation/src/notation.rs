//! What the reader and the printer need from a ring of coefficients.

use valsyz_rings::Ring;

use crate::{DomainSpec, Monomials, Needs, Pen};

/// How the elements of a domain are written. With it, the domain and the polynomial rings over it
/// have `Text`, and can be given to a `Printer`.
///
/// The reader builds elements from integers and [symbols](Notation::symbols), by the ring
/// operations and [`Notation::divide`].
///
/// ```
/// use valsyz_text::{Notation, Text};
/// use valsyz_valuation::{PolyRing, Ring};
///
/// /// The field with 9 elements a + b·i.
/// #[derive(Clone)]
/// struct Nine;
/// # impl Ring for Nine {
/// #     type Element = (u8, u8);
/// #     fn zero(&self) -> (u8, u8) { (0, 0) }
/// #     fn one(&self) -> (u8, u8) { (1, 0) }
/// #     fn add(&self, a: &(u8, u8), b: &(u8, u8)) -> (u8, u8) { ((a.0 + b.0) % 3, (a.1 + b.1) % 3) }
/// #     fn neg(&self, a: &(u8, u8)) -> (u8, u8) { self.add(a, a) }
/// #     fn mul(&self, a: &(u8, u8), b: &(u8, u8)) -> (u8, u8) {
/// #         ((a.0 * b.0 + 2 * a.1 * b.1) % 3, (a.0 * b.1 + a.1 * b.0) % 3)
/// #     }
/// #     fn is_zero(&self, a: &(u8, u8)) -> bool { *a == (0, 0) }
/// # }
///
/// impl Notation for Nine {
///     fn name(&self) -> String {
///         "GF(9)".into()
///     }
///     fn symbols(&self) -> Vec<(&str, (u8, u8))> {
///         vec![("i", (0, 1))]
///     }
///     fn divide(&self, a: &(u8, u8), b: &(u8, u8)) -> Option<(u8, u8)> {
///         Some(self.mul(a, &self.pow(b, 7)))
///     }
///     fn spell(&self, &(a, b): &(u8, u8)) -> String {
///         if b == 0 { a.to_string() } else { format!("{a}+{b}*i") }
///     }
/// }
///
/// let ring = PolyRing::new(Nine, "x");
/// let f = ring.parse_element("(x + i)(x - i) + x/(1 + i)")?;
/// assert_eq!(ring.display_element(&f).to_string(), "x^2+(2+1*i)*x+1");
/// # Ok::<(), valsyz_text::Error>(())
/// ```
pub trait Notation: Ring {
    /// The domain's name, for the `ring:` line of a file.
    fn name(&self) -> String;

    /// The elements that have names, such as `i` or `t`. By default there are none.
    ///
    /// A name is a letter, followed by any letters, digits and underscores.
    fn symbols(&self) -> Vec<(&str, Self::Element)> {
        Vec::new()
    }

    /// a/b for a nonzero b, or `None` if the element type cannot hold it.
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    /// `a` as an expression in integers and symbols, with `+ - * / ^` and parentheses.
    fn spell(&self, a: &Self::Element) -> String;

    /// The description of a shipped domain.
    #[doc(hidden)]
    fn spec(&self) -> Option<DomainSpec> {
        None
    }

    #[doc(hidden)]
    fn sum_of_monomials(&self, monomials: Monomials) -> Self::Element {
        let symbols = self.symbols();
        monomials.iter().fold(self.zero(), |sum, monomial| {
            let powers = monomial.powers.iter();
            let term = powers.fold(from_digits(self, monomial.digits), |term, power| {
                let symbol = &symbols[power.name as usize].1;
                self.mul(&term, &self.pow(symbol, power.numerator.into()))
            });
            if monomial.negative { self.sub(&sum, &term) } else { self.add(&sum, &term) }
        })
    }

    /// Writes a nonzero `a` as the coefficient of the pen's next term.
    #[doc(hidden)]
    fn push_coefficient(&self, a: &Self::Element, pen: &mut Pen) {
        pen.spelled(&self.spell(a));
    }

    /// What another system's ring must have to hold `a`.
    #[doc(hidden)]
    fn needs(&self, _a: &Self::Element) -> Needs {
        Needs::default()
    }
}

/// The image of a decimal number, by halves so that long ones stay cheap; 1 for no digits.
fn from_digits<R: Ring>(ring: &R, digits: &str) -> R::Element {
    if digits.len() <= 18 {
        return ring.integer(digits.parse().unwrap_or(1));
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let shift = ring.pow(&ring.integer(10), low.len() as u64);
    ring.add(&ring.mul(&from_digits(ring, high), &shift), &from_digits(ring, low))
}
