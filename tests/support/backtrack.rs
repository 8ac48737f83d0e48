//! A backtracker over the syntax tree. It is the oracle for what `fancy-regex` lacks: bytes, the
//! longest match, and any look-behind.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use fa_automata::stages::{AroundKind, Look, Node, Repeat, Tree};
use fa_automata::{Expr, Mode};

type Span = Option<std::ops::Range<usize>>;

/// Steps after which a haystack is given up.
const FUEL: usize = 100_000;

pub struct Backtracker {
    expr: Expr,
    assertions: RefCell<BTreeMap<Look, regex::bytes::Regex>>,
    fuel: Cell<usize>,
}

/// Says whether the rest of the pattern matches from a position, given the groups so far.
type Rest<'r> = &'r mut dyn FnMut(usize, &mut Vec<Span>) -> bool;

impl Backtracker {
    pub fn new(pattern: &str, mode: Mode) -> Self {
        Self {
            expr: Expr::parse(pattern, mode).unwrap(),
            assertions: RefCell::default(),
            fuel: Cell::new(FUEL),
        }
    }

    /// Whether the answers since the last call took too long, and so are void.
    pub fn gave_up(&self) -> bool {
        self.fuel.replace(FUEL) == 0
    }

    /// The groups of the preferred match at `start` whose end is `wanted`.
    pub fn at(
        &self,
        haystack: &[u8],
        start: usize,
        mut wanted: impl FnMut(usize) -> bool,
    ) -> Option<Vec<Span>> {
        let (mut groups, mut found) = (vec![None; self.expr.names().len() + 1], None);
        self.tree(self.expr.tree(), haystack, start, &mut groups, &mut |end, groups| {
            found = wanted(end).then(|| [&[Some(start..end)], &groups[1..]].concat());
            found.is_some()
        });
        found
    }

    pub fn longest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let mut longest = None;
        self.at(haystack, start, |end| {
            longest = longest.max(Some(end));
            false
        });
        longest
    }

    /// The positions from `from` on at which a match may start.
    pub fn starts(&self, haystack: &[u8], from: usize) -> impl Iterator<Item = usize> {
        let is_bytes = self.expr.mode() == Mode::Bytes;
        (from..=haystack.len())
            .filter(move |&at| is_bytes || haystack.get(at).is_none_or(|byte| byte & 0xC0 != 0x80))
    }

    pub fn captures_at(&self, haystack: &[u8], from: usize) -> Option<Vec<Span>> {
        self.starts(haystack, from).find_map(|start| self.at(haystack, start, |_| true))
    }

    /// With the rule of `regex` for empty matches.
    pub fn captures_iter(&self, haystack: &[u8]) -> Vec<Vec<Span>> {
        let (mut all, mut from, mut last_end) = (Vec::new(), 0, None);
        while let Some(groups) = self.captures_at(haystack, from) {
            let span = groups[0].clone().unwrap();
            from = span.end + usize::from(span.is_empty());
            if last_end.replace(span.end) != Some(span.end) {
                all.push(groups);
            }
        }
        all
    }

    fn tree(
        &self,
        tree: &Tree,
        text: &[u8],
        at: usize,
        groups: &mut Vec<Span>,
        rest: Rest<'_>,
    ) -> bool {
        if self.fuel.replace(self.fuel.get().saturating_sub(1)) == 0 {
            return false;
        }
        let has = |ranges: &[(u32, u32)], unit: u32| {
            ranges
                .get(ranges.partition_point(|range| range.1 < unit))
                .is_some_and(|range| range.0 <= unit)
        };
        match tree.node() {
            Node::Chars(set) => {
                let next = text[at..text.len().min(at + 4)]
                    .utf8_chunks()
                    .next()
                    .and_then(|chunk| chunk.valid().chars().next());
                next.is_some_and(|c| has(set.ranges(), c.into()) && rest(at + c.len_utf8(), groups))
            }
            Node::Bytes(set) => text
                .get(at)
                .is_some_and(|&byte| has(set.ranges(), byte.into()) && rest(at + 1, groups)),
            Node::Look(look) => self.holds(*look, text, at) && rest(at, groups),
            Node::Concat(parts) => self.sequence(parts, text, at, groups, rest),
            Node::Union(branches) => {
                branches.iter().any(|branch| self.tree(branch, text, at, groups, rest))
            }
            Node::Repeat(repeat) => self.rounds(repeat, 0, text, at, groups, rest),
            Node::Group(index, body) => self.tree(body, text, at, groups, &mut |end, groups| {
                let earlier = groups[*index].replace(at..end);
                let is_match = rest(end, groups);
                groups[*index] = earlier;
                is_match
            }),
            Node::Around(around) => {
                let mut first = None;
                let mut matches_from = |start, end: Option<usize>| {
                    self.tree(&around.body, text, start, &mut groups.clone(), &mut |at, groups| {
                        first = Some((at, groups.clone()));
                        end.is_none_or(|end| end == at)
                    })
                };
                let holds = match around.kind {
                    AroundKind::Ahead | AroundKind::Atomic => matches_from(at, None),
                    AroundKind::NotAhead => !matches_from(at, None),
                    kind => {
                        self.starts(text, 0)
                            .take_while(|&start| start <= at)
                            .any(|start| matches_from(start, Some(at)))
                            == (kind == AroundKind::Behind)
                    }
                };
                match (around.kind, first) {
                    _ if !holds => false,
                    (AroundKind::Atomic, Some((end, mut groups))) => rest(end, &mut groups),
                    (AroundKind::Ahead | AroundKind::Behind, Some((_, mut groups))) => {
                        rest(at, &mut groups)
                    }
                    _ => rest(at, groups),
                }
            }
            Node::Graph(_) => unreachable!("no pattern's text has a machine"),
        }
    }

    fn sequence(
        &self,
        parts: &[Tree],
        text: &[u8],
        at: usize,
        groups: &mut Vec<Span>,
        rest: Rest<'_>,
    ) -> bool {
        let Some((first, later)) = parts.split_first() else { return rest(at, groups) };
        self.tree(first, text, at, groups, &mut |at, groups| {
            self.sequence(later, text, at, groups, rest)
        })
    }

    fn rounds(
        &self,
        repeat: &Repeat,
        done: u32,
        text: &[u8],
        at: usize,
        groups: &mut Vec<Span>,
        rest: Rest<'_>,
    ) -> bool {
        let may_stop = done >= repeat.min;
        if may_stop && !repeat.greedy && rest(at, groups) {
            return true;
        }
        let goes_on = repeat.max != Some(done)
            && self.tree(&repeat.body, text, at, groups, &mut |end, groups| {
                // An empty round ends a loop.
                if end == at && may_stop && repeat.max.is_none() {
                    rest(end, groups)
                } else {
                    self.rounds(repeat, done + 1, text, end, groups, rest)
                }
            });
        goes_on || may_stop && repeat.greedy && rest(at, groups)
    }

    fn holds(&self, look: Look, text: &[u8], at: usize) -> bool {
        let mut assertions = self.assertions.borrow_mut();
        let regex = assertions
            .entry(look)
            .or_insert_with(|| regex::bytes::Regex::new(look.name().unwrap()).unwrap());
        regex.find_at(text, at).is_some_and(|found| found.start() == at)
    }
}
