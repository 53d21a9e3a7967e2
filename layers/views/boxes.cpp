// Box-and-pointer drawings in text. A chain is a row of boxes, and the lists that it holds hang
// below it, the rightmost first, so that no two arrows cross. A cell that is drawn elsewhere,
// because it is shared or did not fit the row, is pointed to by its number.
#include <algorithm>
#include <array>
#include <unordered_set>

#include "runtime/error.hpp"
#include "views/pictures.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

constexpr std::size_t most_cells = 40;
constexpr std::size_t room_for_number = 7;  // "─> #12" after the last box of a row

using Lines = std::array<std::string, 5>;

std::string padded(const std::string& text, std::size_t width, std::string_view with = " ") {
  return text + repeat(with, width - std::min(width, columns(text)));
}

class Drawing {
 public:
  Drawing(const Survey& survey, std::size_t width) : survey_(survey), width_(width) {
    for (const Cell* cell : survey_.cells) {
      if (placed_.contains(cell)) continue;
      if (!text_.empty()) text_ += '\n';
      draw(lay_out(cell, 0));
    }
    if (!survey_.note.empty()) text_ += "(" + survey_.note + ")\n";
  }

  const std::string& text() const { return text_; }

 private:
  struct Row {
    std::size_t left;
    Lines lines;
    std::vector<std::pair<const Cell*, std::size_t>> sublists;  // each with its box's column
  };

  std::string name(const Cell* cell) const {
    const auto entry = survey_.entries.find(cell);
    return entry != survey_.entries.end() ? "#" + std::to_string(entry->second.number) : "...";
  }

  const Cell* sublist(const Cell* cell) const { return survey_.entries.at(cell).box.inside; }

  Lines box(const Cell* cell) const {
    const bool points = sublist(cell) != nullptr;
    const std::string owners = counted(cell->owners, "owner");
    const std::string& type = survey_.entries.at(cell).box.type;
    const std::size_t room = is_table(cell->value()) ? 40 : 18;
    const std::string value = points ? "●" : clip(survey_.entries.at(cell).box.value, room);
    const std::size_t width = std::max({columns(owners), columns(type), columns(value)}) + 1;
    return {"┌" + padded(" " + name(cell) + " ", width + 1, "─") + "┬───┐",
            "│ " + padded(owners, width) + "│   │",
            "│ " + padded(type, width) + (cell->next != nullptr ? "│ ●─┼" : "│ / │"),
            "│ " + padded(value, width) + "│   │",
            "└─" + padded(points ? "┼" : "", width, "─") + "┴───┘"};
  }

  bool can_place(const Cell* cell, std::size_t left) const {
    return survey_.entries.contains(cell) && !placed_.contains(cell) &&
           (left == 0 || left + columns(box(cell)[0]) + room_for_number <= width_);
  }

  Row lay_out(const Cell* cell, std::size_t left) {
    Row row{left, {}, {}};
    while (true) {
      placed_.insert(cell);
      const Lines parts = box(cell);
      const std::size_t at = left - row.left;
      for (std::size_t i = 0; i < parts.size(); ++i)
        row.lines[i] = padded(row.lines[i], at) + parts[i];
      if (sublist(cell) != nullptr) row.sublists.emplace_back(sublist(cell), left);
      left += columns(parts[0]) + 2;
      cell = cell->next;
      if (cell == nullptr) return row;
      row.lines[2] += "─>";
      if (can_place(cell, left)) continue;
      row.lines[2] += " " + name(cell);
      return row;
    }
  }

  // The recursion is no deeper than `most_cells`. Sublists reserved their cells from the left, so
  // that a shared list is drawn where a reader meets it first.
  void draw(const Row& row) {
    for (const std::string& text : row.lines) line(row.left, text);
    std::vector<Row> below;
    std::string arrows;
    for (const auto& [first, left] : row.sublists) {
      const bool here = can_place(first, left);
      if (here) below.push_back(lay_out(first, left));
      arrows = padded(arrows, left + 2 - row.left) + (here ? "│" : "└> " + name(first));
    }
    if (!arrows.empty()) line(row.left, arrows);
    for (const Row& sub : below) passing_.push_back(sub.left + 2);
    for (auto sub = below.rbegin(); sub != below.rend(); ++sub) {
      passing_.pop_back();
      line(sub->left + 2, "v");
      draw(*sub);
    }
  }

  void line(std::size_t left, const std::string& text) {
    std::string margin;
    for (const std::size_t column : passing_) margin = padded(margin, column) + "│";
    text_ += padded(margin, left) + text + "\n";
  }

  const Survey& survey_;
  std::size_t width_;
  std::unordered_set<const Cell*> placed_;
  std::vector<std::size_t> passing_;  // the columns of arrows on their way down
  std::string text_;
};

}  // namespace

std::string draw_cells(Value value, Recorder& numbers, std::size_t width) {
  const Survey survey(value, most_cells, numbers);
  return survey.title + "\n" + Drawing(survey, width).text();
}

}  // namespace sild
