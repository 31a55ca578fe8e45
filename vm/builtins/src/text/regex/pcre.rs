//! PCRE2 behind a safe face. Options that would let a pattern or subject lead it astray are taken out here.

use pcre2_sys::*;
use std::ffi::{c_int, c_void};
use std::ptr::{NonNull, null_mut};

pub const ANCHORS: u32 = PCRE2_ANCHORED | PCRE2_ENDANCHORED;
const SEARCH_OPTIONS: u32 =
    PCRE2_NOTBOL | PCRE2_NOTEOL | PCRE2_NOTEMPTY | PCRE2_NOTEMPTY_ATSTART | PCRE2_PARTIAL_SOFT | PCRE2_PARTIAL_HARD;
const FIRST_STACK_BYTES: usize = 32 << 10;

/// One of PCRE2's error codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Error(pub c_int);

impl Error {
    pub const TOO_LARGE: Error = Error(PCRE2_ERROR_PATTERN_TOO_LARGE as c_int);
    const NO_MEMORY: Error = Error(PCRE2_ERROR_NOMEMORY);

    pub fn wants_more_stack(self) -> bool {
        matches!(self.0, PCRE2_ERROR_JIT_STACKLIMIT | PCRE2_ERROR_HEAPLIMIT)
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let mut text = [0; 256];
        // SAFETY: the buffer has the length given.
        let length = unsafe { pcre2_get_error_message_8(self.0, text.as_mut_ptr(), text.len()) };
        f.write_str(&String::from_utf8_lossy(&text[..length.max(0) as usize]))
    }
}

/// A compiled pattern.
pub struct Code {
    code: NonNull<pcre2_code_8>,
}

impl Code {
    /// With `reports_progress`, a search calls its watcher before each item of the pattern. An error has its offset.
    pub fn compile(pattern: &[u8], options: u32, reports_progress: bool) -> Result<Code, (Error, usize)> {
        let mut options = options & !(PCRE2_NO_UTF_CHECK | PCRE2_AUTO_CALLOUT);
        if options & PCRE2_UTF != 0 {
            options |= PCRE2_MATCH_INVALID_UTF;
        }
        // `\C` can stop inside a character, and a pattern can turn UTF on by itself.
        if options & PCRE2_LITERAL == 0 && (options & PCRE2_MATCH_INVALID_UTF != 0 || pattern.starts_with(b"(*")) {
            options |= PCRE2_NEVER_BACKSLASH_C;
        }
        if reports_progress {
            options |= PCRE2_AUTO_CALLOUT;
        }
        let (mut error, mut offset) = (0, 0);
        // SAFETY: the pattern has the length given, and PCRE2 checks all of it.
        let code =
            unsafe { pcre2_compile_8(start(pattern), pattern.len(), options, &mut error, &mut offset, null_mut()) };
        let code = NonNull::new(code).ok_or((Error(error), offset))?;
        // SAFETY: the code is valid. Where the system allows no machine code this fails, and PCRE2 interprets.
        unsafe { pcre2_jit_compile_8(code.as_ptr(), PCRE2_JIT_COMPLETE) };
        Ok(Code { code })
    }

    /// # Safety
    /// `T` is the type of this item of information.
    unsafe fn info<T: Default>(&self, item: u32) -> T {
        let mut value = T::default();
        // SAFETY: by the contract above.
        unsafe { pcre2_pattern_info_8(self.code.as_ptr(), item, (&raw mut value).cast()) };
        value
    }

    pub fn group_count(&self) -> usize {
        // SAFETY: the count is a `u32`.
        unsafe { self.info::<u32>(PCRE2_INFO_CAPTURECOUNT) as usize }
    }

    pub fn has_back_references(&self) -> bool {
        // SAFETY: the highest reference is a `u32`.
        unsafe { self.info::<u32>(PCRE2_INFO_BACKREFMAX) > 0 }
    }

    pub fn bytes(&self) -> usize {
        // SAFETY: both are a `usize`.
        unsafe { self.info::<usize>(PCRE2_INFO_SIZE) + self.info::<usize>(PCRE2_INFO_JITSIZE) }
    }

    /// The name of each group, which may be empty.
    pub fn group_names(&self) -> Vec<&[u8]> {
        let mut names = vec![&[][..]; self.group_count()];
        // SAFETY: the count and the size of an entry are `u32`s, and the table is a pointer.
        let (count, size, table) = unsafe {
            let (count, size) = (self.info::<u32>(PCRE2_INFO_NAMECOUNT), self.info::<u32>(PCRE2_INFO_NAMEENTRYSIZE));
            (count as usize, size as usize, self.info::<*const u8>(PCRE2_INFO_NAMETABLE))
        };
        for index in 0..count {
            // SAFETY: the table has `count` entries, and lives as long as the code.
            let entry = unsafe { std::slice::from_raw_parts(table.add(index * size), size) };
            let number = usize::from(u16::from_be_bytes([entry[0], entry[1]]));
            names[number - 1] = entry[2..].split(|&byte| byte == 0).next().unwrap_or_default();
        }
        names
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        // SAFETY: this is the only owner.
        unsafe { pcre2_code_free_8(self.code.as_ptr()) }
    }
}

