//! Finding the recipients.

use std::collections::BTreeMap;

use ferrum_send::ListOptions;

use super::*;

/// The recipients, or why there are none.
fn recipients(options: &ListOptions, saved: &str) -> Result<String, String> {
    let list = options.read(saved.as_bytes()).map_err(|error| error.to_string())?;
    let outbox = Outbox::new();
    bulk(&outbox.mailer()).send_with("a", list, |_, draft| hello(draft)).unwrap();
    let mut all: Vec<String> =
        outbox.messages().iter().flat_map(Message::recipients).map(Into::into).collect();
    all.sort();
    Ok(all.join(" "))
}

#[test]
fn the_column_is_found_by_its_content() {
    for saved in [
        "Name;E-Mail-Adresse\nAda;ada@example.com",
        "Clients;;\n\nNom;Courriel;Ville\nBo;inconnu;Lyon\nAda;ada@example.com;Paris",
        "Export\nwho\tnote\nAda <ada@example.com>\twrite to bo@example.com",
        "Name,E-mail 1 - Label,E-mail 1 - Value,E-mail 2 - Value\nAda,Home,ada@example.com,bo@example.com",
        "Manager email,Courriel\nbo@example.com,ada@example.com",
        "manager,email\nbo@example.com,ada@example.com",
        "Email,Kontakt\nyes,ada@example.com",
        "Made by,bo@example.com\nName,Ort,Kontakt\nAda,Bonn,ada@example.com",
        r#"[{"name": "Ada", "mail": "ada@example.com"}]"#,
    ] {
        assert_eq!(recipients(&ListOptions::new(), saved), Ok("ada@example.com".into()), "{saved}");
    }
}

#[test]
fn a_found_column_is_the_prop_email() {
    let rows = lists::read::<BTreeMap<String, String>>("Courriel\nada@example.com").0;
    assert_eq!(rows[0].1, r#"ada@example.com {"email": "ada@example.com"}"#);
}

#[test]
fn two_columns_of_addresses_are_never_guessed_between() {
    for (other, wanted) in
        [("manager", "customer"), ("Manager email", "customer"), ("Courriel", "Mail")]
    {
        let saved = format!("{other},{wanted}\nbo@example.com,ada@example.com");
        let error = recipients(&ListOptions::new(), &saved).unwrap_err();
        assert!([other, wanted, "--address-column"].iter().all(|it| error.contains(it)), "{error}");
        let options = ListOptions::new().with_address_column(wanted);
        assert_eq!(recipients(&options, &saved).unwrap(), "ada@example.com");
    }
    // The second shows only at the end.
    let late = format!(
        "manager,customer\n{}bo@example.com,ada@example.com",
        "bo@example.com,\n".repeat(900)
    );
    assert!(recipients(&ListOptions::new(), &late).is_err());
}

#[test]
fn a_named_column_outranks_email_and_has_to_exist() {
    let saved = "email,parent\nbo@example.com,ada@example.com";
    let named = |name| recipients(&ListOptions::new().with_address_column(name), saved);
    assert_eq!(named("Parent").unwrap(), "ada@example.com");
    assert_eq!(
        named("child").unwrap_err(),
        r#"cannot read the list: it has no column "child"; name one of "email", "parent""#
    );
}
