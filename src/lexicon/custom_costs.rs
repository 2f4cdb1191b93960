use super::{EditCosts, Rewrites, Site};
use crate::wfst::Label;

/// In nats, on the scale of [`TypingCosts`](super::TypingCosts): any slip, and one that the source is known for.
const ANY_SLIP: f32 = 8.0;
const KNOWN_SLIP: f32 = 3.0;
/// Each group is the spellings of one sound.
const SOUNDS: &str = "f ph ff gh|k c ck ch q|s c ss sc z|j g dg|sh ti ci ch|x ks cks|qu kw|w wh|r wr rr|n kn gn nn|\
    m mb mm|l ll|t tt ed|tion shun sion|ee ea ie ei y e|i y igh ie|ite ight|ai ay ei a|o oa ow ough|oo u ou ew ough|\
    er ur ir or ar|le el al|uff ough uf";
/// Each group is shapes that a scanner takes for one another.
const SHAPES: &str =
    "l 1 i|l i t f|o 0|rn m|cl d|vv w|s 5|b 6|b 8|g 9 q|z 2|e c o|h b|li h|ii u|u v n|nn m|ri n|a 4|t 7|e 3";

/// One price for each sort of slip, and cheaper rewritings of chosen sequences.
///
/// ```
/// use meant::lexicon::{CustomCosts, align, labels};
///
/// let costs = CustomCosts::new(0.5, 2.0, 1.0, f32::INFINITY);
/// assert_eq!(align(&labels("saturday"), &labels("sunday"), &costs).unwrap().cost, 5.0);
/// ```
#[derive(Clone, Debug)]
pub struct CustomCosts {
    dropped: f32,
    added: f32,
    replaced: f32,
    swapped: f32,
    rewrites: Option<Rewrites>,
}

impl CustomCosts {
    /// The costs of a label that was left out, one too many, a wrong one, and two in the wrong order. Infinity rules a
    /// slip out, and a negative cost counts as 0.
    pub fn new(dropped: f32, added: f32, replaced: f32, swapped: f32) -> Self {
        let [dropped, added, replaced, swapped] = [dropped, added, replaced, swapped].map(|cost| cost.max(0.0));
        Self { dropped, added, replaced, swapped, rewrites: None }
    }

    /// Adds rewritings, in place of any before.
    #[must_use]
    pub fn with_rewrites(self, rewrites: Rewrites) -> Self {
        Self { rewrites: Some(rewrites), ..self }
    }

    /// For English in lower case that is spelled as it sounds: `fone` for `phone`.
    pub fn phonetic() -> Self {
        Self::of_groups(SOUNDS)
    }

    /// For scanned text in lower case: `1azy` for `lazy`, `rnodel` for `model`.
    pub fn ocr() -> Self {
        Self::of_groups(SHAPES)
    }

    fn of_groups(groups: &str) -> Self {
        let pairs = groups.split('|').flat_map(|group| {
            group.split(' ').flat_map(move |typed| group.split(' ').map(move |meant| (typed, meant, KNOWN_SLIP)))
        });
        Self::new(ANY_SLIP, ANY_SLIP, ANY_SLIP, ANY_SLIP).with_rewrites(Rewrites::new(pairs))
    }
}

impl EditCosts for CustomCosts {
    fn dropped(&self, _: Label, _: Site) -> f32 {
        self.dropped
    }

    fn added(&self, _: Label, _: Site) -> f32 {
        self.added
    }

    fn replaced(&self, _: Label, _: Label, _: Site) -> f32 {
        self.replaced
    }

    fn swapped(&self, _: Label, _: Label, _: Site) -> f32 {
        self.swapped
    }

    fn rewrites(&self) -> Option<&Rewrites> {
        self.rewrites.as_ref()
    }
}
