//! Shards and merges with no probes, so that each word must be found by the task that owns it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::Proof;
use super::checkpoint::Checkpoint;
use crate::analysis::distance::{Method, Outline, Query};
use crate::analysis::reduction::Aim;
use crate::code::Code;
use crate::support::random::SplitMix;
use crate::{Alphabet, Control, InnerProduct, InstructionSet, LinearCode, Metric, Shard, Symbol};

/// Each alphabet with a size of code, and a method and metric that it has a kernel for.
const CASES: [(&str, [usize; 2], Method, Metric); 14] = [
    ("Z4", [40, 20], Method::Lift, Metric::Lee),
    ("Z4", [30, 12], Method::Lift, Metric::Euclidean),
    ("Z4", [24, 11], Method::BrouwerZimmermann, Metric::Lee),
    ("Z4", [20, 14], Method::Enumerate, Metric::Lee),
    ("F2", [80, 40], Method::Auto, Metric::Hamming),
    ("F3", [40, 20], Method::BrouwerZimmermann, Metric::Hamming),
    ("F4", [30, 9], Method::Enumerate, Metric::Hamming),
    ("F7", [30, 24], Method::Columns, Metric::Hamming),
    ("F49", [14, 7], Method::BrouwerZimmermann, Metric::Hamming),
    ("F5", [16, 8], Method::Auto, Metric::Lee),
    ("Z8", [16, 8], Method::BrouwerZimmermann, Metric::Homogeneous),
    ("Z9", [20, 9], Method::Lift, Metric::Homogeneous),
    ("Z9", [24, 12], Method::Auto, Metric::Hamming),
    ("F3", [24, 12], Method::Auto, Metric::Hamming),
];

/// A random code. By the `round` it is a direct sum, has a shift, or has a row that is not free.
fn code(rng: &mut SplitMix, name: &str, [n, k]: [usize; 2], round: usize) -> Code {
    let alphabet: Alphabet = name.parse().unwrap();
    let mut random = || (0..n).map(|_| rng.below(alphabet.size()) as Symbol).collect::<Vec<_>>();
    let mut rows: Vec<_> = (0..k).map(|_| random()).collect();
    for i in 0..k {
        let (first, scale) = (rows[0].clone(), alphabet.pivot(alphabet.depth() - 1));
        for (j, a) in rows[i].iter_mut().enumerate() {
            match round % 4 {
                1 if i % 2 != j % 2 => *a = 0,
                2 if n % k == 0 => *a = first[j / k * k + (j + i) % k],
                3 if i < 2 => *a = alphabet.mul(*a, scale),
                _ => {}
            }
        }
    }
    LinearCode::span(&alphabet, n, rows).into()
}

/// Runs all shards of a plan for the words below `bound`, each on another machine, and in a folder of
/// its own so that none hears of another's words.
fn run_shards(proof: &Proof<'_>, folder: &Path, count: u32, bound: usize) -> Vec<PathBuf> {
    let sets: Vec<_> = InstructionSet::available().collect();
    let run = |index: u32| {
        let (own, shard) = (folder.join(index.to_string()), Shard::new(index, count).unwrap());
        std::fs::create_dir(&own).unwrap();
        let mut checkpoint = Checkpoint::new(proof.job().unwrap(), shard);
        checkpoint.outline = Some(Outline::new(bound, true));
        checkpoint.write(&own.join("file")).unwrap();
        let control = Control::new().with_threads(1 + index as usize % 3);
        let control = control.with_instructions(sets[index as usize % sets.len()]);
        assert!(proof.run(&own.join("file"), shard, &control).unwrap().is_finished());
        own.join("file")
    };
    (0..count).map(run).collect()
}

