#include "image/plugin.h"

#include <cairo-pdf.h>
#include <librsvg/rsvg.h>
#include <memory>
#include <mutex>

namespace quoin::image {
namespace {

template <class Object>
using Owned = std::unique_ptr<Object, decltype(&g_object_unref)>;

bool fail(GError* error, Converted& result) {
    result.bytes = error != nullptr ? error->message : "the picture has no size";
    g_clear_error(&error);
    return false;
}

void measure(RsvgHandle* svg, Converted& result) {
    if (rsvg_handle_get_intrinsic_size_in_pixels(svg, &result.width, &result.height) != FALSE) {
        return;
    }
    gboolean has_view_box = FALSE;
    RsvgRectangle box{};
    rsvg_handle_get_intrinsic_dimensions(svg, nullptr, nullptr, nullptr, nullptr, &has_view_box, &box);
    if (const RsvgRectangle any{0, 0, 300, 150};
        has_view_box == FALSE &&
        rsvg_handle_get_geometry_for_layer(svg, nullptr, &any, &box, nullptr, nullptr) != FALSE) {
        box = {0, 0, box.x + box.width, box.y + box.height};
    }
    result.width = box.width;
    result.height = box.height;
}

/// Without a base URI, librsvg reads nothing but `data:` references.
bool svg_to_pdf(std::string_view bytes, Converted& result) {
    GError* error = nullptr;
    const Owned<RsvgHandle> svg(
        rsvg_handle_new_from_data(reinterpret_cast<const guint8*>(bytes.data()), bytes.size(), &error), g_object_unref);
    if (!svg) {
        return fail(error, result);
    }
    rsvg_handle_set_dpi(svg.get(), 72);
    measure(svg.get(), result);
    if (!(result.width > 0 && result.height > 0)) {
        return fail(nullptr, result);
    }
    // Filters and masks become pixels, one for each unit of the surface.
    const double scale = std::min(4.0, 4000 / std::max(result.width, result.height));
    const RsvgRectangle viewport{0, 0, result.width, result.height};
    const auto append = [](void* text, const unsigned char* data, unsigned size) {
        static_cast<std::string*>(text)->append(reinterpret_cast<const char*>(data), size);
        return CAIRO_STATUS_SUCCESS;
    };
    cairo_surface_t* surface =
        cairo_pdf_surface_create_for_stream(append, &result.bytes, result.width * scale, result.height * scale);
    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
    cairo_t* context = cairo_create(surface);
    cairo_scale(context, scale, scale);
    const bool drawn = rsvg_handle_render_document(svg.get(), context, &viewport, &error) != FALSE;
    cairo_destroy(context);
    cairo_surface_destroy(surface);
    return drawn || fail(error, result);
}

bool raster_to_rgba(std::string_view bytes, Converted& result) {
    GError* error = nullptr;
    const Owned<GdkPixbufLoader> loader(gdk_pixbuf_loader_new(), g_object_unref);
    if (gdk_pixbuf_loader_write(loader.get(), reinterpret_cast<const guchar*>(bytes.data()), bytes.size(), &error) ==
            FALSE ||
        gdk_pixbuf_loader_close(loader.get(), &error) == FALSE ||
        gdk_pixbuf_loader_get_pixbuf(loader.get()) == nullptr) {
        return fail(error, result);
    }
    const Owned<GdkPixbuf> pixels(gdk_pixbuf_add_alpha(gdk_pixbuf_loader_get_pixbuf(loader.get()), FALSE, 0, 0, 0),
                                  g_object_unref);
    if (!pixels) {
        return fail(nullptr, result);
    }
    const auto width = static_cast<std::size_t>(gdk_pixbuf_get_width(pixels.get()));
    const auto height = static_cast<std::size_t>(gdk_pixbuf_get_height(pixels.get()));
    const auto* data = reinterpret_cast<const char*>(gdk_pixbuf_read_pixels(pixels.get()));
    for (std::size_t y = 0; y < height; ++y) {
        result.bytes.append(data + (y * static_cast<std::size_t>(gdk_pixbuf_get_rowstride(pixels.get()))), width * 4);
    }
    result.width = static_cast<double>(width);
    result.height = static_cast<double>(height);
    return true;
}

} // namespace

bool quoin_convert_1(Conversion conversion, std::string_view bytes, Converted& result) {
    static std::mutex mutex; // cairo's font caches would make the bytes depend on timing
    const std::scoped_lock lock(mutex);
    return conversion == Conversion::svg_to_pdf ? svg_to_pdf(bytes, result) : raster_to_rgba(bytes, result);
}

} // namespace quoin::image
