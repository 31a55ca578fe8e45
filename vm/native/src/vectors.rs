//! Translates a [`VectorLoop`].

use crate::arithmetic::{Condition, condition};
use crate::classes::machine_type;
use crate::frame::{Translator, VALID, WORD};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Endianness, InstBuilder, MemFlagsData, Type, Value, types};
use newt_ir::vectors::{Address, Lanes, VECTOR_BYTES, VECTORS_PER_PASS, VectorLoop};
use newt_ir::{Binary, Number, Unary, V};

fn vector_type(number: Number) -> Type {
    match number {
        Number::Integer => types::I64X2,
        Number::Double => types::F64X2,
        Number::Single => types::F32X4,
    }
}

impl Translator<'_, '_> {
    pub fn vector_loop(&mut self, vectors: &VectorLoop, args: &[V], results: &[V]) {
        let [before, head, after, done] = [(); 4].map(|()| self.builder.create_block());
        for (reduction, &result) in vectors.reductions.iter().zip(results) {
            let start = self.word(args[reduction.start]);
            self.set(result, start);
        }
        let bytes = self.word(args[0]);
        let searched = results.get(vectors.reductions.len()).copied();
        if let Some(searched) = searched {
            self.set(searched, bytes);
        }
        let is_empty = self.builder.ins().icmp_imm_s(IntCC::Equal, bytes, 0);
        self.builder.ins().brif(is_empty, done, &[], before, &[]);

        self.enter(before);
        let invariants: Vec<Option<Value>> =
            vectors.steps.iter().map(|&step| self.broadcast(vectors.number, step, args)).collect();
        let bases: Vec<Option<Value>> =
            (0..args.len()).map(|index| is_stream(vectors, index).then(|| self.own_copy(args[index], WORD))).collect();
        let direction: i64 = if vectors.is_backward { -1 } else { 1 };
        let (at, zero, end) =
            (self.builder.declare_var(WORD), self.constant(0), self.builder.ins().imul_imm_s(bytes, direction));
        self.builder.def_var(at, zero);
        let mut totals = Vec::new();
        for reduction in &vectors.reductions {
            // What changes nothing when it is combined with the start.
            let neutral =
                if matches!(reduction.op, Binary::Add | Binary::Xor) { zero } else { self.word(args[reduction.start]) };
            let (total, neutral) =
                (self.builder.declare_var(types::I64X2), self.builder.ins().splat(types::I64X2, neutral));
            self.builder.def_var(total, neutral);
            totals.push(total);
        }
        self.jump(head);

        self.builder.switch_to_block(head);
        let passed = self.builder.use_var(at);
        let mut stopping = Vec::new();
        for vector in 0..VECTORS_PER_PASS {
            let lane_bytes = machine_type(vectors.number).bytes() as usize;
            let below_first = if vectors.is_backward { VECTOR_BYTES - lane_bytes } else { 0 };
            let start = direction as i32 * (vector * VECTOR_BYTES + below_first) as i32;
            let mut values = invariants.clone();
            for (index, &step) in vectors.steps.iter().enumerate().filter(|&(index, _)| invariants[index].is_none()) {
                let place = |it: &mut Self, Address { argument, offset }| {
                    let base = bases[argument].expect("each stream has its base");
                    (it.builder.ins().iadd(base, passed), start + offset)
                };
                values[index] = self.lanes(vectors.number, step, &values, place);
            }
            for (reduction, &total) in vectors.reductions.iter().zip(&totals) {
                let (sum, term) = (self.builder.use_var(total), self.operand(&values, reduction.step, Number::Integer));
                let sum = self.combine(reduction.op, sum, term);
                self.builder.def_var(total, sum);
            }
            stopping.extend(vectors.stops.iter().map(|&(op, steps)| self.mask(op, steps, &values)));
        }
        if let Some(mask) = stopping.into_iter().reduce(|x, y| self.builder.ins().bor(x, y)) {
            let (stops, onward) = (self.builder.ins().vany_true(mask), self.builder.create_block());
            self.builder.ins().brif(stops, after, &[], onward, &[]);
            self.enter(onward);
        }
        let passed = self.builder.ins().iadd_imm_s(passed, direction * (VECTOR_BYTES * VECTORS_PER_PASS) as i64);
        self.builder.def_var(at, passed);
        let is_finished = self.builder.ins().icmp(IntCC::Equal, passed, end);
        self.builder.ins().brif(is_finished, after, &[], head, &[]);
        self.builder.seal_block(head);

        self.enter(after);
        if let Some(searched) = searched {
            let passed = self.builder.use_var(at);
            let bytes = self.multiply(passed, direction as u64);
            self.set(searched, bytes);
        }
        for ((reduction, total), &result) in vectors.reductions.iter().zip(totals).zip(results) {
            let (total, start) = (self.builder.use_var(total), self.word(args[reduction.start]));
            let whole = (0..2).fold(start, |sum, lane| {
                let lane = self.builder.ins().extractlane(total, lane);
                self.combine(reduction.op, sum, lane)
            });
            self.set(result, whole);
        }
        self.jump(done);
        self.enter(done);
    }

