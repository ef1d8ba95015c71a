//! The lines that set up the ring in another system.

use valsyz_notation::Style;

use super::capacity::is_field_too_large;
use super::declaration::{Declaration, Root};
use super::gp;
use super::names::{fresh, fresh_names, make_safe, one_line};
use super::nearest::{Content, Nearest};
use crate::alphabet::Alphabet;
use crate::{Constants, Format, WriteError};

/// The start of a file, and how to write its matrices.
pub struct Opening {
    pub text: String,
    pub style: Style,
    /// What each matrix is multiplied by, to move it into the ring.
    pub factor: String,
}

/// `relations` spells those of the ring in a style.
pub fn opening(
    format: Format,
    alphabet: &Alphabet,
    content: &Content,
    relations: &dyn Fn(&Style) -> Vec<String>,
) -> Result<Opening, WriteError> {
    let refuse = |why: &str| {
        WriteError::Unsupported(format!("a {format} script over {}{why}", alphabet.title))
    };
    let spec = alphabet.spec.as_ref().ok_or_else(|| refuse(", which is not a shipped ring"))?;
    let Content { needs, mut extent, has_fractions } = *content;
    let is_quotient = is_field_too_large(spec, format);
    if is_quotient && (needs.fractions || has_fractions) {
        return Err(refuse(": that system has no rational functions for so large a prime"));
    }
    if spec.constants == Constants::Integers && needs.fractions {
        return Err(refuse(": an entry has a denominator"));
    }

    let mut style = Style { root: needs.ramification, ..alphabet.plain_style() };
    let mut remarks = vec![format!("A matrix over {}.", alphabet.title)];
    let nearest = Nearest::new(spec, format, content);
    remarks.extend(nearest.remarks.iter().map(|&remark| remark.to_owned()));
    remarks.extend(make_safe(&mut style.names, format));
    let mut taken = style.names.clone();
    let mut power = None;
    if style.root > 1 {
        let t = std::mem::replace(&mut style.names[0], fresh(&taken));
        remarks.push(format!("{} stands for {t}^(1/{}).", style.names[0], style.root));
        taken.push(style.names[0].clone());
        extent.parameter_degree = extent.parameter_degree.max(style.root as u64);
        power = Some((t, format!("{}^{}", style.names[0], style.root)));
    }
    let (parameters, variables) = style.names.split_at(style.parameter_count);
    let mut ring = Declaration {
        spec: &nearest.spec,
        root: None,
        parameters: parameters.to_vec(),
        variables: variables.to_vec(),
        relations: Vec::new(),
        inverted: Vec::new(),
        modulus: None,
        is_local: nearest.is_local,
        is_quotient,
        extent,
    };
    let (has_relations, keeps_relations) = (!spec.relations.is_empty(), nearest.keeps_relations);
    if !alphabet.inverted.is_empty() {
        let is_laurent = format == Format::Gp || (format == Format::Sage && !keeps_relations);
        style.inverses =
            invert(&mut ring, (format, is_laurent), &alphabet.inverted, &mut taken, &mut remarks);
    }
    if nearest.freed_parameters > 0 {
        ring.variables.splice(..0, ring.parameters.drain(..nearest.freed_parameters));
        ring.extent.degree += extent.parameter_degree;
    }
    if keeps_relations {
        ring.divide_by(relations(&style));
    }
    if has_relations && (!keeps_relations || (format == Format::Gp && gp::unit(&ring).is_none())) {
        remarks
            .push("The relations are left out: an entry is a representative of its class.".into());
    }
    let generator = spec.generator().and_then(|it| Some(Root::new(it, ring.parameters.pop()?)));
    if nearest.is_fraction_field {
        ring.parameters.extend(ring.variables.drain(..spec.variables.len()));
        ring.extent.parameter_degree += extent.degree;
        ring.extent.parameter_exponent = extent.parameter_exponent.max(extent.degree);
    }
    if let Some(generator) = generator {
        adjoin_root(&mut ring, format, generator, &mut remarks);
    }
    if is_quotient {
        ring.variables.splice(..0, ring.parameters.drain(..));
        ring.extent.degree += extent.parameter_degree;
    }
    if let Some(most) = ring.exceeded_degree(format) {
        return Err(refuse(&format!(
            ": a term has a degree above {most}, which that system cannot hold"
        )));
    }
    let needs_variable = match format {
        Format::Singular => true,
        Format::Macaulay2 => is_quotient || keeps_relations,
        _ => !ring.relations.is_empty(),
    };
    if ring.variables.is_empty() && needs_variable {
        ring.variables.push(fresh(&taken));
        remarks.push(format!("{} does not occur: R needs a variable.", ring.variables[0]));
    }

    if format == Format::Singular && !ring.relations.is_empty() {
        remarks.push("A product p is simplified in R by reduce(p, std(0)).".into());
    }
    let (comment, mut lines) = match format {
        Format::Singular => ("//", ring.singular()),
        Format::Macaulay2 => ("--", ring.macaulay2()),
        Format::Gp => ("\\\\", gp::declaration(&ring)),
        Format::Magma => ("//", ring.magma()),
        _ => ("#", ring.sage()),
    };
    lines.extend(power.map(|(t, value)| match format {
        Format::Singular => format!("poly {t} = {value};"),
        Format::Magma => format!("{t} := {value};"),
        _ => format!("{t} = {value};"),
    }));
    let remarks = remarks.iter().map(|remark| format!("{comment} {}", one_line(remark)));
    let text = remarks.chain(lines).map(|line| line + "\n").collect();
    let factor = match gp::unit(&ring) {
        Some(_) => "R * ".into(),
        None => spec.modulus().map(|p| format!("Mod(1, {p}) * ")).unwrap_or_default(),
    };
    Ok(Opening { text, style, factor })
}

/// Inverts the variables with these numbers. Unless the system `is_laurent`, and so has such a ring
/// that can compute with modules, each inverse is a further variable with a relation. Returns the names for
/// [`Style::inverses`].
fn invert(
    ring: &mut Declaration,
    (format, is_laurent): (Format, bool),
    inverted: &[usize],
    taken: &mut Vec<String>,
    remarks: &mut Vec<String>,
) -> Vec<String> {
    if format == Format::Sage && is_laurent {
        ring.inverted = inverted.iter().map(|&i| ring.variables[i].clone()).collect();
        ring.variables.retain(|x| !ring.inverted.contains(x));
    }
    if is_laurent {
        return Vec::new();
    }
    let mut inverses = vec![String::new(); ring.variables.len()];
    for (&i, inverse) in inverted.iter().zip(fresh_names(taken, inverted.len())) {
        remarks.push(format!("{inverse} stands for 1/{}.", ring.variables[i]));
        ring.relations.push(format!("{}*{inverse}-1", ring.variables[i]));
        ring.variables.push(inverse.clone());
        taken.push(inverse.clone());
        inverses[i] = inverse;
    }
    inverses
}

/// Adjoins the algebraic element.
fn adjoin_root(ring: &mut Declaration, format: Format, root: Root, remarks: &mut Vec<String>) {
    let (a, f) = (&root.name, &root.minimal_polynomial);
    if root.degree == 1 {
        remarks.push(format!("{a} does not occur: {f} has a root in the prime field."));
    } else if ring.is_quotient || (format == Format::Singular && !ring.parameters.is_empty()) {
        remarks.push(format!("{a} cannot be a constant here, so it is a variable, modulo {f}."));
        ring.variables.push(root.name);
        ring.relations.push(root.minimal_polynomial);
    } else {
        ring.root = Some(root);
    }
}