/// PCRE2's vector instructions read the aligned block around a pointer, so even an empty text needs a real one.
fn start(text: &[u8]) -> *const u8 {
    if text.is_empty() { c"".as_ptr().cast() } else { text.as_ptr() }
}

/// Is told where in the subject a search is, and says whether it may go on.
pub type Watcher<'a> = &'a mut dyn FnMut(usize) -> bool;

/// The start of PCRE2's `pcre2_callout_block`.
#[repr(C)]
struct Callout {
    numbers: [u32; 4],
    pointers: [*const c_void; 3],
    subject_length: usize,
    start_match: usize,
    current_position: usize,
}

type Callback = unsafe extern "C" fn(*const Callout, *mut c_void) -> c_int;

unsafe extern "C" {
    fn pcre2_set_callout_8(context: *mut pcre2_match_context_8, callback: Option<Callback>, data: *mut c_void)
    -> c_int;
}

unsafe extern "C" fn report_progress(callout: *const Callout, watcher: *mut c_void) -> c_int {
    // SAFETY: PCRE2 passes its block, and the watcher that `Searcher::search` holds during the search.
    let (position, watcher) = unsafe { ((*callout).current_position, &mut *watcher.cast::<Watcher>()) };
    if watcher(position) { 0 } else { PCRE2_ERROR_CALLOUT }
}

/// The memory that searches work in.
pub struct Searcher {
    context: *mut pcre2_match_context_8,
    stack: *mut pcre2_jit_stack_8,
    data: *mut pcre2_match_data_8,
    /// How many pairs of offsets `data` has room for.
    pairs: usize,
}

impl Searcher {
    /// A search that needs more than `stack_bytes` to remember where it may backtrack to fails.
    pub fn new(stack_bytes: usize) -> Result<Searcher, Error> {
        // SAFETY: both allocate with the default functions, and null is checked before anything is set.
        unsafe {
            let context = pcre2_match_context_create_8(null_mut());
            // Where there is no machine code there is no such stack, and none is needed.
            let stack = pcre2_jit_stack_create_8(FIRST_STACK_BYTES, stack_bytes, null_mut());
            let searcher = Searcher { context, stack, data: null_mut(), pairs: 0 };
            if context.is_null() {
                return Err(Error::NO_MEMORY);
            }
            pcre2_jit_stack_assign_8(context, None, stack.cast());
            pcre2_set_heap_limit_8(context, (stack_bytes >> 10) as u32);
            Ok(searcher)
        }
    }

    /// The offsets at which the match and then each group start and end; `usize::MAX` for a group that took no part.
    /// It is empty if nothing matches.
    pub fn search(
        &mut self,
        code: &Code,
        subject: &[u8],
        offset: usize,
        options: u32,
        mut watcher: Watcher,
    ) -> Result<&[usize], Error> {
        let pairs = code.group_count() + 1;
        // SAFETY: the pointers are this searcher's own, and `data` is not null when it is used. The subject has the
        // length given, and is checked for UTF-8 or tolerated without. PCRE2 has set every pair of the pattern's.
        unsafe {
            if pairs > self.pairs {
                pcre2_match_data_free_8(self.data);
                (self.data, self.pairs) = (pcre2_match_data_create_8(pairs as u32, null_mut()), 0);
                if self.data.is_null() {
                    return Err(Error::NO_MEMORY);
                }
                self.pairs = pairs;
            }
            pcre2_set_callout_8(self.context, Some(report_progress), (&raw mut watcher).cast());
            let (code, options) = (code.code.as_ptr(), options & SEARCH_OPTIONS);
            match pcre2_match_8(code, start(subject), subject.len(), offset, options, self.data, self.context) {
                PCRE2_ERROR_NOMATCH => Ok(&[]),
                error @ ..0 => Err(Error(error)),
                set => {
                    let offsets = std::slice::from_raw_parts_mut(pcre2_get_ovector_pointer_8(self.data), 2 * pairs);
                    offsets[2 * set as usize..].fill(usize::MAX);
                    Ok(offsets)
                }
            }
        }
    }
}

impl Drop for Searcher {
    fn drop(&mut self) {
        // SAFETY: this is the only owner, and each takes null.
        unsafe {
            pcre2_match_data_free_8(self.data);
            pcre2_match_context_free_8(self.context);
            pcre2_jit_stack_free_8(self.stack);
        }
    }
}
