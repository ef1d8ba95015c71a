//! The low-digit elimination: the paper's loop at one place π, for a primitive K\[X\]-basis B.
//!
//! The [multiples](Multiples) X^s·b_i go into a [`DigitEchelon`] in order of degree. Round 0 takes
//! all of them up to the degree of B, and each later round one more degree, which is r more vectors
//! for a B of r columns. The loop ends once the residues of the rows have rank r over (R/π)\[X\]: by
//! "Stopping earlier" in docs/mathematics.md, the rows then generate the saturation. Only their
//! coordinates are kept, as a [`Lattice`]. If the digits run out, it all starts again with more.

use valsyz_control::{Context, Tuning};
use valsyz_polyvec::vector::degree;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Poly, Ring, Ufd};
use valsyz_valuation::unstable::Place;

pub(crate) use super::digit_echelon::Site;
use super::digit_echelon::{DigitEchelon, Failure};
use super::digits::{Modulus, remove_inner_content};
use super::lattice::Lattice;
use super::multiples::Multiples;
use crate::whole::{map_coefficients, of_columns};
use crate::{Halt, WholeMatrix};

/// Says whether some residues have the rank of B, in the round with this number. A yes must be
/// proven. A wrong no only costs another round, so the test may rest on luck that varies by round.
pub(crate) type RankTest<'a> = &'a dyn Fn(&WholeMatrix, u64) -> Result<bool, Halt>;

/// A basis B, and the place at which to saturate it.
pub(crate) struct Elimination<'a> {
    pub site: Site<'a>,
    /// Its columns are independent over K\[X\], and π divides none of them.
    pub basis: &'a WholeMatrix,
    pub has_full_rank: RankTest<'a>,
    pub context: Context<'a>,
}

/// What the elimination finds.
pub(crate) struct Eliminated {
    /// The saturated span of the multiples up to the last degree; `None` if B is saturated already.
    pub lattice: Option<Lattice>,
    /// For each round, the residues of the rows that it added. If B is saturated already,
    /// there is one round, with the residues of B.
    pub residues_by_round: Vec<WholeMatrix>,
}

