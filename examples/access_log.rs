//! Summarises a web server's access log, in the common or the combined format.
//!
//! `cargo run --release --example access_log -- examples/access.log`, or pipe the log in.

use std::collections::HashMap;
use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::process::ExitCode;

fa_runtime::regex_dfa! {
    let origin = r"(?-u)(?<client>\S+) \S+ [^\[]+ \[[^\]]+\] ";
    let request = r#"(?-u)"(?:[A-Z]+ (?<path>[^\s?"]+))?(?:[^"\\]|\\.)*" "#;
    let outcome = r"(?-u)(?<status>[1-5][0-9]{2}) (?:(?<size>[0-9]{1,19})|-)(?:\s.*)?";
    struct Entry = origin + request + outcome, bytes;
}

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
const ROWS: usize = 5;

#[derive(Default)]
struct Tally(HashMap<Vec<u8>, u64>);

impl Tally {
    fn add(&mut self, key: &[u8]) {
        match self.0.get_mut(key) {
            Some(count) => *count += 1,
            None => _ = self.0.insert(key.to_vec(), 1),
        }
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, title: &str, limit: usize) -> fmt::Result {
        let mut rows = Vec::from_iter(&self.0);
        rows.sort_by_key(|&(key, count)| (std::cmp::Reverse(count), key));
        writeln!(f, "\n{title}")?;
        rows.iter()
            .take(limit)
            .try_for_each(|(key, count)| writeln!(f, "{count:8}  {}", printable(key)))
    }
}

/// A log is written by strangers, so none of its control characters reach the terminal.
fn printable(bytes: &[u8]) -> String {
    let escape = |chunk: std::str::Utf8Chunk<'_>| {
        format!("{}{}", chunk.valid().escape_debug(), chunk.invalid().escape_ascii())
    };
    bytes.utf8_chunks().map(escape).collect()
}

#[derive(Default)]
struct Summary {
    requests: u64,
    bytes: u128,
    unparsed: u64,
    statuses: Tally,
    paths: Tally,
    clients: Tally,
}

impl Summary {
    fn read(mut log: impl BufRead) -> io::Result<Self> {
        let unit = match log.fill_buf()? {
            [0xFF, 0xFE, ..] => u16::from_le_bytes,
            [0xFE, 0xFF, ..] => u16::from_be_bytes,
            _ => return Self::read_bytes(log),
        };
        let mut utf16 = Vec::new();
        log.read_to_end(&mut utf16)?;
        let units = Vec::from_iter(utf16.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])));
        Self::read_bytes(String::from_utf16_lossy(&units).as_bytes())
    }

    fn read_bytes(log: impl BufRead) -> io::Result<Self> {
        let mut summary = Self::default();
        for piece in log.split(b'\n') {
            for line in piece?.split(|&byte| byte == b'\r') {
                // Logs that were joined may have a mark at the start of each part.
                let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line).trim_ascii();
                match Entry.full_captures(line) {
                    Some(entry) => summary.add(entry),
                    None => summary.unparsed += u64::from(!line.is_empty()),
                }
            }
        }
        Ok(summary)
    }

    fn add(&mut self, entry: EntryCaptures<'_>) {
        let digits = entry.size.unwrap_or_default().iter();
        self.bytes += digits.fold(0, |size, digit| size * 10 + u128::from(digit - b'0'));
        self.requests += 1;
        self.statuses.add(entry.status);
        self.paths.add(entry.path.unwrap_or(b"-"));
        self.clients.add(entry.client);
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:8}  requests\n{:8}  bytes sent", self.requests, self.bytes)?;
        writeln!(f, "{:8}  lines not parsed", self.unparsed)?;
        self.statuses.write(f, "Statuses", usize::MAX)?;
        self.paths.write(f, "Top paths", ROWS)?;
        self.clients.write(f, "Top clients", ROWS)
    }
}

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    let (name, summary) = match &arguments[..] {
        [] => ("standard input".into(), Summary::read(io::stdin().lock())),
        [dash] if dash == "-" => ("standard input".into(), Summary::read(io::stdin().lock())),
        [path] if path != "--help" => {
            (path.to_string_lossy(), File::open(path).map(BufReader::new).and_then(Summary::read))
        }
        _ => {
            eprintln!(
                "Usage: access_log [FILE]\nSummarises an access log. Without FILE, reads \
                 standard input."
            );
            return ExitCode::from(2);
        }
    };
    match summary.and_then(|summary| write!(io::stdout(), "{summary}")) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {name}: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

#[test]
fn line_ends_marks_and_bad_bytes_do_not_lose_requests() {
    let sample = include_str!("access.log");
    let plain = Summary::read(sample.as_bytes()).unwrap();
    assert_eq!((plain.requests, plain.bytes, plain.unparsed), (7, 9_411, 1));
    assert_eq!((plain.paths.0[&b"/"[..]], plain.statuses.0[&b"200"[..]]), (3, 3));

    let windows = format!("\u{FEFF}{}", sample.replace('\n', "\r\n"));
    let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for variant in [windows.into_bytes(), utf16, sample.replace('\n', "\r").into_bytes()] {
        assert_eq!(Summary::read(&variant[..]).unwrap().to_string(), plain.to_string());
    }

    let damaged =
        Summary::read(&b"\xFF\n::1 - - [now] \"GET /caf\xE9\x1B HTTP/1.1\" 404 -"[..]).unwrap();
    assert_eq!((damaged.requests, damaged.unparsed), (1, 1));
    assert!(damaged.to_string().contains(r"/caf\xe9\u{1b}"));
}
