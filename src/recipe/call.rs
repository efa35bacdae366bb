//! One level of a recipe: a name and its arguments, still as text.

use std::collections::VecDeque;
use std::str::FromStr;

use crate::algebra::ring::Scope;
use crate::code::constructions::work::MAX_WORK;
use crate::code::{Code, Side};
use crate::support::limits::check_length;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Error, InnerProduct, Result, Z4Code};

/// A recipe's form as the manual shows it, which starts with its name, and its builder.
pub(super) type Entry = (&'static str, fn(&mut Call<'_>) -> Result<Code>);

/// Reads the code of `file(PATH)`.
type ReadFile<'a> = dyn Fn(&str) -> Result<Code> + 'a;

/// What holds for all the steps of one recipe.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    /// [`Scope::Small`] has only the rings and the ring keys that stores and tables may hold.
    pub(super) scope: Scope,
    pub(super) files: Option<&'a ReadFile<'a>>,
    pub(super) gray: GrayUse,
}

/// What becomes of the Gray map of a field or Z_(p^e), which has a metric of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum GrayUse {
    /// It is not needed, and the code is linear.
    Ignored,
    /// The code goes into `gray(...)`, and stays one over a ring with a Gray map.
    Applied,
    /// The code goes there through a construction that needs it to be linear.
    Lost,
}

impl Context<'_> {
    pub(super) const ANY: Self =
        Self { scope: Scope::Symbols, files: None, gray: GrayUse::Ignored };
    pub(super) const SMALL: Self = Self { scope: Scope::Small, ..Self::ANY };
}

/// `name(argument, ..., key=value, ...)`. A builder takes the arguments that it knows, and
/// [`Call::finish`] refuses any that are left.
pub(super) struct Call<'a> {
    pub(super) name: Snippet<'a>,
    /// The form that errors show, such as `plotkin(A, B)`.
    pub(super) form: &'static str,
    arguments_text: &'a str,
    arguments: VecDeque<Snippet<'a>>,
    keys: Vec<(Snippet<'a>, Snippet<'a>)>,
    closing: Snippet<'a>,
    /// The cost of the codes that the whole recipe has built so far.
    pub(super) spent: u64,
    pub(super) context: Context<'a>,
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

impl<'a> Call<'a> {
    pub(super) fn parse(source: Snippet<'a>) -> Result<Self> {
        let source = source.trim();
        let text = source.text();
        let open = text.find('(').filter(|&open| is_name(text[..open].trim()));
        let open = open.ok_or_else(|| source.expected("a recipe, such as matrix(1111, 0202)"))?;
        source.split(&[])?;
        let mut depth = 0;
        let close = text.char_indices().skip_while(|&(i, _)| i < open).find(|(_, c)| {
            depth += i32::from(*c == '(') - i32::from(*c == ')');
            depth == 0
        });
        let close = close.map_or(text.len() - 1, |(i, _)| i);
        if close + 1 < text.len() {
            return Err(source.tail(close + 1).trim().expected("the end of the recipe"));
        }
        let (name, inner) = (source.slice(0, open).trim(), source.slice(open + 1, close).trim());
        let mut call = Self {
            name,
            form: "",
            arguments_text: inner.text(),
            arguments: VecDeque::new(),
            keys: Vec::new(),
            closing: source.tail(close),
            spent: 0,
            context: Context::ANY,
        };
        if inner.text().is_empty() {
            return Ok(call);
        }
        for argument in inner.split(&[','])? {
            match argument.split_once("=").filter(|(key, _)| is_name(key.text())) {
                Some(pair) => call.keys.push(pair),
                None => call.arguments.push_back(argument),
            }
        }
        Ok(call)
    }

    /// Whether the recipe has this name, whatever its case and underscores.
    pub(super) fn is(&self, name: &str) -> bool {
        let letters = self.name.text().bytes().filter(|&letter| letter != b'_');
        letters.map(|letter| letter.to_ascii_lowercase()).eq(name.bytes())
    }

