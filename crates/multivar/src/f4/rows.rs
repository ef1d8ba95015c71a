//! The coefficients of the rows of F4, and what their reduction needs of a field.

use super::algorithm::{Arithmetic, Outline, Row, f4};
use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::leading::LeadingTerms;
use valsyz_control::work::Result;

pub(crate) struct GroebnerBasis<E> {
    pub leading: LeadingTerms,
    /// The basis, and then the vectors of which only a record was left.
    pub forms: Vec<Form<E>>,
}

/// The Gröbner basis of `forms`.
pub(crate) fn groebner_basis<R: Reduction>(
    reduction: R,
    ambient: AmbientModule,
    forms: Vec<Form<R::Element>>,
) -> Result<GroebnerBasis<R::Element>> {
    let mut rows = Rows { reduction, ambient, lists: Vec::new() };
    let mut outlines = Vec::new();
    for Form { degree, terms, coefficients } in forms {
        ambient.spend(20 * terms.len() as u64)?;
        outlines.push(Outline { degree, terms, list: rows.lists.len() });
        rows.lists.push(coefficients);
    }
    let (leading, found) = f4(ambient, outlines, &mut rows)?;
    let form = |Outline { degree, terms, list }| Form {
        degree,
        terms,
        coefficients: std::mem::take(&mut rows.lists[list]),
    };
    Ok(GroebnerBasis { leading, forms: found.into_iter().map(form).collect() })
}

/// The reduction of sparse rows over one field.
pub(crate) trait Reduction {
    type Element: Clone;

    /// The most rows that are reduced at once.
    const BATCH_SIZE: usize;

    /// What is left of each row once no place that has a reducer is in it.
    fn remainders(
        &mut self,
        ambient: AmbientModule,
        rows: &[Entries<Self::Element>],
        reducers: &Reducers<Self::Element>,
    ) -> Result<Vec<Remainder<Self::Element>>>;

    /// Divides a nonempty list by its first member.
    fn make_monic(&self, ambient: AmbientModule, list: &mut [Self::Element]) -> Result<()>;
}

/// Nonzero entries at increasing places.
pub(crate) struct Entries<'a, E> {
    pub places: &'a [u32],
    pub coefficients: &'a [E],
}

/// Nonzero entries at increasing places, which a reduction has made.
pub(crate) struct Remainder<E> {
    pub places: Vec<u32>,
    pub coefficients: Vec<E>,
}

impl<E> Default for Remainder<E> {
    fn default() -> Self {
        Self { places: Vec::new(), coefficients: Vec::new() }
    }
}

impl<E> Remainder<E> {
    pub fn push(&mut self, place: usize, c: E) {
        self.places.push(place as u32);
        self.coefficients.push(c);
    }
}

/// Monic rows, by the place where they lead.
pub(crate) struct Reducers<'a, E> {
    rows: &'a [Option<Row>],
    lists: &'a [Vec<E>],
}

impl<'a, E> Reducers<'a, E> {
    /// The number of places.
    pub fn width(&self) -> usize {
        self.rows.len()
    }

    /// All but the leading 1 of the row that leads at `place`.
    #[inline]
    pub fn tail(&self, place: usize) -> Option<Entries<'a, E>> {
        self.rows[place].as_ref().map(|row| self.entries(row, 1))
    }

    fn entries(&self, row: &'a Row, start: usize) -> Entries<'a, E> {
        Entries { places: &row.places[start..], coefficients: &self.lists[row.list][start..] }
    }
}

/// The places of a dense row that may hold an entry. A sparse row skips the others in bulk.
#[derive(Default)]
pub(super) struct Marks(Vec<[bool; Self::BULK]>);

impl Marks {
    const BULK: usize = 32;

    pub fn widen(&mut self, width: usize) {
        self.0.resize(width.div_ceil(Self::BULK), [false; Self::BULK]);
    }

    #[inline]
    pub fn as_flags(&mut self) -> &mut [bool] {
        self.0.as_flattened_mut()
    }

    /// Takes away the first mark. There is none before `start`.
    #[inline]
    pub fn take_first(&mut self, start: usize) -> Option<usize> {
        let mut place = start;
        if !*self.as_flags().get(place)? {
            let is_marked = |&i: &usize| self.0[i] != [false; Self::BULK];
            let bulk = (start / Self::BULK..self.0.len()).find(is_marked)?;
            place = start.max(bulk * Self::BULK);
            place += self.as_flags()[place..].iter().position(|&is_marked| is_marked)?;
        }
        self.as_flags()[place] = false;
        Some(place)
    }
}

struct Rows<'a, R: Reduction> {
    reduction: R,
    ambient: AmbientModule<'a>,
    lists: Vec<Vec<R::Element>>,
}

impl<R: Reduction> Rows<'_, R> {
    /// The remainders of the rows from the entry `start` on.
    fn remainders(
        &mut self,
        rows: &[&Row],
        start: usize,
        reducers: &[Option<Row>],
    ) -> Result<Vec<Remainder<R::Element>>> {
        self.ambient.report("rows reduced", self.lists.len())?;
        self.ambient.spend(300 + reducers.len() as u64 / 32)?;
        let reducers = Reducers { rows: reducers, lists: &self.lists };
        let rows: Vec<_> = rows.iter().map(|row| reducers.entries(row, start)).collect();
        self.reduction.remainders(self.ambient, &rows, &reducers)
    }

    fn store(&mut self, Remainder { places, coefficients }: Remainder<R::Element>) -> Row {
        self.lists.push(coefficients);
        Row { places, list: self.lists.len() - 1 }
    }
}

impl<R: Reduction> Arithmetic for Rows<'_, R> {
    fn batch_size(&self) -> usize {
        R::BATCH_SIZE
    }

    fn reduce(&mut self, rows: &[&Row], reducers: &[Option<Row>]) -> Result<Vec<Option<Row>>> {
        let remainders = self.remainders(rows, 0, reducers)?;
        let monic = |mut remainder: Remainder<R::Element>| {
            if remainder.places.is_empty() {
                return Ok(None);
            }
            self.reduction.make_monic(self.ambient, &mut remainder.coefficients)?;
            Ok(Some(self.store(remainder)))
        };
        remainders.into_iter().map(monic).collect()
    }

    fn reduce_tails(&mut self, rows: &[&Row], reducers: &[Option<Row>]) -> Result<Vec<Row>> {
        let tails = self.remainders(rows, 1, reducers)?;
        let with_lead = |(row, mut tail): (&&Row, Remainder<R::Element>)| {
            tail.places.insert(0, row.places[0]);
            tail.coefficients.insert(0, self.lists[row.list][0].clone());
            self.store(tail)
        };
        Ok(rows.iter().zip(tails).map(with_lead).collect())
    }

    fn forget(&mut self, list: usize) {
        self.lists[list] = Vec::new();
    }
}
