//! One template that is any of countless others, by a seed. `e2e/` exports the same ones.

use std::cell::Cell as Shared;

use ferrum_components::prelude::*;
use serde::Serialize;

/// Which template it is.
#[derive(Clone, Copy)]
pub(crate) struct Design {
    pub(crate) seed: u64,
    /// It may have what no export can give the same words for.
    pub(crate) is_wild: bool,
}

thread_local! {
    pub(crate) static DESIGN: Shared<Design> = const { Shared::new(Design { seed: 0, is_wild: false }) };
    /// How often the body has run.
    pub(crate) static RUNS: Shared<usize> = const { Shared::new(0) };
}

pub(crate) struct Dice(pub(crate) u64);

impl Dice {
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((self.0 ^ self.0 >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 33) as usize % bound
    }

    pub(crate) fn pick<T: Clone>(&mut self, among: &[T]) -> T {
        among[self.below(among.len())].clone()
    }
}

#[derive(Clone, Debug, Fields, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Item {
    pub(crate) title: String,
    pub(crate) unit_price: String,
    pub(crate) link: Url,
    pub(crate) is_new: bool,
    pub(crate) tags: Vec<String>,
}

#[derive(Clone, Debug, Fields, Serialize)]
pub(crate) struct Order {
    pub(crate) items: Vec<Item>,
    pub(crate) size: i32,
}

#[template(subject = text!("{{{name}}} & {}", order.size))]
#[derive(Debug, Serialize)]
pub(crate) fn Generated(
    name: String,
    note: String,
    url: Url,
    is_on: bool,
    coupon: Option<String>,
    order: Order,
) -> Node {
    RUNS.set(RUNS.get() + 1);
    let outer = Pool::default()
        .with_text(text!("{name}"))
        .with_text(text!("{}", order.size))
        .with_text(text!("<{name}> & co"))
        .with_text(coupon.unwrap_or("none"))
        .with_url(text!("{url}"))
        .with_url(text!("https://example.com/?a=1&n={}", order.size));
    let of_item =
        |title: Str, price: Str, link: Str| outer.with_text(title).with_text(price).with_url(link);
    let inlines = [
        html! { if !note.is_empty() { {outer.with_text(text!("{note}")).inline(1)} } },
        html! { for item in order.items { {item.title} ", " } },
        html! { if is_on { {outer.inline(2)} } else { "off" } },
    ];
    let blocks = [
        html! { if is_on { {outer.block(3)} } else if note.is_empty() { {outer.block(4)} } },
        html! { if let Some(code) = coupon { {outer.with_text(text!("{code}")).block(5)} } },
        html! { if order.items.is_empty() { {outer.block(6)} } },
        html! {
            for item in order.items {
                let own = of_item(text!("{}", item.title), text!("{}", item.unit_price), text!("{}", item.link));
                {own.block(7)}
                if !item.is_new { {own.block(8)} }
                for tag in item.tags { {own.with_text(text!("{tag}")).block(9)} }
            }
        },
    ];
    let rows = html! {
        for item in order.items {
            let own = of_item(text!("{}", item.title), text!("{}", item.unit_price), text!("{}", item.link));
            <TableRow><Cell>{own.inline(10)}</Cell><Cell align={Align::End}>{item.unit_price}</Cell></TableRow>
        }
    };
    let list_items = html! { for item in order.items { <ListItem>{item.title}</ListItem> } };
    Pool { inlines: inlines.into(), blocks: blocks.into(), rows, list_items, ..outer.clone() }
        .email()
}

/// What a part of the email is made from.
#[derive(Clone, Default)]
struct Pool {
    texts: Vec<Str>,
    urls: Vec<Url>,
    inlines: Vec<Node>,
    blocks: Vec<Node>,
    rows: Node,
    list_items: Node,
}

/// What some engine would take for its own.
const LITERALS: [&str; 12] = [
    "Hello, ",
    " and ",
    "{{",
    "{",
    "}",
    "}} ",
    "{% x %} y",
    "{#id",
    "\\",
    "(",
    "é 2",
    "1 < 2 & \"3\"",
];

impl Pool {
    fn with_text(&self, text: Str) -> Self {
        Self { texts: [&self.texts[..], &[text]].concat(), ..self.clone() }
    }

    fn with_url(&self, url: Str) -> Self {
        Self { urls: [&self.urls[..], &[url.into()]].concat(), ..self.clone() }
    }

    fn maker(&self, part: u64) -> Maker<'_> {
        let Design { seed, is_wild } = DESIGN.get();
        Maker { pool: self, dice: Dice(seed * 16 + part), is_wild }
    }

    fn inline(&self, part: u64) -> Node {
        self.maker(part).words(1)
    }

    fn block(&self, part: u64) -> Node {
        self.maker(part).block(1)
    }

    fn email(&self) -> Node {
        let mut it = self.maker(0);
        match it.dice.below(4) {
            0 => it.blocks(2),
            _ => {
                html! { <Email title={it.text()} preview={it.text()}><Section>{it.blocks(2)}</Section></Email> }
            }
        }
    }
}

struct Maker<'a> {
    pool: &'a Pool,
    dice: Dice,
    is_wild: bool,
}

