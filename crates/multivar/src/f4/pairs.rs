//! The critical pairs, with the criteria of Gebauer and Möller.

use crate::form::Scope;
use crate::term::Term;

pub(super) struct Pair {
    pub degree: u32,
    /// Whether the product criterion shows that the pair reduces to zero. Such a pair is kept,
    /// because it still stands for a syzygy.
    pub is_trivial: bool,
    pub lcm: Term,
    pub members: [usize; 2],
}

/// The pairs that are still to be treated.
#[derive(Default)]
pub(super) struct Pairs {
    open: Vec<Pair>,
    /// How many leading terms have been paired.
    known: usize,
}

impl Pairs {
    /// Pairs the new ones of `leads`, none of which divides another.
    pub fn update(&mut self, scope: Scope, leads: &[Term]) -> valsyz_rings::Result<()> {
        for (new, lead) in leads.iter().enumerate().skip(self.known) {
            scope.report("leading terms", new)?;
            // The chain criterion: a pair follows from its two pairs with the new term.
            self.open.retain(|pair| {
                !lead.divides(&pair.lcm)
                    || pair.members.iter().any(|&i| leads[i].lcm(lead) == pair.lcm)
            });
            let pair = |old: usize| {
                let lcm = leads[old].lcm(lead);
                let is_trivial = scope.shifts.len() == 1 && leads[old].is_coprime_to(lead);
                Pair { degree: scope.degree(&lcm), is_trivial, lcm, members: [old, new] }
            };
            let mut fresh: Vec<Pair> =
                (0..new).filter(|&old| leads[old].row() == lead.row()).map(pair).collect();
            fresh.sort_by_key(|pair| (pair.degree, !pair.is_trivial));
            let start = self.open.len();
            for pair in fresh {
                if !self.open[start..].iter().any(|kept| kept.lcm.divides(&pair.lcm)) {
                    self.open.push(pair);
                }
            }
        }
        self.known = leads.len();
        Ok(())
    }

    pub fn least_degree(&self) -> Option<u32> {
        self.open.iter().map(|pair| pair.degree).min()
    }

    pub fn take(&mut self, degree: u32) -> Vec<Pair> {
        self.open.extract_if(.., |pair| pair.degree == degree).collect()
    }
}
