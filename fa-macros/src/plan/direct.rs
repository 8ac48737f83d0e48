//! A machine that becomes straight code, with its state in the program counter: a lexer or a
//! tagged DFA.
//!
//! A state with one way in, or with next to no code, is written inside the arm that leads to it.
//! Each other state is a label.

use fa_automata::stages::ClassId;

/// Arms that may enclose one another.
const DEEPEST_NESTING: usize = 16;
/// Labels enclose one another too, and the compiler recurses on them.
const MOST_LABELS: usize = 128;
/// Past this, `rustc` takes seconds over one function.
const MOST_ARMS: usize = 2500;

/// What a state does on a class or at the end. Results and moves index the emitter's lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action {
    /// The match that ends before the class.
    pub result: Option<usize>,
    pub moves: Option<usize>,
    pub target: Option<usize>,
}

pub struct Arm {
    pub action: Action,
    pub classes: Vec<ClassId>,
    pub at_end: bool,
}

pub struct Direct {
    /// The arms of each state.
    pub states: Vec<Vec<Arm>>,
    /// The start state after each class, and last at the haystack's start.
    pub starts: Vec<usize>,
    /// The states that are labels, in an order in which most edges go forward.
    pub labels: Vec<usize>,
}

impl Direct {
    /// Each row has an action for each class, and last for the end. `None` if it is too big.
    pub fn new(rows: &[Vec<Action>], starts: Vec<usize>) -> Option<Self> {
        let states: Vec<Vec<Arm>> = rows.iter().map(|row| arms(row)).collect();
        if states.iter().map(Vec::len).sum::<usize>() > MOST_ARMS {
            return None;
        }
        let mut direct = Self { states, starts, labels: Vec::new() };
        let order = direct.reverse_postorder();
        let mut place = vec![0; rows.len()];
        order.iter().enumerate().for_each(|(index, &state)| place[state] = index);
        let mut is_head = vec![false; rows.len()];
        direct.starts.iter().for_each(|&start| is_head[start] = true);
        for &state in &order {
            direct.targets(state).for_each(|to| is_head[to] |= place[to] < place[state]);
        }
        let (mut copies, mut depths) = (vec![0; rows.len()], vec![0; rows.len()]);
        for state in order {
            // Copying a state like the one after a backslash keeps its loop to one label.
            let to_heads = direct.targets(state).all(|to| to != state && is_head[to]);
            let is_small = direct.states[state].len() <= 2 && to_heads;
            if is_head[state] || !is_small && (copies[state] > 1 || depths[state] > DEEPEST_NESTING)
            {
                direct.labels.push(state);
                depths[state] = 0;
            }
            for to in direct.targets(state).filter(|&to| to != state) {
                (copies[to], depths[to]) = (copies[to] + 1, depths[state] + 1);
            }
        }
        (direct.labels.len() <= MOST_LABELS).then_some(direct)
    }

    /// Whether `state` ends the run in the same way whatever comes next.
    pub fn is_terminal(&self, state: usize) -> bool {
        matches!(&self.states[state][..], [only] if only.action.target.is_none())
    }

    /// Whether a match ends in `state` whatever comes next, so that no earlier one is needed.
    pub fn always_matches(&self, state: usize) -> bool {
        self.states[state].iter().all(|arm| arm.action.result.is_some())
    }

    fn targets(&self, state: usize) -> impl Iterator<Item = usize> {
        self.states[state].iter().filter_map(|arm| arm.action.target)
    }

    fn reverse_postorder(&self) -> Vec<usize> {
        let (mut seen, mut order) = (vec![false; self.states.len()], Vec::new());
        let mut pending: Vec<_> = self.starts.iter().map(|&start| (start, false)).collect();
        while let Some((state, finished)) = pending.pop() {
            if finished {
                order.push(state);
            } else if !std::mem::replace(&mut seen[state], true) {
                pending.push((state, true));
                // States that loop are taken first, so that they head the larger loops too.
                let mut targets: Vec<_> = self.targets(state).collect();
                targets.sort_by_key(|&to| self.targets(to).any(|next| next == to));
                pending.extend(targets.into_iter().map(|to| (to, false)));
            }
        }
        order.reverse();
        order
    }
}

fn arms(row: &[Action]) -> Vec<Arm> {
    let mut arms: Vec<Arm> = Vec::new();
    for (class, &action) in row.iter().enumerate() {
        let index = arms.iter().position(|arm| arm.action == action).unwrap_or_else(|| {
            arms.push(Arm { action, classes: Vec::new(), at_end: false });
            arms.len() - 1
        });
        if class + 1 == row.len() {
            arms[index].at_end = true;
        } else {
            arms[index].classes.push(ClassId::new(class));
        }
    }
    arms
}

/// The index of `item` in `list`, to which it is added if it is new.
pub fn index_in<T: PartialEq + Clone>(list: &mut Vec<T>, item: &T) -> usize {
    list.iter().position(|known| known == item).unwrap_or_else(|| {
        list.push(item.clone());
        list.len() - 1
    })
}
