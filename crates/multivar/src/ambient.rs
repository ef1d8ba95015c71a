//! The graded free module in which a step works, and the account that the step is charged to.

use valsyz_control::Context;
use valsyz_control::tuning::SeveralVariables;
use valsyz_control::work::{Account, Budget, Handicap, Result, Rival, race_with_restarts};
use valsyz_groebner::unstable::{FreeModule, Work};

use crate::HilbertSeries;
use crate::term::Term;

/// Some work in an ambient module, which can be started again and again.
pub(crate) type Step<'a, T> = &'a dyn Fn(AmbientModule) -> Result<T>;

/// A graded free module, and how far the work in it has to go.
#[derive(Clone, Copy)]
pub(crate) struct AmbientModule<'a> {
    pub variables: usize,
    /// The degree of each basis vector.
    pub shifts: &'a [u32],
    /// Whether the last variable only homogenises, so that a span holds v if it holds h·v.
    pub affine: bool,
    /// No result is needed above this degree.
    pub through: u32,
    /// The series of a module that is known to be at least as large in each degree.
    pub bound: Option<&'a HilbertSeries>,
    pub context: Context<'a>,
    pub account: &'a dyn Account,
}

impl<'a> AmbientModule<'a> {
    /// The module with other shifts, such as the one in which syzygies lie.
    pub fn with_shifts(self, shifts: &'a [u32]) -> Self {
        Self { shifts, bound: None, ..self }
    }

    pub fn within(self, bound: &'a HilbertSeries) -> Self {
        Self { bound: Some(bound), ..self }
    }

    pub fn unbounded(self) -> Self {
        Self { bound: None, ..self }
    }

    pub fn up_to(self, through: u32) -> Self {
        Self { through, ..self }
    }

    /// The same module, with the last variable like any other.
    pub fn projective(self) -> Self {
        Self { affine: false, ..self }
    }

    pub fn degree(self, term: &Term) -> u32 {
        term.exponents().iter().fold(self.shifts[term.row()], |sum, &e| sum.saturating_add(e))
    }

    /// The same module, as a Gröbner basis takes it.
    pub fn module(self) -> FreeModule {
        FreeModule::grevlex(vec![1; self.variables], self.shifts.to_vec(), self.shifts.len())
    }

    pub fn report(self, stage: &'static str, done: usize) -> Result<()> {
        Ok(self.context.report(stage, done)?)
    }

    /// The context and the account, as a Gröbner basis takes them.
    pub fn work(self) -> Work<'a> {
        Work { context: self.context, account: self.account }
    }

    pub fn tuning(self) -> &'a SeveralVariables {
        &self.context.tuning.several_variables
    }

    pub fn charged_to(self, account: &'a dyn Account) -> Self {
        Self { account, ..self }
    }

    /// The result of `work`, or `None` if it would cost more than `limit`.
    pub fn on_a_budget<T>(
        self,
        limit: u64,
        work: impl FnOnce(AmbientModule) -> Result<T>,
    ) -> Result<Option<T>> {
        Budget::new(self.account, limit).run(|account| work(self.charged_to(account)))
    }

    /// What may go into shortening a list that cost this much to find.
    pub fn shortening_budget(self, spent: u64) -> u64 {
        spent.saturating_add(self.tuning().shortening_nanoseconds)
    }

    /// [`race_with_restarts`], for methods that work in this module.
    pub fn race<T>(
        self,
        favourite: &mut dyn FnMut(AmbientModule) -> Result<T>,
        rivals: &[(Handicap, Step<T>)],
    ) -> Result<T> {
        let runs = rivals.iter().map(|&(_, run)| move |it: &dyn Account| run(self.charged_to(it)));
        let runs = Vec::from_iter(runs);
        let rivals = rivals.iter().zip(&runs).map(|(&(handicap, _), run)| Rival { handicap, run });
        let mut favourite = |account: &dyn Account| favourite(self.charged_to(account));
        race_with_restarts(self.account, &mut favourite, &Vec::from_iter(rivals))
    }

    /// Counts about this many nanoseconds of work.
    pub fn spend(self, cost: u64) -> Result<()> {
        self.account.spend(cost)
    }

    /// Counts the work of making this many terms.
    pub fn spend_on_terms(self, count: usize) -> Result<()> {
        self.spend(count as u64 * self.cost_of_term())
    }

    /// Roughly the nanoseconds to make a term.
    pub fn cost_of_term(self) -> u64 {
        120 + 7 * self.variables as u64
    }
}
