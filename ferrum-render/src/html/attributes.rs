use ferrum_core::__private::check::{Advice, AttributeRole, excerpt};
use ferrum_core::__private::import::FromFile;
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::__private::resolve::{Cascade, DarkColors, Form};
use ferrum_core::{Attribute, Context, Element, RenderError, RenderErrorKind, Tag};

use super::escape::{Place, escape, escape_around_tags, is_clean};
use super::lines::{LONG, LONG_BEFORE_STYLE};
use super::{Hole, Writer};

impl Writer<'_> {
    #[inline(always)]
    pub(super) fn attributes(
        &mut self,
        cascade: &Cascade,
        cx: &Context,
    ) -> Result<(), RenderError> {
        let Some((css, dark)) = cascade.ready() else {
            return self.attributes_with_cascade(cascade, cx);
        };
        self.all_but_style(cascade, dark)?;
        self.lines.out.push_str(cascade.align(None));
        self.style(css, true)
    }

    #[inline(never)]
    fn attributes_with_cascade(
        &mut self,
        cascade: &Cascade,
        cx: &Context,
    ) -> Result<(), RenderError> {
        let mut css = std::mem::take(&mut self.css);
        css.clear();
        css.reserve(512);
        let (dark, unchecked) = cascade.write(cx, self.options.keeps_important, &mut css)?;
        self.all_but_style(cascade, Some(&dark).filter(|dark| !dark.is_empty()))?;
        self.lines.out.push_str(cascade.align(Some(&css)));
        match cascade.element().style_tail() {
            None => self.style(&css, is_clean(&css[unchecked..], Place::Style))?,
            Some(tail) => self.style_with_tail(cascade.element(), &css, tail)?,
        }
        self.css = css;
        Ok(())
    }

    #[inline(always)]
    fn all_but_style(
        &mut self,
        cascade: &Cascade,
        dark: Option<&DarkColors>,
    ) -> Result<(), RenderError> {
        match (cascade.attribute_markup(), dark) {
            (Some(""), None) => {}
            (Some(markup), None) if self.lines.line_len() + markup.len() <= LONG => {
                self.lines.out.push_str(markup)
            }
            _ => self.attributes_with_classes(cascade.element(), dark)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn attributes_with_classes(
        &mut self,
        element: &Element,
        dark: Option<&DarkColors>,
    ) -> Result<(), RenderError> {
        // Only Outlook reads inside a comment, and it has no use for dark-mode classes.
        let mut dark = dark.filter(|_| !self.audience.is_in_comment());
        if let Some(dark) = dark.take_if(|_| *element.tag() == Tag::BODY) {
            self.head.note_dark_body(dark);
        }
        for attribute in element.attributes() {
            let start = self.lines.out.len();
            if Form::of(attribute) == Form::Markup {
                self.lines.before_attribute(attribute.value().len(), LONG);
                self.lines.push_lines(attribute.value());
                continue;
            }
            let quote = self.attribute(element, attribute)?;
            if let Some(dark) =
                dark.take_if(|_| AttributeRole::on(attribute) == AttributeRole::Class)
            {
                self.lines.out.push(' ');
                self.head.write_dark_classes(dark, &mut self.lines.out);
            }
            self.lines.out.push_str(quote);
            self.lines.fold_attribute(start);
        }
        if let Some(dark) = dark {
            let start = self.lines.out.len();
            self.lines.out.push_str(" class=\"");
            self.head.write_dark_classes(dark, &mut self.lines.out);
            self.lines.out.push('"');
            self.lines.fold_attribute(start);
        }
        Ok(())
    }

    /// Writes all but the closing quote, which it returns.
    #[inline]
    fn attribute(
        &mut self,
        element: &Element,
        attribute: &Attribute,
    ) -> Result<&'static str, RenderError> {
        let (out, value) = (&mut self.lines.out, attribute.value());
        out.push(' ');
        out.push_str(attribute.name());
        if attribute.has_merge_tags() {
            if let Some((quote, html, added)) = element.spelling(attribute) {
                out.extend(["=", quote, html]);
                return escape(&added, Place::Attribute, out).map(|()| quote);
            }
            let quote = quote_around_tags(value)?;
            out.extend(["=", quote]);
            return escape_around_tags(value, Place::Attribute, out).map(|()| quote);
        }
        out.push_str("=\"");
        match Form::of(attribute) == Form::Clean {
            true => out.push_str(value),
            false if let Some(marker) = Hole::Attribute.marker_for(value) => out.push_str(&marker),
            false => escape(value, Place::Attribute, out)?,
        }
        Ok("\"")
    }

    #[inline(always)]
    #[cold]
    fn style_with_tail(
        &mut self,
        element: &Element,
        css: &str,
        tail: &Attribute,
    ) -> Result<(), RenderError> {
        let (spelling, has_tags, tail) =
            (element.spelling(tail), tail.has_merge_tags(), tail.value());
        let quote = match spelling {
            Some((quote, ..)) => quote,
            None if has_tags => quote_around_tags(tail)?,
            None => "\"",
        };
        self.lines.before_attribute(css.len() + tail.len(), LONG_BEFORE_STYLE);
        let out = &mut self.lines.out;
        out.extend(["style=", quote]);
        escape(css, if quote == "\"" { Place::Style } else { Place::Attribute }, out)?;
        out.push_str(if css.is_empty() { "" } else { ";" });
        match spelling {
            Some((_, html, _)) => out.push_str(html),
            None if has_tags => escape_around_tags(tail, Place::Attribute, out)?,
            None => escape(tail, Place::Attribute, out)?,
        }
        out.push_str(quote);
        Ok(())
    }

    fn style(&mut self, css: &str, is_clean: bool) -> Result<(), RenderError> {
        if css.is_empty() {
            return Ok(());
        }
        self.lines.before_attribute(css.len(), LONG_BEFORE_STYLE);
        self.lines.out.push_str("style=\"");
        let start = self.lines.out.len();
        match is_clean {
            true => self.lines.out.push_str(css),
            false => escape_around_tags(css, Place::Style, &mut self.lines.out)?,
        }
        self.lines.fold_css(start);
        self.lines.out.push('"');
        Ok(())
    }
}

/// The quote that none of the value's merge tags holds.
#[cold]
fn quote_around_tags(value: &str) -> Result<&'static str, RenderError> {
    let is_free = |quote: &&str| merge_tag_spans(value).all(|tag| !value[tag].contains(*quote));
    ["\"", "'"].into_iter().find(is_free).ok_or_else(|| {
        let message = Advice::new(
            format_args!("the merge tags in {} hold both kinds of quote", excerpt(value)),
            "in an attribute, use one",
        );
        message.into_error(RenderErrorKind::Attribute)
    })
}
