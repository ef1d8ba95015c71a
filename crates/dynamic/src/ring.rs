//! From the description of a ring to the ring.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use valsyz_notation::{Polynomials, RingName};
use valsyz_polyvec::Matrix;
use valsyz_text::{Constants, Limits, Notation, RingSpec, Text};
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::AnyLocal;

use crate::coefficients::{AnyCoefficients, AnyDomain, CustomElement, ShippedDomain};
use crate::operands::require_integral;
use crate::polynomials::RunTimeRing;
use crate::{AnyMatrix, ComputeError, Error, Result};

/// Any ring that a [problem file](crate::Problem) can name. `str::parse` makes one from its name.
///
/// Two are equal if they have the same description.
///
/// ```
/// use valsyz_dynamic::*;
///
/// let ring: AnyRing = "laurent(ZZ/7, t)[x]".parse()?;
/// assert_eq!(ring.to_string(), "GF(7)[t]_(t)[x]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct AnyRing {
    spec: Arc<RingSpec>,
    limits: Arc<Limits>,
    /// The coefficients in their own type; `None` for a custom domain.
    shipped: Option<Arc<ShippedDomain>>,
    pub(crate) polynomials: RunTimeRing,
}

impl AnyRing {
    /// The ring with this description. Fails if it is not supported.
    pub fn new(spec: &RingSpec) -> Result<Self> {
        let is_integers = *spec.constants() == Constants::Integers;
        let shipped = ShippedDomain::of(spec)?;
        let coefficients = AnyCoefficients { domain: shipped.erased(), is_integers };
        let ambient = Self {
            spec: spec.with_relations(Vec::new()).into(),
            limits: Limits::new().into(),
            shipped: Some(shipped.into()),
            polynomials: RunTimeRing::new(coefficients, spec),
        };
        ambient.with_relations_of(spec)
    }

    /// **Unstable.** The ring with the same variables over a custom domain. Of its description, the coefficients then
    /// do not count. Fails if a relation cannot be read over that domain.
    pub fn with_domain<V>(self, domain: V) -> Result<Self>
    where
        V: Primes<Element: CustomElement> + Notation + 'static,
    {
        let polynomials = RunTimeRing::new(AnyDomain::new(domain).into(), &self.spec);
        Self { shipped: None, polynomials, ..self.ambient() }.with_relations_of(&self.spec)
    }

    /// This ring, which has no relations, with those of `spec`.
    fn with_relations_of(self, spec: &RingSpec) -> Result<Self> {
        let relations = spec.relations_in(&self.polynomials)?;
        AnyMatrix { entries: Matrix::from_rows(vec![relations])?, ring: self }.into_quotient_ring()
    }

    /// **Unstable.** The same ring without its relations.
    #[must_use]
    pub fn ambient(&self) -> Self {
        let spec = self.spec.with_relations(Vec::new()).into();
        Self { spec, polynomials: self.polynomials.ambient().clone(), ..self.clone() }
    }

    /// **Unstable.** Its relations, as one row over the [ambient](AnyRing::ambient) ring.
    pub fn relations(&self) -> AnyMatrix {
        let row = Vec::from_iter(self.polynomials.relations().cloned());
        let entries = Matrix::from_fn(1, row.len(), |_, j| row[j].clone());
        AnyMatrix { ring: self.ambient(), entries }
    }

    /// **Unstable.** Whether `spec` describes this ring, though it may spell the relations in another way.
    pub fn is_named_by(&self, spec: &RingSpec) -> bool {
        *spec == *self.spec
            || (!spec.relations().is_empty()
                && Self::new(spec).is_ok_and(|it| it.spec == self.spec))
    }

    /// Replaces the default limits. They bound the texts that this ring parses, and the common
    /// ramification of the matrices of a job.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self { limits: limits.clone().into(), ..self }
    }

    /// The description, with the relations multiplied out.
    pub fn spec(&self) -> &RingSpec {
        &self.spec
    }

    /// The number of each of these variables, from 0.
    pub(crate) fn variable_numbers(&self, names: &[String]) -> Result<Vec<usize>> {
        let number = |name: &String| {
            let number = self.spec.variables().iter().position(|own| own == name);
            number.ok_or_else(|| Error::UnknownVariable {
                name: name.clone(),
                ring: self.to_string(),
            })
        };
        names.iter().map(number).collect()
    }

    /// **Unstable.** The ring of the variables other than these, over the same coefficients and without relations.
    #[must_use]
    pub fn without_variables(&self, names: &[String]) -> Self {
        let spec = self.spec.without_variables(names);
        let polynomials = RunTimeRing::new(self.polynomials.scalars().clone(), &spec);
        Self { spec: spec.into(), polynomials, ..self.clone() }
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    pub(crate) fn domain(&self) -> &AnyDomain {
        &self.polynomials.scalars().domain
    }

    pub(crate) fn shipped(&self) -> Option<&ShippedDomain> {
        self.shipped.as_deref()
    }

    pub(crate) fn is_over_integers(&self) -> bool {
        self.polynomials.scalars().is_integers
    }

    pub(crate) fn has_several_variables(&self) -> bool {
        self.spec.variables().len() > 1
    }

    /// **Unstable.** Whether the coefficients are a field.
    pub fn is_over_a_field(&self) -> bool {
        !self.is_over_integers() && self.domain().rank() == 0
    }

    /// **Unstable.** A shipped domain without its algebraic element; `None` if it has roots of a
    /// parameter.
    pub fn local(&self) -> Option<&AnyLocal> {
        self.shipped()?.local()
    }
}

impl AnyMatrix {
    /// **Unstable.** The quotient of its ring, which has no relations, by its entries.
    pub fn into_quotient_ring(self) -> Result<AnyRing> {
        let Self { ring, entries } = self;
        let outside = |column| {
            let relation = ring.polynomials.display_element(&entries[(0, column)]);
            ComputeError::Shape(format!("the relation {relation} does not lie in {ring}")).into()
        };
        match require_integral(&ring, &entries) {
            Err(ComputeError::NotIntegral { column, .. }) => return Err(outside(column)),
            other => other?,
        }
        let polynomials = ring.polynomials.clone().modulo(entries.entries().cloned().collect())?;
        let spec = ring.spec.with_relations(polynomials.relation_texts()).into();
        Ok(AnyRing { spec, polynomials, ..ring })
    }
}

impl FromStr for AnyRing {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::new(&name.parse()?)
    }
}

/// The name, in the standard spelling.
impl fmt::Display for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.shipped {
            Some(_) => self.spec.fmt(f),
            None => RingName::of(&self.polynomials).fmt(f),
        }
    }
}

impl fmt::Debug for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = f.debug_struct("AnyRing");
        fields.field("spec", &self.spec).field("limits", &self.limits).finish_non_exhaustive()
    }
}

impl PartialEq for AnyRing {
    fn eq(&self, other: &Self) -> bool {
        let are_shipped = self.shipped.is_some() && other.shipped.is_some();
        self.spec == other.spec && (are_shipped || self.domain().is(other.domain()))
    }
}

impl Eq for AnyRing {}
