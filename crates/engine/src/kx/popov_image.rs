//! The Popov basis of a span over a finite field.

use valsyz_arith::field::GaloisField;
use valsyz_arith::{FlatMatrix, trim};
use valsyz_control::sort::sort_by_key;
use valsyz_control::{Context, Error, Meter, Result};

use super::constant_echelon::Terms;
use crate::sparse_vector::Monomial;

/// A nonzero element with no inverse, which only a supposed field can have.
pub(super) struct ZeroDivisor<E>(pub E);

impl<E> ZeroDivisor<E> {
    /// The error, where the field is known to be one.
    pub fn in_a_field(self) -> Error {
        Error::Inconsistent("a field has a zero divisor")
    }
}

/// Flat columns, ordered by the row in which they lead. Each ends in its leading coefficient.
type Columns<F> = Vec<Vec<<F as GaloisField>::Element>>;

/// A column of a weak Popov form.
#[derive(Clone)]
struct Reducer<E> {
    column: Vec<E>,
    /// −1 over its leading coefficient.
    factor: E,
}

/// A weak Popov basis of the span of the columns, by the method of Mulders and Storjohann.
pub(super) fn weak_popov<F: GaloisField>(
    field: &F,
    matrix: FlatMatrix<F::Element>,
    context: Context,
) -> Result<Result<Columns<F>, ZeroDivisor<F::Element>>> {
    let rows = matrix.row_count();
    let zero = field.zero();
    let mut meter = Meter::new(context, "columns of a rank");
    // The column that leads in each row. The last coefficient of a flat column is its leading one.
    let mut by_row = vec![None::<Reducer<F::Element>>; rows];
    let mut columns = matrix.trimmed(&zero).into_columns();
    sort_by_key(&mut columns, Vec::len);
    for (done, mut column) in columns.into_iter().enumerate() {
        while let Some(leading) = column.last() {
            match &mut by_row[(column.len() - 1) % rows] {
                Some(reducer) if reducer.column.len() <= column.len() => {
                    let weight = field.mul(leading, &reducer.factor);
                    let start = column.len() - reducer.column.len();
                    field.combine(&mut column[start..], &[(weight, &reducer.column)]);
                    trim(&mut column, &zero);
                    meter.count(reducer.column.len(), done)?;
                }
                holder => {
                    let Some(inverse) = field.inv(leading) else {
                        return Ok(Err(ZeroDivisor(leading.clone())));
                    };
                    let displaced = holder.replace(Reducer { column, factor: field.neg(&inverse) });
                    column = displaced.map(|reducer| reducer.column).unwrap_or_default();
                }
            }
        }
    }
    Ok(Ok(by_row.into_iter().flatten().map(|reducer| reducer.column).collect()))
}

/// The monic Popov basis of the span of the columns.
pub(super) fn popov<F: GaloisField>(
    field: &F,
    matrix: FlatMatrix<F::Element>,
    context: Context,
) -> Result<Columns<F>> {
    let rows = matrix.row_count();
    let mut columns = weak_popov(field, matrix, context)?.map_err(ZeroDivisor::in_a_field)?;
    let mut leading = Vec::new();
    for column in &mut columns {
        let place = column.len() - 1;
        *column = field.scaled(field.inv(&column[place]).expect("it is not zero"), column);
        leading.push(Monomial { degree: place / rows, row: place % rows });
    }
    normalise(field, &leading, &vec![0; rows], &mut columns, context)?;
    Ok(columns)
}

/// From a monic weak Popov form, with these leading monomials under a shift, to the Popov form: from
/// each column, the lowest first, every term is cancelled that is a multiple of the leading term of
/// another.
pub(super) fn normalise<F: GaloisField>(
    field: &F,
    leading: &[Monomial],
    shift: &[usize],
    columns: &mut [Vec<F::Element>],
    context: Context,
) -> Result<()> {
    let n = shift.len();
    let mut meter = Meter::new(context, "Popov form");
    let mut by_degree: Vec<usize> = (0..columns.len()).collect();
    sort_by_key(&mut by_degree, |&k| leading[k]);
    let least = by_degree.first().map_or(0, |&k| leading[k].degree);
    let place = |it: Monomial, power: usize| (it.degree + power - shift[it.row]) * n + it.row;
    for (done, &k) in by_degree.iter().enumerate() {
        let own = leading[k];
        let mut column = std::mem::take(&mut columns[k]);
        trim(&mut column, &field.zero());
        // The lower columns are reduced by each other. So their multiples by one power of X do not
        // touch each other's leading terms, and are subtracted at once. The powers fall, so a
        // cancelled term does not come back.
        for power in (0..=own.degree - least).rev() {
            let mut terms = Terms::new();
            for &lower in &by_degree[..done] {
                let term = column.get(place(leading[lower], power));
                if let Some(c) = term.filter(|c| !field.is_zero(c)) {
                    terms.push((field.neg(c), &columns[lower]));
                }
            }
            let Some(longest) = terms.iter().map(|(_, lower)| lower.len()).max() else { continue };
            let start = power * n;
            column.resize(column.len().max(start + longest), field.zero());
            field.combine(&mut column[start..][..longest], &terms);
            meter.count(longest * terms.len(), done)?;
        }
        debug_assert_eq!(column[place(own, 0)], field.one());
        columns[k] = column;
    }
    Ok(())
}
