//! The minimal resolution, as Schreyer's resolution modulo its trivial summands.
//!
//! The given columns are further generators of level 1, and their quotients by the Gröbner basis are further
//! generators of level 2. All vectors of that basis then cancel, and minimal generators among the given columns stay as the first map.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use valsyz_control::work::Result;

use super::complex::{Complex, Map, Pivots, all_but};
use super::frame::{InducedTerm, Level};
use super::matrix::{Fate, Matrix, Multiple, Rules, Support};
use crate::f4::{Echelon, Reduction, Row};
use crate::terms::{Column, Entry, FreeModule, Table, Vector};
use crate::work::Work;

/// A column of a map of a resolution, times a scalar.
pub struct Syzygy<E> {
    /// The product.
    pub column: Column<E>,
    /// The scalar. It is 1 unless the field does without fractions.
    pub scale: E,
}

/// A minimal resolution of the span of some columns.
pub struct Resolution<E> {
    /// The increasing numbers of the columns that make up its first map.
    pub needed: Vec<usize>,
    /// Its later maps.
    pub maps: Vec<Vec<Syzygy<E>>>,
}

/// What becomes of a generator.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// It is a generator of the minimal resolution.
    Stays,
    /// Its image has a pivot.
    Source,
    /// It is a pivot.
    Target,
}

/// At most `length` maps of the minimal resolution of the span of nonzero homogeneous columns.
pub fn minimal_resolution<R: Reduction>(
    reduction: &R,
    work: Work,
    module: FreeModule,
    columns: Vec<Column<R::Element>>,
    length: usize,
) -> Result<Resolution<R::Element>> {
    let last_level = module.variables().max(1).min(length);
    let mut table = Table::new(module);
    let given = Vector::of_columns(&mut table, work, columns)?;
    let (mut complex, mut map) =
        Complex::new(reduction, work, table, given.clone(), (last_level + 1, u32::MAX))?;
    let first_given = map.lists.len() as u32;
    for vector in given {
        let (table, total) = (&complex.table, vector.terms[0]);
        let lead = InducedTerm { generator: table.row(total) as u32, total };
        let generator = complex.levels[1].push(table, lead);
        complex.levels[2].push(table, InducedTerm { generator, total });
        map.push(table, vector);
    }

    let mut roles =
        Vec::from_iter(complex.levels.iter().map(|it| vec![Role::Stays; it.leads.len()]));
    let (mut maps, mut pivots_below) = (Vec::new(), BTreeMap::<u32, Pivots>::new());
    // Which generators of a level stay is known once the map of the next level is.
    for level in 2..=last_level + 1 {
        work.context.report("maps", level)?;
        let next = complex.next_map((level, u32::MAX), &map, &|_, _, _| true)?;
        let mut pivots = BTreeMap::new();
        for &degree in complex.levels[level].by_degree.keys() {
            let cancelled = pivots_below.remove(&degree).unwrap_or_default().sources;
            let mut candidates = all_but(&complex.levels[level - 1], degree, &cancelled);
            // A given column cancels only if the others generate it.
            candidates.sort_by_key(|&it| level == 2 && it >= first_given);
            let found = complex.pivots((level, degree), &next, &candidates)?;
            found.sources.iter().for_each(|&it| roles[level][it as usize] = Role::Source);
            found.targets.iter().for_each(|&it| roles[level - 1][it as usize] = Role::Target);
            pivots.insert(degree, found);
        }
        if level > 2 {
            let minimal =
                complex.quotient_map(level - 1, map, [&roles[level - 2], &roles[level - 1]])?;
            if minimal.is_empty() {
                break;
            }
            maps.push(minimal);
        }
        (map, pivots_below) = (next, pivots);
    }
    let given = roles[1][first_given as usize..].iter().enumerate();
    Ok(Resolution {
        needed: given.filter(|(_, role)| **role == Role::Stays).map(|(j, _)| j).collect(),
        maps,
    })
}

