//! The words with which other systems make a ring, and those of its options.

/// What a word at the start of a ring makes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constructor {
    /// Z.
    Integers,
    /// Q.
    Rationals,
    /// Z/n, or Z if it is given no n.
    Residues,
    /// GF(q).
    FiniteField,
    /// A number field, from a polynomial.
    NumberField,
    /// A number field, from a square.
    QuadraticField,
    /// A field that is given as a quotient.
    Extension,
    /// A ring of polynomials.
    Polynomials,
    /// One with the inverses of its variables.
    LaurentPolynomials,
    /// One that is localised at the origin.
    LocalPolynomials,
    /// The localisation of a ring at an ideal.
    Localisation,
    /// A field of rational functions.
    RationalFunctions,
    /// The field of fractions of a ring.
    Fractions,
    /// A quotient ring.
    Quotient,
    /// One that valsyz lacks.
    Other,
}

const CONSTRUCTORS: [(Constructor, &str); 15] = [
    (Constructor::Integers, "ZZ IntegerRing"),
    (Constructor::Rationals, "QQ Rationals RationalField"),
    (Constructor::Residues, "Integers IntegerModRing Zmod ResidueClassRing"),
    (Constructor::FiniteField, "GF FiniteField GaloisField finite_field"),
    (Constructor::NumberField, "NumberField number_field"),
    (Constructor::QuadraticField, "QuadraticField"),
    (Constructor::Extension, "toField ext"),
    (
        Constructor::Polynomials,
        "PolynomialRing polynomial_ring graded_polynomial_ring polygen polygens",
    ),
    (Constructor::LaurentPolynomials, "LaurentPolynomialRing laurent_polynomial_ring"),
    (Constructor::LocalPolynomials, "LocalPolynomialRing"),
    (Constructor::Localisation, "localRing"),
    (Constructor::RationalFunctions, "FunctionField RationalFunctionField rational_function_field"),
    (Constructor::Fractions, "frac Frac FractionField FieldOfFractions fraction_field"),
    (Constructor::Quotient, "quo quotient QuotientRing quotient_ring residue_ring"),
    (
        Constructor::Other,
        "RR CC RDF CDF RIF RR_53 CC_53 RealField ComplexField QQbar AA SR Zp Qp pAdicRing pAdicField \
         PowerSeriesRing LaurentSeriesRing power_series_ring CyclotomicField cyclotomic_field \
         BooleanPolynomialRing ExteriorAlgebra FreeAlgebra localization Localization",
    ),
];

/// The options that only grade or order the monomials, or say how they are stored and shown. Macaulay2's `MonomialOrder`
/// is among them, since a local order needs a further option.
pub const HARMLESS_OPTIONS: &str = "Degrees DegreeRank DegreeMap Heft Join MonomialOrder MonomialSize \
    Weights weights sparse implementation impl repr cached check proof latex_name embedding";

/// The words of the orders of Sage, Oscar and Magma in which every variable is above 1, unless a weight is negative.
pub const GLOBAL_ORDERS: &str = "TermOrder lex deglex degrevlex invlex degneglex wdeglex wdegrevlex M \
    dp Dp lp rp glex grevlex grevlexw elim univ weight";

/// The words of the orders of Sage in which every variable is below 1. Its ring is then the local one.
pub const LOCAL_ORDERS: &str = "neglex negdeglex negdegrevlex negwdeglex negwdegrevlex ds Ds ls";

/// The same in Magma, where they are arguments of `LocalPolynomialRing`.
pub const NAMED_LOCAL_ORDERS: &str = "llex lglex lgrevlex";

/// The orders of Sage and the orderings of Singular whose weights are also the degrees of the variables.
pub const WEIGHTED_ORDERS: &str = "wdeglex wdegrevlex negwdeglex negwdegrevlex M wp Wp ws Ws a";

/// What Sage appends to the name of a variable, to name its class in a quotient ring.
pub const CLASS_SUFFIX: &str = "bar";

/// Singular's orderings in which every variable is above 1, unless a weight is negative, and the marks of a
/// module's order and of a bound on exponents. Under any other, Singular's ring is a localisation.
pub const GLOBAL_ORDERINGS: [&str; 12] =
    ["dp", "Dp", "lp", "rp", "ip", "Ip", "wp", "Wp", "a", "c", "C", "L"];

/// Those in which every variable is below 1, unless a weight is not positive.
pub const LOCAL_ORDERINGS: [&str; 7] = ["ds", "Ds", "ls", "rs", "is", "ws", "Ws"];

/// What `word` makes, if it makes a ring.
pub fn constructor(word: &str) -> Option<Constructor> {
    let has = |words: &str| word.len() > 1 && words.split(' ').any(|known| known == word);
    CONSTRUCTORS.iter().find(|(_, words)| has(words)).map(|&(constructor, _)| constructor)
}

/// Whether another system has `word` for a ring, or for a way to make one.
pub fn is_ring_word(word: &str) -> bool {
    constructor(word).is_some()
}
