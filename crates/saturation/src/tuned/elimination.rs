//! The paper's loop at one place π, on the low digits of a basis B.
//!
//! The multiples X^s·b_i are inserted by degree into an echelon form that keeps N digits, and each
//! carries its coordinates on those multiples. Every rounding amounts to changing an inserted
//! vector by a multiple of π^N. So while no coordinate has a denominator π^N, the coordinates are
//! right for B itself. If one has, N is raised.

use valsyz_polyvec::vector::degree;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, Observer, Poly, Progress, Ufd};
use valsyz_valuation::place::Place;

use super::convert::map_columns;
use super::lattice::{Lattice, Multiples};

/// Why a run ended without a lattice.
pub(crate) enum Halt<E> {
    /// The digits did not suffice.
    Precision,
    /// This element shares a proper factor with π.
    Split(E),
    Failed(Error),
}

impl<E> From<Error> for Halt<E> {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Says whether some residues are proven to have the rank of B. The number is that of the round.
pub(crate) type RankTest<'a, E, B> = &'a dyn Fn(&Matrix<Poly<B>>, u64) -> Result<bool, Halt<E>>;

/// A basis of primitive columns, and the place at which to saturate it.
pub(crate) struct Problem<'a, R: Ufd, B: Ufd> {
    pub ring: &'a R,
    pub residues: &'a B,
    pub place: &'a dyn Place<R::Element, B::Element>,
    pub basis: &'a PolyMatrix<R>,
    pub has_full_rank: RankTest<'a, R::Element, B::Element>,
    pub observer: &'a dyn Observer,
}

/// The lattice, unless B is saturated already, and the residues of each H_k.
pub(crate) type Solved<E, B> = Result<(Option<Lattice<E>>, Vec<Matrix<Poly<B>>>), Halt<E>>;

/// Where the residues are infinite, rows are normalised only from this many on. A row's size
/// doubles with each row if it is not, and grows with the precision if it is.
const FEW_ROWS: usize = 6;

impl<R: Ufd, B: Ufd> Problem<'_, R, B> {
    pub fn solve(&self) -> Solved<R::Element, B::Element> {
        let Self { residues, place, basis, .. } = *self;
        let residues = map_columns(residues, basis, &|_, c| place.digit(c, 0).into_owned());
        if (self.has_full_rank)(&residues, 0)? {
            return Ok((None, vec![residues]));
        }
        // Below a few words, more digits cost next to nothing.
        let digit = self.ring.size(&self.place.power(2)) - self.ring.size(&self.place.power(1));
        let cheap = if self.place.is_finite() { 30 / digit.max(1) } else { 0 };
        // A prime of a leading coefficient mostly divides out twice: in this round and the next.
        let mut precision = cheap.max(2 + usize::from(self.place.is_finite()));
        loop {
            match Echelon::new(self, precision).run() {
                Err(Halt::Precision) => precision += cheap.max(precision.div_ceil(2)),
                other => return other,
            }
        }
    }
}

struct Row<E> {
    /// The flat vector: constant coefficients, then those of X, and so on.
    vector: Vec<E>,
    /// Its coordinates times π^N, modulo π^2N.
    coordinates: Vec<E>,
    pivot: usize,
    /// Over finite residues, the inverse of the pivot entry. Elsewhere a row is used without
    /// division, by scaling the vector that it reduces.
    inverse: Option<E>,
}

struct Echelon<'a, R: Ufd, B: Ufd> {
    problem: &'a Problem<'a, R, B>,
    precision: usize,
    /// π^N and π^2N.
    moduli: [R::Element; 2],
    rows: Vec<Row<R::Element>>,
}

impl<'a, R: Ufd, B: Ufd> Echelon<'a, R, B> {
    fn new(problem: &'a Problem<'a, R, B>, precision: usize) -> Self {
        let moduli = [precision, 2 * precision].map(|n| problem.place.power(n));
        Self { problem, precision, moduli, rows: Vec::new() }
    }

