//! Objects that may gain members from a function that they are passed to, as by `_.assign(this, record)`.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::ReferenceChecker;
use super::members::MissingMember;
use super::similarity::words;
use crate::resolve::File;
use crate::resolve::index::Origin;
use crate::resolve::infer::{ClassRef, Ty};
use crate::syntax::{ClassKind, Expr, ExprId, ScopeKind};

const FILLING_VERBS: &str = "assign attach augment configure copy decorate defaults enhance extend fill hydrate \
    inject install load merge mixin patch populate";

impl<'p> ReferenceChecker<'_, 'p> {
    /// Whether this file, or that of one of the receiver's classes, lets it gain members that no declaration shows.
    pub(super) fn may_be_extended(&self, receiver: ExprId, member: &MissingMember<'p>) -> bool {
        let is_a_class = |arm: &Ty| matches!(arm, Ty::Class(class, _) if class.class().kind != ClassKind::Object);
        if !self.resolver.semantics.objects_gain_members(self.file) || member.receiver.arms().iter().any(is_a_class) {
            return false;
        }
        let own = member.scopes().filter(|members| members.file.origin == Origin::Project);
        let mut classes = own.filter_map(|members| match members.file[members.scope].kind {
            ScopeKind::Class(class) => Some(ClassRef(members.file, class)),
            _ => None,
        });
        let is_set = matches!(self.file[receiver], Expr::Name { name, .. } if self.file.words.extended.contains(&name));
        classes.any(|class| {
            let copies_into_itself = class.0[class.class().scope].admits_any_name();
            is_set && !self.is_receiver(receiver)
                || copies_into_itself
                || [self.file, class.0].into_iter().any(|file| self.extended_in(file).contains(&class))
        })
    }

    /// The classes whose instances `file` passes to something that may add to them.
    fn extended_in(&self, file: &'p File) -> Rc<FxHashSet<ClassRef<'p>>> {
        let calls = file.exprs.iter().filter_map(|expr| match expr {
            Expr::Call { callee, arguments } => Some((*callee, arguments)),
            _ => None,
        });
        let passed = calls.flat_map(|(callee, arguments)| {
            let named = arguments.iter().enumerate().filter(|&(_, &it)| matches!(file[it], Expr::Name { .. }));
            named.filter(move |&(at, _)| self.may_add_members(file, callee, at))
        });
        let classes =
            |(_, &argument)| Vec::from_iter(self.resolver.value(file, argument).arms().iter().filter_map(Ty::class));
        let search = || Rc::new(passed.flat_map(classes).collect());
        self.extended.borrow_mut().entry(file).or_insert_with(search).clone()
    }

    fn may_add_members(&self, file: &'p File, callee: ExprId, position: usize) -> bool {
        let Some(name) = file.head(callee) else { return false };
        self.resolver.value(file, callee).arms().iter().any(|arm| match arm {
            Ty::Function(function) if function.file.origin == Origin::Library => false,
            Ty::Function(function) => {
                let at = position.saturating_sub(function.receiver_arguments());
                // With no parameter for it, the function reads `arguments`.
                let parameter = function.function().parameters.get(at);
                parameter.is_none_or(|it| function.file.words.extended.contains(&it.name))
            }
            Ty::Class(..) | Ty::Instance(..) | Ty::Nothing => false,
            // Of a function that cannot be read, only the name tells: `signal.send(x)` keeps it as it is.
            _ if name.starts_with(char::is_uppercase) => false,
            Ty::Foreign if !self.popularity(&name).is_standard_member => true,
            _ => words(&name).any(|word| FILLING_VERBS.split(' ').any(|verb| word == verb)),
        })
    }
}
