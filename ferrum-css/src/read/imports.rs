//! `@import`, through the caller's resolver.

use ferrum_core::__private::check::Advice;
use ferrum_core::Location;
use lightningcss::rules::import::ImportRule;

use super::{Reader, Scope, minified, supports};
use crate::harm::without_markup;
use crate::model::AtRule;
use crate::read::decode::decode;

const MAX_IMPORT_DEPTH: usize = 8;

/// What an import costs the budget even if it is empty, so that their number is bounded too.
const LEAST_COST: usize = 10_000;

impl Reader<'_> {
    pub(super) fn import(&mut self, import: &ImportRule, location: Location, scope: &Scope) {
        let url = joined(location.file(), &import.url);
        let Some(within_budget) = self.budget.checked_sub(LEAST_COST) else {
            return self.warn(
                location,
                Advice::new(
                    format_args!("with `{url}` the imports come to more than 10 MB"),
                    "import less",
                ),
            );
        };
        self.budget = within_budget;
        if self.importing.contains(&url) || self.importing.len() > MAX_IMPORT_DEPTH {
            return self.warn(
                location,
                Advice::new(
                    format_args!("`{url}` imports itself, or imports nest too deep"),
                    "remove this import",
                ),
            );
        }
        let loaded = match self.resolver.map(|resolve| resolve(&url)) {
            Some(Ok(bytes)) => self.load(&bytes, url.clone(), import, scope, &location),
            // A web font's stylesheet is for the mail client to fetch.
            _ if import.url.starts_with("https://") || import.url.starts_with("http://") => {
                return self
                    .keep(AtRule::Import(without_markup(&minified(import)).into()), location);
            }
            Some(Err(error)) => Err(Advice::new(error, "check the path")),
            None => Err(Advice::new(
                "nothing loads without a resolver",
                "give one with `with_resolver`",
            )),
        };
        if let Err(cause) = loaded {
            self.warn(location, cause.within(format_args!("cannot import `{url}`")));
        }
    }

    fn load(
        &mut self,
        bytes: &[u8],
        url: String,
        import: &ImportRule,
        scope: &Scope,
        location: &Location,
    ) -> Result<(), Advice> {
        self.budget = self
            .budget
            .checked_sub(bytes.len())
            .ok_or_else(|| Advice::new("the imports come to more than 10 MB", "import less"))?;
        let css = decode(bytes)?;
        let scope = Scope { media: scope.media.and(&import.media)?, ..scope.clone() };
        let scope = import
            .layer
            .as_ref()
            .map_or(scope.clone(), |name| self.layer(name.as_ref(), &scope, location));
        if let Some(scope) =
            import.supports.as_ref().map_or(Some(scope.clone()), |it| supports::within(&scope, it))
        {
            let origin = Location::new(&url, 1, 1);
            self.importing.push(url);
            self.text(&css, &origin, &scope);
            self.importing.pop();
        }
        Ok(())
    }
}

/// `url` as seen from the file `base`, with `.` and `..` worked out where they can be.
pub fn joined(base: &str, url: &str) -> String {
    if url.starts_with('/') || url.split('/').next().is_some_and(|first| first.contains(':')) {
        return url.into();
    }
    let mut path: Vec<_> = base.split(['/', '\\']).collect();
    path.pop();
    for segment in url.split('/') {
        match segment {
            "." => {}
            ".." if path.last().is_some_and(|last| !["", ".", ".."].contains(last)) => {
                _ = path.pop()
            }
            _ => path.push(segment),
        }
    }
    path.join("/")
}
