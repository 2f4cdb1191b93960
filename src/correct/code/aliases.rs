//! Words that people bring along from other languages.

use crate::Language;

/// Each row is a word of this language, then what people type for it.
const PYTHON: &str = "
    None: null nil NULL undefined nullptr
    True: true
    False: false
    self: this
    print: println printf puts echo
    len: length strlen sizeof
    str: String string toString
    int: Integer parseInt
    float: Double double parseFloat
    bool: Boolean boolean
    list: Array Vec
    dict: HashMap Map
    Exception: Error
    isinstance: instanceof
    type: typeof
    append: push add push_back
    extend: concat addAll
    index: indexOf find
    remove: delete erase
    add: push append insert
    upper: toUpperCase to_uppercase upcase uppercase
    lower: toLowerCase to_lowercase downcase lowercase
    strip: trim
    lstrip: trimStart trimLeft trim_start ltrim
    rstrip: trimEnd trimRight trim_end rtrim
    find: indexOf
    rfind: lastIndexOf
    replace: replaceAll gsub
    rjust: padStart
    ljust: padEnd
    splitlines: lines
    keys: keySet iterkeys
    values: itervalues
    items: entries entrySet iteritems
    update: putAll merge
    get: getOrDefault
    copy: clone
    def: function func fn fun
    elif: elseif elsif
    except: catch rescue
    raise: throw
    match: switch
    for: foreach
    import: use using include require
    class: struct
";
const JAVASCRIPT: &str = "
    null: None nil NULL nullptr
    true: True
    false: False
    console.log: println printf puts
    String: str
    parseInt: int
    parseFloat: float
    Error: Exception
    Array: list
    push: append add push_back
    concat: extend addAll
    length: len size count
    size: length len count
    includes: contains has include
    has: contains includes containsKey
    add: push append
    set: put insert
    delete: remove discard
    indexOf: index
    toUpperCase: upper upcase uppercase
    toLowerCase: lower downcase lowercase
    trim: strip
    trimStart: lstrip
    trimEnd: rstrip
    padStart: rjust
    padEnd: ljust
    entries: items
    forEach: each
    some: any
    every: all
    flat: flatten
    reduce: fold
    stringify: dumps
    parse: loads
    log: println
    function: def fn func fun
    else if: elif elseif elsif
    catch: except rescue
    throw: raise
    switch: match
    for: foreach
    const: final val
";
const RUST: &str = "
    None: null nil NULL undefined nullptr
    true: True
    false: False
    self: this
    Self: This
    i32: int Integer
    i64: long
    f64: double float
    bool: boolean Boolean
    Vec: List Array ArrayList Vector
    HashMap: Map Dict
    HashSet: Set
    println: printf puts
    len: length size count
    push: append add push_back
    push_str: append concat
    insert: put set add
    remove: delete erase
    contains: includes has
    contains_key: contains has has_key
    is_empty: empty
    to_uppercase: upper toUpperCase
    to_lowercase: lower toLowerCase
    trim: strip
    to_string: str
    iter: items entries
    fold: inject
    any: some
    all: every
    clone: copy
    fn: function def func fun
    else if: elif elseif elsif
    let: var val
    match: switch
    struct: class
    trait: interface
    use: import using
    for: foreach
    pub: public export
";

/// Each word of `language` that has a foreign twin, with that twin.
pub fn aliases(language: Language) -> impl Iterator<Item = (&'static str, &'static str)> {
    let table = match language {
        Language::Python => PYTHON,
        Language::JavaScript => JAVASCRIPT,
        Language::Rust => RUST,
    };
    let rows = table.lines().filter_map(|row| row.trim().split_once(": "));
    rows.flat_map(|(meant, foreign)| foreign.split(' ').map(move |typed| (meant, typed)))
}
