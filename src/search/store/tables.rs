//! The queries on the tables of a store.

use std::ops::RangeInclusive;

use rusqlite::{Connection, OptionalExtension, params};

use super::file::has_table_of;
use super::row::{QUANTUM, RowKey, StoredRow};
use super::{FoundCode, ProvenCode, QuantumCode, Store};
use crate::search::Wish;
use crate::{Alphabet, Error, Result, Shape};

/// How far a stream of candidates has been worked through.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Checkpoint {
    /// The first so many trials are finished, and their finds stored.
    pub(crate) trials: u64,
    /// So many of them were too slow to settle.
    pub(crate) skipped: u64,
}

const EVERY: RangeInclusive<i64> = i64::MIN..=i64::MAX;

impl Store {
    /// The best code of a shape among those that were found for `wish`, if there is one.
    ///
    /// Its type and witness are checked. That no word is lighter is taken from the store:
    /// [`Store::check`] proves it again.
    ///
    /// # Errors
    /// If the file cannot be read, or the entry fails those checks.
    pub fn get(&self, shape: &Shape, wish: Option<Wish>) -> Result<Option<ProvenCode>> {
        let rank = |level: usize| shape.ranks().get(level).copied().unwrap_or(0);
        let ranges = [shape.length(), rank(0), rank(1)].map(|only| only..=only);
        let mut records = self.select(shape.alphabet(), wish, ranges)?.into_iter();
        Ok(records.find(|record| record.code().shape() == *shape))
    }

    /// The best Z4 code of each type, in the order of n, k1 and k2, checked as by [`Store::get`].
    ///
    /// # Errors
    /// If the file cannot be read, or an entry fails those checks.
    pub fn z4_entries(&self) -> Result<Vec<ProvenCode>> {
        self.decode_linear(self.read(|connection| z4_entries(connection, &[EVERY; 3]))?)
    }

    /// Those of [`Store::z4_entries`], and then all other linear codes by alphabet, wish, length and type.
    ///
    /// # Errors
    /// As [`Store::z4_entries`].
    pub fn entries(&self) -> Result<Vec<ProvenCode>> {
        self.decode_linear(self.every_entry()?)
    }

    /// The quantum codes, by q, n and k. Each is built from its recipe, and its witness is checked.
    ///
    /// # Errors
    /// As [`Store::z4_entries`].
    pub fn quantum_entries(&self) -> Result<Vec<QuantumCode>> {
        let records =
            self.decode(self.read(|connection| quantum_entries(connection, &[EVERY; 3]))?)?;
        Ok(records.into_iter().filter_map(FoundCode::into_quantum).collect())
    }

    /// The number of codes. Each is read, and none is checked.
    ///
    /// # Errors
    /// If the file cannot be read or is damaged.
    pub fn count(&self) -> Result<usize> {
        Ok(self.every_entry()?.len())
    }

    /// Keeps a code if it is better than the one of its type, and says whether it was.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn keep(&mut self, record: &ProvenCode) -> Result<bool> {
        Ok(self.commit(&[&FoundCode::Linear(record.clone())], &[])? == [true])
    }

    /// The codes of an alphabet and a wish whose n, k1 and k2 lie in the ranges.
    pub(crate) fn select(
        &self,
        alphabet: &Alphabet,
        wish: Option<Wish>,
        ranges: [RangeInclusive<usize>; 3],
    ) -> Result<Vec<ProvenCode>> {
        let ranges = ranges.map(signed);
        if *alphabet == Alphabet::Z4 && wish.is_none() {
            return self.decode_linear(self.read(|connection| z4_entries(connection, &ranges))?);
        }
        let (alphabet, want) =
            (alphabet.to_string(), wish.map_or_else(String::new, |wish| wish.to_string()));
        let mut entries = self.read(|connection| other_entries(connection, &ranges[0]))?;
        entries.retain(|StoredRow { key, .. }| {
            let ranks = key.ranks.split(' ').map(|rank| rank.parse().unwrap_or(0)).chain([0]);
            let is_within = ranks.zip(&ranges[1..]).all(|(rank, range)| range.contains(&rank));
            key.alphabet == alphabet && key.want == want && is_within
        });
        self.decode_linear(entries)
    }

    /// The quantum codes of this q whose n and k lie in the first two ranges.
    pub(crate) fn select_quantum(
        &self,
        q: usize,
        [n, k, _]: [RangeInclusive<usize>; 3],
    ) -> Result<Vec<FoundCode>> {
        let ranges = [q..=q, n, k].map(signed);
        self.decode(self.read(|connection| quantum_entries(connection, &ranges))?)
    }

    fn decode_linear(&self, mut entries: Vec<StoredRow>) -> Result<Vec<ProvenCode>> {
        entries.retain(|entry| entry.pure.is_none());
        Ok(self.decode(entries)?.into_iter().filter_map(FoundCode::into_linear).collect())
    }

    pub(super) fn decode(&self, entries: Vec<StoredRow>) -> Result<Vec<FoundCode>> {
        let damaged = |entry: &StoredRow, error: Error| {
            let cause = error.message();
            self.blame(Error::input(format!(
                "the entry {entry} is wrong: {cause}. Merging the store into a new one keeps the sound entries"
            )))
        };
        entries.iter().map(|entry| entry.decode().map_err(|error| damaged(entry, error))).collect()
    }

    pub(super) fn every_entry(&self) -> Result<Vec<StoredRow>> {
        self.read(|connection| {
            let mut entries = z4_entries(connection, &[EVERY; 3])?;
            entries.extend(other_entries(connection, &EVERY)?);
            entries.extend(quantum_entries(connection, &[EVERY; 3])?);
            Ok(entries)
        })
    }

    /// How far the stream of this name has come.
    pub(crate) fn checkpoint(&self, stream: &str) -> Result<Checkpoint> {
        self.read(|connection| {
            let query = "SELECT trials, skipped FROM progress WHERE stream = ?";
            let found = connection.query_row(query, [stream], |row| {
                let count = |column| row.get(column).map(|count: i64| count.max(0) as u64);
                Ok(Checkpoint { trials: count(0)?, skipped: count(1)? })
            });
            Ok(found.optional()?.unwrap_or_default())
        })
    }

    /// Stores codes and the progress that led to them in one transaction. Says of each code whether
    /// it was better than the one of its type.
    pub(crate) fn commit(
        &mut self,
        records: &[&FoundCode],
        progress: &[(&str, Checkpoint)],
    ) -> Result<Vec<bool>> {
        self.write(|connection| {
            for (stream, Checkpoint { trials, skipped }) in progress {
                connection.execute(
                    "INSERT INTO progress VALUES (?1, ?2, ?3)
                     ON CONFLICT DO UPDATE SET trials = ?2, skipped = ?3 WHERE trials < ?2",
                    params![stream, *trials as i64, *skipped as i64],
                )?;
            }
            records.iter().map(|record| keep_better(connection, record)).collect()
        })
    }
}

