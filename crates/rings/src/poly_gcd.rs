//! Greatest common divisors of polynomials, by Brown's modular method.

use crate::erased::sort_by;
use crate::finite::Finite;
use crate::lift::{Image, Lifter, Stop, Task};
use crate::{Poly, PolyRing, Result, Ring, Silent, Ufd};

/// `Ufd::content` in R\[t\]: a power of t, times the content in R, times a primitive part.
pub(crate) fn content<R: Ufd>(ring: &PolyRing<R>, polys: &[&Poly<R::Element>]) -> Poly<R::Element> {
    let base = ring.base();
    // Each polynomial without its power of t, the shortest first.
    let mut parts: Vec<&[R::Element]> =
        polys.iter().filter_map(|f| Some(&f.coefficients()[f.order(base)?..])).collect();
    sort_by(&mut parts, |a, b| a.len().cmp(&b.len()));
    let Some(power) = polys.iter().filter_map(|f| f.order(base)).min() else { return Poly::zero() };
    let scalar = base.content(&parts.iter().flat_map(|part| part.iter()).collect::<Vec<_>>());
    let gcd = primitive_gcd(ring, &parts).scaled(base, &scalar).shifted(base, power);
    ring.mul(&ring.normalising_unit(&gcd), &gcd)
}

fn primitive_part<R: Ufd>(ring: &PolyRing<R>, f: &[R::Element]) -> Poly<R::Element> {
    let content = ring.base().content(&f.iter().collect::<Vec<_>>());
    ring.poly(f.iter().map(|c| ring.base().cofactor(c, &content)))
}

/// The gcd over the fraction field of R, made primitive. `parts` is sorted by length.
fn primitive_gcd<R: Ufd>(ring: &PolyRing<R>, parts: &[&[R::Element]]) -> Poly<R::Element> {
    let mut gcd = match parts {
        [] | [[_], ..] => return ring.one(),
        [only] => return primitive_part(ring, only),
        [first, second, ..] => brown(ring, first, second),
    };
    for part in &parts[2..] {
        if gcd.degree() > Some(0) && !divides(ring, &gcd, part) {
            gcd = brown(ring, gcd.coefficients(), part);
        }
    }
    gcd
}

fn divides<R: Ufd>(ring: &PolyRing<R>, g: &Poly<R::Element>, f: &[R::Element]) -> bool {
    ring.div_exact(&ring.poly(f.iter().cloned()), g).is_some()
}

/// The primitive gcd of two nonzero polynomials.
fn brown<R: Ufd>(ring: &PolyRing<R>, a: &[R::Element], b: &[R::Element]) -> Poly<R::Element> {
    let (base, task) = (ring.base(), Euclid { first_length: a.len() });
    let with_scale = |scale: &R::Element, seed| {
        Lifter::new(base, &[scale].into_iter().chain(a).chain(b).collect::<Vec<_>>(), &Silent)
            .seed(seed)
    };
    let (lead_a, lead_b) = (&a[a.len() - 1], &b[b.len() - 1]);
    // Most pairs are coprime, and one image shows it.
    if !base.is_field() && with_scale(lead_a, 0).probe(&task) == Ok(Some(vec![1])) {
        return ring.one();
    }
    // The leading coefficient of the gcd divides this scale. No image has a lower degree than the
    // gcd, so a lifted image that divides both is the gcd.
    let scale = base.gcd(lead_a, lead_b);
    let mut candidates = (0..).map(|seed| {
        let lifted =
            with_scale(&scale, seed).lift(&task, Stop::Stable).expect("a gcd is within the limits");
        primitive_part(ring, &lifted.values)
    });
    let is_gcd = |g: &_| base.is_field() || (divides(ring, g, a) && divides(ring, g, b));
    candidates.find(is_gcd).expect("the seeds never end")
}

/// From a scale and the coefficients of two polynomials, the scale times their monic gcd.
struct Euclid {
    first_length: usize,
}

impl Task for Euclid {
    fn image<F: Finite>(
        &self,
        field: &F,
        input: &[F::Element],
    ) -> Result<Option<Image<F::Element>>> {
        let (scale, (a, b)) = (&input[0], input[1..].split_at(self.first_length));
        let [a, b] = [a, b].map(|f| Poly::new(field, f.to_vec()).into_coefficients());
        let gcd = euclid(field, a, b);
        let factor = gcd.last().and_then(|leading| field.div(scale, leading));
        Ok(factor.filter(|factor| !field.is_zero(factor)).map(|factor| Image {
            key: vec![gcd.len()],
            values: gcd.iter().map(|c| field.mul(c, &factor)).collect(),
        }))
    }

    /// The values are the gcd times a divisor of its cofactor's leading coefficient.
    fn degree_bound(&self, input_degree: usize) -> usize {
        input_degree
    }
}

fn euclid<F: Finite>(field: &F, mut a: Vec<F::Element>, mut b: Vec<F::Element>) -> Vec<F::Element> {
    while let Some(inverse) = b.last().and_then(|leading| field.inv(leading)) {
        let inverse = field.neg(&inverse);
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let factor = field.mul(&a[a.len() - 1], &inverse);
            field.combine(&mut a[shift..], &[(factor, &b)]);
            a = Poly::new(field, a).into_coefficients();
        }
        std::mem::swap(&mut a, &mut b);
    }
    a
}
