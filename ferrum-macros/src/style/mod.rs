//! Literal CSS, as constants.

mod properties;

use ferrum_core::__private::css::needs_stylesheet;
use ferrum_core::__private::generated::Make;
use ferrum_core::{Color, Declaration, Length, Property, Sides, Style, Value};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Error, LitStr, Result};

use crate::paths::Support;

/// A constant expression of type `Style`.
pub(crate) fn literal(css: &LitStr, support: &Support) -> Result<TokenStream> {
    let style =
        css.value().parse::<Style>().map_err(|error| Error::new(css.span(), error.message()))?;
    for declaration in style.declarations() {
        properties::check(declaration.property().as_str())
            .map_err(|message| Error::new(css.span(), message))?;
    }
    let declarations = style.declarations().iter().map(|it| declaration(it, support));
    let declarations = declarations.collect::<Option<Vec<_>>>();
    let declarations =
        declarations.ok_or_else(|| Error::new(css.span(), "use `Style::set` for this value"))?;
    if declarations.is_empty() {
        return Ok(quote!(#support::types::Style::new()));
    }
    Ok(quote!({
        static DECLARATIONS: #support::Literal<#support::types::Declaration> = #support::Literal { items: &[#(#declarations),*], markup: "" };
        #support::Make::style(::core::option::Option::Some(&DECLARATIONS))
    }))
}

fn declaration(declaration: &Declaration, support: &Support) -> Option<TokenStream> {
    let name = declaration.property().as_str();
    let property = if Make::has_constant(declaration.property()) {
        let constant = format_ident!("{}", name.replace('-', "_").to_uppercase());
        quote!(#support::types::Property::#constant)
    } else {
        quote!(#support::Make::other_property(#name))
    };
    let (value, important) = (value(declaration.value(), support)?, declaration.is_important());
    Some(quote!(#support::types::Declaration::new(#property, #value).with_important(#important)))
}

fn variant(variant: &dyn std::fmt::Debug) -> proc_macro2::Ident {
    format_ident!("{}", format!("{variant:?}"))
}

fn length(length: Length, support: &Support) -> TokenStream {
    let (value, unit) = (length.value(), variant(&length.unit()));
    quote!(#support::types::Length::new(#value, #support::types::Unit::#unit))
}

fn sides(sides: Sides, support: &Support) -> TokenStream {
    let sides =
        [sides.top(), sides.right(), sides.bottom(), sides.left()].map(|it| length(it, support));
    quote!(#support::types::Sides::new(#(#sides),*))
}

fn value(value: &Value, support: &Support) -> Option<TokenStream> {
    Some(match value {
        Value::Color(value) => {
            let value = color(*value, support);
            quote!(#support::types::Value::Color(#value))
        }
        Value::Length(value) => {
            let value = length(*value, support);
            quote!(#support::types::Value::Length(#value))
        }
        Value::Sides(value) => {
            let value = sides(*value, support);
            quote!(#support::types::Value::Sides(#value))
        }
        Value::Border(border) => {
            let (width, style, color) = (
                length(border.width(), support),
                variant(&border.style()),
                color(border.color(), support),
            );
            quote!(#support::types::Value::Border(#support::types::Border::new(#width, #support::types::BorderStyle::#style, #color)))
        }
        Value::FontFamily(family) => {
            let family = family.as_str();
            quote!(#support::Make::font_family(#family))
        }
        Value::Align(align) => {
            let align = variant(align);
            quote!(#support::types::Value::Align(#support::types::Align::#align))
        }
        Value::Css(css) => {
            let (text, has_merge_tags, needs_stylesheet) =
                (css.as_str(), css.has_merge_tags(), needs_stylesheet(value));
            quote!(#support::Make::css(#text, #has_merge_tags, #needs_stylesheet))
        }
        _ => return None,
    })
}

fn color(color: Color, support: &Support) -> TokenStream {
    let (light, dark) = (color.to_rgba(), color.dark().to_rgba());
    quote!(#support::Make::color([#(#light),*], [#(#dark),*]))
}

/// An expression for the alignment, direction, length or sides that `text` is in CSS, if it is one.
pub(crate) fn typed_value(text: &str, support: &Support) -> Option<TokenStream> {
    let keyword = |kind: &str| {
        let (kind, variant) = (format_ident!("{kind}"), text[..1].to_uppercase() + &text[1..]);
        let variant = format_ident!("{variant}");
        Some(quote!(#support::types::#kind::#variant))
    };
    match text {
        "start" | "center" | "end" | "left" | "right" | "justify" => return keyword("Align"),
        "top" | "middle" | "bottom" | "baseline" => return keyword("VerticalAlign"),
        "ltr" | "rtl" => return keyword("Direction"),
        _ if text.len() > 60 => return None,
        _ => {}
    }
    // A bare whole number is pixels, as in an HTML attribute.
    let css = text.parse::<u16>().map_or_else(|_| text.to_owned(), |pixels| format!("{pixels}px"));
    let read = |property| Declaration::parse(property, &css).ok().map(|it| it.value().clone());
    match (read(Property::WIDTH), read(Property::MARGIN)) {
        (Some(Value::Length(it)), _) => Some(length(it, support)),
        (_, Some(Value::Sides(it))) => Some(sides(it, support)),
        _ => None,
    }
}

pub(crate) fn parse_color(literal: &LitStr) -> Result<Color> {
    literal.value().parse::<Color>().map_err(|error| Error::new(literal.span(), error.message()))
}

/// The literal as a value for the prop `name`: one that can become a `Color`, if it reads as one
/// and looks meant as one.
pub(crate) fn text_or_color(
    name: &str,
    literal: &LitStr,
    support: &Support,
) -> Result<TokenStream> {
    let text = literal.value();
    let has_color_name =
        ["color", "colour", "background", "accent", "tint"].iter().any(|word| name.ends_with(word));
    let has_color_syntax =
        ["#", "rgb", "hsl", "hwb(", "light-dark("].iter().any(|start| text.starts_with(start));
    match parse_color(literal) {
        Ok(parsed) if has_color_name || has_color_syntax => {
            let (parsed, support) = (color(parsed, support), support.at(literal.span()));
            Ok(quote::quote_spanned!(literal.span()=> #support::ColorLiteral(#literal, #parsed)))
        }
        Err(error) if has_color_name && has_color_syntax => Err(error),
        Err(_) if has_color_name && text.chars().all(char::is_alphabetic) => {
            let support = support.at(literal.span());
            Ok(quote::quote_spanned!(literal.span()=> #support::UnknownColorName(#literal)))
        }
        _ => Ok(quote!(#literal)),
    }
}
