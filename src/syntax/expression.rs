//! Sums, products and powers, evaluated in any algebra as they are read.
//!
//! ```text
//! sum     = [sign] product { sign product }
//! product = power { ["*"] power }         a number needs the "*"
//! power   = atom [ "^" exponent ]
//! atom    = number | letter | "(" sum ")" | "{" sum "}"
//! ```

use super::Snippet;
use super::lexer::{Token, tokenize};
use super::snippet::{closer, too_deep};
use crate::limits::{MAX_DEGREE, MAX_NESTING};
use crate::{Error, Result};

/// What an expression is evaluated in. Products keep their order. Errors need no place: the parser
/// adds it.
pub(crate) trait Algebra {
    type Value: Clone;

    fn number(&self, value: usize) -> Result<Self::Value>;
    fn variable(&self, letter: char) -> Result<Self::Value>;
    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn negate(&self, a: Self::Value) -> Self::Value;
    fn multiply(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value>;

    fn power(&self, base: &Self::Value, exponent: usize) -> Result<Self::Value> {
        let mut result = self.number(1)?;
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            result = self.multiply(&result, &result)?;
            if exponent >> bit & 1 == 1 {
                result = self.multiply(&result, base)?;
            }
        }
        Ok(result)
    }
}

/// The value of the expression `source`.
pub(crate) fn evaluate<A: Algebra>(algebra: &A, source: Snippet<'_>) -> Result<A::Value> {
    let mut parser = Parser { algebra, tokens: tokenize(source)?, at: 0 };
    let value = parser.sum(0)?;
    match parser.next() {
        (Token::End, _) => Ok(value),
        (Token::Close(c), place) => Err(place.error(format!("this '{c}' closes no bracket"))),
        (_, place) => Err(place.expected("+, - or the end")),
    }
}

struct Parser<'a, A> {
    algebra: &'a A,
    tokens: Vec<(Token, Snippet<'a>)>,
    at: usize,
}

impl<'a, A: Algebra> Parser<'a, A> {
    fn peek(&self) -> (Token, Snippet<'a>) {
        self.tokens[self.at.min(self.tokens.len() - 1)]
    }

    fn next(&mut self) -> (Token, Snippet<'a>) {
        let token = self.peek();
        self.at += 1;
        token
    }

    fn sum(&mut self, depth: usize) -> Result<A::Value> {
        let mut total = self.signed_product(depth)?;
        while matches!(self.peek().0, Token::Plus | Token::Minus) {
            let term = self.signed_product(depth)?;
            total = self.algebra.add(total, term);
        }
        Ok(total)
    }

    fn signed_product(&mut self, depth: usize) -> Result<A::Value> {
        let sign = self.peek().0;
        if matches!(sign, Token::Plus | Token::Minus) {
            self.at += 1;
        }
        let value = self.product(depth)?;
        Ok(if sign == Token::Minus { self.algebra.negate(value) } else { value })
    }

    fn product(&mut self, depth: usize) -> Result<A::Value> {
        let mut value = self.power(depth)?;
        loop {
            let (token, place) = self.peek();
            match token {
                Token::Times => self.at += 1,
                Token::Letter(_) | Token::Open(_) => {}
                // `x2` could mean x^2, x*2 or x+2.
                Token::Number(_) => return Err(place.expected("+, -, * or ^ before a number")),
                _ => return Ok(value),
            }
            let factor = self.power(depth)?;
            value = self.algebra.multiply(&value, &factor).map_err(|error| place.locate(error))?;
        }
    }

    fn power(&mut self, depth: usize) -> Result<A::Value> {
        let base = self.atom(depth)?;
        if self.peek().0 != Token::Caret {
            return Ok(base);
        }
        self.at += 1;
        let bracket = matches!(self.peek().0, Token::Open(_)).then(|| self.next());
        let (Token::Number(exponent), place) = self.peek() else {
            return Err(self.peek().1.expected("an exponent (a whole number)"));
        };
        if exponent > MAX_DEGREE {
            let message = format!("this exponent is past the limit of {MAX_DEGREE}");
            return Err(place.locate(Error::too_large(message)));
        }
        self.at += 1;
        if let Some((Token::Open(open), opened)) = bracket {
            self.close(open, opened)?;
        }
        self.algebra.power(&base, exponent).map_err(|error| place.locate(error))
    }

    fn atom(&mut self, depth: usize) -> Result<A::Value> {
        let (token, place) = self.next();
        let value = match token {
            Token::Number(value) => self.algebra.number(value),
            Token::Letter(letter) => self.algebra.variable(letter),
            Token::Open(_) if depth == MAX_NESTING => Err(too_deep()),
            Token::Open(open) => {
                let value = self.sum(depth + 1)?;
                self.close(open, place).map(|()| value)
            }
            _ => Err(place.expected("a number, a letter or '('")),
        };
        value.map_err(|error| place.locate(error))
    }

    fn close(&mut self, open: char, opened: Snippet<'_>) -> Result<()> {
        let close = closer(open).unwrap_or(')');
        match self.next() {
            (Token::Close(c), _) if c == close => Ok(()),
            (Token::End, _) => {
                Err(opened.error(format!("this bracket is never closed: expected '{close}'")))
            }
            (_, place) => Err(place.expected(&format!("'{close}'"))),
        }
    }
}
