use ferrum_components::prelude::*;
use ferrum_render::Renderer;

use crate::support::*;

/// A theme that was stored in format 1. Every release must read it.
const STORED: &str = include_str!("../fixtures/theme-1.json");

fn stored_theme() -> Theme {
    Theme::new()
        .with_font("Inter, Arial, sans-serif")
        .with_heading_font("Source Serif 4, Georgia, serif")
        .with_code_font("Menlo, monospace")
        .with_font_size(15)
        .with_line_height(1.6)
        .with_scale(1.25)
        .with_spacing(10)
        .with_radius(4)
        .with_width(640)
        .with_brand(Color::hex(0x0f766e))
        .with_color(Role::Border, Color::rgba(0, 0, 0, 0.1))
        .with_color(Role::Danger, Color::hex(0x9f1239).with_dark(Color::hex(0xfda4af)))
        .with_dark(Palette::new().with_color(Role::Surface, Color::hex(0x111827)))
}

#[test]
fn a_stored_theme_reads_and_writes_as_it_always_has() {
    assert_eq!(serde_json::from_str::<Theme>(STORED).unwrap(), stored_theme());
    let written = serde_json::to_string_pretty(&stored_theme()).unwrap();
    assert!(written.lines().eq(STORED.lines()), "{written}");
}

#[test]
fn themes_go_round_through_json_and_toml() {
    for theme in [Theme::new(), Theme::new().with_dark(Palette::new()), stored_theme()] {
        assert_eq!(
            serde_json::from_str::<Theme>(&serde_json::to_string(&theme).unwrap()).unwrap(),
            theme
        );
        assert_eq!(toml::from_str::<Theme>(&toml::to_string(&theme).unwrap()).unwrap(), theme);
    }
}

