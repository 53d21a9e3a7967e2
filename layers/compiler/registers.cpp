#include "compiler/registers.hpp"

#include <array>

#include "compiler/compiler.hpp"

namespace sild {
namespace {

#ifdef __EMSCRIPTEN__  // each chunk in use takes some of the C++ stack, and a browser has little
constexpr std::size_t chunk_size = 262'144;
#else
// At least 128 KiB, so that glibc maps each chunk by itself, and gives it back when it is freed.
constexpr std::size_t chunk_size = sizeof(void*) == 8 ? 4096 : 8192;
#endif
// The last call needs its own registers, and room to spread out the operands of an apply.
constexpr std::size_t windows = chunk_size - std::size_t{3} * most_registers;

// Each call takes a register at least, so there are never more calls than registers.
struct Chunk {
  std::array<Value, chunk_size> registers;
  std::array<Call, chunk_size> calls;
};

std::vector<std::unique_ptr<Chunk>> chunks;
std::size_t used = 0;  // counted through all the chunks

}  // namespace

ReservedRegisters::ReservedRegisters()
    : before_(used),
      start_(used % chunk_size < windows ? used : used + chunk_size - used % chunk_size) {
  if (start_ / chunk_size == chunks.size()) {
    // NOLINTNEXTLINE(modernize-make-unique): not cleared, so only the pages that are used count
    std::unique_ptr<Chunk> made(new Chunk);
    chunks.reserve(2 * std::bit_floor(chunks.size() + 1));
    chunks.push_back(std::move(made));
  }
  Chunk& chunk = *chunks[start_ / chunk_size];
  registers = &chunk.registers[start_ % chunk_size];
  calls = &chunk.calls[start_ % chunk_size + 1];
  last_window = &chunk.registers[windows];
  used = start_ + 1;
}

ReservedRegisters::~ReservedRegisters() { used = before_; }

void ReservedRegisters::share_from(const Value* spare) const {
  used = start_ + static_cast<std::size_t>(spare - registers);
}

bool trim_registers() {
  const std::size_t needed = used / chunk_size + 1;
  if (chunks.size() <= needed) return false;
  chunks.resize(needed);
  return true;
}

}  // namespace sild
