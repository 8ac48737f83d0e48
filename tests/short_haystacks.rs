//! The paths for fields and lines against `engine = plain` and `regex`, at every length up to 130
//! and around the longest haystack that `is_match` takes without a search, with characters of every
//! width at each place.

use fa_runtime::{regex_dfa, regex_set};
use fa_tests::observe::{self, View};
use fa_tests::random;
use fa_tests::samples::Sampler;
use fastrand::Rng;

/// What is spliced into text that matches. Some share a first byte with word characters.
const STRANGERS: [&str; 14] =
    ["", "a", "Z", "7", " ", "\n", "\0", "-", "é", "×", "я", "٣", "字", "😀"];

/// Whether it matches in full and anywhere, and the groups of the first match.
type Answers = (bool, bool, Option<Vec<observe::Span>>);

fn lengths() -> impl Iterator<Item = usize> {
    (0..=130).chain(250..=260)
}

/// Texts of about `length` bytes: a sample of the pattern, stretched by copies of one of its own
/// characters or padded with a stranger, and each of those with one character changed.
fn texts(sampler: &Sampler, length: usize, rng: &mut Rng) -> Vec<String> {
    let mut texts = Vec::new();
    for round in 0..6 {
        let mut text = sampler.matching(rng);
        let boundary =
            |text: &str, rng: &mut Rng| text.floor_char_boundary(rng.usize(..=text.len()));
        let at = if round < 4 { boundary(&text, rng) } else { text.len() * (round % 2) };
        let own = text[at..].chars().next().filter(|_| round < 4).map(String::from);
        let filler = own.unwrap_or_else(|| random::pick(rng, &STRANGERS[1..]).into());
        text.insert_str(at, &filler.repeat(length.saturating_sub(text.len()) / filler.len()));
        text.truncate(text.floor_char_boundary(length));
        let (mut changed, at) = (text.clone(), boundary(&text, rng));
        changed.replace_range(at..text.ceil_char_boundary(at + 1), random::pick(rng, &STRANGERS));
        texts.extend([text, changed]);
    }
    texts
}

fn compare(pattern: &str, bytes: bool, engines: [fn(&[u8]) -> Answers; 2]) {
    let (oracle, sampler) = (observe::oracle(pattern, bytes), Sampler::new(pattern));
    let (mut rng, mut outcomes) = (random::settings().0, [0; 2]);
    let haystacks = lengths().flat_map(|length| texts(&sampler, length, &mut rng)).map(|text| {
        let mut haystack = text.into_bytes();
        if bytes && haystack.len() % 3 == 1 {
            haystack.insert(haystack.len() / 2, [0xFF, 0xF5, 0x8F, 0xD1][haystack.len() % 4]);
        }
        haystack
    });
    let regex = regex::bytes::Regex::new(pattern).unwrap();
    for haystack in random::thinned(haystacks, |haystack| regex.is_match(haystack)) {
        let all = oracle(&haystack);
        let expected = (all.is_full_match, all.is_match, all.captures_iter.into_iter().next());
        outcomes[usize::from(expected.1)] += 1;
        for engine in engines {
            assert_eq!(
                engine(&haystack),
                expected,
                "{pattern:?} on \"{}\"",
                haystack.escape_ascii()
            );
        }
    }
    assert!(outcomes.iter().all(|&count| count > 3), "the texts for {pattern:?} are one-sided");
}

macro_rules! answers {
    ($kind:ty, $($call:tt)*) => {
        |bytes| {
            let (pattern, haystack) = (regex_dfa!($($call)*), <$kind>::view(bytes));
            let groups = pattern.captures(haystack).as_ref().map(observe::spans);
            assert_eq!(
                pattern.find(haystack).map(|found| found.range()),
                groups.as_ref().and_then(|all| all[0].clone())
            );
            (pattern.is_full_match(haystack), pattern.is_match(haystack), groups)
        }
    };
}

macro_rules! check {
    (bytes: $($pattern:literal),* $(,)?) => {$(
        compare(
            $pattern,
            true,
            [answers!([u8], $pattern, bytes), answers!([u8], $pattern, bytes, engine = plain)]
        );
    )*};
    ($($pattern:literal),* $(,)?) => {$(
        compare($pattern, false, [answers!(str, $pattern), answers!(str, $pattern, engine = plain)]);
    )*};
}

