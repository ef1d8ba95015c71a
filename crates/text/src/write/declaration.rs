//! How each system is told a ring.

use valsyz_valuation::Generator;

use super::capacity::{MOST_DEGREE, has_singular_fractions, packed_exponent};
use super::extent::Extent;
use crate::{Constants, Format, RingSpec};

/// Polynomials in `variables` modulo `relations`, over the rational functions in `parameters`, over the
/// constants with `root` adjoined.
pub struct Declaration<'a> {
    pub spec: &'a RingSpec,
    pub root: Option<Root>,
    pub parameters: Vec<String>,
    pub variables: Vec<String>,
    pub relations: Vec<String>,
    /// Further variables, for a system that has Laurent polynomials of its own.
    pub inverted: Vec<String>,
    /// The n of the constants Z/n.
    pub modulus: Option<String>,
    /// Whether the variables are localised at the origin.
    pub is_local: bool,
    /// Whether GF(p) is given as a quotient of Z.
    pub is_quotient: bool,
    /// That of the entries, which the ring must hold.
    pub extent: Extent,
}

/// An algebraic element, under its name in the script.
pub struct Root {
    pub name: String,
    pub minimal_polynomial: String,
    pub degree: usize,
}

impl Root {
    pub fn new(generator: &Generator, name: String) -> Self {
        Self {
            minimal_polynomial: generator.polynomial_text(&name),
            degree: generator.degree(),
            name,
        }
    }
}

