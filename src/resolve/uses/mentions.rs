//! The places in one file that have the name.

use rustc_hash::FxHashMap;

use super::meanings::{Meaning, Route, is_member};
use super::sources::{Outside, Source, Sources, occurrences};
use crate::resolve::{Access, BindingRef, File, Ty};
use crate::syntax::{Expr, LooseName, Namespace, PassageKind, Position, Reference, ScopeId, Slot, Span, Usage};

pub struct Mention<'p> {
    /// Empty if it cannot be rewritten.
    pub span: Span,
    pub meaning: Meaning<'p>,
    /// Set where the one word is also a key or an imported name, as in `{ name }`.
    pub key: Option<Key<'p>>,
}

pub struct Key<'p> {
    pub meaning: Meaning<'p>,
    /// Whether it is of an import, and so is parted from its binding by a word, not a colon.
    pub is_imported: bool,
}

#[derive(Default)]
pub struct Mentions<'p> {
    pub in_code: Vec<Mention<'p>>,
    /// Whether a string has it too, other than one that is among those.
    pub is_in_a_string: bool,
}

/// What the facts have at one span.
#[derive(Default)]
struct Facts<'p> {
    bindings: Vec<BindingRef<'p>>,
    references: Vec<&'p Reference>,
    loose: Option<&'p LooseName>,
}

impl<'p> Sources<'p> {
    pub fn mentions(&self, source: &Source<'p>) -> Mentions<'p> {
        let (file, name) = (source.file, self.name);
        let mut facts = FxHashMap::<Span, Facts>::default();
        self.bindings_in(file).for_each(|it| facts.entry(it.binding().span).or_default().bindings.push(it));
        for reference in file.references.iter().filter(|it| it.name == name) {
            facts.entry(reference.span).or_default().references.push(reference);
        }
        for loose in file.loose_names.iter().filter(|it| it.name == name) {
            facts.entry(loose.span).or_default().loose = Some(loose);
        }
        // A reference may have no boundary of a word, as the `width` of a format's `{:width$}`.
        let mut spans = occurrences(source.code, &name);
        spans.extend(facts.keys().filter(|span| source.code.get(span.range()) == Some(&name)));
        spans.sort_unstable();
        spans.dedup();

        let mut mentions = Mentions::default();
        for span in spans {
            if let Some(mention) = facts.remove(&span).and_then(|facts| self.explained(file, span, facts)) {
                mentions.in_code.push(mention);
                continue;
            }
            let passages = &file.passages[..file.passages.partition_point(|it| it.span.start <= span.start)];
            let token = file.tokens.starts.partition_point(|&start| start <= span.start).checked_sub(1);
            let meaning = match token.map(|at| (at, file.tokens.starts[at], file.tokens.texts[at].as_str())) {
                _ if passages.last().is_some_and(|it| it.kind == PassageKind::Comment && it.span.covers(span)) => {
                    continue;
                }
                Some((at, start, text)) if start == span.start && name == text => self.unexplained(file, at),
                Some((at, _, "<str>")) if self.resolver.semantics.is_captured(file, source.code, at, span) => {
                    self.of_name(file, scope_at(file, span.start), Namespace::VALUE, span.start)
                }
                Some((_, _, "<str>")) => {
                    mentions.is_in_a_string = true;
                    continue;
                }
                _ => Meaning::Doubtful(Route::Outside),
            };
            mentions.in_code.push(Mention { span, meaning, key: None });
        }
        mentions.in_code.extend(source.outside.iter().map(|&outside| self.outside(file, outside)));
        mentions
    }

    /// `None` for a string that is not known to name a declaration.
    fn explained(&self, file: &'p File, span: Span, facts: Facts<'p>) -> Option<Mention<'p>> {
        let Facts { mut bindings, references, loose } = facts;
        let is_variable = |it: &&Reference| {
            matches!(file[it.expr], Expr::Name { .. }) && (bindings.is_empty() || it.usage == Usage::Shorthand)
        };
        let (variables, keys): (Vec<&Reference>, Vec<&Reference>) = references.into_iter().partition(is_variable);
        let meaning_of = |reference: &Reference| self.meaning(file, reference.expr);
        let as_key = |reference: &&Reference| Key {
            meaning: meaning_of(reference),
            is_imported: !matches!(file[reference.expr], Expr::Member { .. } | Expr::Argument { .. }),
        };
        let (meaning, key) = match (variables.first(), keys.first()) {
            (Some(variable), _) if !bindings.is_empty() => {
                (meaning_of(variable), Some(Key { meaning: self.among(bindings, Route::Any), is_imported: false }))
            }
            (Some(variable), key) => (meaning_of(variable), key.map(as_key)),
            (None, key) if !bindings.is_empty() => {
                // A write both declares a member and fills the one that its receiver has.
                if let Some(&Position::Written(receiver)) = loose.map(|it| &it.position) {
                    let receiver = self.receiver(file, receiver);
                    let members = receiver.arms().iter().flat_map(|it| self.members(it, Access::Dot { called: false }));
                    bindings.extend(members.filter(|&it| self.is_editable(it)));
                }
                (self.among(bindings, Route::Any), key.map(as_key))
            }
            (None, Some(reference)) => (meaning_of(reference), None),
            (None, None) => (self.of_loose_name(file, loose?)?, None),
        };
        Some(Mention { span, meaning, key })
    }

