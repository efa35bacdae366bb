//! The functions that make, join and reshape matrices.

use super::array::{Arrangement, Array, check_entries};
use super::calls::Invocation;
use super::evaluate::Interpreter;
use super::language::{JULIA, MAGMA, MATLAB, PYTHON, PYTHON_LIKE};
use super::value::ProgramValue::{self, Array as Entries, Items, Text};
use crate::io::formats::place::{ByteRange, Placed};

fn arrays(parts: Vec<ProgramValue>, span: &ByteRange) -> Placed<Vec<Array>> {
    parts.into_iter().map(|part| part.into_array(span)).collect()
}

impl<'a> Interpreter<'a> {
    pub(super) fn matrix(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let (ring, span) = (Self::take_ring(call)?, call.span.clone());
        let stated = ["nrows", "ncols"].map(|key| call.keyword(&[key]).map(|size| size.count()));
        let last = call.arguments.pop().ok_or_else(|| call.unfit())?;
        if ring.is_none()
            && call.arguments.is_empty()
            && call.key == "matrix"
            && matches!(last, ProgramValue::Code(_) | ProgramValue::Checks(_))
        {
            return Ok(last);
        }
        let mut array = last.into_array(&span)?;
        let (rows, columns) = match call.counts()?[..] {
            _ if array.is_scalar() || stated.contains(&Some(None)) => return Err(call.unfit()),
            [] => (stated[0].flatten(), stated[1].flatten()),
            [rows, columns] => (Some(rows), Some(columns)),
            [size] if array.is_flat() => {
                let difference =
                    "the number before this list counts columns in Magma and rows in Sage";
                match call.languages.decide(MAGMA, difference, &span)? {
                    true => (None, Some(size)),
                    false => (Some(size), stated[1].flatten()),
                }
            }
            [rows] => (Some(rows), None),
            _ => return Err(call.unfit()),
        };
        if array.is_flat() && rows.or(columns).is_none() && !array.is_row {
            let is_sympy = call.name == "Matrix" && ring.is_none();
            let by_columns = if is_sympy { PYTHON.or(JULIA) } else { JULIA };
            let difference = "this list is a row in Sage and a column in SymPy and Julia";
            array.arrangement = Arrangement::Vector;
            if call.languages.decide(by_columns, difference, &span)? {
                array = array.transposed();
            } else {
                self.note("this list is read as a single row");
            }
        }
        array = array.sized(rows, columns, &span)?;
        self.findings.is_ragged = false;
        if let Some(ring) = ring {
            array = array.over(&ring, &span)?;
        }
        if call.key == "columnmatrix" {
            self.transpose(Entries(array), call.languages, &span)
        } else {
            Ok(Entries(array))
        }
    }

    /// The same entries in another ring or another kind of container.
    pub(super) fn convert(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let (ring, span) = (Self::take_ring(call)?, call.span.clone());
        let mut array = match (call.arguments.pop().ok_or_else(|| call.unfit())?, &ring) {
            (Entries(array), _) => array,
            (used @ (ProgramValue::Answer | ProgramValue::Product { .. }), _) => return Ok(used),
            (code @ (ProgramValue::Code(_) | ProgramValue::Checks(_)), None)
                if call.key != "vector" && call.arguments.is_empty() =>
            {
                return Ok(code);
            }
            (other, _) => other.into_array(&span)?,
        };
        let is_vector = call.key == "vector";
        match call.counts()?[..] {
            [] if !is_vector || array.is_flat() => {}
            [n] if is_vector && array.is_flat() && n == array.entries.len() => {}
            _ => return Err(call.unfit()),
        }
        if array.is_flat() {
            array.arrangement = Arrangement::Vector;
        }
        self.findings.is_ragged = false;
        array.is_list = ["tolist", "rows"].contains(&&*call.key)
            || (array.is_list && call.key.ends_with("copy"));
        Ok(Entries(match ring {
            Some(ring) => array.over(&ring, &span)?,
            None => array,
        }))
    }

    pub(super) fn constant_matrix(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let (ring, span) = (Self::take_ring(call)?, call.span.clone());
        let factor = if call.key == "scalarmatrix" { call.arguments.pop() } else { None };
        let sizes = arrays(std::mem::take(&mut call.arguments), &span)?;
        let sizes = Array::concatenate(sizes, Arrangement::Vector, &span)?.entries;
        let filled = |k: i32, n: i32| {
            let count = (k as usize).saturating_mul(n as usize);
            let entries =
                check_entries(count, &span).map(|()| vec![i32::from(call.key == "ones"); count]);
            Ok(Array::new(entries?, Arrangement::Rows(n as usize), &span))
        };
        let mut array = match (call.key.starts_with("zero") || call.key == "ones", &sizes[..]) {
            (false, &[n @ 1..=i32::MAX]) => self.identity(n as usize, &span)?.into_array(&span)?,
            (true, &[k @ 1..=i32::MAX, n @ 1..=i32::MAX]) => filled(k, n)?,
            (true, &[n @ 1..=i32::MAX]) if call.languages == MATLAB => filled(n, n)?,
            _ => return Err(call.unfit()),
        };
        if let Some(ring) = ring {
            array = array.over(&ring, &span)?;
        }
        factor
            .map_or(Ok(array.clone()), |factor| {
                array.combine(factor.into_array(&span)?, false, &span)
            })
            .map(Entries)
    }

