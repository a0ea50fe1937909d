// How the C library's allocator treats memory that was freed.
#pragma once

namespace symplab {

/// For a program that stays open for hours, and starts many threads. Call it before they start.
void returnFreedMemory();

} // namespace symplab
