//! Pruning generators to a basis, with unit pivots alone.

use valsyz_control::Context;
use valsyz_control::sort::sort_by_key;
use valsyz_modules::Vector;
use valsyz_rings::{Error, Result, Ring};
use valsyz_valuation::ValuationDomain;

/// Generators of a saturated module with coordinates indexed by `I`, and their relations.
///
/// They fall into w's and z's, and X·w_j = Σ A_ij·w_i + Σ C_ij·z_i for each w. While there are w's,
/// some C_ij is a unit. Clearing z_i from the other relations with it makes z_i redundant, and w_j
/// takes its place among the z's. The z's that remain are a basis: see "A basis" in
/// docs/mathematics.md.
pub struct Pencil<'a, R: Ring, I> {
    ring: &'a R,
    vectors: Vec<Vector<I, R::Element>>,
    /// For a w, the coefficients of X·w on all generators. Empty for the others.
    relations: Vec<Vec<R::Element>>,
    /// The numbers of the w's, and those of the z's.
    w: Vec<usize>,
    z: Vec<usize>,
}

impl<'a, R: Ring, I: Ord + Clone> Pencil<'a, R, I> {
    /// The first generators are the w's: one for each relation.
    pub fn new(
        ring: &'a R,
        vectors: Vec<Vector<I, R::Element>>,
        mut relations: Vec<Vec<R::Element>>,
    ) -> Self {
        debug_assert!(relations.iter().all(|relation| relation.len() == vectors.len()));
        let w = (0..relations.len()).collect();
        let z = (relations.len()..vectors.len()).collect();
        relations.resize(vectors.len(), Vec::new());
        Self { ring, vectors, relations, w, z }
    }

    /// The coefficient of generator i in X·w_j.
    pub fn entry(&self, j: usize, i: usize) -> &R::Element {
        &self.relations[j][i]
    }

    /// The places (j, i) of the nonzero C_ij.
    pub fn places(&self) -> Vec<(usize, usize)> {
        let mut places = Vec::new();
        for &j in &self.w {
            for &i in &self.z {
                if !self.ring.is_zero(self.entry(j, i)) {
                    places.push((j, i));
                }
            }
        }
        places
    }

    /// Generator l ← generator l − c·generator j, where both are w's or both are z's.
    pub fn subtract(&mut self, l: usize, c: &R::Element, j: usize) {
        let ring = self.ring;
        let minus_c = ring.neg(c);
        let [target, source] =
            self.vectors.get_disjoint_mut([l, j]).expect("the generators differ");
        target.add_multiple(ring, &minus_c, source);
        let [target, source] =
            self.relations.get_disjoint_mut([l, j]).expect("the generators differ");
        for (sum, a) in target.iter_mut().zip(source).filter(|(_, a)| !ring.is_zero(a)) {
            ring.add_product(sum, &minus_c, a);
        }
        for relation in &mut self.relations {
            if let Ok([old, sum]) = relation.get_disjoint_mut([l, j])
                && !ring.is_zero(old)
            {
                ring.add_product(sum, c, old);
            }
        }
    }

    /// The basis. `inverse` inverts units and nothing else; `prepare` runs before each step, for
    /// rings in which a unit pivot has first to be made.
    pub fn prune(
        mut self,
        inverse: impl Fn(&R::Element) -> Option<R::Element>,
        prepare: impl Fn(&mut Self) -> Result<()>,
        context: Context,
    ) -> Result<Vec<Vector<I, R::Element>>> {
        let ring = self.ring;
        let total = self.w.len();
        while !self.w.is_empty() {
            let done = total - self.w.len();
            context.report_of("pruning", done, total)?;
            prepare(&mut self)?;
            let mut places = self.places();
            let mut users = vec![0; self.vectors.len()];
            places.iter().for_each(|&(_, i)| users[i] += 1);
            // A pivot alone in its column is free. Otherwise a small one keeps the growth down.
            sort_by_key(&mut places, |&(j, i)| {
                let entry = self.entry(j, i);
                (users[i] > 1, ring.size(entry), !ring.is_one(entry), users[i])
            });
            let pivot =
                places.into_iter().find_map(|(j, i)| Some((j, i, inverse(self.entry(j, i))?)));
            let (j, i, over_pivot) =
                pivot.ok_or(Error::Inconsistent("pruning found no unit pivot"))?;

            self.w.retain(|&l| l != j);
            for l in self.w.clone() {
                if !ring.is_zero(self.entry(l, i)) {
                    context.report_of("pruning", done, total)?;
                    self.subtract(l, &ring.mul(self.entry(l, i), &over_pivot), j);
                }
            }
            debug_assert!(self.w.iter().all(|&l| ring.is_zero(self.entry(l, i))));
            self.relations[j].clear();
            self.z.iter_mut().filter(|z| **z == i).for_each(|z| *z = j);
        }
        Ok(self.z.iter().map(|&i| self.vectors[i].clone()).collect())
    }
}

impl<V: ValuationDomain, I: Ord + Clone> Pencil<'_, V, I> {
    /// [`Pencil::prune`] over a valuation domain, where there always is a unit pivot.
    pub fn prune_over_domain(self, context: Context) -> Result<Vec<Vector<I, V::Element>>> {
        let v = self.ring;
        self.prune(|c| v.is_unit(c).then(|| v.quotient(&v.one(), c))?, |_| Ok(()), context)
    }
}
