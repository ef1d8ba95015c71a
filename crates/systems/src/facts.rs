//! The systems that a text may come from, and all that the reader knows of each.
//!
//! The reader never asks which system it has. It asks for a fact, and the facts stand here.

use crate::orders::Kind;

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
    /// Only its `mutators`.
    Rare,
    /// Also those with a `~` before the argument. An assignment makes a copy.
    ByReference,
    /// Also those with a `!`, and any method that is not known. An assignment makes no copy, so the change shows under every name of the value.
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
    /// What opens and what closes each kind of comment of several lines.
    pub long_comments: &'static [(&'static str, &'static str)],
    /// The signs that open and close a string.
    pub quotes: &'static [u8],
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
    /// What one number before the entries counts.
    pub lone_size: LoneSize,
    /// The index of the first item of a list.
    pub first_index: usize,
    /// The jobs and spans that are by default those of the rows.
    pub on_rows: &'static str,

    // Jobs.
    /// Whether `f % I` is a normal form, and `B // A` a Y with A·Y = B.
    pub has_division_operators: bool,
    /// The jobs that are those of valsyz only for ideals and images, and mean something else for matrices.
    pub only_on_spans: &'static str,
    /// Whether a list beside another operand may ask for the job with each of its items in turn.
    pub spreads_lists: bool,

    // Rings and statements.
    /// How variables get their names.
    pub naming: Naming,
    /// The names that are numbers or symbolic expressions until they are assigned to.
    pub predefined: &'static str,
    /// Whether a polynomial is moved to another ring by the places of its variables, and not by their names.
    pub converts_by_place: bool,
    /// Whether x/2, for the x of `QQ['y']['x']`, has rational functions in y as its coefficients.
    pub division_leaves_towers: bool,
    /// Whether a quotient of two elements of a local ring lies in that ring, if the divisor is a unit.
    pub has_local_fractions: bool,
    /// The monomial order of a `PolynomialRing` that names none.
    pub default_order: Kind,
    /// Whether the generator of `QuadraticField(12)` is the root of 3.
    pub drops_square_factors: bool,
    /// Whether a ring's constructor gives one array for each stem of indexed variables.
    pub has_arrays_of_variables: bool,
    /// The name of the value of the last statement.
    pub last_value: Option<&'static str>,
    /// Whether `:=` inside a function makes a name of that function's own.
    pub has_local_assignment: bool,
    /// Which calls change their arguments.
    pub mutation: Mutation,
    /// Whether `f(a = 1)` names an argument, and assigns nothing.
    pub has_keyword_arguments: bool,
    /// How the names of the functions start that change an argument.
    pub mutators: &'static str,
    /// The jobs that write a further result into their third argument.
    pub with_output_argument: &'static str,
    /// The calls and signs that reach a name by its spelling, and so may change any name, wherever they stand.
    pub indirect: &'static str,
    /// The calls that give the variables' names to a ring, wherever they stand.
    pub ring_choosers: &'static str,

    // Scripts.
    /// The short names and the names of Greek letters that it has for itself. Sage lets any name be assigned to, so
    /// for it these are Python's keywords and the functions that a script calls.
    pub reserved: &'static str,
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
    long_comments: &[("/*", "*/"), ("-*", "*-")],
    quotes: b"\"",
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
    lone_size: LoneSize::Both,
    first_index: 0,
    on_rows: "kernel left_kernel left_kernel_matrix saturation",
    has_division_operators: false,
    only_on_spans: "==",
    spreads_lists: false,
    naming: Naming::ByTheRing,
    predefined: "",
    converts_by_place: true,
    division_leaves_towers: false,
    has_local_fractions: false,
    default_order: Kind::Grevlex,
    drops_square_factors: false,
    has_arrays_of_variables: false,
    last_value: None,
    has_local_assignment: false,
    mutation: Mutation::Shared,
    has_keyword_arguments: true,
    mutators: "swap rescale add_ set_ permute reverse echelonize randomize append extend insert pop remove \
        sort clear shuffle row_swap row_del row_op row_mult row_add col_ fill copyin zip_row __",
    with_output_argument: "",
    indirect: "exec eval globals locals",
    ring_choosers: ".inject_variables",
    reserved: "",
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
    on_rows: "",
    has_division_operators: true,
    only_on_spans: "== quotient",
    spreads_lists: true,
    has_local_fractions: true,
    last_value: Some("oo"),
    has_local_assignment: true,
    indirect: "value globalAssign <-",
    ring_choosers: "use",
    mutators: "",
    mutation: Mutation::Rare,
    has_keyword_arguments: false,
    reserved: "CC GF HH OO QQ RR ZZ Up dd do gb hh id if ii in of on oo or to chi pi zeta",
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
    on_rows: "",
    mutators: "liftstd",
    with_output_argument: "lift modulo",
    indirect: "execute `",
    naming: Naming::InTheBaseRing,
    mutation: Mutation::Rare,
    has_keyword_arguments: false,
    reserved: "IN IS NF QQ ZZ if or aa am dp Dp ds Ds ip Ip is lp ls rp rs wp Wp ws Ws",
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
    signs: ".< .ideal( .gens() .kernel( _kernel() .saturation( importsympy",
    long_comments: &[("/*", "*/"), ("\"\"\"", "\"\"\""), ("'''", "'''")],
    quotes: b"\"'",
    how_to_print: "paste what `print(A.str())` prints",
    indirect: "exec eval globals locals vars",
    slashes: Slashes::RoundedQuotient,
    letters_of_numbers: "eEjJrR",
    lone_size: LoneSize::Rows,
    on_rows: "kernel left_kernel left_kernel_matrix minimal_kernel_basis image saturation",
    naming: Naming::OnTheLeft,
    predefined: "x I i e pi",
    converts_by_place: false,
    division_leaves_towers: true,
    reserved: "False None True and as assert async await break class continue def del elif else except \
             finally for from global if import in is lambda nonlocal not or pass raise return try \
             while with yield GF QQ ZZ Integer FunctionField LaurentPolynomialRing NumberField \
             PolynomialRing map matrix",
    ..ANY
};

