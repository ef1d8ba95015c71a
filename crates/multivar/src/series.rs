//! Hilbert series.

use std::fmt;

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
