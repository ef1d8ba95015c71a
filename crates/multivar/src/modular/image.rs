//! Gröbner bases of the image of some forms in one finite field.
//!
//! A rank can only drop in an image. So an image never shows a larger span than the forms have,
//! nor fewer syzygies.

use valsyz_arith::field::GaloisField;
use valsyz_arith::in_its_field;
use valsyz_arith::lift::AnyImage;
use valsyz_control::interrupt::list_with_room;
use valsyz_groebner::unstable::{AnyField, AsField, Reduction, Words};
use valsyz_rings::unstable::{AnyElement, lifted_elements};
use valsyz_rings::{Error, Ring, Ufd};

use super::{Scalars, over_fractions};
use crate::ambient::AmbientModule;
use crate::f4::{GroebnerBasis, groebner_basis};
use crate::form::{Form, Support, supports};
use crate::leading::LeadingTerms;
use crate::macaulay::{Macaulay, Multiple};
use crate::span::{OverGaloisField, Span, Spanned};
use crate::term::Term;
use crate::whole::{WholeForm, length};
use valsyz_control::work::Result;

/// Roughly the nanoseconds to choose a field and a point.
const IMAGE_COST: u64 = 10_000;

/// The leading terms of the span of the forms modulo the prime, and at the point, that `attempt`
/// chooses.
pub(super) fn leading_terms(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    attempt: u64,
) -> Result<LeadingTerms> {
    let vectors: Vec<_> = supports(forms).into_iter().zip(0..).collect();
    Ok(basis(scalars, ambient, forms, &vectors, attempt, Wanted::LeadingTerms)?.leading)
}

/// The Gröbner basis of forms over a finite field, which are their own image.
pub(super) fn over_finite_field(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
) -> Result<GroebnerBasis<AnyElement>> {
    let vectors: Vec<_> = supports(forms).into_iter().zip(0..).collect();
    basis(scalars, ambient, forms, &vectors, 0, Wanted::Forms)
}

/// Multiples of the block that are independent, and with luck span it.
pub(super) fn independent<'a>(
    scalars: Scalars,
    ambient: AmbientModule,
    block: &'a Macaulay,
    forms: &[WholeForm],
    attempt: u64,
) -> Result<Vec<&'a Multiple>> {
    let all = Vec::from_iter(&block.multiples);
    let found = echelon(scalars, ambient, (block, &all), forms, attempt, Wanted::LeadingTerms)?;
    Ok(found.leading.needed.iter().map(|&i| all[i]).collect())
}

/// The terms that the images of some multiples of a block span.
pub(super) fn spanned_terms(
    scalars: Scalars,
    ambient: AmbientModule,
    multiples: (&Macaulay, &[&Multiple]),
    forms: &[WholeForm],
    attempt: u64,
) -> Result<Vec<Term>> {
    let found = echelon(scalars, ambient, multiples, forms, attempt, Wanted::LoneTerms)?;
    let lone = found.forms.into_iter().filter(|form| form.terms.len() == 1);
    Ok(lone.flat_map(|form| form.terms).collect())
}

/// The reduced echelon form of some multiples of a block. It is their Gröbner basis up to their degree.
fn echelon(
    scalars: Scalars,
    ambient: AmbientModule,
    (block, multiples): (&Macaulay, &[&Multiple]),
    forms: &[WholeForm],
    attempt: u64,
    wanted: Wanted,
) -> Result<GroebnerBasis<AnyElement>> {
    let terms =
        Vec::from_iter(multiples.iter().map(|m| Vec::from_iter(block.terms_of(m).cloned())));
    let vectors = terms.iter().zip(multiples);
    let vectors = vectors.map(|(terms, m)| (Support { degree: block.degree, terms }, m.source));
    let ambient = ambient.unbounded().up_to(block.degree);
    basis(scalars, ambient, forms, &Vec::from_iter(vectors), attempt, wanted)
}

/// The span of the images of the forms, if an image is at hand.
pub(super) fn span(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    attempt: u64,
) -> Result<Option<Box<dyn Span>>> {
    fn images<F: GaloisField>(
        field: &F,
        forms: &[WholeForm],
        list: &[F::Element],
    ) -> Vec<Form<F::Element>> {
        let image = |(form, start): (&WholeForm, usize)| {
            Form::new(
                &AsField(field),
                form.degree,
                &form.terms,
                list[start..][..form.terms.len()].to_vec(),
            )
        };
        forms.iter().zip(starts(forms)).map(image).collect()
    }
    Ok(images_of_coefficients(scalars, ambient, forms, attempt)?.map(|image| match image {
        AnyImage::Word(field, list) => {
            let reduction = Words::new(field.modulus());
            Box::new(Spanned { reduction, forms: images(&field, forms, &list) }) as Box<dyn Span>
        }
        other => in_its_field!(other, |field, list| {
            Box::new(OverGaloisField {
                forms: images(field, forms, &list),
                field: field.to_owned(),
            }) as _
        }),
    }))
}

