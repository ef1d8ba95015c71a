//! A ring as another system declares it, which may be one that valsyz lacks.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use valsyz_polyvec::MonomialOrder;

use super::order::unknown_order;
use super::refusal;
use crate::{Constants, Error, Limit, Limits, Result, RingSpec};

/// The hint for a ring that valsyz lacks.
pub const OVERRIDE: &str = "`--ring` reads the entries in a ring of your choice, \
    but over another ring the answer may differ";

/// What is known of a ring. The names are kept even if it has a defect, since the matrix may still
/// be read in another ring.
#[derive(Clone, Debug)]
pub struct Declared {
    pub(super) spec: RingSpec,
    /// The names that its last step adds, in their order.
    pub own_names: Arc<[String]>,
    /// The variables that each step adds. There are two steps in the *tower* `QQ[z][x, y]`.
    pub steps: Vec<Arc<[String]>>,
    /// Its monomial order, or why that is not known.
    pub order: Result<MonomialOrder>,
    /// Whether its text says anything of that order.
    pub states_order: bool,
    /// Where its text gives a variable another degree than 1, or may do so.
    pub other_degrees: Option<usize>,
    /// The text that it is a quotient by, if that is its last step.
    pub(super) relation: Option<Range<usize>>,
    /// The first reason why valsyz has no such ring.
    pub(super) defect: Option<Error>,
    pub(super) offset: usize,
    /// The ring that the same statement makes first, as `QQ[x]` in `QQ[x][y]`.
    pub below: Option<Box<Declared>>,
    /// Whether it is that of an earlier statement, with nothing added yet.
    pub(super) is_named: bool,
    /// Whether it is a quotient, a localisation or the fractions of the ring that brought its `own_names`. Macaulay2
    /// gives it those names only when it is assigned.
    pub is_derived: bool,
    /// What Sage calls the classes of its `own_names`, if its last step is a quotient.
    pub class_names: Vec<String>,
}

impl Declared {
    pub(super) fn of(constants: Constants, offset: usize) -> Self {
        let spec = RingSpec::of(constants);
        Self {
            spec,
            own_names: Arc::default(),
            steps: Vec::new(),
            order: Ok(MonomialOrder::default()),
            states_order: false,
            other_degrees: None,
            relation: None,
            defect: None,
            offset,
            below: None,
            is_named: false,
            is_derived: false,
            class_names: Vec::new(),
        }
    }

    pub fn shipped(spec: RingSpec) -> Self {
        let steps = vec![spec.variables[..].into()];
        Self { spec, steps, ..Self::of(Constants::Rationals, 0) }
    }

    /// A ring of which nothing is known but why it cannot be read.
    pub fn unknown(defect: Error) -> Self {
        let offset = defect.offset().unwrap_or(0);
        Self { defect: Some(defect), ..Self::of(Constants::Rationals, offset) }
    }

    /// The same ring, for a later statement that names it.
    pub(super) fn named(&self) -> Self {
        Self { below: None, is_named: true, is_derived: false, ..self.clone() }
    }

    /// Where it is declared.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// What is known of its constants and its names, though valsyz may lack it.
    pub fn outline(&self) -> &RingSpec {
        &self.spec
    }

    /// Whether it is a ring of polynomials or Laurent polynomials over constants, and no more.
    pub fn is_plain(&self) -> bool {
        let RingSpec { field_parameters, relations, is_local, .. } = &self.spec;
        self.defect.is_none() && field_parameters.is_empty() && relations.is_empty() && !is_local
    }

    pub fn has_generator(&self, name: &str) -> bool {
        self.spec.generator().is_some_and(|a| a.name() == name)
    }

    /// Whether it maps to `target`, with each name sent to itself. A ring that valsyz lacks takes anything, since
    /// it is refused in any case.
    pub fn lies_in(&self, target: &Self) -> bool {
        let (own, other) = (&self.spec, &target.spec);
        let has_constants =
            own.constants == Constants::Integers || own.constants == other.constants;
        let has_inverses = || own.inverted.iter().all(|x| other.inverted.contains(x));
        target.defect.is_some()
            || (has_constants && self.has_its_names_in(target) && has_inverses())
    }

    /// Whether an element keeps its text when a system is told to move it to `target`. One modulo p does not keep
    /// it in another characteristic.
    pub fn converts_to(&self, target: &Self, is_by_place: bool) -> bool {
        let (own, other) = (&self.spec, &target.spec);
        let has_constants = own.modulus().is_none_or(|p| Some(p) == other.modulus());
        let keeps_places = !is_by_place || other.variables.starts_with(&own.variables);
        // A variable that the target lacks is refused where it occurs.
        let has_names = self.has_its_names_in(target)
            || (self.is_plain() && own.generator.is_none() && target.has_its_names_in(self));
        target.defect.is_some() || (has_constants && has_names && keeps_places)
    }

