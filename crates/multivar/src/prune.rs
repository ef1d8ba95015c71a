//! Drops generators that are needed only to generate the homogenised module.
//!
//! Some of the generators of a saturated module generate it, once h = 1, exactly if they do so over
//! the residue field of every prime of V: see "What `verify` decides" in docs/several-variables.md.
//! Each generator in turn is left out on trial, and judged on one image of each of those fields. An
//! image can mislead, so the list that is left is then proven, and if that fails nothing is dropped.

use valsyz_valuation::ValuationDomain;

use crate::HilbertSeries;
use crate::ambient::AmbientModule;
use crate::form::{Form, degrees, select};
use crate::method::{Fibre, Method, Prime};
use crate::tidy::is_small;
use valsyz_control::work::Result;

/// A list from which forms are to be dropped.
pub(crate) struct List<'a, E> {
    /// They generate a saturated module.
    pub forms: &'a [Form<E>],
    /// That of this module.
    pub series: &'a HilbertSeries,
    /// So many at the start are kept in any case.
    pub fixed: usize,
    /// Whether those are known to generate over K. If not, h must be no zero divisor modulo the module.
    pub fixed_ones_span: bool,
}

/// The numbers of forms that still generate once h = 1, for a list that cost this much to find.
pub(crate) fn prune<V: ValuationDomain>(
    domain: &V,
    method: &dyn Method<V::Element>,
    ambient: AmbientModule,
    List { forms, series, fixed, fixed_ones_span }: List<V::Element>,
    spent: u64,
) -> Result<Vec<usize>> {
    let mut primes = method.primes();
    if let Some(primes) = primes.as_mut().filter(|_| fixed_ones_span) {
        primes.retain(|&prime| prime != Prime::Zero);
    }
    let generators = Generators {
        series,
        degrees: degrees(forms),
        is_small: is_small(domain, forms, ambient.context.tuning),
        fibre: &|prime, chosen| method.fibre(prime, &select(forms, chosen)),
    };
    // A long list is not worth more than it cost.
    let budget = if generators.is_small { ambient.shortening_budget(spent) } else { spent };
    generators.prune(ambient, primes, fixed, budget)
}