#[test]
fn what_a_file_leaves_out_is_the_default() {
    let theme: Theme = toml::from_str("line_height = 2\n[colors]\nbrand = 'teal'\n[dark]").unwrap();
    let expected = Theme::new().with_line_height(2.0).with_brand(Color::hex(0x008080));
    assert_eq!(theme, expected.with_dark(Palette::new()));
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    let cases = [
        (r#"{"colours": {}}"#, "unknown field `colours`, expected one of"),
        (r#"{"colors": {"primary": "red"}}"#, "unknown field `primary`, expected one of `brand`"),
        (r#"{"colors": {"brand": "red", "brand": "red"}}"#, "duplicate field `brand`"),
        (r##"{"dark": {"text": "#12"}}"##, "is not a colour; write one like"),
        (r#"{"font": "a; color: red"}"#, "font"),
        (r#"{"width": 10}"#, "the theme's `width` is 10; use a value from 200 to 2000"),
        (r#"{"version": 2}"#, "is in format 2, and this release reads format 1"),
        ("7", "expected a theme"),
    ];
    for (json, cause) in cases {
        let error = serde_json::from_str::<Theme>(json).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_size_out_of_range_fails_the_render() {
    let new = Theme::new;
    let themes = [
        ("font_size", new().with_font_size(0)),
        ("line_height", new().with_line_height(f32::NAN)),
        ("scale", new().with_scale(f32::INFINITY)),
        ("spacing", new().with_spacing(u32::MAX)),
        ("radius", new().with_radius(u32::MAX)),
        ("width", new().with_width(0)),
    ];
    for (name, theme) in themes {
        let error = Renderer::new().render_html(&html! { <Email theme={theme} /> }).unwrap_err();
        assert_eq!(error.kind(), RenderErrorKind::Config);
        assert!(error.message().contains(name), "{error}");
    }
}

#[test]
fn every_setting_reaches_the_components() {
    let content = html! {
        <Heading>"a"</Heading> <Text><Link href={URL} /> <Code>"a"</Code></Text> <Button class="button" href={URL} />
    };
    let own = html_of(&html! { <Email theme={stored_theme()}>{&content}</Email> });
    assert_eq!(
        Renderer::new().with_theme(stored_theme()).render_html(&email(content)).unwrap(),
        own
    );

    let view = View::parse(&own);
    let expected = [
        ("h1", "font-family", "'Source Serif 4',Georgia,serif"),
        ("h1", "font-size", "29px"),
        ("p", "font-family", "Inter,Arial,sans-serif"),
        ("p", "font-size", "15px"),
        ("p", "line-height", "1.6"),
        ("p", "margin", "0 0 20px"),
        ("p a", "color", "#0f766e"),
        ("code", "font-family", "Menlo,monospace"),
        (".button", "background-color", "#0f766e"),
        (".button", "border-radius", "4px"),
        ("[style*=auto]", "max-width", "640px"),
    ];
    for (selector, property, value) in expected {
        assert_eq!(view.one(selector).inherited(property), value, "{property} of {selector}");
    }
}

#[track_caller]
fn assert_meets_aa(theme: &Theme) {
    use Role::*;
    let on_sheet = [Text, Muted, Link, Info, Success, Warning, Danger]
        .into_iter()
        .flat_map(|role| [(role, Surface), (role, Subtle)]);
    for (text, background) in on_sheet.chain([(OnBrand, Brand)]) {
        for mode in [Color::light, Color::dark] {
            let contrast = mode(theme.color(text)).contrast(mode(theme.color(background)));
            assert!(contrast >= 4.5, "{text:?} on {background:?} is {contrast} in {theme:?}");
        }
    }
}

#[test]
fn derived_palettes_meet_wcag_aa_in_both_modes() {
    assert_meets_aa(&Theme::new());
    assert_meets_aa(&Theme::new().with_dark(Palette::new()));
    let steps = [0, 0x33, 0x66, 0x99, 0xcc, 0xff];
    let cube = steps
        .into_iter()
        .flat_map(|r| steps.into_iter().flat_map(move |g| steps.map(|b| Color::rgb(r, g, b))));
    let colors: Vec<_> = cube.chain((0..=255).map(|it| Color::rgb(it, it, it))).collect();
    for (color, brand) in colors.iter().copied().zip(colors.iter().copied().cycle().step_by(7)) {
        assert_meets_aa(&Theme::new().with_brand(color).with_dark(Palette::new()));
        let on_surface = Theme::new().with_brand(brand).with_color(Role::Surface, color);
        assert_meets_aa(&on_surface.with_dark(Palette::new().with_color(Role::Surface, brand)));
    }
}

#[test]
fn a_colour_chosen_for_its_hue_keeps_it_in_dark_mode() {
    let plum = Color::hex(0x86198f);
    for role in [Role::Link, Role::Info, Role::Success, Role::Warning, Role::Danger] {
        let theme = Theme::new()
            .with_brand(Color::hex(0x0f766e))
            .with_color(role, plum)
            .with_dark(Palette::new());
        let (dark, surface) = (theme.color(role).dark(), theme.color(Role::Surface).dark());
        let [red, green, blue, _] = dark.to_rgba();
        assert!(
            red > green + 40 && blue > green + 40 && dark.contrast(surface) >= 4.5,
            "{role:?} is {dark}"
        );
    }
}

#[test]
fn the_settings_for_particular_parts_reach_them_and_are_stored() {
    let theme = Theme::new()
        .with_section_padding(48)
        .with_sheet_radius(20)
        .with_flush_on_phones(true)
        .with_button_padding(16, 32)
        .with_button_radius(100)
        .with_headline_size(44)
        .with_heading_weight(FontWeight::Normal)
        .with_heading_tracking(-0.02);
    assert_eq!(
        serde_json::from_str::<Theme>(&serde_json::to_string(&theme).unwrap()).unwrap(),
        theme
    );
    let email = html! {
        <Email theme={theme}><Heading>"a"</Heading><Button href={URL}>"b"</Button><Image src={PNG} alt="" /></Email>
    };
    let view = View::standard(&email);
    let css = |selector, properties: &[&str]| {
        properties.iter().map(|it| view.one(selector).css(it)).collect::<Vec<_>>()
    };
    assert_eq!(
        css("h1", &["font-size", "font-weight", "letter-spacing"]),
        ["44px", "400", "-0.02em"]
    );
    assert_eq!(css("a", &["padding", "border-radius"]), ["16px 32px", "100px"]);
    assert_eq!(css("td", &["padding", "padding-left"]), ["36px 48px", "calc(8% + 0px)"]);
    assert_eq!(css(".flush > .flush", &["border-radius"]), ["20px"]);
    assert_eq!(view.attrs("img", "width"), ["504"]);
    assert_eq!(View::outlook(&email).one("a > i:first-child").css("mso-font-width"), "200%");
}
