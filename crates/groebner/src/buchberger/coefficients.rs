//! What Buchberger's algorithm needs of the coefficients.

use valsyz_rings::Result;

/// A Bézout domain. A vector over it may stand for all its multiples by units.
///
/// The methods with a body have the one that is right for a field or a valuation domain.
pub(crate) trait Coefficients: Copy {
    type Element: Clone;

    fn one(&self) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element);

    fn scale(&self, a: &mut Self::Element, factor: &Self::Element) {
        *a = self.mul(a, factor);
    }

    /// The valuation of a nonzero element, if that is an integer. It then decides all divisibility.
    fn order(&self, _a: &Self::Element) -> Option<u32> {
        None
    }

    /// Whether b divides a. Neither is zero.
    fn divides(&self, b: &Self::Element, a: &Self::Element) -> bool {
        self.order(b) <= self.order(a)
    }

    /// Whether a divides the least common multiple of the pair.
    fn divides_lcm(&self, a: &Self::Element, pair: [&Self::Element; 2]) -> bool {
        pair.iter().any(|b| self.divides(a, b))
    }

    /// Whether the pair generates the unit ideal.
    fn are_coprime(&self, pair: [&Self::Element; 2]) -> bool {
        pair.iter().any(|a| self.divides(a, &self.one()))
    }

    /// Whether neither of the pair divides the other.
    fn are_incomparable(&self, _pair: [&Self::Element; 2]) -> bool {
        false
    }

    /// Coprime weights that cancel a and the leading coefficient b of a normalised vector. The first is a
    /// unit if b divides a.
    fn cancel(&self, a: &Self::Element, b: &Self::Element) -> Result<Weights<Self::Element>>;

    /// Whether a coefficient that cannot be cancelled is replaced by its remainder.
    fn has_remainders(&self) -> bool {
        false
    }

    /// Whether that is likely to make a shorter, modulo b.
    fn is_worth_cutting(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.length(a) > self.length(b)
    }

    /// Weights that take a to its normal remainder modulo b, unless it is that already. The first is a unit.
    /// Where a vector stands for its multiples, the remainder is that for the multiple in which `scale`
    /// is normal.
    fn remainder(
        &self,
        _a: &Self::Element,
        _b: &Self::Element,
        _scale: Option<&Self::Element>,
    ) -> Result<Option<Weights<Self::Element>>> {
        Ok(None)
    }

    /// Small weights that take a and b to their normal gcd, where b does not divide a. They are needed
    /// if the two are incomparable. Otherwise they make a normal without a fraction.
    fn gcd(
        &self,
        _a: &Self::Element,
        _b: &Self::Element,
    ) -> Result<Option<GcdWeights<Self::Element>>> {
        Ok(None)
    }

    /// The unit that makes a leading coefficient normal, if the remainders after it depend on that.
    fn unit_to_normal(&self, _a: &Self::Element) -> Result<Option<Self::Element>> {
        Ok(None)
    }

    /// Multiplies a nonempty list by the unit that makes it simplest, if the remainders do not depend on that.
    fn normalise(&self, _list: &mut [Self::Element]) {}

    /// The words that an element takes.
    fn length(&self, a: &Self::Element) -> u64;

    /// Roughly the nanoseconds of a product of elements of these lengths.
    fn cost(&self, lengths: [u64; 2]) -> u64;
}

/// The weights of a combination u·a + v·b.
pub(crate) struct Weights<E> {
    /// u, unless it is 1.
    pub first: Option<E>,
    pub second: E,
}

/// The weights of a combination s·a + t·b that is a gcd.
pub(crate) struct GcdWeights<E> {
    pub weights: [E; 2],
    /// Whether s is a unit, so that the combination and b give a back.
    pub is_invertible: bool,
}
