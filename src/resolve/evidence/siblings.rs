//! What the other members used on the same variable say about its type.

use rustc_hash::FxHashMap;

use super::ReferenceChecker;
use super::candidates::Candidates;
use crate::correct::Feature;
use crate::resolve::File;
use crate::resolve::infer::{Access, Ty};
use crate::syntax::{Expr, ExprId, Name, Namespace, ScopeId, ScopeKind};

/// A candidate's classes are sought in no more of the project's files than this.
const MAX_FILES_SEARCHED: usize = 16;
const MAX_SIBLINGS: usize = 12;

/// What members are used on.
#[derive(PartialEq, Eq, Hash)]
enum Variable {
    /// A name, with the scope that declares it.
    Local(ScopeId, Name),
    Field(Name),
}

/// The members used on each variable of a file.
pub struct Siblings(FxHashMap<Variable, Vec<Name>>);

fn variable(file: &File, receiver: ExprId) -> Option<Variable> {
    match file[receiver] {
        Expr::Name { name, scope, .. } => {
            let declares = |&scope: &ScopeId| file.named(scope, name, Namespace::ITEM).next().is_some();
            Some(Variable::Local(file.ancestors(scope).find(declares).unwrap_or(ScopeId::FILE), name))
        }
        Expr::Member { name, .. } => Some(Variable::Field(name)),
        _ => None,
    }
}

impl Siblings {
    fn of(file: &File) -> Siblings {
        let mut used = FxHashMap::<Variable, Vec<Name>>::default();
        for reference in &file.references {
            let Expr::Member { of, name, .. } = file[reference.expr] else { continue };
            let Some(members) = variable(file, of).map(|variable| used.entry(variable).or_default()) else { continue };
            if members.len() < MAX_SIBLINGS && !members.contains(&name) {
                members.push(name);
            }
        }
        Siblings(used)
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    /// The members that the file uses on a variable or field.
    pub(super) fn siblings_of(&self, receiver: ExprId) -> Vec<Name> {
        let all = self.siblings.get_or_init(|| Siblings::of(self.file));
        variable(self.file, receiver).and_then(|variable| all.0.get(&variable)).cloned().unwrap_or_default()
    }

    pub(super) fn describe_siblings(&self, candidates: &mut Candidates<'_, 'p>, receiver: ExprId) {
        let mut siblings = self.siblings_of(receiver);
        siblings.retain(|&name| name != candidates.reference.name);
        if siblings.is_empty() {
            return;
        }
        let share = |count: usize| count as f32 / siblings.len() as f32;
        let is_unknown = |name: &&Name| !self.counts(**name).is_declared() && !self.popularity(name).is_standard_member;
        candidates.features.set_value(Feature::SiblingsUnknown, share(siblings.iter().filter(is_unknown).count()));

        let resolver = self.resolver;
        let common = resolver.semantics.standard_types().common.iter().map(|&name| resolver.builtin(Name::from(name)));
        let common: Vec<_> =
            common.map(|ty| resolver.member_lookup(&Ty::instance(&ty), Access::Dot { called: true })).collect();
        for symbol in &mut candidates.symbols {
            let name = Name::from(symbol.name);
            let agreeing =
                |has: &dyn Fn(Name) -> bool| if has(name) { siblings.iter().filter(|&&it| has(it)).count() } else { 0 };
            let standard = common.iter().map(|lookup| {
                agreeing(&|name| lookup.scopes().any(|members| members.find(name, Access::Path).next().is_some()))
            });
            let files_containing = resolver.name_index().files_containing(name).iter().take(MAX_FILES_SEARCHED);
            let own = files_containing.filter_map(|path| resolver.project.own_file(path)).flat_map(|file| {
                let is_member = move |it: &&crate::syntax::Binding| {
                    it.name == name && matches!(file[it.scope].kind, ScopeKind::Class(_) | ScopeKind::Impl)
                };
                file.bindings.iter().filter(is_member).map(move |it| (file, it.scope))
            });
            let own = own
                .map(|(file, scope)| agreeing(&|name| file.named(scope, name, Namespace::REACHABLE).next().is_some()));
            symbol.features.set_value(Feature::SiblingsAgree, share(standard.chain(own).max().unwrap_or(0)));
        }
    }
}
