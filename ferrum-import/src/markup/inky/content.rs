//! Every tag of Inky's but those of the grid.

use super::{Done, Inky, Version};
use crate::markup::hints::Role;
use crate::markup::stand_in::{Start, boxed, start, url};
use crate::markup::tree::SourceTag;

/// With the attributes of `tag`, but for those that Inky itself reads.
pub(super) fn carrying(start: Start, tag: &SourceTag, read: &[&str]) -> Start {
    let others = tag.attributes.iter().filter(|(name, _)| !read.contains(&&**name));
    others.fold(start, |start, (name, value)| start.attr(name, &**value))
}

fn table(class: &str) -> Start {
    start("table").class(class)
}

fn whole(tag: &SourceTag, class: &str) -> Start {
    table(class).class(tag.get("class")).css("width", "100%")
}

fn number(tag: &SourceTag, names: &[&str]) -> Option<f32> {
    let read = |name: &&str| tag.get(name)?.trim().trim_end_matches("px").parse().ok();
    names.iter().find_map(read).filter(|it| (0.0..1e6).contains(it))
}

fn has_class(tag: &SourceTag, class: &str) -> bool {
    tag.get("class").is_some_and(|all| all.split_whitespace().any(|it| it == class))
}

impl Inky<'_> {
    pub(super) fn tag(&mut self, tag: &SourceTag) -> Done {
        match tag.name.as_str() {
            "row" => self.row(tag),
            "columns" | "column" => self.lone_column(tag),
            "container" => self.holding(
                boxed(carrying(table("container"), tag, &[]), start("td").class("container-inner")),
                tag,
            ),
            "wrapper" => self.holding(
                boxed(carrying(table("wrapper"), tag, &[]), start("td").class("wrapper-inner")),
                tag,
            ),
            "center" => self.holding([carrying(start("center"), tag, &[])], tag),
            "callout" => {
                let inner = start("th")
                    .class("callout-inner")
                    .class(tag.get("class"))
                    .class(tag.get("color"));
                self.holding(
                    boxed(carrying(table("callout"), tag, &["class", "color"]), inner),
                    tag,
                )
            }
            "block-grid" => {
                let columns = number(tag, &["up"]).unwrap_or(2.0).clamp(1.0, 12.0) as u32;
                let grid = whole(tag, "block-grid")
                    .class(&*format!("up-{columns}"))
                    .role(Role::Grid { columns });
                self.holding([grid, start("tbody"), start("tr")], tag)
            }
            "button" => self.button(tag),
            "menu" => self.menu(tag),
            "item" => {
                let item = start("div").class("menu-item").role(Role::Link { name: String::new() });
                self.holding([item, start("a").attr("href", tag.get("href"))], tag)
            }
            "spacer" => {
                self.spacer(tag);
                self.children(&tag.children)
            }
            "divider" | "h-line" => {
                self.divider(tag);
                self.children(&tag.children)
            }
            "preview" => self.holding([start("div").role(Role::Preview)], tag),
            "outlook" | "not-outlook" => {
                let is_outlook = tag.name == "outlook";
                self.out.push(if is_outlook { "<!--[if mso]>" } else { "<!--[if !mso]><!-->" });
                self.children(&tag.children)?;
                self.out.push(if is_outlook { "<![endif]-->" } else { "<!--<![endif]-->" });
                Ok(())
            }
            "raw" => self.children(&tag.children),
            _ => self.card_or_media(tag),
        }
    }

    fn button(&mut self, tag: &SourceTag) -> Done {
        const FLAGS: [&str; 5] = ["expand", "expanded", "radius", "rounded", "hollow"];
        const OTHERS: [&str; 8] =
            ["class", "size", "color", "bulletproof", "bg-color", "text-color", "width", "height"];
        let is_vml = self.config.has_vml_buttons || tag.get("bulletproof").is_some();
        let button =
            table("button").class(tag.get("class")).class(tag.get("size")).class(tag.get("color"));
        let button =
            FLAGS.into_iter().fold(button, |it, flag| it.class(tag.get(flag).map(|_| flag)));
        let read: Vec<_> = FLAGS.into_iter().chain(OTHERS).collect();
        let label = carrying(start("a"), tag, &read);
        let outer = boxed(button.role(Role::Button { is_vml }), start("td"));
        self.holding(
            outer.into_iter().chain(boxed(start("table"), start("td"))).chain([label]),
            tag,
        )
    }

    fn menu(&mut self, tag: &SourceTag) -> Done {
        let is_vertical = has_class(tag, "vertical") || tag.get("direction") == Some("vertical");
        let is_centered = self.is_centered || has_class(tag, "float-center");
        let menu = table("menu")
            .class(is_vertical.then_some("vertical"))
            .role(Role::Links { is_vertical });
        let menu = menu.css("text-align", tag.get("align").or(is_centered.then_some("center")));
        let open = self.out.open(
            [carrying(menu, tag, &["direction", "align"]), start("tbody"), start("tr")],
            &tag.at,
        );
        self.each(&tag.children, &mut |this, item| {
            let cell = start("th").class("menu-item").role(Role::Link { name: String::new() });
            if item.name != "item" {
                let open = this.out.open([cell], &item.at);
                this.tag(item)?;
                this.out.close(open);
                return Ok(());
            }
            let link = start("a").attr("href", item.get("href")).attr("target", item.get("target"));
            this.holding([carrying(cell, item, &["href", "target"]), link], item)
        })?;
        self.out.close(open);
        Ok(())
    }

    fn spacer(&mut self, tag: &SourceTag) {
        let sizes = match [number(tag, &["sm", "size-sm"]), number(tag, &["lg", "size-lg"])] {
            [None, None] => vec![(number(tag, &["height", "size"]).or(Some(16.0)), None)],
            [small, large] => {
                vec![(small, Some("hide-for-large")), (large, Some("show-for-large"))]
            }
        };
        for (height, class) in sizes {
            let Some(height) = height else { continue };
            let spacer = start("div").class("spacer").class(tag.get("class")).class(class);
            self.out.leaf([spacer.role(Role::Spacer).pixels("height", height)], "", &tag.at);
        }
    }

    fn divider(&mut self, tag: &SourceTag) {
        let pattern =
            ["dotted", "dashed"].into_iter().find(|it| has_class(tag, it)).unwrap_or("solid");
        let (color, margin) = match self.version {
            Version::One => ("#0a0a0a", "20px 0"),
            Version::Two => ("#cacaca", "0"),
        };
        let rule = start("div").class(tag.get("class")).role(Role::Rule).css("margin", margin);
        self.out.leaf([rule.css("border-top", &*format!("1px {pattern} {color}"))], "", &tag.at);
    }

    /// The tags that Inky 2 added, whose styles are not in its stylesheet.
    fn card_or_media(&mut self, tag: &SourceTag) -> Done {
        let cell = |class, css| start("td").class(class).attr("style", css);
        let link = |name| tag.get(name).map(|href| start("a").attr("href", href));
        match tag.name.as_str() {
            "image" => {
                let share = if tag.get("retina").is_some() { 0.5 } else { 1.0 };
                let image = carrying(start("img"), tag, &["width", "retina"]);
                let image = number(tag, &["width"])
                    .into_iter()
                    .fold(image, |it, width| it.pixels("width", (width * share).floor()));
                self.out.leaf([image], "", &tag.at);
            }
            "video" => {
                let cause = "`<video>` has no equivalent, so its poster links to the video";
                let note = self.files.unsupported(&tag.at, cause, "give the poster a play button");
                let note = start("div").role(Role::Fallback(note));
                let link = link("href").or(link("src")).unwrap_or(start("a"));
                let poster = start("img")
                    .attr("src", tag.get("poster"))
                    .attr("alt", tag.get("alt").unwrap_or("Video"));
                self.out.leaf(
                    [note, link, poster.pixels("width", number(tag, &["width"]).unwrap_or(600.0))],
                    "",
                    &tag.at,
                );
                self.children(&tag.children)?;
            }
            "hero" => {
                let image = tag.get("background").map(url);
                let hero = whole(tag, "hero").css("background-image", image.as_deref());
                let hero = hero.attr(
                    "style",
                    "background-size:cover;background-position:center;background-repeat:no-repeat",
                );
                self.holding(boxed(hero, start("td")), tag)?;
            }
            "social" => {
                let social = start("div")
                    .class("social")
                    .class(tag.get("class"))
                    .role(Role::Links { is_vertical: false });
                self.holding(
                    [social.css("text-align", tag.get("align").unwrap_or("center"))],
                    tag,
                )?;
            }
            "social-link" => self.social_link(tag)?,
            "card" => {
                let card =
                    whole(tag, "card").attr("style", "border:1px solid #e0e0e0;border-radius:4px");
                let open = self.out.open([card, start("tbody")], &tag.at);
                if let Some(src) = tag.get("image") {
                    let image = start("img").attr("src", src).attr("alt", "").css("width", "100%");
                    let row = [start("tr"), start("td").class("card-image")];
                    self.out.leaf(row.into_iter().chain(link("href")).chain([image]), "", &tag.at);
                }
                if let Some(title) = tag.get("title") {
                    let cell =
                        cell("card-title", "padding:16px 16px 0;font-weight:bold;font-size:18px");
                    self.out.leaf([start("tr"), cell], title, &tag.at);
                }
                self.holding([start("tr"), cell("card-body", "padding:16px")], tag)?;
                self.out.close(open);
            }
            "alert" => {
                let kind = tag.get("type").unwrap_or("info");
                let color = tag.get("color").unwrap_or(match kind {
                    "success" => "#dff0d8",
                    "warning" => "#fcf8e3",
                    "error" => "#f2dede",
                    _ => "#d9edf7",
                });
                let inner = start("td")
                    .attr("style", "padding:12px 16px;border-radius:4px")
                    .css("background-color", color);
                self.holding(
                    boxed(whole(tag, "alert").class(&*format!("alert-{kind}")), inner),
                    tag,
                )?;
            }
            "badge" => {
                let badge = start("span").class("badge").class(tag.get("class")).role(Role::Badge);
                let badge = badge.attr("style", "padding:2px 8px;border-radius:12px;font-size:12px;font-weight:bold;line-height:1.4");
                let badge = badge.css("background-color", tag.get("color").unwrap_or("#333333"));
                self.holding(
                    [badge.css("color", tag.get("text-color").unwrap_or("#ffffff"))],
                    tag,
                )?;
            }
            "accordion" => self.holding(
                [start("div").class("accordion").class(tag.get("class")).role(Role::Accordion)],
                tag,
            )?,
            "accordion-item" => {
                let item = start("div").class("accordion-item").class(tag.get("class"));
                let open = self
                    .out
                    .open([item.role(Role::AccordionItem { is_open: true, icons: None })], &tag.at);
                let title = start("div")
                    .class("accordion-title")
                    .attr("style", "padding:10px 16px;background-color:#f4f4f4;font-weight:bold");
                self.out.leaf([title], tag.get("title").unwrap_or("Untitled"), &tag.at);
                self.holding(
                    [start("div").class("accordion-content").css("padding", "16px")],
                    tag,
                )?;
                self.out.close(open);
            }
            "blockquote" => {
                let bar = format!("4px solid {}", tag.get("color").unwrap_or("#cccccc"));
                let open = self.out.open(
                    [whole(tag, "blockquote").css("border-left", &*bar), start("tbody")],
                    &tag.at,
                );
                self.holding(
                    [start("tr"), cell("quote", "padding-left:16px;font-style:italic")],
                    tag,
                )?;
                if let Some(name) = tag.get("cite") {
                    let cell = cell("cite", "padding:8px 0 0 16px;font-size:14px;color:#999999");
                    self.out.leaf([start("tr"), cell], &format!("&mdash; {name}"), &tag.at);
                }
                self.out.close(open);
            }
            name => {
                let cause = format!("`<{name}>` has no equivalent, so only what it holds was kept");
                let note = self.files.unsupported(&tag.at, &cause, "remove it");
                self.holding([start("div").role(Role::Fallback(note))], tag)?;
            }
        }
        Ok(())
    }

    fn social_link(&mut self, tag: &SourceTag) -> Done {
        const COLORS: &str = "facebook 3b5998 twitter 1da1f2 x 000000 instagram e1306c linkedin 0077b5 youtube ff0000 \
            github 333333 tiktok 000000 reddit ff4500 behance 1769ff pinterest bd081c snapchat fffc00 threads 000000 \
            mastodon 6364ff bluesky 0085ff discord 5865f2 whatsapp 25d366 telegram 0088cc dribbble ea4c89";
        let platform = tag.get("platform").unwrap_or_default();
        let usual = COLORS.split(' ').skip_while(|it| *it != platform).nth(1).unwrap_or("333333");
        let item = start("div")
            .class("social-link")
            .class(platform)
            .class(tag.get("class"))
            .css("padding", "0 4px");
        let link = start("a").attr("href", tag.get("href").unwrap_or("#"));
        let link = link.css("color", tag.get("color").unwrap_or(&format!("#{usual}")));
        let open = self.out.open([item.role(Role::Link { name: platform.into() }), link], &tag.at);
        if let Some(icon) = tag.get("icon") {
            let icon = start("img")
                .attr("src", icon)
                .attr("alt", platform)
                .attr("style", "width:24px;display:inline");
            self.out.leaf([icon], "", &tag.at);
            self.out.push(" ");
        }
        if tag.text().is_empty() && tag.children.len() <= 1 {
            let mut letters = platform.chars();
            self.out.push(
                letters
                    .next()
                    .map_or(String::new(), |first| first.to_uppercase().chain(letters).collect()),
            );
        }
        self.children(&tag.children)?;
        self.out.close(open);
        Ok(())
    }
}
