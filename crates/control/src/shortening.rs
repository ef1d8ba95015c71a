//! The choice of how much a short basis may cost.

/// When a basis of syzygies or of a saturation is shortened by lattice reduction.
///
/// That needs one variable, the default algorithm, and Z or a domain that is shipped or has a model.
/// Elsewhere [`Shortening::Always`] is not supported, and the other two give the same basis. In each case
/// pruning itself turns to lattice reduction where it would swell.
///
/// `solve` follows the same choice for its witness, which [`Shortening::Never`] leaves as it is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shortening {
    /// For a basis that nobody reads. It saves a few milliseconds on a small problem.
    Never,
    /// Where it takes about 10 ms or less, or somewhat more for a basis that has swollen. The work is
    /// estimated and never timed. Over a field the basis stays reduced in degree.
    #[default]
    IfCheap,
    /// Whatever it costs.
    Always,
}
