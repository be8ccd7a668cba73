//! The one-line JSON answers of `--json`.

use serde_json::Value;

/// An object with these keys in this order, spaced for reading.
pub fn object(entries: &[(&str, Value)]) -> String {
    let entries = entries.iter().map(|(key, value)| format!("\"{key}\": {}", spaced(value)));
    format!("{{{}}}", entries.collect::<Vec<_>>().join(", "))
}

fn spaced(value: &Value) -> String {
    match value.as_array() {
        Some(items) => format!("[{}]", items.iter().map(spaced).collect::<Vec<_>>().join(", ")),
        None => value.to_string(),
    }
}
