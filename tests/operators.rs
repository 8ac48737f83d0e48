//! Each construction of `fa-automata` against enumeration of all short strings.

use std::collections::BTreeSet;

use fa_automata::{Explanation, Expr, Format, Language, Machine, Mode, Stage};
use fastrand::Rng;
use regex::Regex;

const LETTERS: [char; 3] = ['a', 'b', 'é'];
const LONGEST: usize = 4;
const LEAVES: [&str; 10] = ["a", "b", "é", "", "[a&&b]", "[ab]", "[^a]", "ab|ba", "a*", "(?s).+?b"];

/// The members of a language that are at most [`LONGEST`] of [`LETTERS`].
type Strings = BTreeSet<String>;

fn concat(left: &Strings, right: &Strings) -> Strings {
    let all = left.iter().flat_map(|start| right.iter().map(move |end| format!("{start}{end}")));
    all.filter(|string| string.chars().count() <= LONGEST).collect()
}

fn repeat(body: &Strings, min: u32, max: u32) -> Strings {
    let powers = std::iter::successors(Some(Strings::from([String::new()])), |power| {
        Some(concat(power, body))
    });
    powers.take(max as usize + 1).skip(min as usize).flatten().collect()
}

fn universe() -> Strings {
    repeat(&LETTERS.map(String::from).into(), 0, LONGEST as u32)
}

fn matching(pattern: &str) -> Strings {
    let regex = Regex::new(&format!("^(?:{pattern})$")).unwrap();
    universe().into_iter().filter(|string| regex.is_match(string)).collect()
}

struct Sampler {
    rng: Rng,
    leaves: Vec<(Expr, Strings)>,
}

impl Sampler {
    fn new(seed: u64) -> Self {
        let leaves = LEAVES.map(|leaf| (Expr::parse(leaf, Mode::Text).unwrap(), matching(leaf)));
        Self { rng: Rng::with_seed(seed), leaves: leaves.into() }
    }

    fn expression(&mut self, depth: u32) -> (Expr, Strings) {
        if depth == 0 {
            return self.rng.choice(&self.leaves).unwrap().clone();
        }
        let (left, ours) = self.expression(depth - 1);
        let other_depth = self.rng.u32(..depth);
        let (right, theirs) = self.expression(other_depth);
        let (expr, strings) = match self.rng.u32(..9) {
            0 => (Expr::concat(&[left, right], Mode::Text), concat(&ours, &theirs)),
            1 => (Expr::union(&[left, right], Mode::Text), &ours | &theirs),
            2 => (left.repeat(0, None), repeat(&ours, 0, LONGEST as u32)),
            3 => (left.repeat(1, Some(2)), repeat(&ours, 1, 2)),
            4 => (left.intersection(&right), &ours & &theirs),
            5 => (left.difference(&right), &ours - &theirs),
            6 => (left.complement(), &universe() - &ours),
            7 => {
                (left.reverse(), ours.iter().map(|string| string.chars().rev().collect()).collect())
            }
            _ => return self.machine(&[(left, ours), (right, theirs)]),
        };
        (expr.unwrap(), strings)
    }

    fn machine(&mut self, labels: &[(Expr, Strings)]) -> (Expr, Strings) {
        let (mut machine, mut reaching) = (Machine::new(Mode::Text), vec![Strings::new(); 3]);
        let edges =
            [0, 1, 0, 1].map(|label| (self.rng.usize(..3), &labels[label], self.rng.usize(..3)));
        edges.iter().for_each(|&(from, label, to)| _ = machine.edge(from, &label.0, to));
        for start in [0, self.rng.usize(..2)] {
            machine.start(start);
            reaching[start].insert(String::new());
        }
        let mut earlier = Vec::new();
        while earlier != reaching {
            earlier = reaching.clone();
            edges.iter().for_each(|&(from, label, to)| {
                reaching[to].extend(concat(&earlier[from], &label.1))
            });
        }
        let accept = self.rng.usize(..3);
        (machine.accept(accept).build().unwrap(), reaching.swap_remove(accept))
    }
}

#[test]
fn operators_agree_with_enumeration() {
    let (mut sampler, universe) = (Sampler::new(1), universe());
    for _ in 0..400 {
        let (expr, expected) = sampler.expression(3);
        let language = Language::of(&expr).unwrap();
        let members: Strings =
            universe.iter().filter(|string| language.contains(string)).cloned().collect();
        assert_eq!(members, expected, "{expr:?}");
    }
}

