//! Evaluates expressions, given the fragments that `let` has named.

use std::cell::RefCell;

use fa_automata::stages::{IntoVec, Reading, SortedMap};
use fa_automata::{Expr, Machine, Mode};
use proc_macro2::Punct;
use syn::ext::IdentExt;
use syn::{Error, Ident, Result};

use super::expression::Kind;
use super::file::File;
use super::literal::not_a_literal;
use super::{Expression, Options, refusal};

struct Fragment {
    name: String,
    body: Result<Expression>,
    /// Its value for each way in which it has been used.
    values: SortedMap<Use, Result<Expr>>,
}

/// The fragments so far. A later one may shadow an earlier one.
#[derive(Default)]
pub struct Fragments {
    list: Vec<Fragment>,
    by_name: SortedMap<String, Vec<usize>>,
    /// The paths of the files that have been used.
    files: RefCell<Vec<String>>,
    /// The warnings about the patterns that have been used, with their places.
    warnings: RefCell<Vec<Error>>,
}

impl Fragments {
    /// A fragment that could not be read is still defined, so that its uses report the same error.
    pub fn define(&mut self, name: &Ident, body: Result<Expression>) {
        self.by_name.entry(name.to_string(), Vec::new()).push(self.list.len());
        self.list.push(Fragment { name: name.to_string(), body, values: SortedMap::default() });
    }

    pub fn evaluate(&mut self, expression: &Expression, options: &Options) -> Result<Expr> {
        let mut needed = SortedMap::default();
        self.note_uses(expression, self.list.len(), &mut needed);
        self.prepare(needed, options);
        Scope { fragments: self, visible: self.list.len(), options, is_operand: false }
            .evaluate(expression)
    }

    /// The members that `expression` gives a set, each with its source: one for each line of
    /// `words` or `patterns`, also through a fragment's name, and otherwise itself.
    pub fn members(
        &mut self,
        expression: &Expression,
        options: &Options,
    ) -> Result<Vec<(String, Expr)>> {
        let (mut inner, mut visible) = (expression, self.list.len());
        while let Kind::Fragment(name) = &inner.kind {
            let Some(index) = self.lookup(name, visible) else { break };
            let Ok(body) = &self.list[index].body else { break };
            (inner, visible) = (body, index);
        }
        let Kind::Lines(file, reading) = &inner.kind else {
            return Ok(vec![(expression.source(), self.evaluate(expression, options)?)]);
        };
        Ok(file
            .lines()
            .map(|(_, line)| line.to_owned())
            .zip(self.lines(file, *reading, options)?)
            .into_vec())
    }

    pub fn files(&self) -> Vec<String> {
        self.files.borrow().clone()
    }

    pub fn warnings(&self) -> Vec<Error> {
        self.warnings.borrow().clone()
    }

    pub fn defines(&self, name: &Ident) -> bool {
        self.lookup(name, self.list.len()).is_some()
    }

    fn lines(&self, file: &File, reading: Reading, options: &Options) -> Result<Vec<Expr>> {
        self.note_file(file);
        let mut read =
            Expr::__reader(Reading { is_possessive: options.possessive, ..reading }, options.mode);
        let mut has_warned = false;
        let line = |(number, line)| {
            let (expr, warning) = read(line).map_err(|error| file.error(Some(number), error))?;
            let warning = warning.filter(|_| !std::mem::replace(&mut has_warned, true));
            self.warnings.borrow_mut().extend(warning.map(|text| file.error(Some(number), text)));
            Ok(expr.with_max_states(options.proof_states()))
        };
        file.lines().map(line).collect()
    }

