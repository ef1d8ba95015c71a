//! Chinese remaindering of many numbers over the same primes, on either integer back end.

use std::cmp::Ordering;

use super::interpolate::Lifted;
use crate::erased::par_map;
use crate::finite::{Finite, Word, scramble};
use crate::{Field, Integer, Ring};

/// The luckiest images so far.
pub(super) struct Images<Z> {
    /// The bits that the modulus must have beyond those of the result.
    margin: usize,
    primes: Vec<Word>,
    images: Vec<Lifted<u32>>,
    modulus: Z,
    /// A fixed combination of the results. It is lifted prime by prime, and the results only when
    /// it has settled.
    sentinel: Z,
    /// No lift is tried with fewer primes than this.
    next_try: usize,
}

impl<Z: Integer> Images<Z> {
    pub fn new(margin: usize) -> Self {
        let (primes, images) = (Vec::new(), Vec::new());
        Self { margin, primes, images, modulus: Z::one(), sentinel: Z::zero(), next_try: 0 }
    }

    pub fn count(&self) -> usize {
        self.primes.len()
    }

    /// Takes one more image, and says whether the result now looks determined.
    pub fn add(&mut self, field: Word, image: Lifted<u32>) -> bool {
        match self.images.first().map_or(Ordering::Equal, |first| image.luck(first)) {
            Ordering::Greater => return false,
            Ordering::Less => *self = Self::new(self.margin),
            Ordering::Equal => {}
        }
        self.update_sentinel(&field, &image.values);
        self.primes.push(field);
        self.images.push(image);
        self.count() >= self.next_try && self.has_room(&self.sentinel, self.margin.max(20))
    }

    /// The result, unless it is too large for the margin after all.
    pub fn finish(&mut self) -> Option<Lifted<Z>> {
        self.next_try = self.count() + self.count().div_ceil(8);
        let values = self.join()?;
        let Lifted { key, shape, .. } = self.images.swap_remove(0);
        Some(Lifted { key, shape, values })
    }

    /// True only if |c|·2^margin is below the modulus.
    fn has_room(&self, c: &Z, margin: usize) -> bool {
        c.bit_length() + margin < self.modulus.bit_length()
    }

    fn update_sentinel(&mut self, field: &Word, values: &[u32]) {
        let mut sums = [0; 64];
        let terms: Vec<_> =
            (0..).map(|i| 1 + scramble(i) as u32 % 256).zip(values.chunks(sums.len())).collect();
        field.combine(&mut sums, &terms);
        // Weights in a pattern would cancel on coefficients in a pattern, such as binomial ones.
        let sum: u64 =
            sums.iter().zip(64..).map(|(&c, i)| u64::from(c) * (1 + scramble(i) % 64)).sum();
        let p = i64::from(field.modulus());
        let gap = field.sub(&field.small_residue(sum as i64), &field.residue(&self.sentinel));
        let digit =
            i64::from(field.div(&gap, &field.residue(&self.modulus)).expect("the primes differ"));
        self.sentinel
            .add_product(&self.modulus, &(if 2 * digit > p { digit - p } else { digit }).into());
        self.modulus *= Z::from(p);
    }

    /// Each result as Σ yᵢ·M/pᵢ − q·M, with q the integer nearest to Σ yᵢ/pᵢ.
    fn join(&self) -> Option<Vec<Z>> {
        let weight = |field: &Word| {
            let others = self.primes.iter().filter(|other| other.modulus() != field.modulus());
            let product = others
                .fold(1, |x, other| field.mul(&x, &field.small_residue(other.modulus().into())));
            (field.inv(&product).expect("the primes differ"), 1.0 / f64::from(field.modulus()))
        };
        let weights: Vec<(u32, f64)> = self.primes.iter().map(weight).collect();
        let tree = Tree::<Z>::new(&self.primes);
        let count = self.images[0].values.len();
        let join_some = |start: usize| {
            // The yᵢ of some results, turned so that those of each one lie together.
            let (places, width) = (start..count.min(start + 128), self.primes.len());
            let (mut digits, mut row) = (vec![0; places.len() * width], vec![0; places.len()]);
            let mut quotients = vec![0.0; places.len()];
            for (i, (field, (weight, over_p))) in self.primes.iter().zip(&weights).enumerate() {
                row.fill(0);
                field.combine(&mut row, &[(*weight, &self.images[i].values[places.clone()])]);
                quotients
                    .iter_mut()
                    .zip(&row)
                    .for_each(|(q, &y)| *q += f64::from(y as i32) * over_p);
                digits.chunks_mut(width).zip(&row).for_each(|(own, &y)| own[i] = y);
            }
            let one = |(digits, quotient): (&[u32], f64)| {
                let mut sum = if quotient == 0.0 { Z::zero() } else { tree.sum(digits) };
                sum.add_product(&self.modulus, &(-quotient.round() as i64).into());
                self.has_room(&sum, self.margin).then_some(sum)
            };
            digits.chunks(width).zip(quotients).map(one).collect::<Option<Vec<_>>>()
        };
        let mut values = Vec::with_capacity(count);
        for part in par_map((0..count).step_by(128).collect(), join_some) {
            values.extend(part?);
        }
        Some(values)
    }
}

