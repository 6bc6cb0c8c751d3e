use ferrum_components::prelude::*;
use ferrum_render::Renderer;

use crate::support::*;

/// Checks that both parts fail with `message`, at the line of this file that it is called from.
#[track_caller]
fn fails(node: Node, message: &str) {
    let caller = std::panic::Location::caller();
    let (renderer, email) = (Renderer::new(), email(node));
    let error = renderer.render_html(&email).unwrap_err();
    assert!(error.message().contains(message), "{error}");
    let place = error.location().map(|at| (at.file(), at.line()));
    assert_eq!(place, Some((caller.file(), caller.line())), "{error}");
}

#[test]
#[rustfmt::skip]
fn a_stray_child_is_named_with_its_place() {
    fails(html! { <Row>{"loose"}</Row> }, "holds only `<Column>`s; wrap the text");
    fails(html! { <Row>{html! { <Text /> }}</Row> }, "a `<Row>` holds only `<Column>`s");
    fails(html! { <Row>{html! { <Button href={URL} /> }}</Row> }, "a `<Row>` holds only `<Column>`s");
    fails(html! { <Section><Column /></Section> }, "stands directly inside a `<Row>`");
    fails(html! { <List>"loose"</List> }, "a `<List>` holds only `<ListItem>`s");
    fails(html! { <List><Image src={PNG} alt="" /></List> }, "a `<List>` holds only `<ListItem>`s");
    fails(html! { <Table><Cell /></Table> }, "a `<Table>` holds only `<TableRow>`s");
    fails(html! { <Table><NotOutlook>"loose"</NotOutlook></Table> }, "a `<Table>` holds only");
    fails(html! { <Table striped><Button href={URL} /></Table> }, "a `<Table>` holds only");
    fails(html! { <Table><TableRow>"loose"</TableRow></Table> }, "a `<TableRow>` holds only `<Cell>`s");
    fails(html! { <Table><TableRow><Button href={URL} /></TableRow></Table> }, "holds only `<Cell>`s");
}

#[test]
fn the_place_is_that_of_the_child_not_its_parent() {
    let (child, line) = (html! { <Column width=100 /> }, line!());
    for parent in [html! { <Grid>{&child}</Grid> }, html! { <List>{&child}</List> }] {
        let error = Renderer::new().render_html(&parent).unwrap_err();
        assert_eq!(
            (error.kind(), error.location().unwrap().line()),
            (RenderErrorKind::Component, line)
        );
    }
}

#[test]
#[rustfmt::skip]
fn impossible_props_are_named_with_their_place() {
    let (most, nan) = (0.6, f32::NAN);
    fails(html! { <Row><Column width=400 /><Column width=200 /></Row> }, "need 616 px with their gutters, but the row is 552 px");
    fails(html! { <Row><Column width={most} /><Column width={most} /></Row> }, "need 660 px");
    fails(html! { <Row><Column width=536 /><Column /></Row> }, "need 553 px");
    fails(html! { <Row><Column width={nan} /></Row> }, "less than 1 px wide");
    fails(html! { <Row><Column width={-5} /></Row> }, "less than 1 px wide");
    fails(html! { <Grid columns=0>"a"</Grid> }, "cannot have 0 columns");
    fails(html! { <Grid columns=99>"a"</Grid> }, "99 columns do not fit in 552 px");
    fails(html! { <Container width=0 /> }, "cannot be 0 px wide");
    fails(html! { <Heading level=0 /> }, "has no level 0; use 1 to 6");
    fails(html! { <Heading level=7 /> }, "has no level 7; use 1 to 6");
    fails(html! { <Table columns={[TableColumn::new().with_width(nan)]} /> }, "cannot be NaN wide");
    fails(html! { <Section padding={nan} /> }, "padding");
    fails(html! { <Font family="a" /> }, "needs either `src`");
    fails(html! { <Font family="a" src={URL} href={URL} /> }, "needs either `src`");
    fails(html! { <Markdown source={"a".repeat(10_000_001)} /> }, "the limit is 10 MB");
}

