//! `skewcodes classify`

use std::ops::ControlFlow;

use num_bigint::BigUint;
use serde_json::json;
use skewcodes::algebra::Setting;
use skewcodes::algebra::submodules::MAX_LOG_SIZE;
use skewcodes::analysis::classify::{ClassifiedCode, Classifier, ClassifyOptions, ImageKind};

use super::{best_known, repeated_image};
use crate::flags::RingFlags;
use crate::output::{self, Exit, Result};
use crate::session::{self, Session};

/// List or count every skew cyclic code of a length, or find the best of each type
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  skewcodes classify -n 3\n  \
    skewcodes classify -n 16 --count\n  skewcodes classify -n 8 --best\n  \
    skewcodes classify -n 14 --ring F4 --theta frobenius --size 4^7 --inequivalent")]
#[command(group = clap::ArgGroup::new("comparing").multiple(true))]
pub struct Args {
    /// The length
    #[arg(short, long = "length")]
    n: usize,
    /// Count the codes without listing them. With --best, --inequivalent or --want, count those that would be listed
    #[arg(long)]
    count: bool,
    /// Only the codes with this many words over the ring, such as 256 or 4^8
    #[arg(long, value_name = "WORDS", value_parser = parse_size)]
    size: Option<BigUint>,
    /// Only one code of each type, with the greatest distance. With --inequivalent, every such class
    #[arg(long, group = "comparing")]
    best: bool,
    /// Only one code of those whose images differ by a permutation and a unit for each coordinate
    #[arg(long, group = "comparing")]
    inequivalent: bool,
    /// What --best and --inequivalent compare: gray, residue, torsion or code [default: code over a field or Z_(p^e) without --gray, else gray]
    #[arg(long, requires = "comparing")]
    image: Option<ImageKind>,
    /// Go through the codes even if there are more than 10 million
    #[arg(long)]
    no_limit: bool,
    #[command(flatten)]
    want: super::want::WantFlags,
    #[command(flatten)]
    ring: RingFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let (setting, mut options) = (self.ring.setting(&[], session)?, ClassifyOptions::default());
        (options.size, options.image) = (self.size.clone(), self.image);
        options.limit = options.limit.filter(|_| !self.no_limit);
        let prepare = || Classifier::new(&setting, self.n, &options, &session.control);
        let mut classifier = session.attempt("the structure of the module was known", prepare)?;
        if let Some(filter) = self.want.filter(&setting, self.n)? {
            let control = session.control.clone().with_threads(1);
            classifier = classifier.only(move |code| filter.admits(code, &control));
        } else if self.count && !self.best && !self.inequivalent {
            return self.count(&setting, &classifier, session);
        }
        if let Err(error) = classifier.check_limit() {
            note!("error: {error}");
            note!(
                "--count alone gives the number of each size, --size takes one size, and --no-limit goes through any number"
            );
            return Ok(Exit::BadInput);
        }
        match self.list(&setting, &classifier, session) {
            Ok(Exit::Stopped) | Err(_) if self.count && session.control.is_stopped() => {
                Err(session::stopped("the codes were counted", session.json))
            }
            outcome => outcome,
        }
    }

    fn count(&self, setting: &Setting, classifier: &Classifier, session: &Session) -> Result<Exit> {
        let mut count = classifier.submodules().count_past(0);
        if count.exact().is_none() && !session.control.is_stopped() {
            let least = count.at_least();
            note!(
                "note: there are at least {least} codes. Ctrl-C or --time-limit stops the count."
            );
            count = std::cmp::max_by_key(count, classifier.count(), |count| count.at_least());
        }
        let p = setting.ring().scalars().prime();
        let sizes: Option<Vec<_>> = count.by_log_size().map(Iterator::collect);
        if session.json {
            let pair = |&(k, count): &(usize, &BigUint)| {
                [BigUint::from(p).pow(k as u32).to_string(), count.to_string()]
            };
            output::json(&json!({
                "n": self.n,
                "count": count.exact().map(|count| count.to_string()),
                "at_least": count.at_least().to_string(),
                "sizes": sizes.map(|sizes| sizes.iter().map(pair).collect::<Vec<_>>()),
            }))?;
        } else if let Some(sizes) = sizes {
            if self.size.is_none() {
                say!("   size  codes")?;
                sizes
                    .iter()
                    .try_for_each(|(k, count)| say!("{:>7}  {count}", format!("{p}^{k}")))?;
            }
            say!("{}{}", if self.size.is_none() { "  total  " } else { "" }, count.at_least())?;
        } else {
            say!("at least {}: the count was stopped", count.at_least())?;
        }
        Ok(Exit::done_if(count.exact().is_some()))
    }

    fn list(&self, setting: &Setting, classifier: &Classifier, session: &Session) -> Result<Exit> {
        let best = self.best.then(|| classifier.best()).transpose()?;
        let is_proven = best.as_ref().map(|best| best.is_complete());
        let (mut written, mut listed) = (Ok(()), 0u64);
        let mut visit = |code: ClassifiedCode| {
            listed += 1;
            if !self.count {
                written = write(setting, &code, is_proven, session.json);
            }
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        match &best {
            Some(best) if !self.inequivalent || !best.is_complete() => {
                _ = best.codes().iter().cloned().try_for_each(&mut visit);
            }
            _ if self.inequivalent => classifier.each_class(best.as_ref(), &mut visit)?,
            _ => classifier.each(&mut visit)?,
        }
        written?;
        if is_proven == Some(false) {
            note!(
                "stopped before every code was looked at: better codes and other types may exist"
            );
            return Ok(Exit::Stopped);
        }
        match (self.count, session.json) {
            (true, true) => output::json(&json!({"n": self.n, "count": listed.to_string()}))?,
            (true, false) => say!("{listed}")?,
            (false, _) if listed == 0 => note!("there is no such code"),
            (false, _) => {}
        }
        Ok(Exit::Done)
    }
}

/// Writes one code. `is_best` says whether it is proven to be the best of its type, if that was asked.
fn write(setting: &Setting, code: &ClassifiedCode, is_best: Option<bool>, json: bool) -> Result {
    if !json {
        let repeated = repeated_image(code.images());
        let images = code.images().iter().filter(|(name, _)| Some(*name) != repeated);
        let images: String = images.map(|(name, found)| format!("{name} {found}  ")).collect();
        let mark = if is_best == Some(false) { "best so far: " } else { "" };
        return say!("{mark}{images}{}", code.recipe());
    }
    let generators: Vec<_> = code.generators().iter().map(|g| setting.ore().format(g)).collect();
    let size = code.code().size().to_string();
    let mut line = json!({"generators": generators, "recipe": code.recipe(), "size": size});
    for (name, parameters) in code.images() {
        line[name] = json!(parameters);
        line[name]["best_known"] = json!(best_known(parameters).map(|best| best.distance()));
    }
    if let Some(is_best) = is_best {
        line["proven_best"] = is_best.into();
    }
    output::json(&line)
}

/// Reads `256` or `4^4`.
fn parse_size(text: &str) -> std::result::Result<BigUint, String> {
    let size = match text.split_once('^') {
        None => text.trim().parse().ok(),
        Some((base, exponent)) => {
            let exponent = exponent.trim().parse().ok().filter(|&k| k as usize <= MAX_LOG_SIZE);
            base.trim().parse::<u64>().ok().zip(exponent).map(|(b, k)| BigUint::from(b).pow(k))
        }
    };
    size.ok_or_else(|| {
        format!("expected a number such as 256, or a power such as 4^8 with an exponent up to {MAX_LOG_SIZE}")
    })
}
