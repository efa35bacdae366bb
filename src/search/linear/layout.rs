//! One arrangement of blocks, with all that turns a type into a screened candidate on it.

use std::sync::{Arc, OnceLock};

use super::blocks::{Blocks, Draft, Generator};
use super::isotropic::{Constituent, IsotropicBuilder};
use super::packed::{PackedBlocks, Packer, Screened};
use super::recipes;
use super::screen::ScreenBuffers;
use crate::algebra::ring::Element;
use crate::search::image::RingImage;
use crate::search::{Options, Property, Wish};
use crate::support::random::SplitMix;
use crate::{Control, Error, InnerProduct, LinearCode, Result, Shape, recipe};

/// One generator in so many has a lower degree than the type leaves room for.
const ONE_SPLIT_IN: usize = 4;

/// What all layouts of a family share.
pub(super) struct Ambient {
    pub(super) image: Arc<RingImage>,
    pub(super) wish: Option<Wish>,
    /// The E of the inner product, if the wish is met by building self-orthogonal codes.
    pub(super) isotropic: Option<usize>,
    ideals: Vec<(Element, Vec<usize>)>,
}

impl Ambient {
    /// With a derivation the shift keeps no inner product, and a Gray map need not keep it either.
    pub(super) fn new(options: &Options, has_derivation: bool) -> Result<Self> {
        let image = Arc::new(RingImage::new(&options.alphabet, &options.setting)?);
        let can_build = image.is_direct() && !has_derivation;
        let built = options.wish.filter(|wish| {
            can_build && wish.property() != Property::Lcd && wish.property().mirror().is_none()
        });
        let isotropic = built.map(|wish| wish.inner().exponent(&image.alphabet)).transpose()?;
        Ok(Self { ideals: image.ideals()?, image, wish: options.wish, isotropic })
    }
}

/// What one thread needs for one candidate after another.
pub(super) struct Workspace<'a> {
    pub(super) ambient: &'a Ambient,
    pub(super) control: &'a Control,
    pub(super) draft: Draft<'a>,
    buffers: ScreenBuffers,
    /// The ranks that a draft still lacks, and the generators that each ideal may still give.
    left: Vec<usize>,
    spare: Vec<usize>,
}

impl<'a> Workspace<'a> {
    pub(super) fn new(ambient: &'a Ambient, control: &'a Control) -> Self {
        let (draft, buffers, left, spare) = Default::default();
        Self { ambient, control, draft, buffers, left, spare }
    }
}

pub(super) struct Layout {
    pub(super) blocks: Blocks,
    packer: Option<Arc<Packer>>,
    packed: OnceLock<Box<dyn PackedBlocks>>,
    constituents: OnceLock<Result<Vec<Constituent>>>,
}

/// A code that has passed the screen.
pub(super) struct Candidate<'a> {
    pub(super) layout: &'a Layout,
    pub(super) code: LinearCode,
    /// Generators over the ring: of the code, or of the one whose dual it is.
    pub(super) generators: Vec<Vec<Element>>,
    dual_of: Option<(LinearCode, InnerProduct)>,
}

impl Candidate<'_> {
    pub(super) fn recipe(&self, image: &RingImage) -> String {
        let of = |code| recipes::of_blocks(&self.layout.blocks, image, code, &self.generators);
        match &self.dual_of {
            Some((code, inner)) => recipe::of_dual(&of(code), *inner),
            None => of(&self.code),
        }
    }

    pub(super) fn class_key(&self, image: &RingImage) -> Option<u64> {
        recipes::class_key(&self.layout.blocks, image, &self.code)
    }
}

impl Layout {
    pub(super) fn new(blocks: Blocks, packer: Option<Arc<Packer>>) -> Self {
        Self { blocks, packer, packed: OnceLock::new(), constituents: OnceLock::new() }
    }

