//! The required trait, and its optional extensions.

use crate::model::{BoxedModel, Checked};
use crate::{Element, Field, Model, Result, Ring, ValueGroup};

/// A domain in which, of any two elements, one divides the other, and in which units can be
/// recognised: Context 1.4 of Lombardi, Quitté and Yengui.
///
/// Two methods are required. [`laws::check_domain`](crate::laws::check_domain) tests an
/// implementation.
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

    /// **Unstable.** A small element of the same value as the nonzero `a`. By default `a`, since a
    /// division by it then cancels what [`simplify`](ValuationDomain::simplify) would.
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
}

/// A domain that gives its valuation.
pub trait Valued: ValuationDomain {
    /// The value group.
    type Value: ValueGroup;

    /// v(a), or `None` for a = 0.
    fn valuation(&self, a: &Self::Element) -> Option<Self::Value>;
}

/// A domain that gives its residue field as a field of its own.
pub trait Residues: ValuationDomain {
    /// The type of the residue field.
    type ResidueField: Field;

    /// The residue field.
    fn residue_field(&self) -> Self::ResidueField;

    /// The class of `a` modulo the maximal ideal.
    fn residue(&self, a: &Self::Element) -> Element<Self::ResidueField>;
}

/// A domain with finitely many prime ideals, 0 = P₀ ⊂ P₁ ⊂ … ⊂ P_rank, all known.
///
/// Membership in a module needs them: 1 + tX and s generate the unit ideal if s divides a power
/// of t, and not otherwise.
pub trait Primes: ValuationDomain {
    /// The number of nonzero primes: the rank of the valuation.
    fn rank(&self) -> usize;

    /// Zero if `a` lies in the prime of this height, which is from 1 to the rank. Otherwise any
    /// element that is congruent to `a` modulo that prime; the smaller, the faster.
    fn modulo_prime(&self, height: usize, a: &Self::Element) -> Self::Element;
}
