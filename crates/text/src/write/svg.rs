//! The pivots of each round as a picture, after the figures of Lombardi, Quitté and Yengui.

use valsyz_polyvec::Position;
use valsyz_polyvec::unstable::Round;

/// The distance between neighbouring positions.
const STEP: usize = 26;
/// The room to the left of a panel for its labels, and above it for its title.
const LEFT: usize = 44;
const TOP: usize = 40;
/// Panels stand side by side up to this width.
const PAGE: usize = 900;
/// The room for a panel's title, and for each item of the legend.
const TITLE: usize = 200;
const ITEM: usize = 130;

/// Each mark is drawn once, around the origin, and then used by its name.
const MARKS: [(&str, &str); 4] = [
    ("old", r##"<circle r="6" fill="#8c959f"/>"##),
    ("new", r##"<circle r="6" fill="#fff" stroke="#0550ae" stroke-width="2"/>"##),
    (
        "supernumerary",
        r##"<g fill="#fff" stroke="#0550ae" stroke-width="1.6"><circle r="8"/><circle r="4"/></g>"##,
    ),
    (
        "collision",
        r##"<rect x="-10.5" y="-10.5" width="21" height="21" rx="4" fill="none" stroke="#cf222e" stroke-width="1.6"/>"##,
    ),
];

/// An SVG picture with a panel for each round, for vectors with `length` entries.
///
/// A panel has a row for each entry and a column for each degree. It marks the pivots of earlier
/// rounds, the new ones, those of them that are supernumerary, and the pivots that a new one
/// collides with when it is multiplied by X. A line joins the new pivots that are not supernumerary.
pub fn pivot_diagram(rounds: &[Round], length: usize) -> String {
    let pivots = || rounds.iter().flat_map(Round::new_pivots);
    let rows = pivots().map(|pivot| pivot.index + 1).fold(length, usize::max);
    let columns = pivots().map(|pivot| pivot.exponent + 1).fold(1, usize::max);
    let panel_width = LEFT + (columns * STEP).max(TITLE);
    let panel_height = TOP + (rows + 1) * STEP;
    let across = (PAGE / panel_width).min(rounds.len()).max(1);
    let bottom = rounds.len().div_ceil(across) * panel_height;
    let (width, height) =
        ((across * panel_width).max(LEFT + 4 * ITEM) + 12, bottom + 2 * STEP + 12);

    let mut lines = vec![
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="#1f2328">"##
        ),
        "<title>The pivots of each round</title>".into(),
        format!(
            r##"<defs><pattern id="free" width="{STEP}" height="{STEP}" patternUnits="userSpaceOnUse"><circle cx="{0}" cy="{0}" r="1.8" fill="#57606a"/></pattern>"##,
            STEP / 2
        ),
    ];
    lines.extend(MARKS.map(|(name, shape)| format!(r#"<g id="{name}">{shape}</g>"#)));
    lines.push(r##"</defs><rect width="100%" height="100%" fill="#fff"/>"##.into());
    for (i, round) in rounds.iter().enumerate() {
        let (x, y) = (i % across * panel_width + LEFT, i / across * panel_height + TOP);
        lines.push(format!(r#"<g transform="translate({x} {y})">"#));
        panel(round, rows, columns, &mut lines);
        lines.push("</g>".into());
    }
    for (i, (name, _)) in MARKS.into_iter().enumerate() {
        let (x, y) = (LEFT + STEP / 2 + i * ITEM, bottom + STEP / 2 + 6);
        lines.push(mark(name, (x, y)));
        lines.push(format!(r#"<text x="{}" y="{}">{name}</text>"#, x + 16, y + 4));
    }
    let y = bottom + 2 * STEP;
    lines.push(format!(r#"<text x="{LEFT}" y="{y}">Down: the entry. Across: the degree.</text>"#));
    lines.join("\n") + "\n</svg>\n"
}

fn panel(round: &Round, rows: usize, columns: usize, lines: &mut Vec<String>) {
    let (k, r, n, delta) = (round.number(), round.rank(), round.index_count(), round.defect());
    let (width, height) = (columns * STEP, rows * STEP);
    lines.push(format!(
        r#"<text y="-10" font-weight="bold">k = {k}: r = {r}, n = {n}, δ = {delta}</text>"#
    ));
    lines.push(format!(
        r##"<rect width="{width}" height="{height}" fill="url(#free)" stroke="#d0d7de"/><g text-anchor="middle" fill="#57606a">"##
    ));
    let label = |x: isize, y: usize, n: usize| format!(r#"<text x="{x}" y="{y}">{n}</text>"#);
    lines.extend((0..rows).map(|i| label(-14, middle(i) + 4, i + 1)));
    // Labels of four digits are wider than a step.
    let degrees = (0..columns).step_by(if columns > 100 { 5 } else { 1 });
    lines.extend(degrees.map(|e| label(middle(e) as isize, height + 16, e)));
    lines.push("</g>".into());

    let supernumerary = round.supernumerary();
    let mut last = round.new_pivots().to_vec();
    last.retain(|pivot| !supernumerary.contains(pivot));
    last.sort();
    let points: Vec<_> = last.iter().map(centre).map(|(x, y)| format!("{x},{y}")).collect();
    lines.push(format!(
        r##"<polyline points="{}" fill="none" stroke="#0550ae"/>"##,
        points.join(" ")
    ));
    let kinds = [round.old_pivots(), &last, &supernumerary, &round.collisions()];
    for (pivots, (name, _)) in kinds.into_iter().zip(MARKS) {
        lines.extend(pivots.iter().map(|pivot| mark(name, centre(pivot))));
    }
}

fn middle(n: usize) -> usize {
    n * STEP + STEP / 2
}

fn centre(position: &Position) -> (usize, usize) {
    (middle(position.exponent), middle(position.index))
}

fn mark(name: &str, (x, y): (usize, usize)) -> String {
    format!(r##"<use href="#{name}" x="{x}" y="{y}"/>"##)
}
