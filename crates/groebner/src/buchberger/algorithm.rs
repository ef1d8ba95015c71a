//! A strong Gröbner basis that grows on demand.

use valsyz_control::sort::sort_by;
use valsyz_control::work::Result;

use super::coefficients::{Coefficients, GcdWeights, Weights};
use super::division::{Divisors, Extent};
use crate::terms::{Pair, PairKind, Pairs, Selection, Table, Term, Vector};
use crate::work::Work;

/// Roughly the nanoseconds to start a reduction, and to store its result.
const STEP_COST: u64 = 1000;

/// Tells by its least common multiple whether a pair matters.
pub type PairFilter = Box<dyn Fn(&Table, Term) -> bool>;

/// The divisors and the waiting vectors always generate the module.
///
/// The last rows of the module may be *records*, as for [`F4`](crate::f4::F4). If a method fails, work is
/// lost. The basis may then stay incomplete, but it lies in the module.
pub(crate) struct Buchberger<C: Coefficients> {
    divisors: Divisors<C>,
    pairs: Pairs,
    selection: Selection,
    /// The vectors that have not had their turn, with its degree. The next one is last.
    waiting: Vec<(u32, Vector<C::Element>)>,
    first_record: usize,
    /// The divisors before this one were given as a basis.
    known: usize,
    filter: Option<PairFilter>,
}

impl<C: Coefficients> Buchberger<C> {
    /// The basis of the module 0. The rows from `first_record` on are records.
    pub fn new(coefficients: C, table: &Table, selection: Selection, first_record: usize) -> Self {
        let rows = table.module().rows();
        let (mut divisors, pairs) =
            (Divisors::new(coefficients, rows), Pairs::new(rows, selection));
        divisors.minds_sugar = selection == Selection::Sugar;
        Self {
            divisors,
            pairs,
            selection,
            waiting: Vec::new(),
            first_record,
            known: 0,
            filter: None,
        }
    }

    /// Makes it give up at a coefficient of more than so many words.
    pub fn limit_length(&mut self, words: u64) {
        self.divisors.longest = words;
    }

    /// Makes it skip the pairs that do not matter.
    pub fn filter_pairs(&mut self, filter: PairFilter) {
        self.filter = Some(filter);
    }

    pub fn coefficients(&self) -> C {
        self.divisors.coefficients
    }

    /// The number of vectors that have entered the basis.
    pub fn count(&self) -> usize {
        self.divisors.divisors.len()
    }

    /// Whether a term lies in the rows of the records.
    pub fn is_record(&self, table: &Table, term: Term) -> bool {
        table.row(term) >= self.first_record
    }

    /// Adds a nonzero generator.
    pub fn add(&mut self, table: &Table, vector: Vector<C::Element>) {
        let turn = self.pairs.turn_of(table, vector.terms[0], vector.sugar);
        let is_later = |(other, own): &(u32, Vector<_>)| match self.selection {
            Selection::Sugar => *other > turn,
            Selection::Degree => {
                other.cmp(&turn).then_with(|| table.compare(own.terms[0], vector.terms[0])).is_gt()
            }
        };
        let place = self.waiting.partition_point(is_later);
        self.waiting.insert(place, (turn, vector));
    }

    /// Starts from a strong Gröbner basis, whose own pairs are not treated. It need not be minimal.
    pub fn start_from(
        &mut self,
        table: &Table,
        work: Work,
        mut basis: Vec<Vector<C::Element>>,
    ) -> Result<()> {
        sort_by(&mut basis, |a, b| table.compare(a.terms[0], b.terms[0]));
        for vector in basis {
            if !self.is_reducible(table, &vector) {
                let lead = (vector.terms[0], vector.sugar);
                self.divisors.push(table, work, vector)?;
                self.pairs.add_unpaired(table, lead, &self.divisors);
            }
        }
        self.known = self.count();
        Ok(())
    }

    /// Treats one pair or generator, unless none is left up to this degree.
    pub fn step(&mut self, table: &mut Table, work: Work, through: u32) -> Result<bool> {
        work.context.report("critical pairs", self.count())?;
        work.spend(STEP_COST)?;
        let Some(vector) = self.next(table, work, through)? else { return Ok(false) };
        if !vector.is_zero() {
            self.insert(table, work, vector)?;
        }
        Ok(true)
    }

