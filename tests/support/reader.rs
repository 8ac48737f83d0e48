//! Checks `find_in` and `replace_all_in` against the answers for a whole haystack.

use std::io::{self, Read};

use fa_runtime::compat;

use super::observe::{Span, TEMPLATE};

/// Gives `first` bytes, and then `size` at a time.
pub struct Pieces<'b> {
    pub bytes: &'b [u8],
    pub first: usize,
    pub size: usize,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = std::mem::replace(&mut self.first, self.size).min(buffer.len());
        self.bytes.read(&mut buffer[..count])
    }
}

/// The groups of each match, and the text with [`TEMPLATE`] in their place.
pub type Reading = (Vec<Vec<Span>>, Vec<u8>);

/// Ways to cut `length` bytes, as the first two fields of [`Pieces`]: evenly, and once at some
/// places, or if they are few, at each.
pub fn cuts(length: usize) -> impl Iterator<Item = (usize, usize)> {
    let once = (1..length).step_by(1 + length * length / 200).map(|first| (first, usize::MAX));
    [1 + length / 100, 5, 61].map(|size| (size, size)).into_iter().chain(once)
}

macro_rules! readings {
    ($($name:ident: $regex:ty, $template:expr;)*) => {$(
        pub fn $name(regex: $regex, bytes: &[u8], (first, size): (usize, usize)) -> Reading {
            let (mut all, mut replaced) = (Vec::new(), Vec::new());
            let mut matches = regex.find_in(Pieces { bytes, first, size });
            while let Some(found) = matches.next().unwrap() {
                let base = found.captures_offset() as usize;
                let groups = found.captures();
                let spans = groups.iter().map(|one| Some(base + one?.start()..base + one?.end()));
                assert_eq!(found.as_bytes(), &bytes[found.start() as usize..found.end() as usize]);
                all.push(Vec::from_iter(spans));
            }
            let pieces = Pieces { bytes, first, size };
            let count = regex.replace_all_in(pieces, &mut replaced, $template);
            assert_eq!(count.unwrap(), all.len() as u64);
            (all, replaced)
        }
    )*};
}

readings! {
    of_text: compat::Regex, TEMPLATE;
    of_bytes: compat::bytes::Regex, TEMPLATE.as_bytes();
}
