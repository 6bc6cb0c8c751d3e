//! Places, grouping, severities and the forms in which findings are given.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::*;

fn lines(finding: &Finding) -> Vec<u32> {
    finding.location().into_iter().chain(finding.other_locations()).map(|it| it.line()).collect()
}

#[test]
fn a_finding_is_at_the_users_tag() {
    let line = line!() + 3;
    let email = html! {
        <Email title="Order" preview="It ships today">
            <Image src="logo.png" alt="Acme" width=90 />
            <Markdown source="[Orders](http://example.com)" />
        </Email>
    };
    let findings = check(&email);
    assert_eq!(findings.iter().map(lines).collect::<Vec<_>>(), [[line], [line + 1]]);
    assert!(findings.iter().all(|it| it.location().unwrap().file().ends_with("causes.rs")));
}

#[test]
fn a_loop_gives_one_finding_and_two_tags_give_two() {
    let table = html! {
        <Table header={["Item"]}>
            for id in 0..50 {
                <TableRow><Cell style="color: #ccc"><Link href={format!("/items/{id}")}>"Item " {id}</Link> "Sold"</Cell></TableRow>
            }
        </Table>
        <Link href="/orders">"Orders"</Link>
    };
    let findings = check(&table);
    assert_eq!(rules(&table), [Rule::LinkNoScheme, Rule::LinkNoScheme, Rule::Contrast]);
    assert!(findings.iter().all(|it| it.other_locations().is_empty()));
}

#[test]
fn the_rows_of_a_file_give_one_finding_that_keeps_every_place() {
    let rows: String = (0..6).map(|id| format!("\n<tr><td><img src=cid:{id} width=9>")).collect();
    let findings = check(&import(&format!("<table role=none>{rows}")));
    assert_eq!(findings.iter().map(lines).collect::<Vec<_>>(), [[2, 3, 4, 5, 6, 7]]);
    assert!(
        findings[0].to_string().ends_with("--> a.html:5:9\n      and 2 more"),
        "{}",
        findings[0]
    );
}

#[test]
fn a_rule_in_a_style_is_at_its_own_line() {
    let findings = check(&import(
        "<p>\n<style>\np { color: red }\n@media print {\n  .row {\n display: flex }}</style>",
    ));
    assert_eq!(listed(&findings), "");
    let findings =
        check(&import("<p>\n<style>\np { color: red }\n  .row {\n display: flex }</style>"));
    assert_eq!(findings[0].location().unwrap().to_string(), "a.html:4:3");
}

#[test]
fn rules_are_allowed_and_denied_by_name() {
    let email = html! { <p style="border-radius: 4px; font-size: 9px">"Terms"</p> };
    let severities = |linter: Linter| {
        linter
            .check(&email)
            .unwrap()
            .iter()
            .map(|it| (it.rule(), it.severity()))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        severities(Linter::new()),
        [(Rule::TextTiny, Severity::Warning), (Rule::ClientStyle, Severity::Note)]
    );
    let chosen =
        Linter::new().allow("text-tiny".parse().unwrap()).deny("client-style".parse().unwrap());
    assert_eq!(severities(chosen), [(Rule::ClientStyle, Severity::Error)]);
    let error = "tiny".parse::<Rule>().unwrap_err().to_string();
    assert!(
        error.starts_with("no lint rule is named \"tiny\"; use one of link-empty, "),
        "{error}"
    );
}

#[test]
fn findings_serialise() {
    let json =
        serde_json::to_string(&check(&import("<a href=#>Orders</a>\n<a href=#>Help</a>"))).unwrap();
    insta::assert_snapshot!(json, @r#"[{"rule":"link-empty","severity":"error","message":"the link leads nowhere, and Outlook.com removes it; give it a URL","location":{"file":"a.html","line":1,"column":1},"other_locations":[{"file":"a.html","line":2,"column":1}],"cause":"the link leads nowhere, and Outlook.com removes it","help":"give it a URL"}]"#);
}

#[test]
fn the_assertion_fails_on_any_finding_and_prints_it() {
    let failure = |email: Node| {
        *catch_unwind(AssertUnwindSafe(|| Linter::new().assert_clean(&email)))
            .unwrap_err()
            .downcast::<String>()
            .unwrap()
    };
    insta::assert_snapshot!(failure(import("<p style=opacity:0.9>Hello").render()), @r"
    the email has findings:

    note[client-style]: `opacity` does not work in Outlook for Windows, so the email looks plainer there; see that it reads well without, then allow this rule
      --> a.html:1:1

    Fix each, or switch its rule off with `Linter::allow`.
    ");
    assert!(
        failure(html! { <a href={"ftp://example.com"} /> })
            .starts_with("the email does not render: ")
    );
    Linter::new().assert_clean(&html! { <p>"Hello"</p> });
}

#[test]
fn the_subject_is_held_to_less() {
    #[component(subject = subject)]
    fn Sale(subject: Str) -> Node {
        html! { <p>{subject}</p> }
    }
    let with = |subject: &str| rules(&Sale { subject: subject.into() });
    assert_eq!(with("HUGE SALE TODAY!!"), [Rule::Shouting, Rule::Exclamations]);
    assert_eq!(with("Your ACME API key is ready!"), []);
}
