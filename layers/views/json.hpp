// Just enough JSON to write the record of a run.
#pragma once

#include <string>
#include <string_view>

#include "runtime/utf8.hpp"

namespace sild::json {

// With no < in it, no text can end the script element that holds the record.
inline std::string quoted(std::string_view text) {
  std::string json = "\"";
  for (const char c : text) {
    const bool is_plain = static_cast<unsigned char>(c) >= ' ' && c != '"' && c != '\\' && c != '<';
    json += is_plain    ? std::string{c}
            : c == '\n' ? "\\n"
                        : "\\u" + hex(static_cast<char32_t>(c), 4, "0123456789abcdef");
  }
  return json + '"';
}

inline std::string boolean(bool is_true) { return is_true ? "true" : "false"; }

// Items and fields are gathered in a string, each after a comma.
inline std::string field(std::string_view name, const std::string& value) {
  return ",\"" + std::string(name) + "\":" + value;
}
inline std::string array(const std::string& items) {
  return "[" + items.substr(items.empty() ? 0 : 1) + "]";
}
inline std::string object(const std::string& fields) { return "{" + fields.substr(1) + "}"; }

}  // namespace sild::json
