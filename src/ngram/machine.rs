//! A model as a transducer. Back-off is followed inside each look-up, as failure arcs would be, so there are no
//! epsilon arcs and a sequence of words has exactly one path.

use super::{Context, END, NgramModel, START};
use crate::wfst::{Arc, EPSILON, Label, Semiring, TropicalWeight, Wfst};

/// A model as a machine for a stretch of text that need not be a whole sentence: it starts in a given context, and may
/// stop anywhere for free.
#[derive(Clone, Copy, Debug)]
pub struct Fragment<'a> {
    model: &'a NgramModel,
    start: Context,
    scale: f32,
}

impl NgramModel {
    /// The machine for what follows `context`, which is given oldest first.
    pub fn after(&self, context: &[Label]) -> Fragment<'_> {
        Fragment { model: self, start: self.context(context), scale: 1.0 }
    }

    #[inline]
    fn visit_words(
        &self,
        context: Context,
        input: Option<Label>,
        output: Option<Label>,
        scale: f32,
        mut visit: impl FnMut(Arc<TropicalWeight, Context>),
    ) {
        let words = input.or(output).map_or(0..=self.label_count() - 1, |word| word..=word);
        for word in words.filter(|&word| word != EPSILON && word != START && output.is_none_or(|label| label == word)) {
            let (cost, next) = self.step(context, word);
            visit(Arc::new(word, word, TropicalWeight(cost * scale), next));
        }
    }
}

impl Fragment<'_> {
    /// Multiplies every cost by `scale`, to weigh the model against the rest of a cascade.
    pub fn scaled(self, scale: f32) -> Self {
        Self { scale: self.scale * scale, ..self }
    }
}

impl Wfst for Fragment<'_> {
    type Weight = TropicalWeight;
    type State = Context;

    fn start(&self) -> Option<Context> {
        Some(self.start)
    }

    fn final_weight(&self, _: Context) -> TropicalWeight {
        TropicalWeight::ONE
    }

    fn for_each_arc(&self, context: Context, visit: impl FnMut(Arc<TropicalWeight, Context>)) {
        self.for_each_match(context, None, None, visit);
    }

    #[inline]
    fn for_each_match(
        &self,
        context: Context,
        input: Option<Label>,
        output: Option<Label>,
        visit: impl FnMut(Arc<TropicalWeight, Context>),
    ) {
        self.model.visit_words(context, input, output, self.scale, visit);
    }
}

/// The machine for whole sentences: it starts after [`START`], and stopping costs as much as [`END`].
impl Wfst for NgramModel {
    type Weight = TropicalWeight;
    type State = Context;

    fn start(&self) -> Option<Context> {
        Some(self.context(&[START]))
    }

    fn final_weight(&self, context: Context) -> TropicalWeight {
        TropicalWeight(self.step(context, END).0)
    }

    fn for_each_arc(&self, context: Context, visit: impl FnMut(Arc<TropicalWeight, Context>)) {
        self.for_each_match(context, None, None, visit);
    }

    #[inline]
    fn for_each_match(
        &self,
        context: Context,
        input: Option<Label>,
        output: Option<Label>,
        mut visit: impl FnMut(Arc<TropicalWeight, Context>),
    ) {
        self.visit_words(context, input, output, 1.0, |arc| {
            if arc.input != END {
                visit(arc);
            }
        });
    }
}
