//! What the zero entries of a matrix show: its blocks, and a part of its rank.

use valsyz_control::interrupt::make_room_for;
use valsyz_rings::Poly;
use valsyz_rings::unstable::AnyElement;

use crate::WholeMatrix;
use crate::whole::of_columns;

/// Some rows and columns of a matrix, in increasing order.
#[derive(Default)]
pub(crate) struct Selection {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

impl Selection {
    /// Moves these entries out of `matrix`.
    pub fn take(&self, matrix: &mut WholeMatrix) -> WholeMatrix {
        self.gather(|place| std::mem::replace(&mut matrix[place], Poly::zero()))
    }

    pub fn copy(&self, matrix: &WholeMatrix) -> WholeMatrix {
        self.gather(|place| matrix[place].clone())
    }

    fn gather(&self, mut entry: impl FnMut((usize, usize)) -> Poly<AnyElement>) -> WholeMatrix {
        make_room_for::<Poly<AnyElement>>(self.rows.len() * self.columns.len());
        let column = |&j: &usize| self.rows.iter().map(|&i| entry((i, j))).collect();
        of_columns(self.rows.len(), self.columns.iter().map(column).collect())
    }
}

/// The graph that links a row and a column if they share a nonzero entry. Its vertices are the m
/// rows, and then the columns.
pub(crate) struct Pattern {
    row_count: usize,
    neighbours: Vec<Vec<usize>>,
}

impl Pattern {
    pub fn of(matrix: &WholeMatrix) -> Self {
        Self::of_columns(matrix.row_count(), &[matrix.columns()])
    }

    /// That of some lists of columns, side by side.
    pub fn of_columns(row_count: usize, lists: &[&[Vec<Poly<AnyElement>>]]) -> Self {
        let columns = lists.iter().copied().flatten();
        let mut neighbours = vec![Vec::new(); row_count + columns.clone().count()];
        for (j, column) in columns.enumerate() {
            for i in (0..row_count).filter(|&i| !column[i].is_zero()) {
                neighbours[i].push(row_count + j);
                neighbours[row_count + j].push(i);
            }
        }
        Self { row_count, neighbours }
    }

    /// The connected components that have a column. The matrix is their direct sum, with zero rows.
    pub fn blocks(&self) -> Vec<Selection> {
        let mut is_seen = vec![false; self.neighbours.len()];
        let mut blocks = Vec::new();
        for first in self.row_count..self.neighbours.len() {
            let (mut pending, mut vertices) = (vec![first], Vec::new());
            while let Some(vertex) = pending.pop() {
                if !std::mem::replace(&mut is_seen[vertex], true) {
                    vertices.push(vertex);
                    pending.extend(&self.neighbours[vertex]);
                }
            }
            vertices.sort_unstable();
            blocks.extend((!vertices.is_empty()).then(|| self.select(vertices.into_iter())));
        }
        blocks
    }

    /// A number, and a part of the matrix whose rank is that much lower than the whole's.
    ///
    /// An entry that is alone in its row or in its column adds 1 to the rank of the rest.
    pub fn peel(&self) -> (usize, Selection) {
        let mut degrees: Vec<usize> = self.neighbours.iter().map(Vec::len).collect();
        let mut pending: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] == 1).collect();
        let mut rank = 0;
        while let Some(lone) = pending.pop() {
            let partner = self.neighbours[lone].iter().find(|&&v| degrees[v] > 0);
            let Some(&partner) = partner.filter(|_| degrees[lone] == 1) else { continue };
            rank += 1;
            degrees[partner] = 0;
            for &v in &self.neighbours[partner] {
                degrees[v] = degrees[v].saturating_sub(1);
                pending.extend((degrees[v] == 1).then_some(v));
            }
        }
        (rank, self.select((0..degrees.len()).filter(|&v| degrees[v] > 0)))
    }

    fn select(&self, vertices: impl Iterator<Item = usize>) -> Selection {
        let mut selection = Selection::default();
        for vertex in vertices {
            match vertex.checked_sub(self.row_count) {
                None => selection.rows.push(vertex),
                Some(j) => selection.columns.push(j),
            }
        }
        selection
    }
}

/// The columns of `basis` with their entries in these rows, of `length` in all.
pub(crate) fn placed(
    basis: WholeMatrix,
    rows: &[usize],
    length: usize,
) -> impl Iterator<Item = Vec<Poly<AnyElement>>> {
    basis.into_columns().into_iter().map(move |entries| {
        make_room_for::<Poly<AnyElement>>(length);
        let mut column = vec![Poly::zero(); length];
        rows.iter().zip(entries).for_each(|(&row, f)| column[row] = f);
        column
    })
}