impl Maker<'_> {
    fn text(&mut self) -> Str {
        self.dice.pick(&self.pool.texts)
    }

    fn url(&mut self) -> Url {
        self.dice.pick(&self.pool.urls)
    }

    fn words(&mut self, depth: u8) -> Node {
        Node::fragment((0..=self.dice.below(3)).map(|_| self.word(depth)).collect::<Vec<_>>())
    }

    fn word(&mut self, depth: u8) -> Node {
        let inner = depth.saturating_sub(1);
        match self.dice.below(if depth == 0 {
            5
        } else if self.is_wild {
            24
        } else {
            15
        }) {
            0 | 1 => Node::text(self.dice.pick(&LITERALS)),
            5..=7 if !self.pool.inlines.is_empty() => self.dice.pick(&self.pool.inlines),
            8 => html! { <b title={self.text()}>{self.words(inner)}</b> },
            9 => html! { <Link href={self.url()}>"see " {self.text()}</Link> },
            10 => html! { " " <Link href={self.url()} /> " " },
            11 => html! { <Badge>{self.text()}</Badge> },
            12 => html! { <Code>{self.text()}</Code> },
            13 => html! { <del>{self.text()}</del> },
            14 => html! { <br /> },
            15 => html! { <Link href={self.url()}>{self.words(inner)}</Link> },
            16 => html! { <Link href={self.url()} /> },
            17 => html! { <sup>{self.text()}</sup> },
            18 => html! { <sub>{self.text()}</sub> },
            19 => html! { <span style="white-space: pre-line">{self.text()}</span> },
            20 => Node::text("long ".repeat(self.dice.below(200))),
            21 => Node::dangerously_unescaped(self.text()),
            22 => Node::text_only(self.text()),
            _ => Node::text(self.text()),
        }
    }

    fn blocks(&mut self, depth: u8) -> Node {
        Node::fragment((0..=self.dice.below(3)).map(|_| self.block(depth)).collect::<Vec<_>>())
    }

    fn block(&mut self, depth: u8) -> Node {
        let (inner, flag) = (depth.saturating_sub(1), self.dice.below(2) == 0);
        let rows = &self.pool.rows;
        match self.dice.below(if depth == 0 {
            7
        } else if self.is_wild {
            36
        } else {
            26
        }) {
            0 => html! { <Heading level=2>{self.words(1)}</Heading> },
            1 => html! { <Button href={self.url()} vml={flag}>"Go " {self.text()}</Button> },
            2 => html! { <Image src={self.url()} alt={self.text()} width=80 /> },
            3 | 4 | 7..=11 if !self.pool.blocks.is_empty() => self.dice.pick(&self.pool.blocks),
            12 | 13 => {
                html! { <Table header={["What", "Price"]} striped={flag}>{rows}<TableRow><Cell>"All"</Cell><Cell>{self.text()}</Cell></TableRow></Table> }
            }
            14 => {
                html! { <List ordered={flag && self.is_wild}><ListItem>{self.text()}</ListItem>{&self.pool.list_items}</List> }
            }
            15 => html! { <Card>{self.blocks(inner)}</Card> },
            16 => html! { <Callout title={self.text()}>{self.words(1)}</Callout> },
            17 => {
                html! { <Row><Column>{self.blocks(inner)}</Column><Column>{self.block(inner)}</Column></Row> }
            }
            18 => html! { <Section padding=8>{self.blocks(inner)}</Section> },
            19 => html! { <Hr /> },
            20 => html! { <OutlookOnly>{self.block(0)}</OutlookOnly> },
            21 => {
                html! { <Menu><Link href={self.url()}>{self.text()}</Link><Link href={self.url()}>"Help"</Link></Menu> }
            }
            22 => {
                html! { <Accordion><AccordionItem title={self.text()}>{self.words(1)}</AccordionItem></Accordion> }
            }
            23 => html! { <Video href={self.url()} poster={self.url()} title={self.text()} /> },
            24 => {
                html! { <ButtonGroup><Button href={self.url()}>"Yes"</Button><Button href={self.url()}>{self.text()}</Button></ButtonGroup> }
            }
            25 => {
                html! { <Social><SocialLink href={self.url()} label={self.text()} icon={self.url()} /></Social> }
            }
            26 => html! { <Blockquote>{self.blocks(inner)}</Blockquote> },
            27 => html! { <table><tr><td>{self.words(1)}</td><td>{self.text()}</td></tr></table> },
            28 => {
                html! { <MobileOnly>{self.block(0)}</MobileOnly><DesktopOnly>{self.block(0)}</DesktopOnly> }
            }
            29 => html! { <pre>{self.words(1)}</pre> },
            30 => html! { <Grid columns=2>{self.blocks(inner)}</Grid> },
            31 => {
                html! { <Table><TableRow><Cell>{self.blocks(inner)}</Cell><Cell span=2>{self.words(1)}</Cell></TableRow>{rows}</Table> }
            }
            32 if flag => html! { <Markdown source={self.text()} /> },
            33 if flag => html! { <CodeBlock code={self.text()} /> },
            34 if flag => html! { <p class={self.text()} id={self.text()}>{self.words(1)}</p> },
            35 if flag => html! { <Hero src={self.url()}>{self.block(0)}</Hero> },
            _ => html! { <Text>{self.words(2)}</Text> },
        }
    }
}

/// Data whose texts and URLs are drawn from these.
pub(crate) fn data(dice: &mut Dice, texts: &[String], urls: &[String]) -> Generated {
    let item = |dice: &mut Dice| Item {
        title: dice.pick(texts),
        unit_price: dice.pick(texts),
        link: dice.pick(urls).into(),
        is_new: dice.below(2) == 0,
        tags: (0..dice.below(3)).map(|_| dice.pick(texts)).collect(),
    };
    Generated {
        name: dice.pick(texts),
        note: if dice.below(3) == 0 { String::new() } else { dice.pick(texts) },
        url: dice.pick(urls).into(),
        is_on: dice.below(2) == 0,
        coupon: (dice.below(2) == 0).then(|| dice.pick(texts)),
        order: Order {
            items: (0..dice.below(4)).map(|_| item(dice)).collect(),
            size: dice.pick(&[0, 7, -1200]),
        },
    }
}
