//! Automata as Graphviz or Mermaid source.

use crate::alphabet::classes::Alphabet;
use crate::alphabet::units::UnitSet;
use crate::dfa::table::Dfa;
use crate::ids::{ClassId, StateId};
use crate::nfa::states::{Nfa, State};
use crate::show::label::Labeller;
use crate::syntax::notation::Notation;

/// Characters of a label, past which it is cut short.
const LONGEST_LABEL: usize = 48;

/// A language for pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Graphviz.
    Dot,
    /// A Mermaid flowchart, which many Markdown viewers draw.
    Mermaid,
}

/// Names sets of classes for people to read.
pub(crate) struct ClassNames {
    members: Vec<UnitSet>,
    labeller: Labeller,
}

impl ClassNames {
    pub(crate) fn new(alphabet: &Alphabet) -> Self {
        Self {
            members: alphabet.members(),
            labeller: Labeller::new(alphabet.encoding, Notation::SHORTEST),
        }
    }

    pub(crate) fn name(&mut self, classes: &[ClassId]) -> String {
        let set = UnitSet::union_of(classes.iter().map(|class| &self.members[class.index()]));
        let label = self.labeller.label(&set);
        match label.char_indices().nth(LONGEST_LABEL) {
            Some((cut, _)) => format!("{}…]", &label[..cut]),
            None if label == " " => "[ ]".into(),
            None => label,
        }
    }
}

/// Numbered states and labelled edges.
pub(crate) struct Diagram {
    pub(crate) start: Option<usize>,
    /// Each state, and whether it accepts.
    pub(crate) states: Vec<(usize, bool)>,
    pub(crate) edges: Vec<(usize, String, usize)>,
}

impl Diagram {
    /// Leaves out the dead state.
    pub(crate) fn of_dfa(dfa: &Dfa, alphabet: &Alphabet) -> Self {
        let mut names = ClassNames::new(alphabet);
        let start = (dfa.start != StateId::DEAD).then_some(dfa.start.index());
        let mut diagram = Self { start, states: Vec::new(), edges: Vec::new() };
        for state in dfa.states().skip(1) {
            diagram.states.push((state.index(), dfa.accepts(state)));
            for (to, classes) in dfa.edges(state) {
                diagram.edges.push((state.index(), names.name(&classes), to.index()));
            }
        }
        diagram
    }

    pub(crate) fn of_nfa(nfa: &Nfa, alphabet: &Alphabet) -> Self {
        let mut names = ClassNames::new(alphabet);
        let start = Some(nfa.start.index());
        let mut diagram = Self { start, states: Vec::new(), edges: Vec::new() };
        for (from, &state) in nfa.states.iter().enumerate() {
            diagram.states.push((from, matches!(state, State::Accept(_))));
            let label = match state {
                State::Step(set, _) => names.name(&alphabet.sets()[set.index()]),
                State::Look(look, _) => {
                    look.name().map_or("ε".into(), |name| format!("ε if {name}"))
                }
                _ => "ε".into(),
            };
            diagram.edges.extend(state.successors().map(|to| (from, label.clone(), to.index())));
        }
        diagram
    }

    pub(crate) fn render(&self, format: Format) -> String {
        match format {
            Format::Dot => self.dot(),
            Format::Mermaid => self.mermaid(),
        }
    }

    fn dot(&self) -> String {
        let mut text = String::from("digraph {\n  rankdir=LR;\n  node [shape=circle];\n");
        if let Some(start) = self.start {
            text += &format!("  start [shape=point];\n  start -> {start};\n");
        }
        for &(state, accepts) in &self.states {
            text += &format!("  {state}{};\n", if accepts { " [shape=doublecircle]" } else { "" });
        }
        for (from, label, to) in &self.edges {
            let label = label.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
            text += &format!("  {from} -> {to} [label=\"{label}\"];\n");
        }
        text + "}\n"
    }

    fn mermaid(&self) -> String {
        let mut text = String::from("flowchart LR\n");
        if let Some(start) = self.start {
            text += &format!("  entry[start] --> s{start}\n");
        }
        for &(state, accepts) in &self.states {
            let (open, close) = if accepts { ("(((", ")))") } else { ("((", "))") };
            text += &format!("  s{state}{open}{state}{close}\n");
        }
        // Mermaid reads a label as Markdown and HTML, so all punctuation goes as entities.
        let escape =
            |c: char| if c.is_ascii_punctuation() { format!("#{};", c as u32) } else { c.into() };
        for (from, label, to) in &self.edges {
            let label: String = label.chars().map(escape).collect();
            text += &format!("  s{from} -->|\"{label}\"| s{to}\n");
        }
        text
    }
}
