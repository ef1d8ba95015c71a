//! The thresholds of the jobs in several variables.

/// The thresholds of a job in several variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SeveralVariables {
    /// The affine route is first tried when the graded one has spent this many counted nanoseconds.
    pub affine_from_nanoseconds: u64,
    /// On sparse columns it gets as much as the graded route has spent, up to this much.
    pub affine_level_nanoseconds: u64,
    /// After that it gets one part in this many. With 0 it always runs to its end, as do the rivals
    /// below.
    pub sparse_affine_share: u64,
    /// On other columns it only ever gets one part in this many, and starts so many times later.
    pub affine_share: u64,
    /// Columns are sparse if they have less than this percentage of the terms of their degrees.
    pub sparse_percent: u64,
    /// They must also have at most this many terms each.
    pub sparse_column_terms: usize,
    /// For at most this many sparse columns, the affine route also starts from Cramer's relations.
    pub cramer_most_columns: usize,
    /// After this many turns, every other one of the affine route has Schreyer's order on syzygies.
    pub plain_order_turns: usize,
    /// F4 over the fraction field is first tried when a lift has spent this many nanoseconds.
    pub race_from_nanoseconds: u64,
    /// For a kernel it gets one part in this many of the cost of the lift. Where it wins, it wins by
    /// far more. For a quotient by an ideal, syzygies race division with this start and this share.
    pub race_share: u64,
    /// The same for a span, where most of what is lifted only proves a series.
    pub series_share: u64,
    /// The same for Cramer's relations, where they may prove that series.
    pub minors_share: u64,
    /// The proof by peeling, that a span over K is everything, may take this much work.
    pub peeling_nanoseconds: u64,
    /// It may also take this many times the work of the Gröbner basis of the image.
    pub peeling_images: u64,
    /// Sparse inhomogeneous columns are saturated without a division by the homogenising variable too, once
    /// the graded route has spent this many nanoseconds.
    pub undivided_from_nanoseconds: u64,
    /// That rival gets as much work as the graded route, up to `affine_level_nanoseconds`. After that it
    /// gets one part in this many.
    pub undivided_share: u64,
    /// An inhomogeneous answer is shortened for this many nanoseconds more than it took to find.
    pub shortening_nanoseconds: u64,
    /// Over Z, a quotient or a local ring, the first search for redundant generators of a short list gets this much.
    pub thinning_nanoseconds: u64,
    /// Over Z, the vectors of one degree get lattice reduction if they are at most this many.
    pub lattice_most_vectors: usize,
    /// And only if that is estimated to take at most this long.
    pub lattice_nanoseconds: u64,
    /// Cramer's relations are used if no more sets of columns than this have the same size.
    pub cramer_most_sets: usize,
    /// A block of a Macaulay matrix gets dense linear algebra if it has at most this many entries.
    pub dense_most_entries: usize,
    /// A reason to drop a generator is looked for up to this many degrees above the highest one.
    pub redundancy_reach: u32,
    /// A list of generators is small if it has at most this many terms. Only a small one is
    /// shortened at any cost: for a large one that can take many times as long as finding it did.
    pub small_list_terms: usize,
    /// It must also have at most this many bits.
    pub small_list_bits: usize,
}

impl SeveralVariables {
    /// Those of [`Tuning::DEFAULT`](super::Tuning::DEFAULT).
    pub const DEFAULT: Self = Self {
        affine_from_nanoseconds: 4_000_000,
        affine_level_nanoseconds: 400_000_000,
        sparse_affine_share: 4,
        affine_share: 12,
        sparse_percent: 50,
        sparse_column_terms: 32,
        cramer_most_columns: 6,
        plain_order_turns: 4,
        race_from_nanoseconds: 4_000_000,
        race_share: 6,
        series_share: 2,
        minors_share: 1,
        peeling_nanoseconds: 100_000_000,
        peeling_images: 30,
        undivided_from_nanoseconds: 20_000_000,
        undivided_share: 2,
        shortening_nanoseconds: 15_000_000,
        thinning_nanoseconds: 1_000_000,
        lattice_most_vectors: 40,
        lattice_nanoseconds: 60_000_000,
        cramer_most_sets: 2048,
        dense_most_entries: 1 << 24,
        redundancy_reach: 3,
        small_list_terms: 400,
        small_list_bits: 20_000,
    };
}
