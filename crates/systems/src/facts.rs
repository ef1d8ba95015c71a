//! The systems that a text may come from, and all that the reader knows of each.
//!
//! The reader never asks which system it has. It asks for a fact, and the facts stand here.

/// What a system puts at the start of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The prompt for a statement.
    Prompt,
    /// The prompt for a further line of a statement.
    Continuation,
    /// The label of an output.
    Label,
    /// Macaulay2's `o2 :`, before the type of an output.
    Type,
}

/// How a system fits a long output on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrapping {
    /// In no way that the reader undoes.
    Other,
    /// In two dimensions, with raised exponents, and lines of dashes between the segments.
    Nets,
    /// By cutting its lines anywhere.
    Anywhere,
}

/// How the variables of a ring get their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// A new ring takes over the names of its variables, and any function may return a new ring.
    ByTheRing,
    /// One ring is the base ring. Its variables, and all that is defined in it, exist only there.
    InTheBaseRing,
    /// Only the left side of a statement gives names, as in `R.<x> =` or `R, x =`.
    OnTheLeft,
}

/// Which calls can change a list or a matrix in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mutation {
    /// None.
    Never,
    /// Those with a `~` before the argument. An assignment makes a copy.
    ByReference,
    /// Any. An assignment makes no copy, so the change shows under every name of the value.
    Shared,
}

/// What the 2 counts in `matrix(R, 2, [...])`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoneSize {
    /// The rows.
    Rows,
    /// The columns.
    Columns,
    /// Both, so that the matrix is square.
    Both,
}

/// What `//` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slashes {
    /// The start of a comment.
    Comment,
    /// An exact quotient.
    Fraction,
    /// A quotient without its remainder.
    RoundedQuotient,
    /// A fraction, if no space follows.
    Unknown,
}

/// A computer algebra system. Lists of words have spaces between them.
#[derive(Debug)]
pub struct System {
    /// For messages.
    pub name: &'static str,

    // Transcripts.
    /// Its prompts and labels. `#` stands for digits, and a space for any number of spaces.
    pub marks: &'static [(&'static str, Role)],
    /// Runs of signs that no other system has.
    pub signs: &'static str,
    /// Whether only `;` ends a statement, and a line break does not.
    pub needs_semicolon: bool,
    /// What starts a comment in a script for it.
    pub comment: &'static str,
    /// What opens and what closes a comment of several lines, beside `/* */`.
    pub long_comment: (&'static str, &'static str),
    /// How it wraps an output.
    pub wrapping: Wrapping,
    /// The hint for a matrix that a paste does not show in full.
    pub how_to_print: &'static str,

    // Entries.
    /// What `//` is.
    pub slashes: Slashes,
    /// Whether `2x` and `2/3` are single tokens, and `x(1)` is a name.
    pub has_monomial_tokens: bool,
    /// Whether small integers are machine words, whose quotient is rounded and whose product overflows.
    pub has_machine_integers: bool,
    /// Whether `f x` applies f to x.
    pub applies_by_juxtaposition: bool,
    /// Operators that valsyz reads in another way, each with its meaning there.
    pub own_operators: &'static [(&'static str, &'static str)],
    /// The letters that may be part of a number, as in `2e3` or `2j`.
    pub letters_of_numbers: &'static str,

    // Matrices.
    /// Whether a name is declared with a type, as in `ideal I = x, y;`. A vector is then a column.
    pub has_declarations: bool,
    /// Whether `[a b; c d]` is a matrix, and `[a, b]` a column.
    pub has_spaced_rows: bool,
    /// Whether `A~` is the transpose.
    pub transposes_by_tilde: bool,
    /// What one number before the entries counts.
    pub lone_size: LoneSize,
    /// The index of the first item of a list.
    pub first_index: usize,
    /// The jobs and spans that are by default those of the rows.
    pub on_rows: &'static str,

    // Rings and statements.
    /// How variables get their names.
    pub naming: Naming,
    /// The names that are numbers or symbolic expressions until they are assigned to.
    pub predefined: &'static str,
    /// Whether a polynomial is moved to another ring by the places of its variables, and not by their names.
    pub converts_by_place: bool,
    /// Whether the generator of `QuadraticField(12)` is the root of 3.
    pub drops_square_factors: bool,
    /// Which calls change their arguments.
    pub mutation: Mutation,
    /// Whether `f(a = 1)` names an argument, and assigns nothing.
    pub has_keyword_arguments: bool,
}

/// A text that shows no system. Where the systems differ, it has the fact that refuses most.
pub static UNKNOWN: System = ANY;

const ANY: System = System {
    name: "its system",
    marks: &[
        ("...:", Role::Continuation),
        ("...", Role::Continuation),
        (">", Role::Prompt),
        (".", Role::Continuation),
    ],
    signs: "",
    needs_semicolon: false,
    comment: "#",
    long_comment: ("-*", "*-"),
    wrapping: Wrapping::Other,
    how_to_print: "print the matrix, and paste its entries",
    slashes: Slashes::Unknown,
    has_monomial_tokens: false,
    has_machine_integers: false,
    applies_by_juxtaposition: false,
    own_operators: &[],
    letters_of_numbers: "eE",
    has_declarations: false,
    has_spaced_rows: false,
    transposes_by_tilde: true,
    lone_size: LoneSize::Both,
    first_index: 0,
    on_rows: "left_kernel",
    naming: Naming::ByTheRing,
    predefined: "",
    converts_by_place: true,
    drops_square_factors: false,
    mutation: Mutation::Shared,
    has_keyword_arguments: true,
};

