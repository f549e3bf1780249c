// The ways to share one region among before-floats, the body and footnotes (XSL 6.12.1).
#pragma once

#include "page/bands.h"

namespace quoin::page {

/// How far the flow and its inserts have come.
struct Progress {
    galley::Cursor body;
    galley::Cursor notes;
    galley::Cursor floats;

    bool operator==(const Progress&) const = default;
};

class Filler {
public:
    struct Filling {
        Progress end;
        breaking::Cost cost;
        galley::Parting parting;
        std::int64_t rank = 0;
        Length slack;         ///< in the body
        bool settled = false; ///< no note or float is waiting
        bool faulty = false;  ///< the body ends short or in a hyphen
        bool floats_wait = false;
        std::optional<std::uint32_t> last_column; ///< of the body, if it has one: see `Bands::plan`
        Length above;                             ///< the height of the bands before that column's
        Length float_height;
        Length note_height;
    };

    /// `verso` tells whether the next page faces this one.
    Filler(const Supply& supply, const Task& task, const Effort& effort, const Progress& from, Length height,
           bool verso);

    /// There is always one, and each makes progress.
    [[nodiscard]] const std::vector<Filling>& fillings() const { return fillings_; }
    void plan(const Filling& filling, PagePlan& page) const;

private:
    struct Body {
        const Bands::Way& way;
        Elastic height; ///< of all its bands
        bool faulty;    ///< in itself, whatever room the notes leave
    };

    [[nodiscard]] galley::Room::Need need(const galley::Cursor& body) const;
    [[nodiscard]] galley::Room::Need need_for(std::size_t count) const;
    [[nodiscard]] bool opens_chapter() const;
    /// Returns how many floats the fullest body calls.
    std::size_t add_bodies(const galley::Stop& floats);
    [[nodiscard]] std::vector<Length> reserves(std::size_t called_notes, Length room) const;
    void add_columns(const galley::Stop& floats, const std::vector<Bands::Way>& unreserved, std::size_t called_notes);
    void add_body(const galley::Stop& floats, const Bands::Way& way, Length reserve);
    void add_notes(const Filling& draft, const Body* body, const Called& now, Length room);
    void finish(Filling& filling, const Body* body, const Called& called) const;
    void add_without_body();

    Supply supply_;
    const Task& task_;
    const breaking::Weights& weights_;
    Progress from_;
    Called called_; ///< before this page
    Length height_;
    bool verso_;
    int window_;
    mutable std::pair<std::size_t, galley::Room::Need> last_need_; ///< with the count of notes that it is for
    Bands bands_;
    std::span<const galley::Stop> note_stops_;
    std::span<const galley::Stop> float_stops_;
    std::vector<Filling> fillings_;
};

} // namespace quoin::page
