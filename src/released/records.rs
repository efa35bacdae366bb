//! The two kinds of record, with the searches, stores and tables that took or gave them. Both are now a
//! [`ProvenCode`].

use std::borrow::Cow;
use std::ops::ControlFlow;
use std::path::Path;

use store_module::{AnyRecord, Record};

use super::AnyCode;
use crate::analysis::bounds::Optimum;
use crate::search::store::{ProvenCode, Store};
use crate::search::{Find, Wish};
use crate::table::{Key, Table};
use crate::{Control, Result, Shape};

pub mod store_module {
    use std::fmt;

    use crate::released::codes::narrowed;
    use crate::released::{AnyCode, AnyParameters, Parameters, parameters};
    use crate::search::Wish;
    use crate::search::store::ProvenCode;
    use crate::{Control, Result, Symbol, Word, Z4Code};

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct Record {
        witness: Word,
        pub(super) proven: ProvenCode,
    }

    impl Record {
        /// The code must be over Z4.
        pub(super) fn new(proven: ProvenCode) -> Self {
            Self { witness: Word::from_symbols(proven.witness()), proven }
        }

        pub fn prove(recipe: &str, control: &Control) -> Result<Self> {
            ProvenCode::prove_z4(recipe, control).map(Self::new)
        }

        pub fn code(&self) -> &Z4Code {
            self.proven.code().as_z4().expect("a record is over Z4")
        }

        pub fn recipe(&self) -> &str {
            self.proven.recipe()
        }

        pub fn witness(&self) -> &Word {
            &self.witness
        }

        pub fn d(&self) -> usize {
            self.proven.d()
        }

        pub fn key(&self) -> (usize, usize, usize) {
            self.proven.key()
        }

        pub fn parameters(&self) -> Parameters {
            parameters::narrowed(&self.proven.parameters())
        }
    }

    impl fmt::Display for Record {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.proven.fmt(f)
        }
    }

    #[derive(Clone, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct AnyRecord {
        code: AnyCode,
        pub(super) proven: ProvenCode,
    }

    impl AnyRecord {
        pub(super) fn new(proven: ProvenCode) -> Self {
            Self { code: narrowed(proven.code().clone()), proven }
        }

        pub fn prove(recipe: &str, control: &Control) -> Result<Self> {
            ProvenCode::prove(recipe, control).map(Self::new)
        }

        pub fn code(&self) -> &AnyCode {
            &self.code
        }

        pub fn recipe(&self) -> &str {
            self.proven.recipe()
        }

        pub fn witness(&self) -> &[Symbol] {
            self.proven.witness()
        }

        pub fn d(&self) -> usize {
            self.proven.d()
        }

        pub fn wish(&self) -> Option<Wish> {
            self.proven.wish()
        }

        pub fn key(&self) -> (usize, usize, usize) {
            self.proven.key()
        }

        pub fn parameters(&self) -> AnyParameters {
            self.proven.parameters()
        }

        pub fn to_z4(&self) -> Option<Record> {
            let code = self.proven.code().as_z4()?.clone().into();
            Some(Record::new(ProvenCode::new(code, self.recipe(), self.witness().to_vec(), None)))
        }
    }

    impl From<&Record> for AnyRecord {
        fn from(record: &Record) -> Self {
            Self::new(record.proven.clone())
        }
    }

    impl fmt::Display for AnyRecord {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.proven.fmt(f)
        }
    }
}

pub mod search_module {
    use std::ops::ControlFlow;

    use super::store_module::AnyRecord;
    use crate::search::store::{ProvenCode, Store};
    use crate::search::{Find, Options, Summary};
    use crate::{Alphabet, Control, Error, Result};

    pub fn run(
        options: &Options,
        store: Option<&mut Store>,
        control: &Control,
        mut on_find: impl FnMut(&Find) -> ControlFlow<()>,
    ) -> Result<Summary> {
        if options.alphabet != Alphabet::Z4 {
            return Err(Error::input(format!("a search over {} needs run_any", options.alphabet)));
        }
        let on_find =
            |find: &Find<_>| find.to_z4().map_or(ControlFlow::Continue(()), |find| on_find(&find));
        let Summary { best, tallies, ending, elapsed } = run_any(options, store, control, on_find)?;
        Ok(Summary {
            best: best.iter().filter_map(Find::to_z4).collect(),
            tallies,
            ending,
            elapsed,
        })
    }

    pub fn run_any(
        options: &Options,
        store: Option<&mut Store>,
        control: &Control,
        mut on_find: impl FnMut(&Find<AnyRecord>) -> ControlFlow<()>,
    ) -> Result<Summary<AnyRecord>> {
        let narrowed = |Find { record, upper_bound, origin, quantum }: Find<ProvenCode>| Find {
            record: AnyRecord::new(record),
            upper_bound,
            origin,
            quantum,
        };
        let Summary { best, tallies, ending, elapsed } =
            options.run(store, control, |find| on_find(&narrowed(find.clone())))?;
        Ok(Summary { best: best.into_iter().map(narrowed).collect(), tallies, ending, elapsed })
    }
}

#[doc(hidden)]
impl Find<AnyRecord> {
    pub fn to_z4(&self) -> Option<Find> {
        Some(Find {
            record: self.record.to_z4()?,
            upper_bound: self.upper_bound,
            origin: self.origin,
            quantum: None,
        })
    }
}

#[doc(hidden)]
impl Wish {
    pub fn is_met_by(self, code: &AnyCode) -> bool {
        self.holds_for(&code.into())
    }
}

#[doc(hidden)]
impl Store {
    pub fn best(&self, n: usize, k1: usize, k2: usize) -> Result<Option<Record>> {
        Ok(self.get(&Shape::z4(n, k1, k2), None)?.map(Record::new))
    }

    pub fn best_any(&self, shape: &Shape, wish: Option<Wish>) -> Result<Option<AnyRecord>> {
        Ok(self.get(shape, wish)?.map(AnyRecord::new))
    }

    pub fn all(&self) -> Result<Vec<Record>> {
        Ok(self.z4_entries()?.into_iter().map(Record::new).collect())
    }

    pub fn all_any(&self) -> Result<Vec<AnyRecord>> {
        Ok(self.entries()?.into_iter().map(AnyRecord::new).collect())
    }

    pub fn insert(&mut self, record: &Record) -> Result<bool> {
        self.keep(&record.proven)
    }

    pub fn insert_any(&mut self, record: &AnyRecord) -> Result<bool> {
        self.keep(&record.proven)
    }
}

#[doc(hidden)]
impl Table {
    pub fn load(file: Option<&Path>, stored: &[Record]) -> Result<Cow<'static, Self>> {
        Self::open(file, &Vec::from_iter(stored.iter().map(|record| record.proven.clone())))
    }

    pub fn add(&mut self, record: &Record) -> bool {
        self.insert(&record.proven)
    }

    pub fn best(
        &self,
        n: usize,
        k1: usize,
        k2: usize,
        control: &Control,
    ) -> Result<Option<Record>> {
        Ok(self.prove(n, k1, k2, control)?.map(Record::new))
    }

    pub fn prove_each(
        &self,
        keys: &[Key],
        control: &Control,
        mut visit: impl FnMut(Record) -> ControlFlow<()>,
    ) -> Result<()> {
        self.prove_all(keys, control, |proven: ProvenCode| visit(Record::new(proven)))
    }

    pub fn optimum(
        &self,
        key: Key,
        distance: Option<usize>,
        control: &Control,
    ) -> Result<(Record, Optimum)> {
        self.settle(key, distance, control).map(|(proven, optimum)| (Record::new(proven), optimum))
    }
}
