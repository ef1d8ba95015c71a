//! The monomial order of a job, from what its user asks for and what its input brings.

use crate::error::unsupported;
use crate::{Error, Job, MonomialOrder, RingSpec};

const WAY_OUT: &str =
    "hint: name the order of the basis with `--order`, or in Python with `order=`";

/// What the user of a front end has said of the order.
#[derive(Clone, Debug, Default)]
pub struct OrderChoice {
    /// It replaces all of the order that the input brings.
    pub named: Option<MonomialOrder>,
    /// Whether the row decides before the monomial does.
    pub is_position_first: Option<bool>,
}

impl OrderChoice {
    /// The order for `job` over `ring`.
    ///
    /// `brought` has the order of each input, if it has one. Those hold for Gröbner bases and normal forms in several
    /// variables, unless an order is named. Otherwise their errors do no harm.
    pub fn settle<E: From<Error>>(
        &self,
        job: Job,
        ring: &RingSpec,
        brought: impl Iterator<Item = Result<Option<MonomialOrder>, E>>,
    ) -> Result<MonomialOrder, E> {
        let count = ring.variables().len();
        let order = match &self.named {
            Some(order) => order.clone(),
            None if count > 1 && [Job::GROEBNER_BASIS, Job::REDUCE].contains(&job) => {
                let orders: Result<_, E> = brought.filter_map(Result::transpose).collect();
                common(orders?, count)?
            }
            None => MonomialOrder::default(),
        };
        Ok(match self.is_position_first {
            Some(is_position_first) => order.with_position_first(is_position_first),
            None => order,
        })
    }
}

/// The order that all of these are, on this many variables.
fn common(orders: Vec<MonomialOrder>, count: usize) -> Result<MonomialOrder, Error> {
    // Two rows show how any number of rows is ordered.
    let criteria = orders.iter().map(|order| order.criteria(count, 2));
    let mut criteria = criteria.collect::<Result<Vec<_>, _>>().map_err(|_| {
        unsupported(format!(
            "the ordering of the input, over a ring with other variables\n{WAY_OUT}"
        ))
    })?;
    criteria.dedup();
    if criteria.len() > 1 {
        return Err(unsupported(format!(
            "matrices whose rings have different orderings\n{WAY_OUT}"
        )));
    }
    Ok(orders.into_iter().next().unwrap_or_default())
}