#[test]
fn an_exported_regex_is_equivalent_to_its_source() {
    let mut sampler = Sampler::new(2);
    for _ in 0..300 {
        let (expr, expected) = sampler.expression(3);
        let exported = Language::of(&expr).unwrap().to_regex().unwrap();
        assert_eq!(matching(&exported), expected, "{exported}");
        let parsed = Expr::parse(&exported, Mode::Text).unwrap();
        assert_eq!(Language::distinguish(&expr, &parsed), Ok(None), "{exported}");
    }
}

#[test]
fn exported_classes_and_bytes_survive_the_round_trip() {
    let text = [
        r"[\w--\d]+\s",
        r"[\^\-\]\\&~]{2}",
        r"\p{Greek}|\u{10FFFF}|[\x00-\u{D7FF}]x",
        r"\b\W*\pL\b",
        r"[ #]\.\{",
    ];
    let bytes = [r"(?-u)[^a]\xC3", r"é(?-u:[\x80-\xFF])", "(?s-u)."];
    let all =
        text.map(|one| (one, Mode::Text)).into_iter().chain(bytes.map(|one| (one, Mode::Bytes)));
    for (pattern, mode) in all {
        let expr = Expr::parse(pattern, mode).unwrap();
        let exported = Language::of(&expr).unwrap().to_regex().unwrap();
        assert_eq!(
            Language::distinguish(&expr, &Expr::parse(&exported, mode).unwrap()),
            Ok(None),
            "{exported}"
        );
    }
}

#[test]
fn counterexamples_are_right_and_shortest() {
    let mut sampler = Sampler::new(3);
    for _ in 0..150 {
        let ((left, ours), (right, theirs)) = (sampler.expression(2), sampler.expression(2));
        let sides = [&left, &right].map(|side| Language::of(side).unwrap());
        for (witness, known, verdicts) in [
            (
                Language::distinguish(&left, &right),
                &ours ^ &theirs,
                &[[true, false], [false, true]][..],
            ),
            (Language::excess(&left, &right), &ours - &theirs, &[[true, false]]),
            (Language::overlap(&left, &right), &ours & &theirs, &[[true, true]]),
        ] {
            let shortest = known.iter().map(|string| string.chars().count()).min();
            let Some(witness) = witness.unwrap() else {
                assert_eq!(shortest, None);
                continue;
            };
            let text = str::from_utf8(witness.as_bytes()).unwrap();
            assert!(
                verdicts.contains(&sides.each_ref().map(|side| side.contains(text))),
                "{witness}"
            );
            assert!(text.chars().count() <= shortest.unwrap_or(usize::MAX), "{witness}");
        }
    }
}

#[test]
fn counterexamples_are_printable_where_they_can_be() {
    let shortest = |pattern, mode| {
        Language::of(&Expr::parse(pattern, mode).unwrap()).unwrap().shortest().unwrap()
    };
    assert_eq!(shortest("[^a-z]", Mode::Text).to_string(), r#""0""#);
    assert_eq!(shortest(r"\x00x|[^\x00-\x7F]y", Mode::Text).to_string(), r#""¡y""#);
    assert_eq!(shortest(r"(?-u)\n\xFF", Mode::Bytes).to_string(), r#"b"\n\xff""#);
}

#[test]
fn an_explanation_shows_every_stage() {
    let explanation = Explanation::of(&Expr::parse("(ab|aba)*", Mode::Text).unwrap()).unwrap();
    let text = explanation.to_string();
    for heading in
        ["ε-NFA", "ε-closures", "Subset construction", "Minimisation", "Minimal DFA (4 states)"]
    {
        assert!(text.contains(heading), "{heading} in {text}");
    }
    assert!(
        explanation.run("aba").ends_with("accepted\n") && explanation.run("abb").contains("dead")
    );
    let markup = Explanation::of(&Expr::parse("<\"", Mode::Text).unwrap()).unwrap();
    let picture = markup.draw(Stage::Nfa, Format::Mermaid);
    assert!(picture.contains(r##"|"#60;"|"##) && picture.contains(r##"|"#34;"|"##), "{picture}");
}
