//! Names the programming or spoken language of some texts.

use meant::classify::LanguageClassifier;

fn main() {
    let (programming, spoken) = (LanguageClassifier::programming(), LanguageClassifier::spoken());
    for text in [
        "def area(self):\n    return self.width * self.height\n",
        "SELECT name, count(*) FROM users GROUP BY name ORDER BY 2 DESC;",
        "Nous nous reverrons la semaine prochaine avec les chiffres.",
    ] {
        let language = programming.classify(text).language.or_else(|| spoken.classify(text).language);
        println!("{}: {text:?}", language.unwrap_or("none of these"));
    }
}
