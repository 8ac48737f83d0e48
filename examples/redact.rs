//! Copies a file or standard input, with e-mail addresses, tokens and blocks of keys masked:
//! `tail -f app.log | cargo run --release --example redact`.

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::process::ExitCode;

fa_runtime::regex_dfa! {
    let mail = r"[\w.%+-]+@[\w-]+(?:\.[\w-]+)+";
    let token = r"\b(?:gh[oprsu]_|github_pat_|glpat-|xox[abprs]-|sk[-_]|AKIA)[A-Za-z0-9_-]{16,}"
        | r"\beyJ[A-Za-z0-9_-]+\.[A-Za-z0-9_-]+\.[A-Za-z0-9_-]*"
        | group(scheme = "Bearer +") + "[A-Za-z0-9._~+/-]{8,}=*";
    let label = "[A-Z0-9 ]*KEY[A-Z ]*-----";
    // A block that has lost its end is masked as far as it looks like a key.
    let block = "-----BEGIN " + label
        + ("(?-u:(?:-{0,4}[^-])*)-----END " + label | r"(?:\s+[A-Za-z0-9+/=]{16,})*");
    // As bytes, a key can have a comment in any encoding.
    struct Secret = block | mail | token, bytes;
}

/// Whether a text that starts with `line` is UTF-16: it has that byte-order mark, or every other
/// byte is zero.
fn is_utf16(line: &[u8]) -> bool {
    let zeros =
        |first: usize| line.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (fewer, more) = (zeros(0).min(zeros(1)), zeros(0).max(zeros(1)));
    matches!(line, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) || fewer == 0 && 4 * more > line.len()
}

fn redact(input: impl Read, output: impl Write) -> io::Result<u64> {
    let (mut input, mut line) = (BufReader::new(input), Vec::new());
    input.by_ref().take(256).read_until(b'\n', &mut line)?;
    if is_utf16(&line) {
        let message = "the input is UTF-16, in which nothing would be masked: convert it first, as \
                       with `iconv -f UTF-16 -t UTF-8`";
        return Err(io::Error::new(ErrorKind::InvalidData, message));
    }
    Secret.replace_all_in(line.chain(input), output, b"${scheme}[redacted]")
}

fn main() -> ExitCode {
    let (arguments, output) = (Vec::from_iter(std::env::args_os().skip(1)), io::stdout().lock());
    let (name, result) = match &arguments[..] {
        [path] if path != "-" => {
            (path.to_string_lossy(), File::open(path).and_then(|file| redact(file, output)))
        }
        [] | [_] => ("standard input".into(), redact(io::stdin().lock(), output)),
        _ => {
            eprintln!("usage: redact [FILE]");
            return ExitCode::from(2);
        }
    };
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("redact: {name}: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

#[cfg(test)]
fn redacted(input: &[u8]) -> io::Result<String> {
    let mut output = Vec::new();
    redact(input, &mut output).map(|_| output.escape_ascii().to_string())
}

#[test]
fn secrets_are_masked_and_every_other_byte_is_kept() {
    let key =
        |end: &str| format!("-----BEGIN RSA PRIVATE KEY-----\r\n{}\r\n{end}", "Qk9H".repeat(9));
    let text = format!(
        "\u{FEFF}zoë@example.org\r\nBearer abc.def.123, ghp_{}\n{}!\n{}done",
        "x".repeat(20),
        key("-----END RSA PRIVATE KEY-----"),
        key("")
    );
    assert_eq!(
        redacted(&[text.as_bytes(), b"\xE9\xFFa@b.c"].concat()).unwrap(),
        concat!(
            r"\xef\xbb\xbf[redacted]\r\nBearer [redacted], [redacted]\n[redacted]!\n",
            r"[redacted]\r\ndone\xe9\xff[redacted]"
        )
    );
}

#[test]
fn utf16_is_refused_with_or_without_its_mark() {
    for text in ["\u{FEFF}a@b.c\n", "a@b.c\n"] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let error = redacted(&Vec::from_iter(text.encode_utf16().flat_map(bytes))).unwrap_err();
            assert!(error.to_string().contains("UTF-16"));
        }
    }
    assert_eq!(redacted(b"\0\0\0a\n").unwrap(), r"\x00\x00\x00a\n");
}
