//! The quantum code of any stabilizer.

use super::question::{Question, Side};
use super::{Construction, QuantumParameters, linear};
use crate::algebra::ring::GrayMap;
use crate::code::Code;
use crate::code::space::Pairing;
use crate::code::stabilizer::Plane;
use crate::linalg::form::StandardForm;
use crate::{Control, Error, InnerProduct, Result, Symbol};

/// A stabilizer, with the way to see its words as operators.
struct Operators {
    code: Code,
    plane: Plane,
    symbols: GrayMap,
}

/// With S the stabilizer, N its symplectic dual and R what they share, all measured over F_q, the code has
/// c = (dim S - dim R) / 2 ebits and encodes k = n - dim S + c qudits. Its distance is the least weight of a
/// word of N outside R.
pub(super) fn question(
    code: &Code,
    construction: Construction,
    control: &Control,
) -> Result<Question> {
    let code = code.to_stabilizer()?.in_blocks().into_owned();
    let ((plane, symbols), n) = (code.as_operators()?, code.length());
    let operators = Operators { code, plane, symbols };
    if let Some(checks) = operators.css_checks() {
        return operators.by_sides(checks, construction);
    }
    let code = &operators.code;
    let radical = control.interruptible(|| code.hull(InnerProduct::Symplectic))?;
    if !radical.is_self_orthogonal() && !construction.is_assisted() {
        return Err(operators.not_commuting());
    }
    let (line, radical) = (&operators.plane.line, radical.code());
    let (size, shared) = (code.form().log_size(), radical.form().log_size());
    if !size.is_multiple_of(line.degree()) || !(size - shared).is_multiple_of(2 * line.degree()) {
        return Err(Error::input(format!(
            "this stabilizer has {}^{size} elements, and so encodes no whole number of qudits of dimension {}",
            line.prime(),
            line.size()
        )));
    }
    let c = (size - shared) / line.degree() / 2;
    let k = n + c - size / line.degree();
    let normalizer = control.interruptible(|| code.dual(InnerProduct::Symplectic))?;
    let known = QuantumParameters::new([line.size(), n, k, c], construction);
    let sides = vec![Side { code: normalizer, stabilizer: radical.clone() }];
    let spell = move |_, word: &[Symbol]| operators.plane.spell(&operators.of(word));
    Ok(Question::new(known, InnerProduct::Symplectic, sides, Box::new(spell)))
}

impl Operators {
    /// A word as symbols of F_(q^2).
    fn of(&self, word: &[Symbol]) -> Vec<Symbol> {
        self.symbols.image_of_row(&self.code.space().to_blocks().entries(word))
    }

    /// The error that names two elements that do not commute.
    fn not_commuting(&self) -> Error {
        let (space, rows) = (self.code.space(), Vec::from_iter(self.code.form().rows()));
        let blocks = space.to_blocks();
        let pairing = Pairing::new(&blocks, InnerProduct::Symplectic, space.side());
        let pair = pairing.ok().and_then(|pairing| {
            rows.iter().find_map(|a| {
                let equation = pairing.equations(a).remove(0);
                Some([a, rows.iter().find(|b| space.alphabet().dot(&equation, b) != 0)?])
            })
        });
        let named = pair.filter(|_| space.length() <= 80).map_or_else(String::new, |pair| {
            let [a, b] = pair.map(|word| self.plane.spell(&self.of(word)));
            format!(", as its elements {a} and {b} show")
        });
        Error::input(format!(
            "this stabilizer does not commute{named}: the assisted construction takes one that does not"
        ))
    }

    /// The checks of type X and of type Z, if together they generate the stabilizer.
    fn css_checks(&self) -> Option<[StandardForm; 2]> {
        let (parts, form) = (self.plane.parts(), self.code.form());
        let rows: Vec<_> = form.rows().map(|row| self.of(&row)).collect();
        let checks = [0, 1].map(|side| {
            let half =
                |row: &Vec<Symbol>| row.iter().map(|&a| parts[usize::from(a)][side]).collect();
            StandardForm::span(&self.plane.line, self.code.length(), rows.iter().map(half))
        });
        (checks[0].log_size() + checks[1].log_size() == form.log_size()).then_some(checks)
    }

    /// An error Z goes unseen if it is orthogonal to the checks X, so their dual is the first code.
    fn by_sides(self, checks: [StandardForm; 2], construction: Construction) -> Result<Question> {
        let [first, second] = checks.map(|checks| Code::from(checks.dual()));
        let mut question = linear::question(&first, Some(&second), Construction::Assisted)?;
        let QuantumParameters { q, n, k, c, .. } = question.known;
        if c > 0 && !construction.is_assisted() {
            return Err(self.not_commuting());
        }
        question.known = QuantumParameters::new([q, n, k, c], construction);
        question.spell = Box::new(move |side, word| {
            let operator = |&a| self.plane.join(if side == 0 { [0, a] } else { [a, 0] });
            self.plane.spell(&Vec::from_iter(word.iter().map(operator)))
        });
        Ok(question)
    }
}
