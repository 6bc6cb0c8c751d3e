//! One receipt in five languages. Its messages are in `locales`, and a model made the translations.

use ferrum_components::prelude::*;
use ferrum_locale::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::image;
use crate::brands::marlwick::{Masthead, THEME};
use crate::{Lang, t};

#[derive(Clone, Fields, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Item {
    /// In the reader's language, from the shop's own catalogue.
    name: String,
    quantity: u32,
    /// The price of the whole line.
    price: Money,
    image: Url,
}

#[template(subject = t!(lang, "receipt.subject", number))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn TranslatedReceipt(
    lang: Lang,
    name: String,
    number: String,
    paid: Date,
    /// How many pieces there are in all.
    count: u32,
    items: Vec<Item>,
    total: Money,
) -> Node {
    const FACT: Style = style!("margin: 0 0 4px");
    const TOTAL: Style = style!("border-bottom: 0; font-size: 20px; font-weight: 700");
    html! {
        <Email lang={lang} title={t!(lang, "receipt")} preview={t!(lang, "receipt.preview", total, paid)} theme={&*THEME}>
            <Masthead />
            <Section style="padding-top: 12px; padding-bottom: 48px">
                <Heading align={Align::Center} style="font-size: 32px; line-height: 1.3">{t!(lang, "thanks", name)}</Heading>
                <Text align={Align::Center} muted>{t!(lang, "sending", count, b = |words| html! { <b>{words}</b> })}</Text>
                <Card margin={(28, 0, 12)}>
                    <Row stack=false>
                        <Column>
                            <Text size={Size::Small} muted style={FACT}>{t!(lang, "order")}</Text>
                            <Text>{number}</Text>
                        </Column>
                        <Column align={Align::End}>
                            <Text size={Size::Small} muted style={FACT}>{t!(lang, "paid-on")}</Text>
                            <Text>{lang.date(paid, DateStyle::Long)}</Text>
                        </Column>
                    </Row>
                </Card>
                <Table>
                    for item in items {
                        <TableRow>
                            <Cell style="width: 80px"><Image src={item.image} alt="" width=80 height=60 rounded /></Cell>
                            <Cell>
                                <Text style="margin: 0; line-height: 1.3">{item.name}</Text>
                                <Text size={Size::Small} muted>{t!(lang, "items", count = item.quantity)}</Text>
                            </Cell>
                            <Cell align={Align::End}>{lang.money(item.price)}</Cell>
                        </TableRow>
                    }
                </Table>
                <Table>
                    <TableRow>
                        <Cell style={TOTAL} header>{t!(lang, "total")}</Cell>
                        <Cell style={TOTAL} align={Align::End}>{lang.money(total)}</Cell>
                    </TableRow>
                </Table>
                <Spacer height=16 />
                <Button href={text!("https://example.com/orders/{number}")} align={Align::Center}>{t!(lang, "view-order")}</Button>
            </Section>
            <Container background="transparent">
                <Section align={Align::Center}>
                    <Text size={Size::Small} muted>
                        {t!(lang, "questions", link = |words| html! { <Link href="https://example.com/help">{words}</Link> })}
                    </Text>
                </Section>
            </Container>
        </Email>
    }
}

pub(crate) fn samples() -> [(&'static str, TranslatedReceipt); 5] {
    // The price of a bowl, which the others follow from.
    let receipt = |lang, name: &str, [mugs, bowl]: [&str; 2], price: i64, currency, zone| {
        let item = |name: &str, quantity, bowls, file| Item {
            name: name.into(),
            quantity,
            price: Money::new(price * bowls, currency),
            image: image(file),
        };
        let paid = "2026-05-11T16:30:00Z".parse().and_then(|paid: Date| paid.in_time_zone(zone));
        TranslatedReceipt {
            lang,
            name: name.into(),
            number: "MW-1042".into(),
            paid: paid.expect("the sample has a date and a zone"),
            count: 5,
            items: vec![item(mugs, 4, 3, "mug.png"), item(bowl, 1, 1, "bowl.png")],
            total: Money::new(price * 4, currency),
        }
    };
    [
        (
            "default",
            receipt(
                Lang::EN,
                "Ada",
                ["Morning mug", "Supper bowl"],
                3450,
                Currency::USD,
                "America/New_York",
            ),
        ),
        (
            "german",
            receipt(
                Lang::DE,
                "Jürgen",
                ["Frühstücksbecher", "Suppenschale"],
                3150,
                Currency::EUR,
                "Europe/Berlin",
            ),
        ),
        (
            "polish",
            receipt(
                Lang::PL,
                "Łucja",
                ["Kubek śniadaniowy", "Miska na zupę"],
                13_450,
                Currency::PLN,
                "Europe/Warsaw",
            ),
        ),
        (
            "arabic",
            receipt(
                Lang::AR,
                "Sam Jones",
                ["كوب الصباح", "وعاء العشاء"],
                10_625,
                Currency::KWD,
                "Asia/Kuwait",
            ),
        ),
        (
            "japanese",
            receipt(
                Lang::JA,
                "山田 花子",
                ["朝のマグカップ", "夕食のボウル"],
                5200,
                Currency::JPY,
                "Asia/Tokyo",
            ),
        ),
    ]
}
