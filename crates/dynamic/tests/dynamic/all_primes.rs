//! The jobs over Z in several variables. Each commutes with localisation, so Z_(p) judges them at p.

use valsyz_dynamic::*;

use crate::drawn::*;

/// The last is a factor of a coefficient, which no trial division finds.
const PRIMES: [&str; 5] = ["2", "3", "5", "7", "2305843009213693951"];
const INTEGERS: Domain = ("Z", ["1", "-1", "6", "35"]);
const LARGE: Domain = ("Z", ["1", "-1", "4", "2305843009213693951*618970019642690137449562111"]);

const LINEAR: Shape = ("[x,y,z]", &["1", "x", "y", "z"]);
const LINEAR_LAURENT: Shape = ("[x,y,1/y]", &["1", "x", "y"]);

/// Options under which the graded route runs alone, and ones under which the elimination does.
fn routes() -> [Options; 2] {
    [u64::MAX, 0].map(|share| {
        let mut tuning = Options::new().context().tuning.clone();
        (tuning.groebner.integers_nanoseconds, tuning.groebner.elimination_share) = (0, share);
        Options::new().with_tuning(tuning)
    })
}

fn draw(g: &mut quickcheck::Gen) -> (Draw<'_>, Shape) {
    let domain = *g.choose(&[INTEGERS, INTEGERS, LARGE]).unwrap();
    let shape = *g.choose(&[PLANE, PLANE, SPACE, LAURENT_PLANE]).unwrap();
    (Draw::new(g, domain, shape), shape)
}

/// Asserts that `found` spans at each prime what `job` gives there.
fn assert_at_primes(found: &AnyMatrix, shape: Shape, job: impl Fn(&AnyRing) -> AnyMatrix) {
    for p in PRIMES {
        let ring = &format!("Z_({p}){}", shape.0).parse().unwrap();
        assert!(spans_agree(&read_over(ring, found), &job(ring)), "{found} over {ring}");
    }
}

#[test]
fn a_saturation_is_that_at_each_prime_by_either_route() {
    for_seeds(12, |g| {
        let (mut draw, shape) = draw(g);
        let rows = draw.pick(&[1, 2]);
        let columns = &draw.columns(rows, 2);
        let [graded, eliminated] =
            routes().map(|it| saturate(&draw.matrix(columns), &it).unwrap().into_matrix());
        assert!(spans_agree(&graded, &eliminated), "{columns:?}");
        assert_at_primes(&graded, shape, |ring| {
            saturate(&matrix(ring, columns), &Options::new()).unwrap().into_matrix()
        });
    });
}

#[test]
fn each_module_is_that_at_each_prime_by_either_route() {
    for_seeds(18, |g| {
        // Either route alone can swell on two quadrics, and so can a chain of quotients.
        let shape = *g.choose(&[LINEAR, LINEAR_LAURENT]).unwrap();
        let domain = *g.choose(&[INTEGERS, LARGE]).unwrap();
        let mut draw = Draw::new(g, domain, shape);
        let ((job, is_ideal), rows) = (draw.pick(&BINARY_JOBS), draw.pick(&[1, 1, 2]));
        let (a, b) =
            (&draw.columns(rows, rows + 1), &draw.columns(if is_ideal { 1 } else { rows }, 1));
        let over = |ring: &AnyRing, options: &Options| {
            job(&matrix(ring, a), &matrix(ring, b), options).unwrap()
        };
        let [graded, eliminated] = routes().map(|it| over(&draw.ring, &it));
        assert!(spans_agree(&graded, &eliminated), "{a:?} {b:?}");
        assert_at_primes(&graded, shape, |ring| over(ring, &Options::new()));
    });
}

#[test]
fn a_resolution_ends_and_is_exact_at_each_prime() {
    for_seeds(6, |g| {
        let (mut draw, shape) = draw(g);
        let columns = &draw.columns(1, 3);
        let maps = resolve(&draw.matrix(columns), &Options::new()).unwrap();
        assert!(is_exact(&draw.matrix(columns), &maps), "{columns:?}");
        assert_eq!(
            syzygies(&maps[maps.len() - 1], &Options::new()).unwrap().matrix().column_count(),
            0
        );
        for pair in maps.windows(2) {
            assert_at_primes(&pair[1], shape, |ring| {
                let mut columns = columns_and_zero(&pair[0]);
                columns.pop();
                syzygies(&matrix(ring, &columns), &Options::new()).unwrap().into_matrix()
            });
        }
    });
}

#[test]
fn a_modulus_splits_where_its_primes_differ() {
    let ring: AnyRing = "Z[x,y]".parse().unwrap();
    let (p, q) = ("2305843009213693951", "618970019642690137449562111");
    let m = |text: &str| ring.parse_matrix(&text.replace('p', p).replace('q', q)).unwrap();
    for options in &routes() {
        // The two columns agree modulo p, and the second is 0 modulo q.
        let found = saturate(&m("[q*x^2 + p*y^2, q*x^2 + p*q*x*y]"), options).unwrap();
        let expected = m("[q*x^2 + p*y^2, x^2 + p*x*y, y^2 - q*x*y]");
        assert!(spans_agree(found.matrix(), saturate(&expected, options).unwrap().matrix()));
        assert!(matches!(solve(found.matrix(), &expected, options), Ok(Solution::Found(_))));
        let found = syzygies(&m("[p*x, q*y, p*q]"), options).unwrap();
        assert!(spans_agree(found.matrix(), &m("[[q, 0], [0, p], [-x, -y]]")));
    }
}

#[test]
fn a_resolution_ends_although_no_generator_is_a_unit_multiple_of_others() {
    // In the second, two rows of a map have constants of the same least size.
    for row in ["[2*x, 3*x, 5*y, 7*y, 6*x + 35*y]", "[2*x*y, 5*x*y + 6*x^2, 7*x*y + 5*y, x*y + 11]"]
    {
        let a: AnyMatrix = format!("ring: Z[x,y]\n{row}").parse().unwrap();
        let maps = resolve(&a, &Options::new()).unwrap();
        assert!(is_exact(&a, &maps) && maps.len() <= 4, "{row}");
    }
}
