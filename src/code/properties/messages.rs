//! Messages and words as polynomials.

use super::presentation::Presentation;
use crate::algebra::ore::{OreRing, Polynomial};
use crate::algebra::ring::Element;
use crate::code::Code;
use crate::support::syntax::Snippet;
use crate::{Error, Result, Symbol};

impl Code {
    /// The ring and the one monic generator of a linear code, if it has one.
    fn monic_generator(&self) -> Result<Option<(OreRing, Polynomial)>> {
        if !self.space().is_linear() || self.space().lengths().len() > 1 {
            return Ok(None);
        }
        let code = self.in_blocks();
        let found =
            Presentation::find(&code, code.space().blocks().expect("the code is in blocks"))?;
        Ok(found.and_then(|found| {
            let [g] = &found.towers[0][..] else { return None };
            Some((found.ores[0].clone(), Polynomial::new(g.clone())))
                .filter(|(_, g)| g.leading() == Element::ONE)
        }))
    }

    fn checked_generator(&self) -> Result<(OreRing, Polynomial)> {
        self.monic_generator()?.ok_or_else(|| {
            Error::input(format!(
                "the code {self} has no monic generator polynomial over a field or Z_(p^e)"
            ))
        })
    }

    /// The word m(x) g(x), for the monic generator g of [`Code::generator_polynomials`] and the message m with
    /// these k coefficients.
    ///
    /// # Errors
    /// If the code is not linear with such a generator, or the message is not k of its symbols.
    pub fn encode_by_generator(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        let ((ore, g), k) = (self.checked_generator()?, self.form().rank());
        let elements: Option<Vec<_>> =
            message.iter().map(|&a| ore.ring().element_at(a.into())).collect();
        let message = elements.filter(|message| message.len() == k).ok_or_else(|| {
            Error::input(format!(
                "expected a message of {k} symbols for the code {self}, found {}",
                message.len()
            ))
        })?;
        Ok(coefficients(&ore.mul(&Polynomial::new(message), &g), self.length()))
    }

    /// The message that [`Code::encode_by_generator`] turns into `codeword`.
    ///
    /// # Errors
    /// If the code is not linear with a monic generator, or the word is no codeword.
    pub fn message_by_generator(&self, codeword: &[Symbol]) -> Result<Vec<Symbol>> {
        let (ore, g) = self.checked_generator()?;
        if !self.contains(codeword) {
            return Err(Error::input(format!("this word is not in the code {self}")));
        }
        let word = Polynomial::new(codeword.iter().map(|&a| Element::scalar(a)).collect());
        Ok(coefficients(&ore.exact_right_div(&word, &g)?, self.form().rank()))
    }

    /// The first `count` coefficients of a polynomial over the alphabet, as a word or a message. Products in the
    /// text follow the shift of [`Code::generator_polynomials`], if the code has a monic generator.
    ///
    /// # Errors
    /// If the text is no polynomial of a degree below `count`.
    pub fn coefficients_of(&self, polynomial: &str, count: usize) -> Result<Vec<Symbol>> {
        // Over the integers x commutes with everything.
        let own = if self.space().alphabet().degree() > 1 { self.monic_generator()? } else { None };
        let ore = own.map_or_else(|| OreRing::commutative(self.alphabet().into()), |(ore, _)| ore);
        let f = ore.polynomial_in(polynomial, None)?;
        match f.degree().filter(|&degree| degree >= count) {
            Some(degree) => Err(Snippet::new(polynomial)
                .error(format!("expected a degree below {count}, found {degree}"))),
            None => Ok(coefficients(&f, count)),
        }
    }
}

fn coefficients(f: &Polynomial, count: usize) -> Vec<Symbol> {
    (0..count).map(|i| f.coefficient(i).index() as Symbol).collect()
}
