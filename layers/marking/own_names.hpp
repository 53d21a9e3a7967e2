// Keeps an answer's names apart from the homework's and the library's. Where the answer defines one
// of those, its code gets a private label of the same spelling, which the checks cannot see.
#pragma once

#include <map>

#include "marking/homework.hpp"

namespace sild {

class OwnNames {
 public:
  // Any name that is bound by now is the library's.
  OwnNames(const Homework& homework, const Answer& answer);
  OwnNames(const OwnNames&) = delete;
  OwnNames& operator=(const OwnNames&) = delete;
  ~OwnNames();

  // Before one of the answer's own forms runs.
  void adopt(Cell* form);
  // Before and after one of the homework's. The answer sees what that defines, until it has defined
  // the name for itself.
  void allow(const Outline& form) { running_ = &form; }
  void share(const Outline& form);
  // The answer has this form too, so from here on it wants the homework's values again.
  void share_anew(const Outline& form);

  bool is_answered(const std::string& name) const { return answered_.contains(name); }

 private:
  bool is_protected(Value name) const;
  void guard(Value name);

  const Homework& homework_;
  Names library_;
  std::map<std::string, Owned> own_;
  Names answered_;
  const Outline* running_ = nullptr;
};

}  // namespace sild
