//! Every skew cyclic code of a length with its parameters, the best of each type, or one of each
//! equivalence class.
//!
//! ```
//! use skewcodes::analysis::classify::{Classifier, ClassifyOptions};
//! use skewcodes::{Control, algebra::Setting};
//! let all = Classifier::new(&Setting::default(), 4, &ClassifyOptions::default(), &Control::new())?;
//! assert_eq!(all.count().exact(), Some(1067u32.into()));
//! let best = all.best()?;
//! assert!(best.is_complete());
//! assert!(best.codes().iter().any(|code| code.compared().to_string() == "[8, 4^2 2^0, 4]"));
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod best;
mod measure;
mod options;
mod results;
mod rounds;

use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use best::Leaders;
use measure::{Gauge, distance_from};
pub use options::{ClassifyOptions, DEFAULT_LIMIT, ImageKind};
pub use results::{BestCodes, ClassifiedCode};
use rounds::{Round, in_rounds};

use super::equivalence::MapKind;
use crate::algebra::Setting;
use crate::algebra::ring::GrayMap;
use crate::algebra::submodules::{SubmoduleCount, Submodules};
use crate::code::Code;
use crate::code::skew::RingCode;
use crate::{Control, Error, ErrorKind, Result};

/// The codes of one length: all left submodules modulo x^n - lambda.
#[derive(Clone, Debug)]
pub struct Classifier {
    submodules: Submodules,
    gauge: Gauge,
    limit: Option<u64>,
    /// Enough of a count to tell whether it is past the limit.
    first_count: OnceLock<SubmoduleCount>,
    control: Control,
    filter: Option<Filter>,
}

/// Says whether a code is wanted.
#[derive(Clone)]
struct Filter(Arc<CodeTest>);

type CodeTest = dyn Fn(&Code) -> Result<bool> + Send + Sync;

impl std::fmt::Debug for Filter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Filter")
    }
}

impl Classifier {
    /// Finds the structure of the module. `control` also governs the methods.
    ///
    /// # Errors
    /// If `n` is 0 or past the limit for the ring, no module has the size of the options, codes over the
    /// ring lack their image, or `control` stops the work.
    pub fn new(
        setting: &Setting,
        n: usize,
        options: &ClassifyOptions,
        control: &Control,
    ) -> Result<Self> {
        let (ring, gray) = (setting.ring(), setting.gray());
        let is_plain = ring.as_alphabet().is_some() && *gray == GrayMap::coefficients(ring);
        let image =
            options.image.unwrap_or(if is_plain { ImageKind::Code } else { ImageKind::Gray });
        let images = RingCode::from_rows(ring, 1, &[])?.images(gray, "", control)?;
        let names: Vec<_> = images.iter().map(|(name, _)| *name).collect();
        if !names.contains(&image.name()) {
            let (names, found) = (names.join(" or "), image.name());
            let message = format!("expected {names} over {ring}, found {found}");
            return Err(Error::input(message).within("image"));
        }
        let mut submodules = Submodules::new(setting, n, control)?;
        if let Some(size) = &options.size {
            submodules = submodules.of_size(size).map_err(|error| error.within("size"))?;
        }
        let gauge = Gauge { setting: setting.clone(), n, image };
        let (limit, first_count) = (options.limit, OnceLock::new());
        Ok(Self { submodules, gauge, limit, first_count, control: control.clone(), filter: None })
    }

    /// Goes only through the codes over the ring that are wanted. The counts and the limit are still of all codes.
    #[must_use]
    pub fn only(self, is_wanted: impl Fn(&Code) -> Result<bool> + Send + Sync + 'static) -> Self {
        Self { filter: Some(Filter(Arc::new(is_wanted))), ..self }
    }

    /// The submodules themselves, without their images.
    pub fn submodules(&self) -> &Submodules {
        &self.submodules
    }

    /// The image by which codes are compared.
    pub fn image(&self) -> ImageKind {
        self.gauge.image
    }

    /// The number of codes, or a lower bound if the work is stopped. It knows no limit.
    pub fn count(&self) -> SubmoduleCount {
        self.submodules.count()
    }

