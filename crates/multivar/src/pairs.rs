//! The critical pairs of the leading terms of some forms.

use valsyz_control::work::Result;
use valsyz_groebner::unstable::{self as groebner, FieldCoefficients, PairKind, Selection};

use crate::ambient::AmbientModule;
use crate::interned::Interned;
use crate::term::Term;

pub(crate) struct Pair {
    pub lcm: Term,
    /// The numbers of the two leading terms.
    pub members: [usize; 2],
}

/// The pairs that are still to be treated.
pub(crate) struct Pairs {
    terms: Interned,
    pairs: groebner::Pairs,
}

impl Pairs {
    pub fn new(ambient: AmbientModule) -> Self {
        let rows = ambient.shifts.len();
        Self {
            terms: Interned::new(ambient, rows),
            pairs: groebner::Pairs::new(rows, Selection::Degree),
        }
    }

    /// Pairs the new ones of `leads`, none of which is a multiple of an earlier one. Then it drops the pairs
    /// below this degree, and takes those of the degree.
    ///
    /// A pair of coprime terms is left out. It stands for f·g − g·f, which is zero as it stands.
    pub fn take(
        &mut self,
        ambient: AmbientModule,
        leads: &[Term],
        degree: u32,
    ) -> Result<Vec<Pair>> {
        let Self { terms, pairs } = self;
        for lead in &leads[pairs.leads().len()..] {
            let lead = (terms.intern(lead)?, ambient.degree(lead));
            pairs.add(&mut terms.table, ambient.work(), lead, &FieldCoefficients)?;
        }
        let taken = pairs.take(&terms.table, degree).into_iter();
        let needed = taken.filter(|pair| pair.degree == degree && pair.kind != PairKind::Trivial);
        Ok(needed.map(|pair| Pair { lcm: terms.term(pair.lcm), members: pair.members }).collect())
    }
}
