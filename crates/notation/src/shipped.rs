//! The notation of the shipped domains, all of which are fractions of integer polynomials.

use num_integer::Integer as _;
use valsyz_rings::{
    Field, Fraction, Fractions, Integer, Integers, PrimeField, Ring, ToInteger, Ufd,
};
use valsyz_valuation::unstable::DomainName;
use valsyz_valuation::{Extensible, Local, Puiseux, Valuation, ValuationRing, WithPrimes};

use crate::pen::{Terms, element_text};
use crate::{Constants, DomainSpec, Monomials, Needs, Notation, Pen, decimal};

/// The sum of `monomials`, where the first parameter stands for its root of order `ramification`.
fn sum<R: Ufd>(ring: &R, monomials: Monomials, ramification: usize) -> R::Element {
    let (mut sum, mut exponents) = (ring.zero(), vec![0; monomials.parameter_count()]);
    let mut monomials = monomials.iter().peekable();
    while let Some(first) = monomials.next() {
        // Terms that vanish are kept out, since each would grow and shrink a dense polynomial.
        let mut c: R::Integer = decimal::parse(first.negative, first.digits);
        while let Some(like) = monomials.next_if(|next| next.powers == first.powers) {
            c += decimal::parse::<R::Integer>(like.negative, like.digits);
        }
        if let Some(p) = ring.characteristic() {
            c %= p;
        }
        if c.bit_length() > 0 {
            for power in first.powers {
                let steps = if power.name == 0 { ramification } else { 1 };
                exponents[power.name as usize] =
                    power.numerator as usize * (steps / power.denominator as usize);
            }
            ring.add_term(&mut sum, &exponents, c);
            // Only these are cleared: filling the list costs a call for each term, even if it is empty.
            first.powers.iter().for_each(|power| exponents[power.name as usize] = 0);
        }
    }
    sum
}

fn push_fraction<R: Ufd>(ring: &R, a: &Fraction<R::Element>, ramification: usize, pen: &mut Pen) {
    let below = (!ring.is_one(a.denominator())).then(|| Terms::of(ring, a.denominator()));
    pen.fraction(&Terms::of(ring, a.numerator()), below.as_ref(), ramification);
}

fn field_of<R: Ufd>(ring: &R) -> Constants {
    ring.characteristic().map_or(Constants::Rationals, |p| Constants::FiniteField(p.to_integer()))
}

/// The methods of a domain whose elements are those of the field that `$field` gives.
macro_rules! notation_of {
    ($field:ident) => {
        fn symbols(&self) -> Vec<(&str, Self::Element)> {
            self.$field().symbols()
        }
        fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
            self.$field().divide(a, b)
        }
        fn spell(&self, a: &Self::Element) -> String {
            self.$field().spell(a)
        }
        fn sum_of_monomials(&self, monomials: Monomials) -> Self::Element {
            self.$field().sum_of_monomials(monomials)
        }
        fn push_coefficient(&self, a: &Self::Element, pen: &mut Pen) {
            self.$field().push_coefficient(a, pen);
        }
        fn needs(&self, a: &Self::Element) -> Needs {
            self.$field().needs(a)
        }
    };
}

impl<R: Ufd> Notation for Fractions<R> {
    fn name(&self) -> String {
        self.to_string()
    }
    fn symbols(&self) -> Vec<(&str, Self::Element)> {
        let names = self.ring().parameters();
        let parameter = |i| {
            let exponents: Vec<_> = (0..names.len()).map(|j| usize::from(i == j)).collect();
            self.whole(self.ring().sum_of_terms([(&exponents[..], 1u64.into())]))
        };
        names.iter().enumerate().map(|(i, name)| (*name, parameter(i))).collect()
    }
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.div(a, b)
    }
    fn spell(&self, a: &Self::Element) -> String {
        element_text(self, a)
    }
    fn sum_of_monomials(&self, monomials: Monomials) -> Self::Element {
        self.whole(sum(self.ring(), monomials, 1))
    }
    fn push_coefficient(&self, a: &Self::Element, pen: &mut Pen) {
        push_fraction(self.ring(), a, 1, pen);
    }
    fn needs(&self, a: &Self::Element) -> Needs {
        Needs { ramification: 1, fractions: !self.ring().is_one(a.denominator()) }
    }
}

