//! Between vectors over a domain and vectors without fractions, up to a scalar for each.

use valsyz_polyvec::vector::coefficients;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::erased::par_map;
use valsyz_rings::{Element, Fraction, Integer, Integers, Poly, Result, Ring, Ufd};
use valsyz_valuation::dispatch::Model;
use valsyz_valuation::{AnyBase, Rationals, Valuation};

type Whole<M, E> = <<M as Model<E>>::Valuation as Valuation>::Ring;

/// Cuts a list of coefficients into entries of these lengths.
pub(crate) fn regroup<T, P>(
    list: Vec<T>,
    lengths: &[usize],
    entry: impl Fn(Vec<T>) -> P,
) -> Vec<P> {
    let mut list = list.into_iter();
    lengths.iter().map(|&n| entry(list.by_ref().take(n).collect())).collect()
}

/// The coefficients of `vector`, and how many each entry has.
pub(crate) fn ungroup<E>(vector: Vec<Poly<E>>) -> (Vec<E>, Vec<usize>) {
    let lengths = lengths(&vector);
    (vector.into_iter().flat_map(Poly::into_coefficients).collect(), lengths)
}

fn lengths<E>(vector: &[Poly<E>]) -> Vec<usize> {
    vector.iter().map(|f| f.coefficients().len()).collect()
}

pub(crate) fn lower_vector<E, M: Model<E>>(
    model: &M,
    vector: &[Poly<E>],
) -> Vec<Poly<Element<Whole<M, E>>>> {
    let fractions = model.local().fractions();
    let lowered: Vec<_> = coefficients(vector).map(|c| model.lower(c)).collect();
    let (list, _) = fractions.clear_denominators(&lowered.iter().map(|c| &**c).collect::<Vec<_>>());
    regroup(list, &lengths(vector), |entry| Poly::new(fractions.ring(), entry))
}

/// Each column with its denominators cleared.
pub fn lower<E: Sync, M: Model<E>>(
    model: &M,
    matrix: &Matrix<Poly<E>>,
) -> Result<PolyMatrix<Whole<M, E>>> {
    Matrix::from_columns(
        matrix.row_count(),
        par_map(matrix.columns().iter().collect(), |v| lower_vector(model, v)),
    )
}

/// Each column without the common factor of its coefficients, of which a lift would pay for a power.
pub fn without_contents<R: Ufd>(ring: &R, matrix: PolyMatrix<R>) -> Result<PolyMatrix<R>> {
    let rows = matrix.row_count();
    let columns =
        matrix.into_columns().into_iter().map(|v| edit(ring, v, |list| ring.remove_content(list)));
    Matrix::from_columns(rows, columns.collect())
}

/// Each column made primitive, with no common factor left.
pub fn raise<E: Send, M: Model<E>>(
    model: &M,
    matrix: PolyMatrix<Whole<M, E>>,
) -> Result<Matrix<Poly<E>>> {
    let column = |vector| {
        let (list, lengths) = ungroup(vector);
        let raised = model.local().primitive(list).into_iter().map(|c| model.raise(c));
        regroup(raised.collect(), &lengths, Poly::from_trimmed)
    };
    Matrix::from_columns(matrix.row_count(), par_map(matrix.into_columns(), column))
}

/// The same matrix over Q.
pub fn to_rationals<Z: Integer>(matrix: &Matrix<Poly<Z>>) -> PolyMatrix<Rationals<Z>> {
    let field = Rationals::<Z>::default();
    matrix.map(|f| f.map(&field, |c| field.fractions().whole(c.clone())))
}

/// Each column with its denominators cleared.
pub fn to_integers<Z: Integer>(
    matrix: &Matrix<Poly<Fraction<Z>>>,
) -> Result<PolyMatrix<Integers<Z>>> {
    lower(&AnyBase::<Z>::field(None), matrix)
}

/// The vector with `change` applied to the list of its coefficients.
pub(crate) fn edit<R: Ring>(
    ring: &R,
    vector: Vec<Poly<R::Element>>,
    change: impl FnOnce(&mut [R::Element]),
) -> Vec<Poly<R::Element>> {
    let (mut list, lengths) = ungroup(vector);
    change(&mut list);
    regroup(list, &lengths, |entry| Poly::new(ring, entry))
}

/// Maps each coefficient, knowing its column.
pub(crate) fn map_columns<E: Sync, R: Ring>(
    target: &R,
    matrix: &Matrix<Poly<E>>,
    f: &(dyn Fn(usize, &E) -> R::Element + Sync),
) -> PolyMatrix<R> {
    let column =
        |j: usize| matrix.columns()[j].iter().map(|g| g.map(target, |c| f(j, c))).collect();
    let columns = par_map((0..matrix.column_count()).collect(), column);
    Matrix::from_columns(matrix.row_count(), columns).expect("the lengths agree")
}
