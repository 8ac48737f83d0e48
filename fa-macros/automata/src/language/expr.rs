//! Patterns, and the operators that combine them.

use crate::alphabet::encoding::{Encoding, Mode};
use crate::collect::IntoVec;
use crate::error::Error;
use crate::language::minimal::Minimal;
use crate::language::product::Operation;
use crate::limits::{self, check_size};
use crate::nfa::states::Preference;
use crate::sorted::SortedMap;
use crate::syntax::groups::GroupLayout;
use crate::syntax::notation::Notation;
use crate::syntax::parse::{Parsed, parse};
use crate::syntax::tree::{Node, Repeat, Tree};

/// A pattern, or a combination of patterns. Cloning is cheap.
///
/// Concatenation, union and repetition splice their operands as trees. The other operators take
/// each operand as the set of strings that it matches in full: an assertion in it sees the ends of
/// that string as the ends of the haystack.
///
/// Every operator fails if its operands differ in [`Mode`], or if a size limit is passed.
#[derive(Clone, Debug)]
pub struct Expr {
    tree: Tree,
    mode: Mode,
    /// The name of each capture group, from the first on.
    names: Vec<Option<String>>,
    /// How many numbers its groups take. `(a){0}` has no group, but takes one.
    written_groups: usize,
    notation: Notation,
    /// How much of the tree's size is word lists, which need no NFA.
    listed: u64,
    ordered: bool,
    max_states: usize,
}

impl Expr {
    /// Reads `pattern`, in the syntax of the `regex` crate.
    pub fn parse(pattern: &str, mode: Mode) -> Result<Self, Error> {
        Self::from_parsed(parse(pattern, mode, false)?, mode)
    }

    pub(super) fn from_parsed(parsed: Parsed, mode: Mode) -> Result<Self, Error> {
        let Parsed { tree, names, written_groups, notation, listed, .. } = parsed;
        Self {
            tree,
            mode,
            names,
            written_groups,
            notation,
            listed,
            ordered: true,
            max_states: limits::DEFAULT_MAX_STATES,
        }
        .checked()
    }

    /// Lets constructions on this expression build DFAs of `max_states` states, not 10,000.
    #[must_use]
    pub fn with_max_states(self, max_states: usize) -> Self {
        Self { max_states: max_states.min(limits::LARGEST_MAX_STATES), ..self }
    }

    /// Each of `parts` in turn.
    pub fn concat(parts: &[Self], mode: Mode) -> Result<Self, Error> {
        Self::spliced(parts, mode, Node::Concat)
    }

    /// Any of `branches`, the earlier preferred.
    pub fn union(branches: &[Self], mode: Mode) -> Result<Self, Error> {
        Self::spliced(branches, mode, Node::Union)
    }

    /// At least `min` and at most `max` rounds, as many as possible. `repeat(0, None)` is the star.
    pub fn repeat(&self, min: u32, max: Option<u32>) -> Result<Self, Error> {
        if let Some(max) = max.filter(|&max| max < min) {
            return Err(Error::invalid(format!(
                "a repetition from {min} to {max} times is empty\nhelp: put the smaller count first"
            )));
        }
        let repeat = Repeat { body: self.tree.clone(), min, max, greedy: true };
        Self { tree: Tree::new(Node::Repeat(repeat)), ..self.clone() }.checked()
    }

    /// The same as a capture group, which comes before its own.
    #[doc(hidden)]
    pub fn __group(&self, name: Option<String>) -> Result<Self, Error> {
        let tree = Tree::new(Node::Group(1, renumber_groups(&self.tree, 1)));
        let names = [name].into_iter().chain(self.names.iter().cloned()).into_vec();
        Self { tree, names, written_groups: self.written_groups + 1, ..self.clone() }.checked()
    }

