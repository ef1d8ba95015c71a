//! Newton's interpolation of many values at the same points.

use std::cmp::Ordering;

use valsyz_control::{Context, Result};

use super::Lifted;
use crate::field::{GaloisField, Term};

/// An interpolant is settled once chance has under one in 2^this to explain its last points.
const CONFIDENCE_BITS: usize = 40;

/// How many points of this field that takes.
pub(super) fn confident_margin<F: GaloisField>(field: &F) -> usize {
    CONFIDENCE_BITS.div_ceil(field.cardinality().ilog2() as usize)
}

/// The interpolant of the luckiest images so far, on the basis 1, t − x₀, (t − x₀)(t − x₁), ….
pub(super) struct Newton<K, E> {
    /// The key and the shape of those images, without coefficients.
    luckiest: Option<Lifted<K, E>>,
    points: Vec<E>,
    /// The divided differences up to the last nonzero one. Zero ones are empty.
    differences: Vec<Vec<E>>,
}

impl<K: Ord, E: Clone> Newton<K, E> {
    pub fn new() -> Self {
        Self { luckiest: None, points: Vec::new(), differences: Vec::new() }
    }

    /// Takes the image at one more point. It is dropped if it is less lucky than the earlier ones,
    /// and they are dropped if it is luckier.
    pub fn add<F: GaloisField<Element = E>>(
        &mut self,
        field: &F,
        point: E,
        mut image: Lifted<K, E>,
    ) {
        let mut error = std::mem::take(&mut image.coefficients);
        match self.luckiest.as_ref().map_or(Ordering::Less, |best| image.compare_luck(best)) {
            Ordering::Greater => return,
            Ordering::Less => *self = Self { luckiest: Some(image), ..Self::new() },
            Ordering::Equal => {}
        }
        // Minus the value of each basis polynomial at the new point, in turn.
        let mut basis = field.neg(&field.one());
        let mut terms = Vec::with_capacity(self.points.len());
        for (j, earlier) in self.points.iter().enumerate() {
            if let Some(difference) = self.differences.get(j) {
                terms.push((basis.clone(), difference.as_slice()));
            }
            basis = field.mul(&basis, &field.sub(&point, earlier));
        }
        field.combine(&mut error, &terms);
        if !error.iter().all(|c| field.is_zero(c)) {
            let scale = field.inv(&field.neg(&basis)).expect("the points are distinct");
            self.differences.resize(self.points.len(), Vec::new());
            self.differences.push(field.scaled(scale, &error));
        }
        self.points.push(point);
    }

    pub fn degree(&self) -> usize {
        self.differences.len().saturating_sub(1)
    }

    /// Whether the last `margin` points have changed nothing.
    pub fn is_settled(&self, margin: usize) -> bool {
        self.points.len() >= self.degree() + 1 + margin
    }

    /// [`Newton::finish`], unless one of the `count` images that were added has been dropped.
    pub fn finish_with_all<F: GaloisField<Element = E>>(
        self,
        count: usize,
        field: &F,
        context: Context,
    ) -> Result<Option<Lifted<K, E>>> {
        if self.points.len() == count { self.finish(field, context) } else { Ok(None) }
    }

    /// Changes to the basis 1, t, t², ….
    pub fn finish<F: GaloisField<Element = E>>(
        self,
        field: &F,
        context: Context,
    ) -> Result<Option<Lifted<K, E>>> {
        let count = self.degree() + 1;
        let Some(mut lifted) = self.luckiest else { return Ok(None) };
        let block = lifted.sides.iter().product::<usize>() * lifted.width;
        context.reserve("an interpolant", count * block * size_of::<E>())?;
        let mut coefficients = vec![field.zero(); count * block];
        let mut terms: Vec<Term<E>> =
            self.differences.iter().map(|d| (field.zero(), d.as_slice())).collect();
        // In step k, weight j is the coefficient of t^k in the basis polynomial of degree k + j.
        let mut weights = vec![field.zero(); count];
        weights[0] = field.one();
        let roots: Vec<E> = self.points.iter().map(|x| field.neg(x)).collect();
        for (k, sum) in coefficients.chunks_mut(block.max(1)).enumerate() {
            context.report_every(16, "interpolation", k)?;
            for j in 1..count - k {
                let previous = weights[j - 1].clone();
                field.add_product(&mut weights[j], &roots[k + j - 1], &previous);
            }
            let terms = terms.get_mut(k..).unwrap_or_default();
            terms.iter_mut().zip(&weights).for_each(|(term, weight)| term.0 = weight.clone());
            field.combine(sum, terms);
        }
        lifted.sides.insert(0, count);
        Ok(Some(lifted.with(coefficients)))
    }
}
