//! Leaves out generators that reduce to zero by the others.

use std::cell::RefCell;
use std::rc::Rc;

use valsyz_control::sort::sort_by_key;
use valsyz_control::work::{Result, unless_limited};
use valsyz_rings::Int;

use crate::flat::{Submodule, length};
use crate::terms::{Table, Vector};
use crate::work::Work;

/// How far above the sugar of the generators each pass looks for a reason to drop one.
const REACHES: [u32; 6] = [0, 2, 4, 8, 16, u32::MAX];

/// How far the search for redundant generators goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// As far as a budget allows.
    OnABudget,
    /// Until the list is minimal, if it is homogeneous and over a field, or if the ring is local.
    Minimal,
    /// Until the list is minimal. The variables take its vectors into a span that is known beside it.
    AtOrigin,
}

type Start<'a> = Box<dyn Fn(Work) -> Result<Box<dyn Submodule + 'a>> + 'a>;

/// A list of generators as vectors over some constants. One is redundant if it is so in every view.
pub struct View<'a> {
    /// The terms of the vectors.
    pub table: Rc<RefCell<Table>>,
    /// Gives the submodule that is there before any generator.
    pub start: Start<'a>,
    /// The nonzero vectors of all generators.
    pub vectors: Vec<Vector<Int>>,
    /// How many vectors one generator has. Over a ring with an algebraic element they are its multiples by the
    /// powers of that, and the last is the generator itself.
    pub group: usize,
}

impl View<'_> {
    fn multiples(&self, generator: usize) -> &[Vector<Int>] {
        &self.vectors[generator * self.group..][..self.group]
    }

    fn generator(&self, number: usize) -> &Vector<Int> {
        &self.multiples(number)[self.group - 1]
    }
}

/// The generators that have not been found to be redundant.
pub struct Survivors<'a, 'v> {
    views: &'v [View<'a>],
    /// Their numbers, the shortest first.
    numbers: Vec<usize>,
}

impl<'a, 'v> Survivors<'a, 'v> {
    /// All generators. Homogeneous ones are taken by degree, and then by length.
    pub fn all(views: &'v [View<'a>], is_homogeneous: bool) -> Self {
        let size = |vector: &Vector<Int>| {
            (is_homogeneous.then_some(vector.sugar), length(std::slice::from_ref(vector)))
        };
        let view = &views[0];
        let sizes = (0..view.vectors.len() / view.group).map(|i| (size(view.generator(i)), i));
        let mut sizes = Vec::from_iter(sizes);
        sort_by_key(&mut sizes, |&key| key);
        Self { views, numbers: sizes.into_iter().map(|(_, i)| i).collect() }
    }

    /// Their numbers, the shortest first.
    pub fn shortest_first(self) -> Vec<usize> {
        self.numbers
    }

    /// Their increasing numbers.
    pub fn in_order(mut self) -> Vec<usize> {
        self.numbers.sort_unstable();
        self.numbers
    }

    /// Drops as many as `budget` allows. Half of it is for those that shorter ones generate, which one basis shows.
    /// The rest is for those that all the others generate, which takes a basis for each.
    pub fn thin_out(&mut self, work: Work, budget: u64) -> Result<()> {
        for pass in [Self::drop_by_shorter, Self::drop_by_others] {
            let search = |work: Work| REACHES.iter().try_for_each(|&reach| pass(self, work, reach));
            unless_limited(work.on_a_budget(budget / 2, search))?;
        }
        Ok(())
    }

    /// Thins out on the `first` budget, and again on twice the last one for as long as that has dropped any, up to `most`.
    pub fn thin_out_while_it_pays(&mut self, work: Work, first: u64, most: u64) -> Result<()> {
        let (mut budget, mut before) = (first, usize::MAX);
        while budget <= most && self.numbers.len() < before {
            before = self.numbers.len();
            self.thin_out(work, budget)?;
            budget = budget.saturating_mul(2);
        }
        Ok(())
    }

    /// Drops those that the shorter ones are seen to generate, by the pairs up to `reach` above their sugar.
    pub fn drop_by_shorter(&mut self, work: Work, reach: u32) -> Result<()> {
        let mut spans = Spans::new(self.views, work)?;
        let mut place = 0;
        while let Some(&i) = self.numbers.get(place) {
            if spans.hold(work, i, reach)? {
                self.numbers.remove(place);
            } else {
                spans.add(work, i)?;
                place += 1;
            }
        }
        Ok(())
    }

    /// The same for those that all the others generate.
    pub fn drop_by_others(&mut self, work: Work, reach: u32) -> Result<()> {
        for i in self.numbers.clone().into_iter().rev() {
            let mut spans = Spans::new(self.views, work)?;
            let mut others = self.numbers.iter().filter(|&&other| other != i);
            others.try_for_each(|&other| spans.add(work, other))?;
            if spans.hold(work, i, reach)? {
                self.numbers.retain(|&other| other != i);
            }
        }
        Ok(())
    }
}

/// The span of some generators in each view.
struct Spans<'a, 'v>(Vec<Span<'a, 'v>>);

struct Span<'a, 'v> {
    view: &'v View<'a>,
    submodule: Box<dyn Submodule + 'a>,
    /// The highest of a generator.
    sugar: u32,
}

impl<'a, 'v> Spans<'a, 'v> {
    fn new(views: &'v [View<'a>], work: Work) -> Result<Self> {
        let start =
            |view: &'v View<'a>| Ok(Span { view, submodule: (view.start)(work)?, sugar: 0 });
        views.iter().map(start).collect::<Result<_>>().map(Self)
    }

    fn add(&mut self, work: Work, i: usize) -> Result<()> {
        for Span { view, submodule, sugar } in &mut self.0 {
            for vector in view.multiples(i) {
                work.spend(100 + 10 * vector.terms.len() as u64)?;
                submodule.add(&view.table.borrow(), vector);
                *sugar = vector.sugar.max(*sugar);
            }
        }
        Ok(())
    }

    /// The finest view is the cheapest, and is asked first.
    fn hold(&mut self, work: Work, i: usize, reach: u32) -> Result<bool> {
        for Span { view, submodule, sugar } in self.0.iter_mut().rev() {
            let (table, generator) = (&mut view.table.borrow_mut(), view.generator(i));
            let through = generator.sugar.max(*sugar).saturating_add(reach);
            if submodule.reduce_to_record(table, work, generator, through)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
