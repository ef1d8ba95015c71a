//! The words with which other systems make a ring.

/// What a word at the start of a ring makes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Constructor {
    Integers,
    Rationals,
    Residues,
    FiniteField,
    NumberField,
    QuadraticField,
    /// A field that is given as a quotient.
    Extension,
    Polynomials,
    LaurentPolynomials,
    RationalFunctions,
    Fractions,
    Quotient,
    /// One that valsyz lacks.
    Other,
}

const CONSTRUCTORS: [(Constructor, &str); 13] = [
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
    (Constructor::RationalFunctions, "FunctionField RationalFunctionField rational_function_field"),
    (Constructor::Fractions, "frac Frac FractionField FieldOfFractions fraction_field"),
    (Constructor::Quotient, "quo quotient QuotientRing quotient_ring residue_ring"),
    (
        Constructor::Other,
        "RR CC RDF CDF RIF RR_53 CC_53 RealField ComplexField QQbar AA SR Zp Qp pAdicRing pAdicField \
         PowerSeriesRing LaurentSeriesRing power_series_ring CyclotomicField cyclotomic_field \
         BooleanPolynomialRing ExteriorAlgebra FreeAlgebra LocalPolynomialRing localRing localization \
         Localization",
    ),
];

pub(super) fn constructor(word: &str) -> Option<Constructor> {
    let has = |words: &str| word.len() > 1 && words.split(' ').any(|known| known == word);
    CONSTRUCTORS.iter().find(|(_, words)| has(words)).map(|&(constructor, _)| constructor)
}

/// Whether another system has `word` for a ring, or for a way to make one.
pub fn is_ring_word(word: &str) -> bool {
    constructor(word).is_some()
}
