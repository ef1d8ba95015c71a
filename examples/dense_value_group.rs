//! A domain from a field and a valuation: Q(s, t) with v(s) = √2 and v(t) = 1.
//!
//! Its value group Z + Z√2 is dense in the reals, so it has no uniformiser.

use std::cmp::Ordering;

use valsyz::prelude::*;
use valsyz::rings::Ufd;

/// a + b√2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Real(i64, i64);

impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        // a ≤ b√2 exactly if a·|a| ≤ 2·b·|b|.
        let (a, b) = (self.0 - other.0, other.1 - self.1);
        (a * a.abs()).cmp(&(2 * b * b.abs()))
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl ValueGroup for Real {
    fn zero() -> Self {
        Real(0, 0)
    }
    fn plus(&self, other: &Self) -> Self {
        Real(self.0 + other.0, self.1 + other.1)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The shipped rank-2 domain lends its fraction field, its reader and its printer.
    let lex = Rationals::new().lex("s", "t");
    let least = |f: &_| {
        let mut values = Vec::new();
        lex.fractions().ring().for_each_term(f, |e, _| values.push(Real(e[1] as i64, e[0] as i64)));
        values.into_iter().min().expect("the valuation is not called on 0")
    };
    let v = ValuationRing::new(lex.fractions().clone(), |f| {
        let (Real(a, b), Real(c, d)) = (least(f.numerator()), least(f.denominator()));
        Real(a - c, b - d)
    });
    laws::check_domain(&v, &lex.uniformisers())?;
    laws::check_valuation(&v, &lex.uniformisers())?;

    // v(t³) = 3 is just above v(s²) = 2.83, whereas in `lex` it is far below.
    let (ring, text) = (PolyRing::new(v, "x"), PolyRing::new(lex.clone(), "x"));
    let a = text.parse_matrix("[[s^2, t^3*x, s^2*x^2 + t^3]]")?;
    let basis = syzygies(&ring, &a)?;
    println!("{}\n{}", text.display(&basis), certify_syzygies(&ring, &a, &basis)?);
    Ok(())
}
