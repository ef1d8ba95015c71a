//! The primitives of R/I. A submodule of (R/I)ⁿ is a submodule of Rⁿ that holds I·Rⁿ.

use valsyz_coherence::unstable::{Effort, nonzero_columns};
use valsyz_coherence::{Resolve, Solution, Solve};
use valsyz_polyvec::unstable::SparseMatrix;
use valsyz_polyvec::{Matrix, MonomialOrder};
use valsyz_rings::{Error, Result};
use valsyz_saturation::{Options, Outcome, Saturate};
use valsyz_syzygy::{Coherent, Target, Verdict, Verify};

use super::QuotientRing;
use crate::entries::{nonzero_entries, normal_forms};
use crate::{Over, shared};

/// The refusal to saturate where a scalar is zero.
pub fn no_saturation() -> Error {
    Error::Unsupported(
        "a saturation by scalars in a ring where a nonzero scalar is 0, since every vector would lie in it; \
         saturate by an ideal"
            .into(),
    )
}

impl<P: Solve> QuotientRing<P> {
    /// Generators of I·Rⁿ, for vectors of the length of those of `like`.
    fn zero_vectors(&self, like: &Over<P>) -> Over<P> {
        let (rows, count) = (like.row_count(), self.relations().column_count());
        Matrix::from_fn(rows, rows * count, |i, j| match j / count == i {
            true => self.relations()[(0, j % count)].clone(),
            false => self.ambient().zero(),
        })
    }

    /// **Unstable.** Generators over R of the preimage of the span of `matrix`.
    pub fn lifted(&self, matrix: &Over<P>) -> Result<Over<P>> {
        matrix.beside(&self.zero_vectors(matrix))
    }

    /// The same classes, by their normal forms in the default order or by other short representatives, and whether
    /// those are the normal forms.
    fn reduced(&self, matrix: &Over<P>, options: &Options) -> Result<(Over<P>, bool)> {
        let options = &options.for_a_step().with_order(MonomialOrder::default());
        let operands = [self.relations(), matrix];
        Ok(match normal_forms(self.ambient(), operands, options)? {
            Some(forms) => (forms, true),
            None => (self.ambient().remainders(operands, options)?, false),
        })
    }

    /// The columns that are not zero, with short entries.
    fn nonzero(&self, matrix: &Over<P>, options: &Options) -> Result<Over<P>> {
        let (matrix, are_normal) = self.reduced(matrix, options)?;
        let mut numbers = Vec::new();
        for j in nonzero_columns(self, &matrix) {
            if are_normal || !self.is_zero_matrix(&matrix.columns_at(&[j]), options)? {
                numbers.push(j);
            }
        }
        Ok(matrix.columns_at(&numbers))
    }

    fn is_zero_matrix(&self, matrix: &Over<P>, options: &Options) -> Result<bool> {
        let entries = nonzero_entries(self, matrix)?;
        Ok(entries.column_count() == 0
            || self.ambient().holds(self.relations(), &entries, options)?)
    }

    /// Generators of the syzygies, which may be redundant.
    fn all_syzygies(&self, matrix: &Over<P>, options: &Options) -> Result<Over<P>> {
        let (nothing, all) =
            (matrix.column_range(0..0), Matrix::identity(self, matrix.column_count()));
        self.run_modulo([matrix, &nothing, &all], options)
    }

    /// The options for the steps of `syzygies` or `saturate`, once their input is seen to be fit.
    fn start(&self, matrix: &Over<P>, options: &Options) -> Result<Options> {
        if options.trace() {
            return Err(Error::Unsupported("a trace of the rounds over a quotient ring".into()));
        }
        self.require_options(options)?;
        // A scalar may be a zero divisor, so no denominator can be cleared.
        self.require_integral(matrix)?;
        Ok(options.for_a_step())
    }

    /// The vectors of a reduced Gröbner basis over R whose leading terms are not those of I·Rⁿ. The relations alone
    /// leave such a vector as it is, and they reduce any other.
    fn own_part(&self, basis: Over<P>, options: &Options) -> Result<Over<P>> {
        let forms = self.ambient().run_reduce(&self.zero_vectors(&basis), &basis, options)?;
        let is_own = |&j: &usize| {
            let mut pairs = basis.columns()[j].iter().zip(&forms.columns()[j]);
            pairs.all(|(f, g)| self.is_plainly_zero(&self.ambient().sub(f, g)))
        };
        let (own, others): (Vec<_>, Vec<_>) = (0..basis.column_count()).partition(is_own);
        let (own, rests) = (basis.columns_at(&own), forms.columns_at(&others));
        // A custom domain without normal remainders may change a vector that has a leading term of its own.
        let rests = rests.columns_at(&nonzero_columns(self, &rests));
        match rests.column_count() == 0 || self.holds(&own, &rests, options)? {
            true => Ok(own),
            false => Ok(forms.columns_at(&nonzero_columns(self, &forms))),
        }
    }
}

impl<P: Solve> Saturate for QuotientRing<P> {
    type Round = P::Round;

    fn run_saturate(
        &self,
        matrix: &Over<P>,
        options: &Options,
    ) -> Result<Outcome<P::Element, P::Round>> {
        let (ring, options) = (self.ambient(), &self.start(matrix, options)?);
        let torsion = ring.run_saturate(self.relations(), options)?.into_matrix();
        if ring.holds(&torsion, &Matrix::identity(ring, 1), options)? {
            return Err(no_saturation());
        }
        let saturation = ring.run_saturate(&self.lifted(matrix)?, options)?.into_matrix();
        Ok(Outcome::new(self.shorten(saturation, options)?, Vec::new()))
    }
}

