//! Which table a command reads.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use skewcodes::Result;
use skewcodes::search::store::Store;
use skewcodes::table::Table;

#[derive(clap::Args)]
pub struct TableFlags {
    /// Add the codes of this store, at any length
    #[arg(long, value_name = "FILE")]
    db: Option<PathBuf>,
    /// Read this table, as `improve` writes it, in place of the built-in one
    #[arg(long = "table", value_name = "FILE")]
    file: Option<PathBuf>,
}

impl TableFlags {
    pub fn load(&self) -> Result<Cow<'static, Table>> {
        load(self.file.as_deref(), self.db.as_deref())
    }
}

pub fn load(file: Option<&Path>, db: Option<&Path>) -> Result<Cow<'static, Table>> {
    db.into_iter().chain(file).for_each(crate::output::protect);
    let stored = db.map_or(Ok(Vec::new()), |path| Store::open_read_only(path)?.z4_entries())?;
    Table::open(file, &stored)
}
