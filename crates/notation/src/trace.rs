//! A round of a saturation, as a row of a table.

use valsyz_polyvec::unstable::Round;

/// A round of the saturation in one variable or in several. Only valsyz implements this trait.
pub trait TraceRow: Row {}

/// One cell of a table.
pub enum Cell {
    /// It is aligned on the right.
    Number(usize),
    /// It is aligned on the left.
    Text(String),
}

/// The methods of a [`TraceRow`].
pub trait Row {
    /// The heading of each column, and its key in JSON if it is shown there.
    const COLUMNS: &[(&str, Option<&str>)];

    /// One cell for each column.
    fn cells(&self) -> Vec<Cell>;

    /// The cells that have a key.
    fn fields(&self) -> impl Iterator<Item = (&'static str, Cell)> {
        Self::COLUMNS.iter().zip(self.cells()).filter_map(|((_, key), cell)| Some(((*key)?, cell)))
    }
}

impl TraceRow for Round {}

impl Row for Round {
    const COLUMNS: &[(&str, Option<&str>)] = &[
        ("k", Some("k")),
        ("r", Some("r")),
        ("n", Some("n")),
        ("delta", Some("delta")),
        ("new pivots (row,degree); * is supernumerary", None),
    ];

    fn cells(&self) -> Vec<Cell> {
        let supernumerary = self.supernumerary();
        let pivots = self.new_pivots().iter().map(|pivot| {
            let mark = if supernumerary.contains(pivot) { "*" } else { "" };
            format!("({},{}){mark}", pivot.index + 1, pivot.exponent)
        });
        let numbers = [self.number(), self.rank(), self.index_count(), self.defect()];
        let pivots = Cell::Text(pivots.collect::<Vec<_>>().join(" "));
        numbers.into_iter().map(Cell::Number).chain([pivots]).collect()
    }
}
