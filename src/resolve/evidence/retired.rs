//! Standard names that old code has and the tables lack: Python 2's, and those that browsers keep but do not list.

use super::ReferenceChecker;
use crate::Language;
use crate::correct::parts;
use crate::syntax::Name;

const JAVASCRIPT: &str = "getYear setYear toGMTString toSource attachEvent detachEvent fireEvent createEventObject \
    createTextRange createStyleSheet currentStyle runtimeStyle styleSheet selection parentWindow doScroll setCapture \
    releaseCapture mergeAttributes clearAttributes documentMode execScript userLanguage browserLanguage \
    systemLanguage wheelDelta wheelDeltaX wheelDeltaY fromElement toElement keyIdentifier getUserMedia \
    getPropertyCSSValue __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__";
/// What a browser put before a name while it was an experiment.
const VENDOR_PREFIXES: &[&str] = &["webkit", "moz", "ms", "o", "khtml"];
/// Members of types, and arguments, less those that are plain words. `modules/python/retired.txt` has those of modules.
const PYTHON_2: &str = "iteritems iterkeys itervalues viewitems viewkeys viewvalues has_key xreadlines softspace \
    func_closure func_code func_defaults func_dict func_doc func_globals func_name im_class im_func im_self isAlive \
    getchildren getiterator tostring fromstring getheader getheaders getparam assertEquals assertItemsEqual \
    assertRaisesRegexp assertRegexpMatches ugettext ungettext cmp";

impl ReferenceChecker<'_, '_> {
    fn is_python_2(&self) -> bool {
        self.file.language == Language::Python && (self.file.is_python_2 || self.resolver.name_index().is_python_2())
    }

    /// Whether some standard type, module or function had this name, where the file may be that old.
    pub(super) fn is_retired(&self, name: Name) -> bool {
        let is_in = |list: &str| list.split(' ').any(|retired| name == retired);
        let has_vendor_prefix = || {
            let first = parts(&name).next().filter(|first| first.len() < name.len());
            first.is_some_and(|first| VENDOR_PREFIXES.iter().any(|it| first.eq_ignore_ascii_case(it)))
        };
        match self.file.language {
            Language::Python => self.is_python_2() && is_in(PYTHON_2),
            Language::JavaScript => is_in(JAVASCRIPT) || has_vendor_prefix() && self.reads_as_words(&name),
            Language::Rust => false,
        }
    }

    /// Whether something that is known to be standard may have had this name.
    pub(super) fn may_be_retired(&self, name: Name) -> bool {
        self.is_python_2() && self.reads_as_words(&name)
    }
}
