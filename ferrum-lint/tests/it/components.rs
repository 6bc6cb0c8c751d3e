//! The library backs what it uses with fallbacks, so by itself it draws no finding.

use super::*;

const URL: &str = "https://example.com/a.png";

#[test]
fn every_component_is_clean_in_every_client() {
    for lang in ["en", "ar"] {
        let email = html! {
            <Email title="All" preview="Every component" lang={lang} theme={Theme::new().with_dark(Palette::new())}>
                <Font family="Inter" src="https://example.com/a.woff2" />
                <Font family="Lora" href="https://example.com/a.css" />
                <Hero src={URL}><Heading>"Hello"</Heading><Button href={URL} full_width>"Open"</Button></Hero>
                <Section full_bleed background="#0f172a"><Text muted>"On a band"</Text></Section>
                <Row reversed>
                    <Column><Image src={URL} dark_src={URL} alt="A lake" rounded href={URL} /></Column>
                    <Column><Card><Callout title="Note"><Badge>"New"</Badge></Callout></Card></Column>
                </Row>
                <Row stack=false><Column width=40><Code>"a"</Code></Column><Column><Hr /><Spacer /></Column></Row>
                <Grid><Button href={URL} vml color="#be123c">"Pay"</Button><Button href={URL} variant={ButtonVariant::Outline}>"Later"</Button></Grid>
                <Table striped header={["Item"]} footer={["Total"]}><TableRow><Cell>{"a".repeat(300)}</Cell></TableRow></Table>
                <Grid columns=3 phone_columns=2 equal_height stacked_align="center">"a" "b"</Grid>
                <Grid>"{{#each a}}" <Column>"b"</Column> "{{/each}}"</Grid>
                <Row equal_height stacked_align="center"><Column>"a"</Column><Column>"b"</Column></Row>
                <Image src={URL} alt="A lake" style="border: 8px solid #000" />
                <Table striped>"{{#each a}}" <TableRow><Cell><Image src={URL} alt="A mug" width=64 /></Cell></TableRow> "{{/each}}"</Table>
                <ButtonGroup><Button href={URL}>"Accept"</Button><Button href={URL}>"Decline"</Button></ButtonGroup>
                <List start=120 items={["One"]} />
                <Blockquote><Link href={format!("{URL}?{}", "a".repeat(300).replace("aaa", "a1b"))} /></Blockquote>
                <CodeBlock code="let a = 1;" />
                <Menu><Link href={URL}>"Shop"</Link></Menu>
                <Social><SocialLink href={URL} label="Chat" icon={URL} /></Social>
                <Video href={URL} poster={URL} title="A tour" width=200 />
                <Accordion><AccordionItem title="Why?">"Because"</AccordionItem></Accordion>
                <MobileOnly>"Phones"</MobileOnly><DesktopOnly>"Desks"</DesktopOnly><OutlookOnly>"Outlook"</OutlookOnly>
                <Container background="transparent"><Markdown source="- [x] ~~done~~\n\n> quoted" /></Container>
            </Email>
        };
        Linter::new().with_clients(Client::ALL.iter().copied()).assert_clean(&email);
    }
}

#[test]
fn an_email_with_no_title_or_preview_is_told() {
    assert_eq!(
        rules(&html! { <Email><Text>"Hello"</Text></Email> }),
        [Rule::PreviewMissing, Rule::TitleMissing]
    );
}

#[test]
fn what_the_author_adds_to_a_component_is_checked() {
    assert_eq!(rules(&html! { <Card style="display: flex">"Hello"</Card> }), [Rule::ClientLayout]);
    assert_eq!(
        rules(&html! { <Button href="mailto:a@example.com" vml>"Write to us"</Button> }),
        [Rule::ButtonMailto]
    );
    assert_eq!(
        rules(&html! { <MobileOnly><Text color="#eee">"Hello"</Text></MobileOnly> }),
        [Rule::Contrast]
    );
    assert_eq!(rules(&html! { <Hero src="a.png">"Hello"</Hero> }), [Rule::ImageRelative]);
}

#[component(subject = "Your order {number}")]
fn Forgetful() -> Node {
    html! { <Email title="{shop}" preview="Today"><Text>"Hi {name}"</Text></Email> }
}

#[test]
fn braces_in_a_rust_literal_are_reported_and_those_in_a_file_are_not() {
    let findings = check(&Forgetful::builder().build());
    let mut found: Vec<_> =
        findings.iter().map(|it| (it.rule(), it.message().split('"').nth(1).unwrap())).collect();
    found.sort();
    assert_eq!(found, ["{name}", "{number}", "{shop}"].map(|it| (Rule::PlaceholderUnfilled, it)));
    assert_eq!(rules(&import("<p>Hi {name}")), []);
}
