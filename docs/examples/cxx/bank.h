#pragma once

#include <string>

namespace bank {

class Account {
 public:
  long withdraw(long amount);
  long close() { return withdraw(balance); }
  long balance = 500;
};

void publish(const std::string& text);

}  // namespace bank
