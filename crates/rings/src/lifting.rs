//! From the elements of a ring to the input of a lift, and from its result back.

use num_traits::Zero;
use valsyz_arith::lift::{Input, Lifted, Lifter};
use valsyz_control::Context;
use valsyz_control::interrupt::make_room_for;

use crate::any::{AnyElement, AnyUfd};
use crate::{Int, Poly, Ufd};

/// The lifter for this list of elements.
pub fn lifter<'a>(ring: &'a AnyUfd, elements: &[&AnyElement], context: Context<'a>) -> Lifter<'a> {
    let mut sides = vec![1; ring.parameters().len()];
    let nonzero = || elements.iter().enumerate().filter(|(_, a)| !a.is_zero());
    // One list of exponents serves all elements.
    let exponents = &mut Vec::new();
    for (_, a) in nonzero() {
        ring.visit_terms(a, exponents, &mut |exponents, _| {
            sides.iter_mut().zip(exponents).for_each(|(side, e)| *side = (e + 1).max(*side));
        });
    }
    let mut input = Input::new(sides, elements.len());
    for (index, a) in nonzero() {
        ring.visit_terms(a, exponents, &mut |exponents, c| input.push(index, exponents, c));
    }
    Lifter::new(input, ring.characteristic(), context)
}

/// The key of a lift, and its values as elements of the ring that its lifter was made for.
pub fn lifted_elements<K>(lifted: Lifted<K, Int>) -> (K, Vec<AnyElement>) {
    let Lifted { key, sides, width, mut coefficients } = lifted;
    let value = |i: usize| from_dense(&sides, &mut coefficients[i..].iter_mut().step_by(width));
    (key, (0..width).map(value).collect())
}

/// Takes the coefficients of a box of exponents with these sides, in lexicographic order.
fn from_dense<'a>(sides: &[usize], cells: &mut impl Iterator<Item = &'a mut Int>) -> AnyElement {
    let Some((&side, inner)) = sides.split_first() else {
        return std::mem::replace(cells.next().expect("the box is full"), Int::zero()).into();
    };
    make_room_for::<AnyElement>(side);
    let mut coefficients: Vec<_> = (0..side).map(|_| from_dense(inner, cells)).collect();
    while coefficients.pop_if(|c| c.is_zero()).is_some() {}
    coefficients.shrink_to_fit();
    Poly::from_trimmed(coefficients).into()
}
