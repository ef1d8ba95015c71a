//! Quotient rings, local rings and rational functions, against their definitions and the generic path.

use valsyz_dynamic::*;

use crate::custom;
use crate::drawn::*;

/// Each with what the name of a local ring lists before the variables.
const DOMAINS: [(Domain, &str); 7] = [
    (("GF(5)", ["1", "2", "3", "4"]), ""),
    (("Q(s)", ["1", "s", "(s+1)", "2"]), ""),
    (("Z_(3)", ["1", "2", "3", "9"]), "3,"),
    (("GF(3)[t]_(t)", ["1", "(1+t)", "t", "t^2"]), "t,"),
    (("GF(3)(s)[t]_(t)", ["1", "s", "t", "t*s"]), "t,"),
    (("V1", ["1", "3", "2", "4"]), ""),
    (Z, ""),
];

const LINEAR: Shape = ("[x,y]", &["1", "x", "y", "x", "y"]);

fn auto() -> Options {
    Options::new()
}

fn over(ring: &str) -> impl Fn(&str) -> AnyMatrix {
    let ring: AnyRing = ring.parse().unwrap();
    move |text| ring.parse_matrix(text).unwrap()
}

/// The columns, and the relation times each basis vector.
fn lifted(columns: &[Column], relation: &str) -> Vec<Column> {
    let rows = columns[0].len();
    let multiple = |j| (0..rows).map(|i| if i == j { relation } else { "0" }.to_owned()).collect();
    columns.iter().cloned().chain((0..rows).map(multiple)).collect()
}

#[test]
fn a_module_over_a_quotient_is_the_image_of_that_of_the_preimages() {
    for_seeds(36, |g| {
        let (domain, _) = *g.choose(&DOMAINS).unwrap();
        let shape = *g.choose(&[LINE, LINEAR, LAURENT_LINE]).unwrap();
        let mut draw = Draw::new(g, domain, shape);
        let relation = &format!("{}*{}", draw.binomial(), draw.term());
        let ring = &custom::ring(domain.0, &format!("{}/({relation})", shape.0)).unwrap();
        let (number, rows) = (draw.pick(&[0, 1, 2, 3, 4, 5]), draw.pick(&[1, 1, 2]));
        let (job, is_ideal) = BINARY_JOBS[number];
        let (a, b) = (&draw.columns(rows, 2), &draw.columns(if is_ideal { 1 } else { rows }, 1));
        let found = job(&matrix(ring, a), &matrix(ring, b), &auto()).unwrap();

        let lift = |columns: &[Column]| draw.matrix(&lifted(columns, relation));
        let expected = match number {
            0 => modulo(&draw.matrix(a), &lift(&[vec!["0".into(); rows]]), &auto()),
            1 => modulo(&draw.matrix(a), &lift(b), &auto()),
            _ => job(&lift(a), &lift(b), &auto()),
        };
        let expected = lift(&columns_and_zero(&expected.unwrap()));
        assert!(spans_agree(&lift(&columns_and_zero(&found)), &expected), "{ring} {a:?} {b:?}");
        for column in &columns_and_zero(&found)[..found.column_count()] {
            let zero = matrix(ring, &[vec!["0".into(); column.len()]]);
            assert!(
                !spans_agree(&matrix(ring, std::slice::from_ref(column)), &zero),
                "{ring} {a:?} {b:?}"
            );
        }
    });
}

#[test]
fn a_module_over_a_local_ring_is_generated_by_that_of_the_polynomials_whatever_the_units() {
    for_seeds(24, |g| {
        let (domain, maximal) = *g.choose(&DOMAINS[..6]).unwrap();
        let ring = &custom::ring(domain.0, &format!("[x,y]_({maximal}x,y)")).unwrap();
        let mut draw = Draw::new(g, domain, LINEAR);
        let ((job, is_ideal), rows) = (draw.pick(&BINARY_JOBS), draw.pick(&[1, 1, 2]));
        let (a, b) = (&draw.columns(rows, 2), &draw.columns(if is_ideal { 1 } else { rows }, 1));
        let expected = job(&draw.matrix(a), &draw.matrix(b), &auto()).unwrap();
        let times = |columns: &[Column], unit| {
            let zero = |column: &Column| vec!["0".to_owned(); column.len()];
            matrix(
                ring,
                &Vec::from_iter(columns.iter().map(|it| plus_multiple(&zero(it), unit, it))),
            )
        };
        let found = job(&times(a, "(1+y)/(1-x)"), &times(b, "1+x*y"), &auto()).unwrap();
        assert!(spans_agree(&found, &read_over(ring, &expected)), "{ring} {a:?} {b:?}");
    });
}

#[test]
fn the_tuned_and_the_generic_path_agree_over_a_stack() {
    for_seeds(20, |g| {
        let (domain, maximal) = *g.choose(&DOMAINS[..5]).unwrap();
        let mut draw = Draw::new(g, domain, LINEAR);
        let wrapper = draw.pick(&["", "_(m,x,y)/(x*y-x^3)", "/(x^2-y^3)"]).replace("m,", maximal);
        let ring = &custom::ring(domain.0, &format!("[x,y]{wrapper}")).unwrap();
        let (job, _) = draw.pick(&BINARY_JOBS);
        let (a, b) = (matrix(ring, &draw.columns(1, 2)), matrix(ring, &draw.columns(1, 1)));
        let [tuned, plain] = [auto(), generic()].map(|it| job(&a, &b, &it).unwrap());
        assert!(spans_agree(&tuned, &plain), "{ring} {a} {b}");
        let maps = resolve_up_to(&a, 3, &auto()).unwrap();
        assert!(maps.len() <= 3 && is_exact(&a, &maps), "{ring} {a}");
    });
}

