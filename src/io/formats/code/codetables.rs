//! The constructions that codetables.de prints: numbered steps, each with the parameters of its code.
//!
//! ```text
//! [1]:  [17, 9, 5] Cyclic Linear Code over GF(2)
//!      CyclicCode of length 17 with generating polynomial x^8 + x^7 + x^6 + x^4 + x^2 + x + 1
//! [2]:  [18, 9, 6] Linear Code over GF(2)
//!      ExtendCode [1] by 1
//! ```

use super::choice::choose;
use super::options::{CodeOptions, Found, MatrixRole};
use crate::code::Code;
use crate::code::families::bch_generator;
use crate::code::families::quadratic_residue_in;
use crate::io::formats::clues::span_of;
use crate::io::formats::mentions::leading_number;
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use crate::io::formats::polynomial::{coefficients, quasi_twisted, residue_generator};
use crate::support::limits::{MAX_LENGTH, check_length, check_rows};
use crate::{Alphabet, Error, ErrorKind, InnerProduct, Result, Symbol};

/// Each step may take an elimination. The longest constructions of the table have far fewer.
const MOST_STEPS: usize = 100;

/// The lines that follow the last step.
const FOOTERS: [&str; 3] = ["last modified", "From Brouwer", "Construction of a"];

/// A step as it is printed.
struct Step {
    /// The length and the dimension that it states.
    stated: (usize, usize),
    field: Alphabet,
    /// What is done, with single spaces.
    words: String,
    span: ByteRange,
}

/// The code of a step, and the choices that had to be made on the way to it.
#[derive(Clone)]
struct Built {
    code: Code,
    notes: Vec<String>,
}

/// The code of the last step or of the chosen one, if the text has such steps.
pub(super) fn read(text: &str, options: &CodeOptions) -> Result<Option<Found>> {
    let is_label = |&(at, _): &(usize, &str)| {
        let line_start = text[..at].trim_end_matches([' ', '\t']);
        (line_start.is_empty() || line_start.ends_with('\n'))
            && leading_number(&text[at + 1..]).is_some_and(|(_, rest)| rest.starts_with("]:"))
    };
    let starts: Vec<_> =
        text.match_indices('[').filter(is_label).map(|(at, _)| at).take(MOST_STEPS + 1).collect();
    let ends = starts.iter().copied().skip(1).chain([text.len()]);
    let steps: Vec<_> = (1..)
        .zip(starts.iter().zip(ends))
        .map(|(i, (&start, end))| step(text, i, start..end))
        .collect();
    // A lone step that is not known may stand above its matrix.
    let is_other = |first: &Step| {
        steps.len() == 1
            && first.words.contains("enerator matrix:")
            && !first.words.contains("stored")
    };
    if !steps.first().is_some_and(|first| first.as_ref().is_ok_and(|first| !is_other(first))) {
        return Ok(None);
    } else if steps.len() > MOST_STEPS {
        return Err(Error::too_large(format!(
            "this construction has more than the limit of {MOST_STEPS} steps"
        )));
    }
    let steps =
        steps.into_iter().collect::<Placed<Vec<_>>>().map_err(|fault| fault.locate(text))?;
    let title = text[..starts[0]].rsplit_once("Construction of a linear code [");
    let promised = title.and_then(|(_, rest)| {
        let (n, rest) = leading_number(rest)?;
        Some((n, leading_number(rest.trim_start_matches([',', ' ']))?.0))
    });
    let last = &steps[steps.len() - 1];
    if let Some((n, k)) = promised.filter(|&size| size != last.stated && options.choice.is_none()) {
        let message = format!("the steps end here, before the code [{n}, {k}] of the title");
        return Err(PlacedError::new(&last.span, message).locate(text));
    }
    let chosen = match options.choice.as_deref() {
        None => steps.len() - 1,
        choice => choose(
            steps.len(),
            choice,
            |_| None,
            |i| format!("[{}, {}]", steps[i].stated.0, steps[i].stated.1),
        )?,
    };
    let mut done = Vec::new();
    for (number, step) in (1..).zip(&steps[..=chosen]) {
        done.push(Builder { step, number, done: &done, notes: Vec::new(), fault: None }.build());
    }
    let Built { code, notes } = done.swap_remove(chosen).map_err(|fault| fault.locate(text))?;
    if matches!(options.role, Some(MatrixRole::Check | MatrixRole::Columns)) {
        return Err(Error::input(
            "this is a construction, and no matrix: write dual(file(FILE)) for its dual",
        ));
    }
    Ok(Some(Found { notes, ..Found::new(code, Some(steps[chosen].span.clone())) }))
}

