//! From parsed expressions to the elements of a ring.

use valsyz_control::parallel::par_for_each;
use valsyz_notation::tree::{Factor, Monomials, Powers, Term, is_plain_zero};
use valsyz_notation::{Polynomials, over_scalar};
use valsyz_polyvec::Matrix;
use valsyz_rings::Ring;

use super::cursor::Cursor;
use super::estimate::Estimator;
use super::expression::{Context, Parser};
use super::literal::division_by_zero;
use super::scope::Origin;
use super::table::Table;
use crate::alphabet::Alphabet;
use crate::{Error, ErrorKind, Limits, Notation, Result};

/// Shorter texts are read in about the time that threads take to start.
const PARALLEL_BYTES: usize = 1 << 15;

/// Reads the element at `cursor`.
pub fn element<P: Polynomials>(
    ring: &P,
    cursor: &mut Cursor,
    limits: &Limits,
) -> Result<P::Element> {
    let alphabet = Alphabet::of(ring);
    let (mut parser, start) = (Parser::new(&alphabet, limits, Origin::default()), cursor.offset());
    let sum = parser.entry(cursor, Context::FREE)?;
    Estimator::new(&parser, cursor.offset() - start).check(&sum)?;
    polynomial(ring, &parser.powers, &sum)
}

pub fn matrix<P: Polynomials>(
    ring: &P,
    powers: &Powers,
    table: &Table,
    text_length: usize,
) -> Result<Matrix<P::Element>> {
    let mut slots: Vec<_> = table.entries.iter().map(|_| std::sync::OnceLock::new()).collect();
    for_each(slots.len(), text_length >= PARALLEL_BYTES, &|k| {
        slots[k].get_or_init(|| polynomial(ring, powers, &table.entries[k]));
    });
    let mut columns: Vec<_> = (0..table.columns).map(|_| Vec::with_capacity(table.rows)).collect();
    for (k, slot) in slots.iter_mut().enumerate() {
        columns[k % table.columns].push(slot.take().expect("every entry is evaluated")?);
    }
    Ok(Matrix::from_columns(table.rows, columns).expect("the table is rectangular"))
}

fn for_each(count: usize, in_parallel: bool, work: &(dyn Fn(usize) + Sync)) {
    if in_parallel { par_for_each(count, work) } else { (0..count).for_each(work) }
}

fn polynomial<P: Polynomials>(ring: &P, powers: &Powers, sum: &[Term]) -> Result<P::Element> {
    if is_plain_zero(sum) {
        return Ok(ring.zero());
    }
    let (mut terms, mut products) = (Vec::with_capacity(sum.len()), Vec::new());
    for group in powers.groups(sum) {
        match powers.monomial(&group[0]) {
            Some(monomial) => terms.push((monomial, scalar(ring.scalars(), powers, group)?)),
            None => {
                for term in group {
                    products.push(product(ring, powers, term)?);
                }
            }
        }
    }
    let flat = ring.assemble(powers.parameter_count as u32, terms);
    Ok(combine(flat, products, &|a, b| ring.add(a, b)))
}

/// A term that has polynomials among its factors.
fn product<P: Polynomials>(ring: &P, powers: &Powers, term: &Term) -> Result<P::Element> {
    let domain = ring.scalars();
    let (above, below) = scalar_parts(domain, powers, term)?;
    let lead = ring.assemble(powers.parameter_count as u32, vec![(powers.split(term).1, above)]);
    let (mut factors, mut divisors) = (Vec::new(), Vec::new());
    for factor in term.factors.iter().filter(|factor| factor.has_variable) {
        let value = power(ring, polynomial(ring, powers, &factor.base)?, factor);
        if factor.divides { divisors.push((value, factor.offset)) } else { factors.push(value) }
    }
    let mut product = multiply(ring, lead, factors);
    if let Some(below) = below {
        if let Some([numerator, denominator]) = ring.as_fraction(&product) {
            divisors.push((denominator, term.offset));
            product = numerator;
        }
        product = over_scalar(ring, &product, &below).ok_or_else(|| inexact(term))?;
    }
    divisors.iter().try_fold(product, |product, (divisor, offset)| {
        ring.divided(&product, divisor).ok_or_else(|| no_unit(*offset))
    })
}

/// The sum of the coefficients of like terms.
fn scalar<N: Notation>(domain: &N, powers: &Powers, group: &[Term]) -> Result<N::Element> {
    let (terms, others) = group.split_at(group.partition_point(|term| term.factors.is_empty()));
    let mut values = Vec::new();
    for term in others {
        values.push(match scalar_parts(domain, powers, term)? {
            (above, Some(below)) => domain.divide(&above, &below).ok_or_else(|| inexact(term))?,
            (above, None) => above,
        });
    }
    let first = values.pop_if(|_| terms.is_empty());
    let first = first.unwrap_or_else(|| domain.sum_of_monomials(Monomials { terms, powers }));
    Ok(combine(first, values, &|a, b| domain.add(a, b)))
}

/// The product of the scalar factors of `term`, and that of its divisors if it has any.
fn scalar_parts<N: Notation>(
    domain: &N,
    powers: &Powers,
    term: &Term,
) -> Result<(N::Element, Option<N::Element>)> {
    let (mut above, mut below) = (Vec::new(), Vec::new());
    for factor in term.factors.iter().filter(|factor| !factor.has_variable) {
        let value = power(domain, scalar(domain, powers, &factor.base)?, factor);
        if factor.divides && domain.is_zero(&value) {
            return Err(division_by_zero(factor.offset));
        }
        if factor.divides { &mut below } else { &mut above }.push(value);
    }
    let lead = domain.sum_of_monomials(Monomials { terms: std::slice::from_ref(term), powers });
    let divisor = below.pop().map(|first| multiply(domain, first, below));
    Ok((multiply(domain, lead, above), divisor))
}

fn power<R: Ring>(ring: &R, base: R::Element, factor: &Factor) -> R::Element {
    if factor.exponent == 1 { base } else { ring.pow(&base, factor.exponent) }
}

fn multiply<R: Ring>(ring: &R, first: R::Element, mut others: Vec<R::Element>) -> R::Element {
    let first = others.pop_if(|_| ring.is_one(&first)).unwrap_or(first);
    combine(first, others, &|a, b| ring.mul(a, b))
}

/// Folds in pairs, so that a long sum or product does not take quadratic time.
fn combine<T>(first: T, others: Vec<T>, operation: &dyn Fn(&T, &T) -> T) -> T {
    let mut queue = std::collections::VecDeque::from(others);
    let mut last = first;
    while let Some(a) = queue.pop_front() {
        last = match queue.pop_front() {
            Some(b) => {
                queue.push_back(last);
                operation(&a, &b)
            }
            None => operation(&a, &last),
        };
    }
    last
}

fn no_unit(offset: usize) -> Error {
    Error::new(ErrorKind::NotInRing, "this denominator is no unit of the local ring")
        .at(offset)
        .mend("a denominator must not vanish at the origin of the special fibre")
}

fn inexact(term: &Term) -> Error {
    Error::new(ErrorKind::NotInRing, "this quotient is not in the ring")
        .at(term.offset)
        .mend("multiply by the denominator first")
}
