//! References whose place says what was meant, though their spelling is too far off for the ranker, which was fitted on
//! slips of letters.

use super::checker::{Certainty, FEW_USES};
use super::members::MAX_COPIES;
use super::respelling::in_case_of;
use super::similarity::{is_inflected, is_restyled, words};
use super::{ReferenceChecker, Role};
use crate::correct::parts;
use crate::resolve::infer::Ty;
use crate::resolve::{File, Popularity, Resolver};
use crate::syntax::{Binding, BindingKind, Expr, ExprId, Name, Namespace, Reference, ScopeKind, Sort, Span, Usage};

/// A name that a file has more often is not looked up a second time.
const MAX_IN_FILE: u32 = 8;
/// No more are judged in one file.
const MAX_JUDGED: usize = 100;
/// A function with more variables is not searched for one that is unused.
const MAX_VARIABLES: usize = 64;
const PREPOSITIONS: [&str; 8] = ["at", "by", "for", "from", "in", "of", "on", "to"];
/// With fewer words, a member with another preposition or a repeated word is as likely some library's own.
const MIN_WORDS_OF_A_MEMBER: usize = 4;

/// A reference that is not found, with the one text that its place implies.
pub struct ImpliedName {
    pub role: Role,
    pub name: Name,
    pub span: Span,
    pub meant: String,
    /// The evidence, as the rest of a sentence that says that the name was not found.
    pub reason: String,
}

impl<'r, 'p> ReferenceChecker<'r, 'p> {
    pub fn implied_names(
        resolver: &'r Resolver<'p>,
        file: &'p File,
        is_wanted: impl Fn(&Reference) -> bool,
    ) -> Vec<ImpliedName> {
        if !resolver.project.is_complete() {
            return Vec::new();
        }
        let mut checker = ReferenceChecker::new(resolver, file);
        let rare = file.references.iter().filter(|it| checker.count_in_file(it.name) <= MAX_IN_FILE && !it.imports);
        let (mut names, members): (Vec<&Reference>, Vec<_>) =
            rare.partition(|it| matches!(file[it.expr], Expr::Name { .. }));
        names.retain(|it| checker.is_unbound(it));
        names.iter().for_each(|it| *checker.unbound.entry(it.name).or_default() += 1);
        checker.assigned_unbound = names.iter().filter(|it| it.usage == Usage::Write).map(|it| it.name).collect();

        let is_needed =
            |it: &&Reference| is_wanted(it) && !matches!(it.usage, Usage::Write | Usage::Test | Usage::Shorthand);
        let implied = |role, reference: &Reference, (meant, reason)| ImpliedName {
            role,
            name: reference.name,
            span: reference.span,
            meant,
            reason,
        };
        let names = names.into_iter().filter(is_needed).take(MAX_JUDGED);
        let names = names.filter_map(|it| Some(implied(Role::Name, it, checker.implied_name(it)?)));
        let members = members.into_iter().filter(is_needed).filter(|it| !it.guarded);
        let members = members.filter_map(|it| Some(implied(Role::Member, it, checker.implied_member(it)?)));
        names.chain(members).collect()
    }

