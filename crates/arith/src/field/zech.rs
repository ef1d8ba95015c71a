//! GF(pᵉ) by tables of Zech's logarithms, for when a small prime has too few evaluation points.

use std::cell::RefCell;
use std::sync::Arc;

use valsyz_control::{Context, Result};

use super::{GaloisField, Word};
use crate::{Int, Integer, scramble};

/// How many entries of a table are made between two reports.
const REPORT_PERIOD: usize = 1 << 16;

/// A field with at most this many units is remembered.
const REMEMBERED_UNITS: u32 = 1 << 16;

thread_local! {
    /// The last small field that this thread made. Each gcd is a lift, and most cost less than a table.
    static LAST: RefCell<Option<Zech>> = const { RefCell::new(None) };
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
    /// The least extension of `base` with at least `points` elements. Fails only if cancelled.
    pub fn new(base: Word, points: u64, context: Context) -> Result<Self> {
        let p = base.modulus();
        let degree = (points.max(2) - 1).ilog(p.into()) + 1;
        let units = p.pow(degree) - 1;
        if let Some(last) = LAST.with_borrow(Clone::clone).filter(|last| last.units == units) {
            return Ok(last);
        }
        let field = Self::tabulate(base, degree, context)?;
        if units <= REMEMBERED_UNITS {
            LAST.set(Some(field.clone()));
        }
        Ok(field)
    }

    fn tabulate(base: Word, degree: u32, context: Context) -> Result<Self> {
        let p = base.modulus();
        let units = p.pow(degree) - 1;
        let mut powers = Vec::new();
        for seed in 0.. {
            context.report("field table", 0)?;
            powers = powers_of_x(&base, degree, scramble(seed), context)?;
            if powers.len() == units as usize {
                break;
            }
        }
        // For each element, numbered by its digits, how it is stored.
        let mut stored = vec![0; units as usize + 1];
        for (n, &power) in powers.iter().enumerate() {
            context.report_every(REPORT_PERIOD, "field table", n)?;
            stored[power as usize] = n as u32 + 1;
        }
        let mut one_plus = powers;
        for (n, power) in one_plus.iter_mut().enumerate() {
            context.report_every(REPORT_PERIOD, "field table", n)?;
            // Adding 1 changes only the lowest digit.
            *power = stored[(*power - *power % p + (*power + 1) % p) as usize];
        }
        Ok(Self { units, one_plus: one_plus.into(), prime_field: stored[..p as usize].into() })
    }

    /// x·gⁿ for a nonzero x and n < units.
    #[inline]
    fn turn(&self, x: u32, n: u32) -> u32 {
        if x + n > self.units { x + n - self.units } else { x + n }
    }
}

/// The cycle of the powers of X modulo a monic polynomial drawn from `seed`, each as the number
/// with its coefficients as digits. A cycle through all nonzero classes shows that they are a field.
fn powers_of_x(base: &Word, degree: u32, seed: u64, context: Context) -> Result<Vec<u32>> {
    let p = base.modulus();
    let mut wrap: Vec<u32> =
        (0..degree).map(|i| (scramble(seed ^ u64::from(i)) % u64::from(p)) as u32).collect();
    wrap[0] = wrap[0].max(1);
    let (mut digits, mut powers) = (vec![0; degree as usize], vec![1]);
    digits[0] = 1;
    loop {
        context.report_every(REPORT_PERIOD, "field table", powers.len())?;
        digits.rotate_right(1);
        let top = std::mem::take(&mut digits[0]);
        digits.iter_mut().zip(&wrap).for_each(|(digit, c)| base.add_product(digit, &top, c));
        match digits.iter().rfold(0, |number, digit| number * p + digit) {
            1 => return Ok(powers),
            power => powers.push(power),
        }
    }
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
}
