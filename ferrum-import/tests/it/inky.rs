//! Inky at run time. `e2e/migrate` compares it with Inky's own output.

use ferrum_import::ImportErrorKind;
use ferrum_render::Renderer;

use crate::harm;
use crate::project::{Project, tag_before};

const LAYOUT: &str = r#"<!DOCTYPE html><html lang="de"><head><title>$title|Acme$</title>
    <link rel="stylesheet" href="../styles/theme.scss"></head>
    <body><span class="preheader">$preheader|$</span><table class="body"><tr><td><center><yield></center></td></tr></table></body></html>"#;

fn in_column(content: &str) -> String {
    format!("<container><row><column>{content}</column></row></container>")
}

fn project(email: &str, theme: &str) -> Project {
    Project::of(&[
        ("src/emails/a.inky", email),
        ("inky.config.json", r#"{"components": "src/parts", "columns": 16}"#),
        ("src/layouts/page.html", LAYOUT),
        ("src/styles/theme.scss", theme),
        ("src/partials/footer.inky", "<p>$company|Acme Ltd$ costs $5 or $6</p>"),
        (
            "src/parts/cta.inky",
            r#"<button href="$href$" class="$tone|primary$">$text|More$</button><yield>"#,
        ),
    ])
}

#[test]
fn a_layout_includes_and_components_are_filled_in() {
    let content = in_column(
        r#"<ink-cta href="https://example.com/a" text="Go" tone="alert"><p>Below</p></ink-cta>
        <ink-cta href="https://example.com/b" /><include src="../partials/footer.inky" company="Tea &amp; Co">"#,
    );
    let project =
        project(&format!(r#"<layout src="../layouts/page.html" preheader="Soon">{content}"#), "");
    assert_eq!(
        project.text(),
        "Go (https://example.com/a)\n\nBelow\n\nMore (https://example.com/b)\n\nTea & Co costs $5 or $6"
    );
    let html = project.html();
    for part in [
        "<title>Acme</title>",
        ">Soon",
        r#"lang="de""#,
        "background-color:#ec5840",
        "background-color:#1a73b5",
    ] {
        assert!(html.contains(part), "no {part} in {html}");
    }
}

#[test]
fn scss_sets_the_frameworks_variables_and_adds_rules() {
    let theme = "$primary-color: #7c3aed; $global-width: 640px; $global-font-size: 20px; .note { b { color: darken(#ff0000, 20%) } }";
    let content = in_column(
        r#"<h1>Big</h1><p class="note"><b>Red</b></p><button href="https://example.com">Go</button>"#,
    );
    let html = project(&format!(r#"<layout src="../layouts/page.html">{content}"#), theme).html();
    assert!(
        html.contains("max-width:640px") && html.contains("background-color:#7c3aed"),
        "{html}"
    );
    assert!(
        tag_before(&html, "Big").contains("font-size:42px")
            && tag_before(&html, "Red").contains("#990000"),
        "{html}"
    );
}

#[test]
fn a_fault_in_scss_names_its_line() {
    let error = |theme| {
        project(r#"<layout src="../layouts/page.html">"#, theme)
            .try_import()
            .unwrap_err()
            .to_string()
    };
    assert!(
        error("\n\np { color: $none }")
            .starts_with("src/styles/theme.scss:3:12: the SCSS does not compile")
    );
    assert!(error("@while true { a { top: 0 } }").contains("may never end"));
}

#[test]
fn the_configuration_sets_the_number_of_columns() {
    let row = r#"<container><row collapse><column lg="4">a</column><column lg="12">b</column></row></container>"#;
    assert!(project(row, "").html().contains("max-width:145px"));
    let broken = Project::of(&[("a.inky", row), ("inky.config.json", "{\n  \"columns\" 16\n}")]);
    assert_eq!(broken.try_import().unwrap_err().location().to_string(), "inky.config.json:2:13");
}

#[test]
fn every_tag_keeps_its_content() {
    let content = in_column(
        r#"<callout>callout</callout><menu><item href="/m">item</item></menu><block-grid up="2"><td>cell</td></block-grid>
        <center>center</center><raw><row>raw</row></raw><hero background="https://example.com/h.png">hero</hero>
        <social><social-link platform="github" href="/g"></social-link></social><card title="title">card</card><alert>alert</alert>
        <p><badge>badge</badge></p><accordion><accordion-item title="question">answer</accordion-item></accordion>
        <blockquote cite="Ada">quote</blockquote><not-outlook>others</not-outlook><outlook>Outlook</outlook>
        <spacer sm="1" lg="2"></spacer><divider></divider><h-line></h-line><image src="/i.png" alt="image"><wrapper>wrapper</wrapper>
        <video src="/v.mp4" poster="/p.png" alt="video"></video><preview>preview</preview>"#,
    );
    let project = Project::of(&[("a.inky", &content)]);
    insta::assert_snapshot!(project.text() + "\n\n" + &project.warnings());
    let html = Renderer::new().render_html(&project.import()).unwrap();
    assert!(html.contains(">preview") && html.contains("Outlook<"), "{html}");
}

#[test]
fn a_component_that_uses_itself_is_an_error_but_may_hold_itself() {
    let with = |component| {
        Project::of(&[
            ("a.inky", "<ink-box><ink-box>x</ink-box></ink-box>"),
            ("components/box.inky", component),
        ])
    };
    assert_eq!(with("<callout><yield></callout>").text(), "x");
    let error = with("<ink-box />").try_import().unwrap_err();
    assert!(error.kind() == ImportErrorKind::Include && error.cause().contains("cycle"), "{error}");
}

#[test]
fn content_that_multiplies_meets_a_limit() {
    let nested = format!("{}x{}", "<ink-a>".repeat(9), "</ink-a>".repeat(9));
    let yields = Project::of(&[("a.inky", &nested), ("components/a.inky", &"<yield>".repeat(20))]);
    assert_eq!(yields.try_import().unwrap_err().kind(), ImportErrorKind::TooLarge);
    let long = format!("<ink-a v=\"{}\" />", "x".repeat(100_000));
    let values = Project::of(&[("a.inky", &long), ("components/a.inky", &"$v$ ".repeat(1_000))]);
    assert_eq!(values.try_import().unwrap_err().kind(), ImportErrorKind::TooLarge);
}

#[test]
fn a_variable_cannot_bring_code() {
    let email = r#"<ink-a href="javascript:go()" scheme="java" text="<script>go()</script>" />"#;
    let component = r#"<a href="$href$">a</a><button href="$scheme$script:go()">$text$</button><img src="$href$">"#;
    let imported = Project::of(&[("a.inky", email), ("components/a.inky", component)]).import();
    let html = Renderer::new().render_html(&imported).unwrap();
    assert_eq!(harm::find(&html), None, "{html}");
    assert!(imported.warnings().len() >= 3, "{:?}", imported.warnings());
}

#[test]
fn an_empty_file_is_no_email() {
    let error = ferrum_import::Importer::new().with_file_name("a.inky").import(" \n").unwrap_err();
    assert!(error.to_string().starts_with("a.inky:1:1: the file is empty"), "{error}");
}

#[test]
fn an_image_of_inky_1_keeps_the_height_that_it_is_given() {
    let inky = r#"<container><row><columns><img src="a.png" width="48" height="40" alt=""></columns></row></container>"#;
    let imported = ferrum_import::Importer::new()
        .with_syntax(ferrum_import::Syntax::Inky)
        .import(inky)
        .unwrap();
    let html = ferrum_render::Renderer::new().render_html(&imported).unwrap();
    assert!(html.contains("height:40px"), "{html}");
}
