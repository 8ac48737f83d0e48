//! Thompson's construction: a tree to an ε-NFA.
//!
//! Each piece is built with the state that follows it already known, so no ε-edge is spent on
//! joining pieces, and most steps lead to the state numbered one lower.

use crate::alphabet::classes::Alphabet;
use crate::alphabet::look::Look;
use crate::collect::IntoVec;
use crate::ids::{AroundId, NfaId, PatternId, SetId};
use crate::nfa::marks::{Body, Mark, Marks, Role};
use crate::nfa::states::{Nfa, Rule, State};
use crate::sorted::SortedMap;
use crate::syntax::tree::{Around, AroundKind, Graph, Node, Repeat, Tree};

/// Branches stop sharing their prefixes after this many forks, which bounds the recursion.
const DEEPEST_SHARED_FORK: usize = 64;

/// The NFA of `patterns`, the earlier preferred. Common prefixes share their states.
pub fn build(patterns: &[(PatternId, &Tree)], alphabet: &Alphabet) -> Nfa {
    let mut builder = Builder::new(alphabet);
    let branch = |&(id, tree)| Branch::new(tree, builder.nfa.push(State::Accept(id)));
    let branches = patterns.iter().map(branch).into_vec();
    builder.nfa.start = builder.union(branches);
    builder.nfa
}

/// One NFA for several lists of patterns, the state at which each list begins, and the marks of
/// their look-arounds. The accepting states come first, in order.
pub(crate) fn build_marked(
    lists: &[&[(PatternId, &Tree)]],
    alphabet: &Alphabet,
) -> (Nfa, Vec<NfaId>, Marks) {
    let mut builder = Builder::new(alphabet);
    let mut branch = |&(id, tree)| Branch::new(tree, builder.nfa.push(State::Accept(id)));
    let lists: Vec<Vec<_>> =
        lists.iter().map(|list| list.iter().map(&mut branch).into_vec()).into_vec();
    let entries = lists.into_iter().map(|branches| builder.union(branches)).into_vec();
    (builder.nfa, entries, builder.marks)
}

/// The NFA of `rules`, each of which keeps to its own states, and the state at which each begins.
pub fn build_apart(rules: &[(PatternId, &Tree)], alphabet: &Alphabet) -> (Nfa, Vec<NfaId>) {
    let mut builder = Builder::new(alphabet);
    let mut entry = |&(id, tree): &(PatternId, &Tree)| {
        let accept = builder.nfa.push(State::Accept(id));
        builder.tree(tree, accept)
    };
    let entries = rules.iter().map(&mut entry).into_vec();
    builder.nfa.start = builder.nfa.fork(&entries);
    (builder.nfa, entries)
}

/// As [`build_apart`], for a lexer's rules. `lazy` says which stop at their preferred match.
pub fn build_rules(rules: &[Tree], lazy: &[bool], alphabet: &Alphabet) -> Nfa {
    let numbered = (0..).map(PatternId).zip(rules).into_vec();
    let (mut nfa, entries) = build_apart(&numbered, alphabet);
    // A rule's accepting state is its first, and the forks between the rules come after them all.
    let last_end = NfaId::new(nfa.states.len() - rules.len().saturating_sub(1));
    let ends = nfa.accepting().skip(1).chain([last_end]).into_vec();
    let rule = |((start, end), &lazy)| Rule { start, end, lazy };
    nfa.rules = entries.into_iter().zip(ends).zip(lazy).map(rule).into_vec();
    nfa
}

struct Builder<'a> {
    nfa: Nfa,
    alphabet: &'a Alphabet,
    forks: usize,
    marks: Marks,
    /// Whether it is building the body of a look-around or an atomic group.
    is_in_body: bool,
    /// The look-arounds that have a body, by address. The rounds of `(?:(?!x).){9}` share one.
    built: SortedMap<*const Around, AroundId>,
}

/// What is left of one alternative, and the state that follows it.
#[derive(Clone, Copy)]
struct Branch<'t> {
    parts: &'t [Tree],
    next: NfaId,
}

impl<'t> Branch<'t> {
    fn new(tree: &'t Tree, next: NfaId) -> Self {
        match tree.node() {
            Node::Concat(parts) => Self { parts, next },
            _ => Self { parts: std::slice::from_ref(tree), next },
        }
    }
}

