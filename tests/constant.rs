//! With `engine = plain`, searches are `const fn`s.

use fa_runtime::{Match, regex_dfa};
use fa_tests::observe::{Span, View, spans};
use fa_tests::random;

regex_dfa! {
    struct Version = r"(?<major>\d+)\.(?<minor>\d+)(?:-(\w+))?", engine = plain;
    struct Magic = r"(?-u)\xFF(?<kind>[\x80-\xFE])", bytes, engine = plain;
    struct Large = "([ab]*)a[ab]{16}", engine = plain;
    struct Priced = r"(?<=\$)(?<amount>\d+)(?=\s*(?<unit>k|M))", engine = plain;
    struct Far = "(?<=a.{24})(b+)", engine = plain;
    struct Longest = "a|ab", longest, engine = plain, max_states = 1;
}

#[test]
fn searches_and_their_results_are_const() {
    const VERSION: VersionCaptures<'_> = Version.captures("é v12.4").unwrap();
    const FOUND: Match<'_> = Version.find("é v12.4-rc!").unwrap();
    const TEXTS: [&str; 10] = [
        VERSION.major,
        VERSION.name("minor").unwrap().as_str(),
        VERSION.get_match().as_str(),
        FOUND.as_str(),
        Version.full_captures("1.2-é").unwrap().unnamed().0.unwrap(),
        Large.captures("xbabbbbbbbbbbbbbbbb").unwrap().get(1).unwrap().as_str(),
        Priced.captures("7k $12 M").unwrap().unit,
        Far.captures("a123456789012345678901234bb").unwrap().unnamed().0,
        Longest.find("xab").unwrap().as_str(),
        regex_dfa!("b+", engine = plain).captures("abb").unwrap().get_match().as_str(),
    ];
    assert_eq!(TEXTS, ["12", "4", "12.4", "12.4-rc", "é", "b", "M", "bb", "ab", "bb"]);
    const _: () = assert!(FOUND.start() == 4 && FOUND.len() == 7 && VERSION.len() == 4);
    const _: () = assert!(VERSION.get(3).is_none() && VERSION.name("mino").is_none());
    const _: () = assert!(!Version.is_match("12") && Version.full_captures("v1.2").is_none());
    const BYTES: [&[u8]; 2] =
        [Magic.find(b"a\xFF\xD8").unwrap().as_bytes(), Magic.captures(b"\xFF\xD8").unwrap().kind];
    assert_eq!(BYTES, [&b"\xFF\xD8"[..], b"\xD8"]);
}

/// `is_match`, and the groups of `captures` and of `full_captures`.
type First = (bool, [Option<Vec<Span>>; 2]);

/// The answers of the `const` methods, and those of the methods that they stand in front of.
macro_rules! both {
    ($kind:ty, $($arguments:tt)*) => {
        (stringify!($($arguments)*), <$kind>::BYTES, (|bytes| {
            let (it, haystack) = (regex_dfa!($($arguments)*), <$kind>::view(bytes));
            assert_eq!(it.find(haystack), it.find_at(haystack, 0), "{it} on {bytes:?}");
            let ours = [it.captures(haystack), it.full_captures(haystack)];
            let others = [(*it).captures(haystack), (*it).full_captures(haystack)];
            [(it.is_match(haystack), ours), (others[0].is_some(), others)]
                .map(|(is_match, all)| (is_match, all.map(|one| one.as_ref().map(spans))))
        }) as fn(&[u8]) -> [First; 2])
    };
}

macro_rules! engines {
    ($pattern:literal) => { engines!(str, $pattern,) };
    ($pattern:literal, bytes) => { engines!([u8], $pattern, bytes,) };
    ($kind:ty, $pattern:literal, $($mode:tt)*) => {
        vec![
            both!($kind, $pattern, $($mode)* engine = plain),
            both!($kind, $pattern, $($mode)* engine = plain, max_states = 1),
        ]
    };
}

macro_rules! longest {
    ($pattern:literal) => {
        engines!(str, $pattern, longest,)
    };
}

macro_rules! apart {
    ($pattern:literal) => {
        vec![both!(str, $pattern, engine = plain)]
    };
}

#[test]
fn they_agree_with_the_other_engines() {
    let all = [
        include!(concat!(env!("OUT_DIR"), "/bytes.rs")).concat(),
        include!(concat!(env!("OUT_DIR"), "/longest.rs")).concat(),
        include!(concat!(env!("OUT_DIR"), "/around_text.rs")).concat(),
        include!(concat!(env!("OUT_DIR"), "/around_apart.rs")).concat(),
    ];
    let (mut rng, _) = random::settings();
    for (call, is_bytes, answers) in all.concat() {
        for haystack in (0..40).map(|_| random::haystack(&mut rng, is_bytes)) {
            let [ours, others] = answers(&haystack);
            assert_eq!(ours, others, "{call} on {}", haystack.escape_ascii());
        }
    }
}

#[test]
fn simulation_takes_over_where_attempts_read_too_much() {
    let text = "a".repeat(200) + " a;";
    assert_eq!(regex_dfa!("a(?=a*;)", engine = plain).find(&text).unwrap().start(), 201);
}
