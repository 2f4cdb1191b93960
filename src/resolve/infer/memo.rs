//! Answers that are worked out once.

use std::cell::RefCell;
use std::hash::Hash;

use rustc_hash::FxHashMap;

/// Remembered answers. A question that comes back while it is being answered gets none, which ends every cycle.
pub struct Memo<K, V>(RefCell<FxHashMap<K, Option<V>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(RefCell::default())
    }
}

impl<K: Copy + Eq + Hash, V: Clone> Memo<K, V> {
    pub fn get(&self, key: K, answer: impl FnOnce() -> V) -> Option<V> {
        if let Some(known) = self.0.borrow().get(&key) {
            return known.clone();
        }
        self.0.borrow_mut().insert(key, None);
        let value = answer();
        self.0.borrow_mut().insert(key, Some(value.clone()));
        Some(value)
    }

    pub fn peek(&self, key: K) -> Option<V> {
        self.0.borrow().get(&key).cloned().flatten()
    }

    pub fn is_pending(&self, key: K) -> bool {
        matches!(self.0.borrow().get(&key), Some(None))
    }
}
