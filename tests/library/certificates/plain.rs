//! What a certificate claims, by listing every word.

use std::collections::BTreeSet;

use skewcodes::{Alphabet, Symbol};

type Word = Vec<Symbol>;

fn numbers(line: &[String]) -> Word {
    line[1..].iter().map(|word| word.parse().unwrap()).collect()
}

fn line<'a>(lines: &'a [Vec<String>], keyword: &str) -> Option<&'a Vec<String>> {
    lines.iter().find(|line| line[0] == keyword)
}

fn span(alphabet: &Alphabet, n: usize, rows: &[Word]) -> BTreeSet<Word> {
    rows.iter().fold([vec![0; n]].into(), |words, row| {
        let plus = |word: &Word, c| {
            word.iter().zip(row).map(|(&a, &b)| alphabet.add(a, alphabet.mul(c, b))).collect()
        };
        words.iter().flat_map(|word| alphabet.symbols().map(move |c| plus(word, c))).collect()
    })
}

/// The words that count, each after its weight. Quantum codes must be on qubits.
pub fn words(lines: &[Vec<String>]) -> Vec<(usize, Vec<usize>)> {
    let value = |keyword| line(lines, keyword).map(|line| usize::from(numbers(line)[0]));
    let alphabet = value("field").map_or(Alphabet::Z4, |q| Alphabet::field(q).unwrap());
    let kind = line(lines, "claim").unwrap()[1].as_str();
    let width = value("width").unwrap_or(1 + usize::from(kind == "stabilizer"));
    let n = width * value("length").unwrap();
    let rows = |lines: &[Vec<String>]| -> Vec<Word> {
        lines.iter().filter(|line| line[0] == "row").map(|line| numbers(line)).collect()
    };
    let matrices: Vec<_> = lines.split(|line| line[0] == "matrix").skip(1).map(rows).collect();
    let unseen = |checks: &[Word], stabilizer: &[Word]| -> Vec<Word> {
        let stabilizer = span(&alphabet, n, stabilizer);
        let commutes = |word: &Word, row: &Word| {
            (0..n).map(|j| word[j] * row[j ^ (width - 1)]).sum::<Symbol>() % 2 == 0
        };
        let all = (0..1 << n).map(|bits: Symbol| (0..n).map(|j| bits >> j & 1).collect());
        all.filter(|word| {
            checks.iter().all(|row| commutes(word, row)) && !stabilizer.contains(word)
        })
        .collect()
    };
    let words = match kind {
        "stabilizer" => unseen(&matrices[0], &matrices[0]),
        "css" => [unseen(&matrices[0], &matrices[1]), unseen(&matrices[1], &matrices[0])].concat(),
        _ => span(&alphabet, n, &matrices[0]).into_iter().skip(1).collect(),
    };
    let weigh = |at: &[Symbol]| match kind {
        "lee" => usize::from(at[0].min(4 - at[0])),
        _ => at.iter().any(|&a| a != 0).into(),
    };
    let entries = |word: &Word| word.iter().map(|&a| a.into()).collect();
    words.iter().map(|word| (word.chunks(width).map(weigh).sum(), entries(word))).collect()
}

pub fn is_true(lines: &[Vec<String>]) -> bool {
    let claimed = numbers(line(lines, "distance").unwrap())[0];
    words(lines).iter().map(|word| word.0).min() == Some(claimed.into())
}
