//! What can be wrong with any URL, of a link or of an image.

use ferrum_core::__private::check::{Advice, excerpt};
use url::{Host, ParseError, Url};

use super::between_merge_tags;
use super::providers::starts_with_placeholder;
use crate::Rule;
use crate::page::Seen;
use crate::report::Report;

pub(super) enum Target {
    Absolute(Url),
    Relative,
    /// A merge tag, or a provider's placeholder, decides.
    Unknown,
}

pub(super) fn check(url: &str, seen: &Seen, report: &mut Report) -> Target {
    let start = between_merge_tags(url).next().unwrap_or_default();
    let parsed = Url::parse(url);
    let path = parsed.as_ref().ok().filter(|it| it.has_host()).map_or("", Url::path);
    if between_merge_tags(url).any(|part| part.contains("&amp;") || part.contains("&#38;")) {
        report.at(Rule::UrlEscapedTwice, seen, || {
            Advice::new(
                format_args!("the URL {} will be followed with `&amp;` in it", excerpt(url)),
                "give it a plain `&`, which is escaped on output",
            )
        });
    } else if path
        .split("%25")
        .skip(1)
        .any(|rest| rest.get(..2).is_some_and(|it| u8::from_str_radix(it, 16).is_ok()))
    {
        report.at(Rule::UrlEscapedTwice, seen, || {
            Advice::new(
                format_args!("the path of {} is percent-encoded twice", excerpt(url)),
                "encode it once",
            )
        });
    }
    match parsed {
        Ok(parsed) => {
            check_host(&parsed, seen, report);
            // A merge tag may stand for any part of the host.
            let has_whole_host =
                start.len() == url.len() || start.matches('/').count() > 2 || !parsed.has_host();
            if has_whole_host { Target::Absolute(parsed) } else { Target::Unknown }
        }
        Err(_) if starts_with_placeholder(url) => Target::Unknown,
        Err(ParseError::RelativeUrlWithoutBase) if !start.is_empty() || url.is_empty() => {
            Target::Relative
        }
        Err(_) => Target::Unknown,
    }
}

fn check_host(url: &Url, seen: &Seen, report: &mut Report) {
    let (Some(host), "http" | "https") = (url.host(), url.scheme()) else { return };
    if is_local(&host) {
        report.of(Rule::UrlLocal, host.to_string(), seen.element.location(), || {
            Advice::new(
                format_args!("readers cannot reach `{host}`"),
                "use the address of the public site",
            )
        });
    } else if url.scheme() == "http" {
        report.of(Rule::UrlInsecure, host.to_string(), seen.element.location(), || {
            Advice::new(
                format_args!("`http://{host}` is not encrypted, so clients warn of it or block it"),
                "use `https:`",
            )
        });
    }
}

fn is_local(host: &Host<&str>) -> bool {
    match host {
        Host::Domain(name) => {
            matches!(name.trim_end_matches('.').rsplit('.').next(), Some("localhost" | "local"))
        }
        Host::Ipv4(ip) => {
            ip.is_loopback() || ip.is_private() || ip.is_unspecified() || ip.is_link_local()
        }
        Host::Ipv6(ip) => ip.is_loopback() || ip.is_unspecified() || ip.is_unique_local(),
    }
}
