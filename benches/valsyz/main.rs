//! The benchmarks. Run `cargo bench --features criterion`, with a filter after `--` for a part.

#[cfg(feature = "criterion")]
mod domains;
#[cfg(feature = "criterion")]
mod extensions;
#[cfg(feature = "criterion")]
mod groebner;
#[cfg(feature = "criterion")]
mod groups;
#[cfg(feature = "criterion")]
mod structured;
#[cfg(feature = "criterion")]
mod swelling;
#[cfg(feature = "criterion")]
mod thresholds;
#[cfg(feature = "criterion")]
mod tiers;

#[cfg(feature = "criterion")]
criterion::criterion_main!(groups::all);

/// criterion is optional so that building the tests does not wait for it.
#[cfg(not(feature = "criterion"))]
fn main() {
    if std::env::args().any(|argument| argument == "--bench") {
        eprintln!("the benchmarks need a feature: cargo bench --features criterion");
        std::process::exit(2);
    }
}
