//! Files of patterns or words, as people save them.

use std::ops::Range;
use std::path::{Path, PathBuf};

use fa_automata::stages::{PATTERN_BYTES, WORD_LIST_BYTES};
use syn::{Error, Result};

use super::literal::Literal;

/// A file that has been read.
pub struct File {
    /// Relative to the crate's `Cargo.toml`.
    pub path: Literal,
    /// With `\n` for every line ending.
    text: String,
}

/// Why a file is of no use, and the way out.
struct Fault {
    cause: String,
    line: Option<usize>,
    help: &'static str,
}

const SAVE_AS_UTF8: &str = "save it as UTF-8";

impl File {
    pub fn read(path: Literal) -> Result<Self> {
        match bytes(&path.value).and_then(|bytes| decode(&bytes)) {
            Ok(text) => Ok(Self { text, path }),
            Err(Fault { cause, line, help }) => {
                Err(at(&path, line, &format!("{cause}\nhelp: {help}")))
            }
        }
    }

    /// The one pattern in it, without the blank lines at either end.
    pub fn pattern(&self) -> Result<&str> {
        let pattern = &self.text[self.pattern_range()];
        let empty = "the file is empty, and an empty pattern would match everywhere\nhelp: put \
                     the pattern into it";
        if pattern.is_empty() { Err(self.error(None, empty)) } else { Ok(pattern) }
    }

    /// A line of white space is blank too, unless the file has nothing else.
    fn pattern_range(&self) -> Range<usize> {
        let (text, has_print) = (&self.text, !self.text.trim_ascii().is_empty());
        let counts = |c: char| if has_print { !c.is_ascii_whitespace() } else { c != '\n' };
        let Some((first, last)) = text.find(counts).zip(text.rfind(counts)) else { return 0..0 };
        let end = text[last..].find('\n').map_or(text.len(), |length| last + length);
        text[..first].rfind('\n').map_or(0, |blank| blank + 1)..end
    }

    /// An error in its one pattern, which counts lines from the pattern's first.
    pub fn pattern_error(&self, error: impl std::fmt::Display) -> Error {
        match self.text[..self.pattern_range().start].matches('\n').count() {
            0 => self.error(None, error),
            blank => self.error(
                None,
                format!("{error}\nnote: the pattern starts on line {} of the file", blank + 1),
            ),
        }
    }

    /// The lines that are not empty, each with its number.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        (1..).zip(self.text.split('\n')).filter(|(_, line)| !line.is_empty())
    }

    /// An error in this file, and in `line` of it.
    pub fn error(&self, line: Option<usize>, error: impl std::fmt::Display) -> Error {
        at(&self.path, line, &error.to_string())
    }
}

fn at(path: &Literal, line: Option<usize>, message: &str) -> Error {
    let line = line.map(|line| format!(", line {line}")).unwrap_or_default();
    Error::new(path.span, format!("`{}`{line}: {message}", path.value))
}

fn bytes(path: &str) -> std::result::Result<Vec<u8>, Fault> {
    let fault = |cause: String, help| Fault { cause, line: None, help };
    let relative = "give its path from the folder that has the crate's `Cargo.toml`";
    if Path::new(path).has_root() {
        return Err(fault(
            "the path is absolute, so the crate would build on no other machine".into(),
            relative,
        ));
    }
    let root = std::env::var_os("CARGO_MANIFEST_DIR");
    let root = root.ok_or_else(|| {
        fault(
            "the crate's folder is not known".into(),
            "build with Cargo, or set `CARGO_MANIFEST_DIR`",
        )
    })?;
    let unreadable = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => fault("there is no such file".into(), relative),
        kind => {
            fault(format!("the file cannot be read: {kind}"), "check its path and its permissions")
        }
    };
    let full = PathBuf::from(root).join(path);
    let metadata = full.metadata().map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(fault("this is not a plain file".into(), relative));
    }
    if metadata.len() > WORD_LIST_BYTES {
        let cause = format!(
            "the file's length in bytes is {}, and the limit is {WORD_LIST_BYTES} for a list, and \
             {PATTERN_BYTES} for any other pattern",
            metadata.len()
        );
        return Err(fault(cause, "split it among several patterns"));
    }
    std::fs::read(full).map_err(unreadable)
}

fn decode(bytes: &[u8]) -> std::result::Result<String, Fault> {
    let fault = |before: &str, cause: String| Fault {
        cause,
        line: Some(1 + with_line_feeds(before).matches('\n').count()),
        help: SAVE_AS_UTF8,
    };
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (units, mut text) = (bytes.chunks_exact(2), String::new());
        let odd = units.remainder();
        let broken = |text: &str| {
            fault(text, "the file is marked as UTF-16, but is not valid as that".into())
        };
        for c in char::decode_utf16(units.map(|pair| unit([pair[0], pair[1]]))) {
            text.push(c.map_err(|_| broken(&text))?);
        }
        if odd.is_empty() { Ok(text) } else { Err(broken(&text)) }
    };
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        _ => match bytes.utf8_chunks().next().map(|chunk| (chunk.valid(), chunk.invalid())) {
            Some((before, [byte, ..])) => {
                return Err(fault(before, format!("the byte 0x{byte:02X} is not UTF-8")));
            }
            whole => whole.map_or("", |(text, _)| text).to_owned(),
        },
    };
    if let Some((before, _)) = text.split_once('\0') {
        return Err(fault(
            before,
            "the file has a zero byte, as UTF-32 has, or UTF-16 with no byte-order mark".into(),
        ));
    }
    // Files that were joined can have a mark at the start of any line.
    Ok(with_line_feeds(&text).trim_start_matches('\u{FEFF}').replace("\n\u{FEFF}", "\n"))
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
