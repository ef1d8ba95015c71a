//! The big-integer step of Chinese remaindering.

use num_traits::One;
use valsyz_control::tuning::MOST_CRT_LEAF_PRIMES;

use crate::field::Word;
use crate::{Int, Integer};

/// A product tree of primes, for the sums Σ yᵢ·M/pᵢ, where M is the product of all.
pub(super) struct Tree {
    product: Int,
    node: Node,
}

enum Node {
    /// The primes in pairs, and limb by limb the cofactors of the pairs.
    Leaf(Vec<[u64; 2]>, Vec<u64>),
    Fork(Box<[Tree; 2]>),
}

impl Tree {
    /// Lists of at most `leaf` primes are not split.
    pub fn new(primes: &[Word], leaf: usize) -> Self {
        if primes.len() > leaf.clamp(2, MOST_CRT_LEAF_PRIMES) {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(left, leaf), Self::new(right, leaf)];
            return Self {
                product: halves[0].product.times(&halves[1].product),
                node: Node::Fork(halves.into()),
            };
        }
        let prime =
            |pair: &[Word], i: usize| pair.get(i).map_or(1, |field| u64::from(field.modulus()));
        let pairs: Vec<_> = primes.chunks(2).map(|pair| [prime(pair, 0), prime(pair, 1)]).collect();
        let product = pairs.iter().fold(Int::one(), |product, [p, q]| product * Int::from(p * q));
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

    /// Σ yᵢ·M/pᵢ, for one digit yᵢ for each prime.
    pub fn sum(&self, digits: &[u32]) -> Int {
        match &self.node {
            Node::Fork(halves) => {
                let (left, right) = digits.split_at(digits.len() / 2);
                let mut sum = halves[0].sum(left).times(&halves[1].product);
                sum.add_product(&halves[1].sum(right), &halves[0].product);
                sum
            }
            Node::Leaf(pairs, cofactors) => {
                let mut joined = [0u64; MOST_CRT_LEAF_PRIMES / 2];
                for ((place, y), [p, q]) in joined.iter_mut().zip(digits.chunks(2)).zip(pairs) {
                    *place = u64::from(y[0]) * q + y.get(1).map_or(0, |&y| u64::from(y) * p);
                }
                let (mut limbs, mut length, mut carry) =
                    ([0u64; MOST_CRT_LEAF_PRIMES / 2 + 2], 0, 0u128);
                for column in cofactors.chunks(pairs.len()) {
                    let products =
                        column.iter().zip(&joined).map(|(&c, &y)| u128::from(c) * u128::from(y));
                    let (total, overflow) = wide_sum(products, carry);
                    (limbs[length], carry) =
                        (total as u64, total >> 64 | u128::from(overflow) << 64);
                    length += 1;
                }
                Int::from_limbs(false, &limbs[..length])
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
