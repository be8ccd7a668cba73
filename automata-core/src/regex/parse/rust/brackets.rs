//! The characters of a bracketed class, an item at a time.
//!
//! `regex-syntax` would translate the whole class in one call that no limit can stop, and a short
//! class can take minutes: it folds case a character at a time, and again at every level. Here each
//! item is folded once, since unions and complements of folded sets need no more folding.

use std::ops::RangeInclusive;

use regex_syntax::ast::{
    self, Ast, ClassBracketed, ClassSet, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem,
};

use crate::{CharSet, Error, Meter, Result};

/// The characters of `class`, a bracketed class of Unicode characters. `translate` gives those of a
/// class with one item.
pub(super) fn chars_of(
    class: &Ast,
    ignore_case: bool,
    translate: impl Fn(&Ast, &mut Meter) -> Result<CharSet>,
    meter: &mut Meter,
) -> Result<CharSet> {
    meter.scoped(|meter| {
        let (members, outer) = Default::default();
        ast::visit(class, Walk { ignore_case, translate, members, outer, meter })
    })
}

struct Walk<'a, F> {
    ignore_case: bool,
    translate: F,
    /// What the innermost class or operand has so far, in no order.
    members: Vec<RangeInclusive<char>>,
    outer: Vec<Vec<RangeInclusive<char>>>,
    meter: &'a mut Meter,
}

impl<F> Walk<'_, F> {
    fn open(&mut self) -> Result<()> {
        self.meter.push(&mut self.outer, std::mem::take(&mut self.members))
    }

    fn close(&mut self, is_negated: bool) -> CharSet {
        let members = std::mem::replace(&mut self.members, self.outer.pop().unwrap_or_default());
        let set = CharSet::new(members.iter().cloned());
        self.meter.free(members);
        if is_negated { set.complement() } else { set }
    }

    fn add(&mut self, ranges: impl ExactSizeIterator<Item = RangeInclusive<char>>) -> Result<()> {
        self.meter.tick(32 * ranges.len())?;
        if self.members.capacity() - self.members.len() < ranges.len() {
            // Merging before growing keeps repeated items from piling up.
            let merged = CharSet::new(self.members.drain(..));
            self.members.extend(merged.ranges());
            self.meter.reserve(&mut self.members, merged.ranges().len() + ranges.len() + 8)?;
        }
        self.members.extend(ranges);
        Ok(())
    }
}

impl<F: Fn(&Ast, &mut Meter) -> Result<CharSet>> ast::Visitor for Walk<'_, F> {
    type Output = CharSet;
    type Err = Error;

    fn visit_post(&mut self, class: &Ast) -> Result<()> {
        if matches!(class, Ast::ClassBracketed(class) if class.negated) {
            let others = self.close(true);
            self.add(others.ranges())?;
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<()> {
        if matches!(item, ClassSetItem::Bracketed(_)) { self.open() } else { Ok(()) }
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<()> {
        let set = match item {
            ClassSetItem::Empty(_) | ClassSetItem::Union(_) => return Ok(()),
            ClassSetItem::Literal(one) if !self.ignore_case => {
                return self.add([one.c..=one.c].into_iter());
            }
            ClassSetItem::Range(range) if !self.ignore_case => {
                return self.add([range.start.c..=range.end.c].into_iter());
            }
            ClassSetItem::Bracketed(class) => self.close(class.negated),
            _ => {
                let (span, kind) = (*item.span(), ClassSet::Item(item.clone()));
                let alone = Ast::class_bracketed(ClassBracketed { span, negated: false, kind });
                (self.translate)(&alone, self.meter)?
            }
        };
        self.add(set.ranges())
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ClassSetBinaryOp) -> Result<()> {
        self.open()
    }

    fn visit_class_set_binary_op_in(&mut self, _: &ClassSetBinaryOp) -> Result<()> {
        self.open()
    }

    fn visit_class_set_binary_op_post(&mut self, operation: &ClassSetBinaryOp) -> Result<()> {
        let (right, left) = (self.close(false), self.close(false));
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => {
                self.add(left.without(&right.complement()).ranges())
            }
            ClassSetBinaryOpKind::Difference => self.add(left.without(&right).ranges()),
            ClassSetBinaryOpKind::SymmetricDifference => {
                self.add(left.without(&right).ranges())?;
                self.add(right.without(&left).ranges())
            }
        }
    }

    fn finish(mut self) -> Result<CharSet> {
        Ok(self.close(false))
    }
}
