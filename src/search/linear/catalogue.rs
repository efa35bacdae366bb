//! The layouts that a family has at a length, and the choice among them.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use num_integer::Integer;

use super::blocks::{Blocks, Border};
use super::layout::{Ambient, Candidate, Layout, Workspace};
use super::modulus::Modulus;
use super::packed::{Packer, Screened, packer};
use super::twists::Twists;
use crate::algebra::ore::Polynomial;
use crate::algebra::ring::Element;
use crate::search::{Family, Options};
use crate::support::random::SplitMix;
use crate::{Error, Result};

/// The weight of a layout by the number of blocks in its border.
const BORDERS: [usize; 4] = [12, 4, 2, 1];
/// Long blocks leave few orbits of words, each of which may be light. Past this length that gains
/// no more weight.
const LONG_BLOCK: usize = 16;
/// One block has few codes, so its weight is divided by this.
const ONE_BLOCK_IN: usize = 4;
/// The lambda of a border is sought among so many elements.
const MOST_ROOTS: usize = 256;
/// How often a trial looks for a layout and check polynomials that give its type.
const ATTEMPTS: usize = 12;

pub(super) struct Catalogue<'a> {
    ambient: &'a Ambient,
    twists: Twists<'a>,
    seed: u64,
    moduli: HashMap<usize, Vec<Arc<Modulus>>>,
    /// By the number of limbs.
    packers: HashMap<usize, Option<Arc<Packer>>>,
}

impl<'a> Catalogue<'a> {
    pub(super) fn new(family: Family, options: &Options, ambient: &'a Ambient) -> Result<Self> {
        let twists = Twists::new(family, options, &ambient.image, ambient.isotropic)?;
        let (moduli, packers) = Default::default();
        Ok(Self { ambient, twists, seed: options.seed, moduli, packers })
    }

    /// The length over the ring of the codes of length `n`.
    pub(super) fn ring_length(&self, n: usize) -> Result<usize> {
        let width = self.ambient.image.width();
        let refusal =
            || Error::input(format!("the length of a Gray image is a multiple of {width}"));
        n.is_multiple_of(width).then_some(n / width).ok_or_else(refusal)
    }

    /// Each x^m - lambda that the family tries.
    pub(super) fn moduli(&mut self, m: usize) -> Result<Vec<Arc<Modulus>>> {
        if let Entry::Vacant(place) = self.moduli.entry(m) {
            let new = |setting| Arc::new(Modulus::new(setting, m, &self.ambient.image, self.seed));
            place.insert(self.twists.settings(m)?.into_iter().map(new).collect());
        }
        Ok(self.moduli[&m].clone())
    }

    pub(super) fn layout(
        &mut self,
        modulus: &Arc<Modulus>,
        count: usize,
        border: Border,
    ) -> Layout {
        self.layout_of(Blocks { modulus: Arc::clone(modulus), count, border, tail: Border::NONE })
    }

    fn layout_of(&mut self, blocks: Blocks) -> Layout {
        let new = || packer(&self.ambient.image, blocks.length()).map(Arc::new);
        let packer = self.packers.entry(blocks.length().div_ceil(64)).or_insert_with(new).clone();
        Layout::new(blocks, packer)
    }

    /// Whether [`Layout::draw`] works modulo this.
    pub(super) fn can_draw(&self, modulus: &Modulus) -> bool {
        modulus.is_central && self.twists.is_isometry(modulus.setting.lambda())
    }

    /// A border whose modulus divides that of the blocks.
    fn border(&self, modulus: &Modulus, length: usize, count: usize) -> Option<Border> {
        let (setting, f) = (&modulus.setting, modulus.setting.modulus(modulus.m));
        let divides = |&lambda: &Element| {
            let power = Polynomial::monomial(Element::ONE, length);
            let g = setting.ore().sub(&power, &Polynomial::monomial(lambda, 0));
            let is_root = || setting.ore().right_div(&f, &g).is_ok_and(|(_, rest)| rest.is_zero());
            self.twists.is_isometry(lambda) && is_root()
        };
        let lambda = setting.ring().elements().take(MOST_ROOTS).skip(1).find(divides)?;
        Some(Border { count, length, lambda })
    }

    /// The layouts of one block that have ordinary polynomials.
    pub(super) fn constacyclic(&mut self, n: usize) -> Result<LayoutChoice> {
        let mut choice = LayoutChoice::default();
        for modulus in self.moduli(n)?.iter().filter(|modulus| modulus.is_commutative) {
            choice.push(self.layout(modulus, 1, Border::NONE), 1);
        }
        Ok(choice)
    }