impl<'a> Builder<'a> {
    fn new(alphabet: &'a Alphabet) -> Self {
        let (nfa, marks, built) = Default::default();
        Self { nfa, alphabet, forks: 0, marks, is_in_body: false, built }
    }

    /// Builds `tree` in front of `next`, and returns its first state.
    fn tree(&mut self, tree: &Tree, next: NfaId) -> NfaId {
        match tree.node() {
            Node::Chars(set) | Node::Bytes(set) => {
                self.nfa.push(State::Step(self.alphabet.set_id(set), next))
            }
            Node::Look(look) => self.nfa.push(State::Look(*look, next)),
            Node::Concat(parts) => self.sequence(Branch { parts, next }),
            Node::Union(all) => {
                self.union(all.iter().map(|tree| Branch::new(tree, next)).into_vec())
            }
            Node::Repeat(repeat) => self.repeat(repeat, next),
            Node::Group(index, body) => {
                let close = self.nfa.push(State::Save(2 * index + 1, next));
                let body = self.tree(body, close);
                self.nfa.push(State::Save(2 * index, body))
            }
            Node::Graph(graph) => self.graph(graph, next),
            Node::Around(around) if around.kind == AroundKind::Atomic => {
                let id = self.body(around, State::Look(Look::ALWAYS, next));
                self.marks.bodies[id.index()].entry
            }
            Node::Around(around) => {
                let known = self.built.get(&std::ptr::from_ref(around)).copied();
                let id = known.unwrap_or_else(|| self.body(around, State::Fail));
                self.built.insert(around, id);
                let test = self.nfa.push(State::Look(Look::ALWAYS, next));
                self.marks.edit(test).role = Role::Test(id);
                test
            }
        }
    }

    /// Builds the body of `around` in front of the new state `end`, and marks its states.
    fn body(&mut self, around: &Around, end: State) -> AroundId {
        let (id, end) = (AroundId::new(self.marks.bodies.len()), self.nfa.push(end));
        self.marks.edit(end).role = Role::End(id);
        self.marks.bodies.push(Body { around: around.clone(), entry: end, last_nested: id });
        let was_in_body = std::mem::replace(&mut self.is_in_body, true);
        let entry = self.tree(&around.body, end);
        self.is_in_body = was_in_body;
        for state in end.index()..self.nfa.states.len() {
            let mark = self.marks.edit(NfaId::new(state));
            let is_split = matches!(self.nfa.states[state], State::Split(..));
            if *mark.within.get_or_insert(id) == id && is_split && around.kind == AroundKind::Atomic
            {
                mark.role = Role::Choice(id);
            }
        }
        let last_nested = AroundId::new(self.marks.bodies.len() - 1);
        self.marks.bodies[id.index()] = Body { around: around.clone(), entry, last_nested };
        id
    }

    /// A copy of the way into `round` for as long as nothing is read. It leads to `next` in place
    /// of `again`: as in a backtracker, an empty round ends the loop. So a body has no ε-cycle.
    fn leaving_if_empty(&mut self, round: NfaId, again: NfaId, next: NfaId) -> NfaId {
        let (mut copies, mut pending) = (SortedMap(vec![(again, next)]), vec![round]);
        let first = self.nfa.states.len();
        while let Some(id) = pending.pop() {
            let state = self.nfa.states[id.index()];
            if !matches!(state, State::Step(..)) && copies.get(&id).is_none() {
                let copy = self.nfa.push(state);
                *self.marks.edit(copy) = Mark { ladder: None, ..self.marks.of(id) };
                copies.insert(id, copy);
                pending.extend(state.successors());
            }
        }
        let copy = |id| copies.get(&id).copied().unwrap_or(id);
        self.nfa.states[first..].iter_mut().for_each(|state| *state = state.map(copy));
        copy(round)
    }

    fn sequence(&mut self, branch: Branch<'_>) -> NfaId {
        branch.parts.iter().rfold(branch.next, |next, part| self.tree(part, next))
    }

