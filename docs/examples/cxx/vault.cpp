#include <polyaml/aspects.h>

#include <iostream>

polyaml::Label<> vault("vault");
polyaml::JoinPoint<int(int)> fetch("fetch", vault, [](int box) { return 100 * box; });
polyaml::JoinPoint<void(int)> post("post", vault, [](int value) { std::cout << value << '\n'; });

int main() {
  using polyaml::Pattern;
  polyaml::Advice trace =
      polyaml::before(vault, [](const polyaml::Frame& frame) { std::cout << frame.name() << ' '; });
  polyaml::Advice clamp = polyaml::before(fetch, [](int& box) { box = std::min(box, 3); });
  polyaml::Advice policy = polyaml::around(
      polyaml::pointcut(post).following(Pattern::anything() >> fetch >> Pattern::anything()),
      [](auto /*proceed*/, int) { std::cout << "blocked\n"; });

  post(1);
  int secret = fetch(7);  // 300
  post(secret);
  policy.remove();
  post(secret);
}