impl<R: Reduction> Complex<'_, R> {
    /// The map of this level on the generators that stay. Their images are reduced by those of the sources, until
    /// no target is left in them.
    fn quotient_map(
        &mut self,
        level: usize,
        mut map: Map<R::Element>,
        [roles_below, roles]: [&[Role]; 2],
    ) -> Result<Vec<Syzygy<R::Element>>> {
        let Self { reduction, work, table, levels } = self;
        let (below, own) = (&levels[level - 1], &levels[level]);
        let with_role = |numbers: &[u32], role| {
            Vec::from_iter(numbers.iter().map(|&it| it as usize).filter(|&it| roles[it] == role))
        };
        let stays =
            |numbers: &Vec<u32>| numbers.iter().any(|&it| roles[it as usize] == Role::Stays);
        let Some((&last_degree, _)) = own.by_degree.iter().rfind(|(_, it)| stays(it)) else {
            return Ok(Vec::new());
        };
        let rows = new_numbers(roles_below);
        let entry = |term: InducedTerm, table: &Table, coefficient| {
            let exponents = below.monomial(table, term).collect();
            Entry { row: rows[term.generator as usize], exponents, coefficient }
        };
        if roles_below.iter().chain(roles).all(|&it| it == Role::Stays) {
            let as_it_is = |(support, list): (&Support, Vec<_>)| {
                let column =
                    support.terms().zip(list).map(|(term, c)| entry(term, table, c)).collect();
                Syzygy { column, scale: reduction.one() }
            };
            return Ok(map.supports.iter().zip(map.lists).map(as_it_is).collect());
        }
        // For each target, the source whose image has been made to lead there.
        let mut reducer_of = vec![None; below.leads.len()];
        let mut found = BTreeMap::new();
        for (&degree, numbers) in own.by_degree.range(..=last_degree) {
            let [sources, staying] = [Role::Source, Role::Stays].map(|it| with_role(numbers, it));
            let vectors = [&sources[..], &staying].concat();
            let Matrix { terms, reducers, others } = elimination(
                table,
                *work,
                (below, roles_below),
                (&map.supports, &reducer_of),
                &vectors,
            )?;
            let row = |it: Multiple, record| it.into_row(&map.lists, record);
            let reducers = reducers.into_iter().map(|it| Some(row(it?, None))).chain([None]);
            let mut echelon = Echelon::of_rows(*reduction, *work, reducers.collect());
            let mut others = others.into_iter();
            let of_sources =
                Vec::from_iter(others.by_ref().take(sources.len()).map(|it| row(it, None)));
            let of_staying =
                Vec::from_iter(others.map(|it| row(it, Some((terms.len(), reduction.one())))));

            let leads =
                echelon.extend(&of_sources, sources.len())?.into_iter().map(|(_, lead)| lead);
            let mut leads = Vec::from_iter(leads);
            for (&number, rest) in
                staying.iter().zip(echelon.remainders(&Vec::from_iter(&of_staying), 0)?)
            {
                let Row { places, coefficients } = rest;
                let mut coefficients = coefficients.into_owned();
                let scale = coefficients.pop().expect("a record is never cancelled");
                let pairs = places.iter().zip(coefficients);
                let column =
                    pairs.map(|(&place, c)| entry(terms[place as usize], table, c)).collect();
                found.insert(number, Syzygy { column, scale });
            }
            if degree < last_degree {
                leads.sort_unstable();
                for (&source, row) in sources.iter().zip(echelon.into_reduced(&leads)?) {
                    map.supports[source] =
                        row.places.iter().map(|&it| terms[it as usize]).collect();
                    map.lists[source] = row.coefficients.into_owned();
                    reducer_of[map.supports[source].generators[0] as usize] = Some(source);
                }
            }
        }
        Ok(found.into_values().collect())
    }
}

/// For each generator, how many of the earlier ones stay.
fn new_numbers(roles: &[Role]) -> Vec<usize> {
    let count = |sum: &mut usize, role: &Role| {
        Some(std::mem::replace(sum, *sum + usize::from(*role == Role::Stays)))
    };
    roles.iter().scan(0, count).collect()
}

/// The matrix that takes the targets out of the images with these `numbers`. In its order the constants come first, and
/// among those the targets, as they stood when the pivots were chosen.
fn elimination(
    table: &mut Table,
    work: Work,
    (below, roles): (&Level, &[Role]),
    (vectors, reducer_of): (&[Support], &[Option<usize>]),
    numbers: &[usize],
) -> Result<Matrix> {
    let fate = |_: &Table, term: InducedTerm| match roles[term.generator as usize] {
        Role::Source => Fate::Dropped,
        _ => reducer_of[term.generator as usize].map_or(Fate::Kept, Fate::ReducedBy),
    };
    let order = |table: &Table, a: InducedTerm, b: InducedTerm| {
        let key = |InducedTerm { generator, .. }| {
            let degree = table.degree(below.total(generator));
            (degree, Reverse(roles[generator as usize] == Role::Stays), generator)
        };
        key(a).cmp(&key(b)).then_with(|| table.compare(a.total, b.total))
    };
    let rows = Vec::from_iter(numbers.iter().map(|&it| (it, vectors[it].totals[0])));
    Rules { vectors, fate: &fate, order: &order }.matrix(table, work, &rows)
}
