use ferrum_import::WarningKind;

use crate::{assert_intact, clean, text, warned};

#[test]
fn tags_in_text_come_through_byte_for_byte() {
    for tag in [
        "{{ a | default: \"b & c\" }}",
        "{{> footer}}",
        "{{{html}}}",
        "{% if a > b && c < 2 %}",
        "{{ \"&nbsp;&amp;\" }}",
        "<%= user.name %>",
        "<%# note %>",
        "<?php echo $user->name; ?>",
        "<?= $a ?>",
        "*|IF:A>1|*",
        "%%=Concat(\"a\", \"&\")=%%",
        "${a > b}",
        "[% a %]",
    ] {
        assert_intact(&format!("<p>1 &lt; {tag} &amp; 2</p><title>{tag}</title>"));
        assert_intact(&format!("<!--[if mso]><p>{tag}</p><![endif]-->"));
    }
}

#[test]
fn a_loop_stays_around_its_rows() {
    for [open, close] in [
        ["{{#each items}}", "{{/each}}"],
        ["<% items.each do |it| %>", "<% end %>"],
        ["<?php foreach ($a as $b): ?>", "<?php endforeach; ?>"],
        ["<!-- {{#each items}} -->", "<!-- {{/each}} -->"],
    ] {
        let rows = format!("{open}\n<tr>{open}<td>a</td>{close}</tr>\n{close}");
        assert_intact(&rows);
        assert_intact(&format!("<table><tbody>{rows}</tbody></table>"));
        assert_eq!(
            clean(&format!("<table>{rows}</table>")),
            format!("<table><tbody>{rows}</tbody></table>")
        );
    }
}

#[test]
fn an_implied_tbody_starts_between_two_blocks() {
    assert_eq!(
        clean("<table>{{#if a}}<thead></thead>{{/if}}{{#each b}}<tr></tr>{{/each}}</table>"),
        "<table>{{#if a}}<thead></thead>{{/if}}<tbody>{{#each b}}<tr></tr>{{/each}}</tbody></table>"
    );
}

#[test]
fn tags_in_values_come_through() {
    assert_intact("<a href=\"https://example.com/?a=<%= a && b %>&amp;c={{c}}\">a</a>");
    assert_intact("<a href=\"{% url 'orders' id %}\">a</a>");
    // What the engine prints may hold the other kind of quote.
    assert_intact("<img alt=\"{{ t \"Logo\" }}\" title='{{ name }}' />");
    assert_intact("<p title=\"{{ t 'a' \"b\" }}\">a</p>");
    assert_eq!(clean("<img width={{ width }} alt=a>"), "<img width=\"{{ width }}\" alt=\"a\" />");
}

#[test]
fn tags_in_the_place_of_attributes_come_through() {
    for attributes in [
        "{{attributes}}",
        "id=\"a\" {{#if wide}}colspan=\"2\" nowrap{{/if}} align=\"left\"",
        "{% if a == \"b\" %} align='left' {% else %} align='right' {% endif %}",
        "<%= extra %> id=\"a\"",
        "<?php if ($a->b): ?>nowrap<?php endif ?>",
        "data-{{key}}=\"{{value}}\"",
    ] {
        assert_intact(&format!("<td {attributes}>a</td>"));
    }
    assert_eq!(clean("<td{{#if a}} nowrap{{/if}}>a</td>"), "<td {{#if a}} nowrap{{/if}}>a</td>");
}

#[test]
fn tags_in_a_style_attribute_come_through_after_the_sheets_rules() {
    for css in [
        "color:{{brand}}",
        "color:<%= brand %>",
        "{{styles}}",
        "left:0;{{#if a}}color: red;{{/if}} right: 0",
        "color:{% if a %}red{% else %}blue{% endif %}",
    ] {
        let output = clean(&format!("<style>p {{ top: 0 }}</style><p style=\"{css}\">a</p>"));
        assert_eq!(output, format!("<p style=\"top:0;{css}\">a</p>"));
    }
}

