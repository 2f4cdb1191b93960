//! Builds a file's facts while a language's lowering walks its tree.

use rustc_hash::FxHashMap;

use super::blocks::Blocks;
use super::facts::*;
use super::grammar::NodeClass;
use super::parse::Parsed;
use super::tree::{Node, Tree};
use crate::Language;

/// Macro arguments and string annotations are parsed again at each level of nesting, so the levels are bounded.
const MAX_FRAGMENT_NESTING: u8 = 8;
/// A union of more values than this says too little to be worth following.
const MAX_UNION_ARMS: usize = 8;

/// Where in the file the walk is.
#[derive(Clone, Copy)]
pub struct Place {
    pub scope: ScopeId,
    /// The class that assignments through `self` or `this` add to, and the receiver's name.
    pub receiver: Option<(ClassId, Name)>,
    /// The callee and position of the argument being lowered.
    pub argument: Option<(ExprId, u8)>,
    /// The offset from which the names of the pattern being bound are visible.
    pub visible_from: u32,
    pub in_import: bool,
    pub in_type: bool,
    pub guarded: bool,
    pub is_caught: bool,
    /// References here are not checked at all.
    pub unchecked: bool,
    fragment_nesting: u8,
}

/// What it takes to lower a part of a file again.
#[derive(Default)]
pub struct Outline {
    pub(super) blocks: Blocks,
    redirects: FxHashMap<(ScopeId, Name), ScopeId>,
    expandos: FxHashMap<(ScopeId, Name), ClassId>,
}

pub struct Extractor {
    pub facts: FileFacts,
    pub place: Place,
    /// The values that the function being lowered returns.
    pub returns: Vec<ExprId>,
    /// The scope that a name is really bound in, after a statement such as `global`.
    pub redirects: FxHashMap<(ScopeId, Name), ScopeId>,
    /// The objects of assigned properties, by the scope and name of what they are assigned to.
    pub expandos: FxHashMap<(ScopeId, Name), ClassId>,
    /// The calls that import, such as `require`: the scope of each, and the module that it names.
    pub requires: Vec<(ScopeId, ExprId)>,
    /// The latest binding of each name in each scope, so far.
    declared: FxHashMap<(ScopeId, Name), BindingId>,
    builtins: FxHashMap<&'static str, ExprId>,
    lower: fn(&mut Extractor, Node) -> ExprId,
    /// Set if an outline is wanted.
    blocks: Option<Blocks>,
    /// How many scopes are of an earlier walk, and so can be searched in the facts.
    earlier_scopes: usize,
}

impl Extractor {
    pub fn new(language: Language) -> Extractor {
        let mut facts = FileFacts::new(language);
        facts.scopes = vec![Scope::new(ScopeKind::Module, None); 2];
        let place = Place {
            scope: ScopeId::FILE,
            receiver: None,
            argument: None,
            visible_from: 0,
            in_import: false,
            in_type: false,
            guarded: false,
            is_caught: false,
            unchecked: false,
            fragment_nesting: 0,
        };
        Extractor {
            facts,
            place,
            returns: Vec::new(),
            redirects: FxHashMap::default(),
            expandos: FxHashMap::default(),
            requires: Vec::new(),
            declared: FxHashMap::default(),
            builtins: FxHashMap::default(),
            lower: language.lowering().lower,
            blocks: None,
            earlier_scopes: 0,
        }
    }

    /// Goes on with the finished `facts`, at `place`.
    pub fn resume(facts: FileFacts, outline: &Outline, place: Place) -> Extractor {
        let (redirects, expandos) = (outline.redirects.clone(), outline.expandos.clone());
        let blank = Extractor::new(facts.language);
        Extractor { earlier_scopes: facts.scopes.len(), facts, place, redirects, expandos, ..blank }
    }

    /// Visits a whole file, and notes its outline.
    pub fn outline(&mut self, root: Node) -> Outline {
        self.blocks = Some(Blocks::default());
        self.visit(root);
        let blocks = self.blocks.take().unwrap_or_default();
        Outline { blocks, redirects: self.redirects.clone(), expandos: self.expandos.clone() }
    }

    pub fn finish(mut self) -> FileFacts {
        self.facts.index();
        self.facts
    }

    /// Lowers a node, and gives its value.
    pub fn visit(&mut self, node: Node) -> ExprId {
        if let Some(blocks) = self.blocks.as_mut().filter(|_| self.place.fragment_nesting == 0) {
            blocks.note(&self.facts.language.lowering().blocks, node, self.place, self.facts[self.place.scope].kind);
        }
        (self.lower)(self, node)
    }

