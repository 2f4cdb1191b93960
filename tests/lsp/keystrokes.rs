//! While the user types, only the edited lines gain findings. The rest follows at the next pause.

use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::Folder;

const PYTHON: &str = "class Cart:
    def __init__(self):
        self.contents = []

    def total(self, discount):
        subtotal = sum(self.contents)
        |
        return subtotal - discount

    def describe(self):
        return len(self.contnets)
";
const JAVASCRIPT: &str = "export class Cart {
  constructor() {
    this.contents = [];
  }
  total(discount) {
    const subtotal = this.contents.length;
    |
    return subtotal - discount;
  }
  describe() {
    return this.contnets.length;
  }
}
";
const RUST: &str = "pub struct Cart {
    contents: Vec<u32>,
}
impl Cart {
    pub fn total(&self, discount: usize) -> usize {
        let subtotal = self.contents.len();
        |
        subtotal - discount
    }
    pub fn describe(&self) -> usize {
        self.contnets.len()
    }
}
";
/// Each program with a line to type at its `|`.
const PROGRAMS: [(&str, &str, &str, &str); 4] = [
    ("typescript", "cart.ts", JAVASCRIPT, "console.log(discuont as number);"),
    ("python", "cart.py", PYTHON, "print(discuont)"),
    ("javascript", "cart.js", JAVASCRIPT, "console.log(discuont);"),
    ("rust", "lib.rs", RUST, "drop(discuont);"),
];
const STANDING: &str = "contnets";

struct Typist {
    client: Client,
    buffer: Buffer,
    cursor: usize,
    folder: Folder,
}

impl Typist {
    /// Opens `text` with the cursor at its `|`, and waits for the index.
    fn open(language: &str, name: &str, text: &str) -> Typist {
        let (cursor, text) = (text.find('|').unwrap(), text.replacen('|', "", 1));
        let folder = Folder::project(&[(name, &text)]);
        let pulls = json!({"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": true}}});
        let mut client = Client::start(&folder, pulls);
        let buffer = Buffer::open(&mut client, &uri(&folder, name), language, &text);
        let mut typist = Typist { client, buffer, cursor, folder };
        while !typist.flagged().contains(&STANDING.to_owned()) {
            typist.client.next("workspace/diagnostic/refresh");
        }
        typist
    }

    fn flagged(&mut self) -> Vec<String> {
        let diagnostics = self.buffer.pull(&mut self.client);
        self.buffer.flagged(&diagnostics).into_iter().map(str::to_owned).collect()
    }

    /// What is flagged after each key.
    fn type_keys(&mut self, keys: &str) -> Vec<Vec<String>> {
        let press = |key: char| {
            self.buffer.edit(&mut self.client, self.cursor..self.cursor, &key.to_string());
            self.cursor += key.len_utf8();
            self.flagged()
        };
        keys.chars().map(press).collect()
    }

    fn delete(&mut self, part: &str) -> Vec<String> {
        self.cursor = self.buffer.find(part).start;
        self.buffer.replace(&mut self.client, part, "");
        self.flagged()
    }

    fn save(&mut self) -> Vec<String> {
        self.client.notify("textDocument/didSave", self.buffer.id());
        self.flagged()
    }
}

/// A machine that stalls for a whole pause rightly checks everything, so it gets another try.
fn unless_stalled(attempt: impl Fn() -> bool) {
    assert!((0..3).any(|_| attempt()));
}

#[test]
fn a_typed_slip_is_flagged_at_once_and_other_findings_stay() {
    for (language, name, text, line) in PROGRAMS {
        let answers = Typist::open(language, name, text).type_keys(line);
        assert!(answers.iter().all(|words| words.contains(&STANDING.to_owned())), "{language}: {answers:?}");
        assert_eq!(answers.last().unwrap(), &["discuont", STANDING], "{language}");
    }
}

#[test]
fn that_holds_in_a_function_too_long_to_parse_at_each_key() {
    for (language, name, text, line) in PROGRAMS {
        let filler = text.lines().find(|it| it.contains("subtotal =")).unwrap().replace("subtotal", "spare");
        let filler = format!("{}\n", filler.replace("const", "var")).repeat(300);
        let long = text.replacen("|\n", &format!("|\n{filler}"), 1);
        let answers = Typist::open(language, name, &long).type_keys(line);
        assert_eq!(answers.last().unwrap(), &["discuont", STANDING], "{language}");
    }
}

#[test]
fn a_line_after_the_last_one_of_a_python_method_is_part_of_it() {
    let text = PYTHON.replace("        |\n        return subtotal - discount\n", "        pass|\n");
    let answers = Typist::open("python", "cart.py", &text).type_keys("\n        print(subtotal, discuont)");
    assert_eq!(answers.last().unwrap(), &["discuont", STANDING]);
}

