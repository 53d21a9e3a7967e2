#include "rows/writer.hpp"

#include <algorithm>
#include <charconv>

#include "library/core.hpp"

namespace sild {

static bool is_formula(std::string_view text) {
  if (text.empty() || std::string_view("=+-@").find(text[0]) == std::string_view::npos)
    return false;
  return text[0] == '=' || text.find_first_of("(|!") != std::string_view::npos;
}

static bool prints_nothing(Value value) { return !is_true(value) || is_void(value); }

void RowWriter::write(std::string_view line) { ports.output((line_ = line) += '\n'); }

void RowWriter::add_atom(Value atom) {
  if (atom.type == Type::Integer) {
    std::array<char, 20> digits{};
    line_.append(digits.data(),
                 std::to_chars(digits.data(), digits.data() + digits.size(), atom.integer()).ptr);
  } else if (atom.type == Type::String || atom.type == Type::Label) {
    line_ += atom.text();
  } else {
    print(atom, [&](std::string_view piece) { line_ += piece; });
  }
}

// Makes the field at the end of the line safe for CSV.
void RowWriter::protect_field(std::size_t start, bool is_string, std::string_view separator) {
  const auto field = [&] { return std::string_view(line_).substr(start); };
  if (is_string && is_formula(field())) {
    if (warn)
      std::exchange(warn, {})("a spreadsheet would run " + clip(field(), 40) +
                              ", so a ' is put in front of it");
    line_.insert(start, 1, '\'');
  }
  const auto is_special = [&](char c) {
    return c == '"' || c == '\n' || c == '\r' || c == separator[0];
  };
  if (std::none_of(field().begin(), field().end(), is_special)) return;
  std::string quoted = "\"";
  for (const char c : field()) quoted.append(c == '"' ? 2 : 1, c);
  line_.replace(start, std::string::npos, quoted += '"');
}

void RowWriter::write(Value value, const Format& format) {
  if (prints_nothing(value)) return;
  line_.clear();
  if (value.type != Type::List) add_atom(value);
  const bool has_blanks = !format.is_csv && format.separator.empty();
  const std::string_view separator = has_blanks ? " "
                                     : format.separator.empty()
                                         ? ","
                                         : std::string_view(format.separator);
  bool is_first = true;
  rests_.clear();
  for (const Cell* cell = value.type == Type::List ? value.cell() : nullptr; cell != nullptr;) {
    const Value x = std::exchange(cell, cell->next)->value();
    if (x.type == Type::List) {
      if (cell != nullptr) rests_.push_back(cell);
      cell = x.cell();
    } else if (!prints_nothing(x) ||
               !has_blanks) {  // an empty field keeps the others in their columns
      if (!std::exchange(is_first, false)) line_ += separator;
      const std::size_t start = line_.size();
      if (!prints_nothing(x)) add_atom(x);
      if (format.is_csv) protect_field(start, x.type == Type::String, separator);
      if (line_.size() > 65'536)
        ports.output(std::exchange(line_, {}));  // shared cells can make it vast
    }
    if (cell == nullptr && !rests_.empty()) {
      cell = rests_.back();
      rests_.pop_back();
    }
  }
  ports.output(line_ += '\n');
}

}  // namespace sild
