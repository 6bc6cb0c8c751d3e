//! The README and the pages of `docs/`, so that their examples run as doctests.

macro_rules! pages {
    ($($module:ident: $path:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../", $path))]
            mod $module {}
        )*

        #[cfg(test)]
        const PAGES: &[&str] = &[$($path),*];
    };
}

pages! {
    readme: "README.md",
    architecture: "docs/architecture.md",
    client_support: "docs/client-support.md",
    command_line: "docs/command-line.md",
    components: "docs/components.md",
    editing_stylesheets: "docs/editing-stylesheets.md",
    importing: "docs/importing.md",
    inlining: "docs/inlining.md",
    stylesheets: "docs/stylesheets.md",
    themes: "docs/themes.md",
    lint: "docs/lint.md",
    lists: "docs/lists.md",
    migrating: "docs/migrating.md",
    performance: "docs/performance.md",
    sending: "docs/sending.md",
    templates: "docs/templates.md",
    testing: "docs/testing.md",
    translations: "docs/translations.md",
    writing_emails: "docs/writing-emails.md",
}

#[test]
fn every_page_is_tested_and_linked() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let readme = std::fs::read_to_string(root.join("README.md")).unwrap();
    for file in root.join("docs").read_dir().unwrap() {
        let page = format!("docs/{}", file.unwrap().file_name().display());
        if page.ends_with(".md") {
            assert!(PAGES.contains(&&*page), "add {page} to `pages!` in {}", file!());
            assert!(readme.contains(&format!("({page})")), "add {page} to the README's table");
        }
    }
}
