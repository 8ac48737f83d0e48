//! Pattern text to [`Tree`], by way of `regex-syntax`.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};

use crate::alphabet::encoding::Mode;
use crate::alphabet::look::Look;
use crate::alphabet::units::UnitSet;
use crate::collect::IntoVec;
use crate::error::Error;
use crate::limits;
use crate::syntax::around::Arounds;
use crate::syntax::diagnose;
use crate::syntax::notation::Notation;
use crate::syntax::tree::{Node, Repeat, Tree};
use crate::syntax::word_list::{self, Speller, WordList};

/// What a pattern's text says.
pub(crate) struct Parsed {
    pub(crate) tree: Tree,
    /// The name of each capture group, from the first to the last that can take part in a match.
    pub(crate) names: Vec<Option<String>>,
    /// How many groups are written. That of `(a){0}` is not in the tree, but takes a number.
    pub(crate) written_groups: usize,
    pub(crate) notation: Notation,
    /// How much of the tree's size is a word list, which needs no NFA.
    pub(crate) listed: u64,
    /// A warning about what other engines would read in another way.
    pub(crate) warning: Option<String>,
}

/// How a piece of text is read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    /// No character in it is special.
    pub is_literal: bool,
    /// As with `(?i)`.
    pub ignores_case: bool,
    /// `x++` is `(?>x+)`, and not `(?:x+)+`.
    pub is_possessive: bool,
}

/// From this many bytes on, a choice of plain words is read without the general parser.
const LONG_LIST: usize = 4096;

pub(crate) fn parse(pattern: &str, mode: Mode, is_possessive: bool) -> Result<Parsed, Error> {
    let remedy = "split it into several patterns";
    limits::check(
        pattern.len() as u64,
        limits::WORD_LIST_BYTES,
        "the pattern's length in bytes",
        remedy,
    )?;
    // Any error is left to the general parser, which draws it in the user's own text.
    let list = (pattern.len() >= LONG_LIST).then(|| WordList::of(pattern)).flatten();
    list.and_then(|list| parse_list(&list, mode).ok()).map_or_else(
        || parse_any(pattern, mode, Reading { is_possessive, ..Reading::default() }),
        Ok,
    )
}

fn parse_list(list: &WordList<'_>, mode: Mode) -> Result<Parsed, Error> {
    let skeleton = parse_any(&list.skeleton(), mode, Reading::default())?;
    let mut speller =
        Speller::new(|c| Ok(parse_any(&list.around(c), mode, Reading::default())?.tree));
    let words = list.words.iter().map(|word| speller.word(word));
    let choice = Tree::new(Node::Union(words.collect::<Result<_, _>>()?));
    Ok(Parsed {
        tree: word_list::filled(&skeleton.tree, &choice),
        listed: choice.facts().size,
        ..skeleton
    })
}

pub(crate) fn parse_any(pattern: &str, mode: Mode, reading: Reading) -> Result<Parsed, Error> {
    let remedy = "split it into several patterns; only a choice of plain words may be longer";
    let size = pattern.len() as u64;
    limits::check(size, limits::PATTERN_BYTES, "the pattern's length in bytes", remedy)?;
    let (ast, arounds) = Arounds::parse(pattern, reading.is_possessive)?;
    let warning = arounds.stacked.as_ref().map(diagnose::stacked_repetition);
    let census = ast::visit(&ast, Census::default())?;
    let named = census.named_classes;
    limits::check(named, limits::NAMED_CLASSES, r"the number of classes such as `\w`", remedy)?;
    let hir = hir::translate::TranslatorBuilder::new()
        .utf8(mode == Mode::Text)
        .case_insensitive(reading.ignores_case)
        .build()
        .translate(pattern, &ast)
        .map_err(|error| diagnose::translate_error(&error))?;
    let mut lowering = Lowering { names: Vec::new(), ascii: vec![None; 128], arounds };
    let tree = lowering.lower(&hir);
    Ok(Parsed {
        tree,
        names: lowering.names,
        written_groups: census.groups,
        notation: census.notation,
        listed: 0,
        warning,
    })
}

