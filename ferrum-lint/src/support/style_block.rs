//! The features in a `<style>`.

use cssparser::{Parser, Token};
use ferrum_core::__private::css::inside;
use ferrum_core::Location;

use super::feature::{Feature, Kind};
use super::{Client, Reader};
use crate::checks::class_name;
use crate::report::is_in_rust;

impl Reader<'_> {
    pub(super) fn style_block(&mut self, css: &str) {
        let tag = self.location.clone();
        self.block(&mut Parser::new(css), tag.as_ref().filter(|tag| !is_in_rust(tag)));
    }

    /// `origin` is the `<style>` in a file, whose lines the CSS goes on from.
    fn block(&mut self, parser: &mut Parser, origin: Option<&Location>) {
        let (mut declarations, rule) = (Vec::new(), self.location.clone());
        while !parser.is_exhausted() {
            parser.skip_whitespace();
            let (start, place) = (parser.position(), parser.current_source_location());
            let mut has_block = false;
            let end = loop {
                let end = parser.position();
                match parser.next_including_whitespace() {
                    Ok(Token::CurlyBracketBlock) => has_block = true,
                    Ok(Token::Semicolon) | Err(_) => {}
                    Ok(
                        Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock,
                    ) => {
                        inside(parser, |_| ());
                        continue;
                    }
                    Ok(_) => continue,
                }
                break end;
            };
            let text = parser.slice(start..end);
            if let Some((name, value)) =
                text.split_once(':').filter(|_| !has_block && !text.starts_with('@'))
            {
                declarations.push((
                    name.trim().to_ascii_lowercase(),
                    value.split('!').next().unwrap_or_default().trim(),
                ));
                continue;
            }
            if let Some(origin) = origin.filter(|_| place.line > 0) {
                self.location = Some(Location::new(
                    origin.file(),
                    origin.line().saturating_add(place.line),
                    place.column,
                ));
            }
            self.rule(text, has_block.then_some(parser), origin);
        }
        self.location = rule;
        self.declarations(
            &declarations.iter().map(|(name, value)| (name.as_str(), *value)).collect::<Vec<_>>(),
        );
    }

    fn rule(&mut self, prelude: &str, block: Option<&mut Parser>, origin: Option<&Location>) {
        let (clients, mut parser) = (self.clients, Parser::new(prelude));
        let at_rule = parser.try_parse(|parser| match parser.next() {
            Ok(Token::AtKeyword(name)) => Ok(name.to_ascii_lowercase()),
            _ => Err(()),
        });
        match at_rule.as_deref() {
            // Outlook for Windows is on no phone, so it loses nothing by skipping these.
            Ok("media" | "supports") => {
                self.clients = clients.without(Client::OutlookWindows);
                let words = prelude.split(['(', ':', ')']).map(str::trim);
                words.for_each(|word| _ = self.meet(Feature(Kind::Media, word)));
            }
            Ok("layer") => {}
            Ok(name) => {
                self.meet(Feature(Kind::AtRule, name));
                return;
            }
            Err(()) => self.selector(&mut parser),
        }
        if let Some(block) = block {
            inside(block, |block| self.block(block, origin));
        }
        self.clients = clients;
    }

    fn selector(&mut self, parser: &mut Parser) {
        let mut previous = Token::Comma;
        while let Ok(token) = parser.next_including_whitespace().cloned() {
            match (&previous, &token) {
                (Token::Colon, Token::Ident(name) | Token::Function(name)) => {
                    _ = self.meet(Feature(Kind::Pseudo, &name.to_ascii_lowercase()))
                }
                (Token::Delim('.'), Token::Ident(name)) => {
                    class_name(name, || self.location.clone(), self.report)
                }
                _ => {}
            }
            previous = token;
        }
    }
}