    fn implied_name(&self, reference: &'p Reference) -> Option<(String, String)> {
        let (file, resolver, semantics) = (self.file, self.resolver, self.resolver.semantics);
        let Expr::Name { name, scope, namespace, at } = file[reference.expr] else { return None };
        if self.unbound[&name] > FEW_USES
            || semantics.may_be_created(self, name)
            || semantics.is_host_global(name, namespace)
        {
            return None;
        }
        let is_visible = |other| !resolver.lookup(file, other, scope, namespace, at).is_empty();
        let is_open = resolver.scope_is_open(file, scope);
        if let Some(class) = semantics.required_class(file, reference).filter(|_| !is_open) {
            return Some((class.to_string(), ", and this place takes the class around it".to_owned()));
        }
        if let Some(single) = without_repeat(&name).filter(|&it| is_visible(it) && !self.counts(name).is_declared()) {
            return Some((single.to_string(), ", and repeats a part of itself".to_owned()));
        }
        if !namespace.overlaps(Namespace::VALUE) || reference.sort != Sort::Any || reference.usage == Usage::Type {
            return None;
        }
        if let Some(twin) = self.twin_with_member(reference).filter(|&it| is_visible(it) && !is_open) {
            return Some((twin.to_string(), format!(", and this file uses the same member of `{twin}`")));
        }
        if !name.starts_with(char::is_lowercase) || self.may_be_supplied(reference) {
            return None;
        }
        let variables = self.variables_before(reference);
        if let Some(variable) = variables.iter().find(|it| words(&it.name).count() > 1 && is_restyled(&name, &it.name))
        {
            let is_same_sort = variable.name.starts_with(char::is_lowercase) && is_visible(variable.name);
            return is_same_sort.then(|| (variable.name.to_string(), String::new()));
        }
        let is_absent = self.certainty_of_name(reference, namespace, false) == Certainty::Absent;
        let is_only_here = !is_open && resolver.name_index().files_containing(name).len() == 1;
        if file.has_syntax_errors || !(is_absent || file.is_script() && is_only_here) {
            return None;
        }
        // Where scripts share globals, a host may also supply any plain word.
        let is_certain = is_absent && !file.language.lowering().has_scripts;
        if !is_certain && self.popularity(&name).is_free {
            return None;
        }
        if let Some(member) = self.used_as_own_member(reference).filter(|_| is_absent && !reference.guarded) {
            return Some((member, ", but is used as a member".to_owned()));
        }
        if matches!(reference.usage, Usage::Call(_)) {
            return None;
        }
        let renamed = related_variable(name, &variables).filter(|_| is_certain || is_only_here);
        let any_will_do = is_certain && renamed.is_none() && self.counts(name).as_parameter > 0;
        match self.unused_variable(reference, &variables, any_will_do).filter(|&it| is_visible(it)) {
            Some(unused) => Some((unused.to_string(), format!(", and `{unused}` is never used"))),
            None => renamed.filter(|&it| is_visible(it)).map(|it| (it.to_string(), String::new())),
        }
    }

    /// `posts` for `Posts.find`, where the file also has `posts.find`.
    fn twin_with_member(&self, reference: &Reference) -> Option<Name> {
        let Usage::Receiver(member) = reference.usage else { return None };
        let (first, rest) = reference.name.split_at_checked(1)?;
        let other = if first == first.to_lowercase() { first.to_uppercase() } else { first.to_lowercase() };
        let twin = Name::from_existing(&(other + rest))?;
        let mut uses = self.file.references.iter();
        // A class that lacks its import is also called or named as a type, and often gives a variable its name.
        let is_only_a_receiver =
            uses.clone().filter(|it| it.name == reference.name).all(|it| matches!(it.usage, Usage::Receiver(_)));
        (is_only_a_receiver && uses.any(|it| it.name == twin && it.usage == Usage::Receiver(member))).then_some(twin)
    }

    /// `self.name` for `name`, where the file has that too.
    fn used_as_own_member(&self, reference: &Reference) -> Option<String> {
        let (file, name) = (self.file, reference.name);
        let receiver = self.receiver_at(reference.scope)?.name;
        // A member is often made from, or wraps, an import of its own name.
        let is_made_from_it = file.bindings.iter().any(|it| it.name == name && it.definition.covers(reference.span));
        let is_member = |it: &Reference| {
            it.name == name && matches!(file[it.expr], Expr::Member { of, .. } if file.head(of) == Some(receiver))
        };
        (!is_made_from_it && file.references.iter().any(is_member)).then(|| format!("{receiver}.{name}"))
    }

