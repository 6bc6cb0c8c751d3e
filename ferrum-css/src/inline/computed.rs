use ferrum_core::__private::resolve::{bake, expand};
use ferrum_core::{Context, Node, RenderError, Style};

use super::cascade::is_inherited;
use super::{Origin, Prepared};
use crate::selector::{Dom, Matcher, Selector};

pub(crate) fn computed_style(
    sheet: &Prepared,
    tree: &Node,
    selector: &Selector,
) -> Result<Option<Style>, RenderError> {
    let cx = Context::default();
    let (tree, _) = super::inline(Origin::Components, sheet, expand(tree, &cx)?, cx.direction())?;
    let tree = bake(&tree, &cx, false)?;
    let (dom, mut matcher) = (Dom::new(&tree), Matcher::default());
    let Some(found) =
        (dom.stand_ins..dom.entries.len()).find(|index| matcher.matches(selector, &dom, *index))
    else {
        return Ok(None);
    };
    let mut line: Vec<_> = std::iter::successors(Some(found), |index| dom.parent(*index)).collect();
    line.reverse();
    Ok(Some(line.into_iter().fold(Style::new(), |outer, index| {
        let element = dom.entries[index].element;
        let inherited =
            outer.declarations().iter().filter(|it| is_inherited(it.property().as_str()));
        let own = element
            .default_style()
            .clone()
            .merge(element.sheet_style().clone())
            .merge(element.style().clone());
        let mut own: Vec<_> = own
            .declarations()
            .iter()
            .filter(|it| {
                it.value().as_css() != Some("inherit") || !is_inherited(it.property().as_str())
            })
            .collect();
        own.sort_by_key(|declaration| declaration.is_important());
        inherited.chain(own).fold(Style::new(), |style, declaration| {
            style.with(declaration.clone().with_important(false))
        })
    })))
}
