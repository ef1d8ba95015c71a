//! The big-integer step of Chinese remaindering.

use num_traits::One;
use valsyz_control::tuning::MOST_CRT_LEAF_PRIMES;

use crate::digit_table::{DigitTable, binary_digits, from_binary_sums};
use crate::field::Word;
use crate::{Int, Integer};

/// A product tree of primes, for the sums Σ yᵢ·M/pᵢ, where M is the product of all.
pub(super) struct Tree {
    product: Int,
    node: Node,
}

enum Node {
    /// The cofactors M/pᵢ.
    Leaf(DigitTable),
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
        let primes = || primes.iter().map(|field| Int::from(field.modulus()));
        let product = primes().fold(Int::one(), |product, p| product * p);
        let (mut cofactors, mut digits) = (DigitTable::default(), Vec::new());
        for p in primes() {
            binary_digits(&product.over(&p), &mut digits);
            cofactors.push(&digits);
        }
        Self { product, node: Node::Leaf(cofactors) }
    }

    /// Σ yᵢ·M/pᵢ, for one yᵢ < 2²⁹ for each prime.
    pub fn sum(&self, weights: &[u32], scratch: &mut Vec<u64>) -> Int {
        match &self.node {
            Node::Fork(halves) => {
                let (left, right) = weights.split_at(weights.len() / 2);
                let mut sum = halves[0].sum(left, scratch).times(&halves[1].product);
                sum.add_product(&halves[1].sum(right, scratch), &halves[0].product);
                sum
            }
            Node::Leaf(cofactors) => {
                cofactors.combine(weights, scratch);
                from_binary_sums(scratch)
            }
        }
    }
}