/// Reads `[2]: [18, 9, 6] Linear Code over GF(2) ...`, which must have that `number`.
fn step(text: &str, number: usize, span: ByteRange) -> Placed<Step> {
    let all = &text[span.clone()];
    let body =
        &all[..FOOTERS.iter().filter_map(|footer| all.find(footer)).min().unwrap_or(all.len())];
    let place = span.start..span.start + all.find(':').unwrap_or(0);
    let words = body.split_whitespace().collect::<Vec<_>>().join(" ");
    let parts = || {
        let [n, k, _, size, words] = holes(
            words.strip_prefix(&format!("[{number}]:"))?.trim_start(),
            "[_,_]_Code over GF(_)_",
        )?;
        let (p, m) = size.split_once('^').unwrap_or((size, "1"));
        let q = p.parse::<usize>().ok()?.checked_pow(m.parse().ok()?)?;
        Some(((n.parse().ok()?, k.split(',').next()?.trim().parse().ok()?), q, words.to_owned()))
    };
    let wanted =
        format!("step [{number}], with parameters such as '[7, 4, 3] Linear Code over GF(2)'");
    let (stated, q, words) = parts().ok_or_else(|| PlacedError::expected(&place, wanted))?;
    let field = Alphabet::field(q).map_err(|error| PlacedError::of(&place, error))?;
    Ok(Step { stated, field, words, span: place })
}

/// What stands in `text` for each `_` of a pattern.
fn holes<'a, const N: usize>(text: &'a str, pattern: &str) -> Option<[&'a str; N]> {
    let mut fixed = pattern.split('_');
    let (mut rest, mut found) = (text.strip_prefix(fixed.next()?)?, Vec::new());
    for part in fixed {
        let (hole, after) = if part.is_empty() { (rest, "") } else { rest.split_once(part)? };
        found.push(hole.trim());
        rest = after;
    }
    found.try_into().ok().filter(|_| rest.is_empty())
}

struct Builder<'a> {
    step: &'a Step,
    number: usize,
    done: &'a [Placed<Built>],
    notes: Vec<String>,
    /// Why an earlier step that this one takes has no code.
    fault: Option<PlacedError>,
}

