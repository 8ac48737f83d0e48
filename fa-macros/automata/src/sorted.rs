//! Sorting, and a map that is a sorted vector.
//!
//! Every user compiles this crate. The standard library's sorts and `BTreeMap` are compiled anew
//! for each type of item, which would be a third of its build time. So all sorting goes through two
//! functions.

/// Sorts `numbers`.
pub fn sort(numbers: &mut [u32]) {
    numbers.sort_unstable();
}

/// Sorts `numbers`.
pub fn sort_wide(numbers: &mut [u64]) {
    let mut at = 1;
    while at < numbers.len() && numbers[at - 1] <= numbers[at] {
        at += 1;
    }
    if at < numbers.len() {
        numbers.sort_unstable();
    }
}

/// Sorts `items` by `key`, and keeps equal ones in their order.
pub fn sort_by_key<T: Clone>(items: &mut [T], key: &dyn Fn(&T) -> u32) {
    let mut order = Vec::with_capacity(items.len());
    for item in items.iter() {
        order.push(u64::from(key(item)) << 32 | order.len() as u64);
    }
    sort_wide(&mut order);
    let unsorted = items.to_vec();
    for (place, entry) in order.into_iter().enumerate() {
        items[place] = unsorted[entry as u32 as usize].clone();
    }
}

/// Pairs in the order of their keys. Each new key moves all later ones.
#[derive(Clone, Debug)]
pub struct SortedMap<K, V>(pub Vec<(K, V)>);

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> SortedMap<K, V> {
    /// The index of `key`, or else where it belongs.
    fn find(&self, key: &K) -> Result<usize, usize> {
        let (pairs, mut low, mut high) = (self.0.as_slice(), 0, self.0.len());
        while low < high {
            let middle = (low + high) / 2;
            match pairs[middle].0.cmp(key) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Greater => high = middle,
                std::cmp::Ordering::Equal => return Ok(middle),
            }
        }
        Err(low)
    }

    /// The value of `key`.
    pub fn get(&self, key: &K) -> Option<&V> {
        match self.find(key) {
            Ok(index) => Some(&self.0[index].1),
            Err(_) => None,
        }
    }

    /// The value of `key`, which is `new` if it had none.
    pub fn entry(&mut self, key: K, new: V) -> &mut V {
        let index = match self.find(&key) {
            Ok(index) => index,
            Err(index) => {
                self.0.insert(index, (key, new));
                index
            }
        };
        &mut self.0[index].1
    }

    /// Gives `key` this value, and returns the one it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(index) => Some(std::mem::replace(&mut self.0[index].1, value)),
            Err(index) => {
                self.0.insert(index, (key, value));
                None
            }
        }
    }

    /// The keys, in order.
    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.0.iter().map(|pair| &pair.0)
    }

    /// Takes the value of `key` out.
    pub fn remove(&mut self, key: &K) -> Option<V> {
        match self.find(key) {
            Ok(index) => Some(self.0.remove(index).1),
            Err(_) => None,
        }
    }
}
