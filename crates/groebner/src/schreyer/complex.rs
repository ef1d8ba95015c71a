//! The maps of Schreyer's resolution, and the echelon forms of their constant parts.

use valsyz_control::interrupt::make_room_for;
use valsyz_control::sort::sort_by;
use valsyz_control::work::Result;

use super::frame::{InducedTerm, Level, frame, sibling_order};
use super::matrix::{Fate, Matrix, Multiple, Rules, Support};
use crate::f4::{Echelon, Reduction, Row};
use crate::over_field::proven_basis;
use crate::terms::{Selection, Table, Term, Vector};
use crate::work::Work;

/// The images of the generators of one level. Those that have not been computed are empty.
pub(super) struct Map<E> {
    pub supports: Vec<Support>,
    pub lists: Vec<Vec<E>>,
}

impl<E> Map<E> {
    fn empty(count: usize) -> Self {
        Self {
            supports: vec![Support::default(); count],
            lists: (0..count).map(|_| Vec::new()).collect(),
        }
    }

    /// The map with only some terms of each image.
    pub fn filtered(&self, is_kept: &dyn Fn(InducedTerm) -> bool) -> Self
    where
        E: Clone,
    {
        let image = |(support, list): (&Support, &Vec<E>)| {
            make_room_for::<(InducedTerm, E)>(list.len());
            let kept = support.terms().zip(list).filter(|&(term, _)| is_kept(term));
            let (terms, list): (Vec<_>, Vec<_>) = kept.map(|(term, c)| (term, c.clone())).unzip();
            (Support::from_iter(terms), list)
        };
        let (supports, lists) = self.supports.iter().zip(&self.lists).map(image).unzip();
        Self { supports, lists }
    }

    /// Adds the image of a generator of level 1.
    pub fn push(&mut self, table: &Table, Vector { terms, coefficients, .. }: Vector<E>) {
        let generators = terms.iter().map(|&term| table.row(term) as u32).collect();
        self.supports.push(Support { generators, totals: terms });
        self.lists.push(coefficients);
    }
}

/// The trivial summands of one map in one degree. The images of the `sources` have independent constant parts, whose
/// echelon form leads at the `targets`.
#[derive(Default)]
pub(super) struct Pivots {
    pub sources: Vec<u32>,
    pub targets: Vec<u32>,
}

/// A frame, whose maps are computed one after another.
pub(super) struct Complex<'a, R: Reduction> {
    pub reduction: &'a R,
    pub work: Work<'a>,
    pub table: Table,
    pub levels: Vec<Level>,
}

impl<'a, R: Reduction> Complex<'a, R> {
    /// The frame of the span of homogeneous vectors up to a level and a degree, and the map of level 1.
    pub fn new(
        reduction: &'a R,
        work: Work<'a>,
        mut table: Table,
        generators: Vec<Vector<R::Element>>,
        end: (usize, u32),
    ) -> Result<(Self, Map<R::Element>)> {
        let mut basis =
            proven_basis(reduction, &mut table, work, Selection::Degree, Vec::new(), generators)?;
        sort_by(&mut basis, |a, b| sibling_order(&table, a.terms[0], b.terms[0]));
        let leads = Vec::from_iter(basis.iter().map(|vector| vector.terms[0]));
        let levels = frame(&mut table, work, &leads, end)?;
        let mut map = Map::empty(0);
        basis.into_iter().for_each(|vector| map.push(&table, vector));
        Ok((Self { reduction, work, table, levels }, map))
    }