/// Whether `given`, which spans the same module over K as `forms`, is shown to do so over V.
pub(crate) fn generates_too<E>(
    method: &dyn Method<E>,
    ambient: AmbientModule,
    given: &[Form<E>],
    forms: &[Form<E>],
) -> Result<bool> {
    let Some(primes) = method.primes().filter(|_| ambient.affine) else { return Ok(false) };
    for prime in primes.into_iter().filter(|&prime| prime != Prime::Zero) {
        let (given, whole) = (method.fibre(prime, given)?, method.fibre(prime, forms)?);
        // One image refuses most lists, without the cost of an exact series.
        let of_image = |fibre: &dyn Fibre| fibre.leading_terms(ambient, 0)?.closed_series(ambient);
        if of_image(&*given)? != of_image(&*whole)?
            || given.series(ambient)? != whole.series(ambient)?
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Gives the generators with these numbers, over the residue field of a prime.
type FibreOf<'a> = dyn Fn(Prime, &[usize]) -> Result<Box<dyn Fibre + 'a>> + 'a;

/// A list of generators without its coefficients, so that the search is compiled once.
struct Generators<'a> {
    /// The series of the homogenised module.
    series: &'a HilbertSeries,
    degrees: Vec<u32>,
    /// In a small list every generator is tried, and any proof is affordable.
    is_small: bool,
    fibre: &'a FibreOf<'a>,
}

/// What a shorter list must reach at one prime.
struct Target {
    prime: Prime,
    /// The series of the whole list there, if a comparison with it is affordable.
    series: Option<HilbertSeries>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    OneImage,
    Proof,
}

/// The shortest lists so far.
struct Lists {
    /// One that generates in an image.
    chosen: Vec<usize>,
    /// One that is proven to.
    proven: Vec<usize>,
}

/// How a list is known to generate.
enum Finding {
    /// It may do so unseen.
    Nothing,
    InOneImage,
    Proof,
}

impl Generators<'_> {
    fn prune(
        &self,
        ambient: AmbientModule,
        primes: Option<Vec<Prime>>,
        fixed: usize,
        budget: u64,
    ) -> Result<Vec<usize>> {
        let all: Vec<usize> = (0..self.degrees.len()).collect();
        if !ambient.affine || all.len() <= self.series.rank() {
            return Ok(all);
        }
        let mut lists = Lists { chosen: all.clone(), proven: all };
        let mut targets = Vec::new();
        ambient.on_a_budget(budget, |ambient| {
            targets = self.targets(ambient, primes, &lists.chosen)?;
            self.search(ambient, &targets, fixed, &mut lists)
        })?;
        let Lists { chosen, proven } = lists;
        if chosen == proven {
            return Ok(proven);
        }
        let prove =
            |ambient: AmbientModule| self.judge(ambient, &targets, &chosen, Evidence::Proof);
        let is_proven = matches!(ambient.on_a_budget(budget, prove)?, Some(Finding::Proof));
        Ok(if is_proven { chosen } else { proven })
    }

    /// Goes down the list. A run of generators is left out on trial, and halved each time that fails.
    fn search(
        &self,
        ambient: AmbientModule,
        targets: &[Target],
        fixed: usize,
        lists: &mut Lists,
    ) -> Result<()> {
        let mut end = self.degrees.len();
        let mut run = (end - fixed).div_ceil(2);
        while end > fixed {
            let dropped = end.saturating_sub(run).max(fixed)..end;
            let fewer: Vec<usize> =
                lists.chosen.iter().copied().filter(|i| !dropped.contains(i)).collect();
            match self.judge(ambient, targets, &fewer, Evidence::OneImage)? {
                Finding::Nothing if dropped.len() > 1 => {
                    run = dropped.len() / 2;
                    continue;
                }
                Finding::Nothing => {}
                Finding::InOneImage => lists.chosen = fewer,
                Finding::Proof => *lists = Lists { chosen: fewer.clone(), proven: fewer },
            }
            end = dropped.start;
            run = run.div_ceil(2);
        }
        Ok(())
    }

    /// One for each prime, the largest first.
    fn targets(
        &self,
        ambient: AmbientModule,
        primes: Option<Vec<Prime>>,
        all: &[usize],
    ) -> Result<Vec<Target>> {
        let Some(primes) = primes else {
            return Ok(vec![Target { prime: Prime::Maximal, series: None }]);
        };
        let target = |prime| {
            let series = match prime {
                _ if !self.is_small && prime != Prime::Maximal => None,
                Prime::Zero => Some(self.series.clone()),
                _ => Some((self.fibre)(prime, all)?.series(ambient)?),
            };
            Ok(Target { prime, series })
        };
        primes.into_iter().map(target).collect()
    }

    fn judge(
        &self,
        ambient: AmbientModule,
        targets: &[Target],
        chosen: &[usize],
        evidence: Evidence,
    ) -> Result<Finding> {
        if chosen.len() < self.series.rank() {
            return Ok(Finding::Nothing);
        }
        let top = self.degrees.iter().max().unwrap_or(&0);
        let near = ambient.up_to(top + ambient.tuning().redundancy_reach);
        for target in targets {
            let fibre = (self.fibre)(target.prime, chosen)?;
            let leading = fibre.leading_terms(near, 0)?;
            if leading.fills_eventually(ambient, self.series)? {
                // An image spans no more than the forms do, so this is a proof. By Nakayama's lemma
                // it holds at the smaller primes too.
                return Ok(Finding::Proof);
            }
            let Some(wanted) = &target.series else { return Ok(Finding::Nothing) };
            if leading.closed_series(ambient)? != *wanted
                || (evidence == Evidence::Proof && fibre.series(ambient.within(wanted))? != *wanted)
            {
                return Ok(Finding::Nothing);
            }
        }
        Ok(if evidence == Evidence::Proof { Finding::Proof } else { Finding::InOneImage })
    }
}