#[test]
fn a_value_in_a_stylesheet_is_inlined() {
    assert_eq!(
        clean("<style>p { color: {{brand}} }</style><p>a</p>"),
        "<p style=\"color:{{brand}}\">a</p>"
    );
}

#[test]
fn a_stylesheet_that_the_template_shapes_is_kept_whole() {
    for css in ["{{#if a}}p { top: 0 }{{/if}}", "{{> styles}}", "p { color: <%= brand %> }"] {
        let html = format!("<style>{css}</style><p>a</p>");
        let output = warned(&format!("<style></style>{html}"), WarningKind::MergeTag);
        assert_eq!(output, html);
    }
    let html = "{{#if dark}}<style>p { color: #fff }</style>{{/if}}<p>a</p>";
    assert_eq!(clean(&format!("<style></style>{html}")), html);
}

#[test]
fn a_class_that_the_template_chooses_keeps_its_rule() {
    for row in
        ["<tr class=\"{{#if a}}odd{{/if}}\"></tr>", "<tr {{#if a}}class=\"odd\"{{/if}}></tr>"]
    {
        assert_eq!(
            clean(&format!("<style>.odd {{ top: 0 }} .unused {{ top: 0 }}</style>{row}")),
            format!("<style>.odd{{top:0}}</style>\n{row}")
        );
    }
}

#[test]
fn two_branches_may_share_an_end_tag() {
    assert_intact(
        "{{#if a}}<table id=\"a\">{{else}}<table id=\"b\">{{/if}}<tbody></tbody></table>",
    );
    assert_intact("{% if a %}<a href=\"a\">{% endif %}a{% if a %}</a>{% endif %}");
}

#[test]
fn a_tag_takes_the_formatting_that_text_would() {
    assert_eq!(clean("<p><b>a<p>{{b}}"), "<p><b>a</b></p><p><b>{{b}}</b></p>");
}

#[test]
fn a_tag_after_the_body_stays_with_its_content() {
    let output = clean("<body>a</body>{{#if b}}<img>{{/if}}</html>");
    assert!(output.ends_with("<body>a</body>{{#if b}}<img>{{/if}}</html>"), "{output}");
}

#[test]
fn escaped_delimiters_stay_escaped() {
    assert_intact("<p>&#123;&#123;name}} &lt;%= name %&gt;</p>");
    assert_eq!(text("&#123;&#123;name}}"), "{{name}}");
}

#[test]
fn stray_delimiters_hide_no_markup() {
    assert_intact("<p>100%%</p><p>{{a}}</p><p>5%%</p>");
    assert_intact("<td width=\"50%%\" height=\"50%%\"></td>");
}

#[test]
fn a_tag_that_cannot_be_kept_is_reported() {
    assert_eq!(warned("a<?php echo '<b>'; ?>b", WarningKind::MergeTag), "ab");
    assert_eq!(
        warned("<p title=\"{{ t 'a' \" onclick=\"go() }}\">a</p>", WarningKind::MergeTag),
        "<p>a</p>"
    );
    assert_eq!(warned("{{ t \"<b>a</b>\" }}", WarningKind::MergeTag), "{{ t \"<b>a</b>\" }}");
    assert_eq!(warned("<h{{n}}>a</h{{n}}>", WarningKind::MergeTag), "<h {{n}}>a</h>");
}

#[test]
fn the_text_part_keeps_a_loop_around_its_rows() {
    let rows = "<tr><td>{{name}}</td><td>{{price}}</td></tr>";
    for [open, close] in
        [["{{#each a}}", "{{/each}}"], ["<!-- {{#each a}} -->", "<!-- {{/each}} -->"]]
    {
        assert_eq!(
            text(&format!(
                "<table><tr><th>Item</th><th>Price</th></tr>{open}{rows}{close}</table>"
            )),
            "Item      Price\n-------------------\n{{#each a}}\n{{name}}  {{price}}\n{{/each}}"
        );
    }
}
