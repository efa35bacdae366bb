//! The ring flags.

use skewcodes::algebra::{RingOptions, Setting};

use crate::session::Session;

#[derive(clap::Args)]
#[command(next_help_heading = "Ring options")]
pub struct RingFlags {
    /// The ring, such as Z4, F9, Z8, F5xF5 or "F9[u]/(u^2-1)" [default: Z4+vZ4]
    #[arg(long)]
    ring: Option<String>,
    /// The automorphism, such as frobenius or "u->u+2" [default: the paper's on Z4+vZ4, else id]
    #[arg(long, value_name = "MAP")]
    theta: Option<String>,
    /// The derivation, such as "u->2+2u" [default: the paper's with its ring and theta, else 0]
    #[arg(long, value_name = "MAP")]
    delta: Option<String>,
    /// Use the derivation alpha*(theta(a)-a), in place of --delta
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
    alpha: Option<String>,
    /// The Gray map, such as "a+bu->(3b, a+b)" or "[[1,1],[1,-1]]" [default: the paper's on Z4+vZ4, else the coefficients]
    #[arg(long, value_name = "MAP", allow_hyphen_values = true)]
    gray: Option<String>,
    /// Work modulo x^n-lambda [default: 1]
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
    lambda: Option<String>,
    /// The order of coefficients in lists and in strings such as 1213 [default: ascending in lists]
    #[arg(long, value_parser = ["ascending", "descending"], ignore_case = true)]
    order: Option<String>,
}

impl RingFlags {
    /// The setting of a command that writes the elements of F4, F8 and F16 as powers of w if its `input` or
    /// a flag does. JSON always has them as sums.
    pub fn setting(&self, input: &[&str], session: &Session) -> skewcodes::Result<Setting> {
        self.setting_over(None, self.has_powers(input), session)
    }

    /// The setting of a command that writes words too, whose symbols are always powers of w.
    pub fn setting_for_words(&self, session: &Session) -> skewcodes::Result<Setting> {
        self.setting_over(None, true, session)
    }

    /// The setting with `ring` in place of the default one.
    pub fn setting_over(
        &self,
        ring: Option<&str>,
        in_powers: bool,
        session: &Session,
    ) -> skewcodes::Result<Setting> {
        let mut options = self.options();
        options.ring = options.ring.or(ring.map(str::to_owned));
        options.writes_powers = in_powers && !session.json;
        Setting::from_options(&options)
    }

    pub fn has_powers(&self, input: &[&str]) -> bool {
        let flags = [&self.alpha, &self.lambda].into_iter().flatten().map(String::as_str);
        flags.chain(input.iter().copied()).any(|text| text.contains("w^"))
    }

    pub fn options(&self) -> RingOptions {
        let mut options = RingOptions::default();
        options.ring.clone_from(&self.ring);
        options.theta.clone_from(&self.theta);
        options.delta.clone_from(&self.delta);
        options.alpha.clone_from(&self.alpha);
        options.gray.clone_from(&self.gray);
        options.lambda.clone_from(&self.lambda);
        options.order.clone_from(&self.order);
        options
    }
}
