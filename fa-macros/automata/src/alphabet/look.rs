//! Assertions, as truth tables over what stands on either side of a position.

use regex_syntax::hir;

/// All that an assertion can know of one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Context {
    /// The start or end of the haystack.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// Any other character of `\w`.
    UnicodeWord,
    /// Any other character.
    Other,
    /// Bytes that are not UTF-8.
    Invalid,
}

impl Context {
    /// Every context, in the order of its discriminant.
    pub const ALL: [Self; 7] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
        Self::Invalid,
    ];
}

/// One value for each [`Context`].
pub type PerContext<T> = [T; Context::ALL.len()];

/// An assertion. Bit `8 * before + after` says whether it holds between those contexts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Look(pub u64);

impl Look {
    /// Holds nowhere.
    pub const NEVER: Self = Self(0);
    /// Holds everywhere.
    pub const ALWAYS: Self = Self(0x007F_7F7F_7F7F_7F7F);

    /// `^`.
    pub(crate) const START: Self = Self(0x7F);
    /// `$`.
    pub(crate) const END: Self = Self(0x0001_0101_0101_0101);

    pub(crate) fn from_fn(holds: impl Fn(Context, Context) -> bool) -> Self {
        let mut table = 0;
        for before in Context::ALL {
            for after in Context::ALL {
                table |= u64::from(holds(before, after)) << (8 * before as u32 + after as u32);
            }
        }
        Self(table)
    }

    pub(crate) fn from_hir(look: hir::Look) -> Self {
        use Context::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, UnicodeWord};
        let ascii = |side| side == AsciiWord;
        let word = |side| side == AsciiWord || side == UnicodeWord;
        let line = |side| matches!(side, Edge | LineFeed | CarriageReturn);
        Self::from_fn(|before, after| {
            let inside_crlf = before == CarriageReturn && after == LineFeed;
            match look {
                hir::Look::Start => before == Edge,
                hir::Look::End => after == Edge,
                hir::Look::StartLF => matches!(before, Edge | LineFeed),
                hir::Look::EndLF => matches!(after, Edge | LineFeed),
                hir::Look::StartCRLF => line(before) && !inside_crlf,
                hir::Look::EndCRLF => line(after) && !inside_crlf,
                hir::Look::WordAscii => ascii(before) != ascii(after),
                hir::Look::WordAsciiNegate => ascii(before) == ascii(after),
                hir::Look::WordStartAscii => !ascii(before) && ascii(after),
                hir::Look::WordEndAscii => ascii(before) && !ascii(after),
                hir::Look::WordStartHalfAscii => !ascii(before),
                hir::Look::WordEndHalfAscii => !ascii(after),
                hir::Look::WordUnicode => word(before) != word(after),
                hir::Look::WordStartUnicode => !word(before) && word(after),
                hir::Look::WordEndUnicode => word(before) && !word(after),
                // As in `regex`, these three never hold inside a character.
                hir::Look::WordUnicodeNegate => {
                    before != Invalid && after != Invalid && word(before) == word(after)
                }
                hir::Look::WordStartHalfUnicode => before != Invalid && !word(before),
                hir::Look::WordEndHalfUnicode => after != Invalid && !word(after),
            }
        })
    }

    /// The assertion as a pattern. `None` for one that always holds.
    pub fn name(self) -> Option<&'static str> {
        use hir::Look as L;
        let names = [
            (L::Start, "^"),
            (L::End, "$"),
            (L::StartLF, "(?m:^)"),
            (L::EndLF, "(?m:$)"),
            (L::StartCRLF, "(?mR:^)"),
            (L::EndCRLF, "(?mR:$)"),
            (L::WordUnicode, r"\b"),
            (L::WordUnicodeNegate, r"\B"),
            (L::WordStartUnicode, r"\<"),
            (L::WordEndUnicode, r"\>"),
            (L::WordStartHalfUnicode, r"\b{start-half}"),
            (L::WordEndHalfUnicode, r"\b{end-half}"),
            (L::WordAscii, r"(?-u:\b)"),
            (L::WordAsciiNegate, r"(?-u:\B)"),
            (L::WordStartAscii, r"(?-u:\<)"),
            (L::WordEndAscii, r"(?-u:\>)"),
            (L::WordStartHalfAscii, r"(?-u:\b{start-half})"),
            (L::WordEndHalfAscii, r"(?-u:\b{end-half})"),
        ];
        names.into_iter().find(|(look, _)| Self::from_hir(*look) == self).map(|(_, name)| name)
    }

    /// Whether the assertion holds between `before` and `after`.
    #[inline(always)]
    pub fn holds(self, before: Context, after: Context) -> bool {
        self.0 >> (8 * before as u32 + after as u32) & 1 == 1
    }

    /// The same assertion for a machine that reads backwards.
    pub fn mirrored(self) -> Self {
        Self::from_fn(|before, after| self.holds(after, before))
    }

    fn row(self, before: Context) -> u8 {
        (self.0 >> (8 * before as u32)) as u8
    }

    /// Whether the assertion needs to know the word characters beyond ASCII.
    pub fn is_unicode(self) -> bool {
        let tells = |look: Self| look.row(Context::UnicodeWord) != look.row(Context::Other);
        tells(self) || tells(self.mirrored())
    }
}

/// For each context before a position, the one that stands for all that `looks` treat alike.
pub(crate) fn representatives(looks: &[Look]) -> PerContext<Context> {
    Context::ALL.map(|context| {
        let alike =
            |other: &Context| looks.iter().all(|look| look.row(context) == look.row(*other));
        [Context::Other].into_iter().chain(Context::ALL).find(alike).unwrap_or(context)
    })
}
