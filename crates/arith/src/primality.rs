//! The primality test.
//!
//! Past 64 bits it is written here: the crates that have it bring a dozen others with them, which
//! every user would compile.

use num_bigint::BigUint;
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive, Zero};

use crate::{Integer, NumBigint};

/// Proven below 2⁶⁴. Above, it is the Baillie–PSW test, which has no known exception.
pub fn is_prime<Z: Integer>(n: &Z) -> bool {
    match n.to_u64() {
        Some(small) => primal_check::miller_rabin(small),
        None => n.is_positive() && passes_baillie_psw(n.to_integer::<NumBigint>().magnitude()),
    }
}

/// For n > 2.
fn passes_baillie_psw(n: &BigUint) -> bool {
    n.is_odd() && is_strong_probable_prime(n) && is_strong_lucas_probable_prime(n)
}

/// The odd d and the s with n = d·2^s, for n > 0.
fn odd_part(n: &BigUint) -> (BigUint, u64) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

/// Miller's test to the base 2. With n − 1 = d·2^s, either 2^d = 1, or 2^(d·2^r) = −1 for an r < s.
fn is_strong_probable_prime(n: &BigUint) -> bool {
    let minus_one = n - 1u32;
    let (d, s) = odd_part(&minus_one);
    let first = BigUint::from(2u32).modpow(&d, n);
    first.is_one() || {
        let squares = std::iter::successors(Some(first), |x| Some(x * x % n));
        squares.take(s as usize).any(|x| x == minus_one)
    }
}

/// The strong Lucas test, for the sequences U and V with P = 1 and Selfridge's discriminant D. With
/// n + 1 = d·2^s, either U_d = 0, or V_(d·2^r) = 0 for an r < s.
fn is_strong_lucas_probable_prime(n: &BigUint) -> bool {
    let Some(discriminant) = selfridge_discriminant(n) else { return false };
    let half = |x: BigUint| if x.is_odd() { (x + n) >> 1 } else { x >> 1 } % n;
    // From (U_k, V_k) to (U_2k, V_2k), and to (U_(k+1), V_(k+1)).
    let double = |(u, v): &(BigUint, BigUint)| (u * v % n, half(v * v + &discriminant * u * u));
    let next = |(u, v): &(BigUint, BigUint)| (half(u + v), half(&discriminant * u + v));

    let (d, s) = odd_part(&(n + 1u32));
    let mut pair = (BigUint::one(), BigUint::one());
    for bit in (0..d.bits() - 1).rev() {
        pair = double(&pair);
        if d.bit(bit) {
            pair = next(&pair);
        }
    }
    pair.0.is_zero() || {
        let doubles = std::iter::successors(Some(pair), |pair| Some(double(pair)));
        doubles.take(s as usize).any(|(_, v)| v.is_zero())
    }
}

/// The first of 5, −7, 9, −11, … whose Jacobi symbol is −1, modulo n. `None` if n is a square, which
/// has none, or if the search meets a factor of n.
fn selfridge_discriminant(n: &BigUint) -> Option<BigUint> {
    if n.sqrt().pow(2) == *n {
        return None;
    }
    for size in (5u64..).step_by(2) {
        // Each D is 1 modulo 4, so by reciprocity (D/n) = (n/|D|).
        match jacobi((n % size).to_u64()?, size) {
            -1 if size % 4 == 1 => return Some(size % n),
            -1 => return Some(n - size % n),
            0 if *n > size.into() => break,
            _ => {}
        }
    }
    None
}

/// The Jacobi symbol (a/m), for an odd m.
fn jacobi(mut a: u64, mut m: u64) -> i8 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if twos % 2 == 1 && matches!(m % 8, 3 | 5) {
            sign = -sign;
        }
        if a % 4 == 3 && m % 4 == 3 {
            sign = -sign;
        }
        (a, m) = (m % a, a);
    }
    if m == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The odd numbers below 12000 on which `test` errs.
    fn errors(test: fn(&BigUint) -> bool) -> Vec<u64> {
        let odd = (3..12_000u64).step_by(2);
        odd.filter(|&n| test(&n.into()) != primal_check::miller_rabin(n)).collect()
    }

    #[test]
    fn each_half_errs_just_on_its_known_pseudoprimes() {
        // OEIS A001262 and A217255.
        assert_eq!(errors(is_strong_probable_prime), [2047, 3277, 4033, 4681, 8321]);
        assert_eq!(errors(is_strong_lucas_probable_prime), [5459, 5777, 10877]);
    }

    #[test]
    fn the_square_of_a_wieferich_prime_is_refused() {
        let square = BigUint::from(1093u32 * 1093);
        assert!(is_strong_probable_prime(&square) && !passes_baillie_psw(&square));
    }
}
