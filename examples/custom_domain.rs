//! A domain that valsyz does not ship: the Gaussian integers, localised at the prime 1 + i.

use valsyz::prelude::*;

/// a + b·i, with rational a and b.
type Gaussian = [Element<Zp>; 2];

/// The value of an element is the 2-adic value of its norm, so Z_(2) answers both questions.
#[derive(Clone)]
struct AtOnePlusI(Zp);

impl AtOnePlusI {
    fn norm(&self, [a, b]: &Gaussian) -> Element<Zp> {
        let [a, b] = [a, b].map(|x| self.0.bind(x));
        (a * a + b * b).into_element()
    }
}

impl Ring for AtOnePlusI {
    type Element = Gaussian;

    fn zero(&self) -> Gaussian {
        [self.0.zero(), self.0.zero()]
    }
    fn one(&self) -> Gaussian {
        [self.0.one(), self.0.zero()]
    }
    fn add(&self, [a, b]: &Gaussian, [c, d]: &Gaussian) -> Gaussian {
        [self.0.add(a, c), self.0.add(b, d)]
    }
    fn neg(&self, [a, b]: &Gaussian) -> Gaussian {
        [self.0.neg(a), self.0.neg(b)]
    }
    fn mul(&self, [a, b]: &Gaussian, [c, d]: &Gaussian) -> Gaussian {
        let [a, b, c, d] = [a, b, c, d].map(|x| self.0.bind(x));
        [a * c - b * d, a * d + b * c].map(InRing::into_element)
    }
    fn is_zero(&self, [a, b]: &Gaussian) -> bool {
        self.0.is_zero(a) && self.0.is_zero(b)
    }
}

impl ValuationDomain for AtOnePlusI {
    fn is_unit(&self, z: &Gaussian) -> bool {
        self.0.is_unit(&self.norm(z))
    }
    fn quotient(&self, z: &Gaussian, w: &Gaussian) -> Option<Gaussian> {
        let [a, b] = self.mul(z, &[w[0].clone(), self.0.neg(&w[1])]);
        Some([self.0.quotient(&a, &self.norm(w))?, self.0.quotient(&b, &self.norm(w))?])
    }
}

/// Only for reading and printing.
impl Notation for AtOnePlusI {
    fn name(&self) -> String {
        "Z[i]_(1+i)".into()
    }
    fn symbols(&self) -> Vec<(&str, Gaussian)> {
        vec![("i", [self.0.zero(), self.0.one()])]
    }
    fn divide(&self, z: &Gaussian, w: &Gaussian) -> Option<Gaussian> {
        self.quotient(z, w)
    }
    fn spell(&self, [a, b]: &Gaussian) -> String {
        match [a, b].map(|c| self.0.spell(c)) {
            [a, _] if self.0.is_zero(b) => a,
            [_, b] if self.0.is_zero(a) => format!("{b}*i"),
            [a, b] => format!("{a}+{b}*i").replace("+-", "-"),
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let v = AtOnePlusI(Zp::new(2)?);
    laws::check_domain(&v, &[v.parse_element("1 + i")?, v.parse_element("i")?])?;

    let ring = PolyRing::new(v, "x");
    let a = ring.parse_matrix("[[2, (1 + i)*x, x^2 + i]]")?;
    let basis = syzygies(&ring, &a)?;
    println!("{}\n{}", ring.display(&basis), certify_syzygies(&ring, &a, &basis)?);
    Ok(())
}