    fn run(mut self) -> Solved<R::Element, B::Element> {
        let Problem { ring, residues, place, basis, has_full_rank, observer, .. } = *self.problem;
        let (n, zero) = (basis.row_count(), ring.zero());
        let low_digits = |column: &Vec<Poly<R::Element>>| {
            let coefficient = |k: usize| column[k % n].coefficients().get(k / n).unwrap_or(&zero);
            let length = degree(column).map_or(0, |d| (d + 1) * n);
            (0..length).map(|k| place.remainder(coefficient(k), &self.moduli[0])).collect()
        };
        let columns: Vec<Vec<_>> = basis.columns().iter().map(low_digits).collect();
        let mut multiples = Multiples::new(basis);
        let first_round = multiples.len();
        let (mut found, mut depths, mut ends) =
            (Vec::<Vec<Poly<_>>>::new(), Vec::new(), Vec::new());
        // Only a vector deeper than the one that it is X times gives the residues a new generator.
        let (mut generators, mut complete) = (Vec::new(), false);
        while !complete {
            for j in found.len()..multiples.len() {
                Progress::new("vectors", j).report(observer)?;
                let ((i, shift), earlier) = (multiples.at(j), multiples.over_x(j));
                // Once the residues have full rank, the rest of the round is X times the last.
                if let Some(earlier) = earlier.filter(|_| complete) {
                    depths.push(depths[earlier]);
                    found.push(found[earlier].iter().map(|f| f.shifted(residues, 1)).collect());
                    continue;
                }
                let zeros = std::iter::repeat_n(ring.zero(), shift * n);
                depths.push(self.insert(zeros.chain(columns[i].iter().cloned()).collect())?);
                found.push(self.residue(j));
                let is_new = earlier.is_none_or(|earlier| depths[earlier] < depths[j]);
                generators.extend(found.last().filter(|_| is_new).cloned());
                // Testing at the end of each round too gives an unlucky test another chance.
                if j + 1 == multiples.len() || (is_new && j >= first_round) {
                    complete = has_full_rank(
                        &Matrix::from_columns(n, generators.clone())?,
                        ends.len() as u64,
                    )?;
                }
            }
            ends.push(found.len());
            if !complete {
                multiples.extend();
            }
        }
        let batches = [0]
            .iter()
            .chain(&ends)
            .zip(&ends)
            .map(|(&a, &b)| Matrix::from_columns(n, found[a..b].to_vec()));
        Ok((Some(self.lattice(multiples, &depths)?), batches.collect::<Result<_, _>>()?))
    }

    /// Inserts a vector, and returns the exponent of the power of π that it was divided by.
    fn insert(&mut self, mut vector: Vec<R::Element>) -> Result<usize, Halt<R::Element>> {
        let Problem { ring, place, .. } = *self.problem;
        let mut coordinates = vec![ring.zero(); self.rows.len()];
        coordinates.push(self.moduli[0].clone());
        for row in &self.rows {
            let mut factor = [place.remainder(&ring.neg(&vector[row.pivot]), &self.moduli[0])];
            if ring.is_zero(&factor[0]) {
                continue;
            }
            row.inverse
                .iter()
                .for_each(|inverse| self.scale(&mut factor, inverse, &self.moduli[0]));
            let parts = [(&mut vector, &row.vector), (&mut coordinates, &row.coordinates)];
            for ((sum, other), modulus) in parts.into_iter().zip(&self.moduli) {
                if row.inverse.is_none() {
                    self.scale(sum, &row.vector[row.pivot], modulus);
                }
                for (s, a) in sum.iter_mut().zip(other).filter(|(_, a)| !ring.is_zero(a)) {
                    place.add_product(s, &factor[0], a, modulus);
                }
            }
        }
        vector.iter_mut().for_each(|c| place.reduce(c, &self.moduli[0]));
        coordinates.iter_mut().for_each(|c| place.reduce(c, &self.moduli[1]));

        let depth = place.least_order(&mut vector.iter()).ok_or(Halt::Precision)?;
        if place.least_order(&mut coordinates.iter()).is_none_or(|order| order <= depth) {
            return Err(Halt::Precision);
        }
        if depth > 0 {
            let power = place.power(depth);
            vector.iter_mut().chain(&mut coordinates).for_each(|c| *c = ring.cofactor(c, &power));
        }
        let mut units = (0..vector.len()).filter(|&k| place.order(&vector[k]) == Some(0));
        let pivot = if place.is_finite() {
            units.next()
        } else {
            units.min_by_key(|&k| ring.size(&vector[k]))
        };
        let pivot =
            pivot.ok_or(Error::Inconsistent("a vector divided by its content is not primitive"))?;
        let normaliser = || self.normaliser(&vector[pivot], &self.moduli[0]);
        let inverse = place.is_finite().then(normaliser).transpose()?;
        if inverse.is_none() && self.rows.len() >= FEW_ROWS {
            let normaliser = normaliser()?;
            self.scale(&mut vector, &normaliser, &self.moduli[0]);
            self.scale(&mut coordinates, &normaliser, &self.moduli[1]);
        }
        let length = vector.len();
        vector.append(&mut coordinates);
        place.remove_constant(&mut vector);
        self.rows.push(Row { coordinates: vector.split_off(length), vector, pivot, inverse });
        Ok(depth)
    }

