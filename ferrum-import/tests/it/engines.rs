//! What an engine has yet to read reaches it as it was written. `e2e/templates` runs real ones.

use ferrum_components::prelude::*;
use ferrum_css::Stylesheet;
use ferrum_import::{Importer, Remedy, WarningKind};
use ferrum_render::Renderer;

use crate::{assert_intact, clean, import, text, written};

const PAGE: &str = "<!DOCTYPE html><html><head><meta charset=\"utf-8\" /><title>{{t}}</title></head><body>a</body></html>";

/// A loop in each language, with the characters that HTML would escape.
const LOOPS: [[&str; 2]; 11] = [
    ["@foreach ($order->rows as $k => $r) @if($r->n > 1 && $a)", "@endif @endforeach"],
    ["@foreach (var r in Model.Rows.Where(x => x.N > 1)) {", "}"],
    ["{foreach from=$order->rows item=r}{if $r.n > 1}", "{/if}{/foreach}"],
    ["#foreach( $r in $rows ) #if($r.n > 1 && $a)", "#end #end"],
    ["<#list rows as r><#if (r.n > 1) && a>", "</#if></#list>"],
    ["[#list rows as r]", "[/#list]"],
    ["<repeater><layout label=\"Row\">", "</layout></repeater>"],
    ["<c:forEach items=\"${rows}\" var=\"r\">", "</c:forEach>"],
    ["<acme-loop over=rows>", "</acme-loop>"],
    ["[[LOOP rows & more]]", "[[END]]"],
    ["{% comment %}staff only{% endcomment %}{% if vip %}<div>50% off</div>", "{% endif %}"],
];

#[test]
fn tags_stay_before_and_around_the_document() {
    for [open, close] in [
        ["{% capture t %}Paid{% endcapture %}", ""],
        ["{% capture t %}<b>Paid</b>{% endcapture %}\n", "\n{{t}}"],
        ["{{define \"mail\"}}", "{{end}}"],
        ["{{preamble}}", ""],
        ["@section('mail')", "@endsection"],
        ["{# <b>note</b> #}", ""],
    ] {
        assert_intact(&format!("{open}{PAGE}{close}"));
    }
    assert_intact("{{> head}}<body>a</td></tr></table></body></html>");
}

#[test]
fn a_template_inside_an_email_gives_up_its_doctype() {
    let template = import(&format!("{{% assign t = 1 %}}{PAGE}"));
    let html =
        Renderer::new().render_html(&html! { <Email title="a">{&template}</Email> }).unwrap();
    assert!(
        html.starts_with("<!DOCTYPE html><html") && html.matches("<!DOCTYPE").count() == 1,
        "{html}"
    );
}

#[test]
fn any_engines_loop_stays_in_its_table() {
    for [open, close] in LOOPS {
        let output = clean(&format!(
            "<style>tbody > tr td {{ top: 0 }}</style><table>{open}<tr><td>a</td></tr>{close}</table>"
        ));
        // Where the loop's tag may print markup, the rule also stays for that.
        let output = output.trim_start_matches("<style>tbody>tr td{top:0}</style>\n");
        assert_eq!(
            output.replace("<tbody>", "").replace("</tbody>", ""),
            format!("<table>{open}<tr><td style=\"top:0\">a</td></tr>{close}</table>")
        );
    }
}

#[test]
fn text_keeps_its_spelling_and_its_lines() {
    let long = "many words ".repeat(200);
    for content in ["a=1&b=2", "&amp; &nbsp; &#64; 1 < 2 > 0", "a<br>b<br />", &long] {
        assert_intact(&format!("{{% capture q %}}{content}{{% endcapture %}}\n<p>{{{{ q }}}}</p>"));
    }
    assert_intact(&format!("<p><% a = '{long}' %>\n</p>"));
    assert_intact("<pre>{% if a %}\nb{% endif %}</pre><pre>\n\nc</pre>");
    assert_eq!(text("{% if a %}1 &lt; 2 &amp; 3{% endif %}"), "{% if a %}1 < 2 & 3{% endif %}");
}

#[test]
fn code_without_delimiters_comes_through_in_text_and_attributes() {
    for code in [
        "{!! $a->b !!}",
        "{$a->b|escape:'html'}",
        "@Url.Action(\"a\", \"b\")",
        "$a.get('b')",
        "@(a > b && c)",
    ] {
        assert_intact(&format!("<a href=\"{code}\" style=\"top:0;color: {code}\">{code}</a>"));
    }
    let class = "class=\"a @if($b == 'c' && $d) e @endif\"";
    assert_eq!(
        clean(&format!("<style>i {{ top: 0 }}</style><i {class}>a</i>")),
        format!("<i {class} style=\"top:0\">a</i>")
    );
    assert_intact("<td <#if wide>colspan=\"2\"</#if>>a</td>");
}

#[test]
fn what_only_looks_like_code_is_html() {
    assert_eq!(
        clean("<p>ada@example.com & @ada, #end, $5 (each)<p>"),
        "<p>ada@example.com &amp; @ada, #end, $5 (each)</p><p></p>"
    );
}