    /// The map of this level up to a degree, from the map `below`. The images get only the terms that `is_wanted`.
    ///
    /// The leading term of an image says which multiple of a vector below is to be divided by those vectors. The
    /// remainder is known to be 0, so the terms that have no reducer are left out (Eröcal, Motsak, Schreyer and
    /// Steenpaß).
    pub fn next_map(
        &mut self,
        (level, last_degree): (usize, u32),
        below: &Map<R::Element>,
        is_wanted: &dyn Fn(&Table, &Level, InducedTerm) -> bool,
    ) -> Result<Map<R::Element>> {
        let Self { reduction, work, table, levels } = self;
        let [.., lowest, middle, top] = &levels[..=level] else {
            unreachable!("the level is 2 or more")
        };
        let below = &below.filtered(&|term| !lowest.children[term.generator as usize].is_empty());
        let mut map = Map::empty(top.leads.len());
        for (_, numbers) in top.by_degree.range(..=last_degree) {
            let leads = Vec::from_iter(numbers.iter().map(|&number| top.leads[number as usize]));
            let Matrix { terms, reducers, others } =
                division(table, *work, [lowest, middle], &below.supports, &leads)?;
            // Past the terms comes one record for the dividend, and then those of the reducers.
            let (first_record, mut quotient_terms) = (terms.len(), Vec::new());
            let row = |(multiple, term): (Option<Multiple>, &InducedTerm)| {
                let multiple = multiple?;
                let own = InducedTerm { generator: multiple.source as u32, total: term.total };
                let record = is_wanted(table, middle, own).then(|| {
                    quotient_terms.push(own);
                    (first_record + quotient_terms.len(), reduction.one())
                });
                Some(multiple.into_row(&below.lists, record))
            };
            let mut reducers = Vec::from_iter(reducers.into_iter().zip(&terms).map(row));
            reducers.resize_with(first_record + 1 + quotient_terms.len(), || None);
            let dividend =
                |it: Multiple| it.into_row(&below.lists, Some((first_record, reduction.one())));
            let dividends = Vec::from_iter(others.into_iter().map(dividend));
            let records = Echelon::of_rows(*reduction, *work, reducers)
                .remainders(&Vec::from_iter(&dividends), 0)?;
            for ((&number, &lead), record) in numbers.iter().zip(&leads).zip(records) {
                let tail =
                    record.entries(1).map(|(place, _)| quotient_terms[place - first_record - 1]);
                map.supports[number as usize] = [lead].into_iter().chain(tail).collect();
                map.lists[number as usize] = record.coefficients.into_owned();
            }
        }
        Ok(map)
    }

    /// The pivots of the map of this level in one degree, among the generators below that are `candidates`.
    ///
    /// The sources of the map below need not be candidates. Two maps compose to 0, so the rank is the same without
    /// them.
    pub fn pivots(
        &self,
        (level, degree): (usize, u32),
        map: &Map<R::Element>,
        candidates: &[u32],
    ) -> Result<Pivots> {
        let (below, numbers) = (&self.levels[level - 1], self.levels[level].of_degree(degree));
        let mut columns = vec![None; below.leads.len()];
        (0..).zip(candidates).for_each(|(column, &it)| columns[it as usize] = Some(column));
        let constant_part = |&number: &u32| {
            let (support, list) = (&map.supports[number as usize], &map.lists[number as usize]);
            let entries = support.generators.iter().zip(list);
            let mut entries =
                Vec::from_iter(entries.filter_map(|(&it, c)| Some((columns[it as usize]?, c))));
            entries.sort_unstable_by_key(|&(column, _)| column);
            let (places, coefficients): (Vec<u32>, Vec<_>) =
                entries.into_iter().map(|(column, c)| (column, c.clone())).unzip();
            (number, Row { places: places.into(), coefficients: coefficients.into() })
        };
        let mut rows = Vec::from_iter(numbers.iter().map(constant_part));
        rows.retain(|(_, row)| row.lead().is_some());
        // Short rows first keep the echelon form sparse.
        rows.sort_by_key(|(_, row)| row.places.len());
        let (numbers, rows): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        let mut echelon = Echelon::new(self.reduction, self.work, candidates.len(), (&[], &[]));
        let found = echelon.extend(&rows, candidates.len())?;
        let (sources, targets) =
            found.into_iter().map(|(i, lead)| (numbers[i], candidates[lead])).unzip();
        Ok(Pivots { sources, targets })
    }
}

/// The matrix that divides some multiples of the `vectors` by those vectors. They are the images of the generators of
/// the level `middle`, and each multiple is given as a term of that level.
fn division(
    table: &mut Table,
    work: Work,
    [lowest, middle]: [&Level; 2],
    vectors: &[Support],
    multiples: &[InducedTerm],
) -> Result<Matrix> {
    // The eldest divisor makes each term of a quotient less than that of its dividend.
    let fate = |table: &Table, term: InducedTerm| {
        let divides = |lead: Term| {
            table.mask(lead) & !table.mask(term.total) == 0 && table.divides(lead, term.total)
        };
        let eldest =
            lowest.children[term.generator as usize].clone().find(|&it| divides(middle.total(it)));
        eldest.map_or(Fate::Dropped, |it| Fate::ReducedBy(it as usize))
    };
    let rows = Vec::from_iter(multiples.iter().map(|it| (it.generator as usize, it.total)));
    Rules { vectors, fate: &fate, order: &|table, a, b| a.compare(b, table) }
        .matrix(table, work, &rows)
}

/// The generators of one degree, the last first, without some others.
pub(super) fn all_but(level: &Level, degree: u32, others: &[u32]) -> Vec<u32> {
    let mut others = others.to_vec();
    others.sort_unstable();
    let all = level.of_degree(degree).iter().rev().copied();
    all.filter(|it| others.binary_search(it).is_err()).collect()
}
