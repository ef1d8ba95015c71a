//! A ring as another system declares it, which may be one that valsyz lacks.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use valsyz_rings::Int;

use super::{RELATIONS, refusal};
use crate::error::abridged;
use crate::{Constants, Error, Limit, Limits, Result, RingSpec};

/// The hint for a ring that valsyz lacks.
pub const OVERRIDE: &str =
    "to read the matrix in a ring of valsyz, name that ring: `--ring 'Q[x]'`";

/// What is known of a ring. The names are kept even if it has a defect, since the matrix may still
/// be read in another ring.
#[derive(Clone, Debug)]
pub struct Declared {
    /// Its parameters are those of a field of rational functions, with no valuation.
    pub(super) spec: RingSpec,
    /// The names that its last step adds, in their order.
    pub own_names: Arc<[String]>,
    /// The text that it is a quotient by, if that is its last step.
    pub(super) relation: Option<Range<usize>>,
    /// The first reason why valsyz has no such ring.
    pub(super) defect: Option<Error>,
    pub(super) offset: usize,
    /// Whether valsyz itself has named it. Then its parameters have their valuation.
    is_shipped: bool,
}

impl Declared {
    pub(super) fn of(constants: Constants, offset: usize) -> Self {
        let spec = RingSpec::of(constants);
        Self {
            spec,
            own_names: Arc::default(),
            relation: None,
            defect: None,
            offset,
            is_shipped: false,
        }
    }

    pub fn shipped(spec: RingSpec) -> Self {
        Self { spec, is_shipped: true, ..Self::of(Constants::Rationals, 0) }
    }

    /// A ring of which nothing is known but why it cannot be read.
    pub fn unknown(defect: Error) -> Self {
        let offset = defect.offset().unwrap_or(0);
        Self { defect: Some(defect), ..Self::of(Constants::Rationals, offset) }
    }

    /// The quotient of a ring by something that is not looked at.
    pub fn quotient(offset: usize) -> Self {
        Self::unknown(not_a_quotient(offset))
    }

    /// Its characteristic, if that is a prime.
    pub fn modulus(&self) -> Option<&Int> {
        self.spec.modulus()
    }

    /// Whether it is no more than Z, Q or GF(p).
    pub fn is_prime_ring(&self) -> bool {
        let RingSpec { generator, parameters, variables, .. } = &self.spec;
        let has_no_names = generator.is_none() && parameters.is_empty() && variables.is_empty();
        has_no_names && self.defect.is_none()
    }

    pub fn has_variables(&self) -> bool {
        !self.spec.variables.is_empty()
    }

    pub(super) fn spoil(&mut self, defect: Error) {
        self.defect.get_or_insert(defect);
    }

    /// Notes that valsyz lacks such rings: `what` says which.
    pub(super) fn lack(&mut self, what: &str, offset: usize) {
        self.spoil(refusal(offset, format!("{what} are not supported"), OVERRIDE));
    }

    pub(super) fn adjoin(&mut self, names: Vec<String>, is_laurent: bool, offset: usize) {
        if let Some(relation) = self.relation.take() {
            self.spoil(not_a_quotient(relation.start));
        }
        self.spec.variables.extend(names.iter().cloned());
        self.spec.inverted.extend(names.iter().filter(|_| is_laurent).cloned());
        (self.own_names, self.offset) = (names.into(), offset);
    }

    /// Passes to the field of fractions.
    pub(super) fn divide(&mut self) {
        if self.spec.constants == Constants::Integers {
            self.spec.constants = Constants::Rationals;
        }
        self.spec.inverted.clear();
        self.spec.parameters.append(&mut self.spec.variables);
    }

    /// The same ring in valsyz.
    pub fn spec(&self, limits: &Limits) -> Result<RingSpec> {
        let (spec, offset) = (&self.spec, self.offset);
        if let Some(defect) = &self.defect {
            return Err(defect.clone());
        } else if let Some(relation) = &self.relation {
            return Err(not_a_quotient(relation.start));
        }
        let generator = spec.generator().map(|a| a.name());
        let names =
            spec.parameters.iter().chain(&spec.variables).map(String::as_str).chain(generator);
        let mut seen = BTreeSet::new();
        if let Some(name) = names.into_iter().find(|&name| !seen.insert(name)) {
            return Err(super::used_twice(name, offset));
        }
        limits.check(Limit::Dimension, seen.len() as u64, offset)?;
        if spec.parameters.is_empty() || self.is_shipped {
            return Ok(spec.clone());
        }
        let reason =
            "the coefficients are rational functions, and valsyz needs a valuation on them";
        let hint = format!(
            "name a ring with this field of fractions: `--ring '{}'` has the same syzygies over the field",
            abridged(&spec.to_string())
        );
        Err(refusal(offset, reason, &hint))
    }
}

fn not_a_quotient(offset: usize) -> Error {
    refusal(offset, "quotient rings are not supported", RELATIONS)
}
