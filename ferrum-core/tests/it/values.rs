use ferrum_core::*;

#[test]
fn numbers_have_at_most_four_decimals_and_no_exponent() {
    let written = [0.0, -1.5, 0.05, 1.0 / 3.0, 1e-9, 1e10].map(|px| Length::px(px).to_string());
    assert_eq!(written, ["0", "-1.5px", "0.05px", "0.3333px", "0px", "10000000000px"]);
}

#[test]
fn sides_are_as_short_as_they_can_be() {
    let sides = [(1, 1, 1, 1), (1, 2, 1, 2), (1, 2, 3, 2), (1, 1, 1, 2)];
    let written = sides.map(|sides| Sides::from(sides).to_string());
    assert_eq!(written, ["1px", "1px 2px", "1px 2px 3px", "1px 1px 1px 2px"]);
}

#[test]
fn every_opacity_is_read_back_from_its_css() {
    for alpha in 0..=255_u8 {
        let color = Color::rgba(1, 2, 3, f32::from(alpha) / 255.0);
        assert_eq!(color.to_rgba()[3], alpha);
        assert_eq!(color.to_string().parse(), Ok(color));
    }
}

#[test]
fn contrast_is_wcags() {
    assert_eq!(Color::BLACK.contrast(Color::WHITE).round(), 21.0);
    // The lightest grey that passes on white.
    assert!(Color::hex(0x767676).contrast(Color::WHITE) >= 4.5);
    assert!(Color::hex(0x777777).contrast(Color::WHITE) < 4.5);
}

#[test]
fn any_colour_can_be_made_legible_on_any_other() {
    let colors = || (0..0xff_ffff).step_by(0x04_f1bb).map(Color::hex);
    for (text, background) in colors().flat_map(|a| colors().map(move |b| (a, b))) {
        assert!(text.legible_on(background).contrast(background) >= 4.5, "{text} on {background}");
    }
}

#[test]
fn a_language_has_a_direction() {
    for (tags, direction) in [
        (["ar", "HE-il", "az-Arab", "fa_IR"], Direction::Rtl),
        (["en", "", "ar-Latn", "arn"], Direction::Ltr),
    ] {
        assert_eq!(tags.map(Direction::of_language), [direction; 4]);
    }
}
