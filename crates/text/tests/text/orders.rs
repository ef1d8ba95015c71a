//! The monomial ordering of a paste is kept, or is refused when it is asked for.

use valsyz_polyvec::MonomialOrder;
use valsyz_polyvec::unstable::Block;
use valsyz_text::unstable::Request;
use valsyz_text::{Error, Format, Limits, Problem, RingSpec};

use crate::pastes::{quietly, read};
use crate::{domain, printed};

fn request(job: &str) -> Request<'_> {
    Request { job, operand: None, choice: None, takes_rows: false, needs_entries: false }
}

fn order_of(paste: &str) -> Result<Option<MonomialOrder>, Error> {
    let mut problem = Problem::parse(paste)?;
    problem.operands(&request("groebner_basis"))?;
    problem.order()
}

fn named(name: &str) -> MonomialOrder {
    name.parse().unwrap()
}

/// `block`, after a comparison of degrees with these weights.
fn after_degree(weights: &[u32], block: Block) -> MonomialOrder {
    MonomialOrder::of_blocks(vec![Block::Degree(weights.into()), block])
}

/// `paste` has a `§` in the place of each ordering. One with no order is refused, but its matrix is still read.
fn assert_orders(paste: &str, cases: &[(&str, Option<MonomialOrder>)]) {
    for (ordering, expected) in cases {
        let paste = paste.replace('§', ordering);
        assert_eq!(quietly(&paste, None), ("Q[x,y,z]".into(), "[[x, y]]".into()), "{paste}");
        match (order_of(&paste), expected) {
            (Ok(Some(found)), Some(expected)) => {
                assert_eq!(found.criteria(3, 2), expected.criteria(3, 2), "{paste}");
            }
            (Err(error), None) => {
                assert!(error.line().is_some() && error.to_string().contains("--order"), "{error}");
            }
            (found, _) => panic!("{paste}\n{found:?}"),
        }
    }
}

#[test]
fn singulars_orderings() {
    let down = |name| named(name).with_first_row_greatest(true);
    assert_orders(
        "ring r = 0, (x, y, z), §; ideal I = x, y;",
        &[
            ("dp", Some(named("grevlex"))),
            ("lp", Some(named("lex"))),
            ("(Dp, L(4000000))", Some(named("deglex"))),
            ("dp(2)", Some(named("grevlex"))),
            ("(dp, Dp)", Some(named("grevlex(1),deglex(2)"))),
            ("(lp(1), dp(1), C)", Some(named("lex(1),grevlex(2)"))),
            ("(wp(2, 3), lp)", Some(named("weights(2,3),lex(1)"))),
            ("Wp(1, 2, 3)", Some(after_degree(&[1, 2, 3], Block::Lex(None)))),
            ("(a(0, 1), dp)", Some(after_degree(&[0, 1], Block::Grevlex(None)))),
            ("(C, lp)", Some(named("lex").with_position_first(true))),
            ("(c, dp)", Some(down("grevlex").with_position_first(true))),
            ("(dp, c)", Some(down("grevlex"))),
            ("rp", None),
            ("dp(4)", None),
            ("wp(1, 2)", None),
            ("wp(1, 2, 99999999)", None),
            ("(dp(1), c, dp(2))", None),
            ("(c, dp, C)", None),
            ("(a(1, 1, 1, 1), dp)", None),
        ],
    );
}

