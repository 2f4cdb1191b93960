//! Weighted context-free grammars.

use rustc_hash::FxHashMap;

use crate::wfst::{Label, Symbols};

/// One item of a rule's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term<'a> {
    /// A word of the text.
    Word(&'a str),
    /// Whatever the rules of this name give.
    Rule(&'a str),
}

/// Why a grammar could not be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GrammarError {
    /// No rule was added.
    #[error("the grammar has no rules")]
    Empty,
    /// A body names a rule that there is not.
    #[error("there is no rule for `{0}`; a word needs quotes")]
    Undefined(String),
    /// A cost is negative, infinite or not a number.
    #[error("a cost must be finite and not negative, but one is {0}")]
    Cost(f32),
}

/// What a rule needs next. The bodies of all rules lie in one list, each closed by `Done`, so that a position in that
/// list is a rule with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Next {
    Word(Label),
    Rule(Label),
    Done { head: Label },
}

/// A rule, by where its body starts, and its cost.
pub(super) type Opening = (u32, f32);

/// A context-free grammar whose rules have costs. Rules may be empty, left-recursive, ambiguous or cyclic.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(super) words: Symbols,
    pub(super) heads: Symbols,
    pub(super) bodies: Vec<Next>,
    /// The rules that start with a word, by head and word, so that only those the text allows are tried.
    pub(super) by_first_word: FxHashMap<(Label, Label), Vec<Opening>>,
    /// The other rules, by head. Every head has an entry.
    pub(super) by_head: FxHashMap<Label, Vec<Opening>>,
}

/// Collects the rules of a [`Grammar`]. A sentence is what the head of the first rule gives.
///
/// ```
/// use meant::lattice::{Grammar, Term::{Rule, Word}};
///
/// let grammar = Grammar::builder().rule("List", &[Rule("List"), Word("x")], 1.0).rule("List", &[], 0.0).build()?;
/// assert!(grammar.accepts(&["x", "x"]));
/// # Ok::<(), meant::lattice::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct GrammarBuilder {
    grammar: Grammar,
    error: Option<GrammarError>,
}

impl GrammarBuilder {
    /// Adds the rule that `head` may be `body`, for `cost`.
    pub fn rule(mut self, head: &str, body: &[Term], cost: f32) -> Self {
        if !(0.0..f32::INFINITY).contains(&cost) {
            self.error.get_or_insert(GrammarError::Cost(cost));
        }
        let Grammar { words, heads, bodies, by_first_word, by_head } = &mut self.grammar;
        let (head, first) = (heads.add(head), bodies.len());
        bodies.extend(body.iter().filter(|&&term| term != Term::Word("")).map(|term| match term {
            Term::Word(word) => Next::Word(words.add(word)),
            Term::Rule(name) => Next::Rule(heads.add(name)),
        }));
        bodies.push(Next::Done { head });
        let others = by_head.entry(head).or_default();
        let rules =
            if let Next::Word(word) = bodies[first] { by_first_word.entry((head, word)).or_default() } else { others };
        rules.push((first as u32, cost));
        self
    }

    /// The grammar, or the first mistake in it.
    pub fn build(self) -> Result<Grammar, GrammarError> {
        let grammar = self.grammar;
        let undefined = grammar.heads.iter().find(|(head, _)| !grammar.by_head.contains_key(head));
        let error = self.error.or(undefined.map(|(_, name)| GrammarError::Undefined(name.to_owned())));
        error.or(grammar.bodies.is_empty().then_some(GrammarError::Empty)).map_or(Ok(grammar), Err)
    }
}

impl Grammar {
    /// Starts to build a grammar.
    pub fn builder() -> GrammarBuilder {
        let grammar = Grammar {
            words: Symbols::new(),
            heads: Symbols::new(),
            bodies: Vec::new(),
            by_first_word: FxHashMap::default(),
            by_head: FxHashMap::default(),
        };
        GrammarBuilder { grammar, error: None }
    }

    /// Every word that some rule has.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.words.iter().map(|(_, word)| word)
    }

    /// The head that a sentence is.
    pub(super) fn start(&self) -> Label {
        self.bodies
            .iter()
            .find_map(|next| if let Next::Done { head } = *next { Some(head) } else { None })
            .unwrap_or_default()
    }
}
