//! For every rule, HTML on which it fires and near misses on which nothing does.

use super::*;

struct Case {
    rule: Rule,
    fires: Vec<String>,
    misses: Vec<String>,
}

const DOCUMENT: &str = r#"<html lang="en"><title>Order</title><body><div hidden>It ships today</div><div style="max-width:600px">Thank you for your order</div>"#;

fn cases() -> Vec<Case> {
    use Rule::*;
    let case = |rule, form: &str, fires: &[&str], misses: &[&str]| {
        let fill = |values: &[&str]| values.iter().map(|value| form.replace('§', value)).collect();
        Case { rule, fires: fill(fires), misses: fill(misses) }
    };
    let without = |part: &str, instead: &str| DOCUMENT.replace(part, instead);
    let (link, image) =
        (r#"<a href="§">Your orders</a>"#, r#"<img src="§" alt="A lake" width="90">"#);
    let tables = |depth| r#"<table role="presentation"><tr><td>"#.repeat(depth);
    let (prose, css) = (
        |bytes: usize| "<p>Some words</p>".repeat(bytes / 17),
        |bytes: usize| ".a{color:red}".repeat(bytes / 13),
    );
    let poster = r#"<img src="cid:a" alt="Sale" width="600" height="400">"#;
    vec![
        case(
            PlaceholderUnfilled,
            "§",
            &[
                "<p>Hi {name}",
                "<p>{self.total:.2} due",
                "<p>{0} and {0}",
                "<div hidden>Order {}</div>",
                "<img src=cid:a width=9 alt='{product}'>",
                "<a href='https://example.com/{id}'>Your order</a>",
            ],
            &["<p>Hi {{name}}", "<p>${name}", "<code>{name}</code>", "<p>{a, b} {\"a\": 1} { }"],
        ),
        case(
            LinkEmpty,
            "<a §>Your orders</a>",
            &["", "href=''", "href=' # '"],
            &["name=top", "href=#top", "{{attributes}}"],
        ),
        case(
            LinkNoScheme,
            link,
            &["example.com/a", "/orders", "//example.com", "/{{id}}", "ada@example.com"],
            &["{{url}}", "*|ARCHIVE|*", "{{base}}/a", "tel:+1555"],
        ),
        case(
            LinkShortener,
            link,
            &["https://bit.ly/a", "https://WWW.TinyURL.com/a"],
            &["https://orbit.ly/a", "https://example.com/bit.ly"],
        ),
        case(
            LinkMismatch,
            r#"<a href="https://shop.example.com/a">§</a>"#,
            &["https://example.org/a", "www.example.net", "example.org/a", "<b>ample.com</b>"],
            &[
                "example.com",
                "https://www.Shop.example.com/b",
                "Node.js",
                "ada@example.org",
                "See example.org",
                "{{host}}.com",
            ],
        ),
        case(
            LinkMismatch,
            r#"<a href="§">example.com</a>"#,
            &["https://example.com@example.org/", "https://example.com.example.org"],
            &["https://{{host}}/a"],
        ),
        case(
            LinkAroundTable,
            "§",
            &["<a href=#a><div><table role=none><td>Orders</table></div></a>"],
            &["<table role=none><td><a href=#a>Orders</a></table>"],
        ),
        case(
            ButtonMailto,
            r#"<a href="mailto:a@example.com" style="§">Write to us</a>"#,
            &["padding:8px;background:#eee", "padding:8px;border:1px solid #000"],
            &["color:navy", "padding:8px"],
        ),
        case(
            UrlInsecure,
            link,
            &["http://example.com", "HTTP://example.com/{{id}}"],
            &["https://example.com/?next=http://example.com"],
        ),
        case(UrlInsecure, image, &["http://example.com/a.png"], &[]),
        case(
            UrlLocal,
            link,
            &[
                "http://localhost:3000",
                "https://app.localhost",
                "https://127.0.0.1",
                "https://[::1]/",
                "https://192.168.0.9",
                "https://0x7f.1",
                "https://mac.local",
            ],
            &["https://localhost.example.com", "https://example.com/localhost"],
        ),
        case(
            UrlEscapedTwice,
            link,
            &["https://example.com/?a&amp;amp;b", "https://example.com/a%2520b"],
            &[
                "https://example.com/?a&amp;b",
                "https://example.com/?to=a%2520b",
                "https://example.com/50%25",
            ],
        ),
        case(
            AltMissing,
            "§",
            &["<img src=cid:a width=9>", "<a href=#a><img src=cid:a width=9 alt=''></a>"],
            &[
                "<img src=cid:a width=9 alt=''>",
                "<a href=#a><img src=cid:a width=9 alt=''>Orders</a>",
            ],
        ),
        case(
            AltMeaningless,
            "<img src=cid:a width=9 alt='§'>",
            &["image", "Photo 2", "IMG_0042", "hero-final.PNG", "logo"],
            &["Acme logo", "2026", "example.com"],
        ),
        case(
            ImageNoWidth,
            "<img src=cid:a alt=Acme §>",
            &["", "style=width:9px"],
            &["width=9", "style=display:none"],
        ),
        case(ImageRelative, image, &["a.png", "/a.png", ""], &["cid:a", "{{logo}}"]),
        case(
            ImageRelative,
            "<p §>Hello</p>",
            &["background=a.png", "style='background:#fff url(a.png)'"],
            &["background=cid:a"],
        ),
        case(
            ImageData,
            image,
            &["data:image/png;base64,AAAA"],
            &["https://example.com/data:a.png"],
        ),
        case(
            ImageSvg,
            image,
            &["https://example.com/a.SVG?v=2"],
            &["https://example.com/svg/a.png", "https://example.com/a.png?from=b.svg"],
        ),
        case(
            PreviewMissing,
            "§",
            &[
                &without("<div hidden>It ships today</div>", ""),
                &without("It ships today", "&zwnj;&nbsp;"),
            ],
            &[DOCUMENT, &without("hidden", "style=max-height:0"), "<p>A piece</p>"],
        ),
        case(
            TitleMissing,
            "§",
            &[&without("<title>Order</title>", ""), &without("Order", " ")],
            &[&without("Order", "{{title}}")],
        ),
        case(
            LangMissing,
            "§",
            &[&without(r#"lang="en""#, ""), &without(r#""en""#, "''")],
            &[&without(
                r#" lang="en"><title>Order</title><body"#,
                "><title>Order</title><body lang=en",
            )],
        ),
        case(
            WidthUnlimited,
            "§",
            &[&without("max-width:600px", "width:100%")],
            &[&without(r#"<div style="max-width:600px">"#, "<table role=none width=600><td>")],
        ),
        case(TablesTooDeep, "§", &[&tables(9), &tables(30)], &[&tables(8)]),
        case(SizeNearLimit, "§", &[&prose(91_000), &prose(101_000)], &[&prose(89_000)]),
        case(SizeOverLimit, "§", &[&prose(103_000)], &[&prose(89_000)]),
        case(StyleTooLarge, "<style>§</style><style>§</style>", &[&css(8_300)], &[&css(8_000)]),
        case(
            ClassStripped,
            "§",
            &["<p class='a sm:w-1/2'>", "<p class=2xl>", r"<style>.a\:b{color:red}</style>"],
            &[
                "<p class='a-b c_d'>",
                "<p class='{{#if a}}b{{/if}}'>",
                "<style>.a{line-height:1.5}</style>",
            ],
        ),
        case(
            LongWord,
            "<table role=none><td>§</table>",
            &[&"a".repeat(41), &format!("<p style=word-wrap:break-word>{}", "a".repeat(41))],
            &[
                &"a".repeat(40),
                &"ab-".repeat(30),
                &"語".repeat(60),
                &format!("<p style=word-break:break-word>{}", "a".repeat(99)),
                &format!("{{{{{}}}}}", "a".repeat(50)),
            ],
        ),
        case(
            Contrast,
            "<p style='§'>Hello</p>",
            &["color:#777", "color:#959595;font-size:24px"],
            &["color:#767676", "color:#949494;font-size:24px", "color:#fff;display:none"],
        ),
        case(
            ContrastRecolored,
            "§",
            &[
                "<div style='background:#f59e0b'><p style='color:#111'>Hello",
                "<div style='background-color:#f59e0b;color:#111'><a href='https://example.com' style='color:#111'>Orders</a>",
                "<div style='background:#f59e0b'><p style='background:#fff;color:#111'>Hello",
            ],
            &[
                "<p style='background:#f59e0b;color:#111'>Hello",
                "<div style='background:#fef3c7'><p style='color:#111'>Hello",
                "<p style='background:#2563eb;color:#fff'>Hello",
                "<table role=none><tr><td bgcolor='#f59e0b'><p style='color:#111'>Hello</table>",
            ],
        ),
        case(
            HeadingSkipped,
            "§",
            &["<h1>One</h1><h3>Two</h3>"],
            &["<h2>One</h2><h3>Two</h3><h1>Three</h1>"],
        ),
        case(
            LinkVague,
            "<a href=#a §</a>",
            &[">Click here!", "><b>click</b> <i>here</i>", ">here"],
            &[">Your orders are here", "aria-label=Orders>here"],
        ),
        case(
            TableNoRole,
            "<table §</table>",
            &["><td>One", "><td><table><th>One</table>"],
            &["role=presentation><td>One", "><th>One"],
        ),
        case(
            TextTiny,
            "§",
            &[
                "<p style=font-size:11px>Terms",
                "<p style=font-size:14px><span style=font-size:75%>Terms",
                "<font size=1>Terms",
                "<p style='font:8pt Arial'>Terms",
            ],
            &["<p style=font-size:12px>Terms<sup>1</sup>", "<p style=font-size:1px>Preview"],
        ),
        case(
            Shouting,
            "<p>§</p>",
            &["Look: HUGE SAVINGS ENDING TODAY"],
            &[
                "ORDER SUMMARY",
                "HTML, JSON, YAML, TOML",
                "AB12 CD34 EF56 GH78",
                "<code>SELECT DISTINCT NAME FROM USERS</code>",
            ],
        ),
        case(
            Exclamations,
            "<p>§</p>",
            &["It is here!!!"],
            &["Thanks! Really!!", "<code>a!!!</code>"],
        ),
        case(
            MostlyImages,
            "§",
            &[poster],
            &[&format!("{poster}{}", prose(500)), &poster.replace("400", "200")],
        ),
        case(
            SpamPhrase,
            "<p>§</p>",
            &["It is 100% Free.", "You’ve\nwon"],
            &["Contact now and then", "Free shipping"],
        ),
        case(
            UnsubscribeMissing,
            "<p>§</p>",
            &[
                "<a href=#a>Our shop</a>",
                "You cannot unsubscribe",
                "<a href=#a hidden>Unsubscribe</a>",
            ],
            &[
                "<a href=#a>Unsubscribe</a>",
                "<a href='*|UNSUB|*'>Leave</a>",
                "To opt out, <a href=#a>tell us</a>",
                "<a href=#a>Abmelden</a>",
                "{{unsubscribe_link}}",
            ],
        ),
        case(
            ClientLayout,
            "<div style='§'>Hello</div>",
            &["display:flex", "display:grid", "position:absolute;top:4px", "float:left"],
            &["display:inline-block", "position:relative", "float:none"],
        ),
        case(
            ClientContent,
            "§",
            &[
                "<video></video>",
                "<img src=cid:a.webp alt='' width=9>",
                "<p style='width:calc(100% - 8px)'>",
                "<style>p{width:2rem}</style>",
            ],
            &[
                "<video><img src=cid:a alt='' width=9></video>",
                "<p style='width:90%;width:calc(100% - 8px)'>",
            ],
        ),
        case(
            ClientStyle,
            "§",
            &["<p style=border-radius:4px>", "<style>a:hover{color:red}</style>"],
            &[
                "<p style=border-radius:0>",
                "<style>@media (max-width:480px){p{padding:0!important}}</style>",
            ],
        ),
    ]
}

fn findings(rule: Rule, html: &str) -> Vec<Finding> {
    let linter =
        if rule == Rule::UnsubscribeMissing { Linter::new().marketing() } else { Linter::new() };
    match rule {
        // It is about Rust's own source.
        Rule::PlaceholderUnfilled => {
            linter.check(&Importer::new().with_file_name("a.rs").import(html).unwrap()).unwrap()
        }
        _ => linter.check(&import(html)).unwrap(),
    }
}

#[test]
fn each_rule_fires_once_and_alone() {
    for Case { rule, fires, .. } in cases() {
        for html in fires {
            let found: Vec<_> = findings(rule, &html).iter().map(Finding::rule).collect();
            assert_eq!(found, [rule], "for {html:.200}");
        }
    }
}

#[test]
fn nothing_fires_on_a_near_miss() {
    for Case { rule, misses, .. } in cases() {
        for html in misses {
            assert_eq!(listed(&findings(rule, &html)), "", "for {html:.200}");
        }
    }
}

#[test]
fn every_rule_has_a_message_that_gives_the_fix() {
    let cases = cases();
    let message = |rule: &Rule| {
        let case = cases
            .iter()
            .find(|case| case.rule == *rule && !case.misses.is_empty())
            .unwrap_or_else(|| panic!("{rule} has no case"));
        listed(&findings(*rule, &case.fires[0]))
    };
    insta::assert_snapshot!(Rule::ALL.iter().map(message).collect::<String>());
}