    /// The next generator or pair, reduced until its leading term has no divisor.
    fn next(
        &mut self,
        table: &mut Table,
        work: Work,
        through: u32,
    ) -> Result<Option<Vector<C::Element>>> {
        loop {
            let pair = self.pairs.peek(table).filter(|pair| pair.degree <= through);
            let is_due = |(turn, vector): &mut (u32, Vector<_>)| match pair {
                Some(pair) if *turn == pair.degree && self.selection != Selection::Sugar => {
                    table.compare(vector.terms[0], pair.lcm).is_le()
                }
                _ => *turn <= pair.map_or(through, |pair| pair.degree),
            };
            if let Some((_, vector)) = self.waiting.pop_if(is_due) {
                return self.reduce_lead(table, work, vector).map(Some);
            }
            let Some(pair) = pair else { return Ok(None) };
            self.pairs.remove(table, &pair);
            if self.filter.as_ref().is_none_or(|matters| matters(table, pair.lcm))
                && let Some(vector) = self.remainder_of_pair(table, work, pair)?
            {
                return Ok(Some(vector));
            }
        }
    }

    /// The remainder of the combination that a pair stands for, unless that is not needed.
    fn remainder_of_pair(
        &self,
        table: &mut Table,
        work: Work,
        Pair { kind, lcm, members, .. }: Pair,
    ) -> Result<Option<Vector<C::Element>>> {
        let (ring, [a, b]) = (self.coefficients(), members.map(|i| self.divisors.leading(i)));
        let (weights, cancelled) = match kind {
            PairKind::Trivial => return Ok(None),
            PairKind::Syzygy => {
                let Weights { first, second } = ring.cancel(a, b)?;
                ([first.unwrap_or_else(|| ring.one()), second], 1)
            }
            PairKind::Gcd => {
                // It is needed only if no leading coefficient there divides both.
                let divides_both =
                    |finest| [a, b].iter().all(|c| ring.divides(self.divisors.leading(finest), c));
                if self.divisors.finest(table, lcm).is_some_and(divides_both) {
                    return Ok(None);
                }
                let Some(gcd) = ring.gcd(a, b)? else { return Ok(None) };
                (gcd.weights, 0)
            }
        };
        let mut division = self.divisors.start(table, work, Extent::LeadingTerm);
        for (number, weight) in members.into_iter().zip(&weights) {
            division.add_multiple(
                &self.divisors.divisors[number].vector,
                (weight, lcm),
                cancelled,
            )?;
        }
        Ok(Some(division.run()?.0))
    }

    /// Puts a vector into the basis. Its leading term has no divisor.
    fn insert(&mut self, table: &mut Table, work: Work, vector: Vector<C::Element>) -> Result<()> {
        let vector = self.with_gcd_in_front(table, work, vector)?;
        let vector = with_reduced_tail(&self.divisors, table, work, vector)?;
        let lead = (vector.terms[0], vector.sugar);
        self.divisors.push(table, work, vector)?;
        if !self.is_record(table, lead.0) {
            return self.pairs.add(table, work, lead, &self.divisors);
        }
        self.pairs.add_unpaired(table, lead, &self.divisors);
        Ok(())
    }

    /// A combination of `vector` with the basis, whose leading coefficient is the gcd of its own and the
    /// finest that is known at its monomial.
    fn with_gcd_in_front(
        &mut self,
        table: &mut Table,
        work: Work,
        vector: Vector<C::Element>,
    ) -> Result<Vector<C::Element>> {
        let (ring, lead) = (self.coefficients(), vector.terms[0]);
        let Some(finest) =
            ring.has_remainders().then(|| self.divisors.finest(table, lead)).flatten()
        else {
            return Ok(vector);
        };
        let gcd = ring.gcd(&vector.coefficients[0], self.divisors.leading(finest))?;
        let Some(GcdWeights { weights: [s, t], is_invertible }) = gcd else { return Ok(vector) };
        let mut sum = self.divisors.start(table, work, Extent::LeadingTerm);
        sum.add_multiple(&vector, (&s, lead), 0)?;
        if !ring.is_zero(&t) {
            sum.add_multiple(&self.divisors.divisors[finest].vector, (&t, lead), 0)?;
        }
        let combination = sum.into_sum();
        if !is_invertible {
            self.add(table, vector);
        }
        Ok(combination)
    }