    fn repeat(&mut self, repeat: &Repeat, next: NfaId) -> NfaId {
        let Repeat { body, min, max, greedy } = repeat;
        let choice =
            |more| if *greedy { State::Split(more, next) } else { State::Split(next, more) };
        let (tail, copies) = match max {
            Some(max) => {
                let mut lowest = None;
                let optional = |tail, _| {
                    let round = self.tree(body, tail);
                    let rung = self.nfa.push(choice(round));
                    if self.is_in_body {
                        self.marks.edit(rung).ladder = Some(*lowest.get_or_insert(rung));
                    }
                    rung
                };
                ((*min..*max).fold(next, optional), *min)
            }
            None => {
                let again = self.nfa.push(State::Fail);
                let round = self.tree(body, again);
                let may_be_empty = body.facts().empty != Look::NEVER;
                let further = if self.is_in_body && may_be_empty {
                    self.leaving_if_empty(round, again, next)
                } else {
                    round
                };
                self.nfa.states[again.index()] = choice(further);
                match min {
                    0 if self.is_in_body || !may_be_empty => (again, 0),
                    // As `(x+)?`: an empty round must reach `next` with the rank of its branch.
                    0 => (self.nfa.push(choice(round)), 0),
                    _ => (round, min - 1),
                }
            }
        };
        (0..copies).fold(tail, |tail, _| self.tree(body, tail))
    }

    fn graph(&mut self, graph: &Graph, next: NfaId) -> NfaId {
        let states = (0..graph.states).map(|_| self.nfa.push(State::Fail)).into_vec();
        let mut exits = vec![Vec::new(); graph.states];
        for (from, label, to) in &graph.edges {
            exits[*from].push(self.tree(label, states[*to]));
        }
        graph.accepts.iter().for_each(|&state| exits[state].push(next));
        states.iter().zip(exits).for_each(|(&state, exits)| self.nfa.redirect(state, &exits));
        self.nfa.fork(&graph.starts.iter().map(|&state| states[state]).into_vec())
    }

    /// Builds alternatives as a trie, so that a list of words keeps few states alive at a time.
    fn union(&mut self, mut branches: Vec<Branch<'_>>) -> NfaId {
        let mut shared = Vec::new();
        while let Some(set) = self.shared_first_set(&branches) {
            shared.push(set);
            branches.iter_mut().for_each(|branch| branch.parts = &branch.parts[1..]);
        }
        self.forks += 1;
        let starts: Vec<_> = if branches.len() == 1 || self.forks > DEEPEST_SHARED_FORK {
            branches.into_iter().map(|branch| self.sequence(branch)).into_vec()
        } else {
            self.group_by_first_set(branches).into_iter().map(|group| self.union(group)).into_vec()
        };
        self.forks -= 1;
        let fork = self.nfa.fork(&starts);
        shared.into_iter().rfold(fork, |next, set| self.nfa.push(State::Step(set, next)))
    }

    /// A branch may move ahead only of branches that cannot start with the same character.
    fn group_by_first_set<'t>(&self, branches: Vec<Branch<'t>>) -> Vec<Vec<Branch<'t>>> {
        let mut groups: Vec<Vec<Branch<'t>>> = Vec::new();
        let mut open: SortedMap<SetId, usize> = SortedMap::default();
        let mut taken = SortedMap::default();
        for branch in branches {
            let set = self.first_set(&branch);
            if let Some(&group) = set.and_then(|set| open.get(&set)) {
                groups[group].push(branch);
                continue;
            }
            let classes = set.map_or(&[][..], |set| &self.alphabet.sets()[set.index()]);
            if set.is_none() || classes.iter().any(|class| taken.get(class).is_some()) {
                open.0.clear();
                taken.0.clear();
            }
            classes.iter().for_each(|&class| _ = taken.insert(class, ()));
            if let Some(set) = set {
                open.insert(set, groups.len());
            }
            groups.push(vec![branch]);
        }
        groups
    }

    /// The set with which all of several `branches` start.
    fn shared_first_set(&self, branches: &[Branch<'_>]) -> Option<SetId> {
        let [first, _, ..] = branches else { return None };
        self.first_set(first)
            .filter(|&set| branches.iter().all(|branch| self.first_set(branch) == Some(set)))
    }

    fn first_set(&self, branch: &Branch<'_>) -> Option<SetId> {
        match branch.parts.first()?.node() {
            Node::Chars(set) | Node::Bytes(set) => Some(self.alphabet.set_id(set)),
            _ => None,
        }
    }
}
