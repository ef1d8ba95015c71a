//! Every threshold at which a computation changes its method.
//!
//! Either side of a threshold gives a right answer, though not always the same basis. The fields of
//! [`Tuning`] reach a job through its context, so a test or a benchmark can force either side. The
//! constants are for ring arithmetic, which has no context: its tests call both methods directly.
//!
//! # How they were measured
//!
//! `cargo bench --features criterion -- thresholds` times a field at an eighth of its value and at
//! eight times it, on inputs below and above it. These are the times against the default, on one core
//! of an AMD EPYC (Zen 4 or 5). They vary by a quarter from run to run, and *level* means within that.
//!
//! | Field | Input | An eighth | Eight times |
//! |---|---|---|---|
//! | `pm_basis_from_order` | 1×4 of degree 400, and 4000 | level | level, and 2 |
//! | `pm_basis_from_order_without_roots` | 1×4 of degree 2000, and 20000 | 1.8, and level | level, and 2.8 |
//! | `cheap_precision_bits` | Spiky 4×8 | 1.3 | 1.5 |
//! | `fraction_length` | Dense 4×8, and banded 12×14 | 5, and level | 0.6, and level |
//! | `most_residue_classes` | Spiky 3×6 at 1009, and at 10007 | level | level, and 3.5 |
//! | The others in that group | See benches/valsyz/thresholds.rs | level | level |
//!
//! So the value of one of those others matters little. The fields that the group leaves out were set
//! by judgement, and have no recorded timing.

mod arithmetic;
mod groebner;
mod several_variables;

pub use arithmetic::*;
pub use groebner::Groebner;
pub use several_variables::SeveralVariables;

