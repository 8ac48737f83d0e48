//! The stages of `fa-automata`, against `regex` and against a naive minimiser.

use fa_automata::stages::{
    Budget, Dfa, Goal, Output, PatternId, Pipeline, Preference, Shape, StateId, Verdict,
    determinize, minimize, quotient,
};
use fa_automata::{ErrorKind, Expr, Mode};
use fa_tests::interpret::Machines;
use fa_tests::random;
use fa_tests::random::Syntax;

#[test]
fn machines_agree_with_regex() {
    let (mut rng, scale) = random::settings();
    let mut compared = 0;
    for _ in 0..600 * scale {
        let Some(machines) = Machines::new(&Syntax::TEXT.pattern(&mut rng)) else { continue };
        (0..12).for_each(|_| machines.compare(&random::text(&mut rng)));
        compared += 1;
    }
    assert!(compared > 500 * scale, "only {compared} patterns were small enough");
}

#[test]
fn large_classes_have_exactly_their_first_bytes() {
    let all = String::from_iter('\0'..=char::MAX);
    for class in [r"\d", r"\p{Lu}", r"\p{Mn}", r"\p{So}", r"\W", r"[\P{Ll}--\p{Han}]"] {
        let regex = regex::Regex::new(class).unwrap();
        let firsts = regex.find_iter(&all).map(|found| found.as_str().as_bytes()[0]);
        let mut expected = Vec::from_iter(firsts);
        expected.dedup();
        let shape = Shape::of(Expr::parse(class, Mode::Text).unwrap().tree());
        assert_eq!(Vec::from_iter(shape.head[0].iter()), expected, "{class}");
    }
}

/// Moore's algorithm: split blocks by where their states go, until none splits.
fn minimize_naively(dfa: &Dfa) -> Dfa {
    let reports = |state| {
        (dfa.output(state).at_end, dfa.output(state).matched) != (Verdict::NONE, Verdict::NONE)
    };
    let mut live: Vec<bool> = dfa.states().map(reports).collect();
    for _ in dfa.states() {
        live = dfa
            .states()
            .map(|s| live[s.index()] || dfa.row(s).iter().any(|to| live[to.index()]))
            .collect();
    }
    let mut blocks = vec![0; live.len()];
    loop {
        let signature = |state: StateId| {
            let targets: Vec<usize> = dfa.row(state).iter().map(|to| blocks[to.index()]).collect();
            live[state.index()].then(|| (dfa.output(state), targets))
        };
        let signatures: Vec<_> = dfa.states().map(signature).collect();
        let first_alike = |own| signatures.iter().position(|other| other == own).unwrap();
        let refined: Vec<usize> = signatures.iter().map(first_alike).collect();
        if refined == blocks {
            return quotient(dfa, &blocks).0;
        }
        blocks = refined;
    }
}

#[test]
fn hopcroft_agrees_with_moore_on_patterns() {
    let (mut rng, scale) = random::settings();
    for _ in 0..200 * scale {
        let pattern = Syntax::TEXT.pattern(&mut rng);
        let pipeline =
            Pipeline::new(&[Expr::parse(&pattern, Mode::Text).unwrap().tree().clone()], Mode::Text)
                .unwrap();
        let goal = random::pick(&mut rng, &[Goal::Full, Goal::Forward(Preference::First)]);
        let mut budget = Budget { max_states: 100, work: 20_000 };
        if let Ok(subsets) = determinize(&pipeline.nfa(), &pipeline.alphabet, goal, &mut budget) {
            assert_eq!(minimize(&subsets.dfa).0, minimize_naively(&subsets.dfa), "{pattern:?}");
        }
    }
}

#[test]
fn hopcroft_agrees_with_moore_on_arbitrary_machines() {
    let (mut rng, scale) = random::settings();
    for _ in 0..1000 * scale {
        let (states, classes) = (rng.usize(2..24), rng.usize(1..4));
        let target = |cell| StateId::new(if cell < classes { 0 } else { rng.usize(..states) });
        let targets = (0..states * classes).map(target).collect();
        let output = |state| Output {
            at_end: Verdict((state > 0 && rng.u32(..4) == 0).into()),
            ..Output::default()
        };
        let (outputs, start) = ((0..states).map(output).collect(), StateId(1));
        let verdicts = vec![vec![], vec![PatternId(0)]];
        let dfa = Dfa {
            classes,
            targets,
            outputs,
            start,
            start_after: [start; 7],
            verdicts,
            prunes: false,
        };
        assert_eq!(minimize(&dfa).0, minimize_naively(&dfa), "{dfa:?}");
    }
}

#[test]
fn refusals_give_the_size_and_the_limit() {
    for (pattern, size, limit) in [
        ("(?:(?:a{1000}){1000}){1000}".to_owned(), "1000000000", "500000"),
        ("(".repeat(100_000), "100000", "250"),
        ("[".repeat(100_000), "100000", "250"),
        ("(".repeat(300) + &")".repeat(300), "300", "250"),
        ("a?".repeat(300_000), "600000", "524288"),
        ("ab|c".repeat(5_000_000), "20000000", "16777216"),
        (r"\w".repeat(20_000), "20000", "10000"),
    ] {
        let error = Expr::parse(&pattern, Mode::Text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooBig);
        assert!(
            error.to_string().contains(&format!("is {size}, and the limit is {limit}")),
            "{error}"
        );
    }
}
