//! Hopcroft's minimisation.
//!
//! States that can never report a match join the dead state first. Edges into it then take no part
//! in the refinement, and in most machines those are nearly all the edges.

use crate::collect::IntoVec;
use crate::dfa::table::Dfa;
use crate::ids::{StateId, Verdict};
use crate::sorted::SortedMap;

/// The minimal form of `dfa`, and what became of each of its states.
///
/// States are numbered breadth first, so equivalent machines come out identical.
pub fn minimize(dfa: &Dfa) -> (Dfa, Vec<StateId>) {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::by_output(dfa, &live_states(dfa, &incoming));
    let mut sources_by_class = vec![Vec::new(); dfa.classes];
    let mut classes = Vec::new();
    // Every block serves as a splitter once. A split gives the new number to the smaller half.
    let mut splitter = 1;
    while splitter < partition.blocks.len() {
        let Block { start, end, .. } = partition.blocks[splitter];
        let by_class = sources_by_class.as_mut_slice();
        for &state in &partition.states[start..end] {
            let mut edges = incoming.of(state);
            while let [(source, class), rest @ ..] = edges {
                if by_class[*class as usize].is_empty() {
                    classes.push(*class as usize);
                }
                by_class[*class as usize].push(*source as usize);
                edges = rest;
            }
        }
        while let Some(class) = classes.pop() {
            partition.split(&by_class[class]);
            by_class[class].clear();
        }
        splitter += 1;
    }
    quotient(dfa, &partition.block_of)
}

/// The source and class of every edge that does not go to the dead state, by target.
struct Incoming {
    starts: Vec<usize>,
    edges: Vec<(u32, u32)>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let targets = dfa.targets.as_slice();
        let mut starts = vec![0; dfa.outputs.len() + 1];
        let (ends, mut at) = (starts.as_mut_slice(), 0);
        while at < targets.len() {
            ends[targets[at].index()] += 1;
            at += 1;
        }
        ends[0] = 0;
        (1..ends.len()).for_each(|state| ends[state] += ends[state - 1]);
        let mut edges = vec![(0, 0); ends[ends.len() - 1]];
        let slots = edges.as_mut_slice();
        // Filling each list from its back turns its end into its start.
        while at > 0 {
            at -= 1;
            let target = targets[at].index();
            if target != 0 {
                ends[target] -= 1;
                slots[ends[target]] = ((at / dfa.classes) as u32, (at % dfa.classes) as u32);
            }
        }
        Self { starts, edges }
    }

    fn of(&self, state: usize) -> &[(u32, u32)] {
        &self.edges[self.starts[state]..self.starts[state + 1]]
    }
}

fn live_states(dfa: &Dfa, incoming: &Incoming) -> Vec<bool> {
    let reports =
        dfa.outputs.iter().map(|o| o.at_end != Verdict::NONE || o.matched != Verdict::NONE);
    let mut live: Vec<bool> = reports.into_vec();
    let mut pending: Vec<usize> = (0..live.len()).filter(|&state| live[state]).into_vec();
    let marks = live.as_mut_slice();
    while let Some(state) = pending.pop() {
        let mut edges = incoming.of(state);
        while let [(source, _), rest @ ..] = edges {
            if !marks[*source as usize] {
                marks[*source as usize] = true;
                pending.push(*source as usize);
            }
            edges = rest;
        }
    }
    live
}

/// `states[start..end]`, of which the first `marked` lead into the current splitter.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

/// The live states, with each block contiguous. Block 0 stands for the dead ones.
struct Partition {
    states: Vec<usize>,
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_output(dfa: &Dfa, live: &[bool]) -> Self {
        let mut groups = SortedMap::default();
        for state in (0..live.len()).filter(|&state| live[state]) {
            groups.entry(dfa.outputs[state], Vec::new()).push(state);
        }
        let (mut place_of, mut block_of) = (vec![0; live.len()], vec![0; live.len()]);
        let (mut states, mut blocks) = (Vec::new(), vec![Block { start: 0, end: 0, marked: 0 }]);
        for (_, group) in groups.0 {
            let start = states.len();
            for state in group {
                (place_of[state], block_of[state]) = (states.len(), blocks.len());
                states.push(state);
            }
            blocks.push(Block { start, end: states.len(), marked: 0 });
        }
        Self { states, place_of, block_of, blocks, touched: Vec::new() }
    }

    /// Splits every block into its states that are among `sources` and those that are not.
    fn split(&mut self, mut sources: &[usize]) {
        let (states, place_of) = (self.states.as_mut_slice(), self.place_of.as_mut_slice());
        let (block_of, blocks) = (self.block_of.as_mut_slice(), self.blocks.as_mut_slice());
        while let [state, rest @ ..] = sources {
            sources = rest;
            let block = &mut blocks[block_of[*state]];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                self.touched.push(block_of[*state]);
            }
            let (from, to) = (place_of[*state], block.start + block.marked);
            let displaced = states[to];
            (states[from], place_of[displaced]) = (displaced, from);
            (states[to], place_of[*state]) = (*state, to);
            block.marked += 1;
        }
        while let Some(number) = self.touched.pop() {
            let Block { start, end, marked } = self.blocks[number];
            let front = Block { start, end: start + marked, marked: 0 };
            let back = Block { start: start + marked, end, marked: 0 };
            let (smaller, larger) =
                if 2 * marked <= end - start { (front, back) } else { (back, front) };
            self.blocks[number] = larger;
            if smaller.start < smaller.end {
                for &state in &states[smaller.start..smaller.end] {
                    block_of[state] = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }
}

/// The machine with one state for each block that can be reached. Block 0 is the dead state.
pub fn quotient(dfa: &Dfa, block_of: &[usize]) -> (Dfa, Vec<StateId>) {
    let mut name_of_block = vec![StateId::DEAD; block_of.len() + 1];
    let names = name_of_block.as_mut_slice();
    let mut kept = vec![StateId::DEAD];
    let mut discover = |mut states: &[StateId], kept: &mut Vec<StateId>| {
        while let [state, rest @ ..] = states {
            let block = block_of[state.index()];
            if block != 0 && names[block].0 == 0 {
                names[block] = StateId::new(kept.len());
                kept.push(*state);
            }
            states = rest;
        }
    };
    discover(&[dfa.start], &mut kept);
    discover(&dfa.start_after, &mut kept);
    let mut done = 1;
    while let Some(&state) = kept.get(done) {
        discover(dfa.row(state), &mut kept);
        done += 1;
    }
    let names = block_of.iter().map(|&block| name_of_block[block]).into_vec();
    (dfa.renumbered(&kept, &names), names)
}
