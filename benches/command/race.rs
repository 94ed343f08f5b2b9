//! Races `canon` against `labelg` and `uniq` against `shortg`, as whole processes on files.
//!
//! Usage: race COMMAND NAUTY_FOLDER SCRATCH_FOLDER FILTER

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const REPEATS: usize = 5;

/// Each file, and the call of nauty that writes it. The peers take 0.1 to 0.5 s on each.
const FILES: &[(&str, &str)] = &[
    ("graph6, all graphs, 9 vertices", "geng 9"),
    ("graph6, density 1/2, 10 vertices", "genrang -S1 -g -P1/2 10 200000"),
    ("graph6, density 1/2, 20 vertices", "genrang -S1 -g -P1/2 20 50000"),
    ("graph6, density 1/2, 50 vertices", "genrang -S1 -g -P1/2 50 10000"),
    ("graph6, density 1/2, 100 vertices", "genrang -S1 -g -P1/2 100 3000"),
    ("graph6, density 1/2, 300 vertices", "genrang -S1 -g -P1/2 300 400"),
    ("graph6, density 1/2, 2000 vertices", "genrang -S1 -g -P1/2 2000 10"),
    ("graph6, density 9/10, 200 vertices", "genrang -S1 -g -P9/10 200 1000"),
    ("graph6, density 1/20, 500 vertices", "genrang -S1 -g -P1/20 500 300"),
    ("graph6, cubic, 30 vertices", "genrang -S1 -g -r3 30 2000"),
    ("sparse6, 30 edges, 20 vertices", "genrang -S1 -s -e30 20 50000"),
    ("sparse6, trees, 50 vertices", "genrang -S1 -s -t 50 10000"),
    ("sparse6, 150 edges, 100 vertices", "genrang -S1 -s -e150 100 3000"),
    ("sparse6, 15000 edges, 5000 vertices", "genrang -S1 -s -e15000 5000 4"),
    ("digraph6, density 1/2, 10 vertices", "genrang -S1 -z -P1/2 10 100000"),
    ("digraph6, density 1/4, 50 vertices", "genrang -S1 -z -P1/4 50 8000"),
    ("digraph6, density 1/10, 500 vertices", "genrang -S1 -z -P1/10 500 150"),
];

fn seconds(command: &mut Command) -> f64 {
    let start = Instant::now();
    assert!(command.status().expect("the program starts").success(), "{command:?} failed");
    start.elapsed().as_secs_f64()
}

/// The best time of each, run in turns so that both meet the same noise.
fn race(mut runners: Vec<Command>) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; runners.len()];
    for _ in 0..REPEATS {
        for (runner, best) in runners.iter_mut().zip(&mut best) {
            *best = best.min(seconds(runner.stdout(Stdio::null())));
        }
    }
    best
}

fn line_count(command: &mut Command) -> usize {
    let output = command.output().expect("the program starts");
    output.stdout.iter().filter(|&&byte| byte == b'\n').count()
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [command, nauty, scratch, filter] = &arguments[..] else {
        panic!("usage: race COMMAND NAUTY_FOLDER SCRATCH_FOLDER FILTER")
    };
    std::fs::create_dir_all(scratch).expect("the scratch folder can be made");
    let file = Path::new(scratch).join("graphs");
    let peer = |name: &str| {
        let mut peer = Command::new(Path::new(nauty).join(name));
        peer.arg("-q");
        peer
    };
    let with = |mut program: Command, before: &[&str], after: &[&str]| {
        program.args(before).arg(&file).args(after);
        program
    };
    let ours = |words: &[&str]| with(Command::new(command), words, &[]);
    println!(
        "| File | `canon`, ms | `labelg` | Ratio | `uniq`, ms | `shortg` | Ratio | `canon`, 2 threads |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for (title, recipe) in FILES.iter().filter(|(title, _)| title.contains(filter)) {
        let (generator, options) = recipe.split_once(' ').expect("a recipe has options");
        let graphs = File::create(&file).expect("the scratch folder is writable");
        seconds(peer(generator).args(options.split(' ')).stdout(graphs));
        let shortg = || with(peer("shortg"), &[], &["-"]);
        assert_eq!(line_count(&mut ours(&["uniq"])), line_count(&mut shortg()), "{title}: classes");
        let (labelg, threaded) = (with(peer("labelg"), &[], &[]), ours(&["canon", "--threads=2"]));
        let times = race(vec![ours(&["canon"]), labelg, ours(&["uniq"]), shortg(), threaded]);
        print!("| {title} |");
        for pair in times.chunks_exact(2) {
            print!(" {:.0} | {:.0} | {:.2} |", 1e3 * pair[0], 1e3 * pair[1], pair[1] / pair[0]);
        }
        println!(" {:.0} |", 1e3 * times[4]);
    }
}
