//! The attributes of each of MJML's tags, and their defaults.

const FONT: &str = "Ubuntu, Helvetica, Arial, sans-serif";

pub(super) struct Known {
    /// The attributes with no default. A name also stands for those of its sides, such as `padding-top`.
    others: &'static str,
    pub(super) defaults: &'static [(&'static str, &'static str)],
}

impl Known {
    pub(super) fn has(&self, attribute: &str) -> bool {
        let sides = ["-top", "-right", "-bottom", "-left", "-x", "-y"];
        let whole = sides.iter().find_map(|side| attribute.strip_suffix(side));
        let names = self.others.split(' ').chain(self.defaults.iter().map(|it| it.0));
        names.chain(["css-class", "mj-class"]).any(|name| name == attribute || Some(name) == whole)
    }
}

pub(super) fn known(tag: &str) -> Option<Known> {
    let (others, defaults): (_, &[_]) = match tag.strip_prefix("mj-")? {
        "body" => ("background-color id width", &[]),
        "section" | "wrapper" => (
            "background-color background-url border border-radius direction full-width gap gutter text-padding",
            &[
                ("background-position", "top center"),
                ("background-repeat", "repeat"),
                ("background-size", "auto"),
                ("padding", "20px 0"),
                ("text-align", "center"),
            ],
        ),
        "group" => ("background-color direction vertical-align width", &[]),
        "column" => (
            "background-color border border-radius direction inner-background-color inner-border inner-border-radius padding vertical-align width",
            &[],
        ),
        "hero" => (
            "background-height background-url background-width border-radius height inner-background-color inner-padding mode padding width",
            &[
                ("background-color", "#ffffff"),
                ("background-position", "center center"),
                ("vertical-align", "top"),
            ],
        ),
        "text" => (
            "background-color container-background-color font-style font-weight height letter-spacing text-decoration text-transform vertical-align",
            &[
                ("align", "left"),
                ("color", "#000000"),
                ("font-family", FONT),
                ("font-size", "13px"),
                ("line-height", "1"),
                ("padding", "10px 25px"),
            ],
        ),
        "button" => (
            "border container-background-color font-style height href letter-spacing name rel target text-align text-decoration text-transform title vertical-align width",
            &[
                ("align", "center"),
                ("background-color", "#414141"),
                ("border-radius", "3px"),
                ("color", "#ffffff"),
                ("font-family", FONT),
                ("font-size", "13px"),
                ("font-weight", "normal"),
                ("inner-padding", "10px 25px"),
                ("line-height", "120%"),
                ("padding", "10px 25px"),
            ],
        ),
        "image" => (
            "alt border border-radius container-background-color fluid-on-mobile font-size height href max-height name rel sizes src srcset target title usemap width",
            &[("align", "center"), ("padding", "10px 25px")],
        ),
        "divider" => (
            "container-background-color",
            &[
                ("align", "center"),
                ("border-color", "#000000"),
                ("border-style", "solid"),
                ("border-width", "4px"),
                ("padding", "10px 25px"),
                ("width", "100%"),
            ],
        ),
        "spacer" => ("border container-background-color padding", &[("height", "20px")]),
        "table" => (
            "border container-background-color font-weight role table-layout vertical-align",
            &[
                ("align", "left"),
                ("cellpadding", "0"),
                ("cellspacing", "0"),
                ("color", "#000000"),
                ("font-family", FONT),
                ("font-size", "13px"),
                ("line-height", "22px"),
                ("padding", "10px 25px"),
                ("width", "100%"),
            ],
        ),
        "social" => (
            "border container-background-color font-style font-weight icon-height icon-padding inner-padding mode table-layout text-decoration text-padding vertical-align",
            &[
                ("align", "center"),
                ("border-radius", "3px"),
                ("color", "#333333"),
                ("font-family", FONT),
                ("font-size", "13px"),
                ("icon-size", "20px"),
                ("line-height", "22px"),
                ("padding", "10px 25px"),
            ],
        ),
        "social-element" => (
            "align alt background-color border border-radius color font-family font-size font-style font-weight href icon-height icon-padding icon-position icon-size line-height name rel sizes src srcset target text-decoration text-padding title vertical-align",
            &[("padding", "4px")],
        ),
        "navbar" => (
            "base-url container-background-color hamburger ico-close ico-open ico-text-decoration ico-text-transform padding",
            &[
                ("align", "center"),
                ("ico-align", "center"),
                ("ico-color", "#000000"),
                ("ico-font-family", FONT),
                ("ico-font-size", "30px"),
                ("ico-line-height", "30px"),
                ("ico-padding", "10px"),
            ],
        ),
        "navbar-link" => (
            "font-style href letter-spacing name rel target",
            &[
                ("color", "#000000"),
                ("font-family", FONT),
                ("font-size", "13px"),
                ("font-weight", "normal"),
                ("line-height", "22px"),
                ("padding", "15px 10px"),
                ("text-decoration", "none"),
                ("text-transform", "uppercase"),
            ],
        ),
        "accordion" => (
            "container-background-color icon-align icon-position icon-unwrapped-alt icon-width icon-wrapped-alt",
            &[
                ("border", "2px solid black"),
                ("font-family", FONT),
                ("icon-height", "32px"),
                ("icon-unwrapped-url", "https://i.imgur.com/w4uTygT.png"),
                ("icon-wrapped-url", "https://i.imgur.com/bIXv1bk.png"),
                ("padding", "10px 25px"),
            ],
        ),
        "accordion-element" => (
            "background-color border font-family icon-align icon-height icon-position icon-unwrapped-alt icon-unwrapped-url icon-width icon-wrapped-alt icon-wrapped-url",
            &[],
        ),
        "accordion-title" => (
            "background-color color font-family font-weight",
            &[("font-size", "13px"), ("padding", "16px")],
        ),
        "accordion-text" => (
            "background-color color font-family font-weight letter-spacing",
            &[("font-size", "13px"), ("line-height", "1"), ("padding", "16px")],
        ),
        "carousel" => (
            "container-background-color icon-width left-icon padding right-icon tb-border tb-border-radius tb-hover-border-color tb-selected-border-color tb-width thumbnails",
            &[("align", "center"), ("border-radius", "6px")],
        ),
        "carousel-image" => (
            "alt border-radius href rel src target tb-border tb-border-radius thumbnails-src title",
            &[],
        ),
        "raw" => ("position", &[]),
        _ => return None,
    };
    Some(Known { others, defaults })
}

