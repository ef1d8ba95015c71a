//! The words of other systems that build a matrix, or work on one. They do not conflict, so all systems
//! share them. A word that is not here is not understood.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::facts::is_among;

/// What a word does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    /// Builds a matrix from its rows.
    Matrix,
    /// Builds one row.
    Ideal,
    /// Builds a matrix from its columns.
    Module,
    /// Passes between a matrix and the span of its columns.
    Span,
    /// Exchanges rows and columns.
    Transpose,
    /// Computes something from a matrix, as valsyz is to do in its place.
    Job(Task),
    /// Shows a value, or qualifies a job.
    Display,
    /// Computes something else. It changes no argument, and gives no ring.
    Query,
    /// Starts a statement that has no bearing on a matrix.
    Setup,
    /// Runs a file or a string, or changes Singular's base ring.
    Load,
    /// Starts a loop, a branch or a function, whose effect the reader cannot follow.
    Control,
}

/// What a job of another system computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// The relations among the columns.
    Syzygies,
    /// A free resolution.
    Resolution,
    /// A Gröbner basis.
    GroebnerBasis,
    /// The part of a span that is free of some variables. Its words are the [`ELIMINATIONS`].
    Elimination,
    /// Other generators of the same span.
    Trim,
    /// The module that a matrix presents.
    Cokernel,
    /// The saturation, by an ideal or by the scalars.
    Saturation,
    /// The intersection of two spans.
    Intersection,
    /// The quotient A : B.
    Quotient,
    /// The y with A·y in the span of B.
    Modulo,
    /// The normal form of its first operand modulo its second.
    Reduction,
    /// A Y with A·Y = B.
    Solution,
    /// Whether two spans are equal.
    SameSpan,
    /// One that valsyz does not have.
    Other,
}

/// The type that Singular's declaration gives a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// A ring, which becomes the base ring.
    Ring,
    /// A quotient of the base ring.
    QuotientRing,
    /// A machine integer.
    Integer,
    /// A polynomial, or a number that is divided exactly.
    Element,
    /// A column.
    Vector,
    /// That which this verb builds.
    Built(Verb),
    /// That of its value.
    Any,
    /// One that has no place in a matrix.
    Other,
}

/// The words of each kind, in lower case.
const WORDS: [(Verb, &str); 22] = [
    (Verb::Matrix, "matrix mat map zeromatrix zero_matrix"),
    (Verb::Ideal, "ideal monomialideal"),
    (Verb::Module, "module"),
    (Verb::Span, "image gens generators"),
    (Verb::Transpose, "transpose mattranspose"),
    (
        Verb::Job(Task::Syzygies),
        "syz syzygies syzygy_module syzygymodule syzygymatrix syzygy_generators ker kernel \
         right_kernel right_kernel_matrix left_kernel left_kernel_matrix kernelmatrix minimal_kernel_basis nullspace \
         nullspacematrix matker matkerint",
    ),
    (
        Verb::Job(Task::Resolution),
        "res resolution mres nres sres fres lres hres kres freeresolution free_resolution \
         graded_free_resolution minimalfreeresolution minimalbetti",
    ),
    (Verb::Job(Task::GroebnerBasis), "gb std slimgb groebner groebner_basis groebnerbasis"),
    (Verb::Job(Task::Trim), "mingens trim interred"),
    (Verb::Job(Task::Cokernel), "coker cokernel comodule"),
    (Verb::Job(Task::Saturation), "saturate saturation sat sat_with_exp saturation_with_index"),
    (Verb::Job(Task::Intersection), "intersect intersection"),
    (Verb::Job(Task::Quotient), "quotient colonideal idealquotient"),
    (Verb::Job(Task::Modulo), "modulo"),
    (Verb::Job(Task::Reduction), "reduce nf normal_form normalform"),
    (Verb::Job(Task::Solution), "lift solve solve_right"),
    (Verb::Job(Task::Other), "prune betti rank"),
    (
        Verb::Display,
        "print println show display tostring toexternalstring str entries describe time \
         elapsedtime size nrows ncols basis side left right assert latex tex netlist",
    ),
    (
        Verb::Query,
        "dim dimension codim degree degrees deg genus regularity pdim depth length numgens numrows \
         numcols numcolumns hilbertseries hilbertfunction hilbertpolynomial poincare \
         radical decompose minimalprimes primarydecomposition associatedprimes ann \
         annihilator eliminate minors pfaffians fittingideal jacobian det determinant trace random \
         vars genericmatrix genericskewmatrix genericsymmetricmatrix sub substitute subs diff \
         contract factor gcd lcm sum product flatten tolist leadterm leadmonomial \
         homogenize coefficients monomials terms submatrix presentation hom dual \
         koszul exteriorpower symmetricpower binomial len type parent base_ring change_ring copy \
         inverse charpoly derivative echelon_form hermite_form smith_form popov_form \
         weak_popov_form elementary_divisors rref rows columns row column list max min multiplicity cputime currenttime \
         truncate monomialcurveideal chaincomplex inducedmap mutablematrix source target support height \
         pivots dimensions nullity right_nullity left_nullity columnspace rowspace column_space row_space \
         eigenvalues eigenvals set_immutable numpy",
    ),
    (
        Verb::Setup,
        "lib option import from using needspackage loadpackage restart clearall default var \
         del inject_variables quit exit end",
    ),
    (
        Verb::Load,
        "execute exec eval load include needs attach read input ncalgebra weyl exterior changechar \
         changeord changevar extendring",
    ),
    (Verb::Control, "for while if except repeat proc def function procedure"),
];

