//! Forms without fractions, over the ring R of a model: Z or GF(p), with parameters.

use valsyz_control::sort::sort_by_key;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Error, Integer, Ring, Ufd};
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::{Place, Tower};

use crate::ambient::AmbientModule;
use crate::form::{Form, supports};
use crate::macaulay::{Builder, Macaulay, Multiple};
use valsyz_control::work::Result;

pub(crate) type WholeForm = Form<AnyElement>;

/// A gcd is taken to cost this many products.
const PRODUCTS_PER_GCD: u64 = 4;

/// Elements up to this length are multiplied term by term.
const SCHOOLBOOK_WORDS: u64 = 16;

/// The words that `a` takes, with the zero coefficients of a polynomial.
pub(crate) fn length(a: &AnyElement) -> u64 {
    match a {
        AnyElement::Constant(n) => 1 + n.bit_length() as u64 / 64,
        AnyElement::Polynomial(f) => 1 + f.coefficients().iter().map(length).sum::<u64>(),
    }
}

/// The words that a form takes.
pub(crate) fn size(form: &WholeForm) -> u64 {
    form.coefficients.iter().map(length).sum()
}

/// `forms`, the shortest first.
pub(crate) fn by_size(mut forms: Vec<WholeForm>) -> Vec<WholeForm> {
    sort_by_key(&mut forms, size);
    forms
}

/// Roughly the nanoseconds of a product of elements of these lengths.
fn cost_of_product(ring: &AnyUfd, [a, b]: [u64; 2]) -> u64 {
    // Past the schoolbook, a product grows about as the root of its shorter factor.
    let shorter = a.min(b).min((SCHOOLBOOK_WORDS * a.min(b)).isqrt());
    match ring {
        AnyUfd::Polynomials(_) => 100 + 12 * a.max(b) * shorter,
        _ if a + b <= 2 => 25,
        _ => 60 + a.max(b) * shorter,
    }
}

/// The same for the products of `a` by all of `list`.
fn cost_of_multiple(ring: &AnyUfd, a: &AnyElement, list: &[AnyElement]) -> u64 {
    let own = length(a);
    list.iter().map(|other| cost_of_product(ring, [own, length(other)])).sum()
}

/// Roughly the nanoseconds of the gcd of `list`.
pub(crate) fn cost_of_content(ring: &AnyUfd, list: &[AnyElement]) -> u64 {
    let shortest = list.iter().filter(|a| !a.is_zero()).min_by_key(|a| length(a));
    shortest.map_or(0, |shortest| PRODUCTS_PER_GCD * cost_of_multiple(ring, shortest, list))
}

/// Divides `list` by the gcd of its members.
pub(crate) fn remove_content(
    ring: &AnyUfd,
    ambient: AmbientModule,
    list: &mut [AnyElement],
) -> Result<()> {
    ambient.spend(cost_of_content(ring, list))?;
    ring.remove_content(list);
    Ok(())
}

/// Forms with the same syzygies: the coefficients are lowered, and those of each row cleared together.
pub(crate) fn cleared_by_rows<E, T>(
    ambient: AmbientModule,
    forms: &[Form<E>],
    lower: impl Fn(&E) -> Result<T, Error>,
    cleared: impl Fn(Vec<T>) -> Vec<AnyElement>,
) -> Result<Vec<WholeForm>> {
    let mut rows: Vec<Vec<T>> = ambient.shifts.iter().map(|_| Vec::new()).collect();
    for (term, c) in forms.iter().flat_map(|form| form.terms.iter().zip(&form.coefficients)) {
        rows[term.row()].push(lower(c)?);
    }
    let mut rows: Vec<_> = rows.into_iter().map(|row| cleared(row).into_iter()).collect();
    let whole = |form: &Form<E>| {
        form.with(form.terms.iter().filter_map(|term| rows[term.row()].next()).collect())
    };
    Ok(forms.iter().map(whole).collect())
}

/// The sum of the multiples with these weights.
pub(crate) fn combination(
    ring: &AnyUfd,
    ambient: AmbientModule,
    block: &Macaulay,
    multiples: &[&Multiple],
    weights: &[AnyElement],
    forms: &[WholeForm],
) -> Result<WholeForm> {
    let mut sum = vec![ring.zero(); block.terms.len()];
    for (done, (weight, multiple)) in weights.iter().zip(multiples).enumerate() {
        let coefficients = &forms[multiple.source].coefficients;
        ambient.report("multiples", done)?;
        ambient.spend(cost_of_multiple(ring, weight, coefficients))?;
        for (&place, c) in multiple.places.iter().zip(coefficients) {
            ring.add_product(&mut sum[place as usize], weight, c);
        }
    }
    Ok(Form::new(ring, block.degree, &block.terms, sum))
}

/// The combination of `forms` whose weights are the entries of `vector`.
pub(crate) fn apply(
    ring: &AnyUfd,
    ambient: AmbientModule,
    forms: &[WholeForm],
    vector: &WholeForm,
) -> Result<WholeForm> {
    let sources = supports(forms);
    let mut builder = Builder::new(ambient, &sources, vector.degree);
    vector.terms.iter().try_for_each(|term| builder.add(term.row(), term.in_row(0)))?;
    let block = builder.finish();
    let multiples: Vec<_> = block.multiples.iter().collect();
    combination(ring, ambient, &block, &multiples, &vector.coefficients, forms)
}

/// The lowest digits of a form at the first places of a tower.
pub(crate) struct Digits {
    /// The least order of a coefficient at each place in turn.
    pub orders: Vec<usize>,
    /// The residue of the primitive multiple of the form, at the prime that those places generate.
    pub residue: WholeForm,
}

impl Digits {
    pub fn of(tower: &Tower, height: usize, form: &WholeForm) -> Self {
        let Some((place, below)) = tower.top().filter(|_| height > 0) else {
            return Self { orders: Vec::new(), residue: form.clone() };
        };
        let order = place.least_order(&mut form.coefficients.iter()).unwrap_or(0);
        let lowest = form.map(below.ring(), |c| place.digit(c, order).into_owned());
        let mut digits = Self::of(below, height - 1, &lowest);
        digits.orders.insert(0, order);
        digits
    }
}

/// The [residues](Digits::residue) of `forms`.
pub(crate) fn residues(tower: &Tower, height: usize, forms: &[WholeForm]) -> Vec<WholeForm> {
    forms.iter().map(|form| Digits::of(tower, height, form).residue).collect()
}
