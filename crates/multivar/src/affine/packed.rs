//! A term in 128 bits, so that comparing, multiplying and dividing take a few instructions.

use valsyz_control::GaveUp;
use valsyz_rings::Error;

use valsyz_control::work::Result;

/// From the highest bit down: whether the term is a record, the complement of its degree, the
/// exponents from the last variable to the first, and the row.
///
/// As with [`Term`](crate::term::Term), the *least* term of a vector leads. That is the graded reverse
/// lexicographic order, with all records last. The difference of two terms of one row is their
/// quotient, and adding it to a term is a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Packed(u128);

/// The quotient of two terms of one row.
#[derive(Clone, Copy)]
pub(super) struct Monomial(u128);

const RECORD: u128 = 1 << 127;

/// No field is wider. It holds any degree that a job takes.
const WIDEST_FIELD: u32 = 28;

/// The degree gets at least this many bits more than an exponent.
const MORE_DEGREE_BITS: u32 = 3;

impl Packed {
    pub fn is_record(self) -> bool {
        self.0 >= RECORD
    }

    /// The same term, no longer as a record.
    pub fn unrecorded(self) -> Self {
        Self(self.0 & !RECORD)
    }

    pub fn over(self, divisor: Self) -> Monomial {
        Monomial(self.0.wrapping_sub(divisor.0))
    }

    pub fn times(self, monomial: Monomial) -> Self {
        Self(self.0.wrapping_add(monomial.0))
    }
}

/// The variables, and what each adds to the degree of a term.
#[derive(Clone, Copy)]
pub(super) struct Variables {
    /// The number of the X, which come first.
    pub ordinary: usize,
    pub parameters: usize,
    /// The degree of each X. That of a parameter is 1.
    pub weight: u32,
}

impl Variables {
    pub fn count(self) -> usize {
        self.ordinary + self.parameters
    }

    fn weight(self, variable: usize) -> u32 {
        if variable < self.ordinary { self.weight } else { 1 }
    }
}

/// The widths of the fields. The top bit of each stays zero, and shows a carry or a borrow.
#[derive(Clone, Copy)]
pub(super) struct Packing {
    variables: Variables,
    row_bits: u32,
    exponent_bits: u32,
    degree_bits: u32,
    /// The top bits of the exponents.
    guards: u128,
}

fn does_not_fit() -> GaveUp {
    Error::Limit("a term does not fit in 128 bits".into()).into()
}

impl Packing {
    pub fn new(variables: Variables, rows: usize) -> Result<Self> {
        let row_bits = usize::BITS - rows.leading_zeros();
        let (free_bits, count) = (127 - row_bits, variables.count());
        let exponent_bits = ((free_bits - MORE_DEGREE_BITS) as usize / (count + 1)) as u32;
        if exponent_bits < 2 {
            return Err(does_not_fit());
        }
        let exponent_bits = exponent_bits.min(WIDEST_FIELD);
        let degree_bits = (free_bits - exponent_bits * count as u32).min(WIDEST_FIELD);
        let mut packing = Self { variables, row_bits, exponent_bits, degree_bits, guards: 0 };
        packing.guards = (1..=count).map(|i| 1 << (packing.position(i) - 1)).sum();
        Ok(packing)
    }

    /// Fails unless this degree fits.
    pub fn check_degree(&self, degree: u64) -> Result<u32> {
        (degree < 1 << (self.degree_bits - 1)).then_some(degree as u32).ok_or_else(does_not_fit)
    }

    /// Fails unless the exponents of a product fit.
    #[inline]
    pub fn check_product(&self, term: Packed) -> Result<Packed> {
        (term.0 & self.guards == 0).then_some(term).ok_or_else(does_not_fit)
    }

    /// The term with these exponents, the first variable first, in a row of degree `shift`.
    pub fn pack(&self, exponents: &[u64], row: usize, shift: u32) -> Result<Packed> {
        let mut degree = u64::from(shift) * u64::from(self.variables.weight);
        let mut bits = row as u128;
        for (i, &e) in exponents.iter().enumerate() {
            if e >> (self.exponent_bits - 1) > 0 {
                return Err(does_not_fit());
            }
            degree += e * u64::from(self.variables.weight(i));
            bits |= u128::from(e) << self.position(i);
        }
        Ok(Packed(bits | self.of_degree(self.check_degree(degree)?).0))
    }

    /// The basis vector of row 0, if that had this degree, which fits.
    pub fn of_degree(&self, degree: u32) -> Packed {
        Packed(u128::from(self.degree_mask() - degree) << self.position(self.variables.count()))
    }

    /// The record in this row that has the exponents and the degree of `term`.
    pub fn record(&self, term: Packed, row: usize) -> Packed {
        Packed(term.0 & !self.row_mask() | row as u128 | RECORD)
    }

    pub fn row(&self, term: Packed) -> usize {
        (term.0 & self.row_mask()) as usize
    }

    pub fn exponent(&self, term: Packed, variable: usize) -> u32 {
        (term.0 >> self.position(variable)) as u32 & ((1 << self.exponent_bits) - 1)
    }

    pub fn degree(&self, term: Packed) -> u32 {
        !(term.0 >> self.position(self.variables.count())) as u32 & self.degree_mask()
    }

    /// The degree in the X alone, with that of the row.
    pub fn ordinary_degree(&self, term: Packed) -> u32 {
        let Variables { ordinary, weight, .. } = self.variables;
        let in_parameters: u32 =
            (ordinary..self.variables.count()).map(|i| self.exponent(term, i)).sum();
        (self.degree(term) - in_parameters) / weight
    }

    /// What two terms share exactly if they differ in the parameters alone.
    pub fn without_parameters(&self, term: Packed) -> u128 {
        term.0 & ((1 << self.position(self.variables.ordinary)) - 1)
    }

    #[inline]
    pub fn divides(&self, a: Packed, b: Packed) -> bool {
        b.over(a).0 & (self.guards | self.row_mask()) == 0
    }

    /// The least common multiple of two terms of one row. Its degree must be
    /// [checked](Packing::check_degree) before it is multiplied.
    pub fn lcm(&self, a: Packed, b: Packed) -> Packed {
        let (count, mut lcm) = (self.variables.count(), a.0);
        let mut greater = self.at_least(b, a) & !self.at_least(a, b);
        while greater != 0 {
            let i = ((greater.trailing_zeros() - self.row_bits) / self.exponent_bits) as usize;
            greater &= greater - 1;
            let more = u128::from(self.exponent(b, i) - self.exponent(a, i));
            lcm += more << self.position(i);
            lcm -= (more * u128::from(self.variables.weight(i))) << self.position(count);
        }
        Packed(lcm)
    }

    /// Roughly the nanoseconds to make a least common multiple, and to compare it with others.
    pub fn cost_of_lcm(&self) -> u64 {
        100 + 2 * self.variables.count() as u64
    }

    pub fn are_coprime(&self, a: Packed, b: Packed) -> bool {
        (self.at_least(Packed(0), a) | self.at_least(Packed(0), b)) == self.guards
    }

    /// The guards of the variables whose exponent in a is at least that in b. The others are
    /// borrowed from.
    fn at_least(&self, a: Packed, b: Packed) -> u128 {
        (a.0 | self.guards).wrapping_sub(b.0 & !self.row_mask()) & self.guards
    }

    fn position(&self, field: usize) -> u32 {
        self.row_bits + field as u32 * self.exponent_bits
    }

    fn row_mask(&self) -> u128 {
        (1 << self.row_bits) - 1
    }

    fn degree_mask(&self) -> u32 {
        (1 << self.degree_bits) - 1
    }
}