    pub(super) fn join(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let (span, key) = (call.span.clone(), call.key.clone());
        let has_axis = key == "concatenate" && call.arguments.len() == 2;
        let axis = if has_axis { call.arguments.pop() } else { call.keyword(&["axis"]) };
        let axis = axis.map_or(Some(0), |axis| axis.integer()).ok_or_else(|| call.unfit())?;
        let is_sequence = call.arguments.len() == 1 && !call.languages.may_be(JULIA.or(MATLAB));
        let parts = match call.arguments.pop_if(|_| is_sequence) {
            Some(Items(items)) => arrays(items, &span)?,
            Some(Entries(rows)) if !rows.is_flat() && !rows.is_scalar() => rows.split(),
            Some(_) => return Err(call.unfit()),
            None => arrays(std::mem::take(&mut call.arguments), &span)?,
        };
        let flat = parts.iter().filter(|part| part.is_flat()).count();
        let are_flat = flat == parts.len();
        let upright = |parts: Vec<Array>| {
            parts
                .into_iter()
                .map(|part| if part.is_flat() { part.transposed() } else { part })
                .collect()
        };
        Ok(Entries(match (&*key, axis) {
            _ if parts.is_empty() => return Err(call.unfit()),
            ("hcat" | "horzcat", 0) => self.blocks(vec![parts], call.languages, &span)?,
            ("vcat" | "vertcat", 0) => {
                let bands = parts.into_iter().map(|part| vec![part]).collect();
                self.blocks(bands, call.languages, &span)?
            }
            ("hstack" | "concatenation", 0) | ("concatenate", 0 | -1) if are_flat => {
                let is_list = key == "concatenation";
                Array { is_list, ..Array::concatenate(parts, Arrangement::Vector, &span)? }
            }
            ("augment" | "columnstack", 0) => Array::adjoin(upright(parts), &span)?,
            ("stack", 1 | -1) if are_flat => Array::adjoin(upright(parts), &span)?,
            ("stack", 0) if are_flat || !is_sequence => Array::stack(parts, &span)?,
            ("verticaljoin" | "vstack" | "coljoin", 0) => Array::stack(parts, &span)?,
            ("concatenate" | "concatenation", 0) if flat == 0 => Array::stack(parts, &span)?,
            ("horizontaljoin" | "hstack" | "rowjoin", 0) => Array::adjoin(parts, &span)?,
            ("concatenate", 1 | -1) if flat == 0 => Array::adjoin(parts, &span)?,
            _ => return Err(call.unfit()),
        }))
    }

    /// `np.block` and `block_matrix`. Sage would make a multiple of the identity of a number, and
    /// NumPy takes a list among the blocks for a further level.
    pub(super) fn block_matrix(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let [Items(mut bands)] = call.take()? else { return Err(call.unfit()) };
        if call.key == "block" && !bands.iter().any(|band| matches!(band, Items(_))) {
            bands = vec![Items(bands)];
        }
        let band = |band| {
            let Items(blocks) = band else { return Err(call.unfit()) };
            let blocks = arrays(blocks, &call.span)?;
            match blocks.iter().any(|block| block.is_scalar() || block.is_list) {
                true => Err(call.unfit()),
                false => Array::adjoin(blocks, &call.span),
            }
        };
        Array::stack(bands.into_iter().map(band).collect::<Placed<_>>()?, &call.span).map(Entries)
    }

    /// NumPy fills the rows in turn, unless it is told otherwise. MATLAB and Julia fill the columns.
    pub(super) fn reshape(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let span = call.span.clone();
        let difference = "'reshape' fills rows in NumPy and columns in MATLAB and Julia";
        let by_columns = match call.keyword(&["order"]) {
            None => !call.languages.decide(PYTHON_LIKE, difference, &span)?,
            Some(Text(order)) if order == "F" || order == "C" => order == "F",
            Some(_) => return Err(call.unfit()),
        };
        // MATLAB leaves a size open with `[]`.
        let open = || Ok(Array::new(vec![-1], Arrangement::Scalar, &span));
        let arrays = std::mem::take(&mut call.arguments).into_iter().map(|value| {
            if matches!(&value, Items(none) if none.is_empty()) {
                open()
            } else {
                value.into_array(&span)
            }
        });
        let mut arrays = arrays.collect::<Placed<Vec<_>>>()?.into_iter();
        let (mut array, sizes) =
            (arrays.next().ok_or_else(|| call.unfit())?, arrays.flat_map(|array| array.entries));
        let [rows, columns] = sizes.map(|size| usize::try_from(size).ok()).collect::<Vec<_>>()[..]
        else {
            return Err(call.unfit());
        };
        if by_columns && !array.is_flat() {
            array = array.transposed();
        }
        (array.arrangement, self.findings.is_ragged) = (Arrangement::Vector, false);
        Ok(Entries(if by_columns {
            array.sized(columns, rows, &span)?.transposed()
        } else {
            array.sized(rows, columns, &span)?
        }))
    }
}
