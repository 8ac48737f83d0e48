//! Records all that a pattern says of a haystack, so that engines and `regex` can be compared.

use std::ops::Range;

use fa_runtime::{Automaton, Captures, Haystack, Pattern, compat};

use super::reader::{self, Reading};

pub type Span = Option<Range<usize>>;

pub const TEMPLATE: &str = "<$1|${0}x|$2a|$$|$|${>";

#[derive(Debug, PartialEq)]
pub struct Answers {
    pub is_full_match: bool,
    pub is_match: bool,
    pub find_iter: Vec<Range<usize>>,
    pub find_at: Vec<Span>,
    pub captures_iter: Vec<Vec<Span>>,
    pub full_captures: Option<Vec<Span>>,
    pub replace_all: Vec<u8>,
    pub splitn: Vec<Vec<u8>>,
}

/// After each chunk: whether the stream accepts and is dead, and the same for the search stream.
pub type Progress = Vec<[bool; 4]>;

/// One pattern under one engine.
pub struct Subject {
    pub pattern: &'static str,
    pub options: &'static str,
    pub answers: fn(&[u8]) -> Answers,
    pub streams: fn(&[u8], usize) -> Progress,
    /// Whether the `Automaton` accepts.
    pub steps: fn(&[u8]) -> bool,
    pub reading: fn(&[u8], (usize, usize)) -> Reading,
}

pub fn spans<'h>(captures: &impl Captures<'h>) -> Vec<Span> {
    captures.iter().map(|group| group.map(|group| group.range())).collect()
}

/// The positions from which `find_at` is tried.
pub fn starts(haystack: &[u8], bytes: bool) -> Vec<usize> {
    let is_boundary =
        |&at: &usize| bytes || haystack.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    (0..=haystack.len()).filter(is_boundary).take(12).collect()
}

pub fn streams<P: Pattern>(pattern: P, haystack: &[u8], size: usize) -> Progress {
    let (mut whole, mut anywhere) = (pattern.stream(), pattern.search_stream());
    let mut progress = Vec::new();
    for chunk in [&[][..]].into_iter().chain(haystack.chunks(size)) {
        whole.feed(chunk);
        anywhere.feed(chunk);
        progress.push([
            whole.is_accepting(),
            whole.is_dead(),
            anywhere.is_accepting(),
            anywhere.is_dead(),
        ]);
    }
    progress
}

pub fn steps<A: Automaton>(machine: A, symbols: Vec<A::Symbol>) -> bool {
    let mut state = machine.start();
    for symbol in symbols {
        state = machine.next(state, symbol);
    }
    machine.is_accepting(state)
}

/// Lets one macro serve both kinds of haystack.
pub trait View: Haystack {
    const BYTES: bool;
    fn view(bytes: &[u8]) -> &Self;
    fn symbols(bytes: &[u8]) -> Vec<Self::Symbol>;
    fn reading(
        pattern: impl Pattern<Haystack = Self>,
        bytes: &[u8],
        cut: (usize, usize),
    ) -> Reading;
}

impl View for str {
    const BYTES: bool = false;

    fn view(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }

    fn symbols(bytes: &[u8]) -> Vec<char> {
        Self::view(bytes).chars().collect()
    }

    fn reading(
        pattern: impl Pattern<Haystack = Self>,
        bytes: &[u8],
        cut: (usize, usize),
    ) -> Reading {
        reader::of_text(compat::Regex::of(pattern), bytes, cut)
    }
}

impl View for [u8] {
    const BYTES: bool = true;

    fn view(bytes: &[u8]) -> &Self {
        bytes
    }

    fn symbols(bytes: &[u8]) -> Vec<u8> {
        bytes.to_vec()
    }

    fn reading(
        pattern: impl Pattern<Haystack = Self>,
        bytes: &[u8],
        cut: (usize, usize),
    ) -> Reading {
        reader::of_bytes(compat::bytes::Regex::of(pattern), bytes, cut)
    }
}

