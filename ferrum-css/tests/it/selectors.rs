use super::*;

/// The ids of the elements that `selector` matches.
fn matched(selector: &str) -> String {
    let content = html! {
        <ul id="u" lang="en-GB">
            <li id="1" class="x"><a id="a" href="https://example.com/a.pdf">"a"</a></li>
            "text"
            <li id="2" dir="rtl" data-k="one two" />
            {Node::conditional(Condition::OUTLOOK, html! { <li id="mso" /> })}
            <div id="ghost" {..Wrapper::OutlookOnly}><li id="3" class="x y"><b id="b">"b"</b></li></div>
        </ul>
    };
    let tree = Renderer::new()
        .with_transform(sheet(&format!("{selector}{{top:0}}")))
        .resolve(&content)
        .unwrap();
    let styled = tree
        .descendants()
        .filter_map(Node::as_element)
        .filter(|element| !element.sheet_style().is_empty());
    styled.filter_map(|element| element.attr("id")).collect::<Vec<_>>().join(" ")
}

#[test]
fn selectors_match_as_in_a_browser() {
    for (selector, ids) in [
        ("UL a", "a"),
        (".x.y", "3"),
        (".x + li", "2"),
        (".y ~ li", ""),
        ("[href^='https:'][href$='.PDF' i]", "a"),
        ("[data-k~=two]", "2"),
        ("li:nth-child(2)", "2"),
        ("li:nth-last-child(1)", "3"),
        (":nth-child(2 of .x)", "3"),
        ("li:first-of-type", "1"),
        ("#u > :not(.x, div, #mso)", "2"),
        (":is(#a, #b)", "a b"),
        ("li:has(> a)", "1"),
        ("li:has(+ .y)", "2"),
        ("li[id]:empty", "2 mso"),
        ("a:link", "a"),
        ("li:dir(rtl)", "2"),
        ("b:lang(en)", "b"),
        ("b:lang(e)", ""),
        ("a:hover", ""),
        ("li::before", ""),
    ] {
        assert_eq!(matched(selector), ids, "{selector}");
    }
}

#[test]
fn what_only_outlook_sees_is_styled_and_comes_between_nothing_else() {
    assert_eq!(matched("ul > li"), "1 2 mso 3");
    assert_eq!(matched("li + div"), "ghost");
    assert_eq!(matched("div > li"), "");
    assert_eq!(matched("[id='2'] + li"), "mso 3");
}

#[test]
fn nesting_is_flattened() {
    let flat = sheet(
        ".a, #b { top: 0; & > p { top: 1px } &.c { top: 2px } div & { top: 3px } @media print { top: 4px } left: 0 }",
    );
    insta::assert_snapshot!(flat.to_minified(), @r".a,#b{top:0}:is(.a>p,#_ _),#b>p{top:1px}:is(.a.c,#_._),#b.c{top:2px}:is(div .a,#_ _),div #b{top:3px}@media print{.a,#b{top:4px}}.a,#b{left:0}");
    // `&` weighs as much as `#none`.
    assert_eq!(style_of_p("p, #none { &.a { width: 1px } } p.a.b { width: 2px }"), "width:1px");
}
