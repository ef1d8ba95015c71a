//! The jobs in several variables, and the choice of a method.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Observer, Result};
use valsyz_saturation::{Algorithm, Options, Outcome, Saturate};
use valsyz_syzygy::{Coherent, Target, Verdict, Verify};
use valsyz_valuation::ValuationDomain;

use crate::form::{Form, degrees, select};
use crate::grading::{Degrees, Grading};
use crate::method::Method;
use crate::plain::Plain;
use crate::prune::{generates_too, prune};
use crate::saturation::{rounds, saturate};
use crate::shorten::shorten;
use crate::tidy::tidy;
use crate::verify::verify;
use crate::{HilbertRound, HilbertSeries, MultiPoly, MultiRing, tuned};

pub(crate) type Polys<E> = Matrix<MultiPoly<E>>;

/// Minimal generators of a homogeneous or homogenised answer.
pub(crate) struct Graded<E> {
    pub grading: Grading,
    pub series: HilbertSeries,
    pub forms: Vec<Form<E>>,
    /// For a saturation, the columns made primitive.
    pub given: Option<Vec<Form<E>>>,
}

pub(crate) fn solve<E: Clone>(
    method: &dyn Method<E>,
    target: Target,
    matrix: &Polys<E>,
    shape: &Degrees,
    observer: &dyn Observer,
) -> Result<Graded<E>> {
    let mut given = None;
    let (module, grading) = if target == Target::Saturation {
        let grading = shape.for_span()?;
        let mut columns = grading.forms(matrix);
        columns.retain(|column| !column.is_zero());
        let span = method.span(grading.scope(observer), &columns)?;
        given = span.forms.get(..columns.len()).map(<[_]>::to_vec);
        (span, grading)
    } else {
        let grading = shape.for_kernel()?;
        let columns = grading.forms(matrix);
        let kernel = method.kernel(grading.scope(observer), &columns)?;
        (kernel, Grading { shifts: degrees(&columns), ..grading })
    };
    let forms = saturate(method, grading.scope(observer), &module)?;
    Ok(Graded { grading, series: module.series, forms, given })
}

impl<V: ValuationDomain> MultiRing<V> {
    /// The method that `options` ask for, good for the entries of `inputs`.
    fn with_method<T>(
        &self,
        inputs: &[&Polys<V::Element>],
        options: &Options,
        work: impl FnOnce(&dyn Method<V::Element>) -> Result<T>,
    ) -> Result<T> {
        let (mut work, mut result) = (Some(work), None);
        let mut run = |method: &dyn Method<V::Element>| {
            result = work.take().map(|work| work(method));
        };
        let coefficients =
            inputs.iter().flat_map(|m| m.entries()).flat_map(MultiPoly::coefficients);
        match options.algorithm() {
            Algorithm::Auto
                if self.base().tuned(coefficients, tuned::Job(options, &mut run)).is_some() => {}
            Algorithm::Auto | Algorithm::Generic => run(&Plain::new(self.base())),
            _ => {}
        }
        let reason = "the paper's loop, which is for one variable";
        result.unwrap_or_else(|| Err(Error::Unsupported(reason.into())))
    }

    fn answer(
        &self,
        target: Target,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Outcome<MultiPoly<V::Element>, HilbertRound>> {
        let (shape, observer) = (Degrees::of(self, matrix)?, options.observer());
        self.with_method(&[matrix], options, |method| {
            let Graded { grading, series, forms, given } =
                solve(method, target, matrix, &shape, observer)?;
            let scope = grading.scope(observer);
            let traced = if options.trace() { &forms[..] } else { &[] };
            let rounds = rounds(method, scope, &series, traced)?;
            let mut short = select(&forms, &prune(self.base(), method, scope, &series, &forms, 0)?);
            if let Some(given) = given.filter(|given| given.len() < short.len())
                && generates_too(method, scope, &given, &forms)?
            {
                short = given;
            }
            tidy(self.base(), scope, &mut short)?;
            Ok(Outcome::new(grading.matrix(self.base(), short)?, rounds))
        })
    }
}

impl<V: ValuationDomain> Saturate for MultiRing<V> {
    type Round = HilbertRound;

    fn run_saturate(
        &self,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, HilbertRound>> {
        self.answer(Target::Saturation, matrix, options)
    }
}

impl<V: ValuationDomain> Coherent for MultiRing<V> {
    fn run_syzygies(
        &self,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, HilbertRound>> {
        self.answer(Target::Syzygies, matrix, options)
    }

    fn shorten(&self, matrix: Polys<V::Element>, options: &Options) -> Result<Polys<V::Element>> {
        let grading = Degrees::of(self, &matrix)?.for_span()?;
        let scope = grading.scope(options.observer());
        let short = self.with_method(&[&matrix], options, |method| {
            shorten(self.base(), method, scope, grading.forms(&matrix))
        })?;
        grading.matrix(self.base(), short)
    }

    fn is_integral(&self, entry: &Self::Element) -> bool {
        entry.coefficients().all(|c| self.base().contains(c))
    }
}

impl<V: ValuationDomain> Verify for MultiRing<V> {
    fn run_verify(
        &self,
        target: Target,
        matrix: &Polys<V::Element>,
        answer: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Verdict> {
        let (shape, observer) = (Degrees::of(self, matrix)?, options.observer());
        let is_graded = Degrees::of(self, answer)?.homogeneous()?.is_some();
        self.with_method(&[matrix, answer], options, |method| {
            let truth = solve(method, target, matrix, &shape, observer)?;
            verify(method, target, truth, answer, is_graded, observer)
        })
    }
}
