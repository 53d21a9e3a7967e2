#include "rows/summaries.hpp"

#include <algorithm>
#include <unordered_map>

#include "library/core.hpp"
#include "library/library.hpp"
#include "library/order.hpp"
#include "rows/expression.hpp"

namespace sild {
namespace {

// In the order of Summary::Kind.
constexpr auto names =
    std::to_array<std::string_view>({"sum", "mean", "max", "min", "length", "unique"});

std::optional<Summary::Kind> kind_called(const Cell* x) {
  const auto* found =
      std::find(names.begin(), names.end(), x->type == Type::Label ? x->value().text() : "");
  if (found == names.end() || is_defined_by_program(*found)) return {};
  return static_cast<Summary::Kind>(found - names.begin());
}

bool is_column(const Cell* x) {
  return x->type == Type::Label && column_called(x->value().text()) && x->value().text() != "NR";
}

bool is_key(const Cell* x) {
  return is_column(x) && x->value().text() != "$" && x->value().text() != "NF";
}

// Whether a form may bind a name that a summary goes by, or keep a call from being one.
bool may_change_meanings(const Cell* x) {
  const std::string head = operator_in(x);
  if (head == "define" || head == "quasiquote" || head == "check") return true;
  if ((head != "lambda" && !head.starts_with("let")) || form_of(x)->next == nullptr) return false;
  const auto matters = [](const Cell* name) {
    return kind_called(name) || is_column(name) || brief(name->value()) == "by";
  };
  const Cell* rows = form_of(x)->next;
  if (matters(rows)) return true;
  if (head != "lambda" && rows->type == Type::Label && rows->next != nullptr) rows = rows->next;
  for (const Cell* row = form_of(rows); row != nullptr; row = row->next) {
    if (matters(form_of(row) != nullptr ? form_of(row) : row)) return true;
  }
  return false;
}

std::optional<Summary> summary_of(const Cell* x) {
  const Cell* form = form_of(x);
  if (has_length(form, 2) && kind_called(form) == Summary::Unique)
    return is_key(form->next) ? std::optional(Summary(x, Summary::Unique, form->next, nullptr))
                              : std::nullopt;
  const bool is_by =
      has_length(form, 3, 4) && operator_in(x) == "by" && !is_defined_by_program("by");
  if (!is_by && !has_length(form, 2)) return {};
  const Cell* f = is_by ? form->next : form;
  const Cell* values = f->next->next != nullptr ? f->next->next : f->next;
  const std::optional<Summary::Kind> kind = kind_called(f);
  if (!kind || kind == Summary::Unique || !is_column(values) || (is_by && !is_key(f->next)))
    return {};
  return Summary(x, *kind, is_by ? f->next : nullptr, values);
}

std::vector<Summary>* answering = nullptr;

Value give_answer(Values index) {
  return answering->at(static_cast<std::size_t>(index[0].word)).answer();
}

}  // namespace

// Two fields are one key if they are spelt alike, so a key need be made only for a new spelling.
Summary::Group& Summary::group_for(RowReader& row, FieldMaker& fields) {
  Text probe{{}, 0, key->text_in(row)};
  if (trim(probe.text).size() != probe.text.size()) {  // which a number would lose
    const Owned field = fields.make(*key, row);
    if (field.type != Type::String || is_doubtful(field)) probe.text = trim(probe.text);
  }
  const std::size_t number = numbers_.of(pointing(Type::String, &probe), hash_of(probe.text));
  if (number < groups_.size()) return groups_[number];
  Owned field = fields.make(*key, row);
  Owned spelling = field.type == Type::String ? retain(field) : make_string(probe.text);
  numbers_.key(number) = spelling;
  return groups_.emplace_back(Group{spelling.take(), field.take()});
}

bool Summary::add(RowReader& row, FieldMaker& fields, Value x) {
  if (failure_) return false;
  Group& group = key != nullptr ? group_for(row, fields) : all_;
  try {
    if (kind_ == Sum || kind_ == Mean) group.total.add(names[kind_], x);
    if (kind_ == Max || kind_ == Min) {
      const int sign = order(names[kind_], x, group.count == 0 ? x : group.best);
      if (group.count == 0 || (kind_ == Max ? sign > 0 : sign < 0)) group.best = retain(x);
    }
  } catch (Error& error) {
    if (error.kind == sild::Kind::Limit) throw;
    failure_ = std::move(error);
  }
  ++group.count;
  return failure_.has_value();
}

Value Summary::answer_for(const Group& group) const {
  if (kind_ == Length) return integer(group.count);
  if (kind_ == Sum) return group.total.sum();
  if (group.count == 0) reject(names[kind_], "a non-empty list", nil);
  return kind_ == Mean ? group.total.mean(group.count) : retain(group.best);
}

Value Summary::answer() {
  if (failure_) throw Error(*failure_);
  if (key == nullptr) return answer_for(all_);
  ListBuilder rows;
  for (const Group& group : groups_) {
    if (kind_ == Unique) {
      rows.add(retain(group.key));
    } else {
      const Value rest = make_cell(answer_for(group), nil);
      rows.add(make_cell(retain(group.key), rest));
    }
  }
  return rows.take();
}

std::vector<Summary> summaries_in(const Cell* expression, std::vector<Column>& columns) {
  const std::vector<const Cell*> cells = cells_of(expression);
  if (watcher != nullptr || may_build_code || a_numeral_is_a_name ||
      std::any_of(cells.begin(), cells.end(), may_change_meanings))
    return {};
  std::unordered_map<std::string_view, std::size_t> by_name;
  for (std::size_t i = 0; i < columns.size(); ++i) by_name[columns[i].name] = i;
  std::vector<Summary> summaries;
  for (const Cell* x : cells) {
    std::optional<Summary> found = summary_of(x);
    if (!found) continue;
    if (found->key_use != nullptr)
      found->key = &columns[by_name.at(found->key_use->value().text())];
    if (found->value_use != nullptr) found->column = by_name.at(found->value_use->value().text());
    summaries.push_back(std::move(*found));
  }
  return summaries;
}

std::vector<Owned> put_in_place(std::vector<Summary>& summaries) {
  static constexpr Builtin answer{"-a", 1, 1, give_answer, nullptr};
  answering = &summaries;
  std::vector<Owned> old_forms;
  old_forms.reserve(summaries.size());
  for (const Summary& summary : summaries) {
    const Value index = make_cell(integer(std::ssize(old_forms)), nil);
    const Value form =
        make_cell(pointing(Type::Builtin, &answer), index, form_of(summary.call)->place);
    old_forms.emplace_back(summary.call->value());
    const_cast<Cell*>(summary.call)->word = form.word;  // the code has not run yet
  }
  return old_forms;
}

}  // namespace sild
