//! Greatest common divisors of polynomials, by Brown's modular method.

use crate::finite::Finite;
use crate::lift::{Image, Lifter, Stop, Task};
use crate::{Poly, PolyRing, Result, Ring, Silent, Ufd};

/// `Ufd::content` in R\[t\]: a power of t, times the content in R, times a primitive part.
pub(crate) fn content<R: Ufd>(ring: &PolyRing<R>, polys: &[&Poly<R::Element>]) -> Poly<R::Element> {
    let base = ring.base();
    // Each polynomial without its power of t, the shortest first.
    let mut parts: Vec<&[R::Element]> =
        polys.iter().filter_map(|f| Some(&f.coefficients()[f.order(base)?..])).collect();
    parts.sort_by_key(|part| part.len());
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
    let base = ring.base();
    match parts {
        [[_], ..] => return ring.one(),
        [only] => return primitive_part(ring, only),
        // Most lists are coprime, and two members show it.
        [first, second, _, ..] if primitive_gcd(ring, &[first, second]).degree() == Some(0) => {
            return ring.one();
        }
        _ => {}
    }
    let task = Euclid { lengths: parts.iter().map(|part| part.len()).collect() };
    let with_scale = |scale: &R::Element, seed| {
        let input: Vec<_> =
            [scale].into_iter().chain(parts.iter().flat_map(|f| f.iter())).collect();
        Lifter::new(base, &input, &Silent).seed(seed)
    };
    let leading: Vec<_> = parts.iter().map(|part| &part[part.len() - 1]).collect();
    let glimpse = with_scale(leading[0], 0).probe(&task).expect("nobody cancels");
    if glimpse.is_some_and(|key| key == [1]) {
        return ring.one();
    }
    // The leading coefficient of the gcd divides this scale. No image has a lower degree than the
    // gcd, so a lifted image that divides everything is the gcd.
    let scale = base.content(&leading);
    let mut candidates = (0..).map(|seed| {
        let lifted = with_scale(&scale, seed).lift(&task, Stop::Stable).expect("nobody cancels");
        primitive_part(ring, &lifted.values)
    });
    let divides = |g: &Poly<R::Element>, part: &[R::Element]| {
        base.is_field() || ring.div_exact(&ring.poly(part.iter().cloned()), g).is_some()
    };
    candidates.find(|g| parts.iter().all(|part| divides(g, part))).expect("the seeds never end")
}

/// From a scale and the coefficients of some polynomials, the scale times their monic gcd.
struct Euclid {
    lengths: Vec<usize>,
}

impl Task for Euclid {
    fn image<F: Finite>(
        &self,
        field: &F,
        input: &[F::Element],
    ) -> Result<Option<Image<F::Element>>> {
        let (scale, mut rest) = (&input[0], &input[1..]);
        if field.is_zero(scale) {
            return Ok(None);
        }
        let mut gcd = Vec::new();
        for &length in &self.lengths {
            let (part, later) = rest.split_at(length);
            gcd = euclid(field, Poly::new(field, part.to_vec()).into_coefficients(), gcd);
            rest = later;
        }
        let factor = gcd.last().and_then(|leading| field.div(scale, leading));
        Ok(factor.map(|factor| Image {
            key: vec![gcd.len()],
            values: gcd.iter().map(|c| field.mul(c, &factor)).collect(),
        }))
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
