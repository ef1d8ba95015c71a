//! Every job over every ring, against [`supports`] and the table of the manual.

use std::fmt::Write;
use std::fs;

use valsyz_dynamic::*;

use crate::custom;

/// The columns of the manual's table. Each has some domains, with a scalar that is no unit unless the
/// domain is a field.
const KINDS: [(&str, &[(&str, &str)]); 5] = [
    (
        "Field",
        &[
            ("Q", "2"),
            ("GF(3)", "2"),
            ("GF(3, a^2+1)", "a"),
            ("NumberField(a^2-5)", "a"),
            ("Q(s)", "s"),
            ("GF(3)(s,u)", "s+u"),
        ],
    ),
    (
        "Rank 1",
        &[
            ("Z_(2)", "2"),
            ("GF(5)[t]_(t)", "t"),
            ("Q(s)[t]_(t)", "t/s"),
            ("Puiseux(Q, t)", "t^(1/2)"),
            ("NumberField(a^2+1)_(2)", "(1+a)"),
            ("NumberField(a^2+1)_(5, a-2)", "(a-2)"),
            ("Puiseux(GF(3, a^2+1), t)", "a*t^(2/3)"),
        ],
    ),
    (
        "Higher rank",
        &[
            ("Lex(Q, s, t)", "t"),
            ("Lex(Z_(2), t)", "t/2"),
            ("Lex(GF(3, a^2+1), s, t)", "a*s"),
            ("Lex(Q, s, t, u)", "t/u"),
            ("Lex(Z_(3), s, t)", "3"),
            ("Puiseux(Z_(2), t)", "t^(1/2)/4"),
        ],
    ),
    ("Z", &[("Z", "6")]),
    ("Custom, of rank 1", &[("V1", "2")]),
];

/// The variables, and two elements that are no units and are coprime, if there is a variable.
const AT_MOST_ONE: [[&str; 3]; 3] =
    [["", "1", "1"], ["[x]", "(x+1)", "x"], ["[x,1/x]", "(x+1)", "(1/x+2)"]];
const SEVERAL: [[&str; 3]; 3] =
    [["[x,y]", "x", "y"], ["[x,y,1/y]", "x", "(1/y+1)"], ["[x,y,1/x,1/y]", "(x+1)", "(y+1)"]];

/// Quotients that are free over the ring of the two elements, so that they have the same answers.
const QUOTIENTS: [&[[&str; 3]]; 2] = [
    &[["[x]/(x^2+x+1)", "1", "1"]],
    &[["[x,y,z]/(z^3-x*y-1)", "x", "y"], ["[x,y,1/y]/(x^2-y-1)", "(y+2)", "y"]],
];

/// Local rings, and local rings of such quotients. `m` stands for the maximal ideal of the domain.
const LOCAL_RINGS: [&[[&str; 3]]; 2] = [
    &[["[x]_(m,x)", "x", "(x+1)"], ["[x]_(m,x)/(x^2+x^3)", "1", "1"]],
    &[["[x,y]_(m,x,y)", "x", "y"], ["[x,y,z]_(m,x,y,z)/(z^2+z^3-x*y)", "x", "y"]],
];

/// The matrices of a job, and a test of its answer. `p` is the scalar, and `f` and `g` are the elements.
type Case = (&'static [&'static str], fn(Answer, &dyn Fn(&str) -> AnyMatrix) -> bool);

fn spans(found: &AnyMatrix, expected: AnyMatrix) -> bool {
    same_span(found, &expected, &Options::new()).unwrap()
}

/// Whether the answer is a matrix, which spans what `expected` does.
fn is_span(answer: Answer, expected: AnyMatrix) -> bool {
    match answer {
        Answer::Matrix(found) => spans(&found, expected),
        Answer::Generators(found) => spans(found.matrix(), expected),
        _ => false,
    }
}

