//! The thresholds of Gröbner bases, and of the jobs that eliminate.

/// The thresholds of a Gröbner basis. Work is in counted nanoseconds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Groebner {
    /// In one variable a basis is computed modulo constants once a coefficient is this many times as long
    /// as the longest of the input, or as a word.
    pub swell: usize,
    /// Where none need exist, the search for one ends at this factor.
    pub attempt_swell: usize,
    /// Before an intersection or a quotient in one variable, the basis of an operand may take this much work.
    pub preparation_nanoseconds: u64,
    /// That of their answer may take this much, and more for a long one, if the answer has no more
    /// generators than rows. Any other gets what it needs.
    pub free_module_nanoseconds: u64,

    /// The favourite of a race works alone for this long.
    pub race_from_nanoseconds: u64,
    /// A run for the wanted order gets one part in this many of the work of a change of order. With 0 it
    /// always runs to its end.
    pub direct_order_share: u64,
    /// Over Z_(p) and GF(p)\[t\]_(t), the rival computes a basis that serves at all primes: over Z, or with t as a
    /// variable. It gets one part in this many of the work of the basis at the one prime.
    pub all_primes_share: u64,
    /// An elimination has the first try at `modulo`, with this much work. In one variable the syzygies then
    /// take over.
    pub elimination_nanoseconds: u64,
    /// In several variables the two then race, and the rival gets one part in this many.
    pub elimination_share: u64,
    /// There a saturation by an ideal keeps to one elimination for this long. After that each quotient is a
    /// race.
    pub saturation_nanoseconds: u64,
    /// Over Z in several variables, an elimination has a first try of this much work before the graded route starts.
    pub integers_nanoseconds: u64,
    /// With a parameter, the basis of an answer that is being shortened may take this much work.
    pub local_basis_nanoseconds: u64,
    /// For an overdetermined module, the rival that finds its constants first gets one part in this many.
    pub constants_share: u64,

    /// For a Hilbert series over an infinite field, an exact basis has a first try of this much work.
    pub exact_series_nanoseconds: u64,
    /// A method for a resolution that may swell has a first try of this much work.
    pub resolution_nanoseconds: u64,
    /// Schreyer's frame over Q has swollen once a pivot has more bits than this.
    pub frame_pivot_bits: usize,
}

impl Groebner {
    /// Those of [`Tuning::DEFAULT`](super::Tuning::DEFAULT).
    pub const DEFAULT: Self = Self {
        swell: 4,
        attempt_swell: 32,
        preparation_nanoseconds: 1 << 22,
        free_module_nanoseconds: 1 << 27,
        race_from_nanoseconds: 4_000_000,
        direct_order_share: 4,
        all_primes_share: 2,
        elimination_nanoseconds: 30_000_000,
        elimination_share: 2,
        saturation_nanoseconds: 300_000_000,
        integers_nanoseconds: 1_000_000,
        local_basis_nanoseconds: 8_000_000,
        constants_share: 2,
        exact_series_nanoseconds: 8_000_000,
        resolution_nanoseconds: 20_000_000,
        frame_pivot_bits: 256,
    };
}
