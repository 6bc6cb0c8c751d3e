//! Names for Rust, made of ASCII letters and digits whatever they come from.

use std::collections::HashSet;

use crate::plan::Kind;

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self \
    static struct super trait true try type typeof unsafe unsized use virtual where while yield";

/// What a builder or a tag has already.
const NOT_PROPS: &str = "build builder children class clone into samples style";

const NOT_MODULES: &str =
    "components core ferrum_components ferrum_render lib main schemars serde std theme";

/// The rest of both preludes, and what the files import.
const NOT_TYPES: &str = "Align Blockquote Body Border Box ButtonGroup ButtonVariant Callout Clone Code CodeBlock Color \
    ColumnWidth Component Condition Context Copy Default Deserialize Direction Drop Element Eq Err Fields Fn FontFamily \
    FontStyle FontWeight From Head Html Into Items Iterator JsonLd JsonSchema Length Markdown MergeTag Node None Ok Option \
    Ord Palette Preset Preview RenderError RenderErrorKind Result Role Self Send Serialize Sides Size Sized Some Str \
    String Style Styling Sync TableColumn Tag Theme Tone Url Vec VerticalAlign Wrapper";

/// The words of `text`, which capitals part too.
fn words(text: &str) -> Vec<String> {
    let (mut words, mut last): (Vec<String>, _) = (Vec::new(), ' ');
    for character in text.chars().take(120).map(without_accent) {
        let starts = !last.is_ascii_alphanumeric()
            || character.is_ascii_uppercase() && !last.is_ascii_uppercase();
        match words.last_mut().filter(|_| !starts) {
            _ if !character.is_ascii_alphanumeric() => {}
            Some(word) => word.push(character.to_ascii_lowercase()),
            None => words.push(character.to_ascii_lowercase().into()),
        }
        last = character;
    }
    words
}

fn without_accent(character: char) -> char {
    const PLAIN: [(&str, char); 9] = [
        ("àáâãäå", 'a'),
        ("ç", 'c'),
        ("èéêë", 'e'),
        ("ìíîï", 'i'),
        ("ñ", 'n'),
        ("òóôõöø", 'o'),
        ("ß", 's'),
        ("ùúûü", 'u'),
        ("ýÿ", 'y'),
    ];
    PLAIN.iter().find(|it| it.0.contains(character)).map_or(character, |it| it.1)
}

/// `noun` is for a text with no letters, or that starts with a digit.
fn named(text: &str, noun: &str) -> Vec<String> {
    let mut words = words(text);
    if words.first().is_none_or(|it| it.starts_with(|c: char| c.is_ascii_digit())) {
        words.insert(0, noun.into());
    }
    words
}

pub(super) fn capitalized(word: &str) -> String {
    word.get(..1).map_or(String::new(), |first| first.to_ascii_uppercase() + &word[1..])
}

/// As a person would write it, for a sample.
pub(super) fn in_words(text: &str) -> String {
    capitalized(&named(text, "text").join(" "))
}

pub(super) fn singular(name: &str) -> String {
    let cut = [
        ("ies", "y"),
        ("sses", "ss"),
        ("ches", "ch"),
        ("xes", "x"),
        ("ss", "ss"),
        ("us", "us"),
        ("s", ""),
    ];
    let one = cut.iter().find_map(|(end, new)| Some(format!("{}{new}", name.strip_suffix(end)?)));
    one.filter(|it| it != name && it.len() > 1).unwrap_or_else(|| format!("{name}_item"))
}

/// The name of a file, less its folders and its extensions.
pub(super) fn stem(path: &str) -> &str {
    const KINDS: [&str; 12] = [
        "mjml",
        "inky",
        "html",
        "htm",
        "hbs",
        "handlebars",
        "mustache",
        "liquid",
        "jinja",
        "j2",
        "erb",
        "njk",
    ];
    let mut name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    while let Some((rest, _)) =
        name.rsplit_once('.').filter(|it| KINDS.contains(&&*it.1.to_ascii_lowercase()))
    {
        name = rest;
    }
    name
}

/// The names that are in use in one place.
#[derive(Clone)]
pub(super) struct Names(HashSet<String>);

impl Names {
    fn without(taken: &[&str]) -> Self {
        Self(taken.iter().flat_map(|it| it.split(' ')).map(String::from).collect())
    }

    pub(super) fn for_props() -> Self {
        Self::without(&[KEYWORDS, NOT_PROPS])
    }

    pub(super) fn for_modules() -> Self {
        Self::without(&[KEYWORDS, NOT_MODULES])
    }

    pub(super) fn for_types() -> Self {
        Self::without(&[NOT_TYPES, &Kind::NAMES.join(" ")])
    }

    pub(super) fn for_constants() -> Self {
        Self::without(&[])
    }

    /// The first of `name`, then that with `noun`, and then that with a number, which is free.
    fn free(&mut self, name: String, noun: &str, joint: &str) -> String {
        let longer = if noun.is_empty() { name.clone() } else { format!("{name}{joint}{noun}") };
        let numbered = (2..).map(|number| format!("{longer}{joint}{number}"));
        let name = [name, longer.clone()]
            .into_iter()
            .chain(numbered)
            .find(|it| !self.0.contains(it))
            .unwrap_or_default();
        self.0.insert(name.clone());
        name
    }

    pub(super) fn snake(&mut self, text: &str, noun: &str) -> String {
        self.free(named(text, noun).join("_"), noun, "_")
    }

    pub(super) fn numbered(&mut self, name: &str) -> String {
        self.free(name.into(), "", "")
    }

    pub(super) fn shouted(&mut self, text: &str) -> String {
        self.free(named(text, "value").join("_").to_ascii_uppercase(), "", "_")
    }

    /// The name of its builder is taken with it.
    pub(super) fn pascal(&mut self, text: &str, noun: &str) -> String {
        let mut name: String = named(text, noun).iter().map(|it| capitalized(it)).collect();
        if name.ends_with("Builder") {
            name += &capitalized(noun);
        }
        self.free(name, &capitalized(noun), "")
    }
}
