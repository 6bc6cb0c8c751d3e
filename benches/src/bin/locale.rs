//! What translating a template costs.

use std::fmt;

use ferrum_benches::clock::race;
use ferrum_benches::receipt::{Item, Receipt};
use ferrum_benches::template::Compiled;
use ferrum_components::prelude::*;
use ferrum_locale::prelude::*;
use ferrum_render::Renderer;

locales!("locales", fallback = "en");

/// The receipt, around its first lines and its rows.
#[component]
fn Frame(lang: Lang, lines: Node, children: Node) -> Node {
    html! {
        <Email lang={lang} title={t!(lang, "title")} preview={t!(lang, "preview")}>
            <Section padding=24>
                <Image src="https://example.com/logo.png" alt="Acme" width=120 />
                {lines}
            </Section>
            <Section padding=24>
                <Table header={[t!(lang, "item"), t!(lang, "quantity"), t!(lang, "price")]}>{children}</Table>
            </Section>
            <Section padding=24>
                <Hr />
                <Button href="https://example.com/orders/1042?a=1&b=2">{t!(lang, "view")}</Button>
                <Text style="font-size: 13px">"Acme Ltd, 1 Example Street"</Text>
                <Link href="https://example.com/unsubscribe">{t!(lang, "unsubscribe")}</Link>
            </Section>
        </Email>
    }
}

/// Every sentence is a message, and one has a plural. The prices are text, as in the untranslated one.
#[template(subject = t!(lang, "title"))]
fn Translated(lang: Lang, name: String, count: u32, items: Vec<Item>) -> Node {
    let lines = html! { <Heading>{t!(lang, "thanks", name)}</Heading> <Text>{t!(lang, "received", count)}</Text> };
    html! {
        <Frame lang={lang} lines={lines}>
            for item in items {
                <TableRow><Cell>{item.name}</Cell><Cell>{item.quantity}</Cell><Cell align={Align::End}>{item.price}</Cell></TableRow>
            }
        </Frame>
    }
}

#[derive(Clone, Fields)]
struct Line {
    name: String,
    quantity: u32,
    price: Money,
}

/// It also formats every price, and a date.
#[template(subject = t!(lang, "title"))]
fn Formatted(lang: Lang, name: String, count: u32, date: Date, items: Vec<Line>) -> Node {
    let lines = html! {
        <Heading>{t!(lang, "thanks", name)}</Heading>
        <Text>{t!(lang, "received", count)} " " {t!(lang, "paid", date)}</Text>
    };
    html! {
        <Frame lang={lang} lines={lines}>
            for item in items {
                <TableRow><Cell>{item.name}</Cell><Cell>{item.quantity}</Cell><Cell align={Align::End}>{lang.money(item.price)}</Cell></TableRow>
            }
        </Frame>
    }
}

#[derive(Clone)]
struct Cents(i64);

impl fmt::Display for Cents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "${}.{:02}", self.0 / 100, self.0 % 100)
    }
}

#[derive(Clone, Fields)]
struct DollarLine {
    name: String,
    quantity: u32,
    price: Cents,
}

/// What an app with one language would write: no value goes through a message, and `write!` does the prices.
#[template(subject = "Your receipt")]
fn InDollars(name: String, date: String, items: Vec<DollarLine>) -> Node {
    let lines = html! {
        <Heading>"Thanks, " {name} "!"</Heading>
        <Text>"We have received your order & will ship it within two working days. Paid on " {date}</Text>
    };
    html! {
        <Frame lang={Lang::EN} lines={lines}>
            for item in items {
                <TableRow><Cell>{item.name}</Cell><Cell>{item.quantity}</Cell><Cell align={Align::End}>{item.price}</Cell></TableRow>
            }
        </Frame>
    }
}

fn main() {
    let renderer = Renderer::new();
    println!(
        "| Microseconds | Untranslated | With messages | Prices by `write!` | With `Money` and a `Date` |"
    );
    println!("| --- | ---: | ---: | ---: | ---: |");
    for count in [10, 100] {
        let receipt = Receipt::with_items(count);
        let (lang, name) = (Lang::PL, || receipt.name.clone());
        let priced = || {
            receipt.items.iter().zip(1..).map(|(it, n)| (it.name.clone(), it.quantity, n * 1999))
        };
        let plain = Compiled::from(&receipt);
        let translated = Translated { lang, name: name(), count, items: receipt.items.clone() };
        let items = priced().map(|(name, quantity, cents)| DollarLine {
            name,
            quantity,
            price: Cents(cents),
        });
        let in_dollars =
            InDollars { name: name(), date: "May 11, 2026".into(), items: items.collect() };
        let items = priced().map(|(name, quantity, cents)| Line {
            name,
            quantity,
            price: Money::new(cents, Currency::PLN),
        });
        let formatted = Formatted {
            lang,
            name: name(),
            count,
            date: "2026-05-11".parse().unwrap(),
            items: items.collect(),
        };

        let html = |email: &dyn Component| renderer.render_html(email).unwrap();
        receipt.assert_in(&html(&translated), "The translated receipt");
        assert_eq!(html(&in_dollars).matches('$').count(), count as usize);
        assert!(
            html(&formatted).matches("zł").count() == count as usize
                && html(&formatted).contains("11 maja 2026")
        );

        let row = |what: &str, times: [f64; 4]| {
            println!(
                "| {what}, {count} items | {} |",
                times.map(|time| format!("{time:.2}")).join(" | ")
            );
        };
        row(
            "HTML",
            race([&|| html(&plain), &|| html(&translated), &|| html(&in_dollars), &|| {
                html(&formatted)
            }]),
        );
        let all = |email: &dyn Component| renderer.render(email).unwrap();
        row(
            "subject, HTML and text",
            race([&|| all(&plain), &|| all(&translated), &|| all(&in_dollars), &|| {
                all(&formatted)
            }]),
        );
    }
}
