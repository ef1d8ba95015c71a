//! How gp is told a ring. It has none, but only names in an order of priority, and a stack.

use valsyz_rings::Int;

use super::declaration::{Declaration, Root};

/// Scripts that may need more bytes enlarge the stack. It has 8 million by default, and the estimate is
/// rough.
const SMALL_STACK: u64 = 6_000_000;

/// Lets the stack grow as far as it is needed, up to 4 GB.
///
/// Changing that default ends a file that is read by `read` or named on the command line. Those keep no
/// history, so there `%` is not the line before, and nothing is changed.
const LARGE_STACK: [&str; 3] = [
    "\\\\ This needs a large stack. Read it with \\r, or first enter default(parisizemax, 4*10^9).",
    "\"stack\";",
    "if(iferr(%, E, 0) === \"stack\" && default(parisizemax) < 4*10^9, default(parisizemax, 4*10^9));",
];

/// The variables get priority over the parameters, so that an entry is a polynomial in them. The variable
/// of a modulus must have the lowest priority of all.
pub fn declaration(ring: &Declaration) -> Vec<String> {
    let mut lines = Vec::new();
    if ring.extent.gp_stack > SMALL_STACK {
        lines.extend(LARGE_STACK.map(String::from));
    }
    lines.extend(ring.variables.iter().chain(&ring.parameters).map(|x| format!("{x} = '{x};")));
    let lowest_variable = match &ring.variables[..] {
        [x] => x.clone(),
        all => format!("variables([{}])[{}]", all.join(", "), all.len()),
    };
    for t in &ring.parameters {
        if !ring.variables.iter().all(|x| always_precedes(x, t)) {
            // This is `'t` itself if that is low enough, and the same variable for each script.
            lines.push(format!("{t} = varlower(\"{t}\", {lowest_variable});"));
        }
    }
    if let Some(Root { name: a, minimal_polynomial: f, .. }) = &ring.root {
        lines.push(format!("{a} = varlower(\"{a}\");"));
        lines.push(match ring.spec.modulus() {
            Some(p) => format!("{a} = ffgen(Mod(1, {p}) * ({f}));"),
            None => format!("{a} = Mod({a}, {f});"),
        });
    }
    lines.extend(unit(ring).map(|unit| format!("R = {unit};")));
    lines
}

/// The 1 of a quotient ring, if gp has that: it has residues modulo a number, and modulo one polynomial in one variable
/// that it can divide by.
pub fn unit(ring: &Declaration) -> Option<String> {
    let characteristic = ring.modulus.clone().or_else(|| ring.spec.modulus().map(Int::to_string));
    let one = characteristic.map_or("1".into(), |n| format!("Mod(1, {n})"));
    match (&ring.relations[..], &ring.variables[..]) {
        _ if ring.spec.is_local => None,
        ([], _) => ring.modulus.as_ref().map(|_| one),
        _ if !ring.spec.inverted.is_empty() => None,
        ([f], [x]) if f.starts_with(x) || (ring.spec.is_over_a_field() && f.contains(x)) => {
            Some(format!("Mod({one}, {one} * ({f}))"))
        }
        _ => None,
    }
}

/// Whether one name has priority over another, whatever gp has read before. Names rank by their first use,
/// and gp starts with x and y.
fn always_precedes(name: &str, other: &str) -> bool {
    name == "x" || (name == "y" && other != "x")
}
