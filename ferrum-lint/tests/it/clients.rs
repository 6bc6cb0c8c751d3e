use ferrum_css::Stylesheet;
use ferrum_render::Renderer;

use super::*;

fn for_clients(clients: &[Client], html: &str) -> String {
    listed(&Linter::new().with_clients(clients.iter().copied()).check(&import(html)).unwrap())
}

#[test]
fn what_breaks_a_layout_ranks_above_what_degrades() {
    let html = "<div style='border-radius:4px;display:flex;gap:8px;justify-content:center;width:50vw'>Hello</div>";
    insta::assert_snapshot!(listed(&check(&import(html))), @r"
    error[client-layout]: `display: flex` does not work in Outlook for Windows, so the layout falls apart there; use `<Row>` and `<Column>`, or a table
      --> a.html:1:1
    warning[client-content]: the unit `vw` does not work in Outlook for Windows, so the declaration is lost there; declare a plain value before it
      --> a.html:1:1
    note[client-style]: `border-radius` does not work in Outlook for Windows, so the email looks plainer there; see that it reads well without, then allow this rule
      --> a.html:1:1
    ");
}

#[test]
fn only_the_chosen_clients_count() {
    let html = "<div style='display:flex;flex-direction:column'>Hello</div>";
    assert_eq!(for_clients(&[Client::AppleMail], html), "");
    assert!(
        for_clients(&[Client::Gmail, Client::AppleMail], html)
            .contains("`flex-direction` does not work in Gmail,")
    );
    assert_eq!("outlook-windows".parse(), Ok(Client::OutlookWindows));
}

#[test]
fn what_outlook_never_sees_is_not_held_against_it() {
    let flex = "<div style=display:flex>Hello</div>";
    assert_eq!(rules(&import(&format!("<!--[if !mso]><!-->{flex}<!--<![endif]-->"))), []);
    assert_eq!(rules(&import(&format!("<!--[if mso]>{flex}<![endif]-->"))), [Rule::ClientLayout]);
    assert_eq!(
        rules(&import("<!--[if mso]><p style=position:absolute></p><![endif]-->")),
        [Rule::ClientLayout]
    );
}

#[test]
fn at_rules_and_media_features_are_found() {
    let css = "@font-face{font-family:A;src:url(cid:a)} @media (prefers-color-scheme: dark){p{color:var(--ink)}} @keyframes a{to{transform:scale(2)}}";
    insta::assert_snapshot!(listed(&check(&import(&format!("<style>{css}</style>")))), @r"
    warning[client-content]: `var()` does not work in Gmail, Outlook.com and Yahoo Mail, so the declaration is lost there; declare a plain value before it
      --> a.html:1:1
    note[client-style]: `@font-face` does not work in Gmail, Outlook.com and Yahoo Mail, so the email looks plainer there; see that it reads well without, then allow this rule
      --> a.html:1:1
    note[client-style]: `@media (prefers-color-scheme)` does not work in Gmail and Yahoo Mail, so the email looks plainer there; see that it reads well without, then allow this rule
      --> a.html:1:1
    note[client-style]: `@keyframes` does not work in Gmail, Outlook for Windows, Outlook.com and Yahoo Mail, so the email looks plainer there; see that it reads well without, then allow this rule
      --> a.html:1:1
    ");
}

#[test]
fn a_background_image_needs_a_colour_or_vml() {
    assert_eq!(rules(&import("<p style='background-image:url(cid:a)'>")), [Rule::ClientStyle]);
    assert_eq!(
        rules(&import(
            "<p style='background-color:#eee;background-image:linear-gradient(red,blue)'>"
        )),
        []
    );
}

#[test]
fn the_renderers_stylesheet_is_checked() {
    let renderer = Renderer::new().with_transform(
        Stylesheet::parse(".row{display:grid} .unused{position:fixed} p{margin:1rem}").unwrap(),
    );
    let findings =
        Linter::new().with_renderer(renderer).check(&html! { <p class="row" /> }).unwrap();
    assert_eq!(findings.iter().map(Finding::rule).collect::<Vec<_>>(), [Rule::ClientLayout]);
}

#[test]
fn what_a_stylesheet_keeps_is_placed_in_it() {
    let sheet = Stylesheet::loader()
        .with_file_name("a.css")
        .parse("b{color:navy}\nb:hover{color:red}")
        .unwrap();
    let findings = Linter::new()
        .with_renderer(Renderer::new().with_transform(sheet))
        .check(&html! { <b /> })
        .unwrap();
    assert_eq!(findings[0].location().unwrap().to_string(), "a.css:2:1");
}
