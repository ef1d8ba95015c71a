//! The rounds of a saturation, as a table and as JSON.

use valsyz_multivar::HilbertRound;
use valsyz_saturation::Round;

use super::json::line_object;

/// A round of the saturation in one variable or in several. This trait is sealed.
pub trait TraceRow: sealed::Row {}

mod sealed {
    pub enum Cell {
        Number(usize),
        Text(String),
    }

    pub trait Row {
        /// The heading of each column, and its key in JSON if it is shown there.
        const COLUMNS: &[(&str, Option<&str>)];

        fn cells(&self) -> Vec<Cell>;
    }
}
use sealed::{Cell, Row};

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

impl TraceRow for HilbertRound {}

impl Row for HilbertRound {
    const COLUMNS: &[(&str, Option<&str>)] = &[
        ("degree", Some("degree")),
        ("generators", Some("generators")),
        ("series over K", Some("generic")),
        ("series of the residues", Some("residual")),
    ];

    fn cells(&self) -> Vec<Cell> {
        let numbers = [self.degree() as usize, self.generators()].map(Cell::Number);
        let series = [self.generic_series(), self.residual_series()];
        numbers.into_iter().chain(series.map(|series| Cell::Text(series.to_string()))).collect()
    }
}

/// The rounds as a table with a heading, one line for each.
///
/// ```
/// use valsyz_saturation::{Algorithm, Options, saturate_with};
/// use valsyz_text::{Text, trace_table};
/// use valsyz_valuation::{PolyRing, Zp};
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let options = Options::new().with_algorithm(Algorithm::Paper).with_trace(true);
/// let outcome = saturate_with(&ring, &ring.parse_matrix("[[x^2 + 2, x]]")?, &options)?;
/// assert_eq!(trace_table(outcome.rounds()).lines().nth(1), Some("0  2  1      1  (1,2) (1,1)*"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn trace_table<R: TraceRow>(rounds: &[R]) -> String {
    let headings = R::COLUMNS.iter().map(|(heading, _)| Cell::Text(heading.to_string())).collect();
    table(&[headings].into_iter().chain(rounds.iter().map(R::cells)).collect::<Vec<_>>())
}

fn table(rows: &[Vec<Cell>]) -> String {
    let show = |cell: &Cell, width: usize| match cell {
        Cell::Number(n) => format!("{n:>width$}"),
        // Formatting takes no width above 16 bits, and a list of pivots can be longer.
        Cell::Text(text) => text.clone() + &" ".repeat(width.saturating_sub(text.len())),
    };
    let width = |j: usize| rows.iter().map(|row| show(&row[j], 0).len()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let line = |row: &Vec<Cell>| {
        let cells: Vec<_> =
            row.iter().zip(&widths).map(|(cell, &width)| show(cell, width)).collect();
        format!("{}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}

/// The value of the field `"rounds"`.
pub fn json_rounds<R: TraceRow>(rounds: &[R]) -> String {
    let object = |round: &R| {
        let fields = R::COLUMNS.iter().zip(round.cells()).filter_map(|((_, key), cell)| {
            key.map(|key| match cell {
                Cell::Number(n) => (key, n.into()),
                Cell::Text(text) => (key, text.into()),
            })
        });
        format!("\n    {}", line_object(fields))
    };
    format!("[{}\n  ]", rounds.iter().map(object).collect::<Vec<_>>().join(","))
}
