//! Prefilters, and their scans.

use fa_automata::stages::ByteSet;

use crate::emit::Emitter;
use crate::emit::syntax::{bound, byte, byte_ranges, byte_sets, bytes, list, nibbles, optional};
use crate::layout::LOOP_RANGES;
use crate::plan::bytes::masked::Masked;
use crate::plan::bytes::nibbles::nibbles as nibbles_around;
use crate::plan::prefilter::choice::{Prefilter, Probe};
use crate::plan::prefilter::fingerprints::{Hashes, Samples};
use crate::plan::prefilter::stencil::in_fours;
use crate::plan::prefilter::window::Stretch;
use crate::plan::search::accelerators::long_run;

impl Emitter<'_> {
    /// `Prefilter`. An emitter has only one.
    pub(in crate::emit) fn prefilter(&mut self, plan: &Prefilter) -> String {
        if let Some(known) = self.known("PREFILTER") {
            return known;
        }
        let rival = plan
            .rival
            .as_ref()
            .map(|rival| self.define("RIVAL", "Prefilter", prefilter(rival, None)));
        self.define("PREFILTER", "Prefilter", prefilter(plan, rival))
    }
}

fn prefilter(plan: &Prefilter, rival: Option<String>) -> String {
    let (scan, reach, rival) = (scan(&plan.probe), reach(&plan.probe), optional(rival));
    let first_bytes = bytes(&plan.telling_bytes().to_le_bytes());
    let look_back = list(&plan.look_back, &|one| stretch(one, plan.first));
    format!(
        "&Prefilter {{ scan: {scan}, first_bytes: *{first_bytes}, reach: {reach}, \
         look_back: &[{look_back}], rival: {rival} }}"
    )
}

/// How many bytes from a window's start on `probe` reads.
fn reach(probe: &Probe) -> usize {
    1 + match probe {
        Probe::Bytes(tests) => tests.iter().fold(0, |last, test| test.0.max(last)).into(),
        Probe::Teddy(columns, _) => {
            columns.iter().fold(0, |last, column| column.offset.max(last)).into()
        }
        Probe::Stencil(stencil) => stencil.length,
        Probe::Confirmed(first, hashes) => reach(first).max(hashes.length as usize),
        Probe::Samples(samples) => samples.stride + samples.hashes.length as usize,
    }
}

/// A reference to a `Scan`.
pub(in crate::emit) fn scan(probe: &Probe) -> String {
    match probe {
        Probe::Bytes(tests) => format!("&Bytes([{}])", list(tests, &comparison)),
        Probe::Teddy(columns, rarest) => {
            let (offsets, tables) = (
                list(columns, &|column| column.offset.to_string()),
                list(columns, &|column| nibbles(&column.tables)),
            );
            let rarest = optional(rarest.as_ref().map(comparison));
            format!("&Teddy {{ offsets: [{offsets}], tables: [{tables}], rarest: {rarest} }}")
        }
        Probe::Stencil(stencil) => {
            let class = |set| nibbles(&nibbles_around(set).0);
            let tests = list(&stencil.tests, &|&(set, places)| {
                let (places, fours) = in_fours(places);
                format!("({}, {places:#b}, {fours:#b})", class(set))
            });
            let doubtful =
                optional((stencil.doubtful.count() > 0).then(|| class(stencil.doubtful)));
            format!(
                "&Stencil {{ length: {}, tests: &[{tests}], doubtful: {doubtful} }}",
                stencil.length
            )
        }
        Probe::Confirmed(first, hashes) => confirmed(first, hashes),
        Probe::Samples(Samples { stride, hashes, skips_ascii }) => {
            let ty = format!("Samples::<{stride}, {}, {}>", hashes.length, hashes.log_bits);
            format!("&{ty} {{ bits: {}, skips_ascii: {skips_ascii} }}", bytes(&hashes.bits))
        }
    }
}

/// `Confirmed`.
pub(in crate::emit) fn confirmed(first: &Probe, Hashes { length, bits, .. }: &Hashes) -> String {
    format!("&Confirmed {{ scan: {}, hashed: {length}, bits: {} }}", scan(first), bytes(bits))
}

fn comparison((offset, mask): &(u8, Masked)) -> String {
    format!("[{offset}, {}, {}]", mask.ignored, byte(mask.value))
}

/// `first` is what a match can start with.
fn stretch(stretch: &Stretch, first: ByteSet) -> String {
    let ranges =
        optional(stretch.is_long().then(|| long_run(stretch.bytes)).flatten().map(|ranges| {
            // The runtime always tests the same number of them, so a few are repeated.
            let padded: [_; LOOP_RANGES] =
                std::array::from_fn(|index| ranges[index % ranges.len()]);
            format!("[{}]", byte_ranges(&padded))
        }));
    format!(
        "LookBack {{ bytes: *{}, can_start: {}, max: {}, ranges: {ranges} }}",
        byte_sets(&[stretch.bytes]),
        (stretch.bytes & first).count() > 0,
        bound(stretch.max)
    )
}
