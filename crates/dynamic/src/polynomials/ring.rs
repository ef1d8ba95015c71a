//! A ring that is chosen at run time.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use valsyz_coherence::unstable::Effort;
use valsyz_coherence::{Resolve, Solution, Solve};
use valsyz_fibres::Fibred;
use valsyz_fibres::unstable::Cover;
use valsyz_laurent::LaurentRing;
use valsyz_laurent::unstable::Localisable;
use valsyz_multivar::MultiRing;
use valsyz_notation::{Polynomials, Power};
use valsyz_polyvec::unstable::SparseMatrix;
use valsyz_rings::{PolyRing, Result, Ring};
use valsyz_saturation::{Options, Saturate};
use valsyz_syzygy::{Coherent, Target, Verdict, Verify};
use valsyz_text::RingSpec;
use valsyz_valuation::ValuationDomain;
use valsyz_wrappers::{HasOrigin, LocalRing, QuotientRing};

use super::primitives::{AnyOutcome, Layer, Primitives};
use super::{AnyPolynomial, AnyRound, Polys};
use crate::coefficients::{AnyCoefficients, Scalar, Terms};
use crate::erased::{Erased, forward, forward_arithmetic};

/// The one type of ring that the derived jobs of this crate are compiled for.
///
/// It has the primitives itself, so a wrapper can be built on it and be put behind it in turn.
#[derive(Clone)]
pub(crate) struct RunTimeRing {
    coefficients: AnyCoefficients,
    inner: Arc<dyn Primitives>,
    /// The same ring in its own type, if it is a quotient.
    quotient: Option<Arc<QuotientRing<Self>>>,
}

// A ring is not changed by its methods.
impl UnwindSafe for RunTimeRing {}
impl RefUnwindSafe for RunTimeRing {}

impl RunTimeRing {
    /// The ring over `coefficients` that has the variables of `spec`, and their inverses, and is local if that is. It has no
    /// relations. One with no variable is a `PolyRing` whose variable has no name.
    pub fn new(coefficients: AnyCoefficients, spec: &RingSpec) -> Self {
        let inverted = &spec.inverted_numbers();
        let inner = match spec.variables() {
            [] => inverting(PolyRing::new(coefficients.clone(), ""), inverted),
            [name] => inverting(PolyRing::new(coefficients.clone(), name), inverted),
            names => inverting(MultiRing::new(coefficients.clone(), names), inverted),
        };
        let ring = Self { coefficients, inner, quotient: None };
        match spec.is_local() {
            true => Self { inner: Arc::new(Erased(LocalRing::new(ring.clone()))), ..ring },
            false => ring,
        }
    }

    /// The quotient of this ring, which is none yet, by these integral relations.
    pub fn modulo(self, relations: Vec<AnyPolynomial>) -> Result<Self> {
        let quotient = QuotientRing::new(self.clone(), relations)?;
        if quotient.relations().column_count() == 0 {
            return Ok(self);
        }
        Ok(Self {
            inner: Arc::new(Erased(quotient.clone())),
            quotient: Some(quotient.into()),
            ..self
        })
    }

    /// The ring without its relations.
    pub fn ambient(&self) -> &Self {
        self.quotient.as_ref().map_or(self, |it| it.ambient())
    }

    /// The nonzero relations.
    pub fn relations(&self) -> impl Iterator<Item = &AnyPolynomial> {
        self.quotient.iter().flat_map(|it| it.relations().entries())
    }

    pub fn is_quotient(&self) -> bool {
        self.quotient.is_some()
    }

    /// The scalar that `f` is, if it is a nonzero one.
    pub fn as_scalar(&self, f: &AnyPolynomial) -> Option<Scalar> {
        let terms = self.terms(f, self.variable_names().len(), Scalar::clone);
        let [(monomial, c)] = <[_; 1]>::try_from(terms).ok()?;
        (monomial.iter().all(|&n| n == 0) && self.as_fraction(f).is_none()).then_some(c)
    }

    /// The nonzero terms of `f`, which has this many variables, with the images of their coefficients.
    pub fn terms<C>(
        &self,
        f: &AnyPolynomial,
        count: usize,
        image: impl Fn(&Scalar) -> C,
    ) -> Terms<C> {
        let (below, mut terms) = (self.denominator_of(f), Vec::new());
        self.each_term(f, &mut |above, c| {
            let exponent = |i| i64::from(above[i]) - below.get(i).copied().map_or(0, i64::from);
            terms.push(((0..count).map(exponent).collect(), image(c)));
        });
        terms
    }

    /// The sum of terms whose monomials all differ, and lie in this ring.
    pub fn sum_of(&self, terms: Terms<Scalar>) -> AnyPolynomial {
        let powers = |monomial: Vec<i64>| -> Vec<Power> {
            // The inverses of the variables are numbered after the variables.
            let count = monomial.len() as u32;
            let nonzero = (0..).zip(monomial).filter(|&(_, n)| n != 0);
            let power = |(i, n): (u32, i64)| Power {
                name: if n < 0 { count + i } else { i },
                numerator: n.unsigned_abs() as u32,
                denominator: 1,
            };
            nonzero.map(power).collect()
        };
        let (monomials, coefficients): (Vec<_>, Vec<_>) =
            terms.into_iter().map(|(monomial, c)| (powers(monomial), c)).unzip();
        self.assemble(0, monomials.iter().map(Vec::as_slice).zip(coefficients).collect())
    }
}

/// `ring` with the variables of these numbers inverted.
fn inverting<P>(ring: P, variables: &[usize]) -> Arc<dyn Primitives>
where
    P: Localisable + Layer + 'static,
    LaurentRing<P>: Layer,
{
    if variables.is_empty() {
        return Arc::new(Erased(ring));
    }
    Arc::new(Erased(LaurentRing::inverting(ring, variables).expect("the ring has these variables")))
}

