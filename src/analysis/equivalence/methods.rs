//! Equivalence and automorphisms over every alphabet.

use num_bigint::BigUint;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{CodeMap, MAX_EQUIVALENCE_LENGTH, MapKind, check_length, packed, symbols};
use crate::code::Code;
use crate::linalg::form::StandardForm;
use crate::{Control, Result, Z4Code};

/// The automorphism group of a code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Automorphisms {
    order: BigUint,
    generators: Vec<CodeMap>,
}

impl Automorphisms {
    /// The number of maps that take the code to itself. It counts the scalar multiples of the
    /// identity, unless the maps are permutations alone.
    pub fn order(&self) -> &BigUint {
        &self.order
    }

    /// Maps that generate the group. Each has been checked on the code.
    pub fn generators(&self) -> &[CodeMap] {
        &self.generators
    }
}

impl Serialize for Automorphisms {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("order", &self.order.to_string())?;
        map.serialize_entry("generators", &self.generators)?;
        map.end()
    }
}

impl Code {
    /// A map of this `kind` that takes this code to `other`, checked, or `None` if there is none. That of a
    /// Z2Z4-additive code keeps the binary coordinates among themselves.
    ///
    /// # Errors
    /// If the alphabets differ, a space is not [classical](crate::code::Space::is_classical), a code or the
    /// search is past a limit, or `control` stops the work.
    pub fn equivalence(
        &self,
        other: &Self,
        kind: MapKind,
        control: &Control,
    ) -> Result<Option<CodeMap>> {
        self.check_classical("equivalence").and(other.check_classical("equivalence"))?;
        self.space().check_same_rings(other.space())?;
        if self.shape() != other.shape() {
            return Ok(None);
        } else if self == other {
            return Ok(Some(CodeMap::scaling(self.space().alphabet(), vec![1; self.length()])));
        }
        control.interruptible(|| {
            let (from, to) =
                (canonical_map(self, kind, control)?, canonical_map(other, kind, control)?);
            let map = from.then(&to.inverse());
            Ok((image(&map, self).form() == other.form()).then_some(map))
        })
    }

    /// A code equivalent to this one under maps of this `kind`, and the same for all that are. Another
    /// release may choose another, so compare canonical forms and do not store them.
    ///
    /// # Errors
    /// As [`Code::equivalence`].
    pub fn canonical_form(&self, kind: MapKind, control: &Control) -> Result<Self> {
        self.check_classical("equivalence")?;
        control.interruptible(|| Ok(image(&canonical_map(self, kind, control)?, self)))
    }

    /// The group of the maps of this `kind` that take the code to itself.
    ///
    /// # Errors
    /// As [`Code::equivalence`].
    pub fn automorphisms(&self, kind: MapKind, control: &Control) -> Result<Automorphisms> {
        self.check_classical("the search for automorphisms")?;
        control.interruptible(|| group(self, kind, control))
    }
}

fn group(code: &Code, kind: MapKind, control: &Control) -> Result<Automorphisms> {
    let (order, mut generators) = match packed_form(code, kind)? {
        Some((stored, alpha)) => {
            let (order, maps) = packed::automorphisms(&stored, alpha, control)?;
            let widen = |map| CodeMap::from_signed(&code.alphabet(), map, alpha);
            (order, maps.iter().map(widen).collect())
        }
        None => symbols::automorphisms(&code.to_linear(), alpha(code), kind, control)?,
    };
    generators.retain(|map: &CodeMap| !map.is_identity());
    Ok(Automorphisms { order, generators })
}

fn canonical_map(code: &Code, kind: MapKind, control: &Control) -> Result<CodeMap> {
    let Some((stored, alpha)) = packed_form(code, kind)? else {
        return symbols::canonical_map(&code.to_linear(), alpha(code), kind, control);
    };
    let map = packed::canonical_map(&stored, alpha, control)?;
    Ok(CodeMap::from_signed(&code.alphabet(), &map, alpha))
}

fn alpha(code: &Code) -> usize {
    code.space().alpha().unwrap_or(0)
}

/// A Z4 code with the same maps, and its number of binary coordinates, if the packed search serves.
fn packed_form(code: &Code, kind: MapKind) -> Result<Option<(Z4Code, usize)>> {
    let n = check_length(code.length(), MAX_EQUIVALENCE_LENGTH, "")?;
    Ok(match code.form() {
        StandardForm::Binary(code) if 2 * code.dimension() > n => {
            Some((Z4Code::twice(&code.dual()), n))
        }
        StandardForm::Binary(code) => Some((Z4Code::twice(code), n)),
        StandardForm::Z4(stored) if kind != MapKind::Permutation => {
            Some((stored.clone(), alpha(code)))
        }
        _ => None,
    })
}

fn image(map: &CodeMap, code: &Code) -> Code {
    code.with_form(code.form().map(code.length(), |row| map.apply_to_word(&row)))
}
