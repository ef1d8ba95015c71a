//! The words of other systems for the monomial orders that valsyz has.

use crate::facts::is_among;

/// An order on one block of variables, the first of which is the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The higher power of the first variable that differs wins.
    Lex,
    /// The higher degree wins, or else the lower power of the last variable that differs.
    Grevlex,
    /// The higher degree wins, and [`Kind::Lex`] breaks the ties.
    Deglex,
    /// [`Kind::Grevlex`], in which the variables have other degrees than 1.
    WeightedGrevlex,
    /// [`Kind::Deglex`], in the same way.
    WeightedLex,
}

const KINDS: [(Kind, &str); 5] = [
    (Kind::Lex, "lp lex Lex"),
    (Kind::Grevlex, "dp degrevlex grevlex GRevLex"),
    (Kind::Deglex, "Dp deglex glex GLex"),
    (Kind::WeightedGrevlex, "wp wdegrevlex"),
    (Kind::WeightedLex, "Wp wdeglex"),
];

/// The order that some system calls `word`.
pub fn kind_named(word: &str) -> Option<Kind> {
    KINDS.iter().find(|(_, words)| is_among(word, words)).map(|&(kind, _)| kind)
}

/// The options of a ring that can bear on its order.
pub const OPTIONS_OF_ORDERS: &str = "MonomialOrder Weights Degrees Heft order ordering weights";

/// The functions of Oscar that change the order of a ring that exists.
pub const REORDERERS: &str = "set_default_ordering with_ordering";
