//! Missing members and arguments in JavaScript.

use crate::Language;
use crate::correct::{Shortlist, parts};
use crate::languages::javascript::JavaScriptRules;
use crate::languages::javascript::syntax::INDEXED;
use crate::resolve::*;
use crate::syntax::*;

/// What every object or function has.
const UNIVERSAL: &str = "constructor prototype __proto__ hasOwnProperty isPrototypeOf propertyIsEnumerable toString \
    toLocaleString valueOf call apply bind default __esModule";
/// Standard names that browsers keep but do not list.
const RETIRED: &str = "getYear setYear toGMTString toSource attachEvent detachEvent fireEvent createEventObject \
    createTextRange createStyleSheet currentStyle runtimeStyle styleSheet selection parentWindow doScroll setCapture \
    releaseCapture mergeAttributes clearAttributes documentMode execScript userLanguage browserLanguage \
    systemLanguage wheelDelta wheelDeltaX wheelDeltaY fromElement toElement keyIdentifier getUserMedia \
    getPropertyCSSValue __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__";
/// What a browser put before a name while it was an experiment.
const VENDOR_PREFIXES: &[&str] = &["webkit", "moz", "ms", "o", "khtml"];

impl MemberEvidence for JavaScriptRules {
    fn may_exist_unseen<'p>(&self, checker: &ReferenceChecker<'_, 'p>, member: &MissingMember<'p>) -> bool {
        // Libraries add methods to the standard types, from object literals. Their users then call them often.
        let may_extend_a_prototype = member.counts.as_member > 0
            && member.counts.member_uses > MAX_COPIES
            && checker.is_on_standard_type(member);
        may_extend_a_prototype
            || UNIVERSAL.split(' ').any(|it| member.reference.name == it)
            || checker.is_added_elsewhere(member)
            || checker.is_merged_in(member)
            || checker.may_be_narrowed(member)
    }

    fn is_dynamic<'p>(&self, _: &ReferenceChecker<'_, 'p>, member: &MissingMember<'p>) -> bool {
        member.scopes().any(|scope| scope.find(Name::from(INDEXED), Access::Path).next().is_some())
    }

    fn objects_gain_members(&self, file: &File) -> bool {
        file.language == Language::JavaScript
    }

    fn hides_private_members(&self, file: &File) -> bool {
        file.language != Language::JavaScript
    }

    fn constructor_name(&self) -> &'static str {
        "constructor"
    }

    fn standard_strings(&self, position: &Position, typed: &str) -> Vec<Name> {
        // The standard types have a member `on…` for each of their events, and one for each attribute.
        let prefix = match position {
            Position::Event => "on",
            Position::ElementAttribute => "",
            _ => return Vec::new(),
        };
        let shortlist = Shortlist::new(Language::JavaScript, &format!("{prefix}{typed}"));
        let near = Vocabulary::of(Language::JavaScript).names(&shortlist).filter(|(_, it)| it.is_standard_member);
        near.filter_map(|(name, _)| name.strip_prefix(prefix)).map(Name::from).collect()
    }

    fn dependencies_have_stubs(&self) -> bool {
        true
    }

    fn is_retired<'p>(&self, checker: &ReferenceChecker<'_, 'p>, name: Name) -> bool {
        let first = parts(&name).next().filter(|first| first.len() < name.len());
        let has_vendor_prefix =
            first.is_some_and(|first| VENDOR_PREFIXES.iter().any(|it| first.eq_ignore_ascii_case(it)));
        RETIRED.split(' ').any(|retired| name == retired) || has_vendor_prefix && checker.reads_as_words(&name)
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    /// Whether TypeScript tests the receiver, which may then be of any type that has such a member.
    fn may_be_narrowed(&self, member: &MissingMember<'p>) -> bool {
        let Expr::Member { of, .. } = self.file[member.reference.expr] else { return false };
        self.file.language != Language::JavaScript
            && (member.counts.is_declared() || member.popularity.is_standard_member)
            && self.file.head(of).is_some_and(|name| self.file.words.extended.contains(&name))
    }

    /// Whether it is read from an object in a field, as `this.state` is, and some other object of the file has it.
    fn is_merged_in(&self, member: &MissingMember<'p>) -> bool {
        let Expr::Member { of, name, .. } = self.file[member.reference.expr] else { return false };
        matches!(self.file[of], Expr::Member { of, .. } if self.is_receiver(of))
            && member.scopes().filter_map(MemberScope::class).any(|class| class.kind == ClassKind::Object)
            && self.is_bound_anywhere(name, Namespace::MEMBER)
    }
}
