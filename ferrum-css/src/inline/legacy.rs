//! The attributes that stood for CSS before there was any.

use ferrum_core::{Direction, Element, Property, Unit, Value};

pub(super) fn mirror(element: &mut Element, direction: Direction) {
    let style = element.sheet_style().clone().merge(element.style().clone());
    let value = |property| style.get(&property).cloned();
    let tag = element.tag().clone();
    let is_among = |tags: &str| tags.split(' ').any(|name| name == tag.as_str());

    if is_among("body table tr td th")
        && let Some(Value::Color(color)) =
            value(Property::BACKGROUND_COLOR).or_else(|| value(Property::BACKGROUND))
        && color.is_opaque()
    {
        element.set_attr("bgcolor", color);
    }
    for property in
        [Property::WIDTH, Property::HEIGHT].into_iter().filter(|_| is_among("table td th img"))
    {
        match value(property.clone()) {
            Some(Value::Length(size)) if size.unit() == Unit::Px => {
                element.set_attr(property.as_str(), size.value().round())
            }
            // Outlook takes an image's percentage to be of the file's own width.
            Some(Value::Length(size)) if size.unit() == Unit::Percent && !is_among("img") => {
                element.set_attr(property.as_str(), size.to_string());
            }
            _ => {}
        }
    }
    // On a table `align` would float it, and on an image too.
    if is_among("td th div p h1 h2 h3 h4 h5 h6")
        && let Some(Value::Align(align)) = value(Property::TEXT_ALIGN)
    {
        element.set_attr("align", align.physical(direction).as_str());
    }
    if is_among("tr td th")
        && let Some(align @ ("top" | "middle" | "bottom" | "baseline")) =
            value(Property::VERTICAL_ALIGN).as_ref().and_then(Value::as_css)
    {
        element.set_attr("valign", align);
    }
}
