// Files as people save them. tests/cases/reading.txt has the syntax itself.
#include <algorithm>

#include "tests/support.hpp"

using namespace sild;
using namespace std::string_literals;

namespace {

std::string read_all(Input input) {
  CheckedHeap heap;
  std::string text;
  try {
    while (true) {
      const Owned datum = read_code(input);
      if (!is_true(datum)) return text;
      text += text_of(datum.cell()->value()) + " ";
    }
  } catch (const Error& error) {
    const Position at = error.excerpt.value().position();
    return text + std::to_string(at.line) + ":" + std::to_string(at.column) + " " + error.message;
  }
}

// Reads the bytes whole, and again one at a time, as a slow pipe would give them.
std::string read_bytes(const std::string& bytes) {
  std::size_t given = 0;
  std::string whole = read_all(Input("test", bytes));
  CHECK(whole ==
        read_all(Input("test", [&] { return bytes.substr(std::min(given++, bytes.size()), 1); })));
  return whole;
}

}  // namespace

TEST_CASE("a byte-order mark is passed over") {
  CHECK(read_bytes("\xEF\xBB\xBF(λ 車)") == "(λ 車) ");
  CHECK(read_bytes("a\n\xEF\xBB\xBF(b)") == "a (b) ");
}

TEST_CASE("LF, CRLF and CR each end one line") {
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    std::string text;
    for (const char* line : {"a ; comment", "\"two", "lines\"", "", " )"}) text += line + end;
    CHECK(read_bytes(text) == "a \"two\\nlines\" 5:2 unexpected )");
  }
}

TEST_CASE("tabs, form feeds and no-break spaces separate tokens") {
  CHECK(read_bytes("(a\tb\fc\u00A0d\u202Fe) ; no newline") == "(a b c d e) ");
}

TEST_CASE("other bytes are ignored in a comment and refused elsewhere") {
  CHECK(read_bytes("a ; caf\xE9 \x01\xF0\nb") == "a b ");
  CHECK(read_bytes("λ caf\xE9") == "λ 1:6 the input is not UTF-8 (byte 0xE9)");
  for (const char* bad : {"\"\xE9\"", "\xC0\x80", "\xE0\x80\x80", "\xED\xA0\x80",
                          "\xF4\x90\x80\x80", "\xE8\xBB", "\x80", "\xFF", "\xEF\xBB"}) {
    CHECK(contains(read_bytes(bad), "not UTF-8"));
  }
  CHECK(read_bytes("a\x1B") == "1:2 control character U+001B");
  CHECK(read_bytes("\"\x7F\"") == "1:2 control character U+007F");
  CHECK(read_bytes("\u0085") == "1:1 control character U+0085");
  CHECK(read_bytes("(a \0)"s) == "1:4 control character U+0000");
}

TEST_CASE("positions stay right after the input has forgotten earlier text") {
  std::string text;
  for (int i = 0; i < 500; ++i) text += i == 99 ? "\n" : "車 ";
  CHECK(read_bytes(text + ")").ends_with("2:801 unexpected )"));
}

TEST_CASE("a datum is given without waiting for more input") {
  CheckedHeap heap;
  int calls = 0;
  Input input("test", [&] { return ++calls == 1 ? "(a)"s : ""s; });
  CHECK(text_of(temporary(read_code(input))) == "((a))");
  CHECK(calls == 1);
}

TEST_CASE("the binary runs a script from Windows") {
  std::string bytes;
  for (const char16_t unit :
       std::u16string_view(u"\uFEFF#!/usr/bin/env sild\r\n(car '(é))\r\n(read-line)\r\nb\r\n"))
    bytes += {static_cast<char>(unit), static_cast<char>(unit >> 8U)};
  const Run run = run_sild({}, bytes);
  CHECK(run.out == "é\n\"b\"\n");
}

TEST_CASE("read-line and explode pass any bytes through") {
  const std::string line = "\x1B[1m\x80\x80\x80\x80\x80 caf\xE9 \xE8\xBB 車";
  CHECK(run_sild({"(display (implode (explode (read-line))))"}, line).out == line + "\n");
}
