//! Between messages and codewords, on packed Z4 words.

use crate::{Error, Result, Word, Z4Code};

/// The message times the standard generator matrix. A message has k1 digits from 0 to 3, and then
/// k2 digits that are 0 or 1.
///
/// # Errors
/// If the message has another length, or a 2 or 3 for a row of order 2.
pub(super) fn encode(code: &Z4Code, message: &Word) -> Result<Word> {
    let (k1, k2) = (code.k1(), code.k2());
    if message.length() != k1 + k2 {
        let (k, found) = (k1 + k2, message.length());
        return Err(Error::input(format!(
            "expected a message of {k} digits for the code {code}, found {found}"
        )));
    }
    if let Some(i) = message.high().support().find(|&i| i >= k1) {
        let cause = format!("expected 0 or 1, as row {i} has order 2, found {}", message.get(i));
        return Err(Error::input(cause).at(&message.to_string(), i, i + 1));
    }
    let mut codeword = Word::zero(code.length());
    code.rows().iter().zip(message.digits()).for_each(|(row, a)| codeword.add_multiple(a, row));
    Ok(codeword)
}

/// The message that [`encode`] turns into `codeword`, or `None` for a word outside the code.
pub(super) fn message(code: &Z4Code, codeword: &Word) -> Option<Word> {
    if codeword.length() != code.length() {
        return None;
    }
    let mut rest = codeword.clone();
    let message = Word::from_fn(code.rows().len(), |i| {
        let digit = rest.get(code.pivots()[i]) >> u8::from(i >= code.k1());
        rest.add_multiple(4 - digit, &code.rows()[i]);
        digit
    });
    rest.is_zero().then_some(message)
}