fn signed(range: RangeInclusive<usize>) -> RangeInclusive<i64> {
    let [start, end] =
        [*range.start(), *range.end()].map(|end| i64::try_from(end).unwrap_or(i64::MAX));
    start..=end
}

fn z4_entries(
    connection: &Connection,
    [n, k1, k2]: &[RangeInclusive<i64>; 3],
) -> rusqlite::Result<Vec<StoredRow>> {
    let mut query = connection.prepare(
        "SELECT 'Z4', '', n, k1 || ' ' || k2, d, generator, witness, recipe, NULL FROM codes
         WHERE n BETWEEN ? AND ? AND k1 BETWEEN ? AND ? AND k2 BETWEEN ? AND ?
         ORDER BY n, k1, k2",
    )?;
    query
        .query_map([n.start(), n.end(), k1.start(), k1.end(), k2.start(), k2.end()], entry)?
        .collect()
}

fn other_entries(
    connection: &Connection,
    n: &RangeInclusive<i64>,
) -> rusqlite::Result<Vec<StoredRow>> {
    if !has_table_of(2, connection)? {
        return Ok(Vec::new());
    }
    let mut query = connection.prepare(
        "SELECT alphabet, want, n, type, d, generator, witness, recipe, NULL FROM linear_codes
         WHERE n BETWEEN ? AND ?
         ORDER BY length(alphabet), alphabet, want, n, CAST(type AS INTEGER), length(type), type",
    )?;
    query.query_map([n.start(), n.end()], entry)?.collect()
}

fn quantum_entries(
    connection: &Connection,
    [q, n, k]: &[RangeInclusive<i64>; 3],
) -> rusqlite::Result<Vec<StoredRow>> {
    if !has_table_of(3, connection)? {
        return Ok(Vec::new());
    }
    let mut query = connection.prepare(
        "SELECT 'F' || q, ?, n, CAST(k AS TEXT), d, '', witness, recipe, pure FROM quantum_codes
         WHERE q BETWEEN ? AND ? AND n BETWEEN ? AND ? AND k BETWEEN ? AND ?
         ORDER BY q, n, k",
    )?;
    query
        .query_map(
            params![QUANTUM, q.start(), q.end(), n.start(), n.end(), k.start(), k.end()],
            entry,
        )?
        .collect()
}

fn entry(row: &rusqlite::Row<'_>) -> rusqlite::Result<StoredRow> {
    Ok(StoredRow {
        key: RowKey {
            alphabet: row.get(0)?,
            want: row.get(1)?,
            n: row.get(2)?,
            ranks: row.get(3)?,
        },
        d: row.get(4)?,
        generator: row.get(5)?,
        witness: row.get(6)?,
        recipe: row.get(7)?,
        pure: row.get(8)?,
    })
}

fn keep_better(connection: &Connection, record: &FoundCode) -> rusqlite::Result<bool> {
    let StoredRow { key: RowKey { alphabet, want, n, ranks }, d, generator, witness, recipe, pure } =
        StoredRow::new(record);
    let (_, k1, k2) = record.key();
    let changed = if let FoundCode::Quantum(code) = record {
        connection.execute(
            "INSERT INTO quantum_codes VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7) ON CONFLICT
             DO UPDATE SET d = ?4, pure = ?5, witness = ?6, recipe = ?7 WHERE d < ?4",
            params![code.parameters().q as i64, n, k1 as i64, d, pure, witness, recipe],
        )?
    } else if matches!(record, FoundCode::Linear(code) if code.is_plain_z4()) {
        connection.execute(
            "INSERT INTO codes VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7) ON CONFLICT
             DO UPDATE SET d = ?4, generator = ?5, witness = ?6, recipe = ?7 WHERE d < ?4",
            params![n, k1 as i64, k2 as i64, d, generator, witness, recipe],
        )?
    } else {
        connection.execute(
            "INSERT INTO linear_codes VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8) ON CONFLICT
             DO UPDATE SET d = ?5, generator = ?6, witness = ?7, recipe = ?8 WHERE d < ?5",
            params![alphabet, want, n, ranks, d, generator, witness, recipe],
        )?
    };
    Ok(changed > 0)
}
