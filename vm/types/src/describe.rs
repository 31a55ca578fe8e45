//! Types as text, for disassembly and the VM's own messages. What programs see is written by `show`, in Julia.

use super::{Type, TypeId, Types};
use crate::symbol::{Symbol, Symbols};

/// Longer descriptions are cut short, which also bounds the recursion.
const MAX_LENGTH: usize = 1000;

impl Types {
    pub fn describe(&self, t: TypeId, symbols: &Symbols) -> String {
        let mut writer = Writer { types: self, symbols, text: String::new() };
        writer.write(t);
        writer.text
    }
}

struct Writer<'a> {
    types: &'a Types,
    symbols: &'a Symbols,
    text: String,
}

impl Writer<'_> {
    fn write(&mut self, t: TypeId) {
        if self.text.len() > MAX_LENGTH {
            return self.text.push('…');
        }
        let (types, symbols) = (self.types, self.symbols);
        if let Some(declaration) = types.name_of(t).map(|name| types.name(name)).filter(|name| name.wrapper == t) {
            return match declaration.function_name {
                Some(function) => self.text += &format!("typeof({})", symbols.name(function)),
                None => self.text += symbols.name(declaration.name),
            };
        }
        match types.get(t) {
            Type::Bottom => self.text += "Union{}",
            Type::Data { name, params } => {
                self.text += symbols.name(types.name(*name).name);
                self.list("{", params, "}");
            }
            Type::Union(members) => self.list("Union{", members, "}"),
            Type::UnionAll { .. } => {
                self.write(types.unwrap(t));
                for &var in types.where_vars(t).iter().rev() {
                    self.text += " where ";
                    self.bounded_var(var);
                }
            }
            Type::Var { name, .. } => self.text += symbols.name(*name),
            Type::Vararg { element: None, .. } => self.text += "Vararg",
            Type::Vararg { element, count } => {
                self.list("Vararg{", &element.iter().chain(count).copied().collect::<Vec<_>>(), "}");
            }
            Type::Bits { ty: TypeId::SYMBOL, bits } => self.text += &format!(":{}", symbols.name(Symbol(*bits as u32))),
            Type::Bits { ty: TypeId::INT64, bits } => self.text += &(*bits as i64).to_string(),
            Type::Bits { ty: TypeId::BOOL, bits } => self.text += &(*bits != 0).to_string(),
            Type::Bits { ty, bits } => {
                self.write(*ty);
                self.text += &format!("({bits:#x})");
            }
            Type::Composite { fields, .. } => self.list("(", fields, if fields.len() == 1 { ",)" } else { ")" }),
        }
    }

    fn bounded_var(&mut self, var: TypeId) {
        let (lower, upper) = self.types.bounds(var);
        if lower != TypeId::BOTTOM {
            self.write(lower);
            self.text += "<:";
        }
        self.write(var);
        if upper != TypeId::ANY || lower != TypeId::BOTTOM {
            self.text += "<:";
            self.write(upper);
        }
    }

    fn list(&mut self, open: &str, parts: &[TypeId], close: &str) {
        self.text += open;
        for (index, &part) in parts.iter().enumerate().take(MAX_LENGTH) {
            if index > 0 {
                self.text += ", ";
            }
            self.write(part);
        }
        self.text += close;
    }
}
