//! The Hilbert series of a module that terms generate.

use std::collections::BTreeMap;

use crate::HilbertSeries;
use crate::ambient::AmbientModule;
use crate::poly::degree;
use crate::term::Term;
use valsyz_control::work::Result;

type Ideal = Vec<Vec<u32>>;

/// The series of the span of `terms`.
///
/// For a power p of a variable, the series of R/I is that of R/(I + p) plus T^deg(p) times that of
/// R/(I : p). This splits each row's ideal until its generators are coprime.
pub(crate) fn series(ambient: AmbientModule, terms: &[Term]) -> Result<HilbertSeries> {
    let mut rows = BTreeMap::<usize, Ideal>::new();
    for term in terms {
        rows.entry(term.row()).or_default().push(term.exponents().to_vec());
    }
    let mut open: Vec<_> = rows.into_iter().map(|(i, ideal)| (ambient.shifts[i], ideal)).collect();
    let mut sum: Vec<_> = open.iter().map(|&(shift, _)| (shift, 1)).collect();
    for done in 1.. {
        let Some((shift, ideal)) = open.pop() else { break };
        if done % 64 == 0 {
            ambient.report("monomial ideals", done)?;
            sum = HilbertSeries::new(ambient.variables, sum)?.numerator().to_vec();
        }
        ambient.spend(400 + (ideal.len() * (50 + ideal.len() + 2 * ambient.variables)) as u64)?;
        let mut ideal = minimal(ideal);
        if let Some((variable, power)) = pivot(&ideal, ambient.variables) {
            let mut colon = ideal.clone();
            colon.iter_mut().for_each(|m| m[variable] = m[variable].saturating_sub(power));
            ideal.push((0..ambient.variables).map(|i| u32::from(i == variable) * power).collect());
            open.extend([(shift, ideal), (shift.saturating_add(power), colon)]);
        } else {
            let mut degrees = ideal.iter().map(|m| m.iter().sum());
            let leaf =
                HilbertSeries::complete_intersection(ambient.variables, shift, &mut degrees)?;
            sum.extend(leaf.numerator().iter().map(|&(exponent, c)| (exponent, -c)));
        }
    }
    Ok(HilbertSeries::new(ambient.variables, sum)?)
}

fn minimal(mut ideal: Ideal) -> Ideal {
    ideal.sort_by_cached_key(|m| degree(m));
    let mut kept = Ideal::new();
    for m in ideal {
        if !kept.iter().any(|k| k.iter().zip(&m).all(|(a, b)| a <= b)) {
            kept.push(m);
        }
    }
    kept
}

/// The variable that most generators share, and its median exponent in the mixed ones.
fn pivot(ideal: &Ideal, variables: usize) -> Option<(usize, u32)> {
    let holders = |i: usize| ideal.iter().filter(move |m| m[i] > 0);
    let variable =
        (0..variables).max_by_key(|&i| holders(i).count()).filter(|&i| holders(i).count() > 1)?;
    let mixed = holders(variable).filter(|m| degree(m) > u64::from(m[variable]));
    let mut powers: Vec<u32> = mixed.map(|m| m[variable]).collect();
    powers.sort_unstable();
    Some((variable, powers[powers.len() / 2]))
}
