//! A valuation domain of any type, as a trait object.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use valsyz_notation::{DomainSpec, Monomials, Needs, Notation, Pen};
use valsyz_rings::{Poly, Result, Ring};
use valsyz_valuation::unstable::{
    AnyFraction, AnyLocal, BoxedExtensionModel, BoxedModel, EngineModel, ExtensionModel,
};
use valsyz_valuation::{Extension, Primes, ValuationDomain};

use super::Scalar;
use crate::erased::{Arithmetic, Erased, Held, forward, forward_arithmetic};

/// The one type of domain that the jobs of this crate are compiled for.
#[derive(Clone)]
pub(crate) struct AnyDomain {
    inner: Arc<dyn Domain>,
}

// A domain is not changed by its methods.
impl UnwindSafe for AnyDomain {}
impl RefUnwindSafe for AnyDomain {}

impl AnyDomain {
    pub fn new<V: Primes<Element: Held<Scalar>> + Notation + 'static>(domain: V) -> Self {
        Self { inner: Arc::new(Erased(domain)) }
    }

    /// Whether the two are copies of one value.
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.inner, &other.inner)
    }
}

type Inputs<'a, 'b> = &'a mut dyn Iterator<Item = &'b Scalar>;

/// The methods of [`ValuationDomain`], [`Primes`] and [`Notation`], for a trait object.
trait Domain: Arithmetic<Scalar> {
    fn is_unit(&self, a: &Scalar) -> bool;
    fn quotient(&self, a: &Scalar, b: &Scalar) -> Option<Scalar>;
    fn divides(&self, b: &Scalar, a: &Scalar) -> bool;
    fn contains(&self, a: &Scalar) -> bool;
    fn simplify(&self, vector: &mut [&mut Scalar]);
    fn small_residue(&self, a: &Scalar) -> Scalar;
    fn small_remainder(&self, a: &Scalar, m: &Scalar) -> Option<Scalar>;
    fn small_associate(&self, a: &Scalar) -> Scalar;
    fn engine_model(&self, inputs: Inputs) -> Result<Option<BoxedModel<'_, Scalar>>>;
    fn field_model(&self) -> Option<BoxedModel<'_, Scalar>>;
    fn algebraic_field_model(&self) -> Option<BoxedExtensionModel<'_, Scalar>>;
    fn extension_model(&self, inputs: Inputs) -> Option<BoxedExtensionModel<'_, Scalar>>;

    fn rank(&self) -> usize;
    fn modulo_prime(&self, height: usize, a: &Scalar) -> Scalar;

    fn name(&self) -> String;
    fn symbols(&self) -> Vec<(&str, Scalar)>;
    fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar>;
    fn spell(&self, a: &Scalar) -> String;
    fn spec(&self) -> Option<DomainSpec>;
    fn sum_of_monomials(&self, monomials: Monomials) -> Scalar;
    fn push_coefficient(&self, a: &Scalar, pen: &mut Pen);
    fn needs(&self, a: &Scalar) -> Needs;
}

impl<V: Primes<Element: Held<Scalar>> + Notation> Domain for Erased<V> {
    fn is_unit(&self, a: &Scalar) -> bool {
        self.0.is_unit(Held::inside(a))
    }
    fn quotient(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        self.0.quotient(Held::inside(a), Held::inside(b)).map(Held::wrapped)
    }
    fn divides(&self, b: &Scalar, a: &Scalar) -> bool {
        self.0.divides(Held::inside(b), Held::inside(a))
    }
    fn contains(&self, a: &Scalar) -> bool {
        self.0.contains(Held::inside(a))
    }
    fn simplify(&self, vector: &mut [&mut Scalar]) {
        self.0.simplify(&mut Vec::from_iter(vector.iter_mut().map(|a| Held::inside_mut(&mut **a))));
    }
    fn small_residue(&self, a: &Scalar) -> Scalar {
        self.0.small_residue(Held::inside(a)).wrapped()
    }
    fn small_remainder(&self, a: &Scalar, m: &Scalar) -> Option<Scalar> {
        self.0.small_remainder(Held::inside(a), Held::inside(m)).map(Held::wrapped)
    }
    fn small_associate(&self, a: &Scalar) -> Scalar {
        self.0.small_associate(Held::inside(a)).wrapped()
    }
    fn engine_model(&self, inputs: Inputs) -> Result<Option<BoxedModel<'_, Scalar>>> {
        Ok(self.0.engine_model(&mut inputs.map(Held::inside))?.map(|it| Box::new(Erased(it)) as _))
    }
    fn field_model(&self) -> Option<BoxedModel<'_, Scalar>> {
        Some(Box::new(Erased(self.0.field_model()?)))
    }
    fn algebraic_field_model(&self) -> Option<BoxedExtensionModel<'_, Scalar>> {
        Some(Box::new(Erased(self.0.algebraic_field_model()?)))
    }
    fn extension_model(&self, inputs: Inputs) -> Option<BoxedExtensionModel<'_, Scalar>> {
        Some(Box::new(Erased(self.0.extension_model(&mut inputs.map(Held::inside))?)))
    }

    fn rank(&self) -> usize {
        self.0.rank()
    }
    fn modulo_prime(&self, height: usize, a: &Scalar) -> Scalar {
        self.0.modulo_prime(height, Held::inside(a)).wrapped()
    }

    fn name(&self) -> String {
        self.0.name()
    }
    fn symbols(&self) -> Vec<(&str, Scalar)> {
        self.0.symbols().into_iter().map(|(name, a)| (name, a.wrapped())).collect()
    }
    fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        self.0.divide(Held::inside(a), Held::inside(b)).map(Held::wrapped)
    }
    fn spell(&self, a: &Scalar) -> String {
        self.0.spell(Held::inside(a))
    }
    fn spec(&self) -> Option<DomainSpec> {
        self.0.spec()
    }
    fn sum_of_monomials(&self, monomials: Monomials) -> Scalar {
        self.0.sum_of_monomials(monomials).wrapped()
    }
    fn push_coefficient(&self, a: &Scalar, pen: &mut Pen) {
        self.0.push_coefficient(Held::inside(a), pen);
    }
    fn needs(&self, a: &Scalar) -> Needs {
        self.0.needs(Held::inside(a))
    }
}