/// The web fonts that MJML loads from Google if an email names them.
pub(super) const WEB_FONTS: [&str; 5] = ["Open Sans", "Droid Sans", "Lato", "Roboto", "Ubuntu"];

/// Where MJML's own icons are.
pub(super) const ICONS: &str = "https://www.mailjet.com/images/theme/v1/icons/ico-social";

pub(super) struct Network {
    pub(super) icon: &'static str,
    pub(super) color: &'static str,
    /// What stands before and after a URL, in a link that shares it.
    pub(super) sharing: [&'static str; 2],
}

pub(super) fn network(name: &str) -> Option<Network> {
    const TWEET: [&str; 2] = ["https://twitter.com/intent/tweet?url=", ""];
    const PLAIN: [&str; 2] = ["", ""];
    let (icon, color, sharing) = match name.trim_end_matches("-noshare") {
        "dribbble" => ("dribbble", "#d95988", PLAIN),
        "facebook" => {
            ("facebook", "#3b5998", ["https://www.facebook.com/sharer/sharer.php?u=", ""])
        }
        "github" => ("github", "#000000", PLAIN),
        "google" => ("google-plus", "#dc4e41", ["https://plus.google.com/share?url=", ""]),
        "instagram" => ("instagram", "#3f729b", PLAIN),
        "linkedin" => (
            "linkedin",
            "#0077b5",
            [
                "https://www.linkedin.com/shareArticle?mini=true&amp;url=",
                "&amp;title=&amp;summary=&amp;source=",
            ],
        ),
        "medium" => ("medium", "#000000", PLAIN),
        "pinterest" => (
            "pinterest",
            "#bd081c",
            ["https://pinterest.com/pin/create/button/?url=", "&amp;media=&amp;description="],
        ),
        "snapchat" => ("snapchat", "#fffa54", PLAIN),
        "soundcloud" => ("soundcloud", "#ef7f31", PLAIN),
        "tumblr" => {
            ("tumblr", "#344356", ["https://www.tumblr.com/widgets/share/tool?canonicalUrl=", ""])
        }
        "twitter" => ("twitter", "#55acee", TWEET),
        "vimeo" => ("vimeo", "#53b4e7", PLAIN),
        "web" => ("web", "#4bade9", PLAIN),
        "x" => ("twitter-x", "#000000", TWEET),
        "xing" => ("xing", "#296366", ["https://www.xing.com/app/user?op=share&amp;url=", ""]),
        "youtube" => ("youtube", "#eb3323", PLAIN),
        _ => return None,
    };
    Some(Network { icon, color, sharing: if name.ends_with("-noshare") { PLAIN } else { sharing } })
}
