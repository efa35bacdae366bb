//! The functions that make a code, or one code of another.

use super::array::{Arrangement, Array};
use super::calls::Invocation;
use super::evaluate::Interpreter;
use super::functions::Function;
use super::language::{GAP, SAGE};
use super::value::ProgramValue::{self, Array as Entries, Checks, Code, Space, Text};
use crate::io::formats::clues::FileCode;
use crate::io::formats::place::{Placed, PlacedError};
use crate::{InnerProduct, code};

impl<'a> Interpreter<'a> {
    pub(super) fn construction(key: &str) -> Option<Function<'a>> {
        Some(match key {
            "linearcode"
            | "generatormatcode"
            | "generatormatcodenc"
            | "sub"
            | "span"
            | "subspace"
            | "rowspace"
            | "rowmodule"
            | "generatormatrix"
            | "generatormat"
            | "genmat"
            | "basis"
            | "basismatrix"
            | "systematicgeneratormatrix"
            | "minrowsgeneratormatrix" => |this, call| this.spanned(call).map(Code),
            "echelonform" | "rref" | "rowreduce" => |this, call| {
                Self::check_ring(call)?;
                this.spanned(call).map(Code)
            },
            "rightkernel" | "rightkernelmatrix" | "nullspaceoftranspose" => |this, call| {
                Self::check_ring(call)?;
                this.dual(call).map(Code)
            },
            "dual"
            | "dualz4"
            | "dualcode"
            | "checkmatcode"
            | "gen2par"
            | "fromparitycheckmatrix"
            | "linearcodefromcheckmatrix"
            | "hermitiandual" => |this, call| this.dual(call).map(Code),
            "paritycheckmatrix" | "checkmat" | "minrowsparitycheckmatrix" => {
                |this, call| this.dual(call).map(Checks)
            }
            "kernel" | "leftkernel" | "nullspace" | "leftnullspace" | "nullspacemat"
            | "kernelmatrix" | "nullspacematrix" => Self::left_kernel,
            "extendcode" | "extendedcode" | "extend" | "padcode" => Self::lengthen,
            "puncturecode" | "puncturedcode" | "punctured" | "puncture" | "shortencode"
            | "shortenedcode" | "shortened" | "shorten" => Self::delete,
            "directsum" | "directsumcode" | "plotkinsum" | "uuvcode" | "uuplusvcode" => Self::sum,
            "additivecode" => Self::additive,
            _ => return None,
        })
    }

    /// The code of the arguments: a code, a matrix or rows, with a ring, a length or a space.
    fn spanned(&mut self, call: &mut Invocation<'a>) -> Placed<FileCode> {
        let span = call.span.clone();
        call.arguments.retain(|value| !matches!(value, Text(_)));
        let mut ring = Self::take_ring(call)?;
        let mut values = std::mem::take(&mut call.arguments);
        let mut length = None;
        match values.first() {
            Some(Space(over, None, n)) => (ring, length) = (Some(over.clone()), Some(*n)),
            Some(n) if call.bar.is_some() => length = Some(n.count().ok_or_else(|| call.unfit())?),
            Some(Code(_) | Checks(_)) if values.len() == 1 => {
                let read = self.code(values.swap_remove(0), &span)?;
                return if ring.is_none_or(|ring| ring.alphabet == read.code.alphabet()) {
                    Ok(read)
                } else {
                    Err(call.unfit())
                };
            }
            _ if values.len() != 1 => return Err(call.unfit()),
            _ => {}
        }
        let rows = values.into_iter().skip(usize::from(length.is_some())).map(|value| {
            let array = value.into_array(&span)?;
            let is_row = array.is_flat() && length.is_some();
            Ok(if is_row { Array { arrangement: Arrangement::Vector, ..array } } else { array })
        });
        let mut rows = rows.collect::<Placed<Vec<_>>>()?;
        self.findings.is_ragged &= length.is_none();
        if let Some(n) =
            length.filter(|&n| rows.is_empty() && n <= crate::support::limits::MAX_LENGTH)
        {
            rows.push(Array::new(vec![0; n], Arrangement::Vector, &span));
        }
        let mut matrix = Array::stack(rows, &span)?.sized(None, length, &span)?;
        if let Some(ring) = ring {
            matrix = matrix.over(&ring, &span)?;
        }
        self.code(Entries(matrix), &span)
    }

    fn derived(
        &mut self,
        from: &FileCode,
        code: crate::Result<code::Code>,
        call: &Invocation<'a>,
    ) -> Placed<FileCode> {
        let code = code.map_err(|error| PlacedError::of(&call.span, error))?;
        self.note(&format!("{} is applied", call.name));
        // Each step is an elimination.
        self.charge(code.length().pow(2), &call.span)?;
        Ok(FileCode { code, named: from.named.clone() })
    }

    pub(super) fn dual(&mut self, call: &mut Invocation<'a>) -> Placed<FileCode> {
        let inner = if call.key.starts_with("herm") {
            InnerProduct::Hermitian
        } else {
            InnerProduct::Euclidean
        };
        let read = self.spanned(call)?;
        self.derived(&read, read.code.dual(inner), call)
    }

    /// Refuses an elimination over the integers or the rationals, which is not that over an alphabet.
    fn check_ring(call: &Invocation<'a>) -> Placed<()> {
        match call.arguments.first() {
            Some(Entries(Array { ring: None, .. })) => Err(PlacedError::new(
                &call.span,
                format!(
                    "'{}' works over the integers here: give the matrix its ring first",
                    call.name
                ),
            )),
            _ => Ok(()),
        }
    }

    /// The vectors v with v M = 0. By `null_space` galois means the dual.
    fn left_kernel(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        Self::check_ring(call)?;
        if call.name == "null_space" {
            return self.dual(call).map(Code);
        }
        let [matrix] = call.take()?;
        call.arguments.push(Entries(matrix.into_array(&call.span)?.transposed()));
        self.dual(call).map(Code)
    }

    /// The code that is the first argument, and the numbers of the second.
    fn code_and_numbers(
        &mut self,
        call: &mut Invocation<'a>,
    ) -> Placed<(FileCode, Option<Vec<i32>>)> {
        let numbers = if call.arguments.len() == 2 { call.arguments.pop() } else { None };
        let numbers = numbers.map(|numbers| numbers.into_array(&call.span)).transpose()?;
        // `extend` on a list of Python is something else.
        match call.take()? {
            [Code(read)] if numbers.as_ref().is_none_or(|numbers| numbers.ring.is_none()) => {
                Ok((read, numbers.map(|numbers| numbers.entries)))
            }
            _ => {
                self.findings.may_change = true;
                Err(call.unfit())
            }
        }
    }

    fn lengthen(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let (read, times) = self.code_and_numbers(call)?;
        // Once the words sum to 0, each further coordinate is 0.
        let code = match (times.as_deref(), &*call.key) {
            (Some(&[count @ 0..=i32::MAX]), "padcode") => read.code.pad(count as usize),
            (Some(&[times @ 1..=i32::MAX]), "extendcode" | "extendedcode") => {
                read.code.extend().and_then(|code| code.pad(times as usize - 1))
            }
            (None, key) if key != "padcode" => read.code.extend(),
            _ => return Err(call.unfit()),
        };
        self.derived(&read, code, call).map(Code)
    }

    /// Sage counts coordinates from 0, and the others from 1. Where it is given none, GUAVA punctures
    /// the last coordinate and shortens at the first.
    fn delete(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let (read, listed) = self.code_and_numbers(call)?;
        let difference = "Sage counts coordinates from 0, and GAP from 1";
        let first = i32::from(!call.languages.decide(SAGE, difference, &call.span)?);
        let n = read.code.length();
        let coordinates: Option<Vec<usize>> = match (listed, &*call.key) {
            (Some(listed), _) => listed
                .iter()
                .map(|&j| usize::try_from(j.checked_sub(first)?).ok().filter(|&j| j < n))
                .collect(),
            (None, "puncturedcode") if call.languages == GAP => Some(vec![n - 1]),
            (None, "shortenedcode") => Some(vec![0]),
            _ => return Err(call.unfit()),
        };
        let outside = || {
            PlacedError::new(
                &call.span,
                format!("expected coordinates from {first} to {}", n - 1 + first as usize),
            )
        };
        let apply =
            if call.key.starts_with('p') { code::Code::puncture } else { code::Code::shorten };
        self.derived(&read, apply(&read.code, &coordinates.ok_or_else(outside)?), call).map(Code)
    }

    fn sum(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let [Code(a), Code(b)] = call.take()? else { return Err(call.unfit()) };
        let apply = if call.key.starts_with("direct") {
            code::Code::direct_sum
        } else {
            code::Code::plotkin
        };
        self.derived(&a, apply(&a.code, &b.code), call).map(Code)
    }

    /// Magma's `Z2Z4AdditiveCode(L, alpha)`, which has a binary 1 as 2.
    fn additive(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let alpha = call
            .keyword(&["Alpha"])
            .or_else(|| if call.arguments.len() == 2 { call.arguments.pop() } else { None });
        let alpha = alpha
            .map_or(Some(0), |alpha| alpha.count())
            .filter(|_| call.name.starts_with("Z2Z4"))
            .ok_or_else(|| call.unfit())?;
        let read = self.spanned(call)?;
        let is_fit =
            read.code.space().alpha().map_or(read.code.as_z4().is_some(), |own| own == alpha);
        let stored = read.code.form().packed().filter(|_| is_fit).ok_or_else(|| call.unfit())?;
        let code = code::Code::z2z4(alpha, stored.into_owned())
            .map_err(|error| PlacedError::of(&call.span, error))?;
        Ok(Code(FileCode { code, named: read.named }))
    }
}
