//! Draws `docs/speed.svg` from the table of real programs' patterns in `docs/performance.md`.
//!
//! `cargo bench --bench chart`.

mod draw;

use draw::{DOCS, chart};

fn main() -> std::io::Result<()> {
    std::fs::write(format!("{DOCS}/speed.svg"), chart())
}