/// What is known of the row for one multiple.
struct RowSummary {
    depth: usize,
    residue: Vec<Poly<AnyElement>>,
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
        loop {
            match self.with_precision(precision) {
                Ok(found) => return Ok(found),
                Err(Failure::Halt(halt)) => return Err(halt),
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

    fn with_precision(&self, precision: usize) -> Result<Eliminated, Failure> {
        let n = self.basis.row_count();
        let mut echelon = DigitEchelon::new(self.site, precision, self.context);
        let columns = self.low_digits(echelon.modulus());
        let mut multiples = Multiples::new(self.basis);
        let mut rows: Vec<RowSummary> = Vec::new();
        // Those residues of rows that generate the others, over (R/π)[X].
        let mut generators = Vec::new();
        let mut residues_by_round = Vec::new();
        let mut is_complete = false;
        loop {
            let round = residues_by_round.len() as u64;
            let (start, end) = (rows.len(), multiples.list().len());
            for j in start..end {
                self.context.report("vectors", j)?;
                let over_x = multiples.over_x(j).map(|earlier| &rows[earlier]);
                if let Some(earlier) = over_x.filter(|_| is_complete) {
                    // The rank is complete, so the rest of this round divides no further than the
                    // last one did ("Stopping within a round" in docs/mathematics.md). X times the
                    // earlier row stands for this one, which never enters the echelon form.
                    let times_x = |f: &Poly<_>| f.shifted(self.site.residue_ring, 1);
                    let residue = earlier.residue.iter().map(times_x).collect();
                    rows.push(RowSummary { depth: earlier.depth, residue });
                    continue;
                }
                let multiple = multiples.list()[j];
                let zeros = std::iter::repeat_n(self.site.ring.zero(), multiple.exponent * n);
                let depth = echelon
                    .insert(zeros.chain(columns[multiple.index].iter().cloned()).collect())?;
                let residue = self.residue(&echelon.row(j).vector);
                // X times the earlier row has that row's depth. If this one is no deeper, it differs
                // from that only by earlier rows, and so adds no generator.
                debug_assert!(over_x.is_none_or(|earlier| earlier.depth <= depth));
                let is_new = over_x.is_none_or(|earlier| earlier.depth < depth);
                generators.extend(is_new.then(|| residue.clone()));
                rows.push(RowSummary { depth, residue });
                // Testing at the end of each round too gives an unlucky test another chance.
                // Round 0 is tested only there, so no row of it is skipped.
                if j + 1 == end || (is_new && round > 0) {
                    is_complete = (self.has_full_rank)(&of_columns(n, generators.clone()), round)?;
                }
            }
            let residues = rows[start..].iter().map(|row| row.residue.clone());
            residues_by_round.push(of_columns(n, residues.collect()));
            if is_complete {
                let depths: Vec<usize> = rows.iter().map(|row| row.depth).collect();
                let lattice = self.lattice(&echelon, multiples, &depths)?;
                return Ok(Eliminated { lattice: Some(lattice), residues_by_round });
            }
            multiples.add_degree();
        }
    }

    /// The flat columns of B modulo π^N.
    fn low_digits(&self, modulus: Modulus) -> Vec<Vec<AnyElement>> {
        let n = self.basis.row_count();
        let zero = self.site.ring.zero();
        let flat = |column: &Vec<Poly<AnyElement>>| {
            let coefficient = |k: usize| column[k % n].coefficients().get(k / n).unwrap_or(&zero);
            let length = degree(column).map_or(0, |d| (d + 1) * n);
            (0..length).map(|k| modulus.remainder(coefficient(k))).collect()
        };
        self.basis.columns().iter().map(flat).collect()
    }

    /// A flat vector modulo π, as a vector of polynomials.
    fn residue(&self, vector: &[AnyElement]) -> Vec<Poly<AnyElement>> {
        let Site { place, residue_ring, .. } = self.site;
        let n = self.basis.row_count();
        let digits = |i| vector.iter().skip(i).step_by(n).map(|c| place.digit(c, 0).into_owned());
        (0..n).map(|i| Poly::new(residue_ring, digits(i).collect())).collect()
    }

    /// The lattice that the coordinates of the rows span, on a small basis.
    ///
    /// It holds all the multiples themselves, so only the fractional parts of the coordinates matter.
    fn lattice(
        &self,
        echelon: &DigitEchelon,
        multiples: Multiples,
        depths: &[usize],
    ) -> Result<Lattice, Halt> {
        let Site { ring, place, .. } = self.site;
        // The coordinates are stored over π^N, of which this much cancels in all of them.
        let spare =
            place.least_order(&mut echelon.rows().flat_map(|row| &row.coordinates)).unwrap_or(0);
        let spare_power = place.power(spare);
        let denominator = place.power(echelon.precision - spare);
        let fractional_part = |c| ring.cofactor(&echelon.modulus().remainder(c), &spare_power);
        let size = |list: &[AnyElement]| list.iter().map(|c| ring.size(c)).sum::<usize>();

        // The Hermite form is the smallest basis as a rule. But over infinite residues its inner
        // scalars can swell, and then a row as the elimination gave it is smaller.
        let mut hermite = Lattice::new(multiples.clone(), denominator.clone());
        let mut smallest = Lattice::new(multiples, denominator.clone());
        for (j, &depth) in depths.iter().enumerate() {
            self.context.report_of("lattice", j, depths.len())?;
            let index = place.power(depth);
            // Every row that was skipped is obvious, so the echelon form has all that are not.
            // The two lattices have the same indices, so both push or neither does.
            if hermite.push_if_obvious(ring, &index) && smallest.push_if_obvious(ring, &index) {
                continue;
            }
            let mut as_given: Vec<_> =
                echelon.row(j).coordinates.iter().map(fractional_part).collect();
            remove_inner_content(ring, &mut as_given);
            // The last coordinate is a unit over the index. The Hermite form makes that unit 1, or
            // an inner scalar.
            let unit = ring.cofactor(&as_given[j], &ring.cofactor(&denominator, &index));
            let mut reduced = as_given.clone();
            let normaliser = Modulus::new(ring, &index).normaliser(&unit)?;
            Modulus::new(ring, &denominator).scale(&mut reduced, &normaliser);
            hermite.reduce(ring, &mut reduced, self.context)?;
            let keep_given = !self.site.has_finite_residues() && size(&as_given) < size(&reduced);
            smallest.push(if keep_given { as_given } else { reduced.clone() }, index.clone());
            hermite.push(reduced, index);
        }
        Ok(smallest)
    }
}
