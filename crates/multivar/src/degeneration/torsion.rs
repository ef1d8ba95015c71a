//! The least scalar that kills the torsion of a module, over Z or in rank 1.
//!
//! Let N be a submodule of the free module F, and S its saturation. A strong Gröbner basis of N gives the least c that
//! takes S into N. But that basis can swell, and then it is cheaper modulo a scalar m of which some power kills S/N.
//! If c·S lies in N + c·m·F, then it lies in N + c·m·S, and so in N.

use num_integer::Integer as _;
use num_traits::Signed;
use valsyz_control::GaveUp;
use valsyz_control::work::{self, Handicap};
use valsyz_groebner::unstable::{Request, Work, answer};
use valsyz_polyvec::{Matrix, MonomialOrder};
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Error, Result, Ring};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::small_non_units;
use valsyz_valuation::unstable::{BackEnd, Kind};
use valsyz_valuation::{Decidable, ValuationDomain};

use crate::all_primes::doubts_about_span;
use crate::form::Form;
use crate::grading::Degrees;
use crate::problem::Polys;
use crate::{MultiPoly, MultiRing};

/// A characteristic of the residue field is looked for up to this bound.
const MOST_CHARACTERISTIC: usize = 1 << 10;

impl<C: Decidable> MultiRing<C> {
    /// **Unstable.** The generator of the ideal of the scalars that take the `vectors` into the `span`, which must not be
    /// 0. With `is_saturation` the vectors generate the saturation of the span.
    pub fn least_multiplier(
        &self,
        [span, vectors]: [&Polys<C::Element>; 2],
        is_saturation: bool,
        options: &Options,
    ) -> Result<C::Element> {
        let options =
            &options.clone().with_order(MonomialOrder::default().with_first_row_greatest(true));
        let (work, tuning) =
            (Work::unlimited(options.context()), &options.context().tuning.groebner);
        let directly = |work: Work| self.multiplier_by_basis(work, [span, vectors], options);
        let truncated = |work: Work| self.multiplier_modulo_powers(work, [span, vectors], options);
        let found = match is_saturation {
            true => work
                .race(&truncated, &[(Handicap::share(tuning.race_from_nanoseconds, 1), &directly)]),
            false => directly(work),
        };
        found.map_err(GaveUp::without_budget)
    }

    /// The same for a saturation, modulo m, m², m⁴, …. Without a modulus it withdraws, as at a limit.
    fn multiplier_modulo_powers(
        &self,
        work: Work,
        [span, saturation]: [&Polys<C::Element>; 2],
        options: &Options,
    ) -> work::Result<C::Element> {
        let (base, identity) = (self.base(), Matrix::identity(self, span.row_count()));
        let modulo = |m: &C::Element| {
            let larger = span.beside(&identity.scaled(self, &self.constant(m.clone())))?;
            self.multiplier_by_basis(work, [&larger, saturation], options)
        };
        let first = self
            .torsion_modulus(work, span)?
            .ok_or(Error::Limit("no modulus is at hand".into()))?;
        // This one has the primes of the torsion, and no others.
        let modulus = modulo(&first)?;
        let (mut power, mut candidate) = (modulus.clone(), modulus.clone());
        while !self.scalar_divides(&base.mul(&candidate, &modulus), &power) {
            power = base.mul(&power, &power);
            candidate = modulo(&power)?;
        }
        Ok(candidate)
    }

    /// A nonzero scalar of which a power kills the torsion of the cokernel, if one is at hand. In rank 1 every scalar
    /// that is no unit will do.
    fn torsion_modulus(
        &self,
        work: Work,
        matrix: &Polys<C::Element>,
    ) -> work::Result<Option<C::Element>> {
        match self.base().kind_with_primes() {
            Kind::Domain(domain) => {
                let coefficients =
                    Vec::from_iter(matrix.entries().flat_map(MultiPoly::coefficients));
                let found = small_non_units(domain, &coefficients, MOST_CHARACTERISTIC);
                Ok(found.first().map(|it| domain.small_associate(it)))
            }
            Kind::Integers(integers) => {
                let grading = Degrees::of(self, matrix)?.for_span()?;
                let whole =
                    matrix.map(|f| f.map(&AnyUfd::Integers, |c| (integers.lower)(c).into()));
                let mut forms = grading.forms(&whole);
                forms.retain(|form| !form.is_zero());
                let ambient = grading.ambient(work.context).charged_to(work.account);
                Ok(Some((integers.raise)(doubts_about_span(ambient.projective(), &forms)?)))
            }
        }
    }

    /// The least multiplier, by a strong basis. A multiple of a normal form can be a member only if the basis reduces its
    /// leading term. So that term says by what it must be multiplied at least, and this is repeated until nothing is left.
    fn multiplier_by_basis(
        &self,
        work: Work,
        [span, vectors]: [&Polys<C::Element>; 2],
        options: &Options,
    ) -> work::Result<C::Element> {
        let leads = |matrix: &Polys<C::Element>| {
            let forms = Degrees::of(self, matrix)?.homogenised().forms(matrix).into_iter();
            let lead = |form: Form<_>| {
                Some((form.terms.first()?.stripped(), form.coefficients.into_iter().next()?))
            };
            Ok::<_, Error>(Vec::from_iter(forms.filter_map(lead)))
        };
        let (base, basis) =
            (self.base(), &self.by_basis(work, span, Request::Basis(&[]), options)?);
        let (reducers, mut product, mut rests) = (leads(basis)?, base.one(), vectors.clone());
        loop {
            rests = answer(self, work, basis, &Request::NormalForms(&rests), options)?;
            let (leads, mut factor) = (leads(&rests)?, base.one());
            if leads.is_empty() {
                return Ok(product);
            }
            for (term, c) in &leads {
                let candidates =
                    reducers.iter().filter(|(lead, _)| lead.divides(term)).map(|(_, own)| own);
                let least = candidates.reduce(|a, b| if self.scalar_divides(a, b) { a } else { b });
                let least = least.ok_or(Error::Inconsistent("no scalar kills a torsion module"))?;
                factor = base.mul(&factor, &self.missing_factor(least, &base.mul(&factor, c)));
            }
            if self.scalar_divides(&factor, &base.one()) {
                return Err(Error::Inconsistent("a normal form can be reduced").into());
            }
            // This also makes the product the normal one among its associates.
            product = self.missing_factor(&base.mul(&product, &factor), &base.one());
            rests = rests.scaled(self, &self.constant(factor));
        }
    }

    /// Whether the nonzero scalar b divides a.
    fn scalar_divides(&self, b: &C::Element, a: &C::Element) -> bool {
        match self.base().kind_with_primes() {
            Kind::Domain(domain) => domain.divides(b, a),
            Kind::Integers(integers) => (integers.lower)(a).is_multiple_of(&(integers.lower)(b)),
        }
    }

    /// The least scalar that makes the nonzero c a multiple of the nonzero `divisor`.
    fn missing_factor(&self, divisor: &C::Element, c: &C::Element) -> C::Element {
        match self.base().kind_with_primes() {
            Kind::Domain(domain) => domain
                .quotient(divisor, c)
                .map_or_else(|| domain.one(), |it| domain.small_associate(&it)),
            Kind::Integers(BackEnd { lower, raise }) => {
                raise(lower(divisor).abs() / lower(divisor).gcd(&lower(c)))
            }
        }
    }
}
