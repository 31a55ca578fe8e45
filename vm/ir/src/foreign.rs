//! The operations on machine addresses, and calls of C. Code in a sandbox has none of them but `KeepAlive`.

use crate::{Memory, Number};
use newt_heap::Element;

#[derive(Clone, Copy, Debug)]
pub enum Foreign {
    /// Reads the unit that lies as many bytes past the first argument as the second says.
    Peek(Element),
    /// Writes the third argument there.
    Poke(Element),
    /// The address of an object's fields. A young object is promoted first, which takes a collection.
    FieldsAddress,
    /// The same for the elements of an array, which takes a collection only if they are shared.
    ElementsAddress,
    /// A copy in the old generation, of an object that nothing has seen yet.
    Tenure,
    /// Does nothing, but its arguments live until then.
    KeepAlive,
    /// Calls the first argument with the others. C may call Julia in turn.
    CallC(Prototype),
}

impl Foreign {
    pub fn may_collect(self) -> bool {
        matches!(self, Foreign::FieldsAddress | Foreign::ElementsAddress | Foreign::CallC(_))
    }

    pub(crate) fn writes(self, memory: Memory) -> bool {
        match self {
            Foreign::Peek(_) | Foreign::Tenure | Foreign::KeepAlive => false,
            Foreign::Poke(_) => matches!(memory, Memory::Field(..) | Memory::PlainElements),
            Foreign::FieldsAddress | Foreign::ElementsAddress => memory == Memory::Storage,
            Foreign::CallC(_) => true,
        }
    }
}

/// The kinds of register in which a C function gives its result and takes each argument. It fits in a word of code:
/// two bits for each, the result's lowest, and zeros after the last.
#[derive(Clone, Copy, Debug)]
pub struct Prototype(pub u64);

impl Prototype {
    const NUMBERS: [Number; 3] = [Number::Integer, Number::Double, Number::Single];
    /// As many as every supported machine passes in registers.
    const MOST_INTEGERS: usize = 6;
    const MOST_FLOATS: usize = 8;

    /// `None` if some argument would go on the stack.
    pub fn new(result: Number, arguments: &[Number]) -> Option<Prototype> {
        let integers = arguments.iter().filter(|&&number| number == Number::Integer).count();
        let fits = integers <= Self::MOST_INTEGERS && arguments.len() - integers <= Self::MOST_FLOATS;
        let code = |number: &Number| Self::NUMBERS.iter().take_while(|&other| other != number).count() as u64 + 1;
        fits.then(|| Prototype(arguments.iter().rev().chain([&result]).fold(0, |word, it| word << 2 | code(it))))
    }

    #[inline]
    pub fn result(self) -> Number {
        Self::NUMBERS[(self.0 & 3) as usize - 1]
    }

    #[inline]
    pub fn arguments(self) -> impl Iterator<Item = Number> {
        let rests = std::iter::successors(Some(self.0 >> 2), |rest| Some(rest >> 2));
        rests.take_while(|&rest| rest != 0).map(|rest| Prototype(rest).result())
    }
}
