use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::image;
use crate::brands::marlwick::{CREAM, Label, Layout};

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Product {
    name: String,
    price: String,
    image: Url,
    url: Url,
}

#[component(subject = "Fresh from the kiln")]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Newsletter(products: Vec<Product>, unsubscribe: Url) -> Node {
    let footer = html! { "We write once a month. " <Link href={unsubscribe}>"Unsubscribe"</Link> };
    html! {
        <Layout title="Marlwick in May" preview="The spring firing, in four new glazes." footer={footer}>
            <Hero src={image("kiln.png")} background="#7d361c" color={CREAM} height=460 valign={VerticalAlign::Top}>
                <Heading style="margin: 8px 0 12px">"Fresh from the kiln"</Heading>
                <Text>"The spring firing, in four new glazes."</Text>
                <Button href="https://example.com/shop/spring" color={CREAM}>"Shop the firing"</Button>
            </Hero>
            if !products.is_empty() {
                <Section style="padding-top: 44px; padding-bottom: 8px" align={Align::Center}>
                    <Label>"Forty of each"</Label>
                    <Heading level=2 style="margin: 0 0 24px; font-size: 28px">"New this month"</Heading>
                    <Grid columns=2 stack=false>
                        for product in products {
                            // A caption is close to its own picture, and far from the next.
                            <Column padding={(0, 0, 16)}>
                                <Image src={product.image} alt="" rounded style="margin-bottom: 8px" />
                                <Text style="margin: 0"><Link href={product.url}>{product.name}</Link></Text>
                                <Text muted>{product.price}</Text>
                            </Column>
                        }
                    </Grid>
                </Section>
            }
            <Section>
                <Row reversed gutter=28 valign={VerticalAlign::Middle}>
                    <Column width=0.45><Image src={image("mended.png")} alt="A bowl mended with seams of gold" rounded /></Column>
                    <Column>
                        <Label>"From the workshop"</Label>
                        <Heading level=2 style="margin-top: 0; font-size: 28px">"Keep the pieces"</Heading>
                        <Text>"Send us a broken pot and we will mend it in gold, whoever made it."</Text>
                        <Button href="https://example.com/repairs" variant={ButtonVariant::Outline} size={Size::Small}>
                            "Book a repair"
                        </Button>
                    </Column>
                </Row>
                <Spacer height=12 />
                <Hr />
                <Menu align={Align::Center}>
                    <Link href="https://example.com/shop">"Shop"</Link>
                    <Link href="https://example.com/classes">"Classes"</Link>
                    <Link href="https://example.com/visit">"Visit"</Link>
                </Menu>
            </Section>
        </Layout>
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
        ("Morning mug", "$28", "mug"),
        ("Supper bowl", "$34", "bowl"),
        ("Milk jug", "$48", "jug"),
        ("Stem vase", "$42", "vase"),
    ];
    let newsletter =
        |products| Newsletter { products, unsubscribe: "https://example.com/unsubscribe".into() };
    [("default", newsletter(products.map(product).into())), ("empty", newsletter(Vec::new()))]
}
