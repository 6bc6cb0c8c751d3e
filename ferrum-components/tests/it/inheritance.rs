//! Colour, font, alignment, direction and dark mode reach every component.

use ferrum_components::prelude::*;
use scraper::ElementRef;

use crate::every_component::everything;
use crate::support::*;

#[test]
fn colour_font_and_alignment_reach_the_text_even_through_tables() {
    let inside = html! {
        <Heading class="text">"a"</Heading>
        <Text class="text">"a"</Text>
        <Section><Row><Column><Text class="text">"a"</Text></Column></Row></Section>
        <Card><Text class="text">"a"</Text></Card>
        <Blockquote><Text class="text">"a"</Text></Blockquote>
    };
    let (color, font, align) = (Color::hex(0x7c2d12), "Georgia, serif", Align::Center);
    let boxes = [
        html! { <Section color={color} font={font} align={align}>{&inside}</Section> },
        html! { <Section color={color} font={font} align={align} full_bleed>{&inside}</Section> },
        html! { <Section style="color: #7c2d12; font-family: Georgia, serif; text-align: center">{&inside}</Section> },
        html! { <Row><Column color={color} font={font} align={align}>{&inside}</Column></Row> },
        html! { <Card color={color} font={font} align={align}>{&inside}</Card> },
    ];
    for outer in boxes {
        let view = View::outlook(&email(outer));
        let looks = view
            .all(".text")
            .into_iter()
            .map(|text| ["color", "font-family", "text-align"].map(|it| text.inherited(it)));
        assert_eq!(looks.collect::<Vec<_>>(), [["#7c2d12", "Georgia,serif", "center"]; 5]);
    }
}

#[test]
fn a_components_own_props_beat_its_box_and_its_style_beats_both() {
    let view = View::standard(&html! {
        <Section color="#111111" align={Align::Center}>
            <Text color="#222222" align={Align::End}>"a"</Text>
            <Text color="#222222" style="color: #333333">"a"</Text>
        </Section>
    });
    let looks =
        view.all("p").into_iter().map(|it| [it.inherited("color"), it.inherited("text-align")]);
    assert_eq!(looks.collect::<Vec<_>>(), [["#222222", "right"], ["#333333", "center"]]);
}

#[test]
fn the_language_alone_mirrors_an_email_and_dir_overrides_it() {
    let inside = html! { <Text>"a"</Text> <Callout class="bar" /> <Row><Column /><Column /></Row> };
    let cases = [("ar", None, true), ("fa-IR", None, true), ("en", None, false)];
    let overridden = [("ar", Some(Direction::Ltr), false), ("en", Some(Direction::Rtl), true)];
    for (lang, dir, is_mirrored) in cases.into_iter().chain(overridden) {
        let view = View::outlook(&html! { <Email lang={lang} dir={dir}>{&inside}</Email> });
        let (direction, start) = if is_mirrored { ("rtl", "right") } else { ("ltr", "left") };
        assert_eq!(view.attrs("html, [role=article]", "dir"), [direction; 2]);
        assert_eq!(view.one("p").inherited("text-align"), start);
        assert_eq!(view.one(".bar").css(&format!("border-{start}")), "4px solid #1d4ed8");
        assert_eq!(view.all("table[width='552'][dir=rtl]").len(), usize::from(is_mirrored));
    }
}

#[test]
fn code_reads_left_to_right_in_a_mirrored_email() {
    let view =
        View::standard(&html! { <Email lang="ar"><CodeBlock class="code" code="a" /></Email> });
    assert_eq!(["direction", "text-align"].map(|it| view.one(".code").css(it)), ["ltr", "left"]);
}

#[test]
fn dark_mode_is_announced_only_with_a_dark_palette() {
    assert!(!html_of(&email(everything())).contains("color-scheme"));
    let view = View::standard(
        &html! { <Email theme={Theme::new().with_dark(Palette::new())}>"a"</Email> },
    );
    assert_eq!(
        view.attrs("meta[name$=color-scheme], meta[name$=color-schemes]", "content"),
        ["light dark"; 2]
    );
    let css = view.texts("style").concat();
    for rule in
        ["@media (prefers-color-scheme:dark)", "[data-ogsc] .dc-f3f4f6", "[data-ogsb] .db-1a1f29"]
    {
        assert!(css.contains(rule), "{css}");
    }
}

