//! Saturation by lifting the critical pairs of the residues, a digit at a time: see "Lifting critical
//! pairs" in docs/several-variables.md.
//!
//! Exact vectors are kept whose residues are a Gröbner basis up to some degree. In the next degree, only
//! a critical pair or a given generator can lead to a new residue. Each of those gets *passes* in turn: its
//! residue is reduced, and if nothing is left of that, the vector is divided by its content. Every step is
//! exact, and the Hilbert series says when the degree is full.
//!
//! | File | Holds |
//! |---|---|
//! | `mod` | The degrees, and the turns within one |
//! | `pass` | One pass |
//! | `digits` | What a pass needs of the coefficients |
//! | `roots` | Coefficients with a root of the uniformiser, for fractional weights |

mod digits;
mod pass;
mod roots;

use std::collections::VecDeque;

use digits::{AtFirstPlace, Whole};
pub(crate) use digits::{AtPrime, AtRootOfPlace, Digits};
use pass::{BasisVector, Passed, Reducers};
pub(crate) use roots::{Rooted, Roots};
use valsyz_control::work::Result;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Error, Poly};
use valsyz_valuation::Extension;
use valsyz_valuation::unstable::{AnyFraction, AnyLocal, Tower};

use crate::ambient::AmbientModule;
use crate::form::{Form, degrees, order};
use crate::grading::check_degree;
use crate::leading::LeadingTerms;
use crate::method::{Filler, Shortfall};
use crate::pairs::Pairs;
use crate::whole::WholeForm;

/// For primitive generators of a module over the fraction field. In higher rank the work may not end, unless
/// they generate at the next smaller prime.
pub(crate) fn filler<'a, D: Digits + 'a>(
    digits: D,
    generators: Vec<Form<Whole<D>>>,
) -> Filler<'a, Whole<D>> {
    let by_degree = order(&degrees(&generators));
    let mut generators = Vec::from_iter(generators.into_iter().map(Some));
    let waiting = by_degree.into_iter().filter_map(|i| generators[i].take()).collect();
    let mut lifting = Lifting {
        digits,
        waiting,
        basis: Vec::new(),
        leading: LeadingTerms::default(),
        pairs: None,
    };
    Box::new(move |ambient, shortfall| lifting.through(ambient, shortfall.degree))
}

struct Lifting<D: Digits> {
    digits: D,
    /// The generators that have not had their turn, by degree.
    waiting: VecDeque<Form<Whole<D>>>,
    basis: Vec<BasisVector<D>>,
    /// Those of the residues of the basis.
    leading: LeadingTerms,
    /// They are made when the first degree is filled.
    pairs: Option<Pairs>,
}

impl<D: Digits> Lifting<D> {
    /// Takes the basis up to a degree, and gives the vectors that a division has made on the way.
    fn through(&mut self, ambient: AmbientModule, last_degree: u32) -> Result<Vec<Form<Whole<D>>>> {
        let mut found = Vec::new();
        while let Some(gap) = self.leading.gap(ambient.up_to(last_degree))? {
            check_degree(gap.degree.into())?;
            self.fill(ambient, gap.degree, gap.size, &mut found)?;
        }
        Ok(found)
    }

    /// Adds the `missing` vectors of this degree to the basis. All lower degrees are full.
    fn fill(
        &mut self,
        ambient: AmbientModule,
        degree: u32,
        mut missing: usize,
        found: &mut Vec<Form<Whole<D>>>,
    ) -> Result<()> {
        let pairs = self.pairs.get_or_insert_with(|| Pairs::new(ambient));
        let pairs = pairs.take(ambient, &self.leading.terms, degree)?;
        let mut reducers = Reducers::new(&self.digits, ambient, degree, &mut self.basis);
        let halves = reducers.halves_of(&pairs)?;
        let later = self.waiting.partition_point(|form| form.degree <= degree);
        let generators = self.waiting.drain(..later).filter(|form| form.degree == degree);
        let generators =
            generators.map(|form| reducers.vector_of(form)).collect::<Result<Vec<_>>>()?;

        // Each vector, and whether it has been divided. Some never leave a residue, so they take turns.
        let mut queue =
            VecDeque::from_iter(halves.into_iter().chain(generators).map(|it| (it, false)));
        for passes in 0.. {
            if missing == 0 {
                break;
            }
            ambient.report("passes", passes)?;
            let next = queue.pop_front();
            let (vector, is_divided) =
                next.ok_or(Error::Inconsistent("a module never reaches its Hilbert series"))?;
            match reducers.pass(vector)? {
                Passed::Zero => {}
                Passed::Divided(vector) => queue.push_back((vector, true)),
                Passed::Kept(new, shorter) => {
                    self.leading.terms.push(new.lead().clone());
                    found.extend(is_divided.then(|| shorter.unwrap_or_else(|| new.form.clone())));
                    missing -= 1;
                }
            }
        }
        Ok(())
    }
}

/// [`filler`] for the ring of a model at its first place. Like the next two, it is compiled once.
pub(crate) fn at_first_place(tower: &Tower, generators: Vec<WholeForm>) -> Filler<'_, AnyElement> {
    filler(AtFirstPlace::of(tower).expect("a field has nothing to fill"), generators)
}

/// The same for the domain of a model, at the prime of this height.
pub(crate) fn over_local(
    domain: &AnyLocal,
    height: usize,
    generators: Vec<Form<AnyFraction>>,
) -> Filler<'_, AnyFraction> {
    filler(AtPrime::of_height(domain, height), generators)
}

/// The same with an algebraic element.
pub(crate) fn over_extension(
    domain: &Extension<AnyLocal>,
    height: usize,
    generators: Vec<Form<Poly<AnyFraction>>>,
) -> Filler<'_, Poly<AnyFraction>> {
    filler(AtPrime::of_height(domain, height), generators)
}

/// One of those, whose vectors pass through `raise`. It has generators of its own, and needs no sources.
pub(crate) fn raised<'a, A: 'a, B>(
    mut filler: Filler<'a, A>,
    raise: impl Fn(AmbientModule, Vec<Form<A>>) -> Result<Vec<Form<B>>> + 'a,
) -> Filler<'a, B> {
    Box::new(move |ambient, Shortfall { degree, sites, .. }| {
        raise(ambient, filler(ambient, Shortfall { degree, sources: &[], sites })?)
    })
}