#[test]
fn the_orderings_of_macaulay2() {
    assert_orders(
        "n = 2\nR = QQ[x, y, z§]\nI = ideal(x, y)",
        &[
            ("", Some(named("grevlex"))),
            (", MonomialOrder => Lex", Some(named("lex"))),
            (", MonomialOrder => GLex, Degrees => {0, 2, 3}", Some(named("deglex"))),
            (", MonomialOrder => Eliminate n", Some(after_degree(&[1, 1], Block::Grevlex(None)))),
            (", MonomialOrder => {1, 2}", Some(named("grevlex(1),grevlex(2)"))),
            (", MonomialOrder => {GRevLex => 2, Lex}", Some(named("grevlex(2),lex(1)"))),
            (", MonomialOrder => {GRevLex => {3, 2, 1}}", Some(named("weights(3,2,1)"))),
            (
                ", MonomialOrder => Lex, Weights => {0, 2}",
                Some(after_degree(&[0, 2], Block::Lex(None))),
            ),
            (", Degrees => {2:1, 3}", Some(named("weights(1,1,3)"))),
            (
                ", Degrees => {1, 2, 3}, MonomialOrder => {Lex => 1}",
                Some(named("lex(1),weights(2,3)")),
            ),
            (", Degrees => {{1, 0}, {0, 1}, {0, 1}}", Some(named("grevlex"))),
            (
                ", MonomialOrder => {Position => Up}",
                Some(named("grevlex").with_position_first(true)),
            ),
            (
                ", MonomialOrder => {Lex, Position => Down}",
                Some(named("lex").with_first_row_greatest(true)),
            ),
            (", MonomialOrder => {Lex => 1, Position => Up}", None),
            (", MonomialOrder => RevLex", None),
            (", MonomialOrder => {2, 2}", None),
            (", MonomialOrder => {1000000:0}", None),
            (", MonomialOrder => other", None),
            (", Degrees => {1, 2}", None),
            (", Degrees => {0, 2, 3}", None),
            (", Degrees => {1, 2, 3} / f", None),
            (", Degrees => {1, 2, 3}, Heft => {2}", None),
            (", Weights => {1, -1, 0}", None),
        ],
    );
    assert_orders("R = §\nI = ideal(x, y*1_R)", &[("QQ[x][y, z]", None)]);
}

#[test]
fn the_orderings_of_sage_magma_and_oscar() {
    assert_orders(
        "U = 'deglex'\nT = TermOrder('lex', 1) + TermOrder('wdegrevlex', (2, 3))\nR.<x,y,z> = PolynomialRing(QQ§)\nI = R.ideal(x, y)",
        &[
            ("", Some(named("grevlex"))),
            (", order='lex'", Some(named("lex"))),
            (", 3, order=\"deglex\"", Some(named("deglex"))),
            (", order='Dp'", Some(named("grevlex"))),
            (", order='degrevlex(2),lex(1)'", Some(named("grevlex(2),lex(1)"))),
            (", order=U", Some(named("deglex"))),
            (", order=T", Some(named("lex(1),weights(2,3)"))),
            (
                ", order=TermOrder('wdeglex', [1, 2, 3])",
                Some(after_degree(&[1, 2, 3], Block::Lex(None))),
            ),
            (", order='invlex'", None),
            (", order='lex(1),lex(1)'", None),
            (", order=''", None),
        ],
    );
    assert_orders(
        "R<x,y,z> := PolynomialRing(Rationals(), §); I := ideal<R | x, y>;",
        &[
            ("3", Some(named("lex"))),
            ("3, \"grevlex\"", Some(named("grevlex"))),
            ("3, \"glex\"", Some(named("deglex"))),
            ("3, \"elim\", 2", Some(named("grevlex(2),grevlex(1)"))),
            ("3, \"elim\", [2]", None),
            ("3, \"univ\", 2", None),
            ("[1, 2, 3]", None),
        ],
    );
    assert_orders(
        "R, (x, y, z) = graded_polynomial_ring(QQ, [:x, :y, :z]§)\nI = ideal(R, [x, y])",
        &[
            ("", Some(named("grevlex"))),
            ("; internal_ordering = :lex", Some(named("grevlex"))),
            (", ordering = :lex", None),
            (", [1, 2, 3]", None),
            ("; weights = [1, 2, 3]", None),
        ],
    );
}

#[test]
fn a_call_can_name_the_order() {
    let paste = |call: &str| {
        let rings =
            "S, (u, v) = polynomial_ring(QQ, [:u, :v])\nR, (x, y) = polynomial_ring(QQ, [:x, :y])";
        order_of(&format!("{rings}\nI = ideal(R, [x, y])\n{call}"))
    };
    assert_eq!(paste("groebner_basis(I, ordering = lex(R))"), Ok(Some(named("lex"))));
    let call = "groebner_basis(I; ordering = deglex(gens(R)), complete_reduction = true)";
    assert_eq!(paste(call), Ok(Some(named("deglex"))));
    for ordering in ["lex(S)", "lex([y, x])", "neglex(R)", "lex(R)*lex(R)", "o"] {
        assert!(paste(&format!("groebner_basis(I, ordering = {ordering})")).is_err(), "{ordering}");
    }
    assert!(paste("set_default_ordering!(R, lex(R))\ngroebner_basis(I)").is_err());
}

