//! Word lists and rule sets, over a megabyte of made-up prose.
//!
//! The lists are made by the build script, in three sizes to show how little the time grows.

use divan::Bencher;
use fa_runtime::{regex_dfa, regex_set};
use regex::{RegexBuilder, RegexSetBuilder};

use crate::{each_field, inputs, measure};

/// With its default limits, `regex` refuses the largest lists or takes minutes over them.
const PEER_LIMIT: usize = 1 << 30;

macro_rules! choice {
    ($name:ident: $pattern:literal) => {
        mod $name {
            use super::*;

            fn with(bencher: Bencher<'_, '_>, is_ours: bool) {
                let (text, peer) = (
                    inputs::latin(),
                    RegexBuilder::new($pattern)
                        .size_limit(PEER_LIMIT)
                        .dfa_size_limit(PEER_LIMIT)
                        .build()
                        .unwrap(),
                );
                let by_peer = |text: &str| peer.find_iter(text).map(|found| found.end()).sum();
                let by_ours = |text: &str| {
                    regex_dfa!($pattern).find_iter(text).map(|found| found.end()).sum()
                };
                measure(bencher, (&*text, text.len()), by_peer, |text| {
                    if is_ours { by_ours(text) } else { by_peer(text) }
                });
            }

            sides!();
        }
    };
}

macro_rules! set {
    ($name:ident: $($pattern:literal),*) => {
        mod $name {
            use super::*;

            fn with(bencher: Bencher<'_, '_>, is_ours: bool) {
                let builder = &mut RegexSetBuilder::new([$($pattern),*]);
                let peer = builder.size_limit(PEER_LIMIT).dfa_size_limit(PEER_LIMIT).build().unwrap();
                let by_peer = |line: &str| peer.matches(line).iter().sum();
                let by_ours = |line: &str| regex_set![$($pattern),*].matches(line).iter().sum();
                let lines = &inputs::lines(&inputs::latin())[..2000];
                each_field(
                    bencher,
                    lines,
                    by_peer,
                    |line| if is_ours { by_ours(line) } else { by_peer(line) }
                );
            }

            sides!();
        }
    };
}

macro_rules! sides {
    () => {
        #[divan::bench(sample_count = 10)]
        fn auto(bencher: Bencher<'_, '_>) {
            with(bencher, true);
        }

        #[divan::bench(sample_count = 10)]
        fn regex(bencher: Bencher<'_, '_>) {
            with(bencher, false);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/lists.rs"));
