use ferrum_components::prelude::*;

ferrum_locale::locales!("../../../tmp/good", fallback = "en");

fn main() {
    let lang = Lang::EN;
    t!(lang, "helo");
    t!(lang, "logo");
    t!(lang, "-brand");
    t!(lang, "hello", name = "Ada");
    t!(lang, "items");
    t!(lang, "items", cuont = 1);
    t!(lang, "items", count = 1, name = "Ada");
    t!(lang, "items", count = 1, count = 2);
    t!(lang, "terms", link = |words| html! { <b>{words}</b> });
    t!("hello");
    let _ = Node::empty();
}