impl<W: Valuation> Notation for Local<W> {
    notation_of!(fractions);

    fn name(&self) -> String {
        self.to_string()
    }
    fn spec(&self) -> Option<DomainSpec> {
        Some(local_spec(self))
    }
}

fn local_spec<W: Valuation>(domain: &Local<W>) -> DomainSpec {
    let (ring, residues) = (domain.definition().ring(), domain.definition().constants());
    let constants = match (field_of(ring), field_of(residues)) {
        (Constants::Rationals, Constants::FiniteField(p)) => Constants::Localised(p),
        (field, _) => field,
    };
    let DomainName { parameters, field_parameters, .. } = domain.name_parts();
    DomainSpec { parameters, field_parameters, ..DomainSpec::of(constants) }
}

/// A domain made from a field is written as that field is, and is named `V`.
impl<F: Field + Notation, W: Clone + Send + Sync> Notation for ValuationRing<F, W>
where
    Self: Ring<Element = F::Element>,
{
    notation_of!(field);

    fn name(&self) -> String {
        "V".into()
    }
}

impl<V: Notation, H: Clone + Send + Sync> Notation for WithPrimes<V, H> {
    notation_of!(domain);

    fn name(&self) -> String {
        self.domain().name()
    }
}

impl<W: Valuation> Notation for Puiseux<W> {
    fn name(&self) -> String {
        self.to_string()
    }
    fn symbols(&self) -> Vec<(&str, Self::Element)> {
        let symbols = self.unramified().symbols().into_iter();
        symbols.filter_map(|(name, a)| Some((name, self.substitute(a, 1)?))).collect()
    }
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.ratio(a, b)
    }
    fn spell(&self, a: &Self::Element) -> String {
        element_text(self, a)
    }
    fn spec(&self) -> Option<DomainSpec> {
        Some(DomainSpec { is_puiseux: true, ..local_spec(self.unramified()) })
    }
    fn sum_of_monomials(&self, monomials: Monomials) -> Self::Element {
        let powers = monomials.iter().flat_map(|monomial| monomial.powers);
        let n = powers.fold(1, |n: usize, power| n.lcm(&(power.denominator as usize)));
        let field = self.unramified().fractions();
        self.substitute(field.whole(sum(field.ring(), monomials, n)), n).expect("n is positive")
    }
    fn push_coefficient(&self, a: &Self::Element, pen: &mut Pen) {
        push_fraction(self.unramified().fractions().ring(), a.fraction(), a.ramification(), pen);
    }
    fn needs(&self, a: &Self::Element) -> Needs {
        Needs { ramification: a.ramification(), ..self.unramified().needs(a.fraction()) }
    }
}

/// The methods of Z and of GF(p), whose elements are integers.
macro_rules! notation_of_constants {
    () => {
        fn name(&self) -> String {
            self.to_string()
        }
        fn divide(&self, a: &Z, b: &Z) -> Option<Z> {
            self.div_exact(a, b)
        }
        fn sum_of_monomials(&self, monomials: Monomials) -> Z {
            sum(self, monomials, 1)
        }
        fn push_coefficient(&self, a: &Z, pen: &mut Pen) {
            pen.fraction(&Terms::of(self, a), None, 1);
        }
    };
}

impl<Z: Integer> Notation for Integers<Z> {
    notation_of_constants!();

    fn spell(&self, a: &Z) -> String {
        a.to_string()
    }
    fn spec(&self) -> Option<DomainSpec> {
        Some(DomainSpec::of(Constants::Integers))
    }
}

impl<Z: Integer> Notation for PrimeField<Z> {
    notation_of_constants!();

    fn spell(&self, a: &Z) -> String {
        element_text(self, a)
    }
    fn spec(&self) -> Option<DomainSpec> {
        Some(DomainSpec::of(field_of(self)))
    }
}
