//! The required trait, and its optional extensions.

use crate::extension::BoxedExtensionModel;
use crate::model::{BoxedModel, Checked};
use crate::modulo::residue_characteristic;
use crate::{Element, Field, Model, Result, Ring, ValueGroup};

/// A domain in which, of any two elements, one divides the other, and in which units can be
/// recognised: Context 1.4 of Lombardi, Quitté and Yengui.
///
/// Two methods are required. [`laws::check_domain`](crate::laws::check_domain) tests an
/// implementation.
///
/// The jobs call `quotient` about once for every few products, mostly where the result is known to be
/// whole, so make that case cheap. If a method breaks its law, a job may fail with
/// [`Error::Inconsistent`](crate::Error::Inconsistent), panic or not end. docs/domains.md shows a
/// whole implementation, and what each optional method gains.
///
/// ```
/// use valsyz::prelude::*;
///
/// let v = Zp::new(3)?;
/// let [two, six] = [2, 6].map(|n| v.integer(n));
/// assert!(v.is_unit(&two) && !v.is_unit(&six));
/// assert_eq!(v.quotient(&six, &two), Some(v.integer(3)));
/// assert_eq!(v.quotient(&two, &six), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait ValuationDomain: Ring {
    /// Whether a is invertible.
    fn is_unit(&self, a: &Self::Element) -> bool;

    /// a/b, if b divides a. For nonzero a and b, one of a/b and b/a exists.
    ///
    /// valsyz never passes b = 0.
    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    /// Whether the nonzero element b divides a. Replace it if that is known without dividing.
    fn divides(&self, b: &Self::Element, a: &Self::Element) -> bool {
        self.quotient(a, b).is_some()
    }

    /// Whether `a` stands for an element of the domain. Replace it if the element type also holds
    /// other fractions, so that those are refused as input where they make no sense.
    fn contains(&self, _a: &Self::Element) -> bool {
        true
    }

    /// Multiplies all of `vector` by one unit, to make it shorter to write.
    ///
    /// Answers pass through this. By default nothing changes.
    fn simplify(&self, _vector: &mut [&mut Self::Element]) {}

    /// An element with the same residue as the unit `a`, as small as can be. By default `a`.
    fn small_residue(&self, a: &Self::Element) -> Self::Element {
        a.clone()
    }

    /// A small element congruent to `a` modulo `m`: the *low digits* of `a`. By default `None`, for
    /// a domain that has no such method.
    ///
    /// valsyz passes an `m` that is neither 0 nor a unit, and may be large. Only its value matters:
    /// in Z_(3), 3²·1000003 asks for two digits. With this method, saturation multiplies by small
    /// elements alone, which is faster and gives a shorter basis. If a result is not congruent to `a`,
    /// the job fails with [`Error::Inconsistent`](crate::Error::Inconsistent).
    fn small_remainder(&self, _a: &Self::Element, _m: &Self::Element) -> Option<Self::Element> {
        None
    }

    /// An isomorphism from this domain, or from a subring, to a shipped domain. With one, the jobs
    /// run as fast as they do there. By default there is none.
    fn model(&self) -> Option<Model<'_, Self::Element>> {
        None
    }

    /// A small element of the same value as the nonzero `a`, such as a power of a uniformiser. By
    /// default `a`.
    ///
    /// Vectors are divided by it to make them primitive, and it is the leading coefficient in a Gröbner
    /// basis. That basis is unique if this depends only on the value of `a`, and
    /// [`small_remainder`](ValuationDomain::small_remainder) only on its class.
    fn small_associate(&self, a: &Self::Element) -> Self::Element {
        a.clone()
    }

    /// **Unstable.** What the engine takes, for a subring that holds `inputs`. By default it is the
    /// [model](ValuationDomain::model), with its checks.
    fn engine_model(
        &self,
        inputs: &mut dyn Iterator<Item = &Self::Element>,
    ) -> Result<Option<BoxedModel<'_, Self::Element>>> {
        let Some(maps) = self.model().and_then(|model| model.for_inputs(inputs)) else {
            return Ok(None);
        };
        Ok(Some(Box::new(Checked::new(self, maps)?)))
    }

    /// **Unstable.** A model of the fraction field alone, with the trivial valuation.
    fn field_model(&self) -> Option<BoxedModel<'_, Self::Element>> {
        None
    }

    /// **Unstable.** The same for a fraction field with an algebraic element.
    fn algebraic_field_model(&self) -> Option<BoxedExtensionModel<'_, Self::Element>> {
        None
    }

    /// **Unstable.** For an [`Extension`](crate::Extension): the coordinates over its base, for a subring
    /// that holds `inputs`.
    fn extension_model(
        &self,
        _inputs: &mut dyn Iterator<Item = &Self::Element>,
    ) -> Option<BoxedExtensionModel<'_, Self::Element>> {
        None
    }
}