    /// Whether each of its names means the same in `target`, which has its relations and its units too.
    fn has_its_names_in(&self, target: &Self) -> bool {
        let (own, other) = (&self.spec, &target.spec);
        let names: BTreeSet<_> = other.variables.iter().chain(&other.field_parameters).collect();
        // A ring may have a name twice, as Sage's `T.<x> = S[]` has over a quotient S of `QQ['x']`.
        let count = |it: &RingSpec| it.variables.len() + it.field_parameters.len();
        self.defect.is_none()
            && count(own) <= count(other)
            && (own.generator.is_none() || own.generator == other.generator)
            && own.variables.iter().all(|x| names.contains(x))
            && own.field_parameters.iter().all(|t| other.field_parameters.contains(t))
            && own.relations.iter().all(|f| other.relations.contains(f))
            && (!own.is_local || other.is_local)
    }

    /// Whether `target` has all its variables among the parameters of a field, and so holds its fractions.
    pub fn has_fractions_in(&self, target: &Self) -> bool {
        self.spec.variables.iter().all(|t| target.spec.field_parameters.contains(t))
    }

    /// Whether it is no more than Z, Q or GF(p).
    pub fn is_prime_ring(&self) -> bool {
        self.is_plain() && self.spec.scalar_names().is_empty() && !self.has_variables()
    }

    pub fn has_variables(&self) -> bool {
        !self.spec.variables.is_empty()
    }

    /// Whether, in Sage, division by a number leads out of this tower: the x/2 of an x in Q\[y\]\[x\] lies in Q(y)\[x\].
    pub fn division_leads_out(&self) -> bool {
        match &self.steps[..] {
            [first, last] => first.len() == 1 && last.len() == 1 && self.spec.inverted.is_empty(),
            [_, .., last] => last.len() == 1,
            _ => false,
        }
    }

    pub(super) fn spoil(&mut self, defect: Error) {
        self.defect.get_or_insert(defect);
    }

    /// Notes that valsyz lacks such rings: `what` says which.
    pub fn lack(&mut self, what: &str, offset: usize) {
        self.spoil(refusal(offset, format!("{what} are not supported"), OVERRIDE));
    }

    /// Before a further step, keeps the ring that has brought the names so far, if this statement makes it.
    fn keep_below(&mut self) {
        if !self.is_named && !self.is_derived && !self.own_names.is_empty() {
            let below = self.below.take();
            self.below = Some(Box::new(Self { below, ..self.clone() }));
        }
    }

    /// Starts a step that brings no names.
    pub(super) fn derive(&mut self) {
        self.keep_below();
        self.is_derived = true;
    }

    pub(super) fn adjoin(&mut self, names: Vec<String>, is_laurent: bool, offset: usize) {
        self.keep_below();
        (self.is_named, self.is_derived, self.relation) = (false, false, None);
        self.class_names.clear();
        if self.spec.is_local {
            self.lack("polynomials over a local ring", offset);
        }
        self.spec.variables.extend(names.iter().cloned());
        self.spec.inverted.extend(names.iter().filter(|_| is_laurent).cloned());
        (self.own_names, self.offset) = (names.into(), offset);
        self.steps.push(self.own_names.clone());
    }

    /// Takes the order of the variables that were adjoined last. A tower has its first variables as the least, if it
    /// has an order at all, and in valsyz they are the greatest.
    pub(super) fn set_order(&mut self, order: Result<MonomialOrder>, is_stated: bool) {
        let is_tower = self.own_names.len() < self.spec.variables.len();
        let reason = "the monomial ordering of a tower of polynomial rings is not supported";
        self.order = if is_tower { Err(unknown_order(reason, self.offset)) } else { order };
        self.states_order = is_stated;
    }

    /// Fails unless each variable is seen to have the degree 1.
    pub fn require_degrees_one(&self) -> Result<()> {
        let reason = "`hilbert` and `betti` do not support variables of degrees other than 1";
        let hint = "for the standard grading, remove the weights from the ring";
        self.other_degrees.map_or(Ok(()), |offset| Err(refusal(offset, reason, hint)))
    }

    /// Passes to the local ring at the origin of the variables that were adjoined last, which stand at `offset`.
    pub(super) fn localise(&mut self, offset: usize) {
        let has_all = self.has_variables() && self.own_names.len() == self.spec.variables.len();
        if !has_all || !self.spec.is_over_a_field() || !self.spec.inverted.is_empty() {
            self.lack(
                "localisations other than that of all polynomials over a field at the origin",
                offset,
            );
        }
        self.spec.is_local = true;
    }

    /// Passes to the field of fractions.
    pub(super) fn divide(&mut self) {
        self.derive();
        if !self.spec.relations.is_empty() {
            self.lack("the fractions of a quotient ring", self.offset);
        }
        self.spec.is_local = false;
        if self.spec.constants == Constants::Integers {
            self.spec.constants = Constants::Rationals;
        }
        self.spec.inverted.clear();
        self.steps.clear();
        self.spec.field_parameters.append(&mut self.spec.variables);
    }

    /// The same ring in valsyz.
    pub fn spec(&self, limits: &Limits) -> Result<RingSpec> {
        let (spec, offset) = (&self.spec, self.offset);
        if let Some(defect) = &self.defect {
            return Err(defect.clone());
        }
        let names = [spec.scalar_names(), spec.variables.clone()].concat();
        let mut seen = BTreeSet::new();
        if let Some(name) = names.iter().find(|&name| !seen.insert(name)) {
            return Err(super::used_twice(name, offset));
        }
        limits.check(Limit::Dimension, seen.len() as u64, offset)?;
        Ok(spec.clone().into_standard())
    }
}