    /// Gives `visit` every code, until it breaks off. The order is the same in every run.
    ///
    /// # Errors
    /// If there are more codes than the limit, which is found before any is visited, or if the work is
    /// stopped. Every distance that was given is proven.
    pub fn each(&self, mut visit: impl FnMut(ClassifiedCode) -> ControlFlow<()>) -> Result<()> {
        self.in_rounds(|round| {
            let codes =
                round.map(round.submodules(), |one, control| self.gauge.describe(one, control));
            visit_all(codes, &mut visit)
        })
    }

    /// Gives `visit` the first code of each class. Two codes are in one class if a permutation of the
    /// coordinates and a unit for each take the [image](Self::image) of one to that of the other. The
    /// memory grows with the number of classes.
    ///
    /// With `best`, only the classes whose distance is that of the best code of their type are given.
    ///
    /// # Errors
    /// As [`Classifier::each`], and if an image is past the limits for equivalence.
    pub fn each_class(
        &self,
        best: Option<&BestCodes>,
        mut visit: impl FnMut(ClassifiedCode) -> ControlFlow<()>,
    ) -> Result<()> {
        let best = best.map(|best| best.codes().iter().map(ClassifiedCode::compared));
        let best: Option<HashMap<_, _>> =
            best.map(|best| best.filter_map(|found| Some((found.shape(), found.d()?))).collect());
        let mut seen = HashSet::new();
        self.in_rounds(|round| {
            let forms = round.map(round.submodules(), |one, control| {
                let image = self.gauge.image_of(one)?;
                if let Some(best) = &best {
                    let Some(&least) = best.get(&image.shape()) else { return Ok(None) };
                    if distance_from(&image, least, control)?.is_none() {
                        return Ok(None);
                    }
                }
                image.canonical_form(MapKind::Monomial, control).map(Some)
            });
            let mut first = Vec::new();
            for (one, form) in round.submodules().iter().zip(forms) {
                first.extend(form?.is_some_and(|form| seen.insert(form)).then_some(one));
            }
            visit_all(
                round.map(&first, |one, control| self.gauge.describe(one, control)),
                &mut visit,
            )
        })
    }

    /// For each type of the [image](Self::image) but that of the zero code, the first code with the
    /// greatest distance. If the work is stopped, the result says that it is not complete.
    ///
    /// # Errors
    /// As [`Classifier::check_limit`].
    pub fn best(&self) -> Result<BestCodes> {
        let mut leaders = Leaders::default();
        match self.in_rounds(|round| leaders.improve(&self.gauge, round).map(ControlFlow::Continue))
        {
            Err(error) if error.kind() != ErrorKind::Stopped => Err(error),
            outcome => Ok(BestCodes::new(leaders.into_codes(), outcome.is_ok())),
        }
    }

    /// Whether the codes may be gone through, which each method that does so asks first.
    ///
    /// # Errors
    /// If there are more than the limit. The message has their number, or a proven lower bound.
    pub fn check_limit(&self) -> Result<()> {
        let count = self.first_count();
        let Some(limit) = self.limit.filter(|&limit| count.at_least() > limit.into()) else {
            return Ok(());
        };
        let bound = if count.exact().is_some() { "" } else { "at least " };
        Err(Error::too_large(format!(
            "there are {bound}{} codes, which is past the limit of {limit} for going through them",
            count.at_least()
        )))
    }

    fn first_count(&self) -> &SubmoduleCount {
        self.first_count.get_or_init(|| self.submodules.count_past(self.limit.unwrap_or(0)))
    }

    fn in_rounds(&self, mut work: impl FnMut(&Round<'_>) -> Result<ControlFlow<()>>) -> Result<()> {
        self.check_limit()?;
        in_rounds(&self.submodules, self.first_count().exact(), &self.control, |round| match &self
            .filter
        {
            Some(Filter(is_wanted)) => {
                work(&round.only(&|one| is_wanted(&self.gauge.code_of(one)))?)
            }
            None => work(round),
        })
    }
}

fn visit_all(
    codes: Vec<Result<ClassifiedCode>>,
    visit: &mut impl FnMut(ClassifiedCode) -> ControlFlow<()>,
) -> Result<ControlFlow<()>> {
    for code in codes {
        if visit(code?).is_break() {
            return Ok(ControlFlow::Break(()));
        }
    }
    Ok(ControlFlow::Continue(()))
}
