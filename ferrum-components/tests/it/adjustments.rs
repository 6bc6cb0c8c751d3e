//! The props that adjust a component to match a design.

use ferrum_components::prelude::*;

use crate::support::*;

fn links() -> Node {
    html! { <Link href={URL}>"One"</Link> <Link href={URL}>"Two"</Link> }
}

#[test]
fn a_menu_colours_spaces_and_stacks_its_links() {
    let menu = html! { <Menu color="#123456" bold=false gap=45>{links()}</Menu> };
    let view = View::standard(&menu);
    let link = view.all("a")[1];
    assert_eq!([link.css("color"), link.css("font-weight")], ["#123456", "400"]);
    // A space of 16 px text is 4.5 px wide.
    assert_eq!(view.texts("body")[0].trim(), format!("One{} Two", "\u{a0}".repeat(9)));

    assert!(View::standard(&html! { <Menu>{links()}</Menu> }).all("br").is_empty());
    View::standard(&html! { <Menu vertical>{links()}</Menu> }).one("a + br + a");
}

#[test]
fn a_menu_that_folds_on_a_phone_is_read_once() {
    let menu = email(html! { <Menu phone_toggle="☰">{links()}</Menu> });
    assert_eq!(View::standard(&menu).texts("details > summary"), ["☰"]);
    assert_eq!(View::outlook(&menu).texts("a"), ["One", "Two"]);
    assert_eq!(text_of(&menu), text_of(&email(html! { <Menu>{links()}</Menu> })));
}

#[test]
fn a_social_link_with_its_label_is_announced_once() {
    let link = html! {
        <SocialLink href={URL} label="Blog" icon={PNG} icon_style="background-color: #123456" show_label />
    };
    let social = html! { <Social vertical>{&link}{&link}</Social> };
    let view = View::standard(&social);
    assert_eq!(view.texts("a:not([aria-hidden])"), ["Blog", "Blog"]);
    assert_eq!(view.attrs("a[aria-hidden][tabindex='-1'] > img", "alt"), ["", ""]);
    assert_eq!(view.all("img")[0].css("background-color"), "#123456");
    view.one("br");
    assert_eq!(text_of(&social), format!("Blog ({URL})\nBlog ({URL})"));
}

#[test]
fn a_table_can_go_without_rules_and_a_list_can_be_spaced() {
    let row = html! { <TableRow><Cell>"a"</Cell></TableRow> };
    let rule = |table| View::standard(&table).one("td").css("border-bottom").to_owned();
    assert!(rule(html! { <Table>{&row}</Table> }).starts_with("1px solid"));
    assert_eq!(rule(html! { <Table ruled=false>{&row}</Table> }), "0");

    let list = View::standard(&html! { <List items={["a", "b"]} gap=19 /> });
    assert!(list.all("li")[0].attr("style").unwrap().contains("19px"));
}

#[test]
fn an_accordions_icons_are_for_clients_that_fold() {
    let accordion = email(html! {
        <Accordion>
            <AccordionItem title="Why?" icon={PNG} open_icon={URL} icon_size=32>"Because."</AccordionItem>
        </Accordion>
    });
    let view = View::standard(&accordion);
    assert_eq!(view.attrs("summary img[width='32']", "src"), [PNG, URL]);
    assert_eq!(view.one("img.unfolded").css("display"), "none");
    assert!(View::outlook(&accordion).all("img").is_empty());
}

#[test]
fn page_padding_stays_off_a_full_bleed_band() {
    let view = View::standard(&html! {
        <Email page_padding={(7, 9)}>
            <Text>"sheet"</Text>
            <Section full_bleed><Text>"band"</Text></Section>
        </Email>
    });
    assert_eq!(view.texts("div[style='padding:7px 0'] p"), ["sheet", "band"]);
    assert_eq!(view.texts("div[style='padding:0 9px'] p"), ["sheet"]);
}

#[test]
fn a_heros_height_on_a_phone_reaches_the_cell_that_has_its_height() {
    let hero = email(html! { <Hero src={PNG} height=350 phone_height=219>"a"</Hero> });
    assert_eq!(View::standard(&hero).one("td.hero-219").css("height"), "350px");
    assert!(html_of(&hero).contains("@media (max-width:480px){.hero-219{height:219px!important}}"));
}
