#include "compiler/running.hpp"

#include <algorithm>
#include <functional>
#include <vector>

#include "runtime/heap.hpp"

namespace sild {
namespace {

const Running* innermost = nullptr;
std::size_t runs = 0;
std::vector<std::unique_ptr<Body>> retired;
std::uint64_t next_search = 0;  // in cells made

bool starts_after(const Op* op, const std::unique_ptr<Body>& body) {
  return std::less<>()(op, body->ops.data());
}

// The retired bodies must be in the order of their addresses.
void note_need_of(const Op* op) {
  const auto after = std::upper_bound(retired.begin(), retired.end(), op, starts_after);
  if (after == retired.begin()) return;
  Body& body = *after[-1];
  if (std::less_equal<>()(op, &body.ops.back())) body.is_needed = true;
}

}  // namespace

Running::Running(const Cursor& cursor, const Call* first)
    : cursor_(cursor), first_(first), outer_(std::exchange(innermost, this)) {
  ++runs;
}

Running::~Running() {
  innermost = outer_;
  if (--runs == 0) retired.clear();
}

bool Running::is_any() { return runs > 0; }

// A deep recursion needs one for each chunk of registers.
bool Running::are_too_many() { return runs >= 10'000; }

void Running::retire(std::unique_ptr<Body>&& body) { retired.push_back(std::move(body)); }

// The search takes a step for each waiting call, so the next waits until as many cells are made.
void Running::free_retired() {
  if (runs > 0 && pool.made < next_search) return;
  std::sort(retired.begin(), retired.end(),
            [](const auto& a, const auto& b) { return starts_after(a->ops.data(), b); });
  next_search = pool.made + retired.size();
  for (const Running* run = innermost; run != nullptr; run = run->outer_) {
    note_need_of(run->cursor_.op);
    for (const Call* call = run->first_; call <= run->cursor_.call; ++call, ++next_search)
      note_need_of(call->from);
  }
  std::erase_if(retired, [](const auto& body) { return !body->is_needed; });
  for (const auto& body : retired) body->is_needed = false;
}

}  // namespace sild
