//! The questions that can be asked of an expression.

use crate::error::Error;
use crate::language::eliminate;
use crate::language::expr::Expr;
use crate::language::minimal::Minimal;
use crate::language::product::Operation;
use crate::language::witness::Witness;
use crate::show::draw::{Diagram, Format};
use crate::show::explain::Explanation;
use crate::syntax::notation::Notation;

/// States of a reversed DFA, past which it is not tried for a shorter regex.
const MOST_REVERSED_STATES: usize = 64;

/// The strings that an [`Expr`] matches in full, as a minimal DFA.
#[derive(Clone, Debug)]
pub struct Language {
    minimal: Minimal,
    max_states: usize,
    notation: Notation,
}

impl Language {
    /// Determinises and minimises `expr`. Fails if the DFA is too big.
    pub fn of(expr: &Expr) -> Result<Self, Error> {
        let minimal = Minimal::of(expr.tree(), expr.mode(), expr.max_states())?;
        Ok(Self { minimal, max_states: expr.max_states(), notation: expr.notation() })
    }

    /// A shortest string that only one of the two matches. `None` proves them equivalent.
    pub fn distinguish(left: &Expr, right: &Expr) -> Result<Option<Witness>, Error> {
        Ok(left.product(right, Operation::OnlyOne)?.shortest())
    }

    /// A shortest string that only `left` matches. `None` proves it a subset of `right`.
    pub fn excess(left: &Expr, right: &Expr) -> Result<Option<Witness>, Error> {
        Ok(left.product(right, Operation::OnlyLeft)?.shortest())
    }

    /// A shortest string that both match. `None` proves them disjoint.
    pub fn overlap(left: &Expr, right: &Expr) -> Result<Option<Witness>, Error> {
        Ok(left.product(right, Operation::Both)?.shortest())
    }

    /// A shortest member, printable if one is. `None` if the language is empty.
    pub fn shortest(&self) -> Option<Witness> {
        self.minimal.shortest()
    }

    /// Whether `input` is a member.
    pub fn contains(&self, input: impl AsRef<[u8]>) -> bool {
        let alphabet = &self.minimal.pipeline.alphabet;
        let step = |state, unit| self.minimal.dfa.next(state, alphabet.class_of(unit));
        let units = alphabet.encoding.cut(input.as_ref());
        units.is_some_and(|units| {
            self.minimal.dfa.accepts(units.into_iter().fold(self.minimal.dfa.start, step))
        })
    }

    /// The states of the minimal DFA over characters (bytes with [`Mode::Bytes`](crate::Mode)),
    /// without the dead state. `None` if they are more than the expression's `max_states`.
    pub fn state_count(&self) -> Option<usize> {
        self.minimal.pipeline.state_count(&self.minimal.dfa, self.max_states)
    }

    /// The same language in ordinary syntax, by state elimination. Fails past 20,000 bytes.
    ///
    /// The result has no anchors and no capture groups.
    pub fn to_regex(&self) -> Result<String, Error> {
        let minimal = &self.minimal;
        let (mode, encoding) = (minimal.pipeline.mode, minimal.encoding());
        let reversed = Minimal::reversed(&minimal.tree(), mode, encoding, MOST_REVERSED_STATES);
        let reversed = reversed.ok().map(|reversed| reversed.graph());
        eliminate::to_regex(&minimal.graph(), reversed, encoding, self.notation)
    }

    /// A picture of the minimal DFA.
    pub fn draw(&self, format: Format) -> String {
        Diagram::of_dfa(&self.minimal.dfa, &self.minimal.pipeline.alphabet).render(format)
    }
}

impl Explanation {
    /// Builds every stage. Fails if the DFA is too big.
    pub fn of(expr: &Expr) -> Result<Self, Error> {
        Self::of_tree(expr.tree(), expr.mode(), expr.max_states())
    }
}
