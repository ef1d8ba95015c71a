//! What a Hilbert series tells of its module.

use std::fmt::{self, Display};

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use valsyz_multivar::HilbertSeries;
use valsyz_rings::Int;

use crate::Fibres;
use crate::fibres::{MARK, side_by_side};

/// The numbers of a graded module over a field, as [`hilbert`](crate::hilbert) finds them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hilbert {
    series: HilbertSeries,
    /// `None` for the module 0.
    dimension: Option<usize>,
    degree: Int,
    polynomial: HilbertPolynomial,
}

impl Hilbert {
    /// In powers of 1 − T, the numerator starts with the degree times the power of the codimension.
    pub(crate) fn of(series: HilbertSeries) -> Self {
        let variables = series.variables();
        let mut expansion = vec![Int::zero(); variables + 1];
        for &(exponent, c) in series.numerator() {
            let mut term = Int::from(c);
            for (k, sum) in (0..=u64::from(exponent)).zip(&mut expansion) {
                *sum += &term;
                term = -term * (u64::from(exponent) - k) / (k + 1);
            }
        }
        let codimension = expansion.iter().position(|c| !c.is_zero());
        Self {
            dimension: codimension.map(|codimension| variables - codimension),
            degree: codimension.map_or_else(Int::zero, |it| expansion[it].clone()),
            polynomial: HilbertPolynomial::of(
                &expansion[codimension.unwrap_or(variables)..variables],
            ),
            series,
        }
    }

    /// The Krull dimension; `None` for the module 0. A projective variety has one dimension less than its ring.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// The degree, or multiplicity. In dimension 0 it is the dimension as a vector space.
    pub fn degree(&self) -> &Int {
        &self.degree
    }

    /// The Hilbert series.
    pub fn series(&self) -> &HilbertSeries {
        &self.series
    }

    /// The Hilbert polynomial.
    pub fn polynomial(&self) -> &HilbertPolynomial {
        &self.polynomial
    }

    /// The four as text. The module 0 has the dimension −1.
    fn cells(&self) -> [String; 4] {
        let dimension = self.dimension.map_or("-1".into(), |it| it.to_string());
        [dimension, self.degree.to_string(), self.series.to_string(), self.polynomial.to_string()]
    }
}

const LABELS: [&str; 4] = ["dimension", "degree", "series", "polynomial"];

/// A line for each of its four parts. The module 0 has the dimension −1.
impl Display for Hilbert {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&side_by_side(&[LABELS.map(String::from).into(), self.cells().into()]))
    }
}

impl Display for Fibres<Hilbert> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(special) = self.special() else { return self.generic().fmt(f) };
        let [generic, special] = [self.generic(), special].map(Hilbert::cells);
        let label = |i: usize| match generic[i] == special[i] {
            true => LABELS[i].to_owned(),
            false => format!("{}{MARK}", LABELS[i]),
        };
        let under = |heading: &str, cells: &[String]| [&[heading.to_owned()], cells].concat();
        f.write_str(&side_by_side(&[
            under("", &std::array::from_fn::<_, 4, _>(label)),
            under("generic fibre", &generic),
            under("special fibre", &special),
        ]))
    }
}

/// The polynomial in d that gives the dimension of a graded module in each high degree d.
///
/// It is displayed as in `1/2*d^2 + 3/2*d + 1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertPolynomial {
    numerators: Vec<Int>,
    denominator: Int,
}

impl HilbertPolynomial {
    /// That of the series with these coefficients at 1/(1 − T)ⁿ, …, 1/(1 − T). The polynomial of 1/(1 − T)ᵏ⁺¹ is
    /// (d + 1)…(d + k)/k!, and Horner's rule adds those up.
    fn of(coefficients: &[Int]) -> Self {
        let (mut numerators, mut denominator) = (Vec::<Int>::new(), Int::one());
        for (k, c) in (1..=coefficients.len() as u64).rev().zip(coefficients) {
            if !numerators.is_empty() {
                denominator *= k;
            }
            let mut product =
                Vec::from_iter([c * &denominator].into_iter().chain(numerators.clone()));
            product.iter_mut().zip(&numerators).for_each(|(sum, a)| *sum += a * k);
            numerators = product;
        }
        let common = numerators.iter().fold(denominator.clone(), |gcd, a| gcd.gcd(a));
        Self {
            numerators: numerators.iter().map(|a| a / &common).collect(),
            denominator: denominator / common,
        }
    }

    /// The coefficients times their [denominator](Self::denominator), the constant one first. The polynomial 0 has none.
    pub fn numerators(&self) -> &[Int] {
        &self.numerators
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// Its value at d.
    pub fn at(&self, d: i64) -> Int {
        self.numerators.iter().rfold(Int::zero(), |sum, a| sum * d + a) / &self.denominator
    }
}

impl Display for HilbertPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        for (exponent, a) in self.numerators.iter().enumerate().rev().filter(|(_, a)| !a.is_zero())
        {
            let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
            let common = a.gcd(&self.denominator);
            let (above, below) = (a.abs() / &common, &self.denominator / &common);
            let number =
                if below.is_one() { above.to_string() } else { format!("{above}/{below}") };
            let power = if exponent == 1 { "d".into() } else { format!("d^{exponent}") };
            text += signs[usize::from(a.is_negative())];
            text += &match (exponent, &*number) {
                (0, _) => number,
                (_, "1") => power,
                _ => format!("{number}*{power}"),
            };
        }
        f.pad(if text.is_empty() { "0" } else { &text })
    }
}
