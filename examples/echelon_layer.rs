//! The echelon layer alone: the integer-valued combinations of some polynomials, at the prime 2.
//!
//! A polynomial of degree at most 3 is known by its values at 0, 1, 2 and 3, and maps Z into Z_(2)
//! exactly if these lie in Z_(2). So saturating the value vectors finds all such polynomials in a span.

use valsyz::modules::{Insertion, StrictEchelon, Vector};
use valsyz::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let v = Zp::new(2)?;
    let values = |f: fn(i64) -> i64| Vector::new(&v, (0..4).map(|n| (n, v.integer(f(n)))));

    let mut echelon = StrictEchelon::new(v.clone());
    for (name, f) in [("n", values(|n| n)), ("n^2", values(|n| n * n))] {
        let divided = echelon.insert(f)? == Insertion::Divided;
        println!(
            "{name}: {}",
            if divided { "a combination was divisible by 2" } else { "no division" }
        );
    }
    let triangular = values(|n| n * (n + 1) / 2);
    println!("n(n+1)/2 is in the saturation: {}", echelon.contains(&triangular));
    println!("n^3 is in the saturation: {}", echelon.contains(&values(|n| n * n * n)));
    Ok(())
}
