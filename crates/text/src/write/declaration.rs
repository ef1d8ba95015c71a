//! How each system is told a ring.

use valsyz_valuation::Generator;

use crate::{Constants, RingSpec};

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
    /// Whether GF(p) is given as a quotient of Z.
    pub is_quotient: bool,
}

/// An algebraic element, under its name in the script.
pub struct Root {
    pub name: String,
    pub minimal_polynomial: String,
    degree: usize,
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
    /// The system's name for the constants, from its names for Z, Q and GF(p).
    fn constants(&self, integers: &str, rationals: &str, field: &str) -> String {
        match &self.spec.constants {
            Constants::Integers => integers.into(),
            Constants::FiniteField(p) => field.replace("{p}", &p.to_string()),
            _ => rationals.into(),
        }
    }

    /// There may be a root or parameters, but not both.
    pub fn singular(&self) -> Vec<String> {
        let field = if self.is_quotient { "integer, {p}" } else { "{p}" };
        let mut base = vec![self.constants("integer", "0", field)];
        base.extend(self.parameters.iter().chain(self.root.as_ref().map(|a| &a.name)).cloned());
        // No variable can have this name: see `names::is_free`.
        let name = if self.relations.is_empty() { "R" } else { "ambient" };
        let mut lines = vec![format!(
            "ring {name} = ({}), ({}), dp;",
            base.join(", "),
            self.variables.join(", ")
        )];
        lines.extend(self.root.iter().map(|a| format!("minpoly = {};", a.minimal_polynomial)));
        if !self.relations.is_empty() {
            lines.push(format!("qring R = std(ideal({}));", self.relations.join(", ")));
        }
        lines
    }

    /// The root comes after the parameters, since there are no rational functions over its field. Only
    /// an assignment of that field makes the root's name stand for one of its elements.
    pub fn macaulay2(&self) -> Vec<String> {
        let list = |names: &[String]| format!("[symbol {}]", names.join(", symbol "));
        let relations = self.relations.join(", ");
        if let Some(p) = self.spec.modulus().filter(|_| self.is_quotient) {
            let ideal =
                if relations.is_empty() { p.to_string() } else { format!("({p}, {relations})") };
            return vec![format!("R = ZZ{}/{ideal};", list(&self.variables))];
        }
        let mut lines = Vec::new();
        let mut ring = self.constants("ZZ", "QQ", "(ZZ/{p})");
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
        if !relations.is_empty() {
            ring += &format!("/({relations})");
        }
        lines.extend((ring != "R").then(|| format!("R = {ring};")));
        lines
    }

    /// The variables are named first, which gives them priority over the parameters. The variable of a
    /// modulus must have the lowest priority of all, whatever its name.
    pub fn gp(&self) -> Vec<String> {
        let names = self.variables.iter().chain(&self.parameters);
        let mut lines: Vec<_> = names.map(|x| format!("{x} = '{x};")).collect();
        if let Some(Root { name: a, minimal_polynomial: f, .. }) = &self.root {
            lines.push(format!("{a} = varlower(\"{a}\");"));
            lines.push(match self.spec.modulus() {
                Some(p) => format!("{a} = ffgen(Mod(1, {p}) * ({f}));"),
                None => format!("{a} = Mod({a}, {f});"),
            });
        }
        lines
    }

    pub fn magma(&self) -> Vec<String> {
        let mut lines =
            vec![format!("R := {};", self.constants("Integers()", "Rationals()", "GF({p})"))];
        if let Some(Root { name: a, minimal_polynomial: f, .. }) = &self.root {
            lines.push(format!("R<{a}> := PolynomialRing(R);"));
            lines.push(match self.spec.modulus() {
                Some(p) => format!("R<{a}> := ext<GF({p}) | {f}>;"),
                None => format!("R<{a}> := NumberField({f});"),
            });
        }
        for (names, kind) in
            [(&self.parameters, "FunctionField"), (&self.variables, "PolynomialRing")]
        {
            match names.len() {
                0 => {}
                1 => lines.push(format!("R<{}> := {kind}(R);", names[0])),
                n => lines.push(format!("R<{}> := {kind}(R, {n});", names.join(", "))),
            }
        }
        if !self.relations.is_empty() {
            let (names, relations) = (self.variables.join(", "), self.relations.join(", "));
            lines.push(format!("R<{names}> := quo<R | {relations}>;"));
        }
        lines
    }

    /// There may be no relations.
    pub fn sage(&self) -> Vec<String> {
        let assign = |ring: String, names: &[String]| {
            let lines = [format!("R = {ring}"), format!("[{}] = R.gens()", names.join(", "))];
            if names.is_empty() { Vec::new() } else { lines.into() }
        };
        let over_r = |kind: &str, names: &[String]| format!("{kind}(R, \"{}\")", names.join(","));
        let mut lines = vec![format!("R = {}", self.constants("ZZ", "QQ", "GF({p})"))];
        if let Some(Root { name: a, minimal_polynomial: f, degree }) = &self.root {
            let field = match self.spec.modulus() {
                Some(p) => format!("GF({p}^{degree}, \"{a}\", modulus={f})"),
                None => format!("NumberField({f}, \"{a}\")"),
            };
            let a = std::slice::from_ref(a);
            lines.extend([assign(over_r("PolynomialRing", a), a), assign(field, a)].concat());
        }
        let Self { parameters, inverted, variables, .. } = self;
        lines
            .extend(assign(over_r("PolynomialRing", parameters) + ".fraction_field()", parameters));
        lines.extend(assign(over_r("LaurentPolynomialRing", inverted), inverted));
        if !parameters.is_empty() && !inverted.is_empty() {
            // Sage cannot add a Laurent polynomial to a rational function.
            lines.push(format!("[{0}] = map(R, [{0}])", parameters.join(", ")));
        }
        lines.extend(assign(over_r("PolynomialRing", variables), variables));
        lines
    }
}
