#include "image/module/color.h"
#include "image/plugin.h"

#include <cairo-pdf.h>
#include <librsvg/rsvg.h>
#include <memory>
#include <mutex>
#include <pango/pangocairo.h>
#include <pango/pangofc-fontmap.h>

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

/// librsvg takes its fonts from the thread's default font map. While this lives, that map has the given fonts.
class FontScope {
public:
    explicit FontScope(void* fonts) {
        // The last map is kept for its caches. It holds a reference to its configuration, so no other gets that
        // address.
        static PangoFontMap* map = nullptr;
        auto* const config = static_cast<FcConfig*>(fonts);
        if (config == nullptr) {
            return;
        }
        if (map == nullptr || pango_fc_font_map_get_config(PANGO_FC_FONT_MAP(map)) != config) {
            g_clear_object(&map);
            map = pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT);
            if (map == nullptr) {
                return;
            }
            pango_fc_font_map_set_config(PANGO_FC_FONT_MAP(map), config);
        }
        before_.reset(PANGO_FONT_MAP(g_object_ref(pango_cairo_font_map_get_default())));
        pango_cairo_font_map_set_default(PANGO_CAIRO_FONT_MAP(map));
    }
    ~FontScope() {
        if (before_) {
            pango_cairo_font_map_set_default(PANGO_CAIRO_FONT_MAP(before_.get()));
        }
    }
    FontScope(const FontScope&) = delete;
    FontScope& operator=(const FontScope&) = delete;

private:
    Owned<PangoFontMap> before_{nullptr, g_object_unref};
};

/// Without a base URI, librsvg reads nothing but `data:` references.
bool svg_to_pdf(const Request& request, Converted& result) {
    const FontScope fonts(request.fonts);
    GError* error = nullptr;
    const Owned<GInputStream> stream(
        g_memory_input_stream_new_from_data(request.bytes.data(), static_cast<gssize>(request.bytes.size()), nullptr),
        g_object_unref);
    // Quoin's own limits have been applied. Those of librsvg's XML parser would refuse a photograph of 8 MB.
    const auto flags = static_cast<RsvgHandleFlags>(RSVG_HANDLE_FLAG_UNLIMITED | RSVG_HANDLE_FLAG_KEEP_IMAGE_DATA);
    const Owned<RsvgHandle> svg(rsvg_handle_new_from_stream_sync(stream.get(), nullptr, flags, nullptr, &error),
                                g_object_unref);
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
    cairo_surface_finish(surface);
    const cairo_status_t status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (drawn && status != CAIRO_STATUS_SUCCESS) {
        result.bytes = std::string("it cannot be drawn: ") + cairo_status_to_string(status);
        return false;
    }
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

bool quoin_convert_2(const Request& request, Converted& result) {
    static std::mutex mutex; // cairo's font caches would make the bytes depend on timing
    const std::scoped_lock lock(mutex);
    switch (request.conversion) {
    case Conversion::svg_to_pdf: return svg_to_pdf(request, result);
    case Conversion::raster_to_rgba: return raster_to_rgba(request.bytes, result);
    case Conversion::samples_to_srgb: return samples_to_srgb(request.bytes, request.profile, result);
    case Conversion::profile_to_version_2: return profile_to_version_2(request.bytes, result);
    }
    return false;
}

} // namespace quoin::image
