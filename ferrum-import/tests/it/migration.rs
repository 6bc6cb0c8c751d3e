//! The Rust that `cargo ferrum migrate` writes. `e2e/migrate` compiles it, and draws what it renders.

use ferrum_import::__private::{Module, Source};
use serde_json::{Value, json};

use crate::project::Project;

/// The first `count` files are emails.
fn module(files: &[(&str, &str)], count: usize, data: Option<Value>) -> Module {
    let project = Project::of(files);
    let read = |index| {
        Source::read(&project.importer(index), &project.0[index].1).unwrap().with_data(data.clone())
    };
    Module::of((0..count).map(read).collect())
}

fn file<'a>(module: &'a Module, name: &str) -> &'a str {
    &module.files.iter().find(|it| it.0 == name).unwrap_or_else(|| panic!("no {name}")).1
}

fn all(module: &Module) -> String {
    let files = module.files.iter().map(|(name, text)| format!("==== {name}\n{text}\n"));
    files.chain(module.warnings.iter().map(|it| format!("{it}\n"))).collect()
}

/// The types, the body and the warnings of each paragraph.
fn typed(cases: &[&str], data: Option<Value>) -> String {
    let each = cases.iter().map(|html| {
        let module = module(
            &[("a.html", &format!("<!DOCTYPE html><body style='margin:0'>{html}"))],
            1,
            data.clone(),
        );
        let code = file(&module, "a.rs")
            .split_once("THEME;\n")
            .unwrap()
            .1
            .split("pub fn samples")
            .next()
            .unwrap();
        let is_kept = |line: &&str| {
            !["#[derive", "#[template", "///", "<Email", "</Email", "html!"]
                .iter()
                .any(|it| line.trim().starts_with(it))
        };
        let code = code
            .lines()
            .filter(is_kept)
            .flat_map(str::split_whitespace)
            .collect::<Vec<_>>()
            .join(" ");
        format!(
            "{html}\n    {code}\n{}",
            module.warnings.iter().map(|it| format!("    {it}\n")).collect::<String>()
        )
    });
    each.collect()
}

