//! Expressions over patterns, with Rust's precedence.

use std::fmt;

use fa_automata::stages::Reading;
use proc_macro2::{Delimiter, Punct, Span, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, LitInt, Result, Token, token};

use super::automaton::Automaton;
use super::file::File;
use super::literal::{Literal, not_a_literal};

/// Brackets and prefix operators that may enclose one another.
const DEEPEST: usize = 100;
/// The binary operators, the loosest first.
const LEVELS: [&[char]; 3] = [&['|'], &['&'], &['+', '-']];

pub struct Expression {
    pub kind: Kind,
    /// Its first token.
    pub span: Span,
}

pub enum Kind {
    Literal(Literal),
    Fragment(Ident),
    Bracketed(Box<Expression>),
    /// Operators of one precedence, from left to right.
    Chain(Box<Expression>, Vec<(Punct, Expression)>),
    Complement(Box<Expression>),
    Reverse(Box<Expression>),
    Repeat(Box<Expression>, u32, Option<u32>),
    Optional(Box<Expression>),
    Automaton(Automaton),
    /// `group(a)` or `group(name = a)`.
    Group(Option<Ident>, Box<Expression>),
    /// `literal("..")`.
    Text(Literal, Reading),
    /// `file("..")`.
    File(File),
    /// `words("..")` or `patterns("..")`.
    Lines(File, Reading),
}

impl Expression {
    pub fn parse(input: ParseStream<'_>) -> Result<Self> {
        Self::nested(input, 0)
    }

    pub(super) fn nested(input: ParseStream<'_>, depth: usize) -> Result<Self> {
        Self::chain(input, 0, depth)
    }

    /// What `as_str` gives: the value of a literal or of a `file`, or else the expression.
    pub fn source(&self) -> String {
        match &self.kind {
            Kind::Literal(literal) => literal.value.clone(),
            Kind::File(file) => file.pattern().unwrap_or_default().into(),
            _ => self.to_string(),
        }
    }

