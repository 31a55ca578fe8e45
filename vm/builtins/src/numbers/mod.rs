//! Big numbers, numbers to and from text, and seeds.

pub(crate) mod big;
pub(crate) mod formatting;
pub(crate) mod parsing;
pub(crate) mod seeding;
