//! The functions that pass between the module and `js/instance.ts`. Requests and replies are JSON.

use std::cell::RefCell;

use serde_json::Value as Json;

use crate::session::{self, Session};

/// The stack that the linker gives is small, and `stacker` does not know where it ends.
const STACK_BYTES: usize = 4 << 20;

// Each reads the bytes that it is given, but for `take_result`, which writes as many as `call` has announced.
mod imports {
    #[link(wasm_import_module = "newt")]
    unsafe extern "C" {
        pub fn reply(json: *const u8, length: usize);
        pub fn attach(bytes: *const u8, length: usize);
        pub fn display(svg: *const u8, length: usize);
        pub fn panic(message: *const u8, length: usize);
        pub fn call(function: usize, json: *const u8, length: usize) -> usize;
        pub fn take_result(json: *mut u8);
    }
}

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static SESSION: RefCell<Option<Session>> = const { RefCell::new(None) };
}

fn send(import: unsafe extern "C" fn(*const u8, usize), bytes: &[u8]) {
    // SAFETY: these imports only read the bytes.
    unsafe { import(bytes.as_ptr(), bytes.len()) }
}

/// Sends bytes along with the reply.
pub fn attach(bytes: &[u8]) {
    send(imports::attach, bytes);
}

pub fn display(svg: String) {
    send(imports::display, svg.as_bytes());
}

/// Calls a registered function.
pub fn call(function: usize, arguments: &Json) -> serde_json::Result<Json> {
    let arguments = arguments.to_string();
    // SAFETY: the result has the length that `call` gives.
    let result = unsafe {
        let mut result = vec![0; imports::call(function, arguments.as_ptr(), arguments.len())];
        imports::take_result(result.as_mut_ptr());
        result
    };
    serde_json::from_slice(&result)
}

/// Makes room for a request, and gives its address.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    REQUEST.set(vec![0; length]);
    REQUEST.with_borrow_mut(|request| request.as_mut_ptr())
}

/// Serves the request, which is `length` bytes of JSON and then an attachment.
#[unsafe(no_mangle)]
extern "C" fn serve(length: usize) {
    std::panic::set_hook(Box::new(|panic| send(imports::panic, panic.to_string().as_bytes())));
    let bytes = REQUEST.take();
    let (request, attachment) = bytes.split_at(length);
    let reply = stacker::grow(STACK_BYTES, || SESSION.with_borrow_mut(|it| session::serve(it, request, attachment)));
    send(imports::reply, reply.to_string().as_bytes());
}
