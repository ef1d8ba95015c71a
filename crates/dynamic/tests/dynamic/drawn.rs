//! Small random matrices as text, so that one draw can be read over several rings.

use quickcheck::{Gen, TestResult, Testable};
use valsyz_dynamic::*;
use valsyz_valuation::unstable::seeded;

use crate::custom;

/// The name of a domain, and some coefficients. The first two of them are units.
pub type Domain = (&'static str, [&'static str; 4]);

/// The variables of a ring, and some monomials.
pub type Shape = (&'static str, &'static [&'static str]);

pub const LINE: Shape = ("[x]", &["1", "x", "x", "x^2", "x^3"]);
pub const PLANE: Shape = ("[x,y]", &["1", "x", "y", "x^2", "x*y", "y^2"]);
pub const SPACE: Shape = ("[x,y,z]", &["1", "x", "y", "z", "x*y", "y*z", "x*z", "z^2"]);
pub const LAURENT_LINE: Shape = ("[x,1/x]", &["1", "x", "x^-1", "x^2"]);
pub const LAURENT_PLANE: Shape = ("[x,y,1/y]", &["1", "x", "y", "y^-1", "x*y"]);

pub const Z: Domain = ("Z", ["1", "-1", "2", "3"]);

/// A vector, by the texts of its entries.
pub type Column = Vec<String>;

/// Checks a property, which panics with its input if it fails.
pub fn for_seeds(cases: u64, property: fn(&mut Gen)) {
    struct Property(fn(&mut Gen));
    impl Testable for Property {
        fn result(&self, g: &mut Gen) -> TestResult {
            self.0(g);
            TestResult::passed()
        }
    }
    seeded(cases).quickcheck(Property(property));
}

/// A source of polynomials over one ring.
pub struct Draw<'a> {
    pub ring: AnyRing,
    coefficients: [&'static str; 4],
    monomials: &'static [&'static str],
    source: &'a mut Gen,
}

impl<'a> Draw<'a> {
    pub fn new(source: &'a mut Gen, domain: Domain, (variables, monomials): Shape) -> Self {
        let ring = custom::ring(domain.0, variables).unwrap();
        Self { ring, coefficients: domain.1, monomials, source }
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *self.source.choose(choices).unwrap()
    }

    pub fn term(&mut self) -> String {
        let (coefficients, monomials) = (self.coefficients, self.monomials);
        format!("({})*{}", self.pick(&coefficients), self.pick(monomials))
    }

    pub fn binomial(&mut self) -> String {
        format!("({} - {})", self.term(), self.term())
    }

    /// Each column has one binomial, and terms in its other rows.
    pub fn columns(&mut self, rows: usize, count: usize) -> Vec<Column> {
        let mut entry = |i, j| if i == j % rows { self.binomial() } else { self.term() };
        (0..count).map(|j| (0..rows).map(|i| entry(i, j)).collect()).collect()
    }

    /// A vector of the span.
    pub fn combination(&mut self, columns: &[Column]) -> Column {
        let zero = vec!["0".to_owned(); columns[0].len()];
        columns.iter().fold(zero, |sum, column| plus_multiple(&sum, &self.term(), column))
    }

    /// Other generators of the same span: an invertible change of these, a redundant one, and zero.
    pub fn other_generators(&mut self, columns: &[Column]) -> Vec<Column> {
        let (zero, mut others) = (vec!["0".to_owned(); columns[0].len()], columns.to_vec());
        for j in 1..others.len() {
            others[j - 1] = plus_multiple(&others[j - 1], &self.term(), &others[j]);
        }
        let last = others.pop().unwrap();
        others.push(plus_multiple(&zero, self.coefficients[1], &last));
        others.extend([zero, self.combination(columns)]);
        others.reverse();
        others
    }

    pub fn matrix(&self, columns: &[Column]) -> AnyMatrix {
        matrix(&self.ring, columns)
    }
}

/// a + f·b.
pub fn plus_multiple(a: &Column, f: &str, b: &Column) -> Column {
    a.iter().zip(b).map(|(a, b)| format!("({a} + ({f})*({b}))")).collect()
}

/// There must be a column.
pub fn matrix(ring: &AnyRing, columns: &[Column]) -> AnyMatrix {
    let lists = Vec::from_iter(columns.iter().map(|column| format!("[{}]", column.join(", "))));
    let text = format!("[{}]", lists.join(", "));
    ring.parse_matrix(&text).unwrap_or_else(|error| panic!("{text}: {error}")).into_transpose()
}

/// The columns, and then a zero one so that there is at least one.
pub fn columns_and_zero(matrix: &AnyMatrix) -> Vec<Column> {
    let entry = |i, j| matrix.entry_text(i, j).unwrap_or_else(|| "0".into());
    let column = |j| (0..matrix.row_count()).map(|i| entry(i, j)).collect();
    (0..=matrix.column_count()).map(column).collect()
}

pub fn is_zero(matrix: &AnyMatrix) -> bool {
    columns_and_zero(matrix).iter().flatten().all(|entry| entry == "0")
}

/// The same entries over another ring, with a zero column after them.
pub fn read_over(ring: &AnyRing, other: &AnyMatrix) -> AnyMatrix {
    matrix(ring, &columns_and_zero(other))
}

/// The jobs on a module and a second matrix whose answer is a module, and whether that matrix is an ideal.
pub type Binary = (fn(&AnyMatrix, &AnyMatrix, &Options) -> Result<AnyMatrix>, bool);
pub const BINARY_JOBS: [Binary; 6] = [
    (|a, _, options| syzygies(a, options).map(Generators::into_matrix), false),
    (modulo, false),
    (intersect, false),
    (quotient, false),
    (quotient_by, true),
    (saturate_by, true),
];

pub fn spans_agree(a: &AnyMatrix, b: &AnyMatrix) -> bool {
    same_span(a, b, &Options::new()).unwrap()
}

/// Whether the maps of a resolution start with the span of `first`, and each spans the syzygies of the one before.
pub fn is_exact(first: &AnyMatrix, maps: &[AnyMatrix]) -> bool {
    let kernel = |map| syzygies(map, &Options::new()).unwrap().into_matrix();
    spans_agree(first, &maps[0]) && maps.windows(2).all(|it| spans_agree(&kernel(&it[0]), &it[1]))
}

pub fn generic() -> Options {
    Options::new().with_algorithm(Algorithm::Generic)
}
