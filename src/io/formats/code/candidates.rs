//! The codes of a text, from its statements and from what is printed between them, and the one
//! that is meant.

use std::cell::Cell;

use super::choice::choose;
use super::options::{CodeOptions, Found, MatrixRole};
use crate::io::formats::clues::AlphabetClues;
use crate::io::formats::place::{ByteRange, PlacedError, snippet, widened};
use crate::io::formats::printed::{Layout, PrintedMatrices};
use crate::io::formats::program::{Script, prompt};
use crate::io::formats::prose::{BITS_OVER_Z4, Meaning, Prose};
use crate::io::formats::source::line_of;
use crate::support::order::StableOrder;
use crate::{Alphabet, Result};

/// How many codes are built to see whether they are one, and how many outputs are looked into.
const MOST_COMPARED: usize = 16;

const HERMITIAN: &str = "this is read over Z4, though the text says Hermitian. For F4, write \
    the entries as 0, 1, w and w^2, and give --ring F4";

#[derive(Clone, Copy, PartialEq, Eq)]
enum CodeSource {
    Computed(usize),
    Printed(usize),
}

struct CodeSources<'a> {
    text: &'a str,
    clues: &'a AlphabetClues<'a>,
    script: Script<'a>,
    printed: &'a PrintedMatrices<'a>,
    spans: Vec<ByteRange>,
    /// The statements, and the output that they account for.
    hidden: &'a [ByteRange],
    role: Option<MatrixRole>,
    /// Whether prose that is not understood is passed over, as in release 0.1.
    is_lenient: bool,
}

pub(super) fn read(text: &str, options: &CodeOptions, is_lenient: bool) -> Result<Found> {
    let clues = AlphabetClues::new(text, options.alphabet.as_ref());
    let mut script = Script::new(text, &clues, options.languages);
    let (mut hidden, tries) = (script.spans(), Cell::new(0));
    hidden.extend(script.run(|output| {
        (tries.replace(tries.get() + 1) < MOST_COMPARED).then_some(())?;
        let found =
            PrintedMatrices::find(text, &[0..output.start, output.end..text.len()], &clues, true)
                .ok()?;
        let last = found.spans().count() - 1;
        Some(
            found
                .read(last, &(0..output.end), Layout::Rows)
                .map(|code| code.read)
                .map_err(|error| PlacedError::of(output, error)),
        )
    }));
    hidden.order_by_key(|span| span.start);
    if is_lenient {
        script.pass_over_unknown();
    }
    let printed = PrintedMatrices::find(text, &hidden, &clues, script.codes.is_empty())?;
    let spans = printed.spans().cloned().collect();
    let (hidden, role) = (&hidden, options.role);
    CodeSources { text, clues: &clues, script, printed: &printed, spans, hidden, role, is_lenient }
        .read(options.choice.as_deref())
}

impl<'a> CodeSources<'a> {
    fn span(&self, candidate: CodeSource) -> &ByteRange {
        match candidate {
            CodeSource::Computed(i) => &self.script.codes[i].span,
            CodeSource::Printed(i) => &self.spans[i],
        }
    }

    fn start(&self, candidate: CodeSource) -> usize {
        self.span(candidate).start
    }