    /// Reports a fault in a fragment that nothing has used.
    pub fn check_unused(&mut self) -> Result<()> {
        // What nothing uses is worth no warning.
        let text = Options { possessive: true, ..Options::default() };
        let bytes = Options { mode: Mode::Bytes, ..text };
        for index in 0..self.list.len() {
            if self.list[index].values.0.is_empty() {
                let mut value = |options| {
                    self.prepare(SortedMap(vec![(index, ())]), options);
                    self.list[index].value(options)
                };
                value(&text).or_else(|_| value(&bytes))?;
            }
        }
        Ok(())
    }

    fn note_file(&self, file: &File) {
        let mut files = self.files.borrow_mut();
        if !files.contains(&file.path.value) {
            files.push(file.path.value.clone());
        }
    }

    fn lookup(&self, name: &Ident, visible: usize) -> Option<usize> {
        self.by_name.get(&name.to_string())?.iter().copied().rfind(|&index| index < visible)
    }

    fn note_uses(&self, expression: &Expression, visible: usize, uses: &mut SortedMap<usize, ()>) {
        expression.for_each_fragment(&mut |name| {
            if let Some(index) = self.lookup(name, visible) {
                uses.insert(index, ());
            }
        });
    }

    /// Evaluates `needed` and all that they use, the earliest first, so that nothing recurses.
    fn prepare(&mut self, mut needed: SortedMap<usize, ()>, options: &Options) {
        let mut order = Vec::new();
        while let Some((index, ())) = needed.0.pop() {
            if self.list[index].values.get(&key(options)).is_none() {
                order.push(index);
                self.list[index]
                    .body
                    .iter()
                    .for_each(|body| self.note_uses(body, index, &mut needed));
            }
        }
        for index in order.into_iter().rev() {
            let scope = Scope { fragments: self, visible: index, options, is_operand: true };
            let body = self.list[index].body.as_ref().map_err(Error::clone);
            let value = body.and_then(|body| scope.evaluate(body));
            self.list[index].values.insert(key(options), value);
        }
    }
}

/// As branches of one choice, the `lines` of a file cannot share the name of a group.
fn check_names_differ(file: &File, lines: &[Expr]) -> Result<()> {
    let mut first_uses = SortedMap::default();
    for ((number, _), line) in file.lines().zip(lines) {
        for name in line.names().iter().flatten() {
            if let Some(first) = first_uses.insert(name, number) {
                let message = format!(
                    "line {first} has a group named `{name}` too\nhelp: rename one, or make the \
                     file a member of a `regex_set!`"
                );
                return Err(file.error(Some(number), message));
            }
        }
    }
    Ok(())
}

/// The options that bear on the value of a fragment.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    bytes: bool,
    possessive: bool,
    max_states: usize,
}

impl Fragment {
    fn value(&self, options: &Options) -> Result<Expr> {
        self.values.get(&key(options)).expect("a fragment is prepared before its use").clone()
    }
}

fn key(options: &Options) -> Use {
    Use {
        bytes: options.mode == Mode::Bytes,
        possessive: options.possessive,
        max_states: options.proof_states(),
    }
}

struct Scope<'a> {
    fragments: &'a Fragments,
    /// How many of them come before the expression.
    visible: usize,
    options: &'a Options,
    /// Whether the expression is to be joined to others.
    is_operand: bool,
}

