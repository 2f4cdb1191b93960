//! One parse. It is stored flat, so that no depth of nesting overflows the stack.

use std::fmt;

/// A head or a word. A tree is its root's entry and then its children's trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Entry<'a> {
    pub text: &'a str,
    pub is_word: bool,
    pub depth: u32,
}

/// One way in which a grammar accepts one path.
#[derive(Clone, Debug, PartialEq)]
pub struct Parse<'a> {
    entries: Vec<Entry<'a>>,
    cost: f32,
}

impl<'a> Parse<'a> {
    pub(super) fn new(entries: Vec<Entry<'a>>, cost: f32) -> Self {
        Self { entries, cost }
    }

    /// The sum of the costs of its edges and rules.
    pub fn cost(&self) -> f32 {
        self.cost
    }

    /// The words of the path.
    pub fn words(&self) -> Vec<&'a str> {
        self.entries.iter().filter(|entry| entry.is_word).map(|entry| entry.text).collect()
    }

    /// The whole tree.
    pub fn tree(&self) -> Tree<'_> {
        Tree(&self.entries)
    }
}

/// A word, or a phrase with all that is below it. It is displayed as `(S (NP the cat) sat)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tree<'a>(&'a [Entry<'a>]);

impl<'a> Tree<'a> {
    /// The word, or the head of the phrase's rule.
    pub fn text(self) -> &'a str {
        self.0[0].text
    }

    /// Whether it is a word.
    pub fn is_word(self) -> bool {
        self.0[0].is_word
    }

    /// What the phrase is made of, in order.
    pub fn children(self) -> impl Iterator<Item = Tree<'a>> {
        let depth = self.0[0].depth + 1;
        self.0[1..].chunk_by(move |_, next| next.depth > depth).map(Tree)
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let top = self.0[0].depth;
        for (at, entry) in self.0.iter().enumerate() {
            let next = self.0.get(at + 1).map_or(top, |next| next.depth);
            let closed = (entry.depth + u32::from(!entry.is_word)).saturating_sub(next);
            let (blank, opener) = (if at == 0 { "" } else { " " }, if entry.is_word { "" } else { "(" });
            write!(f, "{blank}{opener}{}{}", entry.text, ")".repeat(closed as usize))?;
        }
        Ok(())
    }
}
