//! The rounds of a saturation, as a table and as JSON.

use valsyz_notation::TraceRow;
use valsyz_notation::trace::Cell;

use super::json::line_object;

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
        let fields = round.fields().map(|(key, cell)| match cell {
            Cell::Number(n) => (key, n.into()),
            Cell::Text(text) => (key, text.into()),
        });
        format!("\n    {}", line_object(fields))
    };
    format!("[{}\n  ]", rounds.iter().map(object).collect::<Vec<_>>().join(","))
}
