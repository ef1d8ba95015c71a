//! Domains that a user writes, with the required methods alone or with `small_remainder`.

use valsyz_control::Tuning;

use crate::wrapped::Wrapped;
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

/// The syzygies of `a` and the saturation of `m` over `v`, judged by the engine over `shipped`.
pub fn is_right_over<V: ValuationDomain<Element = AnyFraction>>(
    v: V,
    shipped: &AnyLocal,
    [a, m]: [&PolyMatrix<V>; 2],
    options: &Options,
) -> bool {
    let (ring, judge) = (PolyRing::new(v, "x"), PolyRing::new(shipped.clone(), "x"));
    let s = syzygies_with(&ring, a, options).unwrap().into_matrix();
    let saturated = saturate_with(&ring, m, options).unwrap().into_matrix();
    let verdicts = [
        certify_syzygies(&judge, a, &s),
        certify_saturation(&judge, m, &saturated),
        certify_syzygies_with(&ring, a, &s, options),
        certify_saturation_with(&ring, m, &saturated, options),
    ];
    verdicts.iter().all(|verdict| *verdict == Ok(Verdict::Right))
        && certify_saturation_with(&ring, m, m, options) == Ok(Verdict::Wrong(Fault::NotSaturated))
}

/// The order basis alone, and elimination alone.
pub const EACH_METHOD: [Tuning; 2] = [
    Tuning { elimination_head_start: 0, fraction_length: usize::MAX, ..Tuning::DEFAULT },
    Tuning { elimination_head_start: usize::MAX, ..Tuning::DEFAULT },
];

#[test]
fn each_kind_of_rounding_gives_a_basis() {
    fn holds(wide: MatrixRecipe<2, 4, 2>, tall: MatrixRecipe<3, 2, 1>, choice: u8) -> bool {
        let towers =
            [localised(3), field(2).adjoin("t"), field(0).adjoin("t"), localised(2).adjoin("t")];
        let v = towers[usize::from(choice % 4)].clone().into_domain();
        let generators = v.uniformisers();
        // Without rounding, only Z_(3) is quick enough for the whole shape.
        let rows = if choice.is_multiple_of(4) { 2 } else { 1 };
        let a = wide.matrix(&v, &generators);
        let a = a.row_range(0..rows.min(a.row_count()));
        let m = unsaturated(&v, &tall.matrix(&v, &generators), &v.pow(&generators[0], 3));
        let tunings = [
            Tuning::DEFAULT,
            Tuning { most_residue_classes: 0, ..Tuning::DEFAULT },
            Tuning { most_digits_in_passes: 0, ..Tuning::DEFAULT },
        ];
        tunings.into_iter().all(|tuning| {
            let (options, plain) = (&Options::new().with_tuning(tuning), Wrapped::new(&v));
            let rounding = Wrapped { remainder: AnyLocal::small_remainder, ..plain.clone() };
            [plain, rounding].into_iter().all(|user| is_right_over(user, &v, [&a, &m], options))
        })
    }
    seeded(8).quickcheck(holds as fn(_, _, _) -> bool);
}

#[test]
fn the_order_basis_and_elimination_both_give_the_popov_basis_of_the_engine() {
    fn holds(recipe: MatrixRecipe<3, 5, 3>) -> bool {
        let v = localised(2).into_domain();
        let a = recipe.matrix(&v, &v.uniformisers());
        let bases = |options: &Options| {
            [&a, &a.transpose()].map(|m| (kernel_basis(&v, m, options), span_basis(&v, m, options)))
        };
        let expected = bases(&Options::new());
        EACH_METHOD.into_iter().all(|t| bases(&with(Algorithm::Generic).with_tuning(t)) == expected)
    }
    seeded(12).quickcheck(holds as fn(_) -> bool);
}

#[test]
fn with_a_small_residue_field_the_rounds_keep_whole_input_short() {
    let v = localised(3).into_domain();
    let a = seeded_matrix(&v, (2, 4, 3), &v.integer(3), 12);
    let bits = |s: PolyMatrix<AnyLocal>| s.entries().flatten().map(|c| v.size(c)).sum::<usize>();
    let unreduced =
        syzygies_with(&PolyRing::new(v.clone(), "x"), &a, &shortened(Shortening::Never));
    let shipped = bits(unreduced.unwrap().into_matrix());
    // Without `simplify`, each coefficient is a fraction of twice the length.
    assert!(bits(syzygies(&PolyRing::new(Wrapped::new(&v), "x"), &a).unwrap()) < 3 * shipped);
}

