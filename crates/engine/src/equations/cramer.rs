//! Generators of a kernel by Cramer's rule.
//!
//! For m equations, take m *bound* unknowns whose columns are independent. Each other unknown is *free*,
//! and has one primitive relation with the bound ones. On the free unknowns these relations are a
//! diagonal matrix, so they generate the kernel at each prime ideal of V\[X\] that holds no entry of the
//! diagonal. Such sets of relations are added until no prime ideal is left.

use std::collections::BTreeMap;

use valsyz_control::Context;
use valsyz_control::sort::sort_by_key;
use valsyz_control::work::{Account, Result};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::written_length;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Poly, Ring, Ufd};
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::Tower;

use super::Equations;
use crate::kx::{self, Profile};
use crate::local::primes::Residues;
use crate::pattern::{Selection, placed};
use crate::whole::of_columns;
use crate::{WholeMatrix, without_contents};

type Column = Vec<Poly<AnyElement>>;

/// Generators of the kernel of `matrix`, up to a scalar each; `None` if this method finds none.
pub(crate) fn cramer_relations(
    tower: &Tower,
    matrix: &WholeMatrix,
    account: &dyn Account,
    context: Context,
) -> Result<Option<WholeMatrix>> {
    account.spend(kx::span_image_work(tower.ring(), matrix))?;
    let Some(given) = Equations::new(tower, matrix, context)? else { return Ok(None) };
    let mut onto = given.clone();
    for height in 1..=tower.rank() {
        let Some(next) = onto.onto_at(height)? else { return Ok(None) };
        onto = next;
    }
    // The given equations have the shorter relations, but may not reach each prime ideal.
    let mut systems = [&given, &onto].map(|equations| System { equations, known: BTreeMap::new() });
    let search = Search { tower, account, context };
    let mut open = Vec::from_iter((0..=tower.rank()).map(|height| Open::everything(tower, height)));
    let mut generators = Vec::<Column>::new();
    // What serves a larger prime of V mostly serves the smaller ones too.
    while let Some(height) = open.iter().rposition(|it| !it.polynomials.is_empty()) {
        let mut attempts =
            systems.iter_mut().map(|system| search.relations(system, &open[height], height));
        let Some(relations) = attempts.find_map(Result::transpose).transpose()? else {
            return Ok(None);
        };
        for (height, open) in open.iter_mut().enumerate() {
            open.narrow(&relations.diagonal(tower, height));
        }
        let of_the_given = relations.matrix.row_range(0..matrix.column_count());
        for column in without_contents(tower.ring(), of_the_given) {
            if !generators.contains(&column) {
                generators.push(column);
            }
        }
    }
    Ok(Some(of_columns(matrix.column_count(), generators)))
}

/// The prime ideals over one prime of V at which the relations so far may not generate.
struct Open<'a> {
    /// The residue ring of that prime, and the polynomials in X over it.
    base: &'a AnyUfd,
    ring: AnyUfd,
    /// Each such ideal holds one of these. None is a nonzero constant.
    polynomials: Vec<AnyElement>,
}

impl<'a> Open<'a> {
    fn everything(tower: &'a Tower, height: usize) -> Self {
        let base = tower.below(height).ring();
        let ring = base.clone().adjoin("X");
        Self { base, polynomials: vec![ring.zero()], ring }
    }

    /// Keeps the ideals that hold an entry of this diagonal.
    fn narrow(&mut self, diagonal: &[AnyElement]) {
        for f in std::mem::take(&mut self.polynomials) {
            let gcds = Vec::from_iter(diagonal.iter().map(|entry| self.ring.gcd(&f, entry)));
            for factor in Vec::from_iter(gcds.iter().flat_map(|gcd| self.with_x_apart(gcd))) {
                if !is_unit(&factor) && !self.polynomials.contains(&factor) {
                    self.polynomials.push(factor);
                }
            }
        }
    }

    /// Polynomials with the roots of f. Sparse equations give high powers of X, for which X itself serves.
    fn with_x_apart(&self, f: &AnyElement) -> Vec<AnyElement> {
        let coefficients = f.polynomial().coefficients();
        let Some(order @ 1..) = coefficients.iter().position(|c| !c.is_zero()) else {
            return vec![f.clone()];
        };
        let x = Poly::monomial(self.base, self.base.one(), 1).into();
        vec![x, Poly::from_trimmed(coefficients[order..].to_vec()).into()]
    }

    /// Whether some ideal holds the first polynomial, and no entry of this diagonal.
    fn is_narrowed_by(&self, diagonal: &[AnyElement]) -> bool {
        let mut rest = self.polynomials[0].clone();
        if rest.is_zero() {
            return !diagonal.iter().any(AnyElement::is_zero);
        }
        for entry in diagonal {
            while let Some(gcd) = Some(self.ring.gcd(&rest, entry)).filter(|it| !is_unit(it)) {
                rest = self.ring.cofactor(&rest, &gcd);
            }
        }
        !is_unit(&rest)
    }
}

