//! Sorting through one piece of code.
//!
//! The standard library's sorts are compiled anew for each type and key, which adds about a
//! kilobyte to the page's download every time. Collecting into a `BTreeMap` or a `BTreeSet`
//! sorts too.

use std::cmp::Ordering;

/// Stable sorts.
pub trait Ordered<T> {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn order(&mut self)
    where
        T: Ord;
}

impl<T> Ordered<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let swaps = swaps(self.len(), &|one, other| key(&self[one]).cmp(&key(&self[other])));
        apply(self, swaps);
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        let swaps = swaps(self.len(), &|one, other| self[one].cmp(&self[other]));
        apply(self, swaps);
    }
}

fn apply<T>(items: &mut [T], swaps: Vec<usize>) {
    for (position, other) in swaps.into_iter().enumerate() {
        items.swap(position, other);
    }
}

/// For each position in turn, the one to swap it with. Items that are in order need none.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..count).all(|position| compare(position - 1, position).is_le()) {
        return Vec::new();
    }
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&one, &other| compare(one, other));
    // An item that an earlier swap has moved is found by following the swaps.
    for position in 0..count {
        while sources[position] < position {
            sources[position] = sources[sources[position]];
        }
    }
    sources
}

/// Like `collect`, for a map or a set, without its sort.
pub trait Gather: Iterator + Sized {
    fn gather<C: Default + Extend<Self::Item>>(self) -> C {
        let mut collection = C::default();
        collection.extend(self);
        collection
    }
}

impl<I: Iterator> Gather for I {}

#[cfg(test)]
mod tests {
    use super::Ordered;

    #[test]
    fn it_sorts_as_the_standard_library_does() {
        let mut seed = 7_u32;
        for length in 0..200 {
            let mut items = Vec::new();
            for position in 0..length {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                items.push((seed >> 28, position));
            }
            let (mut expected, mut whole) = (items.clone(), items.clone());
            expected.sort_by_key(|item| item.0);
            items.order_by(|item| item.0);
            whole.order();
            assert_eq!((&items, &whole), (&expected, &expected));
        }
    }
}