    /// Adds to the cost of the whole recipe, which has a limit.
    pub(super) fn charge(&mut self, cost: u64) -> Result<()> {
        self.spent = self.spent.saturating_add(cost);
        if self.spent <= MAX_WORK {
            return Ok(());
        }
        Err(self.name.locate(Error::too_large(format!(
            "the steps of this recipe take {:.2e} digit operations or more, past the limit of {:.2e}",
            self.spent as f64, MAX_WORK as f64
        ))))
    }

    /// Whether an argument without a key is left.
    pub(super) fn has_more(&self) -> bool {
        !self.arguments.is_empty()
    }

    /// The number of such arguments.
    pub(super) fn arguments_left(&self) -> usize {
        self.arguments.len()
    }

    /// The next argument. `what` names it in the error, as in "a length".
    pub(super) fn next(&mut self, what: &str) -> Result<Snippet<'a>> {
        let missing = || self.closing.error(format!("expected {what}, as in {}", self.form));
        self.arguments.pop_front().ok_or_else(missing)
    }

    /// All the remaining arguments, of which there must be one at least.
    pub(super) fn rest(&mut self, what: &str) -> Result<Vec<Snippet<'a>>> {
        let first = self.next(what)?;
        Ok([first].into_iter().chain(self.arguments.drain(..)).collect())
    }

    /// The next argument as the length of a code.
    pub(super) fn length(&mut self) -> Result<usize> {
        let argument = self.next("a length")?;
        check_length(argument.number("a length")?).map_err(|error| argument.locate(error))
    }

    /// The next argument as a whole number.
    pub(super) fn number(&mut self, what: &str) -> Result<usize> {
        self.next(what)?.number(what)
    }

    /// Whether the next argument is a recipe.
    pub(super) fn has_recipe(&self) -> bool {
        self.arguments.front().is_some_and(|argument| super::looks_like_one(argument.text()))
    }

    /// The next argument as a recipe.
    pub(super) fn code(&mut self) -> Result<Code> {
        super::build(self.next("a code")?, &mut self.spent, self.context)
    }

    /// The next argument as a code over a ring, with its Gray map.
    pub(super) fn mapped_code(&mut self) -> Result<Code> {
        let context = Context { gray: GrayUse::Applied, ..self.context };
        super::build(self.next("a code over a ring")?, &mut self.spent, context)
    }

    /// The next argument as a code that is linear if it can be, as its standard form is needed.
    pub(super) fn plain_code(&mut self) -> Result<Code> {
        let gray =
            if self.context.gray == GrayUse::Ignored { GrayUse::Ignored } else { GrayUse::Lost };
        super::build(self.next("a code")?, &mut self.spent, Context { gray, ..self.context })
    }

    /// The next argument as a recipe of a Z4 code.
    pub(super) fn z4_code(&mut self) -> Result<Z4Code> {
        let source = self.arguments.front().copied().unwrap_or(self.closing);
        self.plain_code()?.to_z4().cloned().map_err(|error| source.locate(error))
    }

    /// The code in the file that the arguments name together, as a path may hold commas.
    pub(super) fn file(&mut self) -> Result<Code> {
        let read = self.context.files.ok_or_else(|| {
            Error::input("file(...) cannot be used here: this recipe must hold its whole code")
        })?;
        let path = self.arguments_text;
        (self.arguments, self.keys) = Default::default();
        let unquoted = ['"', '\''].iter().find_map(|&q| path.strip_prefix(q)?.strip_suffix(q));
        match unquoted.unwrap_or(path) {
            "" => Err(self.closing.error("expected a path, as in file(PATH)")),
            path => read(path),
        }
    }

    /// The remaining arguments as lists of one length, which is `count` if that is given: a polynomial for
    /// each block of each generator.
    pub(super) fn blocks(&mut self, count: Option<usize>) -> Result<Vec<Vec<Snippet<'a>>>> {
        const GENERATOR: &str = "a polynomial for each block, in square brackets";
        let mut generators: Vec<Vec<_>> = Vec::new();
        for source in self.rest(GENERATOR)? {
            let blocks =
                source.inside('[').ok_or_else(|| source.expected(GENERATOR))?.split(&[','])?;
            if let Some(count) = count.filter(|&count| count != blocks.len()) {
                let found = blocks.len();
                return Err(source.error(format!(
                    "expected a polynomial for each of the {count} blocks, but this generator has {found}"
                )));
            } else if let Some(expected) =
                generators.first().map(Vec::len).filter(|&l| l != blocks.len())
            {
                let found = blocks.len();
                return Err(source.error(format!(
                    "this generator has {found} blocks, expected {expected} like the first"
                )));
            }
            generators.push(blocks);
        }
        Ok(generators)
    }

    /// Refuses an argument that is part of a map, which a comma has cut off from its key.
    pub(super) fn refuse_maps(&self) -> Result<()> {
        match self.arguments.iter().find(|argument| argument.text().contains("->")) {
            Some(map) => {
                Err(map
                    .error("expected a polynomial: in a recipe, ';' separates the parts of a map"))
            }
            None => Ok(()),
        }
    }

    /// Whether one of these keys is given, where keys may choose any ring.
    pub(super) fn has_ring_key(&self, names: &[&str]) -> bool {
        let is_named =
            |key: &Snippet<'_>| names.iter().any(|name| key.text().eq_ignore_ascii_case(name));
        self.context.scope != Scope::Small && self.keys.iter().any(|(key, _)| is_named(key))
    }

    /// Whether the code needs the arithmetic of a ring: it has one of these keys or of those that make a
    /// space, or keeps its Gray map.
    pub(super) fn is_over_ring(&self, names: &[&str]) -> bool {
        self.context.gray == GrayUse::Applied
            || self.has_ring_key(names)
            || self.has_ring_key(&["weights", "scalars", "side", "wrap"])
    }

    /// The same for a recipe that has a quicker way over a field or Z_(p^e).
    pub(super) fn is_beyond_alphabets(&self) -> bool {
        let is_other_ring = |(key, value): &(Snippet<'_>, Snippet<'_>)| {
            key.text().eq_ignore_ascii_case("ring") && Alphabet::named(value.text()).is_none()
        };
        self.is_over_ring(&["gray"])
            || self.has_ring_key(&["ring"]) && self.keys.iter().any(is_other_ring)
    }

    /// The value of a key that stores and tables do not have.
    pub(super) fn wide_key(&mut self, name: &str) -> Result<Option<Snippet<'a>>> {
        if self.context.scope == Scope::Small { Ok(None) } else { self.key(name) }
    }

    /// The value of the key `side`.
    pub(super) fn side(&mut self) -> Result<Side> {
        let named = self.has_ring_key(&["side"]).then(|| self.parsed_key("side"));
        Ok(named.transpose()?.flatten().unwrap_or_default())
    }

    /// The value of `key=...` as a `T`, if it is given.
    fn parsed_key<T: FromStr<Err = Error>>(&mut self, name: &str) -> Result<Option<T>> {
        let parse = |value: Snippet<'_>| value.text().parse().map_err(|error| value.locate(error));
        self.key(name)?.map(parse).transpose()
    }

    /// The alphabet of the key `ring`, which is Z4 by default.
    pub(super) fn alphabet(&mut self) -> Result<Alphabet> {
        let named = self.has_ring_key(&["ring"]).then(|| self.parsed_key("ring"));
        Ok(named.transpose()?.flatten().unwrap_or(Alphabet::Z4))
    }

    /// The value of the key `inner`.
    pub(super) fn inner_product(&mut self) -> Result<InnerProduct> {
        Ok(self.parsed_key("inner")?.unwrap_or_default())
    }

    /// The value of `key=...`, if it is given.
    pub(super) fn key(&mut self, name: &str) -> Result<Option<Snippet<'a>>> {
        let mut given = self.keys.extract_if(.., |(key, _)| key.text().eq_ignore_ascii_case(name));
        match (given.next(), given.next()) {
            (_, Some((again, _))) => Err(again.error(format!("{name} is given twice"))),
            (first, None) => Ok(first.map(|(_, value)| value)),
        }
    }

    pub(super) fn finish(&self) -> Result<()> {
        match (self.arguments.front(), self.keys.first()) {
            (Some(extra), _) => {
                Err(extra.error(format!("one argument too many: expected {}", self.form)))
            }
            (_, Some((key, _))) => {
                Err(key.error(format!("unknown key '{}': expected {}", key.text(), self.form)))
            }
            _ => Ok(()),
        }
    }
}
