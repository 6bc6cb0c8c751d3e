//! The markup that real clients were seen to need. `e2e/clients` has them draw it.

use ferrum_components::prelude::*;

use crate::support::*;

#[test]
fn a_light_label_has_its_colour_apart_from_the_fill() {
    for vml in [false, true] {
        let view = View::standard(&html! { <Button href={URL} vml={vml}>"Go"</Button> });
        let (link, label) = (view.one("a"), view.one("a > span"));
        assert_eq!([link.css("background-color"), link.css("color")], ["#2563eb", "inherit"]);
        assert_eq!(label.css("color"), "#ffffff");
    }
}

#[test]
fn a_button_that_a_rule_may_recolour_inherits_its_colour() {
    let button = html! { <Button href={URL} class="go">"Go"</Button> };
    let view = View::standard(&button);
    assert!(view.all("a span").is_empty());
    assert_eq!(view.one("div:has(> a)").css("color"), "#ffffff");
    assert_eq!(View::outlook(&button).one("a > span").css("color"), "#ffffff");
}

#[test]
fn a_fill_that_would_not_be_seen_leaves_an_edge() {
    for (fill, label, edge) in [
        ("#fde047", "#000000", "inset 0 0 0 2px #fde047"),
        ("#22c55e", "#14532d", "inset 0 0 0 2px #22c55e"),
        ("#f59e0b", "#000000", ""),
        ("#1e3a8a", "#ffffff", ""),
        ("#111827", "#ffffff", "0 0 0 1px #ffffff"),
    ] {
        let style = Style::new().set("background-color", fill).set("color", label);
        let view = View::standard(&html! { <Button href={URL} style={style}>"Go"</Button> });
        assert_eq!([view.one("a").css("box-shadow"), view.one("a").css("color")], [edge, label]);
    }
}

#[test]
fn a_pair_of_logos_has_one_alt_and_an_edge_of_its_ground() {
    let view = View::standard(&html! {
        <Section background="#faf5ef"><Image src={PNG} dark_src={PNG} alt="Acme" width=90 /></Section>
    });
    assert_eq!(view.attrs("img", "alt"), ["Acme", ""]);
    assert_eq!(view.attrs("img[hidden]", "aria-label"), ["Acme"]);
    assert!(view.one(".light-only").css("filter").starts_with("drop-shadow(0 0 1px #faf5ef)"));
}

#[test]
fn the_body_has_no_class_in_dark_mode() {
    let email =
        html! { <Email theme={Theme::new().with_dark(Palette::new())} class="mine">"a"</Email> };
    assert_eq!(View::standard(&email).one("body").attr("class"), None);
}

#[test]
fn a_cell_says_its_alignment_without_css() {
    let row = html! {
        <TableRow>
            <Cell header>"a"</Cell>
            <Cell align={Align::End}>"b"</Cell>
            <Cell align={Align::End} style="text-align: center">"c"</Cell>
        </TableRow>
    };
    for (lang, expected) in [("en", &["left", "right", "center"][..]), ("ar", &["right", "center"])]
    {
        let view = View::standard(&html! { <Email lang={lang}><Table>{&row}</Table></Email> });
        assert_eq!(view.attrs("tr:has(> th) > [align]", "align"), expected);
    }
}

#[test]
fn a_hero_names_an_inline_image_in_its_attribute_alone() {
    let view = View::standard(&html! { <Hero src="cid:coast.jpg">"a"</Hero> });
    assert_eq!(view.one("td[background='cid:coast.jpg']").css("background-image"), "");
}

#[test]
fn an_image_that_fills_its_box_does_so_without_a_greatest_width() {
    let view = View::standard(&html! { <Email><Image src={PNG} alt="A lake" /></Email> });
    assert_eq!(view.one("img").values("width"), ["552px", "calc(100% - 0px)"]);
}
