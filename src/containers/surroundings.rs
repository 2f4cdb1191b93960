//! What the rest of a container does to the names of its program.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::view::{is_name_part, names};
use crate::check::{Finding, Kind};
use crate::syntax::{Binding, BindingKind, ExprId, FileFacts, Name, Namespace, ScopeId, Span};

#[derive(Default)]
pub struct Surroundings<'t> {
    /// The text that is not read as code, and may use any name that it mentions.
    pub outside: Vec<&'t str>,
    /// Names that something else declares, and that may be suggested.
    pub declared: Vec<&'t str>,
    /// Names that may exist, as variables or as members, and are never suggested.
    pub possible: Vec<&'t str>,
    /// Variables to which something else gives values.
    pub assigned: Vec<&'t str>,
    /// Whether code that was not read may declare any name.
    pub is_open: bool,
}

impl<'t> Surroundings<'t> {
    /// Takes `text` for code that cannot be read, which may declare each of its names.
    pub fn add_unread(&mut self, text: &'t str) {
        self.outside.push(text);
        self.possible.extend(names(text).map(|(_, name)| name));
    }

    pub fn apply(&self, facts: &mut FileFacts) {
        facts.words.doubtful.extend(self.possible.iter().map(|&name| Name::from(name)));
        let (mentions, assigned) = (self.mentions(), FxHashSet::from_iter(&self.assigned));
        let mut used = FxHashSet::default();
        for binding in &mut facts.bindings {
            let is_reached = binding.scope == ScopeId::FILE || binding.namespace == Namespace::MEMBER;
            if is_reached && mentions.has(&binding.name) && used.insert(binding.name) {
                *facts.words.counts.entry(binding.name).or_default() += 1;
            }
            let is_variable = binding.kind == BindingKind::Variable && !binding.annotated;
            if is_variable && binding.scope == ScopeId::FILE && assigned.contains(&binding.name.as_str()) {
                binding.value = ExprId::UNKNOWN;
            }
        }
        let known = self.assigned.iter().filter_map(|name| Name::from_existing(name));
        let members: Vec<Name> = known.filter(|name| facts.words.counts.contains_key(name)).collect();
        facts.words.assigned.extend(members);
        if self.is_open && !facts[ScopeId::FILE].admits_any_name() {
            facts[ScopeId::FILE].globs.push(ExprId::UNKNOWN);
        }
        declare(facts, self.declared.iter().map(|&name| Name::from(name)));
    }

    /// Withholds the fixes that change a binding whose old or new name stands outside the code.
    pub fn protect(&self, findings: &mut [Finding], code: &str) {
        let changes_a_binding = |finding: &Finding| finding.rename.is_some() || finding.kind == Kind::Import;
        if !findings.iter().any(changes_a_binding) {
            return;
        }
        let mentions = self.mentions();
        for finding in findings.iter_mut().filter(|finding| changes_a_binding(finding)) {
            let old = finding.whole_name(code);
            let new = old.replacen(&finding.text, &finding.fixes[0].text, 1);
            if mentions.has(old) || finding.rename.is_some() && mentions.has(&new) {
                finding.is_safe = false;
                finding.rename.iter_mut().for_each(|rename| rename.is_complete = false);
            }
        }
    }

    fn mentions(&self) -> Mentions {
        let runs = self.outside.iter().flat_map(|text| text.split(|c| !is_name_part(c) && c != '-'));
        let distinct: FxHashSet<&str> = runs.collect();
        Mentions(distinct.into_iter().flat_map(|run| run.split('-').chain([run])).map(Mentions::key).collect())
    }
}

/// A template writes `UserCard` as `user-card`, `vFocus` as `v-focus`, and the store `count` as `$count`.
struct Mentions(FxHashSet<String>);

impl Mentions {
    fn key(name: &str) -> String {
        name.chars().filter(|&c| c != '-' && c != '$').map(|c| c.to_ascii_lowercase()).collect()
    }

    fn has(&self, name: &str) -> bool {
        self.0.contains(&Mentions::key(name))
    }
}

/// Binds at the top level, to unknown values, those of `names` that are not bound there.
pub fn declare(facts: &mut FileFacts, names: impl IntoIterator<Item = Name>) {
    let mut bound: FxHashSet<Name> = top_level(facts).map(|binding| binding.name).collect();
    facts.bindings.extend(names.into_iter().filter(|&name| bound.insert(name)).map(|name| Binding {
        name,
        scope: ScopeId::FILE,
        kind: BindingKind::Variable,
        namespace: Namespace::VALUE,
        value: ExprId::UNKNOWN,
        annotated: false,
        span: Span::default(),
        visible_from: 0,
        definition: Span::default(),
        is_published: true,
    }));
    facts.index();
}

pub fn top_level(facts: &FileFacts) -> impl Iterator<Item = &Binding> {
    facts.bindings_in(ScopeId::FILE).iter().map(|&id| &facts[id]).filter(|it| it.namespace.overlaps(Namespace::VALUE))
}

/// Whether one of `ranges`, which are in order, shares a byte with `span`.
pub fn overlaps(ranges: &[Range<usize>], span: Span) -> bool {
    let next = ranges.partition_point(|range| range.end <= span.start as usize);
    ranges.get(next).is_some_and(|range| range.start < span.end as usize)
}
