//! The lines that set up the ring in another system.

use num_integer::Integer as _;
use valsyz_rings::Integer;

use super::names::{fresh, make_safe, one_line};
use super::pen::Style;
use crate::polynomials::Alphabet;
use crate::{Constants, Format, RingSpec, WriteError};

/// What a ring must have to hold some coefficients.
#[derive(Clone, Copy)]
pub struct Needs {
    pub(crate) ramification: usize,
    pub(crate) fractions: bool,
}

impl Default for Needs {
    fn default() -> Self {
        Self { ramification: 1, fractions: false }
    }
}

impl Needs {
    pub(crate) fn include(&mut self, other: Self) {
        self.ramification = self.ramification.lcm(&other.ramification);
        self.fractions |= other.fractions;
    }
}

/// The start of a file, and how to write its matrices.
pub struct Opening {
    pub text: String,
    pub style: Style,
    /// What each matrix is multiplied by, to move it into the ring.
    pub factor: String,
}

/// Singular and Macaulay2 have prime fields below 2³¹, and reduce fractions over them below 2²⁹.
fn is_field_too_large(spec: &RingSpec, format: Format) -> bool {
    let most_bits = if spec.parameters.is_empty() { 31 } else { 29 };
    matches!(format, Format::Singular | Format::Macaulay2)
        && spec.modulus().is_some_and(|p| p.bit_length() > most_bits)
}

pub fn opening(format: Format, alphabet: &Alphabet, needs: Needs) -> Result<Opening, WriteError> {
    let refuse =
        |why| WriteError::Unsupported(format!("a {format} script over {}{why}", alphabet.title));
    let spec = alphabet.spec.as_ref().ok_or_else(|| refuse(", which is not a shipped ring"))?;
    let is_quotient = is_field_too_large(spec, format);
    if is_quotient && needs.fractions {
        return Err(refuse(": that system has no rational functions for so large a prime"));
    }
    if spec.constants == Constants::Integers && needs.fractions {
        return Err(refuse(": an entry has a denominator"));
    }

    let mut style = Style { root: needs.ramification, ..Style::plain(alphabet) };
    let mut remarks = vec![format!("A matrix over {}.", alphabet.title)];
    if is_quotient {
        remarks.push("The prime is too large for a field here, so R is over Z/p.".into());
    } else if !spec.parameters.is_empty() || matches!(spec.constants, Constants::Localised(_)) {
        remarks.push("This system lacks that ring, so it is given over the fraction field.".into());
    }
    remarks.extend(make_safe(&mut style.names, format));
    let mut taken = style.names.clone();
    let mut power = None;
    if style.root > 1 {
        let t = std::mem::replace(&mut style.names[0], fresh(&taken));
        remarks.push(format!("{} stands for {t}^(1/{}).", style.names[0], style.root));
        taken.push(style.names[0].clone());
        power = Some((t, format!("{}^{}", style.names[0], style.root)));
    }
    let (mut parameters, mut variables) = style.names.split_at(style.parameter_count);
    if is_quotient {
        (parameters, variables) = (&[], &style.names);
    }
    let unused = [fresh(&taken)];
    if variables.is_empty() && (format == Format::Singular || is_quotient) {
        remarks.push(format!("{} does not occur: R needs a variable.", unused[0]));
        variables = &unused;
    }

    let ring = Declaration { spec, parameters, variables, is_quotient };
    let (comment, mut lines) = match format {
        Format::Singular => ("//", ring.singular()),
        Format::Macaulay2 => ("--", ring.macaulay2()),
        Format::Gp => ("\\\\", ring.gp()),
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
    let factor = spec.modulus().map(|p| format!("Mod(1, {p}) * ")).unwrap_or_default();
    Ok(Opening { text, style, factor })
}

/// Polynomials in `variables` over the rational functions in `parameters`.
struct Declaration<'a> {
    spec: &'a RingSpec,
    parameters: &'a [String],
    variables: &'a [String],
    /// Whether GF(p) is given as a quotient of Z.
    is_quotient: bool,
}

impl Declaration<'_> {
    /// The system's name for the constants, from its names for Z, Q and GF(p).
    fn constants(&self, integers: &str, rationals: &str, field: &str) -> String {
        match &self.spec.constants {
            Constants::Integers => integers.into(),
            Constants::FiniteField(p) => field.replace("{p}", &p.to_string()),
            _ => rationals.into(),
        }
    }

    fn singular(&self) -> Vec<String> {
        let field = if self.is_quotient { "integer, {p}" } else { "{p}" };
        let base = [&[self.constants("integer", "0", field)], self.parameters].concat().join(", ");
        vec![format!("ring R = ({base}), ({}), dp;", self.variables.join(", "))]
    }

    fn macaulay2(&self) -> Vec<String> {
        let list = |names: &[String]| format!("[symbol {}]", names.join(", symbol "));
        if let Some(p) = self.spec.modulus().filter(|_| self.is_quotient) {
            return vec![format!("R = ZZ{}/{p};", list(self.variables))];
        }
        let mut ring = self.constants("ZZ", "QQ", "(ZZ/{p})");
        if !self.parameters.is_empty() {
            ring = format!("(frac({ring}{}))", list(self.parameters));
        }
        if !self.variables.is_empty() {
            ring += &list(self.variables);
        }
        vec![format!("R = {ring};")]
    }

    /// The variables are named first, which gives them priority over the parameters.
    fn gp(&self) -> Vec<String> {
        self.variables.iter().chain(self.parameters).map(|x| format!("{x} = '{x};")).collect()
    }

    fn magma(&self) -> Vec<String> {
        let mut lines =
            vec![format!("R := {};", self.constants("Integers()", "Rationals()", "GF({p})"))];
        for (names, kind) in
            [(self.parameters, "FunctionField"), (self.variables, "PolynomialRing")]
        {
            match names.len() {
                0 => {}
                1 => lines.push(format!("R<{}> := {kind}(R);", names[0])),
                n => lines.push(format!("R<{}> := {kind}(R, {n});", names.join(", "))),
            }
        }
        lines
    }

    fn sage(&self) -> Vec<String> {
        let mut lines = vec![format!("R = {}", self.constants("ZZ", "QQ", "GF({p})"))];
        for (names, then) in [(self.parameters, ".fraction_field()"), (self.variables, "")] {
            if !names.is_empty() {
                lines.push(format!("R = PolynomialRing(R, \"{}\"){then}", names.join(",")));
                lines.push(format!("[{}] = R.gens()", names.join(", ")));
            }
        }
        lines
    }
}
