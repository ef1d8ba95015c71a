//! The value of an expression.

use quickcheck::{Arbitrary, Gen};
use valsyz_multivar::MultiRing;
use valsyz_text::{ErrorKind, Notation, Text};
use valsyz_valuation::{
    Fraction, Fractions, Int, Integer, Integers, NumBigint, PolyRing, Ring, ValuationRing,
};

use crate::{check, z2};

fn expanded<P: Text>(ring: &P, text: &str) -> String {
    ring.display_element(&ring.parse_element(text).unwrap()).to_string()
}

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, value) in [
        ("-x^2 - -2^2", "-x^2+4"),
        ("2x^3", "2*x^3"),
        ("2*-x/4/3", "-1/6*x"),
        ("x^2/3", "1/3*x^2"),
        ("2^-1*x + x^0 + 0^0", "1/2*x+2"),
        ("(x+1)(x-1) + 2(x)", "x^2+2*x-1"),
        ("x x x2 + x¹²", "x^12+x^4"),
        ("007x - (7)*x", "0"),
        ("(x+1)^2/(2^2)", "1/4*x^2+1/2*x+1/4"),
        ("(-1)^99999999999", "-1"),
    ] {
        assert_eq!(expanded(&z2(), text), value, "{text}");
    }
}

#[test]
fn a_name_of_the_ring_wins_over_a_power() {
    let ring = MultiRing::new(crate::domain(0, &[]), &["x", "x2", "y"]);
    assert_eq!(expanded(&ring, "x2 + x3 + y2xy"), "x*y^3+x^3+x2");
    assert_eq!(expanded(&ring, "xy^2"), "x*y^2");
    assert_eq!(ring.parse_element("x23").unwrap_err().kind(), ErrorKind::Ambiguous);
}

#[test]
fn fractional_exponents_add_up() {
    let v = crate::domain(0, &[]).puiseux("t");
    assert_eq!(expanded(&v, "t^(1/2)*t^(1/3) + t^(4/2) + t^(-1/2)*t"), "t^2+t^(5/6)+t^(1/2)");
}

#[test]
fn over_the_integers_a_quotient_must_be_exact() {
    let ring = PolyRing::new(Integers::new(), "x");
    assert_eq!(expanded(&ring, "(2x + 4)/2 + 6/3*x"), "3*x+2");
    for text in ["x/2", "(x + 2)/2"] {
        assert_eq!(ring.parse_element(text).unwrap_err().kind(), ErrorKind::NotInRing);
    }
}

/// Z with the required methods alone, and a name for 10.
#[derive(Clone)]
struct Plain;

impl Ring for Plain {
    type Element = Int;

    fn zero(&self) -> Int {
        0.into()
    }
    fn one(&self) -> Int {
        1.into()
    }
    fn add(&self, a: &Int, b: &Int) -> Int {
        a + b
    }
    fn neg(&self, a: &Int) -> Int {
        -a
    }
    fn mul(&self, a: &Int, b: &Int) -> Int {
        a * b
    }
    fn is_zero(&self, a: &Int) -> bool {
        a.bit_length() == 0
    }
}

impl Notation for Plain {
    fn name(&self) -> String {
        "Plain".into()
    }
    fn symbols(&self) -> Vec<(&str, Int)> {
        vec![("t", 10.into())]
    }
    fn divide(&self, a: &Int, b: &Int) -> Option<Int> {
        Integers::new().divide(a, b)
    }
    fn spell(&self, a: &Int) -> String {
        a.to_string()
    }
}

#[test]
fn a_custom_domain_is_read_and_printed() {
    let (ring, long) = (PolyRing::new(Plain, "x"), "12345678901234567890".repeat(3));
    assert_eq!(expanded(&ring, &format!("-x^2 - t^2/4*x + {long}")), format!("-x^2-25*x+{long}"));
    assert_eq!(crate::reread(&ring, "ring: Plain[x]\n[[t]]"), "[[10]]");
    assert!(ring.parse_matrix("ring: Q[x]\n[[1]]").is_err());

    let sign = |_: &Fraction<Int>| 0i64;
    let adapted = ValuationRing::new(Fractions::new(Integers::new()), sign);
    assert_eq!(expanded(&PolyRing::new(adapted, "x"), "x/2 - 1"), "1/2*x-1");
}

