//! Runs of bytes that every match contains, each with what can come before it.

use fa_automata::stages::{ByteSet, IntoVec, Node, Shape, Tree};

/// Parts of a look-back. Earlier ones are merged into the last.
const LOOK_BACK_PARTS: usize = 4;
/// Windows that are considered in one sequence.
const WINDOWS: usize = 12;

/// At most `max` of `bytes`.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub bytes: ByteSet,
    pub max: Option<usize>,
}

impl Stretch {
    /// Whether it can have more bytes than a few.
    pub fn is_long(&self) -> bool {
        self.max.is_none_or(|max| max > 16)
    }

    /// One stretch that covers all of `stretches` in a row.
    pub fn merged(stretches: &[Self]) -> Self {
        stretches.iter().fold(Self { bytes: ByteSet::default(), max: Some(0) }, |all, next| Self {
            bytes: all.bytes | next.bytes,
            max: all.max.zip(next.max).map(|(a, b)| a + b),
        })
    }
}

pub struct Window {
    /// What each of its bytes can be.
    pub sets: Vec<ByteSet>,
    /// What stands between the start of the match and the window, the nearest first.
    pub look_back: Vec<Stretch>,
    /// The part of the sequence with which it starts, if it starts with one.
    pub first_part: Option<usize>,
}

/// The windows of a sequence: at its start, and around the end of each part of varying length.
pub fn windows(parts: &[&Tree]) -> Vec<Window> {
    let shapes: Vec<Shape> = parts.iter().map(|part| Shape::of(part)).into_vec();
    let varies = |index: usize| shapes[index].max != Some(shapes[index].head.len());
    let is_edge = |&at: &usize| {
        at == 0 || varies(at - 1) || at < parts.len() && matches!(parts[at].node(), Node::Union(_))
    };
    let mut windows = Vec::new();
    for at in (0..=parts.len()).filter(is_edge).take(WINDOWS) {
        let end =
            (at..parts.len()).find(|&index| varies(index)).map_or(parts.len(), |index| index + 1);
        // What follows a part of varying length narrows down one more byte, as in `</?[a-z]`.
        let end =
            (end..parts.len()).find(|&index| shapes[index].min > 0).map_or(end, |index| index + 1);
        let Shape { mut head, next, min, .. } =
            Shape::each_of(shapes[at..end].iter().take(64).cloned());
        head.extend((min > head.len()).then_some(next));
        let tail = shapes[..at].last().map_or(&[][..], |before| &before.tail);
        if !tail.is_empty() {
            let sets = tail.iter().rev().chain(&head).copied().into_vec();
            windows.push(Window {
                sets,
                look_back: look_back(&shapes[..at], tail.len()),
                first_part: None,
            });
        }
        windows.push(Window {
            sets: head,
            look_back: look_back(&shapes[..at], 0),
            first_part: Some(at),
        });
    }
    windows
}

/// The stretches of `shapes`, less the last `in_window` bytes.
pub fn look_back(shapes: &[Shape], mut in_window: usize) -> Vec<Stretch> {
    let mut stretches = Vec::new();
    for alike in shapes.chunk_by(|a, b| a.width().is_some() && b.width().is_some()).rev() {
        let each =
            alike.iter().map(|shape| Stretch { bytes: shape.all, max: shape.max }).into_vec();
        let mut stretch = Stretch::merged(&each);
        let taken = std::mem::take(&mut in_window);
        stretch.max = stretch.max.map(|max| max - taken);
        stretches.extend((stretch.max != Some(0)).then_some(stretch));
    }
    if stretches.len() > LOOK_BACK_PARTS {
        let earliest = stretches.split_off(LOOK_BACK_PARTS - 1);
        stretches.push(Stretch::merged(&earliest));
    }
    stretches
}
