//! The record of a statement: what its code relies on, its outline if it only defines methods, and its unit.

use std::cell::{Cell, RefCell};

use bumpalo::Bump;
use newt_bytecode::wire::{Reader, Wire};
use newt_bytecode::{Outline, Unit, wire_struct};
use newt_compiler::tree::Node;
use newt_vm::{ModuleId, Outcome};

use super::watch::{Assumption, Watch};
use super::{Loading, ParsedFile};
use crate::cache::{Record, syntax};
use crate::toplevel::{Compiled, Evaluation, Failure, Form};

/// What comes before the unit.
struct Head {
    /// If the macros have to run on every load, the digest of what they gave.
    expansion: Option<u64>,
    assumptions: Vec<Assumption>,
    outline: Option<Outline>,
}

wire_struct!(Head { expansion, assumptions, outline });

struct Stored {
    head: Head,
    record: Record,
    unit_start: usize,
}

impl Stored {
    fn read(record: Record) -> Option<Self> {
        let mut input = Reader::new(&record);
        let head = Head::read(&mut input).ok()?;
        Some(Self { head, unit_start: record.len() - input.rest().len(), record })
    }
}

impl Evaluation<'_> {
    /// `parse` gives the tree of the file that the statement is in.
    pub(in crate::toplevel) fn compile_cached<'a>(
        &mut self,
        loading: &Loading,
        (arena, file): (&'a Bump, &mut ParsedFile<'a>),
        (mut node, module): (Node<'a>, ModuleId),
        parse: impl FnOnce() -> Result<Node<'a>, Failure>,
    ) -> Result<Compiled<'a>, Failure> {
        let stub = file.digest_in_stub(node);
        let digest = stub.unwrap_or_else(|| syntax::digest(node));
        let key = loading.cache.next_key((self.vm.module_path(module), &self.file, self.line, digest));
        let mut stored = loading.cache.find(key).and_then(Stored::read);
        if let Some(compiled) = self.reuse(&mut stored, None, module)? {
            file.allow_stub(node, digest);
            return Ok(compiled);
        }
        if stub.is_some() {
            node = file.behind_stub(loading, arena, node, parse)?;
        }
        let (expanded, watch) = self.expand_watched(loading, arena, (node, module), key)?;
        if !matches!(Form::of(expanded), Form::Statement) {
            return Ok(Compiled::Syntax(expanded));
        }
        let expansion = (!watch.is_repeatable).then(|| syntax::digest(expanded));
        if let Some(compiled) = self.reuse(&mut stored, expansion, module)? {
            return Ok(compiled);
        }
        let (unit, mut assumptions) = self.lower_watched(expanded, module, key)?;
        if watch.is_repeatable {
            assumptions.extend(watch.assumptions);
            file.allow_stub(node, digest);
        }
        let head = Head { expansion, assumptions, outline: Outline::of(&unit) };
        loading.cache.add(key, [head.to_bytes(), unit.to_bytes()].concat());
        Ok(Compiled::Unit(unit))
    }

    /// Uses up the record if it is for this expansion, and gives its code if its assumptions hold.
    fn reuse<'a>(
        &mut self,
        stored: &mut Option<Stored>,
        expansion: Option<u64>,
        module: ModuleId,
    ) -> Outcome<Option<Compiled<'a>>> {
        let Some(Stored { head, record, unit_start }) = stored.take_if(|it| it.head.expansion == expansion) else {
            return Ok(None);
        };
        for assumption in &head.assumptions {
            if !assumption.holds(self.vm, module)? {
                return Ok(None);
            }
        }
        if let Some(outline) = head.outline {
            let values: Vec<_> = self.values.iter().map(|handle| self.vm.held(handle)).collect();
            let record = record.clone();
            let read = move || Unit::from_bytes(&record[unit_start..]).expect("the entry had the right checksum");
            if let Some(value) = self.vm.run_outline(outline, Box::new(read), module, &values)? {
                return Ok(Some(Compiled::Done(value)));
            }
        }
        Ok(Unit::from_bytes(&record[unit_start..]).ok().map(Compiled::Unit))
    }

    fn expand_watched<'a>(
        &mut self,
        loading: &Loading,
        arena: &'a Bump,
        (node, module): (Node<'a>, ModuleId),
        key: u64,
    ) -> Result<(Node<'a>, Watch), Failure> {
        let given_values = self.values.len();
        let outer = loading.watch.replace(Some(Watch::new(module, key)));
        let expanded = self.expand(arena, node, module, true);
        let mut watch = loading.watch.replace(outer).expect("each expansion puts back the watch that it found");
        watch.finish(self.vm)?;
        // Run-time values that went through a macro, or came out of one, may be others in the next run.
        watch.is_repeatable &= self.values.len() == given_values && !(watch.has_run_macro && given_values > 0);
        Ok((expanded?, watch))
    }

    fn lower_watched(
        &mut self,
        expanded: Node,
        module: ModuleId,
        key: u64,
    ) -> Result<(Unit, Vec<Assumption>), Failure> {
        // Anonymous functions are numbered from the key too, in six digits, since stack traces show them.
        let anonymous_count = Cell::new((50_000 + key % 400_000) as u32);
        let assumptions = RefCell::new(Vec::new());
        let unit = self.lower(&Bump::new(), expanded, module, &anonymous_count, &|name, exists| {
            assumptions.borrow_mut().push(Assumption::Global { name: name.to_owned(), exists });
            exists
        })?;
        Ok((unit, assumptions.into_inner()))
    }
}
