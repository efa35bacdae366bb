//! The certificates that a code gives.

use std::time::Duration;

use super::Certificate;
use super::claim::Claim;
use super::plan::Proof;
use crate::analysis::Parameters;
use crate::analysis::quantum::{Construction, QuantumParameters, Sides};
use crate::code::Code;
use crate::{Control, Error, ErrorKind, Metric, Result, Spelling, describe_seconds};

/// About a year on one core, and below the time of the checker's limit on its steps.
const MAX_SECONDS: f64 = 3e7;

impl Code {
    /// Says at once, before the distance is looked for, whether it can have a certificate.
    ///
    /// # Errors
    /// If the checker does not know this metric and space, or the code is zero or past its limits.
    pub fn check_certifiable(&self, metric: Option<Metric>) -> Result<()> {
        Claim::of_distance(self, metric).map(drop)
    }

    /// A certificate of the distance that was `found`, of this code or of its Gray image.
    ///
    /// # Errors
    /// As [`Code::check_certifiable`]. Also if the distance is not proven or is that of another code, if the
    /// check would take more than a year, or if `control` stops the planning.
    pub fn certificate(&self, found: &Parameters, control: &Control) -> Result<Certificate> {
        control.interruptible(|| {
            let image = (*found.shape() != self.shape()).then(|| self.gray_image()).transpose()?;
            let claim = Claim::of_distance(image.as_ref().unwrap_or(self), Some(found.metric()))?;
            certify(&claim, found.d(), found.witness(), true)
        })
    }

    /// As [`Code::check_certifiable`], for [`Code::quantum`].
    ///
    /// # Errors
    /// As [`Code::quantum`], and if the code is entanglement-assisted or past the checker's limits.
    pub fn check_quantum_certifiable(
        &self,
        second: Option<&Self>,
        construction: Construction,
    ) -> Result<()> {
        // With no time, this only checks the conditions of the construction.
        let stopped = Control::new().with_time_limit(Duration::ZERO);
        match self.quantum_to(Sides::Lesser, second, construction, &stopped) {
            Err(error) if error.kind() != ErrorKind::Stopped => Err(error),
            _ => Claim::of_quantum(self, second, construction).map(drop),
        }
    }

    /// A certificate of the n, k and d that [`Code::quantum`] has `found` with the same arguments.
    ///
    /// # Errors
    /// As [`Code::check_quantum_certifiable`] and [`Code::certificate`].
    pub fn quantum_certificate(
        &self,
        second: Option<&Self>,
        construction: Construction,
        found: &QuantumParameters,
        control: &Control,
    ) -> Result<Certificate> {
        control.interruptible(|| {
            self.check_quantum_certifiable(second, construction)?;
            let claim = Claim::of_quantum(self, second, construction)?;
            certify(&claim, found.d(), found.witness(), found.pure() == Some(true))
        })
    }
}

fn certify(
    claim: &Claim<'_>,
    d: Option<usize>,
    witness: Option<&Spelling>,
    is_pure: bool,
) -> Result<Certificate> {
    let (Some(d), Some(witness)) = (d, witness) else {
        let message = "there is no certificate, as the distance is not proven";
        return Err(Error::new(ErrorKind::Stopped, message));
    };
    let witness = claim.witness(witness, d);
    let witness =
        witness.ok_or_else(|| Error::input("these are the parameters of another code"))?;
    let proofs: Vec<_> = claim.pairs.iter().map(|pair| Proof::plan(pair, d, is_pure)).collect();
    let certificate = Certificate::new(claim, d, &witness, &proofs);
    if certificate.seconds() > MAX_SECONDS {
        return Err(Error::too_large(format!(
            "there is no certificate yet for this proof: the checker's plain methods would take about {}",
            describe_seconds(certificate.seconds())
        )));
    }
    Ok(certificate)
}
