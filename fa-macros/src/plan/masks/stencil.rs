//! A scanner that tests every character of a window, and its assertions, with a mask program.

use fa_automata::stages::{ByteSet, Look, Node, Repeat, Shape, Tree, unit_count};

use crate::plan::frequency::share;
use crate::plan::masks::classes::neighbours;
use crate::plan::masks::program::{Program, Unit};
use crate::plan::ranges::HIGH;

/// Blocks overlap by the window's length, so a longer one tests few positions at a time.
const LONGEST: usize = 24;
const HIGHEST_COST: usize = 80;
/// Stretches of a sequence that are considered.
const MOST_STENCILS: usize = 6;

pub struct Stencil {
    pub program: Program,
    /// The characters in the window.
    pub length: usize,
    /// How many parts of the sequence can have bytes before the window.
    pub parts_before: usize,
    /// How much of a haystack passes each test.
    pub shares: Vec<f64>,
}

/// A stencil for each stretch of `parts` that has a fixed length. It takes in the rounds that the
/// repetitions on either side must have: that of `\w+n\b` is `\wn\b`.
pub fn stencils(parts: &[&Tree]) -> Vec<Stencil> {
    let varies = |index: usize| unit_count(parts[index]).is_none();
    let starts = (0..parts.len()).filter(|&at| at == 0 || varies(at - 1));
    starts.take(MOST_STENCILS).filter_map(|at| Stencil::new(parts, at)).collect()
}

impl Stencil {
    fn new(parts: &[&Tree], parts_before: usize) -> Option<Self> {
        let before = parts[..parts_before].last();
        let mut window = Vec::from_iter(before.and_then(|part| least_rounds(part, LONGEST / 3)));
        let mut length: usize = window.iter().filter_map(unit_count).sum();
        for &part in &parts[parts_before..] {
            let Some(count) = unit_count(part).filter(|count| length + count <= LONGEST) else {
                let rounds = least_rounds(part, LONGEST - length);
                length += rounds.as_ref().and_then(unit_count).unwrap_or(0);
                window.extend(rounds);
                break;
            };
            length += count;
            window.push(part.clone());
        }
        let mut shares = Vec::new();
        window.iter().for_each(|part| add_shares(part, &mut shares));
        let window = Tree::new(Node::Concat(window));
        let program = Program::new(&[window], Unit::Byte, HIGHEST_COST).filter(|_| length > 0)?;
        Some(Self { program, length, parts_before, shares })
    }
}

/// The rounds that a repetition must have, as far as they fit into `room` characters.
fn least_rounds(part: &Tree, room: usize) -> Option<Tree> {
    let Node::Repeat(repeat) = part.node() else { return None };
    let min = repeat.min.min(room.checked_div(unit_count(&repeat.body)?)? as u32);
    (min > 0).then(|| Tree::new(Node::Repeat(Repeat { min, max: Some(min), ..repeat.clone() })))
}

fn add_shares(tree: &Tree, shares: &mut Vec<f64>) {
    match tree.node() {
        Node::Look(look) => shares.push(share_of_look(*look)),
        Node::Concat(parts) => parts.iter().for_each(|part| add_shares(part, shares)),
        Node::Group(_, body) => add_shares(body, shares),
        Node::Repeat(repeat) => (0..repeat.min).for_each(|_| add_shares(&repeat.body, shares)),
        _ => shares.extend(Shape::of(tree).head.into_iter().map(share)),
    }
}

fn share_of_look(look: Look) -> f64 {
    let side = |bytes: ByteSet, negated| share(if negated { !bytes & !HIGH } else { bytes });
    let pairs = neighbours(look).into_iter();
    pairs.map(|pair| pair.iter().map(|one| side(one.bytes, one.negated)).product::<f64>()).sum()
}
