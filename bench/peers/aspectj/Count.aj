public aspect Count {
  before() : execution(* Fib.fib(..)) { Fib.calls++; }
}
