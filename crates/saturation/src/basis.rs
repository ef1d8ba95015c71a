//! Step 2 of each job: from a basis over K\[X\] to one of its saturation.

use valsyz_control::Context;
use valsyz_control::parallel::par_map;
use valsyz_engine::algebraic;
use valsyz_engine::convert::{lower, raise};
use valsyz_engine::{IntegerMatrix, WholeMatrix, saturate};
use valsyz_modules::StrictEchelon;
use valsyz_polyvec::vector::to_coordinates;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Poly, Result};
use valsyz_valuation::unstable::{AnyLocal, EngineModel, OTHER_VALUATION};
use valsyz_valuation::{Modulo, ValuationDomain};

use crate::certificate::residual_rank_with;
use crate::generic::Wanted;
use crate::options::Goal;
use crate::over_fractions::{ReducedBasis, WantedBasis};
use crate::paper::run_as_published;
use crate::residues::reduce_modulo;
use crate::route::{Route, extension_model, is_as_published};
use crate::{Options, Outcome, Round, Shortening, generic, lists};

/// The saturation of the kernel of `matrix` over K\[X\]: its syzygies.
pub fn saturate_kernel<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<Outcome<Poly<V::Element>>> {
    let by_a_basis = || {
        let kernel = ReducedBasis::of_kernel(domain, matrix, WantedBasis::Reduced, options)?;
        saturate_basis(domain, kernel, matrix, options)
    };
    let Route::Engine(model) = Route::for_a_list(domain, matrix, options)? else {
        return by_a_basis();
    };
    // Only a basis over K[X] has rounds.
    let rounds = if options.trace() { by_a_basis()?.into_parts().1 } else { Vec::new() };
    Ok(Outcome::new(lists::of_kernel(&*model, matrix, options)?, rounds))
}

/// The saturation over Z of a weak Popov basis over Q\[X\].
pub fn saturate_over_integers(basis: IntegerMatrix, options: &Options) -> Result<IntegerMatrix> {
    match options.goal() {
        Goal::Basis => saturate::over_integers(basis, options.shortening(), options.context()),
        _ => saturate::generators_over_integers(basis, options.shortening(), options.context()),
    }
}

/// The saturation of the span of `basis`. `source` is the matrix that it came from, whose
/// coefficients are smaller.
pub fn saturate_basis<V: ValuationDomain>(
    domain: &V,
    basis: ReducedBasis<V::Element>,
    source: &PolyMatrix<V>,
    options: &Options,
) -> Result<Outcome<Poly<V::Element>>> {
    if is_as_published(options) {
        return run_as_published(domain, &basis.into_primitive(domain), options);
    }
    let Route::Engine(model) = Route::for_saturation(domain, basis.columns(), options)? else {
        return saturate_generically(domain, basis, source, options);
    };
    let found = match options.goal() {
        Goal::Basis => saturate_in_model(domain, &*model, basis, options)?,
        _ if model.has_proven_valuation() => {
            return lists::of_span(&*model, &basis.into_primitive(domain), options);
        }
        // Only a basis has a certificate that the domain can check by itself.
        _ => match cheap_basis_in_model(domain, &*model, basis.clone(), options)? {
            Some(found) => found,
            None => return saturate_generically(domain, basis, source, options),
        },
    };
    let basis = found.matrix();
    if !model.has_proven_valuation()
        && residual_rank_with(domain, basis, options)? < basis.column_count()
    {
        return Err(OTHER_VALUATION);
    }
    Ok(found)
}

/// [`saturate_basis`] by the methods of the domain.
fn saturate_generically<V: ValuationDomain>(
    domain: &V,
    basis: ReducedBasis<V::Element>,
    source: &PolyMatrix<V>,
    options: &Options,
) -> Result<Outcome<Poly<V::Element>>> {
    let context = options.context();
    let wanted = Wanted { goal: options.goal(), trace: options.trace() };
    let found = generic::saturate(domain, basis.columns(), source, wanted, context)?;
    let rounds = rounds(domain, &found.added_by_round, context)?;
    if options.goal() == Goal::Fibre {
        return Ok(Outcome::new(
            lists::residual_basis(domain, &found.generators, options)?,
            rounds,
        ));
    }
    let mut lists = found.generators.into_mapped(Poly::into_coefficients).into_columns();
    let vectors = lists.iter_mut().map(|column| column.iter_mut().flatten().collect());
    shorten_multiples(domain, vectors.collect(), options)?;
    let shortened = Matrix::from_columns(basis.columns().row_count(), lists)?;
    Ok(Outcome::new(shortened.into_mapped(Poly::from_trimmed), rounds))
}

