//! A set of strings, held as its minimal DFA.

use std::collections::BTreeMap;
use std::fmt;

use crate::dfa::Dfa;
use crate::draw::{Diagram, Format};
use crate::eliminate;
use crate::encoding::{Encoding, Mode};
use crate::error::Error;
use crate::expr::Expr;
use crate::ids::{ClassId, StateId};
use crate::limits::Budget;
use crate::minimize::minimize;
use crate::nfa::Nfa;
use crate::notation::Notation;
use crate::pipeline::Pipeline;
use crate::product::{Operation, product, shortest};
use crate::reverse::reverse;
use crate::subset::Goal;
use crate::tree::{Graph, Node, Tree};
use crate::units::UnitSet;

/// The strings that an [`Expr`] matches in full, as a minimal DFA.
#[derive(Clone, Debug)]
pub struct Language {
    pipeline: Pipeline,
    dfa: Dfa,
    max_states: usize,
    notation: Notation,
}

/// A string that settles a question about languages. It is displayed as a Rust literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    bytes: Vec<u8>,
    mode: Mode,
}

impl Language {
    /// Determinises and minimises `expr`. Fails if the DFA is too big.
    pub fn of(expr: &Expr) -> Result<Self, Error> {
        let pipeline = whole_strings(&[expr.tree().clone()], expr.mode())?;
        let dfa = full_dfa(&pipeline, &pipeline.nfa(), "this expression", expr.max_states())?;
        Ok(Self { pipeline, dfa, max_states: expr.max_states(), notation: expr.notation() })
    }

    /// A shortest string that only one of the two matches. `None` proves them equivalent.
    pub fn distinguish(left: &Expr, right: &Expr) -> Result<Option<Witness>, Error> {
        Ok(Self::product(left, right, Operation::OnlyOne)?.shortest())
    }

    /// A shortest string that only `left` matches. `None` proves it a subset of `right`.
    pub fn excess(left: &Expr, right: &Expr) -> Result<Option<Witness>, Error> {
        Ok(Self::product(left, right, Operation::OnlyLeft)?.shortest())
    }

    /// A shortest string that both match. `None` proves them disjoint.
    pub fn overlap(left: &Expr, right: &Expr) -> Result<Option<Witness>, Error> {
        Ok(Self::product(left, right, Operation::Both)?.shortest())
    }

    /// A shortest member, printable if one is. `None` if the language is empty.
    pub fn shortest(&self) -> Option<Witness> {
        let bytes = shortest(&self.dfa, &self.pipeline.alphabet, |state| self.dfa.accepts(state))?;
        Some(Witness::new(bytes, self.pipeline.mode))
    }

    /// Whether `input` is a member.
    pub fn contains(&self, input: impl AsRef<[u8]>) -> bool {
        let alphabet = &self.pipeline.alphabet;
        let step = |state, unit| self.dfa.next(state, alphabet.class_of(unit));
        let units = alphabet.encoding.cut(input.as_ref());
        units.is_some_and(|units| self.dfa.accepts(units.into_iter().fold(self.dfa.start, step)))
    }

    /// The states of the minimal DFA over characters (bytes with [`Mode::Bytes`]), without the
    /// dead state. `None` if they are more than the expression's `max_states`.
    pub fn state_count(&self) -> Option<usize> {
        self.pipeline.state_count(&self.dfa, self.max_states)
    }

    /// The same language in ordinary syntax, by state elimination. Fails past 20,000 bytes.
    ///
    /// The result has no anchors and no capture groups.
    pub fn to_regex(&self) -> Result<String, Error> {
        let reversed = Self::reversed_in(&self.tree(), self.pipeline.mode, self.encoding(), 64);
        eliminate::to_regex(
            &self.graph(),
            reversed.ok().map(|r| r.graph()),
            self.encoding(),
            self.notation,
        )
    }

    /// A picture of the minimal DFA.
    pub fn draw(&self, format: Format) -> String {
        Diagram::of_dfa(&self.dfa, &self.pipeline.alphabet).render(format)
    }

    pub(crate) fn product(left: &Expr, right: &Expr, operation: Operation) -> Result<Self, Error> {
        right.check_mode(left.mode())?;
        let max_states = left.max_states().max(right.max_states());
        let pipeline = whole_strings(&[operand(left)?, operand(right)?], left.mode())?;
        let side = |index, what| full_dfa(&pipeline, &pipeline.nfa_of([index]), what, max_states);
        let (left, right) = (side(0, "the left operand")?, side(1, "the right operand")?);
        let pairs = product(&left, &right, operation, &mut Budget::new(max_states));
        let dfa = pairs.ok().map(|pairs| minimize(&pairs).0);
        let dfa = dfa.ok_or_else(|| too_big("the product of these operands", max_states))?;
        Ok(Self { pipeline, dfa, max_states, notation: Notation::default() })
    }

