//! The heads and ends of loops, branches and functions, and imports.

use super::language::{MATLAB, MATLAB_LIKE, PASCAL_LIKE, PYTHON_LIKE};
use super::lexer::Lexical::{End, Name, Sign};
use super::parser::TermParser;
use super::statements::{Effect, OpenBlock, StatementFinder, names_in};
use super::vocabulary::module;
use crate::io::formats::place::{ByteRange, PlacedError};

impl<'a> StatementFinder<'a> {
    /// Reads the head or the end of a block, or an import.
    pub(super) fn control(
        &mut self,
        parser: &mut TermParser<'a>,
        line: &str,
        indent: usize,
    ) -> Result<Effect<'a>, ()> {
        let Name(keyword) = parser.ahead.token else { return Err(()) };
        let is_block = [
            "for",
            "while",
            "if",
            "elif",
            "else",
            "elseif",
            "def",
            "with",
            "try",
            "except",
            "class",
            "function",
            "procedure",
            "repeat",
            "switch",
            "match",
        ]
        .contains(&keyword)
            // MATLAB's `case` stands in a `switch`, which is the block.
            || (keyword == "case" && !self.languages.may_be(MATLAB));
        let is_end =
            ["end", "od", "fi", "until", "endfor", "endif", "endwhile", "endswitch", "endfunction"]
                .contains(&keyword);
        let is_import =
            ["import", "from", "using", "local", "pkg", "format", "clc"].contains(&keyword);
        let is_function = self.languages.may_be(PASCAL_LIKE) && {
            let mut rest = parser.scanner.clone();
            rest.next().token == Sign(":=")
                && matches!(rest.next().token, Name("function" | "procedure"))
        };
        if !(is_block || is_end || is_import || is_function)
            || (!is_function && parser.peek_second().token == Sign("="))
        {
            return Err(());
        }
        let mut head = parser.clone();
        let (mut last, mut is_code) = (head.next().token, is_function || is_end);
        let (mut assignments, mut tokens) = (0, 0);
        while !(head.ahead.starts_line
            || matches!(head.ahead.token, End | Sign(";"))
            || matches!(last, Name("do" | "then" | "else" | "repeat") | Sign(":")))
        {
            last = head.next().token;
            tokens += 1;
            assignments += usize::from(matches!(last, Sign("=" | "+=" | "-=" | "*=")));
            is_code |= matches!(
                last,
                Sign("=" | ":=" | "==" | "(" | "<" | ">" | "~")
                    | Name("in" | "do" | "then" | "import")
            );
            if matches!(last, Sign("(" | "["))
                && head.skip_to_close().is_ok()
                && (is_function || keyword == "function")
            {
                break;
            }
        }
        is_code |= last == Sign(":")
            && self.text[parser.ahead.span.start..head.end].split_whitespace().count() <= 3;
        // `if ready`, `switch kind` and `pkg load communications` have no sign of code in them.
        is_code |= tokens <= 2 && (is_block || keyword == "pkg") && self.languages.is(MATLAB_LIKE);
        if keyword == "else" {
            is_code = true;
            last = if head.take(":") { Sign(":") } else { last };
        }
        // "for the next code we have" is prose.
        if !(is_code || ["import", "using", "try", "repeat", "local"].contains(&keyword)) {
            return Err(());
        }
        let span = parser.ahead.span.start..head.end;
        let is_function = is_function || ["def", "function", "procedure"].contains(&keyword);
        let effect = match parser.peek_second().token {
            _ if is_function => self.definition(&span),
            Name(source) if is_import => {
                let is_foreign = keyword == "from" && module(source).is_none() && source != "sage";
                let names = names_in(self.text, &span, self.languages);
                Effect::Imports(if is_foreign { names } else { Vec::new() })
            }
            // As in MATLAB's `if flip, G = G'; end`.
            _ if assignments > usize::from(keyword == "for") => Effect::Alters(
                PlacedError::new(
                    &span,
                    "this statement stands in a loop or a branch, which is not run: write out the matrix that it gives",
                ),
                None,
            ),
            Name(name) if keyword == "for" => Effect::Loops(name),
            _ => Effect::Nothing,
        };
        *parser = head;
        let is_main = line.starts_with("if __name__") || line.starts_with("def main");
        let is_indented = last == Sign(":")
            && self.languages.may_be(PYTHON_LIKE)
            && (parser.ahead.starts_line || self.languages.is(PYTHON_LIKE) || keyword != "for");
        let is_local = is_function || self.open.last().is_some_and(|outer| outer.is_local);
        if is_end {
            self.open.pop();
        } else if is_indented && is_block {
            self.open.extend((!is_main).then_some(OpenBlock { indent: Some(indent), is_local }));
        } else if is_function || (is_block && !keyword.starts_with("el")) {
            self.open.push(OpenBlock { indent: None, is_local });
        }
        Ok(effect)
    }

    /// The name and parameters in `def f(a)`, `function b = f(a)` or `f := function(a)`.
    fn definition(&self, head: &ByteRange) -> Effect<'a> {
        const REACH: usize = 400;
        let line = self.text[head.start..].bytes().take(REACH).take_while(|&c| c != b'\n');
        let Some(open) = line.clone().position(|c| c == b'(') else { return Effect::Nothing };
        let close =
            line.skip(open).position(|c| c == b')').map_or(head.end, |i| head.start + open + i);
        let names = |span| names_in(self.text, &span, self.languages);
        let mut before = names(head.start..head.start + open).into_iter();
        match before.rfind(|name| !["function", "procedure"].contains(name)) {
            Some(name) => {
                let parameters = names(head.start + open..close.max(head.start + open));
                Effect::Defines { name, parameters }
            }
            None => Effect::Nothing,
        }
    }
}
