#include "shell/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "compiler/compiler.hpp"
#include "runtime/heap.hpp"
#include "shell/stack.hpp"

namespace sild {
namespace {

constexpr rlim_t first_allowance = rlim_t{3} << 20U;  // less than any container has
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

// What can still be had of memory, of swap, and of the two together.
struct Room {
  std::optional<std::uint64_t> memory, swap, both;
};

void lower(std::optional<std::uint64_t>& room, std::optional<std::uint64_t> limit,
           std::uint64_t used) {
  if (limit) room = std::min(room.value_or(*limit), *limit - std::min(used, *limit));
}

// Cached files do not count as used, but files that are kept in memory alone do.
void visit_group(const std::string& folder, Room& room) {
  const auto read = [&](const char* name) { return figure(text_of(folder + "/memory." + name)); };
  const std::string counts = text_of(folder + "/memory.stat");
  const auto count = [&](const char* name) { return figure(counts, name).value_or(0); };
  lower(room.memory, read("max"), count("anon ") + count("shmem "));
  lower(room.memory, read("high"), count("anon ") + count("shmem "));
  lower(room.swap, read("swap.max"), read("swap.current").value_or(0));
  // The first version of control groups has other names.
  const std::uint64_t used = count("total_rss ") + count("total_shmem ");
  lower(room.memory, read("limit_in_bytes"), used);
  lower(room.both, read("memsw.limit_in_bytes"), used + count("total_swap "));
}

// Some systems, and emulators, accept a limit and then ignore it.
bool is_enforced(std::uint64_t bytes) {
  const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(bytes, SIZE_MAX));
  void* memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (memory != MAP_FAILED) munmap(memory, size);
  return memory == MAP_FAILED;
}

bool set_limit(rlimit limit, std::uint64_t bytes) {
  if (bytes < limit.rlim_cur) limit.rlim_cur = static_cast<rlim_t>(bytes);
  return setrlimit(RLIMIT_DATA, &limit) == 0;
}

}  // namespace

std::optional<std::uint64_t> memory_to_be_had(const std::string& root) {
  const std::string machine = text_of(root + "/proc/meminfo");
  Room room{figure(machine, "MemAvailable:"), figure(machine, "SwapFree:").value_or(0) * 1024, {}};
  if (room.memory) *room.memory *= 1024;
  const std::string groups = text_of(root + "/proc/self/cgroup");
  for (const auto& [start, folder] :
       {std::pair{"\n0::", "/sys/fs/cgroup"}, {":memory:", "/sys/fs/cgroup/memory"}}) {
    const std::size_t line = groups.find(start);
    const std::size_t from = line != std::string::npos ? groups.find('/', line) : line;
    if (from == std::string::npos) continue;
    for (std::string group = groups.substr(from, groups.find('\n', from) - from);;
         group.erase(group.rfind('/'))) {
      visit_group(std::string(root).append(folder).append(group), room);
      if (group.empty()) break;
    }
  }
  if (room.memory) lower(room.both, *room.memory + room.swap.value_or(0), 0);
  return room.both;
}

bool limit_memory(std::optional<std::uint64_t> bytes) {
  rlimit inherited{};
  // A sanitizer reserves terabytes for itself.
  if (!pooled || getrlimit(RLIMIT_DATA, &inherited) != 0) return !bytes;
  if (set_limit(inherited, bytes.value_or(first_allowance)) && !bytes) unsettled = inherited;
  std::set_new_handler([] {
    if (!find_memory()) throw std::bad_alloc();
  });
  return !bytes || is_enforced(*bytes);
}

bool settle_allowance() {
  const std::optional<rlimit> inherited = std::exchange(unsettled, {});
  if (!inherited || !set_limit(*inherited, UINT64_MAX)) return false;
  if (const std::optional<std::uint64_t> bytes = memory_to_be_had()) {
    const std::uint64_t own = figure(text_of("/proc/self/status"), "RssAnon:").value_or(0) * 1024;
    set_limit(*inherited, own + *bytes / 10 * 9);
  }
  return true;
}

bool find_memory() { return settle_allowance() || trim_stack() || trim_registers() || trim_heap(); }

}  // namespace sild
