//! `automaton { start a; accept b; a "x" => b; }`.

use std::fmt;

use fa_automata::stages::{IntoVec, SortedMap};
use proc_macro2::{Span, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, LitInt, Result, Token};

use super::Expression;

#[derive(Default)]
pub struct Automaton {
    /// The name of each state, and where it is first mentioned.
    states: Vec<(String, Span)>,
    numbers: SortedMap<String, usize>,
    pub starts: Vec<usize>,
    pub accepts: Vec<usize>,
    pub edges: Vec<Edge>,
}

pub struct Edge {
    pub from: usize,
    pub label: Expression,
    pub to: usize,
}

impl Automaton {
    pub(super) fn parse(input: ParseStream<'_>, keyword: Span, depth: usize) -> Result<Self> {
        let mut automaton = Self::default();
        while !input.is_empty() {
            automaton.statement(input, depth)?;
            if !input.is_empty() {
                input.parse::<Token![;]>()?;
            }
        }
        if automaton.starts.is_empty() {
            return Err(Error::new(
                keyword,
                "the automaton has no start state\nhelp: add `start name;`",
            ));
        }
        automaton.check_reachable()?;
        Ok(automaton)
    }

    fn statement(&mut self, input: ParseStream<'_>, depth: usize) -> Result<()> {
        // A state may be called `start`, so only an arrow tells an edge.
        if has_arrow(input) {
            let (from, label) = (self.state(input)?, Expression::nested(input, depth)?);
            input.parse::<Token![=>]>()?;
            let to = self.state(input)?;
            self.edges.push(Edge { from, label, to });
            return Ok(());
        }
        let usage =
            input.error("expected `start a, b;`, `accept a, b;` or an edge: `a \"x\" => b;`");
        let keyword =
            input.parse::<Ident>().ok().filter(|word| word == "start" || word == "accept");
        let starts = keyword.ok_or(usage)? == "start";
        while !input.is_empty() && !input.peek(Token![;]) {
            let state = self.state(input)?;
            if starts { &mut self.starts } else { &mut self.accepts }.push(state);
            if input.parse::<Option<Token![,]>>()?.is_none() {
                break;
            }
        }
        Ok(())
    }

    fn state(&mut self, input: ParseStream<'_>) -> Result<usize> {
        let span = input.span();
        let name = match input.parse::<Option<LitInt>>()? {
            Some(number) => number.to_string(),
            None if input.peek(Ident::peek_any) => input.call(Ident::parse_any)?.to_string(),
            None => return Err(input.error("expected the name of a state")),
        };
        let number = *self.numbers.entry(name.clone(), self.states.len());
        if number == self.states.len() {
            self.states.push((name, span));
        }
        Ok(number)
    }

    fn check_reachable(&self) -> Result<()> {
        let mut targets = vec![Vec::new(); self.states.len()];
        self.edges.iter().for_each(|edge| targets[edge.from].push(edge.to));
        let (mut reached, mut pending) = (vec![false; self.states.len()], self.starts.clone());
        while let Some(state) = pending.pop() {
            reached[state] = true;
            pending.append(&mut targets[state]);
        }
        let Some(state) = reached.iter().position(|&reached| !reached) else { return Ok(()) };
        let (name, span) = &self.states[state];
        let message = format!(
            "the state `{name}` cannot be reached from a start state\nhelp: check its spelling, or \
             add an edge that leads to it"
        );
        Err(Error::new(*span, message))
    }
}

fn has_arrow(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    while !ahead.peek(Token![;]) && !ahead.peek(Token![=>]) && ahead.parse::<TokenTree>().is_ok() {}
    ahead.peek(Token![=>])
}

impl fmt::Display for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |state: &usize| self.states[*state].0.as_str();
        let list = |states: &[usize]| states.iter().map(name).into_vec().join(", ");
        write!(f, "automaton {{ start {}; accept {};", list(&self.starts), list(&self.accepts))?;
        for Edge { from, label, to } in &self.edges {
            write!(f, " {} {label} => {};", name(from), name(to))?;
        }
        f.write_str(" }")
    }
}
