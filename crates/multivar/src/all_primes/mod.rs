//! The graded route over Z: generators that serve at every prime, with no number factored. "All primes at once" in
//! docs/several-variables.md has the proof.
//!
//! Generators over Q serve at all primes but those of one number. That number is taken for a prime until it splits, and
//! the vectors that are missing there are found as over Z_(p).
//!
//! | File | Holds |
//! |---|---|
//! | `mod` | The steps, and the list of generators |
//! | `candidates` | Short vectors of the module, from which generators are chosen first |
//! | `doubtful` | The number whose primes may need more |
//! | `modulus` | The generators at one modulus |

mod candidates;
mod doubtful;
mod modulus;

use std::collections::BTreeMap;

use valsyz_control::work::Result;
use valsyz_engine::global::{TrialDivision, for_each_modulus};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Int, Integer, Ring, Ufd};
use valsyz_syzygy::Target;

use self::modulus::AtModulus;
use crate::ambient::AmbientModule;
use crate::form::{Form, degrees, order, select};
use crate::modular::{kernel, span};
use crate::problem::Problem;
use crate::whole::WholeForm;

const Z: &AnyUfd = &AnyUfd::Integers;

/// A printed monomial takes about as much room as a coefficient of this many bits.
const TERM_BITS: usize = 24;

/// Generators over Z of the homogeneous or homogenised answer. `ambient` is that of the answer.
pub(crate) fn generators(
    ambient: AmbientModule,
    problem: &Problem<AnyElement>,
) -> Result<Vec<WholeForm>> {
    let module = match problem.target {
        Target::Saturation => span::span(Z.into(), ambient, &problem.columns)?,
        Target::Syzygies => {
            kernel::kernel(Z.into(), problem.ambient_of_columns(ambient), &problem.columns)?
        }
    };
    let ambient = ambient.projective().within(&module.series);
    let mut spare = candidates::short_vectors(ambient, problem, module.forms)?;
    let (needed, doubtful) = doubtful::generators_and_doubts(ambient, &spare)?;
    let mut list = List { general: select(&spare, &needed), special: Vec::new() };
    spare = select(&spare, &Vec::from_iter((0..spare.len()).filter(|i| !needed.contains(i))));
    for_each_modulus(&doubtful, ambient.context, &mut |modulus| {
        let (at_modulus, known) = (AtModulus::new(modulus), list.forms());
        match at_modulus.generators(ambient, [&known[..], &spare].concat()) {
            Ok((forms, needed)) => list.serve(modulus, &forms, &needed),
            Err(error) => return at_modulus.zero_divisor().map(Some).ok_or(error),
        }
        Ok(None)
    })?;
    let forms = list.forms();
    Ok(select(&forms, &order(&degrees(&forms))))
}

/// A number outside whose primes the span of nonzero homogeneous forms is saturated. Each small prime divides it once
/// at most.
pub(crate) fn doubts_about_span(ambient: AmbientModule, forms: &[WholeForm]) -> Result<Int> {
    let series = span::span(Z.into(), ambient, forms)?.series;
    let (_, doubtful) = doubtful::generators_and_doubts(ambient.within(&series), forms)?;
    let TrialDivision { primes, rest } = TrialDivision::of(&doubtful, ambient.context)?;
    Ok(primes.iter().fold(rest, |product, p| product * p))
}

/// The generators so far.
struct List {
    /// Those over Q, which are needed at almost all primes.
    general: Vec<WholeForm>,
    /// The others, each with the product of the moduli at which it is needed.
    special: Vec<(WholeForm, Int)>,
}

impl List {
    fn forms(&self) -> Vec<WholeForm> {
        self.general.iter().chain(self.special.iter().map(|(form, _)| form)).cloned().collect()
    }

    /// Makes the list generate at `modulus`, as the `needed` ones of `forms` do. Those start with the list itself.
    ///
    /// If v is needed at the moduli m and w at n, then n·v + m·w serves for both.
    fn serve(&mut self, modulus: &Int, forms: &[WholeForm], needed: &[usize]) {
        let (start, count) = (self.general.len(), self.special.len());
        let (mut idle, busy): (Vec<_>, Vec<_>) =
            (0..count).partition(|i| !needed.contains(&(start + i)));
        busy.into_iter().for_each(|i| self.special[i].1 *= modulus);
        for new in needed.iter().filter(|&&i| i >= start + count).map(|&i| &forms[i]) {
            let joined = |(place, &i): (usize, &usize)| {
                let (old, moduli) = &self.special[i];
                let sum = (old.degree == new.degree)
                    .then(|| combination([(modulus, old), (moduli, new)]))?;
                (length(&sum) <= length(old) + length(new)).then_some((place, sum))
            };
            match idle.iter().enumerate().filter_map(joined).min_by_key(|(_, sum)| length(sum)) {
                Some((place, sum)) => {
                    let (form, moduli) = &mut self.special[idle.swap_remove(place)];
                    *form = sum;
                    *moduli *= modulus;
                }
                None => self.special.push((new.clone(), modulus.clone())),
            }
        }
    }
}

/// The primitive multiple of a sum of multiples of two independent forms of one degree.
fn combination(parts: [(&Int, &WholeForm); 2]) -> WholeForm {
    let mut sum = BTreeMap::new();
    for (weight, form) in parts {
        for (term, c) in form.terms.iter().zip(&form.coefficients) {
            Z.add_product(
                sum.entry(term.clone()).or_insert_with(|| Z.zero()),
                &weight.clone().into(),
                c,
            );
        }
    }
    let (terms, mut list): (Vec<_>, Vec<_>) = sum.into_iter().unzip();
    Z.remove_content(&mut list);
    Form::new(Z, parts[0].1.degree, &terms, list)
}

/// Roughly the bits that it takes to write a form.
fn length(form: &WholeForm) -> usize {
    form.coefficients.iter().map(|c| TERM_BITS + c.constant().bit_length()).sum()
}
