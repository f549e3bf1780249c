#include "base/color.h"

#include <mutex>
#include <set>

namespace quoin {

const NamedColor* NamedColor::intern(NamedColor color) {
    static std::mutex mutex;
    static std::set<NamedColor> all;
    const std::scoped_lock lock(mutex);
    return &*all.insert(std::move(color)).first;
}

} // namespace quoin