/// Whether `a` lies in the domain. A type that holds other fractions need not say what it
/// [`contains`](ValuationDomain::contains), so `a` is also divided by 1.
pub fn lies_in<V: ValuationDomain>(domain: &V, a: &V::Element) -> bool {
    domain.contains(a) && domain.divides(&domain.one(), a)
}

/// A domain that gives its valuation.
///
/// No job calls it. [`laws::check_valuation`](crate::laws::check_valuation) tests an implementation.
///
/// ```
/// use valsyz::prelude::*;
///
/// let v = Rationals::new().puiseux("t");
/// assert_eq!(v.valuation(&v.parse_element("t^(2/3) + t")?).unwrap().to_string(), "2/3");
/// assert_eq!(v.valuation(&v.zero()), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Valued: ValuationDomain {
    /// The value group.
    type Value: ValueGroup;

    /// v(a), or `None` for a = 0.
    fn valuation(&self, a: &Self::Element) -> Option<Self::Value>;
}

/// A domain that gives its residue field as a field of its own.
///
/// `fibre` calls it once for each coefficient. [`laws::check_residues`](crate::laws::check_residues)
/// tests an implementation.
///
/// ```
/// use valsyz::prelude::*;
///
/// let v = Zp::new(5)?;
/// assert_eq!(v.residue(&v.parse_element("1/2")?), v.residue_field().integer(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Residues: ValuationDomain {
    /// The type of the residue field.
    type ResidueField: Field;

    /// The residue field.
    fn residue_field(&self) -> Self::ResidueField;

    /// The class of `a` modulo the maximal ideal.
    fn residue(&self, a: &Self::Element) -> Element<Self::ResidueField>;

    /// In rank 1, the element that is to have the value 1: p or t in a shipped domain. The job `initial` measures its
    /// weights by it. It is neither 0 nor a unit.
    ///
    /// By default it is the characteristic of the residue field, if that is below 2¹⁶ and is not 0 in the domain.
    fn of_value_one(&self) -> Option<Self::Element> {
        residue_characteristic(self, 1 << 16).map(|(_, p)| p).filter(|p| !self.is_zero(p))
    }

    /// In rank 1, an element of the least positive value, if that value is below 1. By default `None`.
    ///
    /// A weight such as 1/2 needs an element of that value, and `initial` takes a power of this one. Without it `initial`
    /// takes the first that it meets, so the variables of two answers may differ by factors in the residue field.
    fn ramified_uniformiser(&self) -> Option<Self::Element> {
        None
    }
}

/// A domain with finitely many prime ideals, 0 = P₀ ⊂ P₁ ⊂ … ⊂ P_rank, all known.
///
/// Membership in a module needs them: 1 + tX and s generate the unit ideal if s divides a power
/// of t, and not otherwise.
///
/// Those jobs work once modulo each prime. [`laws::check_primes`](crate::laws::check_primes) tests an
/// implementation.
///
/// ```
/// use valsyz::prelude::*;
///
/// let v = Rationals::new().lex("s", "t");
/// let a = v.parse_element("s + t")?;
/// assert_eq!(v.modulo_prime(1, &a), v.parse_element("t")?);
/// assert!(v.is_zero(&v.modulo_prime(v.rank(), &a)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Primes: ValuationDomain {
    /// The number of nonzero primes: the rank of the valuation.
    fn rank(&self) -> usize;

    /// Zero if `a` lies in the prime of this height, which is from 1 to the rank. Otherwise any
    /// element that is congruent to `a` modulo that prime; the smaller, the faster.
    fn modulo_prime(&self, height: usize, a: &Self::Element) -> Self::Element;
}
