//! New stabilizers from old ones, and from codes that are nearly self-orthogonal.

use super::work;
use crate::code::Code;
use crate::code::stabilizer::Plane;
use crate::support::limits::check_length;
use crate::{Error, InnerProduct, LinearCode, Result, Symbol};

impl Code {
    /// The stabilizer of a code [[n, k]] that follows from this one by the usual rules. It is shortened at its
    /// last places as far as n or k needs, then padded with qudits that Z fixes, and then given more checks:
    /// each time the first standard row of its normalizer that it lacks.
    ///
    /// Each shortening of a pure code costs at most 1 of the distance, and for k > 0 the other steps cost nothing.
    ///
    /// # Errors
    /// Unless this is a stabilizer that is linear over F_q, and shortening leaves it at most n - k checks.
    pub fn derived(&self, n: usize, k: usize) -> Result<Self> {
        let (length, checks) = (self.length(), self.check_matrix()?.1.rank());
        if k > check_length(n)? {
            return Err(Error::input(format!("{n} qudits cannot encode {k}")));
        }
        let lost = length.saturating_sub(n).max((k + checks).saturating_sub(length)).min(length);
        let shortened = self.shorten(&Vec::from_iter(length - lost..length))?.to_stabilizer()?;
        let ((plane, checks), kept) = (shortened.check_matrix()?, length - lost);
        if checks.rank() + k > kept {
            return Err(Error::input(format!(
                "shortened to {kept} qudits, this stabilizer has {} checks, and so encodes fewer than {k}",
                checks.rank()
            )));
        } else if (kept, checks.rank()) == (n, n - k) {
            return Ok(shortened);
        }
        let line = &plane.line;
        work::check_symbols(2 * n, 2 * n)?;
        let padded = checks.rows().iter().map(|row| [&row[..], &vec![0; 2 * (n - kept)]].concat());
        let fixing = (kept..n).map(|j| (0..2 * n).map(|i| Symbol::from(i == 2 * j + 1)).collect());
        let mut checks = LinearCode::span(line, 2 * n, padded.chain(fixing));
        while checks.rank() < n - k {
            let normalizer =
                LinearCode::span(line, 2 * n, checks.rows().iter().map(|row| plane.turned(row)))
                    .dual();
            let new = normalizer.rows().iter().find(|row| !checks.contains(row));
            checks = LinearCode::span(line, 2 * n, checks.rows().iter().chain(new).cloned());
        }
        plane.stabilizer(n, checks.rows().iter().map(|row| plane.operator(row)))
    }

    /// Steane's enlargement: the stabilizer of a code [[n, k + k' - n]], where this code [n, k, d] over F_q holds its
    /// dual and lies in a `larger` one [n, k', d']. Its distance is at least the lesser of d and (q + 1) d' / q.
    ///
    /// The normalizer has (c | 0) and (0 | c) for each word c, and (r | x r) for the standard rows r of the larger code
    /// that complete this one. Those stand for 1, x, x^2, ... modulo the first monic polynomial without a root, by
    /// its lower coefficients as a number.
    ///
    /// # Errors
    /// Unless the codes are such, and k' is at least k + 2.
    pub fn enlarged(&self, larger: &Self) -> Result<Self> {
        self.check_classical("steane").and(larger.check_classical("steane"))?;
        let (plane, code, larger) =
            (Plane::over(&self.alphabet())?, self.to_linear(), larger.to_linear());
        let (line, n) = (&plane.line, code.length());
        work::check_symbols(2 * n, 2 * n)?;
        if !code.dual().is_subcode_of(&code)
            || !code.is_subcode_of(&larger)
            || larger.rank() < code.rank() + 2
        {
            return Err(Error::input(
                "expected a code that contains its dual, and a code around it with at least 2 more dimensions",
            ));
        }
        let new = larger
            .rows()
            .iter()
            .zip(larger.pivots())
            .filter(|(_, pivot)| !code.pivots().contains(pivot));
        let new: Vec<_> = new.map(|(row, _)| row).collect();
        let numbers = (0..).map(|number: usize| {
            let digits = std::iter::successors(Some(number), |rest| Some(rest / line.size()));
            Vec::from_iter(
                digits.take(new.len()).map(|rest| (rest % line.size()) as Symbol).chain([1]),
            )
        });
        let points = Vec::from_iter(line.symbols());
        let f = { numbers }
            .find(|f| !line.values(f, &points).contains(&0))
            .expect("one is irreducible");
        let mut last = vec![0; n];
        new.iter().zip(&f).for_each(|(row, &a)| line.add_scaled(&mut last, line.neg(a), row));
        let zero = vec![0; n];
        let pairs = code.rows().iter().flat_map(|row| [(row, &zero), (&zero, row)]);
        let pairs = pairs.chain(new.iter().copied().zip(new[1..].iter().copied().chain([&last])));
        let turned = pairs.map(|(x, z)| {
            plane.turned(&Vec::from_iter(x.iter().zip(z).flat_map(|(&x, &z)| [x, z])))
        });
        let checks = LinearCode::span(line, 2 * n, turned).dual();
        plane.stabilizer(n, checks.rows().iter().map(|row| plane.operator(row)))
    }

    /// The quantum Construction X of Lisoněk and Singh: this code over F_(q^2) with as many more coordinates as
    /// its Hermitian hull has codimension, so that it lies in its Hermitian dual.
    ///
    /// Each new coordinate of a word x is c <x, v>. Here v is the first standard row with <v, v> != 0, or else the
    /// first such sum of a row and a multiple of a later one, and c is the first power of w with c^(q+1) <v, v> = -1.
    ///
    /// # Errors
    /// Unless the code is linear over a field whose size is a square.
    pub fn quantum_x(&self) -> Result<Self> {
        self.check_classical("quantumx")?;
        let (field, code) = (&self.alphabet(), self.to_linear());
        let steps = InnerProduct::Hermitian.exponent(field)?;
        work::check_symbols(code.length() + code.rank(), code.rank())?;
        let conjugate =
            |word: &[Symbol]| Vec::from_iter(word.iter().map(|&a| field.frobenius(a, steps)));
        let powers = || (0..field.size() - 1).map(|i| field.pow(field.primitive_element(), i));
        let (mut rows, mut n) = (code.rows().to_vec(), code.length());
        loop {
            let conjugates: Vec<_> = rows.iter().map(|row| conjugate(row)).collect();
            let meet = |&(i, j): &(usize, usize)| field.dot(&rows[i], &conjugates[j]) != 0;
            let pairs = (0..rows.len()).flat_map(|i| (i + 1..rows.len()).map(move |j| (i, j)));
            let Some((i, j)) = (0..rows.len()).map(|i| (i, i)).chain(pairs).find(meet) else {
                break;
            };
            let sums = [0].into_iter().chain(powers()).map(|c| {
                let mut sum = rows[i].clone();
                field.add_scaled(&mut sum, c, &rows[j]);
                let other = conjugate(&sum);
                (field.dot(&sum, &other), other)
            });
            let (norm, v) = { sums }.find(|(norm, _)| *norm != 0).expect("the trace is onto");
            let cancels = |&c: &Symbol| {
                field.mul(field.mul(c, field.frobenius(c, steps)), norm) == field.neg(1)
            };
            let c = powers().find(cancels).expect("the norm is onto");
            rows.iter_mut().for_each(|row| row.push(field.mul(c, field.dot(row, &v))));
            n += 1;
        }
        LinearCode::from_rows(field, n, rows).map(Self::from)
    }
}
