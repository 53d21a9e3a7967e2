// The short way for `sort`, when the order is <, > or string<, and so calls nothing of the
// program's.
#pragma once

#include "runtime/values.hpp"

namespace sild {

// (_sort-plainly less keys xs) gives xs in the order of their keys, or () if the prelude must.
Value sort_plainly(Values values);

}  // namespace sild