    /// Runs `walk` in a new block, whose declarations end with it.
    pub fn in_block<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let scope = self.scope(ScopeKind::Block);
        self.within(scope, walk)
    }

    pub fn visit_children(&mut self, node: Node) -> ExprId {
        node.children().for_each(|child| _ = self.visit(child));
        ExprId::UNKNOWN
    }

    pub fn visit_all(&mut self, node: Node) -> Box<[ExprId]> {
        node.children().map(|child| self.visit(child)).collect()
    }

    pub fn visit_field(&mut self, node: Node, field: &str) -> ExprId {
        node.field(field).map_or(ExprId::UNKNOWN, |child| self.visit(child))
    }

    /// Visits every child, and gives the last one's value.
    pub fn visit_last(&mut self, node: Node) -> ExprId {
        node.children().fold(ExprId::UNKNOWN, |_, child| self.visit(child))
    }

    /// Visits the children that fill none of `fields`.
    pub fn visit_except(&mut self, node: Node, fields: &[&str]) {
        node.children().filter(|child| !fields.contains(&child.role())).for_each(|child| _ = self.visit(child));
    }

    /// Runs `walk` at a changed place, and comes back.
    pub fn at<T>(&mut self, change: impl FnOnce(&mut Place), walk: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.place;
        change(&mut self.place);
        let result = walk(self);
        self.place = before;
        result
    }

    pub fn within<T>(&mut self, scope: ScopeId, walk: impl FnOnce(&mut Self) -> T) -> T {
        self.at(|place| place.scope = scope, walk)
    }

    /// Parses code that the grammar left as text, and walks it if it is well formed. `anchor` is an offset in `text`
    /// with the offset in the file that it stands for.
    pub fn fragment<T>(
        &mut self,
        text: String,
        anchor: (usize, u32),
        walk: impl FnOnce(&mut Self, Node) -> Option<T>,
    ) -> Option<T> {
        if self.place.fragment_nesting == MAX_FRAGMENT_NESTING {
            return None;
        }
        let mut parsed = Parsed::new(self.facts.language, text, None).ok()?;
        if parsed.tree.root_node().has_error() {
            return None;
        }
        parsed.shifts = vec![(0, i64::from(anchor.1) - anchor.0 as i64)];
        let tree = Tree::new(&parsed);
        self.at(|place| place.fragment_nesting += 1, |x| walk(x, tree.root()))
    }

    /// A new scope inside the present one.
    pub fn scope(&mut self, kind: ScopeKind) -> ScopeId {
        self.facts.scopes.push(Scope::new(kind, Some(self.place.scope)));
        ScopeId(self.facts.scopes.len() as u32 - 1)
    }

    /// Says that any name at all may exist in `scope`, as if it imported a module that cannot be read.
    pub fn admit_any_name(&mut self, scope: ScopeId) {
        if !self.facts[scope].admits_any_name() {
            self.facts[scope].globs.push(ExprId::UNKNOWN);
        }
    }

    /// The innermost scope whose kind is `wanted`, or the file's.
    pub fn enclosing(&self, wanted: impl Fn(ScopeKind) -> bool) -> ScopeId {
        self.facts.ancestors(self.place.scope).find(|&scope| wanted(self.facts[scope].kind)).unwrap_or(ScopeId::FILE)
    }

    /// The binding that `name` has here, among those made so far.
    pub fn declared(&self, name: Name) -> Option<&Binding> {
        let earlier = |scope: ScopeId| {
            let named = || self.facts.named(scope, name, Namespace::VALUE | Namespace::MACRO).last();
            ((scope.0 as usize) < self.earlier_scopes).then(named).flatten()
        };
        let in_scope = |scope| self.declared.get(&(scope, name)).copied().or_else(|| earlier(scope));
        self.facts.ancestors(self.place.scope).find_map(in_scope).map(|id| &self.facts[id])
    }

    /// Binds the name at `node` in the present scope.
    pub fn bind(&mut self, node: Node, kind: BindingKind, namespace: Namespace, value: ExprId) -> BindingId {
        self.declare(self.place.scope, (node.name(), node.span()), kind, namespace, value)
    }

    pub fn declare(
        &mut self,
        scope: ScopeId,
        (name, span): (Name, Span),
        kind: BindingKind,
        namespace: Namespace,
        value: ExprId,
    ) -> BindingId {
        let scope = self.redirects.get(&(scope, name)).copied().unwrap_or(scope);
        self.facts.bindings.push(Binding {
            name,
            scope,
            kind,
            namespace,
            value,
            annotated: false,
            span,
            visible_from: self.place.visible_from,
            definition: Span::default(),
            is_published: false,
        });
        let id = BindingId(self.facts.bindings.len() as u32 - 1);
        if namespace.overlaps(Namespace::VALUE | Namespace::MACRO) {
            self.declared.insert((scope, name), id);
        }
        id
    }

    /// Runs `bind`, and records `definition` as what makes the bindings that it adds.
    pub fn define(&mut self, definition: Node, bind: impl FnOnce(&mut Self)) {
        let first_new = self.facts.bindings.len();
        bind(self);
        let made = self.facts.bindings[first_new..].iter_mut().filter(|it| it.definition == Span::default());
        made.for_each(|binding| binding.definition = definition.span());
    }

    /// Says that `name` in `scope` may also have the value `hint`.
    pub fn hint(&mut self, scope: ScopeId, name: Name, hint: ExprId) {
        self.declare(scope, (name, Span::default()), BindingKind::Variable, Namespace::HINT, hint);
    }

    pub fn class(&mut self, name: Name, kind: ClassKind) -> ClassId {
        let id = ClassId(self.facts.classes.len() as u32);
        let scope = self.scope(ScopeKind::Class(id));
        self.facts.classes.push(Class { name, kind, scope, bases: vec![], type_parameters: vec![] });
        id
    }

    pub fn function(&mut self, function: Function) -> ExprId {
        self.facts.functions.push(function);
        self.expr(Expr::Function(FunctionId(self.facts.functions.len() as u32 - 1)))
    }

    /// Walks a function's body, and gives the union of what it returns. `declared` is what its annotation promises.
    pub fn collect_returns(&mut self, declared: Option<ExprId>, walk: impl FnOnce(&mut Self)) -> ExprId {
        let outer = std::mem::take(&mut self.returns);
        walk(self);
        let returned = std::mem::replace(&mut self.returns, outer);
        returned.iter().for_each(|&value| self.set_slot(value, Slot::Declared(declared.unwrap_or(ExprId::UNKNOWN))));
        self.union(returned)
    }

    pub fn expr(&mut self, expr: Expr) -> ExprId {
        self.facts.exprs.push(expr);
        ExprId(self.facts.exprs.len() as u32 - 1)
    }

    /// `wrap(inner)`, unless nothing is known of `inner`.
    pub fn derive(&mut self, inner: ExprId, wrap: impl FnOnce(ExprId) -> Expr) -> ExprId {
        if inner == ExprId::UNKNOWN { inner } else { self.expr(wrap(inner)) }
    }

    pub fn union(&mut self, mut values: Vec<ExprId>) -> ExprId {
        values.sort_unstable();
        values.dedup();
        match values[..] {
            [only] => only,
            _ if values.is_empty() || values.len() > MAX_UNION_ARMS => ExprId::UNKNOWN,
            _ => self.expr(Expr::Union(values.into())),
        }
    }

    /// A value of a standard class.
    pub fn builtin_value(&mut self, class: &'static str) -> ExprId {
        if let Some(&known) = self.builtins.get(class) {
            return known;
        }
        let of = self.expr(Expr::Builtin(Name::from(class)));
        let value = self.expr(Expr::Instance(of));
        self.builtins.insert(class, value);
        value
    }

    /// A standard generic class with the given type arguments.
    pub fn builtin_type(&mut self, class: &str, arguments: &[ExprId]) -> ExprId {
        let of = self.expr(Expr::Builtin(Name::from(class)));
        self.expr(Expr::Apply { of, arguments: arguments.into() })
    }

    /// A standard collection of `element`.
    pub fn collection(&mut self, class: &'static str, element: ExprId) -> ExprId {
        if element == ExprId::UNKNOWN {
            return self.builtin_value(class);
        }
        let of = self.builtin_type(class, &[element]);
        self.expr(Expr::Instance(of))
    }

    /// A look-up of `name` that is not checked.
    pub fn lookup(&mut self, name: Name, namespace: Namespace, at: u32) -> ExprId {
        self.expr(Expr::Name { name, scope: self.place.scope, namespace, at })
    }

    /// A checked reference to the name at `node`.
    pub fn name(&mut self, node: Node, namespace: Namespace) -> ExprId {
        let expr = self.lookup(node.name(), namespace, node.span().start);
        self.refer((node.name(), node.span()), expr)
    }

    /// A checked reference to the member at `node`.
    pub fn member(&mut self, of: ExprId, node: Node) -> ExprId {
        self.set_usage(of, Usage::Receiver(node.name()));
        let expr = self.expr(Expr::Member { of, name: node.name(), called: false });
        self.refer((node.name(), node.span()), expr)
    }

    /// A checked reference to the item at `node` of a module or type.
    pub fn item(&mut self, of: ExprId, node: Node) -> ExprId {
        self.set_usage(of, Usage::Receiver(node.name()));
        let expr = self.expr(Expr::Item { of, name: node.name() });
        self.refer((node.name(), node.span()), expr)
    }

    /// A checked reference to the keyword argument or field at `node`.
    pub fn argument(&mut self, callee: ExprId, node: Node) -> ExprId {
        let expr = self.expr(Expr::Argument { callee, name: node.name() });
        self.refer((node.name(), node.span()), expr)
    }

    pub fn refer(&mut self, (name, span): (Name, Span), expr: ExprId) -> ExprId {
        let Place { scope, in_import, in_type, guarded, is_caught, unchecked, .. } = self.place;
        if !unchecked && !name.is_empty() {
            let usage = if in_type { Usage::Type } else { Usage::Read };
            let (imports, slot, sort) = (in_import, None, Sort::Any);
            let reference = Reference { name, span, expr, scope, usage, imports, guarded, is_caught, slot, sort };
            self.facts.references.push(reference);
        }
        expr
    }

    fn reference(&mut self, expr: ExprId) -> Option<&mut Reference> {
        // References are made in the order of their expressions.
        let at = self.facts.references.binary_search_by_key(&expr, |reference| reference.expr).ok()?;
        Some(&mut self.facts.references[at])
    }

    /// Says what is done with `expr`, if it is a reference.
    pub fn set_usage(&mut self, expr: ExprId, usage: Usage) {
        self.reference(expr).into_iter().for_each(|reference| reference.usage = usage);
    }

    /// Says that the program goes on if `expr` is not there.
    pub fn set_caught(&mut self, expr: ExprId) {
        self.reference(expr).into_iter().for_each(|reference| reference.is_caught = true);
    }

    /// Says what sort of thing `expr` has to be, if it is a reference, or one with type arguments.
    pub fn set_sort(&mut self, expr: ExprId, sort: Sort) {
        let expr = if let Expr::Apply { of, .. } = self.facts[expr] { of } else { expr };
        self.reference(expr).into_iter().for_each(|reference| reference.sort = sort);
    }

    /// Says where `value` goes, if it is a reference or the call of one.
    pub fn set_slot(&mut self, value: ExprId, slot: Slot) {
        let (Slot::Declared(source) | Slot::Position { callee: source, .. } | Slot::Keyword { callee: source, .. }) =
            slot;
        let expr = if let Expr::Call { callee, .. } = self.facts[value] { callee } else { value };
        if source != ExprId::UNKNOWN {
            self.reference(expr).into_iter().for_each(|reference| reference.slot = Some(slot));
        }
    }

    /// A call with the arguments at `nodes`; `is_spread` tells the kinds that stand for many.
    pub fn call<'t>(
        &mut self,
        callee: ExprId,
        nodes: impl Iterator<Item = Node<'t>>,
        is_spread: impl Fn(&str) -> bool,
    ) -> ExprId {
        let mut arguments = Vec::new();
        let mut is_counted = true;
        for (position, argument) in nodes.enumerate() {
            is_counted &= !is_spread(argument.kind());
            let position = position.min(u8::MAX.into()) as u8;
            let value = self.at(|place| place.argument = Some((callee, position)), |x| x.visit(argument));
            self.set_slot(value, Slot::Position { callee, position });
            arguments.push(value);
        }
        self.set_usage(callee, Usage::Call(u8::try_from(arguments.len()).ok().filter(|_| is_counted)));
        self.derive(callee, |callee| Expr::Call { callee, arguments: arguments.into() })
    }

    /// The value of parameter `index` of the closure at `node`, where that is an argument of a call.
    pub fn closure_parameter(&mut self, node: Node, index: usize) -> ExprId {
        match (self.place.argument, u8::try_from(index)) {
            (Some((callee, argument)), Ok(index)) if node.parent_class() == NodeClass::Arguments => {
                self.derive(callee, |callee| Expr::ClosureParameter { callee, argument, index })
            }
            _ => ExprId::UNKNOWN,
        }
    }

    pub fn nth(&mut self, of: ExprId, index: usize) -> ExprId {
        u8::try_from(index).map_or(ExprId::UNKNOWN, |index| self.derive(of, |of| Expr::Nth(of, index)))
    }
}
