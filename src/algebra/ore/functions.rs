//! Calls such as `lclm(F, G)` in the text of a polynomial.

use super::{Cofactors, OreRing, Polynomial};
use crate::algebra::ring::Element;
use crate::support::limits::MAX_DEGREE;
use crate::support::syntax::Snippet;
use crate::{Error, Result};

/// The functions, each as its errors show it.
const FORMS: [&str; 10] = [
    "gcrd(F, G, ...)",
    "gcld(F, G, ...)",
    "lclm(F, G, ...)",
    "lcrm(F, G, ...)",
    "rquo(F, G)",
    "lquo(F, G)",
    "reciprocal(F)",
    "opeval(F, B)",
    "eval(F, A)",
    "minpoly(A, ...)",
];

type Reader<'a> = &'a dyn Fn(Snippet<'_>) -> Result<Polynomial>;

/// The place and the form of the first call in a text.
fn first_call(text: &str) -> Option<(usize, &'static str)> {
    text.match_indices('(').find_map(|(open, _)| {
        let before = text[..open].trim_end();
        FORMS.into_iter().find_map(|form| Some((before.strip_suffix(name(form))?.len(), form)))
    })
}

fn name(form: &str) -> &str {
    form.split('(').next().unwrap_or(form)
}

impl OreRing {
    /// The value of a text that calls functions, whose arguments `read` reads. `None` if it has no call.
    pub(super) fn read_calls(
        &self,
        source: Snippet<'_>,
        read: Reader<'_>,
    ) -> Result<Option<Polynomial>> {
        if first_call(source.text()).is_none() {
            return Ok(None);
        }
        source.split(&[])?;
        let (mut text, mut rest) = (String::new(), source);
        while let Some((start, form)) = first_call(rest.text()) {
            let (call, mut depth) = (rest.tail(start), 0);
            let close = call.text().find(|c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                c == ')' && depth == 0
            });
            let (open, close) = call.text().find('(').zip(close).expect("the brackets match");
            let arguments = call.slice(open + 1, close).split(&[','])?;
            let value = self
                .call(form, &arguments, read)
                .map_err(|error| call.slice(0, close + 1).locate(error))?;
            if close + 1 == source.text().len() {
                return Ok(Some(value));
            }
            text += &format!("{}({})", &rest.text()[..start], self.format(&value));
            rest = call.tail(close + 1);
        }
        self.polynomial(&(text + rest.text())).map(Some)
    }

    fn call(&self, form: &str, sources: &[Snippet<'_>], read: Reader<'_>) -> Result<Polynomial> {
        let point = |&source: &Snippet<'_>| self.ring().read_element(source);
        let constant = |a: Element| Polynomial::monomial(a, 0);
        let fold = |common: fn(&Self, &Polynomial, &Polynomial) -> Result<Cofactors>| {
            sources[1..].iter().try_fold(read(sources[0])?, |f, &g| {
                let value = common(self, &f, &read(g)?)?.value;
                match value.degree().filter(|&degree| degree > MAX_DEGREE) {
                    Some(degree) => Err(Error::too_large(format!(
                        "the degree {degree} is past the limit of {MAX_DEGREE}"
                    ))),
                    None => Ok(value),
                }
            })
        };
        match (name(form), sources) {
            ("gcrd", [_, _, ..]) => fold(Self::gcrd),
            ("gcld", [_, _, ..]) => fold(Self::gcld),
            ("lclm", [_, _, ..]) => fold(Self::lclm),
            ("lcrm", [_, _, ..]) => fold(Self::lcrm),
            ("rquo", &[f, g]) => self.exact_right_div(&read(f)?, &read(g)?),
            ("lquo", &[f, g]) => self.exact_left_div(&read(f)?, &read(g)?),
            ("reciprocal", &[f]) => Ok(self.reciprocal(&read(f)?)),
            ("eval", [f, a]) => Ok(constant(self.evaluate(&read(*f)?, point(a)?))),
            ("opeval", [f, b]) => Ok(constant(self.evaluate_operator(&read(*f)?, point(b)?))),
            ("minpoly", _) => {
                self.minimal_polynomial(&sources.iter().map(point).collect::<Result<Vec<_>>>()?)
            }
            _ => Err(Error::input(format!(
                "expected the arguments of {form}, found {}",
                sources.len()
            ))),
        }
    }
}
