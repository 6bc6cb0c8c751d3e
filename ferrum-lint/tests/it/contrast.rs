//! The browser tests hold these verdicts to axe-core's on many more cases.

use super::*;

/// The colours that the one finding names.
fn pair(email: &impl Component) -> Option<String> {
    let finding = Linter::new().with_clients([]).check(email).unwrap().pop()?;
    Some(finding.message().split_once(" is ")?.1.split_once(',')?.0.into())
}

#[test]
fn colours_inherit_and_blend() {
    for (html, expected) in [
        ("<div style=color:#333><div style=background:#000><p>Hello", Some("#333333 on #000000")),
        ("<table role=none bgcolor=000000><td><a href=#a>Hello", Some("#0000ee on #000000")),
        (
            "<div style='background:#000'><p style='background:rgba(255,255,255,0.2);color:#666'>Hello",
            Some("#666666 on #333333"),
        ),
        ("<p style='color:rgba(0,0,0,0.4)'>Hello", Some("#999999 on #ffffff")),
        (
            "<div style=opacity:0.5><p style='opacity:0.8;background:#000;color:#fff'>Hello",
            Some("#ffffff on #999999"),
        ),
        ("<p style='color:#ccc!important;color:#000'>Hello", Some("#cccccc on #ffffff")),
        ("<div style=color:#ccc><a href=#a style=color:inherit>Hello", Some("#cccccc on #ffffff")),
        ("<p style='background:#fff url(cid:a);color:#fff'>Hello", Some("#ffffff on #ffffff")),
        ("<p style='background:url(cid:a);color:#fff'>Hello", None),
        ("<p style='background:{{brand}};color:#fff'>Hello", None),
        ("<p style=color:#eee>|", None),
        ("<h3 style=color:#888>Large and bold", None),
        ("<h3 style='color:#888;font-weight:600'>Hello", Some("#888888 on #ffffff")),
    ] {
        assert_eq!(pair(&import(html)).as_deref(), expected, "for {html}");
    }
}

#[test]
fn the_dark_palette_is_checked_where_there_is_one() {
    let email = |theme| html! { <Email title="News" preview="Today" theme={theme}><Text color="#111">"Hello"</Text></Email> };
    assert_eq!(rules(&email(Theme::new())), []);
    let findings = check(&email(Theme::new().with_dark(Palette::new())));
    insta::assert_snapshot!(findings[0].message(), @r#"in dark mode, "Hello" is #111111 on #1a1f29, a contrast of 1.14 where WCAG AA asks for 4.5; use #868686, or another background"#);
}

#[test]
fn the_place_is_where_the_colour_was_chosen() {
    let findings = check(&import("<div style=color:#ccc>\n<p>One\n<p>Two"));
    assert_eq!((findings.len(), findings[0].location().unwrap().line()), (1, 1));
}

#[test]
fn the_dark_rules_that_a_stylesheet_keeps_are_checked() {
    let css = "@media (prefers-color-scheme: dark) { .night { background: #000 } .pale { color: #eee } .gone { display: none } }";
    let sheet = ferrum_css::Stylesheet::parse(css).unwrap();
    let styled = |content: Node| {
        pair(&sheet.apply_to(html! { <Email title="News" preview="Today">{content}</Email> }))
    };
    assert_eq!(
        styled(html! { <Section class="night pale"><Heading>"Hello"</Heading></Section> }),
        None
    );
    assert_eq!(
        styled(html! { <Section class="night"><Text color="#222">"Hello"</Text></Section> })
            .unwrap(),
        "#222222 on #000000"
    );
    assert_eq!(styled(html! { <Text class="pale">"Hello"</Text> }).unwrap(), "#eeeeee on #ffffff");
    assert_eq!(styled(html! { <Text class="pale gone">"Hello"</Text> }), None);

    let imported = Importer::new()
        .import(&format!("<style>{css} p {{ color: #222 }}</style><div class=night><p>Hello"));
    assert_eq!(pair(&imported.unwrap()).unwrap(), "#222222 on #000000");
}
