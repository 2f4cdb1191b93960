use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::rc::Rc;

use lru::LruCache;
use rustc_hash::FxBuildHasher;

use super::{Arc, Wfst};

/// How many states a [`Cached`] machine keeps the arcs of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CachePolicy {
    /// Every state that was visited.
    All,
    /// So many of the states that were visited last.
    Lru(usize),
    /// None: each visit computes them again.
    None,
}

type Arcs<M> = Rc<[Arc<<M as Wfst>::Weight, <M as Wfst>::State>]>;
type Store<M> = LruCache<<M as Wfst>::State, Arcs<M>, FxBuildHasher>;

/// A lazy machine that remembers the arcs it has computed. It pays where states are visited again, as in a search for
/// many paths, and not where a state has a whole vocabulary of arcs and only one is wanted.
///
/// ```
/// use meant::wfst::{CachePolicy, Cached, Search, Sequence, TropicalWeight, compose, k_best};
///
/// let word = Sequence::<TropicalWeight>::new(&[1, 2, 3]);
/// let machine = Cached::new(compose(word, word), CachePolicy::Lru(2));
/// assert_eq!(k_best(&machine, Search::new(1))[0].outputs(), [1, 2, 3]);
/// assert_eq!(machine.cached_states(), 2);
/// ```
pub struct Cached<M: Wfst> {
    machine: M,
    arcs: Option<RefCell<Store<M>>>,
}

impl<M: Wfst> Cached<M> {
    /// Wraps `machine`.
    pub fn new(machine: M, policy: CachePolicy) -> Self {
        let arcs = match policy {
            CachePolicy::All => Some(LruCache::unbounded_with_hasher(FxBuildHasher)),
            CachePolicy::Lru(states) => NonZeroUsize::new(states).map(|states| {
                // Made with its capacity, it would reserve all that room at once.
                let mut cache = LruCache::unbounded_with_hasher(FxBuildHasher);
                cache.resize(states);
                cache
            }),
            CachePolicy::None => None,
        };
        Self { machine, arcs: arcs.map(RefCell::new) }
    }

    /// How many states' arcs are kept now.
    pub fn cached_states(&self) -> usize {
        self.arcs.as_ref().map_or(0, |arcs| arcs.borrow().len())
    }
}

impl<M: Wfst> Wfst for Cached<M> {
    type Weight = M::Weight;
    type State = M::State;

    fn start(&self) -> Option<M::State> {
        self.machine.start()
    }

    fn final_weight(&self, state: M::State) -> M::Weight {
        self.machine.final_weight(state)
    }

    fn for_each_arc(&self, state: M::State, visit: impl FnMut(Arc<M::Weight, M::State>)) {
        let Some(cache) = &self.arcs else { return self.machine.for_each_arc(state, visit) };
        let compute = || {
            let mut arcs = Vec::new();
            self.machine.for_each_arc(state, |arc| arcs.push(arc));
            arcs.into()
        };
        // The borrow ends here, since `visit` may come back to this machine.
        let arcs: Arcs<M> = cache.borrow_mut().get_or_insert(state, compute).clone();
        arcs.iter().copied().for_each(visit);
    }
}

impl<M: Wfst> std::fmt::Debug for Cached<M> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Cached").field("states", &self.cached_states()).finish_non_exhaustive()
    }
}
