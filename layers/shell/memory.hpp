// The allowance of memory. A system that runs short kills a process with no message, so Sild sets
// itself a limit a little lower, at which an allocation fails and becomes a LimitError.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace sild {

// The bytes that the machine, and each control group around this process, can still give it.
// `root` stands in front of the paths /proc and /sys.
std::optional<std::uint64_t> memory_to_be_had(const std::string& root = "");

// Without a figure, the allowance is most of what is to be had. A lower ulimit always holds.
// Says whether the system holds a run to the figure that was given.
bool limit_memory(std::optional<std::uint64_t> bytes);
// Finding out what is to be had would slow start-up, so it waits for a run that needs some
// megabytes, or for this. Says whether that gave more room.
bool settle_allowance();

// After an allocation has failed: says whether it is now worth trying again.
bool find_memory();

}  // namespace sild
