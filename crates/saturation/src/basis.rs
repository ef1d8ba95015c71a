//! From generators to their saturation, by the paper's loop or by the engine.

use valsyz_control::Context;
use valsyz_control::parallel::par_map;
use valsyz_engine::convert::{lower, raise};
use valsyz_engine::{WholeMatrix, local};
use valsyz_modules::StrictEchelon;
use valsyz_polyvec::PolyMatrix;
use valsyz_polyvec::vector::to_coordinates;
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::unstable::AnyLocal;
use valsyz_valuation::{Modulo, ValuationDomain};

use crate::residues::generic_residual_rank;
use crate::route::{Route, is_as_published};
use crate::{Options, Outcome, Round, Saturation};

/// The saturation of the span of primitive columns that are independent over K\[X\].
pub fn saturate_basis<V: ValuationDomain>(
    domain: &V,
    basis: PolyMatrix<V>,
    options: &Options,
) -> Result<Outcome<Poly<V::Element>>> {
    let Route::Engine(model) = Route::for_saturation(domain, &basis, options) else {
        return run_loop(domain, &basis, options);
    };
    let context = options.context();
    let tower = model.domain().definition();
    let found = local::saturate(tower, lower(&*model, &basis), options.trace(), context)?;
    let rounds = rounds(model.domain(), &found.residues_by_round, context)?;
    let Some(saturated) = found.basis else { return Ok(Outcome::new(basis, rounds)) };
    // Freeing a large matrix takes long enough to share out.
    par_map(basis.into_columns(), drop);
    Ok(Outcome::new(raise(&*model, saturated), rounds))
}

/// The paper's loop. Unless it is to run as published, the generators must be as for
/// [`saturate_basis`], and the result is a certified basis.
pub(crate) fn run_loop<V: ValuationDomain>(
    domain: &V,
    generators: &PolyMatrix<V>,
    options: &Options,
) -> Result<Outcome<Poly<V::Element>>> {
    let context = options.context();
    let as_published = is_as_published(options);
    let mut state = Saturation::start(domain, generators, context)?;
    let mut rounds = Vec::new();
    loop {
        let round = state.round();
        let done = round.defect() == 0 || (!as_published && state.has_full_rank(context)?);
        rounds.extend(options.trace().then_some(round));
        if done {
            break;
        }
        state.next_round(context)?;
    }
    if as_published {
        return Ok(Outcome::new(state.generators(), rounds));
    }
    let is_certified = |basis: &PolyMatrix<V>| -> Result<bool> {
        Ok(generic_residual_rank(domain, basis, context)? == basis.column_count())
    };
    if is_certified(generators)? {
        return Ok(Outcome::new(generators.clone(), rounds));
    }
    let basis = state.prune(context)?;
    if !is_certified(&basis)? {
        return Err(Error::Inconsistent("the residues of the basis are dependent"));
    }
    Ok(Outcome::new(basis, rounds))
}

/// The rounds in which the residues of H_0, H_1, … are these. Pivots depend only on residues.
fn rounds(
    domain: &AnyLocal,
    residues_by_round: &[WholeMatrix],
    context: Context,
) -> Result<Vec<Round>> {
    let field = Modulo::maximal_ideal(domain);
    let class = |c: &_| field.class(&domain.fractions().whole(Clone::clone(c)));
    let mut g = StrictEchelon::new(field.clone());
    let round = |(k, h): (usize, &WholeMatrix)| {
        for column in h.map(|f| f.map(&field, class)).columns() {
            context.report("pivots", g.rank())?;
            g.insert(to_coordinates(&field, column))?;
        }
        Ok(Round::new(k, g.pivots(), h.column_count()))
    };
    residues_by_round.iter().enumerate().map(round).collect()
}
