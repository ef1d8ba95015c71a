//! Hilbert series.

use std::collections::BTreeMap;
use std::fmt;

use valsyz_rings::{Error, Int, Result};

/// Σ dim(M_d)·T^d for a graded module M, as a polynomial over (1 − T)^k for k variables.
///
/// It is displayed as in `(3*T^2 - 2*T^3)/(1 - T)^2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Vec<(u32, i64)>,
    variables: usize,
}

impl HilbertSeries {
    /// The exponent and the coefficient of each nonzero term of the numerator, lowest first.
    pub fn numerator(&self) -> &[(u32, i64)] {
        &self.numerator
    }

    /// k, the exponent of 1 − T in the denominator.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The dimension of the module in this degree: its Hilbert function.
    pub fn coefficient(&self, degree: u32) -> Int {
        let mut sum = Int::from(0);
        for &(exponent, c) in &self.numerator {
            let Some(rest) = degree.checked_sub(exponent) else { break };
            // There are binomial(rest + k − 1, k − 1) monomials of that degree in k variables.
            let mut monomials = Int::from(i64::from(self.variables > 0 || rest == 0));
            for i in 1..self.variables as u64 {
                monomials = monomials * (u64::from(rest) + i) / i;
            }
            sum += monomials * c;
        }
        sum
    }

    /// The series with the sum of `terms` as its numerator.
    pub(crate) fn new(
        variables: usize,
        terms: impl IntoIterator<Item = (u32, i64)>,
    ) -> Result<Self> {
        let mut sum = BTreeMap::<u32, i64>::new();
        for (exponent, c) in terms {
            let place = sum.entry(exponent).or_default();
            *place = place.checked_add(c).filter(|&n| n != i64::MIN).ok_or_else(too_large)?;
        }
        Ok(Self { numerator: sum.into_iter().filter(|&(_, c)| c != 0).collect(), variables })
    }

    /// The series of the free module with a basis in these degrees.
    pub(crate) fn free(variables: usize, shifts: &[u32]) -> Result<Self> {
        Self::new(variables, shifts.iter().map(|&shift| (shift, 1)))
    }

    /// The series of a free module of rank 1 modulo a regular sequence of these degrees.
    pub(crate) fn complete_intersection(
        variables: usize,
        shift: u32,
        degrees: &mut dyn Iterator<Item = u32>,
    ) -> Result<Self> {
        let mut series = Self::free(variables, &[shift])?;
        for degree in degrees {
            let raise = |&(e, c): &(u32, i64)| Some((e.checked_add(degree)?, c));
            let raised: Option<_> = series.numerator.iter().map(raise).collect();
            let numerator = raised.filter(|terms: &Vec<_>| terms.len() < 1 << 20);
            series =
                series.minus(&Self { numerator: numerator.ok_or_else(too_large)?, variables })?;
        }
        Ok(series)
    }

    pub(crate) fn minus(&self, other: &Self) -> Result<Self> {
        let negated = other.numerator.iter().map(|&(exponent, c)| (exponent, -c));
        Self::new(self.variables, self.numerator.iter().copied().chain(negated))
    }

    /// The first degree in which `smaller` falls short of this series, and by how much.
    pub(crate) fn gap(&self, smaller: &Self) -> Result<Option<(u32, usize)>> {
        let excess = |_| Error::Inconsistent("a module is larger than one that contains it");
        let lowest = self.minus(smaller)?.numerator.first().copied();
        lowest.map(|(degree, c)| Ok((degree, c.try_into().map_err(excess)?))).transpose()
    }

    /// Whether the series is a polynomial, so that the module is zero in high degrees. It may be
    /// denied if the numbers on the way overflow.
    pub(crate) fn is_polynomial(&self) -> bool {
        // The numerator and its first derivatives vanish at 1.
        let moment = |k: usize| {
            self.numerator.iter().try_fold(0i128, |sum, &(exponent, c)| {
                sum.checked_add(i128::from(exponent).checked_pow(k as u32)?.checked_mul(c.into())?)
            })
        };
        (0..self.variables).all(|k| moment(k) == Some(0))
    }

    /// The rank of the module.
    pub(crate) fn rank(&self) -> usize {
        self.numerator.iter().map(|&(_, c)| i128::from(c)).sum::<i128>() as usize
    }
}

fn too_large() -> Error {
    Error::Limit("a Hilbert series has too many terms, or too large ones".into())
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        for &(exponent, c) in &self.numerator {
            let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
            text += signs[usize::from(c < 0)];
            let power = if exponent == 1 { "T".into() } else { format!("T^{exponent}") };
            text += &match (c.unsigned_abs(), exponent) {
                (c, 0) => c.to_string(),
                (1, _) => power,
                (c, _) => format!("{c}*{power}"),
            };
        }
        if self.numerator.len() > 1 && self.variables > 0 {
            text = format!("({text})");
        }
        f.pad(&match self.variables {
            _ if text.is_empty() => "0".into(),
            0 => text,
            1 => format!("{text}/(1 - T)"),
            k => format!("{text}/(1 - T)^{k}"),
        })
    }
}
