use super::*;

const CSS: &str = "
@property --gap { syntax: '*'; inherits: false; initial-value: 4px }
@layer base { h1, .title > b { color: red; margin: var(--gap) !important } }
@media (width <= 30rem) { h1 { font-size: 1rem } p { color: navy } }
@font-face { font-family: Inter; src: url(https://example.com/i.woff2) }";

#[test]
fn rules_can_be_listed_and_found() {
    let sheet = sheet(CSS);
    let lines = |rules: &mut dyn Iterator<Item = &ferrum_css::Rule>| {
        rules.map(|rule| rule.location().line()).collect::<Vec<_>>()
    };
    assert_eq!(lines(&mut sheet.rules().iter()), [3, 4, 4]);
    assert_eq!(lines(&mut sheet.rules_with_selector("h1")), [3, 4]);
    assert_eq!(lines(&mut sheet.rules_with_selector(".title   >  b")), [3]);
    assert_eq!(lines(&mut sheet.rules_with_selector("{")), [0; 0]);
    assert_eq!(lines(&mut sheet.rules_with_property("COLOR")), [3, 4]);
    assert_eq!(lines(&mut sheet.rules_in_media("(max-width: 480px)")), [4, 4]);
    assert_eq!(
        sheet.rules()[0].declarations().collect::<Vec<_>>(),
        [("color", "red"), ("margin", "var(--gap)")]
    );
}

#[test]
fn a_removed_rule_no_longer_applies_and_a_clone_keeps_it() {
    let whole = sheet("p{top:0} p{left:0}");
    let content = html! { <p /> };
    assert_eq!(render(whole.clone(), &content), r#"<p style="top:0;left:0"></p>"#);
    let mut part = whole.clone();
    part.retain(|rule| rule.get("top").is_none());
    assert_eq!(render(part, &content), r#"<p style="left:0"></p>"#);
    assert_eq!(whole.rules().len(), 2);
}

#[test]
fn a_sheet_prints_as_css_that_reads_back_the_same() {
    let original = sheet(CSS);
    insta::assert_snapshot!(original, @r"
    @font-face{font-family:Inter;src:url(https://example.com/i.woff2)}
    @layer base;
    @property --gap {
      syntax: '*';
      inherits: false;
      initial-value: 4px;
    }
    @layer base {
      h1, .title>b {
        color: red;
        margin: var(--gap) !important;
      }
    }
    @media (max-width:480px) {
      h1 {
        font-size: 1rem;
      }
      p {
        color: navy;
      }
    }
    ");
    insta::assert_snapshot!(original.to_minified(), @r"@font-face{font-family:Inter;src:url(https://example.com/i.woff2)}@layer base;@property --gap{syntax:'*';inherits:false;initial-value:4px}@layer base{h1,.title>b{color:red;margin:var(--gap)!important}}@media (max-width:480px){h1{font-size:1rem}p{color:navy}}");
    for printed in [original.to_string(), original.to_minified()] {
        assert_eq!(sheet(&printed).to_minified(), original.to_minified());
    }
}

#[test]
fn computed_style_has_every_layer_and_what_is_inherited() {
    let content =
        html! { <Section color="navy"><Text class="a" style="top: 0">"x"</Text></Section> };
    let sheet = sheet(".a{margin:1px} td{padding:2px;font-size:20px}");
    let style = sheet.computed_style(&content, "td > .a").unwrap().unwrap().to_string();
    assert!(
        style.ends_with("font-size:20px;color:#000080;margin:1px;top:0")
            && !style.contains("padding"),
        "{style}"
    );
    assert_eq!(sheet.computed_style(&content, "h1").unwrap(), None);
    assert!(
        sheet.computed_style(&content, "a, b").unwrap_err().message().contains("is not a selector")
    );
}
