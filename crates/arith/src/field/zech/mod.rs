//! GF(pᵉ) by tables of Zech's logarithms, for when a small prime has too few evaluation points.

#[cfg(target_arch = "x86_64")]
mod simd;

use std::cell::RefCell;
use std::sync::Arc;

use valsyz_control::{Context, Result};

use super::galois::combine_plainly;
use super::primitive::primitive_recurrence;
use super::{GaloisField, Term, Word, WordField};
use crate::{Int, Integer};

/// How many entries of a table are made between two reports.
const REPORT_PERIOD: usize = 1 << 16;

/// A field with at most this many elements is remembered.
const REMEMBERED_SIZE: u64 = 1 << 16;

thread_local! {
    /// The small fields that this thread has made, all of the last characteristic. Each gcd is a
    /// lift, and most cost less than a table.
    static REMEMBERED: RefCell<Vec<Zech>> = const { RefCell::new(Vec::new()) };
}

/// GF(pᵉ). With g a generator of its units, gⁿ is stored as n + 1, and zero as 0.
#[derive(Clone, Debug)]
pub struct Zech {
    /// The number of units.
    units: u32,
    /// 1 + gⁿ at index n.
    one_plus: Arc<[u32]>,
    /// The elements 0, 1, …, p − 1.
    prime_field: Arc<[u32]>,
}

impl Zech {
    /// The size of the least extension of `base` with at least `points` elements.
    pub fn size_for(base: Word, points: u64) -> u64 {
        base.cardinality().pow((points.max(2) - 1).ilog(base.cardinality()) + 1)
    }

    /// That extension, which must have under 2³¹ elements. It takes some tens of nanoseconds for each.
    /// Fails only if cancelled or past a limit.
    pub fn new(base: Word, points: u64, context: Context) -> Result<Self> {
        let size = Self::size_for(base, points);
        assert!(size < 1 << 31);
        let find = |fields: &Vec<Self>| fields.iter().find(|f| f.cardinality() == size).cloned();
        if let Some(field) = REMEMBERED.with_borrow(find) {
            return Ok(field);
        }
        let field = Self::tabulate(base, size as u32, context)?;
        if size <= REMEMBERED_SIZE {
            REMEMBERED.with_borrow_mut(|fields| {
                fields.retain(|other| other.prime_field.len() == field.prime_field.len());
                fields.push(field.clone());
            });
        }
        Ok(field)
    }

    fn tabulate(base: Word, size: u32, context: Context) -> Result<Self> {
        context.report("field table", 0)?;
        context.reserve("the table of a field", 3 * size as usize * size_of::<u32>())?;
        let p = base.modulus();
        let powers = numbered_powers(&base, size, context)?;
        // For each element, by its number, how it is stored.
        let mut stored = vec![0; size as usize];
        for (n, &power) in powers.iter().enumerate() {
            context.report_every(REPORT_PERIOD, "field table", n)?;
            stored[power as usize] = n as u32 + 1;
        }
        let mut one_plus = powers;
        for (n, power) in one_plus.iter_mut().enumerate() {
            context.report_every(REPORT_PERIOD, "field table", n)?;
            // Adding 1 changes only the lowest digit.
            let digit = base.class((*power).into());
            *power = stored[(*power - digit + base.add(&digit, &1)) as usize];
        }
        let prime_field = stored[..p as usize].into();
        Ok(Self { units: size - 1, one_plus: one_plus.into(), prime_field })
    }

    /// x·gⁿ for a nonzero x and n < units.
    #[inline]
    fn turn(&self, x: u32, n: u32) -> u32 {
        if x + n > self.units { x + n - self.units } else { x + n }
    }
}

/// The numbers of 1, g, g², …, for a generator g of the units of the field with `size` = pᵉ elements.
///
/// Let s(n) be the coefficient of g^(e−1) in gⁿ. It obeys the linear recurrence of g's minimal
/// polynomial, and s(n), …, s(n + e − 1) are coordinates of gⁿ. They are the digits of its *number*,
/// the highest first. So 1 has the number 1, and each power takes only one new digit.
fn numbered_powers(base: &Word, size: u32, context: Context) -> Result<Vec<u32>> {
    let p = base.modulus();
    let degree = size.ilog(p) as usize;
    let recurrence = primitive_recurrence(base, degree as u32);
    let units = size as usize - 1;
    let mut sequence = vec![0; units + degree];
    sequence[degree - 1] = 1;
    let highest_place = size / p;
    let mut number = 1;
    let mut numbers = Vec::with_capacity(units);
    for n in 0..units {
        context.report_every(REPORT_PERIOD, "field table", n)?;
        numbers.push(number);
        let products = sequence[n..].iter().zip(&recurrence);
        let digit = base.class(products.map(|(&s, &w)| u64::from(s) * u64::from(w)).sum());
        sequence[n + degree] = digit;
        number = (number - sequence[n] * highest_place) * p + digit;
    }
    Ok(numbers)
}

impl GaloisField for Zech {
    type Element = u32;

    fn zero(&self) -> u32 {
        0
    }
    fn one(&self) -> u32 {
        1
    }
    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        match (*a.min(b), *a.max(b)) {
            (0, other) => other,
            (low, high) => self.mul(&low, &self.one_plus[(high - low) as usize]),
        }
    }
    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.prime_field[self.prime_field.len() - 1])
    }
    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if *a == 0 || *b == 0 { 0 } else { self.turn(*a, b - 1) }
    }
    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
    fn inv(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| (self.units + 1 - a) % self.units + 1)
    }
    fn cardinality(&self) -> u64 {
        u64::from(self.units) + 1
    }
    fn element(&self, index: u64) -> u32 {
        index as u32
    }
    fn embed(&self, n: &Int) -> u32 {
        self.prime_field[n.limbs().next().unwrap_or(0) as usize]
    }
    fn retract(&self, a: &u32) -> Option<Int> {
        self.prime_field.iter().position(|c| c == a).map(|n| (n as u64).into())
    }
    fn combine(&self, sum: &mut [u32], terms: &[Term<u32>]) {
        #[cfg(target_arch = "x86_64")]
        if simd::try_combine(self, sum, terms) {
            return;
        }
        combine_plainly(self, sum, terms);
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use valsyz_control::Error;

    use super::*;

    #[test]
    fn making_a_table_can_be_cancelled_and_a_small_one_is_made_once() {
        let impatient = |_| ControlFlow::Break(());
        let size = |p, context| Zech::new(Word::new(p), 300, context).map(|field| field.units + 1);
        assert_eq!(size(7, Context::watched_by(&impatient)), Err(Error::Cancelled));
        assert_eq!(size(7, Context::SILENT), Ok(343));
        assert_eq!(size(7, Context::watched_by(&impatient)), Ok(343));
        assert_eq!(size(5, Context::SILENT), Ok(625));
    }

    #[test]
    fn one_plus_takes_each_value_but_1_once() {
        for (p, points) in [(2, 2), (2, 4), (2, 1000), (3, 3), (3, 700), (31, 900), (1009, 9)] {
            let field = Zech::new(Word::new(p), points, Context::SILENT).unwrap();
            let mut values = [&field.one_plus[..], &[1]].concat();
            values.sort_unstable();
            assert_eq!(values, (0..=field.units).collect::<Vec<_>>());
        }
    }
}
