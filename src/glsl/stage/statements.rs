//! Follows statements (GLSL chapter 6). Each of these functions tells whether the code after its statement can run.

use glsl_lang::ast::{
    self, AssignmentOpData, ConditionData, DeclarationData, ExprData, ForInitStatementData, InitializerData,
    IterationStatementData, JumpStatementData, SelectionRestStatementData, Statement, StatementData,
};

use super::flow::Node;
use super::qualifiers::Qualifiers;
use super::value::Value;
use super::{Reader, Scope, Symbol};
use crate::glsl::Result;

impl<'a> Reader<'a> {
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.frame.scopes.push(Scope::new());
        let result = work(self);
        self.frame.scopes.pop();
        result
    }

    pub(super) fn statements(&mut self, statements: &'a [Statement]) -> Result<bool> {
        self.steps.spend(statements.len())?;
        self.scoped(|reader| {
            let mut goes_on = true;
            for statement in statements {
                if goes_on || matches!(statement.content, StatementData::CaseLabel(_)) {
                    goes_on = reader.statement(statement)?;
                }
            }
            Ok(goes_on)
        })
    }

    fn statement(&mut self, statement: &'a Statement) -> Result<bool> {
        self.deeper(|reader| match &statement.content {
            StatementData::Declaration(declaration) => reader.declaration(declaration).map(|()| true),
            StatementData::Expression(statement) => reader.effect(statement.0.as_ref()).map(|()| true),
            StatementData::Selection(selection) => reader.selection(selection),
            StatementData::Switch(switch) => reader.switch(switch).map(|()| true),
            StatementData::CaseLabel(_) => Ok(true),
            StatementData::Iteration(iteration) => reader.scoped(|reader| reader.iteration(iteration)).map(|()| true),
            StatementData::Jump(jump) => reader.jump(jump),
            StatementData::Compound(compound) => reader.statements(&compound.statement_list),
        })
    }

    fn effect(&mut self, expression: Option<&'a ast::Expr>) -> Result {
        expression.map_or(Ok(()), |expression| self.feeding(Node::NOWHERE, |reader| reader.value(expression)).map(drop))
    }

    fn decision(&mut self, condition: &'a ast::Expr) -> Result<Value> {
        self.feeding(Node::RESULTS, |reader| reader.value(condition))
    }

    /// A declaration that is a whole branch ends with it.
    fn branch(&mut self, statement: &'a Statement) -> Result<bool> {
        match statement.content {
            StatementData::Declaration(_) => self.statements(std::slice::from_ref(statement)),
            _ => self.statement(statement),
        }
    }

    fn selection(&mut self, selection: &'a ast::SelectionStatement) -> Result<bool> {
        let (yes, no) = match &selection.rest.content {
            SelectionRestStatementData::Statement(yes) => (Some(&**yes), None),
            SelectionRestStatementData::Else(yes, no) => (Some(&**yes), Some(&**no)),
        };
        let follow = |reader: &mut Self, branch: Option<_>| branch.map_or(Ok(true), |branch| reader.branch(branch));
        match self.decision(&selection.cond)?.truth() {
            Some(holds) => follow(self, if holds { yes } else { no }),
            None => self.perhaps(true, |reader| Ok(follow(reader, yes)? | follow(reader, no)?)),
        }
    }

    fn switch(&mut self, switch: &'a ast::SwitchStatement) -> Result {
        self.decision(&switch.head)?;
        let outer = self.frame.may_have_broken;
        self.perhaps(true, |reader| reader.statements(&switch.body))?;
        self.frame.may_have_broken = outer;
        Ok(())
    }

    fn jump(&mut self, jump: &'a ast::JumpStatement) -> Result<bool> {
        match &jump.content {
            JumpStatementData::Continue => self.frame.may_have_continued = true,
            JumpStatementData::Break => self.frame.may_have_broken = true,
            JumpStatementData::Return(result) => {
                if let Some(result) = result {
                    self.feeding(self.frame.result, |reader| reader.value(result))?;
                }
                self.frame.may_have_returned = true;
            }
            // Drivers keep what follows active, and some fragments get past a conditional one.
            JumpStatementData::Discard => {
                self.frame.may_have_returned |= self.is_certain();
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn iteration(&mut self, iteration: &'a ast::IterationStatement) -> Result {
        let (first_test, body, step) = match &iteration.content {
            IterationStatementData::While(condition, body) => (self.test(condition)?, body, None),
            IterationStatementData::DoWhile(body, condition) => (Some(true), body, Some(&**condition)),
            IterationStatementData::For(start, rest, body) => {
                let counter = self.start_loop(start)?;
                let test = rest.condition.as_ref().map_or(Ok(Some(true)), |test| self.first_test(test, counter))?;
                (test, body, rest.post_expr.as_deref())
            }
        };
        if first_test == Some(false) {
            return Ok(());
        }
        let outer = (self.frame.may_have_broken, self.frame.may_have_continued);
        self.perhaps(first_test.is_none(), |reader| {
            reader.branch(body)?;
            step.map_or(Ok(()), |step| reader.decision(step).map(drop))
        })?;
        (self.frame.may_have_broken, self.frame.may_have_continued) = outer;
        Ok(())
    }

    fn test(&mut self, condition: &'a ast::Condition) -> Result<Option<bool>> {
        match &condition.content {
            ConditionData::Expr(condition) => Ok(self.decision(condition)?.truth()),
            ConditionData::Assignment(ty, name, initializer) => {
                let ty = self.specified_type(&ty.ty)?;
                self.variable(name.as_str(), ty, &Qualifiers::default(), Some(initializer))?;
                if let Some(Symbol::Value(tested)) = self.find(name.as_str()).cloned() {
                    self.feeding(Node::RESULTS, |reader| reader.load(tested));
                }
                Ok(None)
            }
        }
    }

    /// Returns the name of the loop's counter and the expression that it starts from.
    fn start_loop(&mut self, start: &'a ast::ForInitStatement) -> Result<Option<(&'a str, &'a ast::Expr)>> {
        match &start.content {
            ForInitStatementData::Expression(expression) => {
                self.effect(expression.as_ref())?;
                if let Some(ExprData::Assignment(target, operator, first)) = expression.as_deref()
                    && let (ExprData::Variable(name), AssignmentOpData::Equal) = (&target.content, &operator.content)
                {
                    return Ok(Some((name.as_str(), first)));
                }
            }
            ForInitStatementData::Declaration(declaration) => {
                self.declaration(declaration)?;
                if let DeclarationData::InitDeclaratorList(list) = &declaration.content
                    && let (Some(name), Some(InitializerData::Simple(first))) =
                        (&list.head.name, list.head.initializer.as_deref())
                {
                    return Ok(Some((name.as_str(), first)));
                }
            }
        }
        Ok(None)
    }

    /// Whether a `for` loop runs at least once, if that is known.
    fn first_test(
        &mut self,
        condition: &'a ast::Condition,
        counter: Option<(&'a str, &'a ast::Expr)>,
    ) -> Result<Option<bool>> {
        let known = self.test(condition)?;
        let (None, Some((name, first))) = (known, counter) else { return Ok(known) };
        let Some(Symbol::Value(counter)) = self.find(name).cloned() else { return Ok(None) };
        let first = self.feeding(Node::NOWHERE, |reader| reader.value(first))?;
        self.steps.spend(first.size())?;
        let first = first.converted(counter.ty);
        self.scoped(|reader| {
            reader.bind(name, Symbol::Value(first));
            reader.perhaps(true, |reader| reader.test(condition))
        })
    }
}
