//! Z_(5) on another crate's rationals, with the required methods and nothing else.

use num_rational::BigRational;
use num_traits::{One, Zero};
use valsyz::prelude::*;

#[derive(Clone)]
struct AtFive;

impl Ring for AtFive {
    type Element = BigRational;

    fn zero(&self) -> BigRational {
        Zero::zero()
    }
    fn one(&self) -> BigRational {
        One::one()
    }
    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a + b
    }
    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }
    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a * b
    }
    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }
}

impl ValuationDomain for AtFive {
    fn is_unit(&self, a: &BigRational) -> bool {
        !(a.numer() % 5u8).is_zero()
    }
    fn quotient(&self, a: &BigRational, b: &BigRational) -> Option<BigRational> {
        Some(a / b).filter(|q| !(q.denom() % 5u8).is_zero())
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    laws::check_domain(&AtFive, &[AtFive.integer(5)])?;
    let ring = PolyRing::new(AtFive, "x");
    let row = [vec![1, 25, 1], vec![0, 1, 5, 1], vec![5, 0, 1, 0, 1]];
    let a = Matrix::from_rows(vec![row.map(|f| ring.from_integers(f)).to_vec()])?;
    let basis = syzygies(&ring, &a)?;
    assert_eq!(certify_syzygies(&ring, &a, &basis)?, Verdict::Right);

    let fivefold = basis.map(|f| f.scaled(&AtFive, &AtFive.integer(5)));
    assert_eq!(certify_syzygies(&ring, &a, &fivefold)?, Verdict::Wrong(Fault::NotSaturated));
    println!("a verified basis of {} vectors", basis.column_count());
    Ok(())
}
