//! The sure signs of a language. Only statements have any: comments, strings and prose have none.

use std::collections::HashSet;

use super::language::{
    GAP, JULIA, Languages, MAGMA, MATLAB, PASCAL_LIKE, PYTHON, PYTHON_LIKE, SAGE,
};
use super::lexer::Lexical::{End, Integer, Name, Quoted, Sign};
use super::lexer::Scanner;
use super::statements::{Effect, Statement};
use super::vocabulary::{Vocabulary, module};

/// The languages among `known` that have the signs of these statements.
pub(super) fn languages(
    text: &str,
    statements: &[Statement<'_>],
    known: Languages,
    vocabulary: &Vocabulary,
) -> Languages {
    let prompts = statements.iter().filter_map(|statement| of_prompt(text, statement));
    // Prose has `n = 7` too, so `:=` counts first.
    let assignments = || statements.iter().filter_map(|statement| of_assignment(text, statement));
    let signs = prompts.chain(assignments().filter(|&sign| sign == PASCAL_LIKE));
    let mut known = signs.chain(assignments()).fold(known, Languages::narrowed);
    let (mut own, mut called) = (HashSet::<&str>::new(), HashSet::new());
    let lexed = known;
    for statement in statements {
        match &statement.effect {
            Effect::Assigns { targets, .. } | Effect::Imports(targets) => own.extend(targets),
            Effect::Defines { name, .. } => own.extend([name]),
            _ => {}
        }
        let (before, after) = text.split_at(statement.span.end);
        let mut scanner = Scanner::new(before, statement.span.start, lexed);
        let (mut second_last, mut last) = (End, End);
        while let token @ (Name(_) | Sign(_) | Integer(_) | Quoted(_)) = scanner.next().token {
            known = known.narrowed(match (second_last, last, token) {
                (End, Name("from" | "import"), Name("sage")) => PYTHON,
                (End, Name("from" | "def"), Name(_)) => PYTHON_LIKE,
                (End, Name("import"), Name(name)) => match module(name) {
                    Some(JULIA) => JULIA,
                    Some(_) => PYTHON_LIKE,
                    None => PYTHON_LIKE.or(JULIA),
                },
                (End, Name("using"), Name(_)) | (_, Name("println"), Sign("(")) => JULIA,
                (End, Name("pkg"), Name(_)) => MATLAB,
                (_, Name("disp" | "fprintf" | "gfweight"), Sign("(")) => MATLAB,
                (_, Name("np" | "numpy" | "galois"), Sign(".")) => PYTHON_LIKE,
                (Name(_), Sign("."), Sign("<")) | (_, Name("codes"), Sign(".")) => SAGE,
                (Name(_), Sign("!" | "|"), Sign("[") | Integer(_)) => MAGMA,
                (dot, Name(name), Sign("(" | "<")) => {
                    called.insert((name, dot == Sign(".")));
                    Languages::ANY
                }
                _ => Languages::ANY,
            });
            (second_last, last) = (last, token);
        }
        if after.starts_with(";;") {
            known = known.narrowed(GAP);
        } else if after
            .strip_prefix(';')
            .is_some_and(|s| s.trim_start_matches(' ').starts_with('%'))
        {
            known = known.narrowed(MATLAB);
        }
    }
    let of_call = |&(name, is_method): &(&str, bool)| match vocabulary.languages(name) {
        Languages::NONE => Languages::ANY,
        _ if own.contains(name) && !is_method => Languages::ANY,
        // Python has these names only after an import, which is a sign itself.
        users if users != PYTHON && !is_method && !known.is(PYTHON_LIKE) => users.without(PYTHON),
        users if users.may_be(PYTHON) => users.or(SAGE),
        users => users,
    };
    known.narrowed(called.iter().map(of_call).fold(Languages::ANY, Languages::and))
}

fn of_prompt(text: &str, statement: &Statement<'_>) -> Option<Languages> {
    const PROMPTS: [(&str, Languages); 7] = [
        ("magma> ", MAGMA),
        ("gap> ", GAP),
        ("sage: ", SAGE),
        (">>> ", PYTHON),
        ("]: ", PYTHON_LIKE.or(JULIA)),
        ("julia> ", JULIA),
        (">> ", MATLAB),
    ];
    let before = &text[..statement.span.start];
    PROMPTS.iter().find(|(prompt, _)| before.ends_with(prompt)).map(|prompt| prompt.1)
}

/// The languages that assign as a statement does.
pub(super) fn of_assignment(text: &str, statement: &Statement<'_>) -> Option<Languages> {
    let Effect::Assigns { targets, .. } = &statement.effect else { return None };
    let (names, _) =
        text[statement.span.clone()].split_once('=').filter(|_| !targets.is_empty())?;
    Some(if names.ends_with(':') { PASCAL_LIKE } else { Languages::ANY.without(PASCAL_LIKE) })
}
