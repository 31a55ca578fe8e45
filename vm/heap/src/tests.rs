//! The collector by itself, on vectors of `Any`.

use crate::*;
use newt_types::{Symbols, TypeId, Types};
use std::rc::Rc;

struct World {
    heap: Heap,
    layouts: Layouts,
    vectors: Rc<ArrayLayout>,
    roots: Vec<Value>,
}

impl RootSet for Vec<Value> {
    fn trace(&mut self, tracer: &mut Tracer) {
        self.iter_mut().for_each(|value| tracer.value(value));
    }

    fn mark_dependents(&mut self, _: &mut Tracer) -> bool {
        false
    }

    fn drop_unmarked(&mut self) {}
}

impl Allocator for Heap {
    type Refusal = OutOfMemory;

    fn heap(&mut self) -> &mut Heap {
        self
    }

    fn admit(&mut self, _: usize) -> Result<(), OutOfMemory> {
        Ok(())
    }

    fn account(&mut self, _: usize) {}

    fn out_of_memory(&mut self) -> OutOfMemory {
        OutOfMemory
    }
}

impl World {
    fn new() -> World {
        let (mut types, mut layouts) = (Types::new(&mut Symbols::default()), Layouts::new(false));
        let ty = types.array(TypeId::ANY, 1);
        let vectors = layouts.array_layout(&mut types, ty).unwrap();
        World { heap: Heap::new(false, None), layouts, vectors, roots: Vec::new() }
    }

    fn string(&mut self, text: &str) -> Value {
        write_string(&mut self.heap, text.len(), |it| it.take(text.len()).copy_from_slice(text.as_bytes())).unwrap()
    }

    fn vector(&mut self, elements: &[Value]) -> Value {
        let vector = self.vectors.new_array(&mut self.heap, &[elements.len()]).unwrap();
        for (index, &element) in elements.iter().enumerate() {
            self.heap.store_element(&self.vectors, vector, index, element);
        }
        vector.value()
    }

    fn element(&mut self, vector: Value, index: usize) -> Value {
        self.heap.load_element(&self.vectors, self.layouts.array(vector).unwrap().1, index).unwrap()
    }

    fn collect(&mut self, full: bool) {
        // SAFETY: the tests keep their values in `roots`, but where they mean to be caught.
        unsafe { self.heap.collect(&self.layouts, full, &mut self.roots) }.unwrap();
    }
}

fn text(string: Value) -> String {
    String::from_utf8(string.as_object().unwrap().bytes().to_vec()).unwrap()
}

#[test]
fn an_old_object_keeps_its_address() {
    let mut world = World::new();
    world.roots = (0..100).map(|number| world.string(&number.to_string())).collect();
    world.collect(false);
    let kept = world.roots[50];
    world.roots = vec![kept];
    world.collect(true);
    assert_eq!((world.roots[0], text(kept)), (kept, "50".into()));
}

#[test]
fn the_room_between_survivors_is_used_again() {
    for length in [200, 1032, 20_000] {
        let mut world = World::new();
        for round in 0..40 {
            let first = world.roots.len();
            for index in 0..1_000_000 / length {
                let string = world.string(&"x".repeat(length));
                world.roots.insert(if index % 40 == round { 0 } else { world.roots.len() }, string);
            }
            world.collect(false);
            world.roots.truncate(first + 1_000_000 / length / 40);
            world.collect(true);
        }
        assert!(world.heap.footprint() <= 2 * blocks::BLOCK_BYTES, "{length}: {}", world.heap.footprint());
        assert!(world.roots.iter().all(|&string| text(string) == "x".repeat(length)));
    }
}

#[test]
fn marking_goes_on_when_it_has_no_room_for_its_work() {
    let mut world = World::new();
    world.roots = vec![Value::NOTHING];
    // The links are old and young, small and large.
    for link in 0..6 {
        let mut elements: Vec<Value> = (0..if link % 2 == 0 { 20 } else { 3000 })
            .map(|_| {
                let leaf = world.string(&link.to_string());
                world.vector(&[leaf])
            })
            .collect();
        elements.insert(19, world.roots[0]);
        world.roots[0] = world.vector(&elements);
        if link < 4 {
            world.collect(false);
        }
    }
    world.collect(true);
    let mut vector = world.roots[0];
    for link in (0..6).rev() {
        let holder = world.element(vector, 20);
        assert_eq!(text(world.element(holder, 0)), link.to_string());
        vector = world.element(vector, 19);
    }
}

#[test]
fn a_dead_object_does_not_keep_what_was_stored_in_it() {
    for length in [1, 10_000, 200_000] {
        let mut world = World::new();
        world.roots = vec![world.vector(&vec![Value::NOTHING; length])];
        world.collect(false);
        let (old, young) = (world.layouts.array(world.roots.remove(0)).unwrap().1, world.string("young"));
        world.heap.store_element(&world.vectors, old, 0, young);
        world.collect(true);
        assert_eq!(world.heap.old_bytes(), 0);
    }
}

#[test]
#[should_panic = "not just bits"]
fn bits_do_not_make_a_string() {
    Value::immediate(TypeId::STRING, 0x1000);
}

#[test]
fn bits_do_not_make_a_wide_number() {
    let mut types = Types::new(&mut Symbols::default());
    assert_eq!(Layouts::new(false).immediate(&mut types, TypeId::INT128, 0x1000), None);
}

#[test]
#[should_panic = "no string"]
fn an_array_is_not_read_as_a_string() {
    let mut world = World::new();
    text(world.vector(&[]));
}

#[test]
#[should_panic = "out of bounds"]
fn a_store_past_the_end_is_refused() {
    let mut world = World::new();
    let vector = world.vectors.new_array(&mut world.heap, &[2]).unwrap();
    world.heap.store_element(&world.vectors, vector, 2, Value::NOTHING);
}

#[cfg(debug_assertions)]
mod checked_build {
    use super::*;

    fn empty_string(world: &mut World) -> Object {
        world.string("").as_object().unwrap()
    }

    #[test]
    #[should_panic = "outside its object"]
    fn a_word_past_the_end_is_caught() {
        // SAFETY: a checked build panics before it reads.
        unsafe { empty_string(&mut World::new()).word(BYTES + 2) };
    }

    #[test]
    #[should_panic = "outside its object or buffer"]
    fn a_raw_access_past_the_end_is_caught() {
        check_access(empty_string(&mut World::new()).slot(1), BYTES + 2);
    }

    #[test]
    #[should_panic = "not a live object"]
    fn a_pointer_that_the_collector_was_not_told_of_is_caught() {
        let mut world = World::new();
        let object = empty_string(&mut world);
        world.collect(false);
        object.ty();
    }

    #[test]
    #[should_panic = "not a live object"]
    fn a_pointer_to_what_was_swept_is_caught() {
        let mut world = World::new();
        world.roots = vec![world.string("kept"), world.string("dropped")];
        world.collect(false);
        let dropped = world.roots.remove(1);
        world.collect(true);
        text(dropped);
    }
}
