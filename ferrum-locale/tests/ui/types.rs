use ferrum_components::prelude::*;

ferrum_locale::locales!("../../../tmp/good", fallback = "en");

mod own {
    #[derive(Clone, Copy)]
    pub struct Lang;
}

#[derive(Clone, Fields)]
struct Reader {
    lang: Lang,
}

#[template]
fn Nested(reader: Reader) -> Node {
    html! { {t!(reader.lang, "logo.alt")} }
}

#[template]
fn Counted(lang: Lang, count: String) -> Node {
    html! { {t!(lang, "items", count)} }
}

fn main() {
    let lang = Lang::EN;
    t!(lang, "items", count = "5");
    t!(lang, "when", at = "2026-05-11");
    t!(lang, "hello", name = Some("Ada"), title = "Dr");
    t!(own::Lang, "logo.alt");
    lang.money(12.5);
}
