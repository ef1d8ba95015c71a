//! Orders on the terms of vectors of polynomials.

use std::str::FromStr;

use valsyz_rings::{Error, Result};

/// No variable weighs more than this.
const HEAVIEST: u32 = 1 << 20;

/// A global order on monomials, and on the terms of vectors. It says which term of a vector leads in a
/// Gröbner basis.
///
/// `str::parse` makes one from its name. The first variable is the greatest.
///
/// | Name | The greater of two monomials has |
/// |---|---|
/// | `grevlex`, the default | The higher degree, or else the lower power of the last variable in which they differ |
/// | `lex` | The higher power of the first variable in which they differ |
/// | `deglex` | The higher degree, or else is the greater for `lex` |
/// | `weights(1,2,3)` | The same as for `grevlex`, but the variables have these positive degrees |
/// | `grevlex(2),lex(3)` | The greater part in the first two variables, or else in the next three. Any of the orders above can be such a *block* |
///
/// Of two terms of a vector, that with the greater monomial is the greater. If the monomials are equal,
/// that in the later row is.
///
/// ```
/// use valsyz::jobs::groebner_basis_with;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Rationals::new(), &["x", "y"]);
/// let options = Options::new().with_order("lex".parse::<MonomialOrder>()?);
/// let basis = groebner_basis_with(&ring, &ring.parse_matrix("[x^2 - y, x*y - 1]")?, &options)?;
/// assert_eq!(basis, ring.parse_matrix("[y^3 - 1, x - y^2]")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MonomialOrder {
    blocks: Vec<Block>,
    is_position_first: bool,
    is_first_row_greatest: bool,
}

/// **Unstable.** The order on some neighbouring variables. A size of `None` stands for all that the
/// other blocks leave.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Block {
    /// `grevlex`.
    Grevlex(Option<usize>),
    /// `lex`.
    Lex(Option<usize>),
    /// `deglex`.
    Deglex(Option<usize>),
    /// `weights(…)`, which has one variable for each weight.
    Weights(Vec<u32>),
    /// A comparison of degrees alone, with these weights for the next variables. They may be 0. It takes
    /// no variables, so the blocks after it break its ties.
    Degree(Vec<u32>),
}

/// **Unstable.** One comparison of two terms. An order is a list of these, and the first that tells
/// the terms apart decides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Criterion {
    /// The higher degree wins. The variables have these degrees, and those past the list have 0.
    Degree(Vec<u32>),
    /// The higher degree wins, in the grading of the module. Its rows have degrees too.
    Grading,
    /// The higher power of this variable wins.
    HigherPower(usize),
    /// The lower power of this variable wins.
    LowerPower(usize),
    /// The row with the higher rank wins. Each row has one in this list.
    Row(Vec<u32>),
}

impl Default for MonomialOrder {
    /// `grevlex`.
    fn default() -> Self {
        Self::of_blocks(vec![Block::Grevlex(None)])
    }
}

impl MonomialOrder {
    /// Chooses whether the row decides before the monomial does. The last row is still the greatest.
    #[must_use]
    pub fn with_position_first(self, is_position_first: bool) -> Self {
        Self { is_position_first, ..self }
    }

    /// **Unstable.** Chooses whether the first row is the greatest, as other systems can.
    #[must_use]
    pub fn with_first_row_greatest(self, is_first_row_greatest: bool) -> Self {
        Self { is_first_row_greatest, ..self }
    }

    /// **Unstable.** The order with these blocks, the greatest variables first.
    pub fn of_blocks(blocks: Vec<Block>) -> Self {
        Self { blocks, is_position_first: false, is_first_row_greatest: false }
    }

