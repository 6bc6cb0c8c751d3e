//! A compiled template gives what its tree does. `TEMPLATES` runs more of them.

use ferrum_components::prelude::*;
use ferrum_css::Stylesheet;
use ferrum_render::{LinkParameters, LinkStyle, Renderer};

use super::assert_same;
use super::generated::{DESIGN, Design, Dice, Generated, RUNS, data};

const SHEET: &str = "tr:nth-child(even) td { color: #123456 } p:first-child { font-weight: 700 } \
    h2 + p, li:last-child { margin-top: 3px } b[title] { color: red } p:empty { color: blue }";

fn renderer(dice: &mut Dice) -> Renderer {
    let renderer = Renderer::new();
    match dice.below(12) {
        0 => renderer.pretty_print(),
        1 => renderer.with_text_width(30),
        2 => renderer.with_link_style(LinkStyle::Spaced).mark_code().mark_headings(),
        3 | 4 => renderer.with_transform(Stylesheet::parse(SHEET).unwrap()),
        5 => renderer.with_transform(
            Stylesheet::parse("a[href^='tel:'], #Ada, .Ada { color: red }").unwrap(),
        ),
        6 => renderer.with_transform(LinkParameters::new().with("utm_source", "mail")),
        7 => renderer.with_theme(Theme::new().with_dark(Palette::new())).allow_scheme("acme"),
        _ => renderer,
    }
}

/// Texts that can stand in for each other without changing the shape of the data.
fn usual_texts() -> Vec<String> {
    let short = "Ada|7|st|$1.50|[1]|)x|-3|a`b|<b>&\"'|山田 花子|Zoë\u{a0}B|é|www.a.example|https://example.com/a|+1 555|a@example.com|a{b|50%|WWWWWWWWWWWWWWWWWWWWWWWW";
    let long = ["word & ".repeat(60) + "end", "長い 文 ".repeat(150) + "終"];
    short.split('|').map(String::from).chain(long).collect()
}

fn odd_texts() -> Vec<String> {
    let short = [
        "",
        " ",
        " a",
        "a ",
        "a  b",
        "a\nb",
        "a\r\n",
        "a\tb",
        "\u{a0}",
        "\u{3000}a",
        "a\0",
        "\u{85}",
        "{{a}}",
        "{% if a %}",
        "@endif",
        "{\u{2063}{",
        "**a**",
        "\u{e000}",
    ];
    short
        .map(String::from)
        .into_iter()
        .chain(["w".repeat(25), "w".repeat(1200), "<".repeat(300), "q".repeat(23)])
        .collect()
}

fn usual_urls() -> Vec<String> {
    [
        "https://example.com/a",
        "http://a.example/?a&b'",
        "tel:+1 555",
        "mailto:a@example.com",
        "#top",
        "/a",
        "https://é.example",
    ]
    .map(String::from)
    .into()
}

fn odd_urls() -> Vec<String> {
    let short = [
        "",
        " https://example.com/a",
        "javascript:alert(1)",
        "java\tscript:a",
        "acme://a",
        "data:image/png,a",
        "{{url}}",
    ];
    let long = [40, 700, 1100].map(|length| format!("https://example.com/{}", "p".repeat(length)));
    short.map(String::from).into_iter().chain(long).collect()
}

/// The same flags and lengths, with other values.
fn reworded(mut email: Generated, dice: &mut Dice, texts: &[String], urls: &[String]) -> Generated {
    let items = &mut email.order.items;
    items.iter_mut().for_each(|item| item.link = dice.pick(urls).into());
    let inner = items
        .iter_mut()
        .flat_map(|it| [&mut it.title, &mut it.unit_price].into_iter().chain(&mut it.tags));
    inner
        .chain([&mut email.name])
        .chain(&mut email.coupon)
        .for_each(|text| *text = dice.pick(texts));
    Generated { url: dice.pick(urls).into(), ..email }
}

#[test]
fn generated_templates_give_what_their_trees_do() {
    let count = std::env::var("TEMPLATES").map_or(120, |count| count.parse().unwrap());
    let (usual, odd) = ((usual_texts(), usual_urls()), (odd_texts(), odd_urls()));
    let (mut renders, mut compiled, mut refused) = (0, 0, 0);
    for seed in 0..count {
        DESIGN.set(Design { seed, is_wild: seed % 4 != 0 });
        let mut dice = Dice(seed);
        let renderer = renderer(&mut dice);
        let mut email = data(&mut dice, &usual.0, &usual.1);
        for round in 0..12 {
            let (mut texts, mut urls) = usual.clone();
            if round >= 6 {
                texts.extend(vec![dice.pick(&odd.0); 4]);
                urls.push(dice.pick(&odd.1));
            }
            email = match round % 6 {
                5 => data(&mut dice, &texts, &urls),
                _ => reworded(email, &mut dice, &texts, &urls),
            };
            refused +=
                usize::from(!assert_same(&renderer, &email, &format!("seed {seed}: {email:?}")));
            let runs = RUNS.get();
            let _ = renderer.render(&email);
            (renders, compiled) = (renders + 1, compiled + usize::from(RUNS.get() == runs));
        }
    }
    // It would all hold if nothing were ever compiled, or if everything were refused.
    assert!(compiled * 2 > renders, "only {compiled} of {renders} were compiled");
    assert!((1..renders / 8).contains(&refused), "{refused} of {renders} were refused");
}
