// Where the kernel's main hands over, in the full binary.
#pragma once

namespace sild {

// Gives the exit status.
int shell_main(int argc, char** argv);

}  // namespace sild
