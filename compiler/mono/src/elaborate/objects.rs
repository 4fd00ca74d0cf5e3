//! Objects whose class is known. Such an object's label is the very type value that its class's function gave.

use lambdac_lir::{Access, Constant};
use lambdac_runtime::table;
use lambdac_runtime::value::Kinds;

use super::values::{Held, Writer};
use crate::types::{Key, Type};
use lambdac_concrete::{Inline, Op, Operand, Origin, Shapes, Terminator, ValueType};

impl Writer<'_, '_> {
    /// `null` until the type is first needed, which is before it has an object.
    fn class_value(&mut self, class: Key) -> Operand {
        let class = self.types().class(class);
        let global = self.once_global(class.id());
        self.emit(Op::LoadGlobal(global), [], ValueType::item_of(Kinds::TYPE | Kinds::NULL))
    }

    pub fn box_object(&mut self, class: Key, values: Vec<Held>) -> Operand {
        let (items, names) = (values.into_iter().map(|value| self.boxed(value)).collect(), self.types().names(class));
        let fields = self.construct(Op::NewMap(names), items, ValueType::item_of(Kinds::MAP));
        let operands = [self.class_value(class), fields];
        self.emit(Op::Runtime(table::operation("object_of")), operands, ValueType::item_of(Kinds::OBJECT))
    }

    pub fn field_of_object(&mut self, object: &Operand, class: Key, position: u32, result: ValueType) -> Operand {
        let name = self.types().names(class)[position as usize].clone();
        let object = Operand { value_type: ValueType::item_of(Kinds::OBJECT), ..object.clone() };
        let operands = [object, self.constant(Constant::Symbol(name))];
        let inline = Inline::Field { shapes: Shapes::InObject(position), number: None };
        let builtin = Access::Get.field_builtin();
        self.emit(Op::Inline { inline, builtin, origin: Origin::FirstOperand, is_guarded: false }, operands, result)
    }

    pub fn is_of_class(&mut self, tested: Held, classes: &[Key]) -> Operand {
        let mut operands = vec![self.boxed(tested)];
        operands.extend(classes.iter().map(|&class| self.class_value(class)));
        self.emit(Op::IsOfClass, operands, ValueType::BOOL)
    }

    /// Each case has a function, or none, and the classes that it is for. The last one needs no test.
    pub fn method(&mut self, receiver: &Held, cases: &[(Option<Key>, Vec<Key>)], result: Type) -> Held {
        let value_of =
            |function: Option<Key>| function.map_or(Held::One(Operand::null()), |key| Held::Flat(key, vec![]));
        if let [(only, _)] = cases {
            return value_of(*only);
        }
        let target = self.new_block();
        for (position, (function, classes)) in cases.iter().enumerate() {
            let otherwise = (position + 1 < cases.len()).then(|| {
                let is_case = self.is_of_class(receiver.clone(), classes);
                self.branch(is_case)
            });
            let arguments = self.send([value_of(*function)], &[result]);
            self.terminate(Terminator::Jump { target, arguments });
            self.current = otherwise.unwrap_or(target);
        }
        self.receive_as_parameters(target, &[result]).swap_remove(0)
    }
}
