//! Writes a message as the runtime's constants.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::fluent::{Folder, Key, Operand, Part, Select, Setting, Style, Subject};

pub(crate) struct Emitter<'a> {
    pub(crate) folder: &'a Folder,
    /// The call's values, in order.
    pub(crate) names: &'a [String],
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

impl Emitter<'_> {
    pub(crate) fn parts(&self, parts: &[Part]) -> TokenStream {
        let runs = parts.chunk_by(|one, next| one.text().is_some() && next.text().is_some());
        let parts = runs.filter_map(|run| match &run[0] {
            Part::Shown(operand) => {
                let operand = self.operand(operand);
                Some(quote!(Part::Shown(&#operand)))
            }
            Part::Select(select) => Some(self.select(select)),
            Part::Marked(index, inner) => {
                let inner = self.parts(inner);
                Some(quote!(Part::Marked(#index, #inner)))
            }
            _ => {
                let text: String = run.iter().filter_map(Part::text).collect();
                (!text.is_empty()).then(|| quote!(Part::Text(#text)))
            }
        });
        quote!(&[#(#parts),*])
    }

    fn select(&self, Select { operand, variants, default }: &Select) -> TokenStream {
        let rules = variants[0].1.language;
        let variants = variants.iter().map(|(key, _, parts)| {
            let key = match (key, key.form()) {
                (_, Some(form)) => {
                    let form = ident(&format!("{form:?}"));
                    quote!(Key::Form(Form::#form))
                }
                (Key::Word(word), _) => quote!(Key::Word(#word)),
                (Key::Number(number), _) => quote!(Key::Number(#number)),
            };
            let parts = self.parts(parts);
            quote!((#key, #parts))
        });
        let operand = self.operand(operand);
        quote!(Part::Select(&Select { operand: #operand, rules: #rules, variants: &[#(#variants),*], default: #default }))
    }

    fn operand(&self, Operand { subject, steps, style, at, .. }: &Operand) -> TokenStream {
        let subject = match subject {
            Subject::Variable(name) => {
                let index = self.names.iter().position(|it| it == name).unwrap_or(0);
                quote!(Subject::Argument(#index))
            }
            Subject::Number(number) => quote!(Subject::Number(#number)),
        };
        let field = |(name, setting): &(&str, Setting)| {
            let value = match *setting {
                Setting::Count(count) => quote!(::core::option::Option::Some(#count)),
                Setting::Flag(flag) => quote!(#flag),
                Setting::Variant(sort, variant) => {
                    let (sort, variant) = (ident(sort), ident(variant));
                    quote!(#sort::#variant)
                }
            };
            let name = ident(name);
            quote!(#name: #value)
        };
        let guard = style.has("is_percent").then(|| {
            let message = format!(
                "{}: a percentage needs ferrum-locale's feature `money`; switch it on",
                self.folder.show(*at)
            );
            quote!(needs_money!(#message);)
        });
        let style = match style {
            Style::Plain => quote!(Style::Plain),
            Style::Number(all) => {
                let all = all.iter().map(field);
                quote!({ #guard Style::Number(NumberStyle { #(#all,)* ..NumberStyle::PLAIN }) })
            }
            Style::Date(all) => {
                let all = all.iter().map(field);
                quote!(Style::Date(DateLayout { #(#all,)* ..DateLayout::PLAIN }))
            }
        };
        let steps = steps.iter().map(|it| ident(it));
        quote!(Operand { subject: #subject, steps: &[#(Step::#steps),*], style: #style })
    }
}
