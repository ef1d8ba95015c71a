//! An integer that is added to and scaled many times, mostly by short numbers.

use num_traits::{ToPrimitive, Zero};
use valsyz_rings::{Int, Integer};

/// The sum of a machine integer and a long one. All stays in the first for as long as it fits, which costs a
/// fraction of any call to the arithmetic of long integers.
#[derive(Clone, Default)]
pub struct Split {
    short: i128,
    long: Int,
}

/// A multiplier, and the same as a machine integer if it is one.
pub(super) struct Factor {
    value: Int,
    short: Option<i64>,
}

impl Factor {
    pub fn new(value: Int) -> Self {
        Self { short: value.to_i64(), value }
    }
}

impl Split {
    pub(super) fn of(n: &Int) -> Self {
        match n.to_i64() {
            Some(short) => Self { short: short.into(), long: Int::zero() },
            None => Self { short: 0, long: n.clone() },
        }
    }

    /// Whether both parts are zero.
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.short == 0 && self.long.is_zero()
    }

    /// The value, unless it is zero. Zero is left in its place.
    #[inline]
    pub(super) fn take_nonzero(&mut self) -> Option<Int> {
        self.spill();
        (!self.long.is_zero()).then(|| std::mem::take(&mut self.long))
    }

    #[inline]
    pub(super) fn add_product(&mut self, factor: &Factor, a: &Int) {
        let product = factor.short.and_then(|it| Some(i128::from(it) * i128::from(a.to_i64()?)));
        match product.and_then(|product| self.short.checked_add(product)) {
            Some(sum) => self.short = sum,
            None => self.long.add_product(&factor.value, a),
        }
    }

    #[inline]
    pub(super) fn scale(&mut self, factor: &Factor) {
        match factor.short.and_then(|it| self.short.checked_mul(it.into())) {
            Some(product) => self.short = product,
            None => self.spill(),
        }
        if !self.long.is_zero() {
            self.long *= &factor.value;
        }
    }

    /// Moves all into the long part.
    fn spill(&mut self) {
        if self.short != 0 {
            self.long += &Int::from(std::mem::take(&mut self.short));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_long_integers_across_the_overflow() {
        let edges = [0, 1, -3, i64::MAX.into(), i64::MIN.into(), 1 << 63, i128::MIN].map(Int::from);
        for (a, b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b))) {
            let (mut split, mut expected) = (Split::of(b), b.clone());
            for _ in 0..3 {
                for _ in 0..3 {
                    split.add_product(&Factor::new(a.clone()), b);
                    expected += &a.times(b);
                }
                split.scale(&Factor::new(b.clone()));
                expected *= b;
                assert_eq!(split.clone().take_nonzero().unwrap_or_default(), expected);
            }
        }
    }
}
