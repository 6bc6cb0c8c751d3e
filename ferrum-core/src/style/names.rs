//! The names of CSS's properties, to catch misspellings.

/// Each family is a name, then the endings that make its longhands. A family that ends in `-` is
/// not a property itself. Logical properties are here as they stand once they have been split.
const FAMILIES: &[(&str, &str)] = &[
    ("align-", "content items self"),
    (
        "animation",
        "composition delay direction duration fill-mode iteration-count name play-state timeline timing-function",
    ),
    (
        "background",
        "attachment blend-mode clip color image origin position position-x position-y repeat size",
    ),
    ("border", "collapse color radius spacing style width"),
    ("border-bottom", "color left-radius right-radius style width"),
    ("border-", "end-end-radius end-start-radius start-end-radius start-start-radius"),
    ("border-image", "outset repeat slice source width"),
    (
        "border-inline",
        "color end end-color end-style end-width start start-color start-style start-width style width",
    ),
    ("border-block", "color style width"),
    ("border-left", "color style width"),
    ("border-right", "color style width"),
    ("border-top", "color left-radius right-radius style width"),
    ("box-", "decoration-break shadow sizing"),
    ("break-", "after before inside"),
    ("clip", "path rule"),
    ("color", "scheme"),
    ("column-", "count fill gap rule rule-color rule-style rule-width span width"),
    ("container", "name type"),
    ("content", "visibility"),
    ("counter-", "increment reset set"),
    ("fill", "opacity rule"),
    ("flex", "basis direction flow grow shrink wrap"),
    (
        "font",
        "family feature-settings kerning optical-sizing palette size size-adjust stretch style synthesis variation-settings weight",
    ),
    ("font-variant", "alternates caps east-asian emoji ligatures numeric position"),
    (
        "grid",
        "area auto-columns auto-flow auto-rows column column-end column-start gap row row-end row-start",
    ),
    ("grid-template", "areas columns rows"),
    ("hyphenate-", "character limit-chars"),
    ("image-", "orientation rendering"),
    ("inset", "block inline inline-end inline-start"),
    ("justify-", "content items self"),
    ("line-", "break clamp height"),
    ("list-style", "image position type"),
    ("margin", "block bottom inline inline-end inline-start left right top"),
    ("mask", "clip composite image mode origin position repeat size type"),
    ("max-", "height width"),
    ("min-", "height width"),
    ("object-", "fit position"),
    ("outline", "color offset style width"),
    ("overflow", "anchor clip-margin wrap x y"),
    ("overscroll-behavior", "x y"),
    ("padding", "block bottom inline inline-end inline-start left right top"),
    ("page", "break-after break-before break-inside"),
    ("perspective", "origin"),
    ("place-", "content items self"),
    ("ruby-", "align position"),
    ("scroll-", "behavior margin padding snap-align snap-stop snap-type"),
    ("scrollbar-", "color gutter width"),
    ("shape-", "image-threshold margin outside"),
    ("stroke", "dasharray dashoffset linecap linejoin opacity width"),
    (
        "text-",
        "align align-last combine-upright indent justify orientation overflow rendering shadow size-adjust transform",
    ),
    ("text-decoration", "color line skip-ink style thickness"),
    ("text-emphasis", "color position style"),
    ("text-underline", "color offset position"),
    ("text-wrap", "mode style"),
    ("transform", "box origin style"),
    ("transition", "behavior delay duration property timing-function"),
    ("white-space", "collapse"),
    ("word-", "break spacing wrap"),
];

const LONERS: &str = "accent-color all appearance aspect-ratio backdrop-filter backface-visibility bottom \
    caption-side caret-color clear columns contain cursor direction display empty-cells filter float \
    forced-color-adjust gap hanging-punctuation height hyphens initial-letter isolation left letter-spacing \
    mix-blend-mode opacity order orphans paint-order pointer-events position print-color-adjust quotes resize \
    right rotate row-gap scale supported-color-schemes tab-size table-layout top touch-action translate \
    unicode-bidi user-select vertical-align visibility widows width will-change writing-mode z-index zoom";

/// Whether a browser or a mail client has a property of this name.
pub fn is_known_property(name: &str) -> bool {
    let in_family =
        |(family, endings): &(&str, &str)| match name.strip_prefix(family.trim_end_matches('-')) {
            Some("") => !family.ends_with('-'),
            rest => rest
                .and_then(|rest| rest.strip_prefix('-'))
                .is_some_and(|rest| endings.split(' ').any(|it| it == rest)),
        };
    let is_vendors = ["-", "mso-", "v-"].iter().any(|prefix| name.starts_with(prefix));
    is_vendors || FAMILIES.iter().any(in_family) || LONERS.split(' ').any(|known| known == name)
}

/// Every name that is no vendor's.
pub fn known_properties() -> Vec<String> {
    let longhands = FAMILIES.iter().flat_map(|(family, endings)| {
        endings.split(' ').map(move |ending| format!("{}-{ending}", family.trim_end_matches('-')))
    });
    let shorthands =
        FAMILIES.iter().map(|(family, _)| *family).filter(|family| !family.ends_with('-'));
    longhands.chain(shorthands.chain(LONERS.split(' ')).map(String::from)).collect()
}
