//! The weight of a variable.

use std::fmt;
use std::str::FromStr;

use num_integer::Integer as _;
use num_rational::Rational64;
use valsyz_multivar::unstable::Weights;
use valsyz_rings::{Error, Result};

/// The weight of one variable, for [`initial`](crate::initial): a rational number.
///
/// ```
/// use valsyz::jobs::Weight;
///
/// assert_eq!("-6/4".parse::<Weight>()?, Weight::fraction(-3, 2)?);
/// assert_eq!(Weight::from(5).to_string(), "5");
/// # Ok::<(), valsyz::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Weight(Rational64);

impl Weight {
    /// The quotient of two integers. Fails with [`Error::Shape`] unless the second is positive.
    pub fn fraction(numerator: i64, denominator: i64) -> Result<Self> {
        match denominator > 0 {
            true => Ok(Self(Rational64::new(numerator, denominator))),
            false => Err(Error::Shape("the denominator of a weight must be positive".into())),
        }
    }

    /// The numerator, in lowest terms.
    pub fn numerator(self) -> i64 {
        *self.0.numer()
    }

    /// The denominator, which is positive.
    pub fn denominator(self) -> i64 {
        *self.0.denom()
    }
}

impl From<i64> for Weight {
    fn from(n: i64) -> Self {
        Self(n.into())
    }
}

/// Reads `3`, `-1` or `1/2`, and fails with [`Error::Shape`] on anything else.
impl FromStr for Weight {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        match [above, below].map(|part| part.trim().parse()) {
            [Ok(above), Ok(below)] => Self::fraction(above, below),
            _ => Err(Error::Shape(format!(
                "`{text}` is no weight; write an integer or a fraction of at most 18 digits, as in -1 or 3/2"
            ))),
        }
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Numerators and their common denominator stay below this, so that sums and differences of two fit in a word.
const BOUND: i128 = 1 << 30;

/// The weights of this many variables, over their least common denominator.
pub(crate) fn over_one_denominator(weights: &[Weight], variables: usize) -> Result<Weights> {
    if weights.len() != variables {
        let found = weights.len();
        let reason =
            format!("the number of weights is {found}, but that of the variables is {variables}");
        return Err(Error::Shape(reason));
    }
    let bounded = |n: i128| {
        let refusal = || {
            Error::Limit(format!(
                "the weights need a numerator or a common denominator of {BOUND} or more"
            ))
        };
        Some(n).filter(|n| n.abs() < BOUND).ok_or_else(refusal)
    };
    let denominator =
        weights.iter().try_fold(1, |lcm: i128, w| bounded(lcm.lcm(&w.denominator().into())))?;
    let numerator = |w: &Weight| {
        Ok(bounded(i128::from(w.numerator()) * denominator / i128::from(w.denominator()))? as i32)
    };
    let numerators = weights.iter().map(numerator).collect::<Result<_>>()?;
    Ok(Weights { numerators, denominator: denominator as u32 })
}
