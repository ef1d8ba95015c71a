//! Random input, judged by the one-variable route and by the other algorithm.

use valsyz_polyvec::MatrixRecipe;
use valsyz_saturation::{saturate, saturate_with};
use valsyz_syzygy::*;

use crate::*;

/// A domain with the required methods and its primes, and perhaps with low digits.
#[derive(Clone)]
pub struct Custom {
    pub inner: AnyLocal,
    pub has_digits: bool,
}

/// One without low digits.
pub fn bare(inner: AnyLocal) -> Custom {
    Custom { inner, has_digits: false }
}

impl Ring for Custom {
    type Element = Element<AnyLocal>;

    fn zero(&self) -> Self::Element {
        self.inner.zero()
    }
    fn one(&self) -> Self::Element {
        self.inner.one()
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        self.inner.is_zero(a)
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.inner.neg(a)
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.inner.add(a, b)
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.inner.mul(a, b)
    }
}

impl ValuationDomain for Custom {
    fn is_unit(&self, a: &Self::Element) -> bool {
        self.inner.is_unit(a)
    }
    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.inner.quotient(a, b)
    }
    fn small_remainder(&self, a: &Self::Element, m: &Self::Element) -> Option<Self::Element> {
        self.inner.small_remainder(a, m).filter(|_| self.has_digits)
    }
}

impl Primes for Custom {
    fn rank(&self) -> usize {
        self.inner.rank()
    }
    fn modulo_prime(&self, height: usize, a: &Self::Element) -> Self::Element {
        self.inner.modulo_prime(height, a)
    }
}

/// Both jobs over `domain` with one variable, judged by the one-variable verifier over `judge`.
fn agrees_in_one_variable<V: Primes>(
    domain: impl ValuationDomain<Element = V::Element>,
    judge: &V,
    a: &PolyMatrix<V>,
) -> bool {
    let (ring, line) = (MultiRing::new(domain, &["x"]), PolyRing::new(judge.clone(), "x"));
    let dense = |f: &MultiPoly<V::Element>| {
        let terms = f.terms().map(|(e, c)| Poly::monomial(judge, c.clone(), e[0] as usize));
        terms.fold(line.zero(), |sum, term| line.add(&sum, &term))
    };
    let sparse = spread(&ring, a, &[&[0], &[1], &[2]]);
    let kernel = syzygies(&ring, &sparse).unwrap().map(dense);
    let span = saturate(&ring, &sparse.transpose()).unwrap().map(dense);
    verify_syzygies(&line, a, &kernel) == Ok(Verdict::Right)
        && verify_saturation(&line, &a.transpose(), &span) == Ok(Verdict::Right)
}

/// Each algorithm's answers in two variables, judged by the other, and by itself.
fn algorithms_agree<V: ValuationDomain>(v: &V, a: &PolyMatrix<V>) -> bool {
    let ring = MultiRing::new(v.clone(), &["x", "y"]);
    let a = spread(&ring, a, &[&[1, 0], &[0, 1], &[0, 0], &[1, 1]]);
    let [auto, generic] = both_algorithms();
    let accepts = |maker: &Options, judge: &Options| {
        let kernel = syzygies_with(&ring, &a, maker).unwrap().into_matrix();
        let span = saturate_with(&ring, &a, maker).unwrap().into_matrix();
        let verdicts = [
            verify_syzygies_with(&ring, &a, &kernel, judge),
            verify_saturation_with(&ring, &a, &span, judge),
        ];
        // Without the primes, a list that was shortened with them may be undecided.
        let may_be_open =
            (maker.algorithm(), judge.algorithm()) == (Algorithm::Auto, Algorithm::Generic);
        verdicts.iter().all(|verdict| match verdict {
            Err(Error::Unsupported(_)) => may_be_open,
            verdict => *verdict == Ok(Verdict::Right),
        })
    };
    accepts(&auto, &auto)
        && accepts(&auto, &generic)
        && accepts(&generic, &auto)
        && accepts(&generic, &generic)
}

fn on_domain<V: Primes>(v: V, generators: &[V::Element], recipe: &MatrixRecipe<1, 3, 2>) -> bool {
    let a = recipe.matrix(&v, generators);
    agrees_in_one_variable(v.clone(), &v, &a) && algorithms_agree(&v, &a)
}

fn on_local<W: Valuation>(v: Local<W>, recipe: &MatrixRecipe<1, 3, 2>) -> bool {
    on_domain(v.clone(), &v.uniformisers(), recipe)
}

