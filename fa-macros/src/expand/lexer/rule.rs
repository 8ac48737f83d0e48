//! One rule of a lexer, and the errors that it can have.

use fa_automata::Expr;
use fa_automata::stages::{IntoVec, Look};
use syn::{Error, Result};

use crate::input::rules::Line;
use crate::input::{Expression, Fragments, Kind, Literal, Options};
use crate::plan::many::lexer::Hidden;

/// Such as `>>>=`.
const LONGEST_OPERATOR: usize = 4;

pub(super) struct Rule<'l> {
    pub line: &'l Line,
    pub pattern: &'l Expression,
}

impl Rule<'_> {
    pub(super) fn title(&self) -> String {
        self.line
            .name
            .as_ref()
            .map_or_else(|| format!("`_ = {}`", self.pattern), |name| format!("`{name}`"))
    }

    pub(super) fn evaluate(&self, fragments: &mut Fragments, options: &Options) -> Result<Expr> {
        let expr = fragments
            .evaluate(self.pattern, options)
            .map_err(|error| Error::new(error.span(), self.advise(error)))?;
        if expr.tree().facts().empty == Look::NEVER {
            return Ok(expr);
        }
        let message = format!(
            "the rule {} matches the empty string, so lexing would not advance\nhelp: make it \
             read at least one character, as `+` does where `*` does not",
            self.title()
        );
        Err(Error::new(self.pattern.span, self.advise(message)))
    }

    /// `message`, with more help if the pattern looks like an operator that was meant as plain
    /// text.
    fn advise(&self, message: impl std::fmt::Display) -> String {
        let Kind::Literal(Literal { value, written, .. }) = &self.pattern.kind else {
            return message.to_string();
        };
        let is_operator = value.len() <= LONGEST_OPERATOR
            && value.chars().all(|c| c.is_ascii_punctuation())
            && value.contains(|c| r"\.+*?()|[{^$".contains(c));
        if is_operator {
            format!("{message}\nhelp: to match this very text, write `literal({written})`")
        } else {
            message.to_string()
        }
    }
}

pub(super) fn never_wins(rules: &[Rule<'_>], Hidden { rule, by }: &Hidden) -> Error {
    let (title, others) = (rules[*rule].title(), by.iter().map(|&other| rules[other].title()));
    let cause = match others.into_vec().join(" or ") {
        others if others.is_empty() => {
            "it matches no token\nhelp: correct its pattern, or remove it".into()
        }
        others => format!(
            "whatever it matches, {others} matches too, and comes first\nhelp: move it up, or \
             remove it"
        ),
    };
    let message = format!("the rule {title} can never win: {cause}");
    // `Dot = "."` hides every later rule of one character.
    let culprits = by.iter().chain([rule]);
    Error::new(
        rules[*rule].line.span,
        culprits.fold(message, |message, &one| rules[one].advise(message)),
    )
}
