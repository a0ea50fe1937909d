// What the scenes of one picture have in common, and need drawn only once.
#pragma once

#include "core/model/scene.hpp"

namespace symplab {

/// Both are false for a picture of one scene.
bool shareOneBar(const Picture& picture);
bool shareOneAxis(const Picture& picture);

} // namespace symplab
