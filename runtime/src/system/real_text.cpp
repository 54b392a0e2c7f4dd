// Reals to and from decimal. The C library finds the digits, exactly, and this lays them out as ML
// does.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <limits>

#include "text.h"

namespace polyaml::system {
namespace {

// Room for the digits before the point of any real, with a sign and an exponent.
constexpr size_t kSlack = 330;
constexpr Int kMaxDigits = 100'000'000;
// No real has more digits that are not 0.
constexpr int kMaxSignificantDigits = 800;
// Real.toString uses an exponent for a number with more zeros than this after the point.
constexpr int kMaxLeadingZeros = 5;

bool isSingle(Int precision) { return precision == std::numeric_limits<float>::digits; }

Real parse(const char* text, Int precision) {
  return isSingle(precision) ? std::strtof(text, nullptr) : std::strtod(text, nullptr);
}

// A finite magnitude, as d.ddd times ten to the exponent. The C library is given the sign too, here
// and below, since it decides which way a directed mode rounds.
struct Decimal {
  Decimal(Real x, int digitCount) {
    std::snprintf(text, sizeof text, "%+.*e", std::min(digitCount, kMaxSignificantDigits) - 1, x);
    const char* mark = std::strchr(text, 'e');
    exponent = std::atoi(mark + 1);
    for (const char* each = text + 1; each != mark; ++each)
      if (*each != '.') digits[count++] = *each;
    while (count > 1 && digits[count - 1] == '0') --count;
  }

  char text[kMaxSignificantDigits + 16];
  char digits[kMaxSignificantDigits];
  int count = 0;  // without the zeros at the end
  int exponent;
};

class Writer {
 public:
  explicit Writer(char* start) : start_(start), next_(start) {}

  void put(std::string_view text) { next_ = std::ranges::copy(text, next_).out; }
  // Digits `from` up to `to`, with zeros where the number has none.
  void putDigits(const Decimal& number, Int from, Int to) {
    for (Int index = from; index < to; ++index)
      *next_++ = index >= 0 && index < number.count ? number.digits[index] : '0';
  }
  void putExponent(int exponent) {
    next_ += std::sprintf(next_, exponent < 0 ? "E~%d" : "E%d", std::abs(exponent));
  }
  void putScientific(const Decimal& number, Int fractionDigits) {
    putDigits(number, 0, 1);
    if (fractionDigits > 0) put(".");
    putDigits(number, 1, 1 + fractionDigits);
    putExponent(number.exponent);
  }
  void putFixed(Real x, int fractionDigits) {
    int length = std::sprintf(next_, "%+.*f", fractionDigits, x);
    next_ = std::copy(next_ + 1, next_ + length, next_);
  }
  Int length() const { return next_ - start_; }

 private:
  char* start_;
  char* next_;
};

template <typename Write>
Int format(Real x, Int digits, Write writeMagnitude) {
  char* room = digits <= kMaxDigits ? reserveText(digits + kSlack) : nullptr;
  if (!room) return -ENOMEM;
  Writer out(room);
  if (std::signbit(x) && !std::isnan(x)) out.put("~");
  if (std::isfinite(x))
    writeMagnitude(out);
  else
    out.put(std::isnan(x) ? "nan" : "inf");
  return out.length();
}

}  // namespace

Int polyaml_system_formatScientific(Real x, Int digits) {
  return format(x, digits, [&](Writer& out) { out.putScientific(Decimal(x, digits + 1), digits); });
}

Int polyaml_system_formatFixed(Real x, Int digits) {
  return format(x, digits, [&](Writer& out) { out.putFixed(x, digits); });
}

Int polyaml_system_formatGeneral(Real x, Int digits) {
  return format(x, digits, [&](Writer& out) {
    Decimal number(x, digits);
    int point = number.exponent + 1;
    if (point > digits || point < -kMaxLeadingZeros)
      return out.putScientific(number, number.count - 1);
    point > 0 ? out.putDigits(number, 0, point) : out.put("0");
    out.put(".");
    out.putDigits(number, point, std::max(number.count, point + 1));
  });
}

// With the fewest digits that read back as the same number.
Int polyaml_system_formatExact(Real x, Int precision) {
  constexpr int kEnoughDigits = std::numeric_limits<Real>::max_digits10;
  return format(x, kEnoughDigits, [&](Writer& out) {
    int count = 1;
    while (count < kEnoughDigits && parse(Decimal(x, count).text, precision) != x) ++count;
    Decimal number(x, count);
    out.put("0.");
    out.putDigits(number, 0, number.count);
    if (x != 0 && number.exponent != -1) out.putExponent(number.exponent + 1);
  });
}

// `mantissa` is spelled as in C, and has a point.
Real polyaml_system_parseReal(String mantissa, Int exponent, Int precision) {
  char* text = reserveText(mantissa->length() + kSlack);
  if (!text) return NAN;
  char* end = std::ranges::copy(mantissa->view(), text).out;
  std::sprintf(end, "0e%lld", static_cast<long long>(exponent));
  return parse(text, precision);
}

}  // namespace polyaml::system