    fn broadcast(&mut self, number: Number, step: Lanes, args: &[V]) -> Option<Value> {
        let scalar = match step {
            Lanes::Broadcast(argument) => self.get(args[argument], machine_type(number)),
            Lanes::BroadcastFrom(Address { argument, offset }) => {
                let address = self.word(args[argument]);
                self.builder.ins().load(machine_type(number), VALID, address, offset)
            }
            _ => return None,
        };
        Some(self.builder.ins().splat(vector_type(number), scalar))
    }

    fn as_vector(&mut self, value: Value, number: Number) -> Value {
        if self.builder.func.dfg.value_type(value) == vector_type(number) {
            return value;
        }
        self.builder.ins().bitcast(vector_type(number), MemFlagsData::new().with_endianness(Endianness::Little), value)
    }

    fn operand(&mut self, values: &[Option<Value>], step: usize, number: Number) -> Value {
        self.as_vector(values[step].expect("a step names only earlier ones that give a value"), number)
    }

    fn lanes(
        &mut self,
        number: Number,
        step: Lanes,
        values: &[Option<Value>],
        place: impl Fn(&mut Self, Address) -> (Value, i32),
    ) -> Option<Value> {
        Some(match step {
            Lanes::Broadcast(_) | Lanes::BroadcastFrom(_) => return None,
            Lanes::Load(address) => {
                let (address, offset) = place(self, address);
                self.builder.ins().load(vector_type(number), VALID, address, offset)
            }
            Lanes::Store(address, value) => {
                let (value, (address, offset)) = (self.operand(values, value, number), place(self, address));
                self.builder.ins().store(VALID, value, address, offset);
                return None;
            }
            Lanes::Unary(op, x) => {
                let x = self.operand(values, x, op.numbers().0);
                match op {
                    Unary::Neg => self.builder.ins().ineg(x),
                    Unary::Not => self.builder.ins().bnot(x),
                    Unary::FNeg | Unary::SNeg => self.builder.ins().fneg(x),
                    Unary::FAbs | Unary::SAbs => self.builder.ins().fabs(x),
                    _ => self.builder.ins().sqrt(x),
                }
            }
            Lanes::Binary(op, x, y) => {
                let [x, y] = [x, y].map(|step| self.operand(values, step, op.numbers().0));
                self.combine(op, x, y)
            }
            Lanes::MultiplyAdd(steps) => {
                let float = if number == Number::Single { number } else { Number::Double };
                let [x, y, z] = steps.map(|step| self.operand(values, step, float));
                self.builder.ins().fma(x, y, z)
            }
            Lanes::Choose(op, [x, y, taken, other]) => {
                let [taken, other] = [taken, other].map(|step| self.operand(values, step, Number::Integer));
                let (op, taken, other) = opposite_in_lanes(op).map_or((op, taken, other), |op| (op, other, taken));
                let mask = self.mask(op, [x, y], values);
                self.builder.ins().bitselect(mask, taken, other)
            }
        })
    }

    /// All ones in the lanes where a comparison of two steps holds.
    fn mask(&mut self, op: Binary, steps: [usize; 2], values: &[Option<Value>]) -> Value {
        if let Some(opposite) = opposite_in_lanes(op) {
            let mask = self.mask(opposite, steps, values);
            return self.builder.ins().bnot(mask);
        }
        let [x, y] = steps.map(|step| self.operand(values, step, op.numbers().0));
        match condition(op).expect("only comparisons have masks") {
            Condition::Integer(condition) => self.builder.ins().icmp(condition, x, y),
            Condition::Float(condition) => self.builder.ins().fcmp(condition, x, y),
        }
    }
}

/// Not every machine compares vectors of floats for "not less" and its kind. For those, the opposite comparison.
fn opposite_in_lanes(op: Binary) -> Option<Binary> {
    op.negated().filter(|_| matches!(op, Binary::FNotLt | Binary::FNotLe | Binary::FNotGt | Binary::FNotGe))
}

fn is_stream(vectors: &VectorLoop, index: usize) -> bool {
    let is_at = |step: &Lanes| matches!(step, Lanes::Load(at) | Lanes::Store(at, _) if at.argument == index);
    vectors.steps.iter().any(is_at)
}
