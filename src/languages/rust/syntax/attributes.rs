//! The attributes before an item.

use crate::syntax::Extractor;
use crate::syntax::Name;
use crate::syntax::Node;

/// Attributes of the compiler and its tools, and the helpers of the derives below, which generate no names.
const INERT: &str = "allow automatically_derived bench cfg cfg_attr clippy cold default deny deprecated derive \
    diagnostic doc error expect export_name forbid global_allocator ignore inline link link_name link_section \
    macro_export macro_use must_use no_mangle non_exhaustive path proc_macro proc_macro_attribute proc_macro_derive \
    repr rustfmt serde should_panic stable target_feature test track_caller unsafe unstable used warn";
/// The attributes that do nothing with the name of their item.
const NAME_BLIND: &[&str] = &["allow", "cfg", "cold", "doc", "expect", "inline", "must_use", "repr", "track_caller"];
pub const STANDARD_DERIVES: &[&str] =
    &["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];
/// Derives that are known to implement a trait and do no more.
const TRAIT_ONLY_DERIVES: &[&str] = &["Serialize", "Deserialize", "Error"];

/// The `attribute` nodes that apply to one item.
pub struct Attributes<'a>(Vec<Node<'a>>);

impl<'a> Attributes<'a> {
    pub fn of(item: Node<'a>) -> Attributes<'a> {
        let before = item.preceding().take_while(|it| it.kind() == "attribute_item" || it.kind().ends_with("comment"));
        Attributes(before.filter_map(|it| it.child("attribute")).collect())
    }

    /// Each attribute's name with the tokens after it, also for those inside a `cfg_attr`.
    fn entries(&self) -> impl Iterator<Item = (&'a str, Vec<Node<'a>>)> {
        self.0.iter().flat_map(|attribute| {
            let leaves = |nodes: &[Node<'a>]| {
                let mut all = nodes.iter().flat_map(|it| it.descendants()).filter(|it| it.is_leaf() && it.is_named());
                Some((all.next()?.text(), all.collect()))
            };
            match attribute.field("arguments").filter(|_| attribute.text().starts_with("cfg_attr")) {
                Some(list) => {
                    let tokens: Vec<Node> = list.all_children().collect();
                    tokens.split(|token| token.kind() == ",").skip(1).filter_map(leaves).collect()
                }
                None => Vec::from_iter(leaves(&[*attribute])),
            }
        })
    }

    fn arguments(&self, wanted: &'static str) -> impl Iterator<Item = Node<'a>> {
        self.entries().filter(move |(name, _)| *name == wanted).flat_map(|(_, tokens)| tokens)
    }

    pub fn has(&self, wanted: &str) -> bool {
        self.entries().any(|(name, _)| name == wanted)
    }

    /// Whether a procedural macro may rewrite the item, or add others beside it.
    pub fn generates_code(&self) -> bool {
        let is_known = |name: &str| STANDARD_DERIVES.contains(&name) || TRAIT_ONLY_DERIVES.contains(&name);
        self.arguments("derive").any(|it| it.text().starts_with(char::is_uppercase) && !is_known(it.text()))
            || self.is_macro()
    }

    /// Whether one of them is not the compiler's, and so is given the item's tokens.
    pub fn is_macro(&self) -> bool {
        self.entries().any(|(name, _)| !name.starts_with("rustc_") && !INERT.split(' ').any(|it| it == name))
    }

    /// Whether the item's name may become a symbol, a test's name or text.
    pub fn may_show_name(&self) -> bool {
        self.entries().any(|(name, _)| !NAME_BLIND.contains(&name))
    }

    /// Opens the scope around the item, if it may gain names.
    pub fn open_scope(&self, x: &mut Extractor) {
        if self.generates_code() {
            let scope = x.place.scope;
            x.facts[scope].open = true;
            x.facts[scope].generated.extend(self.entries().flat_map(|(_, tokens)| tokens).map(Node::name));
        }
    }

    pub fn derives(&self) -> impl Iterator<Item = Name> {
        self.arguments("derive").filter(|it| STANDARD_DERIVES.contains(&it.text())).map(Node::name)
    }

    pub fn aliases(&self) -> impl Iterator<Item = Name> {
        let lists = self.entries().filter(|(name, tokens)| *name == "doc" && tokens.first().is_some_and(is_alias));
        lists.flat_map(|(_, tokens)| tokens).filter(|it| it.kind() == "string_content").map(Node::name)
    }

    /// The files that `#[path]` names.
    pub fn paths(&self) -> impl Iterator<Item = Name> {
        self.arguments("path").map(Node::name)
    }

    pub fn may_use_default_path(&self) -> bool {
        !self.0.iter().any(|attribute| attribute.text().starts_with("path"))
    }
}

fn is_alias(token: &Node) -> bool {
    token.text() == "alias"
}
