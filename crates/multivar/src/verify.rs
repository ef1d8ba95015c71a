//! Whether vectors from any source generate a saturated module L.
//!
//! Vectors of L generate it exactly if they do so over the residue field of every prime of V. There
//! a submodule is the whole if the two have the same series, once homogenised.

use valsyz_control::Context;
use valsyz_syzygy::{Fault, Target, Verdict};

use crate::form::Form;
use crate::graded::Graded;
use crate::grading::Grading;
use crate::method::{Fibre, Method, Prime};
use crate::problem::{Polys, Problem};
use crate::term::Term;
use valsyz_control::work::Result;

/// Judges an answer that is over V, and whose columns are syzygies if they should be. `None` is for
/// one that only the primes of the domain could decide, if the method does not know them.
pub(crate) fn verify<E: Clone>(
    method: &dyn Method<E>,
    problem: &Problem<E>,
    answer: &Polys<E>,
    is_graded: bool,
    context: Context,
) -> Result<Option<Verdict>> {
    let truth = problem.solve(method, problem.grading.ambient(context))?;
    let Graded { series, forms: truth, .. } =
        if problem.grading.affine { truth } else { with_h(truth)? };
    let grading = Grading { affine: true, ..problem.grading.clone() };
    let ambient = grading.ambient(context);
    let answer = grading.forms(answer);
    let wrong = |fault| Ok(Some(Verdict::Wrong(fault)));

    if problem.target == Target::Saturation {
        let lies_inside = |columns: &[Form<E>]| -> Result<bool> {
            let both = method.fibre(Prime::Zero, &[&truth, columns].concat())?;
            // The truth is homogenised already, and no higher degree has a say.
            let top = columns.iter().map(|column| column.degree).max().unwrap_or(0);
            let excess = both.series(ambient.projective().up_to(top))?.minus(&series)?;
            Ok(excess.numerator().first().is_none_or(|&(degree, _)| degree > top))
        };
        if !lies_inside(&answer)? {
            for column in 0..answer.len() {
                if !lies_inside(&answer[column..=column])? {
                    return wrong(Fault::OutsideSpan { column });
                }
            }
        }
    }
    let (generic, residues) =
        (method.fibre(Prime::Zero, &answer)?, method.fibre(Prime::Maximal, &answer)?);
    let fills =
        |fibre: &dyn Fibre| fibre.leading_terms(ambient, 0)?.fills_eventually(ambient, &series);
    if fills(&*residues)? {
        return Ok(Some(Verdict::Right));
    }

    let found =
        if fills(&*generic)? { series.clone() } else { generic.series(ambient.within(&series))? };
    if found.rank() < series.rank() {
        return wrong(Fault::Rank { expected: series.rank(), found: found.rank() });
    }
    if found != series {
        return wrong(Fault::TooSmallOverFractions);
    }
    let primes = method.primes();
    for &prime in primes.as_deref().unwrap_or(&[Prime::Maximal]) {
        let fibre = method.fibre(prime, &answer)?;
        if prime == Prime::Maximal || (prime != Prime::Zero && !fills(&*fibre)?) {
            let expected = method.fibre(prime, &truth)?.series(ambient)?;
            if fibre.series(ambient.within(&expected))? != expected {
                return wrong(Fault::NotSaturated);
            }
        }
    }
    // No other prime matters for graded vectors, or if the homogenised ones span a saturated module.
    let plain = ambient.projective();
    let is_decided =
        primes.is_some() || is_graded || generic.series(plain)? == residues.series(plain)?;
    Ok(is_decided.then_some(Verdict::Right))
}

/// The same module with the homogenising variable, which an answer may need though the input did
/// not.
fn with_h<E>(mut module: Graded<E>) -> Result<Graded<E>> {
    for term in module.forms.iter_mut().flat_map(|form| &mut form.terms) {
        *term = Term::new([0].iter().chain(term.exponents()).copied(), term.row());
    }
    Ok(Graded { series: module.series.with_another_variable(), ..module })
}