impl<P: Solve> Coherent for QuotientRing<P> {
    fn run_syzygies(
        &self,
        matrix: &Over<P>,
        options: &Options,
    ) -> Result<Outcome<P::Element, P::Round>> {
        let options = &self.start(matrix, options)?;
        let all = self.all_syzygies(&self.reduced(matrix, options)?.0, options)?;
        Ok(Outcome::new(self.shorten(all, options)?, Vec::new()))
    }

    fn is_integral(&self, entry: &P::Element) -> bool {
        self.ambient().is_integral(entry)
    }

    fn is_plainly_zero(&self, entry: &P::Element) -> bool {
        self.ambient().is_plainly_zero(entry)
    }

    fn first_nonzero_column(&self, matrix: &Over<P>, options: &Options) -> Result<Option<usize>> {
        self.require_integral(matrix)?;
        let options = &options.for_a_step();
        if !self.is_zero_matrix(matrix, options)? {
            for j in 0..matrix.column_count() {
                if !self.is_zero_matrix(&matrix.columns_at(&[j]), options)? {
                    return Ok(Some(j));
                }
            }
        }
        Ok(None)
    }

    fn require_options(&self, options: &Options) -> Result<()> {
        self.ambient().require_options(options)
    }

    fn run_modulo(&self, [a, b, images]: [&Over<P>; 3], options: &Options) -> Result<Over<P>> {
        self.ambient().run_modulo([a, &self.lifted(b)?, images], options)
    }

    fn shorten(&self, generators: Over<P>, options: &Options) -> Result<Over<P>> {
        let short = self.ambient().rewritten(self.lifted(&generators)?, options)?;
        let short = self.nonzero(&short, options)?;
        let nothing = &short.column_range(0..0);
        Ok(short.columns_at(&self.needed_columns([&short, nothing], Effort::OnABudget, options)?))
    }

    fn quotient_by_ideal(
        &self,
        [a, ideal]: [&Over<P>; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<Over<P>>> {
        self.ambient().quotient_by_ideal([&self.lifted(a)?, ideal], is_repeated, options)
    }

    fn run_certify(
        &self,
        target: Target,
        matrix: &Over<P>,
        basis: &Over<P>,
        options: &Options,
    ) -> Result<Verdict> {
        shared::certificate((self, self.ambient()), target, [matrix, basis], options)
    }
}

impl<P: Solve> Verify for QuotientRing<P> {
    fn run_verify(
        &self,
        target: Target,
        matrix: &Over<P>,
        answer: &Over<P>,
        options: &Options,
    ) -> Result<Option<Verdict>> {
        shared::verdict(self, target, [matrix, answer], options).map(Some)
    }
}

impl<P: Solve> Resolve for QuotientRing<P> {
    fn run_resolve(
        &self,
        matrix: &Over<P>,
        length: Option<usize>,
        options: &Options,
    ) -> Result<Vec<SparseMatrix<P::Element>>> {
        let endless = "a whole resolution over a quotient ring, where it need not end; give its length, with `--length` or in Python with `length=`";
        let length = length.ok_or_else(|| Error::Unsupported(endless.into()))?;
        let syzygies = |map: &_| Ok(self.run_syzygies(map, options)?.into_matrix());
        shared::resolution(self, self.nonzero(matrix, options)?, length, &syzygies, options)
    }
}

impl<P: Solve> Solve for QuotientRing<P> {
    fn run_solve(
        &self,
        a: &Over<P>,
        b: &Over<P>,
        options: &Options,
    ) -> Result<Solution<P::Element>> {
        Ok(match self.ambient().run_solve(&self.lifted(a)?, b, options)? {
            Solution::Found(y) => {
                Solution::Found(self.reduced(&y.row_range(0..a.column_count()), options)?.0)
            }
            outside => outside,
        })
    }

    fn holds(&self, a: &Over<P>, b: &Over<P>, options: &Options) -> Result<bool> {
        self.ambient().holds(&self.lifted(a)?, b, options)
    }

    fn power_lies_in(
        &self,
        a: &Over<P>,
        f: &P::Element,
        b: &Over<P>,
        options: &Options,
    ) -> Result<bool> {
        self.ambient().power_lies_in(&self.lifted(a)?, f, b, options)
    }

    fn run_groebner_basis(&self, a: &Over<P>, options: &Options) -> Result<Over<P>> {
        let basis = self.ambient().run_groebner_basis(&self.lifted(a)?, options)?;
        self.own_part(basis, options)
    }

    fn run_reduce(&self, a: &Over<P>, b: &Over<P>, options: &Options) -> Result<Over<P>> {
        self.ambient().run_reduce(&self.lifted(a)?, b, options)
    }

    /// The order is one on the variables that stay, so no vector is reduced. Only those that are zero are left out.
    fn run_eliminate(
        &self,
        a: &Over<P>,
        variables: &[usize],
        options: &Options,
    ) -> Result<Over<P>> {
        let basis = self.ambient().run_eliminate(&self.lifted(a)?, variables, options)?;
        Ok(basis.columns_at(&nonzero_columns(self, &self.reduced(&basis, options)?.0)))
    }

    fn remainders(&self, [ideal, matrix]: [&Over<P>; 2], options: &Options) -> Result<Over<P>> {
        self.ambient().remainders([&self.lifted(ideal)?, matrix], options)
    }

    fn needed_columns(
        &self,
        [generators, known]: [&Over<P>; 2],
        effort: Effort,
        options: &Options,
    ) -> Result<Vec<usize>> {
        self.ambient().needed_columns([generators, &self.lifted(known)?], effort, options)
    }

    fn quotient_chains_end(&self) -> bool {
        self.ambient().quotient_chains_end()
    }

    fn height(&self, f: &P::Element) -> usize {
        let of_relations = self.relations().entries().map(|it| self.ambient().height(it));
        of_relations.fold(self.ambient().height(f), usize::max)
    }
}
