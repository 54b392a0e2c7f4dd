// The C++ API: labels, advice, frames and histories.
#include <gtest/gtest.h>
#include <polyaml/aspects.h>

#include <thread>

namespace polyaml {
namespace {

struct Aspects : testing::Test {
  auto noting(const std::string& text) {
    return [this, text](const Frame& frame) { log += text + frame.name(); };
  }

  std::string log;
  Label<> module{"module"};
  Label<int(int)> arithmetic{"arithmetic", module};
  JoinPoint<int(int)> twice{"twice", arithmetic, [](int n) { return 2 * n; }};
  JoinPoint<int(int)> negate{"negate", arithmetic, [](int n) { return -n; }};
  Label<void()> outer{"outer", module};
  Label<void()> middle{"middle"};
};

TEST_F(Aspects, AdviceRunsInOrderUntilItsHandleGoes) {
  {
    Advice first = before(twice, [](int& n) { n += 1; });
    Advice second = before(arithmetic, [](int& n) { n *= 10; });
    Advice wide = around(twice, [](auto proceed, int n) { return proceed(n) + proceed(0); });
    Advice narrow = around(twice, [](auto proceed, int n) { return proceed(n + 3); });
    Advice last = after(twice, [](int& result) { result = -result; });
    EXPECT_EQ(twice(1), -(46 + 6));
    EXPECT_EQ(negate(1), -10);
    second.remove();
    EXPECT_EQ(negate(1), -1);
  }
  EXPECT_FALSE(twice.isWatched());
  EXPECT_EQ(twice(1), 2);
}

TEST_F(Aspects, AdviceForAnyTypeReachesLaterLabelsToo) {
  Advice trace =
      around(pointcut(module).except(negate), [&](Proceed<> proceed, const Frame& frame) {
        log += "<" + frame.name();
        proceed();
        log += ">";
      });
  JoinPoint<std::string(const char*)> late("late", module,
                                           [](const char* text) { return std::string(text); });
  outer.call([&] { log += late("!") + std::to_string(negate(1)); });
  EXPECT_EQ(log, "<outer<late>!-1>");
  Advice blocker = around(module, [](Proceed<>, const Frame&) {});
  EXPECT_THROW(twice(1), std::logic_error);
}

TEST_F(Aspects, ConditionsLookAtArgumentsNamesAndFrames) {
  Advice large = before(Pointcut<>(pointcut(arithmetic).where([](int n) { return n > 5; })),
                        noting(" large "));
  Advice named = before(pointcut(module).named("neg*"), noting(" named "));
  Advice under = before(Pointcut<>(twice).cflow(outer), noting(" under "));
  Advice direct = before(Pointcut<>(twice).within(outer), noting(" in "));
  twice(1);
  negate(6);
  outer.call([&] { middle.call([&] { twice(1); }); });
  log += ";";
  outer.call([&] { twice(1); });
  EXPECT_EQ(log, " large negate named negate under twice; under twice in twice");
}

TEST_F(Aspects, FramesAndDisableAreForOneThread) {
  Advice under = before(Pointcut<>(twice).cflow(outer), noting(""));
  outer.call([&] {
    EXPECT_EQ(Frame::current()->name(), "outer");
    std::thread([&] { twice(1); }).join();
    Disable quietly;
    twice(1);
  });
  EXPECT_THROW(outer.call([] { throw 1; }), int);
  EXPECT_EQ(Frame::current(), nullptr);
  EXPECT_EQ(log, "");
}

TEST_F(Aspects, AHistoryStartsWithItsAdviceAndLeavesOutBlockedCalls) {
  negate(1);
  Advice policy =
      around(pointcut(twice).following(Pattern::anything() >> negate), [](auto, int) { return 0; });
  EXPECT_EQ(twice(1), 2);
  negate(1);
  EXPECT_EQ(twice(1), 0);
  EXPECT_EQ(twice(1), 0);
  middle.call([] {});
  EXPECT_EQ(twice(1), 2);
}

TEST_F(Aspects, ValuesThatCanOnlyMoveAndReferencesPassThrough) {
  JoinPoint<std::unique_ptr<int>(std::unique_ptr<int>)> pass(
      "pass", [](std::unique_ptr<int> owned) { return owned; });
  JoinPoint<int&(int&)> same("same", [](int& place) -> int& { return place; });
  Advice bump = around(pass, [](auto proceed, std::unique_ptr<int> owned) {
    ++*owned;
    return proceed(std::move(owned));
  });
  Advice set = after(same, [](int& place) { place = 7; });
  EXPECT_EQ(*pass(std::make_unique<int>(1)), 2);
  int place = 0;
  EXPECT_EQ(&same(place), &place);
  EXPECT_EQ(place, 7);
}

}  // namespace
}  // namespace polyaml
