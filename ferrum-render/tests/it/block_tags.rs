//! A provider's loops and conditions. The browser tests run real engines on whole emails.

use ferrum_components::prelude::*;

use crate::support::*;

/// The start and the end of a condition, and of a loop, in each engine.
const BLOCKS: [[&str; 2]; 20] = [
    ["{{#if a}}", "{{/if}}"],
    ["{{~#each a as |b|~}}", "{{~/each~}}"],
    ["{{#a}}", "{{/a}}"],
    ["{{^a}}", "{{/a}}"],
    ["{{ if .A }}", "{{ end }}"],
    ["{{- range .A}}", "{{- end}}"],
    ["{% if a > 1 and b < 2 %}", "{% endif %}"],
    ["{%- for a in b -%}", "{%- endfor -%}"],
    ["*|IF:A=1|*", "*|END:IF|*"],
    ["%%[ IF @a THEN ]%%", "%%[ ENDIF ]%%"],
    ["[% FOREACH a IN b %]", "[% END %]"],
    ["@foreach($a->b as $c)", "@endforeach"],
    ["#if($a)", "#end"],
    ["{foreach $a as $b}", "{/foreach}"],
    ["<% if a %>", "<% end %>"],
    ["<% a.each do |b| %>", "<% end %>"],
    ["<% a.forEach(b => { %>", "<% }) %>"],
    ["<%- if a -%>", "<%- end -%>"],
    ["<?php foreach ($a as $b): ?>", "<?php endforeach; ?>"],
    ["<?php if ($a) { ?>", "<?php } ?>"],
];

/// Each way in which a tag can be given.
fn forms(tag: &'static str) -> Vec<Node> {
    let plain = (!tag.starts_with('<')).then(|| Node::text(tag));
    let has_delimiters =
        !tag.starts_with(['@', '#']) && !tag.contains("foreach $") && tag != "{/foreach}";
    plain.into_iter().chain(has_delimiters.then(|| MergeTag::new(tag).into())).collect()
}

#[test]
fn a_block_tag_of_any_engine_adds_nothing_but_itself() {
    let parents: [fn(&Node, &Node) -> Node; 5] = [
        |open, end| html! { <Email>{open} <Section>"§"</Section> {end}</Email> },
        |open, end| html! { <Table>{open} <TableRow><Cell>"§"</Cell></TableRow> {end}</Table> },
        |open, end| html! { <List>{open} <ListItem>"§"</ListItem> {end} <ListItem>"b"</ListItem></List> },
        |open, end| html! { <Card>{open} <Heading>"§"</Heading> {end} <Text>"b"</Text></Card> },
        |open, end| html! { <table><tr><th>"a"</th></tr> {open} <tr><td>"§"</td></tr> {end}</table> },
    ];
    let unfolded = |html: String| html.replace("\n>", ">").replace('\n', " ");
    for [open, end] in BLOCKS {
        for (first, last) in forms(open).iter().zip(forms(end)) {
            for parent in parents {
                let (tagged, plain) =
                    (parent(first, &last), parent(&Node::empty(), &Node::empty()));
                let html = unfolded(to_html(&tagged));
                assert_eq!(
                    html.replacen(open, "", 1).replacen(end, "", 1),
                    unfolded(to_html(plain))
                );
                for part in [html, to_text(&tagged)] {
                    let places = [part.find(open), part.find('§'), part.rfind(end)];
                    assert!(places.is_sorted() && places[0].is_some(), "{part}");
                }
            }
        }
    }
}

#[test]
fn what_may_print_is_content() {
    for text in [
        "{{ name }}",
        "{{ end.date }}",
        "{{ when }}",
        "{{{ body }}}",
        "{{> row}}",
        "{% include 'a' %}",
        "*|NAME|*",
        "#end of it",
        "@if",
        "{{#if a}}b{{/if}}",
    ] {
        assert!(refusal(html! { <List>{text}</List> }).message().contains("holds only"), "{text}");
    }
}

#[test]
fn where_a_tag_cannot_work_the_error_says_what_does() {
    let column = html! { <Column>"a"</Column> };
    for (content, advice) in [
        (
            html! { <List>"<% if a %>" <ListItem /> "<% end %>"</List> },
            r#"write `{MergeTag::new("<% if a %>")}`"#,
        ),
        (html! { <Email>"<% if a %>" <Section /> "<% end %>"</Email> }, "MergeTag::new"),
        (html! { <Grid>"<% if a %>" "a" "<% end %>"</Grid> }, "MergeTag::new"),
        (
            html! { <Row>"{{#each a}}" {&column} "{{/each}}"</Row> },
            "use a `<Grid>`, or put the loop around the row",
        ),
        (
            html! { <Row>"{{#if a}}" <Column width=90 /> "{{else}}" {&column} "{{/if}}"</Row> },
            "give each branch its own `<Row>`",
        ),
    ] {
        let error = refusal(content);
        assert!(error.message().contains(advice) && error.location().is_some(), "{error}");
    }
}

#[test]
fn a_column_that_may_be_left_out_takes_its_gutter_along() {
    let html = to_html(
        html! { <Row stack=false>"{{#if a}}" <Column>"a"</Column> "{{/if}}" <Column>"b"</Column></Row> },
    );
    assert!(
        html.replace('\n', " ").contains(r#"<td width="16" style="width:16px"></td>{{/if}}<td"#),
        "{html}"
    );
}

#[test]
fn the_text_has_no_number_that_a_loop_would_repeat() {
    let list = html! { <List ordered><ListItem>"a"</ListItem> "{{#each b}}" <ListItem>"{{this}}"</ListItem> "{{/each}}"</List> };
    assert_eq!(to_text(list), "1. a\n{{#each b}}\n- {{this}}\n{{/each}}");
}

#[test]
fn tags_around_cells_take_no_column() {
    let row = |[a, b]: [&'static str; 2]| {
        html! { <TableRow><Cell>{a}</Cell> "{{#if b}}" <Cell>{b}</Cell> "{{/if}}" <Cell>"c"</Cell></TableRow> }
    };
    assert_eq!(
        to_text(html! { <Table>{row(["a", "bb"])} {row(["aa", "b"])}</Table> }),
        "a{{#if b}}   bb{{/if}}  c\naa{{#if b}}  b{{/if}}   c"
    );
}

#[test]
fn text_that_only_looks_like_a_tag_makes_no_markup() {
    for text in [
        "{% if <img src=x> %}",
        "{% if a --> %}",
        "{% assign a = \"< \" %}",
        "{% if a < {{~b}}img %}",
        "<% if a %>",
    ] {
        assert!(!to_html(text).contains(['<', '>']), "{text}");
    }
}
