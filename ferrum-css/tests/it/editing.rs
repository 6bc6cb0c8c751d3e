use ferrum_css::{ColorSyntax, CssError, Dimension, LengthUnit, Rule, Specificity};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;

fn edited<T>(css: &str, edit: impl FnOnce(&mut Stylesheet) -> Result<T, CssError>) -> String {
    let mut sheet = sheet(css);
    edit(&mut sheet).unwrap();
    sheet.to_minified()
}

#[test]
fn a_declaration_is_set_in_place_of_all_of_its_kind() {
    let mut sheet =
        sheet("u{margin-top:1px!important;margin:0;margin-top:2px} b{top:0} .c a{top:0}");
    assert_eq!(sheet.set(|rule| rule.has_selector("u"), "MARGIN-TOP", "1rem"), Ok(1));
    assert_eq!(sheet.set(|rule| rule.has_class("c"), "color", "{{ brand }} !important"), Ok(1));
    assert_eq!(sheet.set(|_| false, "top", "1px"), Ok(0));
    assert_eq!(
        sheet.to_minified(),
        "u{margin:0;margin-top:1rem}b{top:0}.c a{top:0;color:{{ brand }}!important}"
    );
    assert_eq!(render(sheet, &html! { <u /> }), r#"<u style="margin:0;margin-top:16px"></u>"#);
}

#[test]
fn declarations_are_removed_by_name_or_by_prefix() {
    let mut sheet =
        sheet("a{font:1px b;font-size:2px;font-size:3px;top:0} b{font-weight:700} i{top:0}");
    assert_eq!(sheet.remove_prefixed(|_| true, "font-"), 3);
    assert_eq!(sheet.remove(|rule| rule.has_selector("a"), "Top"), 1);
    assert_eq!(sheet.to_minified(), "a{font:1px b}i{top:0}");
}

#[test]
fn a_rule_is_appended_last() {
    let mut sheet = sheet("p{top:0}");
    sheet.append("p , b > i", "top: 1px; left: 0 !important;").unwrap();
    assert_eq!(sheet.to_minified(), "p{top:0}p,b>i{top:1px;left:0!important}");
    assert_eq!(render(sheet, &html! { <p /> }), r#"<p style="top:1px;left:0"></p>"#);
}

#[test]
fn nothing_that_is_given_can_break_out() {
    let original = sheet("p:hover{top:0;background:url(a.png)}");
    let mut sheet = original.clone();
    for value in [
        "red; top: 0",
        "red} body{display:none",
        "red{}",
        "'red",
        "calc(1px",
        "red /*",
        "url(a",
        "red\\",
        "a;--end:/*",
        "url(javascript:go)",
        "var(--a, url('java\\73 cript:go'))",
        "var(--a) expression(go())",
    ] {
        assert!(sheet.set(|_| true, "background", value).is_err(), "{value}");
        assert!(value == "red{}" || sheet.set(|_| true, "--a", value).is_err(), "{value}");
        assert!(value.contains("; ") || sheet.append("p", &format!("background:{value}")).is_err());
    }
    assert!(sheet.set(|_| true, "top:0;left", "0").is_err());
    assert!(sheet.set(|_| true, "top", "revert-layer").is_err());
    assert!(sheet.append("p", "").is_err());
    for selector in [
        "",
        "a,",
        "a{}b",
        "a{top:0} b",
        "@media print",
        "</style>",
        "a /*",
        "[a='",
        "a;",
        "a\\",
        "{{ a }}",
    ] {
        assert!(sheet.append(selector, "top:0").is_err(), "{selector}");
        assert!(sheet.map_selectors(|_| selector.into()).is_err(), "{selector}");
    }
    for class in ["", "a b", "a,b", "#a", "a{", "</style>"] {
        assert!(sheet.scope_to_class(class).is_err(), "{class}");
    }
    assert!(sheet.map_urls(|_| " JavaScript:go".into()).is_err());
    assert_eq!(sheet.to_minified(), original.to_minified());

    sheet.set(|_| true, "content", "\"</style><!--\"").unwrap();
    sheet.set(|_| true, "--a", "</style>").unwrap();
    sheet.append("[title='</style>']", "top:0").unwrap();
    sheet.map_urls(|_| "a\");}</style>\n".into()).unwrap();
    let printed = sheet.to_minified();
    assert!(!printed.contains("</") && !printed.contains("<!"), "{printed}");
    assert_eq!(super::sheet(&printed).to_minified(), printed);
    assert_eq!(render(sheet, &html! { <p /> }).matches("</").count(), 2);
}

#[test]
fn an_edit_that_fails_says_where_and_changes_nothing() {
    let mut sheet = sheet("a{top:1px}\nb{left:0;\n  top:2px}");
    let error = sheet.map_lengths(|it| it * (1.0 / (it.value() - 2.0))).unwrap_err();
    assert!(error.to_string().starts_with("<stylesheet>:3:3: `2px` became infinite"), "{error}");
    assert_eq!(sheet.to_minified(), "a{top:1px}b{left:0;top:2px}");
}

#[test]
fn every_colour_is_mapped_and_nothing_else() {
    let css = "@keyframes tan{to{color:tan;animation-name:tan}}\
        @property --p{syntax:'*';inherits:false;initial-value:tan}\
        #d2b48c{--ink:TAN;--font:tan;--via:var(--font);font-family:tan,var(--via);content:'tan';\
        border:1px solid#d2b48c;box-shadow:0 0 rgb(210 180 140),0 0 navy;\
        background:url(#d2b48c) linear-gradient(tan,var(--a,tan));\
        color:light-dark(tan,color-mix(in srgb,tan,currentcolor));outline-color:var(--ink)}";
    let css = css.replace("#d2b48c{", "#tan{").replace("currentcolor", "var(--b)");
    let swap = |color| if color == Color::hex(0xd2b48c) { Color::hex(0x111111) } else { color };
    insta::assert_snapshot!(edited(&css, |sheet| sheet.map_colors(swap)), @"@keyframes tan{to{color:#111111;animation-name:tan}}@property --p{syntax:'*';inherits:false;initial-value:#111111}#tan{--ink:#111111;--font:tan;--via:var(--font);font-family:tan, var(--via);content:'tan';border:1px solid #111111;box-shadow:0 0 #111111, 0 0 navy;background:url(#d2b48c) linear-gradient(#111111, var(--a, #111111));color:light-dark(#111111, color-mix(in srgb, #111111, var(--b)));outline-color:var(--ink)}");
    let pair = |_| Color::BLACK.with_dark(Color::WHITE);
    assert_eq!(
        edited("a{color:red}", |it| it.map_colors(pair)),
        "a{color:light-dark(#000000, #ffffff)}"
    );
}

#[test]
fn every_length_is_mapped() {
    let css = "@keyframes a{50%{top:1px}}@media (width<9px){a{--a:1vw;font:1rem/1.5 'a 1px';\
        margin:0 -1.5em calc(50% - 1PX) var(--b,1e1pt);transition:1s;rotate:1deg}}";
    insta::assert_snapshot!(edited(css, |sheet| sheet.map_lengths(|it| it * 2.0)), @"@keyframes a{50%{top:2px}}@media (max-width:8px){a{--a:2vw;font:2rem/1.5 'a 1px';margin:0 -3em calc(50% - 2px) var(--b, 20pt);transition:1s;rotate:1deg}}");
    let in_pixels = |it: Dimension| match it.unit() {
        LengthUnit::Em => Dimension::new(it.value() * 16.0, LengthUnit::Px),
        _ => it,
    };
    let css = "a{margin:.1em 0.123456789px}";
    assert_eq!(edited(css, |it| it.map_lengths(in_pixels)), "a{margin:1.6px 0.123456789px}");
}

#[test]
fn every_url_is_mapped() {
    let css = "@import url(https://example.com/f.css) print;\
        @font-face{font-family:A;src:local('a'),url(a.woff2) format('woff2')}\
        a{--a:url( 'b c.png' );background:image-set('d.png' 1x,url(e.png) 2x);content:'f.png';\
        list-style:url(\"{{ g }}.png\")}";
    let map = |url: &str| format!("https://cdn.example.com/{}", url.rsplit('/').next().unwrap());
    insta::assert_snapshot!(edited(css, |sheet| sheet.map_urls(map)), @r#"@import "https://cdn.example.com/f.css" print;@font-face{font-family:A;src:local('a'),url("https://cdn.example.com/a.woff2") format('woff2')}a{--a:url("https://cdn.example.com/b c.png");background:image-set(url("https://cdn.example.com/d.png") 1x, url("https://cdn.example.com/e.png") 2x);content:'f.png';list-style:url("https://cdn.example.com/{{ g }}.png")}"#);
}

#[test]
fn selectors_are_rewritten_one_by_one() {
    let rename = |it: &str| if it == "h1" { "h1, .title".into() } else { it.replace(".a", ".b") };
    assert_eq!(edited("h1, p > .a{top:0}", |it| it.map_selectors(rename)), "h1,.title,p>.b{top:0}");
}

#[test]
fn a_scope_stands_for_the_document() {
    for (selector, scoped) in [
        ("p, a:hover > b", ".s p,.s a:hover>b"),
        ("*, ::before", ".s *,.s :before"),
        ("html, BODY, :root, :host", ".s"),
        ("html > body > p", ".s>p"),
        ("body.dark p", ".s.dark p"),
        ("html[dir=rtl] body.a::after", ".s[dir=rtl].a:after"),
        (":where(html, body) p", ".s p"),
        (
            "tbody, .body, [title='a body'], body-copy",
            ".s tbody,.s .body,.s [title=a\\ body],.s body-copy",
        ),
        ("[data-ogsc] .a", "[data-ogsc] .s .a,.s [data-ogsc] .a"),
        (".\\31 a b", ".s .\\31 a b"),
    ] {
        let css = edited(&format!("{selector}{{top:0}}"), |it| it.scope_to_class("s"));
        assert_eq!(css, format!("{scoped}{{top:0}}"));
    }
    let mut sheet =
        sheet("@keyframes a{from{top:0}}:root{--c:red}@media print{b{top:0}}p{color:var(--c)}");
    sheet.scope_to_class(".s").unwrap();
    assert!(
        sheet.to_minified().starts_with("@keyframes a{from{top:0}}.s{--c:red}@media print{.s b{")
    );
    assert_eq!(
        render(sheet, &html! { <p /> <div class="s"><p /></div> }),
        r#"<p></p><div><p style="color:#ff0000"></p></div>"#
    );
}

#[test]
fn rules_are_found_by_what_they_hold() {
    let sheet = sheet(
        "p:not(.btn){border:1px solid #F00}\n.btn-big,.sm\\:flex{top:11px}\n#btn a[HREF$='.btn']{top:1px}\n\
         a:hover::before{font-family:'Gill Sans'}\nli:nth-child(2){--a:rgb(255 0 0)}",
    );
    let lines = |is_wanted: fn(&Rule) -> bool| -> Vec<_> {
        sheet.rules().iter().filter(|it| is_wanted(it)).map(|it| it.location().line()).collect()
    };
    assert_eq!(lines(|rule| rule.has_class("btn")), [1]);
    assert_eq!(lines(|rule| rule.has_class(".sm:flex")), [2]);
    assert_eq!(lines(|rule| rule.has_id("btn")), [3]);
    assert_eq!(lines(|rule| rule.has_attribute("href")), [3]);
    assert_eq!(
        lines(|rule| rule.has_pseudo_class(":hover") || rule.has_pseudo_class("nth-child")),
        [4, 5]
    );
    assert_eq!(lines(|rule| rule.has_pseudo_class("before") || rule.has_value("")), [0; 0]);
    assert_eq!(lines(|rule| rule.has_value("1px")), [1, 3]);
    assert_eq!(lines(|rule| rule.has_value("red")), [1, 5]);
    assert_eq!(lines(|rule| rule.has_value("\"gill sans\"")), [4]);
    assert_eq!(lines(|rule| rule.specificity() > Specificity::new(0, 1, 1)), [3, 4]);
}

#[test]
fn colours_print_in_either_syntax_and_inline_in_the_old_one() {
    let sheet = sheet(
        "@keyframes a{to{color:rgb(0 0 0/50%)}}p{animation:a;color:oklch(0 0 0);--a:#0008;\
         border:1px solid hsla(0,100%,50%,.2);outline-color:rgb(1 2 3/var(--o,1));fill:red;stroke:#abc}",
    );
    let [legacy, modern] =
        [ColorSyntax::Legacy, ColorSyntax::Modern].map(|it| sheet.clone().with_color_syntax(it));
    insta::assert_snapshot!(legacy.to_minified(), @"@keyframes a{to{color:rgba(0,0,0,0.5)}}p{animation:a;color:#000000;--a:rgba(0,0,0,0.533);border:1px solid rgba(255,0,0,0.2);outline-color:rgba(1,2,3,var(--o, 1));fill:red;stroke:#abc}");
    insta::assert_snapshot!(modern.to_minified(), @"@keyframes a{to{color:rgb(0 0 0 / 0.5)}}p{animation:a;color:oklch(0 0 0);--a:#0008;border:1px solid hsl(0 100% 50% / .2);outline-color:rgb(1 2 3/var(--o, 1));fill:red;stroke:#abc}");
    let inlined = render(modern, &html! { <p /> });
    assert_eq!(inlined, render(sheet, &html! { <p /> }));
    assert!(
        inlined.contains("{to{color:rgba(0,0,0,0.5)}}") && !inlined.contains(" / "),
        "{inlined}"
    );
}

#[test]
fn a_nested_selector_prints_with_its_weight_only_where_that_decides() {
    assert_eq!(sheet("p,#n{b{top:0}} .a{color:red}").to_minified(), "p b,#n b{top:0}.a{color:red}");
    let printed = sheet("p,#n{&.a{top:0}} p.a.b{top:1px}").to_minified();
    assert_eq!(style_of_p(&printed), "top:0");
}

pub(super) fn any_css() -> impl Strategy<Value = String> {
    let declarations = "color:red|color:#ffffff|color:var(--c, navy)|color:rgb(0 0 0 / 50%)!important|--c:tan|\
        --c:oklch(0.5 0.1 20)|--n:0.5rem|margin:calc(var(--n, 1px) * 2) 0|margin-top:1px|margin:0|\
        padding-top:1px;padding-right:2px;padding-bottom:1px;padding-left:2px|padding:3px|padding-left:1em|\
        width:33.333333333333336%|width:calc(100% - 1rem)|font:12px/1.5 'A.b'|font-size:62.5%|\
        background:url(a.png) #ff0000|background:linear-gradient(red, blue)|hyphens:auto|animation:k|\
        border-width:1px;border-style:solid;border-color:#00f|border-top:0|padding-inline:1px 2px";
    let declarations: Vec<_> = declarations.split('|').collect();
    let selectors =
        vec!["p", ".a", "#b .a", "p, div", "body", ":root", ".a:hover", "p::before", "*"];
    let wrappers =
        vec!["R", "R", "R", "@media (width<30rem){R}", "@layer x{R}", "@layer{R}", "div{R}"];
    let rule = (
        select(wrappers),
        select(selectors),
        proptest::collection::vec(select(declarations), 1..5),
    )
        .prop_map(|(wrapper, selector, body)| {
            wrapper.replace('R', &format!("{selector}{{{}}}", body.join(";")))
        });
    proptest::collection::vec(rule, 1..8)
        .prop_map(|rules| rules.concat() + "@keyframes k{to{color:red;top:1px}}")
}

fn page() -> Node {
    html! { <div id="b" class="s"><p class="a">"one"</p><div><p style="margin: var(--n, 0)">"two"</p></div></div> }
}

const EDITS: [fn(&mut Stylesheet); 12] = [
    |it| _ = it.set(|rule| rule.has_class("a"), "color", "hsl(10 50% 50%)").unwrap(),
    |it| _ = it.set(|_| true, "--n", "2rem !important").unwrap(),
    |it| _ = it.remove(|_| true, "color"),
    |it| _ = it.remove_prefixed(|rule| rule.media().is_none(), "--"),
    |it| it.append("div > p, .a:hover", "margin: var(--n); color: teal").unwrap(),
    |it| it.map_colors(|color| color.mix(Color::WHITE, 0.3)).unwrap(),
    |it| it.map_lengths(|length| length * (1.0 / 3.0)).unwrap(),
    |it| it.map_urls(|url| format!("https://example.com/a b/{url}")).unwrap(),
    |it| it.map_selectors(|selector| selector.replace(".a", "p.a")).unwrap(),
    |it| it.scope_to_class("s").unwrap(),
    |it| _ = it.optimize(),
    |it| it.retain(|rule| !rule.has_id("b")),
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn an_edited_sheet_inlines_as_its_printed_form_would(
        css in any_css(),
        edits in proptest::collection::vec(0..EDITS.len(), 1..5),
    ) {
        let mut edited = sheet(&css);
        for edit in edits {
            // This fills the caches, which the clone shares.
            let (clone, before) = (edited.clone(), render(edited.clone(), &page()));
            EDITS[edit](&mut edited);
            let inlined = render(edited.clone(), &page());
            for printed in [edited.to_minified(), edited.to_string()] {
                prop_assert_eq!(&render(sheet(&printed), &page()), &inlined, "{}", printed);
            }
            prop_assert_eq!(render(clone, &page()), before);
        }
    }
}