/// A job without a case fails the test, so each new one is run over every ring.
fn case(job: Job) -> Case {
    const RIGHT: Answer = Answer::Verdict(Verdict::Right);
    match job.name() {
        "syzygies" => (&["[p*f, p*p*g]"], |it, m| is_span(it, m("[-p*g; f]"))),
        "saturate" => (&["[p*f; p*p*g]"], |it, m| is_span(it, m("[f; p*g]"))),
        // The scalar p has the residue 0, unless the domain is a field.
        "fibre" => (&["[f + p*g, p]"], |it, m| {
            let Answer::Matrix(residues) = it else { return false };
            let expected =
                if m("[p]").ring().is_over_a_field() { "[f + p*g, p]" } else { "[f, 0]" };
            let expected = residues.ring().parse_matrix(&m(expected).to_string()).unwrap();
            // A local ring in one variable over a field is named as a valuation domain.
            (residues.ring().is_over_a_field() || m("[p]").ring().spec().is_local())
                && residues == expected
        }),
        "verify_syzygies" => (&["[p, f]", "[[f, p*f], [-p, -p*p]]"], |it, _| it == RIGHT),
        "verify_saturation" => (&["[p*f]", "[f, p*f]"], |it, _| it == RIGHT),
        "certify_syzygies" => (&["[p, f]", "[f; -p]"], |it, _| it == RIGHT),
        "certify_saturation" => (&["[p*f]", "[f, p*f]"], |it, _| {
            it == Answer::Verdict(Verdict::Wrong(Fault::NotABasis))
        }),
        "modulo" => (&["[p, f]", "[p*f]"], |it, m| is_span(it, m("[[f, 0], [0, p]]"))),
        "intersect" => (&["[p*p]", "[p*f]"], |it, m| is_span(it, m("[p*p*f]"))),
        "quotient" => (&["[p*p*f]", "[0, p]"], |it, m| is_span(it, m("[p*f]"))),
        "quotient_by" => {
            (&["[[p*p, 0], [0, p*f]]", "[p, 0]"], |it, m| is_span(it, m("[[p, 0], [0, f]]")))
        }
        "saturate_by" => (&["[p*f*f]", "[f]"], |it, m| is_span(it, m("[p]"))),
        "solve" => {
            (&["[p; f]", "[p*g; f*g]"], |it, m| it == Answer::Solution(Solution::Found(m("[g]"))))
        }
        "same_span" => (&["[[p, 0], [0, 0]]", "[[p*f, 0, 0], [0, 1, 1]]"], |it, _| {
            matches!(it, Answer::Difference(Some(Difference { operand: 1, column: 1, .. })))
        }),
        // With no variable to eliminate, the answer is the Gröbner basis.
        "groebner_basis" | "eliminate" => (&["[p*f, p*f*g]"], |it, m| {
            matches!(&it, Answer::Matrix(basis) if basis.column_count() == 1)
                && is_span(it, m("[p*f]"))
        }),
        "reduce" => (&["[p; 0]", "[p*f; 1]"], |it, m| it == Answer::Matrix(m("[0; 1]"))),
        "resolve" => (&["[[p, 0, p], [0, f, f]]"], |it, m| match it {
            // A minimal resolution leaves out the third column.
            Answer::Maps(maps) if maps[0].column_count() == 2 => maps.len() == 1,
            Answer::Maps(maps) => maps.len() == 2 && spans(&maps[1], m("[1; 1; -1]")),
            _ => false,
        }),
        "kernel_of_map" => (
            &["[p]", "[p*f]", "[p*f]"],
            |it, m| matches!(it, Answer::Kernel(Some(kernel)) if spans(kernel.generators(), m("[f]"))),
        ),
        // The relations of a quotient ring lie in the initial ideal too.
        "initial" => (&["[p*f]"], |it, m| {
            let (Answer::Matrix(found), f) = (it, m("[f]")) else { return false };
            let residue = found.ring().parse_matrix(&f.to_string()).unwrap();
            let holds = matches!(solve(&found, &residue, &Options::new()), Ok(Solution::Found(_)));
            let has_relations = !f.ring().spec().relations().is_empty();
            found.ring().is_over_a_field() && holds && (has_relations || spans(&found, residue))
        }),
        "flat" => (&["[p*f]"], |it, m| {
            let (Answer::Flatness(found), p) = (it, m("[p]")) else { return false };
            let is_p = |c: &AnyMatrix| spans(c, c.ring().parse_matrix(&p.to_string()).unwrap());
            found.is_flat() == p.ring().is_over_a_field() && found.killed_by().is_none_or(is_p)
        }),
        // The generic fibre is 0, and the special one is its whole ring.
        "hilbert" => (&["[p]"], |it, m| {
            let Answer::Hilbert(found) = it else { return false };
            let whole = hilbert(&m("[0]"), &Options::new()).unwrap();
            found.generic().dimension().is_none()
                && whole.generic().dimension().is_some()
                && found.special() == whole.special()
        }),
        "betti" => (&["[p; 0]"], |it, _| {
            matches!(it, Answer::Betti(found) if found.generic().totals() == [1]
                && found.special().is_none_or(|special| special.totals() == [2]))
        }),
        name => panic!("the job {name} has no case"),
    }
}

