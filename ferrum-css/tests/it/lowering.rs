use super::*;

#[test]
fn values_are_written_as_mail_clients_read_them() {
    for (declaration, lowered) in [
        ("margin: 1.5rem 0", "margin:24px 0"),
        ("width: calc(1 / 4 * 100%)", "width:25%"),
        ("width: calc((1rem + 4px) * 2)", "width:40px"),
        ("width: max(1rem, min(30px, 2rem))", "width:30px"),
        ("width: calc(100% - 2rem)", "width:calc(100% - 32px)"),
        ("line-height: calc(1.75 / 1.25)", "line-height:1.4"),
        ("border-radius: calc(infinity * 1px)", "border-radius:9999px"),
        ("color: rgb(20 90 40)", "color:#145a28"),
        ("color: oklch(54.6% 0.245 262.881)", "color:#155dfc"),
        ("color: color-mix(in srgb, red 50%, blue)", "color:#800080"),
        ("color: rgb(from #102030 b g r)", "color:#302010"),
        ("background: rgb(0 0 0 / 50%)", "background:#7f7f7f;background:rgba(0,0,0,0.5)"),
        ("box-shadow: 0 0 1rem lab(0 0 0)", "box-shadow:0 0 16px #000000"),
        ("font-family: \"Source Sans 3\", serif", "font-family:'Source Sans 3',serif"),
        (
            "background-image: url(\"https://example.com/a b.png\")",
            "background-image:url('https://example.com/a%20b.png')",
        ),
        ("padding-block: 1px 2px", "padding-top:1px;padding-bottom:2px"),
        ("mso-line-height-rule: exactly", "mso-line-height-rule:exactly"),
        ("color: {{ brand }}", "color:{{ brand }}"),
    ] {
        assert_eq!(style_of_p(&format!("p {{ {declaration} }}")), lowered);
    }
}

#[test]
fn rem_follows_the_root() {
    assert_eq!(style_of_p("html{font-size:62.5%} p{margin:2rem}"), "margin:20px");
}

