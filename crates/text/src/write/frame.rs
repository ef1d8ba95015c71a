//! What stands around and between the entries of a matrix, in each format.

use super::groups::Grouping;
use crate::Format;

pub struct Frame {
    pub before: String,
    pub between: &'static str,
    pub between_rows: &'static str,
    pub after: String,
    is_json: bool,
    grouping: Option<Grouping>,
}

impl Frame {
    /// For the matrix that a script calls `name`, whose entries it multiplies by `factor`.
    pub fn new(format: Format, name: &str, factor: &str, rows: usize, columns: usize) -> Self {
        let (before, between, between_rows, after) = match format {
            Format::Text => ("[[".into(), ", ", "],\n [", "]]"),
            Format::Json => ("[\n    [\"".into(), "\", \"", "\"],\n    [\"", "\"]\n  ]"),
            Format::Singular => {
                (format!("matrix {name}[{rows}][{columns}] =\n  "), ", ", ",\n  ", ";")
            }
            Format::Macaulay2 => {
                (format!("{name} = map(R^{rows}, R^{columns}, {{\n  {{"), ", ", "},\n  {", "}});")
            }
            Format::Gp if rows == 1 => (format!("{name} = {factor}Mat(["), ", ", "", "]);"),
            Format::Gp => (format!("{name} = {factor}[\\\n  "), ", ", ";\\\n  ", "];"),
            Format::Magma => {
                (format!("{name} := Matrix(R, {rows}, {columns}, [R |\n  "), ", ", ",\n  ", "]);")
            }
            Format::Sage => {
                (format!("{name} = matrix(R, {rows}, {columns}, [\n  ["), ", ", "],\n  [", "]])")
            }
            Format::Latex => {
                let before = format!("\\left(\\begin{{array}}{{*{{{columns}}}{{c}}}}\n  ");
                (before, " & ", " \\\\\n  ", "\n\\end{array}\\right)")
            }
        };
        let (before, after) = match rows.min(columns) {
            0 => (empty(format, name, rows, columns), String::new()),
            _ => (before, after.into()),
        };
        Self {
            before,
            between,
            between_rows,
            after,
            is_json: format == Format::Json,
            grouping: Grouping::of(format),
        }
    }

    /// Makes the entry from `start` on safe inside the frame. Only a long entry of a script, or a custom
    /// name in JSON, can need it.
    pub fn fit(&self, text: &mut Vec<u8>, start: usize) {
        if let Some(grouping) = self.grouping {
            grouping.apply(text, start);
        }
        let is_special = |found, b: u8| found | (b == b'"') | (b == b'\\') | (b < b' ');
        if self.is_json && text[start..].iter().copied().fold(false, is_special) {
            let quoted = serde_json::Value::from(String::from_utf8_lossy(&text.split_off(start)))
                .to_string();
            text.extend_from_slice(&quoted.as_bytes()[1..quoted.len() - 1]);
        }
    }
}

/// A matrix with no entries.
fn empty(format: Format, name: &str, rows: usize, columns: usize) -> String {
    match format {
        Format::Text if rows == 0 => format!("size: 0 x {columns}\n[]"),
        Format::Text => format!("[{}]", vec!["[]"; rows].join(",\n ")),
        Format::Json => format!("[{}]", vec!["[]"; rows].join(", ")),
        Format::Singular => format!("matrix {name}[{rows}][{columns}];"),
        Format::Macaulay2 => format!("{name} = map(R^{rows}, R^{columns}, 0);"),
        Format::Gp => format!("{name} = matrix({rows}, {columns});"),
        Format::Magma => format!("{name} := ZeroMatrix(R, {rows}, {columns});"),
        Format::Sage => format!("{name} = matrix(R, {rows}, {columns})"),
        Format::Latex => format!("0_{{{rows} \\times {columns}}}"),
    }
}
