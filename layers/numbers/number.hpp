// Numbers as values. A short one lies in the value itself, as a Fixed. Any other is a Decimal in a
// box, and so is one that was read in a spelling that it would not print in, such as 007 or 1e3.
#pragma once

#include "numbers/decimal.hpp"
#include "numbers/fixed.hpp"

namespace sild {

// The number that a numeral spells, which will print as it is spelt; or nil.
Value read_number(std::string_view numeral);
// The same, for a field that is spelt in its own way.
Value read_field(std::string_view numeral, std::string_view spelling);
// A decimal gets at least one place, and at most 1,000. Throws an ArithmeticError if it is too
// large.
Value make_number(Decimal&& x);
// The same, for a sum or a product, which keeps 30 digits.
Value make_rounded(Decimal&& x);

// Each throws a TypeError in the name of `who`.
Decimal decimal(std::string_view who, Value x);
// The same without a copy, if the number is in a box; or else it is put in `spare`.
const Decimal& decimal(std::string_view who, Value x, Decimal& spare);
Decimal long_integer(std::string_view who, Value x);
std::int64_t whole(std::string_view who, Value x);

// These are for numbers only. Their order is below, at or above zero, as x is to y.
void write_number(std::string& text, Value x);
int order_of_numbers(Value x, Value y);
bool are_spelt_alike(Value x, Value y);
// The same for equal numbers. An integer is its own hash, so neighbours stay together in a table.
std::uint64_t hash_of_number(Value x);
// The same for numbers with the same digits, whatever the sign, and wherever the point.
std::uint64_t hash_of_digits(Value x);

}  // namespace sild