    /// **Unstable.** The order as comparisons, for vectors with this many variables and rows.
    ///
    /// Fails with [`Error::Shape`] unless the blocks have that many variables.
    pub fn criteria(&self, variables: usize, rows: usize) -> Result<Vec<Criterion>> {
        let spare = self.spare_variables(variables)?;
        let (mut criteria, mut start) = (Vec::new(), 0);
        for block in &self.blocks {
            let own = start..start + block.size().unwrap_or(spare);
            let degree = |weights: &[u32]| Criterion::Degree([&vec![0; start], weights].concat());
            let plain_degree = degree(&vec![1; own.len()]);
            let lex = own.clone().map(Criterion::HigherPower);
            let revlex = own.clone().rev().map(Criterion::LowerPower);
            match block {
                Block::Grevlex(_) => criteria.extend([plain_degree].into_iter().chain(revlex)),
                Block::Lex(_) => criteria.extend(lex),
                Block::Deglex(_) => criteria.extend([plain_degree].into_iter().chain(lex)),
                Block::Weights(list) => criteria.extend([degree(list)].into_iter().chain(revlex)),
                Block::Degree(list) if start + list.len() <= variables => {
                    criteria.push(degree(list));
                }
                Block::Degree(list) => return Err(wrong_size(start + list.len(), variables)),
            }
            start = own.end;
        }
        let rank = |row| if self.is_first_row_greatest { rows - 1 - row } else { row } as u32;
        let place = if self.is_position_first { 0 } else { criteria.len() };
        criteria.insert(place, Criterion::Row((0..rows).map(rank).collect()));
        Ok(criteria)
    }

    /// The size of the block that states none.
    fn spare_variables(&self, variables: usize) -> Result<usize> {
        let stated = self.blocks.iter().filter_map(Block::size).fold(0, usize::saturating_add);
        match self.blocks.iter().filter(|block| block.size().is_none()).count() {
            0 if stated == variables => Ok(0),
            1 if stated <= variables => Ok(variables - stated),
            0 | 1 => Err(wrong_size(stated, variables)),
            _ => Err(Error::Shape("two blocks of the order have no size".into())),
        }
    }
}

fn wrong_size(stated: usize, variables: usize) -> Error {
    let noun = if stated == 1 { "variable" } else { "variables" };
    Error::Shape(format!("the order is on {stated} {noun}, but the basis is in {variables}"))
}

impl Block {
    /// No variable weighs more than this.
    pub const HEAVIEST: u32 = HEAVIEST;

    /// The number of variables that it takes, if it states that.
    fn size(&self) -> Option<usize> {
        match self {
            Self::Grevlex(size) | Self::Lex(size) | Self::Deglex(size) => *size,
            Self::Weights(weights) => Some(weights.len()),
            Self::Degree(_) => Some(0),
        }
    }

    /// The block with this name, and these numbers in its brackets.
    fn named(name: &str, numbers: &[u32]) -> Option<Self> {
        let size = match *numbers {
            [] => Some(None),
            [size] => Some(Some(size as usize)),
            _ => None,
        };
        match name.to_ascii_lowercase().as_str() {
            "grevlex" => size.map(Self::Grevlex),
            "lex" => size.map(Self::Lex),
            "deglex" => size.map(Self::Deglex),
            "weights" if !numbers.is_empty() => Some(Self::Weights(numbers.to_vec())),
            _ => None,
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let Some((name, rest)) = text.split_once('(') else { return Self::named(text.trim(), &[]) };
        let number = |text: &str| text.trim().parse().ok().filter(|n| (1..=HEAVIEST).contains(n));
        let numbers = rest.trim_end().strip_suffix(')')?.split(',').map(number);
        Self::named(name.trim(), &numbers.collect::<Option<Vec<_>>>()?)
    }
}

impl FromStr for MonomialOrder {
    type Err = Error;

    /// Fails with [`Error::Unsupported`].
    fn from_str(name: &str) -> Result<Self> {
        let mut depth = 0;
        let is_between_blocks = |c: char| {
            depth += i64::from(c == '(') - i64::from(c == ')');
            c == ',' && depth == 0
        };
        let blocks: Option<Vec<_>> = name.split(is_between_blocks).map(Block::parse).collect();
        let has_sizes = |all: &Vec<Block>| all.len() == 1 || all.iter().all(|b| b.size().is_some());
        blocks.filter(has_sizes).map(Self::of_blocks).ok_or_else(|| {
            Error::Unsupported(format!(
                "the order `{name}`; use grevlex, lex, deglex, weights(1,2,3) with weights from 1 to \
                 {HEAVIEST}, or blocks with their sizes, such as grevlex(2),lex(3)"
            ))
        })
    }
}
