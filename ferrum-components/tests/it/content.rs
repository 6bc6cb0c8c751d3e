use ferrum_components::prelude::*;

use crate::support::*;

#[test]
fn an_image_has_a_pixel_width_that_may_shrink() {
    let view = View::standard(
        &html! { <Image src={PNG} alt="A \"mug\"" width=120 height=40 href={URL} /> },
    );
    let image = view.one("a > img[width='120'][height='40']");
    assert_eq!(image.attr("alt"), Some("A \"mug\""));
    assert_eq!(["width", "max-width", "height"].map(|it| image.css(it)), ["120px", "100%", "auto"]);
}

#[test]
fn an_image_takes_the_width_that_fits() {
    let view = View::standard(&email(html! {
        <Image src={PNG} alt="" height=300 />
        <Image src={PNG} alt="" width=1104 height=300 />
        <Image src={PNG} alt="" width=100 style="width: 50%" />
    }));
    assert_eq!(view.attrs("img[alt]", "width"), ["", "552", "276"]);
    assert_eq!(view.attrs("img", "height"), ["300", "150", ""]);
}

#[test]
fn a_pixel_line_height_is_reset_around_an_image() {
    let image = html! { <Image src={PNG} alt="" width=100 /> };
    let view = View::standard(&html! {
        <Section style="line-height: 20px">{&image} <Text>{&image}</Text></Section>
        <Section>{&image}</Section>
    });
    let heights: Vec<_> = view.all("img").iter().map(|it| it.inherited("line-height")).collect();
    assert_eq!(heights, ["normal", "normal", "1.5"]);
}

#[test]
fn a_dark_image_is_hidden_inline_and_kept_from_outlook() {
    let email = email(html! { <Image src={PNG} dark_src={URL} alt="Acme" width=100 /> });
    let view = View::standard(&email);
    assert_eq!(
        view.all("img").iter().map(|it| it.css("display")).collect::<Vec<_>>(),
        ["", "none"]
    );
    assert_eq!(View::outlook(&email).attrs("img", "src"), [PNG]);
    assert_eq!(text_of(&email), "[Acme]");
}

#[test]
fn a_button_is_one_padded_link_with_struts_for_outlook() {
    let button = html! { <Button href={URL}>"Go"</Button> };
    let view = View::standard(&button);
    let link = view.one("a");
    assert_eq!([link.css("display"), link.css("padding")], ["inline-block", "12px 24px"]);
    assert_eq!(view.texts("a"), ["Go"]);

    let outlook = View::outlook(&button);
    let struts = outlook.all("a > i");
    assert_eq!(struts.iter().map(|it| it.css("mso-font-width")).collect::<Vec<_>>(), ["150%"; 2]);
    assert_eq!(struts[0].css("mso-text-raise"), "150%");
    assert_eq!(outlook.one("a > span").css("mso-text-raise"), "75%");
    assert!(!html_of(&button).contains("letter-spacing"));
}

#[test]
fn a_buttons_own_padding_reaches_outlook() {
    let view = View::outlook(&html! { <Button href={URL} style="padding: 8px 96px">"Go"</Button> });
    let strut = view.one("i:first-child");
    // Two em spaces, each three times as wide, make 96 px.
    assert_eq!(strut.inner_html(), "\u{2003}\u{2003}");
    assert_eq!([strut.css("mso-font-width"), strut.css("mso-text-raise")], ["300%", "100%"]);
}

#[test]
fn buttons_have_variants_and_sizes() {
    let view = View::standard(&html! {
        <Button href={URL} size={Size::Small} color="#fbbf24">"a"</Button>
        <Button href={URL} size={Size::Large} variant={ButtonVariant::Outline}>"b"</Button>
    });
    let looks = view
        .all("a")
        .into_iter()
        .map(|it| ["font-size", "background-color", "border"].map(|name| it.css(name)));
    assert_eq!(
        looks.collect::<Vec<_>>(),
        [["13px", "#fbbf24", ""], ["19px", "", "2px solid #2563eb"]]
    );
}

