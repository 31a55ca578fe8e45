//! The numbers of arguments that calls, tuples and registered closures may have.

/// Calls a macro once for each arity, with that number and as many pairs of a type's name and a variable's.
macro_rules! for_each_arity {
    ($implement:ident) => {
        $implement!(0:);
        $implement!(1: A a);
        $implement!(2: A a, B b);
        $implement!(3: A a, B b, C c);
        $implement!(4: A a, B b, C c, D d);
        $implement!(5: A a, B b, C c, D d, E e);
        $implement!(6: A a, B b, C c, D d, E e, F f);
        $implement!(7: A a, B b, C c, D d, E e, F f, G g);
        $implement!(8: A a, B b, C c, D d, E e, F f, G g, H h);
    };
}
