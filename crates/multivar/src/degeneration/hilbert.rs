//! The Hilbert series of a fibre.

use valsyz_control::work::{self, Handicap};
use valsyz_groebner::unstable::{FreeModule, Goal, Numerator};
use valsyz_polyvec::MonomialOrder;
use valsyz_polyvec::unstable::Criterion;
use valsyz_rings::Result;
use valsyz_saturation::Options;
use valsyz_valuation::Decidable;

use super::BothFibres;
use crate::ambient::AmbientModule;
use crate::grading::Degrees;
use crate::method::Fibre;
use crate::problem::Polys;
use crate::{HilbertSeries, MultiRing};

/// The part of affine space on which a module is looked at.
#[derive(Clone, Copy)]
pub enum Support<'a> {
    /// Where the variables with these numbers are not 0. The module is replaced by its closure.
    Open(&'a [usize]),
    /// The origin. The module is replaced by its tangent cone.
    Origin,
}

impl<C: Decidable> MultiRing<C> {
    /// **Unstable.** The Hilbert series of the cokernel on each fibre. For an inhomogeneous matrix it is that of the
    /// leading terms for grevlex, and the rows have the degree 0.
    pub fn fibre_series(
        &self,
        matrix: &Polys<C::Element>,
        support: Support,
        options: &Options,
    ) -> Result<BothFibres<HilbertSeries>> {
        let (degrees, variables) = (Degrees::of(self, matrix)?, self.names().len());
        let (grading, rows) = (degrees.for_span()?, matrix.row_count());
        let is_cone = !grading.affine && grading.shifts.iter().all(|&shift| shift == 0);
        let by_leads = |ring: &Self, matrix, grading, goal: Goal, shifts: &[u32]| {
            ring.on_fibres((matrix, grading), self.is_over_field(), options, &|ambient, fibre| {
                series_of_leads(ambient, fibre, &goal, (variables, shifts))
            })
        };
        match support {
            Support::Origin if !is_cone => by_leads(
                self,
                matrix,
                &degrees.homogenised(),
                lazard(variables, rows),
                &vec![0; rows],
            ),
            Support::Open(inverted @ [_, ..]) => {
                let (ring, larger) = self.with_inverse(matrix, inverted)?;
                let goal =
                    Goal::new((variables + 1, rows), &[variables], &MonomialOrder::default())?;
                by_leads(
                    &ring,
                    &larger,
                    &Degrees::of(&ring, &larger)?.homogenised(),
                    goal,
                    &grading.shifts,
                )
            }
            _ => self.on_fibres(
                (matrix, &grading),
                self.is_over_field(),
                options,
                &|ambient, fibre| {
                    if ambient.affine {
                        of_leading_terms(ambient, fibre)
                    } else {
                        of_graded(ambient, fibre)
                    }
                },
            ),
        }
    }
}

/// The series of the cokernel of homogeneous forms. A small exact basis costs less than the proof of an image.
pub(super) fn of_graded(ambient: AmbientModule, fibre: &dyn Fibre) -> work::Result<HilbertSeries> {
    let goal = &Goal::whole_basis(ambient.module());
    let exactly = |it: AmbientModule| series_of_leads(it, fibre, goal, (it.variables, it.shifts));
    let budget = ambient.context.tuning.groebner.exact_series_nanoseconds;
    match fibre.has_images().then(|| ambient.on_a_budget(budget, exactly)).transpose()?.flatten() {
        Some(series) => Ok(series),
        None => by_an_image(ambient, fibre),
    }
}

/// The same from the leading terms of an image, and exact syzygies that prove them.
fn by_an_image(ambient: AmbientModule, fibre: &dyn Fibre) -> work::Result<HilbertSeries> {
    Ok(HilbertSeries::free(ambient.variables, ambient.shifts)?.minus(&fibre.series(ambient)?)?)
}

/// That of the leading terms of homogenised forms, once h = 1.
///
/// A Gröbner basis without h mostly needs the fewer steps. But the series of the homogenised module has the same
/// numerator, and is often proven by one image, with no exact basis at all.
fn of_leading_terms(ambient: AmbientModule, fibre: &dyn Fibre) -> work::Result<HilbertSeries> {
    let (variables, tuning) = (ambient.variables - 1, ambient.tuning());
    let goal = &Goal::new((variables, ambient.shifts.len()), &[], &MonomialOrder::default())?;
    let mut directly =
        |ambient: AmbientModule| series_of_leads(ambient, fibre, goal, (variables, ambient.shifts));
    if fibre.is_over_a_finite_field() {
        return directly(ambient);
    }
    let homogenised =
        |ambient: AmbientModule| Ok(by_an_image(ambient, fibre)?.in_variables(variables));
    ambient.race(&mut directly, &[(Handicap::share(tuning.race_from_nanoseconds, 1), &homogenised)])
}

/// Lazard's order on the homogenised vectors. With h = 1, their lowest terms lead.
fn lazard(variables: usize, rows: usize) -> Goal {
    let mut module = FreeModule::grevlex(vec![1; variables + 1], vec![0; rows], rows);
    let h = module.order.iter_mut().find(|it| **it == Criterion::LowerPower(variables));
    *h.expect("grevlex looks at every variable") = Criterion::HigherPower(variables);
    Goal::whole_basis(module)
}

/// The series of the free module modulo the leading terms for `goal`, of which only the first variables count.
fn series_of_leads(
    ambient: AmbientModule,
    fibre: &dyn Fibre,
    goal: &Goal,
    (variables, shifts): (usize, &[u32]),
) -> work::Result<HilbertSeries> {
    let mut leads = fibre.span(ambient)?.leads(ambient, goal)?;
    leads.iter_mut().for_each(|(_, exponents)| exponents.truncate(variables));
    let span =
        Numerator::of_span(ambient.work(), (&vec![1; variables], shifts), &mut leads.into_iter())?;
    Ok(HilbertSeries::free(variables, shifts)?.minus(&HilbertSeries::new(variables, span))?)
}
