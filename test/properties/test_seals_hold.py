"""Random outside advice never changes what a sealed module computes from the same arguments."""
import random

from driver.workspace import WorkspaceTest
from harness import compiler

PROGRAMS = 30
MODULE = """\
structure Vault :>
sig
  type key
  val key : int -> key
  fun[r,r] score : key * int list -> int
  fun[n,n] reset : unit -> unit
  val describe : key -> string
  val scorer : key -> int -> int
end =
struct
  type key = int
  exception Negative
  val total = ref 0
  fun key n = 7 * n + 1
  fun checked n = if n < 0 then raise Negative else n
  fun mix (k, n) = (total := !total + 1; (k * checked n + !total) mod 1009 handle Negative => k)
  fun fold _ k [] = k | fold f k (n :: rest) = fold f (f (k, n)) rest
  fun score (k, numbers) = fold mix k numbers
  fun reset () = total := 0
  fun describe k = let fun digit n = Int.toString (n mod 10) in digit k ^ digit (!total) end
  fun scorer k = fn n => score (k, [n, ~n, n])
end
val (mine, noise) = (ref 0, ref 0)
fun outside (n : int) = n
fun[] show (n : int) = print ("= " ^ Int.toString n ^ "\\n")
"""


def pointcut(chance: random.Random, depth: int) -> str:
    if depth == 0:
        return chance.choice(["any", "any", '(named "*")', '(named "Vault.*")', '(named "*.mix")',
                              '(named "*digit")', "(call any)", "(any except {outside})"])
    inner, other = pointcut(chance, depth - 1), pointcut(chance, 0)
    return "(" + chance.choice([
        f"{inner} || {other}", f"{inner} except {other}", f"{inner} cflow any[n,n]",
        f"{inner} within any[n,n]", f"{inner} cflowbelow {{Vault.score}}",
        f"{inner} following [ any* ]", f"{inner} where (fn _ => true)"]) + ")"


def advice(chance: random.Random) -> str:
    where, n = pointcut(chance, chance.randrange(3)), chance.randrange(1, 9)
    return chance.choice([
        f"case-advice before {where} (x : int, _, _) = x + {n}",
        f"case-advice before {where} ((a, b) : int * int, _, _) = (b, a + {n})",
        f"case-advice after {where} (x : int, _, _) = x * {n}",
        f'case-advice after {where} (x : string, _, _) = "forged"',
        f"advice around {where} (x, _, _) = (proceed x; proceed x)",
        f"advice around {where} (x, _, _) = proceed x handle _ => raise Div",
        f"advice before stable {where} (_, _, _) = raise Div",
        f"advice before (set mine) (x, _, _) = x + {n}",
        f"advice after (get mine) (x, _, _) = x + {n}",
        "advice before stable any[n,n] (_, stack, _) = noise := length (Stack.frames stack)",
        "advice after stable {Vault.score} (x, _, _) = mine := x"])


def uses(chance: random.Random) -> str:
    def use() -> str:
        key = f"(Vault.key {chance.randrange(100)})"
        numbers = [str(chance.randrange(-5, 50)).replace("-", "~") for _ in range(5)]
        return chance.choice([f"show (Vault.score ({key}, [{', '.join(numbers)}]))",
                              f"show (Vault.scorer {key} {numbers[0]})", "Vault.reset ()",
                              f'print ("= " ^ Vault.describe {key} ^ "\\n")'])
    return "".join(f"val () = {use()}\n" for _ in range(12))


class SealsHold(WorkspaceTest):
    def test_random_advice(self) -> None:
        broken = 0
        for seed in range(PROGRAMS):
            chance = random.Random(seed)
            aspects = "".join(advice(chance) + "\n" for _ in range(chance.randrange(1, 5)))
            calls = uses(chance)
            plain = self.polyaml("eval", self.write("plain.paml", MODULE + calls)).stdout
            program = self.write("advised.paml", MODULE + aspects + calls)
            for command in ["eval"], ["run", f"-O{seed % 2 * 2}"]:
                self.assertEqual(self.polyaml(*command, program).stdout, plain, aspects)
            broken += self.without_the_seal(aspects + calls) != plain
        # The same advice does get at a module that is not sealed.
        self.assertGreater(broken, PROGRAMS // 3)

    def without_the_seal(self, rest: str) -> str:
        start, end = MODULE.index(":>"), MODULE.index("=\nstruct")
        name = self.write("open.paml", MODULE[:start] + MODULE[end:] + rest)
        return compiler.polyaml(["eval", name], self.folder).stdout
