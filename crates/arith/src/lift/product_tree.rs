//! The big-integer step of Chinese remaindering.

use num_traits::One;
use valsyz_control::tuning::MOST_CRT_LEAF_PRIMES;

use crate::digit_table::{DigitTable, binary_digits, from_binary_sums};
use crate::field::Word;
use crate::{Int, Integer};

/// A product tree of primes, for the sums Σ yᵢ·M/pᵢ − q·M, where M is the product of all.
pub(super) struct Tree {
    product: Int,
    node: Node,
}

enum Node {
    Leaf(Leaf),
    Fork(Box<[Tree; 2]>),
}

/// Its sums are taken in two's complement, so that all their terms are natural numbers.
struct Leaf {
    /// The cofactors M/pᵢ.
    cofactors: DigitTable,
    /// The binary digits of −M.
    negated_product: Vec<u32>,
    /// How many limbs hold a sum and its sign.
    limb_count: usize,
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
        let primes: Vec<Int> = primes.iter().map(|field| field.modulus().into()).collect();
        let product = primes.iter().fold(Int::one(), |product, p| product * p);
        Self { node: Node::Leaf(Leaf::new(&primes, &product)), product }
    }

    /// Σ yᵢ·M/pᵢ − q·M, for one yᵢ < pᵢ for each prime, and q at most their number.
    pub fn sum(&self, weights: &[u32], q: u32, scratch: &mut Vec<u64>) -> Int {
        match &self.node {
            Node::Fork(halves) => {
                let (left, right) = weights.split_at(weights.len() / 2);
                // A half takes no more of q than it has primes.
                let left_q = q.min(left.len() as u32);
                let mut sum = halves[0].sum(left, left_q, scratch).times(&halves[1].product);
                sum.add_product(&halves[1].sum(right, q - left_q, scratch), &halves[0].product);
                sum
            }
            Node::Leaf(leaf) => leaf.sum(weights, q, scratch),
        }
    }
}

impl Leaf {
    fn new(primes: &[Int], product: &Int) -> Self {
        let (mut cofactors, mut digits) = (DigitTable::default(), Vec::new());
        for p in primes {
            binary_digits(&product.over(p), &mut digits);
            cofactors.push(&digits);
        }
        let limb_count = (product * primes.len()).bit_length() / 64 + 1;
        binary_digits(&(-product).low_bits(64 * limb_count), &mut digits);
        Self { cofactors, negated_product: digits, limb_count }
    }

    /// The sums fit their words: distinct primes are far enough below 2²⁹ to leave room for q.
    fn sum(&self, weights: &[u32], q: u32, sums: &mut Vec<u64>) -> Int {
        debug_assert!(q as usize <= weights.len());
        self.cofactors.combine(weights, sums);
        sums.resize(self.negated_product.len(), 0);
        for (sum, &digit) in sums.iter_mut().zip(&self.negated_product) {
            *sum += u64::from(q) * u64::from(digit);
        }
        from_binary_sums(sums, self.limb_count)
    }
}