#[test]
fn a_wrong_remainder_breaks_a_law_and_ends_in_an_error() {
    let v = localised(3).into_domain();
    let m = unsaturated(&v, &seeded_matrix(&v, (3, 2, 1), &v.one(), 0), &v.integer(81));
    let wrong: [fn(&AnyLocal, &AnyFraction, &AnyFraction) -> _; 3] = [
        |v, _, _| Some(v.zero()),
        |v, a, m| Some(v.add(&v.small_remainder(a, m)?, &v.one())),
        |v, a, m| v.small_remainder(&v.neg(a), m),
    ];
    for remainder in wrong {
        let user = Wrapped { remainder, ..Wrapped::new(&v) };
        let broken = laws::check_domain(&user, &v.uniformisers()).unwrap_err();
        assert!(broken.law().starts_with("small_remainder"), "{broken}");
        assert!(matches!(saturate(&PolyRing::new(user, "x"), &m), Err(Error::Inconsistent(_))));
    }
    // One digit too few, for deep moduli only.
    let remainder = |v: &AnyLocal, a: &_, m: &_| match v.divides(&v.integer(3i64.pow(8)), m) {
        true => v.small_remainder(a, &v.quotient(m, &v.integer(3))?),
        false => v.small_remainder(a, m),
    };
    assert!(
        laws::check_domain(&Wrapped { remainder, ..Wrapped::new(&v) }, &v.uniformisers()).is_err()
    );
}

#[test]
fn in_rank_two_a_content_may_be_divisible_by_every_power_of_the_least_value() {
    let v = field(3).adjoin("t").adjoin("s").into_domain();
    let [s, t] = &v.uniformisers()[..] else { unreachable!() };
    let columns = seeded_matrix(&v, (3, 2, 1), t, 1);
    let plain = Wrapped::new(&v);
    let rounding = Wrapped { remainder: AnyLocal::small_remainder, ..plain.clone() };
    for m in [unsaturated(&v, &columns, s), unsaturated(&v, &columns, t).map(|f| f.scaled(&v, s))] {
        for user in [&plain, &rounding] {
            assert!(is_right_over(
                user.clone(),
                &v,
                [&m.transpose().row_range(0..1), &m],
                &Options::new()
            ));
        }
    }
}

#[test]
fn a_type_that_does_not_say_what_it_contains_may_bring_fractions() {
    let v = localised(3).into_domain();
    let third = v.fractions().inv(&v.integer(3)).unwrap();
    let a = seeded_matrix(&v, (2, 4, 2), &third, 2);
    let shipped = PolyRing::new(v.clone(), "x");
    for user in [
        Wrapped::new(&v),
        Wrapped { remainder: AnyLocal::small_remainder, ..Wrapped::new(&v) },
        Wrapped {
            model: |v| crate::models::same_elements(v.definition().clone()),
            ..Wrapped::new(&v)
        },
    ] {
        let (ring, m) = (PolyRing::new(user, "x"), a.transpose());
        let (s, saturated) = (syzygies(&ring, &a).unwrap(), saturate(&ring, &m).unwrap());
        assert_eq!(certify_syzygies(&shipped, &a, &s), Ok(Verdict::Right));
        assert_eq!(certify_saturation(&shipped, &m, &saturated), Ok(Verdict::Right));
    }
}

/// The elements are those of GF(3)(t)\[s\]_(s), whose residue field GF(3)(t) has no finite table.
#[test]
fn an_infinite_residue_field_of_small_characteristic_is_not_listed() {
    let lex = field(3).adjoin("t").adjoin("s").into_domain();
    let v = ValuationRing::new(lex.fractions().clone(), |a: &_| {
        lex.valuation(a).unwrap().coordinate(0).0
    });
    let [s, t] = &lex.uniformisers()[..] else { unreachable!() };
    let ring = PolyRing::new(v, "x");
    // Residues that lead in the same row, and no non-unit to take remainders by.
    let unit = lex.add(&lex.add(s, t), &lex.one());
    let column =
        |c: &AnyFraction| vec![ring.poly([c.clone()]), ring.poly([unit.clone(), t.clone()])];
    let m = Matrix::from_columns(2, vec![column(t), column(&unit)]).unwrap();
    assert_eq!(valsyz_saturation::residual_rank(ring.base(), &m), Ok(2));
}

#[test]
fn a_wide_span_does_not_wait_for_a_square_order_basis() {
    let v = localised(3).into_domain();
    let m = seeded_matrix(&v, (1, 1500, 1), &v.one(), 0);
    let options = Options::new().with_observer(|progress: valsyz_control::Progress| {
        assert_ne!(progress.stage(), "pivots");
        std::ops::ControlFlow::Continue(())
    });
    assert_eq!(span_basis(&Wrapped::new(&v), &m, &options).unwrap().shape(), (1, 1));
}