#[test]
fn shards_on_different_machines_find_the_distance_and_no_task_can_be_missing() {
    let (mut rng, mut gaps) = (SplitMix::new(1, 0), BTreeSet::new());
    for round in 0..4 * CASES.len() {
        let (name, size, method, metric) = CASES[round / 4];
        let code = code(&mut rng, name, size, round);
        let whole = code.parameters(&Query::new().metric(metric), &Control::new()).unwrap();
        let (d, proof) =
            (whole.d().unwrap(), code.long_proof(&Query::new().metric(metric).method(method)));
        let folder = tempfile::tempdir().unwrap();
        let files = run_shards(&proof, folder.path(), 2 + round as u32 % 3, d + 1 + round % 3);
        let merged = proof.merge(&files, &Control::new()).unwrap();
        assert_eq!(merged.parameters().d(), Some(d), "{name}, round {round}");

        // Of the stages in a file the proof needs some, and then it needs all of their tasks.
        let mut checkpoint = Checkpoint::read(&files[1], &proof.job().unwrap()).unwrap().unwrap();
        checkpoint.rounds.values_mut().for_each(|rounds| *rounds = rounds.saturating_sub(1));
        checkpoint.write(&files[1]).unwrap();
        let merged = proof.merge(&files, &Control::new()).unwrap();
        assert!(merged.parameters().lower().unwrap() <= d);
        if merged.parameters().d().is_none() {
            assert_eq!(merged.unfinished(), [1]);
            gaps.insert(round / 4);
            let shard = Shard::new(1, files.len() as u32).unwrap();
            assert!(proof.run(&files[1], shard, &Control::new()).unwrap().is_finished());
            assert_eq!(proof.merge(&files, &Control::new()).unwrap().parameters().d(), Some(d));
        }
    }
    assert_eq!(gaps.len(), CASES.len(), "{gaps:?}");
}

#[test]
fn shards_of_additive_and_sparse_codes_find_the_distance_and_no_task_can_be_missing() {
    let additive = |seed, q, [n, k]: [usize; 2]| {
        let rng = &mut SplitMix::new(seed, 0);
        code(rng, q, [2 * n, k], 0).halves_as_stabilizer().unwrap()
    };
    let outside = |recipe| {
        let stabilizer = Code::from_recipe(recipe).unwrap();
        (stabilizer.dual(InnerProduct::Symplectic).unwrap(), Some(stabilizer))
    };
    let ring: Vec<_> = (0..70)
        .map(|i| {
            (0..140)
                .map(|j| Symbol::from([i, (i + 1) % 70, 70 + i, 70 + (i + 9) % 70].contains(&j)))
                .collect()
        })
        .collect();
    let cases = [
        ((additive(1, "F2", [40, 44]), None), Method::BrouwerZimmermann),
        ((additive(2, "F3", [16, 17]), None), Method::Auto),
        ((additive(3, "F16", [10, 11]), None), Method::Columns),
        (outside("bicycle(9, 6, x^3+y+y^2, y^3+x+x^2)"), Method::Auto),
        (outside("bicycle(4, 5, 1-x, 1-y, ring=F3)"), Method::Clusters),
        ((LinearCode::span(&Alphabet::F2, 140, ring).dual().into(), None), Method::Cycles),
    ];
    for (round, ((code, stabilizer), method)) in cases.iter().enumerate() {
        let excluded = stabilizer.as_ref().map(Code::form);
        let whole = code.least_weight(Aim::without(excluded), &Query::new(), &Control::new(), None);
        let d = whole.unwrap().and_then(|found| found.exact());
        let proof = code.long_proof(&Query::new().method(*method)).of_quantum([2, 0, 0], excluded);
        let folder = tempfile::tempdir().unwrap();
        let files = run_shards(&proof, folder.path(), 3, d.unwrap() + 1);
        assert_eq!(proof.merge(&files, &Control::new()).unwrap().parameters().d(), d, "{round}");
        for file in &files {
            let mut checkpoint = Checkpoint::read(file, &proof.job().unwrap()).unwrap().unwrap();
            checkpoint.rounds.values_mut().for_each(|rounds| *rounds = rounds.saturating_sub(1));
            checkpoint.write(file).unwrap();
        }
        assert_eq!(proof.merge(&files, &Control::new()).unwrap().parameters().d(), None, "{round}");
    }
}

