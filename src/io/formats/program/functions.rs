//! What each function that is applied does. `vocabulary` has their names.

use super::calls::Invocation;
use super::evaluate::Interpreter;
use super::value::ProgramValue::{self, Ring, Space, Storage};
use crate::Alphabet;
use crate::io::formats::clues::NamedAlphabet;
use crate::io::formats::place::Placed;

pub(super) type Function<'a> =
    fn(&mut Interpreter<'a>, &mut Invocation<'a>) -> Placed<ProgramValue>;

impl<'a> Interpreter<'a> {
    pub(super) fn function(call: &Invocation<'a>) -> Option<Function<'a>> {
        Some(match &*call.key {
            "gf" if call.name == "gf" => Self::galois_array,
            "gf" | "finitefield" | "galoisfield" => Self::field,
            "gf2" => |_, call| {
                let field = Ring(NamedAlphabet::new(Alphabet::F2, Some(call.span.clone())));
                match call.arguments.pop() {
                    Some(entries) => Self::coerce(field, entries, &call.span),
                    None => Ok(field),
                }
            },
            "ext" | "extension" => Self::extension,
            "integers" | "integerring" | "integermodring" | "zmod" | "zmodnz"
            | "residueclassring" | "residuering" | "galoisring" | "gr" => Self::integers,
            "z"
            | "zmodnzobj"
            | "one"
            | "zero"
            | "1"
            | "gen"
            | "frominteger"
            | "fetchint"
            | "rootofdefiningpolynomial"
            | "primitiveelement"
            | "primitiveroot"
            | "multiplicativegenerator" => Self::element,
            "rspace" | "vectorspace" | "kspace" | "freemodule" | "rmatrixspace"
            | "kmatrixspace" | "matrixspace" => Self::space,
            "matrix" | "mat" | "columnmatrix" => Self::matrix,
            "vector" | "array" | "asarray" | "immutablematrix" | "changering" | "astype"
            | "tolist" | "copy" | "deepcopy" | "shallowcopy" | "structuralcopy" | "rows" => {
                Self::convert
            }
            "identitymatrix" | "identitymat" | "eye" | "identity" | "scalarmatrix" | "zeros"
            | "ones" | "zeromatrix" => Self::constant_matrix,
            "horizontaljoin" | "hstack" | "hcat" | "horzcat" | "augment" | "rowjoin"
            | "columnstack" | "verticaljoin" | "vstack" | "vcat" | "vertcat" | "stack"
            | "coljoin" | "concatenate" | "concatenation" => Self::join,
            "block" | "blockmatrix" => Self::block_matrix,
            "polynomialring" | "polynomial" | "indeterminate" | "x" | "polygen" => {
                Self::polynomials
            }
            "cycliccode" | "constacycliccode" | "generatorpolcode" | "checkpolcode" => Self::cyclic,
            "quasicycliccode" | "quasitwistedcycliccode" => Self::quasi_cyclic,
            "bchcode" => Self::bch,
            "reedsolomoncode" => Self::reed_solomon,
            "qrcode" | "quadraticresiduecode" | "repetitioncode" => Self::of_length,
            "reshape" => Self::reshape,
            "transpose" | "transposedmat" | "t" | "permutedims" => |this, call| {
                let [matrix] = call.take()?;
                this.transpose(matrix, call.languages, &call.span)
            },
            "mod" | "remainder" | "rem" => |this, call| {
                let [left, right] = call.take()?;
                this.binary(if call.key == "rem" { "rem" } else { "mod" }, left, right, &call.span)
            },
            "dot" | "matmul" => |this, call| {
                let [left, right] = call.take()?;
                this.binary("@", left, right, &call.span)
            },
            key => return Self::construction(key),
        })
    }

    fn space(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        match (Self::take_ring(call)?, &call.counts()?[..], call.key.contains("matrix")) {
            (Some(ring), &[n], is_square) => Ok(Space(ring, is_square.then_some(n), n)),
            (Some(ring), &[k, n], true) => Ok(Space(ring, Some(k), n)),
            _ => Err(call.unfit()),
        }
    }

    /// Takes the ring out of the arguments, wherever it stands.
    pub(super) fn take_ring(call: &mut Invocation<'a>) -> Placed<Option<NamedAlphabet>> {
        let at = call.arguments.iter().position(|value| matches!(value, Ring(_)));
        match at
            .map(|at| call.arguments.remove(at))
            .or_else(|| call.keyword(&["ring", "base_ring", "field", "base_field"]))
        {
            Some(Ring(ring)) => Ok(Some(ring)),
            None | Some(Storage) => Ok(None),
            Some(_) => Err(call.unfit()),
        }
    }
}
