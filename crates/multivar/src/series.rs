//! Hilbert series.

use std::fmt;

use valsyz_groebner::unstable::Numerator;
use valsyz_rings::{Int, Result};

use crate::ambient::AmbientModule;

/// Σ dim(M_d)·T^d for a graded module M, as a polynomial over (1 − T)^k for k variables.
///
/// It is displayed as in `(3*T^2 - 2*T^3)/(1 - T)^2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Numerator,
    variables: usize,
}

impl HilbertSeries {
    /// The exponent and the coefficient of each nonzero term of the numerator, lowest first.
    pub fn numerator(&self) -> &[(u32, i64)] {
        self.numerator.terms()
    }

    /// k, the exponent of 1 − T in the denominator.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The dimension of the module in this degree: its Hilbert function.
    pub fn coefficient(&self, degree: u32) -> Int {
        let mut sum = Int::from(0);
        for &(exponent, c) in self.numerator() {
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

    /// The series with this numerator.
    pub(crate) fn new(variables: usize, numerator: Numerator) -> Self {
        Self { numerator, variables }
    }

    /// That with the same numerator, and one more variable.
    pub(crate) fn with_another_variable(&self) -> Self {
        Self::new(self.variables + 1, self.numerator.clone())
    }

    /// That with the same numerator, in this many variables.
    pub(crate) fn in_variables(self, variables: usize) -> Self {
        Self { variables, ..self }
    }

    /// The series of the free module with a basis in these degrees.
    pub(crate) fn free(variables: usize, shifts: &[u32]) -> Result<Self> {
        Ok(Self::new(variables, Numerator::of_free_module(shifts)?))
    }

    /// The series of a free module of rank 1 modulo a regular sequence of these degrees.
    pub(crate) fn complete_intersection(
        variables: usize,
        shift: u32,
        degrees: &mut dyn Iterator<Item = u32>,
    ) -> Result<Self> {
        Ok(Self::new(variables, Numerator::of_complete_intersection(shift, degrees)?))
    }

    /// The series that the cokernel of forms of these degrees has if they are a regular sequence in one row; `None` if
    /// they cannot be one.
    pub(crate) fn if_regular(ambient: AmbientModule, degrees: &[u32]) -> Option<Self> {
        let count = 1..=ambient.variables;
        (ambient.shifts == [0] && count.contains(&degrees.len()) && !degrees.contains(&0)).then(
            || Self::complete_intersection(ambient.variables, 0, &mut degrees.iter().copied()).ok(),
        )?
    }

    pub(crate) fn minus(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(self.variables, self.numerator.minus(&other.numerator)?))
    }

    /// The first degree in which `smaller` falls short of this series, and by how much.
    pub(crate) fn gap(&self, smaller: &Self) -> Result<Option<(u32, usize)>> {
        self.numerator.gap(&smaller.numerator)
    }

    /// Whether the series is a polynomial, so that the module is zero in high degrees. It may be
    /// denied if the numbers on the way overflow.
    pub(crate) fn is_polynomial(&self) -> bool {
        // The numerator and its first derivatives vanish at 1.
        let moment = |k: usize| {
            self.numerator().iter().try_fold(0i128, |sum, &(exponent, c)| {
                sum.checked_add(i128::from(exponent).checked_pow(k as u32)?.checked_mul(c.into())?)
            })
        };
        (0..self.variables).all(|k| moment(k) == Some(0))
    }

    /// The rank of the module.
    pub(crate) fn rank(&self) -> usize {
        self.numerator().iter().map(|&(_, c)| i128::from(c)).sum::<i128>() as usize
    }
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        for &(exponent, c) in self.numerator() {
            let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
            text += signs[usize::from(c < 0)];
            let power = if exponent == 1 { "T".into() } else { format!("T^{exponent}") };
            text += &match (c.unsigned_abs(), exponent) {
                (c, 0) => c.to_string(),
                (1, _) => power,
                (c, _) => format!("{c}*{power}"),
            };
        }
        if self.numerator().len() > 1 && self.variables > 0 {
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