    fn normaliser(
        &self,
        unit: &R::Element,
        modulus: &R::Element,
    ) -> Result<R::Element, Halt<R::Element>> {
        self.problem.place.normaliser(unit, modulus).ok_or_else(|| Halt::Split(unit.clone()))
    }

    fn scale(&self, list: &mut [R::Element], factor: &R::Element, modulus: &R::Element) {
        let Problem { ring, place, .. } = *self.problem;
        if ring.is_one(factor) {
            return;
        }
        for c in list.iter_mut().filter(|c| !ring.is_zero(c)) {
            let old = std::mem::replace(c, ring.zero());
            place.add_product(c, factor, &old, modulus);
            place.reduce(c, modulus);
        }
    }

    fn residue(&self, j: usize) -> Vec<Poly<B::Element>> {
        let Problem { residues, place, basis, .. } = *self.problem;
        let entry = |i| self.rows[j].vector.iter().skip(i).step_by(basis.row_count());
        let digits = |i| entry(i).map(|c| place.digit(c, 0).into_owned()).collect();
        (0..basis.row_count()).map(|i| Poly::new(residues, digits(i))).collect()
    }

    /// The fractional parts of the coordinates: whole parts only add vectors of B's own span.
    fn lattice(
        &self,
        multiples: Multiples,
        depths: &[usize],
    ) -> Result<Lattice<R::Element>, Halt<R::Element>> {
        let Problem { ring, place, .. } = *self.problem;
        let shallowest =
            place.least_order(&mut self.rows.iter().flat_map(|row| &row.coordinates)).unwrap_or(0);
        let (spare, denominator) =
            (place.power(shallowest), place.power(self.precision - shallowest));
        // The Hermite form is the smallest basis as a rule. Where its denominators in the residue
        // field make a vector larger than the one that the elimination gave, that one is taken.
        let [mut hermite, mut smallest] =
            [multiples.clone(), multiples].map(|m| Lattice::new(m, denominator.clone()));
        for (j, &depth) in depths.iter().enumerate() {
            let index = place.power(depth);
            if hermite.repeat(ring, &index) && smallest.repeat(ring, &index) {
                continue;
            }
            let fractional = |c| ring.cofactor(&place.remainder(c, &self.moduli[0]), &spare);
            let mut plain: Vec<_> = self.rows[j].coordinates.iter().map(fractional).collect();
            place.remove_constant(&mut plain);
            let unit = ring.cofactor(&plain[plain.len() - 1], &ring.cofactor(&denominator, &index));
            let mut reduced = plain.clone();
            self.scale(&mut reduced, &self.normaliser(&unit, &index)?, &denominator);
            hermite.reduce(
                ring,
                &mut reduced,
                |c, modulus| place.remainder(c, modulus),
                |list| place.remove_constant(list),
            );
            let size = |list: &[R::Element]| list.iter().map(|c| ring.size(c)).sum::<usize>();
            let keep_plain = !place.is_finite() && size(&plain) < size(&reduced);
            smallest.push(if keep_plain { plain } else { reduced.clone() }, index.clone());
            hermite.push(reduced, index);
        }
        Ok(smallest)
    }
}
