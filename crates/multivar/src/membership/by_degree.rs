//! Witnesses from the syzygies up to a degree, over any domain.
//!
//! A side b lies in the span of A exactly if some hᵏ·b lies in that of the homogenised columns. Then a
//! syzygy of them and hᵏ·b ends in a unit. V is local, so one of any homogeneous generators does.

use valsyz_coherence::Solution;
use valsyz_rings::Ring;
use valsyz_valuation::Primes;

use super::system::{Column, System};
use crate::MultiPoly;
use crate::ambient::AmbientModule;
use crate::form::degrees;
use crate::grading::check_degree;
use crate::saturation::saturate;
use crate::term::Term;
use valsyz_control::work::Result;

/// Each power of h that is tried passes the last by one part in this many, and by at least 1.
const POWER_PARTS: u32 = 3;

impl<V: Primes> System<'_, V> {
    /// The solution. A search for a witness would not end by itself, so the fibres decide first.
    pub fn solve_by_degree(
        &self,
        ambient: AmbientModule,
    ) -> Result<Solution<MultiPoly<V::Element>>> {
        let mut first_tries = Vec::new();
        for j in 0..self.sides().len() {
            let witness = self.witness_in_degree(ambient, j, 0)?;
            if witness.is_none() && !(ambient.affine && self.holds_in_some_degree(ambient, j)?) {
                return Ok(Solution::Outside(j));
            }
            first_tries.push(witness);
        }
        let mut columns = Vec::new();
        for (j, mut witness) in first_tries.into_iter().enumerate() {
            let mut power = 0;
            while witness.is_none() {
                power += 1 + power / POWER_PARTS;
                witness = self.witness_in_degree(ambient, j, power)?;
            }
            columns.extend(witness);
        }
        Ok(Solution::Found(self.solution(columns)?))
    }

    /// A solution for side j whose products with the columns pass its degree by at most `power`, if
    /// there is one. For a homogeneous system the power is 0.
    pub fn witness_in_degree(
        &self,
        ambient: AmbientModule,
        j: usize,
        power: u32,
    ) -> Result<Option<Column<V::Element>>> {
        let mut side = self.sides()[j].clone();
        let count = self.columns().len();
        if side.is_zero() {
            return Ok(Some(vec![MultiPoly::zero(); count]));
        }
        let degree = check_degree(u64::from(side.degree) + u64::from(power))?;
        ambient.report("degree of the witness", degree as usize)?;
        let h_to_power = Term::power_of_last(ambient.variables, power, 0);
        side.terms.iter_mut().for_each(|term| *term = term.times(&h_to_power));
        side.degree = degree;

        let is_useful = |&i: &usize| !self.forms[i].is_zero() && self.forms[i].degree <= degree;
        let useful: Vec<usize> = (0..count).filter(is_useful).collect();
        let forms: Vec<_> = useful.iter().map(|&i| self.forms[i].clone()).chain([side]).collect();
        let (ambient, shifts) = (ambient.projective().up_to(degree), degrees(&forms));
        let kernel = self.method.kernel(ambient, &forms)?;
        let involves_side = |terms: &[Term]| terms.iter().any(|term| term.row() == useful.len());
        if !kernel.forms.iter().any(|syzygy| involves_side(&syzygy.terms)) {
            return Ok(None);
        }
        let shortest = |syzygies: Vec<_>| {
            let witnesses = syzygies.into_iter().filter_map(|syzygy| {
                let relation = self.relation(&shifts, syzygy);
                self.witness(&relation[..useful.len()], &relation[useful.len()])
            });
            witnesses.min_by_key(|y| y.iter().map(|f| self.ring.size(f)).sum::<usize>())
        };
        // Often a syzygy over K will do, and nothing has to be saturated.
        let mut found = shortest(kernel.forms.clone());
        if found.is_none() {
            found = shortest(saturate(&*self.method, ambient.with_shifts(&shifts), &kernel)?);
        }
        Ok(found.map(|entries| {
            let mut witness = vec![MultiPoly::zero(); count];
            useful.iter().zip(entries).for_each(|(&i, entry)| witness[i] = entry);
            witness
        }))
    }
}
