//! Gets look-around and atomic groups past `regex-syntax`, which refuses them.
//!
//! Its error gives the place of each opening. That is overwritten with the opening of a plain group
//! of the same length, so all offsets stay those of the user's text. The group is then given a
//! capture index that no real one has, by which it is known again after translation.

use std::rc::Rc;

use regex_syntax::ast::{self, Ast};

use crate::collect::IntoVec;
use crate::error::Error;
use crate::limits;
use crate::syntax::diagnose::{self, Written};
use crate::syntax::tree::{Around, AroundKind, Node, Tree};

const OPENINGS: [(&str, AroundKind, &str); 5] = [
    ("?=", AroundKind::Ahead, "?:"),
    ("?!", AroundKind::NotAhead, "?:"),
    ("?<=", AroundKind::Behind, "?U:"),
    ("?<!", AroundKind::NotBehind, "?U:"),
    ("?>", AroundKind::Atomic, "?:"),
];
const FIRST_INDEX: u32 = 1 << 30;

/// The look-arounds and atomic groups of one pattern.
#[derive(Default)]
pub(super) struct Arounds {
    list: Vec<(AroundKind, Written)>,
    /// The first `x++` or the like that has been read as a repetition of a repetition.
    pub(super) stacked: Option<Written>,
}

impl Arounds {
    /// The syntax tree of `pattern`, with a marked group for each of them. If it `is_possessive`,
    /// `x++` is `(?>x+)`.
    pub(super) fn parse(pattern: &str, is_possessive: bool) -> Result<(Ast, Self), Error> {
        let (mut plain, mut openings, mut read) = (pattern.to_owned(), Vec::new(), 0);
        let mut ast = loop {
            let mut parser =
                ast::parse::ParserBuilder::new().nest_limit(limits::NESTING as u32).build();
            let error = match parser.parse(&plain) {
                Ok(ast) => break ast,
                Err(error) => error,
            };
            let end = error.span().end.offset;
            let is_opening = matches!(
                error.kind(),
                ast::ErrorKind::UnsupportedLookAround | ast::ErrorKind::FlagUnrecognized
            );
            let opening =
                OPENINGS.iter().find(|opening| is_opening && plain[..end].ends_with(opening.0));
            let Some(&(_, kind, stand_in)) = opening else {
                return Err(diagnose::parse_error(&error, pattern));
            };
            read += end as u64;
            let what = "the text that is read again for each look-around, in bytes,";
            limits::check(
                read,
                limits::REREAD_BYTES,
                what,
                "cut the pattern into pieces, and join them with `+` or `|`",
            )?;
            plain.replace_range(end - stand_in.len()..end, stand_in);
            openings.push((end, kind));
        };
        let mut marker = Marker {
            pattern: pattern.into(),
            openings: &openings,
            is_possessive,
            arounds: Self::default(),
        };
        marker.mark(&mut ast);
        Ok((ast, marker.arounds))
    }

    /// The look-around or atomic group with `body`, if the capture group `index` marks one.
    pub(super) fn restore(&self, index: u32, body: &Tree) -> Option<Node> {
        let (kind, written) = self.list.get(index.checked_sub(FIRST_INDEX)? as usize)?.clone();
        let around = |body: &Tree| {
            Node::Around(Around { kind, body: body.clone(), written: Some(written.clone()) })
        };
        Some(match (kind, body.branches()) {
            _ if kind.is_negated() => around(&body.without_groups()),
            // A backtracker tries the branches of a look-behind in order, whatever their lengths.
            (AroundKind::Behind, branches @ [_, ..]) if body.facts().groups => {
                let each = branches.iter().map(|branch| Tree::new(around(branch)));
                Node::Union(each.into_vec())
            }
            _ => around(body),
        })
    }

    /// Whether `group` is one that the user wrote to capture.
    pub(super) fn captures(group: &ast::Group) -> bool {
        group.capture_index().is_some_and(|index| index < FIRST_INDEX)
    }
}

struct Marker<'a> {
    pattern: Rc<str>,
    /// Where each opening ends that has yet to be marked.
    openings: &'a [(usize, AroundKind)],
    is_possessive: bool,
    arounds: Arounds,
}

impl Marker<'_> {
    fn mark(&mut self, ast: &mut Ast) {
        let children = match ast {
            Ast::Concat(concat) => &mut concat.asts[..],
            Ast::Alternation(alternation) => &mut alternation.asts[..],
            Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
            Ast::Group(group) => {
                if let Some(kind) = self.opening_of(group) {
                    self.openings = &self.openings[1..];
                    group.kind =
                        self.add(kind, Written { pattern: self.pattern.clone(), span: group.span });
                }
                std::slice::from_mut(&mut *group.ast)
            }
            _ => &mut [],
        };
        children.iter_mut().for_each(|child| self.mark(child));
        self.mark_possessive(ast);
    }

    /// The kind of group by which a new look-around or atomic group is known.
    fn add(&mut self, kind: AroundKind, written: Written) -> ast::GroupKind {
        self.arounds.list.push((kind, written));
        ast::GroupKind::CaptureIndex(FIRST_INDEX + self.arounds.list.len() as u32 - 1)
    }

    /// The parser takes the last sign of `x*+` for a second repetition.
    fn mark_possessive(&mut self, ast: &mut Ast) {
        let Ast::Repetition(outer) = ast else { return };
        if outer.op.kind != ast::RepetitionKind::OneOrMore
            || !matches!(*outer.ast, Ast::Repetition(_))
        {
            return;
        }
        let span = outer.span;
        let written = Written { pattern: self.pattern.clone(), span };
        if !self.is_possessive {
            self.arounds.stacked.get_or_insert(written);
            return;
        }
        let body = std::mem::replace(&mut outer.ast, Box::new(Ast::empty(span)));
        let group =
            Ast::group(ast::Group { span, kind: self.add(AroundKind::Atomic, written), ast: body });
        if outer.greedy {
            *ast = group;
        } else {
            // The `?` of `x++?` is then a repetition of its own.
            (outer.op.kind, outer.greedy, *outer.ast) =
                (ast::RepetitionKind::ZeroOrOne, true, group);
        }
    }

    fn opening_of(&self, group: &ast::Group) -> Option<AroundKind> {
        let &(end, kind) = self.openings.first()?;
        let ast::GroupKind::NonCapturing(flags) = &group.kind else { return None };
        (flags.span.end.offset + ":".len() == end).then_some(kind)
    }
}
