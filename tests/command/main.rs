//! The command, run as a user runs it.

#[path = "../common/mod.rs"]
mod common;
mod run;

mod algebra;
mod alphabets;
mod arguments;
mod certificates;
#[cfg(unix)]
mod cluster_proofs;
mod distance;
mod files;
mod interruptions;
mod limits;
mod outputs;
mod proofs;
#[cfg(unix)]
mod quantum;
mod search;
mod seeds;
#[cfg(unix)]
mod slurm;
mod table;
mod toolbox;
mod weights;
mod words;
