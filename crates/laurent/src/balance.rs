//! Monomials for the rows and columns of a matrix that make it polynomial, and of low degree.
//!
//! Each variable is taken alone. If entry (i, j) has the order oᵢⱼ in it, the exponents rᵢ and cⱼ must
//! make every oᵢⱼ + rᵢ + cⱼ at least 0, and should make their sum small.

use valsyz_polyvec::Matrix;

/// The exponents of a monomial, one for each variable.
pub(crate) type Monomial = Vec<i64>;

/// The inverse of each monomial.
pub(crate) fn inverses(monomials: &[Monomial]) -> Vec<Monomial> {
    monomials.iter().map(|monomial| monomial.iter().map(|e| -e).collect()).collect()
}

/// A factor for each row and each column.
pub(crate) struct Scaling {
    pub rows: Vec<Monomial>,
    pub columns: Vec<Monomial>,
}

impl Scaling {
    /// All factors are 1.
    pub fn trivial((rows, columns): (usize, usize), variable_count: usize) -> Self {
        let one = vec![0; variable_count];
        Self { rows: vec![one.clone(); rows], columns: vec![one; columns] }
    }

    /// The factor of an entry.
    pub fn at(&self, i: usize, j: usize) -> Monomial {
        self.rows[i].iter().zip(&self.columns[j]).map(|(r, c)| r + c).collect()
    }

    /// Chooses the exponents of one variable in the columns, so that each has the order 0.
    pub fn fit_columns(&mut self, variable: usize, orders: &Orders) {
        let rows = self.rows.iter().map(|monomial| monomial[variable]).collect();
        self.set(variable, Exponents::from_rows(orders, rows));
    }

    /// Chooses the exponents of one variable in the rows and the columns: the best of four candidates.
    ///
    /// Clearing the columns and then the rows, or the reverse, can leave high powers in a sparse matrix
    /// whose rows and columns both have factors. Starting from a spanning forest undoes all such
    /// factors, but adds up the orders along its paths.
    pub fn balance(&mut self, variable: usize, orders: &Orders) {
        let (rows, columns) = orders.shape();
        let zero = Exponents { rows: vec![0; rows], columns: vec![0; columns] };
        let candidates = [zero, Exponents::along_forest(orders)].into_iter().flat_map(|start| {
            let by_columns = Exponents::from_rows(orders, start.rows).columns;
            [by_columns, start.columns].map(|columns| {
                Exponents::from_rows(orders, Exponents::from_columns(orders, columns).rows)
            })
        });
        let best = candidates.min_by_key(|exponents| exponents.excess(orders));
        self.set(variable, best.expect("there are candidates"));
    }

    fn set(&mut self, variable: usize, Exponents { rows, columns }: Exponents) {
        let monomials = self.rows.iter_mut().chain(&mut self.columns);
        monomials.zip(rows.into_iter().chain(columns)).for_each(|(m, e)| m[variable] = e);
    }
}

/// The least exponent of one variable in each entry; `None` for the entry 0.
pub(crate) type Orders = Matrix<Option<i64>>;

/// The rᵢ and the cⱼ.
struct Exponents {
    rows: Vec<i64>,
    columns: Vec<i64>,
}

/// The least exponent that makes a line polynomial, once the lines across it have theirs.
fn clearing<'a>(line: impl Iterator<Item = &'a Option<i64>>, across: &[i64]) -> i64 {
    -line.zip(across).filter_map(|(order, e)| Some((*order)? + e)).min().unwrap_or(0)
}

impl Exponents {
    fn from_rows(orders: &Orders, rows: Vec<i64>) -> Self {
        let columns = orders.columns().iter().map(|column| clearing(column.iter(), &rows));
        Self { columns: columns.collect(), rows }
    }

    fn from_columns(orders: &Orders, columns: Vec<i64>) -> Self {
        Self { rows: orders.rows().map(|row| clearing(row, &columns)).collect(), columns }
    }

    /// Gives the order 0 to the entries of a breadth-first spanning forest, in the graph in which a
    /// nonzero entry joins its row to its column.
    fn along_forest(orders: &Orders) -> Self {
        let (row_count, column_count) = orders.shape();
        let (mut rows, mut columns) = (vec![None; row_count], vec![None; column_count]);
        let mut reached = std::collections::VecDeque::new();
        for root in 0..row_count {
            if rows[root].is_none() {
                rows[root] = Some(0);
                reached.push_back((root, 0));
            }
            while let Some((i, r)) = reached.pop_front() {
                for (column, exponent) in orders.columns().iter().zip(&mut columns) {
                    let (Some(order), None) = (column[i], *exponent) else { continue };
                    let c = *exponent.insert(-order - r);
                    for (k, order) in column.iter().enumerate() {
                        if let (Some(order), None) = (order, rows[k]) {
                            reached.push_back((k, *rows[k].insert(-order - c)));
                        }
                    }
                }
            }
        }
        let or_zero = |all: Vec<Option<i64>>| all.into_iter().map(|e| e.unwrap_or(0)).collect();
        Self { rows: or_zero(rows), columns: or_zero(columns) }
    }

    /// The sum of the orders of the scaled entries.
    fn excess(&self, orders: &Orders) -> i128 {
        let of_column = |(column, c): (&Vec<Option<i64>>, &i64)| -> i128 {
            column.iter().zip(&self.rows).filter_map(|(o, r)| Some(i128::from((*o)? + r + c))).sum()
        };
        orders.columns().iter().zip(&self.columns).map(of_column).sum()
    }
}