/// An expression in t, x and y.
#[derive(Clone, Debug)]
enum Tree {
    Number(u8),
    Name(usize),
    Power(Box<Tree>, u64),
    Join(Box<Tree>, char, Box<Tree>),
}

impl Tree {
    fn random(g: &mut Gen, depth: u8) -> Self {
        let below = |g: &mut Gen| Box::new(Self::random(g, depth - 1));
        match u8::arbitrary(g) % if depth == 0 { 2 } else { 9 } {
            0 => Self::Number(u8::arbitrary(g) % 12),
            1 => Self::Name(usize::arbitrary(g) % 3),
            2 => Self::Power(below(g), u64::arbitrary(g) % 3),
            _ => Self::Join(below(g), *g.choose(&['+', '-', '*']).unwrap(), below(g)),
        }
    }

    /// With only the parentheses that a context of this strength needs.
    fn text(&self, context: u8) -> String {
        let (strength, text) = match self {
            Self::Number(n) => (3, n.to_string()),
            Self::Name(i) => (3, ["t", "x", "y"][*i].into()),
            Self::Power(a, n) => (2, format!("{}^{n}", a.text(3))),
            Self::Join(a, '*', b) => (1, format!("{}*{}", a.text(1), b.text(1))),
            Self::Join(a, sign, b) => (0, format!("{} {sign} {}", a.text(0), b.text(1))),
        };
        if strength < context { format!("({text})") } else { text }
    }

    fn value<R: Ring>(&self, ring: &R, names: &[R::Element]) -> R::Element {
        match self {
            Self::Number(n) => ring.integer((*n).into()),
            Self::Name(i) => names[*i].clone(),
            Self::Power(a, n) => ring.pow(&a.value(ring, names), *n),
            Self::Join(a, sign, b) => {
                let operation = [R::add, R::sub, R::mul]["+-*".find(*sign).unwrap()];
                operation(ring, &a.value(ring, names), &b.value(ring, names))
            }
        }
    }

    fn is_read_right<P: Text>(&self, ring: &P) -> bool {
        let names = ["t", "x", "y"].map(|name| ring.parse_element(name).unwrap());
        ring.equal(&ring.parse_element(&self.text(0)).unwrap(), &self.value(ring, &names))
    }
}

impl Arbitrary for Tree {
    fn arbitrary(g: &mut Gen) -> Self {
        Self::random(g, 4)
    }
}

#[test]
fn reading_agrees_with_the_ring_operations() {
    fn property(tree: Tree) -> bool {
        tree.is_read_right(&MultiRing::new(crate::domain(0, &[]).puiseux("t"), &["x", "y"]))
            && tree.is_read_right(&PolyRing::new(crate::domain(3, &["t", "y"]), "x"))
    }
    check(300, property as fn(_) -> _);
}

#[test]
fn numbers_of_every_length_agree_with_the_back_end() {
    fn run<Z: Integer>() {
        let z = Integers::<Z>::default();
        for limbs in (0..20).chain([63, 64, 65, 511, 512, 513]) {
            let edges = [z.pow(&z.integer(2), 64 * limbs), z.pow(&z.integer(10), 19 * limbs)];
            let below = edges.clone().map(|n| z.sub(&z.one(), &n));
            for n in edges.into_iter().chain(below).chain([z.pow(&z.integer(3), 40 * limbs)]) {
                assert_eq!(z.display_element(&n).to_string(), n.to_string());
                assert_eq!(z.parse_element(&n.to_string()).unwrap(), n);
            }
        }
    }
    run::<Int>();
    run::<NumBigint>();
}
