//! The evidence that the ranker weighs.

use crate::correct::network::Inputs;

macro_rules! features {
    ($($level:literal: $($(#[doc = $doc:literal])* $feature:ident),*;)*) => {
        /// One measurable fact about a token or a candidate. Counts are given as logarithms.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(missing_docs)]
        pub enum Feature { $($($(#[doc = $doc])* $feature,)*)* }

        impl Feature {
            /// Every feature, with its name in the ranker's file and the level that it belongs to. Level 0 says what is
            /// being corrected.
            pub const ALL: &[(Feature, &str, u8)] = &[$($((Feature::$feature, stringify!($feature), $level),)*)*];
        }
    };
}

features! {
    0: InPython, InJavaScript, InRust,
    /// A finding would rest on inference or on likelihood. The builder sets these to keep false alarms in budget.
    GuessInPython,
    GuessInJavaScript, GuessInRust,
    IsName, IsMember, IsImport, IsModule, IsArgument,
    /// Every place that the name could come from has been seen.
    Absent,
    /// Some of those places have.
    PartlyKnown,
    Unknowable;

    1: EditCost,
    /// How much dearer it is than the cheapest candidate.
    EditCostBehind,
    Length, IsShort, PartCount, OneEdit, TwoEdits, ManyEdits, ByParts, ByAlias,
    /// It is the typed name with a receiver before it.
    Qualified,
    CaseOnly, FirstCaseOnly, SeparatorsOnly, PrefixOnly, DigitsOnly, FirstLetterDiffers,
    PluralAdded, PluralDropped, Truncated, Extended, Shorter, Longer, SameLetters,
    PartDropped, LastPartDropped, FirstPartDropped, PartAdded, PartReplaced, PartsMoved;

    2:
    /// How much likelier the token model finds it than the typed text, and than the likeliest candidate.
    ModelGain,
    ModelBehind,
    /// How often this file, and then other files, have it after the same token or two, before them, or between.
    FileAfterOne,
    FileAfterTwo, FileBeforeOne, FileBeforeTwo, FileBetween,
    ProjectAfterOne, ProjectAfterTwo, ProjectBeforeOne, ProjectBeforeTwo, ProjectBetween,
    /// It repeats the token two back, as in `name=name`.
    Echo,
    /// How close its nearest use is.
    Nearness;

    3:
    // Where the candidate is from.
    Local, Enclosing, TopLevel, Globbed, Generated, Standard, Literal, OwnMember, InheritedMember, ProjectName, PopularName,
    StandardName,
    /// The file uses it but nothing binds it, so the typo may be in the import.
    Unbound,
    /// Nothing lists it: it is the typed name with one word put right, which so many packages have.
    Respelled,
    WordPackageCount,
    // What the candidate is like.
    Unused, BoundLater, IsImported, Private, FitsUsage, MisfitsUsage, FitsArity, MisfitsArity, HasNextMember,
    LacksNextMember, HasExpectedType, LacksExpectedType, AlreadyGiven, FileCount, ProjectCount, Declared, PackageCount,
    /// The share of the other members used on the same variable that one class declares along with it.
    SiblingsAgree,
    // How the typed text is used.
    Called, Written, Tested, AsReceiver, AsType, Guarded, InDamagedFile, InScript,
    TypedInFile, TypedInProject, TypedDeclared, TypedQuoted, TypedPopular, TypedStandard, TypedImportable,
    /// How common its rarest word is, among packages and in this project.
    TypedWordsPopular,
    TypedWordsInProject,
    /// Whether all its words are English, and how unlike English the oddest of those that nothing else has is.
    TypedWordsEnglish,
    TypedWordsStrange,
    /// How many other names the file keeps using without binding them.
    OtherUnbound,
    /// The share of the other members used on the same variable that nothing declares.
    SiblingsUnknown,
    // What it is looked up on.
    OnSelf, OnModule, OnClass, OnObject, OnStandardType, OnForeign, OnUnion, OnRestKeywords, OnDynamic,
    UnderUnreadGlob,
    // Whether the typed name only lacks its import: how many files and packages import it, and who exports it.
    TypedImportedInProject, TypedImportedByPackages, TypedExported, TypedStandardExport, TypedModule, TypedCapitalised,
    /// The place needs a class, a trait or a component.
    WantsType,
    IsVariable,
    /// The typed name has a word that the candidate lacks, and that is no word.
    Misspelled;
}

impl Feature {
    /// The name of each input of the ranker.
    pub fn names() -> Vec<&'static str> {
        Feature::ALL.iter().map(|&(_, name, _)| name).collect()
    }
}

/// The features that hold, with their strengths.
#[derive(Clone, Debug, Default)]
pub struct Features(pub Vec<(Feature, f32)>);

impl Features {
    /// Adds a feature with a strength.
    pub fn set_value(&mut self, feature: Feature, strength: f32) {
        if strength != 0.0 && !self.has(feature) {
            self.0.push((feature, strength));
        }
    }

    /// Adds a feature that holds.
    pub fn set(&mut self, feature: Feature) {
        self.set_value(feature, 1.0);
    }

    /// Adds a feature if it holds.
    pub fn set_if(&mut self, feature: Feature, holds: bool) {
        self.set_value(feature, f32::from(u8::from(holds)));
    }

    /// Adds a count, on a scale where each further one matters less.
    pub fn count(&mut self, feature: Feature, count: impl TryInto<u32>) {
        self.set_value(feature, (count.try_into().unwrap_or(0).min(200) as f32).ln_1p() / 2.0);
    }

    /// The features as the ranker takes them.
    pub fn inputs(&self) -> Inputs {
        self.0.iter().map(|&(feature, strength)| (feature as u16, strength)).collect()
    }

    /// Whether a feature holds at all.
    pub fn has(&self, feature: Feature) -> bool {
        self.0.iter().any(|&(other, _)| other == feature)
    }
}
