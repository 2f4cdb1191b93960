//! Follows names through scopes, imports and exports, and gathers the members of values.

use std::collections::BTreeMap;

use super::program::{GLOBAL, Program, Reference, Shape, Symbol, SymbolId, Type, Value};

/// Bounds every walk, since declarations may refer to each other in a circle.
pub const MAX_DEPTH: usize = 12;

/// A member that exists only for TypeScript.
const PROMISIFY: &str = "__promisify__";

impl Program {
    pub fn resolve(&self, reference: &Reference) -> Option<SymbolId> {
        self.resolve_as(reference, |_| true, 0)
    }

    pub fn resolve_type(&self, reference: &Reference) -> Option<SymbolId> {
        self.resolve_as(reference, |symbol| symbol.instance.is_some() || symbol.alias.is_some(), 0)
    }

    fn resolve_as(&self, reference: &Reference, fits: fn(&Symbol) -> bool, depth: usize) -> Option<SymbolId> {
        if depth > MAX_DEPTH {
            return None;
        }
        let descend = |start: SymbolId, path: &[String]| {
            let found = path.iter().try_fold(start, |scope, name| self.member(scope, name, depth + 1));
            found.filter(|&id| fits(&self.symbols[id]))
        };
        if let Some(module) = &reference.module {
            return descend(self.module_value(*self.modules.get(module)?, depth), &reference.path);
        }
        let (first, rest) = reference.path.split_first()?;
        if first == "globalThis" {
            return descend(GLOBAL, rest);
        }
        reference.scopes.iter().rev().find_map(|&scope| {
            let scope = &self.symbols[scope];
            let imported = || self.resolve_as(scope.imports.get(first)?, |_| true, depth + 1);
            descend(scope.children.get(first).copied().or_else(imported)?, rest)
        })
    }

    /// What `require` gives for a module: the target of its `export =`, or else the module.
    pub fn module_value(&self, module: SymbolId, depth: usize) -> SymbolId {
        let assigned = self.symbols[module].assigned.as_ref();
        assigned.and_then(|target| self.resolve_as(target, |_| true, depth + 1)).unwrap_or(module)
    }

    fn member(&self, scope: SymbolId, name: &str, depth: usize) -> Option<SymbolId> {
        let scope = &self.symbols[scope];
        let starred = |module: &String| {
            let module = self.modules.get(module).filter(|_| depth < MAX_DEPTH)?;
            self.member(self.module_value(*module, depth), name, depth + 1)
        };
        let exported = || self.resolve_as(scope.exports.get(name)?, |_| true, depth);
        scope.children.get(name).copied().or_else(exported).or_else(|| scope.stars.iter().find_map(starred))
    }

    /// The names in a namespace or module, but for those of `export *`. `None` is a name that leads nowhere known.
    pub fn exports(&self, scope: SymbolId) -> BTreeMap<&str, Option<SymbolId>> {
        let symbol = &self.symbols[scope];
        let names = symbol.children.keys().chain(symbol.exports.keys()).filter(|name| *name != PROMISIFY);
        names.map(|name| (name.as_str(), self.member(scope, name, 0))).collect()
    }

    pub fn root(&self, id: SymbolId) -> SymbolId {
        self.symbols[id].parent.map_or(id, |parent| self.root(parent))
    }

    /// Whether the name exists at run time.
    pub fn has_value(&self, id: SymbolId) -> bool {
        let symbol = &self.symbols[id];
        symbol.value.exists() || symbol.statics.is_some() || self.holds_values(id)
    }

    fn holds_values(&self, id: SymbolId) -> bool {
        let symbol = &self.symbols[id];
        let is_value = |(name, &child): (&String, &SymbolId)| name != PROMISIFY && self.has_value(child);
        let is_type = |target: &Reference| {
            let target = self.resolve_type(target).map(|id| &self.symbols[id]);
            target.is_some_and(|target| !target.value.exists() && target.statics.is_none())
        };
        symbol.exports.iter().any(|(name, target)| name != PROMISIFY && !is_type(target))
            || symbol.children.iter().any(is_value)
    }