/// What translating the syntax tree would lose, or take too long over.
#[derive(Default)]
struct Census {
    named_classes: u64,
    groups: usize,
    notation: Notation,
}

impl Census {
    fn shorthand(&mut self, class: &ast::ClassPerl) {
        self.named_classes += 1;
        match class.kind {
            ast::ClassPerlKind::Digit => self.notation.digit = true,
            ast::ClassPerlKind::Space => self.notation.space = true,
            ast::ClassPerlKind::Word => self.notation.word = true,
        }
    }

    fn property(&mut self) {
        self.named_classes += 1;
        self.notation.properties = true;
    }
}

impl ast::Visitor for Census {
    type Output = Self;
    type Err = Error;

    fn finish(self) -> Result<Self, Error> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Error> {
        match ast {
            Ast::ClassPerl(class) => self.shorthand(class),
            Ast::ClassUnicode(_) => self.property(),
            Ast::Group(group) if Arounds::captures(group) => self.groups += 1,
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Error> {
        match item {
            ast::ClassSetItem::Perl(class) => self.shorthand(class),
            ast::ClassSetItem::Unicode(_) => self.property(),
            _ => {}
        }
        Ok(())
    }
}

struct Lowering {
    names: Vec<Option<String>>,
    /// One shared tree for each ASCII character, as word lists repeat them by the thousand.
    ascii: Vec<Option<Tree>>,
    arounds: Arounds,
}

impl Lowering {
    fn lower(&mut self, hir: &Hir) -> Tree {
        Tree::new(match hir.kind() {
            HirKind::Empty => Node::Concat(Vec::new()),
            HirKind::Literal(_) => Node::Concat(self.sequence(std::slice::from_ref(hir))),
            HirKind::Concat(parts) => Node::Concat(self.sequence(parts)),
            HirKind::Class(class @ hir::Class::Unicode(_)) => {
                Node::Chars(UnitSet::from_class(class))
            }
            HirKind::Class(class) => return Tree::bytes(UnitSet::from_class(class)),
            HirKind::Look(look) => Node::Look(Look::from_hir(*look)),
            HirKind::Alternation(all) => Node::Union(all.iter().map(|h| self.lower(h)).into_vec()),
            HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
                Node::Repeat(Repeat {
                    body: self.lower(sub),
                    min: *min,
                    max: *max,
                    greedy: *greedy,
                })
            }
            HirKind::Capture(group) => {
                let body = self.lower(&group.sub);
                if let Some(around) = self.arounds.restore(group.index, &body) {
                    return Tree::new(around);
                }
                // The parser drops the group of `(a){0}`, and leaves a gap in the numbers.
                let index = group.index as usize;
                self.names.resize(self.names.len().max(index), None);
                self.names[index - 1] = group.name.as_deref().map(str::to_owned);
                Node::Group(index, body)
            }
        })
    }

    fn sequence(&mut self, parts: &[Hir]) -> Vec<Tree> {
        let mut trees = Vec::new();
        for part in parts {
            let HirKind::Literal(literal) = part.kind() else {
                trees.push(self.lower(part));
                continue;
            };
            for chunk in literal.0.utf8_chunks() {
                trees.extend(chunk.valid().chars().map(|c| self.character(c)));
                let raw = chunk.invalid().iter().map(|&byte| u32::from(byte));
                trees.extend(raw.map(|byte| Tree::bytes(UnitSet::new([(byte, byte)]))));
            }
        }
        trees
    }

    fn character(&mut self, c: char) -> Tree {
        let tree = || Tree::new(Node::Chars(UnitSet::new([(c as u32, c as u32)])));
        match self.ascii.get_mut(c as usize) {
            Some(shared) => shared.get_or_insert_with(tree).clone(),
            None => tree(),
        }
    }
}
