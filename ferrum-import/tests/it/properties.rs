use ferrum_import::Importer;
use ferrum_render::{RenderConfig, Renderer};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use scraper::{Html, Node};

use crate::{harm, import, written};

/// Ordinary HTML, however badly it is put together.
#[rustfmt::skip]
const PLAIN: &[&str] = &[
    "<p>", "</p>", "<div id=a>", "</div>", "<b>", "</b>", "<I class='x y'>", "</i>", "<a href=\"?a&b=1&amp;c\">",
    "</a>", "<table>", "</table>", "<tr>", "</tr>", "<td colspan = 2>", "</td>", "<li>", "<ul>", "</ul>", "<br/>",
    "</br>", "<img alt=\"a>b\"src=c/>", "<h1 title>", "</h2>", "<span a=1 A=2/>", "</span x='>'>", "<o:p>", "</o:p>",
    "<font size=1>", "</font>", "<textarea>\n<b>&lt;</textarea>", "<title><i></TITLE >", "a", " ", "\n", "é", "< ",
    "<3", ">", "&amp;", "&notit;", "&#x41", "&", "<!-- <b> -->", "<!-->", "<!--a--!>", "<!b>", "</>", "</ a>",
];

#[rustfmt::skip]
const HOSTILE: &[&str] = &[
    "<!--[if mso]>", "<![endif]-->", "<!--[if !mso]><!-->", "<!--<![endif]-->", "<![if vml]>", "<![endif]>", "<!--",
    "-->", "--", "{{", "}}", "{{#if a}}", "{{else}}", "{{/if}}", "<%", "%>", "<?", "?>", "%%", "\"", "'", "=", "<p ",
    "<a href=", " style=", " class=", " onclick=go() ", "javascript:go()", "<script>", "</script>", "<style>",
    "</style>", "<style data-inline=false>", "p{top:var(--a)}", "top:expression(a)", "color:oklch(1 0 0);", "<svg>",
    "<math>", "<select>", "<template>", "<noscript>", "<pre>", "<v:fill/>", "<link ", "<meta ", "<col>", "<html>",
    "<head>", "</head>", "<body>", "</body>", "<!doctype html>", "\0", "\u{85}", "\r", "&#123;", "&#141;", "<",
    "{#", "#}", "<#--", "<#if a>", "</#if>", "@if(", ")", "{$a", "}", "{% capture a %}", "{% endcapture %}", "{{a}}",
    "<repeater ", "</", "<script type=application/ld+json>", "</noscript>", "img src=x onerror=go()>", "{{-", "-}}",
];

fn soup(pieces: Vec<&'static str>) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(pieces), 0..40).prop_map(|pieces| pieces.concat())
}

/// The tree in a form in which ours and html5ever's compare.
fn outline_of_theirs(parent: scraper::ElementRef) -> String {
    let parts =
        parent.children().map(|child| match (child.value(), scraper::ElementRef::wrap(child)) {
            (Node::Text(text), _) => text.to_string(),
            (_, Some(it)) => {
                outline(it.value().name(), it.value().attrs().collect(), &outline_of_theirs(it))
            }
            _ => String::new(),
        });
    parts.collect()
}

fn outline_of_ours(nodes: &[ferrum_core::Node]) -> String {
    let parts = nodes.iter().map(|node| match node.as_element() {
        None => node.text_content(),
        Some(it) => {
            let attributes = it.attributes().iter().map(|it| (it.name(), it.value())).collect();
            outline(it.tag().as_str(), attributes, &outline_of_ours(it.children()))
        }
    });
    parts.collect()
}

fn outline(name: &str, mut attributes: Vec<(&str, &str)>, inside: &str) -> String {
    attributes.sort_unstable();
    format!("[{name} {attributes:?} {inside}]")
}

proptest! {
    #![proptest_config(Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn ordinary_html_gives_the_tree_that_html5ever_does(body in soup(PLAIN.to_vec())) {
        let html = format!("<!doctype html><meta charset=utf-8><body>{body}");
        let (ours, theirs) = (ferrum_core::Component::render(&import(&html)), Html::parse_document(&html));
        let ours = outline_of_ours(ours.as_element().unwrap().children());
        prop_assert_eq!(ours, outline_of_theirs(theirs.root_element()));
    }

    #[test]
    fn whatever_is_imported_renders_and_does_no_harm(html in soup([PLAIN, HOSTILE, HOSTILE].concat())) {
        let imported = import(&html);
        let pretty = Renderer::with_config(RenderConfig { pretty_print: true, ..RenderConfig::default() });
        prop_assert_eq!(harm::find(&written(&imported)), None);
        prop_assert_eq!(harm::find(&pretty.render(&imported)?.html), None);
    }

    #[test]
    fn any_bytes_import_and_render(bytes in prop::collection::vec(any::<u8>(), 0..60)) {
        prop_assume!(!bytes.starts_with(b"\xff\xfe\0\0") && !bytes.starts_with(b"\0\0\xfe\xff"));
        Renderer::new().render(&Importer::new().import_bytes(&bytes)?)?;
    }

    #[test]
    fn merge_tags_keep_their_order_in_any_nesting(parts in prop::collection::vec(soup(PLAIN.to_vec()), 1..4)) {
        let html: String = parts.iter().enumerate().map(|(n, part)| format!("{part}<%= {n} > 0 %>")).collect();
        // What stands outside a table's cells is moved before it.
        let output = written(&import(&html.replace("<table>", "").replace("<t", "<x")));
        let places: Option<Vec<_>> = (0..parts.len()).map(|n| output.find(&format!("<%= {n} > 0 %>"))).collect();
        prop_assert!(places.is_some_and(|places| places.is_sorted()), "{}", output);
    }
}