#[test]
fn whole_fields() {
    check!(
        "^[a-z_][a-z0-9_]*$",
        r"^([\w.]+)@([\w-]+)\.(\w{2,})$",
        r"^\p{Lu}\p{Ll}+(?:[ -]\p{Lu}\p{Ll}+)*$",
        "^[a-z0-9]+(?:-[a-z0-9]+)*$",
        r"^[+-]?(\d+\.?\d*|\.\d+)(?:[eE]\d+)?$",
        r#"^"[^"]*"$"#,
        "^(?:[0-9]{1,3}[.:]){3}[0-9]+$",
    );
}

#[test]
fn one_loop_between_short_ends() {
    check!(
        r"^-?\d+(?:px|em)?$",
        "^(?:0|true|[1-9][0-9]*)$",
        "^[a-z+/]*={0,2}$",
        r"^.[^!]*!.$",
        r"^é[\w-]+\.(?:rs|toml)$",
        "^[0-9]{1,5}$",
    );
    check!(bytes: r"(?-u)^\xFF?[^!\x8F]+!?$");
}

#[test]
fn counted_classes() {
    check!(
        r"^\w{3,16}$",
        "^.{8,100}$",
        "^[a-z][a-z0-9]{40,}!$",
        "^[^a]{70}$",
        r"^\p{Han}{2,30}$",
        "x[a-z]{0,254}y"
    );
}

#[test]
fn one_run_from_end_to_end() {
    check!(r"^\d+$", r"^([A-Z])(\w*?)$", "^.[^-]{0,63}$", "^é[a-z]+$", "^[^a][a-z]{63,64}$");
    check!(bytes: r"(?-u)^[\x8F\w]+$", r"^\s[^!]{2,}$");
}

/// After a scan, `is_match` reads only from a little before the window.
#[test]
fn assertions_see_what_stands_before_the_window() {
    check!(r"\bQZ", r"\BQZ", r"(?:^|_)QZ", r"(?m)^.?QZ", r"\b[^a]{1,2}QZ", r"\B.QZ.{0,300}!");
    check!(bytes: r"\BQZ", r"(?-u:[\x80-\xBF])\bQZ|\bQZ");
}

#[test]
fn anywhere_in_a_line() {
    check!(
        r"\d+",
        "<[^>]+>",
        "[^a]+[^b]+!",
        r"\w{5}\s\w{6}\s\w{2}",
        r"\b\w{2}\b.\B",
        r"(?-u:\b)[a-z]+n(?-u:\b)",
        r"^(?:Wh|How).*\?$",
        "(?:ing|ed)[.!]$",
        "(?mR)^[a-z]*$",
        r"-(?-u:\B)|^7",
        ".*.*=.*",
        "(?:ab|c)+d{2,}",
        "(?i)skunk",
        "skunk|mink",
        "</?[a-z]",
        r"!\s*\[",
        " {3,}",
        r"^\s*(?:#|//)+ x",
        r"^[^:]+: .",
        r"by (.+)-\d$",
        r"\[[^\]]*\]\([^)]*\)",
    );
}

#[test]
fn patterns_that_are_left_to_the_lazy_dfa() {
    check!(r"^(?:\w+ ?)*a.{9}c\b", "`[^`]{2,300}`", r"\d.*x.{9}é");
    check!(bytes: r"^.*a.{9}(?-u:\x8F|c)");
}

#[test]
fn bytes_that_may_not_be_text() {
    check!(
        bytes: r"^\w{3,40}$",
        "^[^!]+$",
        r"(?-u)^[^!]+!$",
        r"\b[a-z]{2}\b",
        r"(?-u)[a\x80-\x8F]\w",
        "a.b"
    );
}

#[test]
fn sets() {
    macro_rules! engines {
        ($($pattern:literal),*) => {
            ([$($pattern),*], regex_set![$($pattern),*], regex_set![$($pattern),*, engine = plain])
        };
    }
    let (patterns, fast, plain) =
        engines!(r"\d+", "(?i)sorry", r"\?$", "^-", r"\w+ing\b", "^$", "a.c");
    let (oracle, mut rng) = (regex::RegexSet::new(patterns).unwrap(), random::settings().0);
    for sampler in patterns.map(Sampler::new) {
        for text in lengths().flat_map(|length| texts(&sampler, length, &mut rng)) {
            let expected = Vec::from_iter(oracle.matches(&text));
            assert_eq!(Vec::from_iter(fast.matches(&text)), expected, "{text:?}");
            assert_eq!(Vec::from_iter(plain.matches(&text)), expected, "{text:?}");
            assert_eq!(fast.is_match(&text), !expected.is_empty(), "{text:?}");
        }
    }
}
