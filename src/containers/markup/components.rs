//! What the compilers of Vue and Svelte make of a component's scripts.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::tags::Tag;
use crate::Language;
use crate::containers::surroundings::{Surroundings, declare, top_level};
use crate::containers::view::names;
use crate::prose::Scripts;
use crate::syntax::{BindingKind, ExprId, FileFacts, Name, ScopeId};

const VUE_MACROS: &str = "defineProps defineEmits defineExpose defineOptions defineSlots defineModel withDefaults";
/// The macros of Vue's reactivity transform and router, and the functions that many builds import by themselves.
const OTHER_VUE_NAMES: &str = "$ $$ $ref $computed $shallowRef $customRef $toRef definePage ref reactive computed watch \
    watchEffect readonly shallowRef toRef toRefs toRaw toValue unref provide inject nextTick onMounted onUnmounted \
    onUpdated useRoute useRouter useSlots useAttrs useStore";
const RUNES: &str = "$state $derived $effect $props $bindable $inspect $host $$props $$restProps $$slots";
const SVELTE_TYPES: &str = "$$Generic $$Props $$Events $$Slots";
/// The languages that a script's `lang` may name. A component takes the last one that any of its scripts has.
const LANGUAGES: [(&[&str], Language); 3] = [
    (&["js", "jsx", "javascript", "babel"], Language::JavaScript),
    (&["ts", "typescript"], Language::TypeScript),
    (&["tsx"], Language::Tsx),
];

pub struct Component {
    framework: Scripts,
    /// How many elements are open in which a script is part of the page.
    depth: usize,
    /// The highest position in [`LANGUAGES`] so far.
    language: usize,
}

impl Component {
    pub fn new(framework: Scripts, text: &'_ str) -> (Component, Surroundings<'_>) {
        let (declared, possible) =
            if framework == Scripts::Vue { (VUE_MACROS, OTHER_VUE_NAMES) } else { (RUNES, SVELTE_TYPES) };
        let mut around = Surroundings::default();
        around.declared.extend(declared.split(' '));
        around.possible.extend(possible.split(' '));
        let snippets = text.split("{#snippet").skip(1).filter_map(|rest| names(rest).next());
        around.declared.extend(snippets.map(|(_, name)| name));
        (Component { framework, depth: 0, language: 0 }, around)
    }

    /// Takes note of a tag, and gives its contents if they are code that can be read.
    pub fn read<'t>(&mut self, tag: &Tag<'t>, text: &'t str, around: &mut Surroundings<'t>) -> Option<Range<usize>> {
        let holds_page = if self.framework == Scripts::Vue { "template" } else { "svelte:head" };
        if tag.name == holds_page && !tag.is_self_closing {
            self.depth = if tag.is_closing { self.depth.saturating_sub(1) } else { self.depth + 1 };
        }
        let contents = tag.contents.clone().filter(|_| tag.is("script") && self.depth == 0)?;
        let stated = tag.attribute("lang").or(tag.attribute("type")).unwrap_or("js");
        let stated = if stated == "module" { "js" } else { stated.trim_start_matches("text/") };
        let Some(language) = LANGUAGES.iter().position(|(names, _)| names.contains(&stated)) else {
            around.add_unread(&text[contents]);
            return None;
        };
        self.language = self.language.max(language);
        let type_parameters = tag.attribute("generic").or(tag.attribute("generics")).unwrap_or("");
        around.possible.extend(names(type_parameters).map(|(_, name)| name));
        if self.framework == Scripts::Svelte {
            around.declared.extend(reactive_declarations(&text[contents.clone()]));
        }
        Some(contents)
    }

    pub fn language(&self) -> Language {
        LANGUAGES[self.language].1
    }

    pub fn apply(&self, facts: &mut FileFacts) {
        facts.is_module = true;
        if self.framework == Scripts::Svelte {
            declare_stores(facts);
            forget_defaults_of_props(facts);
        }
    }
}

/// The names that `$: name = …` and `$: ({ name } = …)` declare.
fn reactive_declarations(script: &str) -> impl Iterator<Item = &str> {
    const MAX_PATTERN_BYTES: usize = 1000;
    let labels = script.match_indices("$:").map(|(at, _)| at);
    let statements = labels.filter(|&at| !script[..at].ends_with(char::is_alphanumeric)).map(|at| &script[at + 2..]);
    let targets = statements.filter_map(|statement| {
        let statement = statement.trim_start().trim_start_matches('(').trim_start();
        let mut depth = 0;
        let ends_target = |byte: u8| {
            depth += i32::from(b"[{".contains(&byte)) - i32::from(b"]}".contains(&byte));
            depth <= 0 && b"=;(.".contains(&byte)
        };
        let (target, rest) = statement.split_at(statement.bytes().take(MAX_PATTERN_BYTES).position(ends_target)?);
        let target = target.trim_end();
        let is_pattern = target.starts_with(['[', '{']) && target.ends_with([']', '}']);
        let is_name = names(target).next().is_some_and(|(_, name)| name == target);
        (rest.starts_with('=') && !rest.starts_with("==") && (is_pattern || is_name)).then_some(target)
    });
    targets.flat_map(names).map(|(_, name)| name)
}

/// `$name` is the value of the store `name`.
fn declare_stores(facts: &mut FileFacts) {
    let is_subscription =
        |name: &&Name| name.starts_with('$') && name.len() > 1 && !RUNES.split(' ').any(|it| **name == it);
    let subscriptions: Vec<(Name, u32)> = facts
        .words
        .counts
        .iter()
        .filter(|(name, _)| is_subscription(name))
        .map(|(&name, &uses)| (name, uses))
        .collect();
    if subscriptions.is_empty() {
        return;
    }
    let may_be_store = |kind| !matches!(kind, BindingKind::Function | BindingKind::Class);
    let stores = top_level(facts).filter(|it| may_be_store(it.kind) && !it.name.starts_with('$'));
    let values: Vec<Name> = stores.map(|store| Name::from(format!("${}", store.name).as_str())).collect();
    for (name, uses) in subscriptions.into_iter().filter(|(name, _)| values.contains(name)) {
        *facts.words.counts.entry(Name::from(&name[1..])).or_default() += uses;
    }
    declare(facts, values);
}

/// The parent gives `export let name = …` a value of its own.
fn forget_defaults_of_props(facts: &mut FileFacts) {
    let props: FxHashSet<Name> = facts.bindings_in(ScopeId::EXPORTS).iter().map(|&id| facts[id].name).collect();
    for binding in facts.bindings.iter_mut().filter(|it| it.scope == ScopeId::FILE && props.contains(&it.name)) {
        if binding.kind == BindingKind::Variable && !binding.annotated {
            binding.value = ExprId::UNKNOWN;
        }
    }
}