#[test]
fn a_vml_button_is_a_round_shape_for_outlook_alone() {
    let email = email(html! { <Button href={URL} full_width>"Go"</Button> });
    let outlook = View::outlook(&email);
    let shape = outlook.one(r"v\:roundrect[fillcolor='#2563eb'][arcsize='18%']");
    assert_eq!(
        [shape.attr("href").unwrap(), shape.css("width"), shape.css("height")],
        [URL, "552px", "44px"]
    );
    assert!(outlook.all("a").is_empty());
    assert_eq!(View::standard(&email).one("a").css("display"), "block");
    assert_eq!(text_of(&email), format!("Go ({URL})"));
}

#[test]
fn urls_and_their_merge_tags_are_never_normalised() {
    let url = "HTTPS://Example.com/a/../{{ user.id }}?b=*|B|*&c=%7e&amp;d=é";
    let email = email(html! {
        <Link href={url} /> <Button href={url} vml>"Go"</Button> <Image src={url} href={url} alt="a" />
    });
    assert_eq!(View::standard(&email).attrs("a", "href"), [url; 3]);
    assert_eq!(View::standard(&email).attrs("img", "src"), [url]);
    assert_eq!(View::outlook(&email).attrs(r"v\:roundrect", "href"), [url]);
}

#[test]
fn a_link_that_shows_its_url_reads_left_to_right() {
    let view = View::standard(&html! { <Link href={URL} /> <Link href={URL}>"a"</Link> });
    assert_eq!(view.attrs("a", "dir"), ["ltr", ""]);
}

#[test]
fn lists_are_real_and_keep_room_for_their_markers() {
    for (lang, margin) in [("en", "0 0 0 30px"), ("ar", "0 30px 0 0")] {
        let view =
            View::standard(&html! { <Email lang={lang}><List items={["a", "b"]} /></Email> });
        assert_eq!(view.texts("ul > li"), ["a", "b"]);
        assert_eq!(view.one("ul").css("margin"), margin);
    }
    let view = View::standard(&html! { <List start=999 items={["a", "b"]} /> });
    assert_eq!(view.one("ol[start='999']").css("margin-left"), "50px");
}

#[test]
fn an_item_of_paragraphs_ends_in_a_gap_whatever_comes_last() {
    let list = html! {
        <List ordered>
            <ListItem><Text>"a"</Text><List items={["b"]} /></ListItem>
            <ListItem><Text>"c"</Text></ListItem>
        </List>
    };
    assert_eq!(text_of(&list), "1. a\n\n   - b\n\n2. c");
    assert_eq!(View::standard(&list).one("ol > li:first-child").css("margin"), "0 0 16px");
}

#[test]
fn a_long_word_wraps_inside_its_own_block() {
    let view = View::standard(&email(html! { <Card><Text>"a"</Text></Card> }));
    assert_eq!(view.one("p").inherited("word-wrap"), "break-word");
    assert!(view.all("table").iter().all(|table| table.css("table-layout") == "fixed"));
    assert!(view.all("[style*=word-break]").is_empty());
}

/// The code as a reader sees it.
fn drawn_code(block: &Node) -> String {
    let html = html_of(block);
    assert!(!html.contains("white-space"));
    View::parse(&html.replace("<br />", "|")).texts("code").concat()
}

#[test]
fn code_keeps_its_spacing_without_white_space() {
    let code = "if a < b {\r\n\r\n\tgo(1,  2);\n  }\n";
    for language in [None, Some("rust"), Some("no such language")] {
        let block = html! { <CodeBlock code={code} language={language} /> };
        assert_eq!(drawn_code(&block).replace('\u{a0}', "_"), "if a < b {||____go(1, _2);|__}");
        assert_eq!(text_of(&block), "if a < b {\n\n\tgo(1,  2);\n  }");
    }
}

#[test]
#[cfg(feature = "highlight")]
fn highlighting_takes_the_themes_colours() {
    let view = View::standard(&html! { <CodeBlock language="rs" code="let a = \"b\"; // c" /> });
    let spans = view.all("code span");
    assert_eq!(view.texts("code span"), ["let", "\"b\"", "// c"]);
    let colors =
        [Role::Danger, Role::Success, Role::Muted].map(|it| Theme::new().color(it).to_string());
    assert_eq!(spans.iter().map(|it| it.css("color")).collect::<Vec<_>>(), colors);
}

