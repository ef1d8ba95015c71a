//! Pruning generators to a basis, with unit pivots alone.

use std::collections::{BTreeMap, BTreeSet};

use valsyz_control::sort::sort_by_key;
use valsyz_control::work::Account;
use valsyz_control::{Context, GaveUp, PRUNING};
use valsyz_modules::Vector;
use valsyz_rings::{Error, Result, Ring};
use valsyz_valuation::ValuationDomain;

/// Roughly the nanoseconds to add a product of fractions: so many, and more for each bit of a factor.
const WORK_OF_A_PRODUCT: usize = 200;
const WORK_OF_A_BIT: usize = 8;

/// A combination of generators: their numbers, with the coefficients that are not zero.
type Combination<E> = BTreeMap<usize, E>;

/// Generators of a saturated module, and their relations.
///
/// They fall into w's and z's, and X·w_j = Σ A_ij·w_i + Σ C_ij·z_i for each w. While there are w's,
/// some C_ij is a unit. Clearing z_i from the other relations with it makes z_i redundant, and w_j
/// takes its place among the z's. The z's that remain are a basis: see "A basis" in
/// docs/mathematics.md.
///
/// All is sparse, since most relations only say that one generator is X times another.
pub struct Pencil<'a, R: Ring> {
    ring: &'a R,
    /// Each generator, on those at the start.
    generators: Vec<Combination<R::Element>>,
    /// For a w, X·w on the generators as they are now. Empty for the others.
    relations: Vec<Combination<R::Element>>,
    /// For each generator, the w's whose relations hold it.
    users: Vec<BTreeSet<usize>>,
    /// The numbers of the z's.
    z: Vec<usize>,
    w_count: usize,
}

impl<'a, R: Ring> Pencil<'a, R> {
    /// The first generators are the w's, one for each relation. After them come `rank` z's.
    pub fn new(ring: &'a R, relations: Vec<Vector<usize, R::Element>>, rank: usize) -> Self {
        let (w_count, count) = (relations.len(), relations.len() + rank);
        // `Combination::from` would compile a sort for each ring.
        let unit = |j| {
            let mut combination = Combination::new();
            combination.insert(j, ring.one());
            combination
        };
        let mut pencil = Self {
            ring,
            generators: (0..count).map(unit).collect(),
            relations: vec![Combination::new(); count],
            users: vec![BTreeSet::new(); count],
            z: (w_count..count).collect(),
            w_count,
        };
        for (j, relation) in relations.into_iter().enumerate() {
            for (i, c) in relation {
                pencil.relations[j].insert(i, c);
                pencil.users[i].insert(j);
            }
        }
        pencil
    }

    /// The coefficient of generator i in X·w_j, unless it is zero.
    pub fn entry(&self, j: usize, i: usize) -> Option<&R::Element> {
        self.relations[j].get(&i)
    }

    /// The nonzero C_ij, with their places (j, i).
    pub fn entries(&self) -> impl Iterator<Item = ((usize, usize), &R::Element)> {
        let column =
            move |&i: &usize| self.users[i].iter().map(move |&j| ((j, i), &self.relations[j][&i]));
        self.z.iter().flat_map(column)
    }

    /// Generator l ← generator l − c·generator j, where both are w's or both are z's.
    pub fn subtract(&mut self, l: usize, c: &R::Element, j: usize) {
        let minus_c = self.ring.neg(c);
        let [target, source] =
            self.generators.get_disjoint_mut([l, j]).expect("the generators differ");
        for (&i, a) in &*source {
            add_product(self.ring, target, i, &minus_c, a);
        }
        for (i, a) in self.relations[j].clone() {
            self.add_to_relation(l, i, &minus_c, &a);
        }
        for user in self.users[l].clone() {
            self.add_to_relation(user, j, c, &self.relations[user][&l].clone());
        }
    }