    /// A random code of this type, unless it has a word of weight up to `floor` that is soon found.
    #[inline]
    pub(super) fn draw<'a>(
        &'a self,
        (ranks, floor): (&[usize], usize),
        workspace: &mut Workspace<'a>,
        random: &mut SplitMix,
    ) -> Result<Screened<Candidate<'a>>> {
        if let Some(exponent) = workspace.ambient.isotropic {
            return self.build_isotropic(ranks, exponent, workspace, random);
        }
        match self.plan(ranks, workspace, random)? {
            true => self.screen(floor, workspace, random),
            false => Ok(Screened::Unwanted),
        }
    }

    /// Drafts generators whose check polynomials add up to the type, if the degrees that are drawn
    /// have divisors.
    #[inline]
    fn plan<'a>(
        &'a self,
        ranks: &[usize],
        workspace: &mut Workspace<'a>,
        random: &mut SplitMix,
    ) -> Result<bool> {
        let Workspace {
            ambient: Ambient { ideals, image, .. }, control, draft, left, spare, ..
        } = workspace;
        let (Blocks { modulus, count, .. }, m) = (&self.blocks, self.blocks.modulus.m);
        left.clear();
        left.extend(ranks.iter().copied());
        spare.clear();
        spare.resize(ideals.len(), self.blocks.total());
        draft.clear();
        while left.iter().any(|&rank| rank > 0) {
            let fit = |i: usize| match ideals[i].1[..] {
                _ if spare[i] == 0 => 0,
                [1] => left[0].min(m),
                ref of => of
                    .iter()
                    .zip(&*left)
                    .filter_map(|(&a, &b)| b.checked_div(a))
                    .fold(m, usize::min),
            };
            let weight = |&i: &usize| fit(i) * ideals[i].1.iter().sum::<usize>();
            let i = if ideals.len() == 1 {
                0
            } else {
                random.pick(0..ideals.len(), weight).unwrap_or(0)
            };
            let ((scalar, of), most @ 1..) = (&ideals[i], fit(i)) else { return Ok(false) };
            spare[i] -= 1;
            // The fields of a product should get about the same share.
            let splits = most > 1
                && spare.iter().any(|&spare| spare > 0)
                && random.one_in(ONE_SPLIT_IN) == (image.components.len() < 2);
            let shifts = if splits { random.between(1, most - 1) } else { most };
            let start = draft.factors.len();
            if !modulus.draw((shifts, *scalar), &mut draft.factors, control, random)? {
                return Ok(false);
            }
            // A block of its own loses no good code, and keeps the rank from falling short.
            let is_next = draft.generators.len() == draft.free && draft.free < *count;
            let is_free = is_next && shifts == m && *scalar == Element::ONE;
            let is_alone = self.blocks.total() == 1 && draft.free == 0;
            let lead =
                (is_free || (is_next || is_alone) && modulus.is_commutative).then_some(draft.free);
            draft.free += usize::from(is_free);
            let factors = start..draft.factors.len();
            draft.generators.push(Generator { lead, scalar: *scalar, factors, shifts });
            left.iter_mut().zip(of).for_each(|(left, rank)| *left -= shifts * rank);
        }
        Ok(true)
    }

    /// The same for the draft of the workspace.
    #[inline]
    pub(super) fn screen(
        &self,
        floor: usize,
        workspace: &mut Workspace<'_>,
        random: &mut SplitMix,
    ) -> Result<Screened<Candidate<'_>>> {
        let Workspace { ambient, control, draft, buffers, .. } = workspace;
        let (code, generators) = match &self.packer {
            Some(packer) => {
                let packed = self.packed.get_or_init(|| packer(&self.blocks));
                match packed.screen(draft, floor, (buffers, control.instructions()), random) {
                    Screened::Open(spanned) => spanned,
                    Screened::Refuted => return Ok(Screened::Refuted),
                    Screened::Unwanted => return Ok(Screened::Unwanted),
                }
            }
            None => {
                let words = self.blocks.draw(draft, random);
                let rows = words.iter().flat_map(|(word, shifts)| self.blocks.orbit(word, *shifts));
                let code = ambient.image.span(self.blocks.length(), &rows.collect::<Vec<_>>())?;
                (code, words.into_iter().map(|(word, _)| word).collect())
            }
        };
        Ok(Screened::Open(Candidate { layout: self, code, generators, dual_of: None }))
    }

    /// A self-orthogonal code, or the dual of one if the wish is for a code that holds its dual.
    fn build_isotropic(
        &self,
        ranks: &[usize],
        exponent: usize,
        Workspace { ambient, control, .. }: &Workspace<'_>,
        random: &mut SplitMix,
    ) -> Result<Screened<Candidate<'_>>> {
        let (blocks, image) = (&self.blocks, &*ambient.image);
        let builder = IsotropicBuilder { blocks, image, exponent, control };
        let constituents = self.constituents.get_or_init(|| builder.constituents());
        let constituents = constituents.as_ref().map_err(Error::clone)?;
        let holding = ambient.wish.filter(|wish| wish.property() == Property::DualContaining);
        let shape = Shape::new(&image.alphabet, blocks.length(), ranks.to_vec());
        let shape = shape.of_dual().filter(|_| holding.is_some()).unwrap_or(shape);
        let Some((code, generators)) = builder.build(constituents, shape.ranks(), random)? else {
            return Ok(Screened::Unwanted);
        };
        let (code, dual_of) = match holding.map(Wish::inner) {
            None => (code, None),
            Some(inner) => {
                // The code is to have this one as its dual, and a Galois product has two sides.
                let inner = match inner {
                    InnerProduct::Galois(e) => InnerProduct::Galois(image.alphabet.degree() - e),
                    symmetric => symmetric,
                };
                (code.dual_under(inner)?, Some((code, inner)))
            }
        };
        Ok(Screened::Open(Candidate { layout: self, code, generators, dual_of }))
    }
}
