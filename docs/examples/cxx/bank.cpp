#include "bank.h"

#include <iostream>
#include <stdexcept>

long bank::Account::withdraw(long amount) {
  if (amount < 0) throw std::invalid_argument("negative");
  return balance -= amount;
}

void bank::publish(const std::string& text) { std::cout << text << '\n'; }