impl Declaration<'_> {
    /// Adds relations. Over Z, the first that is a number becomes the modulus of the constants.
    pub fn divide_by(&mut self, mut relations: Vec<String>) {
        let is_modulus = |n: &String| n != "1" && n.bytes().all(|b| b.is_ascii_digit());
        let place = relations.iter().position(is_modulus);
        let place = place.filter(|_| self.spec.constants == Constants::Integers);
        self.modulus = place.map(|place| relations.remove(place));
        self.relations.extend(relations);
    }

    /// The system's name for the constants, from its names for Z, Z/n, Q and GF(p).
    fn constants(&self, [integers, residues]: [&str; 2], rationals: &str, field: &str) -> String {
        match &self.spec.constants {
            Constants::Integers => {
                self.modulus.as_ref().map_or(integers.into(), |n| residues.replace("{n}", n))
            }
            Constants::FiniteField(p) => field.replace("{p}", &p.to_string()),
            _ => rationals.into(),
        }
    }

    /// The system's limit on exponents, if the entries pass it.
    pub fn exceeded_degree(&self, format: Format) -> Option<u64> {
        let Extent { degree, parameter_degree, parameter_exponent, .. } = self.extent;
        let is_limited = matches!(format, Format::Singular | Format::Macaulay2 | Format::Sage);
        if is_limited && degree.max(parameter_degree) > MOST_DEGREE {
            return Some(MOST_DEGREE);
        }
        // Singular cannot be told to make room for a parameter, whose exponent spills into the next.
        let room = packed_exponent(self.parameters.len());
        (format == Format::Singular && parameter_exponent > room).then_some(room)
    }

    /// There may be a root or parameters, but not both.
    pub fn singular(&self) -> Vec<String> {
        let field = if self.is_quotient { "integer, {p}" } else { "{p}" };
        let mut base = vec![self.constants(["integer", "integer, {n}"], "0", field)];
        base.extend(self.parameters.iter().chain(self.root.as_ref().map(|a| &a.name)).cloned());
        // No variable can have this name: see `names::is_free`.
        let name = if self.relations.is_empty() { "R" } else { "ambient" };
        // Singular multiplies up to half of its greatest exponent.
        let needed = 2 * self.extent.degree;
        let bound =
            (needed > packed_exponent(self.variables.len())).then(|| needed.min(MOST_DEGREE));
        let order = if self.is_local { "ds" } else { "dp" };
        let order = bound.map_or(order.into(), |bound| format!("({order}, L({bound}))"));
        let mut lines = vec![format!(
            "ring {name} = ({}), ({}), {order};",
            base.join(", "),
            self.variables.join(", ")
        )];
        lines.extend(self.root.iter().map(|a| format!("minpoly = {};", a.minimal_polynomial)));
        let ideal = format!("std(ideal({}))", self.relations.join(", "));
        match bound {
            _ if self.relations.is_empty() => {}
            None => lines.push(format!("qring R = {ideal};")),
            // `qring` forgets the bound.
            Some(bound) => lines.extend([
                "list parts = ringlist(ambient);".into(),
                format!("parts[4] = {ideal};"),
                format!("attrib(parts, \"maxExp\", {bound});"),
                "def R = ring(parts);".into(),
                "setring R;".into(),
            ]),
        }
        lines
    }

    /// The root comes after the parameters, since there are no rational functions over its field. Only
    /// an assignment of that field makes the root's name stand for one of its elements.
    pub fn macaulay2(&self) -> Vec<String> {
        let list = |names: &[String]| format!("[symbol {}]", names.join(", symbol "));
        let relations =
            Vec::from_iter(self.modulus.iter().chain(&self.relations).cloned()).join(", ");
        if let Some(p) = self.spec.modulus().filter(|_| self.is_quotient) {
            let ideal =
                if relations.is_empty() { p.to_string() } else { format!("({p}, {relations})") };
            return vec![format!("R = ZZ{}/{ideal};", list(&self.variables))];
        }
        let mut lines = Vec::new();
        let mut ring = self.constants(["ZZ"; 2], "QQ", "(ZZ/{p})");
        if !self.parameters.is_empty() {
            ring = format!("(frac({ring}{}))", list(&self.parameters));
        }
        if let Some(Root { name, minimal_polynomial, .. }) = &self.root {
            lines.push(format!("R = toField({ring}[symbol {name}]/({minimal_polynomial}));"));
            ring = "R".into();
        }
        if !self.variables.is_empty() {
            ring += &list(&self.variables);
        }
        // A list of numbers would be an ideal of the constants.
        let has_variable =
            self.relations.iter().any(|f| self.variables.iter().any(|x| f.contains(x)));
        if has_variable {
            ring += &format!("/({relations})");
        }
        lines.extend((ring != "R").then(|| format!("R = {ring};")));
        if !has_variable && !relations.is_empty() {
            lines.push(format!("R = R/ideal(0_R, {relations});"));
        }
        if self.is_local {
            lines.extend(
                ["needsPackage \"LocalRings\";", "R = localRing(R, ideal gens R);"]
                    .map(String::from),
            );
        }
        lines
    }

    pub fn magma(&self) -> Vec<String> {
        let mut lines = vec![format!(
            "R := {};",
            self.constants(["Integers()", "Integers({n})"], "Rationals()", "GF({p})")
        )];
        if let Some(Root { name: a, minimal_polynomial: f, .. }) = &self.root {
            lines.push(format!("R<{a}> := PolynomialRing(R);"));
            lines.push(match self.spec.modulus() {
                Some(p) => format!("R<{a}> := ext<GF({p}) | {f}>;"),
                None => format!("R<{a}> := NumberField({f});"),
            });
        }
        let polynomials = if self.is_local { "LocalPolynomialRing" } else { "PolynomialRing" };
        for (names, kind) in [(&self.parameters, "FunctionField"), (&self.variables, polynomials)] {
            match names.len() {
                0 => {}
                // Only its rings in several variables have local orders, and quotients by any ideal.
                1 if kind == "FunctionField" || (!self.is_local && self.relations.is_empty()) => {
                    lines.push(format!("R<{}> := {kind}(R);", names[0]));
                }
                n => lines.push(format!("R<{}> := {kind}(R, {n});", names.join(", "))),
            }
        }
        if !self.relations.is_empty() {
            let (names, relations) = (self.variables.join(", "), self.relations.join(", "));
            lines.push(format!("R<{names}> := quo<R | {relations}>;"));
        }
        lines
    }

    /// There may be relations or inverted variables, but not both.
    ///
    /// Sage leaves polynomials in several variables to Singular, without asking whether that can hold them.
    /// Where it cannot, the ring is one that Sage implements itself.
    pub fn sage(&self) -> Vec<String> {
        let assign = |ring: String, names: &[String]| {
            let lines = [format!("R = {ring}"), format!("[{}] = R.gens()", names.join(", "))];
            if names.is_empty() { Vec::new() } else { lines.into() }
        };
        let over_r = |kind: &str, names: &[String], is_generic: bool| {
            let option = if is_generic { ", implementation=\"generic\"" } else { "" };
            format!("{kind}(R, \"{}\"{option})", names.join(","))
        };
        let overflows = |names: &[String], degree| degree > packed_exponent(names.len());
        let mut lines =
            vec![format!("R = {}", self.constants(["ZZ", "Zmod({n})"], "QQ", "GF({p})"))];
        if let Some(Root { name: a, minimal_polynomial: f, degree }) = &self.root {
            let field = match self.spec.modulus() {
                Some(p) => format!("GF({p}^{degree}, \"{a}\", modulus={f})"),
                None => format!("NumberField({f}, \"{a}\")"),
            };
            let a = std::slice::from_ref(a);
            lines
                .extend([assign(over_r("PolynomialRing", a, false), a), assign(field, a)].concat());
        }
        let Self { parameters, inverted, variables, .. } = self;
        let Extent { degree, parameter_degree, .. } = self.extent;
        let reaches_singular = self.root.is_none()
            && (variables.len() > 1
                || !inverted.is_empty()
                || self.is_local
                || !self.relations.is_empty());
        let hides_field = reaches_singular && !has_singular_fractions(self.spec);
        let field = if hides_field && parameters.len() == 1 {
            over_r("FunctionField", parameters, false)
        } else {
            let is_generic = hides_field || overflows(parameters, parameter_degree);
            over_r("PolynomialRing", parameters, is_generic) + ".fraction_field()"
        };
        lines.extend(assign(field, parameters));
        // Laurent polynomials are kept over a common denominator, which can double their degree.
        let laurent = over_r("LaurentPolynomialRing", inverted, overflows(inverted, 2 * degree));
        lines.extend(assign(laurent, inverted));
        if !parameters.is_empty() && !inverted.is_empty() {
            // Sage cannot add a Laurent polynomial to a rational function.
            lines.push(format!("[{0}] = map(R, [{0}])", parameters.join(", ")));
        }
        let names = variables.join(",");
        // Only its rings in several variables have local orders, and Gröbner bases to decide equality in a quotient.
        let polynomials = match self.is_local || !self.relations.is_empty() {
            true => {
                let order = if self.is_local { "negdegrevlex" } else { "degrevlex" };
                format!("PolynomialRing(R, {}, \"{names}\", order=\"{order}\")", variables.len())
            }
            false => over_r("PolynomialRing", variables, overflows(variables, degree)),
        };
        lines.extend(assign(polynomials, variables));
        if !self.relations.is_empty() {
            let quotient = format!("R.quotient([{}], \"{names}\")", self.relations.join(", "));
            lines.extend(assign(quotient, variables));
        }
        lines
    }
}
