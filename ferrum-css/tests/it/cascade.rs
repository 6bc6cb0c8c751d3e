use super::*;

#[test]
fn specificity_then_order_decide() {
    assert_eq!(style_of_p("#p{width:1px} .a{width:2px} p{width:3px}"), "width:1px");
    assert_eq!(style_of_p(".b{width:1px} .a{width:2px} p{width:3px}"), "width:2px");
    assert_eq!(style_of_p("p{width:1px} :where(#p){width:2px}"), "width:1px");
    assert_eq!(style_of_p(":is(#none,p){width:1px} .a{width:2px}"), "width:1px");
}

#[test]
fn importance_decides_and_is_left_out() {
    let content = html! { <p style="width: 1px; height: 1px !important; top: 1px">"x"</p> };
    let css = "p{width:2px!important;height:2px!important;top:2px}";
    assert_eq!(inline(css, content.clone()), r#"<p style="top:1px;width:2px;height:1px">x</p>"#);
    let keeping = Renderer::new().keep_important().with_transform(sheet(css));
    assert!(keeping.render_fragment(&content).unwrap().contains("width:2px!important"));
}

#[test]
fn layers_rank_by_first_mention_and_turn_over_when_important() {
    assert_eq!(
        style_of_p("@layer a,b; @layer b{p{width:1px}} @layer a{#p{width:2px}}"),
        "width:1px"
    );
    assert_eq!(style_of_p("p{width:1px} @layer a{#p{width:2px}}"), "width:1px");
    assert_eq!(style_of_p("@layer a{p{width:1px} @layer b{#p{width:2px}}}"), "width:1px");
    assert_eq!(style_of_p("@layer{#p{width:1px}} @layer{p{width:2px}}"), "width:2px");
    assert_eq!(
        style_of_p(
            "@layer a{p{width:1px!important}} @layer b{#p{width:2px!important}} p{width:3px!important}"
        ),
        "width:1px"
    );
}

#[test]
fn shorthands_and_longhands_keep_their_order() {
    assert_eq!(style_of_p(".a{padding-left:9px} p{padding:1px}"), "padding:1px;padding-left:9px");
    assert_eq!(style_of_p(".a{padding:1px} p{padding-left:9px}"), "padding:1px");
    assert_eq!(
        style_of_p(".a{padding:1px} p{padding-left:9px!important}"),
        "padding:1px;padding-left:9px"
    );
}

#[test]
fn fallbacks_stay() {
    assert_eq!(
        style_of_p("p{width:1px} .a{width:100%;width:calc(100% - 8px)}"),
        "width:100%;width:calc(100% - 8px)"
    );
    assert_eq!(
        style_of_p("p{display:block} .a{display:-future-thing}"),
        "display:block;display:-future-thing"
    );
}

#[test]
fn a_sheet_beats_a_component_and_loses_to_its_style_and_props() {
    let html = inline(
        "p{margin:1px;color:red;font-size:9px}",
        html! { <Text color="navy" style="font-size: 20px">"x"</Text> },
    );
    assert!(html.ends_with(r#";margin:1px;color:#000080;font-size:20px">x</p>"#), "{html}");
    assert_eq!(html.matches("margin").count(), 1, "{html}");
}

#[test]
fn what_a_sheet_sets_on_a_section_reaches_the_components_in_it() {
    let content = html! { <Section class="dark"><Heading>"x"</Heading></Section> };
    let html = inline(".dark{background:#000;color:#abcdef;font-family:Georgia}", content);
    let heading = html.split_once("<h1").unwrap().1;
    assert!(
        heading.contains("color:#abcdef") && heading.contains("font-family:Georgia"),
        "{heading}"
    );
}

#[test]
fn the_emails_own_style_joins_the_cascade() {
    let content = html! { <style>"p{width:1px;height:1px}"</style> <p class="a">"x"</p> };
    assert_eq!(
        inline(".a{width:2px} p{height:2px}", content),
        r#"<p style="height:1px;width:2px">x</p>"#
    );
}

#[test]
fn two_sheets_share_one_cascade_or_run_in_turn() {
    let (first, second, content) = (
        sheet("#p{width:1px} .a{top:0}"),
        sheet(".a{width:2px}"),
        html! { <p id="p" class="a" /> },
    );
    assert_eq!(
        render(first.clone().followed_by(second.clone()), &content),
        r#"<p id="p" style="top:0;width:1px"></p>"#
    );
    let in_turn = Renderer::new().with_transform(first).with_transform(second);
    assert_eq!(
        in_turn.render_fragment(&content).unwrap(),
        r#"<p id="p" style="top:0;width:2px"></p>"#
    );
}

#[test]
fn one_sheet_serves_many_threads() {
    let renderer = Renderer::new().with_transform(sheet("p{width:calc(var(--n) * 1px)}"));
    std::thread::scope(|scope| {
        for n in 1..=4 {
            let renderer = &renderer;
            scope.spawn(move || {
                let html =
                    renderer.render_fragment(&html! { <p style={format!("--n:{n}")} /> }).unwrap();
                assert_eq!(html, format!(r#"<p style="width:{n}px"></p>"#));
            });
        }
    });
}

#[test]
fn the_deepest_tree_fits_a_small_stack() {
    let nest = (0..510).fold(Node::text("x"), |inner, _| html! { <div>{inner}</div> });
    let run = move || {
        inline("div{--a:1px} div:has(div div) div{top:var(--a)}", nest).matches("top:1px").count()
    };
    assert_eq!(
        std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap(),
        509
    );
}

#[test]
fn revert_layer_goes_back_to_the_layer_below() {
    let css = "@layer a{p{top:1px}} @layer b{p{top:2px;left:0} .a{top:revert-layer}}";
    assert_eq!(style_of_p(css), "top:1px;left:0");
    let kept = Stylesheet::parse("p:hover{top:revert-layer}").unwrap();
    assert!(kept.warnings()[0].message().contains("revert-layer") && kept.rules().is_empty());
}

#[test]
fn a_missing_variable_leaves_an_inherited_property_inherited() {
    assert_eq!(
        style_of_p("p{caption-side:var(--no);top:var(--no)}"),
        "caption-side:inherit;top:initial"
    );
}

#[test]
fn what_a_sheet_remembers_of_one_email_does_not_reach_the_next() {
    let shared = sheet(
        "html.small{font-size:10px} p{margin-inline-start:1rem} b{color:var(--c,red)} .navy{--c:navy}",
    );
    for _ in 0..2 {
        for (content, wanted) in [
            (html! { <p /> }, "margin-left:16px"),
            (html! { <p dir="rtl" /> }, "margin-right:16px"),
            (html! { <html class="small"><body><p /></body></html> }, "margin-left:10px"),
            (html! { <b /> }, "color:#ff0000"),
            (html! { <i class="navy"><b /></i> }, "color:#000080"),
        ] {
            let html = render(shared.clone(), &content);
            assert!(html.contains(wanted), "{html}");
        }
    }
}

#[test]
fn elements_that_look_alike_are_still_matched_by_their_place() {
    let row = html! { <div><b /><b /></div> };
    let html = inline("div:nth-child(2) b{top:0} b+b{left:0}", html! { {&row} {&row} });
    assert_eq!(
        html,
        r#"<div><b></b><b style="left:0"></b></div><div><b style="top:0"></b><b style="left:0;top:0"></b></div>"#
    );
}

/// The last text colour, which is on the link or on a `<span>` inside it.
fn label_of(html: &str) -> &str {
    let starts = [";color:#", "\"color:#"].map(|it| html.rfind(it));
    &html[starts.into_iter().max().flatten().unwrap() + ";color:".len()..][..7]
}

#[test]
fn a_buttons_label_is_legible_on_the_fill_that_a_sheet_gives_it() {
    for fill in ["#be185d", "#0f766e", "#fde047", "#000000", "#ffffff", "#1d4ed8"] {
        for color in [None, Some(Color::BLACK), Some(Color::WHITE)] {
            let button =
                html! { <Button class="a" href="https://example.com" color={color}>"Go"</Button> };
            let html = inline(&format!(".a {{ background-color: {fill} }}"), button);
            let link = html.split_once("<a ").unwrap().1;
            let label: Color = label_of(&html).parse().unwrap();
            assert!(link.contains(&format!("background-color:{fill}")), "{link}");
            assert!(label.contrast(fill.parse().unwrap()) >= 4.5, "{link}");
        }
    }
}
