//! `lang="ar"` is all that it takes to mirror an email.

use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::{Logo, THEME, image};

#[component(subject = "تم تأكيد حجزك")]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Booking(name: String, nights: u32, url: Url) -> Node {
    let columns = [TableColumn::new(), TableColumn::new().with_align(Align::End)];
    html! {
        <Email lang="ar" title="تم تأكيد حجزك" preview="كل ما تحتاج إليه قبل الرحلة" theme={&*THEME}>
            <Section padding={(32, 24)}>
                <Logo />
                <Heading>"مرحبًا " {name} "، تم تأكيد حجزك"</Heading>
                <Row valign={VerticalAlign::Middle}>
                    <Column width=0.4><Image src={image("lake.png")} alt="خيمة بجانب بحيرة" rounded /></Column>
                    <Column>
                        <Heading level=2>"مخيم البحيرة"</Heading>
                        <Text>"مكانك محجوز على ضفة البحيرة. يبدأ الاستقبال في الساعة الثانية ظهرًا."</Text>
                    </Column>
                </Row>
                <Table header={["البند", "السعر"]} columns={columns} striped
                    footer={["المجموع".into(), format!("{} ر.س", nights * 120 + 45)]}>
                    <TableRow><Cell>"الإقامة، عدد الليالي: " {nights}</Cell><Cell>{nights * 120} " ر.س"</Cell></TableRow>
                    <TableRow><Cell>"استئجار خيمة"</Cell><Cell>"45 ر.س"</Cell></TableRow>
                </Table>
                <Callout title="لا تنسَ أن تحضر">
                    <List items={["بطاقة الهوية", "مصباحًا يدويًا", "ملابس دافئة للمساء"]} />
                </Callout>
                <Button href={url}>"عرض الحجز"</Button>
            </Section>
        </Email>
    }
}

pub(crate) fn samples() -> [(&'static str, Booking); 1] {
    [(
        "default",
        Booking {
            name: "ليلى".into(), nights: 3, url: "https://example.com/bookings/88".into()
        },
    )]
}
