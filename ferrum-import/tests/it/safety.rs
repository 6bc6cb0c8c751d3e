use ferrum_import::{Importer, WarningKind};
use ferrum_render::Renderer;

use crate::{assert_intact, harm, import, listed, warned, written};

const UNSAFE: &[(&str, &str)] = &[
    ("a<script>alert('<b>')</script>b", "ab"),
    ("<SCRIPT src=x.js></SCRIPT >b", "b"),
    ("<svg><script>go()</script></svg>", "<svg></svg>"),
    ("<iframe src=\"https://example.com\"><p>No frames</p></iframe>b", "b"),
    ("<object data=x><param name=a><b>Fallback</b></object>", "<b>Fallback</b>"),
    ("<base href=\"https://example.com\">b", "b"),
    ("<meta http-equiv=\" Refresh\" content=\"0;url=https://example.com\">b", "b"),
    ("<img src=\"a.png\" onerror=\"go()\" ONLOAD=go()>", "<img src=\"a.png\" />"),
    ("<a href=\" jav&#x09;ascript:go()\">a</a>", "<a>a</a>"),
    ("<a href=\"javascript:{{code}}\">a</a>", "<a>a</a>"),
    ("<a href=\"data:text/html,a\">a</a>", "<a>a</a>"),
    ("<v:rect href=\"vbscript:go\">a</v:rect>", "<v:rect>a</v:rect>"),
    ("<p style=\"top:0;width:expression(go())\">a</p>", "<p style=\"top:0\">a</p>"),
    ("<p style=\"{{a}};width:e\\78pres/**/sion(go())\">a</p>", "<p>a</p>"),
    ("<v:rect style=\"behavior:url(x.htc)\">a</v:rect>", "<v:rect>a</v:rect>"),
    ("<style data-inline=\"false\">p{top:url( 'java\\script:go()')}</style>b", "b"),
    ("<p {{#if a}}onclick=\"go()\"{{/if}}>a</p>", "<p>a</p>"),
    ("<p {{ onclick=go() }}>a</p>", "<p>a</p>"),
    ("<p on{{! }}click=\"go()\">a</p>", "<p>a</p>"),
    ("<a {{#if a}}href=\"javascript:go()\"{{/if}}>a</a>", "<a>a</a>"),
    ("<p {{ a=\" }} title=\"x onclick=go() y\">a</p>", "<p title=\"x onclick=go() y\">a</p>"),
];

#[test]
fn what_can_run_code_is_dropped_and_reported() {
    for (html, expected) in UNSAFE {
        assert_eq!(warned(html, WarningKind::Unsafe), *expected);
    }
}

#[test]
fn so_it_is_inside_conditionals() {
    for (html, expected) in UNSAFE {
        for [open, close] in
            [["<!--[if mso]>", "<![endif]-->"], ["<!--[if !mso]><!-->", "<!--<![endif]-->"]]
        {
            let output = warned(&format!("{open}{html}{close}"), WarningKind::Unsafe);
            assert_eq!(output, format!("{open}{expected}{close}"));
        }
    }
}

#[test]
fn a_merge_tag_hides_nothing() {
    for html in [
        "{{ <script>go()</script> }}",
        "<% <img src=x onerror=go()> %>",
        "<?php ><img src=x onerror=go()> ?>",
        "<p title=\"{{ \" onclick=\"go() }}\">",
        "<p style=\"{{ \" onclick=\"go() }}\">",
        "<!--[if mso]>{{ --><img src=x onerror=go()> }}<![endif]-->",
        "<noscript><!-- {{a}} </noscript><img src=x onerror=go()> --></noscript>",
        "<svg><style data-inline=false><img src=x onerror=go()></style></svg>",
        "<p {{a}} b=\"%><img src=x onerror=go()>\" <% c %>>",
    ] {
        assert_eq!(harm::find(&written(&import(html))), None, "for {html}");
    }
}

#[test]
fn the_search_for_harm_finds_it() {
    assert!(harm::find("<!--[if mso]><img onerror=go()><![endif]-->").is_some());
    assert!(harm::find("<a href=' JavaScript:go()'>").is_some());
}

#[test]
fn what_only_looks_unsafe_stays() {
    assert_intact("<p title=\"javascript: the good parts\">onclick=\"go()\"</p>");
    assert_intact("<p {% if online %}hidden{% endif %}>a</p>");
    assert_intact(
        "<!--[if mso]><style>v\\:*{behavior:url(#default#VML)}a{scroll-behavior:auto}</style><![endif]-->",
    );
}

#[test]
fn another_scheme_has_to_be_allowed() {
    let html = "<style>a{top:0}</style><a href=\"acme://orders\">Open</a>";
    insta::assert_snapshot!(listed(&import(html)), @r#"a.html:1:24: an attribute was dropped: the URL "acme://orders" has the scheme "acme", which is not allowed; use one of https, http, mailto, tel, sms, cid, or allow it with `allow_scheme` on both the importer and the renderer"#);
    let imported = Importer::new().allow_scheme("ACME:").import(html).unwrap();
    assert_eq!(
        Renderer::new().allow_scheme("acme").render_fragment(&imported).unwrap(),
        "<a href=\"acme://orders\" style=\"top:0\">Open</a>"
    );
}
