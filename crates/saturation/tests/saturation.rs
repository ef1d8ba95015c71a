//! The lemmas of §2 and the results past them.

use valsyz_modules::StrictEchelon;
use valsyz_polyvec::vector::{coefficients, degree, from_coordinates, to_coordinates};
use valsyz_polyvec::{Matrix, MatrixRecipe, PolyMatrix, Position, WeakPopov};
use valsyz_saturation::*;
use valsyz_valuation::unstable::{Tower, seeded};
use valsyz_valuation::*;

struct Case {
    ring: PolyRing<Zp>,
    v: Zp,
    m: PolyMatrix<Zp>,
}

impl Case {
    fn run(&self, algorithm: Algorithm) -> Outcome<Poly<Fraction<Int>>> {
        saturate_with(
            &self.ring,
            &self.m,
            &Options::new().with_algorithm(algorithm).with_trace(true),
        )
        .unwrap()
    }

    /// Whether `vectors` are combinations over V\[X\] of independent columns, by solving over Q\[X\].
    fn generates(&self, basis: &PolyMatrix<Zp>, vectors: &PolyMatrix<Zp>) -> bool {
        let (n, r) = (basis.row_count(), basis.column_count());
        let mut span = WeakPopov::new(self.v.fractions(), n);
        let identity = Matrix::identity(&self.ring, r);
        let mut recorded =
            basis.columns().iter().zip(identity.columns()).map(|(b, e)| [&b[..], e].concat());
        recorded.all(|column| span.insert(column).is_none())
            && vectors.columns().iter().all(|vector| {
                let rest = span.reduce([vector.clone(), vec![Poly::zero(); r]].concat());
                degree(&rest[..n]).is_none() && coefficients(&rest).all(|c| self.v.contains(c))
            })
    }

    /// G_k by its definition.
    fn saturated_multiples(&self, k: usize) -> PolyMatrix<Zp> {
        let mut g = StrictEchelon::new(self.v.clone());
        for column in (0..=k).flat_map(|s| self.m.map(|f| f.shifted(&self.v, s)).into_columns()) {
            g.insert(to_coordinates(&self.v, &column)).unwrap();
        }
        let n = self.m.row_count();
        Matrix::from_columns(
            n,
            g.columns().iter().map(|c| from_coordinates(&self.v, n, c)).collect(),
        )
        .unwrap()
    }
}

macro_rules! properties {
    ($($name:ident($case:ident) $body:block)*) => {$(
        #[test]
        fn $name() {
            fn holds(recipe: MatrixRecipe<3, 3, 2>, odd: bool) -> bool {
                let v = Zp::new(2 + u64::from(odd)).unwrap();
                let m = recipe.matrix(&v, &v.uniformisers());
                let $case = Case { ring: PolyRing::new(v.clone(), "x"), v, m };
                $body
            }
            seeded(40).quickcheck(holds as fn(_, _) -> bool);
        }
    )*};
}

properties! {
    // Fact 2.2 and Lemma 2.3.
    the_rounds_count_as_the_paper_says(case) {
        let outcome = case.run(Algorithm::Paper);
        let rounds = outcome.rounds();
        let last = &rounds[rounds.len() - 1];
        last.defect() == 0
            && last.rank() == case.saturated_multiples(last.number()).column_count()
            && rounds.windows(2).all(|pair| {
                let [a, b] = pair else { unreachable!() };
                b.defect() <= a.defect()
                    && b.index_count() >= a.index_count()
                    && b.rank() == a.rank() + b.index_count() + b.defect()
                    && b.supernumerary().len() == b.defect()
            })
    }

    // Lemma 2.4, the earlier stop and pruning.
    every_basis_generates_later_rounds_and_lies_in_them(case) {
        let paper = case.run(Algorithm::Paper);
        let later = case.saturated_multiples(paper.rounds().len() + 1).beside(paper.matrix()).unwrap();
        let [auto, generic] = [Algorithm::Auto, Algorithm::Generic].map(|a| case.run(a).into_matrix());
        let span = |matrix| WeakPopov::of(case.v.fractions(), matrix).into_popov();
        [&auto, &generic].into_iter().all(|basis| {
            case.generates(basis, &later)
                && span(basis) == span(&case.m)
                && basis.entries().flat_map(Poly::coefficients).all(|c| case.v.contains(c))
        })
    }

    the_loop_is_complete_by_defect_zero_and_stays_so(case) {
        let (mut state, right) = (Saturation::new(&case.v, &case.m).unwrap(), case.run(Algorithm::Auto).into_matrix());
        while state.basis().unwrap().is_none() {
            assert!(state.round().defect() > 0);
            state.advance().unwrap();
        }
        let early = state.basis().unwrap().unwrap();
        state.advance().unwrap();
        case.generates(&early, &right) && case.generates(&state.basis().unwrap().unwrap(), &right)
    }

    saturating_twice_gives_the_same_module(case) {
        let once = saturate(&case.ring, &case.m).unwrap();
        let twice = saturate(&case.ring, &once).unwrap();
        once == case.run(Algorithm::Auto).into_matrix() && case.generates(&once, &twice) && case.generates(&twice, &once)
    }

    // "A bound on the rounds" in docs/mathematics.md.
    the_rounds_stay_within_their_bound(case) {
        let degree = case.m.entries().filter_map(Poly::degree).max().unwrap_or(0);
        let last = |algorithm| case.run(algorithm).rounds().last().map_or(0, Round::number);
        let rank = case.run(Algorithm::Auto).matrix().column_count();
        let when_independent = rank.saturating_sub(1) * degree;
        let as_given = if rank == case.m.column_count() { when_independent } else { rank * degree };
        last(Algorithm::Paper) <= as_given
            && last(Algorithm::Generic) <= when_independent
            && last(Algorithm::Auto) <= when_independent
    }

    the_default_basis_has_the_least_degree(case) {
        let top = |algorithm| case.run(algorithm).matrix().entries().filter_map(Poly::degree).max();
        top(Algorithm::Auto) <= top(Algorithm::Paper)
    }
}

