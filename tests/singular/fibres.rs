//! `initial`, `flat`, `hilbert`, `betti` and `resolve`, on sparse and uneven problems.

use std::collections::BTreeMap;

use quickcheck::Gen;
use valsyz_dynamic::*;

use crate::rings::{PROCEDURES, declared};
use crate::singular;
use crate::uneven::Uneven;

const CASES: usize = 18;

/// A domain, and how Singular is told of it.
#[derive(Clone, Copy)]
struct Domain {
    name: &'static str,
    scalars: &'static [&'static str],
    /// The coefficients in Singular of the generic fibre, and then those of the special one if there is one.
    fibres: &'static [&'static str],
    /// p or t, unless this is a field or Z.
    uniformiser: Option<&'static str>,
}

const fn domain(
    name: &'static str,
    scalars: &'static [&'static str],
    fibres: &'static [&'static str],
    uniformiser: Option<&'static str>,
) -> Domain {
    Domain { name, scalars, fibres, uniformiser }
}

const FIELDS: [Domain; 3] = [
    domain("Q", &["1", "-1", "2", "3"], &["0"], None),
    domain("GF(2)", &["1"], &["2"], None),
    domain("GF(32003)", &["1", "-1", "2", "3"], &["32003"], None),
];
const P_ADIC: [Domain; 2] = [
    domain("Z_(2)", &["1", "-1", "3", "2", "4"], &["0", "2"], Some("2")),
    domain("Z_(3)", &["1", "-1", "2", "3", "-3"], &["0", "3"], Some("3")),
];
const T_ADIC: [Domain; 2] = [
    domain("GF(5)[t]_(t)", &["1", "-1", "1+t", "t", "2*t^2"], &["(5,t)", "5"], Some("t")),
    domain("Q[t]_(t)", &["1", "-1", "2", "t", "-t"], &["(0,t)", "0"], Some("t")),
];
const Z: Domain = domain("Z", &["1", "-1", "2", "3", "10"], &["0"], None);

fn valued() -> impl Iterator<Item = Domain> {
    [&FIELDS[..], &P_ADIC, &T_ADIC].concat().into_iter()
}

/// Runs a check on matrices in 2 to `most_variables` variables. With `is_graded` all are homogeneous, and otherwise half.
fn for_problems(
    domain: Domain,
    most_variables: usize,
    is_graded: bool,
    mut check: impl FnMut(&mut Gen, &Uneven),
) {
    let g = &mut Gen::from_size_and_seed(8, 2014 + domain.name.bytes().map(u64::from).sum::<u64>());
    for case in 0..CASES {
        let variables = most_variables.min(2 + case % 3);
        let drawn = Uneven::new(g, domain.scalars, variables, is_graded || case % 2 == 0);
        check(g, &drawn);
    }
}

/// The start of a script, with the procedures of `rings`.
fn in_ring(coefficients: &str, variables: &str, ordering: &str, relations: &str) -> String {
    format!(
        "ring r = {coefficients}, ({variables}), ({ordering}); short = 0;
        ideal RELATIONS = {relations}; {PROCEDURES}"
    )
}

/// The start of a script over each fibre, with the module A and its rank.
fn on_fibres(domain: Domain, drawn: &Uneven, ordering: &str) -> Vec<String> {
    let matrix = declared("M", &drawn.over(domain.name));
    let start = |(fibre, coefficients): (usize, &&str)| {
        let ring = in_ring(coefficients, &drawn.names(), ordering, "0");
        format!("{ring} {} {matrix} module A = M;", if fibre == 0 { "" } else { "poly t = 0;" })
    };
    domain.fibres.iter().enumerate().map(start).collect()
}

fn each<T>(fibres: &Fibres<T>) -> Vec<&T> {
    [fibres.generic()].into_iter().chain(fibres.special()).collect()
}

