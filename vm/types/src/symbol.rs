//! Interned names.

use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A Julia `Symbol`. It lives as long as its VM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub u32);

#[derive(Default)]
pub struct Symbols {
    names: Vec<Rc<str>>,
    /// Zero until it is asked for.
    hashes: Vec<u64>,
    by_name: FxHashMap<Rc<str>, Symbol>,
    /// About how much memory the names take, with their entries in both tables.
    pub bytes: usize,
}

impl Symbols {
    pub fn intern(&mut self, name: &str) -> Symbol {
        if let Some(&symbol) = self.by_name.get(name) {
            return symbol;
        }
        let symbol = Symbol(self.names.len() as u32);
        self.bytes += name.len() + 120;
        let name: Rc<str> = name.into();
        self.names.push(name.clone());
        self.hashes.push(0);
        self.by_name.insert(name, symbol);
        symbol
    }

    #[inline]
    pub fn hash(&mut self, symbol: Symbol) -> u64 {
        let known = &mut self.hashes[symbol.0 as usize];
        if *known == 0 {
            *known = crate::hashing::hash_name(&self.names[symbol.0 as usize]);
        }
        *known
    }

    pub fn shared_name(&self, symbol: Symbol) -> Rc<str> {
        self.names[symbol.0 as usize].clone()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0 as usize]
    }
}
