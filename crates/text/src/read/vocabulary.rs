//! The words of other systems that build a matrix, or work on one.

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
    Transpose,
    /// Computes something from a matrix, as valsyz is to do in its place.
    Job,
    /// Shows a value, or qualifies a job.
    Display,
    /// Starts a statement that has no bearing on a matrix.
    Setup,
    /// Starts a loop, a branch or a function, whose effect the reader cannot follow.
    Control,
}

/// The words of each kind, in lower case.
const WORDS: [(Verb, &str); 9] = [
    (Verb::Matrix, "matrix mat map zeromatrix zero_matrix"),
    (Verb::Ideal, "ideal"),
    (Verb::Module, "module"),
    (Verb::Span, "image gens generators"),
    (Verb::Transpose, "transpose mattranspose"),
    (
        Verb::Job,
        "syz syzygies syzygy_module syzygymodule syzygymatrix syzygy_generators ker kernel \
         right_kernel right_kernel_matrix left_kernel kernelmatrix minimal_kernel_basis nullspace \
         matker matkerint coker cokernel res resolution mres nres sres fres freeresolution \
         free_resolution gb std slimgb groebner groebner_basis groebnerbasis saturate saturation \
         mingens trim prune betti rank",
    ),
    (
        Verb::Display,
        "print println show display tostring toexternalstring str entries describe oo time \
         elapsedtime size nrows ncols basis side left right",
    ),
    (
        Verb::Setup,
        "lib option import from using needspackage loadpackage restart clearall default var \
         inject_variables quit exit end",
    ),
    (Verb::Control, "for while if proc def function procedure"),
];

/// No word above is shorter. Most names in an entry are, and need no search.
const SHORTEST: usize = 2;

/// The meaning of `word`, in any case.
pub fn verb(word: &str) -> Option<Verb> {
    let has = |words: &str| words.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    let may_be_verb = word.len() >= SHORTEST && !word.ends_with(|c: char| c.is_ascii_digit());
    WORDS.iter().find(|(_, words)| may_be_verb && has(words)).map(|&(verb, _)| verb)
}

impl Verb {
    pub fn is_constructor(self) -> bool {
        matches!(self, Self::Matrix | Self::Ideal | Self::Module)
    }
}

/// Whether this job or span is that of the rows, in a system that prefers them.
pub fn takes_a_side(word: &str) -> bool {
    let words = ["kernel", "kernelmatrix", "minimal_kernel_basis", "nullspace", "image"];
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// The hint for a paste that works on the rows of its matrix.
pub const ROWS: &str = "valsyz takes the columns as the vectors, unless `--left` is given";
