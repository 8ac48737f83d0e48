//! The chart of real programs' patterns, as SVG.

use std::fmt::{Result, Write};

pub(crate) const DOCS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs");
const HEADER: &str = "| Times as fast as `regex` | Mean | Fifth percentile | Worst |";

const WIDTH: f64 = 720.0;
const ROW: f64 = 28.0;
const TOP: f64 = 56.0;
/// The axis is logarithmic, so that twice as fast and half as fast are equally far from 1.
const TICKS: [f64; 7] = [0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0];
const AXIS: [f64; 2] = [290.0, 700.0];

/// A kind of work, with its mean, fifth percentile and worst.
type Row<'p> = (&'p str, [f64; 3]);

fn rows(page: &str) -> Vec<Row<'_>> {
    let lines = page.lines().skip_while(|&line| line != HEADER).skip(2);
    let cells = lines.map(|line| Vec::from_iter(line.split('|').map(str::trim)));
    let rows = cells.take_while(|cells| cells.len() > 1);
    rows.map(|cells| (cells[1], [2, 3, 4].map(|at| cells[at].parse().expect("a number")))).collect()
}

fn place(ratio: f64) -> f64 {
    let share = (ratio / TICKS[0]).log(TICKS[TICKS.len() - 1] / TICKS[0]);
    (AXIS[0] + share.clamp(0.0, 1.0) * (AXIS[1] - AXIS[0])).round()
}

fn draw(svg: &mut String, rows: &[Row<'_>]) -> Result {
    let bottom = TOP + ROW * rows.len() as f64;
    let height = bottom + 30.0;
    writeln!(svg, r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}""#)?;
    writeln!(svg, r#" width="{WIDTH}" font-family="sans-serif" font-size="13">"#)?;
    writeln!(svg, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    let title = "Times as fast as regex, on the patterns of real programs";
    let key = "Bar: mean. Dot: fifth percentile. Ring: worst.";
    writeln!(svg, r#"<text x="10" y="22" font-weight="bold">{title}</text>"#)?;
    writeln!(svg, r#"<text x="10" y="41" fill="dimgray">{key}</text>"#)?;
    for tick in TICKS {
        let (x, y) = (place(tick), bottom + 18.0);
        let colour = if tick == 1.0 { "black" } else { "gainsboro" };
        writeln!(svg, r#"<path d="M{x} {TOP}V{bottom}" stroke="{colour}"/>"#)?;
        writeln!(svg, r#"<text x="{x}" y="{y}" text-anchor="middle">{tick}×</text>"#)?;
    }
    for (index, &(work, [mean, fifth, worst])) in rows.iter().enumerate() {
        let y = TOP + ROW * (index as f64 + 0.5);
        let [one, end, fifth, worst] = [1.0, mean, fifth, worst].map(place);
        let (work, after, base) = (work.replace('`', ""), end.max(one) + 6.0, y + 4.0);
        writeln!(svg, r#"<text x="10" y="{base}">{work}</text>"#)?;
        writeln!(svg, r#"<path d="M{one} {y}H{end}" stroke="steelblue" stroke-width="16"/>"#)?;
        writeln!(svg, r#"<text x="{after}" y="{base}">{mean:.1}</text>"#)?;
        writeln!(svg, r#"<circle cx="{fifth}" cy="{y}" r="4"/>"#)?;
        writeln!(svg, r#"<circle cx="{worst}" cy="{y}" r="4" fill="white" stroke="black"/>"#)?;
    }
    writeln!(svg, "</svg>")
}

pub(crate) fn chart() -> String {
    let page = std::fs::read_to_string(format!("{DOCS}/performance.md")).expect("the page");
    let (rows, mut svg) = (rows(&page), String::new());
    assert!(!rows.is_empty(), "the page has no table that starts with {HEADER}");
    draw(&mut svg, &rows).expect("a string takes any text");
    svg
}

#[test]
fn the_chart_shows_the_stated_figures() {
    assert_eq!(std::fs::read_to_string(format!("{DOCS}/speed.svg")).unwrap(), chart());
}
