//! Times each kind of work on each pattern beside `regex`, and checks that the answers are equal.

#[path = "../matching/inputs.rs"]
mod inputs;
#[path = "../../tests/support/samples.rs"]
mod samples;

use std::collections::BTreeMap;
use std::hint::black_box;
use std::ops::Range;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use fa_runtime::compat::Regex;
use samples::Sampler;

/// Too many for a branch predictor to learn.
const FIELDS: usize = 4000;
const FOREIGN_BYTES: usize = 128 << 10;
/// How many of the slowest runs are listed.
const SLOWEST: usize = 10;

/// For each kind of work, each pattern with the time of `regex` over ours.
#[derive(Default)]
struct Ratios {
    by_work: BTreeMap<&'static str, Vec<(f64, &'static str)>>,
    has_wrong_answer: bool,
}

impl Ratios {
    /// `sides` are ours and `regex`. They take turns, and the best time of each counts.
    fn race(&mut self, work: &'static str, pattern: &'static str, sides: [&dyn Fn() -> usize; 2]) {
        if sides[0]() != sides[1]() {
            println!("The answers differ for {work}: {pattern:?}");
            self.has_wrong_answer = true;
        }
        let mut best = [f64::MAX; 2];
        for side in [0, 1].repeat(5) {
            let (clock, mut rounds) = (Instant::now(), 0);
            while clock.elapsed() < Duration::from_micros(200) {
                black_box(sides[side]());
                rounds += 1;
            }
            best[side] = best[side].min(clock.elapsed().as_secs_f64() / f64::from(rounds));
        }
        self.by_work.entry(work).or_default().push((best[1] / best[0], pattern));
    }

    fn print(&self) {
        println!(
            "\n| Times as fast as `regex` | Mean | Fifth percentile | Worst |\n|---|--:|--:|--:|"
        );
        let mut all = Vec::new();
        for (work, runs) in &self.by_work {
            let mut ratios = Vec::from_iter(runs.iter().map(|run| run.0));
            ratios.sort_by(f64::total_cmp);
            let mean =
                (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / runs.len() as f64).exp();
            println!("| {work} | {mean:.1} | {:.1} | {:.1} |", ratios[runs.len() / 20], ratios[0]);
            all.extend(runs.iter().map(|&(ratio, pattern)| (ratio, work, pattern)));
        }
        all.sort_by(|a, b| a.0.total_cmp(&b.0));
        println!("\nThe slowest:");
        for (ratio, work, pattern) in all.iter().take(SLOWEST) {
            let on_one_line = Vec::from_iter(pattern.lines().map(str::trim)).join(" ");
            println!("{ratio:5.2}  {work}: `{on_one_line:.100}`");
        }
    }
}

fn checksum(sum: usize, span: Range<usize>) -> usize {
    sum.rotate_left(5) ^ span.start ^ span.end.rotate_left(16)
}

/// Prints the figures for `patterns`. `text` is from the programs that they belong to.
pub fn report(patterns: &[Regex], text: &str) -> ExitCode {
    let foreign = [inputs::cyrillic(), inputs::chinese()]
        .map(|prose| prose[..prose.floor_char_boundary(FOREIGN_BYTES)].to_owned())
        .concat();
    let (lines, foreign_lines) = (inputs::lines(text), inputs::lines(&foreign));
    let mut ratios = Ratios::default();
    for ours in patterns {
        let (pattern, mut rng) = (ours.as_str(), fastrand::Rng::with_seed(1));
        let theirs = regex::Regex::new(pattern).unwrap();
        let [fields, foreign_fields] = [Sampler::of_ascii(pattern), Sampler::new(pattern)]
            .map(|sampler| Vec::from_iter((0..FIELDS).map(|_| sampler.near(&mut rng))));
        let mixed = Vec::from_iter(
            lines.iter().zip(&fields).map(|(line, field)| format!("{line} {field}")),
        );
        macro_rules! race {
            ($work:expr, |$regex:ident| $body:expr) => {
                let ours = || {
                    let $regex = ours;
                    $body
                };
                let theirs = || {
                    let $regex = &theirs;
                    $body
                };
                ratios.race($work, pattern, [&ours, &theirs]);
            };
        }
        for (work, haystacks) in [
            ("`is_match` on fields", &fields),
            ("`is_match` on fields of mixed scripts", &foreign_fields),
            ("`is_match` on lines", &lines),
            ("`is_match` on lines, Cyrillic and Chinese", &foreign_lines),
        ] {
            race!(work, |regex| haystacks.iter().filter(|one| regex.is_match(one)).count());
        }
        race!("`captures` on fields", |regex| {
            let matches = fields.iter().filter_map(|field| regex.captures(field));
            matches.fold(0, |sum, all| {
                all.iter().flatten().map(|group| group.range()).fold(sum, checksum)
            })
        });
        race!("`replace_all` on lines", |regex| mixed
            .iter()
            .map(|line| regex.replace_all(line, "[$1]").len())
            .sum());

        // A pattern that is tied to an end reads next to none of a long text.
        let properties = regex_syntax::parse(pattern).unwrap().properties().clone();
        let (first, last) = (properties.look_set_prefix(), properties.look_set_suffix());
        if !first.contains_anchor_haystack() && !last.contains_anchor_haystack() {
            race!("`find_iter` on text", |regex| regex
                .find_iter(text)
                .map(|found| found.range())
                .fold(0, checksum));
            race!("`find_iter` on text, Cyrillic and Chinese", |regex| {
                regex.find_iter(&foreign).map(|found| found.range()).fold(0, checksum)
            });
        }
    }
    ratios.print();
    if ratios.has_wrong_answer { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
