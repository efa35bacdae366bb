//! What the benchmarks of enumeration and distances share. Their tables are Markdown.
#![allow(dead_code, unsafe_code)]

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use skewcodes::io::formats;
use skewcodes::{Code, InstructionSet, Word};

/// A code of exactly the type 4^k1 2^k2, systematic and otherwise uniform.
pub fn seeded_code(seed: u64, [n, k1, k2]: [usize; 3]) -> Code {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let row = |i: usize| {
        let identity = if i < k1 { k1 } else { k1 + k2 };
        let digit = |j| if j < identity { u8::from(i == j) } else { rng.random_range(0..4) };
        let mut row = Word::zero(n);
        row.add_multiple(if i < k1 { 1 } else { 2 }, &Word::from_fn(n, digit));
        row
    };
    Code::from_rows(n, (0..k1 + k2).map(row)).expect("rows of length n")
}

/// The folder that `SKEWCODES_DATA` names.
pub fn data_folder() -> PathBuf {
    let default = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    std::env::var_os("SKEWCODES_DATA").map_or_else(default, PathBuf::from)
}

/// The sample code `bench/NAME.txt` of the folder `SKEWCODES_DATA`, if it is there.
pub fn sample_code(name: &str) -> Option<Code> {
    let text = std::fs::read_to_string(data_folder().join(format!("bench/{name}.txt"))).ok()?;
    Some(formats::read_code(&text, None).and_then(|read| read.image.into_z4()).expect("a Z4 code"))
}

/// The sample code, or else a seeded one of the same shape. The label says which.
pub fn code(name: &str, shape: [usize; 3]) -> (String, Code) {
    match sample_code(name) {
        Some(code) => (name.to_owned(), code),
        None => (format!("seeded code like {name}"), seeded_code(1, shape)),
    }
}

/// The result of `work`, and its seconds.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = work();
    (result, start.elapsed().as_secs_f64())
}

/// The result of `work` on this thread, and its processor seconds, which leave out the time that
/// other programs had the core.
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
pub fn timed_alone<T>(work: impl FnOnce() -> T) -> (T, f64) {
    unsafe extern "C" {
        fn clock_gettime(clock: i32, time: &mut [i64; 2]) -> i32;
    }
    const THREAD_CLOCK: i32 = 3;
    let now = || {
        let mut time = [0; 2];
        // Safety: on this target a `timespec` is two such integers.
        assert_eq!(unsafe { clock_gettime(THREAD_CLOCK, &mut time) }, 0);
        time[0] as f64 + time[1] as f64 / 1e9
    };
    let start = now();
    let result = work();
    (result, now() - start)
}

#[cfg(not(all(target_os = "linux", target_pointer_width = "64")))]
pub use timed as timed_alone;

/// The processor seconds of the children that have ended.
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn seconds_of_children() -> Option<f64> {
    unsafe extern "C" {
        fn getrusage(who: i32, usage: &mut [i64; 18]) -> i32;
    }
    const CHILDREN: i32 = -1;
    let mut usage = [0; 18];
    // Safety: on this target an `rusage` is 18 such integers. It starts with the user's and the system's time.
    let is_known = unsafe { getrusage(CHILDREN, &mut usage) } == 0;
    is_known.then(|| (usage[0] + usage[2]) as f64 + (usage[1] + usage[3]) as f64 / 1e6)
}

#[cfg(not(all(target_os = "linux", target_pointer_width = "64")))]
fn seconds_of_children() -> Option<f64> {
    None
}

/// What a program prints, and its processor seconds, or the elapsed ones where the system does not tell them.
pub fn timed_child(command: &mut Command) -> (String, f64) {
    let before = seconds_of_children();
    let (output, elapsed) = timed(|| command.output().expect("the program runs"));
    let seconds =
        before.zip(seconds_of_children()).map_or(elapsed, |(before, after)| after - before);
    (String::from_utf8_lossy(&output.stdout).into_owned(), seconds)
}

/// Processor seconds for one thread, and elapsed seconds for more.
pub fn timed_on<T>(threads: usize, work: impl FnOnce() -> T) -> (T, f64) {
    if threads == 1 { timed_alone(work) } else { timed(work) }
}

pub fn header(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

pub fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

/// Runs the sections that the arguments name, or all, and prints the peak memory.
pub fn run_sections(sections: &[(&str, fn())]) -> ExitCode {
    let chosen: Vec<_> = std::env::args().skip(1).filter(|name| name != "--bench").collect();
    let names: Vec<_> = sections.iter().map(|(name, _)| *name).collect();
    if let Some(name) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("expected some of {}, found '{name}'", names.join(", "));
        return ExitCode::from(2);
    }
    for (name, section) in sections {
        if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
            section();
        }
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    if let Some(megabytes) = peak.and_then(|peak| Some(peak.trim().parse::<u64>().ok()? / 1024)) {
        println!("\nPeak memory: {megabytes} MB (target 256 MB, {}).", verdict(megabytes < 256));
    }
    ExitCode::SUCCESS
}

/// The vector instructions that this CPU has, fastest first, or else the portable ones.
pub fn instruction_sets() -> Vec<InstructionSet> {
    let mut sets: Vec<_> = InstructionSet::available().collect();
    sets.reverse();
    sets.truncate((sets.len() - 1).max(1));
    sets
}

/// The answer, and the least time of as many runs as start within a second.
pub fn best_time<T>(threads: usize, work: impl Fn() -> T) -> (T, f64) {
    best_within(1.0, threads, work)
}

/// The same within so many `seconds`.
pub fn best_within<T>(seconds: f64, threads: usize, work: impl Fn() -> T) -> (T, f64) {
    let (answer, mut best) = timed_on(threads, &work);
    let mut spent = best;
    while spent < seconds {
        let seconds = timed_on(threads, || black_box(work())).1;
        (best, spent) = (best.min(seconds), spent + seconds);
    }
    (answer, best)
}

/// The number that GUAVA gives for a `question` about the code C of this matrix and field, and its
/// elapsed seconds without GAP's start.
pub fn by_guava(matrix_and_field: &str, question: &str, limit: u64) -> Option<(usize, f64)> {
    let script = format!(
        "LoadPackage(\"guava\");; C := GeneratorMatCode({matrix_and_field});;\n\
         start := NanosecondsSinceEpoch();; d := {question};;\n\
         Print(\"\\nresult \", d, \" \", NanosecondsSinceEpoch() - start, \"\\n\");; QUIT;\n"
    );
    let folder = tempfile::tempdir().ok()?;
    let path = folder.path().join("script.g");
    std::fs::write(&path, script).ok()?;
    let mut command = Command::new("timeout");
    command.args([&limit.to_string(), "gap", "-q", "-b"]).env("TMPDIR", folder.path());
    let output =
        command.stdin(std::fs::File::open(path).ok()?).stderr(Stdio::null()).output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout);
    let (d, nanos) = text.lines().find_map(|line| line.strip_prefix("result "))?.split_once(' ')?;
    Some((d.parse().ok()?, nanos.parse::<f64>().ok()? / 1e9))
}
