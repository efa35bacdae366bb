//! What a script may go on to do with its matrix, without making another code of it: ask questions,
//! encode messages, and check words.

use super::array::{Arrangement, Array};
use super::calls::Invocation;
use super::evaluate::{Interpreter, Measured};
use super::language::{MATLAB_LIKE, PASCAL_LIKE, PYTHON_LIKE};
use super::tree::Term;
use super::value::ProgramValue::{
    self, Answer, Array as Entries, Code, Items, Product, Text, Unknown,
};
use super::vocabulary::Question;
use crate::io::formats::place::{ByteRange, Placed, PlacedError};

impl<'a> Interpreter<'a> {
    /// The sizes of a matrix that is written out are known. No other answer is needed.
    pub(super) fn answer(
        &mut self,
        question: Question,
        mut call: Invocation<'a>,
    ) -> Placed<ProgramValue> {
        let span = call.span.clone();
        let number = |n: usize| Entries(Array::new(vec![n as i32], Arrangement::Scalar, &span));
        let value = match (&*call.key, &call.arguments[..]) {
            ("length" | "wordlength", [Code(read)]) => number(read.code.length()),
            // These compare each entry with the second argument.
            ("min" | "max" | "minimum" | "maximum", [Entries(a), b] | [b, Entries(a)])
                if !a.is_scalar() && !a.is_flat() && !matches!(b, Items(_)) =>
            {
                return Ok(Product { may_be_matrix: true });
            }
            (key, [Entries(matrix), rest @ ..])
                if matches!(matrix.arrangement, Arrangement::Rows(_)) =>
            {
                let (k, n) = (matrix.rows().len(), matrix.columns());
                let is_matlab = call.name == "size" && self.languages.may_be(MATLAB_LIKE);
                match (key, &rest.iter().map(ProgramValue::count).collect::<Vec<_>>()[..]) {
                    ("nrows" | "numberofrows" | "len", []) => number(k),
                    ("ncols" | "numberofcolumns", []) => number(n),
                    ("shape" | "dimensions" | "dimensionsmat", []) => {
                        Items(vec![number(k), number(n)])
                    }
                    ("size", []) if is_matlab && !self.languages.may_be(PYTHON_LIKE) => {
                        Items(vec![number(k), number(n)])
                    }
                    ("size", &[Some(side @ (1 | 2))])
                        if is_matlab && self.text[span.clone()].starts_with("size") =>
                    {
                        number([k, n][side - 1])
                    }
                    _ => Answer,
                }
            }
            _ => Answer,
        };
        match (question, call.first.clone()) {
            (Question::Distance, Some(place)) if !call.arguments.is_empty() => {
                self.measure(&mut call, place);
            }
            (Question::Weight, _) => self.findings.weighed.push(span.clone()),
            _ => {}
        }
        self.findings.closed.push(span);
        Ok(value)
    }

    fn measure(&mut self, call: &mut Invocation<'a>, mut place: ByteRange) {
        let options = call.arguments.split_off(1);
        // MATLAB's second argument says what the first is.
        let value = match (call.name, &options[..]) {
            ("gfweight", [Text(role)]) if role == "par" => {
                place = call.span.clone();
                self.dual(call).map_or_else(Unknown, Code)
            }
            ("gfweight", [Text(role)]) if role == "gen" => call.arguments.remove(0),
            ("gfweight", [_, ..]) => {
                place = call.span.clone();
                Unknown(call.unfit())
            }
            _ => call.arguments.remove(0),
        };
        let has_matrix = self.findings.has_matrix;
        self.findings.measured.push(Measured { value, place, has_matrix });
    }

    /// The product of matrices, if it encodes messages or checks words.
    pub(super) fn product(
        &self,
        left: &ProgramValue,
        right: &ProgramValue,
    ) -> Option<ProgramValue> {
        let is_word =
            |array: &Array| array.is_flat() || (!array.is_scalar() && array.columns() == 1);
        let is_matrix = |value: &ProgramValue| value.is_matrix() && !matches!(value, Items(_));
        let may_be_matrix = match (left, right) {
            (Entries(word), matrix) if word.is_flat() && is_matrix(matrix) => false,
            (matrix, Entries(word)) if is_word(word) && is_matrix(matrix) => false,
            (Product { may_be_matrix }, matrix) | (matrix, Product { may_be_matrix })
                if is_matrix(matrix) =>
            {
                *may_be_matrix
            }
            // A loop runs over messages.
            (Unknown(_) | Answer, matrix) if is_matrix(matrix) => !self.is_conditional,
            (matrix, Entries(checks)) if is_matrix(matrix) && checks.is_transposed => true,
            _ => return None,
        };
        Some(Product { may_be_matrix })
    }

    /// A comprehension, if each `item` is an answer or a word.
    pub(super) fn each(&mut self, item: &Term<'a>, span: &ByteRange) -> Placed<ProgramValue> {
        let is_conditional = std::mem::replace(&mut self.is_conditional, true);
        let value = self.value(item);
        self.is_conditional = is_conditional;
        match value {
            Answer => Ok(Answer),
            Product { .. } => Ok(Product { may_be_matrix: true }),
            _ => {
                // Any matrix that it names may go into the list.
                while self.findings.closed.pop_if(|closed| closed.end > span.start).is_some() {}
                let message =
                    "this range or loop is not worked out: write out the matrix that it gives";
                Err(PlacedError::new(span, message))
            }
        }
    }

    /// `a[i]`, where `i` is `None` unless it is one whole number.
    pub(super) fn index(
        &mut self,
        value: ProgramValue,
        i: Option<i32>,
        span: &ByteRange,
    ) -> Placed<ProgramValue> {
        let first =
            [(PYTHON_LIKE, 0), (PASCAL_LIKE, 1)].into_iter().find(|l| self.languages.is(l.0));
        let i = i.zip(first).and_then(|(i, (_, first))| usize::try_from(i - first).ok());
        match (value, i) {
            (used @ (Answer | Product { .. }), _) => Ok(used),
            (Items(mut sizes), Some(i)) if sizes.get(i).is_some_and(|n| n.count().is_some()) => {
                Ok(sizes.swap_remove(i))
            }
            _ => Err(Self::unknown_index(span)),
        }
    }

    pub(super) fn unknown_index(span: &ByteRange) -> PlacedError {
        PlacedError::new(span, "this index is not worked out: write out the matrix that it gives")
    }

    /// The fault of a function that is not known, and so may change all that the `call` gives it.
    pub(super) fn unknown_call(
        &mut self,
        name: &str,
        place: &ByteRange,
        call: &ByteRange,
    ) -> PlacedError {
        let message = format!(
            "'{name}' is not applied, and may give another code: write out the matrix that it gives, or take this statement out"
        );
        let fault = PlacedError::new(place, message);
        self.findings.unknown_calls.push((call.clone(), fault.clone()));
        fault
    }
}