    /// Roughly the nanoseconds of [`Pencil::subtract`].
    pub fn work_to_subtract(&self, l: usize, c: &R::Element, j: usize) -> u64 {
        let in_column = self.users[l].iter().map(|&user| &self.relations[user][&l]);
        let factors =
            self.generators[j].values().chain(self.relations[j].values()).chain(in_column);
        let own = WORK_OF_A_PRODUCT + WORK_OF_A_BIT * self.ring.size(c);
        factors.map(|a| (own + WORK_OF_A_BIT * self.ring.size(a)) as u64).sum()
    }

    /// Adds a·b to the coefficient of generator i in X·w_j.
    fn add_to_relation(&mut self, j: usize, i: usize, a: &R::Element, b: &R::Element) {
        match add_product(self.ring, &mut self.relations[j], i, a, b) {
            true => self.users[i].insert(j),
            false => self.users[i].remove(&j),
        };
    }

    /// The basis, on the generators at the start. `inverse` inverts units and nothing else; `prepare`
    /// runs before each step, for rings in which a unit pivot has first to be made.
    pub fn prune(
        mut self,
        inverse: impl Fn(&R::Element) -> Option<R::Element>,
        prepare: impl Fn(&mut Self) -> Result<(), GaveUp>,
        account: &dyn Account,
        context: Context,
    ) -> Result<Vec<Vector<usize, R::Element>>, GaveUp> {
        let ring = self.ring;
        for done in 0..self.w_count {
            context.report_of(PRUNING, done, self.w_count)?;
            prepare(&mut self)?;
            let mut entries: Vec<_> = self.entries().collect();
            // A pivot alone in its column is free. Otherwise a small one keeps the growth down.
            sort_by_key(&mut entries, |&((j, i), entry)| {
                let users = self.users[i].len();
                (users > 1, ring.size(entry), !ring.is_one(entry), users, j)
            });
            let pivot = entries.into_iter().find_map(|(place, c)| Some((place, inverse(c)?)));
            let ((j, i), over_pivot) =
                pivot.ok_or(Error::Inconsistent("pruning found no unit pivot"))?;

            for l in self.users[i].clone() {
                if l != j {
                    context.report_of(PRUNING, done, self.w_count)?;
                    let multiplier = ring.mul(&self.relations[l][&i], &over_pivot);
                    account.spend(self.work_to_subtract(l, &multiplier, j))?;
                    self.subtract(l, &multiplier, j);
                }
            }
            debug_assert_eq!(self.users[i].len(), 1);
            for held in std::mem::take(&mut self.relations[j]).into_keys() {
                self.users[held].remove(&j);
            }
            self.generators[i].clear();
            self.z.iter_mut().filter(|z| **z == i).for_each(|z| *z = j);
        }
        let basis_vector = |&i: &usize| Vector::new(ring, std::mem::take(&mut self.generators[i]));
        Ok(self.z.iter().map(basis_vector).collect())
    }
}

impl<V: ValuationDomain> Pencil<'_, V> {
    /// [`Pencil::prune`] over a valuation domain, where there always is a unit pivot.
    pub fn prune_over_domain(
        self,
        account: &dyn Account,
        context: Context,
    ) -> Result<Vec<Vector<usize, V::Element>>, GaveUp> {
        let v = self.ring;
        self.prune(|c| v.is_unit(c).then(|| v.quotient(&v.one(), c))?, |_| Ok(()), account, context)
    }
}

/// Adds a·b to coefficient i, and says whether that is then nonzero.
fn add_product<R: Ring>(
    ring: &R,
    combination: &mut Combination<R::Element>,
    i: usize,
    a: &R::Element,
    b: &R::Element,
) -> bool {
    let sum = combination.entry(i).or_insert_with(|| ring.zero());
    ring.add_product(sum, a, b);
    let is_nonzero = !ring.is_zero(sum);
    if !is_nonzero {
        combination.remove(&i);
    }
    is_nonzero
}
