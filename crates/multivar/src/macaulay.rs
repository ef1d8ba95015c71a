//! Macaulay matrices: multiples of forms in one degree, as sparse vectors over a common list of terms.

use std::collections::{HashMap, HashSet};

use rustc_hash::FxBuildHasher;
use valsyz_rings::{Error, Result};

use crate::form::{Scope, Support};
use crate::term::Term;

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

/// Collects multiples, and visits each of their terms once.
pub(crate) struct Builder<'a> {
    scope: Scope<'a>,
    sources: &'a [Support<'a>],
    matrix: Macaulay,
    /// Every entry of every matrix is looked up here, so the hash is a cheap one.
    places: HashMap<Term, u32, FxBuildHasher>,
    /// The source and the factor of each multiple.
    taken: HashSet<(usize, Term), FxBuildHasher>,
    visited: usize,
    entries: usize,
}

impl<'a> Builder<'a> {
    pub fn new(scope: Scope<'a>, sources: &'a [Support<'a>], degree: u32) -> Self {
        let matrix = Macaulay { degree, terms: Vec::new(), multiples: Vec::new() };
        let (places, taken) = Default::default();
        Self { scope, sources, matrix, places, taken, visited: 0, entries: 0 }
    }

    fn place(&mut self, layout: &[u32]) -> u32 {
        self.places.get(layout).copied().unwrap_or_else(|| {
            let (term, place) = (Term::from_layout(layout), self.matrix.terms.len() as u32);
            self.places.insert(term.clone(), place);
            self.matrix.terms.push(term);
            place
        })
    }

    /// Adds a multiple, unless it is there already.
    pub fn add(&mut self, source: usize, factor: Term) -> Result<()> {
        if !self.taken.insert((source, factor.clone())) {
            return Ok(());
        }
        let terms = self.sources[source].terms;
        self.entries += terms.len();
        if self.entries > MAX_ENTRIES || self.matrix.terms.len() > MAX_TERMS {
            let degree = self.matrix.degree;
            return Err(Error::Limit(format!("too many terms in degree {degree}")));
        }
        if self.taken.len().is_multiple_of(256) {
            self.scope.report("multiples", self.taken.len())?;
        }
        // All products come first: hashing words that were only just written stalls the processor.
        let width = factor.layout().len();
        let mut products = Vec::with_capacity(terms.len() * width);
        for term in terms {
            products.extend(term.layout().iter().zip(factor.layout()).map(|(a, b)| a + b));
        }
        let places = products.chunks(width).map(|product| self.place(product)).collect();
        self.matrix.multiples.push(Multiple { source, factor, places });
        Ok(())
    }

    /// A term that has not been visited yet.
    pub fn visit(&mut self) -> Option<Term> {
        self.matrix.terms.get(self.visited).cloned().inspect(|_| self.visited += 1)
    }

    pub fn finish(self) -> Macaulay {
        let mut matrix = self.matrix;
        matrix.terms.sort_unstable();
        let mut moved = vec![0; matrix.terms.len()];
        for (new, term) in (0..).zip(&matrix.terms) {
            moved[self.places[term] as usize] = new;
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
    scope: Scope,
    sources: &[Support],
    degree: u32,
    sites: &[Term],
) -> Result<Vec<Macaulay>> {
    let own = sources.iter().filter(|form| form.degree == degree).flat_map(|f| f.terms.first());
    let (mut blocks, mut seen) = (Vec::new(), HashSet::with_hasher(FxBuildHasher));
    for site in own.chain(sites.iter().filter(|site| scope.degree(site) == degree)) {
        if seen.contains(site) {
            continue;
        }
        let mut builder = Builder::new(scope, sources, degree);
        builder.place(site.layout());
        while let Some(term) = builder.visit() {
            scope.report("terms", seen.len())?;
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