/// Macaulay2.
pub static MACAULAY2: System = System {
    name: "Macaulay2",
    marks: &[
        ("i# :", Role::Prompt),
        ("ii# :", Role::Prompt),
        ("o# =", Role::Label),
        ("o# :", Role::Type),
    ],
    signs: "matrix{ matrix({ ideal{ ideal\" matrix\" map( monomialIdeal",
    comment: "--",
    wrapping: Wrapping::Nets,
    how_to_print: "paste what `toString A` prints",
    slashes: Slashes::RoundedQuotient,
    applies_by_juxtaposition: true,
    own_operators: &[("**", "a product"), ("++", "a direct sum")],
    letters_of_numbers: "eEp",
    mutation: Mutation::Never,
    has_keyword_arguments: false,
    ..ANY
};

/// Singular.
pub static SINGULAR: System = System {
    name: "Singular",
    marks: &[],
    needs_semicolon: true,
    comment: "//",
    how_to_print: "paste what `A;` prints",
    slashes: Slashes::Comment,
    has_monomial_tokens: true,
    has_machine_integers: true,
    letters_of_numbers: "",
    has_declarations: true,
    naming: Naming::InTheBaseRing,
    mutation: Mutation::Never,
    has_keyword_arguments: false,
    ..ANY
};

/// Sage, and also plain Python, with SymPy.
pub static SAGE: System = System {
    name: "Sage",
    marks: &[
        ("sage:", Role::Prompt),
        ("....:", Role::Continuation),
        (">>>", Role::Prompt),
        ("In [#]:", Role::Prompt),
        ("Out[#]:", Role::Label),
    ],
    signs: ".< .ideal( .gens()",
    long_comment: ("\"\"\"", "\"\"\""),
    how_to_print: "paste what `print(A.str())` prints",
    slashes: Slashes::RoundedQuotient,
    letters_of_numbers: "eEjJrR",
    transposes_by_tilde: false,
    lone_size: LoneSize::Rows,
    on_rows: "kernel left_kernel minimal_kernel_basis image saturation",
    naming: Naming::OnTheLeft,
    predefined: "x I i e pi",
    converts_by_place: false,
    ..ANY
};

/// Oscar, and the other packages for Julia that it is built on.
pub static OSCAR: System = System {
    name: "Oscar",
    marks: &[("julia>", Role::Prompt)],
    signs: "_ring( [: usingOscar usingNemo usingAbstractAlgebra",
    long_comment: ("#=", "=#"),
    slashes: Slashes::Fraction,
    letters_of_numbers: "eEf",
    has_spaced_rows: true,
    first_index: 1,
    on_rows: "kernel left_kernel image solve saturate",
    naming: Naming::OnTheLeft,
    predefined: "im pi",
    ..ANY
};

/// Magma.
pub static MAGMA: System = System {
    name: "Magma",
    marks: &[("Magma>", Role::Prompt), ("magma>", Role::Prompt)],
    signs: ">:= :=Matrix( :=Polynomial :=ideal<",
    needs_semicolon: true,
    comment: "//",
    slashes: Slashes::Comment,
    lone_size: LoneSize::Columns,
    first_index: 1,
    on_rows: "kernel kernelmatrix nullspace nullspacematrix image saturation",
    naming: Naming::OnTheLeft,
    drops_square_factors: true,
    mutation: Mutation::ByReference,
    ..ANY
};

/// PARI/GP.
pub static GP: System = System {
    name: "PARI/GP",
    marks: &[
        ("gp >", Role::Prompt),
        ("(#:#) gp >", Role::Prompt),
        ("%# =", Role::Label),
        ("?", Role::Prompt),
    ],
    comment: "\\\\",
    wrapping: Wrapping::Anywhere,
    how_to_print: "paste what `print(A)` prints",
    slashes: Slashes::RoundedQuotient,
    naming: Naming::OnTheLeft,
    mutation: Mutation::ByReference,
    has_keyword_arguments: false,
    ..ANY
};

/// In the order in which their marks, signs and comments are tried.
pub static SYSTEMS: [&System; 6] = [&SINGULAR, &SAGE, &OSCAR, &MAGMA, &MACAULAY2, &GP];

impl System {
    /// Whether it is other than [`UNKNOWN`].
    pub fn is_known(&self) -> bool {
        !std::ptr::eq(self, &UNKNOWN)
    }

    /// Whether the job or the span `word` is that of the rows, unless an argument says otherwise.
    pub fn takes_rows(&self, word: &str) -> bool {
        self.on_rows.split(' ').any(|known| known.eq_ignore_ascii_case(word))
    }
}

impl Default for &System {
    fn default() -> Self {
        &UNKNOWN
    }
}

/// Whether `word` is in a list with spaces between its words.
pub fn is_among(word: &str, list: &str) -> bool {
    !word.is_empty() && list.split(' ').any(|known| known == word)
}
