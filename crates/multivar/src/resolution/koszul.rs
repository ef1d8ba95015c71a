//! The Koszul complex, which is the minimal resolution of a regular sequence.

use std::collections::BTreeMap;

use valsyz_control::interrupt::make_room_for;
use valsyz_control::work::Result;
use valsyz_groebner::unstable::Work;
use valsyz_polyvec::unstable::SparseMatrix;
use valsyz_rings::Ring;
use valsyz_valuation::ValuationDomain;

use super::{SparseMaps, Task};
use crate::MultiRing;
use crate::form::degrees;
use crate::grading::Grading;
use crate::method::Prime;
use crate::problem::Polys;

impl<V: ValuationDomain> MultiRing<V> {
    /// The Koszul complex of one homogeneous row, if one image of its residues is a regular sequence. The row itself is
    /// then one too, and its cokernel is flat.
    pub(super) fn koszul_complex(
        &self,
        work: Work,
        (matrix, grading): (&Polys<V::Element>, &Grading),
        task: Task,
    ) -> Result<Option<SparseMaps<V::Element>>> {
        let (ambient, forms) =
            (grading.ambient(work.context).charged_to(work.account), grading.forms(matrix));
        let method = self.method(&[matrix], task.options)?;
        if !method.fibre(Prime::Maximal, &forms)?.is_seen_regular(ambient, &degrees(&forms))? {
            return Ok(None);
        }
        // The basis of each free module: the increasing lists of some length of numbers of columns.
        let (mut subsets, mut maps) = (BTreeMap::from([(Vec::new(), 0)]), Vec::new());
        for _ in 0..forms.len().min(task.length) {
            let mut larger = BTreeMap::new();
            for subset in subsets.keys() {
                for next in subset.last().map_or(0, |last| last + 1)..forms.len() {
                    make_room_for::<usize>(8 + subset.len());
                    larger.insert([&subset[..], &[next]].concat(), larger.len());
                }
            }
            let column = |(subset, &number): (&Vec<usize>, &usize)| {
                work.context.report_every(64, "columns", number)?;
                let entry = |i: usize| {
                    let (row, f) = (
                        subsets[&[&subset[..i], &subset[i + 1..]].concat()],
                        &matrix[(0, subset[i])],
                    );
                    (row, if i.is_multiple_of(2) { f.clone() } else { self.neg(f) })
                };
                Ok((0..subset.len()).rev().map(entry).collect())
            };
            maps.push(SparseMatrix::new(
                subsets.len(),
                larger.iter().map(column).collect::<Result<_>>()?,
            ));
            subsets = larger;
        }
        Ok(Some(maps))
    }
}
