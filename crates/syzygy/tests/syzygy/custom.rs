//! Domains that a user writes: with the required methods alone, and with a model.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use valsyz_valuation::unstable::Model;

use crate::*;

/// Z_(3)[√3], as pairs (a, b) for a + b·√3. It is ramified, and no shipped domain is like it.
#[derive(Clone)]
struct RootThree(Zp);

type Pair = [Element<Zp>; 2];

impl Ring for RootThree {
    type Element = Pair;

    fn zero(&self) -> Pair {
        [self.0.zero(), self.0.zero()]
    }
    fn one(&self) -> Pair {
        [self.0.one(), self.0.zero()]
    }
    fn add(&self, a: &Pair, b: &Pair) -> Pair {
        [0, 1].map(|i| self.0.add(&a[i], &b[i]))
    }
    fn neg(&self, a: &Pair) -> Pair {
        a.each_ref().map(|c| self.0.neg(c))
    }
    fn mul(&self, [a, b]: &Pair, [c, d]: &Pair) -> Pair {
        let q = &self.0;
        [
            q.add(&q.mul(a, c), &q.mul(&q.integer(3), &q.mul(b, d))),
            q.add(&q.mul(a, d), &q.mul(b, c)),
        ]
    }
    fn is_zero(&self, a: &Pair) -> bool {
        a.iter().all(|c| self.0.is_zero(c))
    }
}

impl ValuationDomain for RootThree {
    fn is_unit(&self, a: &Pair) -> bool {
        self.0.is_unit(&a[0])
    }
    fn quotient(&self, a: &Pair, b: &Pair) -> Option<Pair> {
        let conjugate = [b[0].clone(), self.0.neg(&b[1])];
        let ([norm, _], [c, d]) = (self.mul(b, &conjugate), self.mul(a, &conjugate));
        Some([self.0.quotient(&c, &norm)?, self.0.quotient(&d, &norm)?])
    }
}

/// Restriction of scalars: each coefficient becomes its 2×2 matrix over Z_(3). Vectors are a basis of
/// a kernel or of a saturation exactly if their restrictions are, which the engine can judge.
fn restricted(q: &Zp, matrix: &PolyMatrix<RootThree>) -> PolyMatrix<Zp> {
    Matrix::from_fn(2 * matrix.row_count(), 2 * matrix.column_count(), |i, j| {
        matrix[(i / 2, j / 2)].map(q, |[a, b]| match (i % 2, j % 2) {
            (0, 1) => q.mul(b, &q.integer(3)),
            (1, 0) => b.clone(),
            _ => a.clone(),
        })
    })
}

#[test]
fn the_required_methods_give_bases_over_a_ramified_extension() {
    fn holds(wide: MatrixRecipe<2, 3, 1>, tall: MatrixRecipe<3, 2, 1>) -> bool {
        let q = Zp::new(3).unwrap();
        let (v, root) = (RootThree(q.clone()), [[q.zero(), q.one()]]);
        let (a, m) = (wide.matrix(&v, &root), unsaturated(&v, &tall.matrix(&v, &root), &root[0]));
        let (ring, below) = (PolyRing::new(v.clone(), "x"), PolyRing::new(q.clone(), "x"));
        let (s, saturated) = (syzygies(&ring, &a).unwrap(), saturate(&ring, &m).unwrap());
        let published = saturate_with(&ring, &m, &with(Algorithm::Paper)).unwrap().into_matrix();
        let down = |matrix| restricted(&q, matrix);
        let verdicts = [
            certify_syzygies(&ring, &a, &s),
            certify_saturation(&ring, &m, &saturated),
            certify_syzygies(&below, &down(&a), &down(&s)),
            certify_saturation(&below, &down(&m), &down(&saturated)),
            verify_saturation(&below, &down(&m), &down(&published)),
        ];
        verdicts.iter().all(|verdict| *verdict == Ok(Verdict::Right))
            && certify_saturation(&ring, &m, &m) == Ok(Verdict::Wrong(Fault::NotSaturated))
    }
    seeded(15).quickcheck(holds as fn(_, _) -> bool);
}

/// Z_(3) behind a new type, which offers the model of Z_(3) and counts how often it is asked.
#[derive(Clone)]
struct Modelled(Zp, Arc<AtomicUsize>);

macro_rules! forward {
    ($(fn $name:ident($($argument:ident),*) -> $output:ty;)*) => {$(
        fn $name(&self $(, $argument: &Element<Zp>)*) -> $output {
            self.0.$name($($argument),*)
        }
    )*};
}

impl Ring for Modelled {
    type Element = Element<Zp>;

    forward! {
        fn zero() -> Element<Zp>;
        fn one() -> Element<Zp>;
        fn add(a, b) -> Element<Zp>;
        fn neg(a) -> Element<Zp>;
        fn mul(a, b) -> Element<Zp>;
        fn is_zero(a) -> bool;
    }
}

impl ValuationDomain for Modelled {
    forward! {
        fn is_unit(a) -> bool;
        fn quotient(a, b) -> Option<Element<Zp>>;
    }

    fn model(
        &self,
        inputs: &mut dyn Iterator<Item = &Element<Zp>>,
    ) -> Option<Box<dyn Model<Element<Zp>> + '_>> {
        self.1.fetch_add(1, Ordering::Relaxed);
        self.0.model(inputs)
    }
}

#[test]
fn a_model_opens_the_engine_and_the_generic_algorithm_never_asks_for_it() {
    let (q, asked) = (Zp::new(3).unwrap(), Arc::new(AtomicUsize::new(0)));
    let ring = PolyRing::new(Modelled(q.clone(), asked.clone()), "x");
    let a = seeded_matrix(&q, (1, 3, 2), &q.integer(3), 4);
    let m = unsaturated(&q, &seeded_matrix(&q, (3, 2, 1), &q.one(), 0), &q.integer(3));

    let generic = &with(Algorithm::Generic);
    let s = syzygies_with(&ring, &a, generic).unwrap().into_matrix();
    let saturated = saturate_with(&ring, &m, generic).unwrap().into_matrix();
    assert_eq!(certify_syzygies_with(&ring, &a, &s, generic), Ok(Verdict::Right));
    assert_eq!(certify_saturation_with(&ring, &m, &saturated, generic), Ok(Verdict::Right));
    assert_eq!(asked.load(Ordering::Relaxed), 0);

    let shipped = PolyRing::new(q, "x");
    assert_eq!(syzygies(&ring, &a), syzygies(&shipped, &a));
    assert_eq!(saturate(&ring, &m), saturate(&shipped, &m));
    assert!(asked.load(Ordering::Relaxed) > 0);
}
