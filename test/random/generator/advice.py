"""Rules that declare advice, and that disable it."""
from dataclasses import replace

from generator import patterns
from generator.grammar import Generator, Rules, block, let, with_fuel
from generator.mltypes import STACK, STRING, UNIT, Type
from generator.pointcuts import Polytype, pointcut
from generator.printing import print_text
from generator.reflection import inspect_stack, saved_stack, type_pattern
from generator.scope import CLOSURE_BUDGET, Scope, Variable

# More than a closure or advice without fuel may spend, so neither installs advice at every call.
INSTALLATION_COST = CLOSURE_BUDGET + 10
FUELLED_BUDGET = 150


def instance(g: Generator, scope: Scope, general: Polytype) -> Type:
    """A type for `case-advice` to test, often one that some function is called at."""
    if general.body in general.bound and scope.functions and g.chance(0.5):
        function = g.recent(scope.functions)
        return g.pick([function.argument, function.result]).substitute(
            {variable: type_pattern(g, scope) for variable in function.quantified})
    return general.body.substitute({variable: type_pattern(g, scope) for variable in general.bound})


def effects(g: Generator, scope: Scope, value: Variable, stack: str, name: str, size: int) -> str:
    """What advice does before it gives its value."""
    steps = []
    if g.chance(0.7):
        steps.append(f'print ("{g.fresh("#")} " ^ {name} ^ " ")')
    if g.chance(0.5):
        steps.append(print_text(g, scope, value.type, value.name))
    if stack in scope.named(STACK):
        steps.append(f"saved := [{stack}]" if g.chance(0.3)
                     else inspect_stack(g, scope, stack, UNIT, size))
    if not steps or g.chance(0.3):
        steps.append(g.expression(scope, UNIT, size))
    return ";\n".join(steps)


def advice(g: Generator, scope: Scope, size: int) -> tuple[str, Scope] | None:
    if not scope.spend(INSTALLATION_COST):
        return None
    cut = pointcut(g, scope)
    time = g.pick(["before", "after"])
    general = cut.argument if time == "before" else cut.result
    tests_type = bool(general.bound) and g.chance(0.45)
    value = Variable(g.fresh("x"), instance(g, scope, general) if tests_type else general.body)
    stack, name = g.fresh("stk"), g.fresh("name")
    pattern, bound = patterns.parameter(g, scope, value.type)

    bounded_by = g.pick(["fuel", "fuel", "no calls", "no calls", *["disable"] * g.uses(disable)])
    inside = scope.with_budget(FUELLED_BUDGET if bounded_by == "fuel" else CLOSURE_BUDGET)
    inside = replace(inside, may_call=bounded_by != "no calls")
    if g.uses(saved_stack) and g.chance(0.5):
        inside = inside.bind(Variable(stack, STACK))
    inside = inside.bind(Variable(name, STRING), value, *bound)

    is_stable = g.chance(0.25)
    unchanged = "()" if is_stable else value.name
    may_change = not is_stable and (bounded_by == "fuel" or time == "after"
                                    or not cut.may_match_recursion)
    result = g.expression(inside, value.type, size // 2) if may_change else unchanged
    body = block(f"({effects(g, inside, value, stack, name, size // 3)};", f"{result})")
    if bounded_by == "fuel":
        body = with_fuel(body, unchanged)
    elif bounded_by == "disable":
        body = f"(disable {body})"

    head = ["case-advice" if tests_type else "advice", time, *["stable"] * is_stable, cut.text]
    return block(f"{' '.join(head)} ({value.name} : {value.type}, {stack}, {name}) =",
                 let(f"val {pattern} = {value.name}", body)), scope


def advised(g: Generator, scope: Scope, wanted: Type, size: int) -> str | None:
    """Advice that is installed only if control comes this way."""
    if not (declared := advice(g, scope, size // 2)):
        return None
    return let(declared[0], g.expression(scope, wanted, size // 2))


def disable(g: Generator, scope: Scope, wanted: Type, size: int) -> str:
    return f"(disable {g.expression(scope, wanted, size)})"


RULES = Rules(expressions=[(0.6, advised), (1, disable)], declarations=[(4, advice)])
