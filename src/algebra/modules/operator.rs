//! Linear maps over a field, and their invariant subspaces.

use crate::algebra::univariate::{Univariate, sort_key};
use crate::linalg::echelon::{Echelon, relations};
use crate::linalg::field::{Field, Vector};
use crate::support::order::StableOrder;
use crate::{Control, Result};

/// A linear map, as the images of the unit vectors, of which there is one at least.
#[derive(Clone, Debug)]
pub(crate) struct Operator<F: Field> {
    pub(crate) field: F,
    pub(crate) images: Vec<F::Vector>,
}

impl<F: Field> Operator<F> {
    pub(crate) fn new(field: &F, images: impl IntoIterator<Item = F::Vector>) -> Self {
        Self { field: field.clone(), images: images.into_iter().collect() }
    }

    pub(crate) fn apply(&self, vector: &F::Vector) -> F::Vector {
        let mut image = F::Vector::zeros(self.images[0].entries());
        vector.terms().for_each(|(i, a)| self.field.add_multiple(&mut image, a, &self.images[i]));
        image
    }

    /// This map, followed by `next`.
    pub(crate) fn then(&self, next: &Self) -> Self {
        Self::new(&self.field, self.images.iter().map(|row| next.apply(row)))
    }

    pub(crate) fn transpose(&self) -> Self {
        let column = |j| F::Vector::from_entries(self.images.len(), |i| self.images[i].at(j));
        Self::new(&self.field, (0..self.images[0].entries()).map(column))
    }

    /// The operator on a subspace that it keeps, in the basis of that subspace's rows.
    pub(crate) fn restrict(&self, space: &Echelon<F>) -> Self {
        let coordinates = |image: F::Vector| {
            F::Vector::from_entries(space.dimension(), |i| image.at(space.pivots()[i]))
        };
        Self::new(&self.field, space.rows().iter().map(|row| coordinates(self.apply(row))))
    }

    /// A basis of the kernel on the quotient by a subspace that the operator keeps.
    pub(crate) fn kernel_modulo(&self, space: &Echelon<F>) -> Vec<F::Vector> {
        let size = self.images.len();
        let outside = (0..size).filter(|i| space.pivots().binary_search(i).is_err());
        let pair = |i: usize| (space.reduce(self.images[i].clone()), F::Vector::unit(size, i));
        relations(&self.field, outside.map(pair))
    }

    pub(crate) fn kernel(&self) -> Vec<F::Vector> {
        self.kernel_modulo(&Echelon::new(&self.field))
    }

    /// The vectors that some power of the operator sends to zero.
    pub(crate) fn generalised_kernel(&self) -> Echelon<F> {
        let (mut power, mut kernel) = (self.clone(), Vec::new());
        loop {
            let larger = power.kernel();
            if larger.len() == kernel.len() {
                return Echelon::span(&self.field, kernel);
            }
            (power, kernel) = (power.then(&power), larger);
        }
    }

    /// The value of a polynomial at the operator.
    pub(crate) fn evaluate(&self, polynomial: &F::Vector, control: &Control) -> Result<Self> {
        let (field, size) = (&self.field, self.images.len());
        let mut value = Self::new(field, vec![F::Vector::zeros(size); size]);
        for power in (0..polynomial.entries()).rev() {
            control.check()?;
            value = self.then(&value);
            for (i, row) in value.images.iter_mut().enumerate() {
                field.add_multiple(row, polynomial.at(power), &F::Vector::unit(size, i));
            }
        }
        Ok(value)
    }

    /// The irreducible factors of the characteristic polynomial.
    pub(crate) fn primes(&self) -> Vec<F::Vector> {
        let (field, size) = (&self.field, self.images.len());
        let (mut primes, mut seen) = (Vec::new(), Echelon::new(field));
        // The polynomial is the product of those of each vector's orbit, modulo the orbits before it.
        for i in 0..size {
            let (before, mut orbit) = (seen.clone(), vec![F::Vector::unit(size, i)]);
            while let Some(last) = orbit.last().filter(|&last| seen.insert(last.clone())) {
                orbit.push(self.apply(last));
            }
            let pair = |(t, v): (usize, &F::Vector)| {
                (before.reduce(v.clone()), F::Vector::unit(orbit.len(), t))
            };
            let found = relations(field, orbit.iter().enumerate().map(pair));
            primes.extend(Univariate(field).factors(&found[0]).into_iter().map(|(prime, _)| prime));
            if seen.dimension() == size {
                break;
            }
        }
        primes.order_by_key(sort_key);
        primes.dedup();
        primes
    }
}
