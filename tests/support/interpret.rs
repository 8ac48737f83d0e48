//! Runs the machines of `fa-automata` directly, and compares them with `regex`.

use std::ops::Range;

use fa_automata::stages::{
    Budget, ByteSet, ClassId, Context, Dfa, Encoding, Goal, Pipeline, Preference, Register, Shape,
    Source, Tagged, Verdict, heads,
};
use fa_automata::{Expr, Mode};
use regex::Regex;

type Spans = Vec<Option<Range<usize>>>;

pub struct Machines {
    pattern: String,
    expr: Expr,
    pipeline: Pipeline,
    full: Dfa,
    forward: Dfa,
    reverse: Dfa,
    tagged: Tagged,
    regex: Regex,
    whole: Regex,
}

impl Machines {
    /// `None` if the pattern is refused or too big. Panics if only we find it malformed.
    pub fn new(pattern: &str) -> Option<Self> {
        let small =
            |pattern: &str| regex::RegexBuilder::new(pattern).size_limit(1 << 20).build().ok();
        let (expr, regex) = (Expr::parse(pattern, Mode::Text), small(pattern)?);
        let expr = expr.unwrap_or_else(|error| panic!("{pattern:?} is refused: {error}"));
        // The line break ends a comment of a verbose pattern.
        let whole = small(&format!("\\A(?:{pattern}(?x)\n)\\z"))?;
        let pipeline = Pipeline::new(std::slice::from_ref(expr.tree()), Mode::Text).ok()?;
        let (nfa, budget) = (pipeline.nfa(), || Budget { max_states: 500, work: 200_000 });
        let dfa = |goal| pipeline.dfa(&nfa, goal, &mut budget());
        let (full, forward) = (dfa(Goal::Full)?, dfa(Goal::Forward(Preference::First))?);
        let slots = Vec::from_iter(2..2 * (expr.names().len() + 1));
        let (reverse, tagged) =
            (dfa(Goal::Reverse)?, Tagged::new(&nfa, &pipeline.alphabet, &slots, &mut budget())?);
        Some(Self {
            pattern: pattern.into(),
            expr,
            pipeline,
            full,
            forward,
            reverse,
            tagged,
            regex,
            whole,
        })
    }

    pub fn compare(&self, text: &str) {
        let (case, letters) = (format!("{:?} on {text:?}", self.pattern), self.letters(text));
        let end =
            letters.iter().fold(self.full.start, |state, letter| self.full.next(state, letter.1));
        assert_eq!(self.full.accepts(end), self.whole.is_match(text), "full match of {case}");

        let expected = self.regex.captures(text);
        let expected =
            expected.map(|all| all.iter().map(|group| Some(group?.range())).collect::<Spans>());
        let offset = |index: usize| letters.get(index).map_or(text.len(), |letter| letter.0);
        let found = self.find(&letters).map(|span| self.groups(&letters, span, offset));
        assert_eq!(found, expected, "groups of {case}");
        if let Some(found) = self.regex.find(text) {
            self.check_shape(found.as_str().as_bytes(), &case);
        }
    }

    /// The offset and class of each unit.
    fn letters(&self, text: &str) -> Vec<(usize, ClassId)> {
        let alphabet = &self.pipeline.alphabet;
        match alphabet.encoding {
            Encoding::Chars => {
                text.char_indices().map(|(at, c)| (at, alphabet.class_of(c.into()))).collect()
            }
            _ => text.bytes().map(|byte| alphabet.class_of(byte.into())).enumerate().collect(),
        }
    }

    fn before(&self, letters: &[(usize, ClassId)], at: usize) -> Context {
        let side = &self.pipeline.alphabet.before;
        letters[..at].last().map_or(side.edge, |letter| side.of_class[letter.1.index()])
    }

    fn after(&self, letters: &[(usize, ClassId)], at: usize) -> Context {
        let side = &self.pipeline.alphabet.after;
        letters.get(at).map_or(side.edge, |letter| side.of_class[letter.1.index()])
    }

    /// In letters.
    fn find(&self, letters: &[(usize, ClassId)]) -> Option<Range<usize>> {
        let longest = |dfa: &Dfa, passed: Context, classes: Vec<ClassId>| {
            let (mut state, mut best) = (dfa.start_after[passed as usize], None);
            for (index, &class) in classes.iter().enumerate() {
                state = dfa.next(state, class);
                best = (dfa.output(state).matched != Verdict::NONE).then_some(index).or(best);
            }
            dfa.accepts(state).then_some(classes.len()).or(best)
        };
        let end =
            longest(&self.forward, self.before(letters, 0), letters.iter().map(|l| l.1).collect())?;
        let backwards = letters[..end].iter().rev().map(|letter| letter.1).collect();
        Some(
            end - longest(&self.reverse, self.after(letters, end), backwards).expect("a start")
                ..end,
        )
    }

    fn groups(
        &self,
        letters: &[(usize, ClassId)],
        span: Range<usize>,
        offset: impl Fn(usize) -> usize,
    ) -> Spans {
        let mut registers = std::collections::BTreeMap::<Register, Option<usize>>::new();
        let value = |registers: &std::collections::BTreeMap<_, _>, source: &Source, at| match source
        {
            Source::Here => Some(offset(at)),
            Source::Register(register) => registers.get(register).copied().flatten(),
        };
        let mut state =
            &self.tagged.states[self.tagged.starts[self.before(letters, span.start) as usize]];
        for at in span.clone() {
            let edge = &state.edges[letters[at].1.index()];
            let values: Vec<_> =
                edge.moves.iter().map(|(to, from)| (*to, value(&registers, from, at))).collect();
            registers.extend(values);
            state = &self.tagged.states[edge.target.expect("a way through the match")];
        }
        let slots = state.accepts[self.after(letters, span.end) as usize].as_ref().expect("an end");
        let group = |pair: &[Source]| {
            Some(value(&registers, &pair[0], span.end)?..value(&registers, &pair[1], span.end)?)
        };
        [Some(offset(span.start)..offset(span.end))]
            .into_iter()
            .chain(slots.chunks(2).map(group))
            .collect()
    }

    /// What the prefilters rely on holds of a match.
    fn check_shape(&self, found: &[u8], case: &str) {
        let shape = Shape::of(self.expr.tree());
        let fits = |sets: &[ByteSet], bytes: &[u8]| {
            sets.len() <= bytes.len()
                && sets.iter().zip(bytes).all(|(set, &byte)| set.contains(byte))
        };
        let backwards: Vec<u8> = found.iter().rev().copied().collect();
        assert!(
            (shape.min..=shape.max.unwrap_or(usize::MAX)).contains(&found.len()),
            "length of {case}"
        );
        assert!(fits(&shape.head, found) && fits(&shape.tail, &backwards), "ends of {case}");
        assert!(found.iter().all(|&byte| shape.all.contains(byte)), "bytes of {case}");
        if let Some(heads) = heads(&self.expr.tree().sequence(), 8, 64) {
            assert!(heads.iter().any(|head| fits(head, found)), "heads of {case}");
        }
    }
}