#[test]
fn a_sheet_in_any_block_is_not_inlined_for_everyone() {
    let others = [
        ["{% if dark %}", "{% endif %}"],
        ["{{#each a}}", "{{/each}}"],
        ["{# ", " #}"],
        ["{{!-- ", " --}}"],
        ["<% if a %>", "<% end %>"],
        ["<!-- {% if a %} -->", "<!-- {% endif %} -->"],
    ];
    let importer = Importer::new().with_resolver(|_| Ok(b"p { top: 0 }".to_vec()));
    for [open, close] in others.iter().chain(&LOOPS[..8]) {
        for sheet in ["<style>p { top: 0 }</style>", "<link rel=\"stylesheet\" href=\"a.css\" />"] {
            let html = format!("{open}<meta name=\"a\" />{sheet}{close}<p>a</p>");
            let output = written(&importer.import(&html).unwrap());
            assert_eq!(output.replace(" data-inline=\"false\"", ""), html);
        }
    }
}

#[test]
fn a_sheet_in_a_block_with_all_that_it_styles_is_inlined_and_its_rest_stays_there() {
    assert_eq!(
        clean("{{define \"a\"}}<style>p { top: 0 } p:hover { top: 1px }</style><p>a</p>{{end}}"),
        "{{define \"a\"}}<style>p:hover{top:1px!important}</style>\n<p style=\"top:0\">a</p>{{end}}"
    );
}

#[test]
fn what_a_branch_decides_is_left_to_the_sheet() {
    let sheet = "<style>p { top: 0; color: red } .a p { color: blue }</style>";
    for rest in [
        "{% if a %}<style>p { color: blue }</style>{% endif %}<p@>a</p>",
        "{% if a %}<style>@media (min-width: 1px) { p { color: blue } }</style>{% endif %}<p@>a</p>",
        "{% if a %}<div class=\"a\">{% endif %}<p@>a</p>{% if a %}</div>{% endif %}",
        "{% if a %}<div class=\"a\">{% else %}<div>{% endif %}<p@>a</p></div>",
    ] {
        let output = clean(&format!("{sheet}{}", rest.replace("<p@", "<p")));
        let output = output.trim_start_matches("<style>.a p{color:#0000ff!important}</style>\n");
        assert_eq!(output, format!("{sheet}{}", rest.replace("<p@", "<p style=\"top:0\"")));
    }
}

#[test]
fn a_sheet_of_another_file_cannot_stay_so_that_is_said() {
    let importer = Importer::new().with_stylesheet(Stylesheet::parse(".a p { top: 0 }").unwrap());
    let imported = importer
        .import("{% if a %}<div class=a>{% else %}<div>{% endif %}\n<p>a</p></div>")
        .unwrap();
    let [warning] = imported.warnings() else { panic!("{:?}", imported.warnings()) };
    assert_eq!((warning.kind(), warning.location().line()), (WarningKind::Style, 2));
}

#[test]
fn a_capture_is_styled_for_where_it_is_shown() {
    let output =
        clean("{% capture a %}<b>a</b>{% endcapture %}<style>p b { top: 0 }</style><p>{{ a }}</p>");
    assert!(output.starts_with("{% capture a %}<b style=\"top:0\">a</b>"), "{output}");
}

#[test]
fn a_sheet_is_inlined_when_its_block_shows_every_captured_element() {
    let (capture, sheet) =
        ("{% capture a %}<b>a</b>{% endcapture %}", "<style>p, b { top: 0 }</style>");
    for [open, close] in
        [["{% if x %}", "{% endif %}"], ["{% capture page %}", "{% endcapture %}{{ page }}"]]
    {
        let output = clean(&format!("{capture}{open}{sheet}<p>{{{{ a }}}}</p>{close}"));
        assert_eq!(output.matches(" style=\"top:0\"").count(), 2, "{output}");
    }
    let shown_outside = format!("{capture}{{% if x %}}{sheet}<p>b</p>{{% endif %}}{{{{ a }}}}");
    assert!(clean(&shown_outside).contains("<b>a</b>"));
}

#[test]
fn a_style_among_merge_tags_carries_the_inlined_rules() {
    assert_eq!(
        clean("<style>p { top: 0 }</style><p {% if a %}style=\"left: 0\"{% endif -%}>a</p>"),
        "<style>p{top:0}</style>\n<p {% if a %}style=\"top:0;left: 0\"{% endif %} style=\"top:0\">a</p>"
    );
}

#[test]
fn trusted_tags_may_hold_markup() {
    for html in [
        "<p><%= lines.join(\"<br>\") %></p>",
        "<p title=\"<?= f('<b>') ?>\">a</p>",
        "{{ a | join: '<br>' }}",
        "@include('a', ['b' => '<i>'])",
    ] {
        let warnings = import(html).warnings().to_vec();
        assert!(
            warnings.iter().any(|it| it.remedy() == Some(&Remedy::TrustMergeTags)),
            "{html}: {warnings:?}"
        );
        let trusted = Importer::new().trust_merge_tags().import(html).unwrap();
        assert_eq!((written(&trusted).as_str(), trusted.warnings()), (html, &[][..]));
    }
    let trusted =
        Importer::new().trust_merge_tags().import("<% a %><script>go()</script>").unwrap();
    assert_eq!(written(&trusted), "<% a %>");
}

#[test]
fn stray_openers_and_endless_captures_end_quickly() {
    let chain = "{% capture a %}<b>{{a}}{{a}}{{a}}</b>{% endcapture %}{{a}}";
    for piece in ["@a(", "{#", "{$a", "<#if ", "{% a %}", "{% endif %}", "{% if a %}", chain] {
        Renderer::new().render(&import(&piece.repeat(3_000))).unwrap();
    }
}
