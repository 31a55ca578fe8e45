//! Reading typed values out of TOML, with errors that name the key.

use std::path::Path;
use std::str::FromStr;

use toml_edit::{Document, Item, Key, Table, TableLike, Value};

use crate::error::About;
use crate::{Error, Result};

pub fn parse(text: &str) -> Result<Table> {
    Ok(Document::parse(text).map_err(|error| error!("{}", error.to_string().trim_end()))?.into_table())
}

pub fn read(path: &Path) -> Result<Table> {
    parse(&std::fs::read_to_string(path).at(path)?).at(path)
}

/// A string as TOML spells it.
pub fn quoted(text: impl ToString) -> String {
    Value::from(text.to_string()).to_string()
}

pub fn key(name: &str) -> String {
    Key::new(name).to_string()
}

pub fn list<'a>(texts: impl IntoIterator<Item = &'a String>) -> String {
    format!("[{}]", texts.into_iter().map(quoted).collect::<Vec<_>>().join(", "))
}

/// The entries of a table. One that is absent has none.
pub fn entries<'a>(table: &'a dyn TableLike, key: &str) -> Result<Vec<(&'a str, &'a Item)>> {
    table.get(key).map_or(Ok(Vec::new()), |item| Ok(self::table(item).about(key)?.iter().collect()))
}

pub fn table(item: &Item) -> Result<&dyn TableLike> {
    item.as_table_like().ok_or_else(|| error!("expected a table, and found {}", item.type_name()))
}

/// The tables in an array of them, or the one that `item` is.
pub fn tables(item: &Item) -> Result<Vec<&dyn TableLike>> {
    match item {
        Item::ArrayOfTables(tables) => Ok(tables.iter().map(|table| table as _).collect()),
        Item::Value(Value::Array(values)) => values
            .iter()
            .map(|value| Ok(value.as_inline_table().ok_or_else(|| error!("expected tables"))? as _))
            .collect(),
        _ => Ok(vec![table(item)?]),
    }
}

pub fn string(item: &Item) -> Result<&str> {
    item.as_str().ok_or_else(|| error!("expected a string, and found {}", item.type_name()))
}

/// The strings in an array of them, or the one that `item` is.
pub fn strings(item: &Item) -> Result<Vec<&str>> {
    let Some(array) = item.as_array() else { return Ok(vec![string(item)?]) };
    array.iter().map(|value| value.as_str().ok_or_else(|| error!("expected strings"))).collect()
}

pub fn optional_text(table: &dyn TableLike, key: &str) -> Result<Option<String>> {
    table.get(key).map(|item| string(item).map(str::to_owned)).transpose().about(key)
}

pub fn text(table: &dyn TableLike, key: &str) -> Result<String> {
    optional_text(table, key)?.ok_or_else(|| error!("`{key}` is missing"))
}

pub fn optional<T: FromStr<Err = Error>>(table: &dyn TableLike, key: &str) -> Result<Option<T>> {
    optional_text(table, key)?.map(|text| text.parse()).transpose().about(key)
}

pub fn required<T: FromStr<Err = Error>>(table: &dyn TableLike, key: &str) -> Result<T> {
    text(table, key)?.parse().about(key)
}

pub fn flag(table: &dyn TableLike, key: &str) -> bool {
    table.get(key).and_then(Item::as_bool).unwrap_or(false)
}
