//! Which of the open elements a tag ends, by the HTML standard's commoner rules.

use ferrum_core::__private::check::TagId::{self, *};
use ferrum_core::Tag;

use super::Id;

pub(super) fn holds_only_table_parts(tag: TagId) -> bool {
    matches!(tag, TABLE | TBODY | THEAD | TFOOT | TR)
}

pub(super) fn belongs_in_head(tag: TagId) -> bool {
    matches!(tag, HEAD | LINK | META | NOSCRIPT | STYLE | TEMPLATE | TITLE)
}

fn bounds_scope(tag: &Tag) -> bool {
    matches!(TagId::of(tag), TABLE | TD | TH | CAPTION | TEMPLATE | HTML)
}

/// The depth of the innermost element that `is_wanted`, unless one that `stops` the search is nearer.
fn find(
    open: &[(Id, Tag)],
    is_wanted: impl Fn(&Tag) -> bool,
    stops: impl Fn(&Tag) -> bool,
) -> Option<usize> {
    let depth = open.iter().rposition(|(_, tag)| is_wanted(tag) || stops(tag))?;
    is_wanted(&open[depth].1).then_some(depth)
}

/// How many elements a start tag leaves open, if it ends any.
pub(super) fn ended_by_start(
    open: &[(Id, Tag)],
    tag: TagId,
    may_stay_in_head: bool,
) -> Option<usize> {
    let among = |tags: &'static [TagId]| move |it: &Tag| tags.contains(&TagId::of(it));
    let inside = |tags| find(open, among(tags), among(&[TEMPLATE])).map(|depth| depth + 1);
    let item = |tags| find(open, among(tags), |it| it.is_block() && !among(&[ADDRESS, DIV, P])(it));
    let paragraph = || find(open, among(&[P]), |it| bounds_scope(it) || *it == Tag::BUTTON);
    let last = TagId::of(&open.last()?.1);
    match tag {
        BODY => find(open, among(&[HEAD]), bounds_scope),
        _ if last == HEAD => (!belongs_in_head(tag) && !may_stay_in_head).then(|| open.len() - 1),
        TD | TH => inside(&[TR, TBODY, THEAD, TFOOT, TABLE]).or_else(|| item(&[TD, TH])),
        TR => {
            inside(&[TBODY, THEAD, TFOOT, TABLE]).or_else(|| find(open, among(&[TR]), among(&[])))
        }
        TBODY | THEAD | TFOOT | CAPTION | COLGROUP => inside(&[TABLE]),
        LI => item(&[LI]).or_else(paragraph),
        DD | DT => item(&[DD, DT]).or_else(paragraph),
        OPTION => (last == OPTION).then(|| open.len() - 1),
        A => find(open, among(&[A]), Tag::is_block),
        ADDRESS | ARTICLE | ASIDE | BLOCKQUOTE | CENTER | DETAILS | DIV | DL | FIELDSET
        | FIGURE | FOOTER | FORM | H1 | H2 | H3 | H4 | H5 | H6 | HEADER | HR | MAIN | NAV | OL
        | P | PRE | SECTION | TABLE | UL => paragraph(),
        _ => None,
    }
}

/// The depth of the element that an end tag closes.
pub(super) fn ended_by_end(open: &[(Id, Tag)], tag: &Tag) -> Option<usize> {
    let is_it =
        |it: &Tag| it == tag || !tag.is_html() && it.as_str().eq_ignore_ascii_case(tag.as_str());
    find(open, is_it, |it| match TagId::of(tag) {
        TABLE | HTML | BODY | HEAD => false,
        TBODY | THEAD | TFOOT | TR | TD | TH | CAPTION => *it == Tag::TABLE,
        _ if tag.is_block() => bounds_scope(it),
        _ => it.is_block(),
    })
}
