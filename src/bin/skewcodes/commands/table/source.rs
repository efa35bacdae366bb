//! Which table a command reads, and the forms in which it is listed.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use skewcodes::Result;
use skewcodes::search::store::Store;
use skewcodes::table::{Catalogue, Table};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum ListFormat {
    /// A k1 by k2 grid for each length
    Text,
    /// With recipes, as `verify` reads it
    Csv,
    /// A complete document
    Latex,
    /// The table alone
    LatexTable,
}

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

    /// The catalogue of quantum codes, with those of the store.
    pub fn load_catalogue(&self) -> Result<Cow<'static, Catalogue>> {
        let Some(path) = &self.db else { return Ok(Cow::Borrowed(Catalogue::builtin())) };
        Ok(Cow::Owned(Catalogue::builtin().with(&Store::open_read_only(path)?.quantum_entries()?)))
    }
}

pub fn load(file: Option<&Path>, db: Option<&Path>) -> Result<Cow<'static, Table>> {
    db.into_iter().chain(file).for_each(crate::output::protect);
    let stored = db.map_or(Ok(Vec::new()), |path| Store::open_read_only(path)?.z4_entries())?;
    Table::open(file, &stored)
}
