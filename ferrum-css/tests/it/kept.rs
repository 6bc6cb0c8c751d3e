//! What stays in `<style>`.

use insta::assert_snapshot;

use super::*;

#[test]
fn nothing_to_keep_means_no_style() {
    let css = "p{top:0} .unused:hover{top:1px} @media print{.unused{top:1px}} @keyframes spin{to{top:1px}} ::before{margin:0} ::placeholder{top:0}";
    assert_eq!(inline(css, html! { <p class="plain">"x"</p> }), r#"<p style="top:0">x</p>"#);
}

#[test]
fn a_kept_rule_is_important_only_where_it_has_to_be() {
    let css =
        "a{color:navy} a:hover{color:red;top:1rem} @media (max-width:480px){.wide{display:none}}";
    assert_snapshot!(inline(css, html! { <a href="https://example.com" class="wide other">"x"</a> }), @r#"<style>@media (max-width:480px){.wide{display:none}}a:hover{color:#ff0000!important;top:16px}</style><a href="https://example.com" class="wide" style="color:#000080">x</a>"#);
}

#[test]
fn a_kept_rule_beats_a_components_own_look() {
    assert!(
        inline("@media print{h1{font-size:9px}}", html! { <Heading>"x"</Heading> })
            .contains("h1{font-size:9px!important}")
    );
}

#[test]
fn a_kept_rule_still_loses_where_it_did() {
    let css = "#big{font-size:30px} @media print{p{font-size:9px}} p{font-size:20px!important} b{top:0} @media print{b{top:1px}}";
    assert_snapshot!(inline(css, html! { <p id="big" /> <b /> <b style="top: 2px" /> }), @r#"<style>@media print{b.s1b5348{top:1px!important}}</style><p id="big" style="font-size:20px"></p><b class="s1b5348" style="top:0"></b><b style="top:2px"></b>"#);
}

#[test]
fn a_kept_shorthand_spares_a_stronger_longhand() {
    assert_snapshot!(inline("#p{padding-left:9px} @media print{p{padding:0}}", html! { <p id="p" /> }), @r#"<style>@media print{p{padding:0!important;padding-left:9px!important}}</style><p id="p" style="padding-left:9px"></p>"#);
}

#[test]
fn kept_rules_keep_their_order_without_their_layers() {
    let css = "@layer a{@media print{p.a.b{top:1px}}} @layer b{@media print{p{top:2px}}}";
    assert_snapshot!(inline(css, html! { <p class="a b" /> }), @r#"<style>@media print{p.a.b{top:1px}p.s0b8dd1.s0b8dd1{top:2px}}</style><p class="a b s0b8dd1"></p>"#);
}

#[test]
fn variables_in_a_kept_rule_are_each_elements_own() {
    let css = ".a{--c:red} .b{--c:navy} p:hover{color:var(--c)}";
    assert_snapshot!(inline(css, html! { <p class="a" /> <p class="b" /> <p class="a" /> }), @r#"<style>p:hover.s69fba1{color:#ff0000}p:hover.s40987c{color:#000080}</style><p class="s69fba1"></p><p class="s40987c"></p><p class="s69fba1"></p>"#);
}

#[test]
fn a_media_query_that_changes_a_variable_changes_what_uses_it() {
    let css = ":root{--ink:#111} @media (prefers-color-scheme:dark){:root{--ink:#eee}} p{color:var(--ink);top:0}";
    assert_snapshot!(inline(css, html! { <div><p /></div> }), @r#"<style>@media (prefers-color-scheme:dark){.s4dc00c{color:#eeeeee!important}}</style><div><p class="s4dc00c" style="color:#111111;top:0"></p></div>"#);
    assert_snapshot!(inline("p{--c:red;color:var(--c)} p:hover{--c:navy}", html! { <p /> }), @r#"<style>p:hover{color:#000080!important}</style><p style="color:#ff0000"></p>"#);
}

#[test]
fn class_names_lose_their_escapes() {
    let css = r"@media (min-width:640px){.sm\:w-1\/2{width:50%} .\32xl\:p-0{padding:0}}";
    assert_snapshot!(inline(css, html! { <p class="sm:w-1/2 2xl:p-0" /> }), @r#"<style>@media (min-width:640px){.sm_w-1_2f2{width:50%}.c2xl_p-0{padding:0}}</style><p class="sm_w-1_2f2 c2xl_p-0"></p>"#);
}

#[test]
fn fonts_stay_and_keyframes_if_they_are_used() {
    let css = "/* c */ @font-face{font-family:Inter;src:url(https://example.com/i.woff2)} @keyframes a{to{top:1px}} @keyframes zz{to{top:1px}} p{animation-name:a}";
    assert_snapshot!(inline(css, html! { <p /> }), @r#"<style>@font-face{font-family:Inter;src:url(https://example.com/i.woff2)}@keyframes a{to{top:1px}}</style><p style="animation-name:a"></p>"#);
}

#[test]
fn client_hooks_and_kept_classes_stay() {
    let css = "a[x-apple-data-detectors]{color:inherit!important} u + .body p{top:0} [data-ogsc] .ink{color:#fff} .later{top:0} .gone{top:0}";
    let sheet = sheet(css).keep_class("later").keep_class("mark");
    assert_snapshot!(render(sheet, &html! { <div class="body"><p class="ink mark other" /></div> }), @r#"<style>a[x-apple-data-detectors]{color:inherit!important}u+.body p{top:0}[data-ogsc] .ink{color:#ffffff}.later{top:0!important}</style><div class="body"><p class="ink mark"></p></div>"#);
}

#[test]
fn the_classes_of_components_stay() {
    let html = inline("div{top:0}", html! { <DesktopOnly class="mine">"x"</DesktopOnly> });
    assert!(
        html.contains(r#"class="desktop-only""#)
            && html.contains(".desktop-only{display:none!important}"),
        "{html}"
    );
}

#[test]
fn a_merge_tag_keeps_the_classes_around_it() {
    let html = inline(".a{top:0}", html! { <p class="a {{#if on}} b {{/if}}" /> });
    assert_eq!(html, r#"<p class="a {{#if on}} b {{/if}}" style="top:0"></p>"#);
}

#[test]
fn kept_css_cannot_end_its_style() {
    let html = inline(
        r#"p:hover[title="</style><b>"]::after{content:"</style>-->"}"#,
        html! { <p title="</style><b>" /> },
    );
    assert_eq!(html.matches("</style").count(), 1, "{html}");
    assert!(html.contains("content:") && !html.contains("<b>") && !html.contains("-->"), "{html}");
}

/// The `<style>` alone, with each class that was made for an element as `.S`.
fn kept(css: &str, content: Node) -> String {
    let html = inline(css, content);
    let style = html.trim_start_matches("<style>").split("</style>").next().unwrap();
    let is_made =
        |rest: &str| rest.get(..6).is_some_and(|it| it.chars().all(|c| c.is_ascii_hexdigit()));
    let mut pieces = style.split(".s");
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(
        first,
        |all, rest| if is_made(rest) { all + ".S" + &rest[6..] } else { all + ".s" + rest },
    )
}

#[test]
fn two_queries_that_change_one_value_get_a_rule_together() {
    let css = ":root{--w:2px;--c:red} @media print{:root{--c:navy}} @media (max-width:9px){:root{--w:1px}} @media (min-width:20px){:root{--w:3px}}";
    assert_snapshot!(kept(&format!("{css} p{{border:var(--w) solid var(--c)}}"), html! { <p /> }), @"@media print{.S{border:2px solid #000080!important}}@media (max-width:9px){.S{border:1px solid #ff0000!important}}@media (min-width:20px){.S{border:3px solid #ff0000!important}}@media print and (max-width:9px){.S{border:1px solid #000080!important}}@media print and (min-width:20px){.S{border:3px solid #000080!important}}");
    assert_snapshot!(kept(&format!("{css} p{{color:var(--c)}}"), html! { <p /> }), @"@media print{.S{color:#000080!important}}");
}

#[test]
fn a_kept_rule_follows_another_querys_variable() {
    let css = ":root{--c:red} @media print{:root{--c:navy}} p:hover{color:var(--c)} p::after{content:'';color:var(--c)}";
    assert_snapshot!(kept(css, html! { <p /> }), @"p:after{content:'';color:#ff0000}@media print{p.S:after{content:'';color:#000080}}p:hover{color:#ff0000}@media print{p:hover.S{color:#000080}}");
}

#[test]
fn a_state_hands_its_variables_down() {
    let css = "div{--c:red} div:hover{--c:navy} b{color:var(--c)}";
    assert_eq!(kept(css, html! { <div><b /></div> }), "div:hover .S{color:#000080!important}");
}

#[test]
fn a_changed_shorthand_spares_the_longhand_after_it() {
    let css = "p{--n:1px;margin:var(--n);margin-top:9px} @media print{p{--n:2px}}";
    assert_eq!(
        kept(css, html! { <p /> }),
        "@media print{.S{margin:2px!important;margin-top:9px!important}}"
    );
}

#[test]
fn many_queries_make_a_bounded_number_of_rules() {
    let queries: String =
        (0..30).map(|n| format!("@media (min-height:{n}px){{p{{--n:{n}px}}}}")).collect();
    let rules =
        kept(&format!("p{{top:var(--n,99px)}}{queries}"), html! { <p /> }).matches(".S{").count();
    assert!((30..100).contains(&rules), "{rules}");
}

#[test]
fn a_kept_longhand_beats_any_inlined_shorthand() {
    for (shorthand, longhand) in
        [("gap", "row-gap"), ("inset", "top"), ("outline", "outline-width")]
    {
        let css = format!("p{{{shorthand}:9px}} @media print{{p{{{longhand}:1px}}}}");
        assert_eq!(
            kept(&css, html! { <p /> }),
            format!("@media print{{p{{{longhand}:1px!important}}}}")
        );
    }
}

#[test]
fn classes_stay_for_a_kept_rule_that_reads_the_attribute() {
    let html =
        inline("[class^=btn-]:hover{top:0}", html! { <p class="btn-a" /> <p class="other" /> });
    assert!(html.ends_with(r#"<p class="btn-a"></p><p></p>"#), "{html}");
}

#[test]
fn a_pseudo_element_has_variables_of_its_own() {
    let css = "@property --n{syntax:'*';inherits:false} p{--n:1px;--t:'a'} .a::after{--t:'b'} p::after{content:var(--t);top:var(--n,2px)}";
    assert_eq!(kept(css, html! { <p class="a" /> }), "p:after{content:'b';top:2px}");
}

#[test]
fn rules_for_one_state_share_their_variables() {
    let css = ".a:hover{--n:1px} .b:hover{top:var(--n,2px)} .b:focus{top:var(--n,2px)}";
    assert_eq!(kept(css, html! { <p class="a b" /> }), ".b:hover{top:1px}.b:focus{top:2px}");
}

#[test]
fn a_rule_finds_the_body_by_its_tag() {
    let page = |css: &str| {
        let page = html! { <html><body class="page"><p class="page">"a"</p></body></html> };
        Renderer::new().with_transform(sheet(css)).render_html(&page).unwrap()
    };
    let html = page("@media (max-width: 480px) { .page { top: 0 } body.page p { left: 0 } }");
    assert!(html.contains(r#"<body><p class="page"#), "{html}");
    assert!(html.contains(".page,body{top:0}") && html.contains("body p"), "{html}");
    // Gmail turns the body into another element, which only its class can name.
    let html = page("u + .page p { top: 0 }");
    assert!(html.contains(r#"<body class="page">"#), "{html}");
}
