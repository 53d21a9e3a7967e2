#include "marking/own_names.hpp"

#include "library/library.hpp"
#include "runtime/heap.hpp"
#include "runtime/names.hpp"

namespace sild {
namespace {

std::string spelling(Value name) { return brief(name, SIZE_MAX / 2); }

// The label or the numeral that any program would read.
Value public_name(const std::string& text) {
  const std::optional<Value> other = hook::atom_of(text);
  return other ? *other : make_label(text);
}

// A numeral, or a word such as #t, gives itself.
void give_public_value(Value own) {
  const Owned name = public_name(std::string(own.text()));
  Value value = is_number(name) ? global_value(name) : global_of(name);
  if (value.type == Type::Unbound && own.text().starts_with('#')) value = name;
  if (value.type == Type::Unbound) return;
  auto guard = std::exchange(before_definition, nullptr);
  release(hook::define(own, value));
  before_definition = std::move(guard);
}

}  // namespace

OwnNames::OwnNames(const Homework& homework, const Answer& answer) : homework_(homework) {
  for (const std::string_view name : known_names()) library_.emplace(name);
  for (const std::string& name : answer.defined) {
    const Owned known = public_name(name);
    const bool is_name = known.type == Type::Label || is_number(known);
    if (is_name && is_protected(known)) give_public_value(own_[name] = make_private_label(name));
  }
  before_definition = [this](Value name) { guard(name); };
}

OwnNames::~OwnNames() { before_definition = nullptr; }

bool OwnNames::is_protected(Value name) const {
  const std::string text = spelling(name);
  return !homework_.stubs.contains(text) &&
         (is_number(name) || text.starts_with('#') || library_.contains(text) ||
          homework_.defined.contains(text));
}

void OwnNames::adopt(Cell* form) {
  running_ = nullptr;
  each_name(form, [this](Cell* cell) {
    const auto own = own_.find(spelling(cell->value()));
    if (own == own_.end()) return;
    release(cell->value());
    cell->type = Type::Label;
    cell->word = retain(own->second).word;
  });
}

void OwnNames::share(const Outline& form) {
  for (const std::string& name : form.defined) {
    if (own_.contains(name) && !answered_.contains(name)) give_public_value(own_[name]);
  }
}

void OwnNames::share_anew(const Outline& form) {
  for (const std::string& name : form.defined) answered_.erase(name);
  share(form);
}

// It is asked at every definition, since eval or a macro can make one at any time.
void OwnNames::guard(Value name) {
  const std::string text = spelling(name);
  const bool is_own = own_.contains(text) && is_eq(own_[text], name);
  if (!is_own && running_ != nullptr && running_->defined.contains(text)) return;
  if (!is_own && is_protected(name))
    throw Error(Kind::Plain, text + " is the homework's; to have your own, write its define out");
  answered_.insert(text);
}

}  // namespace sild
