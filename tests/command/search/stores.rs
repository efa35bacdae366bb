//! Stores that are old or damaged, or lie where they cannot work.

use std::fs;

use super::{stored, with_path};
use crate::run::*;

const SCHEMA_1: &[u8] = include_bytes!("../../released/store-1.db");

#[test]
fn a_damaged_source_is_named_and_the_others_are_merged() {
    let folder = tempfile::tempdir().unwrap();
    let [a, cut, torn, b, all] =
        ["a.db", "cut.db", "torn.db", "b.db", "all.db"].map(|name| folder.path().join(name));
    run(&with_path("search -n 7 --family cyclic --db", &a));
    run(&with_path("search -n 9 --family cyclic --db", &b));
    let mut bytes = fs::read(&b).unwrap();
    fs::write(&cut, &bytes[..bytes.len() / 2]).unwrap();
    // With its first page whole, this one opens.
    bytes[4096..].fill(0xff);
    fs::write(&torn, bytes).unwrap();

    let mut merge = with_path("db merge --json", &all);
    merge.push(cut.to_str().unwrap());
    run(&merge).assert_refused(&["cut.db", "damaged"]);
    assert!(!all.exists());
    merge.extend([&a, &torn, &b].map(|path| path.to_str().unwrap()));
    let merged = run(&merge);
    merged.assert_refused(&["cut.db", "torn.db", "2 of the 4 sources"]);
    assert_eq!(merged.lines()[0]["unreadable"][1]["file"], torn.to_str().unwrap());
    assert_eq!(stored(&all), stored(&a).into_iter().chain(stored(&b)).collect());
}

#[test]
fn only_a_writer_changes_a_store_of_schema_1() {
    let folder = tempfile::tempdir().unwrap();
    let [old, new, all] = ["old.db", "new.db", "all.db"].map(|name| folder.path().join(name));
    fs::write(&old, SCHEMA_1).unwrap();
    fs::write(&new, include_bytes!("../../released/store-2.db")).unwrap();
    for call in ["db check", "db list", "best 7 3 0 --db", "table -n 7 --db"] {
        for store in [&old, &new] {
            assert_eq!(run(&with_path(call, store)).status, 0, "{call}");
        }
    }
    let mut merge = with_path("db merge", &all);
    merge.extend([&old, &new].map(|path| path.to_str().unwrap()));
    assert_eq!(run(&merge).status, 0);
    assert!(fs::read(&old).unwrap() == SCHEMA_1);
    merge.remove(2);
    assert_eq!(run(&merge).status, 0);
    assert_eq!(run(&with_path("db list", &old)).stdout, run(&with_path("db list", &all)).stdout);
}

/// A library that the program loads first stands in for the faults of a system.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod faults {
    use std::path::{Path, PathBuf};

    use super::*;

    const HEADERS: &str = "
        #include <errno.h>
        #include <fcntl.h>
        #include <signal.h>
        #include <stdlib.h>
        #include <sys/syscall.h>
        #include <unistd.h>
        ";

    const NO_LOCKS: &str = r#"
        int refuse(int file, int request, long argument) __asm__("fcntl");
        int refuse64(int file, int request, long argument) __asm__("fcntl64");
        int refuse(int file, int request, long argument) {
            if (request != F_SETLK && request != F_SETLKW && request != F_GETLK)
                return syscall(SYS_fcntl, file, request, argument);
            errno = atoi(getenv("FAULT")) ? ENOLCK : ENOSYS;
            return -1;
        }
        int refuse64(int file, int request, long argument) { return refuse(file, request, argument); }"#;

    /// Kills the process before its write or sync of the number FAULT.
    const KILL: &str = r#"
        static int calls;
        static void count(void) { if (calls++ == atoi(getenv("FAULT"))) raise(SIGKILL); }
        long put(int file, const void *bytes, long size, long at) __asm__("pwrite64");
        long put(int file, const void *bytes, long size, long at) {
            count();
            return syscall(SYS_pwrite64, file, bytes, size, at);
        }
        int fsync(int file) { count(); return 0; }
        int fdatasync(int file) { count(); return 0; }"#;

    fn compile(folder: &Path, text: &str) -> PathBuf {
        let [source, library] = ["fault.c", "fault.so"].map(|name| folder.join(name));
        fs::write(&source, [HEADERS, text].concat()).unwrap();
        let mut compiler = std::process::Command::new("cc");
        assert!(
            compiler
                .args(["-shared", "-fPIC", "-o"])
                .args([&library, &source])
                .status()
                .unwrap()
                .success()
        );
        library
    }

    #[test]
    fn a_file_system_without_locks_is_named_with_what_to_do() {
        let folder = tempfile::tempdir().unwrap();
        let library = compile(folder.path(), NO_LOCKS);
        let [old, new] = ["old.db", "new.db"].map(|name| folder.path().join(name));
        fs::write(&old, SCHEMA_1).unwrap();
        for fault in ["0", "1"] {
            for call in [with_path("db check", &old), with_path("search -n 7 --db", &new)] {
                let ended = command(&call)
                    .env("LD_PRELOAD", &library)
                    .env("FAULT", fault)
                    .output()
                    .unwrap();
                let message = String::from_utf8(ended.stderr).unwrap();
                let explains = message.contains("no file locks") && message.contains("local disk");
                assert!(ended.status.code() == Some(2) && explains, "{fault}: {message}");
            }
        }
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 4);
    }

    /// The version, and every row of version 1.
    fn contents(path: &Path) -> (i64, Vec<String>) {
        let query = "SELECT concat_ws(' ', n, k1, k2, d, generator, witness, recipe) FROM codes UNION
                     SELECT concat_ws(' ', stream, trials, skipped) FROM progress WHERE stream NOT LIKE '%over=%'";
        let store = rusqlite::Connection::open(path).unwrap();
        let mut rows = store.prepare(query).unwrap();
        let rows = rows.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect();
        (store.pragma_query_value(None, "user_version", |row| row.get(0)).unwrap(), rows)
    }

    #[test]
    fn a_migration_that_is_killed_at_any_write_loses_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let (library, path) = (compile(folder.path(), KILL), folder.path().join("old.db"));
        let search = with_path("search --over F3 -n 4 -k 2 --family qt --db", &path);
        fs::write(&path, SCHEMA_1).unwrap();
        let (rows, codes, mut was_torn) = (contents(&path).1, stored(&path), false);
        for fault in 0.. {
            fs::write(&path, SCHEMA_1).unwrap();
            let mut killed = command(&search);
            killed.env("LD_PRELOAD", &library).env("FAULT", fault.to_string());
            assert_eq!(killed.output().unwrap().status.code(), None);
            let is_changed = fs::read(&path).unwrap() != SCHEMA_1;
            assert_eq!(stored(&path), codes);
            let (version, kept) = contents(&path);
            assert_eq!(kept, rows);
            was_torn |= is_changed && version == 1;
            assert_eq!((run(&search).status, contents(&path)), (0, (3, rows.clone())));
            if version == 3 {
                break;
            }
        }
        assert!(was_torn);
    }
}