/// [`saturate_basis`] by the engine, for the valuation of the model.
fn saturate_in_model<V: ValuationDomain>(
    domain: &V,
    model: &dyn EngineModel<V::Element>,
    basis: ReducedBasis<V::Element>,
    options: &Options,
) -> Result<Outcome<Poly<V::Element>>> {
    let (local, basis) = (model.domain(), basis.into_primitive(domain));
    let (trace, shortening, context) = (options.trace(), options.shortening(), options.context());
    let whole = lower(model, &basis)?;
    let found = saturate::over_tower(local.definition(), whole, trace, shortening, context)?;
    let rounds = rounds_in_model(local, &found.residues_by_round, context)?;
    let Some(saturated) = found.basis else { return Ok(Outcome::new(basis, rounds)) };
    // Freeing a large matrix takes long enough to share out.
    par_map(basis.into_columns(), drop);
    Ok(Outcome::new(raise(model, saturated)?, rounds))
}

/// [`saturate_in_model`], unless pruning is costly.
fn cheap_basis_in_model<V: ValuationDomain>(
    domain: &V,
    model: &dyn EngineModel<V::Element>,
    basis: ReducedBasis<V::Element>,
    options: &Options,
) -> Result<Option<Outcome<Poly<V::Element>>>> {
    let (local, context) = (model.domain(), options.context());
    let whole = lower(model, &basis.into_primitive(domain))?;
    let found = saturate::cheap_basis(
        local.definition(),
        &whole,
        options.trace(),
        options.shortening(),
        context,
    )?;
    let outcome = |found: saturate::Saturated| {
        let rounds = rounds_in_model(local, &found.residues_by_round, context)?;
        Ok(Outcome::new(raise(model, found.basis.unwrap_or(whole))?, rounds))
    };
    found.map(outcome).transpose()
}

/// [`rounds`], from the engine's residues.
pub(crate) fn rounds_in_model(
    local: &AnyLocal,
    residues: &[WholeMatrix],
    context: Context,
) -> Result<Vec<Round>> {
    let as_fractions = |f: &Poly<_>| f.map_injective(|c| local.fractions().whole(Clone::clone(c)));
    rounds(local, &Vec::from_iter(residues.iter().map(|h| h.map(as_fractions))), context)
}

/// Over a number field, replaces each vector by a primitive multiple without needless algebraic factors.
pub fn shorten_multiples<V: ValuationDomain>(
    domain: &V,
    mut vectors: Vec<Vec<&mut V::Element>>,
    options: &Options,
) -> Result<()> {
    if options.shortening() == Shortening::Never {
        return Ok(());
    }
    let Some(model) = extension_model(domain, &mut vectors.iter().flatten().map(|c| &**c), options)
    else {
        return Ok(());
    };
    vectors
        .iter_mut()
        .try_for_each(|it| algebraic::shorten_multiple(&*model, it, options.context()))
}

/// The rounds in which H_0, H_1, … have the residues of these. Pivots depend only on residues.
fn rounds<V: ValuationDomain>(
    domain: &V,
    added_by_round: &[PolyMatrix<V>],
    context: Context,
) -> Result<Vec<Round>> {
    let field = Modulo::maximal_ideal(domain);
    let mut g = StrictEchelon::new(field.clone());
    let mut rounds = Vec::new();
    for (k, h) in added_by_round.iter().enumerate() {
        for column in reduce_modulo(&field, h).columns() {
            context.report("pivots", g.rank())?;
            g.insert(to_coordinates(&field, column))?;
        }
        rounds.push(Round::new(k, g.pivots(), h.column_count()));
    }
    Ok(rounds)
}