#[test]
fn a_word_that_is_not_what_the_file_says_gives_no_distance() {
    let code = code(&mut SplitMix::new(2, 0), "Z4", [40, 20], 0);
    let (proof, folder) = (code.long_proof(&Query::new()), tempfile::tempdir().unwrap());
    let files = run_shards(&proof, folder.path(), 1, 14);
    let mut checkpoint = Checkpoint::read(&files[0], &proof.job().unwrap()).unwrap().unwrap();
    checkpoint.word[0] ^= 1;
    checkpoint.write(&files[0]).unwrap();
    let error = proof.merge(&files, &Control::new()).unwrap_err().to_string();
    assert!(error.contains("its word is no codeword"), "{error}");
}

#[test]
fn a_level_that_left_words_to_another_plan_is_done_again() {
    // In the first plan, shard 0 leaves the word of weight 5 to a stage that the second plan lacks.
    const ROWS: [u64; 18] = [
        0x402140040,
        0x710004004040,
        0x1e81de537d88,
        0x2a2759fce6b3,
        0x4766bf5ecede,
        0x67c41cb51495,
        0x3b2d5994a5b7,
        0x44e4edefcaea,
        0x535566177cf8,
        0x17b32f2631d2,
        0x116700dc094,
        0x4b7a6562f668,
        0x221f34a868f5,
        0x756e9c7093c9,
        0xc358167b8e7,
        0x48562d685bb2,
        0x1c42122b2a5a,
        0x6e7721e17d7c,
    ];
    let rows = ROWS.map(|row| (0..47).map(|j| (row >> j & 1) as Symbol).collect::<Vec<_>>());
    let code: Code = LinearCode::span(&Alphabet::F2, 47, rows.to_vec()).into();
    let (proof, folder) =
        (code.long_proof(&Query::new().method(Method::Lift)), tempfile::tempdir().unwrap());
    let [old, new] = [("old", 11), ("new", 7)].map(|(name, bound)| {
        std::fs::create_dir(folder.path().join(name)).unwrap();
        run_shards(&proof, &folder.path().join(name), 2, bound)
    });
    let mut checkpoint = Checkpoint::read(&old[0], &proof.job().unwrap()).unwrap().unwrap();
    checkpoint.outline = Some(Outline::new(7, true));
    checkpoint.write(&new[0]).unwrap();
    std::fs::read_dir(new[0].parent().unwrap()).unwrap().flatten().for_each(|entry| {
        if entry.path() != new[0] {
            std::fs::remove_file(entry.path()).unwrap();
        }
    });
    proof.run(&new[0], Shard::new(0, 2).unwrap(), &Control::new()).unwrap();
    assert_eq!(proof.merge(&new, &Control::new()).unwrap().parameters().d(), Some(5));
}

#[test]
fn the_work_of_a_withdrawn_release_is_done_again() {
    let code = code(&mut SplitMix::new(2, 0), "Z4", [40, 20], 0);
    let (proof, folder, control) =
        (code.long_proof(&Query::new()), tempfile::tempdir().unwrap(), Control::new());
    let (files, own, faulty) =
        (run_shards(&proof, folder.path(), 1, 14), env!("CARGO_PKG_VERSION"), ["0.2.0".to_owned()]);
    // As release 0.2 leaves a file that it has gone on with.
    let mut checkpoint = Checkpoint::read(&files[0], &proof.job().unwrap()).unwrap().unwrap();
    checkpoint.signed = false;
    checkpoint.write(&files[0]).unwrap();
    let trusted = proof.merge(&files, &control).unwrap();
    assert!(trusted.is_finished() && trusted.releases() == [own, "0.2.0"]);
    let wary = proof.without_work_of(&faulty);
    assert_eq!(wary.merge(&files, &control).unwrap().unfinished(), [0]);
    assert_eq!(wary.run(&files[0], Shard::WHOLE, &control).unwrap().withdrawn(), faulty);
    let again = wary.merge(&files, &control).unwrap();
    assert_eq!(
        (again.parameters().d(), again.releases()),
        (trusted.parameters().d(), &[own.to_owned()][..])
    );
}
