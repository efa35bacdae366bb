//! Which releases did the work in a checkpoint, and whose work no longer counts.

use super::checkpoint::Checkpoint;

/// The releases whose tasks may have missed words. Their work is done again. Add one here when such a
/// fault is found, and give the fault in the changelog.
const WITHDRAWN: [&str; 0] = [];

const OWN: &str = env!("CARGO_PKG_VERSION");

/// The one release that goes on with a checkpoint and does not add its name. It drops the mark `signed`.
const UNSIGNED: &str = "0.2.0";

const BETWEEN: &str = ", ";

/// What some checkpoints lack, and who did the rest.
#[derive(Clone, Debug)]
pub(super) struct Work {
    pub(super) unfinished: Vec<u32>,
    pub(super) releases: Vec<String>,
    pub(super) withdrawn: Vec<String>,
}

impl Checkpoint {
    /// Every release that may have done one of its tasks.
    pub(super) fn releases(&self) -> impl Iterator<Item = &str> {
        self.release
            .split(BETWEEN)
            .filter(|name| !name.is_empty())
            .chain((!self.signed).then_some(UNSIGNED))
    }

    /// Adds this release, before it does a task.
    pub(super) fn sign(&mut self) {
        if !(self.signed && self.releases().any(|name| name == OWN)) {
            (self.release, self.signed) =
                (distinct(self.releases().chain([OWN])).join(BETWEEN), true);
        }
    }

    /// Forgets all tasks if a release had a hand in them that is withdrawn, or is one of `others`. Returns
    /// those releases. The word stays, as it is checked whenever it is read.
    pub(super) fn withdraw(&mut self, others: &[String]) -> Vec<String> {
        let is_faulty =
            |name: &&str| WITHDRAWN.contains(name) || others.iter().any(|other| other == name);
        let faulty = distinct(self.releases().filter(is_faulty));
        if !faulty.is_empty() {
            self.rounds.clear();
            (self.release, self.signed, self.finished) = (String::new(), true, false);
        }
        faulty
    }
}

/// The names in their first order, each once.
pub(super) fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    names.filter(|&name| seen.insert(name)).map(str::to_owned).collect()
}