    pub(crate) fn reversed(expr: &Expr) -> Result<Self, Error> {
        let encoding = if expr.mode() == Mode::Text { Encoding::Chars } else { Encoding::Bytes };
        Self::reversed_in(&operand(expr)?, expr.mode(), encoding, expr.max_states())
    }

    fn reversed_in(
        tree: &Tree,
        mode: Mode,
        encoding: Encoding,
        max_states: usize,
    ) -> Result<Self, Error> {
        let mut pipeline = Pipeline::with_encoding(std::slice::from_ref(tree), mode, encoding)?;
        let nfa = reverse(&pipeline.nfa());
        std::mem::swap(&mut pipeline.alphabet.before, &mut pipeline.alphabet.after);
        let dfa = full_dfa(&pipeline, &nfa, "the reversed operand", max_states)?;
        Ok(Self { pipeline, dfa, max_states, notation: Notation::default() })
    }

    fn encoding(&self) -> Encoding {
        self.pipeline.alphabet.encoding
    }

    /// The DFA as a tree that can be spliced into others. It has no assertions left.
    pub(crate) fn tree(&self) -> Tree {
        Tree::new(Node::Graph(self.graph()))
    }

    fn graph(&self) -> Graph {
        let members = self.pipeline.alphabet.members();
        let mut labels: BTreeMap<Vec<ClassId>, Tree> = BTreeMap::new();
        let label = |classes: &Vec<ClassId>| {
            let units = UnitSet::union_of(classes.iter().map(|class| &members[class.index()]));
            match self.encoding() {
                Encoding::Chars => Tree::new(Node::Chars(units)),
                _ => Tree::bytes(units),
            }
        };
        let live = |state: StateId| state.index().checked_sub(1);
        let mut graph = Graph { states: self.dfa.live_states(), ..Graph::default() };
        graph.starts.extend(live(self.dfa.start));
        for (from, state) in self.dfa.states().skip(1).enumerate() {
            graph.accepts.extend(self.dfa.accepts(state).then_some(from));
            for (to, classes) in self.dfa.edges(state) {
                let label = labels.entry(classes).or_insert_with_key(label).clone();
                graph.edges.extend(live(to).map(|to| (from, label, to)));
            }
        }
        graph
    }
}

/// A tree for the language of `expr` that can be spelt out in bytes.
fn operand(expr: &Expr) -> Result<Tree, Error> {
    if expr.mode() == Mode::Bytes && expr.tree().facts().unicode_words {
        return Ok(Language::of(expr)?.tree());
    }
    Ok(expr.tree().clone())
}

pub(crate) fn whole_strings(trees: &[Tree], mode: Mode) -> Result<Pipeline, Error> {
    let raw_bytes = trees.iter().any(|tree| tree.facts().raw_bytes);
    if raw_bytes && trees.iter().any(|tree| tree.facts().unicode_words) {
        return Err(Error::invalid(
            "this operand has both raw bytes and a Unicode word boundary, so it has no DFA over \
             bytes\nhelp: write `(?-u:\\b)`, or put the boundary outside the operand",
        ));
    }
    Pipeline::with_encoding(trees, mode, if raw_bytes { Encoding::Bytes } else { Encoding::Chars })
}

fn full_dfa(pipeline: &Pipeline, nfa: &Nfa, what: &str, max_states: usize) -> Result<Dfa, Error> {
    let dfa = pipeline.dfa(nfa, Goal::Full, &mut Budget::new(max_states));
    dfa.ok_or_else(|| too_big(what, max_states))
}

pub(crate) fn too_big(what: &str, max_states: usize) -> Error {
    Error::too_big(format!(
        "{what} is too big to determinise: its DFA does not fit the limit of {max_states} states\n\
         help: lower the counts of repetitions, or raise `max_states`"
    ))
}

impl Witness {
    #[doc(hidden)]
    pub fn new(bytes: Vec<u8>, mode: Mode) -> Self {
        Self { bytes, mode }
    }

    /// The string. With [`Mode::Text`] it is UTF-8.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.mode {
            Mode::Text => write!(f, "{:?}", String::from_utf8_lossy(&self.bytes)),
            Mode::Bytes => write!(f, "b\"{}\"", self.bytes.escape_ascii()),
        }
    }
}
