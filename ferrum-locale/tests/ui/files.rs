mod syntax {
    ferrum_locale::locales!("../../../tmp/syntax", fallback = "en");
}

mod meaning {
    ferrum_locale::locales!("../../../tmp/meaning", fallback = "en");
}

mod names {
    ferrum_locale::locales!("../../../tmp/names", fallback = "en");
}

mod no_folder {
    ferrum_locale::locales!("../../../tmp/nowhere", fallback = "en");
}

mod no_fallback {
    ferrum_locale::locales!("../../../tmp/good", fallback = "fr");
}

mod doubling {
    ferrum_locale::locales!("../../../tmp/limits/doubling", fallback = "en");
}

mod chain {
    ferrum_locale::locales!("../../../tmp/limits/chain", fallback = "en");
}

mod deep {
    ferrum_locale::locales!("../../../tmp/limits/deep", fallback = "en");
}

mod large {
    ferrum_locale::locales!("../../../tmp/limits/large", fallback = "en");
}

mod no_fallback_named {
    ferrum_locale::locales!("locales");
}

fn main() {
    // Whatever uses a broken folder gives no further error.
    let (lang, name) = (syntax::Lang::EN, "Ada");
    syntax::t!(lang, "unclosed", name);
}