#[test]
fn logical_properties_follow_the_direction() {
    let html = inline(
        "p{padding-inline:1px 2px;text-align:end}",
        html! { <p /> <div dir="rtl"><p /></div> },
    );
    insta::assert_snapshot!(html, @r#"<p style="padding-left:1px;padding-right:2px;text-align:right"></p><div dir="rtl"><p style="padding-right:1px;padding-left:2px;text-align:left"></p></div>"#);
}

#[test]
fn variables_inherit_and_fall_back() {
    let css = ":root{--a:1px;--b:var(--a)} div{--a:2px} p{margin:var(--a) var(--b) var(--c, var(--d, 3px))}";
    assert!(inline(css, html! { <div><p /></div> }).contains("margin:2px 1px 3px"));
    assert_eq!(style_of_p("p{--a:1px!important} #p{--a:2px;width:var(--a)}"), "width:1px");
    assert_eq!(style_of_p(":root{--a:1px} p{--a:initial;width:var(--a,2px)}"), "width:2px");
    assert_eq!(style_of_p(":root{--a:1px} p{--a:inherit;width:var(--a,2px)}"), "width:1px");
    assert_eq!(
        style_of_p(":root{--c:oklch(0 0 0)} p{color:color-mix(in srgb, var(--c), white)}"),
        "color:#808080"
    );
}

#[test]
fn variables_work_in_style_attributes() {
    let content = html! { <div style="--gap: 1rem"><p style="margin: var(--gap) var(--x); color: oklch(0 0 0)" /></div> };
    assert_eq!(
        inline(":root{--x:2px}", content),
        r#"<div><p style="margin:16px 2px;color:#000000"></p></div>"#
    );
}

#[test]
fn a_value_that_turns_out_invalid_is_unset() {
    assert_eq!(
        style_of_p("p{color:red;width:1px} .a{color:var(--no);width:var(--no)}"),
        "color:inherit;width:initial"
    );
    assert_eq!(style_of_p("p{--n:5;width:var(--n)px}"), "width:initial");
}

#[test]
fn a_cycle_has_no_value_whatever_its_fallbacks() {
    assert_eq!(
        style_of_p(
            "p{--a:var(--b,1px);--b:var(--a,2px);--c:var(--a,3px);margin:var(--a,4px) var(--b,5px) var(--c)}"
        ),
        "margin:4px 5px 3px"
    );
}

#[test]
fn registered_properties_have_initial_values_and_may_not_inherit() {
    let css = "@property --a{syntax:'<length>';inherits:false;initial-value:1px} div{--a:2px;top:var(--a)} p{top:var(--a)}";
    assert_eq!(
        inline(css, html! { <div><p /></div> }),
        r#"<div style="top:2px"><p style="top:1px"></p></div>"#
    );
}

#[test]
fn runaway_variables_are_a_quick_error() {
    let doubling: String =
        (1..60).map(|n| format!("--v{n}:var(--v{0}) var(--v{0});", n - 1)).collect();
    let chain: String = (1..5000).map(|n| format!("--v{n}:var(--v{});", n - 1)).collect();
    for (variables, last, cause) in [(doubling, 59, "64 KB"), (chain, 4999, "more than 100")] {
        let renderer = Renderer::new()
            .with_transform(sheet(&format!("p{{--v0:1px;{variables}top:var(--v{last})}}")));
        let error = renderer.render_html(&html! { <p /> }).unwrap_err();
        assert!(
            error.message().contains(cause)
                && error.location().unwrap().file().ends_with("lowering.rs"),
            "{error}"
        );
    }
}

#[test]
fn media_queries_become_min_and_max_widths_in_pixels() {
    for (query, lowered) in [
        ("(width < 30rem)", "(max-width:479px)"),
        ("(width >= 40em)", "(min-width:640px)"),
        ("(400px < width <= 700px)", "(min-width:401px) and (max-width:700px)"),
        ("only screen and (max-width: 600px)", "only screen and (max-width:600px)"),
        ("not all and (min-width: 600px)", "(max-width:599px)"),
        ("(width < 1px) or (width > 9px)", "(max-width:0px),(min-width:10px)"),
        ("(prefers-color-scheme: dark)", "(prefers-color-scheme:dark)"),
        ("(-webkit-min-device-pixel-ratio: 0)", "(-webkit-min-device-pixel-ratio:0)"),
    ] {
        assert_eq!(
            sheet(&format!("@media {query} {{ p {{ top: 0 }} }}")).rules()[0].media(),
            Some(lowered),
            "{query}"
        );
    }
    let nested =
        sheet("@media screen, print { @media screen and (min-width: 1px) { p { top: 0 } } }");
    assert_eq!(nested.rules()[0].media(), Some("screen and (min-width:1px)"));
    assert_eq!(style_of_p("@media all { p { top: 0 } } @media not all { p { left: 0 } }"), "top:0");
}

#[test]
fn a_test_for_something_that_is_lowered_holds() {
    assert_eq!(
        style_of_p("p{color:red} @supports (color: color-mix(in lab, red, red)){p{color:navy}}"),
        "color:#000080"
    );
    assert_eq!(
        style_of_p("p{color:red} @supports not (color: oklch(0 0 0)){p{color:navy}}"),
        "color:#ff0000"
    );
}

#[test]
fn a_registered_zero_is_still_a_length() {
    let css = "@property --n{syntax:'<length>';inherits:false;initial-value:0px} p{top:calc(1px + var(--n))}";
    assert_eq!(style_of_p(css), "top:1px");
}

#[test]
fn tailwinds_stand_in_for_registered_properties_is_not_needed() {
    let test = "((-webkit-hyphens: none) and (not (margin-trim: inline))) or ((-moz-orient: inline) and (not (color:rgb(from red r g b))))";
    assert!(sheet(&format!("@supports {test} {{ * {{ --n: 0 }} }}")).rules().is_empty());
}