/// The integers that a script prints on each line, with commas between them.
fn integers(script: &str) -> Vec<Vec<i64>> {
    let output = singular(script);
    let integer = |text: &str| text.trim().parse().unwrap_or_else(|_| panic!("{script}\n{output}"));
    output.lines().map(|line| line.split(',').map(integer).collect()).collect()
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_initial_modules_by_substitution_and_saturation() {
    for domain in valued() {
        let mut moved = 0;
        for_problems(domain, 3, false, |g, drawn| {
            let n = *g.choose(&[1, 1, 2, 3]).unwrap();
            let (a, (numerators, weights)) = (drawn.over(domain.name), drawn.weights(g, n));
            let found = initial(&a, &weights, &Options::new()).unwrap();
            moved += usize::from(
                Answer::Matrix(found.clone()) != run(Job::INITIAL, &[&a], &Options::new()).unwrap(),
            );

            // The variable s is an n-th root of the uniformiser. Reading the answer takes its residues.
            let (coefficients, relation) = match domain.uniformiser {
                None | Some("t") => (*domain.fibres.last().unwrap(), "0".to_owned()),
                Some(p) => ("integer", format!("s^{n} - {p}")),
            };
            let entries = drawn.substituted("s", &numerators).replace('t', &format!("(s^{n})"));
            let script = format!(
                "{} matrix A[{}][{}] = {};
                matrix S = subst(saturated(A, matrix(s)), s, 0); int i;
                for (i = 1; i <= nrows(S); i++) {{ string(ideal(S[i, 1..ncols(S)])); }}",
                in_ring(coefficients, &format!("{}, s", drawn.names()), "dp", &relation),
                a.row_count(),
                a.column_count(),
                entries.replace(['[', ']'], ""),
            );
            let text = format!("[[{}]]", singular(&script).replace('\n', "], ["));
            let limit =
                found.ring().parse_matrix(&text).unwrap_or_else(|_| panic!("{script}\n{text}"));
            let expected = groebner_basis(&limit, &Options::new()).unwrap();
            assert_eq!(found, expected, "{a} over {} for {weights:?}", a.ring());
        });
        assert!(4 * moved > CASES, "the weights often matter over {}", domain.name);
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_torsion() {
    let mut with_torsion = 0;
    for domain in [Z, Domain { name: "Z", ..P_ADIC[0] }] {
        for_problems(domain, 3, false, |_, drawn| {
            // The least element of a strong basis of the annihilator of the torsion is the scalar.
            let a = drawn.over("Z");
            let script = format!(
                "{} {} module S = saturated(A, scalar(A)); bigint k = 1; bigint c; int j; ideal I;
                for (j = 1; j <= ncols(S); j++) {{
                    I = std(ideal(into(matrix(module(S[j]), nrows(A), 1), A)));
                    c = bigint(leadcoef(I[1])); k = k * c div gcd(k, c);
                }}
                k;",
                in_ring("integer", &drawn.names(), "dp", "0"),
                declared("A", &a),
            );
            let scalar = integers(&script)[0][0].abs();
            with_torsion += usize::from(scalar > 1);
            let power_of =
                |p: i64| (0..).map(|e| p.pow(e)).take_while(|it| scalar % it == 0).last().unwrap();
            for (name, expected) in [("Z", scalar), ("Z_(2)", power_of(2)), ("Z_(3)", power_of(3))]
            {
                let found = flat(&drawn.over(name), &Options::new()).unwrap();
                assert_eq!(found.is_flat(), expected == 1, "{a} over {name}");
                assert_eq!(
                    found.killed_by().unwrap().to_string(),
                    format!("[[{expected}]]"),
                    "{a} over {name}"
                );
            }
            let found = flat(&a, &Options::new()).unwrap();
            assert_eq!(found.primes().unwrap(), primes_of(scalar), "{a}");
        });
    }
    assert!((CASES / 2..2 * CASES).contains(&with_torsion), "both verdicts occur");
}

fn primes_of(mut n: i64) -> Vec<Int> {
    let mut primes = Vec::new();
    while n > 1 {
        let p = (2..=n.isqrt()).find(|p| n % p == 0).unwrap_or(n);
        primes.push(p.into());
        n /= p;
    }
    primes.dedup();
    primes
}

/// Compares the numbers of each fibre with those of the leading terms for an ordering, row by row.
fn compare_series(domain: Domain, drawn: &Uneven, a: &AnyMatrix, ordering: &str, shifts: &[u32]) {
    let (found, starts) =
        (hilbert(a, &Options::new()).unwrap(), on_fibres(domain, drawn, ordering));
    assert_eq!(each(&found).len(), starts.len());
    for (found, start) in each(&found).into_iter().zip(starts) {
        let lines = integers(&format!(
            "{start} module G = std(A); matrix L = matrix(lead(G), nrows(M), ncols(G)); int i; ideal I;
            for (i = 1; i <= nrows(L); i++) {{ I = std(ideal(L[i, 1..ncols(L)])); string(intvec(dim(I), hilb(I, 1))); }}"
        ));
        let mut numerator = vec![0; 64];
        for (row, &shift) in lines.iter().zip(shifts) {
            numerator[shift as usize..].iter_mut().zip(&row[1..]).for_each(|(sum, c)| *sum += c);
        }
        let terms = Vec::from_iter((0..).zip(numerator.clone()).filter(|&(_, c)| c != 0));
        // The partial sums are the quotient by 1 − T, and the last of them is the value at 1.
        for _ in found.dimension().unwrap_or(0)..found.series().variables() {
            (1..numerator.len()).for_each(|i| numerator[i] += numerator[i - 1]);
        }
        assert_eq!(
            (
                found.dimension().map_or(-1, |it| it as i64),
                found.series().numerator(),
                found.degree()
            ),
            (
                lines.iter().map(|row| row[0]).max().unwrap(),
                &terms[..],
                &numerator.iter().sum::<i64>().into()
            ),
            "{a} over {}",
            a.ring(),
        );
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_hilbert_series_on_both_fibres() {
    for domain in valued().chain([Z]) {
        for_problems(domain, 4, false, |_, drawn| {
            let a = drawn.over(domain.name);
            let shifts = drawn.row_degrees().unwrap_or_else(|| vec![0; a.row_count()]);
            compare_series(domain, drawn, &a, "dp, C", &shifts);
        });
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_tangent_cones_by_a_local_ordering() {
    for domain in valued() {
        for_problems(domain, 3, false, |_, drawn| {
            let scalar = domain.uniformiser.map_or(String::new(), |it| format!("{it},"));
            let name = format!("{}_({scalar}{})", drawn.ring(domain.name), drawn.names());
            let a = name.parse::<AnyRing>().unwrap().parse_matrix(&drawn.text()).unwrap();
            compare_series(domain, drawn, &a, "ds, C", &vec![0; a.row_count()]);
        });
    }
}

/// Continues a script with the minimal resolution R of the span of the homogeneous module A.
fn resolved(start: &str, drawn: &Uneven) -> String {
    let shifts = Vec::from_iter(drawn.row_degrees().unwrap().iter().map(u32::to_string)).join(", ");
    format!("{start} attrib(A, \"isHomog\", intvec({shifts})); list R = mres(A, 0); int i; int j;")
}

/// Singular's numbers for the cokernel: the step, the degree and the count. Its own cancellation of units can give negative
/// counts, so here each row that holds the leading term of a constant vector cancels against a generator.
fn betti_numbers(start: &str, drawn: &Uneven) -> Vec<(usize, i64, usize)> {
    let lines = integers(&format!(
        "{} def B = betti(R, 0); int shift = attrib(B, \"rowShift\"); intvec W = attrib(A, \"isHomog\");
        for (i = 1; i <= size(W); i++) {{ string(intvec(0, W[i], 1)); }}
        for (j = 2; j <= ncols(B); j++) {{ for (i = 1; i <= nrows(B); i++) {{
            string(intvec(j - 1, shift + i + j - 2, B[i, j]));
        }} }}
        module U = std(module(jet(M, 0)));
        for (j = 1; j <= size(U); j++) {{
            i = leadexp(U[j])[nvars(r) + 1]; string(intvec(0, W[i], -1)); string(intvec(1, W[i], -1));
        }}",
        resolved(start, drawn),
    ));
    let mut sums = BTreeMap::<_, i64>::new();
    lines.iter().for_each(|line| *sums.entry((line[0] as usize, line[1])).or_default() += line[2]);
    sums.retain(|_, count| *count != 0);
    sums.into_iter().map(|((i, degree), count)| (i, degree, count as usize)).collect()
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_betti_tables_on_both_fibres() {
    for domain in valued().chain([Z]) {
        for_problems(domain, 4, true, |_, drawn| {
            let a = drawn.over(domain.name);
            let (found, starts) =
                (betti(&a, &Options::new()).unwrap(), on_fibres(domain, drawn, "dp"));
            assert_eq!(each(&found).len(), starts.len());
            for (table, start) in each(&found).into_iter().zip(starts) {
                let expected = betti_numbers(&start, drawn);
                assert_eq!(Vec::from_iter(table.entries()), expected, "{a} over {}", a.ring());
            }
        });
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_ranks_of_minimal_resolutions() {
    for domain in FIELDS {
        for_problems(domain, 4, true, |_, drawn| {
            let (a, start) = (drawn.over(domain.name), &on_fibres(domain, drawn, "dp")[0]);
            let sizes =
                "for (i = 1; i <= size(R); i++) { if (size(R[i]) == 0) { break; } size(R[i]); }";
            let expected = integers(&format!("{} {sizes}", resolved(start, drawn))).concat();
            let maps = resolve(&a, &Options::new()).unwrap();
            let ranks = maps.iter().map(|map| map.column_count() as i64).filter(|&rank| rank > 0);
            assert_eq!(Vec::from_iter(ranks), expected, "{a} over {}", a.ring());
        });
    }
}

/// A complex of free modules over V\[X\] is exact if its generic fibre is, and its special fibre is from the second map
/// on. For torsion in the homology at one place would show in the special fibre at the next.
#[test]
#[ignore = "needs Singular"]
fn singular_confirms_that_resolutions_are_exact() {
    for domain in valued().chain([Domain { fibres: &["0", "2", "3", "5"], ..Z }]) {
        for_problems(domain, 4, false, |_, drawn| {
            let a = drawn.over(domain.name);
            let maps = resolve(&a, &Options::new()).unwrap();
            assert!(same_span(&a, &maps[0], &Options::new()).unwrap(), "{a} over {}", a.ring());
            for (fibre, mut script) in on_fibres(domain, drawn, "dp").into_iter().enumerate() {
                script.extend(
                    maps.iter().enumerate().map(|(i, map)| declared(&format!("D{i}"), map)),
                );
                script += &format!("matrix D{}[ncols(D{})][1];", maps.len(), maps.len() - 1);
                let mut claims = vec!["agree(M, D0)".to_owned()];
                for i in (0..maps.len()).filter(|&i| maps[i].column_count() > 0) {
                    let next = i + 1;
                    claims.push(format!("size(module(D{i} * D{next})) == 0"));
                    if fibre == 0 || i > 0 {
                        claims.push(format!(
                            "size(reduce(syz(module(D{i})), std(module(D{next})))) == 0"
                        ));
                    }
                }
                script += &format!("{};", claims.join(";\n"));
                assert_eq!(singular(&script), vec!["1"; claims.len()].join("\n"), "{script}");
            }
        });
    }
}