    /// The variables that the function around a reference has made by then.
    fn variables_before(&self, reference: &Reference) -> Vec<&'p Binding> {
        let file = self.file;
        let mut variables = Vec::new();
        for scope in file.ancestors(reference.scope) {
            let bindings = file.bindings_in(scope).iter().map(|&id| &file[id]).take(MAX_VARIABLES);
            variables.extend(bindings.filter(|it| {
                matches!(it.kind, BindingKind::Variable | BindingKind::Parameter)
                    && it.is_written()
                    && it.span.end.max(it.definition.end) <= reference.span.start
            }));
            if file[scope].kind == ScopeKind::Function {
                return variables;
            }
        }
        Vec::new()
    }

    /// The one variable that nothing reads and that has a word of the name, or else the only one that nothing reads.
    fn unused_variable(&self, reference: &Reference, variables: &[&'p Binding], any_will_do: bool) -> Option<Name> {
        let (file, name) = (self.file, reference.name);
        let is_read = |variable: &Binding| {
            let is_inside = |it: &Reference| file.ancestors(it.scope).any(|scope| scope == variable.scope);
            let is_bare = |it: &Reference| matches!(file[it.expr], Expr::Name { .. });
            file[variable.scope].is_reflected
                || file.words.in_macros.contains(&variable.name)
                || file.references.iter().any(|it| it.name == variable.name && is_bare(it) && is_inside(it))
        };
        let unused = variables.iter().filter(|it| it.name.starts_with(char::is_lowercase) && !is_read(it));
        let mut unused: Vec<Name> = unused.map(|it| it.name).collect();
        unused.dedup();
        let related: Vec<Name> = unused.iter().copied().filter(|other| share_a_word(&name, other)).collect();
        match (&related[..], &unused[..]) {
            (&[only], _) => Some(only),
            (_, &[only]) if any_will_do => Some(only),
            _ => None,
        }
    }

    /// The project's member that one that exists nowhere repeats a part of, or has another preposition than.
    fn implied_member(&self, reference: &'p Reference) -> Option<(String, String)> {
        let (Expr::Member { of, name, .. } | Expr::Item { of, name }) = self.file[reference.expr] else { return None };
        let counts = self.counts(name);
        if counts.is_declared() || counts.quoted + counts.in_macros > 0 || counts.member_uses > MAX_COPIES {
            return None;
        }
        parts(&name).nth(MIN_WORDS_OF_A_MEMBER - 1)?;
        let variants = with_other_prepositions(&name).into_iter().chain(without_repeat(&name));
        let declared: Vec<Name> =
            variants.filter(|&it| self.counts(it).as_member + self.counts(it).as_item > 0).collect();
        let [meant] = declared[..] else { return None };
        self.is_missing_everywhere(reference, of).then(|| (meant.to_string(), String::new()))
    }

    fn is_missing_everywhere(&self, reference: &'p Reference, of: ExprId) -> bool {
        self.look_up_member(reference, of).is_some_and(|member| {
            member.popularity == Popularity::default()
                && !member.receiver.arms().contains(&Ty::Foreign)
                && !self.resolver.semantics.is_dynamic(self, &member)
                && !self.may_exist_unseen(&member)
        })
    }
}

/// The one variable that a name may be the old name of: it is the same word in another number, or has the most of the
/// name's several words.
fn related_variable(name: Name, variables: &[&Binding]) -> Option<Name> {
    let is_compound = words(&name).count() > 1;
    let shared = |other: &Name| match is_compound {
        true => words(&name).filter(|word| word.len() > 2 && words(other).any(|it| it == *word)).count(),
        false => usize::from(is_inflected(&name, other)),
    };
    let names = variables.iter().map(|it| it.name).filter(|it| it.starts_with(char::is_lowercase));
    let best = names.clone().max_by_key(shared).filter(|it| shared(it) > 0)?;
    names.clone().all(|it| it == best || shared(&it) < shared(&best)).then_some(best)
}

fn share_a_word(one: &str, other: &str) -> bool {
    words(one).any(|word| word.len() > 2 && words(other).any(|it| it == word || is_inflected(&it, &word)))
}

/// Where each word of a name starts, and then its end.
fn word_starts(name: &str) -> Vec<usize> {
    parts(name).map(|part| part.as_ptr() as usize - name.as_ptr() as usize).chain([name.len()]).collect()
}

/// `readFromDisk` for `readFromDiskFromDisk`, if any code has that name.
fn without_repeat(name: &str) -> Option<Name> {
    const MAX_WORDS: usize = 16;
    let words: Vec<&str> = parts(name).take(MAX_WORDS).collect();
    let end = |at: usize| word_starts(name)[at] + words[at].len();
    let mut runs = (1..=words.len() / 2).flat_map(|length| (0..=words.len() - 2 * length).map(move |at| (at, length)));
    let (at, length) = runs.find(|&(at, length)| {
        words[at].len() > 2 && (at..at + length).all(|it| words[it].eq_ignore_ascii_case(words[it + length]))
    })?;
    Name::from_existing(&[&name[..end(at + length - 1)], &name[end(at + 2 * length - 1)..]].concat())
}

/// The names that any code has, and that differ from `name` by one inner preposition.
fn with_other_prepositions(name: &str) -> Vec<Name> {
    let inner = parts(name).zip(word_starts(name)).skip(1);
    let places = inner.filter(|(part, _)| PREPOSITIONS.iter().any(|it| part.eq_ignore_ascii_case(it)));
    let variants = places.flat_map(|(part, start)| {
        let written = PREPOSITIONS.map(|other| in_case_of(part, other));
        written.map(|other| [&name[..start], &other, &name[start + part.len()..]].concat())
    });
    variants.filter(|it| it != name).filter_map(|it| Name::from_existing(&it)).collect()
}
