//! Every accelerator against `engine = plain` and `regex`, with matches and near misses slid across
//! each block boundary and both ends, on both sides of each size threshold.

use fa_runtime::{Matcher, compat, regex_dfa, regex_lexer, regex_set};
use fa_tests::{observe, random, subject};
use regex::Regex;

/// Around the widths of the registers and blocks, and the lengths at which engines change.
const LENGTHS: [usize; 19] =
    [0, 1, 7, 14, 15, 16, 17, 30, 31, 33, 47, 48, 49, 63, 65, 110, 127, 129, 330];

struct Case {
    pattern: &'static str,
    engines: [&'static dyn Matcher; 2],
    compat: compat::Regex,
}

macro_rules! case {
    ($pattern:literal) => {
        Case {
            pattern: $pattern,
            engines: [&regex_dfa!($pattern), &regex_dfa!($pattern, engine = plain)],
            compat: compat::regex!($pattern),
        }
    };
}

macro_rules! groups {
    ($kind:ty, $pattern:literal, $($mode:ident,)? [$($filler:literal),*], $needles:expr) => {
        let engines = [
            subject!($kind, $pattern, $($mode,)? engine = plain),
            subject!($kind, $pattern, $($mode,)? engine = auto)
        ];
        let texts = slid(&[$($filler),*], &$needles).into_iter().step_by(7 * random::every());
        observe::compare(&engines, texts.map(String::into_bytes));
    };
}

impl Case {
    fn compare(&self, texts: impl IntoIterator<Item = String>) {
        let (regex, whole) = (
            Regex::new(self.pattern).unwrap(),
            Regex::new(&format!("^(?:{})$", self.pattern)).unwrap(),
        );
        let mut outcomes = [false; 2];
        for text in random::thinned(texts, |text| (whole.is_match(text), regex.is_match(text))) {
            let spans = Vec::from_iter(regex.find_iter(&text).map(|found| found.range()));
            let expected = (whole.is_match(&text), !spans.is_empty(), spans);
            let spans = self.compat.find_iter(&text).map(|found| found.range()).collect();
            let answers = (self.compat.is_full_match(&text), self.compat.is_match(&text), spans);
            assert_eq!(answers, expected, "{:?} in `compat` on {text:?}", self.pattern);
            for engine in self.engines {
                let spans = engine.find_iter(&text).map(|found| found.range()).collect();
                assert_eq!(
                    (engine.is_full_match(&text), engine.is_match(&text), spans),
                    expected,
                    "{:?} on {text:?}",
                    self.pattern
                );
            }
            outcomes = [outcomes[0] | expected.1, outcomes[1] | !expected.0];
        }
        assert_eq!(outcomes, [true; 2], "the texts for {:?} are one-sided", self.pattern);
    }

