//! Seeded word lists and rule sets, as calls of the macros that `lists.rs` defines.

use fastrand::Rng;

/// Few letters, so that words share prefixes. `k` and `s` have a third case of more bytes.
fn words(
    rng: &mut Rng,
    count: usize,
    letters: &str,
    lengths: std::ops::Range<usize>,
) -> Vec<String> {
    let letters = Vec::from_iter(letters.chars());
    let word =
        |_| (0..rng.usize(lengths.clone())).map(|_| letters[rng.usize(..letters.len())]).collect();
    (0..count).map(word).collect()
}

/// Rules that each need a word, with all kinds of things before and after it.
fn rules(rng: &mut Rng, count: usize, lengths: std::ops::Range<usize>) -> Vec<String> {
    let befores =
        ["", "", r"\b", "[a-c]+", r"(?:^|\.)", ".{0,5}", r"\d{2}", ".*", "(?i)", "(?:é|ab)"];
    let afters = ["", "", r"\b", "[0-9]+", r"\.com$", ".{0,9}x", r"\s*=", "(?:k|kk)"];
    let all = words(rng, count, "abcks", lengths);
    all.iter()
        .map(|word| {
            format!(
                "(?:{}{word}{})",
                befores[rng.usize(..befores.len())],
                afters[rng.usize(..afters.len())]
            )
        })
        .collect()
}

pub fn choices(rng: &mut Rng) -> String {
    let mut list = |count, letters, lengths| words(rng, count, letters, lengths).join("|");
    let text = [
        list(100, "abc", 1..6),
        list(100, "abc", 15..19),
        list(600, "abcdefghijklmnopqrstuvwxyz", 7..9),
        format!(r"(?i)\b(?:{})\b", list(500, "aks-яé", 5..9)),
        format!(r"(?-u:\b)({})$", list(70, "ab字", 3..6)),
        format!("^(?:{})", list(70, "abc", 2..6)),
        list(40, "aeinorst", 4..9),
        format!(r"(?i)\b[ая]{{0,2}}(?:{})s?", list(20, "aeinortя", 4..7)),
        list(90, "aeinorstя", 3..7),
        rules(rng, 40, 3..6).join("|"),
        format!(r"\b(?:{})", rules(rng, 30, 8..11).join("|")),
    ];
    let bytes = format!(
        "choice!([u8], {:?}, bytes,);",
        format!(r"\b(?:{})\b", words(rng, 80, "abя", 4..7).join("|"))
    );
    format!("{{ {} {bytes} }}", text.map(|pattern| format!("choice!(str, {pattern:?},);")).concat())
}

pub fn sets(rng: &mut Rng) -> String {
    let around = |all: Vec<String>| all.iter().map(|word| format!(r"(?i)\b{word}\b")).collect();
    let all = [
        words(rng, 150, "ab", 1..7),
        around(words(rng, 70, "aksя", 4..9)),
        rules(rng, 100, 4..9),
        around(words(rng, 30, "aeinorя", 4..7)),
        rules(rng, 6, 4..7),
    ];
    format!("{{ {} }}", all.map(|patterns: Vec<String>| format!("set!{patterns:?};")).concat())
}

pub fn long_list(rng: &mut Rng) -> String {
    format!("words!({:?})", format!("first|{}", words(rng, 8000, "abcdeghijklm", 2..12).join("|")))
}
