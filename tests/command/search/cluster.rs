//! The Slurm scripts, with stand-ins for Slurm's commands. `.ci/steps/slurm.sh` uses the real ones.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use super::{printed, stored, with_path, words};
use crate::run::*;

const AWKWARD: &str = "it's a $(touch made) `touch made` \"%j\" @STORE@\n#SBATCH --hold";

#[test]
fn the_shards_and_their_merge_equal_one_process_whatever_the_names() {
    let scratch = tempfile::tempdir().unwrap();
    let (folder, store) = (scratch.path().join(AWKWARD), scratch.path().join("a;b *.db"));
    let search = [
        words("search -n 12..13 --trials 700 --seed 5 --family skew,qt --json --alpha"),
        vec!["3 + 2*v"],
    ]
    .concat();
    let cluster = [with_path("--shards 3 --slurm", &folder), with_path("--db", &store)].concat();
    let written = run(&[search.clone(), cluster].concat()).json();
    assert_eq!(written["store"], store.to_str().unwrap());
    let script = |name: &str, task: u32| {
        let mut shell = Command::new("sh");
        shell
            .arg(folder.join(name))
            .current_dir(&scratch)
            .env("SLURM_ARRAY_TASK_ID", task.to_string());
        shell.env_remove("SLURM_JOB_ID").output().unwrap()
    };
    assert!(script("search.sh", 0).status.success() && script("search.sh", 2).status.success());
    let partial = script("merge.sh", 0);
    assert_eq!(partial.status.code(), Some(3));
    assert!(String::from_utf8(partial.stderr).unwrap().contains("shard 1 did not finish"));
    assert!(script("search.sh", 1).status.success() && script("merge.sh", 0).status.success());
    assert_eq!(stored(&store), printed(&run(&search).lines()));
    assert!(!scratch.path().join("made").exists() && !folder.join("made").exists());
}

#[test]
fn submitting_passes_each_option_as_one_word() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("run");
    for (name, body) in
        [("sbatch", "printf '<%s>' \"$@\" >>calls; echo '7;cluster'"), ("squeue", "echo 7")]
    {
        fs::write(scratch.path().join(name), format!("#!/bin/sh\n{body}\n")).unwrap();
        fs::set_permissions(scratch.path().join(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let option = format!("--comment={AWKWARD}");
    let search = with_path(
        "--threads 4 search -n 40 --time-limit 2h --shards 9 --submit --json --slurm",
        &folder,
    );
    let submit = || {
        let mut command = command(&[&search[..], &["--sbatch", &option]].concat());
        command.env("PATH", format!("{}:/usr/bin:/bin", scratch.path().display())).output().unwrap()
    };
    let first = submit();
    assert!(String::from_utf8(first.stdout).unwrap().contains(r#""array_job":"7""#));
    let calls = format!(
        "<--parsable><{option}><search.sh><--parsable><{option}><--dependency=afterany:7><merge.sh>"
    );
    assert_eq!(fs::read_to_string(folder.join("calls")).unwrap(), calls);
    let script = fs::read_to_string(folder.join("search.sh")).unwrap();
    for part in ["--array=0-8", "--cpus-per-task=4", "--time=125\n", "--time-limit=2h"] {
        assert!(script.contains(part), "no {part} in {script}");
    }
    let second = submit();
    assert_eq!(second.status.code(), Some(2));
    assert!(String::from_utf8(second.stderr).unwrap().contains("still in the queue"));
    run(&with_path("search -n 41 --trials 5 --shards 9 --slurm", &folder))
        .assert_refused(&["another script"]);
    run(&with_path("search -n 41 --shards 9 --slurm", &folder))
        .assert_refused(&["--trials or --time-limit"]);
}
