//! Numbers distinct items in the order of their first use.

/// The index of `item` in `list`, to which it is added if it is new.
pub fn index_in<T: PartialEq + Clone>(list: &mut Vec<T>, item: &T) -> usize {
    list.iter().position(|known| known == item).unwrap_or_else(|| {
        list.push(item.clone());
        list.len() - 1
    })
}