fn on_extensions(k: Tower, recipe: &MatrixRecipe<1, 3, 2>) -> bool {
    let v = k.clone().into_domain().puiseux("t");
    let roots = [v.power(1, 2).unwrap(), v.power(1, 3).unwrap()];
    on_domain(v, &roots, recipe)
        && [&[][..], &["t"], &["s", "t"]]
            .iter()
            .all(|names| on_local(with_parameters(k.clone(), names), recipe))
}

#[test]
fn every_domain_over_the_rationals() {
    fn holds(recipe: MatrixRecipe<1, 3, 2>) -> bool {
        on_extensions(field(0), &recipe) && on_local(with_parameters(localised(2), &["t"]), &recipe)
    }
    seeded(4).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn every_domain_over_a_finite_field() {
    fn holds(recipe: MatrixRecipe<1, 3, 2>, choice: u8) -> bool {
        on_extensions(field([2, 7, 32003][usize::from(choice % 3)]), &recipe)
    }
    seeded(4).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn larger_matrices_over_zp() {
    fn holds(line: MatrixRecipe<2, 4, 2>, plane: MatrixRecipe<2, 3, 3>, choice: u8) -> bool {
        let zp = |primes: [u128; 3]| {
            Tower::p_adic(PrimeField::new(primes[usize::from(choice % 3)]).unwrap()).into_domain()
        };
        let (v, w) = (zp([2, 3, (1 << 89) - 1]), zp([2, 2, 3]));
        agrees_in_one_variable(v.clone(), &v, &line.matrix(&v, &v.uniformisers()))
            && algorithms_agree(&w, &plane.matrix(&w, &w.uniformisers()))
    }
    seeded(6).quickcheck(holds as fn(_, _, _) -> bool);
}

#[test]
fn a_domain_with_the_required_methods_only() {
    fn holds(recipe: MatrixRecipe<2, 3, 2>) -> bool {
        let v = localised(2).into_domain();
        agrees_in_one_variable(bare(v.clone()), &v, &recipe.matrix(&v, &v.uniformisers()))
    }
    seeded(20).quickcheck(holds as fn(_) -> bool);
}

/// The columns times each monomial in x, y, z that takes them to degree d, as constant vectors.
fn in_degree(v: &AnyLocal, a: &Polys<AnyLocal>, degrees: &[u64], d: u32) -> PolyMatrix<AnyLocal> {
    let monomials = |d: u32| (0..=d).flat_map(move |i| (0..=d - i).map(move |j| [i, j, d - i - j]));
    let mut columns = Vec::new();
    for (column, &degree) in a.columns().iter().zip(degrees) {
        for factor in d.checked_sub(degree as u32).into_iter().flat_map(monomials) {
            let coefficient = |f: &MultiPoly<_>, m: [u32; 3]| {
                let term = f.terms().find(|(e, _)| (0..3).all(|i| e[i] + factor[i] == m[i]));
                Poly::new(v, term.map(|(_, c)| Clone::clone(c)).into_iter().collect())
            };
            columns.push(
                column.iter().flat_map(|f| monomials(d).map(|m| coefficient(f, m))).collect(),
            );
        }
    }
    Matrix::from_columns(a.row_count() * monomials(d).count(), columns).unwrap()
}

/// Linear algebra in each degree, which knows no Gröbner basis, shows that the vectors generate.
#[test]
fn graded_answers_generate_each_degree_and_are_minimal() {
    fn holds(recipe: MatrixRecipe<2, 4, 2>) -> bool {
        let ring = over_z(2, &["x", "y", "z"]);
        let (v, line) = (ring.base(), PolyRing::new(ring.base().clone(), "X"));
        let a = spread(
            &ring,
            &recipe.matrix(v, &v.uniformisers()),
            &[&[1, 0, 0], &[0, 1, 0], &[0, 0, 1]],
        );
        let (kernel, span) = (syzygies(&ring, &a).unwrap(), saturate(&ring, &a).unwrap());
        let linear = |d| in_degree(v, &a, &vec![1; a.column_count()], d);
        let piece = |answer: &Polys<AnyLocal>, d| in_degree(v, answer, &degrees(answer), d);
        let generates = verify_syzygies(&line, &linear(3), &piece(&kernel, 2))
            == Ok(Verdict::Right)
            && verify_saturation(&line, &linear(3), &piece(&span, 3)) == Ok(Verdict::Right);
        let is_needed = |j: usize| {
            let mut fewer = span.columns().to_vec();
            fewer.remove(j);
            let fewer = Matrix::from_columns(span.row_count(), fewer).unwrap();
            matches!(verify_saturation(&ring, &a, &fewer), Ok(Verdict::Wrong(_)))
        };
        generates && (0..span.column_count()).all(is_needed)
    }
    seeded(6).quickcheck(holds as fn(_) -> bool);
}
