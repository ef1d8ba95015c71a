//! The jobs over a domain from Python.

use std::borrow::Cow;

use valsyz_coherence::{self as coherence, Resolve, Solution, Solve, any_ring};
use valsyz_dynamic::unstable::{Shape, inverting};
use valsyz_dynamic::{Fault, Options, RingSpec, Verdict};
use valsyz_laurent::LaurentRing;
use valsyz_multivar::MultiRing;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, PolyRing, Result, Ring};
use valsyz_saturation::{Outcome, saturate_with};
use valsyz_syzygy::{self as syzygy, Verify};

use super::Sparse;
use super::domain::Domain;
use crate::jobs::{Finding, Job};
use crate::trace::Traced;

/// Runs `job` in the polynomials over `domain` that have the variables of `ring`.
pub fn find(
    job: Job,
    domain: Domain,
    ring: &RingSpec,
    given: Vec<Sparse>,
    options: &Options,
) -> Result<Finding<Sparse>> {
    let names = ring.variables();
    let inverted = (0..names.len()).filter(|&i| ring.inverted().contains(&names[i]));
    let inverted: Vec<usize> = inverted.collect();
    let one = |domain| PolyRing::new(domain, names.first().map_or("", String::as_str));
    let several = |domain| MultiRing::new(domain, names);
    match (names.len() > 1, inverted.is_empty()) {
        (false, true) => find_over(&one(domain), job, given, options),
        (false, false) => find_over(&inverting(one(domain), &inverted), job, given, options),
        (true, true) => find_over(&several(domain), job, given, options),
        (true, false) => find_over(&inverting(several(domain), &inverted), job, given, options),
    }
}

fn find_over<P>(
    ring: &P,
    job: Job,
    given: Vec<Sparse>,
    options: &Options,
) -> Result<Finding<Sparse>>
where
    P: Shape<Domain = Domain> + Verify<Round: Traced> + Solve + Resolve + OneVariable,
{
    let dense = |matrix: Sparse| {
        matrix.into_mapped(|terms| {
            ring.sum_of(terms.into_iter().map(|(it, c)| (it, c.into())).collect())
        })
    };
    let given: Vec<_> = given.into_iter().map(dense).collect();
    let (a, b) = (&given[0], &given[given.len() - 1]);
    // No generators may be given as `[]`, which does not tell their length.
    let answer = |length| match b.shape() {
        (0, 0) => Cow::Owned(Matrix::from_fn(length, 0, |_, _| ring.zero())),
        _ => Cow::Borrowed(b),
    };
    let (syzygies, saturation) = (&answer(a.column_count()), &answer(a.row_count()));
    let generators = |outcome: Outcome<P::Element, P::Round>| {
        let (matrix, rounds) = outcome.into_parts();
        let trace = options.trace().then(|| Traced::trace(&rounds, matrix.row_count()));
        Finding { trace, ..Finding::of([matrix]) }
    };
    let finding = match job {
        Job::Syzygies => generators(syzygy::syzygies_with(ring, a, options)?),
        Job::Saturate => generators(saturate_with(ring, a, options)?),
        Job::SaturateBy => Finding::of([coherence::saturate_by_with(ring, a, b, options)?]),
        Job::VerifySyzygies => {
            let verdict = syzygy::verify_syzygies_with(ring, a, syzygies, options);
            let truth = || syzygy::syzygies_with(ring, a, options);
            Finding::judged(decided(ring, verdict, syzygies, &truth, options)?)
        }
        Job::VerifySaturation => {
            let verdict = syzygy::verify_saturation_with(ring, a, saturation, options);
            let truth = || saturate_with(ring, a, options);
            Finding::judged(decided(ring, verdict, saturation, &truth, options)?)
        }
        Job::CertifySyzygies => Finding::judged(ring.certify_syzygies(a, syzygies, options)?),
        Job::CertifySaturation => Finding::judged(ring.certify_saturation(a, saturation, options)?),
        Job::Solve => match any_ring::solve_with(ring, a, b, options)? {
            Solution::Found(y) => Finding::of([ring.without_unnamed_variable(y)]),
            Solution::Outside(_) => Finding::whether(false),
        },
        Job::SameSpan => Finding::whether(any_ring::same_span_with(ring, a, b, options)?),
        Job::Intersect => Finding::of([coherence::intersect_with(ring, a, b, options)?]),
        Job::Quotient => Finding::of([coherence::quotient_with(ring, a, b, options)?]),
        Job::GroebnerBasis => Finding::of([ring.groebner_basis(a, options)?]),
        Job::Reduce => Finding::of([ring.reduce(a, b, options)?]),
        Job::Resolve => Finding::of(any_ring::resolve_with(ring, a, options)?),
        Job::KernelOfMap => match any_ring::kernel_of_map_with(ring, a, &given[1], b, options)? {
            Some(kernel) => {
                Finding::of([kernel.generators(), kernel.relations()].map(Clone::clone))
            }
            None => Finding::whether(false),
        },
        Job::Fibre => {
            let what = "the fibre for a function, which does not tell its residue field";
            return Err(Error::Unsupported(what.into()));
        }
    };
    let sparse =
        |f: &_| Shape::terms(ring, f).into_iter().map(|(it, c)| (it, c.scalar.clone())).collect();
    finding.try_map(|matrix| Ok(matrix.map(sparse)))
}

