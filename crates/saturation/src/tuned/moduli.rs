//! Work at all prime factors of an integer, without factoring it.

use valsyz_rings::{Integer, Result};

/// A number that shares a proper factor with the modulus in use.
pub struct Split<Z>(pub Z);

/// Factors below this are taken out first: they are the likely ones, and a split restarts the work.
const SMALL: u64 = 512;

/// Runs `work` on pairwise coprime moduli that have the same prime factors as the nonzero `n`.
///
/// `work` treats its modulus as a prime. When it meets a zero divisor it says so, and the modulus
/// is replaced by its parts.
pub fn at_every_prime<Z: Integer, T>(
    n: &Z,
    mut work: impl FnMut(&Z) -> Result<Result<T, Split<Z>>>,
) -> Result<Vec<(Z, T)>> {
    let ((mut pending, rest), mut done) = (small_factors(n), Vec::new());
    pending.extend((!rest.is_one()).then_some(rest));
    while let Some(modulus) = pending.pop() {
        match work(&modulus)? {
            Ok(result) => done.push((modulus, result)),
            Err(Split(divisor)) => {
                let factor = modulus.gcd(&divisor);
                pending.extend(coprime_base(vec![modulus.over(&factor), factor]));
            }
        }
    }
    Ok(done)
}

/// The small primes of the nonzero `n`, and what is left of it without them.
pub(crate) fn small_factors<Z: Integer>(n: &Z) -> (Vec<Z>, Z) {
    let (mut primes, mut rest) = (Vec::new(), n.abs());
    for p in (2..SMALL).map(Z::from) {
        if rest.is_multiple_of(&p) {
            rest = without(rest, &p);
            primes.push(p);
        }
    }
    (primes, rest)
}

/// n without its factors d.
fn without<Z: Integer>(mut n: Z, d: &Z) -> Z {
    if n.is_multiple_of(d) {
        n = without(n.over(d), &d.times(d));
    }
    if n.is_multiple_of(d) { n.over(d) } else { n }
}

/// Pairwise coprime numbers above 1, of whose powers each given number is a product.
fn coprime_base<Z: Integer>(mut pending: Vec<Z>) -> Vec<Z> {
    let mut base: Vec<Z> = Vec::new();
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