/// The thresholds of a job.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tuning {
    /// A product of polynomial matrices over a word field uses Fourier transforms if both factors
    /// have this many coefficients.
    pub ntt_from_length: usize,
    /// Chinese remaindering splits a list of more primes than this in halves, so that the fast
    /// products of the back end take over. It is at least 2, and at most [`MOST_CRT_LEAF_PRIMES`].
    pub crt_leaf_primes: usize,
    /// A lift wakes the other threads at once if its input has this many coefficients.
    pub parallel_from_coefficients: usize,
    /// A smaller lift first takes this many images alone, since most end within them.
    pub serial_images: usize,

    /// PM-Basis replaces M-Basis for an approximant basis of this order or more, over a field that
    /// has its own roots of unity, or whose prime is above 2³⁰. Over Z it is twice this.
    pub pm_basis_from_order: usize,
    /// The same for the other fields, whose products go through up to three other primes.
    pub pm_basis_from_order_without_roots: usize,
    /// M-Basis always does this many orders first, and this many past the expected end, since a
    /// kernel is often complete by then. PM-Basis is not started for less than half as many.
    pub m_basis_probe_orders: usize,

    /// Before the kernel lift, exact elimination and the projective lift each get one part in this
    /// many of its estimated cost. With 0 they run until one of them ends.
    pub structured_share: u64,
    /// The same for a matrix with few zeros and level degrees, on which they seldom win.
    pub dense_share: u64,
    /// Exact elimination gets this many percent of the work that the projective lift gets.
    pub exact_percent: u64,
    /// It gets this many times as much for a kernel with very uneven degrees, of which it finds a far
    /// smaller basis than the lifts do.
    pub uneven_factor: u64,
    /// In characteristic 0 that holds only until the lift has spent this many nanoseconds. If elimination
    /// takes longer there, its integers have mostly swollen.
    pub uneven_nanoseconds: u64,

    /// Over a finite residue field, the low-digit elimination starts with digits of this many
    /// bits in all, and adds as many when they run out. They fit a word, so fewer are no faster.
    pub cheap_precision_bits: usize,
    /// Over an infinite residue field, it normalises the pivots from this row on. A row's size
    /// doubles with each row if it is not normalised, and grows with the precision if it is.
    pub normalise_from_row: usize,
    /// It keeps a dense echelon form for at most this many multiples of each column, on average, or
    /// half as many over an infinite residue field. For more it follows the collisions.
    pub dense_most_rounds: usize,
    /// It also does so if the basis has more places for a coefficient than this for each nonzero one.
    pub dense_most_cells_per_term: usize,
    /// Before pruning, a gap of this many degrees between the columns is closed.
    pub closed_gap_degrees: usize,

    /// On the generic path, elimination over the fraction field races the order basis. It has a start
    /// of this many products for each coefficient of the input.
    pub elimination_head_start: usize,
    /// On a full matrix, its fractions count as this many times as long as they are, for their gcds.
    pub fraction_length: usize,
    /// A domain with no `small_remainder` rounds by a table of its residue classes, if it has at most
    /// this many. A search of a longer table costs more than the gcds that it saves.
    pub most_residue_classes: usize,
    /// Rounding gains one digit in each pass. If more than this many may be needed, or in higher rank,
    /// where no number is enough, the passes work modulo an element of greater value.
    pub most_digits_in_passes: usize,

    /// Over Z, the primes below this are found by trial division, and saturated at last. They are
    /// the likely factors of a modulus, and a factor that turns up late restarts the work.
    pub trial_division_bound: u64,
    /// Modulo a number with fewer bits than this, a rank that looks too low at one point is always
    /// computed exactly. Modulo a larger one a wrong "too low" is rare, and costs only a round.
    pub exact_rank_below_bits: usize,
    /// So there the exact rank is computed only from this round on.
    pub exact_rank_from_round: u64,

    /// The walk on low digits starts when pruning with unit pivots has spent this many counted nanoseconds.
    pub walk_from_nanoseconds: u64,
    /// From then on it gets this many percent of what they spend.
    pub walk_percent: u64,
    /// Over Z, lattice reduction takes the place of the walk for at most this many generators. It gives the
    /// shorter basis, but costs their fourth power.
    pub most_reduced_generators: usize,
    /// A second basis, by lattice reduction, is built for those blocks whose estimates of the work add up
    /// to at most this: about 10 ms. A first basis that has swollen is worth more.
    pub shortening_work: usize,
    /// Its lattice has all of the module up to a degree only if that takes at most this many generators,
    /// since reduction costs their fourth power. Otherwise it has those that pruning needs.
    pub most_level_generators: usize,

    /// Where generators or a fibre will do, a basis over K\[X\] and its pruning are cheap if each takes at
    /// most this many counted nanoseconds.
    pub cheap_work: u64,
    /// Cramer's relations are not tried if a list of fewer bits than this is known.
    pub short_list_bits: usize,
    /// The equations of a kernel get at most this many further unknowns, to make them onto.
    pub most_further_unknowns: usize,

    /// Those of Gröbner bases, and of the jobs that eliminate.
    pub groebner: Groebner,
    /// Those of the jobs in several variables.
    pub several_variables: SeveralVariables,
}

impl Tuning {
    /// The thresholds that every job has, unless a test or a benchmark sets others.
    pub const DEFAULT: Self = Self {
        ntt_from_length: 24,
        crt_leaf_primes: MOST_CRT_LEAF_PRIMES,
        parallel_from_coefficients: 2048,
        serial_images: 3,
        pm_basis_from_order: 1024,
        pm_basis_from_order_without_roots: 2048,
        m_basis_probe_orders: 64,
        structured_share: 6,
        dense_share: 64,
        exact_percent: 100,
        uneven_factor: 10,
        uneven_nanoseconds: 25_000_000,
        cheap_precision_bits: 30,
        normalise_from_row: 6,
        dense_most_rounds: 6,
        dense_most_cells_per_term: 8,
        closed_gap_degrees: 12,
        elimination_head_start: 4,
        fraction_length: 12,
        most_residue_classes: 2048,
        most_digits_in_passes: 4096,
        trial_division_bound: 512,
        exact_rank_below_bits: 32,
        exact_rank_from_round: 3,
        walk_from_nanoseconds: 1_000_000,
        walk_percent: 100,
        most_reduced_generators: 96,
        shortening_work: 1 << 24,
        most_level_generators: 200,
        cheap_work: 100_000_000,
        short_list_bits: 1 << 14,
        most_further_unknowns: 24,
        groebner: Groebner::DEFAULT,
        several_variables: SeveralVariables::DEFAULT,
    };
}
