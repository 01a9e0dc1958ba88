//! The envelope of every stored JSON object: `{"format": ..., "version": ..., ...}`.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// A stored format. Fields may be added within a version; any other change needs a new one.
pub(super) trait Versioned: Serialize + DeserializeOwned {
    const FORMAT: &'static str;
    const VERSION: u64;

    /// One line, without its end.
    fn to_json(&self) -> serde_json::Result<String> {
        #[derive(Serialize)]
        struct Envelope<'a, T> {
            format: &'static str,
            version: u64,
            #[serde(flatten)]
            content: &'a T,
        }
        serde_json::to_string(&Envelope { format: Self::FORMAT, version: Self::VERSION, content: self })
    }

    fn from_json(text: &[u8]) -> Result<Self, String> {
        parse(text, Some(Self::FORMAT), Self::VERSION)
    }
}

/// Reads an object of this format and version. Statistics files name no format.
pub(super) fn parse<T: DeserializeOwned>(text: &[u8], format: Option<&str>, version: u64) -> Result<T, String> {
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    let object: serde_json::Value = serde_json::from_slice(text).map_err(|error| format!("not JSON: {error}"))?;
    let (found, name) = (&object["version"], format.unwrap_or("--stats-json"));
    if object["format"].as_str() != format || found.is_null() {
        return Err(format!("not in the format of `{name}`"));
    }
    if *found != version {
        return Err(format!("this is version {found} of `{name}`, and this program reads version {version}"));
    }
    serde_json::from_value(object).map_err(|error| error.to_string())
}
