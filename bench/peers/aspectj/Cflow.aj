public aspect Cflow {
  before() : execution(* Fib.fib(..)) && cflow(execution(* Fib.watched(..))) { Fib.calls++; }
}