#[test]
fn the_order_is_that_of_the_ring_of_the_matrix() {
    let rings = "ring r = 0, (x, y), lp; ideal I = x; ring s = 0, (x, y), Dp; ideal J = y;";
    assert_eq!(order_of(&format!("{rings} std(J);")), Ok(Some(named("deglex"))));
    assert_eq!(order_of(&format!("{rings} setring r; std(I);")), Ok(Some(named("lex"))));
    let localised = "ring: Z_(2)[x,y]\nring r = 0, (x, y), lp;\nideal I = x;";
    assert_eq!(order_of(localised), Ok(Some(named("lex"))));
    assert_eq!(order_of("ring: QQ[x, y, MonomialOrder => Lex]\n[x]"), Ok(Some(named("lex"))));
    let order_in = |ring| RingSpec::order_in(ring, &Limits::new());
    assert_eq!(order_in("ring r = 0, (x, y), lp;"), Ok(Some(named("lex"))));
    assert_eq!(order_in("Q[x,y]"), Ok(None));
}

#[test]
fn a_script_of_valsyz_has_grevlex_unless_it_is_edited() {
    let ring = valsyz_multivar::MultiRing::new(domain(0, &[]), &["x", "y"]);
    for format in [Format::Singular, Format::Macaulay2, Format::Magma, Format::Sage] {
        assert_eq!(order_of(&printed(&ring, "[x, y]", format)), Ok(Some(named("grevlex"))));
    }
    let edited = printed(&ring, "[x, y]", Format::Singular).replace("dp", "lp");
    assert_eq!(order_of(&edited), Ok(Some(named("lex"))));
}

#[test]
fn an_elimination_names_its_matrix_and_is_not_carried_out() {
    let singular = "ring r = 0, (t, x), dp; ideal J = x; ideal I = x - t, t^2;";
    let macaulay2 = "R = QQ[t, x]\nJ = ideal(x)\nI = ideal(x - t, t^2)\n";
    let sage = "R.<t,x> = QQ[]\nJ = R.ideal(x)\nI = R.ideal(x - t, t^2)\n";
    let ring = valsyz_multivar::MultiRing::new(domain(0, &[]), &["t", "x"]);
    let operand = |paste: &str, job| {
        let mut problem = Problem::parse(paste)?;
        problem.operands(&request(job))?;
        problem.matrix(&ring).map(|it| valsyz_text::Text::display(&ring, &it).to_string())
    };
    for (start, call) in [
        (singular, "eliminate(I, t);"),
        (singular, "ideal E = eliminate(std(I), t);"),
        (macaulay2, "eliminate(t, I)"),
        (macaulay2, "E = eliminate({t}, I)"),
        (macaulay2, "eliminate(I, {t})"),
        (sage, "I.elimination_ideal([t])"),
    ] {
        assert_eq!(
            operand(&format!("{start}{call}"), "eliminate"),
            Ok("[[-t+x, t^2]]".into()),
            "{call}"
        );
    }
    for (start, call, job) in [
        (singular, "eliminate(I + J, t);", "eliminate"),
        (singular, "eliminate(eliminate(I, t), x);", "eliminate"),
        (macaulay2, "eliminate(t, I * J)", "eliminate"),
        (macaulay2, "eliminate()", "eliminate"),
        (macaulay2, "eliminate({t}, K)", "eliminate"),
        (singular, "std(eliminate(I, t));", "groebner_basis"),
        (singular, "I = eliminate(I, t); std(I);", "groebner_basis"),
        (macaulay2, "gens gb eliminate(t, I)", "groebner_basis"),
        (sage, "I.elimination_ideal([t]).groebner_basis()", "groebner_basis"),
    ] {
        assert!(operand(&format!("{start}{call}"), job).is_err(), "{call}");
    }
    for paste in [
        "ring r = 0, (t, x), dp; ideal I = x - t; ideal E = eliminate(I, t);",
        "R = QQ[t, x]\nI = ideal(x - t)\neliminate(t, I)",
        "R.<t,x> = QQ[]\nI = R.ideal(x - t)\nE = I.elimination_ideal([t])",
    ] {
        assert!(read(paste, None).unwrap().2[0].contains("passed over"), "{paste}");
    }
}
