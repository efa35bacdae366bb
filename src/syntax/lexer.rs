//! The tokens of an algebraic expression.

use super::Snippet;
use crate::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Saturates, as every large number is refused anyway.
    Number(usize),
    /// Variables are single letters, so `uv` is a product.
    Letter(char),
    Plus,
    Minus,
    Times,
    Caret,
    Open(char),
    Close(char),
    End,
}

/// Splits `source` into tokens, the last of which is `End`.
pub(super) fn tokenize(source: Snippet<'_>) -> Result<Vec<(Token, Snippet<'_>)>> {
    let text = source.text();
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let mut end = at + c.len_utf8();
        let token = match c {
            c if c.is_whitespace() => None,
            '0'..='9' => {
                end = at + text[at..].bytes().take_while(u8::is_ascii_digit).count();
                Some(Token::Number(text[at..end].parse().unwrap_or(usize::MAX)))
            }
            c if c.is_ascii_alphabetic() => Some(Token::Letter(c)),
            '+' => Some(Token::Plus),
            '-' => Some(Token::Minus),
            '*' => Some(Token::Times),
            '^' => Some(Token::Caret),
            '(' | '{' => Some(Token::Open(c)),
            ')' | '}' => Some(Token::Close(c)),
            _ => {
                let expected = "a number, a letter, +, -, *, ^ or a bracket";
                return Err(source.slice(at, end).expected(expected));
            }
        };
        tokens.extend(token.map(|token| (token, source.slice(at, end))));
        at = end;
    }
    tokens.push((Token::End, source.tail(at)));
    Ok(tokens)
}