/// Whether the job works over the ring. Its answer must be right, or its refusal that of `supports`.
fn works(job: Job, (domain, p): (&str, &str), [variables, f, g]: [&str; 3]) -> bool {
    let ring = custom::ring(domain, variables).unwrap();
    let matrix = |text: &str| {
        ring.parse_matrix(&text.replace('p', &format!("({p})")).replace('f', f).replace('g', g))
            .unwrap()
    };
    let (texts, is_right) = case(job);
    let matrices = Vec::from_iter(texts.iter().map(|text| matrix(text)));
    let length = (job == Job::RESOLVE && !ring.spec().relations().is_empty()).then_some(3);
    let mut arguments = length.into_iter().fold(Arguments::new(), Arguments::with_length);
    if job == Job::INITIAL && ring.spec().is_local() {
        arguments = arguments.with_weights(ring.spec().variables().iter().map(|_| 1));
    }
    let outcome = run_with(job, &Vec::from_iter(&matrices), &arguments, &Options::new());
    assert_eq!(outcome.is_ok(), supports(job, &ring), "{job} over {ring}: {outcome:?}");
    match outcome {
        Ok(answer) => assert!(is_right(answer.clone(), &matrix), "{job} over {ring}: {answer:?}"),
        Err(error) => {
            assert!(matches!(error, Error::Compute(ComputeError::Unsupported(_))), "{error}");
            assert_eq!(error.to_string(), job.require(&ring).unwrap_err().to_string());
        }
    }
    supports(job, &ring)
}

/// Whether inverses or relations rule the job out. They do so for `betti` alone, and its cells are for the other rings.
fn lacks_a_grading(job: Job, variables: &str) -> bool {
    job == Job::BETTI && variables.contains('/')
}

/// One cell of the manual's table, from the rings in at most one variable and in several. All that it stands for must
/// agree.
fn cell_of(job: Job, domains: &[(&str, &str)], shapes: [&[[&str; 3]]; 2]) -> &'static str {
    let in_all = |shapes: &[[&str; 3]]| {
        let rings = domains.iter().flat_map(|&domain| shapes.iter().map(move |&it| (domain, it)));
        let (refused, rings): (Vec<_>, Vec<_>) =
            rings.partition(|it| lacks_a_grading(job, it.1[0]));
        assert!(!refused.into_iter().any(|(domain, shape)| works(job, domain, shape)));
        let outcomes =
            Vec::from_iter(rings.into_iter().map(|(domain, shape)| works(job, domain, shape)));
        assert!(outcomes.iter().all(|it| *it == outcomes[0]), "{job} over {domains:?}");
        outcomes.contains(&true)
    };
    match shapes.map(in_all) {
        [true, true] => "yes",
        [true, false] => "one variable",
        [false, true] => "several variables",
        [false, false] => "no",
    }
}

