#include "rows/writer.hpp"

#include <algorithm>
#include <charconv>

#include "library/core.hpp"

namespace sild {

static bool is_formula(std::string_view text) {
  if (text.empty() || std::string_view("=+-@").find(text[0]) == std::string_view::npos)
    return false;
  const auto is_letter = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
           static_cast<unsigned char>(c) >= 0xC3;
  };
  return text[0] == '=' || (text.find_first_of("(|!") != std::string_view::npos &&
                            std::any_of(text.begin(), text.end(), is_letter));
}

static bool prints_nothing(Value value) { return !is_true(value) || is_void(value); }

void RowWriter::write(std::string_view line) { ports.output((line_ = line) += '\n'); }

void RowWriter::write(const Fields& fields, const Format& format) {
  line_.clear();
  for (const std::string& field : fields) {
    if (&field != fields.data()) line_ += format.between();
    const std::size_t start = line_.size();
    line_ += field;
    if (format.is_csv) protect_field(start, false, format.between());
  }
  ports.output(line_ += '\n');
}

void RowWriter::add_atom(Value atom) {
  if (atom.type == Type::Integer) {
    std::array<char, 20> digits{};
    line_.append(digits.data(),
                 std::to_chars(digits.data(), digits.data() + digits.size(), atom.word).ptr);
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
    if (warn && warned_.take(Warning::Formula))
      warn("a spreadsheet would run " + clip(field(), 40) + ", so a ' is put in front of it");
    line_.insert(start, 1, '\'');
  }
  const auto is_special = [&](char c) {
    return c == '"' || c == '\n' || c == '\r' || c == separator[0];
  };
  if (std::none_of(field().begin(), field().end(), is_special)) return;
  std::string quoted = "\"";
  for (const char c : field()) quoted.append(c == '"' ? 2 : 1, c);
  line_.resize(start);
  line_ += quoted + '"';
}

void RowWriter::add_field(Value atom, const Format& format, bool& is_first) {
  // Between other separators, an empty field keeps the rest in their columns.
  if (prints_nothing(atom) && format.has_blanks()) return;
  const std::string_view separator = format.between();
  if (!std::exchange(is_first, false)) line_ += separator;
  const std::size_t start = line_.size();
  if (!prints_nothing(atom)) add_atom(atom);
  if (format.is_csv) protect_field(start, atom.type == Type::String, separator);
  if (line_.size() <= 65'536) return;
  ports.output(line_);  // shared cells can make it vast
  line_.clear();
}

void RowWriter::write(Value value, const Format& format) {
  check_interrupt();
  if (prints_nothing(value)) return;
  line_.clear();
  rests_.clear();
  value.type == Type::List ? rests_.push_back(value.cell()) : add_atom(value);
  if (value.type == Type::String && format.is_csv && is_formula(line_) && warn &&
      warned_.take(Warning::BareFormula))
    warn("a spreadsheet would run " + clip(line_, 40) +
         "; in a row, as from (list x), it gets a ' in front");
  for (bool is_first = true; !rests_.empty();) {
    const Value x = std::exchange(rests_.back(), rests_.back()->next)->value();
    if (rests_.back() == nullptr) rests_.pop_back();
    check_interrupt();  // shared cells can make a vast row that prints as nothing
    x.type == Type::List ? rests_.push_back(x.cell()) : add_field(x, format, is_first);
  }
  ports.output(line_ += '\n');
}

}  // namespace sild
