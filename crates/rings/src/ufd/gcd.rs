//! Greatest common divisors of polynomials, by Brown's modular method.

use valsyz_arith::gcd::Euclid;
use valsyz_control::interrupt::{checkpoint, within_job};
use valsyz_control::sort::sort_by;
use valsyz_control::{Context, Result};

use super::divide_and_normalise;
use crate::any::{AnyElement, AnyUfd};
use crate::lifting::{lifted_elements, lifter};
use crate::{Poly, PolyRing, Ring, Ufd};

/// `Ufd::content` in R\[t\]: a power of t, times the content in R, times a primitive part.
pub(crate) fn content<R: Ufd>(ring: &PolyRing<R>, polys: &[&Poly<R::Element>]) -> Poly<R::Element> {
    let base = ring.base();
    let parts: Vec<_> = by_length(base, polys).into_iter().map(|i| part(base, polys[i])).collect();
    let gcd = ring.mul(&primitive_gcd(ring, &parts), &monomial_content(base, polys));
    ring.mul(&ring.normalising_unit(&gcd), &gcd)
}

/// `Ufd::remove_content` in R\[t\]. The division that tests a divisor also gives the quotient.
pub(crate) fn remove_content<R: Ufd>(ring: &PolyRing<R>, list: &mut [Poly<R::Element>]) {
    let base = ring.base();
    let order = by_length(base, &list.iter().collect::<Vec<_>>());
    let shortest: Vec<_> = order.iter().take(2).map(|&i| part(base, &list[i])).collect();
    // The members that have had their turn are divided by this.
    let mut gcd = primitive_gcd(ring, &shortest);
    for (done, &i) in order.iter().enumerate() {
        if gcd.degree() == Some(0) {
            break;
        }
        checkpoint("gcds", done);
        list[i] = ring.div_exact(&list[i], &gcd).unwrap_or_else(|| {
            let smaller = gcd_of_two(ring, gcd.coefficients(), part(base, &list[i]));
            let smaller = if smaller.degree() == Some(0) { ring.one() } else { smaller };
            let excess = ring.cofactor(&gcd, &smaller);
            order[..done].iter().for_each(|&j| list[j] = ring.mul(&list[j], &excess));
            gcd = smaller;
            ring.cofactor(&list[i], &gcd)
        });
    }
    let rest = monomial_content(base, &list.iter().collect::<Vec<_>>());
    divide_and_normalise(ring, list, &rest);
}

/// The coefficients of a polynomial without its power of t.
fn part<'a, R: Ufd>(base: &R, f: &'a Poly<R::Element>) -> &'a [R::Element] {
    &f.coefficients()[f.order(base).unwrap_or(0)..]
}

/// The numbers of the nonzero polynomials, those with the shortest [`part`] first.
fn by_length<R: Ufd>(base: &R, polys: &[&Poly<R::Element>]) -> Vec<usize> {
    let lengths = polys.iter().map(|f| part(base, f).len());
    let mut nonzero: Vec<_> = lengths.zip(0..).filter(|&(length, _)| length > 0).collect();
    sort_by(&mut nonzero, Ord::cmp);
    nonzero.into_iter().map(|(_, i)| i).collect()
}

/// The largest common divisor with one term; 0 if all are 0.
fn monomial_content<R: Ufd>(base: &R, polys: &[&Poly<R::Element>]) -> Poly<R::Element> {
    let Some(power) = polys.iter().filter_map(|f| f.order(base)).min() else { return Poly::zero() };
    let coefficients: Vec<_> = polys.iter().flat_map(|f| part(base, f)).collect();
    Poly::constant(base, base.content(&coefficients)).shifted(base, power)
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
        [first, second, ..] => gcd_of_two(ring, first, second),
    };
    for (done, part) in parts.iter().enumerate().skip(2) {
        if gcd.degree() == Some(0) {
            break;
        }
        checkpoint("gcds", done);
        if !divides(ring, &gcd, part) {
            gcd = gcd_of_two(ring, gcd.coefficients(), part);
        }
    }
    gcd
}

fn divides<R: Ufd>(ring: &PolyRing<R>, g: &Poly<R::Element>, f: &[R::Element]) -> bool {
    ring.div_exact(&ring.poly(f.iter().cloned()), g).is_some()
}

/// The primitive gcd of two nonzero polynomials. The work is done in [`AnyUfd`], and so is compiled
/// once.
fn gcd_of_two<R: Ufd>(ring: &PolyRing<R>, a: &[R::Element], b: &[R::Element]) -> Poly<R::Element> {
    let base = ring.base();
    let erase = |f: &[R::Element]| f.iter().map(|c| base.erase(c)).collect::<Vec<_>>();
    gcd_over_any(AnyUfd::of(base), &erase(a), &erase(b)).into_mapped(|c| base.restore(c))
}

fn gcd_over_any(base: AnyUfd, a: &[AnyElement], b: &[AnyElement]) -> Poly<AnyElement> {
    let ring = &PolyRing::new(base, "t");
    // A limit of the lift ends a job. Outside one nothing may fail, so the plain method takes over.
    within_job(|context| brown(ring, a, b, context)).unwrap_or_else(|_| by_remainders(ring, a, b))
}

