//! Collecting into a `Vec`, in a way that is cheap to compile.

/// As `collect`. That instantiates some ten functions for each type of iterator, which would be a
/// fifth of the code that a user's first build has to compile.
pub trait IntoVec: IntoIterator + Sized {
    /// All the items, in order.
    fn into_vec(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }
}

impl<I: IntoIterator> IntoVec for I {}
