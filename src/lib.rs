//! Newt runs Julia programs.