/// Brown's method: the gcds of the images, each scaled to the same leading coefficient, are lifted.
///
/// The leading coefficient of the gcd divides that scale. No image has a lower degree than the gcd,
/// so a lifted image that divides both polynomials is the gcd.
fn brown(
    ring: &PolyRing<AnyUfd>,
    a: &[AnyElement],
    b: &[AnyElement],
    context: Context,
) -> Result<Poly<AnyElement>> {
    let base = ring.base();
    let euclid = Euclid { first_length: a.len() };
    let scaled_by =
        |scale| lifter(base, &[scale].into_iter().chain(a).chain(b).collect::<Vec<_>>(), context);
    let (lead_a, lead_b) = (&a[a.len() - 1], &b[b.len() - 1]);
    context.report("gcds", 0)?;
    // Most pairs are coprime, and one image shows it.
    if !base.is_finite_field() && euclid.looks_coprime(&scaled_by(lead_a))? {
        return Ok(ring.one());
    }
    let scale = base.gcd(lead_a, lead_b);
    let lifter = scaled_by(&scale);
    let mut attempt = 0;
    loop {
        let (_, coefficients) = lifted_elements(euclid.candidate(&lifter, attempt)?);
        let candidate = primitive_part(ring, &coefficients);
        // Over GF(p) the one image is the input itself.
        if base.is_finite_field() || (divides(ring, &candidate, a) && divides(ring, &candidate, b))
        {
            return Ok(candidate);
        }
        attempt += 1;
    }
}

/// The primitive remainder sequence: Euclid's algorithm without division. It is slow, but has no
/// limit.
fn by_remainders(ring: &PolyRing<AnyUfd>, a: &[AnyElement], b: &[AnyElement]) -> Poly<AnyElement> {
    let base = ring.base();
    let (mut a, mut b) = (primitive_part(ring, a), primitive_part(ring, b));
    while let (Some(degree), Some(leading)) = (b.degree(), b.leading()) {
        while let Some((top, gap)) = a.leading().zip(a.degree().and_then(|d| d.checked_sub(degree)))
        {
            let factor = base.neg(top);
            a = a.scaled(base, leading);
            a.add_multiple(base, &factor, gap, &b);
        }
        let remainder = primitive_part(ring, a.coefficients());
        a = std::mem::replace(&mut b, remainder);
    }
    a
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use valsyz_arith::scramble;
    use valsyz_control::interrupt::interruptible;

    use super::*;
    use crate::{Error, Fractions, PrimeField};

    /// Two polynomials in s and t with a common factor.
    fn pair(constants: AnyUfd, seed: u64) -> (PolyRing<AnyUfd>, [Poly<AnyElement>; 2]) {
        let ring = PolyRing::new(constants.adjoin("t"), "s");
        let [g, a, b] = [0, 1, 2].map(|n| {
            let exponents = [[0, 0], [0, 1], [1, 0], [1, 2], [2, 1]];
            let c = |i| (scramble(15 * seed + 5 * n + i) % 6 + 1).into();
            ring.sum_of_terms(exponents.iter().zip(0..).map(|(e, i)| (&e[..], c(i))))
        });
        let products = [a, b].map(|f| ring.mul(&f, &g));
        (ring, products)
    }

    #[test]
    fn browns_gcd_is_that_of_the_remainder_sequence() {
        let field = AnyUfd::PrimeField(PrimeField::new(7).unwrap());
        for (seed, constants) in (0..6).zip([AnyUfd::Integers, field].iter().cycle()) {
            let (ring, [a, b]) = pair(constants.clone(), seed);
            let (a, b) = (a.coefficients(), b.coefficients());
            let [modular, plain] =
                [brown(&ring, a, b, Context::SILENT).unwrap(), by_remainders(&ring, a, b)]
                    .map(|g| ring.mul(&g, &ring.normalising_unit(&g)));
            assert!(modular == plain && plain.degree() >= Some(2));
        }
    }

    #[test]
    fn a_content_is_removed_as_in_two_passes_however_late_it_shrinks() {
        let field = AnyUfd::PrimeField(PrimeField::new(7).unwrap());
        for (seed, constants) in (0..6).zip([AnyUfd::Integers, field].iter().cycle()) {
            let (ring, [a, b]) = pair(constants.clone(), seed);
            let (_, [c, _]) = pair(constants.clone(), seed + 6);
            let times = |f: &Poly<_>, g: &Poly<_>| ring.mul(f, g);
            let monomial = ring.integer(-6).shifted(ring.base(), 2);
            let [ac, bc] = [&a, &b].map(|f| times(&times(f, &c), &monomial));
            let cube = |f| times(f, &times(f, f));
            let members = [ac, ring.zero(), bc, cube(&a), times(&cube(&c), &c)];
            for count in 0..=members.len() {
                let [mut once, mut twice] = [(); 2].map(|()| members[..count].to_vec());
                remove_content(&ring, &mut once);
                crate::ufd::remove_content_in_two_passes(&ring, &mut twice);
                assert_eq!(once, twice);
            }
        }
    }

    #[test]
    fn a_job_can_be_cancelled_inside_a_fraction() {
        let (ring, [a, b]) = pair(AnyUfd::Integers, 0);
        let impatient = |_| ControlFlow::Break(());
        let job = || Ok(Fractions::new(ring).ratio(&a, &b));
        assert_eq!(interruptible(Context::watched_by(&impatient), job), Err(Error::Cancelled));
    }
}