fn cell(job: Job, domains: &[(&str, &str)]) -> &'static str {
    cell_of(job, domains, [&AT_MOST_ONE, &SEVERAL])
}

/// A quotient has the jobs of its ambient ring but `betti`, and a local ring has those that need no Gröbner basis.
#[test]
fn a_wrapper_has_the_jobs_of_the_ring_inside() {
    let domains = [
        (("GF(3)", "2"), ""),
        (("Q(s)", "s"), ""),
        (("Z_(3)", "3"), "3,"),
        (("GF(5)[t]_(t)", "t"), "t,"),
        (("Lex(Q, s, t)", "t"), "t,"),
        (("V1", "2"), ""),
        (("Z", "6"), ""),
    ];
    for (job, (domain, maximal)) in Job::all().flat_map(|job| domains.map(|it| (job, it))) {
        let inside = cell(job, &[domain]);
        let over_quotients = if job == Job::BETTI { "no" } else { inside };
        assert_eq!(cell_of(job, &[domain], QUOTIENTS), over_quotients, "{job} over {domain:?}");
        if domain.0 == "Z" {
            continue;
        }
        let needs_a_basis = [Job::GROEBNER_BASIS, Job::REDUCE, Job::ELIMINATE].contains(&job);
        for (is_several, shapes) in [false, true].into_iter().zip(LOCAL_RINGS) {
            let is_inside = inside == "yes" || (inside == "one variable" && !is_several);
            // With no scalar before it, `_(x)` names a valuation domain.
            for &[shape, f, g] in shapes.iter().filter(|_| is_several || !maximal.is_empty()) {
                let outcome = works(job, domain, [&shape.replace("m,", maximal), f, g]);
                let expected = is_inside && !needs_a_basis && !lacks_a_grading(job, shape);
                assert_eq!(outcome, expected, "{job} over {domain:?}{shape}");
            }
        }
    }
}

/// With `VALSYZ_UPDATE_MANUAL=1` this rewrites the table in place of comparing it.
#[test]
fn every_job_over_every_ring_is_as_supports_and_the_manual_say() {
    let headings = KINDS.map(|(heading, _)| heading).join(" | ");
    let mut table = format!("| Function | Command | {headings} |\n");
    writeln!(table, "{}|", "|---".repeat(2 + KINDS.len())).unwrap();
    for job in Job::all() {
        let command = job.command().map_or(String::new(), |it| format!("`{}`", it.words()));
        let cells = KINDS.map(|(_, domains)| cell(job, domains)).join(" | ");
        writeln!(table, "| `{job}` | {command} | {cells} |").unwrap();
        // A custom domain of a higher rank has what a shipped one has, but for residues.
        let custom_cell = if job == Job::FIBRE { "no" } else { cell(job, &KINDS[2].1[..1]) };
        assert_eq!(cell(job, &[("V2", "2")]), custom_cell, "{job}");
    }

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/jobs.md");
    let page = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let start = page.find("| Function | Command |").unwrap();
    let end = start + page[start..].find("\n\n").unwrap() + 1;
    if std::env::var_os("VALSYZ_UPDATE_MANUAL").is_some() {
        return fs::write(path, [&page[..start], &table, &page[end..]].concat()).unwrap();
    }
    assert_eq!(&page[start..end], table);
}

#[test]
fn a_job_is_found_by_its_name_and_counts_its_matrices() {
    assert!(Job::all().all(|job| job.name().parse::<Job>().unwrap() == job));
    assert!(matches!("gb".parse::<Job>(), Err(Error::Compute(ComputeError::Unsupported(_)))));
    let a: AnyMatrix = "ring: Q[x]\n[x]".parse().unwrap();
    for matrices in [&[][..], &[&a], &[&a, &a, &a]] {
        let outcome = run(Job::MODULO, matrices, &Options::new());
        assert!(matches!(outcome, Err(Error::Compute(ComputeError::Shape(_)))));
    }
}
