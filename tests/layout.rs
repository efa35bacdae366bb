//! The imports of the library point one way: down the layers, and in no circle within a folder.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Each layer may use those before it.
const LAYERS: [&str; 9] =
    ["support", "linalg", "algebra", "code", "analysis", "recipe", "io", "search", "table"];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().into_owned()
}

/// The Rust files at or below a path.
fn files(path: &Path) -> Vec<PathBuf> {
    match path.is_dir() {
        true => entries(path).iter().flat_map(|entry| files(entry)).collect(),
        false => {
            path.extension().filter(|e| *e == "rs").map(|_| path.to_owned()).into_iter().collect()
        }
    }
}

/// Whether a line only passes on what the releases had in its module, or names the type of a field of theirs.
fn is_for_releases(line: &str) -> bool {
    line.starts_with("pub use crate::released::") && line.ends_with("_module::*;")
        || ["pub struct Summary<", "pub struct Find<", "pub computed:", "(self.computed,"]
            .iter()
            .any(|start| line.trim_start().starts_with(start))
        || line == "use crate::released::Record;"
}

/// The text of a file without its comments, its tests and the lines for the releases.
fn code(file: &Path) -> String {
    let text = fs::read_to_string(file).unwrap().replace('\r', "");
    let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    text.lines()
        .filter(|line| !is_for_releases(line))
        .map(|line| line.split("//").next().unwrap())
        .collect::<Vec<_>>()
        .join("\n")
}

fn first_name(text: &str) -> String {
    text.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
}

/// The names that follow `prefix`, each of a list in braces too.
fn names_after(text: &str, prefix: &str) -> BTreeSet<String> {
    let lists = text.split(prefix).skip(1).map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').map(first_name).collect(),
        None => vec![first_name(rest)],
    });
    lists.flatten().filter(|name| !name.is_empty()).collect()
}

/// Which of the `modules` of a folder each name in its root file stands for.
fn owners(root: &Path, modules: &[String]) -> BTreeMap<String, String> {
    let mut owners: BTreeMap<_, _> = modules.iter().map(|m| (m.clone(), m.clone())).collect();
    for import in code(root).split("use ").skip(1).map(|rest| rest.split(';').next().unwrap()) {
        let module = first_name(import);
        if modules.contains(&module) {
            let names = import.rsplit("::").next().unwrap().trim_start_matches('{').split(',');
            owners.extend(names.map(|name| (first_name(name), module.clone())));
        }
    }
    owners
}

#[test]
fn each_layer_uses_only_those_before_it() {
    let mut found: Vec<_> = entries(&source()).iter().map(|entry| stem(entry)).collect();
    found.retain(|name| !LAYERS.contains(&name.as_str()));
    found.sort();
    assert_eq!(found, ["bin", "lib", "released"], "a new layer needs a place in the order");
    let owners = owners(&source().join("lib.rs"), &LAYERS.map(String::from));
    for (rank, layer) in LAYERS.iter().enumerate() {
        for file in files(&source().join(layer)) {
            for name in names_after(&code(&file), "crate::") {
                let is_below = owners.get(&name).is_some_and(|m| LAYERS[..=rank].contains(&&**m));
                assert!(is_below, "{} uses crate::{name}", file.display());
            }
        }
    }
}

/// Panics if modules of the folder, or of one below it, use each other in a circle.
fn check_circles(folder: &Path) {
    let members: Vec<_> = entries(folder).into_iter().filter(|path| stem(path) != "mod").collect();
    let owners =
        owners(&folder.join("mod.rs"), &members.iter().map(|m| stem(m)).collect::<Vec<_>>());
    let parts = folder.strip_prefix(source()).unwrap().iter();
    let absolute: String = parts.map(|part| format!("{}::", part.to_string_lossy())).collect();
    let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for member in &members {
        for file in files(member) {
            let mut names = names_after(&code(&file), &format!("crate::{absolute}"));
            if file == *member || file == member.join("mod.rs") {
                names.extend(names_after(&code(&file), " super::"));
            }
            let used = names.iter().filter_map(|name| owners.get(name)).cloned();
            uses.entry(stem(member)).or_default().extend(used.filter(|m| *m != stem(member)));
        }
    }
    while let Some(leaf) = uses
        .iter()
        .find(|(_, used)| used.iter().all(|m| !uses.contains_key(m)))
        .map(|u| u.0.clone())
    {
        uses.remove(&leaf);
    }
    assert!(uses.is_empty(), "a circle in {}: {uses:?}", folder.display());
    members.iter().filter(|member| member.is_dir()).for_each(|member| check_circles(member));
}

#[test]
fn no_modules_use_each_other_in_a_circle() {
    LAYERS.iter().for_each(|layer| check_circles(&source().join(layer)));
}

/// A forked child would find such a lock held for ever.
#[test]
fn every_lock_of_the_whole_process_is_one_of_support_fork() {
    for file in LAYERS.iter().flat_map(|layer| files(&source().join(layer))) {
        for line in code(&file).lines().filter(|line| line.trim_start().starts_with("static ")) {
            let is_lock = ["Lock<", "Mutex<", "Once "].iter().any(|name| line.contains(name));
            assert!(!is_lock, "{} needs Cached or Locked in: {line}", file.display());
        }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The names that follow one of the `keywords`.
fn declared(text: &str, keywords: &[&str]) -> BTreeSet<String> {
    let words: Vec<_> = words(text).collect();
    words
        .windows(2)
        .filter(|pair| keywords.contains(&pair[0]))
        .map(|pair| pair[1].to_owned())
        .collect()
}

#[test]
fn nothing_uses_what_stays_only_for_the_releases() {
    let released: String =
        files(&source().join("released")).iter().map(|file| code(file)).collect();
    let folders =
        LAYERS.into_iter().chain(["bin", "../python/src"]).map(|name| source().join(name));
    // A packed crate has no binding, and a vocabulary holds the names of other programs.
    let current: Vec<_> = folders
        .filter(|folder| folder.exists())
        .flat_map(|folder| files(&folder))
        .filter(|file| stem(file) != "vocabulary")
        .map(|file| (code(&file), file))
        .collect();
    let mut old = declared(&released, &["struct", "enum", "fn", "as"]);
    old.remove("try_from");
    old.retain(|name| {
        name.to_lowercase().contains("any")
            || name.starts_with(char::is_uppercase)
            || name.contains('_')
    });
    for (text, _) in &current {
        let own = declared(text, &["struct", "enum", "fn", "type", "trait", "let", "mod"]);
        old.retain(|name| !own.contains(name));
    }
    assert!(["AnyCode", "measure_any", "Z2Z4Code"].iter().all(|name| old.contains(*name)));
    for (text, file) in &current {
        let used: Vec<_> =
            words(text).filter(|&word| word == "released" || old.contains(word)).collect();
        assert!(used.is_empty(), "{} uses {used:?}", file.display());
        for prefix in ["crate::", "skewcodes::"]
            .into_iter()
            .filter(|&prefix| prefix != "crate::" || !file.to_string_lossy().contains("python"))
        {
            let at_root = names_after(text, prefix);
            assert!(
                !at_root.contains("Code") && !at_root.contains("Parameters"),
                "{} uses a type of 0.1",
                file.display()
            );
        }
    }
}