#[test]
fn the_residue_field_of_a_node_has_its_known_betti_numbers() {
    for ring in ["Q[u,v]/(u*v)", "GF(2)[u,v]_(u,v)/(u*v+u^3)", "Z_(3)[u,v]_(3,u,v)/(u*v-3)"] {
        let a = over(ring)("[u, v, u+v, u*v]");
        let ranks = Vec::from_iter(
            resolve_up_to(&a, 4, &auto()).unwrap().iter().map(AnyMatrix::column_count),
        );
        // The model over Z_(3) is regular, so its resolution is Koszul's.
        assert_eq!(ranks, if ring.starts_with('Z') { vec![2, 1] } else { vec![2; 4] }, "{ring}");
        assert!(matches!(resolve(&a, &auto()), Err(Error::Compute(ComputeError::Unsupported(_)))));
    }
}

#[test]
fn a_graded_resolution_is_minimal_over_every_kind_of_field() {
    for (ring, row) in [
        ("Q(a)[x,y]/(x^2)", "[a*x, (a+1)*x + y, y]"),
        ("GF(3, a^2+1)[x,y,z]/(x*y-a*z^2, x^3)", "[y*z + a*z^2 + a*y^2, a*x*y + y*z, (a+1)*y^2]"),
    ] {
        let a = over(ring)(row);
        let maps = resolve_up_to(&a, 4, &auto()).unwrap();
        let is_unit = |entry: &String| entry != "0" && !entry.contains(['x', 'y', 'z']);
        let has_a_unit = |map| columns_and_zero(map).iter().flatten().any(is_unit);
        assert!(is_exact(&a, &maps) && !maps.iter().any(has_a_unit), "{ring}");
    }
}

#[test]
fn a_matrix_without_columns_has_an_empty_list_of_syzygies() {
    for ring in ["Q(t)", "Z_(3)[x]", "Z_(3)[x]_(3,x)", "Z/4[x]"] {
        let list = syzygies(&over(ring)("size: 2 x 0\n[]"), &auto().with_generators(true)).unwrap();
        assert_eq!((list.matrix().row_count(), list.matrix().column_count()), (0, 0));
    }
}

#[test]
fn a_local_ring_has_more_units_and_a_solution_shows_them() {
    let (global, local) = (over("Z_(3)[T]"), over("Z_(3)[T]_(3,T)"));
    let solution = |m: &dyn Fn(&str) -> AnyMatrix, a, b| match solve(&m(a), &m(b), &auto()).unwrap()
    {
        Solution::Found(y) => Some(y),
        _ => None,
    };
    assert_eq!(solution(&global, "[T^2+T+1]", "[1]"), None);
    assert_eq!(solution(&local, "[T^2+T+1]", "[1]"), Some(local("[1/(T^2+T+1)]")));
    assert_eq!(solution(&local, "[T^2+T+3]", "[1]"), None);
    assert_eq!(solution(&local, "[T/(1+T)]", "[T^2/(1+T)]"), Some(local("[T]")));
}

#[test]
fn saturation_in_a_quotient_removes_torsion_unless_a_scalar_is_zero() {
    let m = over("Z_(3)[x,y]/(3*x*y)");
    assert!(spans_agree(saturate(&m("[0]"), &auto()).unwrap().matrix(), &m("[x*y]")));
    for ring in ["Z/4[x]", "Z_(3)[x]/(9)", "Z[x,y]/(x, 2-x)", "Q[x]/(1)"] {
        let outcome = saturate(&over(ring)("[x]"), &auto());
        assert!(matches!(outcome, Err(Error::Compute(ComputeError::Unsupported(_)))), "{ring}");
    }
}

#[test]
fn every_module_over_the_zero_ring_is_zero() {
    for ring in ["Q[x]/(1)", "Z[x,y]/(2, 3)", "Z_(3)[x,1/x]/(x^2)", "Q[x,y]_(x,y)/(1+x)"] {
        let m = over(ring);
        for (a, b) in [("[x, 1]", "[2]"), ("[0]", "[0]")] {
            for (job, _) in BINARY_JOBS {
                assert_eq!(job(&m(a), &m(b), &auto()).unwrap().column_count(), 0, "{ring} {a}");
            }
            assert!(spans_agree(&m(a), &m(b)));
        }
    }
}

#[test]
fn entries_over_a_quotient_are_normal_forms() {
    let m = over("Z/4[u]/(u^2-1)");
    assert_eq!(reduce(&m("[0]"), &m("[4*u, u^3, 5]"), &auto()).unwrap(), m("[0, u, 1]"));
    assert_eq!(groebner_basis(&m("[4, u^2-1]"), &auto()).unwrap().column_count(), 0);
    assert_eq!(syzygies(&m("[2*u^2]"), &auto()).unwrap().matrix(), &m("[2]"));
}
