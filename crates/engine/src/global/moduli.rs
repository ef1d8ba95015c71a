//! Work at all prime factors of an integer, without factoring it.

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use valsyz_arith::without;
use valsyz_control::{Context, Error, Result};
use valsyz_rings::{Int, Integer};

use crate::Halt;

/// Runs `work` on pairwise coprime moduli that have the same prime factors as the nonzero `n`, and
/// returns each with its result.
///
/// `work` treats its modulus as a prime. When it meets a zero divisor it says so, and the modulus
/// is replaced by its parts.
pub fn at_every_prime<T>(
    n: &Int,
    context: Context,
    mut work: impl FnMut(&Int) -> Result<T, Halt>,
) -> Result<Vec<(Int, T)>> {
    let mut done = Vec::new();
    for_each_modulus(n, context, &mut |modulus| match work(modulus) {
        Ok(result) => {
            done.push((modulus.clone(), result));
            Ok(None)
        }
        Err(Halt::Split(divisor)) => Ok(Some(divisor)),
        Err(Halt::Failed(error)) => Err(error),
    })?;
    Ok(done)
}

/// The loop of [`at_every_prime`]. `work` gives the zero divisor that it has met, if any.
pub fn for_each_modulus<E: From<Error>>(
    n: &Int,
    context: Context,
    work: &mut dyn FnMut(&Int) -> Result<Option<Int>, E>,
) -> Result<(), E> {
    let TrialDivision { primes: mut pending, rest } = TrialDivision::of(n, context)?;
    pending.extend((!rest.is_one()).then_some(rest));
    let mut count = 0;
    while let Some(modulus) = pending.pop() {
        context.report("moduli", count)?;
        count += 1;
        if let Some(divisor) = work(&modulus)? {
            let factor = modulus.gcd(&divisor);
            debug_assert!(!factor.is_one() && factor != modulus);
            pending.extend(coprime_base(vec![modulus.over(&factor), factor]));
        }
    }
    Ok(())
}

/// The small primes of a number, and what is left of it without them.
pub struct TrialDivision {
    /// Each once, in increasing order.
    pub primes: Vec<Int>,
    /// It is positive.
    pub rest: Int,
}

impl TrialDivision {
    /// For a nonzero n.
    pub fn of(n: &Int, context: Context) -> Result<Self> {
        debug_assert!(!n.is_zero());
        let mut primes = Vec::new();
        let mut rest = n.abs();
        for p in (2..context.tuning.trial_division_bound).map(Int::from) {
            if rest.is_multiple_of(&p) {
                context.report("small primes", primes.len())?;
                rest = without(rest, &p);
                primes.push(p);
            }
        }
        Ok(Self { primes, rest })
    }
}

/// Pairwise coprime numbers above 1, of whose powers each given number is a product.
fn coprime_base(mut pending: Vec<Int>) -> Vec<Int> {
    let mut base: Vec<Int> = Vec::new();
    while let Some(a) = pending.pop() {
        match base.iter().map(|b| a.gcd(b)).enumerate().find(|(_, common)| !common.is_one()) {
            Some((k, common)) => {
                pending.extend([without(base.swap_remove(k), &common), without(a, &common), common])
            }
            None => base.extend((!a.is_one()).then_some(a)),
        }
    }
    base
}
