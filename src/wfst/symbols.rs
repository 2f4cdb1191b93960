use rustc_hash::FxHashMap;

use super::{EPSILON, Label};

/// The names of labels, numbered from 1 in the order they are added. [`EPSILON`] is `<eps>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbols {
    names: Vec<Box<str>>,
    labels: FxHashMap<Box<str>, Label>,
}

impl Symbols {
    /// A table of epsilon alone.
    pub fn new() -> Self {
        Self { names: vec!["<eps>".into()], labels: FxHashMap::from_iter([("<eps>".into(), EPSILON)]) }
    }

    /// The label of `name`, which is added if it is new.
    pub fn add(&mut self, name: &str) -> Label {
        self.label(name).unwrap_or_else(|| {
            let label = self.names.len() as Label;
            self.names.push(name.into());
            self.labels.insert(name.into(), label);
            label
        })
    }

    /// The label of `name`, if it has one.
    pub fn label(&self, name: &str) -> Option<Label> {
        self.labels.get(name).copied()
    }

    /// The name of `label`, if it has one.
    pub fn name(&self, label: Label) -> Option<&str> {
        self.names.get(label as usize).map(|name| &**name)
    }

    /// Every label but epsilon, with its name.
    pub fn iter(&self) -> impl Iterator<Item = (Label, &str)> {
        (0..).zip(self.names.iter().map(|name| &**name)).skip(1)
    }
}

impl Default for Symbols {
    fn default() -> Self {
        Self::new()
    }
}

/// A label by its name, or by its number where it has none.
pub(super) fn shown(label: Label, symbols: Option<&Symbols>) -> String {
    symbols.and_then(|symbols| symbols.name(label)).map_or_else(|| label.to_string(), str::to_owned)
}
