//! Skew codes whose generator has right roots in a geometric progression, after Boucher, Geiselmann and
//! Ulmer.
//!
//! The value of c at a is the sum of c_j N_j(a), with N_j(a) = a theta(a) ... theta^(j-1)(a), which is
//! multiplicative. So the roots b, b a, b a^2, ... give alternant checks at the points N_j(a), if those differ.

use num_integer::Integer;

use super::{Alternant, DesignArgument, cyclic};
use crate::algebra::extension::Extension;
use crate::algebra::ore::Twisted;
use crate::support::interrupt::spend;
use crate::support::limits::MAX_ALPHABET_SIZE;
use crate::{LinearCode, Symbol};

/// Among so many roots all pairs are tried as the start of a progression. Among more, only the ratio w is.
const MAX_PAIRED: usize = 256;

/// The longest progression, for any theta but the identity, in any extension that is an alphabet.
pub(super) fn checks(code: &LinearCode) -> Option<Alternant> {
    let (base, n, mut best) = (code.alphabet(), code.length(), None::<Alternant>);
    for steps in 1..base.degree() {
        let undo = Twisted::new(base, base.degree() - steps);
        let Some(g) = cyclic::generator(code, &|a| undo.theta(a)) else { continue };
        for degree in 1..=MAX_ALPHABET_SIZE.ilog(base.size()) as usize {
            let whole = degree * base.degree();
            // The N_j(a) repeat after the order of theta times that of the norm of a.
            let period = |lifted: &usize| {
                whole / lifted.gcd(&whole) * (base.prime().pow(lifted.gcd(&whole) as u32) - 1)
            };
            for lifted in (steps..whole).step_by(base.degree()).filter(|lifted| period(lifted) >= n)
            {
                let count = best.as_ref().map_or(1, |best| best.count);
                best = progression(Extension::new(base, degree)?, lifted, &g, n, count).or(best);
            }
        }
    }
    best
}

/// The checks of a longest progression of roots of g, if it has more than `least`. Theta raises to the power
/// p^`steps`. Roots go by their logarithms.
fn progression(
    extension: Extension,
    steps: usize,
    g: &[Symbol],
    n: usize,
    mut least: usize,
) -> Option<Alternant> {
    let field = extension.alphabet()?;
    let (w, order) = (field.primitive_element(), field.size() - 1);
    let norms = |a: Symbol| {
        let next = move |&norm: &Symbol| Some(field.mul(field.frobenius(norm, steps), a));
        std::iter::successors(Some(1), next).take(n)
    };
    let mut terms = g.iter().zip(norms(w)).map(|(&a, norm)| (extension.embed(a), norm.into()));
    let values = extension.power_sums(&mut terms, order);
    let roots: Vec<_> = (0..order).filter(|&e| values[e] == 0).collect();
    let mut best = None;
    for &first in &roots {
        let next = [(first + 1) % order];
        for second in if roots.len() <= MAX_PAIRED { &roots[..] } else { &next } {
            let step = (second + order - first) % order;
            let count = (0..order / step.gcd(&order))
                .take_while(|i| values[(first + i * step) % order] == 0)
                .count();
            spend(count + 16);
            if count > least && norms(field.pow(w, step)).skip(1).all(|norm| norm != 1) {
                (least, best) = (count, Some([step, first]));
            }
        }
    }
    // N_(i+j)(a) = N_i(a) theta^i(N_j(a)), so the points differ if only the first is 1.
    let [points, multipliers] = best?.map(|e| norms(field.pow(w, e)).map(Into::into).collect());
    Some(Alternant {
        points,
        multipliers,
        count: least,
        argument: DesignArgument::SkewBch,
        field: extension,
    })
}