    fn of_loose_name(&self, file: &'p File, loose: &LooseName) -> Option<Meaning<'p>> {
        let access = Access::Dot { called: false };
        let if_declared = |meaning| matches!(meaning, Meaning::Declared(_)).then_some(meaning);
        match loose.position {
            Position::Written(receiver) => Some(self.of_member(&self.receiver(file, receiver), access)),
            Position::Property(Some(slot @ Slot::Position { callee, .. })) => {
                let is_foreign = self.resolver.value(file, callee) == Ty::Foreign;
                Some(self.of_member(&if is_foreign { Ty::Foreign } else { self.resolver.expected(file, slot) }, access))
            }
            Position::ElementAttribute | Position::WrittenAmong(_) => Some(Meaning::Unrelated),
            Position::Export => if_declared(self.of_name(file, ScopeId::FILE, Namespace::VALUE, u32::MAX)),
            Position::MemberOf(owner) => if_declared(self.of_member(&self.resolver.value(file, owner), Access::Path)),
            _ => None,
        }
    }

    /// A token of which the facts say nothing, such as a macro's argument or a closing tag. Its neighbours do.
    fn unexplained(&self, file: &'p File, token: usize) -> Meaning<'p> {
        let text = |at: Option<usize>| at.and_then(|at| file.tokens.texts.get(at)).map_or("", |it| it.as_str());
        let start = file.tokens.starts[token];
        match (text(token.checked_sub(1)), text(Some(token + 1))) {
            ("." | "?.", next) => Meaning::Unknown(Route::Member(Access::Dot { called: matches!(next, "(" | "::") })),
            ("::", _) => Meaning::Unknown(Route::Member(Access::Path)),
            // It may be a key.
            (_, "=" | ":" | "}") | ("{", ",") => Meaning::Doubtful(Route::Any),
            ("'", _) => Meaning::Unrelated,
            _ => match self.of_name(file, scope_at(file, start), Namespace::ITEM, start) {
                Meaning::Doubtful(_) => Meaning::Doubtful(Route::Any),
                meaning => meaning,
            },
        }
    }

    fn outside(&self, file: &'p File, outside: Outside) -> Mention<'p> {
        let own_member = || match Vec::from_iter(self.bindings_in(file).filter(|&it| is_member(it))) {
            members if members.len() == 1 => self.among(members, Route::Outside),
            _ => Meaning::Doubtful(Route::Outside),
        };
        let (span, meaning) = match outside {
            Outside::Name(span) => match self.of_name(file, ScopeId::FILE, Namespace::ITEM, u32::MAX) {
                Meaning::Doubtful(_) => (span, own_member()),
                meaning => (span, meaning),
            },
            Outside::OwnMember(span) => (span, own_member()),
            Outside::Member(span) => (span, Meaning::Unknown(Route::Member(Access::Dot { called: false }))),
            Outside::Other => (Span::default(), Meaning::Doubtful(Route::Outside)),
        };
        Mention { span, meaning, key: None }
    }
}

/// The scope of the last name up to `offset`. Scopes have no spans of their own.
fn scope_at(file: &File, offset: u32) -> ScopeId {
    let names = file.exprs.iter().filter_map(|expr| match *expr {
        Expr::Name { scope, at, .. } => Some((at, scope)),
        _ => None,
    });
    let bindings = file.bindings.iter().filter(|it| it.namespace.is_lexical()).map(|it| (it.span.start, it.scope));
    names.chain(bindings).filter(|&(at, _)| at <= offset).max().map_or(ScopeId::FILE, |(_, scope)| scope)
}