/// The images of all coefficients of the forms, in one list.
fn images_of_coefficients(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    attempt: u64,
) -> Result<Option<AnyImage>> {
    let mut coefficients = list_with_room(forms.iter().map(|form| form.terms.len()).sum());
    forms.iter().for_each(|form| coefficients.extend(&form.coefficients));
    ambient.spend(IMAGE_COST + 100 * coefficients.iter().map(|c| length(c)).sum::<u64>())?;
    Ok(scalars.lifter(&coefficients, ambient.context).try_one_image(attempt)?)
}

/// Where the coefficients of each form start in that list.
fn starts(forms: &[WholeForm]) -> Vec<usize> {
    let start =
        |sum: &mut usize, form: &WholeForm| Some(std::mem::replace(sum, *sum + form.terms.len()));
    forms.iter().scan(0, start).collect()
}

/// How much of a Gröbner basis is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    LeadingTerms,
    /// Also its forms of one term. They may come with others.
    LoneTerms,
    /// All its forms. The scalars must be a finite field.
    Forms,
}

/// For vectors that are each given by their terms, and by the number of the form whose coefficients
/// they have.
fn basis(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    vectors: &[(Support, usize)],
    attempt: u64,
    wanted: Wanted,
) -> Result<GroebnerBasis<AnyElement>> {
    let image = Image { scalars, ambient, vectors, starts: starts(forms), wanted };
    match images_of_coefficients(scalars, ambient, forms, attempt)? {
        Some(AnyImage::Word(field, list)) => {
            image.basis(&field, Words::new(field.modulus()), &list)
        }
        Some(other) => in_its_field!(other, |field, list| {
            image.basis(field, AnyField::finite(AsField(field)), &list)
        }),
        // No image is at hand, so the forms stand for themselves.
        None => {
            let form = |&(Support { degree, terms }, source): &(Support, usize)| Form {
                degree,
                terms: terms.to_vec(),
                coefficients: forms[source].coefficients.clone(),
            };
            over_fractions::basis(
                scalars,
                ambient,
                &vectors.iter().map(form).collect::<Vec<_>>(),
                &|_| wanted != Wanted::LeadingTerms,
            )
        }
    }
}

/// Vectors whose coefficients are parts of one list.
struct Image<'a> {
    scalars: Scalars<'a>,
    ambient: AmbientModule<'a>,
    vectors: &'a [(Support<'a>, usize)],
    /// Where the coefficients of each form start.
    starts: Vec<usize>,
    wanted: Wanted,
}

impl Image<'_> {
    fn basis<F: GaloisField>(
        &self,
        field: &F,
        reduction: impl Reduction<Element = F::Element>,
        list: &[F::Element],
    ) -> Result<GroebnerBasis<AnyElement>> {
        let form = |&(Support { degree, terms }, source): &(Support, usize)| {
            let coefficients = list[self.starts[source]..][..terms.len()].to_vec();
            Form::new(&AsField(field), degree, terms, coefficients)
        };
        let GroebnerBasis { leading, mut forms } =
            groebner_basis(reduction, self.ambient, self.vectors.iter().map(form).collect())?;
        if self.wanted != Wanted::Forms {
            forms.retain(|form| self.wanted == Wanted::LoneTerms && form.terms.len() == 1);
            let lone = |form: &Form<F::Element>| form.with(vec![self.scalars.ring.one()]);
            return Ok(GroebnerBasis { leading, forms: forms.iter().map(lone).collect() });
        }
        let mut values = list_with_room(forms.iter().map(|form| form.terms.len()).sum());
        forms.iter().for_each(|form| values.extend_from_slice(&form.coefficients));
        let mut whole = self.retracted(field, &values)?.into_iter();
        let form =
            |form: &Form<F::Element>| form.with(whole.by_ref().take(form.terms.len()).collect());
        Ok(GroebnerBasis { leading, forms: forms.iter().map(form).collect() })
    }

    /// Elements of the image of a finite field, in that field.
    fn retracted<F: GaloisField>(
        &self,
        field: &F,
        values: &[F::Element],
    ) -> Result<Vec<AnyElement>> {
        let Scalars { ring, algebra } = self.scalars;
        if let Some((algebra, p)) =
            algebra.zip(ring.characteristic()).filter(|_| !values.is_empty())
        {
            let f = algebra.minimal_polynomial();
            return Ok(lifted_elements(f.coordinates(field, p, values, self.ambient.context)?).1);
        }
        let mut list = list_with_room(values.len());
        for c in values {
            let retracted = field.retract(c).ok_or(Error::Inconsistent("a prime field is not one"));
            list.push(retracted?.into());
        }
        Ok(list)
    }
}
