// The pictures of a document, each read once. Safe to use from many threads.
#pragma once

namespace quoin::image {

class Library;
struct Picture;

} // namespace quoin::image
