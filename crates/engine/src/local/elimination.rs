//! The low-digit elimination: the paper's loop at one place π, for a primitive K\[X\]-basis B.
//!
//! The [multiples](Multiples) X^s·b_i go into an echelon form in order of degree. Round 0 takes all of
//! them up to the degree of B, and each later round one more degree, which is r more vectors for a B of
//! r columns. The loop ends once the residues of the rows have rank r over (R/π)\[X\]: by "Stopping
//! earlier" in docs/mathematics.md, the rows then generate the saturation. Only their coordinates are
//! kept, as a [`Lattice`]. If the digits run out, it all starts again with more.
//!
//! The loop has two forms, which find the same lattice: [`dense_rounds`] for a few multiples of each
//! column, and [`Collisions`] for many.

use valsyz_control::Tuning;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Ring, Ufd};
use valsyz_valuation::unstable::Place;

use super::collisions::Collisions;
use super::dense_rounds;
use super::digits::Modulus;
use super::lattice::{Lattice, remove_inner_content};
use super::problem::{Elimination, Failure, Rows, Site};
use crate::sparse_vector::SparseVector;
use crate::whole::map_coefficients;
use crate::{Halt, WholeMatrix};

/// What the elimination finds.
pub(crate) struct Eliminated {
    /// The saturated span of the multiples; `None` if B is saturated already.
    pub lattice: Option<Lattice>,
    /// For each round of a trace, the residues of the rows that it added. If B is saturated already,
    /// there is always one round, with the residues of B.
    pub residues_by_round: Vec<WholeMatrix>,
}

impl Elimination<'_> {
    pub fn run(&self) -> Result<Eliminated, Halt> {
        let Site { place, residue_ring, .. } = self.site;
        let reduced =
            map_coefficients(residue_ring, self.basis, &|_, c| place.digit(c, 0).into_owned());
        if (self.has_full_rank)(&reduced, 0)? {
            return Ok(Eliminated { lattice: None, residues_by_round: vec![reduced] });
        }
        let cheap = self.cheap_digits(self.context.tuning);
        // Only speed depends on the first N. It must pass the powers of π in the denominators, which
        // are at least 1. Over Z there is usually a division in one round and again in the next,
        // so the power is 2, and N is 3.
        let mut precision = cheap.max(if self.site.has_finite_residues() { 3 } else { 2 });
        let mut is_dense = true;
        loop {
            let found = match is_dense {
                true => dense_rounds::run(self, precision),
                false => Collisions::new(self, precision).run(),
            };
            match found {
                Ok(Rows { precision, heads, residues_by_round }) => {
                    let lattice = self.lattice(heads, precision, is_dense)?;
                    return Ok(Eliminated { lattice: Some(lattice), residues_by_round });
                }
                Err(Failure::Halt(halt)) => return Err(halt),
                Err(Failure::TooManyMultiples) => is_dense = false,
                Err(Failure::OutOfDigits) => precision += cheap.max(precision.div_ceil(2)),
            }
        }
    }

    /// How many digits cost next to nothing.
    fn cheap_digits(&self, tuning: &Tuning) -> usize {
        let Site { ring, place, .. } = self.site;
        let digit_bits = ring.size(&place.power(2)) - ring.size(&place.power(1));
        if self.site.has_finite_residues() {
            tuning.cheap_precision_bits / digit_bits.max(1)
        } else {
            0
        }
    }

    /// The lattice that the coordinates of the rows span, on a small basis.
    ///
    /// It holds all the multiples themselves, so only the fractional parts of the coordinates matter.
    fn lattice(
        &self,
        heads: Vec<(SparseVector, usize)>,
        precision: usize,
        is_dense: bool,
    ) -> Result<Lattice, Halt> {
        let Site { ring, place, .. } = self.site;
        // The coordinates are stored over π^N, of which this much cancels in all of them.
        let least = |(coordinates, _): &(SparseVector, _)| {
            place.least_order(&mut coordinates.coefficients())
        };
        let spare = heads.iter().filter_map(least).min().unwrap_or(precision);
        let [power, spare_power] = [precision, spare].map(|n| place.power(n));
        let denominator = place.power(precision - spare);
        let fractional_part =
            |c: &AnyElement| ring.cofactor(&Modulus::new(ring, &power).remainder(c), &spare_power);

        // The Hermite form is the smallest basis as a rule. But over infinite residues its inner
        // scalars can swell, and then a row as the elimination gave it is smaller. On long chains
        // they swell too fast to be tried.
        let is_finite = self.site.has_finite_residues();
        let mut hermite = Lattice::new(ring, self.multiples, denominator.clone());
        let mut smallest = Lattice::new(ring, self.multiples, denominator.clone());
        let count = heads.len();
        for (done, (mut as_given, depth)) in heads.into_iter().enumerate() {
            self.context.report_of("lattice", done, count)?;
            let index = place.power(depth);
            as_given.change(&fractional_part);
            remove_inner_content(ring, &mut as_given);
            if !is_finite && !is_dense {
                smallest.push(as_given, index);
                continue;
            }
            // The leading coordinate is a unit over the index. The Hermite form makes that unit 1, or
            // an inner scalar.
            let (_, leading) = as_given.leading().expect("a deep row has a fractional part");
            let unit = ring.cofactor(leading, &ring.cofactor(&denominator, &index));
            let normaliser = Modulus::new(ring, &index).normaliser(&unit)?;
            let mut reduced = as_given.clone();
            reduced.change(&|c| ring.mul(c, &normaliser));
            hermite.reduce(ring, &mut reduced, self.context)?;
            let keep_given = !is_finite && as_given.size(ring) < reduced.size(ring);
            smallest.push(if keep_given { as_given } else { reduced.clone() }, index.clone());
            hermite.push(reduced, index);
        }
        Ok(smallest)
    }
}