    /// Whether the leading term of a nonzero vector has a divisor.
    pub fn is_reducible(&self, table: &Table, vector: &Vector<C::Element>) -> bool {
        self.divisors.exact(table, vector.terms[0], &vector.coefficients[0], vector.sugar).is_some()
    }

    /// A unit times `vector`, reduced until its leading term has no divisor.
    pub fn reduce_lead(
        &self,
        table: &mut Table,
        work: Work,
        vector: Vector<C::Element>,
    ) -> Result<Vector<C::Element>> {
        Ok(self.divisors.start(table, work, Extent::LeadingTerm).of(vector, 0)?.run()?.0)
    }

    /// The remainder of `vector`/`unit` on division by the basis so far, as a vector over a unit.
    pub fn remainder(
        &self,
        table: &mut Table,
        work: Work,
        (vector, unit): (Vector<C::Element>, C::Element),
    ) -> Result<(Vector<C::Element>, C::Element)> {
        match self.divisors.start(table, work, Extent::AllTerms(unit)).of(vector, 0)?.run()? {
            (remainder, Extent::AllTerms(unit)) => Ok((remainder, unit)),
            (_, Extent::LeadingTerm) => unreachable!("a division keeps its extent"),
        }
    }

    /// The leading terms outside the records that no other divides, with the
    /// [orders](Coefficients::order) of their coefficients.
    pub fn leads(&self) -> Vec<(Term, Option<u32>)> {
        let leads = self.pairs.minimal(self.first_record);
        leads.map(|lead| (lead.term, self.divisors.divisors[lead.number].order)).collect()
    }

    /// The reduced basis of the vectors whose leading terms are `wanted`. With a term, all lower ones must
    /// be. It comes by increasing leading term.
    pub fn reduced_basis(
        &self,
        table: &mut Table,
        work: Work,
        wanted: &dyn Fn(&Table, Term) -> bool,
    ) -> Result<Vec<Vector<C::Element>>> {
        let leads = self.pairs.minimal(self.first_record).filter(|lead| wanted(table, lead.term));
        let mut leads = Vec::from_iter(leads);
        sort_by(&mut leads, |a, b| table.compare(a.term, b.term));
        let mut lower = Divisors::new(self.coefficients(), table.module().rows());
        for lead in leads {
            work.context.report("Gröbner basis", lower.divisors.len())?;
            let vector = self.divisors.divisors[lead.number].vector.clone();
            let vector = with_reduced_tail(&lower, table, work, vector)?;
            lower.push(table, work, vector)?;
        }
        Ok(lower.divisors.into_iter().map(|divisor| divisor.vector).collect())
    }

    /// All vectors that have entered the basis.
    pub fn into_vectors(self) -> impl Iterator<Item = Vector<C::Element>> {
        self.divisors.divisors.into_iter().map(|divisor| divisor.vector)
    }

    /// The vectors that the steps have found in the rows of the records.
    pub fn records(&self, table: &Table) -> impl Iterator<Item = &Vector<C::Element>> {
        let found = self.divisors.divisors[self.known..].iter().map(|divisor| &divisor.vector);
        found.filter(|vector| self.is_record(table, vector.terms[0]))
    }
}

/// A unit times a nonzero vector, with a normal leading coefficient and normal remainders after it.
fn with_reduced_tail<C: Coefficients>(
    divisors: &Divisors<C>,
    table: &mut Table,
    work: Work,
    mut vector: Vector<C::Element>,
) -> Result<Vector<C::Element>> {
    let ring = divisors.coefficients;
    if let Some(unit) = ring.unit_to_normal(&vector.coefficients[0])? {
        let length = ring.length(&unit);
        work.spend(ring.cost([length; 2]) * vector.terms.len() as u64)?;
        vector.coefficients.iter_mut().for_each(|c| ring.scale(c, &unit));
    }
    let extent = Extent::AllTerms(vector.coefficients[0].clone());
    Ok(divisors.start(table, work, extent).of(vector, 1)?.run()?.0)
}
