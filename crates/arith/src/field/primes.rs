//! The primes modulo which images are taken in characteristic 0.

use std::sync::OnceLock;

use super::Word;
use crate::scramble;

/// The highest power of 2 in p − 1 that is asked for.
const MOST_TWOS: u32 = 22;

/// This many primes are remembered. Most lifts are gcds that take only the first few, and would
/// otherwise spend much of their time on primality tests.
const REMEMBERED: usize = 256;

/// The primes between 2²⁸ and 2²⁹, those with the longest Fourier transforms first.
///
/// At this size 28 products are summed for each reduction.
pub fn word_primes() -> impl Iterator<Item = Word> {
    word_primes_from(0)
}

/// Those from this place in the list on. A place past the remembered ones would take long to
/// reach, so it stands for a scattered one among the millions of the form 4k + 3.
pub(crate) fn word_primes_from(place: u64) -> impl Iterator<Item = Word> {
    static FIRST: [OnceLock<Option<Word>>; REMEMBERED] = [const { OnceLock::new() }; REMEMBERED];
    let (first_index, skipped, mut last) = match place < REMEMBERED as u64 {
        true => (0, place as usize, None),
        // The number is in the upper half of the range, since the primes fall from it.
        false => (REMEMBERED, 0, Some(3 << 27 | scramble(place) as u32 >> 5 | 3)),
    };
    let primes = (first_index..).map_while(move |i| {
        let search = || prime_after(last);
        let field = FIRST.get(i).map_or_else(search, |known| *known.get_or_init(search))?;
        last = Some(field.modulus());
        Some(field)
    });
    primes.skip(skipped)
}

/// The candidates are k·2^twos + 1 for odd k, by falling twos and then by falling k.
fn prime_after(last: Option<u32>) -> Option<Word> {
    let last = last.map_or((MOST_TWOS, u32::MAX), |candidate| {
        let twos = (candidate - 1).trailing_zeros();
        (twos, candidate >> twos)
    });
    let with_exactly = |twos: u32| {
        let end = if twos == last.0 { last.1 } else { u32::MAX }.min(1 << (29 - twos));
        ((1 << (28 - twos)) + 1..end).step_by(2).rev().map(move |k| (k << twos) + 1)
    };
    let mut candidates = (1..=last.0).rev().flat_map(with_exactly);
    // Most candidates have a small factor, which is far quicker to find.
    let is_rough = |n: u32| [3, 5, 7, 11, 13, 17, 19].iter().all(|&q| !n.is_multiple_of(q));
    candidates.find(|&n| is_rough(n) && primal_check::miller_rabin(n.into())).map(Word::new)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_come_in_order_past_those_remembered() {
        let primes: Vec<u32> = word_primes().take(REMEMBERED + 40).map(|p| p.modulus()).collect();
        let ranks: Vec<_> = primes.iter().map(|p| ((p - 1).trailing_zeros(), p)).collect();
        assert!(ranks.windows(2).all(|pair| pair[0] > pair[1]));
        assert!(primes.iter().all(|&p| p >> 28 == 1 && crate::is_prime(&crate::Int::from(p))));
    }

    #[test]
    fn far_places_have_primes_of_their_own() {
        let first = |place| word_primes_from(place).next().unwrap().modulus();
        let primes = [0, 255, 256, 257, 1 << 40, u64::MAX].map(first);
        assert!(primes.iter().all(|&p| p >> 28 == 1 && crate::is_prime(&crate::Int::from(p))));
        assert!((1..primes.len()).all(|i| !primes[..i].contains(&primes[i])));
    }
}
