use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::{Footer, Logo, THEME, image};

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Product {
    name: String,
    price: String,
    image: Url,
    url: Url,
}

#[component(subject = "The long evenings are back")]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Newsletter(products: Vec<Product>, unsubscribe: Url) -> Node {
    html! {
        <Email title="Acme in May" preview="Five short trails, and what to take on them." theme={&*THEME}>
            <Section align={Align::Center}>
                <Logo />
                <Menu>
                    <Link href="https://example.com/trails">"Trails"</Link>
                    <Link href="https://example.com/shop">"Shop"</Link>
                    <Link href="https://example.com/repairs">"Repairs"</Link>
                </Menu>
            </Section>
            <Hero src={image("dusk.png")} background="#1e2a5a" height=320>
                <Heading style="font-size: 34px">"The long evenings are back"</Heading>
                <Text size={Size::Large}>"Five trails that you can walk after work."</Text>
                <Button href="https://example.com/trails" color="#fbbf24">"See the trails"</Button>
            </Hero>
            <Section padding={(32, 24)}>
                if !products.is_empty() {
                    <Heading level=2>"New this month"</Heading>
                    <Grid columns=3>
                        for product in products {
                            <Column>
                                <Image src={product.image} alt="" rounded />
                                <Text><Link href={product.url}>{product.name}</Link> <br /> {product.price}</Text>
                            </Column>
                        }
                    </Grid>
                    <Hr />
                }
                <Row reversed gutter=24 valign={VerticalAlign::Middle}>
                    <Column width=0.45><Image src={image("lake.png")} alt="A tent beside a lake" rounded /></Column>
                    <Column>
                        <Heading level=2>"Mend it first"</Heading>
                        <Text>"Send us a torn tent and we will patch it, whoever made it."</Text>
                        <Button href="https://example.com/repairs" variant={ButtonVariant::Outline} size={Size::Small}>
                            "Book a repair"
                        </Button>
                    </Column>
                </Row>
            </Section>
            <Footer>
                <Social>
                    <SocialLink href="https://example.com" label="Website" icon={image("icon-web.png")} />
                    <SocialLink href="https://example.com/forum" label="Forum" icon={image("icon-chat.png")} />
                    <SocialLink href="https://example.com/feed" label="News feed" icon={image("icon-feed.png")} />
                </Social>
                <Text muted>"We write once a month. " <Link href={unsubscribe}>"Unsubscribe"</Link></Text>
            </Footer>
        </Email>
    }
}

pub(crate) fn samples() -> [(&'static str, Newsletter); 2] {
    let product = |(name, price, id): (&str, &str, &str)| Product {
        name: name.into(),
        price: price.into(),
        image: image(&format!("{id}.png")),
        url: format!("https://example.com/shop/{id}").into(),
    };
    let products = [
        ("Ridge tent", "$249", "tent"),
        ("Enamel mug", "$12", "mug"),
        ("Storm lantern", "$39", "lantern"),
    ];
    let newsletter =
        |products| Newsletter { products, unsubscribe: "https://example.com/unsubscribe".into() };
    [("default", newsletter(products.map(product).into())), ("empty", newsletter(Vec::new()))]
}
