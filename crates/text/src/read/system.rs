//! The systems that a text may come from.

/// A computer algebra system. They differ in their comments, in how statements end, and in the
/// meaning of a few signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Macaulay2,
    Singular,
    /// Also plain Python.
    Sage,
    Oscar,
    Magma,
    Gp,
}

impl System {
    /// Whether only `;` ends a statement, and a line break does not.
    pub fn needs_semicolon(self) -> bool {
        matches!(self, Self::Singular | Self::Magma)
    }

    /// The index of the first item of a list.
    pub fn first_index(system: Option<Self>) -> usize {
        usize::from(matches!(system, Some(Self::Oscar | Self::Magma)))
    }

    /// Whether its kernel and its image of a matrix are by default those of the rows.
    pub fn prefers_rows(self) -> bool {
        matches!(self, Self::Sage | Self::Oscar | Self::Magma)
    }
}

/// The hint for a matrix that a paste does not show in full: how to print all of it.
pub fn how_to_print(system: Option<System>) -> &'static str {
    match system {
        Some(System::Macaulay2) => "paste what `toString A` prints",
        Some(System::Singular) => "paste what `A;` prints",
        Some(System::Sage) => "paste what `print(A.str())` prints",
        Some(System::Gp) => "paste what `print(A)` prints",
        _ => "print the matrix, and paste its entries",
    }
}