/// Whether a polynomial is a unit over the residue field.
fn is_unit(f: &AnyElement) -> bool {
    f.polynomial().degree() == Some(0)
}

/// Equations, and the relations found among sets of their unknowns.
struct System<'a> {
    equations: &'a Equations<'a>,
    known: BTreeMap<Vec<usize>, Column>,
}

/// The relations for one choice of the bound unknowns.
struct Relations {
    matrix: WholeMatrix,
    /// The free unknown of each.
    free: Vec<usize>,
}

impl Relations {
    /// The distinct residues of their free entries, at the prime of this height.
    fn diagonal(&self, tower: &Tower, height: usize) -> Vec<AnyElement> {
        let residues = Residues::of(tower, height, &self.matrix).matrix;
        let mut diagonal = Vec::new();
        for (j, &row) in self.free.iter().enumerate() {
            let entry = AnyElement::from(residues[(row, j)].clone());
            if !diagonal.contains(&entry) {
                diagonal.push(entry);
            }
        }
        diagonal
    }
}

struct Search<'a> {
    tower: &'a Tower,
    account: &'a dyn Account,
    context: Context<'a>,
}

impl Search<'_> {
    /// Relations that generate at one more of the open ideals, if this system has them.
    fn relations(
        &self,
        system: &mut System,
        open: &Open,
        height: usize,
    ) -> Result<Option<Relations>> {
        let modulus = open.polynomials[0].polynomial();
        let Some(bound) = self.bound_unknowns(system.equations, height, modulus)? else {
            return Ok(None);
        };
        let (ring, equations) = (self.tower.ring(), &system.equations.columns);
        let (unknowns, count) = equations.shape();
        let free = Vec::from_iter((0..unknowns).filter(|j| !bound.contains(j)));
        let mut columns = Vec::new();
        for &j in &free {
            self.context.report_of("relations", columns.len(), free.len())?;
            let mut rows = [&bound[..], &[j]].concat();
            rows.sort_unstable();
            if !system.known.contains_key(&rows) {
                let part = Selection { rows: rows.clone(), columns: (0..count).collect() };
                let part = part.copy(equations).into_transpose();
                self.account.spend(kx::kernel_work(ring, &part))?;
                let kernel = without_contents(ring, kx::weak_kernel(ring, part, self.context)?);
                let relation = placed(kernel, &rows, unknowns).next();
                system.known.insert(rows.clone(), relation.expect("there is a spare unknown"));
            }
            columns.push(system.known[&rows].clone());
        }
        let relations = Relations { matrix: of_columns(unknowns, columns), free };
        Ok(open.is_narrowed_by(&relations.diagonal(self.tower, height)).then_some(relations))
    }

    /// Unknowns whose columns span as much as they can modulo a polynomial, in one image of the residues.
    /// Short columns are preferred. Only speed and length depend on this choice.
    fn bound_unknowns(
        &self,
        equations: &Equations,
        height: usize,
        modulus: &Poly<AnyElement>,
    ) -> Result<Option<Vec<usize>>> {
        let (ring, residue) = (self.tower.below(height).ring(), equations.residue(height));
        let count = residue.row_count();
        let mut candidates = Vec::from_iter(0..residue.column_count());
        sort_by_key(&mut candidates, |&j| {
            written_length(self.tower.ring(), equations.columns.row(j))
        });
        let entry = |i, j| if i == j { modulus.clone() } else { Poly::zero() };
        let mut span = Matrix::from_fn(count, count * usize::from(!modulus.is_zero()), entry);
        // The dimension of the span modulo the polynomial, or else its rank. A column adds at most `most`.
        let most = modulus.degree().unwrap_or(1);
        let size = |span: &WholeMatrix| -> Result<usize> {
            self.account.spend(kx::span_image_work(ring, span))?;
            let Profile { rank, degree } = kx::profile_of_image(ring, span, 0, self.context)?;
            Ok(if modulus.is_zero() { rank } else { (count * most).saturating_sub(degree) })
        };
        let (mut bound, mut reached) = (Vec::new(), 0);
        while bound.len() < count {
            let mut best = None;
            let before = reached;
            for &j in candidates.iter().filter(|j| !bound.contains(*j)) {
                let size = size(&span.beside(&residue.column_range(j..j + 1))?)?;
                if size > reached {
                    (best, reached) = (Some(j), size);
                }
                if reached >= before + most {
                    break;
                }
            }
            let Some(j) = best else { return Ok(None) };
            span = span.beside(&residue.column_range(j..j + 1))?;
            bound.push(j);
        }
        // Independent columns leave one relation for each free unknown.
        let chosen = Selection { rows: bound.clone(), columns: (0..count).collect() };
        let rank = kx::rank_at_least(
            self.tower.ring(),
            &chosen.copy(&equations.columns),
            0,
            self.context,
        )?;
        Ok((rank == count).then_some(bound))
    }
}