#[test]
fn mjml_becomes_components_a_theme_and_parts() {
    let email = |title: &str| {
        format!(
            r##"<mjml><mj-head><mj-title>{title}, {{{{user.firstName}}}}</mj-title><mj-include path="head.mjml" /></mj-head>
<mj-body background-color="#f4f4f5"><mj-section background-color="#fff"><mj-column>
  <mj-text>{title}!</mj-text><mj-text>It is <b>ready</b>.</mj-text>
  <mj-raw>{{{{#if url}}}}</mj-raw><mj-button href="{{{{url}}}}">Open</mj-button><mj-raw>{{{{/if}}}}</mj-raw>
  <mj-carousel><mj-carousel-image src="https://example.com/a.png" /></mj-carousel>
</mj-column></mj-section><mj-include path="footer.mjml" /></mj-body></mjml>"##
        )
    };
    let files = [
        ("welcome.mjml", &*email("Welcome")),
        ("order-sent.mjml", &email("Sent")),
        (
            "head.mjml",
            r##"<mj-attributes><mj-all font-family="Georgia, serif" font-size="16px" /><mj-button background-color="#0f766e" /></mj-attributes>"##,
        ),
        (
            "footer.mjml",
            r#"<mj-section><mj-column><mj-text><a href="{{stop}}">Stop</a>{{#if paid}} or pause{{/if}}</mj-text></mj-column></mj-section>"#,
        ),
    ];
    let module = module(&files, 2, None);
    assert_eq!(module.components, 1);
    insta::assert_snapshot!(all(&module));
}

#[test]
fn a_component_is_written_once_with_what_its_uses_differ_in_as_props() {
    let email = |tone: &str| {
        format!(
            r#"<layout src="layout.html" title="Hi"><container><ink-cta href="https://example.com/{tone}" tone="{tone}"><p>Below</p></ink-cta></container>"#
        )
    };
    let files = [
        ("a.inky", &*email("primary")),
        ("b.inky", &email("alert")),
        ("layout.html", "<html><head><title>$title|$</title></head><body><yield></body></html>"),
        (
            "components/cta.inky",
            r#"<row><column><button href="$href$" class="$tone$">$text|More$</button><yield></column></row>"#,
        ),
    ];
    let module = module(&files, 2, None);
    insta::assert_snapshot!(
        ["a.rs", "b.rs", "components.rs"].map(|it| file(&module, it)).join("\n====\n")
    );
}

#[test]
fn tags_become_fields_conditions_and_loops() {
    insta::assert_snapshot!(typed(
        &[
            "<p>{{name}} {{ user.lastName }} ${{price}} {{{body}}}",
            "<p>{{ name | default: 'you' }} {{ title|default(\"Dr\")|e }}",
            "<p>a {{#if vip}}b{{else if name}}{{name}}{{else}}c{{/if}}",
            "<p>a {{#unless code}}b{{else}}{{code}}{{/unless}} {{code}}",
            "<p>a {{#with user}}{{name}} {{../shop}}{{/with}}",
            "<ul>{{#each orders as |order|}}<li>{{order.id}} {{#each lines}}{{this}} {{@root.unit}}{{/each}}{{/each}}</ul>",
            "<p>a {% for tag in tags %}{{ tag }} {% else %}none{% endfor %}",
            "<p>a {% if items.size > 0 and not paid %}{% for item in items %}x{% endfor %}{% endif %}",
            "<p>a {%- if b -%} c {%- endif -%} d {# why #}",
            "<p>a {{#items}}{{name}}{{/items}}{{^items}}none{{/items}} {{#is_new}}{{name}}{{/is_new}}",
            "<p><a href='{{url}}'>a</a> <a href='/b/{{id}}{{#if ref}}?r={{ref}}{{/if}}'>b</a>",
            "<p>{{type}} {{self}} {{class}} {{first-name}} {{firstName}} {{prénom}}",
        ],
        None
    ));
}

#[test]
fn what_cannot_be_typed_stays_a_merge_tag() {
    insta::assert_snapshot!(typed(
        &[
            "<p>{{ total | money }} {{name}} *|FNAME|* <%= who %>",
            "<p>a {% if n > 1 %}{{ name }}{% endif %}",
            "<p>a {{#each items}}{{@index}} {{name}}{{/each}} {{shop}}",
            "<p>a {% for item in items %}{{ item.price | money }} {{ shop }}{% endfor %}",
            "<p>a {% for item in items %}{{ item.name }} {{ now | date }}{% endfor %}",
            "<p>a {% assign x = 1 %}{{ x }} {% raw %}{{ y }}{% endraw %}",
            "<p>a {{user}} {{user.name}}",
            "<p style='color:{{brand}}'>a",
            "<p {{#if late}}class='late'{{/if}}>{{name}}</p>",
            "<p>&#123;&#123;name}}",
        ],
        None
    ));
    assert!(
        file(&module(&[("a.html", "{{ a | b }}")], 1, None), "mod.rs")
            .contains(".export_merge_tags()")
    );
    assert!(
        !file(&module(&[("a.html", "{{ a }}")], 1, None), "mod.rs")
            .contains(".export_merge_tags()")
    );
}

#[test]
fn data_gives_the_types_and_the_sample() {
    let html = "<p>{{count}} {{price}} {{#person}}{{name}} {{shop}}{{/person}} {{#stock}}{{size}}{{/stock}} {{#note}}!{{/note}} <a href='{{path}}'>a</a>";
    let data = json!({
        "count": 2, "price": 4.5, "person": { "name": "Ada \"A\"" }, "shop": "Acme",
        "stock": [{ "size": "M" }, {}], "note": "Hi", "path": "/a",
    });
    let module = module(&[("a.html", html)], 1, Some(data));
    assert_eq!(module.warnings, []);
    insta::assert_snapshot!(file(&module, "a.rs"));
}

#[test]
fn no_text_of_the_source_becomes_code() {
    const BREAK: &str = "\"#}}; evil!(); */ \\\" {{{ '\u{202e}";
    let text = BREAK.replace("{{{", "{ {").replace("}}", "} }");
    let quoted = text.replace('"', "&quot;").replace('\'', "&#39;");
    let mjml = format!(
        "<mjml><mj-head><mj-title>{text} {{{{a}}}}</mj-title><mj-style>a:hover::after {{ content: \"\\\"#; evil!();\" }}</mj-style></mj-head><mj-body>\
         <mj-text css-class=\"{quoted}\">{text}{{{{! x\nevil!(); }}}} {{{{ a | default: '\"); evil!(' }}}} {{{{ evil!() }}}} <b title=\"{quoted}\" a\"evil!()=1>b</b></mj-text>\
         <mj-evil!()>c</mj-evil!()><mj-include path=\"b\nevil!().mjml\" /></mj-body></mjml>"
    );
    let files = [
        ("a\"\nevil!()`.mjml", &*mjml),
        ("b\nevil!().mjml", "<mj-carousel></mj-carousel><mj-text>d</mj-text>"),
    ];
    for (name, rust) in module(&files, 1, Some(json!({ "a": BREAK }))).files {
        let tokens: proc_macro2::TokenStream =
            rust.parse().unwrap_or_else(|error| panic!("{error} in {rust}"));
        let mut pending: Vec<_> = tokens.into_iter().collect();
        while let Some(token) = pending.pop() {
            match token {
                proc_macro2::TokenTree::Group(group) => pending.extend(group.stream()),
                token => assert_ne!(token.to_string(), "evil", "{rust}"),
            }
        }
        assert!(
            !rust.contains('\u{202e}')
                && name.chars().all(|c| c.is_ascii_alphanumeric() || "_.".contains(c)),
            "{name}"
        );
    }
}

#[test]
fn every_file_gets_a_name_that_rust_takes() {
    let names = [
        "mod.html",
        "2fa.html",
        "Theme.html",
        "a/Hero.html",
        "b/hero.html",
        "fn.html",
        "日本.html",
        "my mail.v2.html",
    ];
    let module = module(&names.map(|name| (name, "<p>a")), names.len(), None);
    let items = module.files.iter().filter_map(|(name, text)| {
        Some(format!(
            "{name}: {}\n",
            text.lines().find(|it| it.ends_with('(') && it.starts_with("pub fn"))?
        ))
    });
    insta::assert_snapshot!(items.collect::<String>() + file(&module, "mod.rs"));
}