    /// The layouts of a length over the ring with blocks of three lengths.
    pub(super) fn unequal_layouts(&mut self, n: usize) -> Result<LayoutChoice> {
        let mut choice = LayoutChoice::default();
        for m in 3..n {
            let kinds = || {
                (1..m)
                    .filter(|&l| m.is_multiple_of(l))
                    .flat_map(|l| (1..BORDERS.len()).map(move |count| (l, count)))
            };
            for (border, tail) in kinds().flat_map(|border| kinds().map(move |tail| (border, tail)))
            {
                let rest = border.0 * border.1 + tail.0 * tail.1;
                if tail.0 >= border.0 || rest + m > n || !(n - rest).is_multiple_of(m) {
                    continue;
                }
                for modulus in self.moduli(m)? {
                    let short =
                        [border, tail].map(|(length, count)| self.border(&modulus, length, count));
                    if let ([Some(border), Some(tail)], true) = (short, self.can_draw(&modulus)) {
                        let weight =
                            m.min(LONG_BLOCK).pow(2) * BORDERS[border.count] * BORDERS[tail.count];
                        choice.push(
                            self.layout_of(Blocks { modulus, count: (n - rest) / m, border, tail }),
                            weight,
                        );
                    }
                }
            }
        }
        Ok(choice)
    }

    /// The layouts of a length over the ring whose numbers of blocks and border blocks are `allowed`.
    pub(super) fn layouts(
        &mut self,
        n: usize,
        allowed: impl Fn(usize, usize) -> bool,
    ) -> Result<LayoutChoice> {
        let (mut choice, p) = (LayoutChoice::default(), self.ambient.image.alphabet.prime());
        for m in 1..=n {
            // A border is shorter than a block.
            let (count, rest) = (n / m, n % m);
            let lengths =
                (1..=rest.max(1)).filter(|&l| m.is_multiple_of(l) && rest.is_multiple_of(l));
            let fits =
                |&length: &usize| rest / length < BORDERS.len() && allowed(count, rest / length);
            for length in lengths.filter(fits) {
                let mut layouts = Vec::new();
                for modulus in self.moduli(m)? {
                    let border = match rest {
                        _ if !self.can_draw(&modulus) => None,
                        0 => Some(Border::NONE),
                        _ => self.border(&modulus, length, rest / length),
                    };
                    layouts.extend(border.map(|border| self.layout(&modulus, count, border)));
                }
                let weight = m.min(LONG_BLOCK).pow(2) * BORDERS[rest / length];
                let weight = if count == 1 { weight.div_ceil(ONE_BLOCK_IN) } else { weight };
                for layout in layouts {
                    // Self-orthogonal codes take a slow step for each repeated root.
                    let is_slow =
                        self.ambient.isotropic.is_some() && layout.blocks.modulus.is_commutative;
                    let repeats = if is_slow { m.gcd(&p.pow(m.ilog(p))) } else { 1 };
                    choice.push(layout, weight.div_ceil(repeats));
                }
            }
        }
        Ok(choice)
    }
}

/// Layouts of one length, each with the sum of the weights up to its own.
#[derive(Default)]
pub(super) struct LayoutChoice {
    layouts: Vec<Layout>,
    totals: Vec<usize>,
}

impl LayoutChoice {
    pub(super) fn push(&mut self, layout: Layout, weight: usize) {
        self.totals.push(self.totals.last().unwrap_or(&0) + weight);
        self.layouts.push(layout);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.layouts.is_empty()
    }

    #[inline]
    pub(super) fn pick(&self, random: &mut SplitMix) -> Option<&Layout> {
        let place = random.below(*self.totals.last()?);
        self.layouts.get(self.totals.partition_point(|&total| total <= place))
    }

    /// [`Layout::draw`] on the first of some random layouts that gives the type.
    #[inline]
    pub(super) fn draw<'a>(
        &'a self,
        aim: (&[usize], usize),
        workspace: &mut Workspace<'a>,
        random: &mut SplitMix,
    ) -> Result<Screened<Candidate<'a>>> {
        for _ in 0..ATTEMPTS {
            let Some(layout) = self.pick(random) else { break };
            match layout.draw(aim, workspace, random)? {
                Screened::Unwanted => {}
                screened => return Ok(screened),
            }
        }
        Ok(Screened::Unwanted)
    }
}