/// Written as a macro because `regex` and the generated types share names, not traits.
#[macro_export]
macro_rules! answers {
    (
        $kind:ty, $bytes:expr, $regex:expr, $is_full_match:expr, $full_captures:expr, $spans:expr
    ) => {{
        use $crate::observe::{self, View};
        let haystack = <$kind>::view($bytes);
        let mut answers = observe::Answers {
            is_full_match: $is_full_match(haystack),
            is_match: $regex.is_match(haystack),
            find_iter: Vec::new(),
            find_at: Vec::new(),
            captures_iter: Vec::new(),
            full_captures: $full_captures(haystack).as_ref().map($spans),
            replace_all: Vec::new(),
            splitn: Vec::new(),
        };
        for found in $regex.find_iter(haystack) {
            answers.find_iter.push(found.range());
        }
        for start in observe::starts($bytes, <$kind>::BYTES) {
            answers.find_at.push($regex.find_at(haystack, start).map(|found| found.range()));
        }
        for captures in $regex.captures_iter(haystack) {
            answers.captures_iter.push($spans(&captures));
        }
        for piece in $regex.splitn(haystack, 4) {
            answers.splitn.push(piece.to_owned().into());
        }
        let replaced = $regex.replace_all(haystack, <$kind>::view(observe::TEMPLATE.as_bytes()));
        answers.replace_all = replaced.into_owned().into();
        answers
    }};
}

#[macro_export]
macro_rules! subject {
    ($kind:ty, $pattern:expr, $($options:tt)*) => {{
        use $crate::observe::{self, View};
        fa_runtime::regex_dfa!(struct It = $pattern, $($options)*);
        observe::Subject {
            pattern: $pattern,
            options: stringify!($($options)*),
            answers: |bytes| {
                $crate::answers!(
                    $kind,
                    bytes,
                    It,
                    |h| It.is_full_match(h),
                    |h| It.full_captures(h),
                    observe::spans
                )
            },
            streams: |bytes, size| observe::streams(It, bytes, size),
            steps: |bytes| observe::steps(It, <$kind>::symbols(bytes)),
            reading: |bytes, cut| <$kind>::reading(It, bytes, cut),
        }
    }};
}

type Oracle = dyn Fn(&[u8]) -> Answers;

/// What `regex` answers for `pattern`.
pub fn oracle(pattern: &str, bytes: bool) -> Box<Oracle> {
    macro_rules! oracle {
        ($kind:ty, $($path:ident)::+) => {{
            use $($path)::+::{Captures, Regex};
            let regex = Regex::new(pattern).unwrap();
            let whole = Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
            let spans = |all: &Captures<'_>| all.iter().map(|one| Some(one?.range())).collect();
            Box::new(move |bytes| {
                answers!($kind, bytes, regex, |h| whole.is_match(h), |h| whole.captures(h), spans)
            })
        }};
    }
    if bytes { oracle!([u8], regex::bytes) } else { oracle!(str, regex) }
}

/// Checks the engines of one pattern against `regex` and against each other.
pub fn compare(engines: &[Subject], haystacks: impl IntoIterator<Item = Vec<u8>>) {
    let oracle = oracle(engines[0].pattern, engines[0].options.contains("bytes"));
    compare_with(engines, haystacks.into_iter().map(|haystack| (oracle(&haystack), haystack)));
}

/// As [`compare`], given the answers for each haystack.
pub fn compare_with(engines: &[Subject], cases: impl IntoIterator<Item = (Answers, Vec<u8>)>) {
    for (expected, haystack) in cases {
        let shown = haystack.escape_ascii().to_string();
        let bytewise = (engines[0].streams)(&haystack, 1);
        for Subject { pattern, options, answers, streams, steps, reading } in engines {
            let case = format!("{pattern:?}, {options} on \"{shown}\"");
            assert_eq!(answers(&haystack), expected, "{case}");
            assert_eq!(steps(&haystack), expected.is_full_match, "the automaton of {case}");
            for cut in reader::cuts(haystack.len()) {
                let (matches, replaced) = reading(&haystack, cut);
                assert_eq!(matches, expected.captures_iter, "a reader cut at {cut:?}: {case}");
                assert_eq!(replaced, expected.replace_all, "a reader cut at {cut:?}: {case}");
            }
            for size in [1, 2, 5, 9, 61, 150, usize::MAX] {
                let seen =
                    |chunks: usize| bytewise[chunks.saturating_mul(size).min(haystack.len())];
                let progress = streams(&haystack, size);
                assert_eq!(
                    progress,
                    Vec::from_iter((0..progress.len()).map(seen)),
                    "chunks of {size}: {case}"
                );
            }
        }
        let ([full, _, anywhere, _], pattern) = (bytewise[haystack.len()], engines[0].pattern);
        assert_eq!(
            (full, anywhere),
            (expected.is_full_match, expected.is_match),
            "streams of {pattern:?} on \"{shown}\""
        );
        let died_early = bytewise
            .iter()
            .any(|[_, dead, _, search_dead]| *dead && full || *search_dead && anywhere);
        assert!(!died_early, "a stream of {pattern:?} dies on \"{shown}\"");
    }
}