    fn chain(input: ParseStream<'_>, level: usize, depth: usize) -> Result<Self> {
        let Some(operators) = LEVELS.get(level) else { return Self::operand(input, depth) };
        let (first, mut rest) = (Self::chain(input, level + 1, depth)?, Vec::new());
        while input.cursor().punct().is_some_and(|(next, _)| operators.contains(&next.as_char())) {
            rest.push((input.parse()?, Self::chain(input, level + 1, depth)?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Self { span: first.span, kind: Kind::Chain(Box::new(first), rest) })
    }

    fn operand(input: ParseStream<'_>, depth: usize) -> Result<Self> {
        let span = input.span();
        if depth > DEEPEST {
            let message = format!(
                "the expression is nested more than {DEEPEST} deep\nhelp: name its parts with `let`"
            );
            return Err(Error::new(span, message));
        }
        if input.is_empty() {
            return Err(input.error("expected a pattern, such as `\"[a-z]+\"`"));
        }
        // What a `macro_rules!` forwards as an `expr` comes in invisible brackets.
        let invisible = input.cursor().group(Delimiter::None).is_some();
        let kind = if invisible || input.peek(token::Paren) {
            let TokenTree::Group(group) = input.parse()? else { return Err(not_a_literal(span)) };
            let inner =
                (|input: ParseStream<'_>| Self::whole(input, depth + 1)).parse2(group.stream())?;
            if invisible && !matches!(inner.kind, Kind::Chain(..)) {
                return Ok(inner);
            }
            Kind::Bracketed(Box::new(inner))
        } else if input.parse::<Option<Token![!]>>()?.is_some() {
            Kind::Complement(Box::new(Self::operand(input, depth + 1)?))
        } else if input.peek(Ident) && !Literal::is_call(input) {
            Self::named(input, depth + 1)?
        } else {
            Kind::Literal(Literal::parse(input)?)
        };
        Ok(Self { kind, span })
    }

    fn whole(input: ParseStream<'_>, depth: usize) -> Result<Self> {
        let expression = Self::nested(input, depth)?;
        if input.is_empty() {
            return Ok(expression);
        }
        Err(input.error("expected an operator: `+`, `|`, `&` or `-`"))
    }

    fn named(input: ParseStream<'_>, depth: usize) -> Result<Kind> {
        let name: Ident = input.parse()?;
        let inside;
        if name == "automaton" && input.peek(token::Brace) {
            syn::braced!(inside in input);
            return Ok(Kind::Automaton(Automaton::parse(&inside, name.span(), depth)?));
        }
        if input.peek(Token![.]) || input.peek(Token![::]) {
            return Err(not_a_literal(name.span()));
        }
        if !input.peek(token::Paren) {
            return Ok(Kind::Fragment(name));
        }
        syn::parenthesized!(inside in input);
        let body = || Self::nested(&inside, depth).map(Box::new);
        let string = || match Self::nested(&inside, depth)?.kind {
            Kind::Literal(literal) => Ok(literal),
            _ => Err(Error::new(
                name.span(),
                format!("`{name}` takes a string literal\nhelp: write `{name}(\"..\")`"),
            )),
        };
        let kind = match name.to_string().as_str() {
            "reverse" => Kind::Reverse(body()?),
            "star" => Kind::Repeat(body()?, 0, None),
            "opt" => Kind::Optional(body()?),
            "repeat" => {
                let usage = "`repeat` takes a pattern and a count or a range: `repeat(a, 3)`, \
                             `repeat(a, 1..=3)`, `repeat(a, 2..)`";
                let body = body()?;
                let (min, max) = counts(&inside).ok_or_else(|| Error::new(name.span(), usage))?;
                Kind::Repeat(body, min, max)
            }
            "group" if inside.peek(Ident::peek_any) && inside.peek2(Token![=]) => {
                let group = inside.call(Ident::parse_any)?;
                inside.parse::<Token![=]>()?;
                Kind::Group(Some(group), body()?)
            }
            "group" => Kind::Group(None, body()?),
            "literal" => Kind::Text(
                string()?,
                Reading {
                    is_literal: true,
                    ignores_case: ignores_case(&inside)?,
                    ..Reading::default()
                },
            ),
            "file" => Kind::File(File::read(string()?)?),
            function @ ("words" | "patterns") => {
                let (path, ignores_case) = (string()?, ignores_case(&inside)?);
                Kind::Lines(
                    File::read(path)?,
                    Reading { is_literal: function == "words", ignores_case, ..Reading::default() },
                )
            }
            _ => {
                let message = format!(
                    "unknown function `{name}`\nhelp: the functions are `star`, `repeat`, `opt`, \
                     `reverse`, `group`, `literal`, `file`, `words` and `patterns`, and a pattern \
                     must be a string literal"
                );
                return Err(Error::new(name.span(), message));
            }
        };
        inside.parse::<Option<Token![,]>>()?;
        if inside.is_empty() {
            Ok(kind)
        } else {
            Err(inside.error(format!("too many arguments for `{name}`")))
        }
    }

    /// Calls `visit` on the name of each fragment that is used.
    pub(super) fn for_each_fragment(&self, visit: &mut dyn FnMut(&Ident)) {
        match &self.kind {
            Kind::Literal(_) | Kind::Text(..) | Kind::File(_) | Kind::Lines(..) => {}
            Kind::Fragment(name) => visit(name),
            Kind::Bracketed(inner)
            | Kind::Complement(inner)
            | Kind::Reverse(inner)
            | Kind::Optional(inner)
            | Kind::Group(_, inner)
            | Kind::Repeat(inner, ..) => {
                inner.for_each_fragment(visit);
            }
            Kind::Chain(first, rest) => {
                first.for_each_fragment(visit);
                rest.iter().for_each(|(_, operand)| operand.for_each_fragment(visit));
            }
            Kind::Automaton(automaton) => {
                automaton.edges.iter().for_each(|edge| edge.label.for_each_fragment(visit));
            }
        }
    }
}

/// `, ignore_case` or nothing.
fn ignores_case(input: ParseStream<'_>) -> Result<bool> {
    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
        return Ok(false);
    }
    let error = input.error("unknown argument\nhelp: only `ignore_case` can follow the string");
    input.parse::<Ident>().ok().filter(|flag| flag == "ignore_case").map(|_| true).ok_or(error)
}

/// `, 3`, `, 1..=3`, `, 1..4`, `, 2..` or `, ..=3`.
fn counts(input: ParseStream<'_>) -> Option<(u32, Option<u32>)> {
    let number = || match input.parse::<Option<LitInt>>().ok()? {
        Some(number) => number.base10_parse::<u32>().ok().map(Some),
        None => Some(None),
    };
    input.parse::<Token![,]>().ok()?;
    let min = number()?;
    if input.parse::<Option<Token![..=]>>().ok()?.is_some() {
        return Some((min.unwrap_or(0), Some(number()??)));
    }
    if input.parse::<Option<Token![..]>>().ok()?.is_none() {
        return Some((min?, min));
    }
    match number()? {
        Some(end) => Some((min.unwrap_or(0), Some(end.checked_sub(1)?))),
        None => Some((min.unwrap_or(0), None)),
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flag = |reading: &Reading| if reading.ignores_case { ", ignore_case" } else { "" };
        match &self.kind {
            Kind::Literal(literal) => f.write_str(&literal.written),
            Kind::Fragment(name) => write!(f, "{name}"),
            Kind::Bracketed(inner) => write!(f, "({inner})"),
            Kind::Chain(first, rest) => {
                write!(f, "{first}")?;
                rest.iter().try_for_each(|(operator, operand)| write!(f, " {operator} {operand}"))
            }
            Kind::Complement(inner) => write!(f, "!{inner}"),
            Kind::Reverse(inner) => write!(f, "reverse({inner})"),
            Kind::Repeat(body, 0, None) => write!(f, "star({body})"),
            Kind::Optional(body) => write!(f, "opt({body})"),
            Kind::Repeat(body, min, None) => write!(f, "repeat({body}, {min}..)"),
            Kind::Repeat(body, min, Some(max)) if min == max => write!(f, "repeat({body}, {min})"),
            Kind::Repeat(body, min, Some(max)) => write!(f, "repeat({body}, {min}..={max})"),
            Kind::Automaton(automaton) => write!(f, "{automaton}"),
            Kind::Group(None, body) => write!(f, "group({body})"),
            Kind::Group(Some(name), body) => write!(f, "group({name} = {body})"),
            Kind::Text(text, reading) => write!(f, "literal({}{})", text.written, flag(reading)),
            Kind::File(file) => write!(f, "file({})", file.path.written),
            Kind::Lines(file, reading) => {
                let function = if reading.is_literal { "words" } else { "patterns" };
                write!(f, "{function}({}{})", file.path.written, flag(reading))
            }
        }
    }
}
