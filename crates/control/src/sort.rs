//! Sorting whose bulk is compiled once.
//!
//! The standard sorts are compiled anew for each element type and closure, and the jobs are generic
//! over many rings. These sort indices.

use std::cmp::Ordering;

/// A stable sort.
pub fn sort_by<T>(list: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if !list.is_sorted_by(|a, b| compare(a, b).is_le()) {
        let swaps = sorting_swaps(list.len(), &|i, j| compare(&list[i], &list[j]));
        apply(&swaps, list);
    }
}

/// A stable sort that computes each key once.
pub fn sort_by_key<T, K: Ord>(list: &mut [T], key: impl Fn(&T) -> K) {
    let keys: Vec<K> = list.iter().map(key).collect();
    let swaps = sorting_swaps(keys.len(), &|i, j| keys[i].cmp(&keys[j]));
    apply(&swaps, list);
}

fn apply<T>(swaps: &[usize], list: &mut [T]) {
    for (i, &j) in swaps.iter().enumerate() {
        list.swap(i, j);
    }
}

/// For each place in turn, the place to swap it with.
fn sorting_swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&i, &j| compare(i, j));
    for i in 0..length {
        // An element from before i has been swapped away, to the place recorded there.
        while sources[i] < i {
            sources[i] = sources[sources[i]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    #[test]
    fn both_are_the_stable_sort() {
        for length in 0..40u32 {
            let list: Vec<_> = (0..length).map(|i| (i * i * length + 3 * i) % 101).collect();
            let [mut by_order, mut by_key, mut expected] = [(); 3].map(|()| list.clone());
            super::sort_by(&mut by_order, |a, b| (a % 7).cmp(&(b % 7)));
            super::sort_by_key(&mut by_key, |a| a % 7);
            expected.sort_by_key(|a| a % 7);
            assert_eq!([&by_order, &by_key], [&expected; 2]);
        }
    }
}
