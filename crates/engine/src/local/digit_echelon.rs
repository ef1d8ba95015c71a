//! The echelon form of §1 of the paper at a place π, keeping only N digits.
//!
//! Vectors m₀, m₁, … are inserted in turn. Each is reduced by the earlier ones, and divided by the
//! highest power of π that divides it, whose exponent is its *depth*. The result is a *row* of the
//! echelon form: a column of the problem, laid flat. It is a primitive vector v = Σ c_l·m_l, and it
//! carries those *coordinates* c_l, which have powers of π in their denominators.
//!
//! **Why N digits are enough.** Before the division, m_j has a unit coefficient in the vector that is
//! being reduced. So to drop the high digits of that vector, or of its coordinates, is the same as to
//! have inserted an m′_j that differs from m_j by a multiple of π^N. The rows are thus an *exact*
//! echelon form of such m′. Now suppose that no c_l has π^N in its denominator. Then
//! Σ c_l·m_l − Σ c_l·m′_l is a multiple of π, so the same coordinates on the true m give integral
//! vectors with the same residues. Those are independent, and so are a basis of the saturation.
//!
//! If a denominator reaches π^N, or a vector has no digit left, the digits have run out.

use valsyz_control::{Context, Error};
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Ring, Ufd};
use valsyz_valuation::unstable::Place;

use super::digits::{Modulus, inner_content};
use super::problem::{Failure, Site};

/// A vector and its coordinates on the inserted vectors.
pub(super) struct Combination {
    /// The flat vector. It is exact for the perturbed vectors m′, and its residue is also that of
    /// the same combination of the true ones.
    pub vector: Vec<AnyElement>,
    /// The coordinates modulo π^N, times π^N so that they are whole. They are kept modulo π^2N.
    pub coordinates: Vec<AnyElement>,
}

struct Row {
    combination: Combination,
    /// The position of a unit entry, at which all later rows are zero.
    pivot: usize,
    /// Over finite residues, the inverse of that entry. Elsewhere a row is used without division, by
    /// scaling the vector that it reduces.
    inverse: Option<AnyElement>,
}

pub(super) struct DigitEchelon<'a> {
    site: Site<'a>,
    context: Context<'a>,
    /// π^N.
    power: AnyElement,
    /// π^2N.
    double_power: AnyElement,
    rows: Vec<Row>,
}

impl<'a> DigitEchelon<'a> {
    pub fn new(site: Site<'a>, precision: usize, context: Context<'a>) -> Self {
        let [power, double_power] = [precision, 2 * precision].map(|n| site.place.power(n));
        Self { site, context, power, double_power, rows: Vec::new() }
    }

    /// π^N, for the entries of a vector.
    pub fn modulus(&self) -> Modulus<'_> {
        Modulus::new(self.site.ring, &self.power)
    }

    /// π^2N, for the stored coordinates.
    fn coordinate_modulus(&self) -> Modulus<'_> {
        Modulus::new(self.site.ring, &self.double_power)
    }

    pub fn row(&self, j: usize) -> &Combination {
        &self.rows[j].combination
    }

    /// Inserts a flat vector that is no shorter than the earlier ones, and returns its depth.
    pub fn insert(&mut self, vector: Vec<AnyElement>) -> Result<usize, Failure> {
        debug_assert!(self.rows.iter().all(|row| row.combination.vector.len() <= vector.len()));
        let mut coordinates = vec![self.site.ring.zero(); self.rows.len()];
        coordinates.push(self.power.clone());
        let mut new = Combination { vector, coordinates };
        for (done, row) in self.rows.iter().enumerate() {
            self.context.report_every(16, "vectors", done)?;
            self.cancel(&mut new, row);
        }
        new.vector.iter_mut().for_each(|c| self.modulus().reduce(c));
        new.coordinates.iter_mut().for_each(|c| self.coordinate_modulus().reduce(c));
        debug_assert!(self.rows.iter().all(|row| self.site.ring.is_zero(&new.vector[row.pivot])));

        let depth = self.make_primitive(&mut new)?;
        let row = self.choose_pivot(new)?;
        self.rows.push(row);
        Ok(depth)
    }

    /// Cancels the entry of `new` at the pivot of `row`.
    fn cancel(&self, new: &mut Combination, row: &Row) {
        let ring = self.site.ring;
        let mut factor = [self.modulus().remainder(&ring.neg(&new.vector[row.pivot]))];
        if ring.is_zero(&factor[0]) {
            return;
        }
        match &row.inverse {
            Some(inverse) => self.modulus().scale(&mut factor, inverse),
            None => self.scale(new, &row.combination.vector[row.pivot]),
        }
        let add_multiple = |modulus: Modulus, sum: &mut [AnyElement], other: &[AnyElement]| {
            for (s, a) in sum.iter_mut().zip(other).filter(|(_, a)| !ring.is_zero(a)) {
                modulus.add_product(s, &factor[0], a);
            }
        };
        add_multiple(self.modulus(), &mut new.vector, &row.combination.vector);
        add_multiple(self.coordinate_modulus(), &mut new.coordinates, &row.combination.coordinates);
    }

    fn scale(&self, combination: &mut Combination, unit: &AnyElement) {
        self.modulus().scale(&mut combination.vector, unit);
        self.coordinate_modulus().scale(&mut combination.coordinates, unit);
    }

    /// Divides by π^depth, and returns the depth.
    fn make_primitive(&self, new: &mut Combination) -> Result<usize, Failure> {
        let Site { ring, place, .. } = self.site;
        let depth = place.least_order(&mut new.vector.iter()).ok_or(Failure::OutOfDigits)?;
        // A stored coordinate of order 0 would stand for one with π^N in its denominator.
        if place.least_order(&mut new.coordinates.iter()).is_none_or(|order| order <= depth) {
            return Err(Failure::OutOfDigits);
        }
        if depth > 0 {
            let power = place.power(depth);
            for c in new.vector.iter_mut().chain(&mut new.coordinates) {
                *c = ring.cofactor(c, &power);
            }
        }
        Ok(depth)
    }

    /// The row for a primitive vector.
    fn choose_pivot(&self, mut new: Combination) -> Result<Row, Failure> {
        let Site { ring, place, .. } = self.site;
        let mut units = (0..new.vector.len()).filter(|&k| place.order(&new.vector[k]) == Some(0));
        let broken = Error::Inconsistent("a vector divided by its content is not primitive");
        if self.site.has_finite_residues() {
            let pivot = units.next().ok_or(broken)?;
            let inverse = Some(self.modulus().normaliser(&new.vector[pivot])?);
            return Ok(Row { combination: new, pivot, inverse });
        }
        // Later vectors are multiplied by this pivot entry, so it should be small.
        let pivot = units.min_by_key(|&k| ring.size(&new.vector[k])).ok_or(broken)?;
        if self.rows.len() >= self.context.tuning.normalise_from_row {
            let normaliser = self.modulus().normaliser(&new.vector[pivot])?;
            self.scale(&mut new, &normaliser);
        }
        if let Some(content) = inner_content(ring, &mut new.vector.iter().chain(&new.coordinates)) {
            let all = new.vector.iter_mut().chain(&mut new.coordinates);
            all.for_each(|c| *c = ring.cofactor(c, &content));
        }
        Ok(Row { combination: new, pivot, inverse: None })
    }
}
