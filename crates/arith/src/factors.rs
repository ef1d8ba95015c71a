//! The primes of an integer, as far as a bounded effort finds them.

use num_integer::{Integer as _, Roots};
use num_traits::{One, Signed};
use valsyz_control::{Context, Result};

use crate::{Int, Integer, is_prime};

/// Primes below this are found by trial division.
const TRIAL_BOUND: u32 = 1 << 12;
/// Pollard's rho method takes this many steps on a number of two words, and fewer on a longer one. It finds a prime p in
/// about √p steps.
const MOST_STEPS: usize = 1 << 22;
/// It multiplies this many differences before it takes a gcd.
const STEPS_PER_GCD: usize = 128;

/// The prime factors of an integer. Each list increases, and no number in one has a factor in `primes`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Factors {
    /// Those that are found.
    pub primes: Vec<Int>,
    /// Composite numbers whose primes are all the others.
    pub composites: Vec<Int>,
}

impl Factors {
    /// For a nonzero n. The effort is counted and not timed, so the result is the same on every machine.
    pub fn of(n: &Int, context: Context) -> Result<Self> {
        let mut found = Self::default();
        found
            .primes
            .extend((2..TRIAL_BOUND).map(Int::from).filter(|p| n.is_multiple_of(p) && is_prime(p)));
        let mut pending = vec![n.abs()];
        while let Some(rest) = pending.pop() {
            let rest = found.primes.iter().fold(rest, without);
            if rest.is_one() || found.composites.contains(&rest) {
                continue;
            } else if is_prime(&rest) {
                let (again, others) =
                    found.composites.into_iter().partition(|it| it.is_multiple_of(&rest));
                pending.extend::<Vec<Int>>(again);
                found.composites = others;
                found.primes.push(rest);
            } else if let Some(root) = exact_root(&rest, context)? {
                pending.push(root);
            } else if let Some(divisor) = rho(&rest, context)? {
                pending.extend([rest.over(&divisor), divisor]);
            } else {
                found.composites.push(rest);
            }
        }
        found.primes.sort_unstable();
        found.composites.sort_unstable();
        Ok(found)
    }
}

/// n without its factors d.
pub fn without(mut n: Int, d: &Int) -> Int {
    if n.is_multiple_of(d) {
        n = without(n.over(d), &d.times(d));
    }
    if n.is_multiple_of(d) { n.over(d) } else { n }
}

/// A smaller number of which n is a power. It has no prime below the bound of trial division.
fn exact_root(n: &Int, context: Context) -> Result<Option<Int>> {
    let highest = n.bit_length() as u32 / TRIAL_BOUND.ilog2();
    for exponent in (2..=highest).filter(|&it| is_prime(&Int::from(it))) {
        context.report("roots", exponent as usize)?;
        let root = Roots::nth_root(n, exponent);
        if root.pow(exponent) == *n {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

/// A proper divisor of a composite n, by Pollard's rho method with Brent's search for the cycle.
fn rho(n: &Int, context: Context) -> Result<Option<Int>> {
    let words = n.bit_length().div_ceil(64).max(2);
    let mut steps_left = 4 * MOST_STEPS / (words * words);
    // A walk that closes modulo all primes at once is started again, with another constant and a gcd in each step.
    for (constant, period) in (1_u32..).zip([STEPS_PER_GCD].into_iter().chain(std::iter::repeat(1)))
    {
        let (mut anchor, mut walker, mut product) = (Int::from(2), Int::from(2), Int::one());
        for step in 1_usize.. {
            let Some(fewer) = steps_left.checked_sub(1) else { return Ok(None) };
            steps_left = fewer;
            context.report_every(1 << 12, "steps of factoring", step)?;
            walker = (walker.times(&walker) + constant) % n;
            product = product * walker.minus(&anchor) % n;
            if step.is_power_of_two() {
                anchor = walker.clone();
            }
            match step.is_multiple_of(period).then(|| product.gcd(n)).filter(|it| !it.is_one()) {
                Some(divisor) if divisor != *n => return Ok(Some(divisor)),
                Some(_) => break,
                None => {}
            }
        }
    }
    unreachable!("the steps run out")
}