#[test]
fn each_tone_has_its_own_colour_and_wash() {
    let tones = [
        (Tone::Info, "#1d4ed8", "#e4ebff"),
        (Tone::Success, "#15703a", "#e6fff0"),
        (Tone::Warning, "#8f5700", "#fff3e0"),
        (Tone::Danger, "#b91c1c", "#ffe5e5"),
    ];
    for (tone, color, wash) in tones {
        let view = View::standard(&html! { <Callout tone={tone} title="a">"b"</Callout> });
        assert_eq!(
            [view.one("td div").css("color"), view.one("td").css("background-color")],
            [color, wash]
        );
    }
}

#[test]
fn an_accordion_hides_nothing_itself() {
    let accordion = html! {
        <Accordion>
            <AccordionItem title="a" open>"b"</AccordionItem>
            <AccordionItem title="c">"d"</AccordionItem>
        </Accordion>
    };
    let view = View::standard(&accordion);
    assert_eq!(view.texts("details[open]"), ["ab"]);
    assert_eq!(view.texts("details > summary"), ["a", "c"]);
    assert!(view.all("style, [hidden], [style*='display:none']").is_empty());
}

#[test]
fn what_has_nothing_to_show_leaves_nothing() {
    let none: [&str; 0] = [];
    let empty = html! { <List items={none} /> <Table header={none} /> <Grid /> <Menu /> <Social /> <Markdown source="" /> };
    assert!(View::standard(&empty).all("body *").is_empty());
}

#[test]
fn a_link_that_shows_a_phone_number_reads_left_to_right() {
    let links = html! { <Link href="tel:+97141234567">"+971 4 123 4567"</Link> <Link href="tel:+97141234567">"اتصل بنا"</Link> };
    assert_eq!(View::standard(&links).attrs("a", "dir"), ["ltr", ""]);
}

#[test]
fn an_image_beside_loose_text_is_in_its_sentence() {
    let icon = html! { <Image src={PNG} alt="a" /> };
    let sentences = [
        (html! { "x " {&icon} " y" }, "x [a] y"),
        (html! { {&icon} " " <b>"y"</b> }, "[a] y"),
        (html! { "x " {&icon} {&icon} {&icon} }, "x [a][a][a]"),
        (html! { "x " <span>{&icon}</span> }, "x [a]"),
    ];
    for (sentence, text) in sentences {
        let holders = html! {
            <List><ListItem>{&sentence}</ListItem></List>
            <Callout title="Title">{&sentence}</Callout>
            <Card>{&sentence}</Card>
            <Blockquote>{&sentence}</Blockquote>
            <Section>{&sentence}</Section>
            <Row><Column>{&sentence}</Column></Row>
            <Table><TableRow><Cell>{&sentence}</Cell></TableRow></Table>
            <div>{&sentence}</div>
        };
        let sheet = ferrum_css::Stylesheet::parse("img { border-radius: 1px }").unwrap();
        for holder in holders.as_slice() {
            for email in [email(holder.clone()), sheet.apply_to(email(holder.clone()))] {
                assert!(text_of(&email).ends_with(text), "{}", text_of(&email));
                let view = View::standard(&email);
                assert_eq!(view.all("span > img").len(), text.matches('[').count());
                assert!(view.all("img").iter().all(|it| it.css("width") == "auto"));
            }
        }
    }
}

#[test]
fn an_image_that_no_text_touches_or_that_is_aligned_is_a_block() {
    let image = html! { <Image src={PNG} alt="a" /> };
    for content in [
        html! { "x" <br /> {&image} },
        html! { <Text>"x"</Text> " " {&image} },
        html! { "{{#if a}}" {&image} "{{/if}}" },
        html! { "x" <Button href={URL}>"Go"</Button> {&image} },
        html! { "x" <div>{&image}</div> },
        html! { "x" <Image src={PNG} alt="a" align="center" /> },
    ] {
        assert_eq!(View::standard(&email(content)).attrs("div > img", "width"), ["552"]);
    }
}
