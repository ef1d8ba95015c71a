//! The primality test.

use crate::Integer;

/// The Baillie–PSW test: proven below 2⁶⁴, and with no known exception above.
pub fn is_prime<Z: Integer>(n: &Z) -> bool {
    let test = Some(num_prime::PrimalityTestConfig::bpsw());
    match n.to_u64() {
        Some(small) => num_prime::nt_funcs::is_prime64(small),
        None if n.is_negative() => false,
        None => {
            let n: num_bigint::BigInt = n.to_integer();
            num_prime::nt_funcs::is_prime(n.magnitude(), test).probably()
        }
    }
}