    fn name(&self, candidate: CodeSource) -> Option<&'a str> {
        match candidate {
            CodeSource::Computed(i) => self.script.codes[i].name,
            CodeSource::Printed(i) => self.printed.name(i),
        }
    }

    fn line(&self, at: usize) -> usize {
        line_of(self.text.as_bytes(), at)
    }

    fn describe(&self, candidate: CodeSource) -> String {
        match candidate {
            CodeSource::Computed(i) => format!(
                "line {}, {}",
                self.line(self.start(candidate)),
                self.script.codes[i].describe()
            ),
            CodeSource::Printed(i) => self.printed.describe(i),
        }
    }

    fn read(&mut self, choice: Option<&str>) -> Result<Found> {
        let codes = &self.script.codes;
        // A variable may be named even if the program goes on to make another code of it.
        if let Some(i) = codes
            .iter()
            .position(|code| code.is_current && code.name.is_some() && code.name == choice)
        {
            return self.build(CodeSource::Computed(i));
        }
        let computed =
            (0..codes.len()).filter(|&i| codes[i].is_final || codes[i].measured.is_some());
        let mut all: Vec<_> = computed
            .map(CodeSource::Computed)
            .chain((0..self.spans.len()).map(CodeSource::Printed))
            .collect();
        all.order_by_key(|&candidate| self.start(candidate));
        let is_minor = |candidate: &CodeSource| match *candidate {
            CodeSource::Computed(i) => codes[i].is_vector && codes[i].measured.is_none(),
            CodeSource::Printed(i) => self.printed.is_stray(i),
        };
        let (minor, major): (Vec<_>, Vec<_>) = all.iter().copied().partition(is_minor);
        let (listed, mut passed) =
            if major.is_empty() { (all, Vec::new()) } else { (major, minor) };
        let mut notes = Vec::new();
        let chosen = match self.measured_last(&listed).filter(|_| choice.is_none()) {
            Some(chosen) => {
                notes.push(format!(
                    "the code of line {} is taken, as the program ends by asking for its distance",
                    self.line(self.start(chosen))
                ));
                passed.extend(listed.iter().filter(|&&other| other != chosen));
                chosen
            }
            None if choice.is_none() && self.are_one_code(&listed)? => listed[0],
            None => {
                listed[choose(
                    listed.len(),
                    choice,
                    |i| self.name(listed[i]),
                    |i| self.describe(listed[i]),
                )?]
            }
        };
        if let [first, others @ ..] = &passed[..] {
            let more = if others.is_empty() {
                String::new()
            } else {
                format!(" and {} more", others.len())
            };
            notes.push(format!("passed over: {}{more}", self.describe(*first)));
        }
        let mut found = self.build(chosen)?;
        found.notes.extend(notes);
        Ok(found)
    }

    /// Of several codes, the only one whose distance is asked for, if no other comes after that.
    fn measured_last(&self, listed: &[CodeSource]) -> Option<CodeSource> {
        let measured = |&candidate: &CodeSource| match candidate {
            CodeSource::Computed(i) => Some((candidate, self.script.codes[i].measured?)),
            CodeSource::Printed(_) => None,
        };
        let is_understood = |other| !matches!(other, CodeSource::Computed(i) if !self.script.codes[i].is_understood());
        let [(candidate, at)] = listed.iter().filter_map(measured).collect::<Vec<_>>()[..] else {
            return None;
        };
        (listed.len() > 1
            && listed.iter().all(|&other| self.start(other) <= at && is_understood(other)))
        .then_some(candidate)
    }

    /// Whether a few candidates are the same code, as a matrix and its echo are. A step from one of
    /// them that is not understood is an error.
    fn are_one_code(&mut self, listed: &[CodeSource]) -> Result<bool> {
        if !(2..=MOST_COMPARED).contains(&listed.len()) {
            return Ok(false);
        }
        let mut codes = Vec::new();
        for &candidate in listed {
            let is_step = matches!(candidate, CodeSource::Computed(i) if !self.script.codes[i].sources.is_empty());
            match self.build(candidate) {
                Err(error) if is_step => return Err(error),
                found => codes.push(found.ok().map(|found| found.code)),
            }
        }
        Ok(codes.iter().all(|code| code.is_some() && *code == codes[0]))
    }

    /// The prose of a candidate, and the text that speaks of it and of no other matrix.
    fn prose(&self, candidate: CodeSource) -> (Prose<'a>, ByteRange) {
        let (text, codes, mut span) =
            (self.text, &self.script.codes, widened(self.text, self.span(candidate)));
        // What is said of a matrix holds for the one that a statement makes of it.
        let mut origin = candidate;
        while let CodeSource::Computed(i) = origin
            && let [source] = codes[i].sources[..]
        {
            origin = CodeSource::Computed(source);
        }
        span.start = self.start(origin).min(span.start);
        let printed = (0..self.spans.len()).filter(|&j| !self.printed.is_stray(j));
        let computed = codes.iter().filter(|code| code.sources.is_empty() && !code.is_vector);
        let others = printed.map(|j| &self.spans[j]).chain(computed.map(|code| &code.span));
        let since = others.clone().map(|other| other.end).filter(|&end| end <= span.start).max();
        let until = others.clone().map(|other| other.start).filter(|&at| at >= span.end).min();
        let head = 0..others.map(|other| other.start).min().unwrap_or(0);
        // A title speaks of the matrix below it, and what follows the last one of that one.
        let line_end = text[span.end..].find('\n').map_or(text.len(), |i| span.end + i);
        let zone = since.unwrap_or(0)..until.map_or(text.len(), |_| span.end);
        let reach = zone.start
            ..until.map_or(text.len(), |at| if at < line_end { span.end } else { line_end });
        // Beside printed rows, `g(x)` and `C = ker H` are prose, though they read as statements.
        let is_typed = |at: usize| {
            let start = text.as_bytes()[..at].iter().rev().take(200).position(|&c| c == b'\n');
            prompt(&text[start.map_or(0, |back| at - back)..]).is_some()
        };
        let is_statement = |other: &&ByteRange| {
            matches!(candidate, CodeSource::Computed(_))
                || text[(*other).clone()].contains(['\n', '[', ';'])
                || text[other.end..].starts_with(';')
                || is_typed(other.start)
        };
        let taken: Vec<_> = self.hidden.iter().filter(is_statement).cloned().collect();
        let mut prose = Prose::around(text, &span, &reach, &head, &taken);
        for named in
            [origin, candidate].into_iter().filter(|_| !matches!(origin, CodeSource::Printed(_)))
        {
            let at = |name| Some(self.start(named) + text[self.span(named).clone()].find(name)?);
            if let Some((name, at)) = self.name(named).and_then(|name| Some((name, at(name)?))) {
                prose.add_name(&(at..at + name.len()));
            }
        }
        (prose, zone)
    }

    fn build(&mut self, candidate: CodeSource) -> Result<Found> {
        let (text, at) = (self.text, self.start(candidate));
        let (prose, zone) = self.prose(candidate);
        let (read, mut notes, has_bits, outline) = match candidate {
            CodeSource::Computed(i) => {
                let code = &mut self.script.codes[i];
                if self.role == Some(MatrixRole::Columns) && code.outline().is_none() {
                    return Err(
                        snippet(text, &code.span).error("this is a code, and has no columns")
                    );
                } else if self.role == Some(MatrixRole::Columns) {
                    code.transpose();
                }
                let (read, more) = self.script.code(i).map_err(|fault| fault.locate(text))?;
                let code = &self.script.codes[i];
                let mut notes = code.notes.clone();
                notes.extend(more.into_iter().map(|note| (at, note)));
                notes.extend(
                    (code.is_vector && !text[code.span.clone()].contains("[["))
                        .then(|| (at, "this list is read as a single row".to_owned())),
                );
                // The comments of a program that makes a code, or takes a step, tell of those.
                let has_bits = code.outline().is_some_and(|outline| outline.has_bits);
                (read, notes, has_bits, code.outline().filter(|_| code.notes.is_empty()))
            }
            CodeSource::Printed(i) => {
                let layout = match self.role {
                    Some(MatrixRole::Columns) => Layout::Columns,
                    None if prose.lists_codewords() => Layout::Codewords,
                    _ => Layout::Rows,
                };
                let code = self.printed.read(i, &zone, layout)?;
                (code.read, code.notes, code.outline.has_bits, Some(code.outline))
            }
        };
        self.clues.check_generator(&read.code.alphabet()).map_err(|fault| fault.locate(text))?;
        let is_assumed = read.named.is_none()
            && self.clues.given.is_none()
            && read.code.alphabet() == Alphabet::Z4;
        notes.extend((is_assumed && text.contains("ermitian")).then(|| (at, HERMITIAN.to_owned())));
        let has_bits = has_bits && is_assumed && !self.is_lenient && !self.clues.is_additive();
        notes.extend(has_bits.then(|| (at, BITS_OVER_Z4.to_owned())));
        let mut passed = Vec::new();
        let code = match (self.role, outline) {
            (Some(role), _) => role.code(read.code)?,
            (None, None) => read.code,
            (None, Some(outline)) => {
                let meaning =
                    prose.meaning(read.code, outline, (at, self.name(candidate)), is_assumed);
                let Meaning { code, applied, unread, doubt } =
                    meaning.map_err(|fault| fault.locate(text))?;
                match doubt {
                    Some(doubt) if !self.is_lenient => return Err(doubt.locate(text)),
                    None if self.is_lenient => notes.extend(applied),
                    _ => {
                        notes.extend(applied);
                        passed = unread;
                    }
                }
                code
            }
        };
        let is_block =
            matches!(candidate, CodeSource::Printed(i) if self.printed.has_implied_block(i));
        let with_line = |(at, note)| format!("line {}: {note}", self.line(at));
        let [notes, uninterpreted] =
            [notes, passed].map(|notes| notes.into_iter().map(with_line).collect());
        Ok(Found { is_block, notes, uninterpreted, ..Found::new(code, read.named) })
    }
}
