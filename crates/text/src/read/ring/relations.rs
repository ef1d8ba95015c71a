//! The ideal of a quotient ring, as a list of texts.
//!
//! No ring has been built yet to compute in. So each generator is parsed, with the definitions of a paste put in, and is
//! written out again as it stands.

use valsyz_notation::tree::{Factor, Power, Sum, Term, is_plain_zero};

use crate::alphabet::Alphabet;
use crate::read::cursor::Cursor;
use crate::read::estimate::Estimator;
use crate::read::expression::{Context, Parser};
use crate::read::layout::Layout;
use crate::read::scope::Origin;
use crate::read::wrappers::Remains;
use crate::{ErrorKind, Limits, Result, RingSpec};

/// Passes the generators of an ideal of `ring`: one element, a list in brackets, or an ideal of a paste.
pub(super) fn relations<'a>(
    cursor: &mut Cursor<'a>,
    ring: &RingSpec,
    origin: Origin<'a>,
    limits: &Limits,
) -> Result<Vec<String>> {
    let (alphabet, start) = (Alphabet::of_spec(ring), cursor.clone());
    let mut parser = Parser::new(&alphabet, limits, origin);
    let mut layout = Layout { cursor: start.clone(), parser: &mut parser };
    let generators = generators(&mut layout)?;
    *cursor = layout.cursor;
    if let Some(doubt) = parser.misread.take().or(parser.warnings.pop_first().map(|it| it.1)) {
        return Err(doubt);
    }
    let mut estimator = Estimator::new(&parser, cursor.offset().saturating_sub(start.offset()));
    generators.iter().try_for_each(|sum| estimator.check(sum))?;
    let nonzero = generators.iter().filter(|sum| !sum.is_empty() && !is_plain_zero(sum));
    Ok(nonzero.map(|sum| sum_text(&parser, sum)).collect())
}

fn generators<'a>(layout: &mut Layout<'a, '_, '_>) -> Result<Vec<Sum<'a>>> {
    let (start, is_pasted) = (layout.cursor.clone(), layout.parser.origin.definitions.is_some());
    let is_bracketed_value = start.next == '(' && layout.starts_value(&start.ahead());
    let is_list = layout.tuple_closer().is_some() || matches!(start.next, '[' | '{');
    if !is_list && !(is_pasted && (layout.starts_value(&start) || is_bracketed_value)) {
        if is_pasted {
            return Ok(vec![layout.parser.entry(&mut layout.cursor, Context::TYPED)?]);
        }
        // In the spelling of valsyz the ring may go on after the bracket.
        layout.cursor.expect('(')?;
        let generator = layout.parser.entry(&mut layout.cursor, Context::FREE)?;
        return layout.cursor.expect(')').map(|()| vec![generator]);
    }
    let table = layout.value()?;
    if table.rows > 1 || matches!(layout.parser.remains, Some((Remains::Cokernel, _))) {
        let error =
            start.error(ErrorKind::Ring, "the quotient is by a module, and not by an ideal");
        return Err(error.mend("list the generators of the ideal"));
    }
    Ok(table.entries)
}

/// The terms in the order in which they were typed.
fn sum_text(parser: &Parser, sum: &[Term]) -> String {
    // Brackets around the whole are left out.
    if let [term @ Term { negative: false, digits: "", factors, .. }] = sum
        && let [Factor { base, exponent: 1, divides: false, .. }] = &factors[..]
        && term.powers.is_empty()
    {
        return sum_text(parser, base);
    }
    let mut terms = Vec::from_iter(sum);
    terms.sort_by_key(|term| term.offset);
    let text: String = terms.into_iter().map(|term| term_text(parser, term)).collect();
    text.strip_prefix('+').unwrap_or(&text).to_owned()
}

/// With its sign.
fn term_text(parser: &Parser, term: &Term) -> String {
    let powers =
        parser.powers.all[term.powers.clone()].iter().map(|it| power_text(parser.alphabet, it));
    let product: String =
        powers.chain(term.factors.iter().map(|it| factor_text(parser, it))).collect();
    let sign = if term.negative { '-' } else { '+' };
    match (term.digits, product.strip_prefix('*')) {
        ("", Some(product)) => format!("{sign}{product}"),
        ("", None) => format!("{sign}1{product}"),
        (digits, _) => format!("{sign}{digits}{product}"),
    }
}

/// With the `*` before it.
fn power_text(alphabet: &Alphabet, &Power { name, numerator, denominator }: &Power) -> String {
    let variable = alphabet.inverse(name).filter(|_| alphabet.is_inverse(name));
    let base = &alphabet.names[variable.unwrap_or(name) as usize];
    match (numerator, denominator) {
        _ if variable.is_some() => format!("*{base}^-{numerator}"),
        (1, 1) => format!("*{base}"),
        (_, 1) => format!("*{base}^{numerator}"),
        _ => format!("*{base}^({numerator}/{denominator})"),
    }
}

/// With the `*` or the `/` before it.
fn factor_text(parser: &Parser, factor: &Factor) -> String {
    let (sign, base) = (if factor.divides { '/' } else { '*' }, sum_text(parser, &factor.base));
    let is_number = base.bytes().all(|b| b.is_ascii_digit());
    let base = if is_number { base } else { format!("({base})") };
    match factor.exponent {
        1 => format!("{sign}{base}"),
        n => format!("{sign}{base}^{n}"),
    }
}
