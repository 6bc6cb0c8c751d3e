use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema};
use serde_json::Value;

/// What `#[component]` adds to a component's documentation. A schema describes each prop by itself.
const PROPS_TABLE: &str = "# Props\n\n| Prop |";

pub(super) fn of<E: JsonSchema>() -> String {
    let without_table = RecursiveTransform(|schema: &mut Schema| {
        if let Some(Value::String(description)) = schema.get_mut("description")
            && let Some((before, _)) = description.split_once(PROPS_TABLE)
        {
            *description = before.trim_end().into();
        }
    });
    format!(
        "{:#}",
        SchemaSettings::default()
            .with_transform(without_table)
            .into_generator()
            .into_root_schema_for::<E>()
            .as_value()
    )
}
