//! Brackets of parameters: `[16, 4^2 2^6, 4]`, `[14, 10, 4]_9`, `(8, 256, 6)`, `[[5, 1, 3]]_2`.

use super::cells::{check_finite, distance, plain};
use super::claimed::{Claimed, MAX_DEPTH, QuantumClaim, SizeNotation};
use crate::io::formats::mentions::leading_number;
use crate::linalg::alphabet::prime_power;
use crate::support::limits::MAX_ALPHABET_SIZE;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Metric, Result, Size};

pub(crate) enum BracketKind {
    Classical(Claimed),
    Quantum(QuantumClaim),
    /// The type of a Z2Z4-additive code, with its alpha and kappa.
    Additive(Claimed, usize, usize),
}

pub(crate) struct Bracket {
    pub(crate) kind: BracketKind,
    /// What follows it and is neither a subscript that is understood nor the mark of a footnote.
    pub(crate) remark: Option<String>,
}

/// What follows the opening bracket of a cell, and that bracket.
fn opened(text: &str) -> Option<(&str, &'static str)> {
    let text = text.trim_start_matches([' ', '{']);
    let text = text
        .split_once('=')
        .filter(|(name, _)| name.len() < 8 && !name.contains(['[', '(']))
        .map_or(text, |(_, value)| value.trim_start());
    ["[[", "[ [", "⟦", "[", "("].into_iter().find_map(|open| Some((text.strip_prefix(open)?, open)))
}

/// Whether a cell starts like a bracket of parameters: a bracket, a number and a comma.
pub(crate) fn is_bracket(cell: &str) -> bool {
    cell.contains(',')
        && opened(&plain(cell))
            .and_then(|(inside, _)| inside.split_once(','))
            .is_some_and(|(first, _)| first.trim().starts_with(|c: char| c.is_ascii_digit()))
}

/// The name and the bracket of a cell such as `BCH (15, 7, 5)`.
pub(crate) fn named(cell: &str) -> Option<(&str, &str)> {
    let (name, bracket) = cell.split_at(cell.find(['[', '(', '$'])?);
    let is_name = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphabetic() || "-. ~".contains(c));
    (is_name && name.len() > 2 && is_bracket(bracket)).then(|| (name.trim(), bracket))
}

/// The metric that a subscript or a title names.
pub(crate) fn metric(name: &str) -> Option<Metric> {
    Some(match name.to_lowercase().as_str() {
        "h" | "ham" | "hamming" => Metric::Hamming,
        "l" | "lee" => Metric::Lee,
        "e" | "euc" | "euclid" | "euclidean" => Metric::Euclidean,
        "hom" | "homogeneous" => Metric::Homogeneous,
        _ => return None,
    })
}

/// The size of the alphabet that `9`, `3^2`, `F_9` or `GF(9)` names.
pub(crate) fn alphabet_size(text: &str) -> Option<usize> {
    let named = Alphabet::named(text).or_else(|| Alphabet::named(&format!("F{text}")))?;
    named.ok().map(|alphabet| alphabet.size()).or_else(|| text.parse().ok())
}

/// Reads the subscripts and marks after a bracket, and gives what is left.
fn subscripts(rest: &str, q: &mut Option<usize>, stated: &mut Option<Metric>) -> Option<String> {
    let mut left = String::new();
    let spelled: String = rest
        .chars()
        .map(|c| {
            if ('₀'..='₉').contains(&c) {
                char::from(b'0' + (c as u32 - '₀' as u32) as u8)
            } else {
                c
            }
        })
        .collect();
    let spelled = if rest.starts_with(|c| ('₀'..='₉').contains(&c)) {
        format!("_{spelled}")
    } else {
        spelled
    };
    let mut rest = spelled.as_str();
    while let Some(sign) = rest.chars().next() {
        rest = &rest[sign.len_utf8()..];
        if sign != '_' && sign != '^' {
            left.extend((!"*{}.,)".contains(sign)).then_some(sign));
            continue;
        }
        let mut depth = 0;
        let is_end = |c: char| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth <= 0 && !(c.is_alphanumeric() || c == '\\')
        };
        let end =
            rest.find(is_end).map_or(rest.len(), |i| i + usize::from(rest[i..].starts_with('}')));
        let script =
            rest[..end].replace("\\mathrm", "").replace("\\text", "").replace(['{', '}'], "");
        rest = &rest[end..];
        match (sign, metric(script.trim()), alphabet_size(script.trim())) {
            ('^', ..) if !script.contains(['⊥', '\\']) || script.contains("\\d") => {}
            ('_', Some(named), _) => *stated = Some(named),
            ('_', _, Some(size)) => *q = Some(size),
            ('_', ..) if ["q", "R"].contains(&script.as_str()) => {}
            _ => left += &format!("{sign}{script}"),
        }
    }
    Some(left.trim().trim_matches(['(', '-', ' ']).to_owned()).filter(|left| !left.is_empty())
}