#[test]
fn both_bounds_on_the_rounds_are_reached() {
    let (v, degree) = (Zp::new(2).unwrap(), 3);
    let term = |c: i64, power| Poly::monomial(&v, v.integer(c), power);
    let last_round = |m| {
        let case = Case { ring: PolyRing::new(v.clone(), "x"), v: v.clone(), m };
        case.run(Algorithm::Paper).rounds().len() - 1
    };
    for rank in 2..5 {
        // Modulo 2 the columns have one relation, and that has the degree (rank − 1)·degree.
        let chain = Matrix::from_fn(rank, rank, |i, j| match j.checked_sub(i) {
            Some(0) => term(if i == rank - 1 { 2 } else { 1 }, 0),
            Some(1) => term(1, degree),
            _ => Poly::zero(),
        });
        assert_eq!(last_round(chain), (rank - 1) * degree);
    }
    assert_eq!(last_round(Matrix::from_fn(1, 2, |_, j| term(1, j * degree))), degree);
}

#[test]
fn a_collision_is_reported_where_it_happens() {
    // In (x + 4, x²) the pivots are x and x². X·(x + 4) runs into x², and leaves 4x, then 16: a new
    // pivot at 1. In the next round both vectors of H_1 are known but x⁴.
    let ring = PolyRing::new(Zp::new(2).unwrap(), "x");
    let m =
        Matrix::from_rows(vec![vec![ring.from_integers([4, 1]), ring.from_integers([0, 0, 1])]])
            .unwrap();
    let outcome =
        saturate_with(&ring, &m, &Options::new().with_algorithm(Algorithm::Paper).with_trace(true))
            .unwrap();
    let numbers: Vec<_> = outcome
        .rounds()
        .iter()
        .map(|r| (r.number(), r.rank(), r.index_count(), r.defect()))
        .collect();
    assert_eq!(numbers, [(0, 2, 1, 1), (1, 4, 1, 1), (2, 5, 1, 0)]);
    let at = |exponent| Position { index: 0, exponent };
    assert_eq!(outcome.rounds()[0].collisions(), [at(2)]);
    assert_eq!(outcome.rounds()[1].new_pivots(), [at(0), at(3)]);
    assert_eq!(outcome.matrix().columns()[2..], [[ring.one()]]);
}

#[test]
fn the_fibre_is_the_flat_limit() {
    // The lines through (1, 0) and (1, t) meet in the limit, but their span does not collapse.
    let v = Tower::of_field(None).adjoin("t").into_domain();
    let ring = PolyRing::new(v.clone(), "x");
    let m = Matrix::from_rows(vec![
        vec![ring.one(); 2],
        vec![ring.zero(), ring.poly([v.zero(), v.uniformisers()[0].clone()])],
    ])
    .unwrap();
    let limit = PolyRing::new(v.residue_field(), "x");
    let span = |matrix| {
        WeakPopov::of(limit.base(), &fibre(&ring, matrix).unwrap().1).into_popov().into_columns()
    };
    assert_eq!(span(&m).len(), 1);
    let mut outside = m.clone();
    outside[(1, 0)] = ring.poly([v.fractions().inv(&v.uniformisers()[0]).unwrap()]);
    assert_eq!(fibre(&ring, &outside).err(), Some(Error::NotIntegral { row: 1, column: 0 }));
    assert_eq!(
        span(&saturate(&ring, &m).unwrap()),
        [[limit.one(), limit.zero()], [limit.zero(), limit.variable()]]
    );
}

#[test]
fn the_integers_have_no_rounds() {
    let ring = PolyRing::new(Integers::new(), "x");
    for options in
        [Options::new().with_trace(true), Options::new().with_algorithm(Algorithm::Paper)]
    {
        assert!(matches!(
            saturate_with(&ring, &Matrix::identity(&ring, 1), &options),
            Err(Error::Unsupported(_))
        ));
    }
}