/// The meaning of `word`, in any case. One like `isPrime` or `is_zero` asks a question.
pub fn verb(word: &str) -> Option<Verb> {
    /// No word above is shorter, or ends in a digit. Most names in an entry are or do, and need no search.
    const SHORTEST: usize = 2;
    static VERBS: LazyLock<BTreeMap<&str, Verb>> = LazyLock::new(|| {
        let of_kind =
            |&(verb, words): &(Verb, &'static str)| words.split(' ').map(move |it| (it, verb));
        WORDS.iter().flat_map(of_kind).collect()
    });
    let may_be_verb = word.len() >= SHORTEST && !word.ends_with(|c: char| c.is_ascii_digit());
    let is_question = word
        .strip_prefix("is")
        .is_some_and(|it| it.starts_with(|c: char| c == '_' || c.is_uppercase()));
    let listed = || may_be_verb.then(|| VERBS.get(&*word.to_ascii_lowercase()).copied()).flatten();
    if is_question { Some(Verb::Query) } else { listed() }
}

impl Verb {
    /// Whether it builds a matrix.
    pub fn is_constructor(self) -> bool {
        matches!(self, Self::Matrix | Self::Ideal | Self::Module)
    }

    /// Whether it takes a matrix, and the reader goes on to that.
    pub fn is_wrapper(self) -> bool {
        matches!(self, Self::Span | Self::Transpose | Self::Job(_))
    }
}

/// The words that start a declaration in Singular.
const TYPES: [(Type, &str); 10] = [
    (Type::Ring, "ring"),
    (Type::QuotientRing, "qring"),
    (Type::Integer, "int"),
    (Type::Element, "poly number bigint"),
    (Type::Vector, "vector"),
    (Type::Built(Verb::Ideal), "ideal"),
    (Type::Built(Verb::Module), "module"),
    (Type::Built(Verb::Matrix), "matrix"),
    (Type::Any, "def"),
    (Type::Other, "list intvec intmat bigintmat resolution string map link"),
];

/// The type that a declaration starts with, if `word` is one.
pub fn type_named(word: &str) -> Option<Type> {
    TYPES.iter().find(|(_, words)| is_among(word, words)).map(|&(found, _)| found)
}

/// The options that choose only the method of a job, the length of a resolution, or the side of a kernel.
pub const OPTIONS_OF_JOBS: &str = "Strategy algorithm basis side MinimalGenerators FastNonminimal LengthLimit length complete_reduction";

/// The calls that eliminate variables. They name an operand for that job alone, and for any other job their result
/// is just a computed value. So they are no [`Verb::Job`].
pub const ELIMINATIONS: &str = "eliminate elimination_ideal EliminationIdeal";

/// The jobs that are written between their operands. Only Macaulay2 has the last two.
pub const OPERATORS: [(&str, Task); 6] = [
    ("==", Task::SameSpan),
    (":", Task::Quotient),
    ("meet", Task::Intersection),
    ("∩", Task::Intersection),
    ("%", Task::Reduction),
    ("//", Task::Solution),
];

/// The functions that move a matrix to another ring, or evaluate it.
pub const MOVES: &str = "sub subs subst substitute promote change_ring ChangeRing imap fetch";

/// The functions that make symbols, as in `x = var('x')`.
pub const SYMBOL_MAKERS: &str = "var symbols Symbol symbol getSymbol local global";

/// The commands that take every name's value away.
pub const RESTARTS: &str = "restart clearAll";

/// The commands that can change each name that they list.
pub const REBINDERS: &str = "from import del";

/// The functions that give a ring when they are given a map of rings.
pub const ENDS_OF_A_MAP: &str = "source target";

/// Functions that the reader of entries knows.
pub const KNOWN_CALLS: &str = "Mod gen Integer";

/// The hint for a paste that works on the rows of its matrix.
pub const ROWS: &str = "valsyz takes the columns as the vectors: transpose the matrix, or give `syz` the flag `--left`";
