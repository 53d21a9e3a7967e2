#include "shell/memory.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "library/heap.hpp"
#include "shell/stack.hpp"

namespace sild {
namespace {

constexpr rlim_t first_allowance = rlim_t{16} << 20U;
std::optional<rlimit> unsettled;  // the limit that was inherited, while the first allowance holds

std::string text_of(const std::string& path) {
  std::array<char, 8192> bytes{};
  std::FILE* file = std::fopen(path.c_str(), "r");
  if (file == nullptr) return {};
  const std::size_t size = std::fread(bytes.data(), 1, bytes.size(), file);
  std::fclose(file);
  return "\n" + std::string(bytes.data(), size);
}

// The number after the words that start a line.
std::optional<std::uint64_t> figure(const std::string& text, const std::string& words = "") {
  const std::size_t at = text.find("\n" + words);
  if (at == std::string::npos) return {};
  const char* start = text.c_str() + at + 1 + words.size();
  char* end = nullptr;
  const std::uint64_t n = std::strtoull(start, &end, 10);
  return end != start ? std::optional(n) : std::nullopt;
}

// Where each version of control groups keeps its figures. Cached files do not count as used.
struct Hierarchy {
  const char *line, *folder, *limit, *used;
};
constexpr std::array hierarchies = {
    Hierarchy{"\n0::", "/sys/fs/cgroup", "/memory.max", "anon "},
    Hierarchy{":memory:", "/sys/fs/cgroup/memory", "/memory.limit_in_bytes", "total_rss "}};

bool set_limit(rlimit limit, std::uint64_t bytes) {
  if (bytes < limit.rlim_cur) limit.rlim_cur = static_cast<rlim_t>(bytes);
  return setrlimit(RLIMIT_DATA, &limit) == 0;
}

}  // namespace

std::optional<std::uint64_t> memory_to_be_had(const std::string& root) {
  const std::string machine = text_of(root + "/proc/meminfo");
  std::optional<std::uint64_t> least = figure(machine, "MemAvailable:");
  if (least) least = (*least + figure(machine, "SwapFree:").value_or(0)) * 1024;
  const std::string groups = text_of(root + "/proc/self/cgroup");
  for (const Hierarchy& kind : hierarchies) {
    const std::size_t line = groups.find(kind.line);
    const std::size_t from = line != std::string::npos ? groups.find('/', line) : line;
    if (from == std::string::npos) continue;
    for (std::string group = groups.substr(from, groups.find('\n', from) - from);;
         group.erase(group.rfind('/'))) {
      const std::string folder = std::string(root).append(kind.folder).append(group);
      if (const std::optional<std::uint64_t> limit = figure(text_of(folder + kind.limit))) {
        const std::uint64_t used = figure(text_of(folder + "/memory.stat"), kind.used).value_or(0);
        least = std::min(least.value_or(*limit), *limit - std::min(used, *limit));
      }
      if (group.empty()) break;
    }
  }
  return least;
}

void limit_memory(std::optional<std::uint64_t> bytes) {
  rlimit inherited{};
  // A sanitizer reserves terabytes for itself.
  if (!pooled || getrlimit(RLIMIT_DATA, &inherited) != 0) return;
  if (set_limit(inherited, bytes.value_or(first_allowance)) && !bytes) unsettled = inherited;
  std::set_new_handler([] {
    if (!find_memory()) throw std::bad_alloc();
  });
}

bool settle_allowance() {
  const std::optional<rlimit> inherited = std::exchange(unsettled, {});
  if (!inherited || !set_limit(*inherited, UINT64_MAX)) return false;
  if (const std::optional<std::uint64_t> bytes = memory_to_be_had()) {
    set_limit(*inherited, first_allowance + *bytes / 10 * 9);
  }
  return true;
}

bool find_memory() { return settle_allowance() || trim_stack() || trim_heap(); }

}  // namespace sild
