//! The range of an expression, and what a test tells of its operands.

use minic_ast::{Builtin, ExprId, ExprKind, Operator, Type};
use minic_sema::{Fault, Referent, Value};

use super::Propagation;
use super::range::{ANY_ORDER, EQUAL, Orders, Range, mirrored, orders_of};
use super::state::{Claim, Fact, State};
use crate::graph::{Graph, Local, Slots};

/// A test, as a comparison. Any other is compared with `true`.
pub(super) struct Comparison {
    left: Side,
    right: Side,
    /// The orders that the two can have here, and those in which the test holds.
    possible: Orders,
    holds: Orders,
    /// The variables that it reads. `None` if it calls a routine, so that it tells nothing.
    slots: Option<Slots>,
}

#[derive(Clone, Copy)]
pub(super) struct Side {
    id: Option<ExprId>,
    pub(super) range: Range,
    /// If it is just a variable.
    local: Option<Local>,
    is_widened: bool,
}

impl Propagation<'_> {
    /// After its conversion. Each operation that is sure to fault goes into `faults`.
    /// It can recurse, since a graph holds no long expression.
    #[inline(always)]
    pub(super) fn evaluate(&mut self, graph: &Graph, id: ExprId) -> Range {
        let range = match self.program.tree[id].kind {
            ExprKind::Name(_) => self.variable(graph, id),
            ExprKind::Literal(ty) => self.literal(id, ty),
            _ => self.operation(graph, id),
        };
        if self.program.attributes.is_widened(id) { range.widened() } else { range }
    }

    fn operation(&mut self, graph: &Graph, id: ExprId) -> Range {
        match self.program.tree[id].kind {
            ExprKind::Binary(operator, left) => {
                let (a, faults) = (self.evaluate(graph, left), self.faults.len());
                let b = self.evaluate(graph, self.program.tree.last_operand(id));
                // The right operand of these two may be skipped.
                if matches!(operator, Operator::And | Operator::Or) {
                    self.faults.truncate(faults);
                }
                self.binary(id, operator, left, a, b)
            }
            ExprKind::Group(inner) => self.evaluate(graph, inner),
            ExprKind::Prefix(operator, operand) => {
                let range = self.evaluate(graph, operand);
                self.prefix(id, operator, operand, range)
            }
            _ => self.call(graph, id),
        }
    }

    fn literal(&self, id: ExprId, ty: Type) -> Range {
        Value::of_literal(ty, self.program.text_of(id)).map_or(Range::ANY, |it| Range::of(&it))
    }

    #[inline]
    fn variable(&self, graph: &Graph, name: ExprId) -> Range {
        self.local(graph, name).map_or(Range::ANY, |it| self.state.ranges[usize::from(it.slot)])
    }

    /// `None` too if a call in this very expression may assign it, before or after it is read.
    #[inline]
    fn local(&self, graph: &Graph, name: ExprId) -> Option<Local> {
        graph
            .local(self.program.attributes.variable(name)?)
            .filter(|it| it.bit() & self.step.written == 0)
    }

    fn prefix(&mut self, id: ExprId, operator: Operator, operand: ExprId, range: Range) -> Range {
        match range.value(self.program.type_of(operand)) {
            Some(value) => self.result(id, Value::prefix(operator, &value)),
            None if operator == Operator::Negate => {
                Range::only(0).combine(Operator::Subtract, range)
            }
            None => Range::ANY,
        }
    }

    #[inline]
    fn binary(
        &mut self,
        id: ExprId,
        operator: Operator,
        left: ExprId,
        a: Range,
        b: Range,
    ) -> Range {
        let is_widened = self.program.attributes.is_widened(left);
        let ty = if is_widened { Type::Float } else { self.program.type_of(left) };
        if a.is_constant()
            && let (Some(a), Some(b)) = (a.value(ty), b.value(ty))
        {
            return self.result(id, Value::binary(operator, &a, &b));
        }
        match (operator, ty) {
            (Operator::Divide | Operator::Mod, _) if b == Range::only(0) => {
                self.result(id, Err(Fault::ZeroDivisor))
            }
            (Operator::Power, Type::Int) if b.high < 0 => {
                self.result(id, Err(Fault::NegativePower))
            }
            (_, Type::Int) => a.combine(operator, b),
            _ => Range::ANY,
        }
    }

    fn call(&mut self, graph: &Graph, id: ExprId) -> Range {
        let tree = self.program.tree;
        if let Some(Referent::Builtin(function)) = self.program.attributes.referent(id)
            && function.result().is_some()
        {
            let range = self.evaluate(graph, tree.last_operand(id));
            return match range.value(Type::Float) {
                _ if function == Builtin::Sqrt && range.high < 0 => {
                    self.result(id, Err(Fault::NegativeRoot))
                }
                Some(argument) => self.result(id, Value::builtin(function, &argument)),
                None => Range::ANY,
            };
        }
        // The arguments matter only for their faults, and a name or a literal has none.
        for argument in tree.operands(id) {
            if !matches!(tree[argument].kind, ExprKind::Name(_) | ExprKind::Literal(_)) {
                self.operation(graph, argument);
            }
        }
        self.step.result.filter(|it| it.0 == id).map_or(Range::ANY, |it| it.1)
    }

    fn result(&mut self, id: ExprId, result: Result<Value, Fault>) -> Range {
        self.faults.extend(result.as_ref().err().map(|&fault| (id, fault)));
        result.map_or(Range::ANY, |it| Range::of(&it))
    }

    pub(super) fn test(&mut self, graph: &Graph, test: ExprId) -> Comparison {
        let tree = self.program.tree;
        match tree[test].kind {
            ExprKind::Binary(operator, left) if let Some(holds) = orders_of(operator) => {
                self.compare(graph, left, Some(tree.last_operand(test)), holds)
            }
            _ => self.compare(graph, test, None, EQUAL),
        }
    }

    /// With no `right`, `left` is compared with `true`.
    pub(super) fn compare(
        &mut self,
        graph: &Graph,
        left: ExprId,
        right: Option<ExprId>,
        holds: Orders,
    ) -> Comparison {
        let truth = Side { id: None, range: Range::only(1), local: None, is_widened: false };
        let sides = (self.side(graph, left), right.map_or(truth, |it| self.side(graph, it)));
        let mut possible = sides.0.range.orders(sides.1.range);
        let slots = Some(self.step.read).filter(|_| !self.step.is_opaque);
        if let (Some(right), Some(slots)) = (right, slots) {
            let alike = |one, other| self.program.are_alike(one, other);
            possible &= if alike(left, right) { EQUAL } else { ANY_ORDER };
            for fact in self.state.facts.iter().filter(|it| it.slots == slots) {
                possible &= match fact.claim {
                    Claim::Compares(other, orders)
                        if alike(fact.left, left) && alike(other, right) =>
                    {
                        orders
                    }
                    Claim::Compares(other, orders)
                        if alike(fact.left, right) && alike(other, left) =>
                    {
                        mirrored(orders)
                    }
                    _ => ANY_ORDER,
                };
            }
        }
        Comparison { left: sides.0, right: sides.1, possible, holds, slots }
    }

    fn side(&mut self, graph: &Graph, id: ExprId) -> Side {
        let (program, mut range) = (self.program, self.evaluate(graph, id));
        if program.type_of(id) == Type::Bool {
            range = range.within(Range::BOOL);
        }
        let is_widened = program.attributes.is_widened(id);
        let local = self.local(graph, program.tree.without_parentheses(id));
        for fact in self.state.facts.iter().filter(|_| !is_widened && !self.step.is_opaque) {
            if let Claim::Within(known) = fact.claim {
                let implied = if program.are_alike(fact.left, id) {
                    Some(known)
                } else {
                    self.by_divisors(fact.left, known, id)
                };
                range = range.within(implied.unwrap_or(range));
            }
        }
        Side { id: Some(id), range, local, is_widened }
    }

    /// What 3 does not divide, 15 does not; and what 15 divides, 3 does.
    fn by_divisors(&self, tested: ExprId, known: Range, id: ExprId) -> Option<Range> {
        let (program, tree) = (self.program, self.program.tree);
        let remainder = |id| {
            let id = tree.without_parentheses(id);
            let ExprKind::Binary(Operator::Mod, left) = tree[id].kind else { return None };
            let Value::Int(divisor @ 1..) = program.plain_value(tree.last_operand(id))? else {
                return None;
            };
            Some((left, divisor))
        };
        let ((one, old), (other, new)) = (remainder(tested)?, remainder(id)?);
        match known {
            _ if !program.are_alike(one, other) => None,
            Range { low: 1.., .. } if new % old == 0 => Some(Range { low: 1, high: new - 1 }),
            Range { high: 0, .. } if old % new == 0 => Some(Range::only(0)),
            _ => None,
        }
    }
}

