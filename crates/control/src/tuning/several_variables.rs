//! The thresholds of the jobs in several variables.

/// The thresholds of a job in several variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SeveralVariables {
    /// F4 over the fraction field is tried before a lift that is expected to
    /// take this many nanoseconds.
    pub race_from_nanoseconds: u64,
    /// It gets one part in this many of the cost of that lift. Where it wins, it wins by far more.
    /// With 0 it always runs to its end.
    pub race_share: u64,
    /// A gcd of polynomials is taken to cost this many gcds of integers of the same size.
    pub race_parameter_weight: u64,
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
        race_from_nanoseconds: 4_000_000,
        race_share: 6,
        race_parameter_weight: 10,
        cramer_most_sets: 2048,
        dense_most_entries: 1 << 24,
        redundancy_reach: 3,
        small_list_terms: 400,
        small_list_bits: 20_000,
    };
}
