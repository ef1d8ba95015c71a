//! Domains with an algebraic element: against the generic path, and by restriction of scalars.

use valsyz_control::Tuning;

use crate::*;

type Algebraic = Extension<AnyLocal>;

/// A root of `f` over the domain of `tower`, at the prime (p, g(a)) if that is Z_(p).
fn adjoin(tower: Tower, f: &[i64], g: &[i64]) -> Algebraic {
    let integers = |list: &[i64]| list.iter().map(|&c| Int::from(c)).collect();
    let field = |ring: &valsyz_rings::unstable::AnyUfd| {
        ring.characteristic().map(|p| PrimeField::new(p).unwrap())
    };
    let a = Generator::new("a", integers(f), field(tower.ring()).as_ref()).unwrap();
    let a = match (field(tower.ring()), field(tower.constants())) {
        (None, Some(residues)) => a.at_prime(&residues, Some(integers(g))).unwrap(),
        _ => a,
    };
    tower.into_domain().adjoin(a)
}

/// Each with the coefficients of an element of positive value, or of a over a field. Only one prime lies
/// above p in the first six.
fn without_parameters() -> Vec<(Algebraic, &'static [i64])> {
    let list: [(Tower, &[i64], &[i64]); 10] = [
        (localised(2), &[1, 0, 1], &[1, 1]),
        (localised(3), &[1, 0, 1], &[3]),
        (localised(3), &[-3, 0, 0, 1], &[0, 1]),
        (localised(5), &[1, 1, 1, 1, 1], &[-1, 1]),
        (field(0), &[-5, 0, 1], &[0, 1]),
        (field(3), &[1, 0, 1], &[0, 1]),
        (field(2), &[1, 0, 1, 0, 0, 1], &[0, 1]),
        (localised(5), &[1, 0, 1], &[-2, 1]),
        (localised(5), &[-2, 0, 0, 1], &[-1, -2, 1]),
        (localised(23), &[-1, -1, 0, 1], &[-10, 1]),
    ];
    list.into_iter().map(|(tower, f, g)| (adjoin(tower, f, g), g)).collect()
}

fn element(v: &Algebraic, list: &[i64]) -> Element<Algebraic> {
    v.element(list.iter().map(|&c| v.base().integer(c)))
}

/// Each coefficient becomes its matrix of multiplication.
fn restricted(v: &Algebraic, matrix: &PolyMatrix<Algebraic>) -> PolyMatrix<AnyLocal> {
    let (base, n) = (v.base(), v.generator().degree());
    Matrix::from_fn(n * matrix.row_count(), n * matrix.column_count(), |i, j| {
        let power = v.pow(&element(v, &[0, 1]), (j % n) as u64);
        let coordinate = |c: &_| v.mul(c, &power).coefficients().get(i % n).cloned();
        matrix[(i / n, j / n)].map(base, |c| coordinate(c).unwrap_or_else(|| base.zero()))
    })
}

/// Dense coordinates, times `factor` to a power of up to `spread`.
fn sample(
    v: &Algebraic,
    (rows, columns, degree): (usize, usize, usize),
    factor: &Element<Algebraic>,
    spread: u64,
) -> PolyMatrix<Algebraic> {
    let both = seeded_matrix(v, (rows, 2 * columns, degree), factor, spread);
    let root = element(v, &[0, 1]);
    Matrix::from_fn(rows, columns, |i, j| {
        both[(i, j)].add(v, &both[(i, columns + j)].scaled(v, &root))
    })
}

#[test]
fn the_restriction_of_a_basis_is_a_basis_over_the_base() {
    for (v, factor) in &without_parameters()[..6] {
        let (ring, over_base) =
            (PolyRing::new(v.clone(), "x"), PolyRing::new(v.base().clone(), "x"));
        for spread in [0, 6] {
            let a = sample(v, (2, 4, 2), &element(v, factor), spread);
            let m = unsaturated(v, &sample(v, (3, 2, 1), &v.one(), 0), &element(v, factor));
            let [kernel, span] = [syzygies(&ring, &a).unwrap(), saturate(&ring, &m).unwrap()];
            let [a, m, kernel, span] = [a, m, kernel, span].map(|it| restricted(v, &it));
            assert_eq!(certify_syzygies(&over_base, &a, &kernel), Ok(Verdict::Right), "{v}");
            assert_eq!(certify_saturation(&over_base, &m, &span), Ok(Verdict::Right), "{v}");
        }
    }
}

/// Each algorithm's bases, judged by the other, and the list of the paper's loop.
fn paths_agree(v: &Algebraic, a: &PolyMatrix<Algebraic>, m: &PolyMatrix<Algebraic>) -> bool {
    let ring = PolyRing::new(v.clone(), "x");
    let [auto, generic, paper] = &[Algorithm::Auto, Algorithm::Generic, Algorithm::Paper].map(with);
    let list = saturate_with(&ring, m, paper).unwrap().into_matrix();
    verify_saturation(&ring, m, &list) == Ok(Verdict::Right)
        && [(auto, generic), (generic, auto)].into_iter().all(|(maker, judge)| {
            let kernel = syzygies_with(&ring, a, maker).unwrap().into_matrix();
            let span = saturate_with(&ring, m, maker).unwrap().into_matrix();
            certify_syzygies_with(&ring, a, &kernel, judge) == Ok(Verdict::Right)
                && certify_saturation_with(&ring, m, &span, judge) == Ok(Verdict::Right)
        })
}

#[test]
fn paths_agree_at_each_kind_of_prime() {
    fn holds(recipe: MatrixRecipe<2, 4, 2>, choice: u8) -> bool {
        let domains = without_parameters();
        let (v, factor) = &domains[usize::from(choice) % domains.len()];
        let a = recipe.matrix(v, &[element(v, factor), element(v, &[0, 1])]);
        paths_agree(v, &a, &a.transpose())
    }
    seeded(30).quickcheck(holds as fn(_, _) -> bool);
}