    /// The strings of both, by the product construction.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        Self::unordered(&[self, other], &self.product(other, Operation::Both)?)
    }

    /// The strings of `self` that `other` lacks, by the product construction.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        Self::unordered(&[self, other], &self.product(other, Operation::OnlyLeft)?)
    }

    /// All other text; with [`Mode::Bytes`], all other strings of bytes.
    pub fn complement(&self) -> Result<Self, Error> {
        let everything = if self.mode == Mode::Text { "(?s).*" } else { "(?s-u).*" };
        Self::parse(everything, self.mode)?.difference(self)
    }

    /// Each string backwards, by characters; with [`Mode::Bytes`], by bytes.
    pub fn reverse(&self) -> Result<Self, Error> {
        let encoding = if self.mode == Mode::Text { Encoding::Chars } else { Encoding::Bytes };
        let reversed = Minimal::reversed(&self.operand()?, self.mode, encoding, self.max_states)?;
        Self::unordered(&[self], &reversed)
    }

    /// The kind of haystack that this is for.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Whether its matches have an order of preference. Without one, a search takes the longest.
    pub fn is_ordered(&self) -> bool {
        self.ordered
    }

    #[doc(hidden)]
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    #[doc(hidden)]
    pub fn names(&self) -> &[Option<String>] {
        &self.names
    }

    /// Its groups. A search for the longest match has none but the whole.
    #[doc(hidden)]
    pub fn __groups(&self, preference: Preference) -> Result<GroupLayout, Error> {
        let longest = preference == Preference::Longest;
        let mut seen = SortedMap::default();
        for name in self.names().iter().flatten() {
            if longest {
                let cause = if self.is_ordered() {
                    "the option `longest`"
                } else {
                    "`&`, `-`, `!`, `reverse` or `automaton`"
                };
                return Err(Error::invalid(format!(
                    "the group `{name}` cannot capture: with {cause}, matches have no order of \
                     preference\nhelp: write `(?:..)`, and take the match apart with a second \
                     pattern"
                )));
            }
            if seen.insert(Some(name), ()).is_some() {
                return Err(Error::invalid(format!(
                    "two groups are named `{name}`\nhelp: a fragment with a named group can be \
                     used once in a pattern; put the name around each use, in a fragment of its own"
                )));
            }
        }
        let names = if longest { &[] } else { self.names() };
        Ok(GroupLayout::of(&self.tree, names))
    }

    pub(crate) fn notation(&self) -> Notation {
        self.notation
    }

    pub(crate) fn max_states(&self) -> usize {
        self.max_states
    }

    fn check_mode(&self, mode: Mode) -> Result<(), Error> {
        if self.mode == mode {
            return Ok(());
        }
        let message = "a pattern for text meets one for bytes\nhelp: parse both in the same mode";
        Err(Error::invalid(message))
    }

    pub(crate) fn product(&self, other: &Self, operation: Operation) -> Result<Minimal, Error> {
        other.check_mode(self.mode)?;
        let max_states = self.max_states.max(other.max_states);
        Minimal::product(&[self.operand()?, other.operand()?], operation, self.mode, max_states)
    }

    /// A tree for this language that can be spelt out in bytes, as a Unicode `\b` cannot.
    fn operand(&self) -> Result<Tree, Error> {
        if self.mode == Mode::Bytes && self.tree.facts().unicode_words {
            return Ok(Minimal::of(&self.tree, self.mode, self.max_states)?.tree());
        }
        Ok(self.tree.clone())
    }

    pub(crate) fn without_order(self) -> Self {
        Self { ordered: false, ..self }
    }

    pub(crate) fn spliced(
        operands: &[Self],
        mode: Mode,
        join: impl FnOnce(Vec<Tree>) -> Node,
    ) -> Result<Self, Error> {
        let sizes =
            operands.iter().map(|operand| operand.tree.facts().size.saturating_sub(operand.listed));
        check_size(sizes.fold(0, u64::saturating_add))?;
        let (mut trees, mut names) = (Vec::new(), Vec::new());
        let mut written_groups = 0;
        let mut notation = Notation::default();
        for operand in operands {
            operand.check_mode(mode)?;
            trees.push(renumber_groups(&operand.tree, written_groups));
            if !operand.names.is_empty() {
                names.resize(written_groups, None);
                names.extend_from_slice(&operand.names);
            }
            written_groups += operand.written_groups;
            check_size(written_groups as u64)?;
            notation = notation | operand.notation;
        }
        let ordered = operands.iter().all(Self::is_ordered);
        let max_states = operands.iter().map(Self::max_states).max();
        let max_states = max_states.unwrap_or(limits::DEFAULT_MAX_STATES);
        Self {
            tree: Tree::new(join(trees)),
            mode,
            names,
            written_groups,
            notation,
            listed: operands
                .iter()
                .map(|operand| operand.listed)
                .sum::<u64>()
                .min(2 * limits::WORD_LIST_BYTES),
            ordered,
            max_states,
        }
        .checked()
    }

    /// The names are kept so that asking for one of them can be refused.
    fn unordered(operands: &[&Self], language: &Minimal) -> Result<Self, Error> {
        let mut names = SortedMap::default();
        operands
            .iter()
            .flat_map(|operand| &operand.names)
            .for_each(|name| _ = names.insert(name.as_ref(), ()));
        let max_states = operands.iter().fold(0, |most, operand| operand.max_states.max(most));
        let notation = operands.iter().fold(Notation::default(), |all, one| all | one.notation);
        let names = names.keys().map(|name| name.cloned()).into_vec();
        let (written_groups, mode) = (names.len(), operands[0].mode);
        Self {
            tree: language.tree(),
            mode,
            names,
            written_groups,
            notation,
            listed: 0,
            ordered: false,
            max_states,
        }
        .checked()
    }

    fn checked(self) -> Result<Self, Error> {
        let facts = self.tree.facts();
        let remedy = "nest fewer operators and fragments";
        limits::check(facts.depth, limits::EXPRESSION_DEPTH, "the expression's depth", remedy)?;
        check_size(facts.size.saturating_sub(self.listed))?;
        Ok(self)
    }
}

fn renumber_groups(tree: &Tree, earlier: usize) -> Tree {
    match tree.node() {
        _ if earlier == 0 || !tree.facts().groups => tree.clone(),
        Node::Group(index, body) => {
            Tree::new(Node::Group(index + earlier, renumber_groups(body, earlier)))
        }
        _ => tree.map(&mut |child| renumber_groups(child, earlier)),
    }
}