impl<E: Held<Scalar>> EngineModel<Scalar> for Erased<BoxedModel<'_, E>> {
    fn domain(&self) -> &AnyLocal {
        self.0.domain()
    }
    fn lower(&self, a: &Scalar) -> Result<AnyFraction> {
        self.0.lower(E::inside(a))
    }
    fn raise(&self, a: AnyFraction) -> Result<Scalar> {
        self.0.raise(a).map(E::wrapped)
    }
    fn has_proven_valuation(&self) -> bool {
        self.0.has_proven_valuation()
    }
}

impl<E: Held<Scalar>> ExtensionModel<Scalar> for Erased<BoxedExtensionModel<'_, E>> {
    fn domain(&self) -> &Extension<AnyLocal> {
        self.0.domain()
    }
    fn lower(&self, a: &Scalar) -> Result<Poly<AnyFraction>> {
        self.0.lower(E::inside(a))
    }
    fn raise(&self, a: Poly<AnyFraction>) -> Result<Scalar> {
        self.0.raise(a).map(E::wrapped)
    }
}

impl Ring for AnyDomain {
    type Element = Scalar;

    forward_arithmetic!(inner);
    forward! { inner: fn size(a: &Scalar) -> usize; }
}

impl ValuationDomain for AnyDomain {
    forward! { inner:
        fn is_unit(a: &Scalar) -> bool;
        fn quotient(a: &Scalar, b: &Scalar) -> Option<Scalar>;
        fn divides(b: &Scalar, a: &Scalar) -> bool;
        fn contains(a: &Scalar) -> bool;
        fn simplify(vector: &mut [&mut Scalar]);
        fn small_residue(a: &Scalar) -> Scalar;
        fn small_remainder(a: &Scalar, m: &Scalar) -> Option<Scalar>;
        fn small_associate(a: &Scalar) -> Scalar;
        fn engine_model(inputs: Inputs) -> Result<Option<BoxedModel<'_, Scalar>>>;
        fn field_model() -> Option<BoxedModel<'_, Scalar>>;
        fn algebraic_field_model() -> Option<BoxedExtensionModel<'_, Scalar>>;
        fn extension_model(inputs: Inputs) -> Option<BoxedExtensionModel<'_, Scalar>>;
    }
}

impl Primes for AnyDomain {
    forward! { inner:
        fn rank() -> usize;
        fn modulo_prime(height: usize, a: &Scalar) -> Scalar;
    }
}

/// The methods of [`Notation`], by those of a field of `self`.
macro_rules! forward_notation {
    ($field:ident) => {
        $crate::erased::forward! { $field:
            fn name() -> String;
            fn symbols() -> Vec<(&str, Scalar)>;
            fn divide(a: &Scalar, b: &Scalar) -> Option<Scalar>;
            fn spell(a: &Scalar) -> String;
            fn spec() -> Option<valsyz_notation::DomainSpec>;
            fn sum_of_monomials(monomials: valsyz_notation::Monomials) -> Scalar;
            fn push_coefficient(a: &Scalar, pen: &mut valsyz_notation::Pen);
            fn needs(a: &Scalar) -> valsyz_notation::Needs;
        }
    };
}
pub(super) use forward_notation;

impl Notation for AnyDomain {
    forward_notation!(inner);
}