/// A product tree of primes, for the sums Σ yᵢ·M/pᵢ.
struct Tree<Z> {
    product: Z,
    node: Node<Z>,
}

enum Node<Z> {
    /// The primes in pairs, and limb by limb the cofactors of the pairs.
    Leaf(Vec<[u64; 2]>, Vec<u64>),
    Fork(Box<[Tree<Z>; 2]>),
}

/// Above this many primes, the back end's subquadratic products take over.
const LEAF: usize = 256;

impl<Z: Integer> Tree<Z> {
    fn new(primes: &[Word]) -> Self {
        if primes.len() > LEAF {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            return Self {
                product: halves[0].product.times(&halves[1].product),
                node: Node::Fork(halves.into()),
            };
        }
        let prime =
            |pair: &[Word], i: usize| pair.get(i).map_or(1, |field| u64::from(field.modulus()));
        let pairs: Vec<_> = primes.chunks(2).map(|pair| [prime(pair, 0), prime(pair, 1)]).collect();
        let product = pairs.iter().fold(Z::one(), |product, [p, q]| product * Z::from(p * q));
        let mut cofactors = vec![0; pairs.len() * (product.bit_length() / 64 + 2)];
        for (i, [p, q]) in pairs.iter().enumerate() {
            let cofactor = product.over(&(p * q).into());
            cofactor
                .limbs()
                .enumerate()
                .for_each(|(l, limb)| cofactors[l * pairs.len() + i] = limb);
        }
        Self { product, node: Node::Leaf(pairs, cofactors) }
    }

    fn sum(&self, digits: &[u32]) -> Z {
        match &self.node {
            Node::Fork(halves) => {
                let (left, right) = digits.split_at(digits.len() / 2);
                let mut sum = halves[0].sum(left).times(&halves[1].product);
                sum.add_product(&halves[1].sum(right), &halves[0].product);
                sum
            }
            Node::Leaf(pairs, cofactors) => {
                let mut joined = [0u64; LEAF / 2];
                for ((place, y), [p, q]) in joined.iter_mut().zip(digits.chunks(2)).zip(pairs) {
                    *place = u64::from(y[0]) * q + y.get(1).map_or(0, |&y| u64::from(y) * p);
                }
                let (mut limbs, mut length, mut carry) = ([0u64; LEAF / 2 + 2], 0, 0u128);
                for column in cofactors.chunks(pairs.len()) {
                    let products =
                        column.iter().zip(&joined).map(|(&c, &y)| u128::from(c) * u128::from(y));
                    let (total, overflow) = wide_sum(products, carry);
                    (limbs[length], carry) =
                        (total as u64, total >> 64 | u128::from(overflow) << 64);
                    length += 1;
                }
                Z::from_limbs(false, &limbs[..length])
            }
        }
    }
}

/// The sum modulo 2¹²⁸, and how often it wrapped.
#[inline]
fn wide_sum(terms: impl Iterator<Item = u128>, start: u128) -> (u128, u64) {
    terms.fold((start, 0), |(sum, wraps), term| {
        let (sum, wrapped) = sum.overflowing_add(term);
        (sum, wraps + u64::from(wrapped))
    })
}