impl Builder<'_> {
    fn build(mut self) -> Placed<Built> {
        let (Step { stated: (n, k), field, words, span }, number) = (self.step, self.number);
        let code = self.family(words).or_else(|| self.construction(words));
        let unknown = || {
            let name = words.split(' ').take(4).collect::<Vec<_>>().join(" ");
            let message = format!(
                "the step '{name}' is not applied: give the matrix of its code, or choose an earlier step as in FILE#1"
            );
            PlacedError::new(span, message)
        };
        let code = code.ok_or_else(|| self.fault.clone().unwrap_or_else(unknown))?;
        let code = code.map_err(|error| PlacedError::of(span, error))?;
        if (code.length(), code.shape().ranks()[0], &code.alphabet()) != (*n, *k, field) {
            let message =
                format!("step [{number}] states a code [{n}, {k}] over {field}, but gives {code}");
            return Err(PlacedError::new(span, message));
        }
        self.notes.sort_unstable();
        self.notes.dedup();
        Ok(Built { code, notes: self.notes })
    }

    /// Notes a choice that the text leaves open, and on which the distance may depend.
    fn choose(&mut self, what: &str) {
        self.notes.push(format!("step [{}] does not say {what}", self.number));
    }

    fn earlier(&mut self, number: &str) -> Option<Code> {
        let built = self.done.get(number.parse::<usize>().ok()?.checked_sub(1)?)?;
        let built = built.as_ref().inspect_err(|&fault| self.fault = Some(fault.clone())).ok()?;
        self.notes.extend(built.notes.iter().cloned());
        Some(built.code.clone())
    }

    /// The entries of a row in brackets.
    fn word(&self, row: &str) -> Option<Vec<Symbol>> {
        let entries = row.split([' ', ',', '[', ']', '(', ')']).filter(|entry| !entry.is_empty());
        entries.map(|entry| self.step.field.symbol(entry).ok()).collect()
    }

    fn shifts(&self, n: &str, height: &str, lambda: &str, list: &str) -> Option<Result<Code>> {
        let field = &self.step.field;
        let block = |f: &str| if f.contains('(') { self.word(f) } else { coefficients(field, f) };
        let blocks: Vec<_> =
            list.split(',').take(MAX_LENGTH + 1).map(block).collect::<Option<_>>()?;
        let lambda = field.symbol(lambda).ok()?;
        Some(quasi_twisted(field, n.parse().ok()?, height.parse().ok()?, lambda, &blocks))
    }

    /// The code of a step that takes no other.
    fn family(&mut self, words: &str) -> Option<Result<Code>> {
        let (field, (n, _)) = (&self.step.field, self.step.stated);
        let cyclic = |n, g: Result<Vec<Symbol>>| quasi_twisted(field, n, 1, 1, &[g?]);
        // A step over a larger field names the root of Conway's polynomial.
        let (words, modulus) = holes(words, "_ where w:=Root(_)[1,1];")
            .map_or((words, None), |[words, f]| (words, Some(f)));
        if modulus.is_some_and(|f| {
            coefficients(&field.prime_field(), f) != Some(field.conway_polynomial())
        }) {
            return None;
        }
        let extended =
            ["Extended ", "Extend the "].iter().find_map(|lead| words.strip_prefix(lead));
        if let Some(rest) = extended.filter(|rest| !rest.starts_with("Extend")) {
            return self.family(rest).map(|code| code?.extend());
        } else if let Some([n]) = holes(words, "Dual of the RepetitionCode of length _") {
            let code = self.family(&format!("RepetitionCode of length {n}"))?;
            return Some(code.and_then(|code| code.dual(InnerProduct::Euclidean)));
        } else if let Some([n, g]) =
            holes(words, "CyclicCode of length _ with generating polynomial _")
        {
            return self.shifts(n, "1", "1", g);
        } else if let Some([g, lambda]) =
            holes(words, "ConstaCyclicCode generated by _ with shift constant _")
        {
            return self.shifts(&n.to_string(), "1", lambda, g);
        } else if let Some([size, list]) =
            holes(words, "QuasiCyclicCode of length _ with generating polynomials:_")
        {
            let [n, height] = holes(size, "_ stacked to height _").unwrap_or([size, "1"]);
            return self.shifts(n, height, "1", list);
        } else if let Some([n, lambda, list]) =
            holes(words, "QuasiTwistedCyclicCode of length _ and constant _ with generators:_")
        {
            return self.shifts(n, "1", lambda, list);
        } else if let Some([_, numbers]) = holes(words, "BCHCode_with parameters _") {
            let numbers: Vec<usize> =
                numbers.split(' ').map(|n| n.parse().ok()).collect::<Option<_>>()?;
            let (n, d, first) = match numbers[..] {
                [n, d] => (n, d, 1),
                [n, d, first] => (n, d, first),
                _ => return None,
            };
            return Some(cyclic(n, bch_generator(field, n, d, first, 1)));
        } else if let Some([_, p]) = holes(words, "QRCode over GF(_of length _") {
            let p = p.parse().ok()?;
            return Some(match residue_generator(field, p) {
                Err(error) if error.kind() == ErrorKind::TooLarge => {
                    self.choose("which of the two equivalent quadratic residue codes it takes");
                    quadratic_residue_in(field, p)
                }
                generator => cyclic(p, generator),
            });
        } else if let Some([kind @ ("Repetition" | "Universe" | "Zero"), n]) =
            holes(words, "_Code of length _")
        {
            let n = n.parse().ok()?;
            let generator =
                |n| vec![Symbol::from(kind != "Zero"); if kind == "Repetition" { n } else { 1 }];
            return Some(cyclic(n, check_length(n).map(generator)));
        }
        let [_, rows] = holes(words, "_stored generator matrix:_")?;
        let rows =
            rows.split_inclusive(']').map(|row| self.word(row)).collect::<Option<Vec<_>>>()?;
        let rows: Vec<_> = rows.into_iter().filter(|row| !row.is_empty()).collect();
        Some(
            check_rows(n, rows.iter().map(Vec::len))
                .and_then(|()| span_of(field, check_length(n)?, rows)),
        )
    }

    /// The code of a step that takes earlier ones.
    fn construction(&mut self, words: &str) -> Option<Result<Code>> {
        Some(if let Some([i, times]) = holes(words, "ExtendCode [_] by _") {
            let zeros = times.parse::<usize>().ok()?.checked_sub(1)?;
            self.earlier(i)?.extend().and_then(|code| code.pad(zeros))
        } else if let Some([i, count]) = holes(words, "PadCode [_] by _") {
            self.earlier(i)?.pad(count.parse().ok()?)
        } else if let Some([i, set]) = holes(words, "Puncturing of [_] at _") {
            self.earlier(i)?.puncture(&coordinates(set)?)
        } else if let Some([i, set]) = holes(words, "Shortening of [_] at _") {
            self.earlier(i)?.shorten(&coordinates(set)?)
        } else if let Some([i]) = holes(words, "Dual of [_]") {
            self.earlier(i)?.dual(InnerProduct::Euclidean)
        } else if let Some([i, j]) = holes(words, "PlotkinSum of [_] and [_]") {
            self.earlier(i)?.plotkin(&self.earlier(j)?)
        } else if let Some([i, j]) = holes(words, "DirectSum of [_] and [_]") {
            self.earlier(i)?.direct_sum(&self.earlier(j)?)
        } else if let Some([i, j]) = holes(words, "Juxtaposition of [_] and [_]") {
            self.choose("which generator matrices it joins: the standard ones are taken");
            self.earlier(i)?.juxtapose(&self.earlier(j)?)
        } else if let Some([i]) = holes(words, "Subcode of [_]") {
            self.choose(
                "which subcode it takes: that of the first rows of the standard matrix is taken",
            );
            self.earlier(i)?.subcode(&[self.step.stated.1])
        } else {
            let [i, j, tails] = holes(words, "ConstructionX using [_] [_] and [_]")?;
            self.choose(
                "which tail each coset gets, so this may be another such code than the table's",
            );
            self.earlier(i)?.construction_x(&self.earlier(j)?, &self.earlier(tails)?)
        })
    }
}

/// The coordinates of `3` or `{ 1, 4, 7 .. 9 }`, counted from 0.
fn coordinates(set: &str) -> Option<Vec<usize>> {
    let number =
        |text: &str| text.trim().parse::<usize>().ok().filter(|j| (1..=MAX_LENGTH).contains(j));
    let mut found = Vec::new();
    for part in holes(set, "{_}").map_or(set, |[inside]| inside).split(',') {
        let (first, last) = part.split_once("..").unwrap_or((part, part));
        found.extend(number(first)? - 1..number(last)?);
        (found.len() <= MAX_LENGTH).then_some(())?;
    }
    Some(found)
}
