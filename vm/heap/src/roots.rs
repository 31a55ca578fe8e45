//! Values that the collector keeps alive and up to date for code and for the host.

use crate::Tracer;
use crate::value::Value;
use std::cell::Cell;
use std::rc::{Rc, Weak};

const BLOCK_LENGTH: usize = 256;

/// A constant of some code. It has a fixed address for as long as its VM lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Root(*const Cell<Value>);

impl Root {
    #[inline]
    pub fn get(self) -> Value {
        // SAFETY: blocks are neither moved nor freed before the VM is, and roots do not leave it.
        unsafe { (*self.0).get() }
    }

    /// Lets go of the value, once no code reads it any more.
    pub fn clear(self) {
        // SAFETY: as in `get`.
        unsafe { (*self.0).set(Value::NOTHING) }
    }

    pub fn address(self) -> u64 {
        self.0 as u64
    }
}

/// Keeps a value alive across collections until the last clone is dropped.
#[derive(Clone, Debug)]
pub struct Handle(Rc<Cell<Value>>);

impl Handle {
    #[inline]
    pub fn get(&self) -> Value {
        self.0.get()
    }
}

#[derive(Default)]
pub struct Roots {
    blocks: Vec<Vec<Cell<Value>>>,
    /// The constants that are pointers. The first `old` of them point outside the nursery.
    pointers: Vec<Root>,
    old: usize,
    handles: Vec<Weak<Cell<Value>>>,
}

impl Roots {
    pub fn add(&mut self, value: Value) -> Root {
        let block = match self.blocks.last_mut() {
            Some(block) if block.len() < BLOCK_LENGTH => block,
            _ => self.blocks.push_mut(Vec::with_capacity(BLOCK_LENGTH)),
        };
        let root = Root(block.push_mut(Cell::new(value)));
        if value.tag.is_pointer() {
            self.pointers.push(root);
        }
        root
    }

    pub fn trace(&mut self, tracer: &mut Tracer) {
        for root in &self.pointers[if tracer.is_marking() { 0 } else { self.old }..] {
            // SAFETY: as in `Root::get`.
            tracer.cell(unsafe { &*root.0 });
        }
        if !tracer.is_marking() {
            self.old = self.pointers.len();
        }
        self.handles.retain(|handle| handle.upgrade().map(|cell| tracer.cell(&cell)).is_some());
    }

    pub fn hold(&mut self, value: Value) -> Handle {
        let cell = Rc::new(Cell::new(value));
        let handles = &mut self.handles;
        if handles.len() == handles.capacity() {
            handles.retain(|handle| handle.strong_count() > 0);
            handles.reserve(handles.len());
        }
        handles.push(Rc::downgrade(&cell));
        Handle(cell)
    }
}