/// Reads `[n, 4^k1 2^k2, d]`, `[n, k1, k2, d]`, `[n, k, d]` or their kin, and the subscripts.
pub(crate) fn read(cell: &str) -> Result<Bracket> {
    let refused =
        || Snippet::new(cell).expected("parameters, such as [16, 4^2 2^6, 4] or [14, 10, 4]_9");
    let text = plain(cell);
    let (inside, open) = opened(&text).ok_or_else(refused)?;
    let (inside, rest) = inside.split_once([']', ')', '⟧']).ok_or_else(refused)?;
    let rest = if open.starts_with('[') && open.len() > 1 {
        rest.trim_start().strip_prefix(']').ok_or_else(refused)?
    } else {
        rest
    };
    // A star or a subscript may follow, but not another bracket.
    if rest.contains('[') || rest.trim_start().starts_with('(') && rest.contains(',') {
        return Err(refused());
    }
    let (mut q, mut stated) = (None, None);
    let (rest, after) = rest.split_once(", d").map_or((rest, None), |(rest, d)| (rest, Some(d)));
    let remark = subscripts(rest, &mut q, &mut stated);
    let parts: Vec<_> = inside.split([',', ';']).map(|part| part.trim()).collect();
    let number = |part: &str| part.trim_matches(['{', '}']).parse::<usize>().map_err(|_| refused());
    let mut range = |part: &str| {
        // `d_H = 3` and `3_H`.
        let (head, script) = part.split_once('_').unwrap_or((part, ""));
        let name = script.trim_start_matches('{');
        let tail = name.trim_start_matches(char::is_alphabetic);
        if !script.is_empty() {
            stated = Some(metric(&name[..name.len() - tail.len()]).ok_or_else(refused)?);
        }
        distance(&format!("{head}{tail}")).map_err(|_| refused())
    };
    let kind = match (open, &parts[..]) {
        ("(", &[alpha, beta, gamma, delta, kappa]) if inside.matches(';').count() == 2 => {
            let (n, size) = (
                number(alpha)?.saturating_add(number(beta)?),
                Size::Z4 { k1: number(delta)?, k2: number(gamma)? },
            );
            let (lower, upper) = after.map_or(Ok((None, None)), |d| range(&format!("d{d}")))?;
            BracketKind::Additive(
                Claimed::new(n, size, lower, upper),
                number(alpha)?,
                number(kappa)?,
            )
        }
        _ if after.is_some() => return Err(refused()),
        ("[" | "(", [n, middle @ .., last]) => {
            let (claimed, d) = if middle.is_empty() {
                (size(&[last]), (None, None))
            } else {
                (size(middle), range(last)?)
            };
            let claimed = claimed.ok_or_else(refused)?.with_distance(d);
            check_finite(last, &Claimed { is_round: open == "(", ..claimed })?;
            BracketKind::Classical(Claimed {
                n: number(n)?,
                q,
                metric: stated,
                is_round: open == "(",
                ..claimed
            })
        }
        (_, [n, k, d, ebits @ ..]) if ebits.len() < 2 => {
            let ebits = ebits.first().map_or(Ok(0), |ebits| number(ebits))?;
            BracketKind::Quantum(QuantumClaim {
                n: number(n)?,
                k: number(k)?,
                distance: range(d)?,
                ebits,
                q,
            })
        }
        _ => return Err(refused()),
    };
    Ok(Bracket { kind, remark })
}

/// A claim of the size that `k`, `k1, k2, ...` or a product such as `4^2 2^6` states.
pub(crate) fn size(parts: &[&str]) -> Option<Claimed> {
    let sized = |size, notation| Some(Claimed { notation, ..Claimed::new(0, size, None, None) });
    let mut counts = [0u16; MAX_DEPTH];
    let numbers: Option<Vec<usize>> =
        parts.iter().map(|part| part.trim_matches(['{', '}', ' ']).parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[k]) => return sized(Size::Binary { k }, SizeNotation::Plain),
        Some(&[k1, k2]) => return sized(Size::Z4 { k1, k2 }, SizeNotation::Plain),
        Some(ranks) if ranks.len() <= MAX_DEPTH => {
            for (count, &rank) in counts.iter_mut().zip(ranks) {
                *count = rank.try_into().ok()?;
            }
            return sized(
                Size::Binary { k: ranks.iter().sum() },
                SizeNotation::Ranks { depth: ranks.len(), counts },
            );
        }
        _ => {}
    }
    let product = parts.join(" ").replace(['{', '}', '*'], " ");
    let (mut rest, mut prime) = (product.trim(), None);
    while !rest.is_empty() {
        let (order, after) = leading_number(rest)?;
        let exponent = after.trim_start().strip_prefix('^').map(str::trim_start);
        let (count, left) = match exponent.map(|exponent| (exponent, leading_number(exponent))) {
            // In `4^22^6` the last digit starts the next factor.
            Some((exponent, Some((_, left)))) if left.starts_with('^') && exponent.is_ascii() => {
                let (digits, left) = exponent.split_at(exponent.len() - left.len() - 1);
                (digits.parse().ok()?, left)
            }
            Some((_, found)) => found?,
            None => (1, after),
        };
        let (p, e) =
            prime_power(Some(order).filter(|order| (2..=MAX_ALPHABET_SIZE).contains(order))?)?;
        counts[e - 1] = counts[e - 1]
            .checked_add(count.try_into().ok()?)
            .filter(|_| *prime.get_or_insert(p) == p)?;
        rest = left.trim_start();
    }
    match (prime?, counts) {
        (2, [k2, k1, higher @ ..]) if higher.iter().all(|&k| k == 0) => {
            sized(Size::Z4 { k1: k1.into(), k2: k2.into() }, SizeNotation::Plain)
        }
        (prime, _) => sized(
            Size::Binary { k: counts.iter().map(|&k| usize::from(k)).sum() },
            SizeNotation::Powers { prime, counts },
        ),
    }
}