    /// Whether the name's value is written as a class: a constructor, or an object that has no named type.
    pub fn is_class(&self, id: SymbolId) -> bool {
        let symbol = &self.symbols[id];
        match symbol.value.types.first() {
            None => symbol.statics.is_some() || self.holds_values(id),
            Some(Type::Object(_) | Type::Intersection(_)) if !self.statics(id).is_open => true,
            Some(Type::Query(_)) if symbol.instance.is_none() => false,
            Some(_) => symbol.instance.is_some() || !self.statics(id).constructors.is_empty(),
        }
    }

    /// The members of the name's value.
    pub fn statics(&self, id: SymbolId) -> Shape {
        let mut shape = Shape::default();
        self.add_statics(id, &mut shape, 0);
        shape
    }

    fn add_statics(&self, id: SymbolId, shape: &mut Shape, depth: usize) {
        let symbol = &self.symbols[id];
        // Scripts add to the global object as they please.
        if id == GLOBAL {
            shape.is_open = true;
            return;
        }
        if let Some(statics) = &symbol.statics {
            self.add_shape(statics, shape, depth);
        }
        shape.calls.extend(symbol.value.overloads.iter().cloned());
        symbol.value.types.iter().for_each(|annotation| self.add_members(annotation, shape, depth + 1));
        for (name, child) in self.exports(id) {
            let value = match child {
                Some(child) if !self.has_value(child) => continue,
                Some(child) if self.symbols[child].value.types.is_empty() && !self.is_class(child) => {
                    self.symbols[child].value.clone()
                }
                _ => {
                    let declared = || Reference { scopes: [id].into(), module: None, path: vec![name.into()] };
                    let reference = symbol.exports.get(name).cloned().unwrap_or_else(declared);
                    Value { types: vec![Type::Query(reference)], overloads: Vec::new() }
                }
            };
            shape.members.entry(name.into()).or_insert(value);
        }
    }

    /// Adds the members of a value of this type, inherited ones included.
    fn add_members(&self, annotation: &Type, shape: &mut Shape, depth: usize) {
        match annotation {
            _ if depth > MAX_DEPTH => shape.is_open = true,
            Type::Object(members) => self.add_shape(members, shape, depth),
            Type::Function(signature) => shape.calls.push((**signature).clone()),
            Type::Intersection(parts) => parts.iter().for_each(|part| self.add_members(part, shape, depth)),
            Type::WithoutDom(inner) => {
                let was_open = shape.is_open;
                self.add_members(inner, shape, depth);
                shape.is_open = was_open;
            }
            Type::Query(reference) => match self.resolve(reference) {
                Some(id) => self.add_statics(id, shape, depth + 1),
                None => shape.is_open = true,
            },
            Type::Named(reference, _) => match self.resolve_type(reference).map(|id| &self.symbols[id]) {
                Some(Symbol { instance: Some(instance), .. }) => self.add_shape(instance, shape, depth),
                Some(Symbol { alias: Some(alias), .. }) => self.add_members(alias, shape, depth + 1),
                _ => shape.is_open = true,
            },
            _ => shape.is_open = true,
        }
    }

    fn add_shape(&self, from: &Shape, shape: &mut Shape, depth: usize) {
        for (name, member) in &from.members {
            shape.members.entry(name.clone()).or_insert_with(|| member.clone());
        }
        shape.calls.extend(from.calls.iter().cloned());
        shape.constructors.extend(from.constructors.iter().cloned());
        shape.is_open |= from.is_open;
        from.bases.iter().for_each(|base| self.add_members(base, shape, depth + 1));
    }

    /// The members of a value of this type.
    pub fn members(&self, annotation: &Type) -> Shape {
        let mut shape = Shape::default();
        self.add_members(annotation, &mut shape, 0);
        shape
    }
}