impl HasOrigin for RunTimeRing {
    fn all_variables(&self) -> Vec<AnyPolynomial> {
        let count = self.variable_names().len();
        let variable =
            |i| vec![((0..count).map(|j| i64::from(i == j)).collect(), self.coefficients.one())];
        (0..count).map(|i| self.sum_of(variable(i))).collect()
    }

    fn at_origin(&self, f: &AnyPolynomial) -> AnyPolynomial {
        let mut terms = Vec::new();
        self.each_term(f, &mut |exponents, c| {
            let is_constant = exponents.iter().all(|&e| e == 0);
            terms.extend(is_constant.then(|| (vec![0; exponents.len()], c.clone())));
        });
        self.sum_of(terms)
    }

    fn is_unit_at_origin(&self, f: &AnyPolynomial) -> bool {
        let mut is_unit = false;
        self.each_term(f, &mut |exponents, c| {
            is_unit |= exponents.iter().all(|&e| e == 0) && self.coefficients.domain.is_unit(c);
        });
        is_unit
    }
}

impl Ring for RunTimeRing {
    type Element = AnyPolynomial;

    forward_arithmetic!(inner);
    forward! { inner: fn size(f: &AnyPolynomial) -> usize; }
}

impl Saturate for RunTimeRing {
    type Round = AnyRound;

    forward! { inner:
        fn run_saturate(matrix: &Polys, options: &Options) -> Result<AnyOutcome>;
    }
}

impl Coherent for RunTimeRing {
    forward! { inner:
        fn run_syzygies(matrix: &Polys, options: &Options) -> Result<AnyOutcome>;
        fn is_integral(entry: &AnyPolynomial) -> bool;
        fn is_plainly_zero(entry: &AnyPolynomial) -> bool;
        fn first_nonzero_column(matrix: &Polys, options: &Options) -> Result<Option<usize>>;
        fn require_options(options: &Options) -> Result<()>;
        fn run_modulo(matrices: [&Polys; 3], options: &Options) -> Result<Polys>;
        fn shorten(generators: Polys, options: &Options) -> Result<Polys>;
        fn quotient_by_ideal(matrices: [&Polys; 2], is_repeated: bool, options: &Options) -> Result<Option<Polys>>;
        fn run_certify(
            target: Target, matrix: &Polys, basis: &Polys, options: &Options
        ) -> Result<Verdict>;
    }
}

impl Verify for RunTimeRing {
    forward! { inner:
        fn run_verify(
            target: Target, matrix: &Polys, answer: &Polys, options: &Options
        ) -> Result<Option<Verdict>>;
    }
}

impl Resolve for RunTimeRing {
    forward! { inner:
        fn run_resolve(matrix: &Polys, length: Option<usize>, options: &Options) -> Result<Vec<SparseMatrix<AnyPolynomial>>>;
    }
}

impl Solve for RunTimeRing {
    forward! { inner:
        fn run_solve(a: &Polys, b: &Polys, options: &Options) -> Result<Solution<AnyPolynomial>>;
        fn holds(a: &Polys, b: &Polys, options: &Options) -> Result<bool>;
        fn power_lies_in(
            a: &Polys, f: &AnyPolynomial, b: &Polys, options: &Options
        ) -> Result<bool>;
        fn run_groebner_basis(a: &Polys, options: &Options) -> Result<Polys>;
        fn run_reduce(a: &Polys, b: &Polys, options: &Options) -> Result<Polys>;
        fn run_eliminate(a: &Polys, variables: &[usize], options: &Options) -> Result<Polys>;
        fn remainders(matrices: [&Polys; 2], options: &Options) -> Result<Polys>;
        fn rewritten(generators: Polys, options: &Options) -> Result<Polys>;
        fn needed_columns(matrices: [&Polys; 2], effort: Effort, options: &Options) -> Result<Vec<usize>>;
        fn quotient_chains_end() -> bool;
        fn height(f: &AnyPolynomial) -> usize;
    }
}

impl Fibred for RunTimeRing {
    type Coefficients = AnyCoefficients;

    forward! { inner:
        fn cover(matrix: &Polys, options: &Options) -> Result<Cover<AnyCoefficients>>;
        fn scalar(c: Scalar) -> AnyPolynomial;
        fn torsion_vectors(matrix: &Polys, options: &Options) -> Result<Polys>;
    }
}

impl Polynomials for RunTimeRing {
    type Scalars = AnyCoefficients;

    fn scalars(&self) -> &AnyCoefficients {
        &self.coefficients
    }

    fn denominator_of<'f>(&self, f: &'f AnyPolynomial) -> &'f [u32] {
        self.inner.denominator_of(f)
    }

    forward! { inner:
        fn variable_names() -> Vec<String>;
        fn inverted_variables() -> &[usize];
        fn relation_texts() -> Vec<String>;
        fn is_local() -> bool;
        fn as_fraction(f: &AnyPolynomial) -> Option<[AnyPolynomial; 2]>;
        fn divided(f: &AnyPolynomial, g: &AnyPolynomial) -> Option<AnyPolynomial>;
        fn assemble(first: u32, terms: Vec<(&[Power], Scalar)>) -> AnyPolynomial;
        fn each_term(f: &AnyPolynomial, visit: &mut dyn FnMut(&[u32], &Scalar));
        fn map_scalars(
            f: &AnyPolynomial, image: &mut dyn FnMut(&Scalar) -> Scalar
        ) -> AnyPolynomial;
    }
}
