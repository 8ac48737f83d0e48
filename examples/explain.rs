//! Shows each stage from a pattern to its minimal DFA: `cargo run --example explain -- --help`.

use std::error::Error;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use fa_automata::{Explanation, Expr, Format, Mode, Stage};

const HELP: &str = "\
Shows how a pattern becomes a minimal DFA, and how that reads an input.

Usage: explain [OPTIONS] [--] PATTERN [INPUT]

Options:
  --dot[=STAGE]      Print only a picture, as Graphviz source
  --mermaid[=STAGE]  Print only a picture, as a Mermaid flowchart
  --bytes            Read the pattern as with the option `bytes`
  -h, --help         Print this

STAGE is `nfa`, `subsets` or `minimal` (the default). It may also be the next argument.
";

fn stage(name: &str) -> Option<Stage> {
    match name {
        "nfa" => Some(Stage::Nfa),
        "subsets" => Some(Stage::Subsets),
        "minimal" => Some(Stage::Minimal),
        _ => None,
    }
}

fn explain(arguments: &[String]) -> Result<String, Box<dyn Error>> {
    let (mut arguments, mut operands) = (arguments.iter().peekable(), Vec::new());
    let (mut picture, mut mode) = (None, Mode::Text);
    while let Some(argument) = arguments.next() {
        let (flag, value) =
            argument.split_once('=').map_or((&**argument, None), |(a, b)| (a, Some(b)));
        match flag {
            "-h" | "--help" => return Ok(HELP.into()),
            "--" => operands.extend(&mut arguments),
            "--bytes" => mode = Mode::Bytes,
            "--dot" | "--mermaid" => {
                let name = value.or_else(|| {
                    arguments.next_if(|next| stage(next).is_some()).map(|next| &**next)
                });
                let stage = stage(name.unwrap_or("minimal"))
                    .ok_or("the stages are `nfa`, `subsets` and `minimal`")?;
                picture =
                    Some((stage, if flag == "--dot" { Format::Dot } else { Format::Mermaid }));
            }
            _ if flag.starts_with("--") => {
                return Err(format!("unknown option `{flag}`; try `--help`").into());
            }
            _ => operands.push(argument),
        }
    }
    let (pattern, input) = match operands[..] {
        [pattern] => (pattern, None),
        [pattern, input] => (pattern, Some(input)),
        _ => return Err("expected a pattern and at most one input; try `--help`".into()),
    };
    let explanation = Explanation::of(&Expr::parse(pattern, mode)?)?;
    Ok(match (picture, input) {
        (Some((stage, format)), _) => explanation.draw(stage, format),
        (None, Some(input)) => {
            format!("{explanation}\nRun on {input:?}\n{}", explanation.run(input))
        }
        (None, None) => explanation.to_string(),
    })
}

fn main() -> ExitCode {
    let arguments =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let printed = explain(&Vec::from_iter(arguments)).and_then(|text| {
        match std::io::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(()),
        }
    });
    printed
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

#[test]
fn flags_choose_what_is_printed() {
    let run = |line: &str| {
        explain(&Vec::from_iter(line.split(' ').map(String::from))).map_err(|e| e.to_string())
    };
    assert!(run("(ab|aba)* aba").unwrap().ends_with("accepted\n"));
    assert_eq!(run("--dot nfa a+"), run("a+ --dot=nfa"));
    assert_ne!(run("--dot a+"), run("--dot=nfa a+"));
    assert!(run("--mermaid -- --a=b").unwrap().starts_with("flowchart"));
    assert!(
        run("--dot=dfa a").is_err()
            && run("--what a").is_err()
            && run("(").unwrap_err().contains('^')
    );
    assert_eq!(run("--help").unwrap(), HELP);
}

#[test]
fn the_walkthrough_and_the_picture_are_current() {
    let run = |arguments: [&str; 2]| explain(&arguments.map(String::from)).unwrap();
    let page = include_str!("../docs/walkthrough.md");
    for section in run(["(ab|aba)*", "aba"]).split("\n\n") {
        assert!(page.contains(section.trim_end()), "{section}");
    }
    let edges = run(["(ab|aba)*", "--dot"]).matches("->").count();
    assert_eq!(include_str!("../docs/ab-aba.svg").matches("class=\"edge\"").count(), edges);
}
