//! Macaulay matrices: multiples of forms in one degree, as sparse vectors over a common list of terms.

use std::collections::{HashMap, HashSet};

use rustc_hash::FxBuildHasher;
use valsyz_rings::Error;

use crate::ambient::AmbientModule;
use crate::form::Support;
use crate::term::Term;
use valsyz_control::work::Result;

/// The most nonzero entries that a matrix may have.
const MAX_ENTRIES: usize = 1 << 26;

/// The most terms that it may involve.
const MAX_TERMS: usize = 1 << 21;

/// A monomial times a form.
pub(crate) struct Multiple {
    /// The number of the form.
    pub source: usize,
    pub factor: Term,
    /// For each term of the form, where its product stands in the list of terms.
    pub places: Vec<u32>,
}

/// Multiples, and the terms that occur in them in increasing order.
pub(crate) struct Macaulay {
    pub degree: u32,
    pub terms: Vec<Term>,
    pub multiples: Vec<Multiple>,
}

impl Macaulay {
    /// The terms of one of its multiples.
    pub fn terms_of(&self, multiple: &Multiple) -> impl Iterator<Item = &Term> {
        multiple.places.iter().map(|&place| &self.terms[place as usize])
    }
}

/// The terms that some multiples involve, each with its *place*: a number in the order in which they came.
#[derive(Default)]
pub(crate) struct TermTable {
    terms: Vec<Term>,
    /// The place of each term, under its fingerprint or the first free number after that.
    places: HashMap<u64, u32, FxBuildHasher>,
    /// The terms of all multiples so far, with repetition.
    entries: usize,
}

impl TermTable {
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn term(&self, place: u32) -> &Term {
        &self.terms[place as usize]
    }

    /// The places of the terms of a multiple, which has this degree.
    pub fn places(&mut self, terms: &[Term], factor: &Term, degree: u32) -> Result<Vec<u32>> {
        self.entries += terms.len();
        if self.entries > MAX_ENTRIES || self.len() > MAX_TERMS {
            return Err(Error::Limit(format!("too many terms in degree {degree}")).into());
        }
        Ok(terms.iter().map(|term| self.place(term, factor)).collect())
    }

    /// The place of a product, which is made only if it is new.
    fn place(&mut self, term: &Term, factor: &Term) -> u32 {
        let mut key = term.fingerprint_times(factor);
        while let Some(&place) = self.places.get(&key) {
            if self.term(place).is_product(term, factor) {
                return place;
            }
            key = key.wrapping_add(1);
        }
        self.places.insert(key, self.len() as u32);
        self.terms.push(term.times(factor));
        self.len() as u32 - 1
    }
}

/// Collects multiples, and visits each of their terms once.
pub(crate) struct Builder<'a> {
    ambient: AmbientModule<'a>,
    sources: &'a [Support<'a>],
    degree: u32,
    table: TermTable,
    multiples: Vec<Multiple>,
    /// The source and the factor of each multiple.
    taken: HashSet<(usize, Term), FxBuildHasher>,
    visited: usize,
}

impl<'a> Builder<'a> {
    pub fn new(ambient: AmbientModule<'a>, sources: &'a [Support<'a>], degree: u32) -> Self {
        let (table, multiples, taken) = Default::default();
        Self { ambient, sources, degree, table, multiples, taken, visited: 0 }
    }

    /// Adds a multiple, unless it is there already.
    pub fn add(&mut self, source: usize, factor: Term) -> Result<()> {
        if !self.taken.insert((source, factor.clone())) {
            return Ok(());
        }
        if self.taken.len().is_multiple_of(256) {
            self.ambient.report("multiples", self.taken.len())?;
        }
        let (terms, known) = (self.sources[source].terms, self.table.len());
        let places = self.table.places(terms, &factor, self.degree)?;
        self.multiples.push(Multiple { source, factor, places });
        // A new term is also sorted, and searched for divisors.
        self.ambient.spend_on_terms(2 + 3 * (self.table.len() - known) + terms.len() / 12)
    }

    /// A term that has not been visited yet.
    pub fn visit(&mut self) -> Option<Term> {
        self.table.terms.get(self.visited).cloned().inspect(|_| self.visited += 1)
    }

    pub fn finish(self) -> Macaulay {
        let mut matrix =
            Macaulay { degree: self.degree, terms: Vec::new(), multiples: self.multiples };
        let mut numbered: Vec<(Term, usize)> = self.table.terms.into_iter().zip(0..).collect();
        numbered.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let mut moved = vec![0; numbered.len()];
        for (new, (term, old)) in (0..).zip(numbered) {
            moved[old] = new;
            matrix.terms.push(term);
        }
        let places = matrix.multiples.iter_mut().flat_map(|multiple| &mut multiple.places);
        places.for_each(|place| *place = moved[*place as usize]);
        matrix
    }
}

/// The blocks of the matrix of all multiples in `degree` that hold one of the terms `sites`, or a
/// form of that degree. The multiples of a block come in the order of their forms.
///
/// Different blocks share no term. Sparse forms make many small ones, and most are never built.
pub(crate) fn blocks(
    ambient: AmbientModule,
    sources: &[Support],
    degree: u32,
    sites: &[Term],
) -> Result<Vec<Macaulay>> {
    let own = sources.iter().filter(|form| form.degree == degree).flat_map(|f| f.terms.first());
    let (mut blocks, mut seen) = (Vec::new(), HashSet::with_hasher(FxBuildHasher));
    let source_terms: u64 = sources.iter().map(|form| form.terms.len() as u64).sum();
    for site in own.chain(sites.iter().filter(|site| ambient.degree(site) == degree)) {
        if seen.contains(site) {
            continue;
        }
        let mut builder = Builder::new(ambient, sources, degree);
        builder.table.place(site, &Term::unit(ambient.variables, 0));
        while let Some(term) = builder.visit() {
            ambient.context.report_every(64, "terms", seen.len())?;
            ambient.spend(2 * source_terms)?;
            for (source, form) in sources.iter().enumerate() {
                for divisor in form.terms.iter().filter(|divisor| divisor.divides(&term)) {
                    builder.add(source, term.over(divisor))?;
                }
            }
            seen.insert(term);
        }
        let mut block = builder.finish();
        block.multiples.sort_by(|a, b| (a.source, &a.factor).cmp(&(b.source, &b.factor)));
        blocks.push(block);
    }
    Ok(blocks)
}
