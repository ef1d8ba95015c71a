//! The jobs that read a module off its fibres, and the resolutions whose ranks they predict.

mod custom_residues;
mod edges;
mod flatness;
mod initial_modules;
mod numbers;
mod resolutions;
mod unlucky_prime;

use quickcheck::Gen;
use valsyz_dynamic::*;

use crate::drawn::{
    Domain, Z, columns_and_zero, for_seeds, generic, matrix, read_over, spans_agree,
};
use crate::uneven::Uneven;

const FIELDS: [Domain; 8] = [
    ("Q", ["1", "-1", "2", "3/5"]),
    ("GF(2)", ["1", "1", "1", "1"]),
    ("GF(32003)", ["1", "-1", "2", "3"]),
    ("GF(2^89-1)", ["1", "-1", "2", "3^40"]),
    ("GF(3, a^2+1)", ["1", "-1", "a", "1+a"]),
    ("NumberField(a^2-5)", ["1", "-1", "a", "1+a"]),
    ("Q(s)", ["1", "-1", "s", "1+s"]),
    ("GF(3)(s)", ["1", "-1", "s", "1+s"]),
];

/// The third scalar of each is a uniformiser, or divides all other scalars that are no units.
const RANK_ONE: [Domain; 7] = [
    ("Z_(2)", ["1", "-3", "2", "12"]),
    ("Z_(5)", ["1", "-1", "5", "6"]),
    ("GF(3)[t]_(t)", ["1", "-1", "t", "t^2+t^3"]),
    ("Q[t]_(t)", ["1", "-2", "t", "1+t"]),
    ("Puiseux(GF(5), t)", ["1", "-1", "t^(1/2)", "t"]),
    ("NumberField(a^2+1)_(2)", ["1", "a", "1+a", "2"]),
    ("NumberField(a^2+1)_(5, a-2)", ["1", "a+2", "a-2", "5"]),
];

const RANK_TWO: [Domain; 2] =
    [("Lex(GF(3), s, t)", ["1", "-1", "t", "s"]), ("Lex(Z_(2), t)", ["1", "-1", "2", "t/2"])];

fn valuation_domains() -> impl Iterator<Item = Domain> {
    RANK_ONE.into_iter().chain(RANK_TWO)
}

fn all_domains() -> impl Iterator<Item = Domain> {
    FIELDS.into_iter().chain(valuation_domains()).chain([Z])
}

/// A homogeneous matrix, in one of these numbers of variables.
fn graded(g: &mut Gen, (_, scalars): Domain, variables: &[usize]) -> Uneven {
    let variables = *g.choose(variables).unwrap();
    Uneven::new(g, &scalars, variables, true)
}

/// A matrix that is homogeneous or not.
fn mixed(g: &mut Gen, (_, scalars): Domain, variables: &[usize]) -> Uneven {
    let (variables, is_graded) =
        (*g.choose(variables).unwrap(), *g.choose(&[true, false]).unwrap());
    Uneven::new(g, &scalars, variables, is_graded)
}

fn read(ring: &str, text: &str) -> AnyMatrix {
    ring.parse::<AnyRing>().unwrap().parse_matrix(text).unwrap()
}

/// The matrix with its ring, for the message of a failure.
fn shown(a: &AnyMatrix) -> String {
    format!("{a} over {}", a.ring())
}

/// The answer of a job, which must be the same on the tuned path and on the generic one. Z has no generic path.
fn on_both_paths<T: PartialEq + std::fmt::Debug>(
    a: &AnyMatrix,
    job: impl Fn(&AnyMatrix, &Options) -> Result<T>,
) -> T {
    let run = |options| job(a, &options).unwrap_or_else(|error| panic!("{}: {error}", shown(a)));
    let tuned = run(Options::new());
    if supports(Job::FIBRE, a.ring()) {
        assert_eq!(tuned, run(generic()), "{}", shown(a));
    }
    tuned
}

fn saturation(a: &AnyMatrix) -> AnyMatrix {
    saturate(a, &Options::new()).unwrap().into_matrix()
}

/// The number of rows, and then the number of columns of each map, without zeros at the end.
fn ranks(maps: &[AnyMatrix]) -> Vec<usize> {
    let columns = maps.iter().map(AnyMatrix::column_count);
    without_last_zeros([maps[0].row_count()].into_iter().chain(columns).collect())
}

fn without_last_zeros(mut numbers: Vec<usize>) -> Vec<usize> {
    numbers.truncate(numbers.iter().rposition(|&n| n > 0).map_or(0, |last| last + 1));
    numbers
}

/// Whether the ranks of a minimal resolution of a span are the totals of the Betti table of its cokernel. A generator
/// with a unit entry cancels against a row.
fn has_totals(maps: &[AnyMatrix], table: &BettiTable) -> bool {
    let (mut ranks, totals) = (ranks(maps), table.totals());
    let cancelled = maps[0].row_count() - totals.first().unwrap_or(&0);
    ranks.iter_mut().take(2).for_each(|rank| *rank = rank.wrapping_sub(cancelled));
    without_last_zeros(ranks) == totals
}

/// Two series of modules with the same filtration up to the degrees of the rows. Those cannot differ for one row.
#[track_caller]
fn assert_alike(first: &Hilbert, second: &Hilbert, a: &AnyMatrix) {
    let [own, other] = [first, second].map(|it| (it.dimension(), it.degree()));
    assert!(
        own == other && (a.row_count() > 1 || first == second),
        "{}:\n{first}\n{second}",
        shown(a)
    );
}

/// The columns, and the multiples of the unit vectors by a relation.
fn with_relation(a: &AnyMatrix, relation: &str) -> AnyMatrix {
    let (rows, mut columns) = (0..a.row_count(), columns_and_zero(a));
    let entry = |i, j| if i == j { relation } else { "0" }.to_owned();
    columns.extend(rows.clone().map(|j| rows.clone().map(|i| entry(i, j)).collect()));
    matrix(a.ring(), &columns)
}

/// The columns times a factor, over a ring that need not be their own.
fn times(a: &AnyMatrix, factor: &str, ring: &str) -> AnyMatrix {
    let mut columns = columns_and_zero(a);
    columns.iter_mut().flatten().for_each(|entry| *entry = format!("({entry})*({factor})"));
    matrix(&ring.parse().unwrap(), &columns)
}

/// Some domains, each with the start of the maximal ideal of its local ring.
const UNDER_WRAPPERS: [(Domain, &str); 3] =
    [(FIELDS[0], ""), (RANK_ONE[0], "2,"), (RANK_ONE[2], "t,")];
