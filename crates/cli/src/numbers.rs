//! The answers of `flat`, `hilbert` and `betti`, as JSON and as words.

use std::fmt::Display;

use serde_json::Value;
use valsyz_dynamic::{BettiTable, Fibres, Flatness, Hilbert};

/// The JSON is put together as text, since its integers may have any length.
fn object(fields: impl IntoIterator<Item = (&'static str, String)>) -> String {
    let fields = fields.into_iter().map(|(name, value)| format!("\"{name}\":{value}"));
    format!("{{{}}}", Vec::from_iter(fields).join(","))
}

fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|it| it.to_string())).join(separator)
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", joined(items, ","))
}

fn string(text: impl Display) -> String {
    Value::from(text.to_string()).to_string()
}

fn killed_by(flatness: &Flatness) -> Option<String> {
    flatness.killed_by()?.entry_text(0, 0)
}

pub fn flatness_in_words(flatness: &Flatness) -> String {
    if flatness.is_flat() {
        return "flat".into();
    }
    let mut lines = vec!["not flat".to_owned()];
    lines.extend(killed_by(flatness).map(|scalar| format!("killed by: {scalar}")));
    for (label, numbers) in [
        ("bad primes", flatness.primes().unwrap_or_default()),
        ("unfactored", flatness.unfactored()),
    ] {
        lines.extend((!numbers.is_empty()).then(|| format!("{label}: {}", joined(numbers, ", "))));
    }
    lines.join("\n")
}

pub fn flatness_in_json(flatness: &Flatness) -> String {
    let mut fields = vec![("flat", flatness.is_flat().to_string())];
    fields.extend(killed_by(flatness).map(|scalar| ("killed_by", string(scalar))));
    fields.extend(flatness.primes().map(|primes| ("primes", list(primes))));
    fields.extend(
        Some(flatness.unfactored()).filter(|it| !it.is_empty()).map(|it| ("unfactored", list(it))),
    );
    object(fields)
}

pub fn fibres_in_json<T: PartialEq>(fibres: &Fibres<T>, of_fibre: fn(&T) -> String) -> String {
    let mut fields = vec![("generic", of_fibre(fibres.generic()))];
    if let Some(special) = fibres.special() {
        fields.extend([("special", of_fibre(special)), ("differ", fibres.differ().to_string())]);
    }
    object(fields)
}

pub fn hilbert_in_json(hilbert: &Hilbert) -> String {
    let terms =
        hilbert.series().numerator().iter().map(|&(exponent, c)| list([exponent.into(), c]));
    object([
        ("dimension", hilbert.dimension().map_or("-1".into(), |it| it.to_string())),
        ("degree", hilbert.degree().to_string()),
        ("series", string(hilbert.series())),
        ("numerator", list(terms)),
        ("polynomial", string(hilbert.polynomial())),
    ])
}

pub fn betti_in_json(table: &BettiTable) -> String {
    let entries = table.entries().map(|(i, degree, count)| format!("[{i},{degree},{count}]"));
    object([
        ("totals", list(table.totals())),
        ("entries", list(entries)),
        ("regularity", table.regularity().map_or("null".into(), |it| it.to_string())),
    ])
}