/// The colour that an element has or inherits. A class `dc-…` or `db-…` gives the dark one.
fn painted(element: ElementRef, property: &str, is_dark: bool) -> Color {
    let prefix = if property == "color" { "dc-" } else { "db-" };
    let dark = element.value().classes().find_map(|class| class.strip_prefix(prefix));
    match (dark.filter(|_| is_dark), element.css(property)) {
        (Some(hex), _) => format!("#{hex}").parse().unwrap(),
        (_, "" | "transparent" | "inherit") => {
            painted(ElementRef::wrap(element.parent().unwrap()).unwrap(), property, is_dark)
        }
        (_, color) => color.parse().unwrap(),
    }
}

#[track_caller]
fn assert_legible(email: &Node, case: &str) {
    let view = View::standard(email);
    let has_words = |it: &ElementRef| {
        it.children()
            .any(|child| child.value().as_text().is_some_and(|text| !text.trim().is_empty()))
    };
    let with_words: Vec<_> =
        view.all("body :not([style*='max-height:0'])").into_iter().filter(has_words).collect();
    assert!(with_words.len() > 40);
    for (element, is_dark) in with_words.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let [text, background] =
            ["color", "background-color"].map(|it| painted(element, it, is_dark));
        assert!(
            text.contrast(background) >= 4.5,
            "{case}, dark {is_dark}: {text} on {background} in {}",
            element.html()
        );
    }
}

const COLORS: [u32; 10] = [
    0xffffff, 0x000000, 0x777777, 0x2563eb, 0xfef3c7, 0x0f172a, 0xe11d48, 0xfacc15, 0x0f766e,
    0x8b5cf6,
];

#[test]
fn all_text_meets_wcag_aa_in_both_modes_whatever_the_colours() {
    let dark = Theme::new().with_dark(Palette::new());
    for color in COLORS.map(Color::hex) {
        let themes =
            [dark.clone().with_brand(color), dark.clone().with_color(Role::Surface, color)];
        for (theme, role) in themes.into_iter().zip(["brand", "surface"]) {
            assert_legible(
                &html! { <Email theme={theme}>{everything()}</Email> },
                &format!("{role} {color}"),
            );
        }
        let band = html! { <Email theme={&dark}><Section background={color}>{everything()}</Section></Email> };
        assert_legible(&band, &format!("band {color}"));
    }
}

#[test]
fn a_dark_palette_leaves_no_light_background() {
    let view = View::standard(
        &html! { <Email theme={Theme::new().with_dark(Palette::new())}>{everything()}</Email> },
    );
    assert!(view.texts("style").concat().contains("\nbody{background-color:#0f1218!important}"));
    for element in view.all("body *") {
        let background = painted(element, "background-color", true);
        assert!(Color::WHITE.contrast(background) >= 4.5, "{background} in {}", element.html());
    }
}

#[test]
fn text_on_a_middle_tone_keeps_its_colour_in_a_shaded_box() {
    let view = View::standard(&html! {
        <Section background="#2563eb"><Card><Text><Code>"a"</Code> <Badge>"b"</Badge></Text></Card></Section>
    });
    for element in view.all("p, code, span") {
        assert!(
            painted(element, "color", false).contrast(Color::WHITE) < 1.5,
            "{}",
            element.html()
        );
    }
}

#[test]
fn a_light_sheet_on_a_dark_page_has_the_themes_text_colour() {
    let theme = Theme::new()
        .with_color(Role::Background, Color::hex(0x3a1c78))
        .with_color(Role::Text, Color::hex(0x27154d));
    let view = View::standard(&html! { <Email theme={theme}><Text>"a"</Text></Email> });
    assert_eq!(painted(view.one("p"), "color", false), Color::hex(0x27154d));
}