    fn slide(&self, fillers: &[&str], needles: &[&str]) {
        self.compare(slid(fillers, needles));
    }
}

/// Each needle at each place among about so many bytes of each filler.
fn slid(fillers: &[&str], needles: &[&str]) -> Vec<String> {
    let mut texts = Vec::new();
    for (filler, needle) in
        fillers.iter().flat_map(|filler| needles.iter().map(move |needle| (filler, needle)))
    {
        for count in LENGTHS.map(|length| length / filler.len()) {
            // All places in the longest haystack, and near the ends of the others.
            let is_tried =
                |&before: &usize| count * filler.len() > 200 || before.min(count - before) < 3;
            let text = |before| {
                [filler.repeat(before), needle.to_string(), filler.repeat(count - before)].concat()
            };
            texts.extend((0..=count).filter(is_tried).map(text));
        }
    }
    texts
}

#[test]
fn prefilters_for_rare_positions() {
    case!("@").slide(&["x"], &["@", "@@"]);
    case!("quartz watch").slide(&["-", "q"], &["quartz watch", "quartz watcH"]);
    case!("(?i)skunk").slide(&["-"], &["SkUnK", "ſKunK", "skun"]);
    case!("(?i)жираф").slide(&["ж"], &["ЖираФ", "жира"]);
    case!("[0-9]+(?:[.,][0-9]+)?").slide(&["x"], &["1.5", "12,"]);
    case!("[A-Z]{2}[0-9]{40}X").slide(&["7"], &[&format!("AB{}X", "1".repeat(40))]);
}

#[test]
fn a_rival_prefilter_takes_over_and_hands_back() {
    // False candidates for one window, then more densely for the other, and so on. A match follows
    // each number of them, so that one comes just after each change.
    let texts = |fillers: [&'static str; 4], needle: &'static str| {
        (0..40).map(move |count| {
            String::from_iter(fillers.map(|filler| [&filler.repeat(count), needle].concat()))
        })
    };
    let images = texts(["!  wow, look at that ", "a[i] + ", "! ", "["], "! [ab]");
    case!(r"!\s*\[(\w+)\]").compare(images.clone().chain(["".into()]));
    let engines = [
        subject!(str, r"!\s*\[(\w+)\]", engine = plain),
        subject!(str, r"!\s*\[(\w+)\]", engine = auto),
    ];
    observe::compare(&engines, images.map(String::into_bytes));
    let fields = texts(["let a_long_name = 1; ", "idle now ", "x=", "id"], "name =\"");
    case!(r#"(?:id|name)\s*=\s*""#).compare(fields.chain(["".into()]));
}

#[test]
fn prefilters_for_scattered_classes() {
    case!(r"\d+").slide(&["字", "，"], &["7", "٣７𝟗"]);
    case!(r"\p{Lu}\p{Ll}+").slide(&["字", "я"], &["Ａｂ", "Ⰰ𐐨", "Я字"]);
}

#[test]
fn unanchored_searches_read_any_script() {
    case!(r"(?:\w\w\s|\s\w\w\w){2}").slide(&["a", "я", "aé字𝒜"], &["я aé ", " 字字字 𝒜яb", " — "]);
    // Each comes close to a character of two or three bytes.
    let faults: [&[u8]; 8] = [
        b"\xC1\x81",
        b"\xD1a",
        b"\xD1\xD1",
        b"\x8F\x8F",
        b"\xE0\x91\x8F",
        b"\xED\xA0\x80",
        b"\xE5\xADa",
        b"\xE5a\x97",
    ];
    let engines = [
        subject!([u8], r"\S{5}\w", bytes, engine = plain),
        subject!([u8], r"\S{5}\w", bytes, engine = auto),
    ];
    let around = |fault, before| {
        [b"- ", "я".repeat(before).as_bytes(), fault, "aя字 abя字𝒜c ".as_bytes()].concat()
    };
    let haystacks = faults.iter().flat_map(|&fault| (0..5).map(move |at| around(fault, at)));
    observe::compare(&engines, haystacks);
}

#[test]
fn prefilters_for_several_strings() {
    case!("Quito|Zagreb|Kyiv|Jakarta|Oslo").slide(&["-"], &["Kyiv", "Jakart", "ZagrebOslo"]);
    case!("(?i)quito|zagreb|kyiv|jakarta").slide(&["k"], &["KYIV", "JaKarta"]);
    case!("[ёЁ]ж?").slide(&["с", "Б"], &["ёж", "Ё"]);
    case!("[7一二三四五六七八九十]+").slide(&["丌", "-"], &["十7", "七"]);
    case!("ab|abc|b|bcd").slide(&["-"], &["abcd", "bcd"]);
    case!("one|two|three|four|five|six|seven|eight|nine|ten").slide(&["t"], &["seven", "eigh"]);
    case!(r"\w+QX!|[0-9]+#ZJ").slide(&["a", " "], &["éQX!", "12#ZJ"]);
    case!(r"(\s*QX!|\s*#ZJ)+").slide(&["a", " "], &[" QX!#ZJ", "QX #ZJ"]);
}

#[test]
fn inner_and_suffix_windows_keep_the_leftmost_match() {
    case!("[a-z]+ing[0-9]").slide(&["ing", " "], &["sing1", "ing1"]);
    case!(r"\w+\s+Quartz\s+\w+").slide(&["é", " "], &["a Quartz b", " Quartz Quartz c"]);
    case!(".xx|x").slide(&["-"], &["-qxx"]);
    case!("a.*Q.*b|Qc").slide(&["-"], &["aQcb", "aQc\nb"]);
    case!("[0-9A-F]{4,6};[A-Z]").slide(&["A"], &["0041;L", " 041;L"]);
    case!("[0-9]{3};[A-Z]").slide(&["-----------", "1;"], &["123;L", "123;l"]);
    let far = |gap: usize| format!("{0}12;L{0}123;L", "-".repeat(gap));
    case!("[0-9]{3};[A-Z]").compare((1000..1400).map(far));
    case!("[^ ]{1,3}ZQ").slide(&["я"], &["ZQ", " ZQZQ"]);
    case!(r"\bJ\w*\b").slide(&["é", " "], &["Jé", "éJ"]);
}

#[test]
fn a_walk_back_over_bytes_that_start_no_match() {
    let needles = ["Ab Cd", "ab Cd", "ab Cd Ef", "AB Cd"];
    case!("[A-Z][a-z]+ [A-Z][a-z]+").slide(&["a", "b Cd"], &needles);
    case!(r"\$[a-zя]*\d?==").slide(&["я", "a=="], &["$я1==", "$==", "я1=="]);
    case!("(?:<[a-z]+)?[0-9]*QZ").slide(&["a", "7"], &["<a1QZ", "a1QZ", "<QZ"]);
}

#[test]
fn prefilters_step_aside_and_come_back() {
    let text = |decoys| format!("{}Qab;{}Q;", "Qa ".repeat(decoys), "-".repeat(decoys));
    case!("Q[a-z]*;").compare((0..800).step_by(7).map(text));
}

#[test]
fn the_last_run_of_a_long_haystack_loses_no_match() {
    let text = |after| format!("{}the old é; {}", "a é, ".repeat(200), "b".repeat(after));
    case!(r"\w+ \w{3} .;|\s\w*").compare((0..50).map(text));
    case!(r"\w.{0,30}e.{6};").compare((0..50).map(text));
}

#[test]
fn one_arbitrary_character_before_a_window() {
    case!("(?:^|[^_])__[a-z]+_").slide(&["-", "😀", "_ "], &["__a_", "___a_", "字__a"]);
}

#[test]
fn prefilters_survive_many_near_misses() {
    case!("fooYbarZquux").slide(&["fooYbarZquuf"], &["fooYbarZquux"]);
}

#[test]
fn stencils() {
    case!(r"\w{5}\s\w{6}\s\w{7}")
        .slide(&["a", "я", " "], &["abcde abcdef abcdefg", " яbcde abcdef abcdef字"]);
    case!(r"\b\w+n\b").slide(&["n", "é", " "], &[" an ", "én", "n—"]);
    case!("(?m)^[a-z]{2} [^a]$").slide(&["\n", "e"], &["\nab c\n", "ab 😀"]);
    groups!(str, r"\B[a-z]{2} [a-z]\b", ["e", "я", " "], ["abc d", "яab c "]);
}

#[test]
fn searching_states_skip() {
    case!(".*.*=.*").slide(&["x", "я", "\n"], &["=", "=\n😀="]);
    case!("(?m)^.*$").slide(&["x", "字"], &["\n", "\n\né"]);
    case!("(?s)<.*>[^<]*").slide(&["x", "é"], &["<>", "<é>é<"]);
    case!("^a.*;Lu;.*$").slide(&["a;", "aaaaaa;", "a"], &[";Lu;", ";Lu\n;"]);
    case!(r"[^;]*\d$").slide(&["x", "é"], &[";7", "٣"]);
    groups!([u8], "[^;]*=([^;]*)", bytes, ["x", "é"], ["=", ";=;"]);
}

#[test]
fn memoized_searches_give_the_same_matches() {
    // The long first stretch makes the searches read so much in vain that they start to remember
    // where.
    let mut rng = fastrand::Rng::with_seed(1);
    let mut texts = |unit: &str| {
        let piece = |rng: &mut fastrand::Rng| {
            ["a", "a", "aa", "b", "c", "é", " ", "\n"][rng.usize(..8)].repeat(rng.usize(1..4))
        };
        Vec::from_iter((0..25).map(|_| {
            unit.repeat(500) + "\n" + &(0..60).map(|_| piece(&mut rng)).collect::<String>()
        }))
    };
    case!("(?:aaa)+b|a+?").compare(texts("a"));
    case!(r".*[^a\n]\b|a|c*").compare(texts("a"));
    case!("(?:a.)+c|a{1,2}|é+").compare(texts("a"));
    case!("(?:a{40})+b|a.*c|a|b*").compare(texts("a"));
    case!("[abé]*a[ab]{12}c|aa?").compare(texts("aé"));
}

#[test]
fn runs_of_one_class() {
    case!(r"\w+").slide(&["a", " ", "я", "字"], &[" ", "é𝒜—"]);
    case!(r"\s+").slide(&["я", " "], &["\u{A0}\u{2003}", "—"]);
    case!(r"[\w-]").slide(&["я", "!"], &["×é", "a"]);
    case!("[a-z]{3,5}").slide(&["a", " "], &[" ab ", "abcdefgh"]);
    case!(r"\p{L}{4,7}").slide(&["я", " "], &[" я字𝒜 ", "aя字𝒜"]);
    case!("[a-z]{70,}").slide(&["a"], &[" ", "é"]);
    case!(r"\b\w{2,4}\b").slide(&[" ", "я"], &[" aя ", "aя字𝒜b"]);
    case!(r"(?-u)\b\w{3,}\b").slide(&["é", "a"], &["abc", " ab "]);
}

#[test]
fn runs_of_characters_of_two_bytes() {
    let needles = [" яяя яяяя яяяяя ", " яяяяяя яя ", " яaя aaaa я字я ", "×яяяя×"];
    case!(r"\p{L}{4,5}").slide(&["яя ", "яяяя ", "."], &needles);
    case!(r"\b\w{4,5}\b").slide(&["яя ", "яяяя ", "."], &needles);
    case!(r"\w{1,3}").slide(&["я ", "aaa "], &needles);
    case!("[а-я]{31,33}").slide(&["я"], &[" ", "a"]);
}

#[test]
fn anchors_and_bounds() {
    case!(r"[a-z]+\.rs$").slide(&["a", "é"], &["a.rs"]);
    case!(r"^\w*?7").slide(&["é"], &["7", " 7"]);
    case!("^(?:GET|PUT) ").slide(&["-"], &["GET "]);
    case!("[a-q][^u-z]{13}x").slide(&["é"], &["aéééééééééééééx"]);
}

#[test]
fn full_match_engines() {
    case!("(ab|aba)*").slide(&["ab"], &["a", "b", "é"]);
    case!("[A-Za-z0-9+/]*={0,2}").slide(&["Q"], &["=", "é", "/"]);
    case!(r#"(?:"[^"]*"|[^",]*)(?:,(?:"[^"]*"|[^",]*))*"#).slide(&["é", "a"], &["\"", ",\"😀\","]);
    case!(r"[\w.]+@\w+\.\w+").slide(&["a"], &["a@b.c", "é@b.c", "a@b.—"]);
    case!("[ab]*a[ab]{4}").slide(&["b"], &["a", "c"]);
    // With the dead state, the first two fill a shift DFA, and the third is one too many. All can
    // quit.
    case!(r"\d{8}\d*").slide(&["7", "٣"], &["x", "77"]);
    case!(r"\w\d{7}\w*").slide(&["7"], &["é", "—"]);
    case!(r"\d{9}\d*").slide(&["7", "٣"], &["x", "77"]);
    // The anchored DFA drops `ab` for `a`, so it cannot answer for a full match.
    case!("a+|a+b").slide(&["a"], &["b", "c"]);
    case!("[^a]*a[^b]{3}").slide(&["é"], &["a", "ab"]);
    case!(r"(?:[a-zé]{1,40}[-,;:!?]){1,12}").slide(&["abcdefg,"], &["a-", "é;", "—"]);
}

/// Where nothing can be skipped, a shift DFA takes longer and longer stretches.
#[test]
fn long_haystacks_are_read_to_the_end() {
    let with_fault = |at: usize| format!("{}b{}", "ab".repeat(at), "aba".repeat(9_000));
    let texts = [2_000, 2_048, 4_100, 9_000, 20_000].map(with_fault);
    case!("(ab|aba)*").compare(texts.into_iter().flat_map(|text| [text.replace("bb", "b"), text]));
}

/// `compat` asks the engine of the search, unless that prefers a shorter match.
#[test]
fn full_matches_by_the_engine_of_the_search() {
    case!("a|ab|abc").slide(&["a"], &["a", "ab", "abc"]);
    case!("x[a-z]*?").slide(&["a"], &["x", "-"]);
    case!("[ab]*?a[ab]{16}").slide(&["b", "a"], &["abbbbbbbbbbbbbbbb", "c"]);
    case!("(?:[ab]*?a[ab]{16}|c)$").slide(&["b", "a"], &["abbbbbbbbbbbbbbbb", "c"]);
}

/// The variation selectors from U+E0100 on are word characters, far from all the others.
#[test]
fn characters_beyond_the_roots_of_a_trie() {
    let around = |codes: &[u32]| {
        Vec::from_iter(codes.iter().map(|&code| String::from(char::from_u32(code).unwrap())))
    };
    let edges = [0x323AF, 0x323B0, 0xE00FF, 0xE0100, 0xE01EF, 0xE01F0, 0x10FFFF];
    case!(r"\w").compare(around(&edges));
    case!(r"\p{Mn}|\p{Lo}x").compare(around(&edges));
}

#[test]
fn fixed_width_tests_every_position() {
    let mutants = |valid: &'static str| {
        let swap = move |at, other| format!("{}{other}{}", &valid[..at], &valid[at + 1..]);
        (0..valid.len()).flat_map(move |at| {
            ["", "0", "/", ":", "`", "g", "-", "٣", "00"].map(|other| swap(at, other))
        })
    };
    case!("[0-9]{3}").compare(mutants("123"));
    case!("[0-9]{2}:[0-5][0-9]").compare(mutants("23:59"));
    case!(r"\d{4}-\d{2}-\d{2}").compare(mutants("2024-02-29"));
    case!("[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")
        .compare(mutants("0123abcd-09af-09af-09af-0123456789af"));
}

#[test]
fn search_streams_scan_across_cuts() {
    groups!(str, r"\b\w+QZ[0-9]", ["é", " "], ["aQZ1", " QZ1"]);
    groups!(str, "Quito|Zagreb|Kyiv|Jakarta", ["-"], ["Jakarta"]);
    groups!([u8], r"(?m)^[^ ]{2,3}quartz\b", bytes, ["я"], ["\nяяquartz ", "\nяquartz "]);
}

#[test]
fn tagged_machines_skip_runs() {
    groups!(str, r"^([^;]+);(\w*);(.*)$", ["a", "é"], ["a;b;", ";\n;"]);
    groups!(str, r"([^@ ]{1,4})@([a-z.]+)\.(\w+)", ["é"], ["@aaaaaaaaaaaaaaaaaa.b.c"]);
    groups!(str, "([a-z]*?)(b+)(c?)", ["a"], ["bbbbbbbbbbbbbbbbbbc"]);
    groups!([u8], r#""([^"]*)"(\w*)"#, bytes, ["é"], ["\"aaaaaaaaaaaaaaaaaé\""]);
}

#[test]
fn a_set_of_one_pattern_needs_no_full_match() {
    let set = regex_set!["^[ab]+c$"];
    assert_eq!(["abc", "abcc"].map(|text| set.is_match(text)), [true, false]);
}

#[test]
fn lexers_never_skip_into_a_character() {
    regex_lexer! { enum Quoted { Text = r#""[^"]*""# } }
    for (ascii, wide) in (0..40).flat_map(|ascii| (0..40).map(move |wide| (ascii, wide))) {
        let text = format!("\"{}{}\"", "a".repeat(ascii), "ж".repeat(wide));
        assert_eq!(
            Quoted::lex(&text).next().map(|token| token.map(|token| token.end())),
            Some(Ok(text.len())),
            "{text}"
        );
    }
}
