//! The Popov basis of a column span, from its images.
//!
//! It is lifted projectively, to a matrix P with r columns and the degree sum δ. Exact
//! division shows that its span holds the columns of A, so A = P·U. The two spans are equal if the gcd g
//! of the maximal minors of U is a constant. In the rows where P leads, the r×r minors of A have the gcd
//! g·det P, of degree δ + deg g. The lift takes so many images that in one of them some minor keeps its
//! degree, and then that gcd does too. But there, as in all images that were joined, those minors have a
//! gcd of degree δ. So g is a constant.

use valsyz_arith::field::GaloisField;
use valsyz_arith::lift::{Image, Lifted, Task};
use valsyz_control::{Context, Result};
use valsyz_rings::unstable::{AnyUfd, lifted_elements};
use valsyz_rings::{Int, Poly};

use super::layout::Layout;
use super::popov_image::popov;
use crate::WholeMatrix;
use crate::whole::of_columns;

/// The task whose values are the flat columns of the monic Popov basis of a matrix with this layout.
pub(super) struct PopovForm<'a>(pub &'a Layout);

/// The length of each of those columns, which tells the row and the degree of its leading term.
type Lengths = Vec<usize>;

impl Task for PopovForm<'_> {
    type Key = Lengths;

    fn image<F: GaloisField>(
        &self,
        field: &F,
        input: &[F::Element],
        context: Context,
    ) -> Result<Option<Image<Lengths, F::Element>>> {
        let columns = popov(field, self.0.matrix(input), context)?;
        Ok(Some(Image { key: columns.iter().map(Vec::len).collect(), values: columns.concat() }))
    }
}

/// The matrix whose flat columns have been lifted.
pub(super) fn basis_of(ring: &AnyUfd, lifted: Lifted<Lengths, Int>, rows: usize) -> WholeMatrix {
    let (lengths, coefficients) = lifted_elements(lifted);
    let mut coefficients = coefficients.into_iter();
    let column = |length| {
        let mut entries = vec![Vec::new(); rows];
        coefficients.by_ref().take(length).enumerate().for_each(|(k, c)| entries[k % rows].push(c));
        entries.into_iter().map(|entry| Poly::new(ring, entry)).collect()
    };
    of_columns(rows, lengths.into_iter().map(column).collect())
}
