// Cflow.aj, woven by hand.
public class Fib {
  static long calls;
  static boolean inside;

  static long fib(long n) {
    if (inside) calls++;
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
  }

  static long watched(long n) {
    inside = true;
    long result = fib(n);
    inside = false;
    return result;
  }

  public static void main(String[] words) {
    long sum = 0;
    for (long i = 0; i < 4 * Long.parseLong(words[0]); i++) sum += watched(37 + i % 4) + fib(35);
    System.out.println(sum + " " + calls);
  }
}
