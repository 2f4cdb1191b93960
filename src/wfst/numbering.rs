use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::StateId;

/// Numbers states in the order they are met.
#[derive(Clone, Debug)]
pub struct Numbering<S> {
    numbers: FxHashMap<S, StateId>,
    pub states: Vec<S>,
}

impl<S> Default for Numbering<S> {
    fn default() -> Self {
        Self { numbers: FxHashMap::default(), states: Vec::new() }
    }
}

impl<S: Clone + Eq + Hash> Numbering<S> {
    #[inline]
    pub fn number(&mut self, state: S) -> StateId {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            self.states.push(state.clone());
            self.states.len() as StateId - 1
        })
    }
}
