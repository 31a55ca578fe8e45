//! A pipe that takes nothing from the system, and so cannot be handed to another process.

use super::Device;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};
use std::rc::Rc;

/// Small, because the memory limit does not see it.
const CAPACITY: usize = 1 << 10;

struct End(Rc<RefCell<VecDeque<u8>>>);

/// The end to read, then the end to write.
pub fn memory_pipe() -> [Box<dyn Device>; 2] {
    let bytes = Rc::default();
    [Box::new(End(Rc::clone(&bytes))), Box::new(End(bytes))]
}

impl End {
    fn is_alone(&self) -> bool {
        Rc::strong_count(&self.0) == 1
    }
}

impl Device for End {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.borrow_mut().read(buffer)? {
            0 if !self.is_alone() => Err(ErrorKind::WouldBlock.into()),
            count => Ok(count),
        }
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut held = self.0.borrow_mut();
        match bytes.len().min(CAPACITY - held.len()) {
            _ if self.is_alone() => Err(ErrorKind::BrokenPipe.into()),
            0 => Err(ErrorKind::WouldBlock.into()),
            count => {
                held.extend(&bytes[..count]);
                Ok(count)
            }
        }
    }
}
