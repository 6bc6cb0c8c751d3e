//! `lang="ar"` is all that it takes to mirror an email. A model wrote the Arabic.

use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::image;
use crate::brands::tarnway::Layout;

#[component(subject = "تم تأكيد حجزك")]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Booking(name: String, nights: u32, url: Url) -> Node {
    let columns = [TableColumn::new(), TableColumn::new().with_align(Align::End)];
    let riyals = |amount: u32| format!("{amount}\u{a0}ر.س");
    html! {
        <Layout lang="ar" title="تم تأكيد حجزك" preview="كل ما تحتاج إليه قبل الرحلة"
            reason="وصلتك هذه الرسالة لأنك حجزت رحلة معنا." address="تارنواي للسفر، 3 رصيف المثال">
            <Section style="padding-top: 0; padding-bottom: 44px">
                <Image src={image("lake.png")} alt="خيمة بجانب بحيرة" rounded />
                <Heading style="line-height: 1.4">"مرحبًا " {name} "، تم تأكيد حجزك"</Heading>
                <Text>"مكانك محجوز في مخيم البحيرة. يبدأ الاستقبال في الساعة الثانية ظهرًا."</Text>
                <Table header={["البند", "السعر"]} columns={columns} footer={["المجموع".into(), riyals(nights * 120 + 45)]}>
                    <TableRow><Cell>"الإقامة، عدد الليالي: " {nights}</Cell><Cell>{riyals(nights * 120)}</Cell></TableRow>
                    <TableRow><Cell>"استئجار خيمة"</Cell><Cell>{riyals(45)}</Cell></TableRow>
                </Table>
                <Card padding=24 margin={(28, 0)}>
                    <Heading level=2>"لا تنسَ أن تحضر"</Heading>
                    <List items={["بطاقة الهوية", "مصباحًا يدويًا", "ملابس دافئة للمساء"]} />
                </Card>
                <Button href={url} full_width>"عرض الحجز"</Button>
            </Section>
        </Layout>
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
