//! Sorting and parallel loops whose bulk is compiled once.
//!
//! The standard ones are compiled anew for each element type and closure, and the jobs are generic
//! over many rings. These take the work as a function of indices.

use std::cmp::Ordering;
use std::sync::Mutex;

use rayon::prelude::*;

/// A stable sort.
pub fn sort_by<T>(list: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if !list.is_sorted_by(|a, b| compare(a, b).is_le()) {
        let swaps = sorting_swaps(list.len(), &|i, j| compare(&list[i], &list[j]));
        swaps.into_iter().enumerate().for_each(|(i, j)| list.swap(i, j));
    }
}

/// A stable sort that computes each key once.
pub fn sort_by_key<T, K: Ord>(list: &mut [T], key: impl Fn(&T) -> K) {
    let keys: Vec<K> = list.iter().map(key).collect();
    let swaps = sorting_swaps(keys.len(), &|i, j| keys[i].cmp(&keys[j]));
    swaps.into_iter().enumerate().for_each(|(i, j)| list.swap(i, j));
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

/// The images of `list` under `work`, computed on rayon's threads.
pub fn par_map<A: Send, B: Send>(list: Vec<A>, work: impl Fn(A) -> B + Sync) -> Vec<B> {
    let slots: Vec<_> = list.into_iter().map(|a| Mutex::new((Some(a), None))).collect();
    par_for_each(slots.len(), &|i| {
        let mut slot = slots[i].lock().expect("each slot is used once");
        slot.1 = slot.0.take().map(&work);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
}

/// Runs `work` on each index below `count`, on rayon's threads.
pub fn par_for_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    if count > 1 && rayon::current_num_threads() > 1 {
        (0..count).into_par_iter().for_each(work);
    } else {
        (0..count).for_each(work);
    }
}
