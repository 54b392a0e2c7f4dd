// Many threads call one library and install advice at once.
#include <future>
#include <iostream>
#include <thread>

#include "tally.h"

int main() {
  constexpr int kThreads = 6;
  constexpr int kCalls = 2000;
  std::atomic<int> advised = 0;
  std::vector<std::thread> threads;
  threads.reserve(kThreads);
  for (int i = 0; i < kThreads; ++i) {
    threads.emplace_back([&] {
      for (int call = 0; call < kCalls; ++call) {
        auto note = std::make_shared<int>(1);
        polyaml::Advice count = polyaml::after(tally::join_points::add(),
                                               [&, note](std::int64_t) { advised += *note; });
        tally::through([] { return tally::add(20); });
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  std::cout << tally::add(0) << ' ' << (advised >= kThreads * kCalls) << '\n';

  // This would never end if PolyAML held its lock while it is in C++. `during` is for one thread.
  tally::watch([] {
    std::int64_t before = tally::add(0);
    std::cout << std::async(std::launch::async, tally::add, 1).get() - before << ' ';
    std::cout << tally::add(1) - before << '\n';
  });
}
