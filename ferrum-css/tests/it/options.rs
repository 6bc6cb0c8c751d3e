use super::*;

#[test]
fn old_attributes_mirror_the_winning_styles() {
    let css = "table{width:100%;background:#eee} td{width:9px;height:20px;text-align:end;vertical-align:top;background-color:#0008} img{width:50%} span{width:1px}";
    let content = html! {
        <table width=5><tr><td style="width: 120px"><img src="cid:a" alt="" width=10 /><span /></td></tr></table>
    };
    assert!(!inline(css, content.clone()).contains("bgcolor"));
    insta::assert_snapshot!(render(sheet(css).with_legacy_attributes(), &content), @r##"<table bgcolor="#eeeeee" width="100%" style="width:100%;background:#eeeeee"><tr><td width="120" height="20" align="right" valign="top" style="height:20px;text-align:right;vertical-align:top;background-color:#6f6f6f;background-color:rgba(0,0,0,0.533);width:120px"><img src="cid:a" alt="" width="10" style="width:50%" /><span style="width:1px"></span></td></tr></table>"##);
}

#[test]
fn an_element_or_a_style_can_be_left_alone() {
    let content = html! {
        <style data-inline="false">".kept { top: 1px }"</style>
        <p data-inline="false" class="a"><b class="kept b" /></p>
    };
    assert_eq!(
        inline("p,b{left:0}", content),
        r#"<style>.kept { top: 1px }</style><p class="a"><b class="kept" style="left:0"></b></p>"#
    );
}

#[test]
fn a_style_for_outlook_is_left_alone() {
    let content = html! { {Node::conditional(Condition::OUTLOOK, html! { <style>"p{top:0}"</style> })} <p /> };
    assert_eq!(inline("", content), "<!--[if mso]><style>p{top:0}</style><![endif]--><p></p>");
}

#[test]
fn nothing_in_the_head_is_styled() {
    let html = Renderer::new()
        .with_transform(sheet("*{top:0}"))
        .render_html(&html! { <Email>"x"</Email> })
        .unwrap();
    let (_, head) = html.split_once("</head>").unwrap().0.split_once("<head").unwrap();
    assert!(!head.contains("top:0"), "{head}");
}

#[test]
fn content_can_bring_its_own_sheet() {
    let styled = sheet("b{margin-inline-start:1px} b:hover{top:0}").apply_to(html! { <b>"in"</b> });
    let email = html! { <Email title="t" lang="ar">{&styled}<b>"out"</b></Email> };
    let html = Renderer::new().render_html(&email).unwrap();
    let (head, body) = html.split_once("</head>").unwrap();
    assert!(head.contains("<style>b:hover{top:0}</style>"), "{head}");
    assert!(body.contains(r#"<b style="margin-right:1px">in</b><b>out</b>"#), "{body}");
}

#[test]
fn sheets_inside_sheets_share_the_limit_on_depth() {
    let run = || {
        for (sheets, elements, fits) in [(2_000, 0, false), (50, 100, false), (60, 8, true)] {
            let wrap = |inner: Node, _| html! { <div>{inner}</div> };
            let style = |inner, _| sheet("b{top:0}").apply_to((0..elements).fold(inner, wrap));
            let result = Renderer::new().render_html(&(0..sheets).fold(html! { <b /> }, style));
            assert_eq!(
                result.err().map(|it| it.kind()),
                (!fits).then_some(ferrum_core::RenderErrorKind::TooDeep)
            );
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}
