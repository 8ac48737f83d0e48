//! Evaluates expressions, given the fragments that `let` has named.

use std::collections::{BTreeSet, HashMap};

use fa_automata::{Expr, Machine, Mode};
use proc_macro2::Punct;
use syn::{Error, Ident, Result};

use super::expression::Kind;
use super::literal::not_a_literal;
use super::{Expression, Options, refusal};

struct Fragment {
    name: String,
    body: Result<Expression>,
    /// Its value for each way in which it has been used: with `bytes` or not, and a size limit.
    values: HashMap<(bool, usize), Result<Expr>>,
}

/// The fragments so far. A later one may shadow an earlier one.
#[derive(Default)]
pub struct Fragments {
    list: Vec<Fragment>,
    by_name: HashMap<String, Vec<usize>>,
}

impl Fragments {
    /// A fragment that could not be read is still defined, so that its uses report the same error.
    pub fn define(&mut self, name: &Ident, body: Result<Expression>) {
        self.by_name.entry(name.to_string()).or_default().push(self.list.len());
        self.list.push(Fragment { name: name.to_string(), body, values: HashMap::new() });
    }

    pub fn evaluate(&mut self, expression: &Expression, options: &Options) -> Result<Expr> {
        let mut needed = BTreeSet::new();
        self.note_uses(expression, self.list.len(), &mut needed);
        self.prepare(needed, options);
        Scope { fragments: self, visible: self.list.len(), options, is_operand: false }
            .evaluate(expression)
    }

    /// Reports a fault in a fragment that nothing has used.
    pub fn check_unused(&mut self) -> Result<()> {
        let text = Options::default();
        let bytes = Options { mode: Mode::Bytes, ..text };
        for index in 0..self.list.len() {
            if self.list[index].values.is_empty() {
                let mut value = |options| {
                    self.prepare([index].into(), options);
                    self.list[index].values[&key(options)].clone()
                };
                value(&text).or_else(|_| value(&bytes))?;
            }
        }
        Ok(())
    }

    fn lookup(&self, name: &Ident, visible: usize) -> Option<usize> {
        self.by_name.get(&name.to_string())?.iter().copied().rfind(|&index| index < visible)
    }

    fn note_uses(&self, expression: &Expression, visible: usize, uses: &mut BTreeSet<usize>) {
        expression.for_each_fragment(&mut |name| uses.extend(self.lookup(name, visible)));
    }

    /// Evaluates `needed` and all that they use, the earliest first, so that nothing recurses.
    fn prepare(&mut self, mut needed: BTreeSet<usize>, options: &Options) {
        let mut order = Vec::new();
        while let Some(index) = needed.pop_last() {
            if !self.list[index].values.contains_key(&key(options)) {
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

fn key(options: &Options) -> (bool, usize) {
    (options.mode == Mode::Bytes, options.proof_states())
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
                let expr = Expr::parse(&literal.value, mode).map_err(explain)?;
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
            return self.fragments.list[index].values[&key(self.options)].clone();
        }
        let known = self.fragments.list[..self.visible].iter().map(|known| known.name.as_str());
        let known = known.take(12).collect::<Vec<_>>().join("`, `");
        let message = if known.is_empty() {
            format!(
                "{}\nnote: `{name}` is an unknown fragment; `let {name} = \"..\";` earlier in the \
                 same call defines one",
                not_a_literal(name.span())
            )
        } else {
            format!(
                "unknown fragment `{name}`\nhelp: define it with `let` earlier in this call, or use \
                 one of `{known}`"
            )
        };
        Err(Error::new(name.span(), message))
    }
}
