//! The gcd of two polynomials in a finite field: the image step of Brown's modular gcd.

use valsyz_control::{Context, Result};

use crate::field::GaloisField;
use crate::lift::{Image, Lifted, Lifter, Stop, Task};
use crate::{Int, in_its_field, trim};

/// Euclid's algorithm on the input (c, a, b): a scalar c, then the coefficients of two polynomials.
/// Its values are the coefficients of c times their monic gcd.
#[derive(Clone, Copy, Debug)]
pub struct Euclid {
    /// How many coefficients a has.
    pub first_length: usize,
}

/// The degree of the gcd in an image in which c is not zero. If c is a multiple of the leading
/// coefficient of the true gcd, an unlucky image can only raise the degree.
type Degree = usize;

impl Euclid {
    /// Whether one image shows that the polynomials are coprime.
    pub fn looks_coprime(self, lifter: &Lifter) -> Result<bool> {
        in_its_field!(lifter.one_image(0)?, |field, input| {
            Ok(self.image(field, &input, lifter.context())?.is_some_and(|image| image.key == 0))
        })
    }

    /// A candidate for c times the monic gcd, which the caller must check by division. Each
    /// attempt takes other images than the last, and more of them.
    pub fn candidate(self, lifter: &Lifter, attempt: u64) -> Result<Lifted<Degree, Int>> {
        lifter.lift(&self, Stop::Stable { attempt })
    }
}

impl Task for Euclid {
    type Key = Degree;

    fn image<F: GaloisField>(
        &self,
        field: &F,
        input: &[F::Element],
        context: Context,
    ) -> Result<Option<Image<Degree, F::Element>>> {
        let scalar = &input[0];
        let (a, b) = input[1..].split_at(self.first_length);
        let gcd = euclid(field, a.to_vec(), b.to_vec(), context)?;
        let factor = gcd.last().and_then(|leading| field.div(scalar, leading));
        Ok(factor
            .filter(|factor| field.inv(factor).is_some())
            .map(|factor| Image { key: gcd.len() - 1, values: field.scaled(factor, &gcd) }))
    }

    /// The values are the gcd times a divisor of its cofactor's leading coefficient.
    fn degree_bound(&self, input_degree: usize) -> usize {
        input_degree
    }
}

/// A gcd, with no leading zero.
pub(crate) fn euclid<F: GaloisField>(
    field: &F,
    mut a: Vec<F::Element>,
    mut b: Vec<F::Element>,
    context: Context,
) -> Result<Vec<F::Element>> {
    let zero = field.zero();
    trim(&mut a, &zero);
    trim(&mut b, &zero);
    let mut steps = 0;
    while let Some(inverse) = b.last().and_then(|leading| field.inv(leading)) {
        let inverse = field.neg(&inverse);
        while let Some(shift) = a.len().checked_sub(b.len()) {
            context.report_every(256, "steps of a gcd", steps)?;
            steps += 1;
            let factor = field.mul(&a[a.len() - 1], &inverse);
            field.combine(&mut a[shift..], &[(factor, &b)]);
            trim(&mut a, &zero);
        }
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a)
}
