//! Which declarations an expression names.

use super::sources::Sources;
use crate::resolve::{Access, BindingRef, Callee, ClassRef, File, MemberScope, Ty};
use crate::syntax::{
    BindingKind, ClassKind, Expr, ExprId, Function, Name, Namespace, ParameterKind, ScopeId, ScopeKind,
};

/// What the name stands for at one place.
#[derive(Clone, Debug)]
pub enum Meaning<'p> {
    /// Any of these, which are all the user's own.
    Declared(Vec<BindingRef<'p>>),
    /// Resolution cannot say, but if only one declaration fits, it is that one.
    Unknown(Route),
    /// It may be whatever fits, or something else.
    Doubtful(Route),
    Unrelated,
}

/// How a use would reach its declaration.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Member(Access),
    /// As a keyword argument, of a callee that is known by this name.
    Keyword(Option<Name>),
    /// As a bare name that another file declares.
    Global,
    /// From beyond the file's code.
    Outside,
    Any,
}

impl<'p> Sources<'p> {
    pub fn meaning(&self, file: &'p File, expr: ExprId) -> Meaning<'p> {
        match file[expr] {
            Expr::Name { scope, namespace, at, .. } => self.of_name(file, scope, namespace, at),
            Expr::Member { of, .. } if self.resolver.semantics.is_global_object(file, of) => {
                self.of_global(Namespace::VALUE)
            }
            Expr::Member { of, called, .. } => self.of_member(&self.receiver(file, of), Access::Dot { called }),
            Expr::Item { of, .. } => self.of_member(&self.resolver.value(file, of), Access::Path),
            Expr::Argument { callee, .. } => self.of_keyword(file, callee),
            _ => Meaning::Unrelated,
        }
    }

    pub fn receiver(&self, file: &'p File, expr: ExprId) -> Ty<'p> {
        match self.resolver.semantics.is_own_module(file, expr) {
            true => Ty::Module(file, self.resolver.semantics.export_scope()),
            false => self.resolver.value(file, expr),
        }
    }

    /// A place that may mean a declaration of the user's or someone else's can follow neither.
    pub fn among(&self, declarations: Vec<BindingRef<'p>>, route: Route) -> Meaning<'p> {
        match declarations.iter().filter(|&&it| self.is_editable(it)).count() {
            0 => Meaning::Unrelated,
            own if own == declarations.len() => Meaning::Declared(declarations),
            _ => Meaning::Doubtful(route),
        }
    }

    pub fn of_name(&self, file: &'p File, scope: ScopeId, namespace: Namespace, at: u32) -> Meaning<'p> {
        let found = self.resolver.lookup(file, self.name, scope, namespace, at);
        if found.is_empty() { self.of_global(namespace) } else { self.among(found, Route::Global) }
    }

    fn of_global(&self, namespace: Namespace) -> Meaning<'p> {
        let found: Vec<_> = self.bindings().filter(|&it| is_global(it, namespace)).collect();
        if found.is_empty() { Meaning::Doubtful(Route::Global) } else { self.among(found, Route::Global) }
    }

    pub fn of_member(&self, receiver: &Ty<'p>, access: Access) -> Meaning<'p> {
        let found: Vec<_> = receiver.arms().iter().flat_map(|arm| self.members(arm, access)).collect();
        let may_have_it = |arm: &Ty<'p>| match arm {
            Ty::Foreign => false,
            _ => arm.is_opaque() || self.resolver.member_lookup(arm, access).open,
        };
        match found.is_empty() {
            false => self.among(found, Route::Member(access)),
            true if receiver.arms().iter().any(may_have_it) => Meaning::Unknown(Route::Member(access)),
            true => Meaning::Doubtful(Route::Member(access)),
        }
    }

    /// The declarations that a value of `ty`, which is no union, may have for the name.
    pub fn members(&self, ty: &Ty<'p>, access: Access) -> Vec<BindingRef<'p>> {
        if ty.is_opaque() {
            return Vec::new();
        }
        let (lookup, find) =
            (self.resolver.member_lookup(ty, access), |it: &MemberScope<'p>| it.find(self.name, access));
        let in_scopes = lookup.scopes().map(|it| Vec::from_iter(find(it))).filter(|it| !it.is_empty());
        // Where members are shared, the nearest overrides the others, also those of its class's siblings.
        let is_shared = self.resolver.semantics.fields_are_shared() && !matches!(ty, Ty::Module(..));
        let found: Vec<_> = in_scopes.take(if is_shared { usize::MAX } else { 1 }).flatten().collect();
        match *ty {
            _ if !found.is_empty() => found,
            Ty::Module(file, _) if self.resolver.implicit_member(ty, self.name).is_some() => {
                file.named(ScopeId::FILE, self.name, Namespace::ITEM).map(|id| BindingRef(file, id)).collect()
            }
            Ty::Class(class, _) | Ty::Instance(class, _) if is_shared && self.is_in_project(class) => {
                self.resolver.subclass_scopes(class).iter().flat_map(find).collect()
            }
            _ => found,
        }
    }

    fn is_in_project(&self, ClassRef(file, _): ClassRef<'p>) -> bool {
        self.resolver.project.own_file(&file.path).is_some()
    }

    fn of_keyword(&self, file: &'p File, callee: ExprId) -> Meaning<'p> {
        let (value, route) = (self.resolver.value(file, callee), Route::Keyword(file.head(callee)));
        let found: Vec<_> = value.arms().iter().flat_map(|arm| self.keywords(arm)).collect();
        match found.is_empty() {
            false => self.among(found, route),
            true if value.arms().contains(&Ty::Unknown) => Meaning::Unknown(route),
            true => Meaning::Doubtful(route),
        }
    }

    /// The parameters or fields that the name fills in a call or a literal of `callee`.
    fn keywords(&self, callee: &Ty<'p>) -> Vec<BindingRef<'p>> {
        match *callee {
            Ty::Function(ref callee) => {
                let Callee { file, id, .. } = **callee;
                self.keyword_parameter(file, &file[id]).into_iter().collect()
            }
            Ty::Alias(_, ref body) => self.keywords(body),
            Ty::Class(ClassRef(file, id), _) if self.resolver.semantics.keys_are_fields() => {
                let members = file.named(file[id].scope, self.name, Namespace::MEMBER);
                members.map(|id| BindingRef(file, id)).collect()
            }
            Ty::Class(..) => self.keywords_of_constructor(callee),
            _ => Vec::new(),
        }
    }

    fn keywords_of_constructor(&self, class: &Ty<'p>) -> Vec<BindingRef<'p>> {
        let lookup = self.resolver.member_lookup(class, Access::Path);
        let constructor = Name::from(self.resolver.semantics.constructor_name());
        // A base that was not read may make a constructor from the fields.
        let mut takes_fields = lookup.open;
        for members in lookup.scopes() {
            let functions: Vec<_> = members.find(constructor, Access::Path).filter_map(function_of).collect();
            let mut found: Vec<_> =
                functions.iter().filter_map(|it| self.keyword_parameter(members.file, it)).collect();
            takes_fields |= members.class().is_some_and(|it| it.kind == ClassKind::Record);
            if found.is_empty() && takes_fields {
                found.extend(members.find(self.name, Access::Path).filter(|&it| is_field(it)));
            }
            let passes_on = |it: &&Function| it.parameters.iter().any(|it| it.kind == ParameterKind::RestKeywords);
            if !found.is_empty() || !functions.iter().all(passes_on) {
                return found;
            }
        }
        Vec::new()
    }

    /// Whether a use in `from` could come to `declaration` by `route`.
    pub fn fits(&self, route: Route, from: &'p File, declaration: BindingRef<'p>) -> bool {
        let (file, binding, semantics) = (declaration.0, declaration.binding(), self.resolver.semantics);
        let is_top_level = file[binding.scope].kind == ScopeKind::Module;
        let is_shown = is_top_level && (binding.scope != ScopeId::FILE || !file.is_module);
        match route {
            Route::Member(access) if is_member(declaration) => declaration.is_reached(access),
            Route::Member(access) => is_shown && (access == Access::Path || semantics.accesses().len() == 1),
            Route::Keyword(_) => is_field(declaration) || self.owner_of_keyword(declaration).is_some(),
            Route::Global => is_top_level,
            Route::Outside => is_top_level || is_member(declaration),
            Route::Any => file == from || is_top_level || is_member(declaration) || binding.is_published,
        }
    }
}

pub fn function_of(declaration: BindingRef<'_>) -> Option<&Function> {
    let file = declaration.0;
    if let Expr::Function(id) = file[declaration.binding().value] { Some(&file[id]) } else { None }
}

pub fn class_of(declaration: BindingRef<'_>) -> Option<ClassRef<'_>> {
    let file = declaration.0;
    if let ScopeKind::Class(id) = file[declaration.binding().scope].kind { Some(ClassRef(file, id)) } else { None }
}

pub fn is_member(declaration: BindingRef) -> bool {
    matches!(declaration.0[declaration.binding().scope].kind, ScopeKind::Class(_) | ScopeKind::Impl)
}

fn is_field(declaration: BindingRef) -> bool {
    is_member(declaration) && matches!(declaration.binding().kind, BindingKind::Field | BindingKind::Variable)
}

/// Whether other files see it with no import.
fn is_global(declaration: BindingRef, namespace: Namespace) -> bool {
    let (file, binding) = (declaration.0, declaration.binding());
    if binding.kind == BindingKind::Macro {
        return namespace.overlaps(Namespace::MACRO);
    }
    let is_given_out = file.words.globals.contains(&binding.name) && (is_member(declaration) || binding.is_published);
    is_given_out || file.is_script() && binding.scope == ScopeId::FILE && binding.namespace.overlaps(namespace)
}
