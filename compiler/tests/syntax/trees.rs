//! Source that parses, and the trees that it gives.

use newt_compiler::syntax::{is_identifier, is_operator, operator_precedence};

use crate::{assert_table, parse};

#[test]
fn trees_are_those_of_julia() {
    assert_table(include_str!("trees.txt"), |source| parse(source, false).unwrap_or_else(|error| error.message));
}

#[test]
fn line_numbers_stand_where_julia_puts_them() {
    let table = "
a⏎⏎b; c ⟶ #1 a #3 (toplevel b c)
begin end ⟶ #1 (block #1)
(a;⏎b) ⟶ #1 (block a #2 b)
f(x) =⏎begin⏎x⏎end ⟶ #1 (= (call f x) (block #1 #3 x))
function f()⏎a⏎end ⟶ #1 (function (call f) (block #1 #2 a))
x ->⏎y ⟶ #1 (-> x (block #1 y))
if a⏎b⏎elseif c⏎d⏎end ⟶ #1 (if a (block #2 b) (elseif (block #3 c) (block #4 d)))
while a⏎b⏎end ⟶ #1 (while a (block #2 b #3))
module A⏎⏎b⏎end ⟶ #1 (module true A (block #1 #3 b))
#=⏎=# \"a⏎b\"⏎⏎@m x ⟶ #2 \"a\\nb\" #5 (macrocall @m #5 x)
r\"a\" ⟶ #1 (macrocall @r_str #1 \"a\")";
    assert_table(table, |source| parse(source, true).unwrap_or_else(|error| error.message));
}

#[test]
fn names_and_operators_are_told_apart() {
    assert!(["x", "x₁", "push!", "∇f", "_", "end", "🍎"].into_iter().all(is_identifier));
    assert!(!["", "1x", "a b", "+", "true", "!a", "@m"].into_iter().any(is_identifier));
    assert!(["+", ".+", "==", "⊕", "+′", "=", "&&", ":", "...", "√", "'"].into_iter().all(is_operator));
    assert!(!["", "x", "in", "**", "+-", "("].into_iter().any(is_operator));
    assert_eq!(["+", "*", ".", "sin", "+=", "^", "in", "!"].map(operator_precedence), [11, 12, 17, 0, 1, 15, 7, 0]);
}