/// Oscar, and the other packages for Julia that it is built on.
pub static OSCAR: System = System {
    name: "Oscar",
    marks: &[("julia>", Role::Prompt)],
    signs: "_ring( [: usingOscar usingNemo usingAbstractAlgebra",
    long_comments: &[("/*", "*/"), ("#=", "=#")],
    slashes: Slashes::Fraction,
    letters_of_numbers: "eEf",
    has_spaced_rows: true,
    first_index: 1,
    on_rows: "kernel left_kernel image cokernel solve saturate",
    naming: Naming::OnTheLeft,
    predefined: "im pi",
    has_arrays_of_variables: true,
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
    on_rows: "kernel kernelmatrix nullspace nullspacematrix image cokernel saturation",
    naming: Naming::OnTheLeft,
    default_order: Kind::Lex,
    drops_square_factors: true,
    mutators: "",
    mutation: Mutation::ByReference,
    reserved: "GF by do eq ge gt if in is le lt ne or to",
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
    on_rows: "",
    mutators: "listput listinsert listpop listsort listkill",
    how_to_print: "paste what `print(A)` prints",
    slashes: Slashes::RoundedQuotient,
    naming: Naming::OnTheLeft,
    mutation: Mutation::ByReference,
    has_keyword_arguments: false,
    reserved: "I O Pi if my oo gamma zeta eta theta sigma psi omega",
    ..ANY
};

/// In the order in which their marks, signs and comments are tried.
pub static SYSTEMS: [&System; 6] = [&SINGULAR, &SAGE, &OSCAR, &MAGMA, &MACAULAY2, &GP];

impl System {
    /// Whether it is other than [`UNKNOWN`].
    pub fn is_known(&self) -> bool {
        !std::ptr::eq(self, &UNKNOWN)
    }

    /// Whether `--` starts a comment, and so is not two signs.
    pub fn comments_with_dashes(&self) -> bool {
        self.comment == "--"
    }

    /// Whether it cannot be told on which side the function `word` works. Among the systems it has both.
    pub fn may_take_rows(&self, word: &str) -> bool {
        !self.is_known() && !self.takes_rows(word) && SYSTEMS.iter().any(|it| it.takes_rows(word))
    }

    /// Whether the function `word` is known to change an argument.
    pub fn mutates(&self, word: &str) -> bool {
        word != "set_immutable"
            && self.mutators.split_whitespace().any(|start| word.starts_with(start))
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

/// Whether `code` has one of the signs in a list with spaces between them, or calls one of its words. A method is
/// listed with its dot.
pub fn uses_any(code: &str, list: &str) -> bool {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let is_call = |word: &str, start: usize| {
        let (before, after) = (&code[..start], &code[start + word.len()..]);
        let is_whole =
            !before.ends_with(|c| is_in_name(c) || c == '.') && !after.starts_with(is_in_name);
        is_whole && after.trim_start().starts_with(|c: char| c.is_alphabetic() || "(\"".contains(c))
    };
    list.split_whitespace().any(|word| match word.starts_with(char::is_alphabetic) {
        true => code.match_indices(word).any(|(start, _)| is_call(word, start)),
        false => code.contains(word),
    })
}

/// Whether `word` is in a list with spaces between its words.
pub fn is_among(word: &str, list: &str) -> bool {
    !word.is_empty() && list.split(' ').any(|known| known == word)
}
