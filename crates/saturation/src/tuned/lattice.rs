//! The saturated vectors up to a degree, in coordinates on a basis B, and their pruning.

use valsyz_modules::Vector;
use valsyz_polyvec::vector::{degree, from_coordinates};
use valsyz_polyvec::{Matrix, PolyMatrix, Position};
use valsyz_rings::{Error, Field, Fraction, Fractions, Observer, Poly, Result, Ring, Ufd};

use crate::pencil::Pencil;

/// The multiples X^s·b_i up to some degree, ordered by degree and then by i.
#[derive(Clone)]
pub(crate) struct Multiples {
    degrees: Vec<usize>,
    /// The degrees below this one are listed.
    bound: usize,
    /// Each (i, s), and for each i the numbers of its multiples.
    list: Vec<(usize, usize)>,
    numbers: Vec<Vec<usize>>,
}

impl Multiples {
    /// Those up to the degree of the basis.
    pub fn new<E>(basis: &Matrix<Poly<E>>) -> Self {
        let degrees: Vec<usize> = basis.columns().iter().map(|b| degree(b).unwrap_or(0)).collect();
        let (numbers, top) = (vec![Vec::new(); degrees.len()], degrees.iter().copied().max());
        let mut multiples = Self { degrees, bound: 0, list: Vec::new(), numbers };
        while Some(multiples.bound) <= top {
            multiples.extend();
        }
        multiples
    }

    /// Adds those of the next degree.
    pub fn extend(&mut self) {
        for (i, degree) in
            self.degrees.iter().enumerate().filter(|(_, degree)| **degree <= self.bound)
        {
            self.numbers[i].push(self.list.len());
            self.list.push((i, self.bound - degree));
        }
        self.bound += 1;
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn at(&self, j: usize) -> (usize, usize) {
        self.list[j]
    }

    /// The number of multiple j divided by X.
    pub fn over_x(&self, j: usize) -> Option<usize> {
        let (i, shift) = self.list[j];
        Some(self.numbers[i][shift.checked_sub(1)?])
    }

    /// X times a vector of coordinates that ends before the top degree.
    fn times_x<E: Clone>(&self, coordinates: &[E], zero: E) -> Vec<E> {
        let next = |j: usize| self.numbers[self.list[j].0][self.list[j].1 + 1];
        let mut shifted = vec![zero; next(coordinates.len() - 1) + 1];
        coordinates.iter().enumerate().for_each(|(j, c)| shifted[next(j)] = c.clone());
        shifted
    }
}

/// A triangular basis: vector j involves the multiples up to number j.
pub(crate) struct Lattice<E> {
    pub multiples: Multiples,
    pub denominator: E,
    pub numerators: Vec<Vec<E>>,
    /// The denominator of the last coordinate of each vector.
    pub indices: Vec<E>,
}

impl<E: Clone + Eq> Lattice<E> {
    pub fn new(multiples: Multiples, denominator: E) -> Self {
        Self { multiples, denominator, numerators: Vec::new(), indices: Vec::new() }
    }

    pub fn push(&mut self, numerators: Vec<E>, index: E) {
        self.numerators.push(numerators);
        self.indices.push(index);
    }

    /// Takes the next multiple itself, or X times an earlier vector, if that has the right index.
    /// Such vectors cost nothing to prune.
    pub fn repeat<R: Ring<Element = E>>(&mut self, ring: &R, index: &E) -> bool {
        let j = self.numerators.len();
        let vector = match self.multiples.over_x(j) {
            _ if ring.is_one(index) => {
                std::iter::repeat_n(ring.zero(), j).chain([self.denominator.clone()]).collect()
            }
            Some(earlier) if self.indices[earlier] == *index => {
                self.multiples.times_x(&self.numerators[earlier], ring.zero())
            }
            _ => return false,
        };
        self.push(vector, index.clone());
        true
    }

    /// Hermite's reduction of the next vector by the earlier ones. Their last coordinates are a
    /// constant over the index; `tidy` divides out what scaling by those constants leaves.
    pub fn reduce<R: Ufd<Element = E>>(
        &self,
        ring: &R,
        vector: &mut [E],
        remainder: impl Fn(&E, &E) -> E,
        tidy: impl Fn(&mut [E]),
    ) {
        tidy(vector);
        for (l, earlier) in self.numerators.iter().enumerate().rev() {
            let step = ring.cofactor(&self.denominator, &self.indices[l]);
            vector[l] = remainder(&vector[l], &self.denominator);
            let factor = ring.cofactor(&ring.sub(&remainder(&vector[l], &step), &vector[l]), &step);
            if ring.is_zero(&factor) {
                continue;
            }
            let constant = ring.cofactor(&earlier[l], &step);
            if !ring.is_one(&constant) {
                vector.iter_mut().for_each(|c| *c = ring.mul(c, &constant));
            }
            for (sum, a) in vector.iter_mut().zip(earlier).filter(|(_, a)| !ring.is_zero(a)) {
                ring.add_product(sum, &factor, a);
                *sum = remainder(sum, &self.denominator);
            }
            tidy(vector);
        }
    }

    /// The matrix T, up to a scalar for each column. `is_unit` and `prepare` are for [`Pencil::prune`].
    pub fn prune<R: Ufd<Element = E>>(
        &self,
        ring: &R,
        is_unit: impl Fn(&Fraction<E>) -> bool,
        prepare: impl Fn(&mut Pencil<Fractions<R>, Position>),
        observer: &dyn Observer,
    ) -> Result<PolyMatrix<R>> {
        let (field, rank) = (Fractions::new(ring.clone()), self.multiples.degrees.len());
        let basis: Vec<Vec<_>> = self
            .numerators
            .iter()
            .map(|a| a.iter().map(|c| field.whole(c.clone())).collect())
            .collect();
        let relations = basis[..basis.len() - rank]
            .iter()
            .map(|w| solve(&field, &basis, self.multiples.times_x(w, field.zero())));
        let relations = relations
            .collect::<Option<_>>()
            .ok_or(Error::Inconsistent("the lattice is singular"))?;
        let positions =
            || self.multiples.list.iter().map(|&(index, exponent)| Position { index, exponent });
        let vectors = basis.into_iter().map(|a| Vector::new(&field, positions().zip(a))).collect();
        let pruned = Pencil::new(&field, vectors, relations).prune(
            |c| is_unit(c).then(|| field.inv(c))?,
            prepare,
            observer,
        )?;
        let column = |vector: &Vector<Position, Fraction<E>>| {
            let (positions, fractions): (Vec<_>, Vec<_>) =
                vector.entries().iter().map(|(at, c)| (*at, c)).unzip();
            let (mut whole, _) = field.clear_denominators(&fractions);
            ring.remove_content(&mut whole);
            from_coordinates(ring, rank, &Vector::new(ring, positions.into_iter().zip(whole)))
        };
        Matrix::from_columns(rank, pruned.iter().map(column).collect())
    }
}

/// The coordinates of `vector` on a triangular basis.
fn solve<F: Field>(
    field: &F,
    basis: &[Vec<F::Element>],
    mut vector: Vec<F::Element>,
) -> Option<Vec<F::Element>> {
    for l in (0..vector.len()).rev() {
        if !field.is_zero(&vector[l]) {
            vector[l] = field.div(&vector[l], &basis[l][l])?;
            let factor = field.neg(&vector[l]);
            let pairs = vector[..l].iter_mut().zip(&basis[l]).filter(|(_, a)| !field.is_zero(a));
            pairs.for_each(|(sum, a)| field.add_product(sum, &factor, a));
        }
    }
    vector.resize(basis.len(), field.zero());
    Some(vector)
}