/// In several variables `verify` leaves an answer open that has passed every test but those at the primes
/// between 0 and the maximal ideal. Membership knows these primes, and decides.
fn decided<P: Solve>(
    ring: &P,
    verdict: Result<Verdict>,
    answer: &Over<P>,
    truth: &dyn Fn() -> Result<Outcome<P::Element, P::Round>>,
    options: &Options,
) -> Result<Verdict> {
    let Err(Error::Unsupported(_)) = verdict else { return verdict };
    Ok(match any_ring::same_span_with(ring, answer, truth()?.matrix(), options)? {
        true => Verdict::Right,
        false => Verdict::Wrong(Fault::NotSaturated),
    })
}

type Over<P> = Matrix<<P as Ring>::Element>;

/// The jobs that need at most one variable. By default they are refused.
trait OneVariable: Ring {
    fn certify_syzygies(&self, _: &Over<Self>, _: &Over<Self>, _: &Options) -> Result<Verdict> {
        in_several_variables("the certificate of a basis")
    }
    fn certify_saturation(&self, _: &Over<Self>, _: &Over<Self>, _: &Options) -> Result<Verdict> {
        in_several_variables("the certificate of a basis")
    }
    fn groebner_basis(&self, _: &Over<Self>, _: &Options) -> Result<Over<Self>> {
        in_several_variables("a Gröbner basis")
    }
    fn reduce(&self, _: &Over<Self>, _: &Over<Self>, _: &Options) -> Result<Over<Self>> {
        in_several_variables("`reduce`")
    }
}

fn in_several_variables<T>(what: &str) -> Result<T> {
    Err(Error::Unsupported(format!("{what} in several variables")))
}

impl OneVariable for MultiRing<Domain> {}
impl OneVariable for LaurentRing<MultiRing<Domain>> {}

/// Implements [`OneVariable`] by the functions of two crates.
macro_rules! one_variable {
    ($ring:ty, $certificates:ident, $bases:ident) => {
        impl OneVariable for $ring {
            fn certify_syzygies(
                &self,
                a: &Over<Self>,
                b: &Over<Self>,
                options: &Options,
            ) -> Result<Verdict> {
                $certificates::certify_syzygies_with(self, a, b, options)
            }
            fn certify_saturation(
                &self,
                a: &Over<Self>,
                b: &Over<Self>,
                options: &Options,
            ) -> Result<Verdict> {
                $certificates::certify_saturation_with(self, a, b, options)
            }
            fn groebner_basis(&self, a: &Over<Self>, options: &Options) -> Result<Over<Self>> {
                $bases::groebner_basis_with(self, a, options)
            }
            fn reduce(
                &self,
                a: &Over<Self>,
                b: &Over<Self>,
                options: &Options,
            ) -> Result<Over<Self>> {
                $bases::reduce_with(self, a, b, options)
            }
        }
    };
}

one_variable!(PolyRing<Domain>, valsyz_syzygy, valsyz_groebner);
one_variable!(LaurentRing<PolyRing<Domain>>, valsyz_laurent, valsyz_laurent);