#[test]
#[rustfmt::skip]
fn a_refused_url_is_named_with_its_place() {
    let (bad, cause) = (String::from("javascript:alert(1)"), "can run code");
    fails(html! { <Link href={&bad} /> }, cause);
    fails(html! { <Button href={&bad} vml /> }, cause);
    fails(html! { <Image src={PNG} dark_src={&bad} alt="" /> }, cause);
    fails(html! { <Image src={PNG} href={&bad} alt="" /> }, cause);
    fails(html! { <Hero src={&bad} /> }, cause);
    fails(html! { <Video href={URL} poster={&bad} title="a" /> }, cause);
    fails(html! { <Social><SocialLink href={URL} icon={&bad} label="a" /></Social> }, cause);
    fails(html! { <Font family="a" src={&bad} /> }, cause);
    fails(html! { <Font family="a" href={&bad} /> }, cause);
}

fn with_number(n: u32) -> Vec<Node> {
    let columns = html! { <Column><Image src={PNG} alt="" /></Column><Column /> };
    let row = html! { <TableRow><Cell span={n}>"a"</Cell><Cell span={n}>"b"</Cell></TableRow> };
    let mut nodes = vec![
        html! { <Container width={n}><Row>{&columns}</Row><Grid>"a"</Grid></Container> },
        html! { <Hero src={PNG} height={n} /> <Spacer height={n} /> },
        html! { <Image src={PNG} alt="" width={n} height={n} /> <Image src={PNG} alt="" width=1 height={n} /> },
        html! { <Video href={URL} poster={PNG} title="" width={n} /> <SocialLink href={URL} label="" icon={PNG} size={n} /> },
        html! { <List start={n} items={["a", ""]} /> },
        html! { <Table header={["a"]} columns={[TableColumn::new().with_width(n)]}>{row}</Table> },
    ];
    for stack in [true, false] {
        nodes.extend([
            html! { <Row stack={stack} gutter={n}>{&columns}</Row> },
            html! { <Row stack={stack} gutter={n}><Column /></Row> },
            html! { <Row stack={stack} gutter={n} /> },
            html! { <Row stack={stack}><Column width={n} /></Row> },
            html! { <Grid stack={stack} columns={n} gutter=0>"a"</Grid> },
            html! { <Grid stack={stack} columns=1 gutter={n}>"a" "b"</Grid> },
        ]);
    }
    nodes
}

fn with_length(x: f32) -> Vec<Node> {
    let inside =
        html! { <Image src={PNG} alt="" height=1 /> <Button href={URL} full_width>"a"</Button> };
    let style = Style::new().padding(x).font_size(x).width(x).max_width(x);
    let styled = crate::every_component::samples(&style).into_iter().map(|(node, _)| node);
    let others = [
        html! { <Section padding={x}>{&inside}</Section> },
        html! { <Section padding={x}><Row><Column /></Row></Section> },
        html! { <Section style={Style::new().width(x)}><Row gutter=0><Column /><Column /></Row></Section> },
        html! { <Section style={Style::new().font_size(x)}>{&inside} <Code>"a"</Code></Section> },
        html! { <Row><Column width={x}>{&inside}</Column></Row> },
    ];
    styled.chain(others).collect()
}

#[test]
fn extreme_props_give_an_email_or_an_error_and_never_panic() {
    let numbers = [0, 1, 552, i32::MAX as u32, u32::MAX].into_iter().flat_map(with_number);
    let lengths = [0.0, -1.0, 1e-9, 1e9, f32::MAX, f32::INFINITY, f32::NAN];
    for node in numbers.chain(lengths.into_iter().flat_map(with_length)) {
        match Renderer::new().render(&email(node)) {
            Ok(email) => {
                assert_balanced(&email.html);
                assert!(
                    !email.html.contains("NaN") && !email.html.contains("inf"),
                    "{}",
                    email.html
                );
            }
            Err(error) => assert_eq!(
                error.location().map(|at| at.file().contains("tests")),
                Some(true),
                "{error}"
            ),
        }
    }
}