impl Comparison {
    pub(super) fn sides(&self) -> (Range, Range) {
        (self.left.range, self.right.range)
    }

    #[inline]
    pub(super) fn can_be(&self, value: bool) -> bool {
        self.orders(value) != 0
    }

    /// Adds to `state` what follows if the test has this value.
    pub(super) fn assume(&self, value: bool, state: &mut State) {
        let (orders, left, right) = (self.orders(value), self.left, self.right);
        let mut ranges = [left.range, right.range];
        for (place, (own, orders, other)) in
            [(left, orders, right), (right, mirrored(orders), left)].into_iter().enumerate()
        {
            let range = own.range.refined(orders, other.range);
            match (own.local, own.id, self.slots) {
                _ if own.is_widened || range == own.range => continue,
                (Some(local), ..) => state.ranges[usize::from(local.slot)] = range,
                (None, Some(left), Some(slots)) if other.range.is_constant() => {
                    state.learn(Fact { slots, left, claim: Claim::Within(range) })
                }
                _ => continue,
            }
            ranges[place] = range;
        }
        if let (Some(left), Some(right), Some(slots)) = (left.id, right.id, self.slots)
            && ranges[0].orders(ranges[1]) & !orders != 0
        {
            state.learn(Fact { slots, left, claim: Claim::Compares(right, orders) });
        }
    }

    #[inline]
    fn orders(&self, value: bool) -> Orders {
        self.possible & if value { self.holds } else { !self.holds }
    }
}
