//! The fuzz targets. As a test, each runs on its seeds and on seeded mutations of them.
//! `make fuzz` builds this file for libFuzzer instead.

#![cfg_attr(fuzzing, no_main)]
#![allow(unsafe_code)]

#[path = "../support/mod.rs"]
mod support;

mod arrays;
mod calls;
mod certificates;
mod choices;
mod exchange;
mod molecules;
mod smiles;
mod text;
mod trees;

use std::sync::LazyLock;
use support::probe::OnFailure;
use support::rng::Rng;

struct Target {
    name: &'static str,
    /// Panics at a fault. Says whether the library accepted something in the input.
    run: fn(&[u8]) -> bool,
    /// Where mutation starts, with every input that has shown a fault.
    seeds: fn() -> Vec<Vec<u8>>,
}

const TEXT: Target = Target { name: "text", run: text::run, seeds: text::seeds };
const EXCHANGE: Target = Target { name: "exchange", run: exchange::run, seeds: exchange::seeds };
const TREES: Target = Target { name: "trees", run: trees::run, seeds: trees::seeds };
const SMILES: Target = Target { name: "smiles", run: smiles::run, seeds: smiles::seeds };
const CERTIFICATES: Target =
    Target { name: "certificates", run: certificates::run, seeds: certificates::seeds };
const MOLECULES: Target =
    Target { name: "molecules", run: molecules::run, seeds: molecules::seeds };
const CALLS: Target = Target { name: "calls", run: calls::run, seeds: calls::seeds };

static CHOSEN: LazyLock<Target> = LazyLock::new(|| {
    let name = std::env::var("TARGET").unwrap_or_default();
    let target = [TEXT, EXCHANGE, TREES, MOLECULES, SMILES, CERTIFICATES, CALLS]
        .into_iter()
        .find(|target| target.name == name);
    target.expect("TARGET must be text, exchange, trees, molecules, smiles, certificates or calls")
});

/// Puts the seeds in the working folder, which is the corpus.
#[unsafe(no_mangle)]
extern "C" fn LLVMFuzzerInitialize(_argc: *mut i32, _argv: *mut *mut *mut u8) -> i32 {
    for (index, seed) in (CHOSEN.seeds)().iter().enumerate() {
        std::fs::write(format!("seed-{index}"), seed).unwrap();
    }
    0
}

#[unsafe(no_mangle)]
unsafe extern "C" fn LLVMFuzzerTestOneInput(data: *const u8, length: usize) -> i32 {
    // SAFETY: libFuzzer passes `length` bytes, and never NULL.
    (CHOSEN.run)(unsafe { std::slice::from_raw_parts(data, length) });
    0
}

fn mutate(input: &mut Vec<u8>, seeds: &[Vec<u8>], rng: &mut Rng) {
    let (at, donor) = (rng.below(input.len() + 1), &seeds[rng.below(seeds.len())]);
    let (removed, from) = (at..input.len().min(at + rng.below(3)), rng.below(donor.len()));
    let inserted = match rng.below(4) {
        0 => vec![rng.word() as u8],
        1 => vec![rng.below(8) as u8],
        _ => donor[from..donor.len().min(from + rng.below(8))].to_vec(),
    };
    input.splice(removed, inserted);
}

fn seeded_pass(target: Target, count: usize) {
    let (seeds, rng, mut accepted) = ((target.seeds)(), &mut Rng::new(1), 0);
    for index in 0..count {
        let mut input = seeds[index % seeds.len()].clone();
        for _ in 0..if index < seeds.len() { 0 } else { rng.between(1, 4) } {
            mutate(&mut input, &seeds, rng);
        }
        let _note = OnFailure(|| format!("the input b\"{}\"", input.escape_ascii()));
        accepted += usize::from((target.run)(&input));
    }
    assert!(accepted > count / 50, "only {accepted} of {count} inputs reached the oracles");
}

#[test]
fn any_text_is_read_or_refused() {
    seeded_pass(TEXT, 30_000);
}

#[test]
fn any_text_with_attributes_is_read_or_refused() {
    seeded_pass(EXCHANGE, 12_000);
}

#[test]
fn any_tree_or_split_is_read_or_refused() {
    seeded_pass(TREES, 20_000);
}

#[test]
fn any_smiles_is_read_or_refused() {
    seeded_pass(SMILES, 20_000);
}

#[test]
fn any_certificate_is_decoded_or_refused() {
    seeded_pass(CERTIFICATES, 30_000);
}

#[test]
fn any_file_of_molecules_is_read_or_refused() {
    seeded_pass(MOLECULES, 20_000);
}

#[test]
fn any_calls_on_any_arrays_respect_relabelling() {
    seeded_pass(CALLS, 6_000);
}
