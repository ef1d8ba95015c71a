//! The method of Mulders and Storjohann, without fractions: while two vectors lead in the same row,
//! the lower cancels the leading term of the higher.

use valsyz_control::Result;
use valsyz_control::sort::sort_by_key;
use valsyz_rings::Ring;
use valsyz_rings::unstable::{AnyElement, AnyUfd};

use super::worker::{Bulk, Worker};
use crate::kx::ReducedForm;
use crate::sparse_vector::{Monomial, Recorded, SparseVector, Weights};

/// Reducing a tail is given up once the vector has this many times its size, and
/// [`SMALL_VECTOR_BITS`] more.
const MOST_SWELL: usize = 2;

/// So a short vector always gets its Popov form tried.
const SMALL_VECTOR_BITS: usize = 256;

/// In a run of cancellations, the content is removed each time that a vector has grown by this many
/// percent. Doing so in each step would take longer than the steps. The gcds of polynomials cost far more
/// than those of integers.
const GROWTH_BETWEEN_CONTENTS: u64 = 30;
const GROWTH_BETWEEN_CONTENTS_WITH_A_PARAMETER: u64 = 300;

pub(super) struct WeakPopov<'a> {
    worker: &'a Worker<'a>,
    /// The vector that leads in each row.
    by_row: Vec<Option<Recorded>>,
}

impl<'a> WeakPopov<'a> {
    /// The zero submodule.
    pub fn new(worker: &'a Worker, rows: usize) -> Self {
        Self { worker, by_row: vec![None; rows] }
    }

    /// Whether it is the whole of K\[X\]ⁿ.
    pub fn is_everything(&self) -> bool {
        (0..self.by_row.len()).all(|row| self.leader(Monomial { degree: 0, row }).is_some())
    }

    /// Adds generators, the lowest first. Returns the records of those that vanish.
    pub async fn insert_all(&mut self, mut vectors: Vec<Recorded>) -> Result<Vec<SparseVector>> {
        sort_by_key(&mut vectors, |generator| generator.vector.leading_monomial());
        let mut relations = Vec::new();
        for generator in vectors {
            let mut next = Some(generator);
            while let Some(mut current) = next.take() {
                self.reduce_top(&mut current).await?;
                self.remove_content(&mut current).await?;
                match current.vector.leading_monomial() {
                    Some(leading) => next = self.by_row[leading.row].replace(current),
                    None => relations.push(current.record),
                }
            }
        }
        Ok(relations)
    }

    /// Cancels the leading term of `target` for as long as it is a multiple of another.
    pub async fn reduce_top(&self, target: &mut Recorded) -> Result<()> {
        let mut primitive = typical_bulk(target);
        while let Some((monomial, c)) = target.vector.leading()
            && let Some((reducer, power)) = self.leader(*monomial)
        {
            self.cancel(c.clone(), target, reducer, power, &mut primitive).await?;
        }
        Ok(())
    }

    /// The vectors, by the row in which they lead.
    pub async fn into_basis(mut self, form: ReducedForm) -> Result<Vec<SparseVector>> {
        let mut leading: Vec<Monomial> =
            self.by_row.iter().flatten().filter_map(|b| b.vector.leading_monomial()).collect();
        leading.sort();
        for monomial in leading {
            if let Some(reduced) = self.with_reduced_tail(monomial, form).await? {
                self.by_row[monomial.row] = Some(reduced);
            }
        }
        Ok(self.by_row.into_iter().flatten().map(|b| b.vector).collect())
    }

    /// The vector that leads with this monomial, without any other term that is a multiple of a leading
    /// one. `None` if it has none, or if a weak form will do and is smaller.
    async fn with_reduced_tail(
        &self,
        leading: Monomial,
        form: ReducedForm,
    ) -> Result<Option<Recorded>> {
        let ring = self.worker.ring;
        let reducible = |target: &Recorded, bound| {
            let mut terms = target.vector.below(bound);
            terms.find_map(|(monomial, c)| Some((*monomial, self.leader(*monomial)?, c.clone())))
        };
        let Some(given) = self.by_row[leading.row].as_ref() else { return Ok(None) };
        if reducible(given, leading).is_none() {
            return Ok(None);
        }
        let given_size = given.vector.size(ring);
        let is_larger = |target: &Recorded, size| {
            form == ReducedForm::WeakPopov && target.vector.size(ring) > size
        };
        let (mut target, mut bound, mut steps) = (given.clone(), leading, 0usize);
        let mut primitive = typical_bulk(given);
        while let Some((monomial, (reducer, power), c)) = reducible(&target, bound) {
            self.cancel(c, &mut target, reducer, power, &mut primitive).await?;
            (bound, steps) = (monomial, steps + 1);
            if steps.is_power_of_two()
                && is_larger(&target, MOST_SWELL * given_size + SMALL_VECTOR_BITS)
            {
                return Ok(None);
            }
        }
        self.remove_content(&mut target).await?;
        Ok((!is_larger(&target, given_size)).then_some(target))
    }

    /// The vector, and the power of X, whose product leads with `monomial`.
    fn leader(&self, monomial: Monomial) -> Option<(&Recorded, usize)> {
        let vector = self.by_row[monomial.row].as_ref()?;
        Some((vector, monomial.degree.checked_sub(vector.vector.leading_monomial()?.degree)?))
    }

    /// Cancels the term of `target` that has the coefficient c, by X^power·`reducer`. `primitive`
    /// is the bulk that `target` had when it was last without content.
    async fn cancel(
        &self,
        c: AnyElement,
        target: &mut Recorded,
        reducer: &Recorded,
        power: usize,
        primitive: &mut Bulk,
    ) -> Result<()> {
        let (worker, ring) = (self.worker, self.worker.ring);
        let (_, leading) = reducer.vector.leading().expect("a reducer is not zero");
        worker.spend(Bulk::of(&c).gcd(Bulk::of(leading))).await?;
        let Weights { scale, factor } = Weights::to_cancel(ring, &c, leading);
        if let Some(scale) = &scale {
            worker.spend(products(scale, target)).await?;
            target.change(&|a| ring.mul(a, scale));
        }
        worker.spend(products(&factor, reducer) + target.term_count() as u64).await?;
        target.add_multiple(ring, &factor, power, reducer);
        let growth = match ring {
            AnyUfd::Polynomials(_) => GROWTH_BETWEEN_CONTENTS_WITH_A_PARAMETER,
            _ => GROWTH_BETWEEN_CONTENTS,
        };
        if scale.is_some() && typical_bulk(target).exceeds(*primitive, growth) {
            self.remove_content(target).await?;
            *primitive = typical_bulk(target);
        }
        Ok(())
    }

    async fn remove_content(&self, target: &mut Recorded) -> Result<()> {
        let typical = typical_bulk(target);
        let divisions = target.term_count() as u64 * typical.times(typical) / 2;
        self.worker.spend(typical.gcd(typical) + divisions).await?;
        target.remove_content(self.worker.ring);
        Ok(())
    }
}

/// The work of multiplying `vector` by c.
fn products(c: &AnyElement, vector: &Recorded) -> u64 {
    (vector.term_count() as u64).saturating_mul(Bulk::of(c).times(typical_bulk(vector)))
}

/// That of the middle coefficient of the longer part.
fn typical_bulk(Recorded { vector, record }: &Recorded) -> Bulk {
    let terms = std::cmp::max_by_key(vector.terms(), record.terms(), |terms| terms.len());
    terms.get(terms.len() / 2).map_or_else(Bulk::default, |(_, c)| Bulk::of(c))
}
