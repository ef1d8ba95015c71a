//! A result for each fibre, and the two side by side.

use valsyz_multivar::unstable::BothFibres;

/// Stands after an entry in which the two fibres differ.
pub(crate) const MARK: char = '*';

/// A result for the generic fibre, and one for the special fibre if there is such a fibre.
///
/// It is displayed as a table, with the two side by side and a `*` where they differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fibres<T> {
    generic: T,
    special: Option<T>,
}

impl<T> Fibres<T> {
    pub(crate) fn new<U>((generic, special): BothFibres<U>, image: impl Fn(U) -> T) -> Self {
        Self { generic: image(generic), special: special.map(image) }
    }

    /// That of the module over the fraction field.
    pub fn generic(&self) -> &T {
        &self.generic
    }

    /// That of the module over the residue field; `None` over a field and over Z.
    pub fn special(&self) -> Option<&T> {
        self.special.as_ref()
    }

    /// Whether there are two fibres, with different results.
    pub fn differ(&self) -> bool
    where
        T: PartialEq,
    {
        self.special().is_some_and(|special| *special != self.generic)
    }
}

/// Some blocks of lines next to each other, with no space at the end of a line and no line break after the last.
pub(crate) fn side_by_side(blocks: &[Vec<String>]) -> String {
    const GAP: usize = 3;
    let width =
        |block: &Vec<String>| GAP + block.iter().map(|it| it.chars().count()).max().unwrap_or(0);
    let widths = Vec::from_iter(blocks.iter().map(width));
    let line = |i: usize| {
        let mut line = String::new();
        for (block, width) in blocks.iter().zip(&widths) {
            let own = block.get(i).map_or("", String::as_str);
            line.extend(own.chars().chain(std::iter::repeat(' ')).take(*width));
        }
        line.trim_end().to_owned()
    };
    Vec::from_iter((0..blocks.iter().map(Vec::len).max().unwrap_or(0)).map(line)).join("\n")
}