#[test]
fn a_slip_in_a_comment_is_flagged_once_the_word_ends() {
    let answers = Typist::open("python", "cart.py", PYTHON).type_keys("# We recieve it");
    assert_eq!(answers.last().unwrap(), &["recieve", STANDING]);
}

#[test]
fn what_a_half_typed_line_does_to_others_waits_for_the_pause() {
    for (language, name, text, _) in PROGRAMS {
        unless_stalled(|| {
            let mut typist = Typist::open(language, name, text);
            typist.cursor = typist.buffer.find("subtotal =").start + "sub".len();
            typist.type_keys("b") == [[STANDING]] && typist.save().contains(&"subtotal".to_owned())
        });
    }
}

#[test]
fn a_finding_goes_as_soon_as_its_name_is_declared() {
    let text = PYTHON.replace("subtotal - discount", "subtotals - discount");
    let mut typist = Typist::open("python", "cart.py", &text);
    assert_eq!(typist.flagged(), ["subtotals", STANDING]);
    assert_eq!(typist.type_keys("subtotals = 1").last().unwrap(), &[STANDING]);
}

#[test]
fn a_misspelled_keyword_is_flagged_at_the_pause() {
    let mut typist = Typist::open("python", "cart.py", PYTHON);
    typist.type_keys("retrun discount");
    while typist.flagged() != ["retrun", STANDING] {
        typist.client.next("workspace/diagnostic/refresh");
    }
}

#[test]
fn asking_for_a_fix_ends_the_typing() {
    let mut typist = Typist::open("python", "cart.py", PYTHON);
    typist.type_keys("discuont");
    let (range, context) = (typist.buffer.range_of("discuont"), json!({"diagnostics": [], "triggerKind": 1}));
    let actions = typist.buffer.actions(&mut typist.client, &range, context);
    assert!(typist.buffer.fixed_by(&actions[0]).contains("        discount\n"));
}

#[test]
fn random_keys_are_answered_for_the_current_text_and_end_as_a_fresh_open() {
    const KEYS: [&str; 16] = ["e", "s", "_", " ", "\n", "\n    ", "(", ")", "{", "}", "\"", ".", "é", "#", "//", ":"];
    let mut random = fastrand::Rng::with_seed(13);
    for (language, name, text, _) in PROGRAMS.repeat(3) {
        let mut typist = Typist::open(language, name, text);
        for _ in 0..4 {
            typist.cursor = random.choice(Vec::from_iter(typist.buffer.offsets())).unwrap();
            for _ in 0..random.usize(1..12) {
                let (cursor, buffer) = (typist.cursor, &mut typist.buffer);
                let erased = buffer.text[..cursor].chars().next_back().filter(|_| random.usize(..4) == 0);
                let (start, key) =
                    erased.map_or((cursor, KEYS[random.usize(..KEYS.len())]), |c| (cursor - c.len_utf8(), ""));
                buffer.edit(&mut typist.client, start..cursor, key);
                typist.cursor = start + key.len();
                let diagnostics = buffer.pull(&mut typist.client);
                for (word, diagnostic) in buffer.flagged(&diagnostics).into_iter().zip(&diagnostics) {
                    assert!(
                        diagnostic["message"].as_str().unwrap().starts_with(&format!("`{word}`")),
                        "{}",
                        buffer.text
                    );
                }
            }
        }
        typist.save();
        let mut client = Client::start(&typist.folder, json!({"textDocument": {"diagnostic": {}}}));
        let fresh = Buffer::open(&mut client, &typist.buffer.uri, language, &typist.buffer.text);
        let expected: Vec<Value> = fresh.pull(&mut client);
        assert_eq!(typist.buffer.pull(&mut typist.client), expected, "{}", fresh.text);
    }
}

#[test]
fn deleting_a_flagged_word_takes_its_finding_along() {
    assert!(Typist::open("python", "cart.py", PYTHON).delete(STANDING).is_empty());
}

#[test]
fn another_tab_follows_a_declaration_that_only_moves() {
    let mut typist = Typist::open("python", "cart.py", PYTHON);
    let text = "from cart import Cart\nCart().describee()\n";
    let other = Buffer::open(&mut typist.client, &uri(&typist.folder, "shop.py"), "python", text);
    let line = |client: &mut Client| {
        other.pull(client)[0]["relatedInformation"][0]["location"]["range"]["start"]["line"].take()
    };
    assert_eq!(line(&mut typist.client), 9);
    typist.type_keys("\n\n");
    typist.save();
    while line(&mut typist.client) != 11 {
        typist.client.next("workspace/diagnostic/refresh");
    }
}