impl Scope<'_> {
    fn evaluate(&self, expression: &Expression) -> Result<Expr> {
        let (mode, refused) = (self.options.mode, refusal(expression.span));
        match &expression.kind {
            Kind::Literal(literal) => {
                let explain = |error: fa_automata::Error| {
                    refusal(literal.span)(if self.is_operand {
                        error.__in_operand()
                    } else {
                        error
                    })
                };
                let (expr, warning) = Expr::__parse(&literal.value, mode, self.options.possessive)
                    .map_err(explain)?;
                self.fragments
                    .warnings
                    .borrow_mut()
                    .extend(warning.map(|text| Error::new(literal.span, text)));
                Ok(expr.with_max_states(self.options.proof_states()))
            }
            Kind::Fragment(name) => self.fragment(name),
            Kind::Bracketed(inner) => self.evaluate(inner),
            Kind::Chain(first, rest) => Self { is_operand: true, ..*self }.chain(first, rest),
            Kind::Complement(inner) => self.evaluate(inner)?.complement().map_err(refused),
            Kind::Reverse(inner) => self.evaluate(inner)?.reverse().map_err(refused),
            Kind::Repeat(body, min, max) => {
                self.evaluate(body)?.repeat(*min, *max).map_err(refused)
            }
            Kind::Optional(body) => self.evaluate(body)?.repeat(0, Some(1)).map_err(refused),
            Kind::Group(name, body) => {
                let name = name.as_ref().map(|name| name.unraw().to_string());
                self.evaluate(body)?.__group(name).map_err(refused)
            }
            Kind::Text(text, reading) => {
                let (expr, _) = Expr::__reader(*reading, mode)(&text.value).map_err(refused)?;
                Ok(expr.with_max_states(self.options.proof_states()))
            }
            Kind::File(file) => {
                self.fragments.note_file(file);
                let (expr, warning) = Expr::__parse(file.pattern()?, mode, self.options.possessive)
                    .map_err(|error| file.pattern_error(error))?;
                self.fragments
                    .warnings
                    .borrow_mut()
                    .extend(warning.map(|text| file.pattern_error(text)));
                Ok(expr.with_max_states(self.options.proof_states()))
            }
            Kind::Lines(file, reading) => {
                let lines = self.fragments.lines(file, *reading, self.options)?;
                check_names_differ(file, &lines)?;
                Expr::union(&lines, mode).map_err(|error| file.error(None, error))
            }
            Kind::Automaton(automaton) => {
                let mut machine = Machine::new(mode);
                automaton.starts.iter().for_each(|&state| _ = machine.start(state));
                automaton.accepts.iter().for_each(|&state| _ = machine.accept(state));
                for edge in &automaton.edges {
                    machine.edge(edge.from, &self.evaluate(&edge.label)?, edge.to);
                }
                machine.build().map_err(refused)
            }
        }
    }

    fn chain(&self, first: &Expression, rest: &[(Punct, Expression)]) -> Result<Expr> {
        let (mut value, mode) = (self.evaluate(first)?, self.options.mode);
        // Neighbours under one operator are joined at once, which keeps the tree shallow.
        for run in rest.chunk_by(|a, b| a.0.as_char() == b.0.as_char() && a.0.as_char() != '&') {
            let operands = run.iter().map(|(_, operand)| self.evaluate(operand));
            let operands = [Ok(value)].into_iter().chain(operands).collect::<Result<Vec<_>>>()?;
            let (left, right) = (&operands[0], &operands[1..]);
            let joined = match run[0].0.as_char() {
                '+' => Expr::concat(&operands, mode),
                '|' => Expr::union(&operands, mode),
                '&' => left.intersection(&right[0]),
                _ => Expr::union(right, mode).and_then(|unwanted| left.difference(&unwanted)),
            };
            value = joined.map_err(refusal(run[0].0.span()))?;
        }
        Ok(value)
    }

    fn fragment(&self, name: &Ident) -> Result<Expr> {
        if let Some(index) = self.fragments.lookup(name, self.visible) {
            return self.fragments.list[index].value(self.options);
        }
        let known = self.fragments.list[..self.visible].iter().map(|known| known.name.as_str());
        let known = known.take(12).into_vec().join("`, `");
        let is_constant = !name.to_string().contains(char::is_lowercase);
        let message = if known.is_empty() || is_constant {
            format!(
                "{}\nnote: `{name}` is an unknown fragment; `let {name} = \"..\";` earlier in the \
                 same call defines one",
                not_a_literal(name.span())
            )
        } else {
            format!(
                "unknown fragment `{name}`\nhelp: define it with `let` earlier in this call, or \
                 use one of `{known}`"
            )
        };
        Err(Error::new(name.span(), message))
    }
}
