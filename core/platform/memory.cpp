#include "core/platform/memory.hpp"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace symplab {

// glibc gives threads heaps of their own, up to eight for each core. Once a large block has been freed, it
// lets each of them keep up to 64 MB that it no longer uses. Fixed limits end that. A view's image is below
// the second limit, so that a frame need not ask the system for its pages.
void returnFreedMemory() {
#ifdef __GLIBC__
    mallopt(M_TRIM_THRESHOLD, 2 << 20);
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
#endif
}

} // namespace symplab