#[test]
fn paths_agree_with_parameters() {
    fn holds(row: MatrixRecipe<1, 3, 2>, columns: MatrixRecipe<3, 2, 1>, choice: u8) -> bool {
        let (k, f): (_, &[i64]) = match choice % 3 {
            0 => (field(0), &[1, 0, 1]),
            1 => (field(3), &[1, 0, 1]),
            _ => (field(2), &[1, 1, 0, 1]),
        };
        let tower =
            if choice.is_multiple_of(4) { k.adjoin("t").adjoin("s") } else { k.adjoin("t") };
        let v = &adjoin(tower, f, &[]);
        let mut generators = vec![element(v, &[0, 1])];
        generators.extend(v.base().uniformisers().into_iter().map(|t| v.element([t])));
        let m = unsaturated(v, &columns.matrix(v, &generators), &generators[1]);
        paths_agree(v, &row.matrix(v, &generators), &m)
    }
    seeded(8).quickcheck(holds as fn(_, _, _) -> bool);
}

#[test]
fn each_method_for_the_kernel_gives_the_popov_basis() {
    let only_the_lift =
        Tuning { dense_share: u64::MAX, structured_share: u64::MAX, ..Tuning::DEFAULT };
    let projective =
        Tuning { dense_share: 0, structured_share: 0, exact_percent: 0, ..Tuning::DEFAULT };
    let exact = Tuning { exact_percent: 1 << 40, ..projective.clone() };
    let mut domains: Vec<_> = without_parameters().into_iter().map(|(v, _)| v).collect();
    // With parameters, with roots in no field at hand, and with few primes at which there are roots.
    domains.extend([
        adjoin(field(0).adjoin("t"), &[1, 0, 1], &[]),
        adjoin(field(2).adjoin("t"), &[1, 1, 1], &[]),
        adjoin(field(32003).adjoin("t"), &[1, 0, 1], &[]),
        adjoin(field(1009).adjoin("t"), &[-2, 0, 0, 1], &[]),
        adjoin(field(0), &[-1, -1, 0, 0, 0, 0, 0, 1], &[]),
    ]);
    for v in &domains {
        let factor = v.base().uniformisers().pop().map_or_else(|| v.one(), |t| v.element([t]));
        let a = sample(v, (1, 3, 2), &factor, 1);
        // Over a number field a column has no one primitive form, so each is scaled by its last entry.
        let monic = |options: &Options| {
            kernel_basis(v, &a, options).unwrap().map_columns(|column| {
                let last = column.iter().rev().find_map(Poly::leading).unwrap();
                column.iter().map(|f| f.map(v, |c| v.ratio(c, last).unwrap())).collect()
            })
        };
        let expected = monic(&with(Algorithm::Generic));
        for tuning in [&only_the_lift, &projective, &exact] {
            assert!(monic(&Options::new().with_tuning(tuning.clone())) == expected, "{v}");
        }
    }
}

#[test]
fn the_answers_at_the_two_primes_above_five_differ() {
    let [v, w] = [-2, 2].map(|c| adjoin(localised(5), &[1, 0, 1], &[c, 1]));
    let [at_v, at_w] = [&v, &w].map(|it| PolyRing::new(it.clone(), "x"));
    // x times the first column, less the second, is (0, 0, i − 2).
    let (x, one) = (at_v.variable(), at_v.one());
    let columns = vec![
        vec![one.clone(), x.clone(), at_v.zero()],
        vec![x.clone(), at_v.mul(&x, &x), at_v.poly([element(&v, &[2, -1])])],
    ];
    let m = Matrix::from_columns(3, columns).unwrap();
    assert_eq!(certify_saturation(&at_v, &m, &m), Ok(Verdict::Wrong(Fault::NotSaturated)));
    assert_eq!(certify_saturation(&at_w, &m, &m), Ok(Verdict::Right));

    let a = sample(&v, (2, 4, 2), &element(&v, &[-2, 1]), 6);
    let [of_v, of_w] = [&at_v, &at_w].map(|ring| syzygies(ring, &a).unwrap());
    assert!(paths_agree(&v, &a, &m) && paths_agree(&w, &a, &m));
    assert_eq!(certify_syzygies(&at_v, &a, &of_w), Ok(Verdict::Wrong(Fault::NotSaturated)));
    assert_eq!(certify_syzygies(&at_v, &a, &of_v), Ok(Verdict::Right));
}

#[test]
fn a_gap_is_closed_before_the_rounds() {
    for (v, factor) in without_parameters().iter().filter(|(v, _)| v.rank() == 1) {
        let (ring, pi) = (PolyRing::new(v.clone(), "x"), element(v, factor));
        let root = element(v, &[0, 1]);
        let layer = ring.sub(&ring.pow(&ring.from_integers([1, 1]), 27), &ring.one());
        let distinguished = ring.poly([pi.clone(), v.mul(&pi, &root), v.one()]);
        let deep_at_the_top = ring.poly([pi.clone(), v.add(&root, &v.one()), pi.clone()]);
        for low in [distinguished, deep_at_the_top] {
            let row = vec![layer.clone(), low, ring.poly([v.pow(&pi, 5)])];
            let a = Matrix::from_rows(vec![row]).unwrap();
            let basis = syzygies(&ring, &a).unwrap();
            assert_eq!(certify_syzygies(&ring, &a, &basis), Ok(Verdict::Right), "{v}");
            let bits: usize = basis.entries().map(|f| ring.size(f)).sum();
            assert!(bits < 200_000, "{v}: {bits}");
        }
    }
}
