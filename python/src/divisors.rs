//! Right divisors of x^n - lambda, each as the pair g, h.

use pyo3::prelude::*;
use skewcodes::algebra::divisors::{Divisor, Divisors};
use skewcodes::random::ChaCha8Rng;

use crate::algebra::{Places, Setting, places};
use crate::convert::Count;
use crate::job::{Budget, Stream, run};

type Pair = (Places, Places);

fn pair(divisor: &Divisor) -> Pair {
    (places(divisor.g.coefficients()), places(divisor.h.coefficients()))
}

/// The divisors of some degrees, found a little ahead of their reader.
#[pyclass(frozen, module = "skewcodes._native")]
pub struct DivisorStream {
    stream: Stream<Pair>,
    skip: usize,
}

#[pymethods]
impl DivisorStream {
    /// The divisors after the first `skip`. Their order is always the same.
    #[new]
    fn new(
        setting: &Setting,
        n: usize,
        degrees: (usize, usize),
        skip: usize,
        budget: Budget,
    ) -> PyResult<Self> {
        let setting = setting.clone();
        let stream = Stream::start(budget, move |control, outbox| {
            let mut position = 0;
            for degree in degrees.0..=degrees.1 {
                for divisor in Divisors::uncounted(&setting.inner, n, degree, control)?.iter() {
                    let divisor = divisor?;
                    position += 1;
                    if position > skip && !outbox.send(pair(&divisor)) {
                        return Ok(());
                    }
                }
            }
            Ok(())
        })?;
        Ok(Self { stream, skip })
    }

    /// Where a new stream would go on, or `None` after the end.
    fn position(&self) -> Option<usize> {
        self.stream.position().map(|given| self.skip + given)
    }

    fn is_inherited(&self) -> bool {
        self.stream.is_inherited()
    }

    fn next(&self, py: Python<'_>) -> PyResult<Option<Pair>> {
        self.stream.next(py)
    }
}

#[pyfunction]
pub fn count_divisors(
    py: Python<'_>,
    setting: &Setting,
    n: usize,
    degrees: (usize, usize),
    budget: Budget,
) -> PyResult<Count> {
    let setting = setting.clone();
    run(py, budget, move |control| {
        Divisors::counts(&setting.inner, n, degrees.0..=degrees.1, control).sum()
    })
    .map(Count)
}

#[pyfunction]
pub fn sample_divisors(
    py: Python<'_>,
    setting: &Setting,
    n: usize,
    degree: usize,
    draw: (usize, u64, bool),
    budget: Budget,
) -> PyResult<Vec<Pair>> {
    let (setting, (count, seed, uniform)) = (setting.clone(), draw);
    run(py, budget, move |control| {
        let prepare = if uniform { Divisors::counted } else { Divisors::new };
        let divisors = prepare(&setting.inner, n, degree, control)?;
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let draws = std::iter::from_fn(|| divisors.sample(&mut rng).transpose());
        draws.take(count).map(|divisor| Ok(pair(&divisor?))).collect()
    })
}
